//! The right-hand side of the equations, as a stepper sees it: the [`System`], and the searches for
//! what error control would miss in it.
//!
//! - `forcing` searches in time, and `timetable` does so for a model with many switches.
//! - `switches` searches in the state.
//! - `history` supplies the delayed values from the `past`, and keeps their `breakpoints`.

mod agenda;
mod breakpoints;
mod evaluator;
mod fault;
mod forcing;
mod history;
mod past;
mod switches;
mod system;
mod timetable;

pub use evaluator::Evaluator;
pub use forcing::Forcing;
pub use history::variables;
pub use switches::{Flip, FlipKind, Step};
pub use system::{Extinction, System};
