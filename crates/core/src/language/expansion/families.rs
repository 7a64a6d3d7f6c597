//! The names that have indices. It takes the declarations of a syntax tree, and gives the set of
//! groups for each index of each name, and the member that a use of the name means.
//!
//! A member is found by the names of its groups. So an index over some of the groups may stand for
//! one over all of them.

use super::bindings::{Binding, choices, place_of};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::base::spelling::canonical;
use crate::language::group_sets::GroupSets;
use crate::language::syntax::{Declaration, Index, Name};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct NameFamily {
    /// As its first declaration spells it.
    pub name: String,
    pub sets: Vec<usize>,
    /// For each choice of groups, whether the model declares that member.
    pub is_declared: Vec<bool>,
}

/// A family's number, and that of a choice of its groups.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Member {
    pub family: usize,
    pub number: usize,
}

pub struct Families {
    pub groups: GroupSets,
    pub all: Vec<NameFamily>,
    /// By canonical spelling.
    numbers: FxHashMap<String, usize>,
    /// The names that are declared without indices. `N = sum(a, N[a])` makes N both.
    plain: FxHashSet<String>,
}

impl Families {
    pub fn new(groups: GroupSets, declarations: &[Declaration]) -> Result<Self> {
        let mut families = Self {
            groups,
            all: Vec::new(),
            numbers: FxHashMap::default(),
            plain: FxHashSet::default(),
        };

        let mut uses: Vec<Vec<&Name>> = Vec::new();
        for Declaration { name, .. } in declarations {
            let key = canonical(&name.spelling);
            if name.indices.is_empty() {
                families.plain.insert(key);
                continue;
            }
            let number = *families.numbers.entry(key).or_insert(uses.len());
            uses.resize(uses.len().max(number + 1), Vec::new());
            uses[number].push(name);
        }

        let mut members: usize = 0;
        for names in &uses {
            let sets = families.sets_of(names)?;
            let sizes = sets
                .iter()
                .map(|&set| families.groups.sets[set].groups.len());
            let size = sizes.fold(1, usize::saturating_mul);
            members = members.saturating_add(size);
            if members > limits::DEFINITIONS {
                return Err(Code::TooManyDefinitions
                    .beyond(limits::DEFINITIONS)
                    .at(names[0].span));
            }
            families.all.push(NameFamily {
                name: names[0].spelling.clone(),
                sets,
                is_declared: vec![false; size],
            });
        }

        for name in uses.into_iter().flatten() {
            for member in families.members(name)? {
                families.all[member.family].is_declared[member.number] = true;
            }
        }
        Ok(families)
    }

    /// For each index of a family, the smallest set with every group that its declarations name.
    fn sets_of(&self, names: &[&Name]) -> Result<Vec<usize>> {
        let first = names[0];
        if let Some(other) = names
            .iter()
            .find(|name| name.indices.len() != first.indices.len())
        {
            return Err(other
                .error(Code::WrongIndices)
                .text("text", &as_written(first)));
        }

        let groups = &self.groups;
        let mut sets = Vec::new();
        for position in 0..first.indices.len() {
            let mut candidates: Vec<usize> = (0..groups.sets.len()).collect();
            let mut mentioned = Vec::new();
            for name in names {
                let item = &name.indices[position];
                match groups.index(&item.word).map(|index| groups.set_of(index)) {
                    Some(set) if mentioned.contains(&set) => {}
                    Some(set) => {
                        mentioned.push(set);
                        let needed = &groups.sets[set].groups;
                        candidates.retain(|&other| {
                            needed
                                .iter()
                                .all(|group| groups.place(other, group).is_some())
                        });
                    }
                    None => {
                        let group = item_as_group(item);
                        candidates.retain(|&other| groups.place(other, &group).is_some());
                        if candidates.is_empty() {
                            return Err(unknown_group(name, item, &group));
                        }
                    }
                }
                if candidates.is_empty() {
                    return Err(name.error(Code::MixedGroups));
                }
            }
            let preference =
                |&set: &usize| (groups.sets[set].groups.len(), !mentioned.contains(&set));
            sets.extend(candidates.into_iter().min_by_key(preference));
        }
        Ok(sets)
    }

    pub fn find(&self, spelling: &str) -> Option<usize> {
        if self.all.is_empty() {
            return None;
        }
        self.numbers.get(&canonical(spelling)).copied()
    }

    /// The family that a name stands for as a whole, unless it is also a name of its own.
    pub fn whole(&self, name: &Name) -> Option<usize> {
        let family = self
            .find(&name.spelling)
            .filter(|_| name.indices.is_empty())?;
        (!self.plain.contains(&canonical(&name.spelling))).then_some(family)
    }

    /// The members that the model declares.
    pub fn declared(&self, family: usize) -> impl Iterator<Item = Member> {
        let is_declared = &self.all[family].is_declared;
        let numbers = (0..is_declared.len()).filter(|&number| is_declared[number]);
        numbers.map(move |number| Member { family, number })
    }

    /// The members that a name with indices stands for, under every choice of them.
    pub fn members(&self, name: &Name) -> Result<Vec<Member>> {
        let indices = self.groups.indices_in(&name.indices);
        let mut members = Vec::new();
        for bound in choices(&self.groups, &[], &indices) {
            members.extend(self.member(name, &bound)?);
        }
        if members.is_empty() {
            return Err(self.out_of_range(name, &[]));
        }
        Ok(members)
    }

