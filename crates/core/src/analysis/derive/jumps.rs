//! The jumps of a model that is defined by pieces. It takes some values and a state, and gives the
//! side of each jump on which they lie.

use crate::analysis::Snapshot;
use crate::base::expr::{Expr, Form, Node, Op, Tape};
use crate::language::CheckedModel;

/// The jumps in a model that has a condition or a table.
pub struct Branches {
    /// Each `step` that the equations and the parameters' formulas are made of.
    steps: Tape,
}

impl Branches {
    /// `parameters` are the formulas of the derived parameters that the algebra writes out.
    pub fn new(model: &CheckedModel, parameters: &[Expr]) -> Option<Self> {
        let graph = &model.graph;
        let nodes = graph.reach(&[&model.rates[..], parameters].concat(), &|_| true);
        let with = |wanted: Op| -> Vec<Expr> {
            let is_wanted =
                |&expr: &Expr| matches!(graph.node(expr), Node::Apply(op, ..) if op == wanted);
            nodes.iter().copied().filter(is_wanted).collect()
        };
        let is_comparison = |&expr: &Expr| {
            let form = graph.shorthand(expr).map(|shorthand| shorthand.form);
            matches!(form, Some(Form::Compare(_)))
        };
        if with(Op::Guard).is_empty() && !nodes.iter().any(is_comparison) {
            return None;
        }
        let steps = Tape::new(graph, &with(Op::Step));
        Some(Self { steps })
    }

    /// Which side each step is on. With no `state`, those that read it are on none.
    pub fn sides(&self, at: &Snapshot, state: &[f64]) -> Vec<Option<bool>> {
        let unknown = vec![f64::NAN; at.initial.len()];
        let state = if state.is_empty() { &unknown } else { state };
        let steps = self
            .steps
            .bounded(&at.constants, at.model.time.start, state);
        let side = |value: f64| (!value.is_nan()).then_some(value > 0.0);
        steps.iter().map(|step| side(step.value)).collect()
    }
}
