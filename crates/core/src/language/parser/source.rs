//! What passes between tokens and the syntax tree: the tokens of a formula, and names.

use crate::base::diagnostic::Span;
use crate::language::lexer::{Token, span_of};
use crate::language::syntax::Name;

/// The tokens of a formula, and where to point even if there are none.
#[derive(Clone, Copy)]
pub struct Source<'t> {
    pub tokens: &'t [Token],
    pub span: Span,
}

impl<'t> Source<'t> {
    /// The formula `tokens`, which is expected after `previous`.
    pub fn after(previous: &Token, tokens: &'t [Token]) -> Self {
        Self {
            tokens,
            span: span_of(tokens).unwrap_or(previous.end()),
        }
    }

    /// A part of this formula.
    pub fn narrowed(self, tokens: &'t [Token]) -> Self {
        Self {
            tokens,
            span: span_of(tokens).unwrap_or(self.span),
        }
    }
}

pub fn name_of(token: &Token) -> Name {
    Name {
        spelling: token.text.clone(),
        span: token.span,
        indices: Vec::new(),
    }
}
