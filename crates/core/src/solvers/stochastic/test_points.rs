//! A few generic points at which formulas are evaluated. Two formulas that agree at all of them are
//! taken to be the same, however they are written.

use crate::base::expr::{Expr, Graph, Tape};
use crate::base::random::Random;
use crate::language::CheckedModel;
use std::ops::Range;

/// The share by which rounding can part two values that should be equal, with a wide margin.
pub const ROUNDING: f64 = 1e-9;

/// The seed is fixed, so that a model always has the same events.
const SEED: u64 = 11;
/// At each point, the compartments lie between one of these sizes and twice that.
const SCALES: [f64; 3] = [1.0, 3.0, 1.5];
/// Constants only shrink, so that a share stays below 1 and its complement stays positive.
const CONSTANT_FACTOR: Range<f64> = 0.8..0.95;
/// What stands in for a constant of zero, which would hide its term.
const INSTEAD_OF_ZERO: f64 = 0.1;

pub struct TestPoint {
    pub constants: Vec<f64>,
    pub state: Vec<f64>,
}

pub struct TestPoints {
    pub points: Vec<TestPoint>,
    time: f64,
}

impl TestPoints {
    pub fn new(model: &CheckedModel) -> Self {
        let mut random = Random::new(SEED);
        let mut points = Vec::new();
        for scale in SCALES {
            let constants = model.nudged_constants(&mut |value| {
                let nonzero = if value == 0.0 { INSTEAD_OF_ZERO } else { value };
                nonzero * random.between(CONSTANT_FACTOR.start, CONSTANT_FACTOR.end)
            });
            let mut state = Vec::new();
            for _ in 0..model.size() {
                state.push(scale * random.between(1.0, 2.0));
            }
            points.push(TestPoint { constants, state });
        }
        Self {
            points,
            time: model.time.start,
        }
    }

    /// A formula's value at each point.
    pub fn values(&self, graph: &Graph, formula: Expr) -> Vec<f64> {
        let tape = Tape::new(graph, &[formula]);
        let value = |point: &TestPoint| tape.value(&point.constants, self.time, &point.state);
        self.points.iter().map(value).collect()
    }

    /// Whether a formula is other than zero at some point, once a compartment is emptied.
    pub fn is_nonzero_without(&self, graph: &Graph, formula: Expr, compartment: usize) -> bool {
        let tape = Tape::new(graph, &[formula]);
        self.points.iter().any(|point| {
            let mut state = point.state.clone();
            state[compartment] = 0.0;
            tape.value(&point.constants, self.time, &state).abs() > 0.0
        })
    }
}
