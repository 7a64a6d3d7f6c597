//! The factor on the new infections at which a few cases just hold their own. It takes their growth
//! over a period as a function of that factor, and gives R0, which is its reciprocal.
//!
//! The growth rises with the factor, and in a straight line if one compartment is infected. So the
//! secant method is used, within a bracket. It runs loosely while the steps are still being
//! refined.

use crate::base::diagnostic::{Code, Result};

/// The relative error that is aimed at in R0.
pub const ACCURACY: f64 = 1e-9;
/// The same for a colour, a contour or a histogram, which takes a third of the steps.
const ACCURACY_OF_PICTURES: f64 = 1e-5;
/// The same while the steps are being refined, which needs the leading vectors only roughly.
const ROUGH: f64 = 1e-2;
/// A slope can end the search only if its two points were within this share of each other.
const LOCAL: f64 = 5e-2;
/// The distance of a second point that is tried only to give such a slope.
const PROBE: f64 = 1e-3;
/// Points nearer than this share give a slope that is mostly error.
const TOO_NEAR: f64 = 1e-7;
/// The first step changes the factor at most so many times. Each step that goes so far squares it.
const FIRST_REACH: f64 = 8.0;
/// R0 is zero if the cases decline even at this factor.
const LARGEST_FACTOR: f64 = 1e100;
/// After so many steps of the secant method, every other one is a bisection.
const PATIENT_STEPS: usize = 12;
/// Bisection then reaches the accuracy from any bracket well within this.
const MOST_STEPS: usize = 120;
/// Enough rounds to halve a step down to the rounding of time, several times over.
const MOST_ROUNDS: usize = 40;
/// A decline by less than this over a period is only trusted once the steps have been refined.
const PLAIN_DECLINE: f64 = 1e-3;

/// How many digits of R0 are needed.
#[derive(Clone, Copy)]
pub enum Accuracy {
    Full,
    ForPictures,
}

impl Accuracy {
    pub(super) fn relative_error(self) -> f64 {
        match self {
            Self::Full => ACCURACY,
            Self::ForPictures => ACCURACY_OF_PICTURES,
        }
    }
}

/// The logarithm of the growth of a few cases over one period, on some steps.
pub trait Growth {
    fn at(&mut self, factor: f64) -> Result<f64>;

    /// Halves steps so that the error at the last factor comes nearer to `tolerance`. It gives
    /// false if none needed it.
    fn refine(&mut self, tolerance: f64) -> Result<bool>;
}

/// The growth without new infections, well enough to tell its sign.
pub fn without_infections(growth: &mut dyn Growth) -> Result<f64> {
    for _ in 0..MOST_ROUNDS {
        let value = growth.at(0.0)?;
        if value < -PLAIN_DECLINE || !growth.refine(ACCURACY)? {
            return Ok(value);
        }
    }
    Err(Code::PeriodicUnsettled.report())
}

/// R0, given the `decline` that [`without_infections`] found.
pub fn reproduction_number(
    growth: &mut dyn Growth,
    decline: f64,
    accuracy: Accuracy,
) -> Result<f64> {
    let tolerance = accuracy.relative_error();
    let mut search = Search {
        factor: 1.0,
        slope: f64::NAN,
        is_local: false,
        last: Some((0.0, decline)),
    };
    for _ in 0..MOST_ROUNDS {
        search.run(growth, ROUGH)?;
        if search.factor == f64::INFINITY {
            return Ok(0.0);
        }
        // The slope by the logarithm of the factor is about the number of generations in a period.
        if !growth.refine(tolerance * search.factor * search.slope.max(0.0))? {
            search.run(growth, tolerance)?;
            return Ok(1.0 / search.factor);
        }
        search.last = None;
    }
    Err(Code::PeriodicUnsettled.report())
}

struct Search {
    /// The best estimate of the root.
    factor: f64,
    slope: f64,
    /// Whether the slope was measured near the root.
    is_local: bool,
    /// The last factor that was tried on the present steps, with its growth.
    last: Option<(f64, f64)>,
}

impl Search {
    fn run(&mut self, growth: &mut dyn Growth, tolerance: f64) -> Result<()> {
        let mut low = 0.0;
        let mut high = f64::INFINITY;
        let mut reach = FIRST_REACH;
        for step in 0..MOST_STEPS {
            let factor = self.factor;
            let value = growth.at(factor)?;
            if value.is_nan() {
                break;
            }
            if value == f64::NEG_INFINITY || (value < 0.0 && factor > LARGEST_FACTOR) {
                self.factor = f64::INFINITY;
                return Ok(());
            }
            if value > 0.0 {
                high = factor;
            } else {
                low = factor;
            }
            self.measure_slope(factor, value);

            let mut next = factor - value / self.slope;
            if self.slope > 0.0 && (next - factor).abs() <= tolerance * factor {
                if self.is_local {
                    self.factor = next;
                    return Ok(());
                }
                self.factor = factor * (1.0 - PROBE * value.signum());
                continue;
            }
            if high - low <= tolerance * low && self.is_local {
                return Ok(());
            }

            let is_slow = step >= PATIENT_STEPS && step % 2 == 0;
            if is_slow || !(low < next && next < high) {
                next = if low > 0.0 {
                    low.sqrt() * high.sqrt()
                } else {
                    0.0
                };
            }
            self.factor = next.clamp(factor / reach, factor * reach);
            if self.factor != next {
                reach = (reach * reach).min(LARGEST_FACTOR.sqrt());
            }
        }
        Err(Code::PeriodicUnsettled.report())
    }

    fn measure_slope(&mut self, factor: f64, value: f64) {
        if let Some((last_factor, last_value)) = self.last.replace((factor, value)) {
            let distance = (factor - last_factor).abs() / factor;
            if distance > TOO_NEAR && last_value.is_finite() {
                self.slope = (value - last_value) / (factor - last_factor);
                self.is_local = distance <= LOCAL;
            }
        }
    }
}
