//! The error check of a fixed-step run. A fixed step has no error estimate of its own, so its
//! result is compared with an adaptive reference run. It comes out as it is, with a warning, or as
//! an error that blames the step.

use super::options::SolverOptions;
use super::plan::Plan;
use super::solution::Solution;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::linalg::largest;

/// The reference need only be far better than the errors that are reported.
const REFERENCE_TOLERANCE: f64 = 1e-6;

/// About how many of the output times are compared, at most.
const COMPARED_ROWS: usize = 1000;

/// An error of more than this share of a compartment's peak gets a warning.
const NOTABLE_ERROR: f64 = 0.05;

/// A value this many times the largest of the true solution has left that solution behind.
const RUNAWAY: f64 = 100.0;

/// A compartment that stays below this share of the largest is measured against that share.
const NEGLIGIBLE_SIZE: f64 = 1e-9;

/// Checks the `result` of a fixed-step run of `plan`. `run_reference` solves the same problem by
/// the plan that it is given.
pub fn check_fixed_step(
    plan: &Plan,
    result: Result<Solution>,
    run_reference: &dyn Fn(&Plan) -> Result<Solution>,
) -> Result<Solution> {
    // The step can be blamed only for what befalls a compartment at some time in the run.
    let may_be_the_step = |error: &Diagnostic| error.has("time") && error.has("name");
    if result.as_ref().is_err_and(|error| !may_be_the_step(error)) {
        return result;
    }

    let stride = plan.times.len().div_ceil(COMPARED_ROWS);
    let mut times: Vec<f64> = plan.times.iter().copied().step_by(stride).collect();
    times.push(plan.horizon());
    let options = SolverOptions {
        rtol: Some(REFERENCE_TOLERANCE),
        ..SolverOptions::default()
    };
    let reference = run_reference(&Plan::new(plan.model, &options, &times));
    if is_inconclusive(&reference) {
        return result;
    }

    // If the reference fails too, the fault is the model's. If it does not, it is the step's.
    let reference = reference?;
    let step = plan.options.fixed_step();
    let mut run = result.map_err(|error| error.recast(Code::StepTooLong).number("step", step))?;
    if let Some(warning) = compare(plan, &run, &reference)? {
        warn(&mut run.warnings, warning);
    }
    Ok(run)
}

/// Whether the reference met a limit of the adaptive method, which says nothing of a fixed step.
fn is_inconclusive(reference: &Result<Solution>) -> bool {
    match reference {
        Ok(run) => run.warnings.iter().any(|one| one.is(Code::Underflow)),
        Err(error) => error.is(Code::TooManySteps) || error.is(Code::Chatter),
    }
}

/// Refuses a run that has run away, and gives a warning for one with a notable error.
fn compare(plan: &Plan, run: &Solution, reference: &Solution) -> Result<Option<Diagnostic>> {
    let model = plan.model;
    let blame = |code: Code, compartment: usize, t: f64| {
        code.about(model.name(compartment))
            .number("time", t)
            .number("step", plan.options.fixed_step())
    };
    let size = |i: usize| largest(&reference.series[i]).max(reference.peaks[i].height);
    let overall_size = (0..model.size()).map(size).fold(0.0, f64::max);
    let has_run_away =
        |y: &f64| !y.is_finite() || (y.abs() > RUNAWAY * overall_size && overall_size > 0.0);

    let mut worst_error = NOTABLE_ERROR;
    let mut worst_place = None;
    for (i, series) in run.series.iter().enumerate() {
        if let Some(row) = series.iter().position(has_run_away) {
            return Err(blame(Code::StepTooLong, i, run.t[row]));
        }
        let scale = size(i).max(NEGLIGIBLE_SIZE * overall_size);
        for (&t, true_value) in reference.t.iter().zip(&reference.series[i]) {
            let row = run.t.partition_point(|&time| time <= t) - 1;
            let error = (series[row] - true_value).abs() / scale;
            if error > worst_error && error.is_finite() {
                worst_error = error;
                worst_place = Some((i, t));
            }
        }
    }
    Ok(worst_place.map(|(compartment, t)| {
        blame(Code::StepInaccurate, compartment, t).number("percent", (100.0 * worst_error).round())
    }))
}
