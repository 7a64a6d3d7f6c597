//! The parts of a list of formulas that read time and no compartment, compiled to one tape.

use crate::base::expr::{Expr, Graph, Node, Op, Tape};

#[derive(Debug)]
pub struct TimeParts {
    /// First each `step` of time, then each largest part that reads time alone.
    pub tape: Tape,
    pub switches: usize,
}

impl TimeParts {
    pub fn new(graph: &Graph, formulas: &[Expr]) -> Option<Self> {
        let of_time = |expr: &Expr| graph.reads_time(*expr) && !graph.reads_state(*expr);
        let is_switch = |expr: &Expr| matches!(graph.node(*expr), Node::Apply(Op::Step, ..));
        let mut outputs = graph.reach(formulas, &|expr| graph.reads_time(expr));
        outputs.retain(|expr| of_time(expr) && is_switch(expr));
        let switches = outputs.len();
        outputs.extend(
            graph
                .reach(formulas, &|expr| graph.reads_state(expr))
                .into_iter()
                .filter(of_time),
        );
        (!outputs.is_empty()).then(|| Self {
            tape: Tape::new(graph, &outputs),
            switches,
        })
    }
}
