//! Quick fixes. It takes a text, and gives the names that it uses and does not define, each with
//! the name of which it is a misspelling, if there is one.
//!
//! Reading stops at the first undefined name, and a new name changes how a run of letters is cut.
//! So each name that is found gets a definition, and the text is read again.

use crate::base::diagnostic::{Argument, Code, Diagnostic};
use crate::base::spelling::{ascii_name, canonical};
use crate::language::model::{CheckedModel, symbols_in};
use crate::language::suggestions::closest;
use serde::Serialize;

/// The bytes of text that one search may read in all, so that it keeps up with typing.
const READING_BUDGET: usize = 2_000_000;
/// What each reading costs besides its text, in bytes. It caps a search at a hundred names.
const READING_OVERHEAD: usize = 20_000;
/// A name with this many letters is a word, in which a typing error is likelier than a subscript.
const SHORTEST_WORD: usize = 4;

/// A name that the text uses and does not define.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Undefined {
    /// The name as it is typed.
    pub name: String,
    /// Where it first stands.
    pub line: u32,
    /// Its column there.
    pub column: u32,
    /// The name that it misspells. Without one, it is a parameter that still needs a value.
    pub meant: Option<String>,
}

/// The names that the text uses and does not define, in the order of their first use.
pub fn undefined_names(text: &str) -> Vec<Undefined> {
    let mut completed = text.to_owned();
    let mut found: Vec<Undefined> = Vec::new();
    loop {
        let error = match CheckedModel::parse(&completed) {
            Ok(model) => {
                suggest_from(&model, &mut found);
                return found;
            }
            Err(error) => error,
        };
        let Some(undefined) = undefined_in(&error) else {
            return found;
        };

        let is_repeated = found.iter().any(|known| known.name == undefined.name);
        let most_readings = READING_BUDGET / (completed.len() + READING_OVERHEAD);
        if is_repeated || found.len() > most_readings {
            return found;
        }

        completed += &format!("\n{} = 1", undefined.name);
        found.push(undefined);
    }
}

/// The name that an error reports as undefined, if it is such an error.
fn undefined_in(error: &Diagnostic) -> Option<Undefined> {
    let arguments = error.arguments();
    let name = match arguments.get("name") {
        Some(Argument::Text(name)) if error.is(Code::UndefinedName) => name,
        _ => return None,
    };

    let suggestion = arguments.get("suggestion").map(ToString::to_string);
    Some(Undefined {
        name: name.clone(),
        line: error.line().unwrap_or(0),
        column: error.column().unwrap_or(0),
        meant: suggestion.filter(|meant| is_misspelling(name, meant)),
    })
}

/// Finds what more of the names were meant to be, now that the completed `model` is known.
fn suggest_from(model: &CheckedModel, found: &mut [Undefined]) {
    // A value that is defined and never used is very likely what a similar name was meant to be.
    let unused = unused_values(model);

    for undefined in found {
        if undefined.meant.is_some() {
            continue;
        }

        let name = &undefined.name;
        let corrections: Vec<&str> = model
            .symbols
            .iter()
            .map(|symbol| symbol.name.as_str())
            .filter(|other| is_misspelling(name, other) && !is_misspelling(other, name))
            .collect();
        let meant = closest(name, &unused).or_else(|| closest(name, &corrections));
        undefined.meant = meant.map(String::from);
    }
}

/// The parameters and named quantities that no equation or definition reads.
fn unused_values(model: &CheckedModel) -> Vec<&str> {
    let mut formulas = Vec::new();
    for symbol in &model.symbols {
        formulas.push(symbol.typed);
        formulas.push(symbol.start.typed);
    }

    let mut is_used = vec![false; model.symbols.len()];
    for symbol in symbols_in(&model.graph, &formulas) {
        is_used[symbol] = true;
    }

    (model.size()..model.symbols.len())
        .filter(|&symbol| !is_used[symbol])
        .map(|symbol| model.name(symbol))
        .collect()
}

/// Whether one name is another misspelt, as gama is gamma; and not a name of its own, as beta2 is
/// beside beta1, or eta beside beta.
fn is_misspelling(wrong: &str, right: &str) -> bool {
    let wrong_letters = ascii_name(wrong).to_lowercase();
    let right_letters = ascii_name(right).to_lowercase();

    // muh misspells mu_h, but names that differ only in case are often both meant.
    if wrong_letters.replace('_', "") == right_letters.replace('_', "") {
        return wrong_letters != right_letters;
    }

    let wrong_stem = stem(&wrong_letters);
    let right_stem = stem(&right_letters);
    let are_words = wrong_stem.len() + 1 >= SHORTEST_WORD && right_stem.len() >= SHORTEST_WORD;
    if is_greek(wrong) || !are_words {
        return false;
    }

    // A last letter that differs is a subscript, unless it was dropped from a Greek letter's name.
    let pairs = wrong_stem.chars().zip(right_stem.chars());
    let shared = pairs.take_while(|(a, b)| a == b).count();
    let differs_only_at_end = shared + 1 >= wrong_stem.len().max(right_stem.len());
    let is_cut_short = is_greek(right) && shared == wrong_stem.len();
    !differs_only_at_end || is_cut_short
}

/// The letters before the first digit or underscore.
fn stem(name: &str) -> &str {
    let end = name.find(|c: char| !c.is_alphabetic());
    &name[..end.unwrap_or(name.len())]
}

fn is_greek(name: &str) -> bool {
    !canonical(name).is_ascii()
}
