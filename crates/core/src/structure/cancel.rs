//! Factors that stand both above and below a fraction bar, taken out. In b M/(M + h N) · I/M the two M say nothing
//! about who meets whom, and they would make the rate 0/0 where M is empty.

use crate::base::expr::{Expr, Graph, Node, Op};
use rustc_hash::FxHashMap;

/// A longer product or sum is left as it is, which keeps the work linear.
const MOST_FACTORS: usize = 64;
const MOST_SUMMANDS: usize = 1000;

/// A formula and the whole power to which it is raised.
type Factor = (Expr, i32);

struct Canceller<'g> {
    graph: &'g mut Graph,
    /// For each factor, the first one that was met with the same summands: S + I stands for I + S.
    representative: FxHashMap<Expr, Expr>,
    by_summands: FxHashMap<Vec<(Expr, bool)>, Expr>,
}

impl Canceller<'_> {
    fn representative(&mut self, factor: Expr) -> Expr {
        if let Some(&known) = self.representative.get(&factor) {
            return known;
        }
        let mut summands = Vec::new();
        let mut pending = vec![(factor, false)];
        while let Some((expr, is_negated)) = pending.pop() {
            match self.graph.node(expr) {
                Node::Apply(op @ (Op::Add | Op::Sub), a, b)
                    if summands.len() + pending.len() < MOST_SUMMANDS =>
                {
                    pending.push((a, is_negated));
                    pending.push((b, is_negated != (op == Op::Sub)));
                }
                _ => {
                    let place = summands.partition_point(|&other| other < (expr, is_negated));
                    summands.insert(place, (expr, is_negated));
                }
            }
        }
        let first = *self.by_summands.entry(summands).or_insert(factor);
        self.representative.insert(factor, first);
        first
    }

    /// The factors of a product, from left to right. One that reads no compartment stays whole.
    fn factors(&mut self, product: Expr) -> Option<Vec<Factor>> {
        let mut factors = Vec::new();
        let mut pending = vec![(product, 1)];
        for _ in 0..2 * MOST_FACTORS {
            let Some((expr, power)) = pending.pop() else {
                return Some(factors);
            };
            match self.graph.node(expr) {
                _ if !self.graph.reads_state(expr) => factors.push((expr, power)),
                Node::Apply(Op::Mul, a, b) => pending.extend([(b, power), (a, power)]),
                Node::Apply(Op::Div, a, b) => pending.extend([(b, -power), (a, power)]),
                Node::Apply(Op::Neg, a, _) => {
                    pending.extend([(a, power), (self.graph.neg(Expr::ONE), power)])
                }
                Node::Apply(Op::Pow, base, exponent)
                    if let Some(times @ (2.0 | 3.0)) = self.graph.literal(exponent) =>
                {
                    pending.extend(std::iter::repeat_n((base, power), times as usize));
                }
                _ => factors.push((self.representative(expr), power)),
            }
        }
        None
    }

    /// The product without the factors that cancel, if it has any.
    fn cancel(&mut self, product: Expr) -> Option<Expr> {
        let mut kept: Vec<Factor> = Vec::new();
        let mut has_cancelled = false;
        for (factor, power) in self.factors(product)? {
            match kept.iter().position(|&other| other == (factor, -power)) {
                Some(at) if self.graph.reads_state(factor) => {
                    kept.remove(at);
                    has_cancelled = true;
                }
                _ => kept.push((factor, power)),
            }
        }
        if !has_cancelled {
            return None;
        }
        let mut numerator = Expr::ONE;
        let mut denominator = Expr::ONE;
        for (factor, power) in kept {
            let side = if power > 0 {
                &mut numerator
            } else {
                &mut denominator
            };
            *side = self.graph.mul(*side, factor);
        }
        Some(self.graph.div(numerator, denominator))
    }
}

/// The formulas with their common factors cancelled. One that has none is returned as it is.
pub fn cancelled(graph: &mut Graph, formulas: &[Expr]) -> Vec<Expr> {
    let nodes = graph.reach(formulas, &|expr| graph.reads_state(expr));
    let mut canceller = Canceller {
        graph,
        representative: FxHashMap::default(),
        by_summands: FxHashMap::default(),
    };
    let mut done: FxHashMap<Expr, Expr> = FxHashMap::default();
    for expr in nodes {
        let new = match canceller.graph.node(expr) {
            Node::Apply(op, a, b) if canceller.graph.reads_state(expr) => {
                let rebuilt = canceller.graph.binary(op, done[&a], done[&b]);
                if matches!(op, Op::Mul | Op::Div) {
                    canceller.cancel(rebuilt).unwrap_or(rebuilt)
                } else {
                    rebuilt
                }
            }
            _ => expr,
        };
        done.insert(expr, new);
    }
    formulas.iter().map(|formula| done[formula]).collect()
}
