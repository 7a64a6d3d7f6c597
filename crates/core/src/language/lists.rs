//! Commas between digits inside a list. `min(1,5)` and `[0,1]` hold two items; `min(1,5; x)` and `exp(1,5)` hold 1.5.

use super::number::{Evidence, readings};
use super::token::{Kind, Token};
use crate::base::diagnostic::{Code, Result};

/// A bracket that needs two items or more, and the commas directly inside it.
#[derive(Default)]
struct List {
    /// It has a semicolon, or a comma before a space.
    clearly_separated: bool,
    commas: usize,
    /// The numbers that hold a comma, by position in the statement.
    numbers: Vec<usize>,
}

/// The lists of one statement in which a comma between digits may be a separator.
fn doubtful_lists(tokens: &[Token]) -> Vec<List> {
    let mut open: Vec<Option<List>> = Vec::new();
    let mut lists = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.opens() {
            let before = at
                .checked_sub(1)
                .map(|i| &tokens[i])
                .filter(|name| name.kind == Kind::Name);
            let is_list = before.is_some_and(|name| name.text == "in" || is_extremum(&name.text));
            open.push(is_list.then(List::default));
        } else if token.closes() {
            lists.extend(
                open.pop()
                    .flatten()
                    .filter(|list| !list.clearly_separated && !list.numbers.is_empty()),
            );
        } else if let Some(Some(list)) = open.last_mut() {
            let spaced = tokens.get(at + 1).is_some_and(|next| next.spaced);
            list.clearly_separated |= token.is(';') || (token.is(',') && spaced);
            list.commas += usize::from(token.is(','));
            if token.kind == Kind::Digits && token.text.contains(',') {
                list.commas += token.text.matches(',').count();
                list.numbers.push(at);
            }
        }
    }
    lists
}

/// `min`, or a product that ends in it such as `βmin`; but not a name such as `k_min`.
fn is_extremum(name: &str) -> bool {
    let before = name
        .strip_suffix("min")
        .or_else(|| name.strip_suffix("max"));
    before.is_some_and(|before| !before.ends_with('_'))
}

/// Splits the numbers whose commas separate items.
pub fn separate(statements: &mut [Vec<Token>]) -> Result<()> {
    let lists: Vec<Vec<List>> = statements
        .iter()
        .map(|tokens| doubtful_lists(tokens))
        .collect();
    let mut doubtful: Vec<Vec<bool>> = statements
        .iter()
        .map(|tokens| vec![false; tokens.len()])
        .collect();
    let mut evidence = Evidence::default();
    for ((tokens, lists), doubtful) in statements.iter().zip(&lists).zip(&mut doubtful) {
        lists
            .iter()
            .flat_map(|list| &list.numbers)
            .for_each(|&at| doubtful[at] = true);
        tokens
            .iter()
            .zip(doubtful.iter())
            .filter(|(_, doubt)| !**doubt)
            .for_each(|(token, _)| evidence.note(token));
    }
    for ((tokens, lists), doubtful) in statements.iter_mut().zip(&lists).zip(&doubtful) {
        for list in lists {
            let numbers = || list.numbers.iter().map(|&at| &tokens[at].text);
            let no_number = numbers().any(|text| readings(text) == [None, None]);
            let padded = |piece: &str| {
                piece.starts_with('0') && piece[1..].starts_with(|c: char| c.is_ascii_digit())
            };
            let separates = list.commas == 1 || (!evidence.comma && (evidence.point || no_number));
            if !separates || numbers().any(|text| text.split(',').any(padded)) {
                return Err(Code::AmbiguousList.at(tokens[list.numbers[0]].span));
            }
        }
        let old = std::mem::take(tokens);
        for (token, &doubt) in old.into_iter().zip(doubtful) {
            if !doubt {
                tokens.push(token);
                continue;
            }
            let mut offset = 0;
            for piece in token.text.split(',') {
                if offset > 0 {
                    tokens.push(token.piece(Kind::Sign(','), offset - 1, ","));
                }
                tokens.push(token.piece(Kind::Digits, offset, piece));
                offset += piece.len() + 1;
            }
        }
    }
    Ok(())
}
