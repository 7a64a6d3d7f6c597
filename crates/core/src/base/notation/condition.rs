//! A formula of the arena, read as a condition. It takes a formula whose value is 1 where it holds
//! and 0 elsewhere, and gives its outermost comparison or connective.
//!
//! Most conditions were typed, and the arena remembers how. Derivatives and tables make others.

use crate::base::expr::{Comparison, Expr, Form, Graph, Node, Op};

#[derive(Clone, Copy)]
pub enum Condition {
    Compare(Expr, Comparison, Expr),
    /// A derivative guards a branch by a sum, which may have either sign.
    NotZero(Expr),
    And(Expr, Expr),
    Or(Expr, Expr),
    Not(Expr),
}

impl Graph {
    pub fn condition(&self, expr: Expr) -> Condition {
        if let Some(shorthand) = self.shorthand(expr) {
            let operands = &shorthand.operands;
            match shorthand.form {
                Form::Compare(relation) => {
                    return Condition::Compare(operands[0], relation, operands[1]);
                }
                Form::And => return Condition::And(operands[0], operands[1]),
                Form::Or => return Condition::Or(operands[0], operands[1]),
                Form::Not => return Condition::Not(operands[0]),
                Form::If | Form::Mod | Form::Interpolate => {}
            }
        }

        let node = self.node(expr);
        if let Node::Apply(Op::Sub, Expr::ONE, inner) = node {
            return Condition::Not(inner);
        }
        if let Node::Apply(Op::Add, ..) = node {
            return Condition::NotZero(expr);
        }
        let Node::Apply(Op::Step, argument, _) = node else {
            return Condition::Compare(expr, Comparison::Greater, Expr::ZERO);
        };
        if let Node::Apply(Op::Sub, left, right) = self.node(argument) {
            Condition::Compare(left, Comparison::AtLeast, right)
        } else {
            Condition::Compare(argument, Comparison::AtLeast, Expr::ZERO)
        }
    }

    /// Whether it was written as `if`, `mod` or `interpolate`, and so is no sum to its reader.
    pub fn is_function_shorthand(&self, expr: Expr) -> bool {
        self.shorthand(expr).is_some_and(|shorthand| {
            matches!(shorthand.form, Form::If | Form::Mod | Form::Interpolate)
        })
    }
}
