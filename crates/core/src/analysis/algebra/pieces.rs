//! Conditions, remainders, tables and delayed values in the algebra. Each takes its operands. It
//! gives the branch that holds where their values decide it, and otherwise a factor that is kept
//! whole and printed as it was written.

use super::constructs::{Construct, table_parts};
use super::factors::{Algebra, Kind};
use super::product::Product;
use crate::base::expr::Form;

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
