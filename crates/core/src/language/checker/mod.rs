//! The checker. It takes an unchecked model, and gives the checked one. It orders the definitions,
//! tells parameters from named quantities, refuses what is wrong in the light of that, and compiles
//! the formulas to tapes.

mod check;
mod extensions;
mod own_values;
mod substitution;

pub use check::check;
