//! Takes formulas, and gives them without the factors that stand both above and below a fraction
//! bar. In b M/(M + h N) · I/M the two M say nothing about who meets whom, and they would make the
//! rate 0/0 where M is empty.

use crate::base::expr::{Expr, Graph, Node, Op};
use rustc_hash::FxHashMap;

/// A product of more factors than this is left as it is, which keeps the work linear.
const MOST_FACTORS: usize = 64;
/// A sum is taken apart into no more summands than this, for the same reason.
const MOST_SUMMANDS: usize = 1000;

/// A formula and its power: 1 above the fraction bar, and -1 below it.
type Factor = (Expr, i32);
/// A formula and whether it is subtracted.
type Summand = (Expr, bool);

/// The formulas with their common factors cancelled. One that has none is returned as it is.
pub fn cancelled(graph: &mut Graph, formulas: &[Expr]) -> Vec<Expr> {
    let nodes = graph.reach(formulas, &|expr| graph.reads_state(expr));
    let mut canceller = Canceller {
        graph,
        representatives: FxHashMap::default(),
        by_summands: FxHashMap::default(),
    };

    let mut done: FxHashMap<Expr, Expr> = FxHashMap::default();
    for expr in nodes {
        let mut rebuilt = expr;
        if let Node::Apply(op, a, b) = canceller.graph.node(expr)
            && canceller.graph.reads_state(expr)
        {
            rebuilt = canceller.graph.rebuild(expr, op, [a, b], &done);
            if matches!(op, Op::Mul | Op::Div) {
                rebuilt = canceller.cancel(rebuilt).unwrap_or(rebuilt);
            }
        }
        done.insert(expr, rebuilt);
    }
    formulas.iter().map(|formula| done[formula]).collect()
}

/// The summands of a formula, sorted.
fn summands(graph: &Graph, sum: Expr) -> Vec<Summand> {
    let mut summands = Vec::new();
    let mut pending = vec![(sum, false)];
    while let Some(summand) = pending.pop() {
        let (expr, is_subtracted) = summand;
        if let Node::Apply(op @ (Op::Add | Op::Sub), a, b) = graph.node(expr)
            && summands.len() + pending.len() < MOST_SUMMANDS
        {
            pending.push((a, is_subtracted));
            pending.push((b, is_subtracted != (op == Op::Sub)));
        } else {
            let place = summands.partition_point(|&other| other < summand);
            summands.insert(place, summand);
        }
    }
    summands
}

struct Canceller<'g> {
    graph: &'g mut Graph,
    representatives: FxHashMap<Expr, Expr>,
    by_summands: FxHashMap<Vec<Summand>, Expr>,
}

impl Canceller<'_> {
    /// The first factor that was met with the same summands, so that S + I cancels I + S.
    fn representative(&mut self, factor: Expr) -> Expr {
        if let Some(&known) = self.representatives.get(&factor) {
            return known;
        }
        let summands = summands(self.graph, factor);
        let first = *self.by_summands.entry(summands).or_insert(factor);
        self.representatives.insert(factor, first);
        first
    }

    /// The factors of a product from left to right, unless there are too many. One that reads no
    /// compartment stays whole.
    fn factors(&mut self, product: Expr) -> Option<Vec<Factor>> {
        let mut factors = Vec::new();
        let mut pending = vec![(product, 1)];
        // A binary tree has fewer than twice as many nodes as leaves.
        for _ in 0..2 * MOST_FACTORS {
            let Some((expr, power)) = pending.pop() else {
                return Some(factors);
            };

            let node = self.graph.node(expr);
            if !self.graph.reads_state(expr) {
                factors.push((expr, power));
            } else if let Node::Apply(Op::Mul, a, b) = node {
                pending.extend([(b, power), (a, power)]);
            } else if let Node::Apply(Op::Div, a, b) = node {
                pending.extend([(b, -power), (a, power)]);
            } else if let Node::Apply(Op::Neg, a, _) = node {
                let minus_one = self.graph.neg(Expr::ONE);
                pending.extend([(a, power), (minus_one, power)]);
            } else if let Node::Apply(Op::Pow, base, exponent) = node
                && let Some(times @ (2.0 | 3.0)) = self.graph.literal(exponent)
            {
                pending.extend(std::iter::repeat_n((base, power), times as usize));
            } else {
                factors.push((self.representative(expr), power));
            }
        }
        None
    }

    /// The product without the factors that cancel, if it has any.
    fn cancel(&mut self, product: Expr) -> Option<Expr> {
        let mut kept: Vec<Factor> = Vec::new();
        let mut has_cancelled = false;
        for (factor, power) in self.factors(product)? {
            if self.graph.reads_state(factor)
                && let Some(inverse) = kept.iter().position(|&other| other == (factor, -power))
            {
                kept.remove(inverse);
                has_cancelled = true;
            } else {
                kept.push((factor, power));
            }
        }
        if !has_cancelled {
            return None;
        }

        let mut numerator = Expr::ONE;
        let mut denominator = Expr::ONE;
        for (factor, power) in kept {
            if power > 0 {
                numerator = self.graph.mul(numerator, factor);
            } else {
                denominator = self.graph.mul(denominator, factor);
            }
        }
        Some(self.graph.div(numerator, denominator))
    }
}
