//! Takes the characters of one line, and gives its tokens. This is the one place that knows how
//! word processors and PDF readers spell operators, quotes and superscripts.

use super::percent;
use super::token::{Token, TokenKind};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::spelling::{plain, translate};
use crate::language::dialect::Dialect;
use crate::language::keywords::Keyword;

/// The signs of one character.
const SIGNS: &str = "+-*×/^=:,;.%'√()[]{}";
/// The typographic forms of signs, and the plain form of each.
const TYPOGRAPHIC_SIGNS: (&str, &str) = ("−–—‐‑‒·⋅∙•∗÷∕⁄′’‘ʹʼ´ˆ", "------××××*///''''''^");
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+");
const DIGITS_IN_YEAR: usize = 4;
const DIGITS_IN_GROUP: usize = 3;

/// The tokens of the line with this number.
pub fn scan_line(
    line: &str,
    number: u32,
    dialect: Dialect,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Token>> {
    let mut scanner = Scanner {
        chars: line.chars().collect(),
        at: 0,
        line: number,
        dialect,
        tokens: Vec::new(),
    };

    if let Err(error) = scanner.run() {
        // Only a comment can hold what is no token, so an ambiguous `%` before it began one. An
        // arrow stands in for the unreadable text, since a `%` that ends its line is not ambiguous.
        scanner.push(TokenKind::Arrow, scanner.at, String::new());
        let comment = percent::find_ambiguous(&scanner.tokens).ok_or(error)?;
        percent::remove_comment(&mut scanner.tokens, comment, warnings);
    }
    Ok(scanner.tokens)
}

/// The end-of-file mark of DOS, the soft hyphen, zero-width characters and marks of direction.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{1A}'
            | '\u{AD}'
            | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{2064}'
            | '\u{FEFF}'
    )
}

/// Letters, digits, the underscore and combining accents.
fn is_name_character(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '\u{300}'..='\u{36F}')
}

fn with_plain_space(c: char) -> char {
    if c.is_whitespace() { ' ' } else { c }
}

struct Scanner {
    chars: Vec<char>,
    /// The position of the next character.
    at: usize,
    line: u32,
    dialect: Dialect,
    tokens: Vec<Token>,
}

impl Scanner {
    /// The plain form of the character `ahead` places on, or a line feed past the end.
    fn peek(&self, ahead: usize) -> char {
        match self.chars.get(self.at + ahead) {
            None => '\n',
            Some(&c) if c.is_ascii() => c,
            Some(&c) => translate(c, TYPOGRAPHIC_SIGNS).unwrap_or_else(|| plain(c)),
        }
    }

    /// How many digits in a row begin `ahead` places on.
    fn digits_at(&self, ahead: usize) -> usize {
        let mut count = 0;
        while self.peek(ahead + count).is_ascii_digit() {
            count += 1;
        }
        count
    }

    fn span_from(&self, start: usize) -> Span {
        Span {
            line: self.line,
            column: start as u32 + 1,
            length: (self.at - start).max(1) as u32,
        }
    }

    /// Adds a token for the characters from `start` up to the present position.
    fn push(&mut self, kind: TokenKind, start: usize, text: String) {
        self.tokens.push(Token {
            kind,
            text,
            span: self.span_from(start),
            follows_space: start == 0 || self.chars[start - 1].is_whitespace(),
            dialect: self.dialect,
        });
    }

    /// Takes `count` characters as one token, spelled as they were typed.
    fn take(&mut self, kind: TokenKind, count: usize) {
        let start = self.at;
        self.at += count;
        self.push(kind, start, self.chars[start..self.at].iter().collect());
    }

    /// Takes `count` characters as one token, spelled in their plain forms.
    fn take_plain(&mut self, kind: TokenKind, count: usize) {
        let mut text = String::new();
        for ahead in 0..count {
            text.push(with_plain_space(self.peek(ahead)));
        }

        let start = self.at;
        self.at += count;
        self.push(kind, start, text);
    }

