//! From the engine's formulas to the algebra's.

use super::{Algebra, Kind, Letter, Product};
use crate::base::expr::{Expr, Graph, Node, Op, Var};
use rustc_hash::FxHashMap;

impl Algebra {
    /// `roots` with each variable replaced by what `meaning` gives. A `step` that reads no state is decided by
    /// `constants`, and so is a power of zero.
    pub fn read(
        &mut self,
        graph: &Graph,
        roots: &[Expr],
        constants: &[f64],
        meaning: &dyn Fn(&mut Self, Var) -> Product,
    ) -> Vec<Product> {
        let mut done: FxHashMap<Expr, Product> = FxHashMap::default();
        for expr in graph.reach(roots, &|_| true) {
            if !self.spend(1) {
                return vec![Product::number(1); roots.len()];
            }
            let value = match graph.node(expr) {
                Node::Number(bits) => Product::decimal(f64::from_bits(bits))
                    .unwrap_or_else(|| self.intern(Kind::Literal(bits), Vec::new())),
                Node::Var(var) => meaning(self, var),
                Node::Apply(op, a, b) => self.apply(op, &done[&a], &done[&b], constants),
            };
            done.insert(expr, value);
        }
        roots.iter().map(|root| done[root].clone()).collect()
    }

    fn apply(&mut self, op: Op, a: &Product, b: &Product, constants: &[f64]) -> Product {
        let now = |product| {
            self.value(product, &|letter| {
                if let Letter::Own(Var::Constant(i)) = letter {
                    constants[i]
                } else {
                    f64::NAN
                }
            })
        };
        match op {
            Op::Add => self.add(a, b),
            Op::Sub => self.sub(a, b),
            Op::Mul => self.mul(a, b),
            Op::Div => self.div(a, b),
            Op::Neg => a.negated(),
            Op::Step if !now(a).is_nan() => Product::number(i128::from(now(a) >= 0.0)),
            Op::Pow if a.is_zero() && now(b) >= 0.0 => Product::number(i128::from(now(b) == 0.0)),
            Op::Min | Op::Max if (a.is_zero() || b.is_zero()) && !(now(a) + now(b)).is_nan() => {
                if op.apply(now(a), now(b)) == now(a) {
                    a
                } else {
                    b
                }
                .clone()
            }
            Op::Pow | Op::Min | Op::Max => self.call(op, &[a.clone(), b.clone()]),
            _ => self.call(op, std::slice::from_ref(a)),
        }
    }
}
