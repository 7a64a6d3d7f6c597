//! Conditions, remainders and tables. Each takes formulas, and gives one that is made of the plain
//! operations, in which every jump is a `step` or a `floor`. So the solvers locate those two, and
//! need to know of nothing else.
//!
//! The arena remembers what each such formula stands for, so that it can be printed as it was
//! written. A condition is a formula whose value is 1 where it holds, and 0 elsewhere.

use super::graph::{Comparison, Expr, Form, Graph, Shorthand};
use super::op::Op;

impl Graph {
    pub fn compare(&mut self, comparison: Comparison, left: Expr, right: Expr) -> Expr {
        let difference = match comparison {
            Comparison::AtLeast | Comparison::Less => self.binary(Op::Sub, left, right),
            Comparison::AtMost | Comparison::Greater => self.binary(Op::Sub, right, left),
        };
        let is_not_negative = self.unary(Op::Step, difference);
        let expr = match comparison {
            Comparison::AtLeast | Comparison::AtMost => is_not_negative,
            Comparison::Less | Comparison::Greater => self.complement(is_not_negative),
        };
        self.stands_for(expr, Form::Compare(comparison), vec![left, right])
    }

    /// `second` has no effect where `first` fails.
    pub fn and(&mut self, first: Expr, second: Expr) -> Expr {
        let expr = self.binary(Op::Guard, first, second);
        self.stands_for(expr, Form::And, vec![first, second])
    }

    /// `second` has no effect where `first` holds.
    pub fn or(&mut self, first: Expr, second: Expr) -> Expr {
        let fails = self.complement(first);
        let instead = self.binary(Op::Guard, fails, second);
        let expr = self.binary(Op::Add, first, instead);
        self.stands_for(expr, Form::Or, vec![first, second])
    }

    pub fn not(&mut self, condition: Expr) -> Expr {
        let expr = self.complement(condition);
        self.stands_for(expr, Form::Not, vec![condition])
    }

    /// `if(condition, then, otherwise)`.
    pub fn choose(&mut self, condition: Expr, then: Expr, otherwise: Expr) -> Expr {
        let fails = self.complement(condition);
        let first = self.binary(Op::Guard, condition, then);
        let second = self.binary(Op::Guard, fails, otherwise);
        let expr = self.binary(Op::Add, first, second);
        self.stands_for(expr, Form::If, vec![condition, then, otherwise])
    }

    /// `mod(x, divisor)`, which has the sign of the divisor, as in MATLAB and Python.
    pub fn remainder(&mut self, x: Expr, divisor: Expr) -> Expr {
        let quotient = self.binary(Op::Div, x, divisor);
        let times = self.unary(Op::Floor, quotient);
        let multiple = self.binary(Op::Mul, divisor, times);
        let expr = self.binary(Op::Sub, x, multiple);
        self.stands_for(expr, Form::Mod, vec![x, divisor])
    }

    /// Straight lines through the points of a table, and level beyond its ends. There is a value
    /// for each knot, and at least one. The knots must not fall; two equal ones make a jump.
    ///
    /// It is written as level + slope (x - origin). Each of those three is a sum in which only the
    /// term of the present piece is not zero, so no rounding gathers along a long table.
    pub fn interpolate(&mut self, x: Expr, knots: &[Expr], values: &[Expr]) -> Expr {
        let mut is_past = Vec::new();
        for &knot in knots {
            let distance = self.binary(Op::Sub, x, knot);
            is_past.push(self.unary(Op::Step, distance));
        }

        let last = knots.len() - 1;
        let is_before_first = self.complement(is_past[0]);
        let mut levels = vec![self.binary(Op::Guard, is_before_first, values[0])];
        let mut slopes = Vec::new();
        let mut origins = Vec::new();
        for k in 0..last {
            let is_inside = self.binary(Op::Sub, is_past[k], is_past[k + 1]);
            let rise = self.binary(Op::Sub, values[k + 1], values[k]);
            let run = self.binary(Op::Sub, knots[k + 1], knots[k]);
            let slope = self.binary(Op::Div, rise, run);
            levels.push(self.binary(Op::Guard, is_inside, values[k]));
            slopes.push(self.binary(Op::Guard, is_inside, slope));
            origins.push(self.binary(Op::Guard, is_inside, knots[k]));
        }
        levels.push(self.binary(Op::Guard, is_past[last], values[last]));

        let level = self.pairwise_sum(levels);
        let slope = self.pairwise_sum(slopes);
        let origin = self.pairwise_sum(origins);
        let offset = self.binary(Op::Sub, x, origin);
        let gain = self.binary(Op::Mul, slope, offset);
        let expr = self.binary(Op::Add, level, gain);
        self.stands_for(expr, Form::Interpolate, [&[x], knots, values].concat())
    }

