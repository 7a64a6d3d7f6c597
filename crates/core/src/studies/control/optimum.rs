//! The study itself. It has the optimum found, and gives it beside the baseline, with the
//! infections and the spending of each.

use super::discretisation::Discretisation;
use super::problem::Problem;
use super::radau::B;
use super::search::{Solved, baseline, find_optimum};
use crate::analysis::simulate;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::Machine;
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, SolverOptions};
use crate::studies::shared::{Listener, Reporter};
use serde::Serialize;

/// A compartment is negative if it lies below zero by more than this fraction of its largest size,
/// which is well above the error of the steps.
const NEGATIVE: f64 = 1e-6;

/// Which problem to solve.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ControlOptions {
    /// The horizon, in place of the model's own.
    pub until: Option<f64>,
    /// The controls to use, if not all. The others stay at their lower bounds.
    pub controls: Option<Vec<String>>,
    /// Told now and then how near the search is to its end. To use a closure, or to cancel, see
    /// [`Model::optimal_control_with_progress`](crate::Model::optimal_control_with_progress).
    pub progress: Option<fn(f64)>,
}

/// Controls that meet Pontryagin's necessary conditions. The baseline has every control at its
/// lower bound.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OptimalControl {
    /// The integral of the running cost, plus the terminal cost.
    pub cost: f64,
    /// The same for the baseline.
    pub baseline_cost: f64,
    /// The part of the cost that is the controls' own: what it would lose if they were at their
    /// lower bounds.
    pub spent: f64,
    /// The hosts' new infections.
    pub infections: f64,
    /// The same for the baseline.
    pub baseline_infections: f64,
    /// The baseline's infections less those under the controls.
    pub averted: f64,
    /// The times, between which each control is a straight line. That of a timed change comes
    /// twice.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Float64Array"))]
    pub t: Vec<f64>,
    /// Each control at those times.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Record<string, Float64Array>"))]
    pub controls: Named<Vec<f64>>,
    /// Each compartment at those times.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Record<string, Float64Array>"))]
    pub series: Named<Vec<f64>>,
    /// The same for the baseline.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Record<string, Float64Array>"))]
    pub baseline: Named<Vec<f64>>,
    /// The adjoint of each compartment at those times.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Record<string, Float64Array>"))]
    pub adjoints: Named<Vec<f64>>,
    /// How far the Hamiltonian lies above its least value, integrated over time, as a fraction of
    /// the cost.
    pub residual: f64,
    /// The sweeps that were made.
    pub iterations: usize,
    /// Remarks on the model and the result.
    pub warnings: Vec<Diagnostic>,
}

/// Finds the controls that minimise the model's cost. If the search does not converge, that is an
/// error.
pub fn optimal_control(
    model: &CompiledModel,
    settings: &Settings,
    options: &ControlOptions,
    listener: Listener,
) -> Result<OptimalControl> {
    let solver = SolverOptions {
        until: options.until,
        ..SolverOptions::default()
    };
    let times = solver.output_times(&model.time, model.size())?;
    let horizon = times.last().copied().unwrap_or(model.time.end);
    let mut values = Values::new(model, settings)?;
    let problem = Problem::new(model, &mut values, horizon)?;
    let bounds = bounds_in_force(model, &problem, options)?;
    let mut discretisation = Discretisation::new(&problem, bounds);

    // The ordinary solver words a fault of the equations better.
    let explain = |error: Diagnostic| {
        if error.is(Code::Cancelled) {
            return error;
        }
        simulate(model, settings, &solver).err().unwrap_or(error)
    };
    let mut reporter = Reporter::new(listener).with_callback(options.progress);
    let optimum = find_optimum(&mut discretisation, &mut reporter).map_err(explain)?;
    let uncontrolled = baseline(&mut discretisation, &optimum)
        .ok_or_else(|| explain(Code::CostNotFinite.report()))?;
    let best = optimum.solved;

    let compartments: Vec<usize> = (0..model.size()).collect();
    let series_of = |solved| columns(model, &compartments, &states_at_nodes(solved, model.size()));
    let series = series_of(&best);
    let mut warnings = values.warnings;
    warn_of_negatives(
        &series,
        &best.mesh.nodes,
        discretisation.radau.floor,
        &mut warnings,
    );

    let totals = Totals::along(&best, &mut discretisation);
    let baseline_totals = Totals::along(&uncontrolled, &mut discretisation);
    Ok(OptimalControl {
        cost: best.trajectory.cost,
        baseline_cost: uncontrolled.trajectory.cost,
        spent: totals.spent,
        infections: totals.infections,
        baseline_infections: baseline_totals.infections,
        averted: baseline_totals.infections - totals.infections,
        controls: columns(model, &model.objective.controls, &best.trajectory.controls),
        series,
        baseline: series_of(&uncontrolled),
        adjoints: columns(model, &compartments, &optimum.adjoints),
        residual: optimum.residual,
        iterations: discretisation.sweeps,
        t: best.mesh.nodes,
        warnings,
    })
}

