//! Fitting a model to counts, and measuring how far it is from them.

mod errors;
mod formula_series;
mod loss;
mod problem;
mod search;
mod uncertainty;

use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::named::Named;
use crate::language::Settings;
use crate::solvers::CompiledModel;
pub use errors::{Errors, Grade};
pub use loss::Loss;
use problem::Problem;
use serde::Serialize;

/// The data, and what may move to meet it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FitOptions {
    /// The times of the observations, in rising order.
    pub t: Vec<f64>,
    /// Each observed formula with its values, NaN for a gap. `increase(…)` is a formula's rise since the time before,
    /// and `infections` is the count of new infections since the start.
    pub observed: Vec<(String, Vec<f64>)>,
    /// The parameters and initial values to estimate. With none, the model is only compared with the data.
    pub free: Vec<String>,
    /// What to minimise.
    pub loss: Loss,
    /// The first time to use.
    pub from: Option<f64>,
    /// The last time to use.
    pub to: Option<f64>,
    /// How many of the last times to keep out of the fit, and test it on.
    pub holdout: usize,
    /// The seed of the global search.
    pub seed: u64,
    /// Told now and then what share of the work is done.
    pub progress: Option<fn(f64)>,
}

/// The best values, and how far they can be trusted.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fit {
    /// The estimates, by the names that were given.
    pub parameters: Named<f64>,
    /// Infinite where the data cannot determine the value.
    pub standard_errors: Named<f64>,
    /// 95% intervals, within each range.
    pub intervals: Named<[f64; 2]>,
    /// The sum of squares, or the negative log-likelihood.
    pub loss: f64,
    /// Akaike's criterion, from the whole likelihood, so that it compares the three losses too.
    pub aic: f64,
    /// The k of the negative binomial, whose variance is μ + μ²/k.
    pub dispersion: Option<f64>,
    /// R0 at the estimates, if the model has one.
    pub r0: Option<Estimate>,
    /// The errors at the times that were fitted.
    #[serde(flatten)]
    pub errors: Errors,
    /// The errors at the times that were held out.
    pub held_out: Option<Errors>,
    /// The model at every given time; NaN where an increase has no time before it.
    pub fitted: Named<Vec<f64>>,
    /// The observation less the model at every given time; NaN where either is missing.
    pub residuals: Named<Vec<f64>>,
    /// Each formula as a curve to draw.
    pub curves: Named<Curve>,
    /// Remarks on the model and the fit.
    pub warnings: Vec<Diagnostic>,
}

/// A value with its 95% interval.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Estimate {
    /// The value.
    pub value: f64,
    /// Its interval.
    pub interval: [f64; 2],
}

/// A fitted curve with its 95% confidence band.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Curve {
    /// The times.
    pub t: Vec<f64>,
    /// The curve.
    pub value: Vec<f64>,
    /// The lower edge of the band.
    pub low: Vec<f64>,
    /// Its upper edge.
    pub high: Vec<f64>,
}

/// Estimates the free values from data, by a seeded global search and then Levenberg and Marquardt's method.
pub fn fit(model: &CompiledModel, settings: &Settings, options: &FitOptions) -> Result<Fit> {
    let problem = Problem::new(model, settings, options)?;
    let best = search::best(&problem)?;
    let spread = uncertainty::Spread::new(&problem, &best)?;
    let (run, fitted) = problem.run(&best.point, &options.t, 1e-10)?;
    let mut warnings = [problem.warnings().to_vec(), run.warnings].concat();
    warnings.dedup();
    warnings.extend((!best.converged).then(|| Code::FitUnfinished.report()));

    let values = problem.values(&best.point);
    let mut intervals = Vec::new();
    for ((free, &(symbol, value)), (&error, &u)) in problem
        .free
        .iter()
        .zip(&values)
        .zip(spread.errors.iter().zip(&best.point))
    {
        let about = |code: Code| code.about(&model.input_name(symbol)).number("value", value);
        let code = match () {
            _ if error.is_infinite() => Some(Code::Undetermined),
            _ if free.is_on_bound(u) => Some(Code::OnBound),
            _ => (spread.reach * error > value.abs()).then_some(Code::PoorlyDetermined),
        };
        code.into_iter()
            .for_each(|code| warn(&mut warnings, about(code)));
        intervals.push([
            (value - spread.reach * error).max(free.range[0]),
            (value + spread.reach * error).min(free.range[1]),
        ]);
    }
    let by_input = |at: usize| problem.free[at].name.clone();
    let (count, loss) = (problem.fitted.len() as f64, options.loss);
    let value = loss.total(&problem.pairs(&fitted, &problem.fitted), best.dispersion);
    Ok(Fit {
        parameters: values
            .iter()
            .enumerate()
            .map(|(at, &(_, value))| (by_input(at), value))
            .collect(),
        standard_errors: spread
            .errors
            .iter()
            .enumerate()
            .map(|(at, &error)| (by_input(at), error))
            .collect(),
        intervals: intervals
            .into_iter()
            .enumerate()
            .map(|(at, interval)| (by_input(at), interval))
            .collect(),
        loss: value,
        aic: loss.aic(value, count, values.len() as f64),
        dispersion: (loss == Loss::NegativeBinomial).then_some(best.dispersion),
        r0: spread.r0(&problem),
        errors: Errors::new(&problem, &fitted, &problem.fitted),
        held_out: (options.holdout > 0).then(|| Errors::new(&problem, &fitted, &problem.held_out)),
        curves: spread.curves(&problem)?,
        residuals: options
            .observed
            .iter()
            .zip(&fitted)
            .map(|((name, data), model)| {
                let residuals = data.iter().zip(model).map(|(y, model)| y - model);
                (name.clone(), residuals.collect())
            })
            .collect(),
        fitted: options
            .observed
            .iter()
            .map(|(name, _)| name.clone())
            .zip(fitted)
            .collect(),
        warnings,
    })
}
