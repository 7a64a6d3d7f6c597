//! The search for the optimum. It takes a discretised problem, and goes from a first guess to
//! controls that meet Pontryagin's conditions, refining the steps and the grid on the way.

use super::descent::Descent;
use super::discretisation::{Discretisation, Trajectory};
use super::mesh::Mesh;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::studies::shared::Reporter;

/// A problem can have several local minima, such as a lockdown now and herd immunity soon. So short
/// descents start with every control held at each of these fractions of its range.
const FIRST_LEVELS: [f64; 6] = [0.0, 0.1, 0.3, 0.5, 0.75, 1.0];
/// Such a descent need only show which minimum it leads to: so many sweeps, or until the predicted
/// decrease is this fraction of the cost.
const FIRST_SWEEPS: usize = 30;
const FIRST_TOLERANCE: f64 = 1e-3;

/// The steps were chosen for other controls, so they are checked again after this many sweeps.
const SWEEPS_PER_ROUND: usize = 150;
const MOST_SWEEPS: usize = 1500;
/// A descent has settled when the predicted decrease is this fraction of the cost, near rounding.
const SETTLED: f64 = 1e-11;
/// It has also settled when so many sweeps together gain only this fraction, as on a singular arc.
const STALL_SWEEPS: usize = 20;
const STALL_GAIN: f64 = 1e-7;
/// A cost that falls to zero is measured against this fraction of the first guess's, or if that is
/// zero too, against the next number.
const LEAST_SCALE_FRACTION: f64 = 1e-6;
const LEAST_SCALE: f64 = 1e-300;

/// The error of one step while searching, and in the result.
const SEARCH_TOLERANCE: f64 = 1e-6;
const RESULT_TOLERANCE: f64 = 1e-9;
/// The grid is refined until the residual is below the first of these. A result above the second
/// is no optimum.
const TARGET_RESIDUAL: f64 = 1e-4;
const LARGEST_RESIDUAL: f64 = 1e-3;
/// The finest grid is this many times as fine as the first.
const MOST_REFINEMENT: usize = 8;

/// The fraction of a usual search that the first guess takes.
const PROGRESS_AFTER_GUESS: f64 = 0.3;
/// The rest is measured by the predicted decrease, which falls by about so many powers of ten.
const DECADES_TO_SETTLE: f64 = 10.0;

/// A trajectory with the mesh that it is on.
pub struct Solved {
    pub mesh: Mesh,
    pub trajectory: Trajectory,
}

pub struct Optimum {
    pub solved: Solved,
    pub adjoints: Vec<f64>,
    /// The excess of the Hamiltonian, as a fraction of the cost.
    pub residual: f64,
}

/// The costs that the search has passed through.
struct History {
    costs: Vec<f64>,
    least_scale: f64,
}

impl History {
    fn new(first: &Trajectory) -> Self {
        Self {
            costs: vec![first.cost],
            least_scale: LEAST_SCALE_FRACTION * first.cost_scale + LEAST_SCALE,
        }
    }

    fn scale_of(&self, trajectory: &Trajectory) -> f64 {
        trajectory.cost_scale + self.least_scale
    }
}

#[derive(PartialEq)]
enum RoundEnd {
    Settled,
    /// By the limit on sweeps or on work.
    Interrupted,
}

pub fn find_optimum(
    discretisation: &mut Discretisation,
    reporter: &mut Reporter,
) -> Result<Optimum> {
    let Solved {
        mut mesh,
        mut trajectory,
    } = first_guess(discretisation, reporter)?;
    let mut history = History::new(&trajectory);
    loop {
        let mut descent = Descent::new(discretisation, &mesh, trajectory);
        let round_end = descend_one_round(&mut descent, &mut history, reporter)?;
        let Descent {
            trajectory: reached,
            derivatives,
            ..
        } = descent;
        let residual = derivatives.hamiltonian_excess / history.scale_of(&reached);
        let must_stop = history.costs.len() >= MOST_SWEEPS || discretisation.is_out_of_work();

        let steps_before = mesh.steps.len();
        let controls = reached.controls;
        trajectory = refine_steps(
            discretisation,
            &mut mesh,
            controls.clone(),
            SEARCH_TOLERANCE,
        )?;
        let steps_sufficed = mesh.steps.len() == steps_before
            || (trajectory.cost - reached.cost).abs() < SEARCH_TOLERANCE * reached.cost_scale;
        let is_optimal_on_grid = round_end == RoundEnd::Settled && steps_sufficed;
        let grid_suffices = residual <= TARGET_RESIDUAL || mesh.refinement == MOST_REFINEMENT;

        if must_stop || (is_optimal_on_grid && grid_suffices) {
            if !steps_sufficed || !(0.0..=LARGEST_RESIDUAL).contains(&residual) {
                return Err(not_converged(discretisation.sweeps, residual));
            }
            let trajectory = refine_steps(discretisation, &mut mesh, controls, RESULT_TOLERANCE)?;
            return Ok(Optimum {
                solved: Solved { mesh, trajectory },
                adjoints: derivatives.adjoints,
                residual,
            });
        }
        if is_optimal_on_grid {
            let controls = mesh.refine_controls(&controls, discretisation.bounds.len());
            mesh = Mesh::new(discretisation.problem, 2 * mesh.refinement);
            trajectory = refine_steps(discretisation, &mut mesh, controls, SEARCH_TOLERANCE)?;
        }
    }
}

