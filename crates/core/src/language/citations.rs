//! The `[12]` or `[3, 5]` that a table of parameters prints after a value. Left in, it would multiply the value.

use super::token::{Kind, Token, as_typed};
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::Op;

/// No list of references is longer than this.
const MOST_DIGITS: usize = 3;

fn is_reference(token: &Token) -> bool {
    let is_number = |digits: &str| {
        digits.len() <= MOST_DIGITS
            && !digits.starts_with('0')
            && digits.chars().all(|c| c.is_ascii_digit())
    };
    token.kind == Kind::Digits && token.text.split(',').all(is_number)
}

/// The length of the citation with which `tokens` begin.
fn citation(tokens: &[Token]) -> Option<usize> {
    tokens.first().filter(|open| open.is('['))?;
    let mut at = 1;
    loop {
        tokens.get(at).filter(|number| is_reference(number))?;
        match tokens.get(at + 1)? {
            close if close.is(']') => return Some(at + 2),
            sign if sign.is(',') || (sign.is('-') && !sign.spaced) => at += 2,
            _ => return None,
        }
    }
}

/// The length of the citations at `at`, if they follow a number or end a formula.
fn citations(tokens: &[Token], at: usize) -> Option<usize> {
    let mut end = at + citation(&tokens[at..])?;
    let before = &tokens[at - 1];
    let is_word =
        before.kind == Kind::Name && before.text != "in" && Op::function(&before.text).is_none();
    let follows_value = before.kind == Kind::Digits
        || before.is('%')
        || ((before.closes() || is_word) && tokens[at].spaced);
    follows_value.then_some(())?;
    loop {
        let comma = usize::from(tokens.get(end).is_some_and(|next| next.is(',')));
        let Some(length) = citation(&tokens[end + comma..]) else {
            break;
        };
        end += comma + length;
    }
    let ends_value = tokens
        .get(end)
        .is_none_or(|next| next.separates() || next.kind == Kind::Label || next.text == "in");
    (ends_value || before.kind == Kind::Digits || before.is('%')).then_some(end - at)
}

/// Takes the citations out of a statement, and says so.
pub fn remove(tokens: &mut Vec<Token>, warnings: &mut Vec<Diagnostic>) {
    let mut is_cited = vec![false; tokens.len()];
    let mut depth = 0;
    for at in 1..tokens.len() {
        depth += i32::from(tokens[at - 1].opens()) - i32::from(tokens[at - 1].closes());
        // Within a run of citations, only the first is tried.
        let is_first = depth == 0 && !is_cited[at] && !tokens[at - 1].is(']');
        if let Some(length) = is_first.then(|| citations(tokens, at)).flatten() {
            warn(
                warnings,
                Code::Citation
                    .at(tokens[at].span)
                    .text("text", &as_typed(&tokens[at..at + length])),
            );
            is_cited[at..at + length].fill(true);
        }
    }
    let mut is_cited = is_cited.into_iter();
    tokens.retain(|_| is_cited.next() != Some(true));
}
