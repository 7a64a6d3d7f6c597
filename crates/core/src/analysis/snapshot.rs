//! A model with one set of values, as every analysis starts from it.

use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::language::{Settings, Values};
use crate::solvers::CompiledModel;
use crate::structure::Structure;

/// A model with one set of values, as it stands at the start.
#[derive(Clone)]
pub struct Snapshot<'m> {
    pub model: &'m CompiledModel,
    pub structure: &'m Structure,
    pub constants: Vec<f64>,
    pub initial: Vec<f64>,
    pub warnings: Vec<Diagnostic>,
}

impl<'m> Snapshot<'m> {
    pub fn new(model: &'m CompiledModel, settings: &Settings) -> Result<Self> {
        Self::of(model, Values::new(model, settings)?)
    }

    pub fn of(model: &'m CompiledModel, mut values: Values) -> Result<Self> {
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
    pub(super) fn report(&self, code: Code, compartment: usize) -> Diagnostic {
        code.about(self.model.name(compartment))
            .at(self.model.symbols[compartment].span)
    }
}
