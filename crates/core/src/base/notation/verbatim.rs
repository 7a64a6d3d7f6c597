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
            Op::Min | Op::Max => Layout::call(CallSpelling::named(op.name()), vec![a, b]),
            Op::Exp | Op::Ln | Op::Sqrt | Op::Abs | Op::Sin | Op::Cos | Op::Tanh | Op::Step => {
                Layout::call(CallSpelling::named(op.name()), vec![a])
            }
        }
    }

    fn leads_with_number(&self, mut expr: Expr) -> bool {
        while let Node::Apply(Op::Mul | Op::Pow, first, _) = self.node(expr) {
            expr = first;
        }
        self.literal(expr).is_some()
    }
}
