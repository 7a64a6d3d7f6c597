//! The normalised sensitivity indices of R0 (Chitnis, Hyman and Cushing 2008). It takes a model and
//! its settings, and gives one index for each parameter.
//!
//! R0 depends on a parameter through the disease-free state, through other parameters and through
//! an eigenvalue, and the analysis gives it to nearly full precision. So the index is taken from
//! the analysis itself, by finite differences in the logarithm of the parameter. That is good to
//! about nine digits, and to five for the periodic R0.

use super::shared::{ChosenR0, R0Kind, check_budget};
use crate::analysis::{self, Snapshot};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::named::Named;
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// A difference of third order on each side takes three values of R0.
const ANALYSES_PER_PARAMETER: usize = 6;

/// How an index is taken, which depends on the error of R0.
struct Differences {
    /// The steps to try. The first balances truncation against that error; the others avoid a near
    /// kink.
    steps: &'static [f64],
    /// Two estimates that differ by more than this show a kink, or a step that is too long.
    agreement: f64,
    /// An index is rounded to a multiple of 1 over this, so that an exact 1 does not show the
    /// differences' error.
    rounding_scale: f64,
}

const EXACT_TO_ROUNDING: Differences = Differences {
    steps: &[2e-4, 1e-5, 5e-7],
    agreement: 1e-7,
    rounding_scale: 1e10,
};
/// The periodic R0 has nine digits.
const SOLVED_IN_TIME: Differences = Differences {
    steps: &[2e-3, 2e-4],
    agreement: 1e-4,
    rounding_scale: 1e6,
};

/// How strongly R0 answers to each parameter.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Sensitivity {
    /// (∂R0/∂p)(p/R0) for each parameter p: the percentage by which R0 changes when p rises by 1%.
    /// NaN, with a warning, where R0 has no derivative.
    pub r0: Named<f64>,
    /// If R0 here is the periodic number, the model's period.
    pub period: Option<f64>,
    /// Remarks on the model and the indices.
    pub warnings: Vec<Diagnostic>,
}

/// The sensitivity of R0 to each parameter, with its effects through the disease-free state and
/// other parameters.
pub fn sensitivity(
    model: &CompiledModel,
    settings: &Settings,
    kind: R0Kind,
) -> Result<Sensitivity> {
    let r0 = ChosenR0::new(model, settings, kind)?;
    let (present, frozen_warnings, differences) = if let Some(periodic) = r0.periodic {
        (
            periodic.value,
            Snapshot::new(model, settings)?.warnings,
            SOLVED_IN_TIME,
        )
    } else {
        let frozen = analysis::frozen_r0(model, settings)?;
        (frozen.value, frozen.warnings, EXACT_TO_ROUNDING)
    };
    let values = Values::new(model, settings)?;
    if present == 0.0 {
        return Err(Code::ZeroR0.report());
    }
    let parameters: Vec<usize> = (0..model.symbols.len())
        .filter(|&symbol| model.symbols[symbol].kind == SymbolKind::Parameter)
        .collect();
    check_budget(model, ANALYSES_PER_PARAMETER * parameters.len())?;
    r0.check_budget(ANALYSES_PER_PARAMETER * parameters.len())?;

    let mut warnings = r0.warnings(frozen_warnings);
    let mut indices = Vec::new();
    for symbol in parameters {
        let change_in_log_r0 = |step: f64| {
            let moved = values.constants[symbol] * step.exp();
            let changed = r0.with(&settings.with(model, &[(symbol, moved)])).ok()?;
            let change = (changed / present).ln();
            change.is_finite().then_some(change)
        };
        let index = differences.index(&change_in_log_r0).unwrap_or(f64::NAN);
        if index.is_nan() {
            let code = r0
                .periodic
                .map_or(Code::NoSensitivity, |_| Code::NoPeriodicSensitivity);
            warn(&mut warnings, code.about(model.name(symbol)));
        }
        indices.push((model.name(symbol).to_owned(), index));
    }
    r0.check_spent()?;

    Ok(Sensitivity {
        r0: indices.into_iter().collect(),
        period: r0.period(),
        warnings,
    })
}

impl Differences {
    /// The derivative at zero of `f`, where f(0) = 0, once two estimates of it agree.
    fn index(&self, f: &dyn Fn(f64) -> Option<f64>) -> Option<f64> {
        let one_sided =
            |h: f64| Some((18.0 * f(h)? - 9.0 * f(2.0 * h)? + 2.0 * f(3.0 * h)?) / (6.0 * h));
        let agree = |a: f64, b: f64| (a - b).abs() <= self.agreement * (1.0 + a.abs());

        // A proportion at the end of its range has only one side, which is checked by a finer step.
        let estimate = |h: f64| match (one_sided(h), one_sided(-h)) {
            (Some(right), Some(left)) => agree(right, left).then_some(0.5 * (right + left)),
            (Some(right), None) => one_sided(0.5 * h).filter(|&finer| agree(right, finer)),
            (None, Some(left)) => one_sided(-0.5 * h).filter(|&finer| agree(left, finer)),
            (None, None) => None,
        };
        let index = self.steps.iter().copied().find_map(estimate)?;

        // Adding zero turns -0 into 0.
        Some((index * self.rounding_scale).round() / self.rounding_scale + 0.0)
    }
}
