//! A number that carries the rounding error of its sums along (Knuth's two-sum; Higham, Accuracy
//! and Stability of Numerical Algorithms, §4.3). Terms that cancel then leave zero, in whatever
//! order they are added.

use super::{Op, Scalar};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Compensated {
    pub value: f64,
    /// What rounding has left out of the value.
    remainder: f64,
}

impl Compensated {
    fn exact_sum(a: f64, b: f64) -> Self {
        let value = a + b;
        if !value.is_finite() {
            return Self::from_f64(value);
        }
        let b_share = value - a;
        let remainder = (a - (value - b_share)) + (b - b_share);
        Self { value, remainder }
    }

    fn plus(self, other: Self) -> Self {
        let sum = Self::exact_sum(self.value, other.value);
        let remainder = sum.remainder + (self.remainder + other.remainder);
        Self::exact_sum(sum.value, remainder)
    }

    fn negated(self) -> Self {
        Self {
            value: -self.value,
            remainder: -self.remainder,
        }
    }
}

impl Scalar for Compensated {
    fn from_f64(value: f64) -> Self {
        Self {
            value,
            remainder: 0.0,
        }
    }

    fn apply(op: Op, a: Self, b: Self) -> Self {
        if op == Op::Add {
            a.plus(b)
        } else if op == Op::Sub {
            a.plus(b.negated())
        } else {
            Self::from_f64(op.apply(a.value, b.value))
        }
    }
}
