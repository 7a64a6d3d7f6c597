//! A name as LaTeX in plain ASCII, with its subscript, its groups and its mark.

use super::{Mark, Name, Tree};
use crate::base::spelling::ascii_name;

/// The command that sets several letters as one word.
pub const WORD: &str = "\\mathit";

/// One character of a name. One that pdflatex has no symbol for is given by its code point.
fn character(c: char) -> String {
    match c {
        '_' => "\\_".to_owned(),
        'ε' => "\\varepsilon ".to_owned(),
        '-' => "\\text{-}".to_owned(),
        '–' => "\\text{--}".to_owned(),
        '′' => "'".to_owned(),
        '≤' => "{\\le}".to_owned(),
        '≥' => "{\\ge}".to_owned(),
        ' ' => "\\ ".to_owned(),
        '+' | '.' | '<' | '>' | '/' => format!("{{{c}}}"),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ => {
            let word = ascii_name(&c.to_string());
            let is_greek = word.is_ascii() && word.len() > 1;
            if is_greek {
                format!("\\{word} ")
            } else {
                format!("\\mathtt{{u{:X}}}", c as u32)
            }
        }
    }
}

/// The base or the subscript of a name.
fn name_part(part: &str) -> String {
    let characters: String = part.chars().map(character).collect();
    let characters = characters.trim_end();
    let is_word = part.chars().filter(char::is_ascii_alphabetic).count() > 1;
    if is_word {
        format!("{WORD}{{{characters}}}")
    } else {
        characters.to_owned()
    }
}

/// A group is a label and no variable, so it is set upright.
pub fn group(name: &str) -> String {
    let characters: String = name.chars().map(character).collect();
    if name.chars().all(|c| c.is_ascii_digit()) {
        characters
    } else {
        format!("\\mathrm{{{characters}}}")
    }
}

/// Whether an index is one letter, and so needs no comma beside another.
fn is_letter(index: &Tree) -> bool {
    matches!(index, Tree::Name(name) if name.spelling.chars().count() == 1)
}

impl Name {
    pub fn latex(&self) -> String {
        self.latex_with(&[])
    }

    /// The indices follow the name's own subscript and groups.
    pub(super) fn latex_with(&self, indices: &[Tree]) -> String {
        let parts = self.parts();
        let mut lowered = Vec::new();
        if !parts.subscript.is_empty() {
            lowered.push(name_part(&parts.subscript));
        }
        lowered.extend(parts.groups.iter().flatten().map(|name| group(name)));
        let is_all_letters = lowered.is_empty() && indices.iter().all(is_letter);
        lowered.extend(indices.iter().map(Tree::latex));

        let mut latex = name_part(&parts.base);
        if !lowered.is_empty() {
            let separator = if is_all_letters { " " } else { "," };
            latex += &format!("_{{{}}}", lowered.join(separator));
        }
        latex += match self.mark {
            Mark::Plain => "",
            Mark::Initial => "(0)",
            Mark::Star => "^{*}",
            Mark::Zero => "^{0}",
        };
        latex
    }
}
