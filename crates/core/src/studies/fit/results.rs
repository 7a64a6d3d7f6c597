//! What a fit gives.

use super::errors::Errors;
use crate::base::diagnostic::Diagnostic;
use crate::base::named::Named;
use serde::Serialize;

/// The best values, and how far they can be trusted.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fit {
    /// The estimates, by the names that were given.
    pub parameters: Named<f64>,
    /// Infinite where the data cannot determine the value.
    pub standard_errors: Named<f64>,
    /// 95% intervals, within each range.
    pub intervals: Named<[f64; 2]>,
    /// The sum of squares, or the negative log-likelihood.
    pub loss: f64,
    /// Akaike's criterion, from the whole likelihood, so that it compares the three losses too.
    pub aic: f64,
    /// The k of the negative binomial, whose variance is μ + μ²/k.
    pub dispersion: Option<f64>,
    /// R0 at the estimates, if the model has one.
    pub r0: Option<Estimate>,
    /// The periodic R0 at the estimates, if the model repeats in time.
    pub periodic_r0: Option<Estimate>,
    /// The errors at the times that were fitted.
    #[serde(flatten)]
    pub errors: Errors,
    /// The errors at the times that were held out.
    pub held_out: Option<Errors>,
    /// The model at every given time; NaN where an increase has no time before it.
    pub fitted: Named<Vec<f64>>,
    /// The observation less the model at every given time; NaN where either is missing.
    pub residuals: Named<Vec<f64>>,
    /// Each formula as a curve to draw.
    pub curves: Named<Curve>,
    /// Remarks on the model and the fit.
    pub warnings: Vec<Diagnostic>,
}

/// A value with its 95% interval.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Estimate {
    /// The value.
    pub value: f64,
    /// Its interval.
    pub interval: [f64; 2],
}

/// A fitted curve with its 95% confidence band.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Curve {
    /// The times.
    pub t: Vec<f64>,
    /// The curve.
    pub value: Vec<f64>,
    /// The lower edge of the band.
    pub low: Vec<f64>,
    /// Its upper edge.
    pub high: Vec<f64>,
}
