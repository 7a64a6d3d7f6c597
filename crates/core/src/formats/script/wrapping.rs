//! Long lines of a script, broken after a comma or a sign. With groups, a sum or a list can have
//! hundreds of terms.

/// The columns of code in a line, unless it has no place to break.
const WIDTH: usize = 100;
/// What a continued line is indented by, beyond its first.
const HANGING_INDENT: &str = "    ";

/// How a dialect continues a line.
pub struct Continuation {
    pub in_brackets: &'static str,
    pub outside_brackets: &'static str,
}

/// The script with its long lines broken. No string in a long line may hold a place to break.
pub fn wrapped(script: &str, comment_sign: &str, continuation: &Continuation) -> String {
    let mut text = String::new();
    let mut depth = 0;
    for line in script.lines() {
        let (code, comment) = line.split_at(line.find(comment_sign).unwrap_or(line.len()));
        let indent = &code[..code.len() - code.trim_start().len()];
        let mut column = 0;
        for part in parts(code) {
            if column > 0 && column + part.trim_end().len() > WIDTH {
                text.truncate(text.trim_end().len());
                text += if depth > 0 {
                    continuation.in_brackets
                } else {
                    continuation.outside_brackets
                };
                text += &format!("\n{indent}{HANGING_INDENT}");
                column = indent.len() + HANGING_INDENT.len();
            }
            text += part;
            column += part.len();
            depth += part.matches(['(', '[', '{']).count() as isize;
            depth -= part.matches([')', ']', '}']).count() as isize;
        }
        text += comment;
        text.push('\n');
    }
    text
}

/// The code, cut after each `, `, `; `, ` + ` and ` - ` that more code follows.
fn parts(code: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (space, _) in code.trim_end().match_indices(' ') {
        let before = &code[..space];
        if before.ends_with([',', ';']) || before.ends_with(" +") || before.ends_with(" -") {
            parts.push(&code[start..=space]);
            start = space + 1;
        }
    }
    parts.push(&code[start..]);
    parts
}
