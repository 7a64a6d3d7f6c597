//! From a first guess to controls that meet Pontryagin's conditions, refining the steps and the grid on the way.

use super::descent::Descent;
use super::mesh::Mesh;
use super::passes::{Passes, Path};
use crate::base::diagnostic::{Code, Result};

const INTERVALS: usize = 200;
/// The grid is refined at most to this many times as fine.
const FINEST: usize = 8;
const FIRST_SWEEPS: usize = 30;
const MOST_SWEEPS: usize = 1500;
/// The residual that is aimed at, and the largest that passes for an optimum.
const AIM: f64 = 1e-4;
const ACCEPTED: f64 = 1e-3;
/// The error of one step while searching, and in the result.
const ROUGH: f64 = 1e-6;
const FINE: f64 = 1e-9;

pub struct Found {
    pub mesh: Mesh,
    pub path: Path,
    pub adjoints: Vec<f64>,
    pub residual: f64,
}

/// Each control held at one share of its range.
fn steady(passes: &mut Passes, parts: usize, share: f64, tolerance: f64) -> Option<(Mesh, Path)> {
    let mut mesh = Mesh::new(passes.problem, INTERVALS, parts);
    let values: Vec<f64> = passes
        .bounds
        .iter()
        .map(|[low, high]| low + share * (high - low))
        .collect();
    let controls = values.repeat(mesh.nodes.len());
    passes
        .adapt(&mut mesh, controls, tolerance)
        .map(|path| (mesh, path))
}

/// Every control at its lower bound, on the grid of `found`.
pub fn baseline(passes: &mut Passes, found: &Found) -> Option<(Mesh, Path)> {
    let phases = passes.problem.phases.len();
    let parts = (found.mesh.nodes.len() - phases)
        / (Mesh::new(passes.problem, INTERVALS, 1).nodes.len() - phases);
    steady(passes, parts, 0.0, FINE)
}

/// Lockdown now or herd immunity soon: a problem can have several valleys. So a short descent is made from each of
/// several steady levels, and the search goes on from the best.
fn first_guess(passes: &mut Passes) -> Option<(Mesh, Path)> {
    let descend = |share: f64| {
        let (mut mesh, path) = steady(passes, 1, share, ROUGH)?;
        let mut descent = Descent::new(passes, &mesh, path);
        (0..FIRST_SWEEPS).all(|_| {
            descent.possible_fall() > 1e-3 * descent.path.size
                && !descent.passes.is_spent()
                && descent.step()
        });
        let controls = descent.path.controls;
        passes
            .adapt(&mut mesh, controls, ROUGH)
            .map(|path| (mesh, path))
    };
    [0.0, 0.1, 0.3, 0.5, 0.75, 1.0]
        .into_iter()
        .filter_map(descend)
        .min_by(|a, b| a.1.cost.total_cmp(&b.1.cost))
}

pub fn optimum(passes: &mut Passes, progress: &dyn Fn(f64)) -> Result<Found> {
    let lost = |passes: &Passes| match passes.is_spent() {
        true => Code::ControlTooLarge.beyond((1e-6 * crate::base::limits::WORK) as usize),
        false if passes.is_too_coarse => Code::HorizonTooLong.report(),
        false => Code::CostNotFinite.report(),
    };
    let (mut mesh, mut path) = first_guess(passes).ok_or_else(|| lost(passes))?;
    let (least_size, mut history, mut parts) = (1e-6 * path.size + 1e-300, vec![path.cost], 1);
    loop {
        let (mut descent, before) = (Descent::new(passes, &mesh, path), history.len());
        // The steps were chosen for other controls, so they are looked at again after each round.
        let last = (before + 150).min(MOST_SWEEPS);
        let is_settled = loop {
            let (fall, size) = (descent.possible_fall(), descent.path.size + least_size);
            progress(((size / fall).log10() / 10.0).clamp(0.0, 1.0));
            if history.len() >= last || descent.passes.is_spent() {
                break false;
            }
            let is_creeping = history.len() > before + 20
                && history[history.len() - 20] - descent.path.cost < 1e-7 * size;
            if fall <= 1e-11 * size || is_creeping || !descent.step() {
                break true;
            }
            history.push(descent.path.cost);
        };
        let residual = descent.slopes.excess / (descent.path.size + least_size);
        let (
            Descent {
                path:
                    Path {
                        mut controls,
                        cost,
                        size,
                        ..
                    },
                slopes,
                ..
            },
            steps,
        ) = (descent, mesh.steps.len());
        let is_over = history.len() >= MOST_SWEEPS || passes.is_spent();
        path = passes
            .adapt(&mut mesh, controls.clone(), ROUGH)
            .ok_or_else(|| lost(passes))?;
        let is_resolved = steps == mesh.steps.len() || (path.cost - cost).abs() < 1e-6 * size;
        if is_over || is_settled && is_resolved && (residual <= AIM || parts == FINEST) {
            if !(0.0..=ACCEPTED).contains(&residual) || !is_resolved {
                return Err(Code::NotConverged
                    .report()
                    .number("count", passes.sweeps as f64)
                    .number("percent", (1e4 * residual.min(1.0)).ceil() / 100.0));
            }
            let path = passes
                .adapt(&mut mesh, controls, FINE)
                .ok_or_else(|| lost(passes))?;
            return Ok(Found {
                mesh,
                path,
                adjoints: slopes.adjoints,
                residual,
            });
        }
        if is_settled && is_resolved {
            (controls, parts) = (mesh.doubled(&controls, passes.bounds.len()), 2 * parts);
            mesh = Mesh::new(passes.problem, INTERVALS, parts);
            path = passes
                .adapt(&mut mesh, controls, ROUGH)
                .ok_or_else(|| lost(passes))?;
        }
    }
}
