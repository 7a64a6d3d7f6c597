//! The types of a bifurcation diagram.

use crate::analysis::EquilibriumKind;
use crate::base::diagnostic::Diagnostic;
use crate::base::named::Named;
use serde::Serialize;

/// A bifurcation diagram.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Bifurcation {
    /// The branches, cut wherever their stability changes.
    pub branches: Vec<Branch>,
    /// The bifurcations, in rising order of the parameter.
    pub points: Vec<SpecialPoint>,
    /// The lower end of the range.
    pub from: f64,
    /// Its upper end.
    pub to: f64,
    /// Whether the parameter is a delay, so that a Hopf point may be a critical delay.
    #[serde(rename = "isDelay")]
    pub is_delay: bool,
    /// Remarks on the model and the search.
    pub warnings: Vec<Diagnostic>,
}

/// A curve of equilibria that are all stable or all not.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Branch {
    /// Whether anybody is infected on it. It means nothing where `known_kind` is `None`.
    #[serde(skip)]
    pub kind: EquilibriumKind,
    /// Its kind, which is known only if an infection was found in the model.
    #[serde(rename = "kind", serialize_with = "EquilibriumKind::serialize_known")]
    #[cfg_attr(test, ts(type = "EquilibriumKind | 'unclassified'"))]
    pub known_kind: Option<EquilibriumKind>,
    /// Whether no eigenvalue, or with delays no characteristic root, has a positive real part.
    pub stable: bool,
    /// The parameter at each point.
    pub parameter: Vec<f64>,
    /// R0 at each point, or NaN where it is not defined.
    pub r0: Vec<f64>,
    /// Each compartment at each point.
    pub state: Named<Vec<f64>>,
}

/// A point at which the equilibria change in number or in stability.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SpecialPoint {
    /// What happens.
    pub kind: SpecialKind,
    /// The value of the parameter.
    pub parameter: f64,
    /// R0 there, or NaN where it is not defined.
    pub r0: f64,
    /// The equilibrium there.
    pub state: Named<f64>,
    /// For a transcritical point at which the disease-free state loses stability, which way the
    /// endemic branch leaves.
    pub direction: Option<Direction>,
}

/// The kinds of bifurcation that are located.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SpecialKind {
    /// Two branches cross.
    Transcritical,
    /// A branch turns back.
    Fold,
    /// A complex pair of eigenvalues crosses the imaginary axis.
    Hopf,
}

/// Which way the endemic branch leaves the disease-free one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// Into R0 > 1.
    Forward,
    /// Into R0 < 1, so that bringing R0 just below 1 need not end the disease.
    Backward,
}
