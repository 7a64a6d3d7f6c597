//! The normalised sensitivity indices of R0.
//!
//! R0 depends on a parameter through the disease-free state, through other parameters and through an eigenvalue, and
//! the engine gives it to nearly full precision. So the index is taken from the engine itself, by differences in the
//! logarithm of the parameter with Richardson's extrapolation. That is good to about nine digits.

use super::family::afford;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::named::Named;
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// How strongly R0 answers to each parameter.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Sensitivity {
    /// (∂R0/∂p)(p/R0) for each parameter p: the percentage by which R0 changes when p rises by 1%.
    /// NaN, with a warning, where R0 has no derivative.
    pub r0: Named<f64>,
    /// Remarks on the model and the indices.
    pub warnings: Vec<Diagnostic>,
}

/// The derivative at zero of `f`, where f(0) = 0.
fn slope(f: &dyn Fn(f64) -> Option<f64>) -> Option<f64> {
    // From each side alone, to third order. At the end of its range a share has only one side.
    let one_sided =
        |h: f64| Some((18.0 * f(h)? - 9.0 * f(2.0 * h)? + 2.0 * f(3.0 * h)?) / (6.0 * h));
    let is_steady = |a: f64, b: f64| (a - b).abs() <= 1e-7 * (1.0 + a.abs());
    [2e-4, 1e-5, 5e-7]
        .into_iter()
        .find_map(|h| match (one_sided(h), one_sided(-h)) {
            (Some(right), Some(left)) => is_steady(right, left).then_some(0.5 * (right + left)),
            (Some(only), None) => one_sided(0.5 * h).filter(|&finer| is_steady(only, finer)),
            (None, only) => {
                one_sided(-0.5 * h).filter(|&finer| only.is_some_and(|only| is_steady(only, finer)))
            }
        })
}

/// The sensitivity of R0 to each parameter, with its effects through the disease-free state and other parameters.
pub fn sensitivity(model: &CompiledModel, settings: &Settings) -> Result<Sensitivity> {
    let (base, values) = (
        crate::analysis::r0(model, settings)?,
        Values::new(model, settings)?,
    );
    if base.value == 0.0 {
        return Err(Code::ZeroR0.report());
    }
    let parameters =
        (0..model.symbols.len()).filter(|&i| model.symbols[i].kind == SymbolKind::Parameter);
    afford(model, 6 * parameters.clone().count())?;
    let mut warnings = base.warnings;
    let index = |symbol: usize| {
        let change = |h: f64| {
            let moved = crate::analysis::r0_value(
                model,
                &settings.with(model, &[(symbol, values.constants[symbol] * h.exp())]),
            )
            .ok()?;
            Some((moved / base.value).ln()).filter(|change| change.is_finite())
        };
        let index = slope(&change).map_or(f64::NAN, |slope| (slope * 1e10).round() / 1e10 + 0.0);
        if index.is_nan() {
            warn(&mut warnings, Code::NoSensitivity.about(model.name(symbol)));
        }
        (model.name(symbol).to_owned(), index)
    };
    Ok(Sensitivity {
        r0: parameters.map(index).collect(),
        warnings,
    })
}
