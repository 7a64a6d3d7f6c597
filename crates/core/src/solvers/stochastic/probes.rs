//! Generic points at which formulas are compared.

use crate::base::expr::{Expr, Graph, Tape};
use crate::base::random::Random;
use crate::solvers::CompiledModel;

/// The values of some formulas at a few states and parameters, which tell when two are the same.
pub struct Probes(Vec<(Vec<f64>, Vec<f64>)>);

impl Probes {
    pub fn new(model: &CompiledModel) -> Self {
        let mut random = Random::new(11);
        let probe = |scale: f64| {
            let constants = model.nudged_constants(&mut |value| {
                (value + f64::from(value == 0.0) * 0.1) * random.between(0.8, 0.95)
            });
            (
                constants,
                (0..model.size())
                    .map(|_| scale * random.between(1.0, 2.0))
                    .collect(),
            )
        };
        Self([1.0, 3.0, 1.5].map(probe).into())
    }

    /// The constants and the state of each.
    pub fn points(&self) -> impl Iterator<Item = (&[f64], &[f64])> {
        self.0
            .iter()
            .map(|(constants, state)| (&constants[..], &state[..]))
    }

    pub fn of(&self, graph: &Graph, expr: Expr, t: f64, empty: Option<usize>) -> Vec<f64> {
        let tape = Tape::new(graph, &[expr]);
        let value = |(constants, state): &(Vec<f64>, Vec<f64>)| {
            let mut state = state.clone();
            empty.into_iter().for_each(|i| state[i] = 0.0);
            tape.value(constants, t, &state)
        };
        self.0.iter().map(value).collect()
    }
}
