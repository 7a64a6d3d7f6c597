//! From values to pixels.

use serde::Serialize;

/// The decades that a logarithmic axis shows below its top. A dying epidemic would otherwise take hundreds.
const MOST_DECADES: f64 = 10.0;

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

impl Scale {
    /// A scale that spans `data`, as yet with no place on the page.
    pub(crate) fn spanning(data: &mut dyn Iterator<Item = f64>, log: bool) -> Self {
        let usable = data.filter(|value| value.is_finite() && (!log || *value > 0.0));
        let (low, high) = usable.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), x| {
            (low.min(x), high.max(x))
        });
        let values = if log {
            let high = if low > high {
                1.0
            } else {
                high.clamp(1e-280, 1e300)
            };
            [
                low.max(high / 10_f64.powf(MOST_DECADES)).min(high / 2.0),
                high,
            ]
        } else {
            let [low, high] = if low > high {
                [0.0, 1.0]
            } else {
                [low, high].map(|end| end.clamp(-1e300, 1e300))
            };
            // The solver's noise below zero must not earn a tick of its own.
            let low = if low < 0.0 && low > -1e-6 * high {
                0.0
            } else {
                low
            };
            let is_flat = high - low <= 1e-12 * high.abs() + 1e-290;
            [
                low,
                if is_flat {
                    low + if low.abs() > 1e-280 { low.abs() } else { 1.0 }
                } else {
                    high
                },
            ]
        };
        Self {
            values,
            pixels: [0.0, 1.0],
            log,
        }
    }

    /// The pixel of a value. On a logarithmic scale, zero and less lie far beyond the lower end.
    pub(crate) fn pixel(&self, value: f64) -> f64 {
        let along = |value: f64| {
            if self.log {
                value.clamp(1e-308, f64::INFINITY).ln()
            } else {
                value
            }
        };
        let [low, high] = self.values.map(along);
        let share = ((along(value) - low) / (high - low)).clamp(-1e9, 1e9);
        self.pixels[0] + share * (self.pixels[1] - self.pixels[0])
    }

    /// The smaller and the larger pixel.
    pub(crate) fn extent(&self) -> [f64; 2] {
        [
            self.pixels[0].min(self.pixels[1]),
            self.pixels[0].max(self.pixels[1]),
        ]
    }

    pub(crate) fn holds(&self, pixel: f64) -> bool {
        let [low, high] = self.extent();
        (low - 0.5..=high + 0.5).contains(&pixel)
    }
}

impl Frame {
    pub(crate) fn point(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.x.pixel(x), self.y.pixel(y)]
    }
}
