//! Vectors and matrices, as they are typed or pasted. It takes the tokens of lines, and gives them
//! with a table's rows joined into one statement, and with its cells as tokens of their own.
//!
//! A line break between two rows becomes a semicolon, and a table without brackets gets a pair. So
//! the parser sees what is pasted from a spreadsheet as MATLAB's `[1 2; 3 4]`.

use super::declared::{Declared, declares_groups};
use super::lists::push_items;
use super::token::{Token, TokenKind, closing_bracket, find_outside, is_statement};
use crate::language::keywords::{Keyword, Word};

/// A statement to which lines may still be added.
#[derive(Default)]
struct Pending {
    tokens: Vec<Token>,
    /// For each open bracket, whether it is square.
    open: Vec<bool>,
    /// Where the right side of its last assignment starts, if the left side has an index.
    value: Option<usize>,
    /// Whether that right side has rows outside any bracket.
    has_rows: bool,
}

/// Joins the lines of a table, and those that an open bracket holds together.
pub fn join_rows(lines: Vec<Vec<Token>>, declared: &Declared) -> Vec<Vec<Token>> {
    let mut joined = Vec::new();
    let mut pending = Pending::default();
    for line in lines {
        if line.is_empty() {
            continue;
        }
        if !pending.prepare_for(&line, declared) {
            joined.push(std::mem::take(&mut pending).finish());
        }
        for token in line {
            pending.push(token, declared);
        }
    }
    joined.push(pending.finish());
    joined
}

impl Pending {
    fn push(&mut self, token: Token, declared: &Declared) {
        if token.opens() {
            self.open.push(token.is('['));
        } else if token.closes() {
            self.open.pop();
        } else if token.is('=') && self.open.is_empty() {
            let has_index = declared.has_groups() && declared.indices_before(&self.tokens) > 0;
            self.value = has_index.then_some(self.tokens.len() + 1);
        }
        self.tokens.push(token);
    }

    /// Whether `line` goes on with this statement. If it is a new row, the last one is ended.
    fn prepare_for(&mut self, line: &[Token], declared: &Declared) -> bool {
        let Some(last) = self.tokens.last() else {
            return false;
        };
        let first = &line[0];
        let is_open_ended = last.separates() || last.opens() || last.compares() || joins(last);
        let is_continuation = first.separates() || first.closes() || joins(first);
        // A control is the one statement with no `=` and no colon.
        let is_control = first.is_keyword(Keyword::Control)
            && line.iter().any(|token| token.is_keyword(Keyword::In));
        if is_statement(line) || is_control {
            return false;
        }

        let is_in_table = self.open.last() == Some(&true) || self.has_rows;
        let is_negative_cell = is_in_table
            && last.is_digits()
            && matches!(line, [minus, digits, ..]
                if minus.is('-') && digits.is_digits() && !digits.follows_space);
        let is_heading = self.value.is_some() && declared.ends_in_group(&self.tokens);
        if (last.is_operator() || first.is_operator()) && !is_negative_cell && !is_heading {
            return last.is_operator() != first.is_operator();
        }

        let is_new_row = match self.open.last() {
            Some(_) if is_open_ended || is_continuation => return true,
            Some(&is_square) => is_square,
            None if declares_groups(&self.tokens) => return last.separates() || last.is(':'),
            None => self.value.is_some() && is_row(line),
        };
        if is_new_row {
            self.has_rows |= self.open.is_empty();
            if !last.is(';') {
                self.tokens.push(first.implied(';'));
            }
        }
        is_new_row
    }

    /// The tokens, with brackets around a table that has none.
    fn finish(mut self) -> Vec<Token> {
        let Some(start) = self.value else {
            return self.tokens;
        };
        let mut value = &self.tokens[start..];
        if let Some(range) = find_outside(value, &Token::is_range_keyword) {
            value = &value[..range];
        }
        while let [rest @ .., last] = value
            && (last.is_label() || last.separates())
        {
            value = rest;
        }

        let is_one_row = has_cells(value) && value.iter().all(|token| !token.opens());
        if let [first, .., last] = value
            && (self.has_rows || is_one_row)
        {
            let open = first.implied('[');
            let mut close = last.implied(']');
            close.span.column = last.end().column - 1;
            self.tokens.insert(start + value.len(), close);
            self.tokens.insert(start, open);
        }
        self.tokens
    }
}

/// Whether a token joins two conditions.
fn joins(token: &Token) -> bool {
    let word = Word::of(&token.text).filter(|_| token.is_name());
    token.is('∧') || token.is('∨') || matches!(word, Some(Word::And | Word::Or))
}

/// Whether a line has a number, and no name with an index.
fn is_row(line: &[Token]) -> bool {
    line.iter().any(Token::is_digits) && !(1..line.len()).any(|at| opens_index(line, at))
}

/// Whether two numbers stand side by side.
fn has_cells(tokens: &[Token]) -> bool {
    let mut pairs = tokens.windows(2);
    pairs.any(|pair| pair[0].is_digits() && pair[1].is_digits())
}

/// Whether the token at `at` is a square bracket that is attached to a name.
fn opens_index(tokens: &[Token], at: usize) -> bool {
    let follows_name = tokens[..at]
        .last()
        .is_some_and(|name| (name.is_name() && !name.is_range_keyword()) || name.is('\''));
    tokens[at].is('[') && !tokens[at].follows_space && follows_name
}

