//! The value of an indexed formula. It takes a value for each symbol and a group for each index,
//! and gives a number, which is NaN if the formula names something that the model lacks.

use crate::analysis::algebra::{holds, interpolated};
use crate::base::expr::{Expr, Op, Var};
use crate::base::notation::{Mark, Tree};
use crate::language::written::{Binding, Indices, Slot};
use crate::structure::Structure;
use std::cell::Cell;

/// The parts of formulas that one point may evaluate. It allows for each entry of the largest
/// matrix, with a sum in it.
const MOST_STEPS: usize = 40_000_000;

/// A model at one time and one state. A delayed value is the present one.
pub struct Point<'a> {
    pub indices: &'a Indices<'a>,
    time: f64,
    constants: Vec<f64>,
    /// The value of each node in the structure's graph.
    nodes: Vec<f64>,
    steps: Cell<usize>,
}

impl<'a> Point<'a> {
    pub fn new(
        indices: &'a Indices<'a>,
        structure: &Structure,
        time: f64,
        constants: Vec<f64>,
        state: &[f64],
    ) -> Self {
        let nodes = structure.graph.evaluate_all(&|var| match var {
            Var::Time => time,
            Var::State(i) => state.get(i).copied().unwrap_or(f64::NAN),
            Var::Constant(i) => constants.get(i).copied().unwrap_or(f64::NAN),
        });
        Self {
            indices,
            time,
            constants,
            nodes,
            steps: Cell::new(0),
        }
    }

    /// The value of a formula of the structure.
    pub fn of(&self, expr: Expr) -> f64 {
        self.nodes[expr.index()]
    }

    /// The model's own functions must have been written out.
    pub fn value(&self, tree: &Tree, binding: &mut Binding) -> f64 {
        self.steps.set(self.steps.get() + 1);
        if self.steps.get() > MOST_STEPS {
            return f64::NAN;
        }
        let mut value = |part: &Tree| self.value(part, binding);
        match tree {
            Tree::Number { digits } => digits.parse().unwrap_or(f64::NAN),
            Tree::Name(_) | Tree::Indexed { .. } => self.name(tree, binding),
            Tree::Group { name } => self.group(name),
            Tree::Sum { terms } => {
                let sign = |minus| if minus { -1.0 } else { 1.0 };
                terms
                    .iter()
                    .map(|term| sign(term.minus) * value(&term.tree))
                    .sum()
            }
            Tree::Product { factors } => factors.iter().map(value).product(),
            Tree::Fraction {
                numerator,
                denominator,
            } => value(numerator) / value(denominator),
            Tree::Power { base, exponent } => Op::Pow.apply(value(base), value(exponent)),
            Tree::Call {
                function,
                arguments,
            } => {
                let first = value(&arguments[0]);
                let start = if function.is_unary() {
                    function.apply(first, first)
                } else {
                    first
                };
                arguments[1..]
                    .iter()
                    .fold(start, |sofar, next| function.apply(sofar, value(next)))
            }
            Tree::Cases { .. } => {
                let branch = self.branch(tree, binding);
                branch.map_or(f64::NAN, |branch| self.value(branch, binding))
            }
            Tree::Comparison {
                left,
                relation,
                right,
            } => holds(value(left), *relation, value(right)).map_or(f64::NAN, f64::from),
            Tree::All { conditions } => f64::from(conditions.iter().all(|one| value(one) == 1.0)),
            Tree::Any { conditions } => f64::from(conditions.iter().any(|one| value(one) == 1.0)),
            Tree::Not { condition } => 1.0 - value(condition),
            Tree::Remainder { dividend, divisor } => {
                let x = value(dividend);
                let period = value(divisor);
                x - period * (x / period).floor()
            }
            Tree::Table {
                argument,
                knots,
                values,
            } => {
                let x = value(argument);
                let knots: Vec<f64> = knots.iter().map(&mut value).collect();
                let values: Vec<f64> = values.iter().map(value).collect();
                if knots.len() == values.len() {
                    interpolated(x, &knots, &values)
                } else {
                    f64::NAN
                }
            }
            Tree::Delayed { value: present, .. } => value(present),
            Tree::Summation { indices, body } => self.sum(indices, body, binding),
            Tree::Applied { .. } | Tree::Omitted => f64::NAN,
        }
    }

    /// The value that a definition by cases takes. None if a condition has no value.
    pub fn branch<'t>(&self, tree: &'t Tree, binding: &mut Binding) -> Option<&'t Tree> {
        let Tree::Cases { cases, otherwise } = tree else {
            return Some(tree);
        };
        for case in cases {
            let truth = self.value(&case.condition, binding);
            if truth != 0.0 {
                return (!truth.is_nan()).then_some(&case.value);
            }
        }
        Some(otherwise)
    }

    fn name(&self, tree: &Tree, binding: &Binding) -> f64 {
        let Some(name) = tree.name() else {
            return f64::NAN;
        };
        if let Some(symbol) = self.indices.symbol(tree, binding) {
            return match name.mark {
                Mark::Initial => self.constants[symbol],
                Mark::Plain | Mark::Star | Mark::Zero => {
                    self.of(self.indices.model.symbols[symbol].running)
                }
            };
        }
        if name.spelling == "t" {
            return self.time;
        }

        let bound = binding
            .iter()
            .rev()
            .find(|(index, _)| *index == name.spelling);
        let group = bound.map(|(index, place)| self.indices.group(index, *place));
        match group.as_ref().and_then(Slot::of) {
            Some(Slot::Group(name)) => self.group(name),
            Some(Slot::Index(..)) | None => f64::NAN,
        }
    }

    /// A numbered group is its number, and any other its place in its set, from 1.
    fn group(&self, name: &str) -> f64 {
        name.parse().unwrap_or_else(|_| {
            let mut sets = self.indices.model.group_sets.iter();
            let place = sets.find_map(|set| set.groups.iter().position(|group| group == name));
            place.map_or(f64::NAN, |place| (place + 1) as f64)
        })
    }

    fn sum(&self, letters: &[Tree], body: &Tree, binding: &mut Binding) -> f64 {
        let [first, others @ ..] = letters else {
            return self.value(body, binding);
        };
        let Some(index) = first.name().map(|name| &name.spelling) else {
            return f64::NAN;
        };
        let Some(set) = self.indices.set_of(index) else {
            return f64::NAN;
        };

        let own = binding.len();
        binding.push((index.clone(), 0));
        let mut total = 0.0;
        for place in 0..self.indices.groups(set).len() {
            binding[own].1 = place;
            total += self.sum(others, body, binding);
            if total.is_nan() {
                break;
            }
        }
        binding.pop();
        total
    }
}
