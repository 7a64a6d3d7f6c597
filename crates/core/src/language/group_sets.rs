//! The lines `groups`. It takes a syntax tree, and gives its sets of groups, with the set of each
//! index and the place of each group.

use super::model::GroupSet;
use super::syntax::{Index, Name, StatementKind, SyntaxTree};
use crate::base::diagnostic::{Code, Result};
use crate::base::spelling::canonical;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most groups in all the lines together. Each line is short, and may stand for hundreds.
const MOST_GROUPS: usize = 20_000;

#[derive(Default)]
pub struct GroupSets {
    pub sets: Vec<GroupSet>,
    /// For each set, the place of each of its groups.
    places: Vec<FxHashMap<String, usize>>,
    /// For each set, whether all its groups are whole numbers.
    are_numbers: Vec<bool>,
    /// For each index, the number of its set. Indices are numbered in the order of the text.
    sets_of_indices: Vec<usize>,
    /// The number of each index, as it is declared and in its canonical spelling.
    numbers: FxHashMap<String, usize>,
    /// The groups of all the sets.
    names: FxHashSet<String>,
    /// Every run of letters and digits in a group.
    words: FxHashSet<String>,
}

impl GroupSets {
    pub fn new(tree: &SyntaxTree) -> Result<Self> {
        let mut all = Self::default();
        let mut indices: Vec<&Name> = Vec::new();
        let mut count = 0;
        for statement in &tree.statements {
            let StatementKind::Groups(line) = &statement.kind else {
                continue;
            };
            count += line.groups.len() + line.indices.len();
            if count > MOST_GROUPS {
                return Err(Code::TooManyGroups.beyond(MOST_GROUPS).at(statement.start));
            }

            for index in &line.indices {
                all.declare(index, &indices)?;
                indices.push(index);
            }
            all.add_set(&line.indices, &line.groups);
        }

        // `S[a]` could not be read if a were both.
        for index in indices {
            if all.is_group(&index.spelling) {
                return Err(index.error(Code::IndexIsGroup));
            }
        }
        Ok(all)
    }

    fn declare(&mut self, index: &Name, earlier: &[&Name]) -> Result<()> {
        let key = canonical(&index.spelling);
        if key == "t" {
            return Err(index.error(Code::ReservedName));
        }
        if let Some(other) = self.numbers.insert(key, earlier.len()) {
            let line = earlier[other].span.line;
            return Err(index.error(Code::DefinedTwice).number("other", line.into()));
        }
        self.numbers.insert(index.spelling.clone(), earlier.len());
        self.sets_of_indices.push(self.sets.len());
        Ok(())
    }

    fn add_set(&mut self, indices: &[Name], groups: &[String]) {
        for group in groups {
            let words = group.split(|c: char| !c.is_alphanumeric() && c != '_');
            self.names.insert(group.clone());
            self.words.extend(words.map(String::from));
        }
        self.are_numbers
            .push(groups.iter().all(|group| group.parse::<i64>().is_ok()));
        self.places.push(groups.iter().cloned().zip(0..).collect());
        self.sets.push(GroupSet {
            indices: indices.iter().map(|index| index.spelling.clone()).collect(),
            groups: groups.to_vec(),
        });
    }

    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// The number of the index with this name.
    pub fn index(&self, spelling: &str) -> Option<usize> {
        let number = self.numbers.get(spelling);
        number
            .or_else(|| self.numbers.get(&canonical(spelling)))
            .copied()
    }

    /// The set over which an index runs.
    pub fn set_of(&self, index: usize) -> usize {
        self.sets_of_indices[index]
    }

    /// The groups over which an index runs.
    pub fn groups_of(&self, index: usize) -> &[String] {
        &self.sets[self.set_of(index)].groups
    }

    /// Whether an index runs over whole numbers, and so is a number itself.
    pub fn is_numbered(&self, index: usize) -> bool {
        self.are_numbers[self.set_of(index)]
    }

    /// The indices of a sum.
    pub fn indices_named(&self, names: &[Name]) -> Vec<usize> {
        names
            .iter()
            .filter_map(|name| self.index(&name.spelling))
            .collect()
    }

    pub fn place(&self, set: usize, group: &str) -> Option<usize> {
        self.places[set].get(group).copied()
    }

    pub fn is_group(&self, spelling: &str) -> bool {
        self.names.contains(spelling)
    }

    pub fn has_word(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// The different indices among `items`, in their order.
    pub fn indices_in<'i>(&self, items: impl IntoIterator<Item = &'i Index>) -> Vec<usize> {
        let mut indices = Vec::new();
        for item in items {
            if let Some(index) = self.index(&item.word)
                && !indices.contains(&index)
            {
                indices.push(index);
            }
        }
        indices
    }
}
