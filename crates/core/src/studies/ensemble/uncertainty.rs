//! What uncertain parameters do to a model, from a seeded Latin hypercube sample.

use super::statistics::{
    Histogram, bands, normal_below, normal_quantile, partial_rank_correlations,
};
use super::{Question, Runs, band_times, r0_of};
use crate::analysis::solve;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::random::Random;
use crate::language::Settings;
use crate::solvers::{CompiledModel, Plan};
use serde::Serialize;

/// The distribution of one input.
pub struct Spread {
    /// Its name.
    pub name: String,
    /// The ends of a uniform distribution, or the middle 95% of a normal one.
    pub ends: [f64; 2],
    /// Whether it is normal. It is then cut off at zero, unless its lower end is negative.
    pub is_normal: bool,
    /// Whether that is the distribution of its logarithm.
    pub is_log: bool,
}

impl Spread {
    fn quantile(&self, share: f64) -> f64 {
        let [low, high] = self
            .ends
            .map(|end| if self.is_log { end.ln() } else { end });
        let value = if self.is_normal {
            let (mean, deviation) = (
                0.5 * (low + high),
                (high - low) / (2.0 * 1.959_963_984_540_054),
            );
            let cut = if self.is_log || low < 0.0 {
                0.0
            } else {
                normal_below(-mean / deviation)
            };
            mean + deviation * normal_quantile(cut + share * (1.0 - cut))
        } else {
            low + share * (high - low)
        };
        if self.is_log { value.exp() } else { value }
    }
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Uncertainty {
    t: Vec<f64>,
    /// The compartment's 2.5%, 25%, 50%, 75% and 97.5% points at each time.
    bands: [Vec<f64>; 5],
    r0: Option<Histogram>,
    /// The percentage of the runs with R0 above 1.
    above_one: f64,
    /// For each input, its partial rank correlation with the outcome, and the ends of its 95% interval.
    correlations: Vec<[f64; 3]>,
    /// The inputs and the outcome of each run that succeeded.
    samples: Vec<Vec<f64>>,
    outcomes: Vec<f64>,
    warnings: Vec<Diagnostic>,
}

/// Solves the model `count` times, with each input drawn from its distribution.
pub fn uncertainty(
    model: &CompiledModel,
    settings: &Settings,
    spreads: &[Spread],
    count: usize,
    seed: u64,
    question: &Question,
) -> Result<Uncertainty> {
    let (compartment, (options, t)) = (
        model.compartment(question.compartment)?,
        question.options(model)?,
    );
    if let Some(bad) = spreads.iter().find(|one| {
        !(one.ends[0] < one.ends[1] && one.quantile(0.5).is_finite())
            || one.is_log && one.ends[0] <= 0.0
    }) {
        return Err(Code::BadSpread.about(&bad.name));
    }
    let t = band_times(model, settings, compartment, &t, count)?;
    let mut runs = Runs::new(
        model,
        settings,
        &spreads
            .iter()
            .map(|one| one.name.as_str())
            .collect::<Vec<_>>(),
        count,
    )?;
    let mut random = Random::new(seed);
    let mut samples: Vec<Vec<f64>> = spreads
        .iter()
        .map(|one| {
            random
                .strata(count)
                .into_iter()
                .map(|share| one.quantile(share))
                .collect()
        })
        .collect();
    let (mut curves, mut numbers, mut outcomes) = (Vec::new(), Vec::new(), Vec::new());
    for index in 0..count {
        if index % 50 == 0 {
            (question.progress)(index as f64 / count as f64);
        }
        let values = runs.values(&|k| samples[k][index]);
        let r0 = values
            .as_ref()
            .map_or(f64::NAN, |values| r0_of(model, values).unwrap_or(f64::NAN));
        let found = runs.solved(
            index,
            values.and_then(|values| solve(&Plan::new(model, &options, &t), values, &mut [])),
        );
        outcomes.push(
            found
                .as_ref()
                .map_or(f64::NAN, |run| question.answer(model, compartment, run, r0)),
        );
        if let Some(mut run) = found {
            curves.push(run.series.swap_remove(compartment));
            numbers.extend(r0.is_finite().then_some(r0));
        }
    }
    let kept = |column: &Vec<f64>| {
        column
            .iter()
            .zip(&outcomes)
            .filter(|(_, outcome)| outcome.is_finite())
            .map(|(value, _)| *value)
            .collect::<Vec<_>>()
    };
    (samples, outcomes) = (samples.iter().map(kept).collect(), kept(&outcomes));
    Ok(Uncertainty {
        t,
        bands: bands(&curves),
        r0: Histogram::new(&numbers),
        above_one: 100.0 * numbers.iter().filter(|&&r0| r0 > 1.0).count() as f64
            / numbers.len() as f64,
        correlations: partial_rank_correlations(&samples, &outcomes),
        samples,
        outcomes,
        warnings: runs.finish(),
    })
}
