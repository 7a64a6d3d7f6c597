//! A model's forcing. It takes a list of formulas, and gives the parts that read time and no
//! compartment, compiled to one tape. A solver searches them for jumps, kinks and pulses.

use crate::base::expr::{Expr, Graph, Node, Op, Tape};
use std::borrow::Cow;

#[derive(Debug)]
pub struct TimeParts {
    /// First each switch of [`TimeParts::switches_of`], then each largest part that reads time alone.
    pub tape: Tape,
    /// How many of the tape's outputs are switches.
    pub switches: usize,
}

impl TimeParts {
    /// None if no part reads time alone.
    pub fn new(graph: &Graph, formulas: &[Expr]) -> Option<Self> {
        let mut graph = Cow::Borrowed(graph);
        let mut outputs = Self::switches_of(&mut graph, formulas);
        let switches = outputs.len();

        // This walk stops at a part that reads no state, so it finds only the largest ones.
        for expr in graph.reach(formulas, &|expr| graph.reads_state(expr)) {
            if graph.reads_time_alone(expr) {
                outputs.push(expr);
            }
        }

        if outputs.is_empty() {
            return None;
        }
        let tape = Tape::new(&graph, &outputs);
        Some(Self { tape, switches })
    }

    /// Formulas of time alone that are constant, but for a jump wherever the given ones have a jump or
    /// a kink in time: each `step` and `floor`, and the side of each `abs`, `min` and `max`.
    pub fn switches_of(graph: &mut Cow<Graph>, formulas: &[Expr]) -> Vec<Expr> {
        let mut switches = Vec::new();
        for expr in graph.reach(formulas, &|expr| graph.reads_time(expr)) {
            let Node::Apply(op, a, b) = graph.node(expr) else {
                continue;
            };
            if !graph.reads_time_alone(expr) {
                continue;
            }

            if op.jumps() {
                switches.push(expr);
            } else if matches!(op, Op::Abs | Op::Min | Op::Max) {
                let graph = graph.to_mut();
                let lead = if op == Op::Abs { a } else { graph.sub(a, b) };
                switches.push(graph.unary(Op::Step, lead));
            }
        }
        switches
    }
}
