//! What a caller may ask of a run: a [`Method`] and [`SolverOptions`], with the checks on them.

use super::grid::even_grid;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::{TimeSpan, closest};
use std::str::FromStr;

const DEFAULT_STEP: f64 = 0.1;
const DEFAULT_RELATIVE_TOLERANCE: f64 = 1e-8;

/// A tighter tolerance is lost in rounding error, and a looser one gives no correct digit.
const TIGHTEST_TOLERANCE: f64 = 1e-14;
const LOOSEST_TOLERANCE: f64 = 0.1;

/// A way to solve the equations.
///
/// It parses from the names that the JavaScript API uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename_all = "lowercase"))]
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

/// The methods that can be asked for by name.
const METHODS: [Method; 8] = [
    Method::Auto,
    Method::Dopri5,
    Method::Stiff,
    Method::Euler,
    Method::Heun,
    Method::Rk4,
    Method::Rk5,
    Method::Gillespie,
];

impl Method {
    /// Its name in the JavaScript API and in links.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Dopri5 => "dopri5",
            Self::Stiff => "stiff",
            Self::Euler => "euler",
            Self::Heun => "heun",
            Self::Rk4 => "rk4",
            Self::Rk5 => "rk5",
            Self::Gillespie => "gillespie",
        }
    }

    /// Whether it draws a random path, and does not solve the equations.
    pub(crate) fn is_stochastic(self) -> bool {
        match self {
            Self::Gillespie => true,
            Self::Auto | Self::Dopri5 | Self::Stiff => false,
            Self::Euler | Self::Heun | Self::Rk4 | Self::Rk5 => false,
        }
    }

    /// Whether it chooses its own steps by error control.
    pub(crate) fn is_adaptive(self) -> bool {
        match self {
            Self::Auto | Self::Dopri5 | Self::Stiff => true,
            Self::Euler | Self::Heun | Self::Rk4 | Self::Rk5 | Self::Gillespie => false,
        }
    }
}

impl FromStr for Method {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self> {
        if let Some(&method) = METHODS.iter().find(|method| method.name() == name) {
            return Ok(method);
        }
        let names = METHODS.map(Self::name);
        let meant = if name == "ode45" {
            Some("dopri5")
        } else {
            closest(name, &names)
        };
        Err(Code::UnknownMethod
            .about(name)
            .text("options", &names.join(", "))
            .suggest(meant))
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
    /// The absolute tolerance of an adaptive method. Unless given, it follows the size of the
    /// model's values.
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
        self.rtol.unwrap_or(DEFAULT_RELATIVE_TOLERANCE)
    }

    /// The step that a fixed-step method takes.
    pub(super) fn fixed_step(&self) -> f64 {
        self.step.unwrap_or(DEFAULT_STEP)
    }

    /// Refuses a step or a tolerance that no solver could use.
    pub(crate) fn check(&self) -> Result<()> {
        for (name, value) in [("step", self.step), ("atol", self.atol)] {
            if let Some(value) = value
                && !(value > 0.0 && value.is_finite())
            {
                return Err(Code::NotPositive.about(name).number("value", value));
            }
        }
        let rtol = self.relative_tolerance();
        if !(TIGHTEST_TOLERANCE..=LOOSEST_TOLERANCE).contains(&rtol) {
            return Err(Code::BadTolerance
                .report()
                .number("low", TIGHTEST_TOLERANCE)
                .number("high", LOOSEST_TOLERANCE)
                .number("value", rtol));
        }
        Ok(())
    }

    /// The output times, of which there is at least one, for a result with `columns` series.
    pub(crate) fn output_times(&self, span: &TimeSpan, columns: usize) -> Result<Vec<f64>> {
        let refuse = |code: Code| Err(code.report().number("time", span.start));
        let is_in_reach = |t: f64| t >= span.start && (t - span.start).is_finite();

        let Some(times) = &self.times else {
            let horizon = self.until.unwrap_or(span.end);
            if horizon == span.start || !is_in_reach(horizon) {
                return refuse(Code::BadHorizon);
            }
            return Ok(even_grid(span.start, horizon));
        };
        if self.until.is_some() {
            return refuse(Code::UntilAndTimes);
        }
        let most_rows = limits::OUTPUT_ROWS.min(limits::OUTPUT_VALUES / columns);
        if times.len() > most_rows {
            return Err(Code::TooManyRows.beyond(most_rows));
        }
        if times.is_empty() || !times.iter().all(|&t| is_in_reach(t)) || !times.is_sorted() {
            return refuse(Code::BadTimes);
        }
        Ok(times.clone())
    }
}
