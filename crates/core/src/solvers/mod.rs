//! The solvers: a checked model and its values in, and the course of its compartments out. They
//! know nothing of R0 or equilibria; a caller passes in what else is to be observed.
//!
//! - `run` solves the equations by a [`Plan`]. It makes a `problem`, chooses one of the `steppers`
//!   for it, and hands both to the `driver`, which calls each [`Observer`].
//! - `equations` is the right-hand side as a stepper sees it, and a `segment` is one step.
//! - `triggers` finds where in a step the condition of a line `when` turns true.
//! - `kernel` is the interface to a model's own machine code, which `compiler` writes.
//! - `paired`, `error_check` and `turning_points` build on `run`.
//! - `stochastic` draws random paths.

mod compiled;
pub mod compiler;
mod driver;
mod equations;
mod error_check;
mod grid;
pub mod kernel;
mod observer;
mod observers;
mod options;
mod paired;
mod plan;
mod problem;
mod rows;
mod run;
mod segment;
mod solution;
mod steppers;
mod stochastic;
mod triggers;
mod turning_points;

pub use compiled::{CompiledModel, Loading, set_loader};
pub use equations::{Forcing, System};
pub use error_check::check_fixed_step;
pub use observer::{Needs, Observer, View};
pub use observers::{Infections, Trace};
pub use options::{Method, SolverOptions};
pub use paired::run_pair;
pub use plan::Plan;
pub use run::{joined, run};
pub use solution::{Outbreak, Sampling, Solution, Stats};
pub use steppers::{Adaptive, AdaptiveOptions, Outputs, Stepper, Tolerance};
pub use stochastic::Events;
pub use turning_points::with_turning_points;
