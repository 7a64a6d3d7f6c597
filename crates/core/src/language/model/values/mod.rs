//! The numbers of one run. It takes a model and settings, and gives a value for each symbol: the
//! model's own, then the scenario's, then the caller's, and as time passes the changes'.
//!
//! `changes` makes those, and `schedule` gives the times of a line `every`.

mod changes;
mod schedule;
mod trigger_state;

use super::checked::CheckedModel;
use super::events::SimulationEvent;
use super::order::evaluation_order;
use super::parts::{Change, Setter, SymbolKind};
use super::settings::Settings;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use schedule::Schedule;
use trigger_state::TriggerState;

#[derive(Clone)]
pub struct Values<'m> {
    model: &'m CheckedModel,
    /// By symbol: a parameter's present value, or anything else's value at the start.
    pub constants: Vec<f64>,
    /// The formula that each symbol follows. A symbol that was set follows none.
    pub formulas: Vec<Option<&'m Setter>>,
    /// The symbols, each after those that its formula reads.
    pub order: Vec<usize>,
    /// The lines `at` still to come with their times, the latest first.
    pub pending: Vec<(f64, &'m Change)>,
    schedules: Vec<Schedule<'m>>,
    /// One for each of the model's triggers.
    pub triggers: Vec<TriggerState>,
    /// The changes that `every` and `when` have made.
    pub events_made: usize,
    /// Every change that has been made, if the caller has put an empty list here.
    pub log: Option<Vec<SimulationEvent>>,
    pub warnings: Vec<Diagnostic>,
}

impl<'m> Values<'m> {
    pub fn new(model: &'m CheckedModel, settings: &Settings) -> Result<Self> {
        let mut values = Self::unchecked(model, settings)?;
        for index in 0..values.order.len() {
            values.check(values.order[index])?;
        }
        values.check_requirements()?;
        values.schedule_changes()?;
        Ok(values)
    }

    /// The values as they come out, even if no run could start from them.
    pub fn unchecked(model: &'m CheckedModel, settings: &Settings) -> Result<Self> {
        let mut setters: Vec<&Setter> = model.symbols.iter().map(|symbol| &symbol.start).collect();
        let order = match &settings.scenario {
            None => model.order.clone(),
            Some(name) => {
                for setter in model.scenario(name)? {
                    setters[setter.symbol] = setter;
                }
                evaluation_order(&model.symbols, &setters)?
            }
        };

        let mut formulas: Vec<Option<&Setter>> = setters.into_iter().map(Some).collect();
        let mut constants = vec![0.0; formulas.len()];
        for (name, value) in &settings.set {
            let symbol = model.input(name)?;
            if formulas[symbol].is_none() {
                return Err(Code::SetTwice.about(&model.input_name(symbol)));
            }
            formulas[symbol] = None;
            constants[symbol] = *value;
        }

        for &symbol in &order {
            if let Some(setter) = formulas[symbol] {
                constants[symbol] = setter.value(&constants);
            }
        }

        Ok(Self {
            model,
            constants,
            formulas,
            order,
            pending: Vec::new(),
            schedules: Vec::new(),
            triggers: Vec::new(),
            events_made: 0,
            log: None,
            warnings: model.warnings.clone(),
        })
    }

    /// These values with others for some symbols, which must have been set. It is much quicker than
    /// starting anew.
    pub fn varied(&self, changes: &[(usize, f64)]) -> Result<Self> {
        let mut values = Self {
            model: self.model,
            constants: self.constants.clone(),
            formulas: self.formulas.clone(),
            order: self.order.clone(),
            pending: Vec::new(),
            schedules: Vec::new(),
            triggers: Vec::new(),
            events_made: 0,
            log: None,
            warnings: Vec::new(),
        };
        for &(symbol, value) in changes {
            values.constants[symbol] = value;
        }

        for &symbol in &self.order {
            if let Some(setter) = self.formulas[symbol] {
                let is_quantity = self.model.symbols[symbol].kind == SymbolKind::Quantity;
                if is_quantity || !setter.reads_constants() {
                    continue;
                }
                values.constants[symbol] = setter.value(&values.constants);
            }
            values.check(symbol)?;
        }

        values.check_requirements()?;
        values.schedule_changes()?;
        Ok(values)
    }

    /// Whether a symbol's value is a formula of other symbols.
    pub(crate) fn follows_others(&self, symbol: usize) -> bool {
        self.formulas[symbol].is_some_and(Setter::reads_constants)
    }

    /// The lower and the higher end of a symbol's range, if it has one.
    pub(crate) fn range(&self, symbol: usize) -> Option<[f64; 2]> {
        let [low, high] = self.model.symbols[symbol].range.as_ref()?;
        Some([low.value(&self.constants), high.value(&self.constants)])
    }

    /// Refuses a value that no run can use, and warns of one outside its range.
    fn check(&mut self, symbol: usize) -> Result<()> {
        let declared = &self.model.symbols[symbol];
        if declared.kind == SymbolKind::Quantity {
            return Ok(());
        }

        let value = self.constants[symbol];
        let formula = self.formulas[symbol];
        let report = |code: Code| {
            let diagnostic = code.about(&declared.input_name()).number("value", value);
            match formula {
                Some(setter) => diagnostic.at(setter.span),
                None => diagnostic,
            }
        };

        if !value.is_finite() {
            return Err(report(Code::ValueNotFinite));
        }
        if declared.kind == SymbolKind::Compartment && value < 0.0 {
            if !self.is_zero_but_for_rounding(symbol) {
                return Err(report(Code::NegativeInitial));
            }
            self.constants[symbol] = 0.0;
        }

        if let Some([low_end, high_end]) = &declared.range {
            let low = low_end.value(&self.constants);
            let high = high_end.value(&self.constants);
            if !(low <= high && (high - low).is_finite()) {
                return Err(Code::BadRange.at(low_end.span));
            }
            if value < low || value > high {
                let warning = report(Code::OutOfRange)
                    .number("low", low)
                    .number("high", high);
                warn(&mut self.warnings, warning);
            }
        }
        Ok(())
    }

    /// As `R(0) = 1 - 0.9 - 0.1` is.
    fn is_zero_but_for_rounding(&self, symbol: usize) -> bool {
        self.formulas[symbol]
            .is_some_and(|setter| setter.tape.bounded(&self.constants, 0.0, &[])[0].is_zero())
    }

    /// Refuses constants that the model cannot have, such as a negative lag.
    fn check_requirements(&self) -> Result<()> {
        if !IS_FULL {
            return Ok(());
        }
        for requirement in &self.model.requirements {
            let result = requirement.tape.bounded(&self.constants, 0.0, &[])[0];
            let value = result.snapped().value;
            if !(value >= 0.0 && value.is_finite()) {
                let error = requirement.code.at(requirement.span);
                return Err(error.number("value", value));
            }
        }
        Ok(())
    }
}
