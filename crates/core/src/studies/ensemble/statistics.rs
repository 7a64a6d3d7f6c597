//! Quantiles, histograms and partial rank correlations.

use crate::base::linalg::Lu;
use crate::base::roots::crossing;
use serde::Serialize;

/// The value below which a share of the sorted values lie, by linear interpolation.
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * sorted.len().saturating_sub(1) as f64;
    let at = |index: f64| sorted.get(index as usize).copied().unwrap_or(f64::NAN);
    at(place.floor()) + place.fract() * (at(place.ceil()) - at(place.floor()))
}

/// The 2.5%, 25%, 50%, 75% and 97.5% points.
pub fn five_points(values: &mut [f64]) -> [f64; 5] {
    values.sort_unstable_by(f64::total_cmp);
    [0.025, 0.25, 0.5, 0.75, 0.975].map(|share| quantile(values, share))
}

/// The same for each row of some equally long curves, as five curves.
pub fn bands(curves: &[Vec<f64>]) -> [Vec<f64>; 5] {
    let at_row =
        |row: usize| five_points(&mut curves.iter().map(|curve| curve[row]).collect::<Vec<_>>());
    let points: Vec<[f64; 5]> = (0..curves.first().map_or(0, Vec::len))
        .map(at_row)
        .collect();
    std::array::from_fn(|k| points.iter().map(|five| five[k]).collect())
}

pub fn normal_below(z: f64) -> f64 {
    0.5 * libm::erfc(-z / std::f64::consts::SQRT_2)
}

pub fn normal_quantile(share: f64) -> f64 {
    crossing(10.0, 30.0, &|z| normal_below(z - 20.0) > share) - 20.0
}

#[derive(Debug, Serialize)]
pub struct Histogram {
    /// One more than there are bins.
    edges: Vec<f64>,
    /// The percentage of the values in each bin.
    percent: Vec<f64>,
    five: [f64; 5],
}

impl Histogram {
    /// None if no value is finite.
    pub fn new(values: &[f64]) -> Option<Self> {
        const BINS: usize = 30;
        let mut known: Vec<f64> = values
            .iter()
            .copied()
            .filter(|value| value.is_finite())
            .collect();
        let five = five_points(&mut known);
        let (low, high) = (*known.first()?, *known.last()?);
        let width = Some((high - low) / BINS as f64)
            .filter(|width| *width > 1e-12 * high.abs())
            .unwrap_or(0.01 * high.abs().max(1e-9));
        let mut percent = vec![0.0; BINS];
        known.iter().for_each(|value| {
            percent[(((value - low) / width) as usize).min(BINS - 1)] += 100.0 / known.len() as f64
        });
        Some(Self {
            edges: (0..=BINS).map(|k| low + k as f64 * width).collect(),
            percent,
            five,
        })
    }
}

/// Ranks about their mean, scaled to length 1. Values that agree to nine digits tie, so that rounding is not ranked.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
    let (mut ranks, mut below) = (vec![0.0; values.len()], 0);
    for tie in order.chunk_by(|&a, &b| values[b] - values[a] <= 1e-9 * values[b].abs()) {
        tie.iter().for_each(|&at| {
            ranks[at] = below as f64 + 0.5 * (tie.len() as f64 - values.len() as f64)
        });
        below += tie.len();
    }
    let length = ranks.iter().map(|rank| rank * rank).sum::<f64>().sqrt();
    ranks.iter().map(|rank| rank / length).collect()
}

/// The partial rank correlation of each input with the outcome, and its 95% interval by Fisher's z (Marino, Hogue,
/// Ray and Kirschner 2008). NaN where the outcome does not vary.
pub fn partial_rank_correlations(inputs: &[Vec<f64>], outcome: &[f64]) -> Vec<[f64; 3]> {
    let columns: Vec<Vec<f64>> = inputs
        .iter()
        .map(Vec::as_slice)
        .chain([outcome])
        .map(ranks)
        .collect();
    let (p, mut correlations) = (inputs.len(), Lu::new(columns.len()));
    for (at, entry) in correlations.entries.iter_mut().enumerate() {
        let (a, b) = (at / (p + 1), at % (p + 1));
        // An outcome that follows one input exactly would make the matrix singular.
        *entry = columns[a]
            .iter()
            .zip(&columns[b])
            .map(|(a, b)| a * b)
            .sum::<f64>()
            + if a == b { 1e-10 } else { 0.0 };
    }
    let is_regular = correlations.factor();
    let inverse = |k: usize| {
        let mut column: Vec<f64> = (0..=p)
            .map(|j| {
                if is_regular {
                    f64::from(j == k)
                } else {
                    f64::NAN
                }
            })
            .collect();
        correlations.solve(&mut column);
        column
    };
    let (last, reach) = (
        inverse(p),
        normal_quantile(0.975) / (outcome.len() as f64 - 2.0 - p as f64).sqrt(),
    );
    let interval = |value: f64| {
        [
            value,
            (value.atanh() - reach).tanh(),
            (value.atanh() + reach).tanh(),
        ]
    };
    (0..p)
        .map(|k| interval((-last[k] / (last[p] * inverse(k)[k]).sqrt()).clamp(-1.0, 1.0)))
        .collect()
}