/// Every control at its lower bound, on the grid of the optimum.
pub fn baseline(discretisation: &mut Discretisation, optimum: &Optimum) -> Option<Solved> {
    let mesh = Mesh::new(discretisation.problem, optimum.solved.mesh.refinement);
    with_constant_controls(discretisation, mesh, 0.0, RESULT_TOLERANCE)
}

/// Each control held at the fraction `level` of its range.
fn with_constant_controls(
    discretisation: &mut Discretisation,
    mut mesh: Mesh,
    level: f64,
    tolerance: f64,
) -> Option<Solved> {
    let at_level = |[low, high]: &[f64; 2]| low + level * (high - low);
    let values: Vec<f64> = discretisation.bounds.iter().map(at_level).collect();
    let controls = values.repeat(mesh.nodes.len());
    let trajectory = discretisation.forward_refining(&mut mesh, controls, tolerance)?;
    Some(Solved { mesh, trajectory })
}

/// The best end of the short descents from constant controls.
fn first_guess(discretisation: &mut Discretisation, reporter: &mut Reporter) -> Result<Solved> {
    let mut guesses = Vec::new();
    for (index, level) in FIRST_LEVELS.into_iter().enumerate() {
        reporter.report(PROGRESS_AFTER_GUESS * index as f64 / FIRST_LEVELS.len() as f64)?;
        let mesh = Mesh::new(discretisation.problem, 1);
        let start = with_constant_controls(discretisation, mesh, level, SEARCH_TOLERANCE);
        let Some(Solved {
            mut mesh,
            trajectory,
        }) = start
        else {
            continue;
        };

        let mut descent = Descent::new(discretisation, &mesh, trajectory);
        for _ in 0..FIRST_SWEEPS {
            reporter.poll()?;
            let can_gain =
                descent.predicted_decrease() > FIRST_TOLERANCE * descent.trajectory.cost_scale;
            if !can_gain || descent.discretisation.is_out_of_work() || !descent.step() {
                break;
            }
        }

        let controls = descent.trajectory.controls;
        if let Ok(trajectory) = refine_steps(discretisation, &mut mesh, controls, SEARCH_TOLERANCE)
        {
            guesses.push(Solved { mesh, trajectory });
        }
    }
    guesses
        .into_iter()
        .min_by(|a, b| a.trajectory.cost.total_cmp(&b.trajectory.cost))
        .ok_or_else(|| why_unsolved(discretisation))
}

fn descend_one_round(
    descent: &mut Descent,
    history: &mut History,
    reporter: &mut Reporter,
) -> Result<RoundEnd> {
    let first = history.costs.len();
    let last = (first + SWEEPS_PER_ROUND).min(MOST_SWEEPS);
    loop {
        let predicted = descent.predicted_decrease();
        let scale = history.scale_of(&descent.trajectory);
        let done = (scale / predicted).log10() / DECADES_TO_SETTLE;
        reporter.report(PROGRESS_AFTER_GUESS + (1.0 - PROGRESS_AFTER_GUESS) * done)?;

        let sweeps = history.costs.len();
        if sweeps >= last || descent.discretisation.is_out_of_work() {
            return Ok(RoundEnd::Interrupted);
        }
        let has_stalled = sweeps > first + STALL_SWEEPS
            && history.costs[sweeps - STALL_SWEEPS] - descent.trajectory.cost < STALL_GAIN * scale;
        if predicted <= SETTLED * scale || has_stalled || !descent.step() {
            return Ok(RoundEnd::Settled);
        }
        history.costs.push(descent.trajectory.cost);
    }
}

fn refine_steps(
    discretisation: &mut Discretisation,
    mesh: &mut Mesh,
    controls: Vec<f64>,
    tolerance: f64,
) -> Result<Trajectory> {
    let trajectory = discretisation.forward_refining(mesh, controls, tolerance);
    trajectory.ok_or_else(|| why_unsolved(discretisation))
}

/// Why a forward pass gave no trajectory.
fn why_unsolved(discretisation: &Discretisation) -> Diagnostic {
    if discretisation.is_out_of_work() {
        let millions = limits::WORK / 1e6;
        Code::ControlTooLarge.beyond(millions as usize)
    } else if discretisation.is_too_coarse {
        Code::HorizonTooLong.report()
    } else {
        Code::CostNotFinite.report()
    }
}

fn not_converged(sweeps: usize, residual: f64) -> Diagnostic {
    let hundredths_of_a_percent = (1e4 * residual.min(1.0)).ceil();
    Code::NotConverged
        .report()
        .number("count", sweeps as f64)
        .number("percent", hundredths_of_a_percent / 100.0)
}
