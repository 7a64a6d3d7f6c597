//! The names in a formula. It takes the formula's tokens and the declared names, and gives the
//! tokens with each run of letters such as `βSI` cut into names, and with each name's meaning.

use super::context::{Context, Vocabulary};
use super::lints;
use super::source::name_of;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::Op;
use crate::base::spelling::{canonical, group_name};
use crate::language::keywords::Word;
use crate::language::lexer::{Token, TokenKind, closing_bracket, find_outside};
use crate::language::scope::Scope;
use crate::language::syntax::Constant;

/// Functions that the language lacks, and whose letters could otherwise pass for a product.
const UNSUPPORTED_FUNCTIONS: [&str; 11] = [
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
/// An unknown word before a bracket is taken for a function if it has this many letters.
const SHORTEST_FUNCTION: usize = 3;
/// Two ways to cut a run of letters are enough to show that it is ambiguous.
const MOST_FACTORINGS: usize = 2;

/// What a name in a formula stands for.
#[derive(Clone, Copy)]
pub enum Meaning {
    Compartment,
    /// A parameter or a named quantity.
    Value,
    Time,
    Function(Op),
    Constant(Constant),
    // Only the extended dialect has the following.
    Word(Word),
    /// A function that the model defines.
    OwnFunction,
    /// A parameter of the function whose body this is.
    Argument,
    /// An index or a group.
    Index,
}

/// The tokens of a formula, each name standing alone.
#[derive(Default)]
pub struct Resolved {
    pub tokens: Vec<Token>,
    /// One for each token; only a name has one.
    pub meanings: Vec<Option<Meaning>>,
    /// The tokens of the formula before this position have been added already.
    pub read: usize,
}

/// Where a name stands, which decides whether `π`, `e` and the functions have their usual meaning.
#[derive(Clone, Copy)]
#[expect(
    clippy::struct_excessive_bools,
    reason = "each is a fact of its own about the place"
)]
struct Position {
    /// Inside the brackets of `sin` or `cos`.
    is_in_angle: bool,
    is_before_power: bool,
    is_before_bracket: bool,
    /// Before a bracket with several items, which cannot be a factor.
    is_before_list: bool,
    /// In a formula with a comparison, where `or` is not o times r.
    is_in_condition: bool,
}

/// One name within a run of letters.
#[derive(Clone, Copy)]
struct Factor<'t> {
    text: &'t str,
    /// The characters before it in the run.
    offset: usize,
    meaning: Meaning,
}

pub fn resolve(formula: &[Token], context: Context) -> Result<Resolved> {
    let mut resolved = Resolved::default();
    // For each open bracket, whether it is part of an angle.
    let mut angles: Vec<bool> = Vec::new();
    let is_extended = context.extended().is_some();
    let is_in_condition = is_extended
        && formula
            .iter()
            .any(|token| token.compares() || token.is('='));

    for (at, token) in formula.iter().enumerate() {
        if at < resolved.read {
            continue;
        }
        let next = formula.get(at + 1);
        let is_in_angle = angles.last() == Some(&true);

        if token.is_name() {
            let is_before_bracket = next.is_some_and(Token::opens);
            let position = Position {
                is_in_angle,
                is_before_power: next.is_some_and(|next| next.is('^')),
                is_before_bracket,
                is_before_list: is_extended && is_before_bracket && holds_list(formula, at + 1),
                is_in_condition,
            };
            let pushed = resolved.push_word(token, next, position, context);
            if let Some(vocabulary) = context.extended()
                && !vocabulary.groups.is_empty()
                && next.is_some_and(|next| next.is('['))
            {
                resolved.push_indices(formula, at + 1, pushed, vocabulary)?;
            } else if let Err(error) = pushed {
                // The unknown i of S[i] is better explained as an index.
                let indexed = at.checked_sub(2).map(|name| &formula[name..]);
                return Err(indexed.and_then(lints::index).unwrap_or(error));
            }
            continue;
        }
        if token.is_label() && is_in_condition {
            let group = Token {
                text: group_name(&token.text),
                ..token.clone()
            };
            resolved.push(group, Some(Meaning::Index));
            continue;
        }

        if token.opens() {
            angles.push(is_in_angle || resolved.ends_in_trigonometric_function());
        } else if token.closes() {
            angles.pop();
        } else if token.is_number() {
            check_exponent(token, next, context.scope)?;
        }
        resolved.push(token.clone(), None);
    }
    Ok(resolved)
}

/// Whether the bracket at `open` holds several items.
fn holds_list(formula: &[Token], open: usize) -> bool {
    let inside = &formula[open + 1..closing_bracket(formula, open)];
    find_outside(inside, &Token::separates).is_some()
}

