//! The infections that interventions avert. It takes some runs, of which the first is the baseline,
//! and gives each one's new infections and how many fewer they are than the baseline's.

use crate::analysis::{Simulation, compartment_or_family};
use crate::base::diagnostic::Result;
use crate::solvers::CompiledModel;
use serde::Serialize;

/// The new infections of one run, up to its horizon.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct InfectionCount {
    /// How many there are. NaN if the run failed.
    pub infections: f64,
    /// The baseline's less these. NaN if either run failed.
    pub averted: f64,
}

/// Counts the infections in the population of `compartment`, or in those of a family.
///
/// So those of vectors are not added to those of hosts. Each run must have tallied its infections.
/// One that failed is `None`.
pub fn infections_averted(
    runs: &[Option<(&CompiledModel, &Simulation)>],
    compartment: &str,
) -> Result<Vec<InfectionCount>> {
    let mut totals = Vec::new();
    for run in runs {
        totals.push(match run {
            Some((model, run)) => infections_in_population(model, run, compartment)?,
            None => f64::NAN,
        });
    }

    let against_baseline = |&infections: &f64| InfectionCount {
        infections,
        averted: totals[0] - infections,
    };
    Ok(totals.iter().map(against_baseline).collect())
}

fn infections_in_population(
    model: &CompiledModel,
    run: &Simulation,
    compartment: &str,
) -> Result<f64> {
    let compartments = compartment_or_family(model, compartment)?;
    let Ok(structure) = model.structure() else {
        return Ok(0.0);
    };
    let Some(tallies) = &run.infections else {
        return Ok(0.0);
    };
    let population_of = |i: usize| {
        let mut populations = structure.populations.iter();
        populations.position(|members| members.contains(&i))
    };

    let populations: Vec<_> = compartments.into_iter().map(population_of).collect();
    let mut total = 0.0;
    for i in (0..model.size()).filter(|&i| populations.contains(&population_of(i))) {
        total += tallies.get(model.name(i)).unwrap_or(&0.0);
    }
    Ok(total)
}
