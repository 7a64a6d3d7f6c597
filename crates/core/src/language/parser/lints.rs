//! Text that is good arithmetic but was probably not meant as such: what copying from print makes
//! of a number, an equation number, an index, an unclear product. Each lint takes tokens, and gives
//! the error or the warning if they have its shape.

use super::literals::{TOKENS_IN_DATE, three_numbers, whole_number};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::expr::Op;
use crate::language::lexer::{Token, TokenKind, as_typed, joined, span_of};
use std::ops::RangeInclusive;

/// The exponents that a lost superscript is taken to have had. No rate or population needs more.
const EXPONENTS: RangeInclusive<u32> = 1..=30;
/// The numbers that are taken for years, where the model has no calendar to say otherwise.
const YEARS: RangeInclusive<u32> = 1900..=2100;

/// A diagnostic that covers and quotes some tokens.
fn quoting(code: Code, tokens: &[Token]) -> Diagnostic {
    code.at(span_of(tokens).unwrap_or_default())
        .text("text", &as_typed(tokens))
}

fn begins_with_power(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|next| next.is('^'))
}

fn is_times(token: &Token) -> bool {
    token.is('×') || token.is('*')
}

/// The error for a `formula` that ends in a space and `(3)`.
pub fn equation_number(formula: &[Token]) -> Option<Diagnostic> {
    let [.., before, open, number, close] = formula else {
        return None;
    };
    let is_bracketed = open.is('(') && open.follows_space && close.is(')');
    let is_positive = matches!(number.kind, TokenKind::Number(value) if value > 0.0);
    let follows_value = before.closes() || before.is_name() || before.is_number();
    if !(is_bracketed && is_positive && follows_value) || Op::function(&before.text).is_some() {
        return None;
    }

    let error = Code::EquationNumber.at(open.span);
    Some(error.text("text", &format!("({})", number.text)))
}

/// The diagnostic for `tokens` that begin with `S[i]`, `S[i - 1]`, `C[i, j]` or `p(1)`.
pub fn index(tokens: &[Token]) -> Option<Diagnostic> {
    let [name, open, rest @ ..] = tokens else {
        return None;
    };
    if !name.is_name() || !open.opens() || open.follows_space || Op::function(&name.text).is_some()
    {
        return None;
    }

    let inside = match rest {
        [_, close, ..] if close.closes() => &rest[..1],
        [_, sign, second, close, ..] if close.closes() => {
            let is_offset = (sign.is('+') || sign.is('-')) && second.is_number();
            if !is_offset && !sign.is(',') {
                return None;
            }
            &rest[..3]
        }
        _ => return None,
    };

    let first = &inside[0];
    let is_counter = first.text == "i" || first.text == "j";
    let is_lone_number = first.is_number() && inside.len() == 1;
    let is_name_in_square_brackets = first.is_name() && open.is('[');
    if !(is_counter || is_lone_number || is_name_in_square_brackets) {
        return None;
    }

    // The name and the two brackets are quoted too.
    let typed = as_typed(&tokens[..inside.len() + 3]);
    Some(Code::LooksLikeIndex.at(open.span).text("text", &typed))
}

/// Whether a `factor` with no operator may have been meant as part of the exponent `before` it, as
/// in `e^ab` and `e^-a b`.
pub fn may_belong_in_exponent(before: &[Token], factor: &Token) -> bool {
    match before {
        [.., power, name] if power.is('^') => name.is_name() && !factor.follows_space,
        [.., base, power, minus, _] if power.is('^') && minus.is('-') => base.text != "10",
        _ => false,
    }
}

