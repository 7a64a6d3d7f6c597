//! A bifurcation diagram. It takes an interval of one parameter, and gives every branch of
//! equilibria over it, with the points at which they change (Kuznetsov, Elements of Applied
//! Bifurcation Theory, chapter 10).
//!
//! `search` finds equilibria at some values, and has `curve` trace the branch through each that is
//! new. A branch is followed by `continuation`, whose steps `equations` corrects, and `detection`
//! locates the changes of stability on it. `diagram` turns the curves into the `results`.

mod continuation;
mod curve;
mod detection;
mod diagram;
mod equations;
mod results;
mod search;

pub use diagram::bifurcation;
pub use results::{Bifurcation, Branch, Direction, SpecialKind, SpecialPoint};
