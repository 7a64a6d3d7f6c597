//! A formula of the arena in the model language, operation by operation, for a message to quote.
//!
//! No tree is built. The arena shares its nodes, so the tree of a formula with its named
//! quantities written out can be exponentially larger than the part that is shown.

use super::condition::Condition;
use super::linear::{self, CallSpelling, Layout, Piece, Precedence};
use super::tree::digits;
use crate::base::build::IS_FULL;
use crate::base::expr::{Expr, Form, Graph, Node, Op, Shorthand, Var};

/// A formula, and what it is read as.
#[derive(Clone, Copy)]
enum Part {
    Number(Expr),
    Condition(Expr),
}

impl Graph {
    /// `root` as text, cut off with an ellipsis once it is longer than `most_bytes`. Each of its
    /// delays holds a single name.
    pub fn write(&self, root: Expr, name: &dyn Fn(Var) -> String, most_bytes: usize) -> String {
        let lay_out = |part| match part {
            Part::Condition(expr) if IS_FULL => self.lay_out_condition(expr),
            Part::Number(expr) | Part::Condition(expr) => self.lay_out_number(expr, name),
        };
        linear::write(Part::Number(root), &lay_out, most_bytes)
    }

    fn lay_out_number(&self, expr: Expr, name: &dyn Fn(Var) -> String) -> Layout<Part> {
        if let Some(layout) = self.shorthand(expr).and_then(lay_out_function) {
            return layout;
        }
        match self.node(expr) {
            Node::Number(bits) => Layout::atom(digits(f64::from_bits(bits))),
            Node::Var(var) => Layout::atom(name(var)),
            Node::Apply(op, a, b) => self.lay_out_operation(op, a, b),
        }
    }

    fn lay_out_operation(&self, op: Op, first: Expr, second: Expr) -> Layout<Part> {
        use Precedence::{Atom, Product, Quotient, Sum};

        let a = Part::Number(first);
        let b = Part::Number(second);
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
            Op::Mul if self.needs_sign_of_product(second) => infix(Product, " * ", Product),
            Op::Mul => infix(Product, " ", Product),
            Op::Div => Layout::quotient(a, b),
            Op::Pow => Layout::power(a, "^", b),
            Op::Guard if IS_FULL => {
                let arguments = vec![Part::Condition(first), b, Part::Number(Expr::ZERO)];
                Layout::call(CallSpelling::named("if"), arguments)
            }
            Op::Delay if IS_FULL => {
                let mut layout = infix(Atom, "(t - ", Quotient);
                layout.pieces.push(Piece::text(")"));
                layout
            }
            // The small module has no guards and no delays.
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

    fn lay_out_condition(&self, expr: Expr) -> Layout<Part> {
        let connected = |precedence, first, word, second| {
            let operands = vec![Part::Condition(first), Part::Condition(second)];
            Layout::joined(precedence, operands, word, precedence)
        };
        match self.condition(expr) {
            Condition::Compare(left, relation, right) => {
                Layout::comparison(Part::Number(left), relation, Part::Number(right))
            }
            Condition::NotZero(value) => Layout {
                precedence: Precedence::Comparison,
                pieces: vec![
                    Piece::text("abs("),
                    Piece::Operand(Part::Number(value), Precedence::Sum),
                    Piece::text(") > 0"),
                ],
            },
            Condition::And(first, second) => connected(Precedence::And, first, " and ", second),
            Condition::Or(first, second) => connected(Precedence::Or, first, " or ", second),
            Condition::Not(inner) => Layout::negation(Part::Condition(inner)),
        }
    }

    /// Whether a factor starts with a number, or with `(t`, which after a name would be a delay.
    fn needs_sign_of_product(&self, mut factor: Expr) -> bool {
        while let Node::Apply(Op::Mul | Op::Pow, first, _) = self.node(factor) {
            factor = first;
        }
        let mut term = factor;
        while let Node::Apply(Op::Add | Op::Sub, first, _) = self.node(term)
            && !self.is_function_shorthand(term)
        {
            term = first;
        }
        let starts_with_time = term != factor && self.node(term) == Node::Var(Var::Time);
        starts_with_time || self.literal(factor).is_some()
    }
}

/// None for a condition, which is written with `step` where a number is wanted.
fn lay_out_function(Shorthand { form, operands }: &Shorthand) -> Option<Layout<Part>> {
    let mut arguments: Vec<Part> = operands.iter().copied().map(Part::Number).collect();
    match form {
        Form::If => {
            arguments[0] = Part::Condition(operands[0]);
            Some(Layout::call(CallSpelling::named("if"), arguments))
        }
        Form::Mod => Some(Layout::call(CallSpelling::named("mod"), arguments)),
        Form::Interpolate => {
            let values = arguments.split_off(1 + operands.len() / 2);
            let knots = arguments.split_off(1);
            Some(Layout::table(arguments[0], knots, values))
        }
        Form::Compare(_) | Form::And | Form::Or | Form::Not => None,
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
        let since = graph.binary(Op::Sub, t, x);
        let power = graph.binary(Op::Pow, x, t);

        for (op, a, b, text) in [
            (Op::Add, sum, sum, "x + t + x + t"),
            (Op::Sub, sum, sum, "x + t - (x + t)"),
            (Op::Mul, sum, power, "(x + t) x^t"),
            (Op::Mul, x, Expr::ONE, "x * 1"),
            (Op::Div, product, product, "x t/(x t)"),
            (Op::Pow, power, power, "(x^t)^(x^t)"),
            (Op::Mul, x, since, "x * (t - x)"),
            (Op::Delay, x, sum, "x(t - (x + t))"),
            (Op::Guard, x, t, "if(x > 0, t, 0)"),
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