    /// A sum whose depth is the logarithm of its length.
    pub fn pairwise_sum(&mut self, mut terms: Vec<Expr>) -> Expr {
        while terms.len() > 1 {
            let mut sums = Vec::new();
            for pair in terms.chunks(2) {
                sums.push(match *pair {
                    [a, b] => self.binary(Op::Add, a, b),
                    _ => pair[0],
                });
            }
            terms = sums;
        }
        terms.pop().unwrap_or(Expr::ZERO)
    }

    fn complement(&mut self, condition: Expr) -> Expr {
        self.binary(Op::Sub, Expr::ONE, condition)
    }

    fn stands_for(&mut self, expr: Expr, form: Form, operands: Vec<Expr>) -> Expr {
        self.remember(expr, Shorthand { form, operands });
        expr
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::expr::{Rewritten, Tape, Var};

    fn at(graph: &Graph, expr: Expr, x: f64) -> f64 {
        Tape::new(graph, &[expr]).value(&[], 0.0, &[x])
    }

    fn numbers(graph: &mut Graph, values: &[f64]) -> Vec<Expr> {
        values.iter().map(|&value| graph.number(value)).collect()
    }

    #[test]
    fn a_comparison_minds_equality() {
        let mut graph = Graph::default();
        let x = graph.var(Var::State(0));
        for (comparison, expected) in [
            (Comparison::Less, [1.0, 0.0, 0.0]),
            (Comparison::AtMost, [1.0, 1.0, 0.0]),
            (Comparison::AtLeast, [0.0, 1.0, 1.0]),
            (Comparison::Greater, [0.0, 0.0, 1.0]),
        ] {
            let condition = graph.compare(comparison, x, Expr::ONE);
            assert_eq!([0.5, 1.0, 2.0].map(|x| at(&graph, condition, x)), expected);
        }
    }

    #[test]
    fn the_branch_not_taken_spoils_neither_the_value_nor_the_slope() {
        let mut graph = Graph::default();
        let x = graph.var(Var::State(0));
        let root = graph.unary(Op::Sqrt, x);
        let square = graph.mul(x, x);
        let is_positive = graph.compare(Comparison::Greater, x, Expr::ZERO);
        let once = graph.choose(is_positive, root, square);
        // Here the root has two users, under different conditions.
        let is_large = graph.compare(Comparison::Greater, x, Expr::ONE);
        let again = graph.choose(is_large, root, Expr::ZERO);
        let twice = graph.add(once, again);

        for (formula, slope_at_four) in [(once, 0.25), (twice, 0.5)] {
            let slope = graph.partial(formula, Var::State(0));
            assert_eq!(at(&graph, formula, -3.0), 9.0);
            assert_eq!(at(&graph, slope, -3.0), -6.0);
            assert_eq!(at(&graph, slope, 4.0), slope_at_four);
        }
    }

    #[test]
    fn a_table_is_level_beyond_its_ends_and_jumps_at_equal_knots() {
        let mut graph = Graph::default();
        let x = graph.var(Var::State(0));
        let knots = numbers(&mut graph, &[0.0, 2.0, 2.0, 6.0]);
        let values = numbers(&mut graph, &[1.0, 5.0, 10.0, 8.0]);
        let table = graph.interpolate(x, &knots, &values);

        let found = [-1.0, 0.0, 1.5, 2.0, 4.0, 6.0, 9.0].map(|x| at(&graph, table, x));
        assert_eq!(found, [1.0, 1.0, 4.0, 10.0, 9.0, 8.0, 8.0]);
    }

    #[test]
    fn a_remainder_is_remembered_through_a_substitution() {
        let mut graph = Graph::default();
        let t = graph.var(Var::Time);
        let x = graph.var(Var::State(0));
        let week = graph.number(7.0);
        let typed = graph.remainder(t, week);
        let rewritten = graph.rewrite(typed, &mut Rewritten::default(), &|_, _| x);

        assert_eq!(at(&graph, rewritten, -2.0), 5.0);
        assert_eq!(graph.shorthand(rewritten).unwrap().operands, [x, week]);
    }
}
