//! The structure layer: what a model's formulas say about it, whatever its letters and values. It
//! takes a checked model and gives a [`Structure`]: the flows, the populations, the tallies, what is
//! infected, and what counts as a new infection. It knows nothing of solvers.

mod cancel;
mod candidate;
mod contacts;
mod cycles;
mod field;
mod infected;
mod infections;
mod inference;
mod lints;
mod naming;
mod roles;
mod term_table;
mod terms;
mod transfers;

pub use field::Field;
pub use infected::Spreading;
pub use inference::Structure;
pub use terms::Monomial;
