//! The basic reproduction number, with its working.

use super::{Reproduction, Snapshot};
use crate::diagnostic::{Code, Diagnostic, Result, warn};
use crate::expr::Expr;
use crate::linalg::{rows, spectral_radius};
use crate::{Model, Named, Settings};
use serde::Serialize;

/// R0 and everything that went into it. The rows and columns of each matrix follow `infected`.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct R0 {
    /// The spectral radius of `k`.
    pub value: f64,
    /// The reproduction number at the initial values, if it is defined there.
    pub initial: Option<f64>,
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
    /// Remarks on the model and the analysis.
    pub warnings: Vec<Diagnostic>,
}

impl Model {
    /// R0 by the next-generation matrix.
    pub fn r0(&self, settings: &Settings) -> Result<R0> {
        let snapshot = Snapshot::new(self, settings)?;
        let (structure, constants, t) = (snapshot.structure, &snapshot.constants, self.time.start);
        let reproduction = Reproduction::new(self, 1)?;
        let disease_free = snapshot.disease_free()?;
        let incidence = structure.incidence.bounded(constants, t, &disease_free.state);
        if let Some(i) = incidence.iter().position(|rate| !rate.is_zero()) {
            return Err(snapshot.report(Code::InfectionFromNothing, i));
        }
        let linearised = reproduction.linearise(constants, t, &disease_free.state)?;
        let k = reproduction.next_generation(&linearised)?;
        let initial = reproduction.at(constants, t, &snapshot.initial).ok();

        let mut warnings = [&snapshot.warnings[..], &structure.slips].concat();
        let unlisted = linearised.unlisted.map(|i| snapshot.report(Code::UnlistedInfected, i));
        let mismatch =
            initial.filter(|_| !disease_free.continuum).and_then(|r| snapshot.mismatch(&disease_free.state, r));
        [disease_free.caveat, unlisted, mismatch]
            .into_iter()
            .flatten()
            .for_each(|warning| warn(&mut warnings, warning));

        let gains = structure.new_infections.iter().enumerate().filter(|(_, formula)| **formula != Expr::ZERO);
        Ok(R0 {
            value: spectral_radius(&k)?,
            initial,
            infected: self.names(&structure.infected),
            new_infections: gains
                .map(|(i, &sum)| (self.name(i).to_owned(), self.write(&structure.graph, sum)))
                .collect(),
            disease_free: self.named(&(0..self.size()).collect::<Vec<_>>(), &disease_free.state),
            continuum: disease_free.continuum,
            f: rows(&linearised.f),
            v: linearised.v.iter().map(|row| row.iter().map(|entry| entry.value + 0.0).collect()).collect(),
            k: rows(&k),
            warnings,
        })
    }
}

impl Snapshot<'_> {
    /// R0 without its working.
    pub fn r0(&self) -> Result<f64> {
        let reproduction = Reproduction::new(self.model, 1)?;
        let linearised = reproduction.linearise(&self.constants, self.model.time.start, &self.disease_free()?.state)?;
        spectral_radius(&reproduction.next_generation(&linearised)?)
    }

    /// Warns of a susceptible population that starts far from the size that its births and deaths sustain.
    fn mismatch(&self, disease_free: &[f64], initial_number: f64) -> Option<Diagnostic> {
        let rounded = |value: f64| format!("{value:.3e}").parse().unwrap_or(value);
        let mut populations = self.structure.populations.iter();
        populations.find_map(|members| {
            let [initial, sustained] =
                [&self.initial[..], disease_free].map(|state| members.iter().map(|&i| state[i]).sum::<f64>());
            let is_exposed = members.iter().any(|i| self.structure.susceptible.contains(i));
            let ratio = initial / sustained;
            let warning = Code::PopulationMismatch
                .report()
                .number("start", rounded(initial))
                .number("sustained", rounded(sustained));
            (is_exposed && ratio.is_normal() && !(2.0 / 3.0..=1.5).contains(&ratio))
                .then(|| warning.number("initial", rounded(initial_number)))
        })
    }
}
