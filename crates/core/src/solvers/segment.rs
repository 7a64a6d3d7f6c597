//! One step of a solver, with its dense output: the quartic in θ = (t - t0)/(t1 - t0),
//!
//! ```text
//! y(θ) = y0 + θ (y1 - y0 + (1 - θ) (a + θ (b + θ c))),    0 ≤ θ ≤ 1.
//! ```
//!
//! Steppers write a segment, and everything else reads the solution from it.
//! See Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, §II.6.

use crate::base::expr::Interval;
use crate::base::roots::{Bracket, bisect};

/// A compartment that changes by this many times |a| + |b| + |c| cannot turn within the step.
pub const MONOTONIC_RATIO: f64 = 1.5;

/// This many halvings place an event within 1.5e-11 of a step, far inside the solver's own error.
const HALVINGS: usize = 36;

/// A quartic turns three times at most, so this many pieces of a step part its turning points.
const PIECES: u32 = 6;

pub struct Segment {
    pub t0: f64,
    pub t1: f64,
    pub y0: Vec<f64>,
    pub y1: Vec<f64>,
    /// The dense-output coefficients a, b and c of each compartment. Zeros give a straight line.
    pub dense: Vec<[f64; 3]>,
    /// Whether every compartment is known neither to turn nor to go negative in the step, so that
    /// nobody need search it.
    pub is_monotonic: bool,
}

/// A maximum or a minimum.
#[derive(Clone, Copy)]
pub enum Extremum {
    Maximum,
    Minimum,
}

impl Extremum {
    pub const BOTH: [Self; 2] = [Self::Maximum, Self::Minimum];

    /// The factor that makes it a maximum.
    pub fn sign(self) -> f64 {
        match self {
            Self::Maximum => 1.0,
            Self::Minimum => -1.0,
        }
    }
}

/// The θ between `low` and `high` at which `is_past` turns true.
pub fn locate(low: f64, high: f64, is_past: &dyn Fn(f64) -> bool) -> f64 {
    bisect(Bracket { low, high }, HALVINGS, is_past).high
}

#[inline]
fn interpolate(y0: f64, y1: f64, [a, b, c]: [f64; 3], theta: f64) -> f64 {
    if theta == 1.0 {
        y1
    } else {
        y0 + theta * (y1 - y0 + (1.0 - theta) * (a + theta * (b + theta * c)))
    }
}

impl Segment {
    pub fn new(size: usize) -> Self {
        Self {
            t0: 0.0,
            t1: 0.0,
            y0: vec![0.0; size],
            y1: vec![0.0; size],
            dense: vec![[0.0; 3]; size],
            is_monotonic: false,
        }
    }

    /// Becomes a step of no length that ends in `y` at `t`.
    pub fn place(&mut self, t: f64, y: &[f64]) {
        self.t0 = t;
        self.t1 = t;
        self.y0.copy_from_slice(y);
        self.hold_still();
    }

    /// Becomes the same step as `other`, but one that is not known to be monotonic.
    pub fn copy_from(&mut self, other: &Self) {
        self.t0 = other.t0;
        self.t1 = other.t1;
        self.y0.copy_from_slice(&other.y0);
        self.y1.copy_from_slice(&other.y1);
        self.dense.copy_from_slice(&other.dense);
        self.is_monotonic = false;
    }

    /// Makes the state stay at `y0` throughout the step.
    pub fn hold_still(&mut self) {
        self.y1.copy_from_slice(&self.y0);
        self.dense.fill([0.0; 3]);
        self.is_monotonic = false;
    }

    /// Makes the end of this step the start of the next.
    pub fn advance(&mut self) {
        self.t0 = self.t1;
        self.y0.copy_from_slice(&self.y1);
        self.is_monotonic = false;
    }

    /// Ends the step at θ, along the same curve.
    pub fn cut(&mut self, theta: f64) {
        let square = theta * theta;
        for i in 0..self.y0.len() {
            self.y1[i] = self.value(i, theta);

            // The coefficients of θ², θ³ and θ⁴ are b - a, c - b and -c.
            let [a, b, c] = self.dense[i];
            let new_c = c * square * square;
            let new_b = new_c - (c - b) * square * theta;
            let new_a = new_b - (b - a) * square;
            self.dense[i] = [new_a, new_b, new_c];
        }
        self.t1 = self.time(theta);
    }

