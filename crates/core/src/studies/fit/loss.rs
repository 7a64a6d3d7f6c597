//! What a fit minimises. A loss takes pairs of an observation and the model's value for it, and
//! gives their sum of squares or their negative log-likelihood.

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::minimum::golden_section;
use crate::language::closest;
use libm::lgamma;
use std::f64::consts::TAU;

/// Added to an expected count, so that a case where the model has none is unlikely but possible.
const LEAST_MEAN: f64 = 1e-9;
/// The logarithm of the dispersion is sought in this range: from far more scatter than any data
/// have, to so little that the distribution is Poisson's.
const LOG_DISPERSION_RANGE: [f64; 2] = [-5.0, 14.0];

/// How the data scatter about the model.
///
/// It parses from the names that the JavaScript API uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Loss {
    /// Normally, with one variance throughout.
    #[default]
    LeastSquares,
    /// As Poisson counts.
    Poisson,
    /// As counts with more scatter than Poisson's, by an amount that is estimated too.
    NegativeBinomial,
}

const LOSSES: [(&str, Loss); 3] = [
    ("least-squares", Loss::LeastSquares),
    ("poisson", Loss::Poisson),
    ("negative-binomial", Loss::NegativeBinomial),
];

impl std::str::FromStr for Loss {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self> {
        if let Some(&(_, loss)) = LOSSES.iter().find(|(known, _)| *known == name) {
            return Ok(loss);
        }
        let names = LOSSES.map(|(name, _)| name);
        Err(Code::UnknownChoice
            .about("loss")
            .text("text", name)
            .text("options", &names.join(", "))
            .suggest(closest(name, &names)))
    }
}

/// An observation, and the model's value for it.
#[derive(Clone, Copy)]
pub struct Pair {
    pub observed: f64,
    pub modelled: f64,
}

impl Pair {
    pub fn residual(&self) -> f64 {
        self.observed - self.modelled
    }

    fn expected_count(&self) -> f64 {
        self.modelled.max(0.0) + LEAST_MEAN
    }
}

impl Loss {
    /// The sum of squares, or the negative log-likelihood. Only the negative binomial reads the
    /// `dispersion`.
    pub(super) fn total(self, pairs: &[Pair], dispersion: f64) -> f64 {
        if !pairs.iter().all(|pair| pair.modelled.is_finite()) {
            return f64::INFINITY;
        }
        pairs.iter().map(|pair| self.term(pair, dispersion)).sum()
    }

    fn term(self, pair: &Pair, k: f64) -> f64 {
        let y = pair.observed;
        let mean = pair.expected_count();
        match self {
            Self::LeastSquares => pair.residual().powi(2),
            Self::Poisson => mean - y * mean.ln() + lgamma(y + 1.0),
            Self::NegativeBinomial => {
                let coefficient = lgamma(k) + lgamma(y + 1.0) - lgamma(y + k);
                coefficient + k * (mean / k).ln_1p() + y * (k / mean).ln_1p()
            }
        }
    }

    /// The variance of an observation about the model's value, up to a constant for least squares.
    pub(super) fn variance(self, pair: &Pair, dispersion: f64) -> f64 {
        let mean = pair.expected_count();
        match self {
            Self::LeastSquares => 1.0,
            Self::Poisson => mean,
            Self::NegativeBinomial => mean + mean * mean / dispersion,
        }
    }

    /// The maximum-likelihood dispersion for these pairs, or 1 for a loss that has none.
    pub(super) fn best_dispersion(self, pairs: &[Pair]) -> f64 {
        match self {
            Self::LeastSquares | Self::Poisson => 1.0,
            Self::NegativeBinomial => {
                let [low, high] = LOG_DISPERSION_RANGE;
                golden_section(low, high, &|log| self.total(pairs, log.exp())).exp()
            }
        }
    }

    /// Akaike's criterion. The variance of least squares and the dispersion count as parameters.
    pub(super) fn aic(self, total: f64, observations: usize, free: usize) -> f64 {
        let count = observations as f64;
        let free = free as f64;
        match self {
            Self::LeastSquares => count * ((TAU * total / count).ln() + 1.0) + 2.0 * (free + 1.0),
            Self::Poisson => 2.0 * (total + free),
            Self::NegativeBinomial => 2.0 * (total + free + 1.0),
        }
    }
}
