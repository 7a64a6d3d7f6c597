//! A model's forcing. It takes a list of formulas, and gives the parts that read time and no
//! compartment, compiled to tapes. A solver searches them for jumps, kinks and pulses.

use crate::base::expr::{Expr, Graph, Node, Op, Tape};
use std::borrow::Cow;

#[derive(Debug)]
pub struct TimeParts {
    /// Each largest part that reads time alone.
    pub tape: Tape,
    /// Each switch of [`TimeParts::switches_of`], and then the argument of each.
    pub switch_tape: Tape,
    /// How many switches there are.
    pub switches: usize,
}

impl TimeParts {
    /// None if no part reads time alone.
    pub fn new(graph: &Graph, formulas: &[Expr]) -> Option<Self> {
        // This walk stops at a part that reads no state, so it finds only the largest ones.
        let mut parts = graph.reach(formulas, &|expr| graph.reads_state(expr));
        parts.retain(|&expr| graph.reads_time_alone(expr));
        if parts.is_empty() {
            return None;
        }

        let mut graph = Cow::Borrowed(graph);
        let mut outputs = Self::switches_of(&mut graph, formulas);
        let switches = outputs.len();
        for k in 0..switches {
            if let Node::Apply(_, argument, _) = graph.node(outputs[k]) {
                outputs.push(argument);
            }
        }
        Some(Self {
            tape: Tape::new(&graph, &parts),
            switch_tape: Tape::new(&graph, &outputs),
            switches,
        })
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
