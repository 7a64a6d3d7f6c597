//! Takes an expression and a group for each of its indices, and gives it with its sums and its
//! functions written out, and with one item in place of each vector or matrix.
//!
//! An argument is expanded where the body uses it, under the indices of its caller. So a sum inside
//! a function never captures an index of the argument.

use super::bindings::{Binding, choices, place_of};
use super::families::Families;
use super::functions::{Definition, Functions};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::limits;
use crate::language::syntax::{
    Brackets, Expression, ExpressionKind, Formula, Infix, Name, Operand,
};

pub struct Expander<'t> {
    pub families: Families,
    pub functions: Functions<'t>,
}

/// What an expression is expanded under.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub bound: &'a [Binding],
    /// The groups of the left side that have not yet chosen an item of a list.
    pub choosing: &'a [Binding],
    /// The call in whose body it stands.
    pub call: Option<&'a Call<'a>>,
    /// Inside a sum, it would be unclear which index chooses the item of a list.
    is_in_sum: bool,
    /// How many brackets and calls are open.
    depth: usize,
}

pub struct Call<'a> {
    function: &'a Definition<'a>,
    arguments: &'a [Expression],
    caller: Setting<'a>,
}

impl<'a> Setting<'a> {
    /// The argument that an expression stands for, and the setting of that.
    pub fn argument(&self, expression: &Expression) -> Option<(&'a Expression, Setting<'a>)> {
        let call = self.call?;
        let argument = &call.arguments[call.function.parameter(expression)?];
        Some((
            argument,
            Setting {
                depth: self.depth,
                ..call.caller
            },
        ))
    }
}

pub fn number(value: f64, span: Span) -> Expression {
    Expression {
        kind: ExpressionKind::Number(value),
        span,
    }
}

/// The value of an expression that is a plain number.
pub fn literal(expression: &Expression) -> Option<f64> {
    let ExpressionKind::Number(value) = expression.unbracketed().kind else {
        return None;
    };
    Some(value)
}

