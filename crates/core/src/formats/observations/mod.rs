//! From the columns of a table to observations in a model's time.
//!
//! It takes named columns, the user's choice of what each one means, and the model's time. It
//! gives times in rising order and one series for each observed formula, ready to draw or fit.

mod mapping;
mod series;
mod statistics;
#[cfg(test)]
mod tests;
mod times;

pub use mapping::Mapping;
pub use series::{Observations, observations};
pub use statistics::ratio_of_means;
