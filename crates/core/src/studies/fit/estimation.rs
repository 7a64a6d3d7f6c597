//! The study itself. It has the minimum found, and gives the estimates with their intervals and
//! warnings, the errors, and the curves to draw.

use super::covariance::Covariance;
use super::errors::Errors;
use super::free::FreeValue;
use super::loss::{Loss, Pair};
use super::observations::{Observation, SeriesKind};
use super::options::FitOptions;
use super::problem::{Accuracy, Prediction, Problem};
use super::results::{Curve, Estimate, Fit};
use super::search::minimise;
use crate::analysis;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::named::Named;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use crate::studies::shared::{Listener, Reporter, difference};

/// Enough for a smooth curve across a chart.
const CURVE_INTERVALS: u32 = 240;

/// Estimates the free values from data, by a seeded global search and then Levenberg and
/// Marquardt's method.
pub fn fit(
    model: &CompiledModel,
    settings: &Settings,
    options: &FitOptions,
    listener: Listener,
) -> Result<Fit> {
    let problem = Problem::new(model, settings, options)?;
    let mut reporter = Reporter::new(listener).with_callback(options.progress);
    let minimum = minimise(&problem, &mut reporter)?;
    reporter.poll()?;
    let covariance = Covariance::new(&problem, &minimum);
    let prediction = problem.predict(&minimum.point, &options.t, Accuracy::FINE)?;
    let curves = curves(&problem, &minimum.point, &covariance, &mut reporter)?;

    let mut warnings = [problem.warnings(), &prediction.warnings].concat();
    warnings.dedup();
    if !minimum.has_converged {
        warnings.push(Code::FitUnfinished.report());
    }
    let mut estimates = Vec::new();
    for (k, free) in problem.free.iter().enumerate() {
        let estimate = FreeEstimate::new(free, minimum.point[k], k, &covariance);
        if let Some(warning) = estimate.warning(model) {
            warn(&mut warnings, warning);
        }
        estimates.push(estimate);
    }

    let r0 = r0(&problem, &covariance);
    if r0.is_some() {
        warnings.extend(left_out_of_r0(&problem, &minimum.point));
    }

    let observations = &problem.observations;
    let pair = |observation| problem.pair(&prediction, observation);
    let pairs: Vec<Pair> = observations.fitted.iter().map(pair).collect();
    let loss = options.loss.total(&pairs, minimum.dispersion);
    let errors_at = |observations: &[Observation]| errors(&problem, &prediction, observations);
    let residuals = |series: usize| {
        let (_, data) = &options.observed[series];
        difference(data, &prediction.series[series])
    };
    Ok(Fit {
        parameters: by_free_value(&estimates, |estimate| estimate.value),
        standard_errors: by_free_value(&estimates, |estimate| estimate.standard_error),
        intervals: by_free_value(&estimates, FreeEstimate::interval),
        loss,
        aic: options.loss.aic(loss, pairs.len(), estimates.len()),
        dispersion: (options.loss == Loss::NegativeBinomial).then_some(minimum.dispersion),
        r0,
        periodic_r0: periodic_r0(&problem, &covariance),
        errors: errors_at(&observations.fitted),
        held_out: (options.holdout > 0).then(|| errors_at(&observations.held_out)),
        fitted: by_series(options, |series| prediction.series[series].clone()),
        residuals: by_series(options, residuals),
        curves,
        warnings,
    })
}

/// The estimate of one free value.
struct FreeEstimate<'a> {
    free: &'a FreeValue,
    value: f64,
    standard_error: f64,
    /// Half its 95% interval, before that is cut to its range.
    half_width: f64,
    is_on_bound: bool,
}

impl<'a> FreeEstimate<'a> {
    /// Free value `k`, at the coordinate `u`.
    fn new(free: &'a FreeValue, u: f64, k: usize, covariance: &Covariance) -> Self {
        let standard_error = covariance.standard_error(k);
        Self {
            free,
            value: free.value(u),
            standard_error,
            half_width: covariance.critical_value * standard_error,
            is_on_bound: free.is_on_bound(u),
        }
    }

    fn interval(&self) -> [f64; 2] {
        let [low, high] = self.free.range;
        [
            (self.value - self.half_width).max(low),
            (self.value + self.half_width).min(high),
        ]
    }

