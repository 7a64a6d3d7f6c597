//! A model's delays. It takes the equations, in which `I(t - τ)` is an [`Op::Delay`], and gives
//! their lags, the compartments that are read at each, and the history before the start.
//!
//! A tape evaluates a delay as the present value, which is right only at an equilibrium. Whatever
//! follows a solution must first [open](Delays::opened) its formulas.

use super::parts::Setter;
use crate::base::diagnostic::{Code, Result, Span};
use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Tape, Var};
use crate::base::limits;
use rustc_hash::FxHashMap;

/// A compartment at an earlier time.
#[derive(Clone, Copy, Debug)]
pub struct Lagged {
    pub compartment: usize,
    /// Its place in [`Delays::lags`].
    pub lag: usize,
    /// Its node in the model's graph.
    pub node: Expr,
}

#[derive(Debug)]
pub struct Delays {
    /// The different lags. They read neither the state nor time.
    pub lags: Vec<Expr>,
    lags_tape: Tape,
    pub lagged: Vec<Lagged>,
    /// The lines `history`, which read time and constants. A compartment without one has its
    /// initial value before the start.
    pub history: Vec<Setter>,
    /// Where the first delay stands.
    pub span: Span,
    compartments: usize,
}

impl Delays {
    /// The `rates` have been through [`Distribution::apply`]. None if they have no delay.
    pub fn new(graph: &Graph, rates: &[Expr], history: Vec<Setter>, span: Span) -> Option<Self> {
        let mut lags = Vec::new();
        let mut places = FxHashMap::default();
        let mut lagged = Vec::new();
        for node in graph.reach(rates, &|expr| graph.reads_state(expr)) {
            if let Node::Apply(Op::Delay, value, lag) = graph.node(node)
                && let Node::Var(Var::State(compartment)) = graph.node(value)
            {
                let place = *places.entry(lag).or_insert(lags.len());
                if place == lags.len() {
                    lags.push(lag);
                }
                lagged.push(Lagged {
                    compartment,
                    lag: place,
                    node,
                });
            }
        }

        if lagged.is_empty() {
            return None;
        }
        Some(Self {
            lags_tape: Tape::new(graph, &lags),
            lags,
            lagged,
            history,
            span,
            compartments: rates.len(),
        })
    }

    /// The value of each lag.
    pub fn lag_values(&self, constants: &[f64]) -> Vec<f64> {
        let lags = self.lags_tape.bounded(constants, 0.0, &[]);
        lags.iter().map(|lag| lag.snapped().value).collect()
    }

    /// The formulas with each delayed value as a variable of its own: that at place k of
    /// [`Delays::lagged`] becomes the state variable n + k, where n is the number of compartments.
    /// `graph` is the model's, or has grown from a copy of it.
    pub fn opened(&self, graph: &mut Graph, formulas: &[Expr]) -> Vec<Expr> {
        let mut done = Rewritten::default();
        for (place, lagged) in self.lagged.iter().enumerate() {
            let variable = graph.var(Var::State(self.compartments + place));
            done.insert(lagged.node, variable);
        }

        let mut opened = Vec::new();
        for &formula in formulas {
            opened.push(graph.rewrite(formula, &mut done, &Graph::var));
        }
        opened
    }
}

/// Moves each delay inwards, until it holds a single compartment: `N(t - τ)` with N = S + I becomes
/// `S(t - τ) + I(t - τ)`. Delays inside delays can double a formula at each level, so it counts.
pub struct Distribution {
    /// What earlier calls have found.
    done: Rewritten,
    /// How many operations have been put under a delay.
    operations: usize,
    /// Where the first delay stands.
    span: Span,
}

impl Distribution {
    pub fn new(span: Span) -> Self {
        Self {
            done: Rewritten::default(),
            operations: 0,
            span,
        }
    }

    /// The formula with its delays moved. It is of use only if [`Self::check`] passes afterwards.
    pub fn apply(&mut self, graph: &mut Graph, formula: Expr) -> Expr {
        let done = &mut self.done;
        for expr in graph.reach(&[formula], &|expr| !done.contains_key(&expr)) {
            if done.contains_key(&expr) {
                continue;
            }
            let new = match graph.node(expr) {
                Node::Apply(Op::Delay, value, lag) if self.operations <= limits::OPERATIONS => {
                    let value = done[&value];
                    self.operations += graph.reach(&[value], &|_| true).len();
                    delayed(graph, value, lag)
                }
                Node::Apply(op, a, b) => graph.rebuild(expr, op, [a, b], done),
                Node::Number(_) | Node::Var(_) => expr,
            };
            done.insert(expr, new);
        }
        done[&formula]
    }

    pub fn check(&self) -> Result<()> {
        if self.operations > limits::OPERATIONS {
            return Err(Code::DelaysTooLarge
                .beyond(limits::OPERATIONS)
                .at(self.span));
        }
        Ok(())
    }
}

/// A formula at the time t - `lag`. Its own delays each hold a single compartment.
fn delayed(graph: &mut Graph, formula: Expr, lag: Expr) -> Expr {
    let mut done = Rewritten::default();
    for expr in graph.reach(&[formula], &|expr| graph.reads_state(expr)) {
        if let Node::Apply(Op::Delay, compartment, own_lag) = graph.node(expr) {
            let total = graph.add(own_lag, lag);
            done.insert(expr, graph.binary(Op::Delay, compartment, total));
        }
    }

    graph.rewrite(formula, &mut done, &|graph, var| {
        let now = graph.var(var);
        match var {
            Var::Time => graph.sub(now, lag),
            Var::State(_) => graph.binary(Op::Delay, now, lag),
            Var::Constant(_) => now,
        }
    })
}
