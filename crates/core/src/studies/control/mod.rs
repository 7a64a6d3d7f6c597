//! Optimal control. It takes a model with controls and a cost, and gives the controls that meet
//! Pontryagin's necessary conditions, by a forward–backward sweep (Lenhart and Workman 2007).
//!
//! `problem` compiles the equations and the cost, and `phases` cuts the time where they jump.
//! `discretisation` sets them on a `mesh` for the `radau` method.
//!
//! The `forward` pass gives the cost of some controls, and the `backward` pass
//! its gradient. `descent` lowers the cost, `search` refines the mesh and decides when the result
//! is an optimum, and `optimum` reports it. `strategies` compares the combinations of the controls.

mod backward;
mod descent;
mod discretisation;
mod forward;
mod mesh;
mod optimum;
mod phases;
mod problem;
mod radau;
mod search;
mod strategies;

pub use optimum::{ControlOptions, OptimalControl, optimal_control};
pub use strategies::{Strategy, strategies};
