//! R0, equilibria and stability. `structure` is read from the formulas once for each model; the rest is numerical and
//! runs for each set of values.

mod cancel;
mod conditions;
pub mod disease_free;
pub mod equilibria;
pub mod field;
mod next_generation;
mod r0;
pub mod random;
mod remarks;
mod routh;
mod spreaders;
pub mod stability;
mod structure;
mod terms;

use crate::diagnostic::{Code, Diagnostic, Result, warn};
use crate::model::Values;
use crate::{Model, Settings};
pub use conditions::{R0Condition, Status};
pub use next_generation::Reproduction;
pub use r0::R0;
pub use routh::{Routh, RouthCase, RouthCaseKind};
pub use spreaders::Spreader;
pub use stability::{Eigenvalue, Equilibrium, EquilibriumKind, Stability, Verdict};
pub use structure::{Flow, Structure};

/// A model with one set of values, as it stands at the start.
#[derive(Clone)]
pub struct Snapshot<'m> {
    pub model: &'m Model,
    pub structure: &'m Structure,
    pub constants: Vec<f64>,
    pub initial: Vec<f64>,
    pub warnings: Vec<Diagnostic>,
}

impl<'m> Snapshot<'m> {
    pub fn new(model: &'m Model, settings: &Settings) -> Result<Self> {
        Self::of(model, Values::new(model, settings)?)
    }

    pub fn of(model: &'m Model, mut values: Values) -> Result<Self> {
        let initial = values.start()?;
        let mut warnings = values.warnings;
        if model.varies_in_time() {
            warn(
                &mut warnings,
                Code::TimeDependent
                    .report()
                    .number("time", model.time.start),
            );
        }
        Ok(Self {
            model,
            structure: model.structure()?,
            constants: values.constants,
            initial,
            warnings,
        })
    }

    /// A remark on the equation of a compartment.
    fn report(&self, code: Code, compartment: usize) -> Diagnostic {
        code.about(self.model.name(compartment))
            .at(self.model.symbols[compartment].span)
    }
}

/// The positions at which `marks` is true.
pub fn marked(marks: &[bool]) -> Vec<usize> {
    (0..marks.len()).filter(|&i| marks[i]).collect()
}

/// The inverse of [`marked`].
pub fn marks(size: usize, positions: &[usize]) -> Vec<bool> {
    let mut marks = vec![false; size];
    positions.iter().for_each(|&i| marks[i] = true);
    marks
}
