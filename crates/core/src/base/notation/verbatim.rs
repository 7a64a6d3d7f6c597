//! A formula of the arena in the model language, operation by operation, for a message to quote.
//!
//! No tree is built. The arena shares its nodes, so the tree of a formula with its named
//! quantities written out can be exponentially larger than the part that is shown.

use super::linear::{self, CallSpelling, Layout, Piece, Precedence};
use super::tree::digits;
use crate::base::expr::{Expr, Graph, Node, Op, Var};

impl Graph {
    /// `root` as text, cut off with an ellipsis once it is longer than `most_bytes`.
    pub fn write(&self, root: Expr, name: &dyn Fn(Var) -> String, most_bytes: usize) -> String {
        let lay_out = |expr| match self.node(expr) {
            Node::Number(bits) => Layout::atom(digits(f64::from_bits(bits))),
            Node::Var(var) => Layout::atom(name(var)),
            Node::Apply(op, a, b) => self.lay_out(op, a, b),
        };
        linear::write(root, &lay_out, most_bytes)
    }

    fn lay_out(&self, op: Op, a: Expr, b: Expr) -> Layout<Expr> {
        use Precedence::{Product, Quotient, Sum};

        let infix = |precedence, sign, right| Layout {
            precedence,
            pieces: vec![
                Piece::Operand(a, precedence),
                Piece::text(sign),
                Piece::Operand(b, right),
            ],
        };
        match op {
            Op::Add => infix(Sum, " + ", Sum),
            Op::Sub => infix(Sum, " - ", Quotient),
            Op::Neg => Layout {
                precedence: Sum,
                pieces: vec![Piece::text("-"), Piece::Operand(a, Quotient)],
            },
            Op::Mul if self.leads_with_number(b) => infix(Product, " * ", Product),
            Op::Mul => infix(Product, " ", Product),
            Op::Div => Layout::quotient(a, b),
            Op::Pow => Layout::power(a, "^", b),
            Op::Min | Op::Max | Op::Guard | Op::Delay => {
                Layout::call(CallSpelling::named(op.name()), vec![a, b])
            }
            Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh
            | Op::Step
            | Op::Floor => Layout::call(CallSpelling::named(op.name()), vec![a]),
        }
    }

    fn leads_with_number(&self, mut expr: Expr) -> bool {
        while let Node::Apply(Op::Mul | Op::Pow, first, _) = self.node(expr) {
            expr = first;
        }
        self.literal(expr).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(var: Var) -> String {
        match var {
            Var::Time => "t".to_owned(),
            Var::State(_) | Var::Constant(_) => "x".to_owned(),
        }
    }

    #[test]
    fn brackets_stand_only_where_they_are_needed() {
        let mut graph = Graph::default();
        let x = graph.var(Var::State(0));
        let t = graph.var(Var::Time);
        let sum = graph.binary(Op::Add, x, t);
        let product = graph.binary(Op::Mul, x, t);
        let power = graph.binary(Op::Pow, x, t);

        for (op, a, b, text) in [
            (Op::Add, sum, sum, "x + t + x + t"),
            (Op::Sub, sum, sum, "x + t - (x + t)"),
            (Op::Mul, sum, power, "(x + t) x^t"),
            (Op::Mul, x, Expr::ONE, "x * 1"),
            (Op::Div, product, product, "x t/(x t)"),
            (Op::Pow, power, power, "(x^t)^(x^t)"),
            (Op::Max, sum, product, "max(x + t, x t)"),
        ] {
            let formula = graph.binary(op, a, b);
            assert_eq!(graph.write(formula, &name, 100), text);
        }
    }

    #[test]
    fn a_formula_that_doubles_at_every_level_is_cut_off() {
        let mut graph = Graph::default();
        let mut formula = graph.var(Var::State(0));
        for _ in 0..100_000 {
            formula = graph.binary(Op::Add, formula, formula);
        }
        assert_eq!(graph.write(formula, &name, 8), "x + x + x…");
    }
}
