//! Weighted sums of the stages of a step. `k` holds one stage after another, each with a value for
//! every compartment. Kernels add the same terms in the same order.

/// Adds `Σ (scale weights[j]) k[j]` to `sum`.
pub fn add_stages(scale: f64, weights: &[f64], k: &[f64], sum: &mut [f64]) {
    // Stage by stage, so that the inner loop runs along the compartments.
    for (&weight, stage) in weights.iter().zip(k.chunks_exact(sum.len())) {
        if weight != 0.0 {
            for (sum, k) in sum.iter_mut().zip(stage) {
                *sum += scale * weight * k;
            }
        }
    }
}

/// Writes `base + Σ (scale weights[j]) k[j]`.
pub fn combine(base: &[f64], scale: f64, weights: &[f64], k: &[f64], sum: &mut [f64]) {
    sum.copy_from_slice(base);
    add_stages(scale, weights, k, sum);
}

/// Component `i` of `Σ weights[j] k[j]`, for `size` compartments. Inlined, the loop over constant
/// weights unrolls and their zeros vanish.
#[inline(always)]
pub fn weighted_sum<const N: usize>(weights: &[f64; N], k: &[f64], size: usize, i: usize) -> f64 {
    let mut sum = weights[0] * k[i];
    for j in 1..N {
        if weights[j] != 0.0 {
            sum += weights[j] * k[j * size + i];
        }
    }
    sum
}
