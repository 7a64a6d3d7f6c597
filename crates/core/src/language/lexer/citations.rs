//! Takes the tokens of a statement, and removes the `[12]` or `[3, 5]` that a table of parameters
//! prints after a value. Left in, it would multiply the value.

use super::declared::Declared;
use super::token::{Token, as_typed, closing_bracket};
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::Op;

/// No list of references runs into the thousands.
const MOST_DIGITS: usize = 3;

/// Removes the citations, each with a warning. Only the extended dialect has `declared`.
pub fn remove(
    tokens: &mut Vec<Token>,
    declared: Option<&Declared>,
    warnings: &mut Vec<Diagnostic>,
) {
    let mut is_citation = vec![false; tokens.len()];
    let mut depth = 0;
    // In the extended dialect, a citation may also follow the list that a value begins with.
    let mut list_end = None;
    // The number of groups of each index on the left side.
    let mut sizes = Vec::new();
    for at in 1..tokens.len() {
        let before = &tokens[at - 1];
        depth += before.depth_change();

        if before.dialect.is_extended() && depth == 0 && before.is('=') && tokens[at].is('[') {
            list_end = Some(closing_bracket(tokens, at) + 1);
        }

        if let Some(declared) = declared.filter(|_| IS_FULL) {
            if depth == 0 && before.is('=') {
                sizes = declared.sizes_before(&tokens[..at - 1]);
            }
            if list_end != Some(at) && is_list(&tokens[at..], &sizes) {
                continue;
            }
        }

        // Within a run of citations, only the first is tried.
        let may_begin_run =
            depth == 0 && !is_citation[at] && (!before.is(']') || list_end == Some(at));
        if may_begin_run && let Some(end) = end_of_run(tokens, at) {
            let warning = Code::Citation.at(tokens[at].span);
            warn(warnings, warning.text("text", &as_typed(&tokens[at..end])));
            is_citation[at..end].fill(true);
        }
    }

    let mut is_citation = is_citation.into_iter();
    tokens.retain(|_| is_citation.next() != Some(true));
}

/// Whether what `tokens` begin with looks like a citation, but has an item for each group.
fn is_list(tokens: &[Token], sizes: &[usize]) -> bool {
    citation_length(tokens).is_some_and(|length| {
        let text = as_typed(&tokens[..length]);
        let count = text.split(',').count();
        count > 1 && !text.contains('-') && sizes.contains(&count)
    })
}

/// The end of the citations that begin at `start`, if they follow a number or end a formula.
fn end_of_run(tokens: &[Token], start: usize) -> Option<usize> {
    let mut end = start + citation_length(&tokens[start..])?;

    let before = &tokens[start - 1];
    let follows_number = before.is_digits() || before.is('%');
    let follows_word =
        before.is_name() && !before.is_range_keyword() && Op::function(&before.text).is_none();
    let follows_formula = (before.closes() || follows_word) && tokens[start].follows_space;
    if !follows_number && !follows_formula {
        return None;
    }

    loop {
        let comma = usize::from(tokens.get(end).is_some_and(|next| next.is(',')));
        let Some(length) = citation_length(&tokens[end + comma..]) else {
            break;
        };
        end += comma + length;
    }

    let ends_formula = tokens
        .get(end)
        .is_none_or(|next| next.separates() || next.is_label() || next.is_range_keyword());
    (follows_number || ends_formula).then_some(end)
}

/// The number of tokens in the citation with which `tokens` begin.
fn citation_length(tokens: &[Token]) -> Option<usize> {
    if !tokens.first()?.is('[') {
        return None;
    }

    let mut at = 1;
    while is_reference_number(tokens.get(at)?) {
        let next = tokens.get(at + 1)?;
        at += 2;
        if next.is(']') {
            return Some(at);
        }

        let is_dash_of_range = next.is('-') && !next.follows_space;
        if !next.is(',') && !is_dash_of_range {
            break;
        }
    }
    None
}

/// Whether a token is `12`, or several such as `3,5`.
fn is_reference_number(token: &Token) -> bool {
    let is_number = |digits: &str| {
        digits.len() <= MOST_DIGITS
            && !digits.starts_with('0')
            && digits.chars().all(|c| c.is_ascii_digit())
    };
    token.is_digits() && token.text.split(',').all(is_number)
}
