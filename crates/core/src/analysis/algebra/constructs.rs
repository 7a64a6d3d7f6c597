//! Conditions, remainders, tables and delayed values in the algebra. Each takes its operands. It
//! gives the branch that holds where their values decide it, and otherwise a factor that is kept
//! whole and printed as it was written.

use super::factors::{Algebra, Kind};
use super::product::Product;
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

impl Algebra {
    /// The construct as one factor.
    pub(super) fn kept_whole(&mut self, construct: Construct, operands: Vec<Product>) -> Product {
        self.intern(Kind::Construct(construct, operands.clone()), operands)
    }

    /// A compartment as it was a time `lag` ago.
    pub fn delayed(&mut self, compartment: Product, lag: Product) -> Product {
        self.kept_whole(Construct::Delayed, vec![compartment, lag])
    }

    /// Whether a formula is nothing but an `if`, a remainder or a table.
    pub fn is_by_pieces(&self, product: &Product) -> bool {
        let [(id, _)] = product.factors[..] else {
            return false;
        };
        let is_written = matches!(
            self.factors[id].kind,
            Kind::Construct(Construct::Written(_), _)
        );
        is_written && *product == Product::factor(id)
    }

    /// `mod(dividend, divisor)`, worked out if both are numbers.
    pub(super) fn remainder(&mut self, dividend: Product, divisor: Product) -> Product {
        let quotient = self.div(&dividend, &divisor);
        if !quotient.factors.is_empty() {
            return self.kept_whole(Construct::Written(Form::Mod), vec![dividend, divisor]);
        }
        let multiple = self.mul(&divisor, &Product::number(quotient.coefficient.floor()));
        self.sub(&dividend, &multiple)
    }

    /// The straight line of a table on which its argument lies. `present` has the value of each of
    /// the `operands`, or NaN.
    pub(super) fn table(&mut self, operands: Vec<Product>, present: &[f64]) -> Product {
        let (&at, places, _) = table_parts(present);
        if at.is_nan() || places.iter().any(|place| place.is_nan()) {
            return self.kept_whole(Construct::Written(Form::Interpolate), operands);
        }

        let (x, knots, values) = table_parts(&operands);
        let passed = places.partition_point(|&place| place <= at);
        if passed == 0 || passed == knots.len() {
            return values[passed.saturating_sub(1)].clone();
        }
        let k = passed - 1;
        let rise = self.sub(&values[passed], &values[k]);
        let run = self.sub(&knots[passed], &knots[k]);
        let offset = self.sub(x, &knots[k]);
        let slope = self.div(&rise, &run);
        let gain = self.mul(&slope, &offset);
        self.add(&values[k], &gain)
    }
}
