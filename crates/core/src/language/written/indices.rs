//! Indexed names in trees of notation: which symbol one stands for, and the substitution of one
//! index for another.
//!
//! An index is a name that is no symbol. Where a line `groups` has too few, more are made with
//! primes: a′, a′′.

use crate::base::expr::Var;
use crate::base::notation::{Mark, Name, Term, Tree};
use crate::base::spelling::canonical;
use crate::language::model::{CheckedModel, Family};

const PRIME: char = '′';

/// Indices, each with the place of one group in its set.
pub type Binding = Vec<(String, usize)>;
/// Names that are no symbols, each with what replaces it.
pub type Substitution = Vec<(String, Tree)>;

/// What stands at one place in the brackets of a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Slot<'t> {
    /// An index and what is added to it, as in k - 1.
    Index(&'t str, i64),
    Group(&'t str),
}

impl<'t> Slot<'t> {
    pub fn of(tree: &'t Tree) -> Option<Self> {
        if let Tree::Group { name } | Tree::Number { digits: name } = tree {
            return Some(Self::Group(name));
        }
        if let Tree::Name(name) = tree {
            return Some(Self::Index(&name.spelling, 0));
        }
        if let Tree::Sum { terms } = tree
            && let [first, second] = &terms[..]
            && let (Tree::Name(name), Tree::Number { digits }) = (&first.tree, &second.tree)
        {
            let size: i64 = digits.parse().ok()?;
            let offset = if second.minus { -size } else { size };
            return Some(Self::Index(&name.spelling, offset));
        }
        None
    }

    pub fn tree(self) -> Tree {
        match self {
            Self::Index(index, 0) => letter(index),
            Self::Index(index, offset) => {
                let shift = Term {
                    minus: offset < 0,
                    tree: Tree::whole(offset.unsigned_abs().into()),
                };
                Tree::sum(vec![Term::added(letter(index)), shift])
            }
            Self::Group(name) if name.chars().all(|c| c.is_ascii_digit()) => Tree::Number {
                digits: name.to_owned(),
            },
            Self::Group(name) => Tree::Group {
                name: name.to_owned(),
            },
        }
    }
}

/// An index, or any other name that is no symbol.
pub fn letter(spelling: &str) -> Tree {
    Tree::Name(Name::free(spelling, Mark::Plain))
}

/// What stands in the brackets of a name. A plain name has none.
pub fn slots_of(name: &Tree) -> &[Tree] {
    if let Tree::Indexed { indices, .. } = name {
        indices
    } else {
        &[]
    }
}

/// Where a symbol stands in its family.
#[derive(Clone)]
struct Membership {
    family: usize,
    /// The place of each of its groups.
    places: Vec<usize>,
}

/// A model's indices and families.
pub struct Indices<'m> {
    pub model: &'m CheckedModel,
    /// By symbol.
    memberships: Vec<Option<Membership>>,
}

impl<'m> Indices<'m> {
    pub fn new(model: &'m CheckedModel) -> Self {
        let mut memberships = vec![None; model.symbols.len()];
        for (number, family) in model.families.iter().enumerate() {
            for (mut rest, symbol) in family.symbols.iter().enumerate() {
                let mut places = vec![0; family.sets.len()];
                for (place, &set) in places.iter_mut().zip(&family.sets).rev() {
                    let count = model.group_sets[set].groups.len();
                    *place = rest % count;
                    rest /= count;
                }
                if let &Some(symbol) = symbol {
                    let family = number;
                    memberships[symbol] = Some(Membership { family, places });
                }
            }
        }
        Self { model, memberships }
    }

