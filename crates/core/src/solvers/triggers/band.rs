//! Bounds on a formula along a stretch of a curve: a straight line, and how far the formula may lie
//! from it. This is a Taylor model of the first order (Makino and Berz 2003).
//!
//! Plain intervals forget that E falls while I rises, so their bounds on E + I shrink only as fast
//! as the stretch does. These shrink with its square, which is what tells a peak that just reaches
//! a level from one that just misses it.

use crate::base::expr::{Interval, Op, Scalar};

/// The value at u, which runs from -1 to 1 along the stretch, is within `radius` of
/// `middle + slope u`. It also lies in `range`.
#[derive(Clone, Copy)]
pub struct Band {
    middle: f64,
    slope: f64,
    radius: f64,
    pub range: Interval,
}

impl Band {
    /// Anything in `range`.
    pub fn within(range: Interval) -> Self {
        Self {
            middle: range.low + 0.5 * range.width(),
            slope: 0.0,
            radius: 0.5 * range.width(),
            range,
        }
    }

    /// A curve from `first` to `last`, which leaves its chord no further than `range` leaves them.
    pub fn along(first: f64, last: f64, range: Interval) -> Self {
        let slope = 0.5 * (last - first);
        let bulge = range.high - first.max(last);
        Self::new(first + slope, slope, bulge, range)
    }

    fn new(middle: f64, slope: f64, radius: f64, range: Interval) -> Self {
        let radius = radius + 2.0 * f64::EPSILON * (middle.abs() + slope.abs());
        let reach = slope.abs() + radius;
        let narrowed = Interval {
            low: range.low.max(middle - reach),
            high: range.high.min(middle + reach),
        };
        if !(reach.is_finite() && narrowed.low < narrowed.high) {
            return Self::within(range);
        }
        Self {
            middle,
            slope,
            radius,
            range: narrowed,
        }
    }

    /// How far it may lie from its middle.
    fn reach(self) -> f64 {
        self.slope.abs() + self.radius
    }

    fn plus(self, sign: f64, other: Self, range: Interval) -> Self {
        let middle = self.middle + sign * other.middle;
        let slope = self.slope + sign * other.slope;
        Self::new(middle, slope, self.radius + other.radius, range)
    }

    fn times(self, other: Self, range: Interval) -> Self {
        let slope = self.middle * other.slope + other.middle * self.slope;
        let radius = self.middle.abs() * other.radius
            + other.middle.abs() * self.radius
            + self.reach() * other.reach();
        Self::new(self.middle * other.middle, slope, radius, range)
    }

    /// By 1/(m + d) = 1/m - d/m² + d²/(m² (m + d)).
    fn reciprocal(self) -> Self {
        let range = Interval::apply(Op::Div, Interval::from_f64(1.0), self.range);
        let reach = self.reach();
        let clearance = self.middle.abs() - reach;
        if clearance <= 0.0 {
            return Self::within(range);
        }
        let inverse = 1.0 / self.middle;
        let square = inverse * inverse;
        let radius = square * (self.radius + reach * reach / clearance);
        Self::new(inverse, -square * self.slope, radius, range)
    }
}

impl Scalar for Band {
    fn from_f64(value: f64) -> Self {
        Self::within(Interval::from_f64(value))
    }

    fn apply(op: Op, a: Self, b: Self) -> Self {
        let range = Interval::apply(op, a.range, b.range);
        match op {
            Op::Add => a.plus(1.0, b, range),
            Op::Sub => a.plus(-1.0, b, range),
            Op::Neg => Self::new(-a.middle, -a.slope, a.radius, range),
            Op::Mul => a.times(b, range),
            Op::Div => a.times(b.reciprocal(), range),
            Op::Guard if a.range.low > 0.0 => b,
            Op::Pow | Op::Min | Op::Max | Op::Exp | Op::Ln | Op::Sqrt | Op::Abs => {
                Self::within(range)
            }
            Op::Sin | Op::Cos | Op::Tanh | Op::Step | Op::Floor | Op::Guard | Op::Delay => {
                Self::within(range)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(first: f64, last: f64) -> Band {
        Band::along(first, last, Interval::from_f64(first).with(last))
    }

    #[test]
    fn what_one_term_loses_and_another_gains_cancels() {
        let sum = Band::apply(Op::Add, line(5.0, 3.0), line(1.0, 3.0));
        assert!(sum.range.low <= 6.0 && 6.0 <= sum.range.high);
        assert!(sum.range.width() < 1e-13);
    }

    #[test]
    fn the_bounds_hold_all_along_the_stretch() {
        let along = |first: f64, last: f64, share: f64| first + share * (last - first);
        for op in [Op::Add, Op::Sub, Op::Mul, Op::Div] {
            let once = Band::apply(op, line(-1.0, 2.0), line(3.0, 2.5));
            let twice = Band::apply(Op::Sub, once, line(0.5, 4.0)).range;
            for k in 0..=20 {
                let share = f64::from(k) / 20.0;
                let value = op.apply(along(-1.0, 2.0, share), along(3.0, 2.5, share))
                    - along(0.5, 4.0, share);
                assert!(twice.low <= value && value <= twice.high, "{op:?} at {k}");
            }
        }
    }
}
