//! Characters to tokens. This is the one place that knows how word processors and PDF readers spell things.

use super::names::{plain, translate};
use super::percent;
use super::token::{Kind, Token};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::limits;

pub const LINE_ENDS: [char; 6] = ['\n', '\r', '\u{B}', '\u{85}', '\u{2028}', '\u{2029}'];
const SIGNS: (&str, &str) = ("−–—‐‑‒·⋅∙•∗÷∕⁄′’‘ʹʼ´ˆ", "------××××*///''''''^");
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+");

/// The tokens of each statement. A statement is a line, with any lines that continue its formula.
pub fn scan(text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Vec<Token>>> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Code::TextTooLong.beyond(limits::TEXT_BYTES));
    }
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
    let mut lines = Vec::new();
    for (index, line) in text.split(LINE_ENDS).enumerate() {
        let mut scanner = Scanner {
            chars: line.chars().collect(),
            at: 0,
            line: index as u32 + 1,
            tokens: Vec::new(),
        };
        if let Err(error) = scanner.run() {
            // Only a comment can hold what is no token.
            scanner.push(Kind::Arrow, scanner.at, String::new());
            let comment = percent::doubtful(&scanner.tokens).ok_or(error)?;
            percent::cut(&mut scanner.tokens, comment, warnings);
        }
        lines.push(scanner.tokens);
    }
    percent::settle(&mut lines, warnings);
    let mut statements: Vec<Vec<Token>> = Vec::new();
    for tokens in lines {
        match statements.last_mut() {
            _ if tokens.is_empty() => {}
            Some(previous) if continues(previous, &tokens) => previous.extend(tokens),
            _ => statements.push(tokens),
        }
    }
    for tokens in &mut statements {
        // In a paper an equation ends with the punctuation of its sentence.
        while tokens.len() > 1
            && tokens
                .last()
                .is_some_and(|last| last.separates() || last.is('.'))
        {
            tokens.pop();
        }
        check_brackets(tokens)?;
    }
    Ok(statements)
}

fn continues(previous: &[Token], line: &[Token]) -> bool {
    let is_operator =
        |token: &Token| matches!(token.kind, Kind::Sign('+' | '-' | '*' | '×' | '/' | '='));
    let stands_alone = line
        .iter()
        .any(|token| token.is('=') || token.is(':') || token.kind == Kind::Arrow);
    // Print repeats the operator after a break; joined, "a - - b" would silently add.
    !stands_alone
        && (previous.last().is_some_and(is_operator) != line.first().is_some_and(is_operator))
}

fn check_brackets(tokens: &[Token]) -> Result<()> {
    let mut open: Vec<&Token> = Vec::new();
    for token in tokens {
        if token.opens() {
            open.push(token);
            if open.len() > limits::NESTING {
                return Err(Code::NestedTooDeep.beyond(limits::NESTING).at(token.span));
            }
        } else if token.closes() {
            let pairs = |first: &Token| {
                ["()", "[]", "{}"].iter().any(|pair| {
                    pair.chars()
                        .zip([first, token])
                        .all(|(sign, bracket)| bracket.is(sign))
                })
            };
            match open.pop() {
                Some(first) if pairs(first) => {}
                Some(first) => return Err(first.fault(Code::UnclosedBracket)),
                None => return Err(token.fault(Code::UnmatchedBracket)),
            }
        }
    }
    open.pop()
        .map_or(Ok(()), |token| Err(token.fault(Code::UnclosedBracket)))
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{1A}' | '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}')
}

struct Scanner {
    chars: Vec<char>,
    at: usize,
    line: u32,
    tokens: Vec<Token>,
}

impl Scanner {
    /// The plain form of the character `ahead` places on, or a line feed past the end.
    fn peek(&self, ahead: usize) -> char {
        match self.chars.get(self.at + ahead) {
            None => '\n',
            Some(&c) if c.is_ascii() => c,
            Some(&c) => translate(c, SIGNS).unwrap_or_else(|| plain(c)),
        }
    }

    fn digits_at(&self, ahead: usize) -> usize {
        (ahead..)
            .take_while(|&i| self.peek(i).is_ascii_digit())
            .count()
    }

    fn span_from(&self, start: usize) -> Span {
        Span {
            line: self.line,
            column: start as u32 + 1,
            length: (self.at - start).max(1) as u32,
        }
    }

    fn push(&mut self, kind: Kind, start: usize, text: String) {
        let spaced = start == 0 || self.chars[start - 1].is_whitespace();
        self.tokens.push(Token {
            kind,
            text,
            span: self.span_from(start),
            spaced,
        });
    }

    /// Takes `count` characters as one token, spelled as they were typed.
    fn take(&mut self, kind: Kind, count: usize) {
        let start = self.at;
        self.at += count;
        self.push(kind, start, self.chars[start..self.at].iter().collect());
    }

