//! The rules `assignments`, `range` and `control` of the grammar. Each takes tokens, and gives
//! nodes of the syntax tree.
//!
//! A formula has no closing mark, so the label and the range are cut off from the right first.

use super::formula::FormulaParser;
use super::indices::indices;
use super::source::{Source, name_of};
use super::target::{Target, indexed_target, target, without_time};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::language::keywords::Keyword;
use crate::language::lexer::{Split, Token, closing_bracket, find_outside, items, span_of, split};
use crate::language::syntax::{Assignment, Range, Role};

/// The parts of a right side, with the formulas still as tokens.
struct RightSide<'t> {
    value: Source<'t>,
    range: Option<[Source<'t>; 2]>,
    label: Option<&'t Token>,
}

/// `malformed` is the error if the tokens do not even begin with an assignment.
pub fn assignments(
    tokens: &[Token],
    malformed: Diagnostic,
    formulas: &mut FormulaParser,
) -> Result<Vec<Assignment>> {
    let items = items(tokens);
    let mut assignments = Vec::with_capacity(items.len());
    for item in items {
        let Some(sides) = split(item, '=') else {
            return Err(match item.first() {
                Some(stray) if !assignments.is_empty() => stray.error(Code::Unexpected),
                _ => malformed,
            });
        };

        let target = if formulas.reads_indices() {
            indexed_target(sides.before)?
        } else {
            target(sides.before)
        };
        let Some(target) = target else {
            let span = span_of(sides.before).unwrap_or(sides.sign.span);
            return Err(Code::BadTarget.at(span));
        };
        let is_of_time =
            target.role == Role::Value && without_time(sides.before).len() < sides.before.len();
        let mut parsed = assignment(target, right_side(sides)?, formulas);
        parsed.is_of_time = is_of_time;
        assignments.push(parsed);
    }
    Ok(assignments)
}

/// Parses the `tokens` after `control u`. `malformed` is the error if no range follows.
pub fn control(
    name: &Token,
    mut tokens: &[Token],
    malformed: Diagnostic,
    formulas: &mut FormulaParser,
) -> Result<Assignment> {
    let mut target = Target {
        name: name_of(name),
        role: Role::Control,
    };
    if formulas.reads_indices() && tokens.first().is_some_and(|open| open.is('[')) {
        let close = closing_bracket(tokens, 0);
        target.name.indices = indices(&tokens[0], &tokens[1..close])?;
        tokens = &tokens[close + 1..];
    }

    let tokens = match tokens.split_at_checked(3) {
        Some((brackets, rest)) if without_time(brackets).is_empty() => rest,
        _ => tokens,
    };

    let mut label = None;
    let range = match take_label(tokens, &mut label) {
        [keyword, brackets @ ..] if keyword.is_keyword(Keyword::In) => range(keyword, brackets)?,
        _ => return Err(malformed),
    };

    let [low, _] = range;
    let right = RightSide {
        value: low,
        range: Some(range),
        label,
    };
    Ok(assignment(target, right, formulas))
}

fn assignment(target: Target, right: RightSide, formulas: &mut FormulaParser) -> Assignment {
    let value = formulas.value(right.value, &target.name, target.role);
    let range = right.range.map(|[low, high]| Range {
        low: formulas.formula(low),
        high: formulas.formula(high),
    });

    Assignment {
        name: target.name,
        role: target.role,
        is_of_time: false,
        value: value.formula,
        unit: value.unit,
        range,
        label: right.label.map(|label| label.text.clone()),
    }
}

fn right_side(sides: Split<'_>) -> Result<RightSide<'_>> {
    let mut label = None;
    let mut value = take_label(sides.after, &mut label);

    let mut ends = None;
    if let Some(keyword) = find_outside(value, &Token::is_range_keyword)
        && keyword > 0
        && value.get(keyword + 1).is_some_and(Token::opens)
    {
        ends = Some(range(&value[keyword], &value[keyword + 1..])?);
        value = take_label(&value[..keyword], &mut label);
    }

    Ok(RightSide {
        value: Source::after(sides.sign, value),
        range: ends,
        label,
    })
}

/// Moves a final label into `label` unless that holds one already, and gives the tokens left.
fn take_label<'t>(tokens: &'t [Token], label: &mut Option<&'t Token>) -> &'t [Token] {
    match tokens {
        [rest @ .., last] if last.is_label() && label.is_none() => {
            *label = Some(last);
            rest
        }
        _ => tokens,
    }
}

/// The lower and the higher end in the `brackets` after the `keyword` `in`.
fn range<'t>(keyword: &Token, brackets: &'t [Token]) -> Result<[Source<'t>; 2]> {
    match brackets {
        [open, inside @ .., close] if close.closes() => match items(inside)[..] {
            [low, high] => Ok([Source::after(open, low), Source::after(open, high)]),
            _ => Err(Code::BadRange.at(open.span)),
        },
        _ => Err(Code::BadRange.at(keyword.span)),
    }
}
