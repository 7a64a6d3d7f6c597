//! What a derivation gives.
//!
//! The private fields hold trees of notation, from which the page writes its report. They are
//! filled only for the internal `derive_trees`, and are otherwise left out when serialised.

use crate::analysis::EquilibriumKind;
use crate::base::diagnostic::Diagnostic;
use crate::base::named::Named;
use crate::base::notation::Tree;
use serde::Serialize;

/// A formula that has been checked against the engine.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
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
    /// The tree of `latex`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(skip))]
    pub(super) tree: Option<Tree>,
    /// The tree of `short`.
    #[serde(rename = "shortTree", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(skip))]
    pub(super) short_tree: Option<Tree>,
}

pub(super) type Matrix = Vec<Vec<Formula>>;

/// The closed forms of a model's analysis. A part that has none, or that exceeds the budget, is
/// `None`.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Derivation {
    /// R0, of parameters and initial values only.
    pub r0: Option<Formula>,
    /// The infected compartments, in the order of F, V and K.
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
    /// The Jacobian at any state. With delays, it is by the present state alone.
    pub jacobian: Option<Matrix>,
    /// Beside `jacobian`, the Jacobian by the state at each lag.
    pub delayed_jacobians: Vec<DelayedJacobian>,
    /// The disease-free equilibrium, then an endemic one for each strain on its own.
    pub equilibria: Vec<DerivedEquilibrium>,
    /// The rate of change of each population.
    pub totals: Vec<Total>,
    /// Equations between parameters, in LaTeX, that the formulas rely on: a rate that is zero, or
    /// two that are equal.
    pub assumptions: Vec<String>,
    /// Pontryagin's conditions, if the model has controls and a cost.
    pub control: Option<Pontryagin>,
    /// Remarks on the model and the derivation.
    pub warnings: Vec<Diagnostic>,
    /// The trees of `assumptions`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(skip))]
    pub(super) assumption_trees: Option<Vec<Equation>>,
}

/// The derivatives of the equations by the compartments as they were one lag ago.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DelayedJacobian {
    /// How long ago that was.
    pub lag: Formula,
    /// In the order of `compartments`.
    pub jacobian: Matrix,
}

/// An equilibrium in closed form, or as the roots of a polynomial.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DerivedEquilibrium {
    /// Whether anybody is infected.
    pub kind: EquilibriumKind,
    /// Each compartment, of parameters and initial values only. It exists where none of them is
    /// negative.
    pub state: Option<Named<Formula>>,
    /// Where there is no `state`, the polynomial whose roots give it.
    pub condition: Option<Condition>,
    /// The Jacobian there; only for the disease-free equilibrium. With delays, it is by the present
    /// state alone.
    pub jacobian: Option<Matrix>,
    /// Beside `jacobian`, the Jacobian by the state at each lag.
    #[serde(rename = "delayedJacobians")]
    pub delayed_jacobians: Vec<DelayedJacobian>,
    /// Whether it exists at the present values. `None` if it has neither `state` nor `condition`.
    pub exists: Option<bool>,
}

/// A polynomial whose positive roots are the endemic equilibria.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Condition {
    /// The name of its unknown in the `text` of these formulas: a compartment, or a force of
    /// infection.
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
    /// The tree of `latex`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(skip))]
    pub(super) tree: Option<Tree>,
}

/// The size of a population, and how it changes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Total {
    /// The compartments that make it up.
    pub members: Vec<String>,
    /// The letter for their sum, in LaTeX.
    pub latex: String,
    /// The sum of their equations. Its `short` form uses the letter.
    pub rate: Formula,
    /// The tree of `latex`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(skip))]
    pub(super) tree: Option<Tree>,
}

/// The necessary conditions for the model's optimal controls. Each map of adjoints is by
/// compartment.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Pontryagin {
    /// What is integrated.
    pub running: Formula,
    /// What is added at the horizon.
    pub terminal: Formula,
    /// The name of each adjoint.
    pub names: Named<Formula>,
    /// The running cost, plus each adjoint times its compartment's rate.
    pub hamiltonian: Formula,
    /// The rate of each adjoint, -∂H/∂x.
    pub adjoints: Named<Formula>,
    /// Each adjoint at the horizon.
    pub transversality: Named<Formula>,
    /// What makes each control optimal.
    pub controls: Named<Characterisation>,
}

/// How the Hamiltonian depends on one control.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Characterisation {
    /// ∂H/∂u.
    pub slope: Formula,
    /// Whether H is linear in it. The sign of `slope` then puts it at one bound or the other.
    pub linear: bool,
    /// Where `slope` is zero, if H is quadratic and convex in it. The optimal control is this, held
    /// within its bounds.
    pub solution: Option<Formula>,
    /// Its bounds.
    pub bounds: [f64; 2],
}

/// Whether the results carry their trees.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trees {
    Kept,
    Dropped,
}

impl Trees {
    pub fn keep<T>(self, tree: T) -> Option<T> {
        (self == Self::Kept).then_some(tree)
    }
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Equation {
    pub left: Tree,
    pub right: Tree,
}

impl Equation {
    pub fn latex(&self) -> String {
        format!("{} = {}", self.left.latex(), self.right.latex())
    }
}

impl Formula {
    /// A formula with no short form and no value.
    pub(super) fn new(tree: Tree, trees: Trees) -> Self {
        Self {
            text: tree.text(),
            latex: tree.latex(),
            short: None,
            value: None,
            tree: trees.keep(tree),
            short_tree: None,
        }
    }
}

impl DerivedEquilibrium {
    /// An endemic equilibrium for which no formula has been found.
    pub(super) fn unsolved() -> Self {
        Self {
            kind: EquilibriumKind::Endemic,
            state: None,
            condition: None,
            jacobian: None,
            delayed_jacobians: Vec::new(),
            exists: None,
        }
    }

    pub(super) fn is_solved(&self) -> bool {
        self.state.is_some() || self.condition.is_some()
    }

    /// A state exists where no compartment is negative or undefined, and an endemic one must also
    /// have somebody in `infected`.
    pub(super) fn existence(&self, infected: &[String]) -> Option<bool> {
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