    pub fn groups(&self, set: usize) -> &'m [String] {
        &self.model.group_sets[set].groups
    }

    /// The set that an index runs over.
    pub fn set_of(&self, index: &str) -> Option<usize> {
        let index = index.trim_end_matches(PRIME);
        let mut sets = self.model.group_sets.iter();
        sets.position(|set| set.indices.iter().any(|own| own == index))
    }

    /// The spelling that the line `groups` gives an index. None if `word` is no index.
    pub fn index_spelled(&self, word: &str) -> Option<&'m str> {
        let wanted = canonical(word);
        let mut all = self.model.group_sets.iter().flat_map(|set| &set.indices);
        all.find(|index| canonical(index) == wanted)
            .map(|index| &index[..])
    }

    /// An index over a set that is not among those `taken`.
    pub fn fresh_index(&self, set: usize, taken: &[String]) -> String {
        let own = &self.model.group_sets[set].indices;
        let mut index = own
            .iter()
            .find(|one| !taken.contains(one))
            .unwrap_or(&own[0])
            .clone();
        while taken.contains(&index) {
            index.push(PRIME);
        }
        index
    }

    /// The family of an indexed name.
    pub fn family_of(&self, name: &Tree) -> Option<&'m Family> {
        let Tree::Indexed { family, indices } = name else {
            return None;
        };
        let Tree::Name(Name { spelling, .. }) = &**family else {
            return None;
        };
        let is_it = |one: &&Family| one.name == *spelling && one.sets.len() == indices.len();
        self.model.families.iter().find(is_it)
    }

    /// The family that a symbol belongs to.
    pub fn family_with(&self, symbol: usize) -> Option<&'m Family> {
        let membership = self.memberships[symbol].as_ref()?;
        Some(&self.model.families[membership.family])
    }

    /// A symbol for which all the members of its family stand: the first of them.
    pub fn first_of_family(&self, symbol: usize) -> usize {
        let first = |family: &Family| family.symbols.iter().flatten().next().copied();
        self.family_with(symbol).and_then(first).unwrap_or(symbol)
    }

    /// The place of each of a symbol's groups.
    pub fn places(&self, symbol: usize) -> &[usize] {
        self.memberships[symbol]
            .as_ref()
            .map_or(&[], |one| &one.places)
    }

    /// Every symbol of a name's family, or the symbol of a plain name.
    pub fn relatives(&self, name: &Tree) -> Vec<usize> {
        match self.family_of(name) {
            Some(family) => family.symbols.iter().flatten().copied().collect(),
            None => self.symbol(name, &[]).into_iter().collect(),
        }
    }

    /// The place in `set` of the group that a slot stands for.
    pub fn place(&self, slot: &Tree, set: usize, binding: &[(String, usize)]) -> Option<usize> {
        let groups = self.groups(set);
        match Slot::of(slot)? {
            Slot::Group(name) => groups.iter().position(|group| group == name),
            Slot::Index(index, offset) => {
                let (_, place) = binding.iter().rev().find(|(own, _)| own == index)?;
                let shifted = place.checked_add_signed(offset.try_into().ok()?)?;
                (shifted < groups.len()).then_some(shifted)
            }
        }
    }

    /// The symbol that a name stands for.
    pub fn symbol(&self, name: &Tree, binding: &[(String, usize)]) -> Option<usize> {
        if let Tree::Name(name) = name {
            return name.symbol;
        }
        let family = self.family_of(name)?;
        let mut number = 0;
        for (slot, &set) in slots_of(name).iter().zip(&family.sets) {
            number = number * self.groups(set).len() + self.place(slot, set, binding)?;
        }
        family.symbols[number]
    }

    /// Extends `binding` so that `name` stands for `symbol`, which is of its family. None if it
    /// cannot.
    pub fn bind(&self, name: &Tree, symbol: usize, mut binding: Binding) -> Option<Binding> {
        for (slot, &place) in slots_of(name).iter().zip(self.places(symbol)) {
            if let Slot::Index(index, offset) = Slot::of(slot)?
                && binding.iter().all(|(own, _)| own != index)
            {
                let own = place.checked_add_signed((-offset).try_into().ok()?)?;
                binding.push((index.to_owned(), own));
            }
        }
        (self.symbol(name, &binding)? == symbol).then_some(binding)
    }

    /// The group at a place of the set that an index runs over.
    pub fn group(&self, index: &str, place: usize) -> Tree {
        let name = self
            .set_of(index)
            .and_then(|set| self.groups(set).get(place));
        name.map_or(Tree::Omitted, |name| Slot::Group(name).tree())
    }

    /// A slot of `set`, moved along by `offset`. None if it is a group, and has no such neighbour.
    pub fn shifted(&self, slot: &Tree, set: usize, offset: i64) -> Option<Tree> {
        Some(match Slot::of(slot)? {
            Slot::Index(index, own) => Slot::Index(index, own + offset).tree(),
            Slot::Group(_) => {
                let place = self.place(slot, set, &[])?;
                let shifted = place.checked_add_signed(offset.try_into().ok()?)?;
                Slot::Group(self.groups(set).get(shifted)?).tree()
            }
        })
    }

    /// The indices that a tree reads and does not sum over, in the order in which it reads them.
    pub fn free_indices(&self, tree: &Tree) -> Vec<String> {
        if let Tree::Name(name) = tree {
            let is_index = name.symbol.is_none() && self.set_of(&name.spelling).is_some();
            return is_index
                .then(|| name.spelling.clone())
                .into_iter()
                .collect();
        }
        let mut free = Vec::new();
        let is_indexed = matches!(tree, Tree::Indexed { .. });
        for part in tree.parts().into_iter().skip(usize::from(is_indexed)) {
            for index in self.free_indices(part) {
                if !free.contains(&index) {
                    free.push(index);
                }
            }
        }
        if let Tree::Summation { indices, .. } = tree {
            free.retain(|index| !indices.contains(&letter(index)));
        }
        free
    }

    /// Replaces some names all at once. A sum takes another index where it would capture one.
    pub fn substituted(&self, tree: &Tree, substitution: &[(String, Tree)]) -> Tree {
        let replacement = |spelling: &str| {
            let found = substitution.iter().rev().find(|(own, _)| own == spelling);
            found.map(|(_, tree)| tree)
        };
        if let Tree::Name(name) = tree
            && name.symbol.is_none()
        {
            return replacement(&name.spelling).unwrap_or(tree).clone();
        }
        if let Tree::Indexed { family, indices } = tree {
            let changed = |slot: &Tree| {
                let Slot::Index(index, offset) = Slot::of(slot)? else {
                    return None;
                };
                let shifted = self.shifted(replacement(index)?, self.set_of(index)?, offset);
                Some(shifted.unwrap_or(Tree::Omitted))
            };
            let slots = indices.iter();
            return Tree::Indexed {
                family: family.clone(),
                indices: slots
                    .map(|slot| changed(slot).unwrap_or(slot.clone()))
                    .collect(),
            };
        }
        if let Tree::Summation { indices, body } = tree {
            let mut taken = Vec::new();
            for index in self.free_indices(tree) {
                taken.extend(self.free_indices(replacement(&index).unwrap_or(&letter(&index))));
            }
            for (name, argument) in substitution {
                if self.set_of(name).is_none() {
                    taken.extend(self.free_indices(argument));
                }
            }
            let renamed = self.renamed(indices, &taken);
            let body = self.substituted(body, &[substitution, &renamed].concat());
            return Tree::summation(renamed.into_iter().map(|(_, new)| new).collect(), body);
        }
        tree.with_parts(&|part| self.substituted(part, substitution))
    }

    /// Each of some indices with itself, or with another of its set if it is `taken`.
    pub fn renamed(&self, indices: &[Tree], taken: &[String]) -> Substitution {
        let mut taken = taken.to_vec();
        let mut renamed = Vec::new();
        for index in indices.iter().flat_map(|index| self.free_indices(index)) {
            let new = match self.set_of(&index) {
                Some(set) if taken.contains(&index) => self.fresh_index(set, &taken),
                Some(_) | None => index.clone(),
            };
            renamed.push((index, letter(&new)));
            taken.push(new);
        }
        renamed
    }

    /// A name that stands for each of some symbols of one family. It has a group wherever they
    /// share one, and elsewhere an index.
    pub fn name_for(&self, symbols: &[usize]) -> Tree {
        let first = symbols[0];
        let Some(family) = self.family_with(first) else {
            return Tree::Name(self.model.notation(Var::State(first)));
        };
        let mut slots = Vec::new();
        let mut taken = Vec::new();
        for (position, &set) in family.sets.iter().enumerate() {
            let place = self.places(first)[position];
            if symbols
                .iter()
                .all(|&one| self.places(one)[position] == place)
            {
                slots.push(Slot::Group(&self.groups(set)[place]).tree());
                continue;
            }
            let index = self.fresh_index(set, &taken);
            slots.push(letter(&index));
            taken.push(index);
        }
        Tree::indexed(Name::free(&family.name, Mark::Plain), slots)
    }
}
