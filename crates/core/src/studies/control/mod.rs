//! Optimal control. `problem` compiles it, `radau` and `passes` give a cost and its gradient, `descent` lowers the
//! cost, and `search` decides when the result is an optimum.

mod descent;
mod mesh;
mod passes;
mod problem;
mod radau;
mod search;
mod strategies;

use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::Machine;
use crate::base::named::Named;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, SolverOptions};
use mesh::Mesh;
use passes::{Passes, Path};
use problem::Problem;
use serde::Serialize;
pub use strategies::strategies;

/// Which problem to solve.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ControlOptions {
    /// The horizon, in place of the model's own.
    pub until: Option<f64>,
    /// The controls to use, if not all. The others stay at their lower bounds.
    pub controls: Option<Vec<String>>,
    /// Told now and then how near the search is to its end.
    pub progress: Option<fn(f64)>,
}

/// Controls that meet Pontryagin's necessary conditions. The baseline has every control at its lower bound.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OptimalControl {
    /// The integral of the running cost, plus the terminal cost.
    pub cost: f64,
    /// The same for the baseline.
    pub baseline_cost: f64,
    /// The part of the cost that is the controls' own: what it would lose if they were at their lower bounds.
    pub spent: f64,
    /// The hosts' new infections.
    pub infections: f64,
    /// The same for the baseline.
    pub baseline_infections: f64,
    /// The baseline's infections less those under the controls.
    pub averted: f64,
    /// The times, between which each control is a straight line. That of a timed change comes twice.
    #[serde(skip)]
    pub t: Vec<f64>,
    /// Each control at those times.
    #[serde(skip)]
    pub controls: Named<Vec<f64>>,
    /// Each compartment at those times.
    #[serde(skip)]
    pub series: Named<Vec<f64>>,
    /// The same for the baseline.
    #[serde(skip)]
    pub baseline: Named<Vec<f64>>,
    /// The adjoint of each compartment at those times.
    #[serde(skip)]
    pub adjoints: Named<Vec<f64>>,
    /// How far the Hamiltonian lies above its least value, integrated over time, as a share of the cost.
    pub residual: f64,
    /// The sweeps that were made.
    pub iterations: usize,
    /// Remarks on the model and the result.
    pub warnings: Vec<Diagnostic>,
}

/// The state at each node of the grid, node after node.
fn at_nodes(mesh: &Mesh, path: &Path, n: usize) -> Vec<f64> {
    let mut rows = vec![0.0; n * mesh.nodes.len()];
    for (step, states) in mesh.steps.iter().zip(path.states.chunks_exact(3 * n)) {
        if step.ends[0] == mesh.nodes[step.node] {
            rows[step.node * n..][..n].copy_from_slice(&states[..n]);
        }
        rows[(step.node + 1) * n..][..n].copy_from_slice(&states[2 * n..]);
    }
    rows
}

/// The new infections along a path, and what is spent on its controls.
fn totals(passes: &mut Passes, mesh: &Mesh, path: &Path) -> [f64; 2] {
    let (problem, mut sums) = (passes.problem, [0.0; 2]);
    let (n, mut machine) = (
        problem.start.len(),
        Machine::new(&problem.reported, &problem.phases[0].constants),
    );
    for (step, states) in mesh.steps.iter().zip(path.states.chunks_exact(3 * n)) {
        let h = passes.place(mesh, step, &path.controls, states[n..].split_at(n).into());
        machine.set_constants(&problem.phases[step.phase].constants);
        for ((stage, t), weight) in passes
            .radau
            .stages
            .iter_mut()
            .zip(passes.radau.times)
            .zip(radau::WEIGHTS)
        {
            machine.run(t, stage);
            sums.iter_mut()
                .zip(machine.outputs())
                .for_each(|(sum, rate)| *sum += h * weight * rate);
            problem
                .controls
                .iter()
                .for_each(|&(symbol, [low, _])| stage[symbol] = low);
            machine.run(t, stage);
            sums[1] -= h * weight * machine.output(1);
        }
    }
    sums
}

/// Finds the controls that minimise the model's cost. If the search does not converge, that is an error.
pub fn optimal_control(
    model: &CompiledModel,
    settings: &Settings,
    options: &ControlOptions,
) -> Result<OptimalControl> {
    let solver = SolverOptions {
        until: options.until,
        ..SolverOptions::default()
    };
    let horizon = solver
        .output_times(&model.time, model.size())?
        .pop()
        .unwrap_or(model.time.end);
    let mut values = Values::new(model, settings)?;
    let problem = Problem::new(model, &mut values, horizon)?;
    let find = |name: &String| {
        model
            .find(name)
            .filter(|i| model.objective.controls.contains(i))
            .ok_or_else(|| Code::NotAControl.about(name))
    };
    let used = options
        .controls
        .as_ref()
        .map(|names| names.iter().map(find).collect::<Result<Vec<_>>>())
        .transpose()?;
    let bounds = |&(symbol, [low, high]): &(usize, [f64; 2])| {
        [
            low,
            if used.as_ref().is_none_or(|used| used.contains(&symbol)) {
                high
            } else {
                low
            },
        ]
    };
    let mut passes = Passes::new(&problem, problem.controls.iter().map(bounds).collect());
    // The ordinary solver words a fault of the equations better.
    let explain = |error: Diagnostic| {
        crate::analysis::simulate(model, settings, &solver)
            .err()
            .unwrap_or(error)
    };
    let found = search::optimum(&mut passes, &|share| {
        options.progress.into_iter().for_each(|tell| tell(share))
    })
    .map_err(explain)?;
    let (plain_mesh, plain) = search::baseline(&mut passes, &found)
        .ok_or_else(|| explain(Code::CostNotFinite.report()))?;

    let (n, compartments) = (model.size(), (0..model.size()).collect::<Vec<_>>());
    let columns = |symbols: &[usize], rows: &[f64]| -> Named<Vec<f64>> {
        let column = |k: usize| rows[k..].iter().step_by(symbols.len()).copied().collect();
        symbols
            .iter()
            .enumerate()
            .map(|(k, &symbol)| (model.name(symbol).to_owned(), column(k)))
            .collect()
    };
    let series = columns(&compartments, &at_nodes(&found.mesh, &found.path, n));
    for (name, column) in series.iter() {
        let depth = -1e-6 * crate::base::linalg::largest(column) - passes.radau.floor;
        if let Some(row) = column.iter().position(|&y| y < depth) {
            warn(
                &mut values.warnings,
                Code::Negative
                    .about(name)
                    .number("time", found.mesh.nodes[row]),
            );
        }
    }
    let [infections, spent] = totals(&mut passes, &found.mesh, &found.path);
    let [baseline_infections, _] = totals(&mut passes, &plain_mesh, &plain);
    Ok(OptimalControl {
        cost: found.path.cost,
        baseline_cost: plain.cost,
        spent,
        infections,
        baseline_infections,
        averted: baseline_infections - infections,
        controls: columns(&model.objective.controls, &found.path.controls),
        series,
        baseline: columns(&compartments, &at_nodes(&plain_mesh, &plain, n)),
        adjoints: columns(&compartments, &found.adjoints),
        residual: found.residual,
        iterations: passes.sweeps,
        t: found.mesh.nodes,
        warnings: values.warnings,
    })
}