/// The error for `tokens` that begin with a damaged number: 3.10^-1 with a point for the cross,
/// 3 × 10−1 with its power fallen to the line, or 0·3 with a raised point.
pub fn damaged_number(tokens: &[Token]) -> Option<Diagnostic> {
    let error = |code: Code, length: usize| {
        let typed = joined(&tokens[..length], "");
        Some(code.at(tokens[0].span).text("text", &typed))
    };
    let is_attached_whole = |token: &Token| !token.follows_space && whole_number(token).is_some();

    match tokens {
        [number, power, ..] if power.is('^') && number.text.ends_with(".10") => {
            error(Code::LostPower, 2)
        }
        [_, times, ten, minus, digits, ..]
            if times.is('×')
                && ten.text == "10"
                && minus.is('-')
                && !minus.follows_space
                && is_attached_whole(digits) =>
        {
            error(Code::LostPower, 5)
        }
        [number, dot, digits, after @ ..]
            if dot.text == "·"
                && !dot.follows_space
                && whole_number(number).is_some()
                && is_attached_whole(digits)
                && !begins_with_power(after) =>
        {
            error(Code::RaisedPoint, 3)
        }
        _ => None,
    }
}

/// The warning for the number at `start` in a `formula`, if what begins there is seldom meant as
/// the arithmetic that it is.
pub fn unlikely_arithmetic(formula: &[Token], start: usize) -> Option<Diagnostic> {
    let tokens = &formula[start..];
    match tokens {
        // 9.9 × 102
        [_, times, ten, after @ ..]
            if times.is('×') && ten.text.len() > 2 && !begins_with_power(after) =>
        {
            lost_superscript(&tokens[..3], "", ten.text.strip_prefix("10")?)
        }
        // 3 * 10 - 4
        [_, times, ten, minus, digits] if is_times(times) && ten.text == "10" && minus.is('-') => {
            lost_superscript(tokens, "-", &digits.text)
        }
        // 0.5 * 102
        [number, times, ten]
            if times.is('*') && whole_number(number).is_none() && ten.text.len() > 2 =>
        {
            lost_superscript(tokens, "", ten.text.strip_prefix("10")?)
        }
        // 2 × 10(-7)
        [_, times, ten, open, minus, digits, _]
            if is_times(times) && ten.text == "10" && open.opens() && minus.is('-') =>
        {
            lost_superscript(tokens, "-", &digits.text)
        }
        // 0.1 (0.05-0.2)
        [value, open, low, dash, high, _]
            if open.opens() && dash.is('-') && lies_between(value, low, high) =>
        {
            Some(quoting(Code::LooksLikeRange, &tokens[1..]))
        }
        // 10−3, as a whole formula
        [ten, minus, digits]
            if start == 0 && ten.text == "10" && minus.is('-') && !minus.follows_space =>
        {
            lost_superscript(tokens, "-", &digits.text)
        }
        // 21/06/2021
        _ if looks_like_date(tokens) => {
            Some(quoting(Code::LooksLikeDate, &tokens[..TOKENS_IN_DATE]))
        }
        _ => None,
    }
}

/// The warning that `tokens` may be a power of ten with this sign and these digits in its exponent.
fn lost_superscript(tokens: &[Token], sign: &str, digits: &str) -> Option<Diagnostic> {
    let exponent: u32 = digits.parse().ok()?;
    if !EXPONENTS.contains(&exponent) || digits.starts_with('0') {
        return None;
    }
    let power = format!("10^{sign}{exponent}");
    Some(quoting(Code::LostSuperscript, tokens).text("power", &power))
}

fn lies_between(value: &Token, low: &Token, high: &Token) -> bool {
    match [low.kind, value.kind, high.kind] {
        [
            TokenKind::Number(low),
            TokenKind::Number(value),
            TokenKind::Number(high),
        ] => low <= value && value <= high,
        _ => false,
    }
}

fn looks_like_date(tokens: &[Token]) -> bool {
    let numbers = three_numbers(tokens, '-').or_else(|| three_numbers(tokens, '/'));
    let Some([first, second, third]) = numbers else {
        return false;
    };
    let has_leading_zero = tokens[..TOKENS_IN_DATE]
        .iter()
        .any(|token| token.text.len() == 2 && token.text.starts_with('0'));

    // A day that its month lacks, such as 2021-02-30, was meant for a date all the same.
    let is_plausible = |year: u32, month: u32, day: u32| {
        (has_leading_zero || YEARS.contains(&year))
            && (1..=12).contains(&month)
            && (1..=31).contains(&day)
    };
    is_plausible(first, second, third)
        || is_plausible(third, second, first)
        || is_plausible(third, first, second)
}
