//! Tokens, and the ways of cutting a list of them.

use crate::base::diagnostic::{Code, Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Digits whose points and commas have no meaning yet.
    Digits,
    Number(f64),
    Name,
    /// A quoted label; the token's text is what stands between the quotes.
    Label,
    Date,
    Arrow,
    /// An operator or bracket, in its plain form. `×` stands for itself and for `·`.
    Sign(char),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
    pub span: Span,
    /// Whether white space stands before it.
    pub spaced: bool,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Name && self.text.eq_ignore_ascii_case(word)
    }

    pub fn opens(&self) -> bool {
        matches!(self.kind, Kind::Sign('(' | '[' | '{'))
    }

    pub fn closes(&self) -> bool {
        matches!(self.kind, Kind::Sign(')' | ']' | '}'))
    }

    pub fn separates(&self) -> bool {
        self.is(',') || self.is(';')
    }

    pub fn fault(&self, code: Code) -> Diagnostic {
        code.at(self.span).text("text", &self.text)
    }

    /// The part of this token that starts `offset` characters in.
    pub fn piece(&self, kind: Kind, offset: usize, text: &str) -> Self {
        let span = Span {
            column: self.span.column + offset as u32,
            length: text.chars().count() as u32,
            ..self.span
        };
        Self {
            kind,
            text: text.to_owned(),
            span,
            spaced: self.spaced && offset == 0,
        }
    }

    /// The place just after this token.
    pub fn end(&self) -> Span {
        Span {
            column: self.span.column + self.span.length,
            length: 1,
            ..self.span
        }
    }
}

/// The position of the first token outside all brackets that `wanted` accepts.
pub fn find_outside(tokens: &[Token], wanted: &dyn Fn(&Token) -> bool) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth -= i32::from(token.closes());
        let found = depth == 0 && wanted(token);
        depth += i32::from(token.opens());
        found
    })
}

/// The items between the commas and semicolons that stand outside all brackets.
pub fn items(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut items = Vec::new();
    while let Some(at) = find_outside(tokens, &Token::separates) {
        items.push(&tokens[..at]);
        tokens = &tokens[at + 1..];
    }
    items.push(tokens);
    items
}

/// What stands before and after the first `sign` outside all brackets, and the sign itself.
pub fn split(tokens: &[Token], sign: char) -> Option<(&[Token], &Token, &[Token])> {
    find_outside(tokens, &|token| token.is(sign))
        .map(|at| (&tokens[..at], &tokens[at], &tokens[at + 1..]))
}

/// The stretch from the first token to the last one on its line.
pub fn span_of(tokens: &[Token]) -> Option<Span> {
    let first = tokens.first()?.span;
    let last = tokens
        .iter()
        .take_while(|token| token.span.line == first.line)
        .last()?
        .span;
    Some(Span {
        length: last.column + last.length - first.column,
        ..first
    })
}

/// Some tokens as text again, with the spaces between them.
pub fn as_typed(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.spaced && !text.is_empty() {
            text.push(' ');
        }
        // A raised minus has already given a token for its power.
        text.push_str(if token.is('-') { "-" } else { &token.text });
    }
    text
}
