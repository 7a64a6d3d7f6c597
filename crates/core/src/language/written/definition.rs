//! A formula for some members of a family. It takes an indexed name and the symbols that it stands
//! for, and gives the range of each index, as a paper sets it beside an equation.

use super::indices::{Binding, Indices, letter};
use crate::base::notation::Tree;
use serde::Serialize;
use std::collections::BTreeSet;

/// A name, and the symbols that it stands for.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Members {
    pub name: Tree,
    /// An index that runs over all its groups has none.
    pub ranges: Vec<IndexRange>,
    #[serde(skip)]
    pub symbols: Vec<usize>,
}

/// The groups that an index runs over, or that several run over together.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct IndexRange {
    indices: Vec<Tree>,
    /// Each choice has a group for each index.
    included: Vec<Vec<Tree>>,
    /// The other choices, if they are fewer.
    excluded: Option<Vec<Vec<Tree>>>,
}

/// An equation, or the definition of some values.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Definition {
    pub left: Members,
    pub right: Tree,
}

impl Members {
    pub fn new(indices: &Indices, name: Tree, symbols: Vec<usize>) -> Self {
        let letters = indices.free_indices(&name);
        let mut choices = BTreeSet::new();
        for &symbol in &symbols {
            let binding = indices.bind(&name, symbol, Vec::new()).unwrap_or_default();
            choices.insert(binding.iter().map(|&(_, place)| place).collect::<Vec<_>>());
        }

        let mut along: Vec<BTreeSet<Vec<usize>>> = Vec::new();
        for position in 0..letters.len() {
            let places = choices.iter().filter_map(|choice| choice.get(position));
            along.push(places.map(|&place| vec![place]).collect());
        }
        let combinations = along
            .iter()
            .map(BTreeSet::len)
            .fold(1, usize::saturating_mul);

        let mut ranges = Vec::new();
        if combinations == choices.len() {
            for (index, choices) in letters.chunks(1).zip(&along) {
                ranges.extend(IndexRange::new(indices, index, choices));
            }
        } else {
            ranges.extend(IndexRange::new(indices, &letters, &choices));
        }
        Self {
            name,
            ranges,
            symbols,
        }
    }

    /// Each symbol, with the groups for which the name stands for it.
    pub fn bindings(&self, indices: &Indices) -> Vec<(usize, Binding)> {
        let bound = |&symbol: &usize| Some((symbol, indices.bind(&self.name, symbol, Vec::new())?));
        self.symbols.iter().filter_map(bound).collect()
    }
}

impl IndexRange {
    /// None if the `choices` are all that there are.
    fn new(indices: &Indices, letters: &[String], choices: &BTreeSet<Vec<usize>>) -> Option<Self> {
        let mut all = vec![Vec::new()];
        for index in letters {
            let count = indices.groups(indices.set_of(index)?).len();
            let extended =
                |start: Vec<usize>| (0..count).map(move |last| [&start[..], &[last]].concat());
            all = all.into_iter().flat_map(extended).collect();
        }
        let (included, excluded): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|choice| choices.contains(choice));

        let named = |choices: &[Vec<usize>]| {
            let groups = |choice: &Vec<usize>| {
                let pairs = letters.iter().zip(choice);
                pairs
                    .map(|(index, &place)| indices.group(index, place))
                    .collect()
            };
            choices.iter().map(groups).collect()
        };
        (!excluded.is_empty()).then(|| Self {
            indices: letters.iter().map(|index| letter(index)).collect(),
            included: named(&included),
            excluded: (excluded.len() < included.len()).then(|| named(&excluded)),
        })
    }
}
