//! The basic reproduction number, with its working.

use super::disease_free::DiseaseFree;
use super::next_generation::Linearised;
use super::{R0Condition, Reproduction, Snapshot, Spreader};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::Expr;
use crate::base::linalg::{Matrix, rows, spectral_radius};
use crate::base::named::Named;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use crate::structure::Structure;
use serde::Serialize;

/// A reproduction number this close to 1 is at the threshold. Rounding in the disease-free state
/// and in the eigenvalues stays well below it.
const AT_ONE: f64 = 1e-9;

/// Where a reproduction number lies beside its threshold, 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    /// It is less than 1.
    Below,
    /// It is 1 but for rounding.
    At,
    /// It is more than 1.
    Above,
}

impl Side {
    fn of(number: f64) -> Self {
        if (number - 1.0).abs() < AT_ONE {
            Self::At
        } else if number > 1.0 {
            Self::Above
        } else {
            Self::Below
        }
    }
}

/// R0 and everything that went into it. The rows and columns of each matrix follow `infected`.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct R0 {
    /// The spectral radius of `k`.
    pub value: f64,
    /// The reproduction number at the initial values, if it is defined there.
    pub initial: Option<f64>,
    /// Whether `value` is below, at or above 1.
    pub side: Side,
    /// The same for `initial`.
    pub initial_side: Option<Side>,
    /// The infected compartments.
    pub infected: Vec<String>,
    /// The terms counted as new infections, in the model language, for each compartment that has some.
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

/// The steps from a snapshot to R0.
pub(super) struct Working<'m> {
    /// The structure whose new infections are in F.
    pub structure: &'m Structure,
    pub disease_free: DiseaseFree,
    pub linearised: Linearised,
    pub k: Matrix,
    pub value: f64,
}

/// R0 by the next-generation matrix.
pub fn r0(model: &CompiledModel, settings: &Settings) -> Result<R0> {
    let snapshot = Snapshot::new(model, settings)?;
    let working = snapshot.working()?;
    let Working {
        structure,
        disease_free,
        linearised,
        ..
    } = &working;
    let reproduction = Reproduction::of(model, structure, 1)?;
    let initial = reproduction
        .at(&snapshot.constants, model.time.start, &snapshot.initial)
        .ok();
    let checks = snapshot.check_conditions(&working)?;
    let mut warnings = snapshot.warnings.clone();
    warnings.extend(checks.warnings);
    warnings.extend(snapshot.remarks(&working, initial));
    warnings.extend(snapshot.remarks_on_spreaders());
    warnings.extend_from_slice(&structure.lints);

    let gains = structure
        .new_infections
        .iter()
        .enumerate()
        .filter(|(_, formula)| **formula != Expr::ZERO);
    Ok(R0 {
        value: working.value,
        initial,
        side: Side::of(working.value),
        initial_side: initial.map(Side::of),
        infected: model.names(&structure.infected),
        new_infections: gains
            .map(|(i, &sum)| (model.name(i).to_owned(), model.write(&structure.graph, sum)))
            .collect(),
        disease_free: model.named(&(0..model.size()).collect::<Vec<_>>(), &disease_free.state),
        continuum: disease_free.continuum,
        f: rows(&linearised.f),
        v: linearised
            .v
            .iter()
            .map(|row| row.iter().map(|entry| entry.value + 0.0).collect())
            .collect(),
        k: rows(&working.k),
        conditions: checks.conditions,
        growth_rate: checks.growth_rate,
        leading_eigenvalue: checks.leading_eigenvalue,
        spreaders: snapshot.spreaders(),
        warnings,
    })
}

/// R0 without its working.
pub fn r0_value(model: &CompiledModel, settings: &Settings) -> Result<f64> {
    Snapshot::new(model, settings)?.r0()
}

impl<'m> Snapshot<'m> {
    /// R0 without its working.
    pub fn r0(&self) -> Result<f64> {
        self.working().map(|working| working.value)
    }

    /// The same, with the new infections that R0 counts at these values.
    pub fn with_structure_of_r0(self) -> Self {
        let working = self.structure.growth.and_then(|_| self.working().ok());
        Self {
            structure: working.map_or(self.structure, |working| working.structure),
            ..self
        }
    }

    fn working(&self) -> Result<Working<'m>> {
        let t = self.model.time.start;
        let mut structure = self.structure;
        let mut reproduction = Reproduction::of(self.model, structure, 1)?;
        let disease_free = self.disease_free()?;
        let incidence = structure
            .incidence
            .bounded(&self.constants, t, &disease_free.state);
        if let Some(i) = incidence.iter().position(|rate| !rate.is_zero()) {
            return Err(self.report(Code::InfectionFromNothing, i));
        }
        let mut linearised = reproduction.linearise(&self.constants, t, &disease_free.state)?;
        let mut k = reproduction.next_generation(&linearised);
        // Bacteria that outgrow their own deaths would stay for ever as a transition, so their growth is new infection.
        if k.as_ref().is_err_and(|error| error.is(Code::NeverRecovers))
            && structure.growth.is_some_and(|growth| !growth.is_counted)
        {
            structure = structure.with_growth(self.model)?;
            reproduction = Reproduction::of(self.model, structure, 1)?;
            linearised = reproduction.linearise(&self.constants, t, &disease_free.state)?;
            k = reproduction.next_generation(&linearised);
        }
        let k = k?;
        Ok(Working {
            structure,
            disease_free,
            linearised,
            value: spectral_radius(&k)?,
            k,
        })
    }
}
