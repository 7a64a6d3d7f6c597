//! Fitting a model to data. It takes observed series and the values that may move, and gives the
//! estimates with their intervals, and how far the model is from the data.
//!
//! `problem` makes a function of the `free` values and the `observations`, whose runs
//! `formula_series` watches. `search` minimises its `loss` by descents of `levenberg_marquardt`,
//! `covariance` says how well the minimum is determined, and `estimation` puts the `results`
//! together, with the `errors`.

mod covariance;
mod errors;
mod estimation;
mod formula_series;
mod free;
mod levenberg_marquardt;
mod loss;
mod observations;
mod options;
mod problem;
mod results;
mod search;

pub use errors::{Errors, Grade};
pub use estimation::fit;
pub use loss::Loss;
pub use options::FitOptions;
pub use results::{Curve, Estimate, Fit};
