//! The numbers of one run: the model's values, then the scenario's, then the caller's, then the timed changes.

use super::{Change, CheckedModel, Setter, SymbolKind, check};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::sort::sort_by;
use crate::language::{canonical, closest};

/// Which values to use in place of the model's own.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(super) scenario: Option<String>,
    pub(super) set: Vec<(String, f64)>,
}

impl Settings {
    /// Starts from one of the model's scenarios.
    pub fn scenario(mut self, name: &str) -> Self {
        self.scenario = Some(name.to_owned());
        self
    }

    /// Sets a parameter (`β` or `beta`) or an initial value (`I(0)`), after the scenario.
    pub fn set(mut self, name: &str, value: f64) -> Self {
        self.set.push((name.to_owned(), value));
        self
    }

    /// These settings with some symbols set, whether or not they were before.
    pub(crate) fn with(&self, model: &CheckedModel, values: &[(usize, f64)]) -> Self {
        let is_kept = |(name, _): &&(String, f64)| {
            !model
                .input(name)
                .is_ok_and(|symbol| values.iter().any(|&(i, _)| i == symbol))
        };
        let new = values
            .iter()
            .map(|&(symbol, value)| (model.input_name(symbol), value));
        Self {
            scenario: self.scenario.clone(),
            set: self
                .set
                .iter()
                .filter(is_kept)
                .cloned()
                .chain(new)
                .collect(),
        }
    }
}

#[derive(Clone)]
pub struct Values<'m> {
    model: &'m CheckedModel,
    /// By symbol: a parameter's present value, or anything else's value at the start.
    pub constants: Vec<f64>,
    /// The formula that each symbol follows. A symbol that was set follows none.
    pub formulas: Vec<Option<&'m Setter>>,
    /// The symbols, each after those that its formula reads.
    pub order: Vec<usize>,
    /// The timed changes still to come, the latest first.
    pub pending: Vec<(f64, &'m Change)>,
    pub warnings: Vec<Diagnostic>,
}

impl CheckedModel {
    /// The symbol that `β` or `I(0)` sets.
    pub(crate) fn input(&self, name: &str) -> Result<usize> {
        if let Some(&symbol) = self
            .numbers
            .get(name)
            .filter(|&&symbol| self.symbols[symbol].kind == SymbolKind::Parameter)
        {
            return Ok(symbol);
        }
        let compact: String = name.chars().filter(|c| !c.is_whitespace()).collect();
        let (bare, initial) = compact
            .strip_suffix("(0)")
            .map_or((&compact[..], false), |bare| (bare, true));
        match self
            .numbers
            .get(&canonical(bare))
            .map(|&symbol| (symbol, self.symbols[symbol].kind, initial))
        {
            Some(
                (symbol, SymbolKind::Compartment, true) | (symbol, SymbolKind::Parameter, false),
            ) => Ok(symbol),
            Some((_, SymbolKind::Compartment, false)) => Err(Code::CompartmentAsValue.about(name)),
            Some((_, SymbolKind::Quantity, _)) => Err(Code::NotSettable.about(name)),
            _ => {
                let inputs = self
                    .symbols
                    .iter()
                    .filter(|symbol| symbol.kind != SymbolKind::Quantity);
                let names: Vec<String> = inputs.map(|symbol| symbol.input_name()).collect();
                Err(Code::UnknownInput.about(name).suggest(closest(
                    name,
                    &names.iter().map(String::as_str).collect::<Vec<_>>(),
                )))
            }
        }
    }

    /// The constants with each free value moved by `nudge`, and the others following.
    pub(crate) fn nudged_constants(&self, nudge: &mut dyn FnMut(f64) -> f64) -> Vec<f64> {
        let mut constants = vec![0.0; self.symbols.len()];
        for &symbol in &self.order {
            let tape = &self.symbols[symbol].start.tape;
            let value = tape.value(&constants, 0.0, &[]);
            constants[symbol] = if tape.constants().next().is_none() {
                nudge(value)
            } else {
                value
            };
        }
        constants
    }
}

impl<'m> Values<'m> {
    pub fn new(model: &'m CheckedModel, settings: &Settings) -> Result<Self> {
        let mut values = Self::unchecked(model, settings)?;
        for index in 0..values.order.len() {
            values.check(values.order[index])?;
        }
        values.schedule()?;
        Ok(values)
    }

