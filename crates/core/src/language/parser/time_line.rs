//! The line `time:`. It takes the tokens after the colon, and gives the start, the end, the unit
//! and the first day.

use super::expression::parse_without_symbols;
use super::literals::date_token;
use super::source::Source;
use crate::base::diagnostic::{Code, Result};
use crate::language::keywords::Keyword;
use crate::language::lexer::{Token, joined, span_of};
use crate::language::syntax::TimeLine;
use time::Date;

/// `[formula "to"] formula {name} ["from" date]`
pub fn time_line(line: Source) -> Result<TimeLine> {
    let malformed = || Code::BadTime.at(line.span);
    let constant = |tokens| parse_without_symbols(line.narrowed(tokens)).ok_or_else(malformed);
    let mut tokens = line.tokens;

    let mut first_day = None;
    if let Some(from) = position_of(Keyword::From, tokens) {
        first_day = Some(date(&tokens[from + 1..], line)?);
        tokens = &tokens[..from];
    }

    let mut start = None;
    if let Some(to) = position_of(Keyword::To, tokens) {
        start = Some(constant(&tokens[..to])?);
        tokens = &tokens[to + 1..];
    } else if tokens.iter().any(|token| token.is('-')) {
        // "0 - 100" must not pass for a horizon of -100, nor "100 - 10" for one of 90.
        return Err(malformed());
    }

    let first_word = tokens.iter().position(Token::is_name);
    let (end, unit) = tokens.split_at(first_word.unwrap_or(tokens.len()));
    if !unit.iter().all(Token::is_name) {
        return Err(malformed());
    }

    Ok(TimeLine {
        start,
        end: constant(end)?,
        unit: joined(unit, " "),
        first_day,
        span: line.span,
    })
}

fn position_of(keyword: Keyword, tokens: &[Token]) -> Option<usize> {
    tokens.iter().position(|token| token.is_keyword(keyword))
}

/// The date in the `tokens` after `from`.
fn date(tokens: &[Token], line: Source) -> Result<Date> {
    if let [day] = tokens {
        return date_token(day);
    }
    Err(match span_of(tokens) {
        Some(span) => Code::BadDate.at(span).text("text", &joined(tokens, "")),
        None => Code::BadTime.at(line.span),
    })
}
