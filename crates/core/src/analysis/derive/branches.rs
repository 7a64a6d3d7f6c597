//! Models that are defined by pieces. A closed form is that of one branch of each condition and
//! table, so it is checked only where the model takes the same branches, and a warning says so.

use super::worksheet::Worksheet;
use crate::analysis::Snapshot;
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::{Expr, Form, Node, Op};
use crate::language::CheckedModel;

/// Whether a formula has a condition or a table in it.
fn has_pieces(model: &CheckedModel, formula: Expr) -> bool {
    let graph = &model.graph;
    graph.reach(&[formula], &|_| true).into_iter().any(|expr| {
        let form = graph.shorthand(expr).map(|shorthand| shorthand.form);
        let is_guard = matches!(graph.node(expr), Node::Apply(Op::Guard, ..));
        is_guard || matches!(form, Some(Form::If | Form::Interpolate | Form::Compare(_)))
    })
}

impl Worksheet<'_> {
    /// Whether the values of `at` decide each condition as the present values do.
    pub fn decides_alike(&self, at: &Snapshot) -> bool {
        let branches = self.branches.as_ref();
        branches.is_none_or(|branches| branches.sides(at, &[]) == branches.sides(&self.now, &[]))
    }

    /// Whether a state lies on the branches that the formulas are being derived for.
    pub fn is_on_branch(&self, at: &Snapshot, state: &[f64]) -> bool {
        let Some(branches) = &self.branches else {
            return true;
        };
        if self.branch_state.is_empty() {
            return self.decides_alike(at);
        }
        branches.sides(at, state) == branches.sides(&self.now, &self.branch_state)
    }

    /// Takes the branches that hold at `state` from here on. An empty state takes none.
    pub fn take_branches_at(&mut self, state: &[f64]) {
        if self.branches.is_some() {
            self.branch_state = state.to_vec();
        }
    }

    /// One warning for each line that has a condition or a table, and that the equations use.
    pub fn warn_of_branches(&self, warnings: &mut Vec<Diagnostic>) {
        if self.branches.is_none() {
            return;
        }
        let model = self.model;
        let mut is_used = vec![false; model.symbols.len()];
        let mut pending: Vec<usize> = (0..model.size()).collect();
        let mut lines = Vec::new();
        while let Some(symbol) = pending.pop() {
            if std::mem::replace(&mut is_used[symbol], true) {
                continue;
            }
            let typed = model.symbols[symbol].typed;
            pending.extend(model.graph.states(typed));
            if has_pieces(model, typed) {
                lines.push(symbol);
            }
        }

        lines.sort_by_key(|&symbol| (model.symbols[symbol].span.line, symbol));
        lines.dedup_by_key(|symbol| model.symbols[*symbol].span.line);
        for symbol in lines {
            let warning = Code::OneBranch.about(model.name(symbol));
            warn(warnings, warning.at(model.symbols[symbol].span));
        }
    }
}
