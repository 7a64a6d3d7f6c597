//! Interval arithmetic (Moore 1966), to bound what a formula can do while its arguments range over
//! intervals. Rounding is not directed, so a bound may be off in its last digit.

use super::{Op, Scalar};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

#[derive(Clone, Copy, Debug)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    const EVERYTHING: Self = Self {
        low: f64::NEG_INFINITY,
        high: f64::INFINITY,
    };

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    fn contains_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    /// The smallest interval that also contains `value`.
    pub fn with(self, value: f64) -> Self {
        Self {
            low: self.low.min(value),
            high: self.high.max(value),
        }
    }

    /// Whether it contains `phase` plus some whole number of turns.
    fn contains_phase(self, phase: f64) -> bool {
        ((self.high - phase) / TAU).floor() >= ((self.low - phase) / TAU).ceil()
    }

    /// The range of a sinusoid that has a maximum at `crest`, given the hull of its end values.
    fn range_of_sinusoid(self, crest: f64, mut hull: Self) -> Self {
        if self.contains_phase(crest) {
            hull = hull.with(1.0);
        }
        if self.contains_phase(crest + PI) {
            hull = hull.with(-1.0);
        }
        hull
    }
}

impl Scalar for Interval {
    fn from_f64(value: f64) -> Self {
        Self {
            low: value,
            high: value,
        }
    }

    fn apply(op: Op, a: Self, b: Self) -> Self {
        let corners = [
            (a.low, b.low),
            (a.low, b.high),
            (a.high, b.low),
            (a.high, b.high),
        ];
        let corners = corners.map(|(x, y)| op.apply(x, y));
        let mut hull = Self::from_f64(corners[0]);
        for corner in corners {
            if corner.is_nan() {
                return Self::EVERYTHING;
            }
            hull = hull.with(corner);
        }

        match op {
            Op::Div if b.contains_zero() => Self::EVERYTHING,
            Op::Pow if a.contains_zero() && b.low < 0.0 => Self::EVERYTHING,
            Op::Pow | Op::Abs if a.contains_zero() => hull.with(op.apply(0.0, b.high)),
            Op::Guard if a.contains_zero() => hull.with(0.0),
            Op::Sin => a.range_of_sinusoid(FRAC_PI_2, hull),
            Op::Cos => a.range_of_sinusoid(0.0, hull),
            // The rest are monotone in each operand, so their extremes are at the corners.
            Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Pow | Op::Min | Op::Max => hull,
            Op::Neg | Op::Exp | Op::Ln | Op::Sqrt | Op::Abs | Op::Tanh | Op::Step => hull,
            Op::Floor | Op::Guard | Op::Delay => hull,
        }
    }
}
