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

/// A place where a line may be broken.
struct Break {
    /// That of the space which the break replaces.
    column: usize,
    /// The brackets that are open there.
    depth: isize,
}

/// The script with its long lines broken. No string in a long line may hold a place to break.
pub fn wrapped(script: &str, comment_sign: &str, continuation: &Continuation) -> String {
    let mut text = String::new();
    let mut depth = 0;
    for line in script.lines() {
        let code = line.split(comment_sign).next().unwrap_or(line).trim_end();
        let indent = &code[..code.len() - code.trim_start().len()];
        let breaks = breaks_in(code, &mut depth);

        let mut rest = breaks.as_slice();
        let mut start = 0;
        let mut room = WIDTH;
        while code.len() - start > room
            && let Some(place) = best_break(rest, start + room)
        {
            let chosen = &rest[place];
            text += &code[start..chosen.column];
            text += if chosen.depth > 0 {
                continuation.in_brackets
            } else {
                continuation.outside_brackets
            };
            text += &format!("\n{indent}{HANGING_INDENT}");
            start = chosen.column + 1;
            rest = &rest[place + 1..];
            room = WIDTH.saturating_sub(indent.len() + HANGING_INDENT.len());
        }
        text += &line[start..];
        text.push('\n');
    }
    text
}

/// The spaces after `,`, `;`, ` +` and ` -`. `depth` counts the open brackets from line to line.
fn breaks_in(code: &str, depth: &mut isize) -> Vec<Break> {
    let mut breaks = Vec::new();
    for (column, c) in code.char_indices() {
        *depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        let follows = |sign: &&str| code[..column].ends_with(sign);
        if c == ' ' && [",", ";", " +", " -"].iter().any(follows) {
            let depth = *depth;
            breaks.push(Break { column, depth });
        }
    }
    breaks
}

/// Of the breaks in the half line before `limit`, the last in the fewest brackets. If there is none
/// there, the nearest.
fn best_break(breaks: &[Break], limit: usize) -> Option<usize> {
    let fitting = breaks.partition_point(|one| one.column <= limit);
    let early = breaks.partition_point(|one| one.column + WIDTH / 2 < limit);
    let best = (early..fitting).rev().min_by_key(|&i| breaks[i].depth);
    best.or_else(|| (!breaks.is_empty()).then(|| fitting.saturating_sub(1)))
}