    fn warning(&self, model: &CompiledModel) -> Option<Diagnostic> {
        let code = if self.standard_error.is_infinite() {
            Code::Undetermined
        } else if self.is_on_bound {
            Code::OnBound
        } else if self.half_width > self.value.abs() {
            Code::PoorlyDetermined
        } else {
            return None;
        };
        let name = model.input_name(self.free.symbol);
        Some(code.about(&name).number("value", self.value))
    }
}

fn by_free_value<'a, T>(
    estimates: &[FreeEstimate<'a>],
    part: impl Fn(&FreeEstimate<'a>) -> T,
) -> Named<T> {
    let entry = |estimate: &FreeEstimate<'a>| (estimate.free.name.clone(), part(estimate));
    estimates.iter().map(entry).collect()
}

fn by_series<T>(options: &FitOptions, value_of: impl Fn(usize) -> T) -> Named<T> {
    let all = options.observed.iter().enumerate();
    all.map(|(series, (name, _))| (name.clone(), value_of(series)))
        .collect()
}

fn errors(problem: &Problem, prediction: &Prediction, observations: &[Observation]) -> Errors {
    let pairs_of = |series: usize| {
        observations
            .iter()
            .filter(|observation| observation.series == series)
            .map(|observation| problem.pair(prediction, observation))
            .collect()
    };
    Errors::new(&by_series(problem.options, pairs_of))
}

fn r0(problem: &Problem, covariance: &Covariance) -> Option<Estimate> {
    let mut r0_at = |point: &[f64]| {
        let r0 = analysis::r0_value(problem.model, &problem.settings_at(point)).ok()?;
        Some(vec![r0])
    };
    covariance.intervals(&mut r0_at)?.pop()
}

fn periodic_r0(problem: &Problem, covariance: &Covariance) -> Option<Estimate> {
    let mut r0_at = |point: &[f64]| {
        let r0 = analysis::periodic_value(problem.model, &problem.settings_at(point))?;
        Some(vec![r0])
    };
    covariance.intervals(&mut r0_at)?.pop()
}

/// The warnings that name the events of which R0 takes no account.
fn left_out_of_r0(problem: &Problem, point: &[f64]) -> Vec<Diagnostic> {
    let snapshot = analysis::Snapshot::new(problem.model, &problem.settings_at(point));
    let mut warnings = snapshot.map_or(Vec::new(), |snapshot| snapshot.warnings);
    let codes = [
        Code::RepeatLeftOut,
        Code::TriggerLeftOut,
        Code::TriggerAtStart,
    ];
    warnings.retain(|warning| codes.iter().any(|&code| warning.is(code)));
    warnings
}

/// Each series with its confidence band. A level is drawn smoothly from the start; an increase has
/// values only at the times of the data.
fn curves(
    problem: &Problem,
    point: &[f64],
    covariance: &Covariance,
    reporter: &mut Reporter,
) -> Result<Named<Curve>> {
    let start = problem.model.time.start;
    let data_times = &problem.options.t;
    let span = data_times[data_times.len() - 1] - start;
    let even_grid: Vec<f64> = (0..=CURVE_INTERVALS)
        .map(|k| start + span * f64::from(k) / f64::from(CURVE_INTERVALS))
        .collect();
    let smooth_times = problem.with_turning_points(point, &even_grid);

    let kinds = &problem.observations.kinds;
    let mut curves: Vec<Option<Curve>> = vec![None; kinds.len()];
    for (kind, t) in [
        (SeriesKind::Level, &smooth_times),
        (SeriesKind::Increase, data_times),
    ] {
        if !kinds.contains(&kind) {
            continue;
        }
        reporter.poll()?;
        let mut all_series = |point: &[f64]| {
            let prediction = problem.predict(point, t, Accuracy::FINE).ok()?;
            Some(prediction.series.concat())
        };
        let estimates = covariance.intervals(&mut all_series).unwrap_or_default();
        for (series, estimates) in estimates.chunks(t.len()).enumerate() {
            if kinds[series] == kind {
                curves[series] = Some(curve(t, estimates));
            }
        }
    }

    let named = problem.options.observed.iter().zip(curves);
    Ok(named
        .filter_map(|((name, _), curve)| Some((name.clone(), curve?)))
        .collect())
}

fn curve(t: &[f64], estimates: &[Estimate]) -> Curve {
    Curve {
        t: t.to_vec(),
        value: estimates.iter().map(|one| one.value).collect(),
        low: estimates.iter().map(|one| one.interval[0]).collect(),
        high: estimates.iter().map(|one| one.interval[1]).collect(),
    }
}