    fn run(&mut self) -> Result<()> {
        while self.at < self.chars.len() {
            match (self.peek(0), self.peek(1)) {
                (c, _) if c.is_whitespace() || is_invisible(c) => self.at += 1,
                ('#', _) => break,
                ('%', _) if !self.is_after_number() => break,
                (':', _) if self.is_after_text_heading() => self.title(),
                ('"' | '“' | '”' | '„', _) => self.label()?,
                ('0'..='9', _) | ('.', '0'..='9') => self.date_or_number(),
                ('-', '>') => self.take(TokenKind::Arrow, 2),
                ('-', '-') if self.peek(2) == '>' => self.take(TokenKind::Arrow, 3),
                ('→' | '⟶', _) => self.take(TokenKind::Arrow, 1),
                ('*', '*') => self.take(TokenKind::Sign('^'), 2),
                ('=', '=') if self.dialect.is_extended() => self.take(TokenKind::Sign('≡'), 2),
                (':', '=') => self.take(TokenKind::Sign('='), 2),
                (c, _) if translate(c, SUPERSCRIPTS).is_some() => self.superscript(),
                (c, _) if SIGNS.contains(c) => self.take(TokenKind::Sign(c), 1),
                (c, _) if c.is_alphabetic() => self.name()?,
                _ if self.dialect.is_extended() => self.sign_of_condition()?,
                (c, _) => return Err(self.unknown_character(c)),
            }
        }
        Ok(())
    }

    fn sign_of_condition(&mut self) -> Result<()> {
        // `=>` is an arrow to some and a comparison to others.
        let follows_equals = self.at > 0 && self.chars[self.at - 1] == '=';
        let (sign, length) = match (self.peek(0), self.peek(1)) {
            ('∫', _) => return Err(Code::Integral.at(self.span_from(self.at))),
            (c, _) if follows_equals => return Err(self.unknown_character(c)),
            ('<', '=') => ('≤', 2),
            ('>', '=') => ('≥', 2),
            ('!' | '~', '=') | ('<', '>') => ('≠', 2),
            ('&', '&') => ('∧', 2),
            ('|', '|') => ('∨', 2),
            ('&', _) => ('∧', 1),
            ('≤' | '⩽' | '≦', _) => ('≤', 1),
            ('≥' | '⩾' | '≧', _) => ('≥', 1),
            (c @ ('<' | '>' | '≠'), _) => (c, 1),
            (c, _) => return Err(self.unknown_character(c)),
        };
        self.take(TokenKind::Sign(sign), length);
        Ok(())
    }

    fn unknown_character(&self, c: char) -> Diagnostic {
        let span = self.span_from(self.at);
        if matches!(c, '\0' | char::REPLACEMENT_CHARACTER) {
            return Code::WrongEncoding.at(span);
        }

        let shown = if c.is_control() {
            format!("U+{:04X}", c as u32)
        } else {
            c.to_string()
        };
        Code::UnknownCharacter.at(span).text("text", &shown)
    }

    fn is_after(&self, keyword: Keyword) -> bool {
        let last = self.tokens.last();
        last.is_some_and(|token| token.is_keyword(keyword))
    }

    /// Whether the line so far is the keyword `title`, whose colon is followed by plain text.
    fn is_after_text_heading(&self) -> bool {
        matches!(&self.tokens[..], [word] if word.is_keyword(Keyword::Title))
    }

    /// Whether the last token ends a number, as the bracket of `2 × 10^(-3)` does too.
    fn is_after_number(&self) -> bool {
        match &self.tokens[..] {
            [.., last] if last.is_digits() => true,
            [.., power, open, _, close] | [.., power, open, _, _, close]
                if power.is('^') && open.opens() =>
            {
                close.closes()
            }
            _ => false,
        }
    }

    /// Takes the colon after `title`, and then the rest of the line as a label.
    fn title(&mut self) {
        self.take(TokenKind::Sign(':'), 1);

        // "Model #2" is a title; "# " starts a comment.
        let start = self.at;
        while self.at < self.chars.len() && !(self.peek(0) == '#' && self.peek(1).is_whitespace()) {
            self.at += 1;
        }

        let title: String = self.chars[start..self.at].iter().collect();
        self.push(TokenKind::Label, start, title.trim().to_owned());
    }

    fn label(&mut self) -> Result<()> {
        let start = self.at;
        let rest = &self.chars[start + 1..];

        // Straight quotes may hold curly ones, as long as another straight one follows.
        let is_straight = self.chars[start] == '"' && rest.contains(&'"');
        let is_closing = |&c: &char| c == '"' || (!is_straight && matches!(c, '”' | '“'));
        let Some(length) = rest.iter().position(is_closing) else {
            return Err(Code::UnclosedQuote.at(self.span_from(start)));
        };

        let inside = rest[..length].iter().copied();
        let text = inside.map(with_plain_space).collect();
        self.at += length + 2;
        self.push(TokenKind::Label, start, text);
        Ok(())
    }

