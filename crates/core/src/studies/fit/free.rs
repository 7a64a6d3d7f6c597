//! A value that the fit may move. It takes the name of a parameter or an initial value, and gives
//! the coordinate in which the search moves it, with that coordinate's bounds.
//!
//! The coordinate is u = ln(value - low + offset). As with a logarithm, a step is a factor on the
//! value, but the lower end of the range is within reach.

use crate::base::diagnostic::Result;
use crate::base::linalg::largest;
use crate::language::Values;
use crate::solvers::CompiledModel;

/// A value of zero has no size of its own. A parameter is then taken to be a slow rate.
const TYPICAL_PARAMETER: f64 = 0.01;
/// An initial value is taken to be this fraction of the largest one, or of `LEAST_POPULATION`.
const TYPICAL_INITIAL_FRACTION: f64 = 1e-3;
const LEAST_POPULATION: f64 = 1e-3;

/// A negative value with no range may have either sign, and up to this many times its size.
const NEGATIVE_REACH: f64 = 100.0;
/// Any other with no range is sampled from zero to this many times its size.
const SAMPLED_REACH: f64 = 1e3;
/// A descent may take it this many times further still.
const DESCENT_REACH: f64 = 1e6;

/// The coordinate is logarithmic down to this fraction of the start's height above the lower end.
const OFFSET_FRACTION: f64 = 1e-3;
/// It is also logarithmic down to this fraction of the natural size, if that is less.
const OFFSET_OF_NATURAL: f64 = 0.1;
/// A coordinate this near to a bound is on it, since their values agree to seven digits.
const ON_BOUND: f64 = 1e-7;

/// The step by which a parameter's effect on the rates is measured. Only its order matters.
const EFFECT_STEP: f64 = 0.1;
/// The size of which that is a fraction, for a parameter of zero.
const LEAST_SIZE: f64 = 1e-9;

pub struct FreeValue {
    /// As the caller spelled it.
    pub name: String,
    pub symbol: usize,
    pub range: [f64; 2],
    offset: f64,
    /// The bounds of the coordinate.
    pub bounds: [f64; 2],
    /// The part of them that the global search samples.
    pub sampled: [f64; 2],
    /// For a rate, the coordinate of the value at which it would act over the span of the data.
    pub natural: Option<f64>,
    /// The coordinate of its present value.
    pub start: f64,
}

impl FreeValue {
    /// `span` is the time from the model's start to the last observation.
    pub fn new(model: &CompiledModel, values: &Values, name: &str, span: f64) -> Result<Self> {
        let symbol = model.input(name)?;
        let value = values.constants[symbol];
        let size = if value == 0.0 {
            typical_size(model, values, name)
        } else {
            value.abs()
        };

        let either_sign = [-NEGATIVE_REACH * size, NEGATIVE_REACH * size];
        let finite_range = values
            .range(symbol)
            .or((value < 0.0).then_some(either_sign));
        let range = finite_range.unwrap_or([0.0, f64::INFINITY]);
        let width = finite_range.map_or(SAMPLED_REACH * size, |[low, high]| high - low);
        let reach = finite_range.map_or(DESCENT_REACH * width, |_| width);
        let [low, _] = range;
        let height = value - low;

        let natural = natural_size(model, values, symbol, span).filter(|_| low == 0.0);
        let offset = if width == 0.0 {
            // The value cannot move, and any offset will do.
            1.0
        } else if low < 0.0 {
            // Where the sign may change, the coordinate is nearly linear.
            width
        } else {
            let scale = if height > 0.0 {
                height.min(width)
            } else {
                OFFSET_FRACTION * width
            };
            (OFFSET_FRACTION * scale).min(OFFSET_OF_NATURAL * natural.unwrap_or(f64::INFINITY))
        };

        let coordinate = |height: f64| (height + offset).ln();
        Ok(Self {
            name: name.to_owned(),
            symbol,
            range,
            offset,
            bounds: [coordinate(0.0), coordinate(reach)],
            sampled: [coordinate(0.0), coordinate(width)],
            natural: natural.map(coordinate),
            start: coordinate(height.clamp(0.0, width)),
        })
    }

    /// The value at the coordinate `u`.
    pub fn value(&self, u: f64) -> f64 {
        let [low, high] = self.range;
        if u <= self.bounds[0] {
            low
        } else {
            (low + u.exp() - self.offset).clamp(low, high)
        }
    }

    pub fn is_on_bound(&self, u: f64) -> bool {
        self.bounds.iter().any(|bound| (u - bound).abs() < ON_BOUND)
    }
}

fn typical_size(model: &CompiledModel, values: &Values, name: &str) -> f64 {
    let is_initial_value = name.ends_with(')');
    if is_initial_value {
        let initial = &values.constants[..model.size()];
        TYPICAL_INITIAL_FRACTION * largest(initial).max(LEAST_POPULATION)
    } else {
        TYPICAL_PARAMETER
    }
}

/// The size that a parameter needs to move the whole population within `span`: 1/(span N) for the β
/// of β S I, and 1/span for the γ of γ I. A start can be many powers of ten away from that.
fn natural_size(model: &CompiledModel, values: &Values, symbol: usize, span: f64) -> Option<f64> {
    let population: f64 = values.constants[..model.size()].iter().sum();
    let even_state = vec![population / model.size() as f64; model.size()];
    let mut freed = values.clone();
    freed.formulas[symbol] = None;
    let rates_at = |value: f64| {
        let constants = freed.varied(&[(symbol, value)]).ok()?.constants;
        Some(
            model
                .rates_tape
                .bounded(&constants, model.time.start, &even_state),
        )
    };

    let value = values.constants[symbol];
    let step = EFFECT_STEP * value.abs().max(LEAST_SIZE);
    let effects: Vec<f64> = rates_at(value + step)?
        .iter()
        .zip(rates_at(value)?)
        .map(|(after, before)| (after.value - before.value) / step)
        .collect();
    let size = population / (span * largest(&effects));
    (size.is_normal() && size > 0.0).then_some(size)
}
