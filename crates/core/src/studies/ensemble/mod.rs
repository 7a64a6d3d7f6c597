//! The studies that are made of many independent runs of one model: `sweep`, `heat_map`,
//! `uncertainty` and `stochastic`. A run that fails is counted and left out, and every random
//! number comes from a seed.
//!
//! They share `runs`, which sets each run's values and solves it, `outcome`, which sums up a run in
//! one number, and `bands` and `statistics`, which sum up the runs.

mod bands;
mod heat_map;
mod outcome;
mod runs;
mod statistics;
mod stochastic;
mod sweep;
mod total_peak;
mod uncertainty;

pub use heat_map::{HeatMap, heat_map, strip_rows};
pub use outcome::{Outcome, OutcomeOptions};
pub use stochastic::{Stochastic, stochastic};
pub use sweep::{Sweep, SweepOptions, sweep};
pub use uncertainty::{Spread, Uncertainty, uncertainty};
