//! The right-hand side of the equations, as a stepper sees it: the [`System`], and the searches for
//! what error control would miss in it, whether in time (`forcing`) or in the state (`switches`).

mod evaluator;
mod forcing;
mod switches;
mod system;

pub use evaluator::Evaluator;
pub use forcing::Forcing;
pub use switches::{Flip, FlipKind};
pub use system::{Extinction, System};
