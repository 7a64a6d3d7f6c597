//! Names with square brackets after them, in a text with groups. It takes such a name, and keeps
//! its indices from being read as names, or gives the error that it should have none.

use super::context::Vocabulary;
use super::indices::group;
use super::names::{Meaning, Resolved};
use super::source::name_of;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::language::lexer::{Token, closing_bracket, items};

impl Resolved {
    /// Adds the square brackets at `open` as they are, if the name before them is a family's.
    /// `pushed` is the outcome of adding that name.
    pub(super) fn push_indices(
        &mut self,
        formula: &[Token],
        open: usize,
        pushed: Result<()>,
        vocabulary: &Vocabulary,
    ) -> Result<()> {
        let close = closing_bracket(formula, open);
        let inside = &formula[open + 1..close];
        let groups = &vocabulary.groups;
        let is_index =
            |first: &Token| groups.index(&first.text).is_some() || groups.has_word(&first.text);
        let looks_indexed = !formula[open].follows_space
            && inside.first().is_some_and(is_index)
            && !inside.iter().any(Token::opens)
            && (inside[0].is_name() || inside.len() == 1);

        match pushed {
            Err(error) if looks_indexed => return Err(undefined_family(error, inside, vocabulary)),
            other => other?,
        }
        let (Some(name), Some(Some(Meaning::Compartment | Meaning::Value))) =
            (self.tokens.last(), self.meanings.last())
        else {
            return Ok(());
        };

        if vocabulary.is_family(&name.text) {
            for token in formula.iter().take(close + 1).skip(open) {
                self.push(token.clone(), None);
            }
            self.read = close + 1;
        } else if looks_indexed {
            return Err(name_of(name).error(Code::HasNoIndex));
        }
        Ok(())
    }
}

/// The error for an undefined name before `inside` in square brackets, with the indices that its
/// definition needs.
fn undefined_family(error: Diagnostic, inside: &[Token], vocabulary: &Vocabulary) -> Diagnostic {
    let Some(name) = error.arguments().get("name").map(ToString::to_string) else {
        return error;
    };
    let is_undefined = error.is(Code::UndefinedName) || error.is(Code::UnknownFunction);
    if !is_undefined || error.has("suggestion") {
        return error;
    }

    let mut indices = Vec::new();
    for item in items(inside) {
        match item.first() {
            Some(first) if vocabulary.groups.index(&first.text).is_some() => {
                indices.push(first.text.clone());
            }
            _ => indices.extend(group(item)),
        }
    }
    let span = Span {
        line: error.line().unwrap_or(0),
        column: error.column().unwrap_or(0),
        length: name.chars().count() as u32,
    };
    Code::UndefinedName
        .about(&format!("{name}[{}]", indices.join(", ")))
        .at(span)
}