    pub fn length(&self) -> f64 {
        self.t1 - self.t0
    }

    /// The time at θ.
    pub fn time(&self, theta: f64) -> f64 {
        if theta == 1.0 {
            self.t1
        } else {
            self.t0 + theta * self.length()
        }
    }

    /// The θ of a time, held within the step.
    pub fn theta(&self, t: f64) -> f64 {
        if t >= self.t1 {
            1.0
        } else if t <= self.t0 {
            0.0
        } else {
            (t - self.t0) / self.length()
        }
    }

    /// Compartment `i` at θ.
    pub fn value(&self, i: usize, theta: f64) -> f64 {
        interpolate(self.y0[i], self.y1[i], self.dense[i], theta)
    }

    /// The derivative of compartment `i` by θ.
    pub fn slope(&self, i: usize, theta: f64) -> f64 {
        let [a, b, c] = self.dense[i];
        let curve = (1.0 - 2.0 * theta) * (a + theta * (b + theta * c))
            + theta * (1.0 - theta) * (b + 2.0 * theta * c);
        self.y1[i] - self.y0[i] + curve
    }

    /// Writes every compartment at θ.
    #[inline]
    pub fn state_at(&self, theta: f64, state: &mut [f64]) {
        let ends = self.y0.iter().zip(&self.y1);
        for ((y, (&y0, &y1)), &dense) in state.iter_mut().zip(ends).zip(&self.dense) {
            *y = interpolate(y0, y1, dense, theta);
        }
    }

    /// Bounds on compartment `i` between two values of θ. A curve leaves its chord by at most an
    /// eighth of its second derivative times the square of the chord's length.
    pub fn range(&self, i: usize, low: f64, high: f64) -> Interval {
        let [a, b, c] = self.dense[i];
        let curvature = 2.0 * a.abs() + 4.0 * b.abs() + 6.0 * c.abs();
        let bulge = 0.125 * curvature * (high - low) * (high - low);
        let first = self.value(i, low);
        let last = self.value(i, high);
        Interval {
            low: first.min(last) - bulge,
            high: first.max(last) + bulge,
        }
    }

    /// |a| + |b| + |c|. Compartment `i` leaves its chord by at most a quarter of this.
    fn dense_size(&self, i: usize) -> f64 {
        let [a, b, c] = self.dense[i];
        a.abs() + b.abs() + c.abs()
    }

    /// Whether compartment `i` changes too fast to turn within the step.
    pub fn cannot_turn(&self, i: usize) -> bool {
        (self.y1[i] - self.y0[i]).abs() >= MONOTONIC_RATIO * self.dense_size(i)
    }

    /// The θ up to `end` at which compartment `i` has its `extremum`, if that beats `record`.
    /// For a minimum, `record` is a depth: the negative of the value to beat. Most calls end at the
    /// first test, which is why this is inlined and the search is not.
    #[inline(always)]
    pub fn extreme(&self, i: usize, extremum: Extremum, end: f64, record: f64) -> Option<f64> {
        let sign = extremum.sign();
        let first = sign * self.y0[i];
        let last = sign * self.y1[i];
        let bulge = 0.25 * self.dense_size(i);
        if first + bulge <= record && last + bulge <= record {
            return None;
        }
        if end < 1.0 || !self.cannot_turn(i) {
            return self.search_extreme(i, sign, end, record);
        }
        if last > first {
            (last > record).then_some(1.0)
        } else {
            (first > record).then_some(0.0)
        }
    }

    #[inline(never)]
    fn search_extreme(&self, i: usize, sign: f64, end: f64, record: f64) -> Option<f64> {
        let height = |theta: f64| sign * self.value(i, theta);
        let is_falling = |theta: f64| sign * self.slope(i, theta) <= 0.0;
        let boundary = |piece: u32| end * f64::from(piece) / f64::from(PIECES);

        let mut best = if height(end) > height(0.0) { end } else { 0.0 };
        for piece in 0..PIECES {
            let low = boundary(piece);
            let high = boundary(piece + 1);
            if !is_falling(low) && is_falling(high) {
                let turn = locate(low, high, &is_falling);
                if height(turn) > height(best) {
                    best = turn;
                }
            }
        }
        (height(best) > record).then_some(best)
    }
}
