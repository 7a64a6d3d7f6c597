//! A `%` after a number and a space is ambiguous: it is a per cent sign in `80 %`, and starts a
//! comment in MATLAB's `0.1 % 1/10`. This takes the tokens of all lines, and removes the comments.

use super::token::{Token, is_balanced};
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::Op;
use crate::base::spelling::canonical;
use crate::language::keywords::Keyword;
use rustc_hash::FxHashSet;

/// Removes each comment that an ambiguous `%` starts, with a warning.
pub fn remove_comments(lines: &mut [Vec<Token>], warnings: &mut Vec<Diagnostic>) {
    if lines.iter().all(|line| find_ambiguous(line).is_none()) {
        return;
    }

    let known = known_names(lines);
    for line in lines {
        let mut from = 0;
        while let Some(offset) = find_ambiguous(&line[from..]) {
            let percent = from + offset;
            if !continues_formula(line, percent, &known) {
                remove_comment(line, percent, warnings);
                break;
            }
            from = percent + 1;
        }
    }
}

/// The position of the first `%` outside all brackets with a space before it and more after it.
pub fn find_ambiguous(line: &[Token]) -> Option<usize> {
    let mut depth = 0;
    // No comment starts before the colon of `when I/N > 5 %: …`.
    let mut is_in_condition = false;
    for (at, token) in line.iter().enumerate() {
        depth += token.depth_change();
        is_in_condition |= token.compares() && line[0].is_keyword(Keyword::When);
        is_in_condition &= !token.is(':');
        if is_in_condition {
            continue;
        }
        let is_spaced_percent = depth == 0 && token.is('%') && token.follows_space;
        if is_spaced_percent && !rest_of_formula(&line[at + 1..]).is_empty() {
            return Some(at);
        }
    }
    None
}

/// Removes the comment that starts at the position `percent`, with a warning.
pub fn remove_comment(line: &mut Vec<Token>, percent: usize, warnings: &mut Vec<Diagnostic>) {
    let number = &line[percent - 1];
    let warning = Code::PercentIsComment.at(line[percent].span);
    warn(warnings, warning.text("text", &number.text));
    line.truncate(percent);
}

/// The tokens before the next separator, label, range or final full stop.
fn rest_of_formula(tokens: &[Token]) -> &[Token] {
    for (at, token) in tokens.iter().enumerate() {
        let next = tokens.get(at + 1);
        let begins_range = token.is_range_keyword() && next.is_some_and(Token::opens);
        let is_full_stop = token.is('.') && next.is_none();
        if token.separates() || token.is_label() || begins_range || is_full_stop {
            return &tokens[..at];
        }
    }
    tokens
}

/// `t`, and every name that is certainly not in a comment or that a later item of a line defines.
fn known_names(lines: &[Vec<Token>]) -> FxHashSet<String> {
    let mut known = FxHashSet::default();
    known.insert("t".to_owned());

    for line in lines {
        let certain_end = find_ambiguous(line).unwrap_or(line.len());
        let is_defined = |at: usize| {
            line[at - 1].separates() && line.get(at + 1).is_some_and(|next| next.is('='))
        };
        for (at, token) in line.iter().enumerate() {
            if token.is_name() && (at < certain_end || is_defined(at)) {
                known.insert(canonical(&token.text));
            }
        }
    }
    known
}

/// Whether a word is one known name or several, as βS is.
fn is_product(word: &str, known: &FxHashSet<String>) -> bool {
    // The offsets up to which the word can be cut into known names.
    let mut cuts = vec![0];
    for (at, letter) in word.char_indices() {
        let end = at + letter.len_utf8();
        let ends_name = |&start: &usize| known.contains(&canonical(&word[start..end]));
        if cuts.iter().any(ends_name) {
            cuts.push(end);
        }
    }
    cuts.last() == Some(&word.len())
}

/// Whether what follows the `%` goes on with the formula, as the N of `5 % N` does.
fn continues_formula(line: &[Token], percent: usize, known: &FxHashSet<String>) -> bool {
    let rest = rest_of_formula(&line[percent + 1..]);
    if rest[0].is_digits() || !is_balanced(line) {
        return false;
    }

    // In `γ = 0.1 % gamma`, the comment names what is being defined.
    let equals = line[..percent].iter().rposition(|token| token.is('='));
    let defined = equals.and_then(|equals| line[..equals].last());

    for token in rest {
        if token.is('=') || token.is(':') || token.is('\'') || token.is_arrow() {
            return false;
        }
        if token.compares() {
            return false;
        }
        if token.is_name() {
            let name = canonical(&token.text);
            let is_known = is_product(&name, known) || Op::function(&name).is_some();
            if !is_known || defined.is_some_and(|defined| canonical(&defined.text) == name) {
                return false;
            }
        }
    }
    true
}
