//! The methods that take one step at a time. Each implements [`Stepper`], and `choice` gives the
//! one for a [`Method`](super::Method).
//!
//! A new fixed-step Runge–Kutta method is a table in `tableau`. Any other method is a module here.

mod adaptive;
mod choice;
mod explicit;
mod fixed;
pub mod rodas5p;
mod rosenbrock;
mod stages;
mod stepper;
pub mod tableau;
pub mod tolerance;

pub use adaptive::{
    Adaptive, AdaptiveOptions, PairedRun, run_kernel_for_pair, step_size, stiffness,
};
pub use choice::{adaptive_for, stepper_for};
pub use stepper::{Outputs, Stepper};
pub use tolerance::Tolerance;
