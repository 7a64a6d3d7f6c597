//! The whole derivation: its parts in turn, a second try under assumptions where a general formula
//! fails, and a warning for each part that has no closed form.

use super::groups::GeneralEntries;
use super::next_generation::NextGeneration;
use super::pontryagin::{jump_in_state, obstacle_to_conditions};
use super::results::{Derivation, DerivedEquilibrium, Equation, Trees};
use super::worksheet::{Assume, MOST_COMPARTMENTS, Worksheet};
use crate::analysis::{self, EquilibriumKind};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::limits;
use crate::language::Settings;
use crate::solvers::CompiledModel;

/// The most strains whose endemic equilibria are sought. Each has a budget of its own.
const MOST_STRAINS: usize = 6;

/// Derives R0, the equilibria and the Jacobian as formulas.
pub fn derive(model: &CompiledModel, settings: &Settings) -> Result<Derivation> {
    Ok(derivation(model, settings, Trees::Dropped)?.0)
}

/// The same, with the tree of each formula beside its LaTeX when it is serialised, and the
/// general entries of a model with groups.
pub fn derive_trees(
    model: &CompiledModel,
    settings: &Settings,
) -> Result<(Derivation, Option<GeneralEntries>)> {
    derivation(model, settings, Trees::Kept)
}

fn derivation(
    model: &CompiledModel,
    settings: &Settings,
    trees: Trees,
) -> Result<(Derivation, Option<GeneralEntries>)> {
    let mut sheet = Worksheet::new(model, settings, Assume::Nothing, trees)?;
    let structure = model.structure()?;
    let (jacobian, delayed_jacobians) = sheet.general_jacobians().unzip();
    let new_infections = sheet.new_infections();
    let totals = sheet.totals();
    let obstacle = obstacle_to_conditions(model);
    let control = if obstacle.is_none() {
        sheet.pontryagin()
    } else {
        None
    };

    let numerical_r0 = analysis::frozen_r0(model, settings);
    let expected = Expected {
        r0: numerical_r0.is_ok(),
        endemic: endemic_states(model, settings),
    };
    let wants_general = numerical_r0.as_ref().ok().filter(|_| trees == Trees::Kept);
    let general = wants_general.and_then(|r0| GeneralEntries::new(&sheet, r0));
    let mut warnings = match numerical_r0 {
        Ok(r0) => r0.warnings,
        Err(error) => [&sheet.now.warnings[..], &structure.lints, &[error]].concat(),
    };
    let forms = best_closed_forms(&mut sheet, &expected)?;
    let next_generation = forms.next_generation;

    let mut equilibria = forms.endemic;
    if !expected.endemic.is_empty() && equilibria.is_empty() {
        equilibria.push(DerivedEquilibrium::unsolved());
    }
    if let Some(disease_free) = forms.disease_free {
        equilibria.insert(0, disease_free);
    }
    let infected = model.names(&structure.infected);
    for equilibrium in &mut equilibria {
        equilibrium.exists = equilibrium.existence(&infected);
    }

    if expected.r0 && next_generation.r0.is_none() {
        warn(&mut warnings, no_closed_form("R0"));
    }
    if jacobian.is_none() {
        warn(&mut warnings, no_closed_form("J"));
    }
    if control.is_some() {
        warnings.extend(jump_in_state(model));
    } else if has_control_problem(model) {
        warn(&mut warnings, obstacle.unwrap_or(no_closed_form("H")));
    }
    sheet.warn_of_branches(&mut warnings);

    let derivation = Derivation {
        r0: next_generation.r0,
        infected,
        new_infections,
        f: next_generation.f,
        v: next_generation.v,
        v_inverse: next_generation.v_inverse,
        k: next_generation.k,
        compartments: model.names(&structure.whole.moving),
        jacobian,
        delayed_jacobians: delayed_jacobians.unwrap_or_default(),
        equilibria,
        totals,
        assumptions: forms.assumptions.iter().map(Equation::latex).collect(),
        control,
        warnings,
        assumption_trees: trees.keep(forms.assumptions),
    };
    Ok((derivation, general))
}

fn no_closed_form(name: &str) -> Diagnostic {
    let refusal = Code::NoClosedForm.beyond(limits::ALGEBRA);
    refusal.text("name", name)
}

fn has_control_problem(model: &CompiledModel) -> bool {
    let objective = &model.objective;
    !objective.controls.is_empty() && objective.costs.iter().any(Option::is_some)
}

/// Every compartment at each endemic equilibrium that the search finds.
fn endemic_states(model: &CompiledModel, settings: &Settings) -> Vec<Vec<f64>> {
    if model.size() > MOST_COMPARTMENTS {
        return Vec::new();
    }
    let Ok(stability) = analysis::stability(model, settings) else {
        return Vec::new();
    };
    let mut states = Vec::new();
    for equilibrium in &stability.equilibria {
        if equilibrium.kind == EquilibriumKind::Endemic {
            let value = |i| equilibrium.state.get(model.name(i)).copied().unwrap_or(0.0);
            states.push((0..model.size()).map(value).collect());
        }
    }
    states
}

/// What the numerical engine finds, and so should have a formula.
struct Expected {
    r0: bool,
    endemic: Vec<Vec<f64>>,
}

/// The formulas that may depend on assumptions about the parameters.
struct ClosedForms {
    assumptions: Vec<Equation>,
    disease_free: Option<DerivedEquilibrium>,
    next_generation: NextGeneration,
    endemic: Vec<DerivedEquilibrium>,
}

impl ClosedForms {
    fn new(sheet: &mut Worksheet, expected: &Expected) -> Self {
        let mut disease_free = None;
        let mut next_generation = NextGeneration::default();
        if let Some(references) = sheet.references()
            && let Some(state) = sheet.disease_free_state(&references)
        {
            disease_free = Some(sheet.disease_free_equilibrium(&state, &references));
            next_generation = sheet.next_generation(&state, &references);
        }

        let mut endemic = Vec::new();
        for strain in sheet.now.structure.strains.iter().take(MOST_STRAINS) {
            let r0 = next_generation.r0_power.as_ref();
            if let Some(equilibrium) = sheet.endemic(strain, r0, &expected.endemic) {
                endemic.push(equilibrium);
            }
        }
        Self {
            assumptions: sheet.assumptions(),
            disease_free,
            next_generation,
            endemic,
        }
    }

    /// How much is missing. R0 counts for more than the endemic equilibrium.
    fn shortfall(&self, expected: &Expected) -> usize {
        let lacks_r0 = expected.r0 && self.next_generation.r0.is_none();
        let lacks_endemic =
            !expected.endemic.is_empty() && !self.endemic.iter().any(DerivedEquilibrium::is_solved);
        2 * usize::from(lacks_r0) + usize::from(lacks_endemic)
    }
}

/// The closed forms under the weakest assumptions that give the most. A general formula may be
/// undefined at the present values, as Λ/μ is when both are zero.
fn best_closed_forms(general: &mut Worksheet, expected: &Expected) -> Result<ClosedForms> {
    let mut best = ClosedForms::new(general, expected);
    for assume in [Assume::Zeros, Assume::Equalities] {
        if best.shortfall(expected) == 0 {
            break;
        }
        let mut special = Worksheet::new(general.model, general.settings, assume, general.trees)?;
        if special.assumptions().is_empty() {
            continue;
        }
        let forms = ClosedForms::new(&mut special, expected);
        if forms.shortfall(expected) < best.shortfall(expected) {
            best = forms;
        }
    }
    Ok(best)
}
