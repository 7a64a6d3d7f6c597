//! Formulas: an arena that stores them, their exact derivatives, and tapes that evaluate them on
//! floats, on floats with error bounds, or on intervals.
//!
//! A new operation starts as a variant of [`Op`]. Every match on it is exhaustive, so the compiler
//! then lists each evaluator, derivative and writer that must handle it.

mod approx;
mod compensated;
mod derivative;
mod graph;
mod interval;
mod op;
mod scalar;
mod shorthand;
mod tape;

pub use approx::Approx;
pub use compensated::Compensated;
pub use graph::{Comparison, Expr, Form, Graph, Node, Rewritten, Shorthand, Var};
pub use interval::Interval;
pub use op::{Arity, Op};
pub use scalar::Scalar;
pub use tape::{Machine, Source, Tape};
