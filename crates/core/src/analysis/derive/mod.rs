//! The worked analysis in closed form. No formula is given unless it agrees with the numerical engine, at the model's
//! own values and at others.

mod disease_free;
mod elimination;
mod endemic;
mod endemic_forms;
mod linearisation;
mod pontryagin;
mod radius;
mod totals;
mod typeset;
mod worksheet;

use crate::analysis::EquilibriumKind;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::limits;
use crate::base::named::Named;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use linearisation::Analysis;
pub use pontryagin::{Characterisation, Pontryagin};
use serde::Serialize;
pub use typeset::{tidied, typeset};
use worksheet::{Assume, Worksheet};

/// A formula that has been checked against the engine.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Formula {
    /// In the model language.
    pub text: String,
    /// The same in LaTeX.
    pub latex: String,
    /// A shorter way to write it in LaTeX, with R0 or with the population's size, if there is one.
    pub short: Option<String>,
    /// Its present value, unless it depends on the state.
    pub value: Option<f64>,
}

type Matrix = Vec<Vec<Formula>>;

/// The closed forms of a model's analysis. A part that has none, or that exceeds the budget, is `None`.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Derivation {
    /// R0, of parameters and initial values only.
    pub r0: Option<Formula>,
    /// The infected compartments, in the order of `f`, `v` and `k`.
    pub infected: Vec<String>,
    /// The new infections of each compartment that has some.
    pub new_infections: Option<Named<Formula>>,
    /// F at the disease-free state.
    #[serde(rename = "F")]
    pub f: Option<Matrix>,
    /// V at the disease-free state.
    #[serde(rename = "V")]
    pub v: Option<Matrix>,
    /// V⁻¹.
    #[serde(rename = "VInverse")]
    pub v_inverse: Option<Matrix>,
    /// F V⁻¹.
    #[serde(rename = "K")]
    pub k: Option<Matrix>,
    /// The compartments other than tallies, in the order of `jacobian`.
    pub compartments: Vec<String>,
    /// The Jacobian at any state.
    pub jacobian: Option<Matrix>,
    /// The disease-free equilibrium, then an endemic one for each strain on its own.
    pub equilibria: Vec<DerivedEquilibrium>,
    /// The rate of change of each population.
    pub totals: Vec<Total>,
    /// Equations between parameters, in LaTeX, that the formulas rely on: a rate that is zero, or two that are equal.
    pub assumptions: Vec<String>,
    /// Pontryagin's conditions, if the model has controls and a cost.
    pub control: Option<Pontryagin>,
    /// Remarks on the model and the derivation.
    pub warnings: Vec<Diagnostic>,
}

/// An equilibrium in closed form, or as the roots of a polynomial.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DerivedEquilibrium {
    /// Whether anybody is infected.
    pub kind: EquilibriumKind,
    /// Each compartment, of parameters and initial values only. It exists where none of them is negative.
    pub state: Option<Named<Formula>>,
    /// Where there is no `state`, the polynomial whose roots give it.
    pub condition: Option<Condition>,
    /// The Jacobian there; only for the disease-free equilibrium.
    pub jacobian: Option<Matrix>,
    /// Whether it exists at the present values. `None` if it has neither `state` nor `condition`.
    pub exists: Option<bool>,
}

/// A polynomial whose positive roots are the endemic equilibria.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Condition {
    /// The name of its unknown in the `text` of these formulas: a compartment, or a force of infection.
    pub unknown: String,
    /// The same in LaTeX.
    pub latex: String,
    /// What the unknown stands for, if it is a force of infection.
    pub definition: Option<Formula>,
    /// From the highest power down.
    pub coefficients: Vec<Formula>,
    /// The roots that give an endemic equilibrium at the present values, in rising order.
    pub roots: Vec<f64>,
    /// The other compartments in terms of the unknown.
    pub state: Named<Formula>,
}

/// The size of a population, and how it changes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Total {
    /// The compartments that make it up.
    pub members: Vec<String>,
    /// The letter for their sum, in LaTeX.
    pub latex: String,
    /// The sum of their equations. Its `short` form uses the letter.
    pub rate: Formula,
}

