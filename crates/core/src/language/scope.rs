//! The symbol table. It takes the declared names, and gives the number of a name in any spelling,
//! or the error for one that is not declared.

use super::suggestions::closest;
use super::syntax::{Declaration, DeclarationKind, Name};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::spelling::canonical;
use rustc_hash::FxHashMap;

/// Symbols are numbered in the order of their declaration, with the compartments first.
#[derive(Default)]
pub struct Scope {
    /// Each symbol as its declaration spells it.
    spellings: Vec<String>,
    /// By canonical spelling.
    numbers: FxHashMap<String, usize>,
    /// The same by the spelling of the declaration. Most uses repeat it, and so are found without
    /// the work of making them canonical.
    numbers_as_declared: FxHashMap<String, usize>,
    compartments: usize,
}

impl Scope {
    /// Adds a symbol. If its name is taken, it gives the earlier symbol and adds nothing.
    pub fn declare(&mut self, declaration: &Declaration) -> Option<usize> {
        let spelling = &declaration.name.spelling;
        if let Some(&earlier) = self.numbers_as_declared.get(spelling.as_str()) {
            return Some(earlier);
        }
        let key = canonical(spelling);
        if let Some(&earlier) = self.numbers.get(key.as_str()) {
            return Some(earlier);
        }

        let symbol = self.spellings.len();
        self.numbers.insert(key, symbol);
        self.numbers_as_declared.insert(spelling.clone(), symbol);
        self.spellings.push(spelling.clone());
        if declaration.kind != DeclarationKind::Value {
            self.compartments += 1;
        }
        None
    }

    /// The number of compartments.
    pub fn compartments(&self) -> usize {
        self.compartments
    }

    pub fn is_compartment(&self, symbol: usize) -> bool {
        symbol < self.compartments
    }

    pub fn find(&self, spelling: &str) -> Option<usize> {
        self.numbers_as_declared
            .get(spelling)
            .or_else(|| self.numbers.get(canonical(spelling).as_str()))
            .copied()
    }

    pub fn find_compartment(&self, spelling: &str) -> Option<usize> {
        self.find(spelling)
            .filter(|&symbol| self.is_compartment(symbol))
    }

    /// The symbol of this name, or the error that there is none.
    pub fn symbol(&self, name: &Name) -> Result<usize> {
        self.find(&name.spelling)
            .ok_or_else(|| self.undefined(name))
    }

    /// The compartment of this name, or the error that there is none.
    pub fn compartment(&self, name: &Name) -> Result<usize> {
        self.find_compartment(&name.spelling).ok_or_else(|| {
            let compartments = &self.spellings[..self.compartments];
            name.error(Code::NotACompartment)
                .suggest(closest_among(&name.spelling, compartments))
        })
    }

    /// The error for a name that is not declared.
    pub fn undefined(&self, name: &Name) -> Diagnostic {
        name.error(Code::UndefinedName)
            .suggest(self.similar(&name.spelling))
    }

    /// The declared name that `spelling` was most likely meant to be.
    pub fn similar(&self, spelling: &str) -> Option<&str> {
        closest_among(spelling, &self.spellings)
    }

    /// The number of each symbol, by its canonical spelling.
    pub fn into_numbers(self) -> FxHashMap<String, usize> {
        self.numbers
    }
}

fn closest_among<'a>(wrong: &str, spellings: &'a [String]) -> Option<&'a str> {
    let candidates: Vec<&str> = spellings.iter().map(String::as_str).collect();
    closest(wrong, &candidates)
}
