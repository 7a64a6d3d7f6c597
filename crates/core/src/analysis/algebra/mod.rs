//! Exact algebra that keeps formulas as a textbook prints them. It takes formulas of the arena,
//! computes with them as rational functions, and gives trees of notation.
//!
//! Every value is a [`Product`] of factors. A factor that is a sum has two forms: a polynomial
//! multiplied out, which decides what is equal and what cancels, and the terms in which it is
//! written, which keep (κ + μ) whole.
//!
//! Work is counted. Once the budget is spent, or a number overflows, or something is divided by
//! zero, the algebra has failed. Operations then return at once with values that mean nothing, and
//! the caller asks [`Algebra::end`] whether to believe them.

mod arithmetic;
mod arranging;
mod constructs;
mod factoring;
mod factors;
mod pieces;
mod polynomial;
mod product;
mod reading;
mod substitution;
mod writing;

pub use constructs::{holds, interpolated};
pub use factors::{Algebra, Letter};
pub use product::{Id, Product, Rational};
pub use reading::Place;
pub use writing::Style;
