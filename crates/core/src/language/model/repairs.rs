//! What an editor can offer for the names that a text uses and does not define.

use super::CheckedModel;
use crate::base::diagnostic::{Argument, Code, Diagnostic};
use crate::base::expr::{Node, Var};
use crate::language::{ascii_name, canonical, closest};
use serde::Serialize;

/// The bytes of text that may be read in one search, and what each reading costs besides its text.
const MOST_READ: usize = 2_000_000;
const READING: usize = 20_000;
/// A name with this many letters is a word, in which a slip is likelier than a subscript.
const WORD: usize = 4;

/// A name that the text uses and does not define.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Undefined {
    /// The name as it is typed.
    pub name: String,
    /// Where it first stands.
    pub line: u32,
    /// Its column there.
    pub column: u32,
    /// The name that it is a slip for. Without one, it is a parameter that still needs a value.
    pub meant: Option<String>,
}

fn name_in(error: &Diagnostic) -> Option<String> {
    match error.arguments().get("name") {
        Some(Argument::Text(name)) if error.is(Code::UndefinedName) => Some(name.clone()),
        _ => None,
    }
}

/// Whether one name is another misspelt, as gama is gamma; and not its sibling, as beta2 is of beta1 or eta of beta.
fn is_misspelling(wrong: &str, right: &str) -> bool {
    let [wrong_letters, right_letters] = [wrong, right].map(|name| ascii_name(name).to_lowercase());
    let stem = |letters: &str| {
        letters
            .split(|c: char| !c.is_alphabetic())
            .next()
            .unwrap_or_default()
            .to_owned()
    };
    let [wrong_stem, right_stem] = [&wrong_letters, &right_letters].map(|letters| stem(letters));
    if wrong_letters.replace('_', "") == right_letters.replace('_', "") {
        return wrong_letters != right_letters;
    }
    let shared = wrong_stem
        .chars()
        .zip(right_stem.chars())
        .take_while(|(a, b)| a == b)
        .count();
    let differs_at_the_end = shared + 1 >= wrong_stem.len().max(right_stem.len());
    let is_greek = |name: &str| !canonical(name).is_ascii();
    let is_cut_short = is_greek(right) && shared == wrong_stem.len();
    !is_greek(wrong)
        && wrong_stem.len() + 1 >= WORD
        && right_stem.len() >= WORD
        && (!differs_at_the_end || is_cut_short)
}

/// The names that the text uses and does not define, in the order of their first use.
pub fn undefined_names(text: &str) -> Vec<Undefined> {
    let mut completed = text.to_owned();
    let mut found: Vec<Undefined> = Vec::new();
    let model = loop {
        let error = match CheckedModel::parse(&completed) {
            Ok(model) => break Some(model),
            Err(error) => error,
        };
        let is_new = |name: &String| found.iter().all(|known| known.name != *name);
        let Some(name) = name_in(&error).filter(is_new) else {
            break None;
        };
        if found.len() > MOST_READ / (completed.len() + READING) {
            break None;
        }
        completed += &format!("\n{name} = 1");
        let suggested = error.arguments().get("suggestion").map(ToString::to_string);
        let meant = suggested.filter(|meant| is_misspelling(&name, meant));
        found.push(Undefined {
            name,
            line: error.line().unwrap_or(0),
            column: error.column().unwrap_or(0),
            meant,
        });
    };
    let Some(model) = model else { return found };

    let mut is_read = vec![false; model.symbols.len()];
    let formulas: Vec<_> = model
        .symbols
        .iter()
        .flat_map(|symbol| [symbol.typed, symbol.start.typed])
        .collect();
    for expr in model.graph.reach(&formulas, &|_| true) {
        if let Node::Var(Var::State(i) | Var::Constant(i)) = model.graph.node(expr) {
            is_read[i] = true;
        }
    }
    // A value that is defined and never used is very likely what a similar name was meant to be.
    let unread: Vec<&str> = (model.size()..is_read.len())
        .filter(|&i| !is_read[i])
        .map(|i| model.name(i))
        .collect();
    for one in found.iter_mut().filter(|one| one.meant.is_none()) {
        let all = (0..is_read.len()).map(|i| model.name(i));
        let words: Vec<&str> = all
            .filter(|right| is_misspelling(&one.name, right) && !is_misspelling(right, &one.name))
            .collect();
        one.meant = closest(&one.name, &unread)
            .or_else(|| closest(&one.name, &words))
            .map(String::from);
    }
    found
}
