//! The declared names, and how an undeclared run of letters such as `βSI` is read as a product of them.

use super::names::{canonical, closest};
use super::token::{Kind, Token};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::Op;
use rustc_hash::FxHashMap;

/// What a name in a formula stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Symbol(usize),
    Time,
    Function(Op),
    Constant(f64),
}

/// Where a name stands, which decides whether `π`, `e` and the functions have their usual meaning.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub in_angle: bool,
    pub before_power: bool,
    pub before_bracket: bool,
}

/// Symbols are numbered in the order of declaration.
#[derive(Default)]
pub struct Scope {
    spellings: Vec<String>,
    numbers: FxHashMap<String, usize>,
    /// How many symbols, from the first, are compartments.
    pub compartments: usize,
}

impl Scope {
    pub fn find(&self, spelling: &str) -> Option<usize> {
        self.numbers.get(&canonical(spelling)).copied()
    }

    pub fn declare(&mut self, name: &Token) -> Result<usize> {
        let key = canonical(&name.text);
        if key == "t" || Op::function(&key).is_some() {
            return Err(Code::ReservedName.about(&name.text).at(name.span));
        }
        self.numbers.insert(key, self.spellings.len());
        self.spellings.push(name.text.clone());
        Ok(self.spellings.len() - 1)
    }

    pub fn compartment(&self, name: &Token) -> Result<usize> {
        self.find(&name.text)
            .filter(|&symbol| symbol < self.compartments)
            .ok_or_else(|| {
                Code::NotACompartment
                    .about(&name.text)
                    .at(name.span)
                    .suggest(self.similar(name, self.compartments))
            })
    }

    pub fn undefined(&self, name: &Token) -> Diagnostic {
        Code::UndefinedName
            .about(&name.text)
            .at(name.span)
            .suggest(self.similar(name, self.spellings.len()))
    }

    fn similar(&self, name: &Token, among_first: usize) -> Option<&str> {
        let candidates: Vec<&str> = self.spellings[..among_first]
            .iter()
            .map(String::as_str)
            .collect();
        closest(&name.text, &candidates)
    }

    fn meaning(&self, spelling: &str, position: Position) -> Option<Meaning> {
        let key = canonical(spelling);
        match key.as_str() {
            _ if self.numbers.contains_key(&key) => Some(Meaning::Symbol(self.numbers[&key])),
            "t" => Some(Meaning::Time),
            "π" if position.in_angle => Some(Meaning::Constant(std::f64::consts::PI)),
            "e" if position.before_power => Some(Meaning::Constant(std::f64::consts::E)),
            _ => Op::function(&key)
                .filter(|_| position.before_bracket)
                .map(Meaning::Function),
        }
    }

    /// The one or more names that a name token holds.
    pub fn resolve(&self, name: &Token, position: Position) -> Result<Vec<(Token, Meaning)>> {
        if let Some(meaning) = self.meaning(&name.text, position) {
            return Ok(vec![(name.clone(), meaning)]);
        }
        let key = canonical(&name.text);
        if Op::function(&key).is_some() {
            return Err(Code::FunctionNeedsBrackets.about(&name.text).at(name.span));
        }
        if key == "per" {
            return Err(Code::UnreadUnit.about(&name.text).at(name.span));
        }
        // A forgotten "beta" is not b e t a, and "tan" is not t a n.
        let is_word = key.chars().count() == 1
            || (position.before_bracket && OTHER_FUNCTIONS.contains(&key.as_str()));
        let mut ways = if is_word {
            Vec::new()
        } else {
            self.factorings(name, position)
        };
        match ways.len() {
            0 if position.before_bracket
                && key.len() > 2
                && key.is_ascii()
                && self.similar(name, self.spellings.len()).is_none() =>
            {
                Err(Code::UnknownFunction.about(&name.text).at(name.span))
            }
            0 => Err(self.undefined(&self.missing_factor(name, position))),
            1 => Ok(ways.remove(0)),
            _ => {
                let [first, second] = [0, 1].map(|i| {
                    ways[i]
                        .iter()
                        .map(|(piece, _)| piece.text.as_str())
                        .collect::<Vec<_>>()
                        .join(" ")
                });
                Err(Code::AmbiguousProduct
                    .about(&name.text)
                    .at(name.span)
                    .text("first", &first)
                    .text("second", &second))
            }
        }
    }

    /// Up to two ways to cut `name` into known names.
    fn factorings(&self, name: &Token, position: Position) -> Vec<Vec<(Token, Meaning)>> {
        let cuts: Vec<usize> = name
            .text
            .char_indices()
            .map(|(at, _)| at)
            .chain([name.text.len()])
            .collect();
        let last = cuts.len() - 1;
        let inner = Position {
            in_angle: position.in_angle,
            ..Position::default()
        };
        // For each cut, the ways to read everything before it, as lists of (start, end, meaning).
        let mut ways: Vec<Vec<Vec<(usize, usize, Meaning)>>> = vec![Vec::new(); cuts.len()];
        ways[0].push(Vec::new());
        for end in 1..=last {
            let (before, here) = ways.split_at_mut(end);
            for (start, prefixes) in before
                .iter()
                .enumerate()
                .filter(|(_, prefixes)| !prefixes.is_empty())
            {
                let piece = &name.text[cuts[start]..cuts[end]];
                if let Some(meaning) =
                    self.meaning(piece, if end == last { position } else { inner })
                {
                    let room = 2 - here[0].len();
                    here[0].extend(
                        prefixes
                            .iter()
                            .take(room)
                            .map(|prefix| [&prefix[..], &[(start, end, meaning)]].concat()),
                    );
                }
            }
        }
        let token = |&(start, end, meaning): &(usize, usize, Meaning)| {
            (
                name.piece(Kind::Name, start, &name.text[cuts[start]..cuts[end]]),
                meaning,
            )
        };
        ways[last]
            .iter()
            .map(|way| way.iter().map(token).collect())
            .collect()
    }

    /// In `γI` with only `I` declared, the name to complain of is `γ`.
    fn missing_factor(&self, name: &Token, position: Position) -> Token {
        let factor = name.text.char_indices().skip(1).find_map(|(at, _)| {
            let (head, tail) = name.text.split_at(at);
            let key = canonical(head);
            let is_greek = !key.starts_with(|c: char| c.is_ascii())
                && key.chars().filter(|c| c.is_alphabetic()).count() == 1;
            let is_missing = is_greek && !key.ends_with('_') && self.find(head).is_none();
            (is_missing
                && !self
                    .factorings(&name.piece(Kind::Name, 0, tail), position)
                    .is_empty())
            .then_some(head)
        });
        name.piece(Kind::Name, 0, factor.unwrap_or(&name.text))
    }
}

/// Functions that the language lacks, and whose letters could otherwise pass for a product.
const OTHER_FUNCTIONS: [&str; 11] = [
    "tan",
    "atan",
    "sinh",
    "cosh",
    "sign",
    "ceil",
    "floor",
    "round",
    "mod",
    "pow",
    "heaviside",
];
