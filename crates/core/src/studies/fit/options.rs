//! What a fit is given.

use super::loss::Loss;

/// The data, and what may move to meet it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FitOptions {
    /// The times of the observations, in rising order.
    pub t: Vec<f64>,
    /// Each observed formula with its values, NaN for a gap. `increase(…)` is a formula's rise
    /// since the time before, and `infections` is the count of new infections since the start.
    pub observed: Vec<(String, Vec<f64>)>,
    /// The parameters and initial values to estimate. With none, the model is only compared with
    /// the data.
    pub free: Vec<String>,
    /// What to minimise.
    pub loss: Loss,
    /// The first time to use.
    pub from: Option<f64>,
    /// The last time to use.
    pub to: Option<f64>,
    /// How many of the last times to keep out of the fit, and test it on.
    pub holdout: usize,
    /// The seed of the global search.
    pub seed: u64,
    /// Told now and then what fraction of the work is done. To use a closure, or to cancel, see
    /// [`Model::fit_with_progress`](crate::Model::fit_with_progress).
    pub progress: Option<fn(f64)>,
}