/// Whether the token at `at` is a square bracket that is no factor after another.
fn opens_list(tokens: &[Token], at: usize) -> bool {
    let is_sign = |token: &Token| matches!(token.kind, TokenKind::Sign(_)) && !token.is('\'');
    tokens[at].is('[') && tokens[..at].last().is_some_and(is_sign)
}

/// The tokens inside the bracket at `open`, if it holds no other bracket.
fn flat_contents(tokens: &[Token], open: usize) -> Option<&[Token]> {
    let rest = &tokens[open + 1..];
    let end = rest.iter().position(|token| token.depth_change() != 0)?;
    rest[end].closes().then_some(&rest[..end])
}

/// What separates cells within a token of digits.
#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Unknown,
    Comma,
    Space,
}

/// Cuts the `1,2` of `C[1,2]` and of `[1,2; 3,4]`, and the `100 200` of `[100 200]`, which the scanner
/// has taken for one number each.
pub fn separate_cells(tokens: &mut Vec<Token>, declared: &Declared) {
    let mut separators = vec![Separator::Unknown; tokens.len()];
    if declares_groups(tokens) {
        separators.fill(Separator::Comma);
    }

    let mut depth = 0;
    let mut indices = 0;
    for (at, token) in tokens.iter().enumerate() {
        if depth == 0 && token.is('=') {
            indices = declared.indices_before(&tokens[..at]);
        }
        depth += token.depth_change();
        if token.is('[')
            && let Some(inside) = flat_contents(tokens, at)
        {
            let is_inner = tokens[..at]
                .last()
                .is_some_and(|sign| sign.is('[') || sign.separates());
            let separator = if opens_list(tokens, at) {
                separator_of_list(inside, if is_inner { 1 } else { indices })
            } else if declared.has_groups() && opens_index(tokens, at) && is_unspaced(inside) {
                Separator::Comma
            } else {
                Separator::Unknown
            };
            separators[at + 1..][..inside.len()].fill(separator);
        }
    }

    for (token, separator) in std::mem::take(tokens).into_iter().zip(separators) {
        match separator {
            Separator::Comma if token.is_digits() => push_items(&token, tokens),
            Separator::Space if token.is_digits() => push_cells(token, tokens),
            Separator::Unknown | Separator::Comma | Separator::Space => tokens.push(token),
        }
    }
}

fn is_unspaced(inside: &[Token]) -> bool {
    inside.iter().skip(1).all(|token| !token.follows_space)
}

/// `dimensions` is 2 for the brackets of a whole matrix.
fn separator_of_list(inside: &[Token], dimensions: usize) -> Separator {
    let mut pairs = inside.windows(2);
    if pairs.any(|pair| pair[0].is(',') && pair[1].follows_space) {
        return Separator::Unknown;
    }

    let has_spaces = has_cells(inside)
        || inside
            .iter()
            .any(|token| token.text.contains(' ') && token.is_digits());
    if has_spaces {
        Separator::Space
    } else if dimensions > 1 && inside.iter().any(|token| token.is(';')) {
        Separator::Comma
    } else {
        Separator::Unknown
    }
}

/// Adds `100 200` as two numbers. Nobody writes a cell as 000, so `3 000` stays one.
fn push_cells(number: Token, tokens: &mut Vec<Token>) {
    if number.text.contains(" 0") {
        tokens.push(number);
        return;
    }

    let mut offset = 0;
    for digits in number.text.split(' ') {
        let mut cell = number.part(TokenKind::Digits, offset, digits);
        cell.follows_space |= offset > 0;
        tokens.push(cell);
        offset += digits.len() + 1;
    }
}

/// The fewest commas in the bracket at `open`, if it holds a list in which any comma may separate.
pub fn commas_needed(tokens: &[Token], open: usize, declared: &Declared) -> Option<usize> {
    let before = tokens[..open].last()?;
    if before.is_name() {
        let parameters = declared.parameters_of(&before.text);
        let arguments = parameters.or_else(|| arguments_of(&before.text))?;
        return (arguments > 1).then(|| arguments - 1);
    }
    if !opens_list(tokens, open) {
        return None;
    }

    let inside = &tokens[open + 1..closing_bracket(tokens, open)];
    let has_comma = inside.iter().any(|token| token.is(','));
    let is_arithmetic = !has_comma && inside.iter().any(|token| token.is_name() || token.is('-'));
    // `x = [0,5]` is a half, unless x has an index.
    let is_scalar = before.is('=')
        && declared.indices_before(&tokens[..open - 1]) == 0
        && matches!(inside, [number] if number.text.matches(',').count() == 1);
    (is_unspaced(inside) && !is_arithmetic && !is_scalar).then_some(1)
}

/// The fewest arguments of the built-in function with which a run of letters ends.
fn arguments_of(word: &str) -> Option<usize> {
    let mut tails = word.char_indices().map(|(start, _)| &word[start..]);
    match tails.find_map(Word::of)? {
        Word::If | Word::Interpolate => Some(3),
        Word::Mod | Word::Sum => Some(2),
        Word::Floor | Word::Integral | Word::And | Word::Or | Word::Not => None,
    }
}