    /// The values as they come out, even if no run could start from them.
    pub fn unchecked(model: &'m CheckedModel, settings: &Settings) -> Result<Self> {
        let mut setters: Vec<&Setter> = model.symbols.iter().map(|symbol| &symbol.start).collect();
        let order = match &settings.scenario {
            None => model.order.clone(),
            Some(name) => {
                let (_, own) = model
                    .scenarios
                    .iter()
                    .find(|(known, _)| known == name)
                    .ok_or_else(|| {
                        let known: Vec<&str> = model
                            .scenarios
                            .iter()
                            .map(|(known, _)| known.as_str())
                            .collect();
                        Code::UnknownScenario
                            .about(name)
                            .suggest(closest(name, &known))
                    })?;
                own.iter()
                    .for_each(|setter| setters[setter.symbol] = setter);
                check::order(&model.symbols, &setters)?
            }
        };
        let mut formulas: Vec<Option<&Setter>> = setters.into_iter().map(Some).collect();
        let mut constants = vec![0.0; formulas.len()];
        for (name, value) in &settings.set {
            let symbol = model.input(name)?;
            if formulas[symbol].take().is_none() {
                return Err(Code::SetTwice.about(&model.input_name(symbol)));
            }
            constants[symbol] = *value;
        }
        for &symbol in &order {
            if let Some(setter) = formulas[symbol] {
                constants[symbol] = setter.tape.value(&constants, 0.0, &[]);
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

    /// These values with others for some symbols, which must have been set. It is much quicker than starting anew.
    pub fn varied(&self, changes: &[(usize, f64)]) -> Result<Self> {
        let mut values = Self {
            pending: Vec::new(),
            warnings: Vec::new(),
            ..self.clone()
        };
        changes
            .iter()
            .for_each(|&(symbol, value)| values.constants[symbol] = value);
        for &symbol in &self.order {
            let follows = self.formulas[symbol].filter(|_| {
                self.follows_others(symbol)
                    && self.model.symbols[symbol].kind != SymbolKind::Quantity
            });
            follows.into_iter().for_each(|setter| {
                values.constants[symbol] = setter.tape.value(&values.constants, 0.0, &[])
            });
            if follows.is_some() || self.formulas[symbol].is_none() {
                values.check(symbol)?;
            }
        }
        values.schedule()?;
        Ok(values)
    }

    pub(crate) fn follows_others(&self, symbol: usize) -> bool {
        self.formulas[symbol].is_some_and(|setter| setter.tape.constants().next().is_some())
    }

    pub(crate) fn range(&self, symbol: usize) -> Option<[f64; 2]> {
        let ends = self.model.symbols[symbol].range.as_ref()?;
        Some([0, 1].map(|end| ends[end].tape.value(&self.constants, 0.0, &[])))
    }

    fn check(&mut self, symbol: usize) -> Result<()> {
        let (declared, value) = (&self.model.symbols[symbol], self.constants[symbol]);
        let report = |code: Code| {
            let diagnostic = code.about(&declared.input_name()).number("value", value);
            self.formulas[symbol].map_or(diagnostic.clone(), |setter| diagnostic.at(setter.span))
        };
        match declared.kind {
            SymbolKind::Quantity => return Ok(()),
            _ if !value.is_finite() => return Err(report(Code::ValueNotFinite)),
            SymbolKind::Compartment if value < 0.0 && !self.is_rounding(symbol) => {
                return Err(report(Code::NegativeInitial));
            }
            SymbolKind::Compartment if value < 0.0 => self.constants[symbol] = 0.0,
            _ => {}
        }
        if let (Some([low, high]), Some([first, _])) = (self.range(symbol), &declared.range) {
            if !(low <= high && (high - low).is_finite()) {
                return Err(Code::BadRange.at(first.span));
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

    /// Whether a value is zero but for rounding, as `R(0) = 1 - 0.9 - 0.1` is.
    fn is_rounding(&self, symbol: usize) -> bool {
        self.formulas[symbol]
            .is_some_and(|setter| setter.tape.bounded(&self.constants, 0.0, &[])[0].is_zero())
    }

    fn schedule(&mut self) -> Result<()> {
        for change in &self.model.changes {
            let time = change.time.value(&self.constants, 0.0, &[]);
            if !time.is_finite() {
                return Err(Code::ValueNotFinite.about("at").at(change.span));
            }
            if time < self.model.time.start {
                warn(
                    &mut self.warnings,
                    Code::ChangeBeforeStart.at(change.span).number("time", time),
                );
            }
            self.pending.push((time, change));
        }
        sort_by(&mut self.pending, |a, b| {
            b.0.total_cmp(&a.0).then(b.1.span.line.cmp(&a.1.span.line))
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
            let instant = self.next_change();
            let mut results: Vec<(usize, f64)> = Vec::new();
            while let Some((_, change)) = self.pending.pop_if(|(time, _)| *time == instant) {
                for setter in &change.setters {
                    let fault = |code: Code| {
                        Err(code.about(self.model.name(setter.symbol)).at(setter.span))
                    };
                    let value = setter.tape.bounded(&self.constants, t, state)[0]
                        .snapped()
                        .value;
                    if !value.is_finite() {
                        return fault(Code::ValueNotFinite);
                    }
                    if results.iter().any(|&(symbol, _)| symbol == setter.symbol) {
                        return fault(Code::SetTwice);
                    }
                    results.push((setter.symbol, value));
                }
            }
            for (symbol, value) in results {
                if symbol < state.len() {
                    state[symbol] = value;
                } else {
                    (self.constants[symbol], self.formulas[symbol]) = (value, None);
                    self.check(symbol)?;
                }
            }
            self.follow()?;
        }
        Ok(())
    }

    /// Brings the parameters that are formulas of others up to date.
    fn follow(&mut self) -> Result<()> {
        for index in 0..self.order.len() {
            let symbol = self.order[index];
            let is_derived = self.model.symbols[symbol].kind == SymbolKind::Parameter
                && self.follows_others(symbol);
            if let (true, Some(setter)) = (is_derived, self.formulas[symbol]) {
                self.constants[symbol] = setter.tape.value(&self.constants, 0.0, &[]);
                self.check(symbol)?;
            }
        }
        Ok(())
    }
}
