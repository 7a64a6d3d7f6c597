//! Finding every branch. It takes a family of models, searches for all the equilibria at some
//! values of the parameter, and gives the curves through them, each once.

use super::curve::{Curve, Seed};
use super::equations::{BranchEquations, Coordinate, fraction_at};
use super::results::SpecialKind;
use crate::analysis::{self, Equilibrium, EquilibriumKind, Snapshot};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::studies::shared::{Family, Reporter};

/// The range is cut into this many cells, and searched once in each.
const CELLS: u32 = 16;
/// Where in its cell: off the middle, to avoid the round values at which a model is degenerate.
const PLACE_IN_CELL: f64 = 0.47;
/// It is also searched just inside each end, for a branch that only enters the range there.
const NEAR_ENDS: [f64; 2] = [0.9991, 0.0031];
/// A branch that is born at a crossing may be too short to hold any of those seeds. So there are
/// searches at these relative distances from each crossing.
const BESIDE_CROSSING: [f64; 2] = [-1e-4, 1e-4];
/// A diagram with more curves could not be read.
const MOST_CURVES: usize = 24;

/// The fractions of the study's work that are done after the first searches and after the curves.
const PROGRESS_AFTER_SEEDS: f64 = 0.3;
pub const PROGRESS_AFTER_CURVES: f64 = 0.8;

pub fn find_curves<'a>(
    family: &'a Family<'a>,
    warnings: &mut Vec<Diagnostic>,
    reporter: &mut Reporter,
) -> Result<Vec<Curve<'a>>> {
    let mut seeds = first_seeds(family, warnings, reporter)?;
    let mut curves: Vec<Curve> = Vec::new();
    let mut next = 0;
    while next < seeds.len() && curves.len() < MOST_CURVES {
        let done = next as f64 / seeds.len() as f64;
        let span = PROGRESS_AFTER_CURVES - PROGRESS_AFTER_SEEDS;
        reporter.report(PROGRESS_AFTER_SEEDS + span * done)?;

        let seed = &seeds[next];
        next += 1;
        if curves.iter().any(|curve| curve.contains(seed)) {
            continue;
        }
        let equations = equations_through(family, seed, &seeds);
        if let Some(curve) = Curve::trace(equations, seed, warnings, reporter)? {
            seeds.extend(seeds_beside_crossings(&curve, warnings, reporter)?);
            curves.push(curve);
        }
    }
    Ok(curves)
}

/// The equilibria across the range. A search that fails is passed over, unless they all do.
fn first_seeds(
    family: &Family,
    warnings: &mut Vec<Diagnostic>,
    reporter: &mut Reporter,
) -> Result<Vec<Seed>> {
    let in_cell = |cell| (f64::from(cell) + PLACE_IN_CELL) / f64::from(CELLS);
    let fractions: Vec<f64> = (0..CELLS).map(in_cell).chain(NEAR_ENDS).collect();

    let mut seeds = Vec::new();
    let mut failures = Vec::new();
    for (index, &fraction) in fractions.iter().enumerate() {
        reporter.report(PROGRESS_AFTER_SEEDS * index as f64 / fractions.len() as f64)?;
        match seeds_at(family, fraction, warnings) {
            Ok(found) => seeds.extend(found),
            Err(failure) => failures.push(failure),
        }
    }
    if failures.len() == fractions.len() {
        return Err(failures.swap_remove(0));
    }
    Ok(seeds)
}

fn seeds_beside_crossings(
    curve: &Curve,
    warnings: &mut Vec<Diagnostic>,
    reporter: &mut Reporter,
) -> Result<Vec<Seed>> {
    let mut seeds = Vec::new();
    for critical in &curve.critical_points {
        if critical.kind != SpecialKind::Transcritical {
            continue;
        }
        for offset in BESIDE_CROSSING {
            reporter.poll()?;
            let fraction = fraction_at(&critical.point) * (1.0 + offset);
            if fraction < 1.0
                && let Ok(found) = seeds_at(curve.equations.family, fraction, warnings)
            {
                seeds.extend(found);
            }
        }
    }
    Ok(seeds)
}

fn seeds_at(family: &Family, fraction: f64, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Seed>> {
    let model = family.model;
    if model.delays().is_some() {
        return seeds_with_delays(family, fraction, warnings);
    }
    let found = analysis::stability(model, &family.settings_at(family.value(fraction)))?;
    if !found.complete {
        warn(warnings, Code::SearchIncomplete.report());
    }

    let seed = |equilibrium: &Equilibrium| {
        let value_of = |i| equilibrium.state.get(model.name(i)).copied().unwrap_or(0.0);
        Seed {
            fraction,
            state: (0..model.size()).map(value_of).collect(),
            is_endemic: equilibrium.kind == EquilibriumKind::Endemic,
        }
    };
    Ok(found.equilibria.iter().map(seed).collect())
}

/// The same without the characteristic roots, which would be most of the work.
fn seeds_with_delays(
    family: &Family,
    fraction: f64,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Seed>> {
    let snapshot = Snapshot::new(family.model, &family.settings_at(family.value(fraction)))?;
    let equilibria = analysis::find_equilibria(&snapshot)?;
    for warning in equilibria.warnings {
        let is_new = !warnings.iter().any(|known| known.code() == warning.code());
        if is_new && !warning.is(Code::NothingInfected) {
            warnings.push(warning);
        }
    }
    if !equilibria.found.complete {
        warn(warnings, Code::SearchIncomplete.report());
    }

    let infected = &snapshot.structure.infected;
    let seed = |state: Vec<f64>| Seed {
        fraction,
        is_endemic: infected.iter().any(|&i| state[i] > 0.0),
        state,
    };
    Ok(equilibria.found.states.into_iter().map(seed).collect())
}

/// The equations of the branch through `seed`. The scale of each compartment is its largest size
/// among the seeds of the same kind.
fn equations_through<'a>(
    family: &'a Family<'a>,
    seed: &Seed,
    seeds: &[Seed],
) -> BranchEquations<'a> {
    let coordinate = |compartment: usize| {
        let scale = seeds
            .iter()
            .filter(|other| other.is_endemic == seed.is_endemic)
            .map(|other| other.state[compartment])
            .fold(0.0, f64::max);
        Coordinate { compartment, scale }
    };
    let occupied = (0..family.model.size()).filter(|&i| seed.state[i] > 0.0);
    BranchEquations {
        family,
        is_endemic: seed.is_endemic,
        coordinates: occupied.map(coordinate).collect(),
    }
}
