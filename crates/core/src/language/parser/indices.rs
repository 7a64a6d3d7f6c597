//! The rules `groups` and `indices` of the grammar. Each takes tokens, and gives the groups or the
//! indices that they name.

use super::literals::whole_number;
use super::source::name_of;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::base::spelling::group_name;
use crate::language::keywords::Keyword;
use crate::language::lexer::{Token, TokenKind, closing_bracket, items, span_of};
use crate::language::syntax::{Groups, Index};
use rustc_hash::FxHashSet;

/// The signs that the name of a group may hold. None ends a name or a list.
const SIGNS_IN_GROUP: &str = " _-+<>≤≥";
/// Whole numbers up to this are exact, and no group is numbered further.
const LARGEST_NUMBER: f64 = 1e15;

/// Parses the `heading` between `groups` and its colon, and the `body` after it.
pub fn groups(heading: &[Token], body: &[Token], malformed: Diagnostic) -> Result<Groups> {
    let mut indices = Vec::new();
    for item in items(heading) {
        match item {
            [index] if index.is_name() => indices.push(name_of(index)),
            _ => return Err(malformed),
        }
    }

    let body = match body {
        [open, inside @ .., _] if open.opens() && closing_bracket(body, 0) > inside.len() => inside,
        _ => body,
    };
    let span = span_of(body).ok_or_else(|| malformed.clone())?;
    let too_many = Code::TooManyGroups.beyond(limits::GROUPS).at(span);

    let groups: Vec<String> = match body {
        [first, to, last] if to.is_keyword(Keyword::To) || to.is(':') => {
            let ends = counted(first).zip(counted(last));
            let (first, last) = ends
                .filter(|(first, last)| first <= last)
                .ok_or(malformed)?;
            if last - first >= limits::GROUPS as u64 {
                return Err(too_many);
            }
            (first..=last).map(|number| number.to_string()).collect()
        }
        _ => listed(body, &malformed)?,
    };
    if groups.len() > limits::GROUPS {
        return Err(too_many);
    }
    Ok(Groups { indices, groups })
}

fn counted(token: &Token) -> Option<u64> {
    let TokenKind::Number(value) = token.kind else {
        return None;
    };
    (value.fract() == 0.0).then_some(value.min(LARGEST_NUMBER) as u64)
}

fn listed(body: &[Token], malformed: &Diagnostic) -> Result<Vec<String>> {
    // One group of several words, or one such as 1-5, is a list or a range in another form.
    let items = items(body);
    if items.len() == 1 && body.len() > 1 {
        return Err(malformed.clone());
    }

    let mut groups = Vec::new();
    let mut seen = FxHashSet::default();
    for item in items {
        let span = span_of(item).ok_or_else(|| malformed.clone())?;
        let group = group(item).ok_or_else(|| Code::BadGroupName.at(span))?;
        if !seen.insert(group.clone()) {
            let error = Code::DefinedTwice.about(&group).at(span);
            return Err(error.number("other", span.line.into()));
        }
        groups.push(group);
    }
    Ok(groups)
}

/// The group that some tokens spell, quoted or not, if it is a safe part of a name.
pub fn group(tokens: &[Token]) -> Option<String> {
    let mut text = String::new();
    for token in tokens {
        if token.follows_space {
            text.push(' ');
        }
        if let TokenKind::Sign(sign) = token.kind {
            text.push(sign);
        } else {
            text.push_str(&token.text);
        }
    }

    let name = group_name(&text);
    let is_safe = |c: char| c.is_alphabetic() || c.is_ascii_digit() || SIGNS_IN_GROUP.contains(c);
    let is_name = name.chars().all(is_safe)
        && name.contains(char::is_alphanumeric)
        && !name.contains("->")
        && name.chars().count() <= limits::NAME_LENGTH;
    is_name.then_some(name)
}

/// Parses what stands `inside` the bracket `open` of `C[a, k - 1]`.
pub fn indices(open: &Token, inside: &[Token]) -> Result<Vec<Index>> {
    let mut indices = Vec::new();
    for item in items(inside) {
        let span = span_of(item).unwrap_or(open.span);
        if indices.len() == limits::INDICES {
            return Err(Code::TooManyIndices.beyond(limits::INDICES).at(span));
        }

        let (word, offset) = match item {
            [name, sign, number]
                if name.is_name()
                    && (sign.is('+') || sign.is('-'))
                    && !number.text.starts_with('0')
                    && let Some(steps) = whole_number(number) =>
            {
                let direction = if sign.is('-') { -1 } else { 1 };
                (name.text.clone(), direction * i64::from(steps))
            }
            _ => (group(item).ok_or_else(|| Code::BadIndex.at(span))?, 0),
        };
        indices.push(Index { word, offset, span });
    }
    Ok(indices)
}

/// The tokens without the first square brackets after a name, and the indices in those.
pub fn take_indices(tokens: &[Token]) -> Result<(Vec<Token>, Vec<Index>)> {
    let follows_name = |pair: &[Token]| pair[1].is('[') && (pair[0].is_name() || pair[0].is('\''));
    let Some(name) = tokens.windows(2).position(follows_name) else {
        return Ok((tokens.to_vec(), Vec::new()));
    };

    let open = name + 1;
    let close = closing_bracket(tokens, open);
    let rest = [&tokens[..open], tokens.get(close + 1..).unwrap_or(&[])].concat();
    Ok((rest, indices(&tokens[open], &tokens[open + 1..close])?))
}