impl DerivedEquilibrium {
    fn unsolved() -> Self {
        Self {
            kind: EquilibriumKind::Endemic,
            state: None,
            condition: None,
            jacobian: None,
            exists: None,
        }
    }

    /// A state exists where no compartment is negative or undefined, and an endemic one must also
    /// have somebody in `infected`.
    fn existence(&self, infected: &[String]) -> Option<bool> {
        let Some(state) = &self.state else {
            let condition = self.condition.as_ref()?;
            return Some(!condition.roots.is_empty());
        };

        let mut has_infected = false;
        for (name, formula) in state.iter() {
            let Some(value) = formula.value.filter(|&value| value >= 0.0) else {
                return Some(false);
            };
            has_infected |= value > 0.0 && infected.iter().any(|one| one == name);
        }
        Some(has_infected || self.kind == EquilibriumKind::DiseaseFree)
    }
}

/// Derives R0, the equilibria and the Jacobian as formulas.
pub fn derive(model: &CompiledModel, settings: &Settings) -> Result<Derivation> {
    let mut sheet = Worksheet::new(model, settings, Assume::Nothing)?;
    let structure = model.structure()?;
    let mut derivation = Derivation {
        infected: model.names(&structure.infected),
        compartments: model.names(&structure.whole.moving),
        jacobian: sheet.general_jacobian(),
        new_infections: sheet.new_infections(),
        totals: sheet.totals(),
        control: sheet.pontryagin(),
        ..Derivation::default()
    };
    let numerical = crate::analysis::r0(model, settings);
    let mut warnings = match &numerical {
        Ok(r0) => r0.warnings.clone(),
        Err(error) => [
            &sheet.now.warnings[..],
            &structure.lints,
            std::slice::from_ref(error),
        ]
        .concat(),
    };

    // The general formula may be undefined at these values, as Λ/μ is when both are zero.
    let has_endemic = |found: crate::analysis::Stability| {
        found
            .equilibria
            .iter()
            .any(|one| one.kind == EquilibriumKind::Endemic)
    };
    let has_endemic = model.size() <= worksheet::MOST_COMPARTMENTS
        && crate::analysis::stability(model, settings).is_ok_and(has_endemic);
    let gaps = |analysis: &Analysis| {
        let is_solved = analysis
            .endemic
            .iter()
            .any(|one| one.state.is_some() || one.condition.is_some());
        2 * usize::from(numerical.is_ok() && analysis.r0.is_none())
            + usize::from(has_endemic && !is_solved)
    };
    let mut analysis = sheet.analyse();
    for assume in [Assume::Zeros, Assume::Equalities] {
        if gaps(&analysis) > 0 {
            let mut special = Worksheet::new(model, settings, assume)?;
            if let Some(better) = special
                .assumes()
                .then(|| special.analyse())
                .filter(|better| gaps(better) < gaps(&analysis))
            {
                (sheet, analysis) = (special, better);
            }
        }
    }
    if has_endemic && analysis.endemic.is_empty() {
        analysis.endemic.push(DerivedEquilibrium::unsolved());
    }
    derivation.assumptions = sheet.assumptions();
    derivation.equilibria = analysis
        .disease_free
        .into_iter()
        .chain(analysis.endemic)
        .collect();
    for equilibrium in &mut derivation.equilibria {
        equilibrium.exists = equilibrium.existence(&derivation.infected);
    }
    [
        derivation.f,
        derivation.v,
        derivation.v_inverse,
        derivation.k,
    ] = analysis.matrices;
    derivation.r0 = analysis.r0;

    let is_controlled =
        !model.objective.controls.is_empty() && model.objective.costs.iter().any(Option::is_some);
    for (name, is_missing) in [
        ("R0", derivation.r0.is_none() && numerical.is_ok()),
        ("J", derivation.jacobian.is_none()),
        ("H", derivation.control.is_none() && is_controlled),
    ] {
        if is_missing {
            warn(
                &mut warnings,
                Code::NoClosedForm
                    .beyond(limits::ALGEBRA)
                    .text("name", name),
            );
        }
    }
    Ok(Derivation {
        warnings,
        ..derivation
    })
}
