//! The numbers of one run. It takes a model and settings, and gives a value for each symbol: the
//! model's own, then the scenario's, then the caller's, and as time passes the timed changes'.

use super::checked::CheckedModel;
use super::order::evaluation_order;
use super::parts::{Change, Setter, SymbolKind};
use super::settings::Settings;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::sort::sort_by;

#[derive(Clone)]
pub struct Values<'m> {
    model: &'m CheckedModel,
    /// By symbol: a parameter's present value, or anything else's value at the start.
    pub constants: Vec<f64>,
    /// The formula that each symbol follows. A symbol that was set follows none.
    pub formulas: Vec<Option<&'m Setter>>,
    /// The symbols, each after those that its formula reads.
    pub order: Vec<usize>,
    /// The timed changes still to come with their times, the latest first.
    pub pending: Vec<(f64, &'m Change)>,
    pub warnings: Vec<Diagnostic>,
}

impl<'m> Values<'m> {
    pub fn new(model: &'m CheckedModel, settings: &Settings) -> Result<Self> {
        let mut values = Self::unchecked(model, settings)?;
        for index in 0..values.order.len() {
            values.check(values.order[index])?;
        }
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

    fn schedule_changes(&mut self) -> Result<()> {
        for change in &self.model.changes {
            let time = change.time.value(&self.constants, 0.0, &[]);
            if !time.is_finite() {
                return Err(Code::ValueNotFinite.about("at").at(change.span));
            }
            if time < self.model.time.start {
                let warning = Code::ChangeBeforeStart.at(change.span);
                warn(&mut self.warnings, warning.number("time", time));
            }
            self.pending.push((time, change));
        }

        sort_by(&mut self.pending, |(time, change), (other_time, other)| {
            let by_line = other.span.line.cmp(&change.span.line);
            other_time.total_cmp(time).then(by_line)
        });
        Ok(())
    }

    /// The state at the start, after any changes made there.
    pub fn start(&mut self) -> Result<Vec<f64>> {
        let mut state = self.constants[..self.model.size()].to_vec();
        self.change(self.model.time.start, &mut state)?;
        Ok(state)
    }

    /// The time of the next timed change, or infinity.
    pub fn next_change(&self) -> f64 {
        self.pending.last().map_or(f64::INFINITY, |&(time, _)| time)
    }

    /// Makes the changes due by `t`. Those at one instant all see the values from just before it.
    pub fn change(&mut self, t: f64, state: &mut [f64]) -> Result<()> {
        while self.next_change() <= t {
            for (symbol, value) in self.take_next_instant(t, state)? {
                if symbol < state.len() {
                    state[symbol] = value;
                } else {
                    self.constants[symbol] = value;
                    self.formulas[symbol] = None;
                    self.check(symbol)?;
                }
            }
            self.update_derived_parameters()?;
        }
        Ok(())
    }

    /// Removes the pending changes of the earliest instant, and gives each symbol that they set
    /// with its new value.
    fn take_next_instant(&mut self, t: f64, state: &[f64]) -> Result<Vec<(usize, f64)>> {
        let instant = self.next_change();
        let mut new_values: Vec<(usize, f64)> = Vec::new();
        while let Some((_, change)) = self.pending.pop_if(|(time, _)| *time == instant) {
            for setter in &change.setters {
                let error = |code: Code| code.about(self.model.name(setter.symbol)).at(setter.span);
                let result = setter.tape.bounded(&self.constants, t, state)[0];
                let value = result.snapped().value;

                if !value.is_finite() {
                    return Err(error(Code::ValueNotFinite));
                }
                if new_values
                    .iter()
                    .any(|&(symbol, _)| symbol == setter.symbol)
                {
                    return Err(error(Code::SetTwice));
                }
                new_values.push((setter.symbol, value));
            }
        }
        Ok(new_values)
    }

    /// Brings the parameters that are formulas of others up to date.
    fn update_derived_parameters(&mut self) -> Result<()> {
        for index in 0..self.order.len() {
            let symbol = self.order[index];
            if self.model.symbols[symbol].kind == SymbolKind::Parameter
                && let Some(setter) = self.formulas[symbol]
                && setter.reads_constants()
            {
                self.constants[symbol] = setter.value(&self.constants);
                self.check(symbol)?;
            }
        }
        Ok(())
    }
}
