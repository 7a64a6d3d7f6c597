//! The normalised sensitivity indices of R0 (Chitnis, Hyman and Cushing 2008). It takes a model and
//! its settings, and gives one index for each parameter.
//!
//! R0 depends on a parameter through the disease-free state, through other parameters and through
//! an eigenvalue, and the analysis gives it to nearly full precision. So the index is taken from
//! the analysis itself, by finite differences in the logarithm of the parameter. That is good to
//! about nine digits.

use super::shared::check_budget;
use crate::analysis;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::named::Named;
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// A difference of third order on each side takes three values of R0.
const ANALYSES_PER_PARAMETER: usize = 6;
/// The steps to try. The first balances truncation against rounding; the others avoid a near kink.
const STEPS: [f64; 3] = [2e-4, 1e-5, 5e-7];
/// Two estimates that differ by more than this show a kink, or a step that is too long.
const AGREEMENT: f64 = 1e-7;
/// An index is rounded to ten decimals, so that an exact 1 does not show the differences' error.
const ROUNDING_SCALE: f64 = 1e10;

/// How strongly R0 answers to each parameter.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Sensitivity {
    /// (∂R0/∂p)(p/R0) for each parameter p: the percentage by which R0 changes when p rises by 1%.
    /// NaN, with a warning, where R0 has no derivative.
    pub r0: Named<f64>,
    /// Remarks on the model and the indices.
    pub warnings: Vec<Diagnostic>,
}

/// The sensitivity of R0 to each parameter, with its effects through the disease-free state and
/// other parameters.
pub fn sensitivity(model: &CompiledModel, settings: &Settings) -> Result<Sensitivity> {
    let present = analysis::r0(model, settings)?;
    let values = Values::new(model, settings)?;
    if present.value == 0.0 {
        return Err(Code::ZeroR0.report());
    }
    let parameters: Vec<usize> = (0..model.symbols.len())
        .filter(|&symbol| model.symbols[symbol].kind == SymbolKind::Parameter)
        .collect();
    check_budget(model, ANALYSES_PER_PARAMETER * parameters.len())?;

    let mut warnings = present.warnings;
    let mut indices = Vec::new();
    for symbol in parameters {
        let change_in_log_r0 = |step: f64| {
            let moved = values.constants[symbol] * step.exp();
            let r0 = analysis::r0_value(model, &settings.with(model, &[(symbol, moved)])).ok()?;
            let change = (r0 / present.value).ln();
            change.is_finite().then_some(change)
        };
        let index = derivative_at_zero(&change_in_log_r0).map_or(f64::NAN, rounded);
        if index.is_nan() {
            warn(&mut warnings, Code::NoSensitivity.about(model.name(symbol)));
        }
        indices.push((model.name(symbol).to_owned(), index));
    }

    Ok(Sensitivity {
        r0: indices.into_iter().collect(),
        warnings,
    })
}

fn rounded(index: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (index * ROUNDING_SCALE).round() / ROUNDING_SCALE + 0.0
}

/// The derivative at zero of `f`, where f(0) = 0, once two estimates of it agree.
fn derivative_at_zero(f: &dyn Fn(f64) -> Option<f64>) -> Option<f64> {
    let one_sided =
        |h: f64| Some((18.0 * f(h)? - 9.0 * f(2.0 * h)? + 2.0 * f(3.0 * h)?) / (6.0 * h));
    let agree = |a: f64, b: f64| (a - b).abs() <= AGREEMENT * (1.0 + a.abs());

    // A proportion at the end of its range has only one side, which is checked by a finer step.
    let estimate = |h: f64| match (one_sided(h), one_sided(-h)) {
        (Some(right), Some(left)) => agree(right, left).then_some(0.5 * (right + left)),
        (Some(right), None) => one_sided(0.5 * h).filter(|&finer| agree(right, finer)),
        (None, Some(left)) => one_sided(-0.5 * h).filter(|&finer| agree(left, finer)),
        (None, None) => None,
    };
    STEPS.into_iter().find_map(estimate)
}
