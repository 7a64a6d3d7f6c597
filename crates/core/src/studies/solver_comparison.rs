//! The fixed-step methods side by side. It takes a compartment and a step, and gives each method's
//! values with their errors against an accurate solution.

use crate::analysis::{Simulation, compartment_or_family, simulate};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::linalg::largest;
use crate::language::Settings;
use crate::solvers::{CompiledModel, Method, SolverOptions};
use serde::Serialize;

const METHODS: [Method; 4] = [Method::Euler, Method::Heun, Method::Rk4, Method::Rk5];
/// One unit of time is long enough for the methods to differ visibly.
const DEFAULT_STEP: f64 = 1.0;
/// A chart shows no more. With a shorter step, only every so many steps are compared.
const MOST_POINTS: u32 = 1000;
/// A point within this fraction of a step of the horizon is the horizon but for rounding.
const HORIZON_MARGIN: f64 = 1e-6;
/// The tolerance of the accurate solution, near the best that the adaptive methods can reach.
const REFERENCE_RTOL: f64 = 1e-13;

/// The fixed-step methods beside an accurate solution.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SolverComparison {
    /// Points of the methods' own grid.
    t: Vec<f64>,
    accurate: Vec<f64>,
    methods: Vec<MethodResult>,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct MethodResult {
    #[cfg_attr(test, ts(as = "Method"))]
    method: &'static str,
    values: Vec<f64>,
    /// The size of the error at each point.
    errors: Vec<f64>,
    largest: f64,
    /// The largest error as a percentage of the compartment's peak.
    percent: f64,
    evaluations: usize,
    failure: Option<Diagnostic>,
}

impl MethodResult {
    fn new(method: Method, run: &Simulation, values: Vec<f64>, accurate: &[f64]) -> Self {
        let error = |(value, accurate): (&f64, &f64)| (value - accurate).abs();
        let errors: Vec<f64> = values.iter().zip(accurate).map(error).collect();
        let largest_error = largest(&errors);
        Self {
            method: method.name(),
            values,
            errors,
            largest: largest_error,
            percent: 100.0 * largest_error / largest(accurate),
            evaluations: run.stats.evaluations,
            failure: None,
        }
    }
}

/// Compares one compartment, or the sum of a family, at the step and the horizon of `options`.
pub fn compare_solvers(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
    compartment: &str,
) -> Result<SolverComparison> {
    let members = compartment_or_family(model, compartment)?;
    options.check()?;
    let horizon = options.until.unwrap_or(model.time.end);
    let step = options.step.unwrap_or(DEFAULT_STEP);
    let on_grid = SolverOptions {
        times: Some(grid(model.time.start, horizon, step)),
        ..SolverOptions::default()
    };

    let reference_options = SolverOptions {
        rtol: Some(REFERENCE_RTOL),
        ..on_grid.clone()
    };
    let reference = simulate(model, settings, &reference_options)?;
    let accurate = reference.total(model, &members);

    let mut methods = Vec::new();
    for method in METHODS {
        let options = SolverOptions {
            method,
            step: Some(step),
            ..on_grid.clone()
        };
        methods.push(match simulate(model, settings, &options) {
            Ok(run) => MethodResult::new(method, &run, run.total(model, &members), &accurate),
            Err(failure) => MethodResult {
                method: method.name(),
                failure: Some(failure),
                ..MethodResult::default()
            },
        });
    }

    Ok(SolverComparison {
        t: reference.t,
        accurate,
        methods,
    })
}

/// Times at which steps end, so that no interpolation adds to a method's error, and the horizon.
fn grid(start: f64, horizon: f64, step: f64) -> Vec<f64> {
    let steps = (horizon - start) / step;
    let spacing = step * (steps / f64::from(MOST_POINTS)).ceil().max(1.0);
    let mut times: Vec<f64> = (0..=MOST_POINTS)
        .map(|k| start + f64::from(k) * spacing)
        .take_while(|&t| t < horizon - HORIZON_MARGIN * step)
        .collect();
    times.push(horizon);
    times
}