    fn date_or_number(&mut self) {
        match self.date_length() {
            Some(length) => self.take_plain(TokenKind::Date, length),
            None => {
                let mantissa = self.mantissa_length();
                let length = mantissa + self.exponent_length(mantissa);
                self.take_plain(TokenKind::Digits, length);
            }
        }
    }

    /// The length of the date that begins here, if a date is expected here.
    fn date_length(&self) -> Option<usize> {
        let has_year = self.digits_at(0) == DIGITS_IN_YEAR && self.peek(DIGITS_IN_YEAR) == '-';
        if !has_year || !(self.is_after(Keyword::From) || self.is_after(Keyword::At)) {
            return None;
        }

        let month_start = DIGITS_IN_YEAR + 1;
        let month_end = month_start + self.digits_at(month_start);
        if month_end == month_start || self.peek(month_end) != '-' {
            return None;
        }

        let day_start = month_end + 1;
        Some(day_start + self.digits_at(day_start))
    }

    /// The length of the digits here, with their points, commas and the spaces of `13 500 000`.
    fn mantissa_length(&self) -> usize {
        let mut length = self.digits_at(0);
        let mut may_group = (1..=DIGITS_IN_GROUP).contains(&length) && self.peek(0) != '0';
        loop {
            let mark = self.peek(length);
            let digits = self.digits_at(length + 1);
            let is_space = mark.is_whitespace() && mark != '\t';

            if matches!(mark, '.' | ',') && digits > 0 {
                may_group = false;
            } else if !(is_space && may_group && digits == DIGITS_IN_GROUP) {
                return length;
            }
            length += 1 + digits;
        }
    }

    /// The length of the `e-7` that begins `ahead` places on, or zero.
    fn exponent_length(&self, ahead: usize) -> usize {
        if !matches!(self.peek(ahead), 'e' | 'E') {
            return 0;
        }
        let sign = usize::from(matches!(self.peek(ahead + 1), '+' | '-'));
        let digits = self.digits_at(ahead + 1 + sign);
        let length = 1 + sign + digits;

        // In 0.5E-0.1I, E is a compartment.
        let end = ahead + length;
        let has_decimals = self.peek(end) == '.' && self.digits_at(end + 1) > 0;
        if digits == 0 || has_decimals {
            return 0;
        }
        length
    }

    /// Takes `⁻⁷` as `^`, `-` and `7`.
    fn superscript(&mut self) {
        self.push(TokenKind::Sign('^'), self.at, "^".into());
        if let Some(sign @ ('-' | '+')) = translate(self.peek(0), SUPERSCRIPTS) {
            self.take(TokenKind::Sign(sign), 1);
        }

        let start = self.at;
        let mut digits = String::new();
        while let Some(digit @ '0'..='9') = translate(self.peek(0), SUPERSCRIPTS) {
            digits.push(digit);
            self.at += 1;
        }
        if !digits.is_empty() {
            self.push(TokenKind::Digits, start, digits);
        }
    }

    fn name(&mut self) -> Result<()> {
        let mut length = 0;
        while is_name_character(self.peek(length)) {
            length += 1;
            if self.peek(length - 1) == '_' {
                length += self.braced_subscript_length(length);
            }
        }

        if length > limits::NAME_LENGTH {
            let error = Code::NameTooLong.beyond(limits::NAME_LENGTH);
            return Err(error.at(self.span_from(self.at)));
        }
        self.take(TokenKind::Name, length);
        if self.dialect.is_extended() {
            self.keep_as_name();
        }
        Ok(())
    }

    /// `dalam` is also a likely name, as in `β dalam (1 - p)` and `dalam[a]`. So it is a keyword only
    /// before the square bracket of a range.
    fn keep_as_name(&mut self) {
        let spaces = (0..).take_while(|&ahead| matches!(self.peek(ahead), ' ' | '\t' | '\u{A0}'));
        let spaces = spaces.count();
        let begins_range =
            self.peek(spaces) == '[' && (spaces > 0 || !self.peek(1).is_alphabetic());
        if let Some(word) = self.tokens.last_mut()
            && word.is_range_keyword()
            && !begins_range
        {
            word.dialect = Dialect::Plain;
        }
    }

    /// The length of the `{12}` of `β_{12}` that begins `ahead` places on, or zero.
    fn braced_subscript_length(&self, ahead: usize) -> usize {
        if self.peek(ahead) != '{' {
            return 0;
        }
        let mut length = 1;
        while is_name_character(self.peek(ahead + length)) {
            length += 1;
        }

        if self.peek(ahead + length) != '}' {
            return 0;
        }
        length + 1
    }
}
