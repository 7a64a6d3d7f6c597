//! Shortens the long sums of a model with many switches in time. It takes formulas, and gives equal
//! ones in which terms that differ only in a stepwise factor are gathered:
//!
//! ```text
//! a step(t - 1) S + b step(t - 2) S + …   becomes   (a step(t - 1) + b step(t - 2) + …) S
//! ```
//!
//! A formula is stepwise if it reads no state, and reads time only within a `step` or a `floor`.

use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// A shorter sum costs little, and is left as it was typed.
const LONG_SUM: usize = 8;

/// The stepwise nodes under `formulas`, constants included.
pub fn stepwise_nodes(graph: &Graph, formulas: &[Expr]) -> FxHashSet<Expr> {
    let mut stepwise = FxHashSet::default();
    for expr in graph.reach(formulas, &|_| true) {
        let is_stepwise = match graph.node(expr) {
            Node::Number(_) | Node::Var(Var::Constant(_)) => true,
            Node::Var(Var::Time | Var::State(_)) => false,
            Node::Apply(op, ..) if op.jumps() => !graph.reads_state(expr),
            Node::Apply(_, a, b) => stepwise.contains(&a) && stepwise.contains(&b),
        };
        if is_stepwise {
            stepwise.insert(expr);
        }
    }
    stepwise
}

/// The formulas with each long sum that reads time regrouped.
pub fn regrouped(graph: &mut Graph, formulas: &[Expr]) -> Vec<Expr> {
    let nodes = graph.reach(formulas, &|_| true);
    let mut regrouping = Regrouping {
        stepwise: stepwise_nodes(graph, formulas),
        partial_sums: partial_sums(graph, &nodes, formulas),
        done: Rewritten::default(),
        graph,
    };
    for expr in nodes {
        let new = regrouping.rewritten(expr);
        regrouping.done.insert(expr, new);
    }
    formulas.iter().map(|root| regrouping.done[root]).collect()
}

/// The sums whose only use is to have one more term added or subtracted.
fn partial_sums(graph: &Graph, nodes: &[Expr], formulas: &[Expr]) -> FxHashSet<Expr> {
    let mut uses: FxHashMap<Expr, usize> = formulas.iter().map(|&root| (root, 1)).collect();
    let mut partial = FxHashSet::default();
    for &expr in nodes {
        if let Node::Apply(op, a, b) = graph.node(expr) {
            *uses.entry(a).or_default() += 1;
            *uses.entry(b).or_default() += 1;
            if is_sum(op) && matches!(graph.node(a), Node::Apply(inner, ..) if is_sum(inner)) {
                partial.insert(a);
            }
        }
    }
    partial.retain(|expr| uses[expr] == 1);
    partial
}

fn is_sum(op: Op) -> bool {
    matches!(op, Op::Add | Op::Sub)
}

/// An operand in a chain of operations, with the operation that brings it in.
#[derive(Clone, Copy)]
struct Link {
    op: Op,
    operand: Expr,
}

/// A term as a product of two.
struct Factors {
    stepwise: Expr,
    rest: Expr,
}

struct Regrouping<'g> {
    graph: &'g mut Graph,
    stepwise: FxHashSet<Expr>,
    partial_sums: FxHashSet<Expr>,
    done: Rewritten,
}

impl Regrouping<'_> {
    fn rewritten(&mut self, expr: Expr) -> Expr {
        let Node::Apply(op, a, b) = self.graph.node(expr) else {
            return expr;
        };
        if is_sum(op) && self.graph.reads_time(expr) && !self.partial_sums.contains(&expr) {
            let terms = self.terms(expr);
            if terms.len() >= LONG_SUM {
                return self.gathered(&terms);
            }
        }
        self.graph.binary(op, self.done[&a], self.done[&b])
    }

    /// The terms of a sum, from left to right.
    fn terms(&self, sum: Expr) -> Vec<Link> {
        let mut terms = Vec::new();
        let mut rest = sum;
        while let Node::Apply(op, before, operand) = self.graph.node(rest)
            && (rest == sum || self.partial_sums.contains(&rest))
        {
            terms.push(Link { op, operand });
            rest = before;
        }
        terms.push(Link {
            op: Op::Add,
            operand: rest,
        });
        terms.reverse();
        terms
    }

    fn gathered(&mut self, terms: &[Link]) -> Expr {
        // Each other factor in the order of its first term, with its stepwise coefficients.
        let mut places: FxHashMap<Expr, usize> = FxHashMap::default();
        let mut gathered: Vec<(Expr, Vec<Expr>)> = Vec::new();
        for term in terms {
            let Factors { mut stepwise, rest } = self.factors(term.operand);
            if term.op == Op::Sub {
                stepwise = self.graph.neg(stepwise);
            }
            let place = *places.entry(rest).or_insert(gathered.len());
            if place == gathered.len() {
                gathered.push((rest, Vec::new()));
            }
            gathered[place].1.push(stepwise);
        }

        let mut sum = Expr::ZERO;
        for (rest, coefficients) in gathered {
            let coefficient = self.graph.pairwise_sum(coefficients);
            let term = self.graph.binary(Op::Mul, coefficient, rest);
            sum = self.graph.add(sum, term);
        }
        sum
    }

    fn factors(&mut self, term: Expr) -> Factors {
        let mut links = Vec::new();
        let mut first = term;
        while let Node::Apply(op @ (Op::Mul | Op::Div), before, operand) = self.graph.node(first)
            && !self.stepwise.contains(&first)
        {
            links.push(Link { op, operand });
            first = before;
        }
        links.push(Link {
            op: Op::Mul,
            operand: first,
        });

        let mut factors = Factors {
            stepwise: Expr::ONE,
            rest: Expr::ONE,
        };
        for &Link { op, operand } in links.iter().rev() {
            let product = if self.stepwise.contains(&operand) {
                &mut factors.stepwise
            } else {
                &mut factors.rest
            };
            let operand = self.done[&operand];
            *product = if op == Op::Mul && *product == Expr::ONE {
                operand
            } else {
                self.graph.binary(op, *product, operand)
            };
        }
        factors
    }
}
