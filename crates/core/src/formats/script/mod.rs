//! A model as a program for MATLAB or Octave, Python, or Maple. It takes a model and its settings,
//! and gives a script that simulates it.
//!
//! `plan` holds what every dialect needs, and each dialect has a file of its own. A user's names
//! reach a script only as ASCII identifiers, and their labels only inside one-line comments.

mod dialect;
mod identifiers;
mod maple;
mod matlab;
mod plan;
mod python;
mod stages;

pub use dialect::{Dialect, script};
