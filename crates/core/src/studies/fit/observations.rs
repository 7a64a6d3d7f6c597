//! The data of a fit. It takes the observed series with the window and the holdout, and gives each
//! series' compiled formula, the observations to fit and those to test on.

use super::loss::Loss;
use super::options::FitOptions;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::Tape;
use crate::solvers::CompiledModel;

/// The place of one observation in the data.
#[derive(Clone, Copy)]
pub struct Observation {
    pub series: usize,
    pub row: usize,
}

/// How a series observes its formula.
#[derive(Clone, Copy, PartialEq)]
pub enum SeriesKind {
    /// By its value at each time.
    Level,
    /// By its rise since the time before.
    Increase,
}

#[derive(Default)]
pub struct Observations {
    /// The formula of each series. It reads the hosts' infections after the model's constants.
    pub formulas: Vec<Tape>,
    pub kinds: Vec<SeriesKind>,
    pub fitted: Vec<Observation>,
    pub held_out: Vec<Observation>,
    /// The last row of the window that is not held out.
    pub last_fitted_row: usize,
}

impl Observations {
    pub fn new(
        model: &CompiledModel,
        options: &FitOptions,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let t = &options.t;
        let is_in_window = |&row: &usize| {
            options.from.is_none_or(|from| t[row] >= from)
                && options.to.is_none_or(|to| t[row] <= to)
        };
        let window: Vec<usize> = (0..t.len()).filter(is_in_window).collect();
        let fitted_rows = window.len().saturating_sub(options.holdout);

        let mut all = Self {
            last_fitted_row: window[..fitted_rows].last().copied().unwrap_or(0),
            ..Self::default()
        };
        for (series, (name, data)) in options.observed.iter().enumerate() {
            if data.len() != t.len() {
                return Err(Code::UnequalLengths.about(name).text("other", "t"));
            }
            let (kind, formula) = compile(model, name)?;
            all.kinds.push(kind);
            all.formulas.push(formula);

            for (place, &row) in window.iter().enumerate() {
                let value = data[row];
                let about = |code: Code| code.about(name).number("value", value);
                let is_negative_count = value < 0.0 && options.loss != Loss::LeastSquares;
                if value.is_infinite() || is_negative_count {
                    return Err(about(Code::BadCount).number("time", t[row]));
                }
                if value.is_nan() {
                    continue;
                }

                let start = model.time.start;
                if kind == SeriesKind::Increase && t[row] == start {
                    warn(warnings, about(Code::NoInterval).number("time", start));
                } else if place < fitted_rows {
                    all.fitted.push(Observation { series, row });
                } else {
                    all.held_out.push(Observation { series, row });
                }
            }
        }
        Ok(all)
    }
}

/// Reads the name of a series: a formula, or `increase(…)` round the whole of one.
fn compile(model: &CompiledModel, name: &str) -> Result<(SeriesKind, Tape)> {
    let inside = name
        .trim()
        .strip_prefix("increase(")
        .and_then(|rest| rest.strip_suffix(')'));
    let (kind, formula) = match inside {
        Some(formula) => (SeriesKind::Increase, formula),
        None => (SeriesKind::Level, name),
    };
    if formula.contains("increase(") && model.find("increase").is_none() {
        return Err(Code::IncreaseInside.report().text("text", name));
    }
    Ok((kind, model.compile(formula, &["infections"])?))
}