/// The bounds of each control. One that is not to be used is held at its lower bound.
fn bounds_in_force(
    model: &CompiledModel,
    problem: &Problem,
    options: &ControlOptions,
) -> Result<Vec<[f64; 2]>> {
    let controls = &problem.controls;
    let Some(names) = &options.controls else {
        return Ok(controls.iter().map(|control| control.bounds).collect());
    };

    let mut bounds: Vec<_> = controls
        .iter()
        .map(|control| [control.bounds[0]; 2])
        .collect();
    for name in names {
        let symbol = model.find(name);
        let Some(k) = controls
            .iter()
            .position(|control| Some(control.symbol) == symbol)
        else {
            return Err(Code::NotAControl.about(name));
        };
        bounds[k] = controls[k].bounds;
    }
    Ok(bounds)
}

/// The state at each node of the grid, node after node.
fn states_at_nodes(Solved { mesh, trajectory }: &Solved, size: usize) -> Vec<f64> {
    let mut rows = vec![0.0; size * mesh.nodes.len()];
    for (step, states) in mesh.steps.iter().zip(trajectory.steps(size)) {
        if step.start == mesh.nodes[step.node] {
            rows[step.node * size..][..size].copy_from_slice(states.start);
        }
        // The last step of the interval writes this last.
        rows[(step.node + 1) * size..][..size].copy_from_slice(states.end());
    }
    rows
}

/// The columns, by name, of a table that has one value for each of `symbols` in each row.
fn columns(model: &CompiledModel, symbols: &[usize], rows: &[f64]) -> Named<Vec<f64>> {
    let column = |(k, &symbol): (usize, &usize)| {
        let values = rows[k..].iter().step_by(symbols.len()).copied().collect();
        (model.name(symbol).to_owned(), values)
    };
    symbols.iter().enumerate().map(column).collect()
}

fn warn_of_negatives(
    series: &Named<Vec<f64>>,
    t: &[f64],
    floor: f64,
    warnings: &mut Vec<Diagnostic>,
) {
    for (name, values) in series.iter() {
        let lowest = -NEGATIVE * largest(values) - floor;
        if let Some(row) = values.iter().position(|&y| y < lowest) {
            warn(warnings, Code::Negative.about(name).number("time", t[row]));
        }
    }
}

/// Integrals along a trajectory.
struct Totals {
    infections: f64,
    /// The running cost, less what it would be on the same states with no controls.
    spent: f64,
}

impl Totals {
    fn along(Solved { mesh, trajectory }: &Solved, discretisation: &mut Discretisation) -> Self {
        const INCIDENCE: usize = 0;
        const COST: usize = 1;

        let problem = discretisation.problem;
        let mut machine = Machine::new(&problem.incidence_and_cost, &problem.phases[0].constants);
        let mut infections = 0.0;
        let mut spent = 0.0;
        for (step, states) in mesh.steps.iter().zip(trajectory.steps(problem.size())) {
            discretisation.load_step(mesh, step, &trajectory.controls, states.stages);
            machine.set_constants(&problem.phases[step.phase].constants);
            let radau = &mut discretisation.radau;
            for (j, stage) in radau.stages.iter_mut().enumerate() {
                let weight = step.length() * B[j];
                machine.run(radau.times[j], stage);
                infections += weight * machine.output(INCIDENCE);
                spent += weight * machine.output(COST);

                for control in &problem.controls {
                    stage[control.symbol] = control.bounds[0];
                }
                machine.run(radau.times[j], stage);
                spent -= weight * machine.output(COST);
            }
        }
        Self { infections, spent }
    }
}
