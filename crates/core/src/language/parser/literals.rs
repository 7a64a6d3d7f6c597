//! Literals that take several tokens: a power of ten, and a date. Each function takes the tokens
//! from some place to the end of the formula, and gives the literal that they begin with.

use crate::base::diagnostic::{Code, Result};
use crate::language::calendar::date_from;
use crate::language::lexer::{Token, TokenKind};
use time::Date;

/// Three numbers and the two signs between them.
pub const TOKENS_IN_DATE: usize = 5;
/// Further than this many years from the model's first day, 2000-10-10 is taken for a difference.
const YEARS_IN_REACH: u32 = 50;

/// The `× 10^-7` or `× 10^(-7)` after a number.
pub struct PowerOfTen {
    pub exponent: i64,
    /// The number of its tokens.
    pub length: usize,
}

pub fn power_of_ten(tokens: &[Token]) -> Option<PowerOfTen> {
    let mut rest = match tokens {
        [times, ten, power, rest @ ..] if times.is('×') && ten.text == "10" && power.is('^') => {
            rest
        }
        _ => return None,
    };

    let is_bracketed = take_if(&mut rest, Token::opens).is_some();
    let sign = take_if(&mut rest, |token| token.is('-') || token.is('+'));
    let digits = take_if(&mut rest, Token::is_number)?;
    if is_bracketed {
        take_if(&mut rest, Token::closes)?;
    }
    // In 10^2^3 the exponent is not 2.
    if rest.first().is_some_and(|next| next.is('^')) {
        return None;
    }

    let magnitude = i64::from(digits.text.parse::<i32>().ok()?);
    let is_negative = sign.is_some_and(|sign| sign.is('-'));
    Some(PowerOfTen {
        exponent: if is_negative { -magnitude } else { magnitude },
        length: tokens.len() - rest.len(),
    })
}

/// Takes the first of `tokens`, if `is_wanted` accepts it.
fn take_if<'t>(tokens: &mut &'t [Token], is_wanted: fn(&Token) -> bool) -> Option<&'t Token> {
    let (first, rest) = tokens.split_first()?;
    if !is_wanted(first) {
        return None;
    }
    *tokens = rest;
    Some(first)
}

/// `value` times ten to the `exponent`, unless that overflows or underflows. It moves the decimal
/// point where multiplying would round, so that 1,41 × 10^-7 is the very number 1.41e-7.
pub fn scaled(value: f64, exponent: i64) -> Option<f64> {
    if exponent == 0 {
        return Some(value);
    }
    let scaled: f64 = format!("{value}e{exponent}").parse().ok()?;
    let has_underflowed = scaled == 0.0 && value != 0.0;
    (scaled.is_finite() && !has_underflowed).then_some(scaled)
}

/// The value of a number that is written with digits alone.
pub fn whole_number(token: &Token) -> Option<u32> {
    token.text.parse().ok().filter(|_| token.is_number())
}

/// Three whole numbers with the same `sign` between them, and no spaces.
pub fn three_numbers(tokens: &[Token], sign: char) -> Option<[u32; 3]> {
    let [first, left, second, right, third, after @ ..] = tokens else {
        return None;
    };
    if !left.is(sign) || !right.is(sign) {
        return None;
    }

    let has_spaces = tokens[1..TOKENS_IN_DATE]
        .iter()
        .any(|token| token.follows_space);
    let goes_on = after
        .first()
        .is_some_and(|next| !next.follows_space && !next.closes() && !next.separates());
    if has_spaces || goes_on {
        return None;
    }

    Some([
        whole_number(first)?,
        whole_number(second)?,
        whole_number(third)?,
    ])
}

/// The date that the tokens spell as year-month-day, if it is near the model's `first_day`.
pub fn date_near(tokens: &[Token], first_day: Date) -> Option<Date> {
    let [year, month, day] = three_numbers(tokens, '-')?.map(|part| i32::try_from(part).ok());
    let date = date_from([year?, month?, day?])?;
    let has_full_year = tokens[0].text.len() == 4;
    let is_near = date.year().abs_diff(first_day.year()) <= YEARS_IN_REACH;
    (has_full_year && is_near).then_some(date)
}

/// The date in the one token that the lexer makes of it after `from` or `at`.
pub fn date_token(token: &Token) -> Result<Date> {
    let read = || {
        let mut parts = token.text.split('-');
        let mut next_part = || parts.next()?.parse::<i32>().ok();
        date_from([next_part()?, next_part()?, next_part()?])
    };
    read()
        .filter(|_| token.kind == TokenKind::Date)
        .ok_or_else(|| token.error(Code::BadDate))
}
