//! The steps from a snapshot to R0. It finds the disease-free state, linearises there, and gives
//! the spectral radius of the next-generation matrix with everything that led to it.

use super::next_generation::{Linearised, Reproduction};
use crate::analysis::disease_free::DiseaseFree;
use crate::analysis::snapshot::Snapshot;
use crate::base::diagnostic::{Code, Result};
use crate::base::linalg::{Matrix, spectral_radius};
use crate::structure::Structure;

pub struct Calculation<'s, 'm> {
    pub snapshot: &'s Snapshot<'m>,
    reproduction: Reproduction<'m>,
    pub disease_free: DiseaseFree,
    pub linearised: Linearised,
    /// The next-generation matrix.
    pub k: Matrix,
    /// R0.
    pub value: f64,
}

impl<'s, 'm> Calculation<'s, 'm> {
    pub fn new(snapshot: &'s Snapshot<'m>) -> Result<Self> {
        let model = snapshot.model;
        let structure = snapshot.structure;
        let constants = &snapshot.constants;
        let start = model.time.start;

        let mut reproduction = Reproduction::with_structure(model, structure)?;
        let disease_free = snapshot.disease_free()?;
        let state = &disease_free.state;
        let incidence = structure.incidence.bounded(constants, start, state);
        if let Some(compartment) = incidence.iter().position(|rate| !rate.is_zero()) {
            return Err(snapshot.report(Code::InfectionFromNothing, compartment));
        }

        let mut linearised = reproduction.linearise(constants, start, state)?;
        let mut k = reproduction.next_generation(&linearised);

        // If bacteria outgrow their own deaths, V has no non-negative inverse. Their growth must
        // then count as new infection, and not as a transition.
        let never_recovers = k.as_ref().is_err_and(|error| error.is(Code::NeverRecovers));
        if never_recovers && structure.growth.is_some_and(|growth| !growth.is_counted) {
            reproduction = Reproduction::with_structure(model, structure.with_growth(model)?)?;
            linearised = reproduction.linearise(constants, start, state)?;
            k = reproduction.next_generation(&linearised);
        }

        let k = k?;
        Ok(Self {
            snapshot,
            reproduction,
            disease_free,
            linearised,
            value: spectral_radius(&k)?,
            k,
        })
    }

    /// The structure whose new infections are in F: the snapshot's, unless growth was counted.
    pub fn structure(&self) -> &'m Structure {
        self.reproduction.structure
    }

    /// The reproduction number at another state, if it is defined there.
    pub fn number_at(&self, state: &[f64]) -> Option<f64> {
        let constants = &self.snapshot.constants;
        let start = self.snapshot.model.time.start;
        self.reproduction.at(constants, start, state).ok()
    }
}

impl Snapshot<'_> {
    /// R0, as a number alone.
    pub fn r0(&self) -> Result<f64> {
        Ok(Calculation::new(self)?.value)
    }

    /// The same snapshot, with the new infections that R0 counts at these values.
    pub fn with_structure_of_r0(self) -> Self {
        let mut structure = self.structure;
        if structure.growth.is_some()
            && let Ok(calculation) = Calculation::new(&self)
        {
            structure = calculation.structure();
        }
        Self { structure, ..self }
    }
}
