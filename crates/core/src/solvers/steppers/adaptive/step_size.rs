//! The factor by which a step's length is multiplied, given its error in units of the tolerance.
//! See Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, §II.4. Kernels and
//! the benchmark's ceiling use the same numbers.

/// The local error of both methods' estimates goes as this power of the step.
pub const ERROR_ORDER: i64 = 5;

/// The bits of a float are nearly its logarithm. So these bits, less a fifth of an error's, are
/// those of 0.9 error^(-1/5), to within 4%. That is close enough, and costs next to nothing.
pub const FACTOR_BITS: i64 = (6 * (1_023 << 52) / 5_i128) as i64 - (1 << 52) * 22 / 100;

/// One estimate is not trusted to change the step by more than these factors.
pub const LEAST_FACTOR: f64 = 0.2;
pub const GREATEST_FACTOR: f64 = 8.0;

/// A step shorter than this share of the one that was intended has been cut short.
pub const FULL_STEP: f64 = 0.99;

/// The factor for the next step after one with this error.
#[inline]
pub fn factor(error: f64) -> f64 {
    let bits = FACTOR_BITS as u64 - error.to_bits() / ERROR_ORDER as u64;
    f64::from_bits(bits).clamp(LEAST_FACTOR, GREATEST_FACTOR)
}
