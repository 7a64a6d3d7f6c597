//! A fixed step has no error estimate of its own, so an adaptive run judges its answer.

use super::driver::DEFAULT_STEP;
use super::{Extras, Solution, SolverOptions, solve_with};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::linalg::largest;
use crate::language::Values;
use crate::solvers::CompiledModel;

pub fn solve_judged<'m>(
    model: &'m CompiledModel,
    values: Values<'m>,
    options: &SolverOptions,
    times: &[f64],
    extras: &Extras,
) -> Result<Solution> {
    if options.method.is_adaptive() {
        return solve_with(model, values, options, times, extras);
    }
    let result = solve_with(model, values.clone(), options, times, extras);
    if result.as_ref().is_err_and(|error| !error.has("time")) {
        return result;
    }
    let last = times[times.len() - 1];
    let judged: Vec<f64> = times
        .iter()
        .copied()
        .step_by(times.len().div_ceil(1000))
        .chain([last])
        .collect();
    let loose = SolverOptions {
        rtol: Some(1e-6),
        ..SolverOptions::default()
    };
    let step = options.step.unwrap_or(DEFAULT_STEP);
    match (
        result,
        solve_with(model, values, &loose, &judged, &Extras::default()),
    ) {
        (result, Err(error)) if error.is(Code::TooManySteps) || error.is(Code::Chatter) => result,
        (result, Ok(reference))
            if reference
                .warnings
                .iter()
                .any(|warning| warning.is(Code::Underflow)) =>
        {
            result
        }
        (_, Err(error)) => Err(error),
        (Err(error), Ok(_)) => Err(error.recast(Code::StepTooLong).number("step", step)),
        (Ok(mut run), Ok(reference)) => {
            judge(model, &run, &reference, step)?
                .into_iter()
                .for_each(|warning| warn(&mut run.warnings, warning));
            Ok(run)
        }
    }
}

/// Refuses a run that has left the true solution behind, and warns of one that is off by more than 5% of a peak.
fn judge(
    model: &CompiledModel,
    run: &Solution,
    reference: &Solution,
    step: f64,
) -> Result<Option<Diagnostic>> {
    let size = |i: usize| largest(&reference.series[i]).max(reference.peaks[i].0);
    let overall = (0..model.size()).map(size).fold(0.0, f64::max);
    let mut worst: Option<(f64, &str, f64)> = None;
    for (i, (got, want)) in run.series.iter().zip(&reference.series).enumerate() {
        let (name, scale) = (model.name(i), size(i).max(1e-9 * overall));
        let runaway = got
            .iter()
            .position(|y| !y.is_finite() || y.abs() > 100.0 * overall && overall > 0.0);
        if let Some(row) = runaway {
            return Err(Code::StepTooLong
                .about(name)
                .number("time", run.t[row])
                .number("step", step));
        }
        for (&t, want) in reference.t.iter().zip(want) {
            let error = (got[run.t.partition_point(|&time| time <= t) - 1] - want).abs() / scale;
            if error > worst.map_or(0.05, |worst| worst.0) && error.is_finite() {
                worst = Some((error, name, t));
            }
        }
    }
    Ok(worst.map(|(error, name, t)| {
        Code::StepInaccurate
            .about(name)
            .number("time", t)
            .number("step", step)
            .number("percent", (100.0 * error).round())
    }))
}
