//! A few generic points at which formulas are evaluated. Two formulas that agree at all of them are
//! taken to be the same, however they are written.
//!
//! A few points would see only one branch of an `if`. So in a model that has conditions, each is
//! taken to hold in part, and every branch leaves its mark on the value.

use crate::base::expr::{Approx, Expr, Graph, Machine, Node, Op, Scalar, Tape};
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

/// The degree to which a condition holds lies within this of one half.
const DEGREE_SPREAD: f64 = 0.3;

/// A number in whose arithmetic a condition holds to a degree, which rises with its margin.
#[derive(Clone, Copy)]
struct Blended(Approx);

impl Scalar for Blended {
    fn from_f64(value: f64) -> Self {
        Self(Approx::from_f64(value))
    }

    fn apply(op: Op, Self(a): Self, Self(b): Self) -> Self {
        let degree = || 0.5 + DEGREE_SPREAD * a.value / (1.0 + a.value.abs());
        if op == Op::Step {
            Self::from_f64(degree())
        } else if op == Op::Floor {
            // A little above the whole number, so that it is not zero.
            Self::from_f64(a.value.floor() + ROUNDING.sqrt())
        } else if op == Op::Guard {
            Self(if b.value.is_finite() {
                a * b
            } else {
                Approx::ZERO
            })
        } else {
            Self(Approx::apply(op, a, b))
        }
    }
}

pub struct TestPoint {
    pub constants: Vec<f64>,
    pub state: Vec<f64>,
}

pub struct TestPoints {
    pub points: Vec<TestPoint>,
    time: f64,
    has_conditions: bool,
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
        let graph = &model.graph;
        let is_condition = |&expr: &Expr| {
            graph.shorthand(expr).is_some()
                || matches!(graph.node(expr), Node::Apply(Op::Floor, ..))
        };
        Self {
            points,
            has_conditions: graph
                .reach(&model.rates, &|_| true)
                .iter()
                .any(is_condition),
            time: model.time.start,
        }
    }

    /// The outputs of a tape for the constants of a point and some state.
    pub fn evaluate(&self, tape: &Tape, point: &TestPoint, state: &[f64]) -> Vec<Approx> {
        if !self.has_conditions {
            return tape.bounded(&point.constants, self.time, state);
        }
        let mut machine = Machine::new(tape, &point.constants);
        machine.run(Blended::from_f64(self.time), state);
        machine.outputs().map(|Blended(value)| value).collect()
    }

    /// A formula's value at each point.
    pub fn values(&self, graph: &Graph, formula: Expr) -> Vec<f64> {
        let tape = Tape::new(graph, &[formula]);
        let value = |point: &TestPoint| self.evaluate(&tape, point, &point.state)[0].value;
        self.points.iter().map(value).collect()
    }

    /// Whether a formula is other than zero at some point, once a compartment is emptied. Conditions
    /// count as they are here, since `if(S > 0, ν, 0)` is a flow that stops in time.
    pub fn is_nonzero_without(&self, graph: &Graph, formula: Expr, compartment: usize) -> bool {
        let tape = Tape::new(graph, &[formula]);
        self.points.iter().any(|point| {
            let mut state = point.state.clone();
            state[compartment] = 0.0;
            tape.value(&point.constants, self.time, &state).abs() > 0.0
        })
    }
}
