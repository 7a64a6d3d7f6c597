//! Formulas: an arena that stores them, their exact derivatives, and tapes that evaluate them.

mod approx;
mod derivative;
mod graph;
mod interval;
mod op;
mod tape;

pub use approx::Approx;
pub use graph::{Expr, Graph, Node, Rewritten, Var};
pub use interval::Interval;
pub use op::Op;
pub use tape::{Machine, Scalar, Source, Tape};
