//! Takes a condition, a delay or a table of the syntax tree, and gives its node in the model's
//! graph. What only the checker can tell of it is noted in the model's extensions.

use super::expression::ExpressionLowering;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Comparison, Expr, Op};
use crate::language::model::Located;
use crate::language::syntax::{Connective, Expression, ExpressionKind, Relation};

impl ExpressionLowering<'_> {
    /// An expression of a kind that only the extended dialect has.
    pub(super) fn extended(&mut self, expression: &Expression) -> Result<Expr> {
        Ok(match &expression.kind {
            ExpressionKind::Delayed { value, lag } => {
                let value = self.located(value)?;
                let lag = self.constant(lag, Code::LagNotConstant)?;
                self.model.extensions().delayed_values.push(value);
                self.model.extensions().lags.push(lag);
                self.model.graph.binary(Op::Delay, value.expr, lag.expr)
            }
            ExpressionKind::Comparison { first, rest } => self.comparison(first, rest)?,
            ExpressionKind::Logic {
                connective,
                operands,
            } => {
                let mut joined = self.condition(&operands[0])?;
                for operand in &operands[1..] {
                    let next = self.condition(operand)?;
                    joined = match connective {
                        Connective::And => self.model.graph.and(joined, next),
                        Connective::Or => self.model.graph.or(joined, next),
                    };
                }
                joined
            }
            ExpressionKind::Not(operand) => {
                let condition = self.condition(operand)?;
                self.model.graph.not(condition)
            }
            ExpressionKind::If {
                condition,
                then,
                otherwise,
            } => {
                let condition = self.condition(condition)?;
                let then = self.lower(then)?;
                let otherwise = self.lower(otherwise)?;
                self.model.graph.choose(condition, then, otherwise)
            }
            ExpressionKind::Mod { value, divisor } => {
                let value = self.lower(value)?;
                let divisor = self.lower(divisor)?;
                self.model.graph.remainder(value, divisor)
            }
            ExpressionKind::Interpolate {
                argument,
                knots,
                values,
            } => self.table(argument, knots, values)?,
            // Of these, the expansion leaves only a list that is no part of a table.
            ExpressionKind::List(_)
            | ExpressionKind::Sum { .. }
            | ExpressionKind::Index(_)
            | ExpressionKind::Apply { .. }
            | ExpressionKind::Argument(_) => return Err(Code::ListOutOfPlace.at(expression.span)),
            ExpressionKind::Number(_)
            | ExpressionKind::Date(_)
            | ExpressionKind::Time
            | ExpressionKind::Constant(_)
            | ExpressionKind::Symbol { .. }
            | ExpressionKind::Bracketed(_)
            | ExpressionKind::Prefix { .. }
            | ExpressionKind::Power { .. }
            | ExpressionKind::Chain { .. }
            | ExpressionKind::Call { .. } => self.lower(expression)?,
        })
    }

    fn located(&mut self, expression: &Expression) -> Result<Located> {
        Ok(Located {
            expr: self.lower(expression)?,
            span: expression.span,
        })
    }

    /// A formula that may read neither the state nor time. `code` is the error if it does.
    fn constant(&mut self, expression: &Expression, code: Code) -> Result<Located> {
        let formula = self.located(expression)?;
        if self.model.graph.literal(formula.expr).is_none() {
            self.model.extensions().constants.push((formula, code));
        }
        Ok(formula)
    }

    fn condition(&mut self, expression: &Expression) -> Result<Expr> {
        let formula = self.located(expression)?;
        if !expression.is_condition() {
            self.model.extensions().named_conditions.push(formula);
        }
        Ok(formula.expr)
    }

    /// `a < b < c` becomes `a < b and b < c`.
    fn comparison(&mut self, first: &Expression, rest: &[(Relation, Expression)]) -> Result<Expr> {
        let mut left = self.located(first)?;
        let mut all = None;
        for (relation, side) in rest {
            let right = self.located(side)?;
            let holds = self.relation(*relation, left, right);
            all = Some(all.map_or(holds, |before| self.model.graph.and(before, holds)));
            left = right;
        }
        Ok(all.unwrap_or(Expr::ONE))
    }

    fn relation(&mut self, relation: Relation, left: Located, right: Located) -> Expr {
        if matches!(relation, Relation::Equal | Relation::Unequal) {
            let sides = [left, right].map(|side| (side, Code::EqualityThatMoves));
            self.model.extensions().constants.extend(sides);
        }

        let graph = &mut self.model.graph;
        let mut compare = |comparison| graph.compare(comparison, left.expr, right.expr);
        match relation {
            Relation::Less => compare(Comparison::Less),
            Relation::AtMost => compare(Comparison::AtMost),
            Relation::Greater => compare(Comparison::Greater),
            Relation::AtLeast => compare(Comparison::AtLeast),
            Relation::Equal => {
                let [first, second] = [Comparison::AtLeast, Comparison::AtMost].map(compare);
                graph.and(first, second)
            }
            Relation::Unequal => {
                let [first, second] = [Comparison::Less, Comparison::Greater].map(compare);
                graph.or(first, second)
            }
        }
    }

    fn table(
        &mut self,
        argument: &Expression,
        knots: &Expression,
        values: &Expression,
    ) -> Result<Expr> {
        let argument = self.lower(argument)?;
        let values_span = values.span;
        let knots = self.list(knots)?;
        let values = self.list(values)?;
        if knots.len() != values.len() {
            let error = Code::TableLengths
                .at(values_span)
                .number("count", knots.len() as f64);
            return Err(error.number("found", values.len() as f64));
        }

        for pair in knots.windows(2) {
            let graph = &mut self.model.graph;
            let span = pair[1].span;
            match (graph.literal(pair[0].expr), graph.literal(pair[1].expr)) {
                (Some(low), Some(high)) if high < low => {
                    return Err(Code::FallingPoints.at(span).number("value", high - low));
                }
                (Some(_), Some(_)) => {}
                _ => {
                    let expr = graph.binary(Op::Sub, pair[1].expr, pair[0].expr);
                    self.model
                        .extensions()
                        .knot_gaps
                        .push(Located { expr, span });
                }
            }
        }

        let nodes = |list: &[Located]| -> Vec<Expr> { list.iter().map(|item| item.expr).collect() };
        Ok(self
            .model
            .graph
            .interpolate(argument, &nodes(&knots), &nodes(&values)))
    }

    /// The items of a table's list. A named list of one item looks like a formula in brackets.
    fn list(&mut self, list: &Expression) -> Result<Vec<Located>> {
        let items = if let ExpressionKind::List(items) = &list.unbracketed().kind {
            items
        } else if matches!(list.kind, ExpressionKind::Bracketed(_)) {
            std::slice::from_ref(list)
        } else {
            return Err(Code::BadInterpolate.about("interpolate").at(list.span));
        };
        let lower = |item| self.constant(item, Code::NotConstant);
        items.iter().map(lower).collect()
    }
}
