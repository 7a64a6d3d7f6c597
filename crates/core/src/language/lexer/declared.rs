//! What the lexer must know of the declarations to tell a list from a number. It takes the tokens
//! of all lines, and gives the indices and the functions that they declare.

use super::token::{Token, closing_bracket, items, joined, split};
use crate::base::spelling::canonical;
use crate::language::keywords::Keyword;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Declared {
    /// The number of groups of each index.
    indices: FxHashMap<String, usize>,
    /// The 65 of a group such as `65+`.
    open_ended: FxHashSet<String>,
    /// The number of parameters of each function.
    functions: FxHashMap<String, usize>,
}

impl Declared {
    pub fn new(lines: &[Vec<Token>]) -> Self {
        let mut indices = FxHashMap::default();
        let mut open_ended = FxHashSet::default();
        let mut functions = FxHashMap::default();
        for line in lines {
            if declares_groups(line) {
                let heading = line[1..].iter().take_while(|token| !token.is(':'));
                let names = heading.filter(|token| token.is_name());
                let count = count_groups(line);
                indices.extend(names.map(|name| (canonical(&name.text), count)));

                let text = joined(line, "");
                let groups = text.split([':', ',', ';']);
                open_ended
                    .extend(groups.filter_map(|group| Some(group.strip_suffix('+')?.to_owned())));
            }
            for item in items(line) {
                if let Some(parameters) = function_heading(item) {
                    functions.insert(canonical(&item[0].text), parameters.len());
                }
            }
        }
        Self {
            indices,
            open_ended,
            functions,
        }
    }

    pub fn has_groups(&self) -> bool {
        !self.indices.is_empty()
    }

    /// Whether `tokens` end in a heading such as `65+`, whose plus is no operator.
    pub fn ends_in_group(&self, tokens: &[Token]) -> bool {
        matches!(tokens, [.., age, plus]
            if plus.is('+') && !plus.follows_space && self.open_ended.contains(&age.text))
    }

    /// The number of parameters of the function with which a run of letters ends.
    pub fn parameters_of(&self, word: &str) -> Option<usize> {
        let mut tails = word.char_indices().map(|(start, _)| &word[start..]);
        tails.find_map(|tail| self.functions.get(&canonical(tail)).copied())
    }

    /// How many different indices stand in the left side with which `tokens` end.
    pub fn indices_before(&self, tokens: &[Token]) -> usize {
        self.sizes_before(tokens).len()
    }

    /// The number of groups of each of those indices.
    pub fn sizes_before(&self, tokens: &[Token]) -> Vec<usize> {
        let mut found: FxHashMap<&String, &usize> = FxHashMap::default();
        let mut depth = 0;
        for token in tokens.iter().rev() {
            depth -= token.depth_change();
            if depth == 0 && (token.separates() || token.is(':') || token.is('=')) {
                break;
            }
            if depth > 0 && token.is_name() {
                found.extend(self.indices.get_key_value(&canonical(&token.text)));
            }
        }
        found.into_values().copied().collect()
    }
}

/// How many groups a line `groups` has, if it is well formed.
fn count_groups(line: &[Token]) -> usize {
    let groups = split(line, ':').map_or(line, |sides| sides.after);
    if let [first, to, last] = groups
        && to.is_keyword(Keyword::To)
        && let (Ok(first), Ok(last)) = (first.text.parse::<usize>(), last.text.parse::<usize>())
    {
        return last.saturating_sub(first).saturating_add(1);
    }
    joined(groups, "").split_terminator([',', ';']).count()
}

/// Whether a statement begins as `groups a, b:` does.
pub fn declares_groups(tokens: &[Token]) -> bool {
    matches!(tokens, [word, index, next, ..] if word.is_keyword(Keyword::Groups)
        && index.is_name()
        && (next.is(':') || next.separates()))
}

/// The parameters, if an assignment begins as `f(x, y) =` does. `N(t) =` defines no function, and a
/// parameter may be written `I(t)`.
pub fn function_heading(tokens: &[Token]) -> Option<Vec<&Token>> {
    let left = split(tokens, '=')?.before;
    let [name, open, inside @ .., _] = left else {
        return None;
    };
    if !name.is_name() || !open.is('(') || closing_bracket(left, 1) + 1 != left.len() {
        return None;
    }

    let is_time = |token: &Token| canonical(&token.text) == "t";
    let mut parameters = Vec::new();
    for item in items(inside) {
        match item {
            [parameter] if parameter.is_name() => parameters.push(parameter),
            [parameter, _, t, _] if parameter.is_name() && item[1].opens() && is_time(t) => {
                parameters.push(parameter);
            }
            _ => return None,
        }
    }
    (!matches!(parameters[..], [only] if is_time(only))).then_some(parameters)
}
