//! What uncertain parameters do to a model. It takes a distribution for each, draws a seeded Latin
//! hypercube sample (McKay, Beckman and Conover 1979), and gives a compartment's bands, the
//! distribution of R0, and each parameter's partial rank correlation with an outcome.

use super::bands::{band_times, bands};
use super::outcome::{Measure, OutcomeOptions, R0OfRuns};
use super::runs::{Inputs, RunLog};
use super::statistics::{Histogram, partial_rank_correlations};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::random::Random;
use crate::language::Settings;
use crate::solvers::{CompiledModel, Plan};
use crate::studies::shared::{Listener, NORMAL_975, Reporter, normal_cdf, normal_quantile};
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
    fn is_valid(&self) -> bool {
        let [low, high] = self.ends;
        low < high && self.quantile(0.5).is_finite() && (!self.is_log || low > 0.0)
    }

    fn quantile(&self, probability: f64) -> f64 {
        let [low, high] = if self.is_log {
            self.ends.map(f64::ln)
        } else {
            self.ends
        };
        let value = if self.is_normal {
            let mean = 0.5 * (low + high);
            let deviation = (high - low) / (2.0 * NORMAL_975);
            let is_truncated = !self.is_log && low >= 0.0;
            let cut_off = if is_truncated {
                normal_cdf(-mean / deviation)
            } else {
                0.0
            };
            mean + deviation * normal_quantile(cut_off + probability * (1.0 - cut_off))
        } else {
            low + probability * (high - low)
        };
        if self.is_log { value.exp() } else { value }
    }

    /// One column of a Latin hypercube.
    fn sample(&self, random: &mut Random, count: usize) -> Vec<f64> {
        let probabilities = random.strata(count);
        probabilities.iter().map(|&p| self.quantile(p)).collect()
    }
}

/// What follows from the spread of some inputs.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Uncertainty {
    t: Vec<f64>,
    /// The compartment's 2.5%, 25%, 50%, 75% and 97.5% points at each time.
    bands: [Vec<f64>; 5],
    r0: Option<Histogram>,
    /// The percentage of the runs with R0 above 1.
    above_one: f64,
    /// Each input's partial rank correlation with the outcome, and the ends of its 95% interval.
    correlations: Vec<[f64; 3]>,
    /// For each input, its value in each run that has an outcome.
    samples: Vec<Vec<f64>>,
    /// The outcome of each of those runs.
    outcomes: Vec<f64>,
    /// If R0 here is the periodic number, the model's period at its present values.
    period: Option<f64>,
    warnings: Vec<Diagnostic>,
}

/// Solves the model `count` times, with each input drawn from its distribution.
pub fn uncertainty(
    model: &CompiledModel,
    settings: &Settings,
    spreads: &[Spread],
    count: usize,
    seed: u64,
    options: &OutcomeOptions,
    listener: Listener,
) -> Result<Uncertainty> {
    let measure = Measure::new(model, options)?;
    if let Some(invalid) = spreads.iter().find(|spread| !spread.is_valid()) {
        return Err(Code::BadSpread.about(&invalid.name));
    }
    let t = band_times(model, settings, &measure, count)?;
    let names: Vec<&str> = spreads.iter().map(|spread| spread.name.as_str()).collect();
    let mut inputs = Inputs::new(model, settings, &names, count)?;
    let r0_of_runs = R0OfRuns::new(&measure, settings, count)?;
    let mut log = RunLog::new(&inputs, count);

    let mut random = Random::new(seed);
    let mut hypercube = Vec::new();
    for spread in spreads {
        hypercube.push(spread.sample(&mut random, count));
    }

    let mut reporter = Reporter::new(listener);
    let mut curves = Vec::new();
    let mut all_r0 = Vec::new();
    let mut samples = vec![Vec::new(); spreads.len()];
    let mut outcomes = Vec::new();
    for index in 0..count {
        reporter.report(index as f64 / count as f64)?;
        let Some(values) = log.record(index, inputs.values(&|k| hypercube[k][index])) else {
            continue;
        };
        let r0 = r0_of_runs.at(values.clone()).unwrap_or(f64::NAN);
        let result = measure.solve(&Plan::new(model, &measure.solver, &t), values);
        let Some(run) = log.record_solution(index, result) else {
            continue;
        };

        let outcome = measure.of(&run, r0);
        if outcome.is_finite() {
            outcomes.push(outcome);
            for (kept, drawn) in samples.iter_mut().zip(&hypercube) {
                kept.push(drawn[index]);
            }
        }
        if r0.is_finite() {
            all_r0.push(r0);
        }
        curves.push(measure.curve(&run));
    }

    let above_one = all_r0.iter().filter(|&&r0| r0 > 1.0).count();
    Ok(Uncertainty {
        t,
        bands: bands(&curves),
        r0: Histogram::new(&all_r0),
        above_one: 100.0 * above_one as f64 / all_r0.len() as f64,
        correlations: partial_rank_correlations(&samples, &outcomes),
        samples,
        outcomes,
        period: r0_of_runs.period(),
        warnings: r0_of_runs.finish(log.finish())?,
    })
}
