//! The changes that a model makes during a run: at a time, at regular times, or when a condition
//! turns true.

use super::parts::Setter;
use crate::base::diagnostic::Span;
use crate::base::expr::{Expr, Graph, Tape};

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
    /// Where the condition stands.
    pub span: Span,
    pub setters: Vec<Setter>,
}
