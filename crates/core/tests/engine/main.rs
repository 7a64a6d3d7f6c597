//! The engine through its public API. Expected values come from closed forms that were worked out
//! apart from it.

mod broken;
mod derivation;
mod disease_free;
mod equilibria;
mod inference;
mod language;
mod limits;
mod lints;
mod pasted;
mod progress;
mod properties;
mod reproduction;
mod solvers;
mod studies;
mod support;
mod switches;
