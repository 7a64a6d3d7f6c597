//! Tokens, and the ways to search, cut and quote a list of them.

use crate::base::diagnostic::{Code, Diagnostic, Span};
use crate::language::dialect::Dialect;
use crate::language::keywords::Keyword;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    /// Digits whose points and commas have no meaning yet. None is left when the lexer has ended.
    Digits,
    Number(f64),
    Name,
    /// A quoted label; the token's text is what stands between the quotes.
    Label,
    /// Year-month-day, after `from` or `at`.
    Date,
    Arrow,
    /// An operator, a bracket or punctuation, in its plain form. `×` stands for itself and for `·`,
    /// `≤` for `<=`, `≡` for `==`, `∧` for `&&` and `∨` for `||`.
    Sign(char),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub text: String,
    pub span: Span,
    /// Whether white space, or the start of the line, stands before it.
    pub follows_space: bool,
    /// The dialect whose keywords it may spell.
    pub dialect: Dialect,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        matches!(self.kind, TokenKind::Sign(own) if own == sign)
    }

    pub fn is_digits(&self) -> bool {
        matches!(self.kind, TokenKind::Digits)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, TokenKind::Number(_))
    }

    pub fn is_name(&self) -> bool {
        matches!(self.kind, TokenKind::Name)
    }

    pub fn is_label(&self) -> bool {
        matches!(self.kind, TokenKind::Label)
    }

    pub fn is_arrow(&self) -> bool {
        matches!(self.kind, TokenKind::Arrow)
    }

    /// Whether it spells `keyword`, in any case.
    pub fn is_keyword(&self, keyword: Keyword) -> bool {
        self.is_name() && keyword.matches(&self.text, self.dialect)
    }

    /// Whether it is the `in` that may begin a range after a formula.
    pub fn is_range_keyword(&self) -> bool {
        self.is_name() && Keyword::In.matches_exactly(&self.text, self.dialect)
    }

    /// Whether it is a sign of comparison other than `=`.
    pub fn compares(&self) -> bool {
        self.dialect.is_extended()
            && matches!(
                self.kind,
                TokenKind::Sign('<' | '>' | '≤' | '≥' | '≡' | '≠')
            )
    }

    /// Whether a formula may be broken into lines before it or after it.
    pub fn is_operator(&self) -> bool {
        matches!(
            self.kind,
            TokenKind::Sign('+' | '-' | '*' | '×' | '/' | '=')
        )
    }

    pub fn opens(&self) -> bool {
        matches!(self.kind, TokenKind::Sign('(' | '[' | '{'))
    }

    pub fn closes(&self) -> bool {
        matches!(self.kind, TokenKind::Sign(')' | ']' | '}'))
    }

    pub fn separates(&self) -> bool {
        self.is(',') || self.is(';')
    }

    /// By how much it changes the number of open brackets.
    pub fn depth_change(&self) -> i32 {
        i32::from(self.opens()) - i32::from(self.closes())
    }

    /// A diagnostic at this token, which quotes it.
    pub fn error(&self, code: Code) -> Diagnostic {
        code.at(self.span).text("text", &self.text)
    }

    /// The part of this token that starts `offset` characters in.
    pub fn part(&self, kind: TokenKind, offset: usize, text: &str) -> Self {
        let span = Span {
            line: self.span.line,
            column: self.span.column + offset as u32,
            length: text.chars().count() as u32,
        };
        Self {
            kind,
            text: text.to_owned(),
            span,
            follows_space: self.follows_space && offset == 0,
            dialect: self.dialect,
        }
    }

    /// A sign that the text only implies, at the start of this token.
    pub fn implied(&self, sign: char) -> Self {
        Self {
            follows_space: false,
            ..self.part(TokenKind::Sign(sign), 0, &sign.to_string())
        }
    }

    /// The place just after this token.
    pub fn end(&self) -> Span {
        Span {
            line: self.span.line,
            column: self.span.column + self.span.length,
            length: 1,
        }
    }
}

/// The position of the first token outside all brackets that `is_wanted` accepts.
pub fn find_outside(tokens: &[Token], is_wanted: &dyn Fn(&Token) -> bool) -> Option<usize> {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth -= i32::from(token.closes());
        if depth == 0 && is_wanted(token) {
            return Some(at);
        }
        depth += i32::from(token.opens());
    }
    None
}

/// The position of the bracket that closes the one at `open`, or the end if there is none.
pub fn closing_bracket(tokens: &[Token], open: usize) -> usize {
    let length = find_outside(&tokens[open..], &Token::closes);
    length.map_or(tokens.len(), |length| open + length)
}

/// Whether a line is a statement of its own, and so continues no other.
pub fn is_statement(line: &[Token]) -> bool {
    let mut tokens = line.iter();
    tokens.any(|token| token.is('=') || token.is(':') || token.is_arrow())
}

/// Whether as many brackets close as open.
pub fn is_balanced(tokens: &[Token]) -> bool {
    tokens.iter().map(Token::depth_change).sum::<i32>() == 0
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

/// A list of tokens, cut at a sign.
pub struct Split<'t> {
    pub before: &'t [Token],
    pub sign: &'t Token,
    pub after: &'t [Token],
}

/// Cuts at the first `sign` outside all brackets.
pub fn split(tokens: &[Token], sign: char) -> Option<Split<'_>> {
    let at = find_outside(tokens, &|token| token.is(sign))?;
    Some(Split {
        before: &tokens[..at],
        sign: &tokens[at],
        after: &tokens[at + 1..],
    })
}

/// The stretch from the first token to the last one on its line.
pub fn span_of(tokens: &[Token]) -> Option<Span> {
    let first = tokens.first()?.span;
    let on_first_line = tokens.partition_point(|token| token.span.line == first.line);
    let last = tokens[..on_first_line].last()?.span;
    Some(Span {
        // The cells of a table with headings may have changed places.
        length: (last.column + last.length).saturating_sub(first.column),
        ..first
    })
}

/// Some tokens as text again, with the spaces that were typed between them.
pub fn as_typed(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.follows_space && !text.is_empty() {
            text.push(' ');
        }
        // A superscript minus has already given a `^`, so it is written on the line.
        text.push_str(if token.is('-') { "-" } else { &token.text });
    }
    text
}

/// The texts of some tokens, with `separator` between each two.
pub fn joined(tokens: &[Token], separator: &str) -> String {
    let mut text = String::new();
    for (at, token) in tokens.iter().enumerate() {
        if at > 0 {
            text.push_str(separator);
        }
        text.push_str(&token.text);
    }
    text
}
