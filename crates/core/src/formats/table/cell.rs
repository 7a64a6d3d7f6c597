//! What the text of one cell stands for: a gap, a value or words.

use super::date::is_date;
use super::number::is_number;

/// The ways in which people and programs write a missing value.
const GAP_WORDS: [&str; 13] = [
    "na", "n/a", "n.a.", "nan", "null", "none", "nil", "-", "--", "–", "—", ".", "?",
];

/// Whether a cell is empty, says that its value is missing, or holds a spreadsheet's error.
pub fn is_gap(text: &str) -> bool {
    match text.as_bytes().first() {
        None => true,
        Some(b'0'..=b'9') => false,
        // Excel writes #DIV/0! and #NAME? for errors, and ##### in a column that is too narrow.
        Some(b'#') => {
            text == "#N/A" || text.ends_with(['!', '?']) || text.bytes().all(|byte| byte == b'#')
        }
        Some(_) => GAP_WORDS.iter().any(|word| text.eq_ignore_ascii_case(word)),
    }
}

/// Whether a cell is a number or a date.
pub fn is_value(text: &str) -> bool {
    is_number(text) || is_date(text)
}

/// A cell without the spaces, quotes and marks that protect a value from a spreadsheet, as in
/// `="007"` and `'12`.
pub fn clean(cell: &str) -> &str {
    // Most cells begin and end with a digit, and need nothing.
    let bytes = cell.as_bytes();
    if bytes.first().is_some_and(u8::is_ascii_digit) && bytes.last().is_some_and(u8::is_ascii_digit)
    {
        return cell;
    }

    let cell = cell.trim_matches(is_invisible);
    let quoted = cell
        .trim_start_matches('=')
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let after_apostrophe = cell
        .strip_prefix('\'')
        .map(|rest| rest.trim_end_matches('\''))
        .filter(|rest| is_value(rest));
    quoted.or(after_apostrophe).unwrap_or(cell)
}

/// A space, a byte-order mark, or a character of no width.
fn is_invisible(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}'..='\u{200F}')
}
