//! The analysis in closed form beside the one in numbers, for the report. It takes a model and its
//! settings, and gives both, with the numerical equilibria that the formulas describe.

use crate::analysis::derive::{Derivation, GeneralEntries, derive_trees};
use crate::analysis::{Equilibrium, EquilibriumKind, Stability, stability};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::Settings;
use crate::solvers::CompiledModel;
use serde::Serialize;

/// The search's state and the formula's agree far more closely than this if they are one state.
const SAME_STATE_TOLERANCE: f64 = 1e-6;

/// A derivation, and the equilibria that the numerical search found.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct WorkedAnalysis {
    /// With the tree of each formula.
    derivation: Derivation,
    /// The next-generation method by general entries, for a model with groups.
    general: Option<GeneralEntries>,
    stability: Option<Stability>,
    /// Why there is no `stability`.
    failure: Option<Diagnostic>,
    /// For each equilibrium of `stability`, whether it is the derivation's disease-free one.
    is_derived_disease_free: Vec<bool>,
}

/// Derives the formulas and finds the equilibria. The formulas stand even if the search fails.
pub fn worked_analysis(model: &CompiledModel, settings: &Settings) -> Result<WorkedAnalysis> {
    let (derivation, general) = derive_trees(model, settings)?;
    let found = stability(model, settings);

    let mut is_derived_disease_free = Vec::new();
    if let Ok(found) = &found {
        for equilibrium in &found.equilibria {
            is_derived_disease_free.push(has_derived_state(equilibrium, &derivation));
        }
    }

    Ok(WorkedAnalysis {
        general,
        derivation,
        failure: found.as_ref().err().cloned(),
        stability: found.ok(),
        is_derived_disease_free,
    })
}

/// A model may have several disease-free equilibria, and only one of them is derived.
fn has_derived_state(equilibrium: &Equilibrium, derivation: &Derivation) -> bool {
    if equilibrium.known_kind != Some(EquilibriumKind::DiseaseFree) {
        return false;
    }
    let mut derived = derivation.equilibria.iter();
    let disease_free = derived.find(|one| one.kind == EquilibriumKind::DiseaseFree);
    let Some(formulas) = disease_free.and_then(|one| one.state.as_ref()) else {
        return false;
    };

    equilibrium.state.iter().all(|(name, &value)| {
        let expected = formulas.get(name).and_then(|formula| formula.value);
        expected.is_some_and(|expected| (expected - value).abs() <= SAME_STATE_TOLERANCE * value)
    })
}
