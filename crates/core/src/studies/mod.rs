//! The studies layer: what happens as the values change. Each study takes a compiled model, its
//! settings and its own options, and solves or analyses the model many times.

mod averted;
mod bifurcation;
mod check;
mod continuation;
pub mod control;
pub mod ensemble;
mod family;
pub mod fit;
mod portrait;
mod sensitivity;
mod solvers;
mod threshold;

pub use averted::infections_averted;
pub use bifurcation::{Bifurcation, Branch, Direction, SpecialKind, SpecialPoint, bifurcation};
pub use check::check;
pub use family::Interval;
pub use portrait::portrait;
pub use sensitivity::{Sensitivity, sensitivity};
pub use solvers::compare_solvers;
pub use threshold::{Threshold, threshold};
