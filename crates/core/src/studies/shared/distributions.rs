//! The normal distribution and Student's t, as far as sampling and 95% intervals need them.

use crate::base::roots::crossing;
use std::f64::consts::SQRT_2;

/// The 97.5% point of the standard normal distribution.
pub const NORMAL_975: f64 = 1.959_963_984_540_054;
/// The same of Student's t for 1 to 7 degrees of freedom, where its series is not yet accurate.
const STUDENT_975: [f64; 7] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365];

/// A quantile is sought within this many standard deviations. Less than 1e-23 lies beyond.
const LARGEST_SCORE: f64 = 10.0;
/// The bracket is moved away from zero, where bisection to the last digit would take much longer.
const BRACKET_SHIFT: f64 = 20.0;

/// The probability that a standard normal variable is below `z`.
pub fn normal_cdf(z: f64) -> f64 {
    0.5 * libm::erfc(-z / SQRT_2)
}

/// The inverse of [`normal_cdf`].
pub fn normal_quantile(probability: f64) -> f64 {
    let is_above = |shifted: f64| normal_cdf(shifted - BRACKET_SHIFT) > probability;
    let low = BRACKET_SHIFT - LARGEST_SCORE;
    let high = BRACKET_SHIFT + LARGEST_SCORE;
    crossing(low, high, &is_above) - BRACKET_SHIFT
}

/// The 97.5% point of Student's t (Abramowitz and Stegun 1964, formula 26.7.5).
pub fn student_975(degrees_of_freedom: usize) -> f64 {
    if let Some(&tabulated) = STUDENT_975.get(degrees_of_freedom - 1) {
        return tabulated;
    }
    let z = NORMAL_975;
    let nu = degrees_of_freedom as f64;
    let first = (z.powi(3) + z) / (4.0 * nu);
    let second = (5.0 * z.powi(5) + 16.0 * z.powi(3) + 3.0 * z) / (96.0 * nu * nu);
    let third =
        (3.0 * z.powi(7) + 19.0 * z.powi(5) + 17.0 * z.powi(3) - 15.0 * z) / (384.0 * nu.powi(3));
    z + first + second + third
}
