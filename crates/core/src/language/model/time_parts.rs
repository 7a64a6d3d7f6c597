//! A model's forcing. It takes a list of formulas, and gives the parts that read time and no
//! compartment, compiled to one tape. A solver searches them for jumps and pulses.

use crate::base::expr::{Expr, Graph, Node, Tape};

#[derive(Debug)]
pub struct TimeParts {
    /// First each `step` of time, then each largest part that reads time alone.
    pub tape: Tape,
    /// How many of the tape's outputs are a `step` of time.
    pub switches: usize,
}

impl TimeParts {
    /// None if no part reads time alone.
    pub fn new(graph: &Graph, formulas: &[Expr]) -> Option<Self> {
        let reads_time_alone = |expr: Expr| graph.reads_time(expr) && !graph.reads_state(expr);

        let mut outputs = Vec::new();
        for expr in graph.reach(formulas, &|expr| graph.reads_time(expr)) {
            if let Node::Apply(op, ..) = graph.node(expr)
                && op.jumps()
                && reads_time_alone(expr)
            {
                outputs.push(expr);
            }
        }
        let switches = outputs.len();

        // This walk stops at a part that reads no state, so it finds only the largest ones.
        for expr in graph.reach(formulas, &|expr| graph.reads_state(expr)) {
            if reads_time_alone(expr) {
                outputs.push(expr);
            }
        }

        if outputs.is_empty() {
            return None;
        }
        let tape = Tape::new(graph, &outputs);
        Some(Self { tape, switches })
    }
}
