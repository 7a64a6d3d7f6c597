//! The fixed-step methods at one step, each against an accurate solution.

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::linalg::largest;
use crate::language::Settings;
use crate::solvers::{CompiledModel, Method, SolverOptions};
use serde::Serialize;

const MOST_POINTS: f64 = 1000.0;

#[derive(Debug, Serialize)]
pub struct Comparison {
    /// Points of the methods' own grid.
    t: Vec<f64>,
    accurate: Vec<f64>,
    /// Euler, Heun, RK4 and RK5.
    methods: Vec<Attempt>,
}

#[derive(Debug, Default, Serialize)]
struct Attempt {
    values: Vec<f64>,
    /// The size of the error at each point.
    errors: Vec<f64>,
    largest: f64,
    /// The largest error as a percentage of the compartment's peak.
    percent: f64,
    evaluations: usize,
    failure: Option<Diagnostic>,
}

/// Compares one compartment at the step and the horizon of `options`.
pub fn compare_solvers(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
    compartment: &str,
) -> Result<Comparison> {
    let name = model.name(model.compartment(compartment)?);
    let (start, end, step) = (
        model.time.start,
        options.until.unwrap_or(model.time.end),
        options.step.unwrap_or(1.0),
    );
    options.check()?;
    let stride = step * ((end - start) / step / MOST_POINTS).ceil().max(1.0);
    let grid = (0..=MOST_POINTS as u32)
        .map(|k| start + f64::from(k) * stride)
        .take_while(|&t| t < end - 1e-6 * step);
    let times = Some(grid.chain([end]).collect());
    let exact = crate::analysis::simulate(
        model,
        settings,
        &SolverOptions {
            times: times.clone(),
            rtol: Some(1e-13),
            ..Default::default()
        },
    )?;
    let accurate = exact.series[name].clone();
    let attempt = |method| match crate::analysis::simulate(
        model,
        settings,
        &SolverOptions {
            times: times.clone(),
            method,
            step: Some(step),
            ..Default::default()
        },
    ) {
        Err(failure) => Attempt {
            failure: Some(failure),
            ..Attempt::default()
        },
        Ok(run) => {
            let errors: Vec<f64> = run.series[name]
                .iter()
                .zip(&accurate)
                .map(|(got, want)| (got - want).abs())
                .collect();
            let (values, most) = (run.series[name].clone(), largest(&errors));
            Attempt {
                values,
                errors,
                largest: most,
                percent: 100.0 * most / largest(&accurate),
                evaluations: run.stats.evaluations,
                failure: None,
            }
        }
    };
    let methods = [Method::Euler, Method::Heun, Method::Rk4, Method::Rk5]
        .map(attempt)
        .into();
    Ok(Comparison {
        t: exact.t,
        accurate,
        methods,
    })
}
