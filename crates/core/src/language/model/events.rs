//! The changes that a model makes during a run: at a time, at regular times, or when a condition
//! turns true.

use super::parts::Setter;
use crate::base::diagnostic::Span;
use crate::base::expr::{Expr, Graph, Tape};
use crate::base::named::Named;
use serde::Serialize;

/// The kind of line that made a change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum EventKind {
    /// `at 60: …`, for one time or a list of them.
    At,
    /// `every 7: …`.
    Every,
    /// `when I > 100: …`.
    When,
}

/// A change that was made in a run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SimulationEvent {
    /// When it was made.
    pub time: f64,
    /// The kind of line that made it.
    pub kind: EventKind,
    /// The number of that line, from 1.
    pub line: u32,
    /// Each compartment or parameter that it set, with its new value.
    pub values: Named<f64>,
}

/// A formula that reads neither the state nor time.
#[derive(Debug)]
pub struct Constant {
    pub typed: Expr,
    pub tape: Tape,
    pub span: Span,
}

impl Constant {
    /// `expr` is `typed` with its named quantities written out.
    pub fn new(graph: &Graph, typed: Expr, expr: Expr, span: Span) -> Self {
        let tape = Tape::new(graph, &[expr]);
        Self { typed, tape, span }
    }

    pub fn value(&self, constants: &[f64]) -> f64 {
        self.tape.value(constants, 0.0, &[])
    }
}

/// `every T from 5 to 100: …`.
#[derive(Debug)]
pub struct Repeat {
    pub period: Constant,
    /// The first time. Without it, that is one period after the start.
    pub from: Option<Constant>,
    /// The last time at which it may be made.
    pub to: Option<Constant>,
    pub setters: Vec<Setter>,
}

/// `when I > 100: …`.
#[derive(Debug)]
pub struct Trigger {
    /// The condition as it was typed.
    pub typed: Expr,
    /// The same with its named quantities written out. It is 1 where it holds, and 0 elsewhere.
    pub condition: Expr,
    /// That, compiled.
    pub tape: Tape,
    /// Where the condition stands.
    pub span: Span,
    pub setters: Vec<Setter>,
}

impl Trigger {
    pub fn new(
        graph: &Graph,
        typed: Expr,
        condition: Expr,
        span: Span,
        setters: Vec<Setter>,
    ) -> Self {
        Self {
            typed,
            condition,
            tape: Tape::new(graph, &[condition]),
            span,
            setters,
        }
    }
}
