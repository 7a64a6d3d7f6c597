//! The expansion. It takes a syntax tree with groups, functions and named lists, and gives one
//! without them, in which `S[child]` is a name like any other.
//!
//! `size` first counts what the result would hold, so that a short text cannot ask for more memory
//! than the limits allow. `families` finds the groups of each name, `statements` and `flows` write
//! each line out for its groups, and `formulas` each expression.

mod assignments;
mod bindings;
mod decisions;
mod families;
mod flows;
mod formulas;
mod functions;
mod size;
mod statements;

pub use statements::{expand, has_shorthands};
