//! The lines `when`. This takes a step that has been made, and gives the first time in it at which a
//! condition turns true. The change itself is made by [`Values`](crate::language::Values).
//!
//! `conditions` searches a step by the bounds of `band`, for the equations and for random paths.
//! `watch` is the driver's part, and `pile_up` notices events that have no end.

mod band;
mod conditions;
mod pile_up;
mod watch;

pub use conditions::Conditions;
pub use watch::TriggerWatch;