    fn run(&mut self) -> Result<()> {
        while self.at < self.chars.len() {
            match (self.peek(0), self.peek(1)) {
                (c, _) if c.is_whitespace() || is_invisible(c) => self.at += 1,
                ('#', _) => break,
                ('%', _) if !self.is_after_number() => break,
                (':', _) if matches!(&self.tokens[..], [word] if word.is_word("title")) => {
                    self.title()
                }
                ('"' | '“' | '”' | '„', _) => self.label()?,
                ('0'..='9', _) | ('.', '0'..='9') => self.number(),
                ('-', '>') => self.take(Kind::Arrow, 2),
                ('-', '-') if self.peek(2) == '>' => self.take(Kind::Arrow, 3),
                ('→' | '⟶', _) => self.take(Kind::Arrow, 1),
                ('*', '*') => self.take(Kind::Sign('^'), 2),
                (':', '=') => self.take(Kind::Sign('='), 2),
                (c, _) if translate(c, SUPERSCRIPTS).is_some() => self.superscript(),
                (c, _) if "+-*×/^=:,;.%'√()[]{}".contains(c) => self.take(Kind::Sign(c), 1),
                (c, _) if c.is_alphabetic() => self.name()?,
                ('\0' | '\u{FFFD}', _) => {
                    return Err(Code::WrongEncoding.at(self.span_from(self.at)));
                }
                (c, _) => {
                    let shown = if c.is_control() {
                        format!("U+{:04X}", c as u32)
                    } else {
                        c.to_string()
                    };
                    return Err(Code::UnknownCharacter
                        .at(self.span_from(self.at))
                        .text("text", &shown));
                }
            }
        }
        Ok(())
    }

    /// Whether the last token ends a number, as the bracket of `2 × 10^(-3)` does too.
    fn is_after_number(&self) -> bool {
        match &self.tokens[..] {
            [.., last] if last.kind == Kind::Digits => true,
            [.., power, open, _, close] | [.., power, open, _, _, close]
                if power.is('^') && open.opens() =>
            {
                close.closes()
            }
            _ => false,
        }
    }

    fn title(&mut self) {
        self.take(Kind::Sign(':'), 1);
        let start = self.at;
        // "Model #2" is a title; "# " starts a comment.
        while self.at < self.chars.len() && !(self.peek(0) == '#' && self.peek(1).is_whitespace()) {
            self.at += 1;
        }
        let title: String = self.chars[start..self.at].iter().collect();
        self.push(Kind::Label, start, title.trim().to_owned());
    }

    fn label(&mut self) -> Result<()> {
        let start = self.at;
        let rest = &self.chars[start + 1..];
        // Straight quotes may hold curly ones, as long as another straight one follows.
        let straight = rest
            .iter()
            .position(|&c| c == '"')
            .filter(|_| self.chars[start] == '"');
        let Some(length) =
            straight.or_else(|| rest.iter().position(|c| matches!(c, '"' | '”' | '“')))
        else {
            return Err(Code::UnclosedQuote.at(self.span_from(start)));
        };
        let text = rest[..length]
            .iter()
            .map(|&c| if c.is_whitespace() { ' ' } else { c })
            .collect();
        self.at += length + 2;
        self.push(Kind::Label, start, text);
        Ok(())
    }

    fn number(&mut self) {
        let start = self.at;
        let mut length = self.digits_at(0);
        let after_word = |word| self.tokens.last().is_some_and(|token| token.is_word(word));
        if length == 4 && (after_word("from") || after_word("at")) && self.peek(4) == '-' {
            let month = self.digits_at(5);
            if month > 0 && self.peek(5 + month) == '-' {
                return self.finish_number(
                    Kind::Date,
                    start,
                    6 + month + self.digits_at(6 + month),
                );
            }
        }
        let mut groupable = (1..=3).contains(&length) && self.peek(0) != '0';
        loop {
            let (mark, digits) = (self.peek(length), self.digits_at(length + 1));
            match mark {
                '.' | ',' if digits > 0 => groupable = false,
                _ if mark.is_whitespace() && mark != '\t' && groupable && digits == 3 => {}
                _ => break,
            }
            length += 1 + digits;
        }
        if matches!(self.peek(length), 'e' | 'E') {
            let sign = usize::from(matches!(self.peek(length + 1), '+' | '-'));
            let digits = self.digits_at(length + 1 + sign);
            let end = length + 1 + sign + digits;
            // In 0.5E-0.1I, E is a compartment.
            if digits > 0 && !(self.peek(end) == '.' && self.digits_at(end + 1) > 0) {
                length = end;
            }
        }
        self.finish_number(Kind::Digits, start, length);
    }

    fn finish_number(&mut self, kind: Kind, start: usize, length: usize) {
        let text = (0..length)
            .map(|i| self.peek(i))
            .map(|c| if c.is_whitespace() { ' ' } else { c })
            .collect();
        self.at += length;
        self.push(kind, start, text);
    }

    /// `⁻⁷` becomes `^ - 7`.
    fn superscript(&mut self) {
        self.push(Kind::Sign('^'), self.at, "^".into());
        if let Some(sign @ ('-' | '+')) = translate(self.peek(0), SUPERSCRIPTS) {
            self.take(Kind::Sign(sign), 1);
        }
        let start = self.at;
        let digits: String = (0..)
            .map_while(|i| translate(self.peek(i), SUPERSCRIPTS).filter(char::is_ascii_digit))
            .collect();
        if !digits.is_empty() {
            self.at += digits.len();
            self.push(Kind::Digits, start, digits);
        }
    }

    fn name(&mut self) -> Result<()> {
        let is_part = |c: char| {
            c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '\u{300}'..='\u{36F}')
        };
        let mut length = 0;
        while is_part(self.peek(length)) {
            length += 1;
            if self.peek(length - 1) == '_' && self.peek(length) == '{' {
                let inside = (length + 1..)
                    .take_while(|&i| is_part(self.peek(i)))
                    .count();
                if self.peek(length + 1 + inside) == '}' {
                    length += inside + 2;
                }
            }
        }
        if length > limits::NAME_LENGTH {
            return Err(Code::NameTooLong
                .beyond(limits::NAME_LENGTH)
                .at(self.span_from(self.at)));
        }
        self.take(Kind::Name, length);
        Ok(())
    }
}
