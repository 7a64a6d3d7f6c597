//! What the language leaves out. It takes a text and the error that reading it gave, and gives a
//! more telling error if the text has a fractional derivative, a difference equation, or an index
//! without a line `groups`.

use super::dialect::Dialect;
use super::keywords::Keyword;
use super::lexer::{LINE_ENDS, normalise_text};
use crate::base::diagnostic::{Code, Diagnostic, Span};
use crate::base::spelling::plain;

/// The names that a difference equation gives to its time.
const STEP_COUNTERS: [&str; 5] = ["t", "n", "k", "i", "m"];
/// What it adds to that.
const STEPS: [&str; 4] = ["1", "Δt", "dt", "h"];
/// Raised letters that may be the order of a derivative.
const RAISED_ORDERS: [char; 6] = ['ᵅ', 'ᵃ', 'ᵝ', 'ᵞ', 'ᶿ', 'ᵠ'];

pub fn explained(text: &str, error: Diagnostic) -> Diagnostic {
    // An equation that is not understood may leave the model without any, or leave its names undefined.
    let is_anywhere = error.is(Code::EmptyModel);
    let is_on_line = [
        Code::BadTarget,
        Code::UnknownCharacter,
        Code::MissingValue,
        Code::BadFlow,
    ]
    .into_iter()
    .any(|code| error.is(code));

    for (line, number) in normalise_text(text).split(LINE_ENDS).zip(1..) {
        if !(is_anywhere || (is_on_line && error.line() == Some(number))) {
            continue;
        }
        let code = line.split('#').next().unwrap_or(line);
        let Some((left, right)) = code.split_once(['=', ':']) else {
            continue;
        };

        let span = Span {
            line: number,
            column: 1,
            length: left.trim_end().chars().count().max(1) as u32,
        };
        let compact_left = compact(left);
        if is_fractional(&compact_left) {
            return Code::Fractional.at(span);
        }
        let is_continuous =
            compact_left.contains(['\'', '>', '→']) || compact_left.ends_with("/dt");
        if !is_continuous && is_difference(&compact_left, &compact(right)) {
            return Code::Difference.at(span);
        }
        if has_index(left) && !has_groups(text) && !is_anywhere {
            return Code::LooksLikeIndex.at(span).text("text", left.trim());
        }
    }
    error
}

/// The text without spaces, and with one kind of bracket and of minus.
fn compact(text: &str) -> String {
    let plainer = |c: char| match c {
        '[' | '{' => '(',
        ']' | '}' => ')',
        '−' | '–' => '-',
        _ => plain(c),
    };
    text.chars()
        .filter(|c| !c.is_whitespace())
        .map(plainer)
        .collect()
}

/// `D^α S`, `d^0.9S/dt^0.9`, `^C_0D_t^α S`; but not the second derivative `d^2S/dt^2`.
fn is_fractional(left: &str) -> bool {
    let Some((_, after)) = left.split_once(['D', 'd', '∂']) else {
        return false;
    };
    let Some((_, order)) = after.split_once('^') else {
        return after.contains(RAISED_ORDERS);
    };
    let order = order.trim_start_matches('(');
    let rest = order.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.len() == order.len() || rest.starts_with(['.', ',', '/'])
}

/// `S(t + 1) = …`, `S_{n+1} = …`, or `S(t) = S(t - 1) + …`.
fn is_difference(left: &str, right: &str) -> bool {
    STEP_COUNTERS.iter().any(|counter| {
        let is_later = |step: &&str| left.contains(&format!("{counter}+{step}"));
        let name = left.strip_suffix(&format!("({counter})"));
        let reads_earlier =
            name.is_some_and(|name| right.contains(&format!("{name}({counter}-1)")));
        STEPS.iter().any(is_later) || reads_earlier
    })
}

fn has_index(left: &str) -> bool {
    let before = left.split_once('[').map(|(before, _)| before);
    before.is_some_and(|before| before.ends_with(char::is_alphanumeric))
}

fn has_groups(text: &str) -> bool {
    let mut first_words = text
        .split(LINE_ENDS)
        .filter_map(|line| line.split_whitespace().next());
    first_words.any(|word| Keyword::Groups.matches(word, Dialect::Extended))
}
