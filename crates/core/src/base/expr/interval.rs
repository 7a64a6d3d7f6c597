//! Interval arithmetic, to bound what a function of time can do within one step. Rounding is not directed.

use super::{Op, Scalar};
use std::f64::consts::{FRAC_PI_2, TAU};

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

    fn holds_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    pub fn with(self, value: f64) -> Self {
        Self {
            low: self.low.min(value),
            high: self.high.max(value),
        }
    }

    /// Whether the interval holds `phase` plus some whole number of turns.
    fn passes(self, phase: f64) -> bool {
        ((self.high - phase) / TAU).floor() >= ((self.low - phase) / TAU).ceil()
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
        ]
        .map(|(x, y)| op.apply(x, y));
        if corners.iter().any(|corner| corner.is_nan()) {
            return Self::EVERYTHING;
        }
        let hull = corners
            .into_iter()
            .fold(Self::from_f64(corners[0]), Self::with);
        match op {
            Op::Div if b.holds_zero() => Self::EVERYTHING,
            Op::Pow if a.holds_zero() && b.low < 0.0 => Self::EVERYTHING,
            Op::Pow | Op::Abs if a.holds_zero() => hull.with(op.apply(0.0, b.high)),
            Op::Sin | Op::Cos => {
                let crest = if op == Op::Sin { FRAC_PI_2 } else { 0.0 };
                let hull = if a.passes(crest) {
                    hull.with(1.0)
                } else {
                    hull
                };
                if a.passes(crest + TAU / 2.0) {
                    hull.with(-1.0)
                } else {
                    hull
                }
            }
            _ => hull,
        }
    }
}
