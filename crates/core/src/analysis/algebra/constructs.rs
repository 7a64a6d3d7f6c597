//! The constructs that the algebra keeps whole: conditions, remainders, tables and delayed values.
//! Each takes its operands, and gives its value or its tree.

use crate::base::expr::{Comparison, Form, Op};
use crate::base::notation::Tree;
use std::hash::{Hash, Hasher};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Construct {
    Written(Form),
    /// Its operands are a compartment and a lag.
    Delayed,
}

impl Eq for Construct {}

impl Hash for Construct {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        std::mem::discriminant(self).hash(hasher);
    }
}

/// Whether a comparison holds. None if a side has no value.
pub fn holds(left: f64, relation: Comparison, right: f64) -> Option<bool> {
    let order = left.partial_cmp(&right)?;
    Some(match relation {
        Comparison::Less => order.is_lt(),
        Comparison::AtMost => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::AtLeast => order.is_ge(),
    })
}

/// The argument, the knots and the values among the operands of a table.
pub(super) fn table_parts<T>(operands: &[T]) -> (&T, &[T], &[T]) {
    let (knots, values) = operands[1..].split_at(operands.len() / 2);
    (&operands[0], knots, values)
}

/// The table's value at `x`.
pub fn interpolated(x: f64, knots: &[f64], values: &[f64]) -> f64 {
    let passed = knots.partition_point(|&knot| knot <= x);
    if x.is_nan() {
        return x;
    }
    if passed == 0 || passed == knots.len() {
        return values[passed.saturating_sub(1)];
    }
    let k = passed - 1;
    values[k] + (values[passed] - values[k]) / (knots[passed] - knots[k]) * (x - knots[k])
}

impl Construct {
    /// A delayed value is the present one, as at an equilibrium.
    pub fn value(self, operands: &[f64]) -> f64 {
        let Self::Written(form) = self else {
            return operands[0];
        };
        let guarded = |condition, value| Op::Guard.apply(condition, value);
        let a = operands[0];
        let last = operands[operands.len() - 1];
        match form {
            Form::Compare(relation) => holds(a, relation, last).map_or(f64::NAN, f64::from),
            Form::And => guarded(a, last),
            Form::Or => a + guarded(1.0 - a, last),
            Form::Not => 1.0 - a,
            Form::If => guarded(a, operands[1]) + guarded(1.0 - a, last),
            Form::Mod => a - last * (a / last).floor(),
            Form::Interpolate => {
                let (&x, knots, values) = table_parts(operands);
                interpolated(x, knots, values)
            }
        }
    }

    pub fn tree(self, operands: Vec<Tree>) -> Tree {
        let operand = |position: usize| operands[position].clone();
        let Self::Written(form) = self else {
            return Tree::delayed(operand(0), operand(1));
        };
        match form {
            Form::Compare(relation) => Tree::comparison(operand(0), relation, operand(1)),
            Form::And => Tree::all(operands),
            Form::Or => Tree::any(operands),
            Form::Not => Tree::unless(operand(0)),
            Form::If => Tree::cases(operand(0), operand(1), operand(2)),
            Form::Mod => Tree::remainder(operand(0), operand(1)),
            Form::Interpolate => {
                let (argument, knots, values) = table_parts(&operands);
                Tree::Table {
                    argument: Box::new(argument.clone()),
                    knots: knots.to_vec(),
                    values: values.to_vec(),
                }
            }
        }
    }
}
