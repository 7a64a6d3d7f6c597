//! The basic reproduction number as a caller gets it. It takes a model and its settings, and gives
//! R0 with its matrices, its conditions and the warnings on it.

use super::calculation::Calculation;
use super::conditions::{self, R0Condition};
use super::spreaders::{self, Spreader};
use super::warnings::warnings_on_r0;
use crate::analysis::entries::values;
use crate::analysis::periodic::{Accuracy, PeriodicR0, may_repeat, periodic_r0};
use crate::analysis::side::Side;
use crate::analysis::snapshot::Snapshot;
use crate::base::build::require_full;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::linalg::rows;
use crate::base::named::Named;
use crate::language::{Settings, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// A reproduction number this close to 1 is at the threshold. Rounding in the disease-free state
/// and in the eigenvalues stays well below it.
const AT_ONE: f64 = 1e-9;

/// R0 and everything that went into it. The rows and columns of each matrix follow `infected`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct R0 {
    /// The spectral radius of K. A model that changes with time is taken as it is at the start.
    pub value: f64,
    /// For a model that repeats in time, the number that decides whether the disease can spread.
    /// If a model with seasons or pulses has none, a warning says why.
    pub periodic: Option<PeriodicR0>,
    /// The reproduction number at the initial values, if it is defined there.
    pub initial: Option<f64>,
    /// Whether `value` is below, at or above 1.
    pub side: Side,
    /// The same for `initial`.
    pub initial_side: Option<Side>,
    /// The infected compartments.
    pub infected: Vec<String>,
    /// The terms counted as new infections, in the model language, for each compartment that has
    /// some.
    pub new_infections: Named<String>,
    /// The state at which the model is linearised.
    pub disease_free: Named<f64>,
    /// Whether that state is one of a continuum, chosen by the initial population.
    pub continuum: bool,
    /// The derivatives of the new infections.
    #[serde(rename = "F")]
    pub f: Vec<Vec<f64>>,
    /// The derivatives of the net outflows by all other routes.
    #[serde(rename = "V")]
    pub v: Vec<Vec<f64>>,
    /// The next-generation matrix F V⁻¹.
    #[serde(rename = "K")]
    pub k: Vec<Vec<f64>>,
    /// Van den Driessche and Watmough's conditions A1 to A5, under which R0 = 1 is a threshold.
    pub conditions: Vec<R0Condition>,
    /// The largest real part of an eigenvalue of F - V: the rate at which a few cases grow.
    pub growth_rate: f64,
    /// The same for the whole Jacobian at the disease-free state.
    pub leading_eigenvalue: f64,
    /// Where several things spread by contact, each with its own number. Otherwise it is empty.
    pub spreaders: Vec<Spreader>,
    /// Remarks on the model and the analysis.
    pub warnings: Vec<Diagnostic>,
}

/// R0 by the next-generation matrix, and over a period if the model repeats in time.
pub fn r0(model: &CompiledModel, settings: &Settings) -> Result<R0> {
    if !may_repeat(model) {
        return frozen_r0(model, settings);
    }
    require_full()?;

    let mut r0 = frozen_r0(model, settings)?;
    match periodic_r0(model, Values::new(model, settings)?, Accuracy::Full) {
        Ok(Some(periodic)) => {
            r0.periodic = Some(periodic.r0);
            r0.warnings.extend(periodic.warnings);
        }
        Ok(None) => {}
        Err(reason) => r0.warnings.push(reason),
    }
    Ok(r0)
}

/// The same without the periodic number, which takes far longer than the rest.
pub fn frozen_r0(model: &CompiledModel, settings: &Settings) -> Result<R0> {
    let snapshot = Snapshot::new(model, settings)?;
    let calculation = Calculation::new(&snapshot)?;
    let structure = calculation.structure();
    let initial = calculation.number_at(&snapshot.initial);
    let checks = conditions::check(&calculation)?;

    let mut warnings = snapshot.warnings.clone();
    warnings.extend(checks.warnings);
    warnings.extend(warnings_on_r0(&calculation, initial));
    warnings.extend(spreaders::warnings(&snapshot));
    warnings.extend_from_slice(&structure.lints);

    let new_infections = structure.gaining().map(|i| {
        let formula = model.write(&structure.graph, structure.new_infections[i]);
        (model.name(i).to_owned(), formula)
    });
    let compartments: Vec<usize> = (0..model.size()).collect();
    let linearised = &calculation.linearised;
    Ok(R0 {
        value: calculation.value,
        periodic: None,
        initial,
        side: Side::of(calculation.value, AT_ONE),
        initial_side: initial.map(|number| Side::of(number, AT_ONE)),
        infected: model.names(&structure.infected),
        new_infections: new_infections.collect(),
        disease_free: model.named(&compartments, &calculation.disease_free.state),
        continuum: calculation.disease_free.continuum,
        f: rows(&linearised.f),
        v: linearised.v.iter().map(|row| values(row)).collect(),
        k: rows(&calculation.k),
        conditions: checks.conditions,
        growth_rate: checks.growth_rate,
        leading_eigenvalue: checks.leading_eigenvalue,
        spreaders: spreaders::list(&snapshot),
        warnings,
    })
}

/// The number alone, which is quicker.
pub fn r0_value(model: &CompiledModel, settings: &Settings) -> Result<f64> {
    Snapshot::new(model, settings)?.r0()
}
