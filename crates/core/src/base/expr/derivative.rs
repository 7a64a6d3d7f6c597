//! Exact derivatives, built as formulas by reverse accumulation (Griewank and Walther, Evaluating Derivatives, §3.2).

use super::{Expr, Graph, Node, Op, Var};
use rustc_hash::FxHashMap;

impl Graph {
    /// The partial derivatives of `root` by time and by each state that it reads.
    pub fn gradient(&mut self, root: Expr) -> Vec<(Var, Expr)> {
        let mut adjoints = FxHashMap::default();
        adjoints.insert(root, Expr::ONE);
        let mut gradient = Vec::new();
        for expr in self
            .reach(&[root], &|expr| !self.is_constant(expr))
            .into_iter()
            .rev()
        {
            let Some(&adjoint) = adjoints.get(&expr).filter(|_| !self.is_constant(expr)) else {
                continue;
            };
            match self.node(expr) {
                Node::Number(_) => {}
                Node::Var(var) => gradient.push((var, adjoint)),
                Node::Apply(op, a, b) => {
                    for (operand, second) in [(a, false), (b, true)] {
                        if !self.is_constant(operand) {
                            let share = self.chain(adjoint, expr, op, (a, b), second);
                            let sum = adjoints.entry(operand).or_insert(Expr::ZERO);
                            *sum = self.add(*sum, share);
                        }
                    }
                }
            }
        }
        gradient.retain(|&(_, partial)| partial != Expr::ZERO);
        gradient
    }

    /// One of them.
    pub fn partial(&mut self, root: Expr, by: Var) -> Expr {
        self.gradient(root)
            .into_iter()
            .find(|(var, _)| *var == by)
            .map_or(Expr::ZERO, |(_, partial)| partial)
    }

    /// `adjoint` times the derivative of `value = op(a, b)` by its first or second operand.
    fn chain(
        &mut self,
        adjoint: Expr,
        value: Expr,
        op: Op,
        (a, b): (Expr, Expr),
        second: bool,
    ) -> Expr {
        let factor = match (op, second) {
            (Op::Add, _) | (Op::Sub, false) => return adjoint,
            (Op::Sub, true) | (Op::Neg, false) => return self.neg(adjoint),
            (Op::Mul, false) => b,
            (Op::Mul, true) => a,
            (Op::Div, false) => return self.div(adjoint, b),
            (Op::Div, true) => {
                let quotient = self.div(value, b);
                self.neg(quotient)
            }
            (Op::Pow, false) => {
                // The exponent is b - 1, except where b = 0: there 0 · a^-1 would be NaN at a = 0.
                let magnitude = self.unary(Op::Abs, b);
                let below = self.neg(magnitude);
                let is_zero = self.unary(Op::Step, below);
                let lowered = self.sub(b, Expr::ONE);
                let exponent = self.add(lowered, is_zero);
                let power = self.binary(Op::Pow, a, exponent);
                self.mul(b, power)
            }
            (Op::Pow, true) => {
                let logarithm = self.unary(Op::Ln, a);
                self.mul(value, logarithm)
            }
            (Op::Min | Op::Max, _) => {
                let lead = if op == Op::Min {
                    self.sub(b, a)
                } else {
                    self.sub(a, b)
                };
                // At a tie, follow the operand that varies: max(0, I) then has the slope that I > 0 sees.
                let first_wins = if self.is_constant(a) {
                    let trail = self.neg(lead);
                    let second_wins = self.unary(Op::Step, trail);
                    self.sub(Expr::ONE, second_wins)
                } else {
                    self.unary(Op::Step, lead)
                };
                if second {
                    self.sub(Expr::ONE, first_wins)
                } else {
                    first_wins
                }
            }
            (Op::Step, _) | (_, true) => Expr::ZERO,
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
        self.mul(adjoint, factor)
    }
}
