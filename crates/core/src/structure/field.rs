//! Takes the equations, and gives an autonomous vector field, compiled with its Jacobian and its
//! terms. Time is stopped at the start, and some compartments may be held still or empty. The
//! analysis looks for the equilibria of such fields, so each delayed value is read as the present
//! one, and what that leaves out is kept beside it.

use super::conditions::stays_whole;
use super::delayed::{DelayedField, dropping_delays};
use super::expansion::expand;
use super::terms::Term;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Tape, Var};
use crate::base::limits;
use crate::base::marks::marks;
use crate::language::{CheckedModel, Jacobian, StateParts};

/// Below this many nodes, the derivatives are far from the limit, and a copy would be wasted.
const LARGE_GRAPH: usize = limits::OPERATIONS / 4;

#[derive(Debug)]
pub struct Field {
    /// The compartments that move. The others have a rate of zero.
    pub moving: Vec<usize>,
    pub rates: Tape,
    pub jacobian: Jacobian,
    pub state_parts: Option<StateParts>,
    /// The rate of each compartment, multiplied out.
    pub terms: Vec<Vec<Term>>,
    /// The coefficient of each of `terms`, row after row.
    pub coefficients: Tape,
    delayed: Option<Box<DelayedField>>,
}

impl Field {
    /// What the delays add, in a model that has some.
    #[inline(always)]
    pub fn delayed(&self) -> Option<&DelayedField> {
        if IS_FULL {
            self.delayed.as_deref()
        } else {
            None
        }
    }

    /// The compartments in `empty` are replaced by zero wherever they are read.
    pub fn new(
        model: &CheckedModel,
        graph: &mut Graph,
        equations: &[Expr],
        moving: Vec<usize>,
        empty: &[usize],
    ) -> Result<Self> {
        let is_empty = marks(model.size(), empty);
        let replace = |graph: &mut Graph, var| match var {
            Var::Time => graph.number(model.time.start),
            Var::State(i) if is_empty[i] => Expr::ZERO,
            Var::State(_) | Var::Constant(_) => graph.var(var),
        };

        let mut done = Rewritten::default();
        let mut rates = vec![Expr::ZERO; model.size()];
        for &i in &moving {
            rates[i] = graph.rewrite(equations[i], &mut done, &replace);
        }
        if !empty.is_empty() {
            rates = without_vanishing_terms(graph, &rates);
        }

        let mut delayed = None;
        if let Some(delays) = model.delays() {
            let terms = unconditional_terms(graph, &rates)?;
            delayed = Some(Box::new(DelayedField::new(graph, delays, &rates, &terms)?));
            let mut done = dropping_delays(graph, delays);
            for rate in &mut rates {
                *rate = graph.rewrite(*rate, &mut done, &Graph::var);
            }
        }

        let terms = unconditional_terms(graph, &rates)?;
        let coefficients: Vec<Expr> = terms
            .iter()
            .flatten()
            .map(|term| term.coefficient)
            .collect();
        Ok(Self {
            moving,
            jacobian: jacobian(graph, &rates)?,
            state_parts: StateParts::new(graph, &rates, model.symbols.len()),
            rates: Tape::new(graph, &rates),
            coefficients: Tape::new(graph, &coefficients),
            terms,
            delayed,
        })
    }
}

/// The Jacobian of some formulas. A large graph does not keep the derivatives, so that those of
/// several fields do not add up against the limit.
pub fn jacobian(graph: &mut Graph, formulas: &[Expr]) -> Result<Jacobian> {
    if IS_FULL && graph.len() > LARGE_GRAPH {
        return Jacobian::new(&mut graph.clone(), formulas);
    }
    Jacobian::new(graph, formulas)
}

/// The terms of each formula, each a plain product of its coefficient and its monomial.
fn unconditional_terms(graph: &mut Graph, formulas: &[Expr]) -> Result<Vec<Vec<Term>>> {
    let mut terms = expand(graph, formulas)?;
    if IS_FULL {
        for term in terms.iter_mut().flatten() {
            term.absorb_conditions(graph);
        }
    }
    Ok(terms)
}

/// The formulas without the terms that a factor of zero, or an infinite denominator, makes vanish.
/// Such a term would give 0/0 or 0 · ∞ at the very states that are sought.
fn without_vanishing_terms(graph: &mut Graph, formulas: &[Expr]) -> Vec<Expr> {
    let infinity = graph.number(f64::INFINITY);
    let mut done = Rewritten::default();
    for expr in graph.reach(formulas, &|_| true) {
        let Node::Apply(op, a, b) = graph.node(expr) else {
            done.insert(expr, expr);
            continue;
        };

        if stays_whole(graph, expr) {
            let rebuilt = graph.rebuild(expr, op, [a, b], &done);
            done.insert(expr, rebuilt);
            continue;
        }

        let a = done[&a];
        let b = done[&b];
        let simplified = match op {
            Op::Div if b == infinity => Expr::ZERO,
            Op::Div if b == Expr::ZERO && a != Expr::ZERO => infinity,
            Op::Add if a == infinity || b == infinity => infinity,
            Op::Add => graph.add(a, b),
            Op::Sub => graph.sub(a, b),
            Op::Mul => graph.mul(a, b),
            Op::Div => graph.div(a, b),
            Op::Neg => graph.neg(a),
            Op::Guard if b == Expr::ZERO => Expr::ZERO,
            Op::Delay if a == Expr::ZERO => Expr::ZERO,
            Op::Pow
            | Op::Min
            | Op::Max
            | Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh
            | Op::Step
            | Op::Floor
            | Op::Guard
            | Op::Delay => graph.binary(op, a, b),
        };
        done.insert(expr, simplified);
    }
    formulas.iter().map(|formula| done[formula]).collect()
}
