//! The right-hand side of the equations, as a stepper sees it: the [`System`], and the searches for
//! what error control would miss in it.
//!
//! - `forcing` searches in time, for `flips` and for `unseen` pulses. `timetable` follows the
//!   switches of a model that has many.
//! - `switches` searches in the state.
//! - `history` supplies the delayed values from the `past`, and keeps their `breakpoints`.

mod agenda;
mod breakpoints;
mod evaluator;
mod fault;
mod flips;
mod forcing;
mod history;
mod past;
mod switches;
mod system;
mod timetable;
mod unseen;

pub use evaluator::Evaluator;
pub use forcing::Forcing;
pub use history::variables;
pub use switches::{Flip, FlipKind, Step};
pub use system::{Extinction, System};
