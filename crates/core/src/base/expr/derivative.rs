//! Exact derivatives. They take a formula and give formulas in the same arena, by reverse
//! accumulation (Griewank and Walther, Evaluating Derivatives, §3.2).

use super::{Expr, Graph, Node, Op, Var};
use crate::base::build::IS_FULL;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq)]
enum Operand {
    First,
    Second,
}

/// A node `value = op(a, b)`.
#[derive(Clone, Copy)]
struct Operation {
    value: Expr,
    op: Op,
    a: Expr,
    b: Expr,
}

impl Graph {
    /// The partial derivatives of `root` by time and by each state variable that it reads. Those
    /// that are plainly zero are left out.
    pub fn gradient(&mut self, root: Expr) -> Vec<(Var, Expr)> {
        // The adjoint of a node is the derivative of `root` by it.
        let mut adjoints = FxHashMap::default();
        adjoints.insert(root, Expr::ONE);
        // The nodes that lie in a branch of an `if`.
        let mut in_branch = FxHashSet::default();
        let mut gradient = Vec::new();

        let nodes = self.reach(&[root], &|expr| !self.is_constant(expr));
        for &value in nodes.iter().rev() {
            if self.is_constant(value) {
                continue;
            }
            let adjoint = adjoints[&value];
            match self.node(value) {
                Node::Var(var) if adjoint != Expr::ZERO => gradient.push((var, adjoint)),
                Node::Var(_) | Node::Number(_) => {}
                Node::Apply(op, a, b) => {
                    let operation = Operation { value, op, a, b };
                    for (operand, by) in [(a, Operand::First), (b, Operand::Second)] {
                        if self.is_constant(operand) || (by == Operand::Second && op.is_unary()) {
                            continue;
                        }
                        let is_in_branch = IS_FULL && in_branch.contains(&value);
                        let contribution = if is_in_branch {
                            self.chain_rule_in_branch(adjoint, operation, by)
                        } else {
                            self.chain_rule(adjoint, operation, by)
                        };
                        if IS_FULL && (is_in_branch || op == Op::Guard) {
                            in_branch.insert(operand);
                        }
                        let sum = adjoints.entry(operand).or_insert(Expr::ZERO);
                        *sum = self.add(*sum, contribution);
                    }
                }
            }
        }
        gradient
    }

    /// The partial derivative of `root` by one variable.
    pub fn partial(&mut self, root: Expr, by: Var) -> Expr {
        let found = self.gradient(root).into_iter().find(|&(var, _)| var == by);
        found.map_or(Expr::ZERO, |(_, partial)| partial)
    }

    /// The chain rule where the operation may have no value, because its branch is not taken. The
    /// adjoint is zero then, and the product must be zero too.
    fn chain_rule_in_branch(&mut self, adjoint: Expr, operation: Operation, by: Operand) -> Expr {
        let mut conditions = Vec::new();
        let mut inner = adjoint;
        while let Node::Apply(Op::Guard, condition, guarded) = self.node(inner) {
            conditions.push(condition);
            inner = guarded;
        }
        // The adjoint of a node with several users is a sum, which is zero if none is taken.
        if matches!(self.node(inner), Node::Apply(Op::Add, ..)) {
            conditions.push(inner);
        }

        let mut product = self.chain_rule(inner, operation, by);
        for &condition in conditions.iter().rev() {
            product = self.guard(condition, product);
        }
        product
    }

    fn guard(&mut self, condition: Expr, value: Expr) -> Expr {
        if value == Expr::ZERO {
            value
        } else {
            self.binary(Op::Guard, condition, value)
        }
    }

    /// `adjoint` times the derivative of an operation by one of its operands.
    fn chain_rule(&mut self, adjoint: Expr, operation: Operation, by: Operand) -> Expr {
        use Operand::{First, Second};

        let Operation { value, op, a, b } = operation;
        let derivative = match (op, by) {
            (Op::Add, _) | (Op::Sub, First) => return adjoint,
            (Op::Sub, Second) | (Op::Neg, _) => return self.neg(adjoint),
            (Op::Mul, First) => b,
            (Op::Mul, Second) => a,
            (Op::Div, First) => return self.div(adjoint, b),
            (Op::Div, Second) => {
                let quotient = self.div(value, b);
                self.neg(quotient)
            }
            (Op::Pow, First) => self.power_rule(a, b),
            (Op::Pow, Second) => {
                let logarithm = self.unary(Op::Ln, a);
                self.mul(value, logarithm)
            }
            (Op::Min, _) => {
                let lead = self.sub(b, a);
                self.is_chosen(by, a, lead)
            }
            (Op::Max, _) => {
                let lead = self.sub(a, b);
                self.is_chosen(by, a, lead)
            }
            (Op::Step | Op::Floor, _) | (Op::Guard, First) | (Op::Delay, Second) => Expr::ZERO,
            (Op::Guard, Second) => return self.guard(a, adjoint),
            (Op::Delay, First) => return adjoint,
            (Op::Exp, _) => value,
            (Op::Ln, _) => return self.div(adjoint, a),
            (Op::Sqrt, _) => {
                let twice = self.add(value, value);
                return self.div(adjoint, twice);
            }
            (Op::Abs, _) => {
                let step = self.unary(Op::Step, a);
                let twice = self.add(step, step);
                self.sub(twice, Expr::ONE)
            }
            (Op::Sin, _) => self.unary(Op::Cos, a),
            (Op::Cos, _) => {
                let sine = self.unary(Op::Sin, a);
                self.neg(sine)
            }
            (Op::Tanh, _) => {
                let square = self.mul(value, value);
                self.sub(Expr::ONE, square)
            }
        };
        self.mul(adjoint, derivative)
    }

    /// p x^(p - 1), but 0 · x^0 where p = 0, since 0 · x^-1 would be NaN at x = 0.
    fn power_rule(&mut self, x: Expr, p: Expr) -> Expr {
        let magnitude = self.unary(Op::Abs, p);
        let negated = self.neg(magnitude);
        let is_zero = self.unary(Op::Step, negated);
        let lowered = self.sub(p, Expr::ONE);
        let exponent = self.add(lowered, is_zero);
        let power = self.binary(Op::Pow, x, exponent);
        self.mul(p, power)
    }

    /// 1 where a `min` or a `max` takes this operand, and 0 elsewhere. It takes the `first` where
    /// `lead` is positive. At a tie it takes one that varies, so that max(0, x) has the slope 1.
    fn is_chosen(&mut self, operand: Operand, first: Expr, lead: Expr) -> Expr {
        let takes_first = if self.is_constant(first) {
            let lag = self.neg(lead);
            let takes_second = self.unary(Op::Step, lag);
            self.sub(Expr::ONE, takes_second)
        } else {
            self.unary(Op::Step, lead)
        };
        match operand {
            Operand::First => takes_first,
            Operand::Second => self.sub(Expr::ONE, takes_first),
        }
    }
}
