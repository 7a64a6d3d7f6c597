//! What a run gives, whether it solved the equations or drew a random path.

use crate::base::diagnostic::Diagnostic;
use crate::language::SimulationEvent;
use serde::Serialize;

/// A run, by the index of each compartment.
pub struct Solution {
    /// The time of each row.
    pub t: Vec<f64>,
    /// Each compartment at those times.
    pub series: Vec<Vec<f64>>,
    pub peaks: Vec<Peak>,
    /// Each compartment at the horizon.
    pub last: Vec<f64>,
    pub outbreak: Option<Outbreak>,
    /// The new infections that each compartment has gained, if they were counted.
    pub infections: Option<Vec<f64>>,
    /// The changes that were made, if the values kept a log.
    pub events: Vec<SimulationEvent>,
    pub stats: Stats,
    pub sampling: Option<Sampling>,
    pub warnings: Vec<Diagnostic>,
}

/// The largest value of a compartment, and when it has it.
#[derive(Clone, Copy)]
pub struct Peak {
    pub height: f64,
    pub time: f64,
}

impl Peak {
    /// What any value exceeds.
    pub const NONE: Self = Self {
        height: f64::NEG_INFINITY,
        time: 0.0,
    };
}

/// The course of the infected compartments, taken together.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Outbreak {
    /// The level that counts as an outbreak: one person, or one in 100,000 where the initial
    /// values sum to less than 20.
    pub threshold: f64,
    /// Whether the infected ever reach the threshold.
    pub began: bool,
    /// When they last fall below it, if they are below it at the horizon.
    pub end: Option<f64>,
}

/// What a solver did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Stats {
    /// Accepted steps.
    pub steps: usize,
    /// Those of them that the stiff method took.
    pub stiff_steps: usize,
    /// Steps that were tried and found too long.
    pub rejected: usize,
    /// Evaluations of the equations.
    pub evaluations: usize,
}

/// How a random path was drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Sampling {
    /// Event by event.
    Exact,
    /// In part by leaps over many events.
    TauLeaping,
}
