//! How the layer reads `if`, comparisons and tables. It takes formulas, and says which stay whole
//! as one factor, and how large a coefficient is when its branches take turns.
//!
//! The structure must hold at all times, so a branch that is not taken at the start still counts.
//! Each condition is given a tiny chance of having its other value. Two terms then have the same
//! size only if they agree in every branch.

use super::terms::Term;
use crate::base::expr::{Expr, Form, Graph, Node, Op};

/// The least such chance. It is far above the tolerances by which sizes are compared, and too
/// small to change a sign.
const CHANCE: f64 = 1e-6;
/// The multiples of this number have fractional parts that are well apart.
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

/// Whether a formula only chooses among values that read no compartment, as `if(I > 9, β1, β0)`
/// and a comparison do. It is a rate, and the compartments that it reads meet nobody by it.
pub fn is_switch(graph: &Graph, expr: Expr) -> bool {
    let Some(shorthand) = graph.shorthand(expr) else {
        return false;
    };
    match shorthand.form {
        Form::Compare(_) | Form::And | Form::Or | Form::Not => true,
        Form::If => !shorthand.operands[1..]
            .iter()
            .any(|&branch| graph.reads_state(branch)),
        Form::Mod | Form::Interpolate => false,
    }
}

/// Whether a formula is one factor, although it is built as a sum.
pub fn stays_whole(graph: &Graph, expr: Expr) -> bool {
    graph
        .shorthand(expr)
        .is_some_and(|shorthand| shorthand.form != Form::If || is_switch(graph, expr))
}

/// Corrects the `values` of all nodes for the branches that are not taken, as far as the
/// coefficients of `terms` need.
pub fn blend_branches(graph: &Graph, terms: &[Vec<Term>], values: &mut [f64]) {
    let all = terms.iter().flatten();
    let coefficients: Vec<Expr> = all.map(|term| term.coefficient).collect();
    let nodes = graph.reach(&coefficients, &|_| true);
    if nodes.iter().all(|&expr| graph.shorthand(expr).is_none()) {
        return;
    }

    for expr in nodes {
        if let Node::Apply(op, a, b) = graph.node(expr) {
            let plain = op.apply(values[a.index()], values[b.index()]);
            values[expr.index()] = blended(graph, expr, values).unwrap_or(plain);
        }
    }
}

/// The value of an `if` or a table, with a trace of the values that it does not have now. Those
/// count by their size alone, since a branch may have any sign outside its own stretch of time.
fn blended(graph: &Graph, expr: Expr, values: &[f64]) -> Option<f64> {
    let shorthand = graph.shorthand(expr)?;
    let value = |expr: Expr| values[expr.index()];
    let size = |expr: Expr| Some(value(expr).abs()).filter(|size| size.is_finite());
    match (shorthand.form, &shorthand.operands[..]) {
        (Form::If, &[condition, then, otherwise]) => {
            let holds = value(condition) != 0.0;
            let taken = if holds { then } else { otherwise };
            let other = if holds { otherwise } else { then };
            let chance = chance_of_other(graph, condition);
            Some((1.0 - chance) * value(taken) + chance * size(other).unwrap_or(0.0))
        }
        (Form::Interpolate, [_, table @ ..]) => {
            let Node::Apply(_, level, gain) = graph.node(expr) else {
                return None;
            };
            let levels = &table[table.len() / 2..];
            let total: f64 = levels.iter().filter_map(|&level| size(level)).sum();
            let mean = total / levels.len() as f64;
            Some((1.0 - CHANCE) * (value(level) + value(gain)) + CHANCE * mean)
        }
        _ => None,
    }
}

/// The value of a term's coefficient, weighted by the chance that its conditions hold.
pub fn coefficient_value(graph: &Graph, term: &Term, values: &[f64]) -> f64 {
    let mut value = values[term.coefficient.index()];
    for &condition in &term.conditions {
        let chance = chance_of_other(graph, condition);
        value = if values[condition.index()] != 0.0 {
            (1.0 - chance) * value
        } else if value.is_finite() {
            chance * value.abs()
        } else {
            0.0
        };
    }
    value
}

/// The chance that a condition has its other value. Its opposite has the same.
fn chance_of_other(graph: &Graph, mut condition: Expr) -> f64 {
    while let Node::Apply(Op::Sub, Expr::ONE, opposite) = graph.node(condition) {
        condition = opposite;
    }
    CHANCE * (1.0 + (condition.index() as f64 * GOLDEN_RATIO).fract())
}
