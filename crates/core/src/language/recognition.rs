//! Takes a text that the plain dialect has refused, and says whether the extended one may read it
//! otherwise. It only glances at the text. A needless yes costs a second reading and, on the page,
//! a wait for the full module.

use super::keywords::is_extended_word;
use super::lexer::{LINE_ENDS, normalise_text};
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::spelling::plain;

/// The signs that only the extended dialect reads, or refuses by name.
const EXTENDED_SIGNS: &str = "<>≤≥⩽⩾≦≧≠&∫";

pub fn may_be_extended(text: &str, error: &Diagnostic) -> bool {
    // A delay, the definition of a function, or a difference equation.
    let is_telling = error.is(Code::OtherTime)
        || (error.is(Code::BadTarget) && has_bracket_on_left(text, error))
        || (error.is(Code::EmptyModel) && text.contains("(t"));
    is_telling || text.split(LINE_ENDS).any(is_extended_line)
}

/// Whether the left side at which an error points has a round bracket.
fn has_bracket_on_left(text: &str, error: &Diagnostic) -> bool {
    let before = |place: Option<u32>| place.map_or(0, |place| place.saturating_sub(1) as usize);
    let text = normalise_text(text);
    let line = text
        .split(LINE_ENDS)
        .nth(before(error.line()))
        .unwrap_or("");
    let rest = line.chars().skip(before(error.column())).map(plain);
    rest.take_while(|&c| c != '=').any(|c| c == '(')
}

fn is_extended_line(line: &str) -> bool {
    let mut word = String::new();
    let mut last = ' ';
    let mut is_quoted = false;
    // What stands before the first `=` or `:` in `f(x, y) =`, `D^α S =` and `S[i] -> I[i] :`.
    let mut has_odd_heading = false;
    let mut is_in_heading = true;
    // A list of times.
    let mut has_list = false;
    let mut is_before_colon = true;
    let mut has_semicolon = false;

    for c in line.chars().map(plain) {
        is_quoted ^= matches!(c, '"' | '“' | '”');
        if is_quoted {
            continue;
        }
        if c.is_ascii_alphabetic() {
            word.push(c.to_ascii_lowercase());
            last = c;
            continue;
        }
        if c == '#' || (c == ':' && word == "title") {
            break;
        }

        let is_arrow = c == '>' && matches!(last, '-' | '−' | '–');
        let is_equality = c == '=' && matches!(last, '=' | '!' | '~');
        if is_extended_word(&word) || (EXTENDED_SIGNS.contains(c) && !is_arrow) || is_equality {
            return true;
        }
        if is_in_heading && matches!(c, '=' | ':') {
            if has_odd_heading {
                return true;
            }
            is_in_heading = false;
        }
        // A second colon after a semicolon is that of a second flow.
        if c == ':' && (has_list || (has_semicolon && !is_before_colon)) {
            return true;
        }
        has_odd_heading |= matches!(c, ',' | '^' | '[' | '+' | 'ᵅ');
        has_list |= is_before_colon && matches!(c, ',' | ';');
        is_before_colon &= c != ':';
        has_semicolon |= c == ';';

        word.clear();
        if !c.is_whitespace() {
            last = c;
        }
    }

    // The brackets of a call may go on in the next line.
    let is_left_open = line.matches('(').count() > line.matches(')').count();
    is_extended_word(&word) || (is_left_open && matches!(last, ',' | '('))
}
