//! A comma between digits is ambiguous in a list: `min(1,5)` and `[0,1]` hold two items, while
//! `min(1,5; x)` and `exp(1,5)` hold 1.5. This takes the tokens of all statements, and splits the
//! numbers whose commas separate items.

use super::numbers::{Evidence, readings};
use super::token::{Token, TokenKind};
use crate::base::diagnostic::{Code, Result};

/// A bracket that needs two items or more, and the commas directly inside it.
#[derive(Default)]
struct List {
    /// It has a semicolon, or a comma before a space.
    is_clearly_separated: bool,
    commas: usize,
    /// The fewest commas that it can have.
    needed: usize,
    /// The numbers that hold a comma, by position in the statement.
    numbers: Vec<usize>,
}

/// For a statement and the position of a bracket in it, the fewest commas in that bracket, if it is
/// a list of the extended dialect.
type OtherLists<'a> = &'a dyn Fn(&[Token], usize) -> Option<usize>;

pub fn split_at_separating_commas(statements: &mut [Vec<Token>], others: OtherLists) -> Result<()> {
    if statements
        .iter()
        .all(|tokens| ambiguous_lists(tokens, others).is_empty())
    {
        return Ok(());
    }

    // The numbers outside the ambiguous lists say whether the text has decimal commas.
    let mut evidence = Evidence::default();
    for tokens in statements.iter() {
        let is_ambiguous = mark_numbers(tokens, &ambiguous_lists(tokens, others));
        for (token, is_ambiguous) in tokens.iter().zip(is_ambiguous) {
            if !is_ambiguous {
                evidence.note(token);
            }
        }
    }

    for tokens in statements {
        let lists = ambiguous_lists(tokens, others);
        if lists.is_empty() {
            continue;
        }
        for list in &lists {
            if !commas_separate(list, tokens, evidence) {
                return Err(Code::AmbiguousList.at(tokens[list.numbers[0]].span));
            }
        }

        let is_ambiguous = mark_numbers(tokens, &lists);
        for (token, is_ambiguous) in std::mem::take(tokens).into_iter().zip(is_ambiguous) {
            if is_ambiguous {
                push_items(&token, tokens);
            } else {
                tokens.push(token);
            }
        }
    }
    Ok(())
}

/// The lists of one statement in which a comma between digits may be a separator.
fn ambiguous_lists(tokens: &[Token], others: OtherLists) -> Vec<List> {
    // For each open bracket, its list if it is one.
    let mut open: Vec<Option<List>> = Vec::new();
    let mut ambiguous = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.opens() {
            let is_list = tokens[..at].last().is_some_and(takes_list);
            let needed = if is_list { Some(1) } else { others(tokens, at) };
            open.push(needed.map(|needed| List {
                needed,
                ..List::default()
            }));
        } else if token.closes() {
            if let Some(Some(list)) = open.pop()
                && !list.is_clearly_separated
                && !list.numbers.is_empty()
            {
                ambiguous.push(list);
            }
        } else if let Some(Some(list)) = open.last_mut() {
            let precedes_space = tokens.get(at + 1).is_some_and(|next| next.follows_space);
            list.is_clearly_separated |= token.is(';') || (token.is(',') && precedes_space);
            list.commas += usize::from(token.is(','));

            if token.is_digits() && token.text.contains(',') {
                list.commas += token.text.matches(',').count();
                list.numbers.push(at);
            }
        }
    }
    ambiguous
}

/// `in`, `min`, `max`, or a product that ends in one such as `βmin`; but not a name like `k_min`.
fn takes_list(token: &Token) -> bool {
    let name = &token.text;
    let prefix = name
        .strip_suffix("min")
        .or_else(|| name.strip_suffix("max"));
    let is_extremum = token.is_name() && prefix.is_some_and(|prefix| !prefix.ends_with('_'));
    is_extremum || token.is_range_keyword()
}

/// For each token, whether it is a number with a comma in one of `lists`.
fn mark_numbers(tokens: &[Token], lists: &[List]) -> Vec<bool> {
    let mut is_marked = vec![false; tokens.len()];
    for list in lists {
        for &at in &list.numbers {
            is_marked[at] = true;
        }
    }
    is_marked
}

/// Whether every comma of a list is certain to be a separator.
fn commas_separate(list: &List, tokens: &[Token], evidence: Evidence) -> bool {
    let mut has_unreadable_number = false;
    for &at in &list.numbers {
        let text = &tokens[at].text;
        // Nobody writes an item as 05, so the comma of 0,05 is no separator.
        if text.split(',').any(has_leading_zero) {
            return false;
        }
        has_unreadable_number |= readings(text) == [None, None];
    }

    // A list has at least two items, so a lone comma must separate them.
    list.commas == list.needed
        || (!evidence.has_decimal_comma && (evidence.has_decimal_point || has_unreadable_number))
}

fn has_leading_zero(digits: &str) -> bool {
    matches!(digits.as_bytes(), [b'0', b'0'..=b'9', ..])
}

/// Adds `1,5` as the three tokens `1`, `,` and `5`.
pub fn push_items(number: &Token, tokens: &mut Vec<Token>) {
    let mut offset = 0;
    for digits in number.text.split(',') {
        if offset > 0 {
            tokens.push(number.part(TokenKind::Sign(','), offset - 1, ","));
        }
        tokens.push(number.part(TokenKind::Digits, offset, digits));
        offset += digits.len() + 1;
    }
}
