//! Conditions on indices. It takes a condition, and gives 1 or 0 in its place if the groups alone
//! decide it. A branch that is not taken is never expanded, so its indices may be out of range.

use super::bindings::place_of;
use super::formulas::{Expander, Setting, literal, number};
use crate::base::diagnostic::{Code, Result, Span};
use crate::language::lowering::evaluate;
use crate::language::syntax::{Connective, Expression, ExpressionKind, Infix, Relation};

/// A named group as a side of a comparison: `a`, `a + 1` or `child`.
struct Side<'a> {
    group: &'a str,
    /// That of the index, if it is one.
    set: Option<usize>,
    offset: f64,
    span: Span,
}

fn holds(relation: Relation, left: f64, right: f64) -> bool {
    match relation {
        Relation::Less => left < right,
        Relation::AtMost => left <= right,
        Relation::Greater => left > right,
        Relation::AtLeast => left >= right,
        Relation::Equal => left == right,
        Relation::Unequal => left != right,
    }
}

fn decided(values: &[f64], rest: &[(Relation, Expression)]) -> ExpressionKind {
    let mut links = values.windows(2).zip(rest);
    let is_true = links.all(|(pair, (relation, _))| holds(*relation, pair[0], pair[1]));
    ExpressionKind::Number(is_true.into())
}

/// Whether an expanded condition holds, if that is decided.
fn truth(condition: &Expression) -> Option<bool> {
    let value = literal(condition).filter(|&value| value == 0.0 || value == 1.0)?;
    Some(value == 1.0)
}

/// The value of an expanded expression that holds nothing but numbers.
fn constant_value(expression: &Expression) -> Option<f64> {
    literal(expression).or_else(|| {
        let mut is_numeric = true;
        expression.walk(&mut |part| {
            is_numeric &= !matches!(
                part.kind,
                ExpressionKind::Symbol { .. } | ExpressionKind::Time
            );
        });
        is_numeric.then(|| evaluate(expression)).flatten()
    })
}

impl Expander<'_> {
    pub(super) fn comparison(
        &self,
        first: &Expression,
        rest: &[(Relation, Expression)],
        setting: Setting,
    ) -> Result<ExpressionKind> {
        let written: Vec<&Expression> = std::iter::once(first)
            .chain(rest.iter().map(|(_, side)| side))
            .collect();
        if let Some(places) = self.places(&written, setting)? {
            return Ok(decided(&places, rest));
        }

        let mut sides = Vec::new();
        for side in written {
            sides.push(self.expand(side, setting)?);
        }
        let values: Option<Vec<f64>> = sides.iter().map(constant_value).collect();
        if let Some(values) = values.filter(|values| values.iter().all(|value| value.is_finite())) {
            return Ok(decided(&values, rest));
        }

        let first = Box::new(sides.remove(0));
        let rest = rest
            .iter()
            .map(|(relation, _)| *relation)
            .zip(sides)
            .collect();
        Ok(ExpressionKind::Comparison { first, rest })
    }

    /// If all sides are named groups, their places in the set of the first index among them.
    fn places(&self, sides: &[&Expression], setting: Setting) -> Result<Option<Vec<f64>>> {
        let sides: Option<Vec<Side>> = sides.iter().map(|side| self.side(side, setting)).collect();
        let Some(sides) = sides else {
            return Ok(None);
        };
        let Some(set) = sides.iter().find_map(|side| side.set) else {
            return Ok(None);
        };

        let groups = &self.families.groups;
        let mut places = Vec::new();
        for side in sides {
            places.push(match groups.place(set, side.group) {
                Some(place) => place as f64 + side.offset,
                // A group of another index is neither before nor after those of this one.
                None if side.set.is_some() => f64::NAN,
                None => {
                    let error = Code::UnknownGroup.about(&groups.sets[set].indices[0]);
                    return Err(error.at(side.span).text("text", side.group));
                }
            });
        }
        Ok(Some(places))
    }

    fn side<'a>(
        &'a self,
        mut expression: &'a Expression,
        mut setting: Setting<'a>,
    ) -> Option<Side<'a>> {
        while let Some(argument) = setting.argument(expression.unbracketed()) {
            (expression, setting) = argument;
        }

        let mut offset = 0.0;
        let mut expression = expression.unbracketed();
        if let ExpressionKind::Chain { first, rest } = &expression.kind {
            offset = match &rest[..] {
                [step] if step.operator == Infix::Add => literal(&step.expression)?,
                [step] if step.operator == Infix::Subtract => -literal(&step.expression)?,
                _ => return None,
            };
            expression = first;
        }

        // A named group is no number, so beside one a parameter of the same name cannot be meant.
        let (ExpressionKind::Index(name) | ExpressionKind::Symbol { name, .. }) = &expression.kind
        else {
            return None;
        };
        let groups = &self.families.groups;
        let (group, set) = match groups.index(&name.spelling) {
            _ if !name.indices.is_empty() => return None,
            Some(index) if groups.is_numbered(index) => return None,
            Some(index) => {
                let place = place_of(setting.bound, index)?;
                (&groups.groups_of(index)[place], Some(groups.set_of(index)))
            }
            None => (&name.spelling, None),
        };
        Some(Side {
            group,
            set,
            offset,
            span: name.span,
        })
    }

    pub(super) fn logic(
        &self,
        connective: Connective,
        written: &[Expression],
        setting: Setting,
    ) -> Result<ExpressionKind> {
        // One true condition decides an `or`, and one false condition an `and`.
        let deciding = connective == Connective::Or;
        let mut operands = Vec::new();
        for operand in written {
            let operand = self.expand(operand, setting)?;
            match truth(&operand) {
                Some(value) if value == deciding => {
                    return Ok(ExpressionKind::Number(deciding.into()));
                }
                Some(_) => {}
                None => operands.push(operand),
            }
        }

        if operands.is_empty() {
            operands.push(number((!deciding).into(), written[0].span));
        }
        Ok(match &operands[..] {
            [only] if only.is_condition() || truth(only).is_some() => operands.remove(0).kind,
            _ => ExpressionKind::Logic {
                connective,
                operands,
            },
        })
    }

    pub(super) fn negation(
        &self,
        operand: &Expression,
        setting: Setting,
    ) -> Result<ExpressionKind> {
        let operand = self.expand(operand, setting)?;
        Ok(match truth(&operand) {
            Some(value) => ExpressionKind::Number((!value).into()),
            None => ExpressionKind::Not(Box::new(operand)),
        })
    }

    pub(super) fn choice(
        &self,
        condition: &Expression,
        [then, otherwise]: [&Expression; 2],
        setting: Setting,
    ) -> Result<ExpressionKind> {
        let condition = self.expand(condition, setting)?;
        Ok(match truth(&condition) {
            Some(true) => self.expand(then, setting)?.kind,
            Some(false) => self.expand(otherwise, setting)?.kind,
            None => ExpressionKind::If {
                condition: Box::new(condition),
                then: Box::new(self.expand(then, setting)?),
                otherwise: Box::new(self.expand(otherwise, setting)?),
            },
        })
    }
}
