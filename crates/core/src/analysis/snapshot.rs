//! What every analysis starts from. It takes a model and its settings, and gives the parameters and
//! the initial state at the start of time, with the rates and the Jacobian at any state.

use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::Approx;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, System};
use crate::structure::{Field, Structure};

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

    /// The same, from settings that have already been applied.
    pub fn of(model: &'m CompiledModel, mut values: Values) -> Result<Self> {
        let initial = values.start()?;
        let mut warnings = values.warnings;
        if model.varies_in_time() {
            let warning = Code::TimeDependent.report();
            warn(&mut warnings, warning.number("time", model.time.start));
        }
        Ok(Self {
            model,
            structure: model.structure()?,
            constants: values.constants,
            initial,
            warnings,
        })
    }

    /// The rate of each compartment, with its rounding error. A field does not read the time.
    pub fn rates(&self, state: &[f64]) -> Vec<Approx> {
        let field = &self.structure.whole;
        field.rates.bounded(&self.constants, 0.0, state)
    }

    /// The Jacobian of a field, with a row and a column for every compartment.
    pub(super) fn jacobian(&self, field: &Field, state: &[f64]) -> Vec<Vec<Approx>> {
        field
            .jacobian
            .evaluate(state.len(), &self.constants, 0.0, state)
    }

    /// A field as a solver takes it.
    pub(super) fn system(&self, field: &'m Field) -> System<'m> {
        System::new(
            self.model,
            &field.rates,
            Some(&field.jacobian),
            &self.constants,
        )
    }

    /// Gives a simulation's own error if the rates are undefined at the initial values.
    pub(super) fn check_initial_rates(&self) -> Result<()> {
        let mut system = self.system(&self.structure.whole);
        let mut rates = vec![0.0; self.initial.len()];
        system.checked_rates(self.model.time.start, &self.initial, &mut rates)
    }

    /// A remark on the equation of a compartment.
    pub(super) fn report(&self, code: Code, compartment: usize) -> Diagnostic {
        code.about(self.model.name(compartment))
            .at(self.model.symbols[compartment].span)
    }
}
