//! The delays as a script reads them. It takes a model and its constants, and gives the lags and
//! the names that are read at an earlier time.
//!
//! A script solves by the method of steps (Hairer, Nørsett and Wanner, Solving Ordinary Differential
//! Equations I, §II.17), in stages that are no longer than the shortest lag.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Node, Op, Tape, Var};
use crate::base::notation::Tree;
use crate::solvers::CompiledModel;

/// The stages that the shortest lag may call for. Octave takes some minutes for so many.
const MOST_STAGES: usize = 20_000;

#[derive(Default)]
pub struct Lags {
    /// The lags above zero, as they were typed and as nested delays add them up.
    pub positive: Vec<Expr>,
    /// The value of each of those.
    pub values: Vec<f64>,
    /// The lags that are zero, for which the script reads the present.
    pub zero: Vec<Tree>,
    /// The compartments and named quantities that are read at a positive lag.
    pub symbols: Vec<usize>,
}

impl Lags {
    /// None if the model has no delay.
    pub fn new(model: &CompiledModel, constants: &[f64], end: f64) -> Result<Option<Self>> {
        let graph = &model.graph;
        let typed: Vec<Expr> = model.symbols.iter().map(|symbol| symbol.typed).collect();
        let mut delayed = Vec::new();
        for expr in graph.reach(&typed, &|_| true) {
            if let Node::Apply(Op::Delay, value, lag) = graph.node(expr) {
                delayed.push((graph.node(value), lag));
            }
        }
        if delayed.is_empty() {
            return Ok(None);
        }

        let mut lags = Self::default();
        for (value, lag) in delayed {
            if lags.add(model, constants, lag)
                && let Node::Var(Var::State(symbol)) = value
                && !lags.symbols.contains(&symbol)
            {
                lags.symbols.push(symbol);
            }
        }
        if let Some(delays) = model.delays() {
            for &lag in &delays.lags {
                lags.add(model, constants, lag);
            }
            let shortest = lags.values.iter().copied().fold(f64::INFINITY, f64::min);
            if (end - model.time.start) / shortest > MOST_STAGES as f64 {
                let error = Code::ScriptLagTooShort.beyond(MOST_STAGES);
                return Err(error.number("value", shortest).at(delays.span));
            }
        }
        Ok(Some(lags))
    }

    /// Notes a lag, and says whether it is above zero.
    fn add(&mut self, model: &CompiledModel, constants: &[f64], lag: Expr) -> bool {
        if self.positive.contains(&lag) {
            return true;
        }
        // A typed formula reads a parameter as it reads the state.
        let tape = Tape::new(&model.graph, &[lag]);
        let value = tape.bounded(constants, 0.0, constants)[0].snapped().value;
        if value > 0.0 {
            self.positive.push(lag);
            self.values.push(value);
        } else {
            self.zero.push(model.tree(lag));
        }
        value > 0.0
    }
}
