//! A `%` after a number and a space. It is a per cent sign in `80 %`, and starts a comment in MATLAB's `0.1 % 1/10`.

use super::names::canonical;
use super::token::{Kind, Token};
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::Op;
use rustc_hash::FxHashSet;

/// The position of the first `%` that has a space before it and stands outside all brackets.
pub fn doubtful(line: &[Token]) -> Option<usize> {
    let mut depth = 0;
    (0..line.len()).find(|&at| {
        depth += i32::from(line[at].opens()) - i32::from(line[at].closes());
        depth == 0
            && line[at].is('%')
            && line[at].spaced
            && !rest_of_formula(&line[at + 1..]).is_empty()
    })
}

/// Drops the comment that starts at `at`, and says so.
pub fn cut(line: &mut Vec<Token>, at: usize, warnings: &mut Vec<Diagnostic>) {
    warn(
        warnings,
        Code::PercentIsComment
            .at(line[at].span)
            .text("text", &line[at - 1].text),
    );
    line.truncate(at);
}

/// The tokens before the next value, label or range.
fn rest_of_formula(tokens: &[Token]) -> &[Token] {
    let ends = |at: &usize| {
        let token = &tokens[*at];
        let is_range = token.text == "in" && tokens.get(at + 1).is_some_and(Token::opens);
        token.separates()
            || token.kind == Kind::Label
            || is_range
            || (token.is('.') && at + 1 == tokens.len())
    };
    &tokens[..(0..tokens.len()).find(ends).unwrap_or(tokens.len())]
}

/// Whether a word is one known name or several, as βS is.
fn is_product(word: &str, known: &FxHashSet<String>) -> bool {
    let mut starts = vec![0];
    for end in word.char_indices().map(|(at, c)| at + c.len_utf8()) {
        if starts
            .iter()
            .any(|&start| known.contains(&canonical(&word[start..end])))
        {
            starts.push(end);
        }
    }
    starts.last() == Some(&word.len())
}

/// Whether what follows the `%` at `at` goes on with the formula, as the N of `5 % N` does.
fn is_formula(line: &[Token], at: usize, known: &FxHashSet<String>) -> bool {
    let rest = rest_of_formula(&line[at + 1..]);
    let defined = line[..at]
        .iter()
        .rposition(|token| token.is('='))
        .and_then(|equals| line[..equals].last());
    let is_known = |name: &Token| {
        let key = canonical(&name.text);
        (is_product(&key, known) || Op::function(&key).is_some())
            && defined.is_none_or(|own| canonical(&own.text) != key)
    };
    let mut names = rest.iter().filter(|token| token.kind == Kind::Name);
    let is_balanced = line.iter().filter(|token| token.opens()).count()
        == line.iter().filter(|token| token.closes()).count();
    let is_prose = |token: &Token| {
        token.is('=') || token.is(':') || token.is('\'') || token.kind == Kind::Arrow
    };
    rest[0].kind != Kind::Digits && is_balanced && names.all(is_known) && !rest.iter().any(is_prose)
}

/// Drops the comments among the doubtful signs.
pub fn settle(lines: &mut [Vec<Token>], warnings: &mut Vec<Diagnostic>) {
    if lines.iter().all(|line| doubtful(line).is_none()) {
        return;
    }
    let mut known = FxHashSet::from_iter(["t".to_owned()]);
    for line in lines.iter() {
        let end = doubtful(line).unwrap_or(line.len());
        let is_defined = |at: usize| {
            line[at - 1].separates() && line.get(at + 1).is_some_and(|next| next.is('='))
        };
        let names = (0..line.len())
            .filter(|&at| line[at].kind == Kind::Name && (at < end || is_defined(at)));
        known.extend(names.map(|at| canonical(&line[at].text)));
    }
    for line in lines {
        let mut from = 0;
        while let Some(at) = doubtful(&line[from..]).map(|at| from + at) {
            if !is_formula(line, at, &known) {
                cut(line, at, warnings);
                break;
            }
            from = at + 1;
        }
    }
}
