//! Identifiers that are safe in a script: ASCII, distinct, and none that the language or the script
//! itself uses.

use crate::base::spelling::{ascii_name, canonical};
use crate::language::SymbolKind;
use crate::solvers::CompiledModel;
use rustc_hash::FxHashSet;

/// The words that no dialect may give to a user's name.
const RESERVED_EVERYWHERE: &str = "t y rates stage changed times states start run options";
/// MATLAB allows 63 characters, and this leaves room for a suffix.
const LONGEST: usize = 40;

/// What a symbol is called in a script.
pub struct Identifiers {
    pub plain: String,
    /// That of its value at the start. A parameter has the same for both.
    pub initial: String,
}

/// The identifiers of each symbol. `reserved` lists the words to avoid, with spaces between.
pub fn identifiers(model: &CompiledModel, reserved: &str) -> Vec<Identifiers> {
    let words = RESERVED_EVERYWHERE.split(' ').chain(reserved.split(' '));
    let mut taken: FxHashSet<String> = words.map(String::from).collect();

    // The user's own names have the first choice.
    let mut plain_names = Vec::new();
    for symbol in &model.symbols {
        plain_names.push(claim(&mut taken, &ascii(&symbol.name)));
    }
    let mut identifiers = Vec::new();
    for (symbol, plain) in model.symbols.iter().zip(plain_names) {
        let initial = if symbol.kind == SymbolKind::Parameter {
            plain.clone()
        } else {
            claim(&mut taken, &format!("{}_init", ascii(&symbol.name)))
        };
        identifiers.push(Identifiers { plain, initial });
    }
    identifiers
}

/// Takes `wanted`, or else the first of `wanted_`, `wanted_2`, … that is free. The later ones are
/// numbered because two underscores in a row make a subscript in Maple.
fn claim(taken: &mut FxHashSet<String>, wanted: &str) -> String {
    let mut identifier = wanted.to_owned();
    let mut tries = 0;
    while !taken.insert(identifier.clone()) {
        tries += 1;
        identifier = match tries {
            1 => format!("{wanted}_"),
            _ => format!("{wanted}_{tries}"),
        };
    }
    identifier
}

/// A name with its Greek letters spelled out, and any other letter given by its code point.
fn ascii(spelling: &str) -> String {
    let mut ascii = String::new();
    for c in canonical(spelling).chars() {
        if c.is_ascii() {
            ascii.push(c);
            continue;
        }
        let word = ascii_name(&c.to_string());
        if word.is_ascii() {
            ascii += &word;
        } else {
            ascii += &format!("u{:X}", c as u32);
        }
    }
    ascii.truncate(LONGEST);
    ascii
}
