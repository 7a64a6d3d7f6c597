//! Takes an expression of the syntax tree, and gives its node in the model's graph.
//!
//! Operands are lowered from left to right, and nothing is simplified, so that a formula is
//! evaluated and printed as it was typed.

use super::unchecked::{CallLikeProduct, UncheckedModel};
use crate::base::build::require_full;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Op, Tape, Var};
use crate::language::calendar::Calendar;
use crate::language::scope::Scope;
use crate::language::syntax::{
    Brackets, Constant, Expression, ExpressionKind, Infix, Name, Prefix,
};
use std::f64::consts::{E, PI};

/// The value of an expression, unless it reads a symbol or time.
pub fn evaluate(expression: &Expression) -> Option<f64> {
    let mut model = UncheckedModel::new(Scope::default(), Vec::new());
    let expr = lower_expression(expression, &mut model, None).ok()?;
    if !model.graph.is_constant(expr) {
        return None;
    }
    Some(Tape::new(&model.graph, &[expr]).value(&[], 0.0, &[]))
}

pub fn lower_expression(
    expression: &Expression,
    model: &mut UncheckedModel,
    calendar: Option<&Calendar>,
) -> Result<Expr> {
    ExpressionLowering { model, calendar }.lower(expression)
}

pub struct ExpressionLowering<'m> {
    pub model: &'m mut UncheckedModel,
    calendar: Option<&'m Calendar>,
}

impl ExpressionLowering<'_> {
    pub fn lower(&mut self, expression: &Expression) -> Result<Expr> {
        let expr = match &expression.kind {
            ExpressionKind::Number(value) => self.model.graph.number(*value),
            ExpressionKind::Date(day) => match self.calendar {
                Some(calendar) => self.model.graph.number(calendar.time_on(*day)),
                None => return Err(Code::DateNeedsStart.at(expression.span)),
            },
            ExpressionKind::Time => self.model.graph.var(Var::Time),
            ExpressionKind::Constant(Constant::Pi) => self.model.graph.number(PI),
            ExpressionKind::Constant(Constant::E) => self.model.graph.number(E),
            ExpressionKind::Symbol { name, brackets } => self.symbol(name, brackets)?,
            ExpressionKind::Bracketed(inside) => self.lower(inside)?,
            ExpressionKind::Prefix { operator, operand } => {
                let operand = self.lower(operand)?;
                match operator {
                    Prefix::Plus => operand,
                    Prefix::Minus => self.model.graph.unary(Op::Neg, operand),
                    Prefix::SquareRoot => self.model.graph.unary(Op::Sqrt, operand),
                }
            }
            ExpressionKind::Power { base, exponent } => {
                let base = self.lower(base)?;
                let exponent = self.lower(exponent)?;
                if self.model.graph.literal(base) == Some(E) {
                    self.model.graph.unary(Op::Exp, exponent)
                } else {
                    self.model.graph.binary(Op::Pow, base, exponent)
                }
            }
            ExpressionKind::Chain { first, rest } => {
                let mut left = self.lower(first)?;
                let mut before = (&**first, left);
                for operand in rest {
                    let right = self.lower(&operand.expression)?;
                    let factor = (&operand.expression, right);
                    if operand.operator == Infix::Juxtapose {
                        self.note_bracket(before, factor);
                    }
                    before = factor;
                    left = self
                        .model
                        .graph
                        .binary(op_of(operand.operator), left, right);
                }
                left
            }
            ExpressionKind::Call {
                function,
                arguments,
            } => self.call(*function, arguments)?,
            ExpressionKind::Delayed { .. }
            | ExpressionKind::Comparison { .. }
            | ExpressionKind::Logic { .. }
            | ExpressionKind::Not(_)
            | ExpressionKind::If { .. }
            | ExpressionKind::Mod { .. }
            | ExpressionKind::Interpolate { .. }
            | ExpressionKind::List(_)
            | ExpressionKind::Sum { .. }
            | ExpressionKind::Index(_)
            | ExpressionKind::Apply { .. }
            | ExpressionKind::Argument(_) => {
                require_full()?;
                self.extended(expression)?
            }
        };
        Ok(expr)
    }

    fn symbol(&mut self, name: &Name, brackets: &Brackets) -> Result<Expr> {
        let model = &mut *self.model;
        let symbol = model.scope.symbol(name)?;
        let product = |argument| CallLikeProduct {
            symbol,
            span: name.span,
            argument,
        };

        match brackets {
            Brackets::Start => return Ok(model.graph.var(Var::Constant(symbol))),
            Brackets::None | Brackets::Now => {}
            Brackets::FactorLikeTime => model.call_like_products.push(product(None)),
            Brackets::FactorLikeArgument(argument) => {
                let argument = model.scope.symbol(argument)?;
                model.call_like_products.push(product(Some(argument)));
            }
        }
        Ok(model.graph.var(Var::State(symbol)))
    }

    /// `min(a, b, c)` becomes `min(min(a, b), c)`.
    fn call(&mut self, function: Op, arguments: &[Expression]) -> Result<Expr> {
        let mut operands = Vec::new();
        for argument in arguments {
            operands.push(self.lower(argument)?);
        }

        let graph = &mut self.model.graph;
        let mut result = operands[0];
        if operands.len() == 1 {
            return Ok(graph.unary(function, result));
        }
        for &operand in &operands[1..] {
            result = graph.binary(function, result, operand);
        }
        Ok(result)
    }
}

fn op_of(operator: Infix) -> Op {
    match operator {
        Infix::Add => Op::Add,
        Infix::Subtract => Op::Sub,
        Infix::Multiply | Infix::Juxtapose => Op::Mul,
        Infix::Divide => Op::Div,
    }
}
