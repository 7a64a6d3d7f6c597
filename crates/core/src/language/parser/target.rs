//! The rules `target`, `derivative` and `ends` of the grammar. Each takes the tokens of a left
//! side, and gives the names in it, or nothing if it has another shape.

use super::indices::take_indices;
use super::source::name_of;
use crate::base::diagnostic::Result;
use crate::base::spelling::canonical;
use crate::language::lexer::{Token, TokenKind};
use crate::language::syntax::{FlowEnds, Name, Role};

/// The left side of an assignment.
pub struct Target {
    pub name: Name,
    pub role: Role,
}

impl Target {
    fn of(token: &Token, role: Role) -> Option<Self> {
        token.is_name().then(|| Self {
            name: name_of(token),
            role,
        })
    }
}

/// Whether `text` is `word` in any spelling. The plain one is tried first, since it is the usual.
fn is_spelling_of(text: &str, word: &str) -> bool {
    text == word || canonical(text) == word
}

fn spells(token: &Token, word: &str) -> bool {
    token.is_name() && is_spelling_of(&token.text, word)
}

/// The tokens without a final `(t)`.
pub fn without_time(tokens: &[Token]) -> &[Token] {
    match tokens {
        [rest @ .., open, t, close]
            if open.opens() && close.closes() && !t.is_number() && is_spelling_of(&t.text, "t") =>
        {
            rest
        }
        _ => tokens,
    }
}

pub fn target(tokens: &[Token]) -> Option<Target> {
    match without_time(tokens) {
        [name] => Target::of(name, Role::Value),
        [name, prime] if prime.is('\'') => Target::of(name, Role::Derivative),
        [name, open, number, _]
            if open.opens()
                && let TokenKind::Number(time) = number.kind =>
        {
            Target::of(name, Role::Initial(time))
        }
        [d, slash, dt, name] if slash.is('/') && spells(d, "d") && spells(dt, "dt") => {
            Target::of(name, Role::Derivative)
        }
        [numerator @ .., slash, dt] if slash.is('/') && spells(dt, "dt") => differential(numerator),
        [numerator @ .., slash, d, t] if slash.is('/') && spells(d, "d") && spells(t, "t") => {
            differential(numerator)
        }
        _ => None,
    }
}

/// As [`target`], in a text with groups: `dS[a]/dt`, `I[child](0)`.
pub fn indexed_target(tokens: &[Token]) -> Result<Option<Target>> {
    let (tokens, indices) = take_indices(tokens)?;
    let mut target = target(&tokens);
    if let Some(target) = &mut target {
        target.name.indices = indices;
    }
    Ok(target)
}

/// As [`flow_ends`], in a text with groups. Two ends with indices may have one name.
pub fn indexed_flow_ends(tokens: &[Token]) -> Option<FlowEnds> {
    let end = |tokens: &[Token]| match tokens {
        [] => Some(None),
        _ => {
            let target = indexed_target(tokens).ok()??;
            (target.role == Role::Value).then_some(Some(target.name))
        }
    };
    let arrow = tokens.iter().position(Token::is_arrow)?;
    let from = end(&tokens[..arrow])?;
    let to = end(&tokens[arrow + 1..])?;

    let is_flow = match (&from, &to) {
        (None, None) => false,
        (Some(from), Some(to)) => {
            let items = |name: &Name| -> Vec<(String, i64)> {
                let indices = name.indices.iter();
                indices
                    .map(|index| (index.word.clone(), index.offset))
                    .collect()
            };
            canonical(&from.spelling) != canonical(&to.spelling) || items(from) != items(to)
        }
        (Some(_), None) | (None, Some(_)) => true,
    };
    is_flow.then_some(FlowEnds { from, to })
}

/// The `S` of `dS`, `d S`, `dS(t)`, or the `(dS(t))` that Word's linear format writes.
fn differential(tokens: &[Token]) -> Option<Target> {
    let tokens = match tokens {
        [open, inside @ .., close] if open.opens() && close.closes() => inside,
        _ => tokens,
    };

    match without_time(tokens) {
        [d, name] if is_spelling_of(&d.text, "d") => Target::of(name, Role::Derivative),
        [word] if word.is_name() => {
            let first_letter = word.text.chars().next()?;
            let (d, name) = word.text.split_at(first_letter.len_utf8());
            if !is_spelling_of(d, "d") || !canonical(name).starts_with(char::is_alphabetic) {
                return None;
            }
            Target::of(&word.part(TokenKind::Name, 1, name), Role::Derivative)
        }
        _ => None,
    }
}

/// The ends of `S -> I`, `-> S` or `S ->`. They must differ.
pub fn flow_ends(tokens: &[Token]) -> Option<FlowEnds> {
    let arrow = tokens.iter().position(Token::is_arrow)?;
    let from = without_time(&tokens[..arrow]);
    let to = without_time(&tokens[arrow + 1..]);

    let is_flow = match (from, to) {
        ([], [name]) | ([name], []) => name.is_name(),
        ([from], [to]) => {
            from.is_name() && to.is_name() && canonical(&from.text) != canonical(&to.text)
        }
        _ => false,
    };
    is_flow.then(|| FlowEnds {
        from: from.first().map(name_of),
        to: to.first().map(name_of),
    })
}
