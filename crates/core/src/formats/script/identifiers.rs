//! Identifiers that are safe in a script: ASCII, distinct, and none that the language or the script
//! itself uses.

use crate::base::spelling::{ascii_name, canonical};
use crate::language::SymbolKind;
use crate::solvers::CompiledModel;
use rustc_hash::FxHashMap;

/// The words that no dialect may give to a user's name.
const RESERVED_EVERYWHERE: &str = "t y rates stage changed times states start run options";
/// MATLAB allows 63 characters, and this leaves room for a suffix.
const LONGEST: usize = 40;

/// What a symbol is called in a script.
pub struct Identifiers {
    pub plain: String,
    /// That of its value at the start. A parameter has the same for both.
    pub initial: String,
    /// That of the value which a change is about to give it.
    pub new: String,
    /// That of the flag which says that a change has set it.
    pub is_set: String,
    /// That of the function which gives it at an earlier time.
    pub at: String,
}

/// The identifiers of each symbol. `reserved` lists the words to avoid, with spaces between.
pub fn identifiers(model: &CompiledModel, reserved: &str) -> Vec<Identifiers> {
    let words = RESERVED_EVERYWHERE.split(' ').chain(reserved.split(' '));
    let mut taken: FxHashMap<String, usize> = words.map(|word| (word.to_owned(), 0)).collect();

    // The user's own names have the first choice.
    let mut plain_names = Vec::new();
    for symbol in &model.symbols {
        plain_names.push(claim(&mut taken, &ascii(&symbol.name)));
    }
    let mut identifiers = Vec::new();
    for (symbol, plain) in model.symbols.iter().zip(plain_names) {
        let stem = ascii(&symbol.name);
        let mut with = |suffix: &str| claim(&mut taken, &format!("{stem}_{suffix}"));
        let initial = if symbol.kind == SymbolKind::Parameter {
            plain.clone()
        } else {
            with("init")
        };
        identifiers.push(Identifiers {
            plain,
            initial,
            new: with("new"),
            is_set: with("is_set"),
            at: with("at"),
        });
    }
    identifiers
}

/// Takes `wanted`, or else the first of `wanted_`, `wanted_2`, … that is free. The later ones are
/// numbered because two underscores in a row make a subscript in Maple.
///
/// `taken` counts the tries for each word, so that many names that are cut alike take no longer.
fn claim(taken: &mut FxHashMap<String, usize>, wanted: &str) -> String {
    let mut identifier = wanted.to_owned();
    let mut tries = taken.get(wanted).copied().unwrap_or(0);
    while taken.contains_key(&identifier) {
        tries += 1;
        identifier = match tries {
            1 => format!("{wanted}_"),
            _ => format!("{wanted}_{tries}"),
        };
    }
    taken.insert(identifier.clone(), 0);
    taken.insert(wanted.to_owned(), tries);
    identifier
}

/// A name with its Greek letters spelled out, and any other letter given by its code point. Its
/// groups follow after underscores: `I[65+, Jawa Barat]` is `I_65plus_Jawa_Barat`.
pub fn ascii(spelling: &str) -> String {
    let mut ascii = String::new();
    for c in canonical(spelling).chars() {
        match c {
            '[' | ',' | ' ' | '-' if !ascii.ends_with('_') => ascii.push('_'),
            '+' => ascii += "plus",
            '<' | '≤' => ascii += "under",
            '>' | '≥' => ascii += "over",
            _ if c.is_ascii_alphanumeric() || c == '_' => ascii.push(c),
            _ if c.is_ascii() => {}
            _ => {
                let word = ascii_name(&c.to_string());
                if word.is_ascii() {
                    ascii += &word;
                } else {
                    ascii += &format!("u{:X}", c as u32);
                }
            }
        }
    }
    ascii.truncate(LONGEST);
    ascii
}
