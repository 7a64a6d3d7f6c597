//! From formulas of the arena to products.

use super::factors::{Algebra, Kind, Letter};
use super::product::Product;
use crate::base::expr::{Expr, Graph, Node, Op, Var};
use rustc_hash::FxHashMap;

impl Algebra {
    /// `roots` with each variable replaced by what `meaning` gives. The present `constants` decide
    /// a `step` that reads no state, a power of zero, and a `min` or `max` with zero.
    pub fn read(
        &mut self,
        graph: &Graph,
        roots: &[Expr],
        constants: &[f64],
        meaning: &dyn Fn(&mut Self, Var) -> Product,
    ) -> Vec<Product> {
        let mut done: FxHashMap<Expr, Product> = FxHashMap::default();
        for expr in graph.reach(roots, &|_| true) {
            if self.spend(1).is_none() {
                return vec![Product::number(1); roots.len()];
            }
            let product = match graph.node(expr) {
                Node::Number(bits) => match Product::decimal(f64::from_bits(bits)) {
                    Some(decimal) => decimal,
                    None => self.intern(Kind::Literal(bits), Vec::new()),
                },
                Node::Var(var) => meaning(self, var),
                Node::Apply(op, a, b) => self.apply(op, &done[&a], &done[&b], constants),
            };
            done.insert(expr, product);
        }
        roots.iter().map(|root| done[root].clone()).collect()
    }

    fn apply(&mut self, op: Op, a: &Product, b: &Product, constants: &[f64]) -> Product {
        // Whatever reads the state or time has no present value.
        let read = |letter| match letter {
            Letter::Model(Var::Constant(i)) => constants[i],
            Letter::Model(Var::State(_) | Var::Time) | Letter::Auxiliary(_) => f64::NAN,
        };
        let now = |product| self.value(product, &read);
        match op {
            Op::Step if !now(a).is_nan() => Product::number(i128::from(now(a) >= 0.0)),
            Op::Pow if a.is_zero() && now(b) >= 0.0 => Product::number(i128::from(now(b) == 0.0)),
            Op::Min | Op::Max if (a.is_zero() || b.is_zero()) && !(now(a) + now(b)).is_nan() => {
                let is_first = op.apply(now(a), now(b)) == now(a);
                if is_first { a.clone() } else { b.clone() }
            }
            Op::Add
            | Op::Sub
            | Op::Mul
            | Op::Div
            | Op::Pow
            | Op::Min
            | Op::Max
            | Op::Guard
            | Op::Delay => self.call(op, &[a.clone(), b.clone()]),
            Op::Neg
            | Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh
            | Op::Step
            | Op::Floor => self.call(op, std::slice::from_ref(a)),
        }
    }
}
