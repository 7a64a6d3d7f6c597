//! The engine through its public API. Expected values come from closed forms worked out apart from it.

mod broken;
mod derivation;
mod equilibria;
mod inference;
mod language;
mod limits;
mod lints;
mod pasted;
mod properties;
mod reproduction;
mod solvers;
mod studies;
mod support;
mod switches;
