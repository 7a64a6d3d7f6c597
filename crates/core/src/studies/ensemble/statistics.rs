//! Statistics of a sample of runs: quantiles, histograms, the interval of a proportion, and partial
//! rank correlations.

use crate::base::linalg::Lu;
use crate::studies::shared::{NORMAL_975, dot, normal_quantile, unit_vector};
use serde::Serialize;

/// The median, with the ends of the middle 50% and the middle 95%.
const PROBABILITIES: [f64; 5] = [0.025, 0.25, 0.5, 0.75, 0.975];

const BINS: usize = 30;
/// Bins narrower than this fraction of the values would only sort rounding errors.
const NARROWEST_BIN: f64 = 1e-12;
/// Values that are all the same are drawn with bins of this fraction of their size.
const BIN_OF_CONSTANT: f64 = 0.01;
/// The size that stands in if they are all zero.
const LEAST_SIZE: f64 = 1e-9;

/// Values that agree to nine digits tie, so that rounding errors are not ranked.
const TIE: f64 = 1e-9;
/// Added to the diagonal, since an outcome that follows one input exactly would make the matrix of
/// correlations singular.
const RIDGE: f64 = 1e-10;

/// The quantile of sorted values by linear interpolation: type 7 of Hyndman and Fan (1996).
fn quantile(sorted: &[f64], probability: f64) -> f64 {
    let place = probability * sorted.len().saturating_sub(1) as f64;
    let value_at = |index: f64| sorted.get(index as usize).copied().unwrap_or(f64::NAN);
    let below = value_at(place.floor());
    let above = value_at(place.ceil());
    below + place.fract() * (above - below)
}

/// Sorts the values, and gives their 2.5%, 25%, 50%, 75% and 97.5% points.
pub fn quantiles(values: &mut [f64]) -> [f64; 5] {
    values.sort_unstable_by(f64::total_cmp);
    PROBABILITIES.map(|probability| quantile(values, probability))
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Histogram {
    /// One more than there are bins.
    edges: Vec<f64>,
    /// The percentage of the values in each bin.
    percent: Vec<f64>,
    /// Their five [`quantiles`].
    five: [f64; 5],
}

impl Histogram {
    /// The histogram of the finite values, if there are any.
    pub fn new(values: &[f64]) -> Option<Self> {
        let mut finite = values.to_vec();
        finite.retain(|value| value.is_finite());
        let five = quantiles(&mut finite);
        let low = *finite.first()?;
        let high = *finite.last()?;

        let mut width = (high - low) / BINS as f64;
        if width <= NARROWEST_BIN * high.abs() {
            width = BIN_OF_CONSTANT * high.abs().max(LEAST_SIZE);
        }
        let mut percent = vec![0.0; BINS];
        for value in &finite {
            let bin = ((value - low) / width) as usize;
            percent[bin.min(BINS - 1)] += 100.0 / finite.len() as f64;
        }

        Some(Self {
            edges: (0..=BINS).map(|k| low + k as f64 * width).collect(),
            percent,
            five,
        })
    }
}

/// A proportion, and the ends of its 95% score interval (Wilson 1927).
pub fn proportion(successes: usize, trials: usize) -> [f64; 3] {
    let successes = successes as f64;
    let trials = trials as f64;
    let z = NORMAL_975;

    let centre = successes + 0.5 * z * z;
    let half_width = z * (successes * (trials - successes) / trials + 0.25 * z * z).sqrt();
    let low = (centre - half_width) / (trials + z * z);
    let high = (centre + half_width) / (trials + z * z);
    [successes / trials, low.max(0.0), high]
}

/// Ranks about their mean, scaled to length 1, so that the dot product of two is their correlation.
fn standardised_ranks(values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));

    let mut ranks = vec![0.0; values.len()];
    let mut below = 0;
    for tied in order.chunk_by(|&a, &b| values[b] - values[a] <= TIE * values[b].abs()) {
        for &index in tied {
            ranks[index] = below as f64 + 0.5 * (tied.len() as f64 - values.len() as f64);
        }
        below += tied.len();
    }

    let length = dot(&ranks, &ranks).sqrt();
    ranks.iter().map(|rank| rank / length).collect()
}

/// The partial rank correlation of each input with the outcome, and the ends of its 95% interval by
/// Fisher's z (Marino, Hogue, Ray and Kirschner 2008). NaN where the outcome does not vary.
pub fn partial_rank_correlations(inputs: &[Vec<f64>], outcome: &[f64]) -> Vec<[f64; 3]> {
    let mut ranks: Vec<Vec<f64>> = inputs.iter().map(|one| standardised_ranks(one)).collect();
    ranks.push(standardised_ranks(outcome));
    let size = ranks.len();

    let mut correlations = Lu::new(size);
    for i in 0..size {
        for j in 0..size {
            let ridge = if i == j { RIDGE } else { 0.0 };
            correlations.entries[i * size + j] = dot(&ranks[i], &ranks[j]) + ridge;
        }
    }
    if !correlations.factor() {
        return vec![[f64::NAN; 3]; inputs.len()];
    }
    let column_of_inverse = |k: usize| {
        let mut column = unit_vector(size, k);
        correlations.solve(&mut column);
        column
    };

    // With P the inverse, the partial correlation of i and j is -P_ij / √(P_ii P_jj).
    let last = inputs.len();
    let of_outcome = column_of_inverse(last);
    let degrees_of_freedom = outcome.len() as f64 - 2.0 - inputs.len() as f64;
    let half_width = normal_quantile(0.975) / degrees_of_freedom.sqrt();
    let with_interval = |k: usize| {
        let scale = (of_outcome[last] * column_of_inverse(k)[k]).sqrt();
        let correlation = (-of_outcome[k] / scale).clamp(-1.0, 1.0);
        let z = correlation.atanh();
        [
            correlation,
            (z - half_width).tanh(),
            (z + half_width).tanh(),
        ]
    };
    (0..inputs.len()).map(with_interval).collect()
}
