//! Simulation as users see it: a run of the solvers, with the observers that need R0, and its
//! result by the names of the compartments.

mod reproduction;
mod result;
mod simulate;
mod solve;
mod totals;
mod underflow;

pub use result::Simulation;
pub use simulate::{IntegrationOptions, integrate, simulate};
pub use solve::{solve, solve_pair};
pub use totals::{compartment_or_family, sum_of_series};
