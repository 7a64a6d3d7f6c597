//! What a tape needs of the numbers that it runs on. On floats it gives values; on `Interval`s,
//! bounds; and on `Approx`, values with their rounding errors.

use super::Op;

pub trait Scalar: Copy {
    fn from_f64(value: f64) -> Self;

    /// An operation of one argument ignores `b`.
    fn apply(op: Op, a: Self, b: Self) -> Self;
}

impl Scalar for f64 {
    fn from_f64(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn apply(op: Op, a: Self, b: Self) -> Self {
        op.apply(a, b)
    }
}
