//! The non-negative equilibria of a field. It takes the [`Balance`] equations, which say that
//! nothing changes, and gives all their roots ([`Search`]) or the one that a start leads to
//! ([`long_run`]).
//!
//! Most of the equations can be made linear, and `linear` solves those. `rational` turns what is
//! left into a few polynomials, and `homotopy` finds all their roots. Where the equations are not
//! rational, or too many, `multistart` tries Newton's method from many points, and the search is
//! then not complete. With delays, `transit` adds those who are on their way to each conserved total.

mod balance;
mod homotopy;
mod linear;
mod long_run;
mod multistart;
mod polynomial;
mod rational;
mod search;
mod transit;

pub use balance::Balance;
pub use long_run::{LongRun, long_run};
pub use search::Search;
