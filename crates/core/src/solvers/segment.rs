//! One step, with the quartic that interpolates it:
//! y(θ) = y0 + θ (y1 - y0 + (1 - θ) (a + θ (b + θ c))) for θ in [0, 1].

use crate::base::expr::Interval;

/// A compartment that changes by this many times the sum of its a, b and c cannot turn within the step.
pub const MONOTONIC: f64 = 1.5;

pub struct Segment {
    pub t0: f64,
    pub t1: f64,
    pub y0: Vec<f64>,
    pub y1: Vec<f64>,
    /// The a, b and c of each compartment. Zeros give a straight line.
    pub bend: Vec<[f64; 3]>,
    /// Whether no compartment turns or goes negative in it, so that nobody need look for a peak.
    pub is_plain: bool,
}

/// The point between `low` and `high` at which `passed` turns true.
pub fn bisect(mut low: f64, mut high: f64, passed: &impl Fn(f64) -> bool) -> f64 {
    for _ in 0..36 {
        let middle = 0.5 * (low + high);
        if passed(middle) {
            high = middle
        } else {
            low = middle
        }
    }
    high
}

#[inline]
fn interpolate([y0, y1]: [f64; 2], [a, b, c]: [f64; 3], theta: f64) -> f64 {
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
            bend: vec![[0.0; 3]; size],
            is_plain: false,
        }
    }

    /// Becomes a step of no length that ends in `y` at `t`.
    pub fn place(&mut self, t: f64, y: &[f64]) {
        (self.t0, self.t1, self.is_plain) = (t, t, false);
        self.y0.copy_from_slice(y);
        self.y1.copy_from_slice(y);
        self.bend.fill([0.0; 3]);
    }

    /// Makes the end of this step the start of the next.
    pub fn advance(&mut self) {
        (self.t0, self.is_plain) = (self.t1, false);
        self.y0.copy_from_slice(&self.y1);
    }

    /// Ends the step at θ, along the same curve.
    pub fn cut(&mut self, theta: f64) {
        for i in 0..self.y0.len() {
            self.y1[i] = self.value(i, theta);
            // The coefficients of θ², θ³ and θ⁴ are b - a, c - b and -c.
            let [a, b, c] = self.bend[i];
            let square = theta * theta;
            let new_c = c * square * square;
            let new_b = new_c - (c - b) * square * theta;
            self.bend[i] = [new_b - (b - a) * square, new_b, new_c];
        }
        self.t1 = self.time(theta);
    }

    /// Bounds on a compartment between two values of θ.
    pub fn range(&self, i: usize, low: f64, high: f64) -> Interval {
        let [a, b, c] = self.bend[i];
        let curvature = 2.0 * a.abs() + 4.0 * b.abs() + 6.0 * c.abs();
        let bulge = 0.125 * curvature * (high - low) * (high - low);
        let ends = [self.value(i, low), self.value(i, high)];
        Interval {
            low: ends[0].min(ends[1]) - bulge,
            high: ends[0].max(ends[1]) + bulge,
        }
    }

    pub fn length(&self) -> f64 {
        self.t1 - self.t0
    }

    pub fn time(&self, theta: f64) -> f64 {
        if theta == 1.0 {
            self.t1
        } else {
            self.t0 + theta * self.length()
        }
    }

    /// The θ of a time, held within the step.
    pub fn share(&self, t: f64) -> f64 {
        if t >= self.t1 {
            1.0
        } else {
            ((t - self.t0) / self.length()).max(0.0)
        }
    }

    pub fn value(&self, i: usize, theta: f64) -> f64 {
        interpolate([self.y0[i], self.y1[i]], self.bend[i], theta)
    }

    /// The derivative by θ.
    pub fn slope(&self, i: usize, theta: f64) -> f64 {
        let [a, b, c] = self.bend[i];
        let curve = (1.0 - 2.0 * theta) * (a + theta * (b + theta * c))
            + theta * (1.0 - theta) * (b + 2.0 * theta * c);
        self.y1[i] - self.y0[i] + curve
    }

    pub fn state(&self, t: f64, y: &mut [f64]) {
        self.state_at(self.share(t), y);
    }

    #[inline]
    pub fn state_at(&self, theta: f64, y: &mut [f64]) {
        for (((y, &y0), &y1), &bend) in y.iter_mut().zip(&self.y0).zip(&self.y1).zip(&self.bend) {
            *y = interpolate([y0, y1], bend, theta);
        }
    }

    pub fn bending(&self, i: usize) -> f64 {
        let [a, b, c] = self.bend[i];
        a.abs() + b.abs() + c.abs()
    }

    /// The θ up to `end` at which `sign` times a compartment is largest, if it exceeds `record` there.
    #[inline]
    pub fn extreme(&self, i: usize, sign: f64, end: f64, record: f64) -> Option<f64> {
        let bend = self.bending(i);
        if sign * self.y0[i] + 0.25 * bend <= record && sign * self.y1[i] + 0.25 * bend <= record {
            return None;
        }
        if end == 1.0 && (self.y1[i] - self.y0[i]).abs() >= MONOTONIC * bend {
            let (theta, height) = if sign * self.y1[i] > sign * self.y0[i] {
                (1.0, self.y1[i])
            } else {
                (0.0, self.y0[i])
            };
            return (sign * height > record).then_some(theta);
        }
        self.search(i, sign, end, record)
    }

    fn search(&self, i: usize, sign: f64, end: f64, record: f64) -> Option<f64> {
        const PIECES: u32 = 6;
        let height = |theta: f64| sign * self.value(i, theta);
        let falls = |theta: f64| sign * self.slope(i, theta) <= 0.0;
        let mut best = if height(end) > height(0.0) { end } else { 0.0 };
        for piece in 0..PIECES {
            let [low, high] = [piece, piece + 1].map(|k| end * f64::from(k) / f64::from(PIECES));
            if !falls(low) && falls(high) {
                let turn = bisect(low, high, &falls);
                best = if height(turn) > height(best) {
                    turn
                } else {
                    best
                };
            }
        }
        (height(best) > record).then_some(best)
    }
}