impl Resolved {
    pub fn push(&mut self, token: Token, meaning: Option<Meaning>) {
        self.tokens.push(token);
        self.meanings.push(meaning);
    }

    fn ends_in_trigonometric_function(&self) -> bool {
        matches!(
            self.meanings.last(),
            Some(Some(Meaning::Function(Op::Sin | Op::Cos)))
        )
    }

    /// Adds the one or more tokens that a run of letters holds.
    fn push_word(
        &mut self,
        word: &Token,
        next: Option<&Token>,
        position: Position,
        context: Context,
    ) -> Result<()> {
        if self.tokens.last().is_some_and(Token::is_number)
            && is_letter_x_for_times(word, next, context.scope)
        {
            let (letter, digits) = word.text.split_at(1);
            self.push(word.part(TokenKind::Sign('×'), 0, letter), None);
            if let Ok(number) = digits.parse::<u32>() {
                self.push(word.part(TokenKind::Number(number.into()), 1, digits), None);
            }
        } else if let Some(meaning) = meaning(&word.text, position, context) {
            self.push(word.clone(), Some(meaning));
        } else if let Some(vocabulary) = context.extended()
            && let Some(meaning) = meaning_of_whole(word, position, context, vocabulary)?
        {
            self.push(word.clone(), Some(meaning));
        } else {
            for factor in factors(word, position, context)? {
                let name = word.part(TokenKind::Name, factor.offset, factor.text);
                self.push(name, Some(factor.meaning));
            }
        }
        Ok(())
    }
}

/// Whether a word after a number is the x of `1,41 x 10^-7` or the x10 of `1,41x10^-7`. It is not
/// if the model has such a name.
fn is_letter_x_for_times(word: &Token, next: Option<&Token>, scope: &Scope) -> bool {
    let Some((letter @ ("x" | "X"), digits)) = word.text.split_at_checked(1) else {
        return false;
    };
    let precedes_ten = if digits.is_empty() {
        next.is_some_and(|next| next.text.starts_with("10"))
    } else {
        digits.starts_with("10") && digits.parse::<u32>().is_ok()
    };
    precedes_ten && scope.find(letter).is_none() && scope.find(&word.text).is_none()
}

/// Refuses `2E1` beside a compartment `E1`, and `2E-3I` beside a compartment `E`.
fn check_exponent(number: &Token, next: Option<&Token>, scope: &Scope) -> Result<()> {
    let Some(letter) = number.text.find(['e', 'E']) else {
        return Ok(());
    };

    let mut name = &number.text[letter..];
    if name.contains(['+', '-']) {
        // With a lower-case e, a small rate such as 2e-5S is the likelier reading.
        let precedes_name = next.is_some_and(|next| next.is_name() && !next.follows_space);
        if !precedes_name || !name.starts_with('E') {
            return Ok(());
        }
        name = "E";
    }

    match scope.find(name) {
        Some(_) => Err(number.error(Code::AmbiguousExponent).text("name", name)),
        None => Ok(()),
    }
}

/// The meaning of one name. The user's definition comes first.
fn meaning(spelling: &str, position: Position, context: Context) -> Option<Meaning> {
    if let Some(vocabulary) = context.extended()
        && !vocabulary.parameters.is_empty()
        && vocabulary.parameters.contains(&canonical(spelling))
    {
        return Some(Meaning::Argument);
    }

    let scope = context.scope;
    match scope.find(spelling) {
        Some(symbol) if scope.is_compartment(symbol) => return Some(Meaning::Compartment),
        Some(_) => return Some(Meaning::Value),
        None => {}
    }

    let key = canonical(spelling);
    if let Some(vocabulary) = context.extended()
        && position.is_before_bracket
    {
        if vocabulary.functions.contains(&key) {
            return Some(Meaning::OwnFunction);
        }
        // Before one item, a word such as `sum` may yet be a product.
        let is_function = |&word: &Word| {
            word == Word::Floor || (position.is_before_list && !word.is_connective())
        };
        if let Some(word) = Word::of(&key).filter(is_function) {
            return Some(Meaning::Word(word));
        }
    }

    match key.as_str() {
        "t" => Some(Meaning::Time),
        "π" if position.is_in_angle => Some(Meaning::Constant(Constant::Pi)),
        "e" if position.is_before_power => Some(Meaning::Constant(Constant::E)),
        _ if position.is_before_bracket => Op::function(&key).map(Meaning::Function),
        _ => None,
    }
}

