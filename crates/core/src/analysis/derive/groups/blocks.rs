//! The general entries of F and V. It takes the terms of an indexed equation, and gives their
//! derivatives by a general member of each infected family.
//!
//! The derivative of I[a] by I[b] is Kronecker's delta, so that of a sum over an index is one of
//! its terms.

use super::linearisation::{Linearisation, Slope};
use crate::base::notation::{Mark, Name, Term, Tree};
use crate::language::written::{Binding, Members, Slot, letter, slots_of};

/// One term of a general entry.
#[derive(Clone)]
pub struct EntryTerm {
    /// Which of the columns it stands in.
    pub column: usize,
    /// For each slot of that column's name, what it must equal for the term to count.
    pub equal_to: Vec<Option<Tree>>,
    pub coefficient: Tree,
}

/// The rows of F or V that one equation gives.
pub type BlockRow = Vec<EntryTerm>;

impl Linearisation<'_> {
    /// The derivatives of `formula`, which stands in the equation of `row`, by the `columns`.
    pub fn block_row(
        &mut self,
        row: &Tree,
        formula: &Tree,
        columns: &[Members],
    ) -> Option<BlockRow> {
        let mut terms: BlockRow = Vec::new();
        for slope in self.linear(formula)?.slopes {
            let term = self.entry_term(row, &slope, columns)?;
            let is_like = |other: &&mut EntryTerm| {
                other.column == term.column && other.equal_to == term.equal_to
            };
            match terms.iter_mut().find(is_like) {
                Some(like) => {
                    let both =
                        [&like.coefficient, &term.coefficient].map(|one| Term::added(one.clone()));
                    like.coefficient = self.simplified(&Tree::sum(both.into()))?;
                }
                None => terms.push(term),
            }
        }
        terms.retain(|term| term.coefficient != Tree::whole(0));
        Some(terms)
    }

    pub fn simplified(&mut self, constant: &Tree) -> Option<Tree> {
        let value = self.linear(constant)?.value;
        self.tree(&value)
    }

    fn entry_term(&mut self, row: &Tree, slope: &Slope, columns: &[Members]) -> Option<EntryTerm> {
        let indices = self.indices;
        let variable = slope.variable.as_ref()?;
        let family = indices.first_of_family(*indices.relatives(variable).first()?);
        let is_its = |column: &Members| indices.first_of_family(column.symbols[0]) == family;
        let column = columns.iter().position(is_its)?;
        let name = &columns[column].name;

        // Each index of summation in the variable is fixed by the column.
        let mut substitution: Vec<(String, Tree)> = Vec::new();
        let mut is_fixing = Vec::new();
        for (slot, own) in slots_of(variable).iter().zip(slots_of(name)) {
            let fixed = substitution.len();
            if let Slot::Index(index, offset) = Slot::of(slot)?
                && slope.summed.iter().any(|summed| summed == index)
                && substitution.iter().all(|(known, _)| known != index)
            {
                let value = indices.shifted(own, indices.set_of(index)?, -offset)?;
                substitution.push((index.to_owned(), value));
            }
            is_fixing.push(substitution.len() > fixed);
        }
        let is_left = |index: &&String| substitution.iter().all(|(known, _)| known != *index);
        let left: Vec<Tree> = slope
            .summed
            .iter()
            .filter(is_left)
            .map(|index| letter(index))
            .collect();
        let taken = [indices.free_indices(row), indices.free_indices(name)].concat();
        let renamed = indices.renamed(&left, &taken);
        substitution.extend(renamed.iter().cloned());

        let variable = indices.substituted(variable, &substitution);
        let mut equal_to = Vec::new();
        for ((slot, own), is_fixing) in slots_of(&variable)
            .iter()
            .zip(slots_of(name))
            .zip(is_fixing)
        {
            equal_to.push((!is_fixing && slot != own).then(|| slot.clone()));
        }
        let body = indices.substituted(&self.tree(&slope.coefficient)?, &substitution);
        let sum = Tree::summation(renamed.into_iter().map(|(_, new)| new).collect(), body);
        Some(EntryTerm {
            column,
            equal_to,
            coefficient: self.simplified(&sum)?,
        })
    }

    /// The value of a term for one row and one column, whose indices are in `binding`.
    pub fn value_of(&self, term: &EntryTerm, column: usize, binding: &mut Binding) -> f64 {
        let sets = self
            .indices
            .family_with(column)
            .map_or(&[][..], |family| &family.sets);
        let places = self.indices.places(column).iter().zip(sets);
        let counts = term
            .equal_to
            .iter()
            .zip(places)
            .all(|(slot, (&place, &set))| {
                slot.as_ref()
                    .is_none_or(|slot| self.indices.place(slot, set, binding) == Some(place))
            });
        if counts {
            self.point.value(&term.coefficient, binding)
        } else {
            0.0
        }
    }
}

/// The general entry of some terms in the column `name`. `delta` is the letter of Kronecker's delta.
pub fn general_entry<'t>(
    terms: impl Iterator<Item = &'t EntryTerm>,
    name: &Tree,
    delta: &str,
) -> Tree {
    let mut parts = Vec::new();
    for term in terms {
        let mut part = term.coefficient.clone().signed();
        let mut factors = vec![part.tree];
        for (slot, own) in term.equal_to.iter().zip(slots_of(name)) {
            if let Some(slot) = slot {
                factors.push(Tree::indexed(
                    Name::free(delta, Mark::Plain),
                    vec![slot.clone(), own.clone()],
                ));
            }
        }
        factors.retain(|factor| *factor != Tree::whole(1));
        // A sum over an index at the end of a product would take in the deltas.
        if let Some(Tree::Product { factors: inner }) = factors.first().cloned() {
            factors.splice(..1, inner);
        }
        part.tree = Tree::product(factors);
        parts.push(part);
    }
    parts.sort_by_key(|part| part.minus);
    Tree::sum(parts)
}
