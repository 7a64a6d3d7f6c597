//! A model with one input free, as the studies of one parameter vary it.

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::CompiledModel;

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

/// A model with one input free.
pub struct Family<'m> {
    pub model: &'m CompiledModel,
    pub settings: &'m Settings,
    pub symbol: usize,
    pub ends: [f64; 2],
    pub warnings: Vec<Diagnostic>,
}

impl<'m> Family<'m> {
    pub fn new(
        model: &'m CompiledModel,
        settings: &'m Settings,
        interval: &Interval,
    ) -> Result<Self> {
        let (symbol, values) = (
            model.input(&interval.parameter)?,
            Values::new(model, settings)?,
        );
        let far = 10.0 * values.constants[symbol];
        let [low, high] = values
            .range(symbol)
            .unwrap_or([far.min(0.0), if far == 0.0 { 1.0 } else { far.max(0.0) }]);
        let ends = [interval.from.unwrap_or(low), interval.to.unwrap_or(high)];
        if !(ends[0] < ends[1] && (ends[1] - ends[0]).is_finite()) {
            return Err(Code::BadInterval.report());
        }
        Ok(Self {
            model,
            settings,
            symbol,
            ends,
            warnings: crate::analysis::Snapshot::new(model, settings)?.warnings,
        })
    }

    /// The value a share of the way from one end to the other.
    pub fn value(&self, share: f64) -> f64 {
        if share == 1.0 {
            self.ends[1]
        } else {
            self.ends[0] + share * (self.ends[1] - self.ends[0])
        }
    }

    pub fn at(&self, value: f64) -> Settings {
        self.settings.with(self.model, &[(self.symbol, value)])
    }

    pub fn r0(&self, value: f64) -> Result<f64> {
        crate::analysis::r0_value(self.model, &self.at(value))
    }

    pub fn report(&self, code: Code) -> Diagnostic {
        code.about(&self.model.input_name(self.symbol))
    }
}

/// Refuses a study that would analyse a large model too many times.
pub fn afford(model: &CompiledModel, analyses: usize) -> Result<()> {
    let cost = model.size().pow(3) / 4
        + 30 * (model.jacobian()?.tape.cost() + model.symbols.len())
        + 20_000;
    let most = (limits::WORK / cost as f64) as usize;
    if analyses > most {
        Err(Code::StudyTooLarge.beyond(most))
    } else {
        Ok(())
    }
}
