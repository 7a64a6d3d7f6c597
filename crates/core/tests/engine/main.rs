//! The engine through its public API. Expected values come from closed forms that were worked out
//! apart from it.

mod broken;
mod conditions;
mod delay_analysis;
mod delay_solver;
mod derivation;
mod disease_free;
mod equilibria;
mod events;
mod groups;
mod inference;
mod language;
mod limits;
mod lints;
mod pasted;
mod periodic;
mod progress;
mod properties;
mod reproduction;
mod solvers;
mod studies;
mod support;
mod switches;
mod syntax;
mod typesetting;
