//! Reproduction numbers by the next-generation matrix (van den Driessche and Watmough 2002). It
//! takes a model and its settings, and gives [`R0`], or R(t) at any state ([`Reproduction`]).
//!
//! `next_generation` builds the matrices, and `calculation` takes them at the disease-free state.
//! `conditions`, `warnings` and `spreaders` each add to that number, and `r0` gathers the result.

mod calculation;
mod conditions;
mod fixed_stages;
mod next_generation;
mod r0;
mod spreaders;
mod warnings;

pub use conditions::{R0Condition, Status};
pub use next_generation::Reproduction;
pub use r0::{R0, frozen_r0, r0, r0_value};
pub use spreaders::Spreader;