    /// The member that a name with indices means. There is none if an index is out of range.
    pub fn member(&self, name: &Name, bound: &[Binding]) -> Result<Option<Member>> {
        let Some(family) = self.find(&name.spelling) else {
            return Err(name.error(Code::HasNoIndex));
        };
        let sets = &self.all[family].sets;
        if sets.len() != name.indices.len() {
            return Err(self.wrong_indices(name, family));
        }

        let mut number = 0;
        for (item, &set) in name.indices.iter().zip(sets) {
            let Some(place) = self.place(name, item, set, bound)? else {
                return Ok(None);
            };
            number = number * self.groups.sets[set].groups.len() + place;
        }
        Ok(Some(Member { family, number }))
    }

    /// The place in `set` that an `item` in the brackets of `name` means.
    fn place(
        &self,
        name: &Name,
        item: &Index,
        set: usize,
        bound: &[Binding],
    ) -> Result<Option<usize>> {
        let groups = &self.groups;
        let Some(index) = groups.index(&item.word) else {
            let group = item_as_group(item);
            let place = groups.place(set, &group);
            return place
                .map(Some)
                .ok_or_else(|| unknown_group(name, item, &group));
        };
        let Some(own_place) = place_of(bound, index) else {
            return Err(Code::UnboundIndex.about(&item.word).at(item.span));
        };

        let group = &groups.groups_of(index)[own_place];
        let place = if groups.set_of(index) == set {
            Some(own_place)
        } else {
            groups.place(set, group)
        };
        Ok(match place {
            Some(place) => {
                let shifted = usize::try_from(place as i64 + item.offset).ok();
                shifted.filter(|&place| place < groups.sets[set].groups.len())
            }
            // With j from 2 to 6, `I[j - 1]` is among the stages 1 to 5.
            None => {
                let shifted = group
                    .parse::<i64>()
                    .ok()
                    .and_then(|number| number.checked_add(item.offset));
                shifted.and_then(|number| groups.place(set, &number.to_string()))
            }
        })
    }

    /// `name` as the expanded tree has it.
    pub fn expanded(&self, name: &Name, bound: &[Binding]) -> Result<Name> {
        if name.indices.is_empty() {
            return match self.whole(name) {
                Some(family) => Err(self.wrong_indices(name, family)),
                None => Ok(name.clone()),
            };
        }
        match self.member(name, bound)? {
            Some(member) => Ok(self.named(member, name)),
            None => Err(self.out_of_range(name, bound)),
        }
    }

    /// The name of a member, at the place of `written`.
    pub fn named(&self, member: Member, written: &Name) -> Name {
        let family = &self.all[member.family];
        let mut spelling = family.name.clone();
        let mut stride = family.is_declared.len();
        let mut separator = "[";
        for &set in &family.sets {
            let groups = &self.groups.sets[set].groups;
            stride /= groups.len();
            spelling += separator;
            spelling += &groups[member.number / stride % groups.len()];
            separator = ", ";
        }
        spelling.push(']');
        Name {
            spelling,
            span: written.span,
            indices: Vec::new(),
        }
    }

    /// The member with this name in the expanded tree.
    pub fn locate(&self, spelling: &str) -> Option<Member> {
        let (name, groups) = spelling.strip_suffix(']')?.split_once('[')?;
        let family = self.find(name)?;
        let mut number = 0;
        for (group, &set) in groups.split(", ").zip(&self.all[family].sets) {
            number = number * self.groups.sets[set].groups.len() + self.groups.place(set, group)?;
        }
        Some(Member { family, number })
    }

    fn wrong_indices(&self, name: &Name, family: usize) -> Diagnostic {
        let mut indices: Vec<&str> = Vec::new();
        for &set in &self.all[family].sets {
            let all = &self.groups.sets[set].indices;
            let unused = all.iter().find(|index| !indices.contains(&index.as_str()));
            indices.push(unused.unwrap_or(&all[0]));
        }
        let example = format!("{}[{}]", name.spelling, indices.join(", "));
        name.error(Code::WrongIndices).text("text", &example)
    }

    /// The error for a name of which [`Self::member`] finds no member.
    pub fn out_of_range(&self, name: &Name, bound: &[Binding]) -> Diagnostic {
        let sets = self
            .find(&name.spelling)
            .map_or(&[][..], |family| &self.all[family].sets);
        for (item, &set) in name.indices.iter().zip(sets) {
            if let Ok(None) = self.place(name, item, set, bound)
                && let Some(index) = self.groups.index(&item.word)
                && let Some(place) = place_of(bound, index)
            {
                let error = Code::IndexOutOfRange.about(&item.word).at(name.span);
                let error = error.text("text", &as_written(name));
                return error.text("group", &self.groups.groups_of(index)[place]);
            }
        }
        Code::NoSuchMember
            .at(name.span)
            .text("text", &as_written(name))
    }
}

/// An item that is no index, as the name of a group: `under-5` has no offset.
fn item_as_group(item: &Index) -> String {
    match item.offset {
        0 => item.word.clone(),
        offset => format!("{}{offset:+}", item.word),
    }
}

fn unknown_group(name: &Name, item: &Index, group: &str) -> Diagnostic {
    Code::UnknownGroup
        .about(&name.spelling)
        .at(item.span)
        .text("text", group)
}

/// `I[k - 1]`.
pub fn as_written(name: &Name) -> String {
    let mut items = Vec::new();
    for item in &name.indices {
        items.push(match item.offset {
            0 => item.word.clone(),
            offset @ 1.. => format!("{} + {offset}", item.word),
            offset => format!("{} - {}", item.word, -offset),
        });
    }
    format!("{}[{}]", name.spelling, items.join(", "))
}
