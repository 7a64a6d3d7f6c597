//! What a fit minimises. A pair is an observation and the model's value for it.

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::minimum::golden_section;
use crate::language::closest;
use libm::lgamma;

/// How the data scatter about the model. It parses from the names that the JavaScript API uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

impl std::str::FromStr for Loss {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self> {
        const NAMES: [&str; 3] = ["least-squares", "poisson", "negative-binomial"];
        let unknown = || {
            Code::UnknownChoice
                .about("loss")
                .text("text", name)
                .text("options", &NAMES.join(", "))
                .suggest(closest(name, &NAMES))
        };
        NAMES
            .iter()
            .position(|&known| known == name)
            .map(|at| [Self::LeastSquares, Self::Poisson, Self::NegativeBinomial][at])
            .ok_or_else(unknown)
    }
}

/// An expected count is kept above this, so that one case where the model has none is unlikely but not impossible.
const LEAST_MEAN: f64 = 1e-9;

impl Loss {
    /// The sum of squares, or the negative log-likelihood. `k` is the negative binomial's dispersion.
    pub(super) fn total(self, pairs: &[[f64; 2]], k: f64) -> f64 {
        let one = |&[y, model]: &[f64; 2]| {
            let mean = model.max(0.0) + LEAST_MEAN;
            match self {
                Self::LeastSquares => (y - model).powi(2),
                Self::Poisson => mean - y * mean.ln() + lgamma(y + 1.0),
                Self::NegativeBinomial => {
                    lgamma(k) + lgamma(y + 1.0) - lgamma(y + k)
                        + k * (mean / k).ln_1p()
                        + y * (k / mean).ln_1p()
                }
            }
        };
        if pairs.iter().all(|[_, model]| model.is_finite()) {
            pairs.iter().map(one).sum()
        } else {
            f64::INFINITY
        }
    }

    /// The variance of an observation about `model`, up to a constant for least squares.
    pub(super) fn variance(self, model: f64, k: f64) -> f64 {
        let mean = model.max(0.0) + LEAST_MEAN;
        match self {
            Self::LeastSquares => 1.0,
            Self::Poisson => mean,
            Self::NegativeBinomial => mean + mean * mean / k,
        }
    }

    /// The likeliest dispersion for these pairs.
    pub(super) fn dispersion(self, pairs: &[[f64; 2]]) -> f64 {
        if self == Self::NegativeBinomial {
            golden_section(-5.0, 14.0, &|log| self.total(pairs, log.exp())).exp()
        } else {
            1.0
        }
    }

    /// The variance of least squares and the dispersion count as parameters.
    pub(super) fn aic(self, total: f64, count: f64, free: f64) -> f64 {
        match self {
            Self::LeastSquares => {
                count * ((std::f64::consts::TAU * total / count).ln() + 1.0) + 2.0 * (free + 1.0)
            }
            Self::Poisson => 2.0 * (total + free),
            Self::NegativeBinomial => 2.0 * (total + free + 1.0),
        }
    }
}
