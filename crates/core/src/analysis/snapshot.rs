//! What every analysis starts from. It takes a model and its settings, and gives the parameters and
//! the initial state at the start of time, with the rates and the Jacobian at any state. Its
//! warnings name what that leaves out: rates in time, and the lines `every` and `when`.

use crate::base::diagnostic::{Code, Diagnostic, Result, Span, warn};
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
        let on_triggers = warnings_on_triggers(model, &values.constants);
        let initial = values.start()?;

        let mut warnings = values.warnings;
        if model.varies_in_time() {
            let warning = Code::TimeDependent.report();
            warn(&mut warnings, warning.number("time", model.time.start));
        }
        for repeat in model.repeats() {
            warn(
                &mut warnings,
                about_line(Code::RepeatLeftOut, repeat.period.span),
            );
        }
        for warning in on_triggers {
            warn(&mut warnings, warning);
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

/// A remark that names a line by its number.
pub(super) fn about_line(code: Code, span: Span) -> Diagnostic {
    code.at(span).number("line", f64::from(span.line))
}

/// One for each line `when`. The `constants` are those from before any change at the start.
fn warnings_on_triggers(model: &CompiledModel, constants: &[f64]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for trigger in model.triggers() {
        let state = &constants[..model.size()];
        let code = if trigger.tape.value(constants, model.time.start, state) == 1.0 {
            Code::TriggerAtStart
        } else {
            Code::TriggerLeftOut
        };
        warnings.push(about_line(code, trigger.span));
    }
    warnings
}
