//! A number with a running bound on its rounding error (Higham, Accuracy and Stability of Numerical
//! Algorithms, §3.3). It tells a true zero from a small value without any absolute threshold, so it
//! works at every scale.

use super::{Op, Scalar};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The bound is of first order only, so a value counts as zero within this multiple of it.
const ZERO_SLACK: f64 = 2.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Approx {
    pub value: f64,
    pub error: f64,
}

impl Approx {
    pub const ZERO: Self = Self {
        value: 0.0,
        error: 0.0,
    };
    pub const ONE: Self = Self {
        value: 1.0,
        error: 0.0,
    };

    /// A result that is rounded once, on top of the error `inherited` from its operands.
    fn rounded(value: f64, inherited: f64) -> Self {
        Self {
            value,
            error: inherited + f64::EPSILON * value.abs(),
        }
    }

    /// Whether the value is no more than `slack` times its own error bound.
    pub fn within(self, slack: f64) -> bool {
        self.value == 0.0 || (self.value.is_finite() && self.value.abs() <= slack * self.error)
    }

    /// Whether rounding alone can account for the value.
    pub fn is_zero(self) -> bool {
        self.within(ZERO_SLACK)
    }

    /// Exactly zero if rounding alone can account for the value.
    pub fn snapped(self) -> Self {
        if self.is_zero() { Self::ZERO } else { self }
    }
}

impl Scalar for Approx {
    fn from_f64(value: f64) -> Self {
        Self::rounded(value, 0.0)
    }

    fn apply(op: Op, a: Self, b: Self) -> Self {
        let value = op.apply(a.value, b.value);
        let inherited = match op {
            Op::Add | Op::Sub => a.error + b.error,
            Op::Mul => a.value.abs() * b.error + b.value.abs() * a.error,
            Op::Div => (a.error + value.abs() * b.error) / b.value.abs(),
            Op::Step | Op::Floor => 0.0,
            Op::Guard if a.value == 0.0 => return Self::ZERO,
            Op::Guard => b.error,
            Op::Delay => return a,
            // The slope of x^p at x = 0 is p 0^(p - 1). There p = 1 must not be taken for a rounded
            // value.
            Op::Pow if a.value == 0.0 && a.error == 0.0 => 0.0,
            Op::Pow
            | Op::Min
            | Op::Max
            | Op::Neg
            | Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh => {
                // How far the result moves with each operand. `max` drops the NaN that comes from
                // leaving the domain.
                let moved = |da: f64, db: f64| (op.apply(a.value + da, b.value + db) - value).abs();
                moved(a.error, 0.0).max(0.0) + moved(0.0, b.error).max(0.0)
            }
        };
        Self::rounded(value, inherited)
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Approx {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::apply(Op::$name, self, other)
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Approx {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            value: -self.value,
            ..self
        }
    }
}
