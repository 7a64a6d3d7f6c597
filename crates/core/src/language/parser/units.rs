//! A unit after a value: `0.1 per hari`, `0.1/day`, `0.1 day^-1`, `10 people/day`. It takes the
//! tokens of a right side, and gives the value's tokens and the unit.

use super::context::Context;
use super::source::name_of;
use crate::base::diagnostic::{Code, Result};
use crate::language::calendar::{is_among, time_unit};
use crate::language::lexer::{Token, TokenKind, as_typed, is_balanced, span_of};
use crate::language::scope::Scope;
use crate::language::syntax::Unit;

/// The words of a unit, besides those for time. The list is closed, so that a word such as
/// "thousand" is never dropped.
const UNIT_WORDS: &str = "per unit satuan time waktu person persons people individual individuals \
    individu orang jiwa human humans manusia capita kapita case cases kasus cell cells sel virion \
    virions mosquito mosquitoes nyamuk ekor vector vectors vektor bite bites gigitan contact \
    contacts kontak dose doses dosis ml mm mm3 μl dimensionless";
/// The signs that may stand anywhere in a unit.
const UNIT_SIGNS: &str = "/^×*.()[]{}";

pub struct ValueWithUnit<'t> {
    pub value: &'t [Token],
    pub unit: Unit,
}

/// The unit at the end of `tokens`, if they hold a word of one. Such a word elsewhere is an error.
pub fn find<'t>(tokens: &'t [Token], context: Context) -> Result<Option<ValueWithUnit<'t>>> {
    let scope = context.scope;
    // A group may well be called "human" or "vector".
    let is_own = |word: &str| {
        context
            .extended()
            .is_some_and(|vocabulary| vocabulary.knows(word))
    };
    let begins_unit = |&at: &usize| is_unit_word(&tokens[at..], scope) && !is_own(&tokens[at].text);
    let Some(first_word) = (0..tokens.len()).find(begins_unit) else {
        return Ok(None);
    };

    let start = start_of_unit(tokens, first_word);
    let (value, unit) = tokens.split_at(start);
    let is_unit = is_balanced(unit)
        && (start..tokens.len()).all(|at| belongs_to_unit(tokens, at, first_word, scope));
    if !is_unit || !may_precede_unit(value, &unit[0]) {
        return Err(name_of(&tokens[first_word]).error(Code::UnreadUnit));
    }

    let time = unit.iter().find(|token| time_unit(&token.text).is_some());
    let unit = Unit {
        text: as_typed(without_outer_brackets(unit)),
        span: span_of(unit).unwrap_or_default(),
        time: time.map(|token| token.text.clone()),
    };
    Ok(Some(ValueWithUnit { value, unit }))
}

/// Whether `tokens` begin with a word of a unit that is no name of the model.
fn is_unit_word(tokens: &[Token], scope: &Scope) -> bool {
    let word = &tokens[0].text;

    // The letter d is a forgotten death rate more often than it is a day, unless it is d^-1.
    let is_inverted = matches!(tokens, [_, power, minus, ..] if power.is('^') && minus.is('-'));
    if !tokens[0].is_name() || (word.len() == 1 && !is_inverted) {
        return false;
    }
    if time_unit(word).is_none() && !is_among(UNIT_WORDS, word) {
        return false;
    }

    // Two letters, such as hr or mL, may well be a product of names.
    let is_declared = |letter: char| scope.find(&letter.to_string()).is_some();
    let is_product = word.len() == 2 && word.chars().all(is_declared);
    !is_product && scope.find(word).is_none()
}

/// Where a unit begins, given its first word: at the slash of `/day`, the 1 of `1/day`, or their
/// bracket.
fn start_of_unit(tokens: &[Token], first_word: usize) -> usize {
    let mut start = first_word;
    while start > 0 && (tokens[start - 1].opens() || tokens[start - 1].is('/')) {
        start -= 1;
    }

    if let [.., before, one] = &tokens[..start]
        && one.text == "1"
        && tokens[start].is('/')
    {
        if before.is_number() {
            start -= 1;
        } else if before.opens() {
            start -= 2;
        }
    }
    start
}

/// Whether the token `at` this position may be part of the unit. A number may only be the 1 of
/// `1/day` or an exponent, so that the scale of `per 1000` is never dropped.
fn belongs_to_unit(tokens: &[Token], at: usize, first_word: usize, scope: &Scope) -> bool {
    let follows_power_within = |distance: usize| {
        let before = &tokens[at.saturating_sub(distance)..at];
        before.iter().any(|token| token.is('^'))
    };

    // The longest exponent is ^(-1), with its minus two tokens after the ^ and its number three.
    match tokens[at].kind {
        TokenKind::Name => is_unit_word(&tokens[at..], scope),
        TokenKind::Number(number) if at < first_word => number == 1.0,
        TokenKind::Number(_) => follows_power_within(3),
        TokenKind::Sign('-') => follows_power_within(2),
        TokenKind::Sign(sign) => UNIT_SIGNS.contains(sign),
        TokenKind::Digits | TokenKind::Label | TokenKind::Date | TokenKind::Arrow => false,
    }
}

/// Whether `value` is complete without the unit whose first token is `next`.
fn may_precede_unit(value: &[Token], next: &Token) -> bool {
    match value {
        [] => false,
        // In 1/days, a name was forgotten.
        [one] if one.text == "1" && next.is('/') => false,
        [.., last] if last.is_name() => next.follows_space && !next.is('/'),
        [.., last] => last.is_number() || last.closes() || last.is('%'),
    }
}

fn without_outer_brackets(unit: &[Token]) -> &[Token] {
    match unit {
        [open, inside @ .., close]
            if open.opens() && close.closes() && !inside.iter().any(Token::opens) =>
        {
            inside
        }
        _ => unit,
    }
}