/// The meaning that the extended dialect gives to a whole word, and to no part of one.
fn meaning_of_whole(
    word: &Token,
    position: Position,
    context: Context,
    vocabulary: &Vocabulary,
) -> Result<Option<Meaning>> {
    let key = canonical(&word.text);
    if vocabulary.groups.index(&key).is_some() {
        return Ok(Some(Meaning::Index));
    }
    if vocabulary.functions.contains(&key) {
        return Err(name_of(word).error(Code::FunctionNeedsBrackets));
    }

    let meaning = match Word::of(&key) {
        _ if vocabulary.groups.is_group(&word.text) => Meaning::Index,
        Some(known) if known.is_connective() => Meaning::Word(known),
        Some(known) if position.is_before_bracket => {
            let is_product =
                known != Word::Mod && !factorings(&word.text, position, context).is_empty();
            return Ok((!is_product).then_some(Meaning::Word(known)));
        }
        // `0.3 if t < 10 else 0.1`, as other languages write it.
        Some(Word::If)
            if position.is_in_condition && factorings(&word.text, position, context).is_empty() =>
        {
            return Err(name_of(word).error(Code::BadIf));
        }
        Some(_) | None => return Ok(None),
    };
    let is_product =
        !position.is_in_condition && !factorings(&word.text, position, context).is_empty();
    Ok((!is_product).then_some(meaning))
}

/// The names of which an unknown word is the product, if there is exactly one way to cut it.
fn factors<'t>(word: &'t Token, position: Position, context: Context) -> Result<Vec<Factor<'t>>> {
    let scope = context.scope;
    let error = |code: Code| name_of(word).error(code);
    let key = canonical(&word.text);
    if Op::function(&key).is_some() {
        return Err(error(Code::FunctionNeedsBrackets));
    }
    if key == "per" {
        return Err(error(Code::UnreadUnit));
    }

    // A forgotten "beta" is not b e t a, and "tan" is not t a n.
    let is_one_letter = key.chars().count() == 1;
    let is_function = position.is_before_bracket && UNSUPPORTED_FUNCTIONS.contains(&key.as_str());
    if !is_one_letter && !is_function {
        let mut ways = factorings(&word.text, position, context);
        if let [first, second] = &ways[..] {
            return Err(error(Code::AmbiguousProduct)
                .text("first", &with_spaces(first))
                .text("second", &with_spaces(second)));
        }
        if let Some(only) = ways.pop() {
            return Ok(only);
        }
    }

    let looks_like_function =
        position.is_before_bracket && key.is_ascii() && key.len() >= SHORTEST_FUNCTION;
    if looks_like_function && scope.similar(&word.text).is_none() {
        return Err(error(Code::UnknownFunction));
    }

    let missing = undefined_factor(&word.text, position, context);
    Err(scope.undefined(&name_of(&word.part(TokenKind::Name, 0, missing))))
}

fn with_spaces(factors: &[Factor]) -> String {
    let names: Vec<&str> = factors.iter().map(|factor| factor.text).collect();
    names.join(" ")
}

/// Up to two ways to cut a word into known names, by dynamic programming over its prefixes.
fn factorings<'t>(word: &'t str, position: Position, context: Context) -> Vec<Vec<Factor<'t>>> {
    // Only the last factor stands before what follows the word.
    let inner_position = Position {
        is_before_power: false,
        is_before_bracket: false,
        is_before_list: false,
        ..position
    };

    // For each number of characters, the ways to cut the prefix of that length.
    let mut ways: Vec<Vec<Vec<Factor>>> = vec![vec![Vec::new()]];
    for (last_start, last_letter) in word.char_indices() {
        let prefix = &word[..last_start + last_letter.len_utf8()];
        let is_whole = prefix.len() == word.len();
        let position = if is_whole { position } else { inner_position };

        let mut found = Vec::new();
        for (offset, (start, _)) in prefix.char_indices().enumerate() {
            let text = &prefix[start..];
            if !ways[offset].is_empty()
                && let Some(meaning) = meaning(text, position, context)
            {
                let last = Factor {
                    text,
                    offset,
                    meaning,
                };
                for before in ways[offset].iter().take(MOST_FACTORINGS - found.len()) {
                    let mut way = before.clone();
                    way.push(last);
                    found.push(way);
                }
            }
        }
        ways.push(found);
    }
    ways.pop().unwrap_or_default()
}

/// The part of an unknown word to report. In `γI` with only `I` declared, that is `γ`.
fn undefined_factor<'t>(word: &'t str, position: Position, context: Context) -> &'t str {
    for (cut, _) in word.char_indices().skip(1) {
        let (head, tail) = word.split_at(cut);
        let key = canonical(head);
        let is_greek_letter = !key.starts_with(|c: char| c.is_ascii())
            && key.chars().filter(|c| c.is_alphabetic()).count() == 1
            && !key.ends_with('_');

        if is_greek_letter
            && context.scope.find(head).is_none()
            && !factorings(tail, position, context).is_empty()
        {
            return head;
        }
    }
    word
}
