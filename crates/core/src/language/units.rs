//! A unit after a value: `0.1 per hari`, `0.1/day`, `0.1 day^-1`, `10 people/day`. It is noted and never converted.

use super::scope::Scope;
use super::token::{Kind, Token, as_typed, span_of};
use crate::base::diagnostic::{Code, Result, Span};

/// The words for each unit of time.
const TIMES: [&str; 7] = [
    "day days hari d",
    "week weeks wk minggu pekan",
    "month months bulan",
    "year years yr tahun thn",
    "hour hours hr jam",
    "minute minutes menit",
    "second seconds detik",
];
/// The other words of a unit. The list is closed, so that a word such as "thousand" is never dropped.
const OTHERS: &str = "per unit satuan time waktu person persons people individual individuals individu orang jiwa human \
    humans manusia capita kapita case cases kasus cell cells sel virion virions mosquito mosquitoes nyamuk ekor vector \
    vectors vektor bite bites gigitan contact contacts kontak dose doses dosis ml mm mm3 μl dimensionless";

pub struct Unit {
    pub text: String,
    pub span: Span,
    /// The unit of time in it, as it is worded.
    pub time: Option<String>,
}

fn is_among(words: &str, word: &str) -> bool {
    words
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(word))
}

/// Which unit of time a word names, the same for all of its spellings.
pub fn time_unit(word: &str) -> Option<usize> {
    TIMES.iter().position(|words| is_among(words, word))
}

fn is_unit_word(tokens: &[Token], at: usize, scope: &Scope) -> bool {
    let word = &tokens[at];
    // The letter d is a forgotten death rate more often than it is a day.
    let is_inverse =
        matches!(&tokens[at + 1..], [power, minus, ..] if power.is('^') && minus.is('-'));
    let is_listed = || time_unit(&word.text).is_some() || is_among(OTHERS, &word.text);
    // Two letters, such as hr or mL, may well be a product of names.
    let is_product = || {
        word.text.len() == 2
            && word
                .text
                .chars()
                .all(|letter| scope.find(&letter.to_string()).is_some())
    };
    word.kind == Kind::Name
        && (word.text.len() > 1 || is_inverse)
        && is_listed()
        && scope.find(&word.text).is_none()
        && !is_product()
}

/// Where the unit begins whose first word is at `word`: at the slash of `/day`, the 1 of `1/day`, or their bracket.
fn beginning(tokens: &[Token], word: usize) -> usize {
    let mut start = word;
    while start > 0 && (tokens[start - 1].opens() || tokens[start - 1].is('/')) {
        start -= 1;
    }
    if let [.., before, one] = &tokens[..start]
        && one.text == "1"
        && tokens[start].is('/')
    {
        match before.kind {
            Kind::Number(_) => start -= 1,
            _ if before.opens() => start -= 2,
            _ => {}
        }
    }
    start
}

/// A value without its unit, and the unit if it has one.
pub fn split<'t>(tokens: &'t [Token], scope: &Scope) -> Result<(&'t [Token], Option<Unit>)> {
    let Some(word) = (0..tokens.len()).find(|&at| is_unit_word(tokens, at, scope)) else {
        return Ok((tokens, None));
    };
    let start = beginning(tokens, word);
    let (value, unit) = tokens.split_at(start);
    let belongs = |at: usize| match tokens[at].kind {
        Kind::Name => is_unit_word(tokens, at, scope),
        Kind::Number(number) if at < word => number == 1.0,
        Kind::Number(_) => tokens[..at]
            .iter()
            .rev()
            .take(3)
            .any(|before| before.is('^')),
        Kind::Sign('-') => tokens[..at]
            .iter()
            .rev()
            .take(2)
            .any(|before| before.is('^')),
        Kind::Sign(sign) => "/^×*.()[]{}".contains(sign),
        _ => false,
    };
    let is_balanced = unit.iter().filter(|token| token.opens()).count()
        == unit.iter().filter(|token| token.closes()).count();
    let is_value = match value {
        // In 1/days, the name was forgotten.
        [one] if one.text == "1" && unit[0].is('/') => false,
        [.., last] if last.kind == Kind::Name => unit[0].spaced && !unit[0].is('/'),
        [.., last] => matches!(last.kind, Kind::Number(_)) || last.closes() || last.is('%'),
        [] => false,
    };
    let span = span_of(unit).unwrap_or_default();
    if !(is_value && is_balanced && (start..tokens.len()).all(belongs)) {
        return Err(Code::UnreadUnit
            .about(&tokens[word].text)
            .at(tokens[word].span));
    }
    let inside = match unit {
        [open, inside @ .., close]
            if open.opens() && close.closes() && !inside.iter().any(Token::opens) =>
        {
            inside
        }
        _ => unit,
    };
    let time = unit
        .iter()
        .find(|token| time_unit(&token.text).is_some())
        .map(|token| token.text.clone());
    Ok((
        value,
        Some(Unit {
            text: as_typed(inside),
            span,
            time,
        }),
    ))
}
