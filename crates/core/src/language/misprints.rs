//! What copying from print makes of a number, and what would otherwise be read as arithmetic in silence.
//! Each function takes the tokens from a number to the end of its formula.

use super::token::{Kind, Token, as_typed, span_of};
use crate::base::diagnostic::{Code, Diagnostic};
use std::ops::RangeInclusive;
use time::{Date, Month};

/// The exponents that a lost superscript is taken to have had.
const EXPONENTS: RangeInclusive<u32> = 1..=30;
/// The numbers that are taken for years, where the model has no calendar to say otherwise.
const YEARS: RangeInclusive<u32> = 1900..=2100;

fn whole(token: &Token) -> Option<u32> {
    token
        .text
        .parse()
        .ok()
        .filter(|_| matches!(token.kind, Kind::Number(_)))
}

fn is_rising(tokens: [&Token; 3]) -> bool {
    matches!(tokens.map(|token| token.kind), [Kind::Number(a), Kind::Number(b), Kind::Number(c)] if a <= b && b <= c)
}

fn report(code: Code, tokens: &[Token]) -> Diagnostic {
    code.at(span_of(tokens).unwrap_or_default())
        .text("text", &as_typed(tokens))
}

/// 3 × 10−1 with its power fallen, 3.10^-1 with a point for the cross, and the raised point of 0·3.
pub fn error(tokens: &[Token]) -> Option<Diagnostic> {
    let (code, length) = match tokens {
        [number, power, ..] if power.is('^') && number.text.ends_with(".10") => {
            (Code::LostPower, 2)
        }
        [_, times, ten, minus, digits, ..]
            if times.is('×')
                && ten.text == "10"
                && minus.is('-')
                && !minus.spaced
                && !digits.spaced
                && whole(digits).is_some() =>
        {
            (Code::LostPower, 5)
        }
        [number, dot, digits, after @ ..]
            if dot.text == "·"
                && !dot.spaced
                && !digits.spaced
                && whole(number).and(whole(digits)).is_some()
                && !after.first().is_some_and(|next| next.is('^')) =>
        {
            (Code::RaisedPoint, 3)
        }
        _ => return None,
    };
    let typed: String = tokens[..length]
        .iter()
        .map(|token| token.text.as_str())
        .collect();
    Some(code.at(tokens[0].span).text("text", &typed))
}

/// What could be meant as the arithmetic that it is, but seldom is: 9.9 × 102, 3 * 10 - 4, 0.1 (0.05-0.2) and 21/06/2021.
pub fn warning(tokens: &[Token], is_first: bool) -> Option<Diagnostic> {
    let exponent = |digits: &str| {
        digits
            .parse()
            .ok()
            .filter(|n| EXPONENTS.contains(n) && !digits.starts_with('0'))
    };
    let (length, sign, digits) = match tokens {
        [_, times, ten, after @ ..]
            if times.is('×')
                && ten.text.len() > 2
                && !after.first().is_some_and(|next| next.is('^')) =>
        {
            (3, "", ten.text.strip_prefix("10")?)
        }
        [_, times, ten, minus, digits]
            if (times.is('×') || times.is('*')) && ten.text == "10" && minus.is('-') =>
        {
            (5, "-", digits.text.as_str())
        }
        [number, times, ten] if times.is('*') && whole(number).is_none() && ten.text.len() > 2 => {
            (3, "", ten.text.strip_prefix("10")?)
        }
        [_, times, ten, open, minus, digits, _]
            if (times.is('×') || times.is('*'))
                && ten.text == "10"
                && open.opens()
                && minus.is('-') =>
        {
            (7, "-", digits.text.as_str())
        }
        [value, open, low, dash, high, _]
            if open.opens() && dash.is('-') && is_rising([low, value, high]) =>
        {
            return Some(report(Code::LooksLikeRange, &tokens[1..]));
        }
        [ten, minus, digits] if is_first && ten.text == "10" && minus.is('-') && !minus.spaced => {
            (3, "-", digits.text.as_str())
        }
        _ => return looks_like_a_date(tokens).then(|| report(Code::LooksLikeDate, &tokens[..5])),
    };
    let power = format!("10^{sign}{}", exponent(digits)?);
    Some(report(Code::LostSuperscript, &tokens[..length]).text("power", &power))
}

/// Three whole numbers with the same sign between them, and no spaces.
fn three_numbers(tokens: &[Token], sign: char) -> Option<[u32; 3]> {
    let [first, left, second, right, third, after @ ..] = tokens else {
        return None;
    };
    let is_joined =
        left.is(sign) && right.is(sign) && tokens[1..5].iter().all(|token| !token.spaced);
    let goes_on = after
        .first()
        .is_some_and(|next| !next.spaced && !next.closes() && !next.separates());
    Some([whole(first)?, whole(second)?, whole(third)?]).filter(|_| is_joined && !goes_on)
}

fn date([year, month, day]: [u32; 3]) -> Option<Date> {
    let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
    Date::from_calendar_date(year.try_into().ok()?, month, day.try_into().ok()?).ok()
}

/// The date that the first five tokens spell as year-month-day.
pub fn iso_date(tokens: &[Token]) -> Option<Date> {
    date(three_numbers(tokens, '-')?).filter(|_| tokens[0].text.len() == 4)
}

fn looks_like_a_date(tokens: &[Token]) -> bool {
    let Some([first, second, third]) =
        three_numbers(tokens, '-').or_else(|| three_numbers(tokens, '/'))
    else {
        return false;
    };
    let is_padded = tokens[..5]
        .iter()
        .any(|token| token.text.len() == 2 && token.text.starts_with('0'));
    let orders = [
        [first, second, third],
        [third, second, first],
        [third, first, second],
    ];
    // A day that no month has, such as 2021-02-30, was meant for a date all the same.
    let is_plausible =
        |[_, month, day]: [u32; 3]| (1..=12).contains(&month) && (1..=31).contains(&day);
    orders
        .into_iter()
        .any(|parts| is_plausible(parts) && (is_padded || YEARS.contains(&parts[0])))
}
