//! What a caller may ask of a run, and the checks on it.

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::{TimeSpan, closest};
use std::str::FromStr;

/// A way to solve the equations. It parses from the names that the JavaScript API uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Dormand–Prince, changing to the stiff method and back as the model needs.
    #[default]
    Auto,
    /// Adaptive Dormand–Prince 5(4), which is MATLAB's ode45.
    Dopri5,
    /// Rodas5P, an adaptive L-stable Rosenbrock method of order 5.
    Stiff,
    /// Euler's method with a fixed step.
    Euler,
    /// Heun's method with a fixed step.
    Heun,
    /// The classical Runge–Kutta method with a fixed step.
    Rk4,
    /// Butcher's six-stage method of order 5 with a fixed step.
    Rk5,
    /// A random path of the model as a Markov jump process.
    Gillespie,
}

impl Method {
    pub(crate) fn is_adaptive(self) -> bool {
        matches!(self, Self::Auto | Self::Dopri5 | Self::Stiff)
    }
}

impl FromStr for Method {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self> {
        const NAMES: [&str; 8] = [
            "auto",
            "dopri5",
            "stiff",
            "euler",
            "heun",
            "rk4",
            "rk5",
            "gillespie",
        ];
        let methods = [
            Self::Auto,
            Self::Dopri5,
            Self::Stiff,
            Self::Euler,
            Self::Heun,
            Self::Rk4,
            Self::Rk5,
            Self::Gillespie,
        ];
        NAMES
            .iter()
            .position(|&known| known == name)
            .map(|at| methods[at])
            .ok_or_else(|| {
                let meant = if name == "ode45" {
                    Some("dopri5")
                } else {
                    closest(name, &NAMES)
                };
                Code::UnknownMethod
                    .about(name)
                    .text("options", &NAMES.join(", "))
                    .suggest(meant)
            })
    }
}

/// How to solve a model, and where to report it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolverOptions {
    /// The horizon, in place of the model's own.
    pub until: Option<f64>,
    /// The output times in rising order, in place of an even grid up to the horizon.
    pub times: Option<Vec<f64>>,
    /// The method.
    pub method: Method,
    /// The step of a fixed-step method (0.1 unless given), or the longest step of an adaptive one.
    pub step: Option<f64>,
    /// The relative tolerance of an adaptive method; 1e-8 unless given.
    pub rtol: Option<f64>,
    /// The absolute tolerance of an adaptive method; unless given, it follows the size of the model's values.
    pub atol: Option<f64>,
    /// Whether to compute R(t) at each output time.
    pub reproduction: bool,
    /// Whether to add up the new infections.
    pub infections: bool,
    /// The seed of [`Method::Gillespie`]; 1 unless given.
    pub seed: Option<u64>,
}

impl SolverOptions {
    pub(super) fn relative_tolerance(&self) -> f64 {
        self.rtol.unwrap_or(1e-8)
    }

    pub(crate) fn check(&self) -> Result<()> {
        for (name, value) in [("step", self.step), ("atol", self.atol)] {
            if let Some(value) = value.filter(|&value| !(value > 0.0 && value.is_finite())) {
                return Err(Code::NotPositive.about(name).number("value", value));
            }
        }
        let (low, high, rtol) = (1e-14, 0.1, self.relative_tolerance());
        if !(low..=high).contains(&rtol) {
            return Err(Code::BadTolerance
                .report()
                .number("low", low)
                .number("high", high)
                .number("value", rtol));
        }
        Ok(())
    }

    /// The output times, of which there is at least one, for a result with `columns` series.
    pub(crate) fn output_times(&self, span: &TimeSpan, columns: usize) -> Result<Vec<f64>> {
        let bad = |code: Code| Err(code.report().number("time", span.start));
        let most = limits::OUTPUT_ROWS.min(limits::OUTPUT_VALUES / columns);
        match (&self.times, self.until.unwrap_or(span.end)) {
            (Some(_), _) if self.until.is_some() => bad(Code::UntilAndTimes),
            (Some(times), _) if times.len() > most => Err(Code::TooManyRows.beyond(most)),
            (Some(times), _) => {
                let is_valid = |&t: &f64| t >= span.start && (t - span.start).is_finite();
                let is_good = !times.is_empty() && times.iter().all(is_valid) && times.is_sorted();
                if is_good {
                    Ok(times.clone())
                } else {
                    bad(Code::BadTimes)
                }
            }
            (None, end) if end > span.start && (end - span.start).is_finite() => {
                Ok(grid(span.start, end))
            }
            _ => bad(Code::BadHorizon),
        }
    }
}

/// At least 300 intervals of a round length, ending at `end`. Whole units are kept up to a horizon of 1500.
fn grid(start: f64, end: f64) -> Vec<f64> {
    let longest = ((end - start) / 300.0).max(1e-290);
    let exponent = longest.log10().floor() as i32;
    let power = 10_f64.powi(exponent.abs());
    // Dividing by a whole power of ten gives the very number that "0.3" means.
    let scaled = |count: f64| {
        if exponent < 0 {
            count / power
        } else {
            count * power
        }
    };
    let digit = [5.0, 2.0]
        .into_iter()
        .find(|&d| scaled(d) <= longest && (exponent, d) != (0, 2.0))
        .unwrap_or(1.0);
    let last = end - 1e-6 * scaled(digit);
    let inner = (1..=2000)
        .map(|k| start + scaled(f64::from(k) * digit))
        .take_while(|&t| t < last);
    let mut times = Vec::with_capacity(((end - start) / scaled(digit)).min(2000.0) as usize + 2);
    times.push(start);
    inner.for_each(|t| times.push(t));
    times.push(end);
    times.dedup();
    times
}