impl Expander<'_> {
    pub fn formula(&self, formula: &Formula, bound: &[Binding]) -> Result<Formula> {
        self.value(formula, bound, &[])
    }

    /// A right side. `choosing` has a group for each index of the left side.
    pub fn value(
        &self,
        formula: &Formula,
        bound: &[Binding],
        choosing: &[Binding],
    ) -> Result<Formula> {
        let written = formula.expression.as_ref().map_err(Diagnostic::clone)?;
        let expression = self.expand(
            written,
            Setting {
                bound,
                choosing,
                call: None,
                is_in_sum: false,
                depth: 0,
            },
        )?;

        // A member's value is found, and rewritten, at its own item of a list.
        let is_list = matches!(written.kind, ExpressionKind::List(_));
        Ok(Formula {
            span: if is_list {
                expression.span
            } else {
                formula.span
            },
            expression: Ok(expression),
            warnings: formula.warnings.clone(),
        })
    }

    pub fn expand(&self, expression: &Expression, mut setting: Setting) -> Result<Expression> {
        let span = expression.span;
        if !matches!(expression.kind, ExpressionKind::Chain { .. }) {
            setting.depth += 1;
        }
        if setting.depth > limits::NESTING {
            return Err(Code::NestedTooDeep.beyond(limits::NESTING).at(span));
        }

        if let Some((argument, caller)) = setting.argument(expression) {
            return self.expand(argument, caller);
        }
        if let Some((number, arguments)) = self.functions.called_by(expression) {
            let function = &self.functions.all[number];
            let call = Call {
                function,
                arguments,
                caller: setting,
            };
            let body = self.expand(
                function.body,
                Setting {
                    call: Some(&call),
                    ..setting
                },
            )?;
            return Ok(Expression { span, ..body });
        }
        if let ExpressionKind::List(items) = &expression.kind
            && let [choice, choosing @ ..] = setting.choosing
        {
            if setting.is_in_sum {
                return Err(Code::ListInSum.at(span));
            }
            return self.expand(
                self.item(items, *choice, span)?,
                Setting {
                    choosing,
                    ..setting
                },
            );
        }

        let kind = self.kind(expression, setting)?;
        Ok(Expression { kind, span })
    }

    fn kind(&self, expression: &Expression, setting: Setting) -> Result<ExpressionKind> {
        use ExpressionKind as Kind;
        let boxed = |operand: &Expression| self.expand(operand, setting).map(Box::new);
        let each = |operands: &[Expression]| -> Result<Vec<Expression>> {
            operands
                .iter()
                .map(|operand| self.expand(operand, setting))
                .collect()
        };

        Ok(match &expression.kind {
            Kind::Number(_) | Kind::Date(_) | Kind::Time | Kind::Constant(_) => {
                expression.kind.clone()
            }
            Kind::Symbol { name, brackets } => self.symbol(name, brackets, setting)?,
            Kind::Bracketed(inside) => Kind::Bracketed(boxed(inside)?),
            Kind::Prefix { operator, operand } => Kind::Prefix {
                operator: *operator,
                operand: boxed(operand)?,
            },
            Kind::Power { base, exponent } => Kind::Power {
                base: boxed(base)?,
                exponent: boxed(exponent)?,
            },
            Kind::Chain { first, rest } => self.chain(first, rest, setting)?,
            Kind::Call {
                function,
                arguments,
            } => Kind::Call {
                function: *function,
                arguments: each(arguments)?,
            },
            Kind::Delayed { value, lag } => {
                self.check_time(expression.span, setting)?;
                Kind::Delayed {
                    value: boxed(value)?,
                    lag: boxed(lag)?,
                }
            }
            Kind::Comparison { first, rest } => self.comparison(first, rest, setting)?,
            Kind::Logic {
                connective,
                operands,
            } => self.logic(*connective, operands, setting)?,
            Kind::Not(operand) => self.negation(operand, setting)?,
            Kind::If {
                condition,
                then,
                otherwise,
            } => self.choice(condition, [then, otherwise], setting)?,
            Kind::Mod { value, divisor } => Kind::Mod {
                value: boxed(value)?,
                divisor: boxed(divisor)?,
            },
            Kind::Interpolate {
                argument,
                knots,
                values,
            } => Kind::Interpolate {
                argument: boxed(argument)?,
                knots: Box::new(self.table(knots, setting)?),
                values: Box::new(self.table(values, setting)?),
            },
            Kind::List(items) => Kind::List(each(items)?),
            Kind::Sum { indices, body } => self.sum(indices, body, setting)?,
            Kind::Index(name) => Kind::Number(self.index_as_number(name, setting)?),
            // The parser gives these only for what `expand` has looked up.
            Kind::Apply { function: name, .. } | Kind::Argument(name) => {
                return Err(name.error(Code::UndefinedName));
            }
        })
    }

    fn item<'e>(
        &self,
        items: &'e [Expression],
        choice: Binding,
        span: Span,
    ) -> Result<&'e Expression> {
        let groups = &self.families.groups;
        let count = groups.groups_of(choice.index).len();
        if items.len() != count {
            let error = Code::WrongLength.about("[…]").at(span);
            return Err(error
                .number("found", items.len() as f64)
                .number("count", count as f64));
        }
        Ok(&items[choice.place])
    }

    fn symbol(&self, name: &Name, brackets: &Brackets, setting: Setting) -> Result<ExpressionKind> {
        if matches!(brackets, Brackets::Now) {
            self.check_time(name.span, setting)?;
        }
        if name.indices.is_empty()
            && !setting.bound.is_empty()
            && self.index_as_number(name, setting).is_ok()
        {
            return Err(name.error(Code::IndexIsName));
        }
        Ok(ExpressionKind::Symbol {
            name: self.families.expanded(name, setting.bound)?,
            brackets: brackets.clone(),
        })
    }

    /// In `f(t, x) = β(t) x`, β is read at the present time, so the argument must be that too.
    fn check_time(&self, span: Span, setting: Setting) -> Result<()> {
        let Some(call) = setting.call else {
            return Ok(());
        };
        let time = Expression {
            kind: ExpressionKind::Time,
            span,
        };
        let mut reading = (&time, setting);
        while let Some(argument) = reading.1.argument(reading.0) {
            reading = argument;
        }
        if matches!(reading.0.kind, ExpressionKind::Time) {
            return Ok(());
        }
        Err(Code::TimeAsArgument
            .about(&call.function.name.spelling)
            .at(reading.0.span))
    }

    fn index_as_number(&self, name: &Name, setting: Setting) -> Result<f64> {
        let groups = &self.families.groups;
        let index = groups
            .index(&name.spelling)
            .filter(|&index| groups.is_numbered(index));
        let index = index.ok_or_else(|| name.error(Code::GroupAsNumber))?;
        let place = place_of(setting.bound, index).ok_or_else(|| name.error(Code::UnboundIndex))?;
        groups.groups_of(index)[place]
            .parse()
            .map_err(|_| name.error(Code::GroupAsNumber))
    }

    /// A product with a factor such as `(k > 1)` that is false is zero, whatever its other factors.
    fn chain(
        &self,
        first: &Expression,
        rest: &[Operand],
        setting: Setting,
    ) -> Result<ExpressionKind> {
        let is_product = !matches!(rest[0].operator, Infix::Add | Infix::Subtract);
        let operators =
            std::iter::once(Infix::Multiply).chain(rest.iter().map(|next| next.operator));
        let written = std::iter::once(first).chain(rest.iter().map(|next| &next.expression));

        let mut operands = Vec::with_capacity(rest.len() + 1);
        let mut fault = None;
        for (operator, operand) in operators.zip(written) {
            match self.expand(operand, setting) {
                Ok(expression) => {
                    let is_factor = is_product && operator != Infix::Divide;
                    if is_factor && operand.is_condition() && literal(&expression) == Some(0.0) {
                        return Ok(ExpressionKind::Number(0.0));
                    }
                    operands.push(Operand {
                        operator,
                        expression,
                    });
                }
                Err(error) if error.is(Code::IndexOutOfRange) => fault = fault.or(Some(error)),
                Err(error) => return Err(error),
            }
        }

        if let Some(error) = fault {
            return Err(error);
        }
        let first = Box::new(operands.remove(0).expression);
        Ok(ExpressionKind::Chain {
            first,
            rest: operands,
        })
    }

    fn sum(&self, indices: &[Name], body: &Expression, setting: Setting) -> Result<ExpressionKind> {
        let groups = &self.families.groups;
        let indices = groups.indices_named(indices);
        let mut terms = Vec::new();
        for bound in choices(groups, setting.bound, &indices) {
            let expression = self.expand(
                body,
                Setting {
                    bound: &bound,
                    is_in_sum: true,
                    ..setting
                },
            )?;
            if literal(&expression) != Some(0.0) {
                terms.push(Operand {
                    operator: Infix::Add,
                    expression,
                });
            }
        }

        if terms.is_empty() {
            return Ok(ExpressionKind::Number(0.0));
        }
        let first = Box::new(terms.remove(0).expression);
        Ok(ExpressionKind::Chain { first, rest: terms })
    }

    /// The points or the values of a table. A family with one index stands for all its members.
    fn table(&self, list: &Expression, setting: Setting) -> Result<Expression> {
        let families = &self.families;
        if let ExpressionKind::Symbol { name, .. } = &list.kind
            && let Some(family) = families.whole(name)
            && families.all[family].sets.len() == 1
        {
            let item = |member| Expression {
                kind: ExpressionKind::Symbol {
                    name: families.named(member, name),
                    brackets: Brackets::None,
                },
                span: list.span,
            };
            let kind = ExpressionKind::List(families.declared(family).map(item).collect());
            return Ok(Expression {
                kind,
                span: list.span,
            });
        }
        self.expand(
            list,
            Setting {
                choosing: &[],
                ..setting
            },
        )
    }
}
