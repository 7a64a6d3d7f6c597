//! The equations with time stopped at the start, and with some compartments held still or empty.

use super::terms::{Term, expand};
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Tape, Var};
use crate::base::marks::marks;
use crate::language::{CheckedModel, Jacobian, StateParts};

#[derive(Debug)]
pub struct Field {
    /// The compartments that move. The others have a rate of zero.
    pub moving: Vec<usize>,
    pub rates: Tape,
    pub jacobian: Jacobian,
    pub state_parts: Option<StateParts>,
    pub terms: Vec<Vec<Term>>,
    /// The coefficient of each of `terms`, row after row.
    pub coefficients: Tape,
}

/// The formulas without the terms that a factor of zero, or an infinite denominator, makes vanish. Such a term would
/// give 0/0 or 0 · ∞ at the very states that are sought.
fn without_zeros(graph: &mut Graph, formulas: &[Expr]) -> Vec<Expr> {
    let infinity = graph.number(f64::INFINITY);
    let mut done = Rewritten::default();
    for expr in graph.reach(formulas, &|_| true) {
        let Node::Apply(op, a, b) = graph.node(expr) else {
            done.insert(expr, expr);
            continue;
        };
        let [a, b] = [done[&a], done[&b]];
        let new = match op {
            Op::Div if b == infinity => Expr::ZERO,
            Op::Div if b == Expr::ZERO && a != Expr::ZERO => infinity,
            Op::Add if a == infinity || b == infinity => infinity,
            Op::Add => graph.add(a, b),
            Op::Sub => graph.sub(a, b),
            Op::Mul => graph.mul(a, b),
            Op::Div => graph.div(a, b),
            Op::Neg => graph.neg(a),
            _ => graph.binary(op, a, b),
        };
        done.insert(expr, new);
    }
    formulas.iter().map(|formula| done[formula]).collect()
}

impl Field {
    pub fn new(
        model: &CheckedModel,
        graph: &mut Graph,
        rates: &[Expr],
        moving: Vec<usize>,
        empty: &[usize],
    ) -> Result<Self> {
        let (moves, is_empty) = (marks(model.size(), &moving), marks(model.size(), empty));
        let mut done = Rewritten::default();
        let replace = |graph: &mut Graph, var| match var {
            Var::Time => graph.number(model.time.start),
            Var::State(i) if is_empty[i] => Expr::ZERO,
            _ => graph.var(var),
        };
        let rate = |(&rate, moves): (&Expr, bool)| {
            if moves {
                graph.rewrite(rate, &mut done, &replace)
            } else {
                Expr::ZERO
            }
        };
        let rates: Vec<Expr> = rates.iter().zip(moves).map(rate).collect();
        let rates = if empty.is_empty() {
            rates
        } else {
            without_zeros(graph, &rates)
        };
        let terms = expand(graph, &rates)?;
        let coefficients: Vec<Expr> = terms
            .iter()
            .flatten()
            .map(|term| term.coefficient)
            .collect();
        Ok(Self {
            moving,
            jacobian: Jacobian::new(graph, &rates)?,
            state_parts: StateParts::new(graph, &rates, model.symbols.len()),
            rates: Tape::new(graph, &rates),
            coefficients: Tape::new(graph, &coefficients),
            terms,
        })
    }
}
