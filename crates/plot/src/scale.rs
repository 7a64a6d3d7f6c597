//! From values to pixels.
//!
//! It takes any numbers, and gives a scale whose ends are finite and apart, so that every later
//! step can divide by its length.

use crate::chart::Axis;
use serde::Serialize;

/// A place on the chart, in CSS pixels from its top left.
pub type Point = [f64; 2];

/// How many pixels outside the plot still count as in it, so that rounding loses nothing.
pub const EDGE_TOLERANCE: f64 = 0.5;

/// The decades that a logarithmic axis shows below its top. A dying epidemic would otherwise take
/// hundreds.
const MOST_DECADES: f64 = 10.0;

/// The sizes between which the end of an axis can be rounded and divided without overflow or
/// underflow.
const LARGEST_END: f64 = 1e300;
const SMALLEST_END: f64 = 1e-280;

/// A value below zero by less than this share of the largest is the solver's error, and must not
/// earn a tick of its own.
const NEGATIVE_NOISE: f64 = 1e-6;

/// Values that differ by no more than these differ by rounding only, and are drawn as constant.
const FLAT_RELATIVE: f64 = 1e-12;
const FLAT_ABSOLUTE: f64 = 1e-290;

/// It stands for zero and less on a logarithmic scale, and lies below every axis.
const NEARLY_ZERO: f64 = 1e-308;

/// The farthest that a value lies from an axis, in lengths of the axis. It keeps pixels finite.
const FARTHEST: f64 = 1e9;

/// One axis as it was drawn.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Scale {
    /// The values at its ends, which are finite and rising.
    pub values: [f64; 2],
    /// The pixels at those ends.
    pub pixels: [f64; 2],
    /// Whether it is logarithmic.
    pub log: bool,
}

/// The plot within a chart.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Frame {
    /// The horizontal axis.
    pub x: Scale,
    /// The vertical axis.
    pub y: Scale,
}

/// The least and the greatest of the values that an axis can show.
pub struct Bounds {
    low: f64,
    high: f64,
    log: bool,
}

impl Bounds {
    pub fn new(axis: &Axis) -> Self {
        Self {
            low: f64::INFINITY,
            high: f64::NEG_INFINITY,
            log: axis.log,
        }
    }

    pub fn include(&mut self, values: &[f64]) {
        for &value in values {
            if value.is_finite() && (!self.log || value > 0.0) {
                self.low = self.low.min(value);
                self.high = self.high.max(value);
            }
        }
    }

    /// A scale that spans the values, as yet with no place on the page.
    pub fn scale(&self) -> Scale {
        let values = if self.log {
            self.logarithmic_ends()
        } else {
            self.linear_ends()
        };
        Scale {
            values,
            pixels: [0.0, 1.0],
            log: self.log,
        }
    }

    fn is_empty(&self) -> bool {
        self.low > self.high
    }

    /// The ends are at least a factor of two apart.
    fn logarithmic_ends(&self) -> [f64; 2] {
        let high = if self.is_empty() {
            1.0
        } else {
            self.high.clamp(SMALLEST_END, LARGEST_END)
        };
        let lowest_shown = high / 10_f64.powf(MOST_DECADES);
        [self.low.max(lowest_shown).min(high / 2.0), high]
    }

    fn linear_ends(&self) -> [f64; 2] {
        if self.is_empty() {
            return [0.0, 1.0];
        }
        let mut low = self.low.clamp(-LARGEST_END, LARGEST_END);
        let high = self.high.clamp(-LARGEST_END, LARGEST_END);
        if low < 0.0 && low > -NEGATIVE_NOISE * high {
            low = 0.0;
        }

        if high - low > FLAT_RELATIVE * high.abs() + FLAT_ABSOLUTE {
            return [low, high];
        }
        let length = if low.abs() > SMALLEST_END {
            low.abs()
        } else {
            1.0
        };
        [low, low + length]
    }
}

impl Scale {
    /// The pixel of a value. On a logarithmic scale, zero and less lie far beyond the lower end.
    pub(crate) fn pixel(&self, value: f64) -> f64 {
        let low = self.transform(self.values[0]);
        let high = self.transform(self.values[1]);
        let fraction = ((self.transform(value) - low) / (high - low)).clamp(-FARTHEST, FARTHEST);
        self.pixels[0] + fraction * (self.pixels[1] - self.pixels[0])
    }

    fn transform(&self, value: f64) -> f64 {
        if self.log {
            // Unlike `max`, `clamp` keeps a NaN, which is a gap.
            value.clamp(NEARLY_ZERO, f64::INFINITY).ln()
        } else {
            value
        }
    }

    /// The smaller and the larger pixel.
    pub(crate) fn extent(&self) -> [f64; 2] {
        let [first, last] = self.pixels;
        [first.min(last), first.max(last)]
    }

    fn contains(&self, pixel: f64) -> bool {
        let [low, high] = self.extent();
        (low - EDGE_TOLERANCE..=high + EDGE_TOLERANCE).contains(&pixel)
    }
}

impl Frame {
    pub(crate) fn point(&self, [x, y]: [f64; 2]) -> Point {
        [self.x.pixel(x), self.y.pixel(y)]
    }

    /// The point of two values, or the nearest one within the plot.
    pub(crate) fn clamped_point(&self, values: [f64; 2]) -> Point {
        let [x, y] = self.point(values);
        let [left, right] = self.x.extent();
        let [top, bottom] = self.y.extent();
        [x.max(left).min(right), y.max(top).min(bottom)]
    }

    pub(crate) fn contains(&self, [x, y]: Point) -> bool {
        self.x.contains(x) && self.y.contains(y)
    }
}
