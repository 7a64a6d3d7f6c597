//! A one-parameter family of models. It takes a model and an [`Interval`] for one of its inputs,
//! and gives the settings and R0 at any value in it.

use crate::analysis::{self, Snapshot};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::language::{Settings, Values};
use crate::solvers::CompiledModel;

/// An input with no range is varied from zero to this many times its value.
const DEFAULT_SPAN: f64 = 10.0;

/// A parameter or an initial value to vary, and how far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Interval {
    /// Its name, as [`Settings::set`] takes it.
    pub parameter: String,
    /// The lower end. By default that of its range in the model, or else 0.
    pub from: Option<f64>,
    /// The upper end. By default that of its range, or else ten times its value, or else 1.
    pub to: Option<f64>,
}

impl Interval {
    /// A parameter over its default range.
    pub fn of(parameter: &str) -> Self {
        Self {
            parameter: parameter.to_owned(),
            from: None,
            to: None,
        }
    }

    /// The same between two given ends.
    pub fn between(self, from: f64, to: f64) -> Self {
        Self {
            from: Some(from),
            to: Some(to),
            ..self
        }
    }
}

/// A model with one input free to move between two ends.
pub struct Family<'m> {
    pub model: &'m CompiledModel,
    settings: &'m Settings,
    symbol: usize,
    pub from: f64,
    pub to: f64,
    /// The remarks on the model at its present values.
    pub warnings: Vec<Diagnostic>,
}

impl<'m> Family<'m> {
    pub fn new(
        model: &'m CompiledModel,
        settings: &'m Settings,
        interval: &Interval,
    ) -> Result<Self> {
        let symbol = model.input(&interval.parameter)?;
        let values = Values::new(model, settings)?;
        let present = values.constants[symbol];
        let [low, high] = values.range(symbol).unwrap_or(default_range(present));

        let from = interval.from.unwrap_or(low);
        let to = interval.to.unwrap_or(high);
        let is_valid = from < to && (to - from).is_finite();
        if !is_valid {
            return Err(Code::BadInterval.report());
        }

        Ok(Self {
            model,
            settings,
            symbol,
            from,
            to,
            warnings: Snapshot::new(model, settings)?.warnings,
        })
    }

    /// The value a `fraction` of the way from one end to the other. Both ends are exact.
    pub fn value(&self, fraction: f64) -> f64 {
        if fraction == 1.0 {
            self.to
        } else {
            self.from + fraction * (self.to - self.from)
        }
    }

    pub fn settings_at(&self, value: f64) -> Settings {
        self.settings.with(self.model, &[(self.symbol, value)])
    }

    pub fn r0(&self, value: f64) -> Result<f64> {
        analysis::r0_value(self.model, &self.settings_at(value))
    }

    /// A remark that names the free input.
    pub fn report(&self, code: Code) -> Diagnostic {
        code.about(&self.model.input_name(self.symbol))
    }
}

fn default_range(value: f64) -> [f64; 2] {
    let far_end = DEFAULT_SPAN * value;
    let high = if far_end == 0.0 {
        1.0
    } else {
        far_end.max(0.0)
    };
    [far_end.min(0.0), high]
}
