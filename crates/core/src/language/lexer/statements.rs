//! Takes a whole text, and gives the tokens of each statement. A statement is a line, together with
//! any lines that continue its formula.

use super::declared::Declared;
use super::numbers::{self, Convention};
use super::scanner::scan_line;
use super::token::{Token, is_statement};
use super::{citations, lists, percent, vectors};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::dialect::Dialect;

/// Line feed, carriage return, Word's manual line break, and Unicode's three other line breaks.
pub const LINE_ENDS: [char; 6] = ['\n', '\r', '\u{B}', '\u{85}', '\u{2028}', '\u{2029}'];

/// The text to which lines and columns refer: no byte-order mark, and one character to a line end.
pub fn normalise_text(text: &str) -> String {
    text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n")
}

/// The tokens of each statement. No statement is empty, and the brackets of each are paired.
/// `fallback` is the convention for numbers where the text does not settle one.
pub fn tokenise(
    text: &str,
    dialect: Dialect,
    fallback: Option<Convention>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Vec<Token>>> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Code::TextTooLong.beyond(limits::TEXT_BYTES));
    }

    let mut lines = Vec::new();
    for (index, line) in normalise_text(text).split(LINE_ENDS).enumerate() {
        lines.push(scan_line(line, index as u32 + 1, dialect, warnings)?);
    }
    percent::remove_comments(&mut lines, warnings);

    let declared = dialect.is_extended().then(|| Declared::new(&lines));
    if let Some(declared) = &declared {
        lines = vectors::join_rows(lines, declared);
    }

    let mut statements = join_continued_lines(lines);
    for tokens in &mut statements {
        remove_final_punctuation(tokens);
        check_brackets(tokens)?;
        citations::remove(tokens, declared.as_ref(), warnings);
        if let Some(declared) = &declared {
            vectors::separate_cells(tokens, declared);
        }
    }

    lists::split_at_separating_commas(&mut statements, &|tokens, open| match &declared {
        Some(declared) => vectors::commas_needed(tokens, open, declared),
        None => None,
    })?;
    numbers::assign_values(&mut statements, fallback, warnings)?;
    Ok(statements)
}

fn join_continued_lines(lines: Vec<Vec<Token>>) -> Vec<Vec<Token>> {
    let mut statements: Vec<Vec<Token>> = Vec::new();
    for line in lines {
        if line.is_empty() {
            continue;
        }
        match statements.last_mut() {
            Some(previous) if continues(previous, &line) => previous.extend(line),
            _ => statements.push(line),
        }
    }
    statements
}

fn continues(previous: &[Token], line: &[Token]) -> bool {
    let has_operator_before = previous.last().is_some_and(Token::is_operator);
    let has_operator_after = line.first().is_some_and(Token::is_operator);

    // Print repeats the operator after a break. Joined, "a - - b" would silently add.
    !is_statement(line) && has_operator_before != has_operator_after
}

/// In a paper an equation ends with the punctuation of its sentence.
fn remove_final_punctuation(tokens: &mut Vec<Token>) {
    while let [_, .., last] = &tokens[..]
        && (last.separates() || last.is('.'))
    {
        tokens.pop();
    }
}

fn are_paired(open: &Token, close: &Token) -> bool {
    (open.is('(') && close.is(')'))
        || (open.is('[') && close.is(']'))
        || (open.is('{') && close.is('}'))
}

fn check_brackets(tokens: &[Token]) -> Result<()> {
    let mut open_brackets: Vec<&Token> = Vec::new();
    for token in tokens {
        if token.opens() {
            open_brackets.push(token);
            if open_brackets.len() > limits::NESTING {
                return Err(Code::NestedTooDeep.beyond(limits::NESTING).at(token.span));
            }
        } else if token.closes() {
            match open_brackets.pop() {
                Some(open) if are_paired(open, token) => {}
                Some(open) => return Err(open.error(Code::UnclosedBracket)),
                None => return Err(token.error(Code::UnmatchedBracket)),
            }
        }
    }

    match open_brackets.pop() {
        Some(open) => Err(open.error(Code::UnclosedBracket)),
        None => Ok(()),
    }
}
