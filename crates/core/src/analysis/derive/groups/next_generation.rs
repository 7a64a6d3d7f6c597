//! The general entries of K = F V⁻¹. It takes those of F and V, and follows one case from the
//! compartment in which it starts.
//!
//! If cases stay in their groups, a case reaches only a few compartments, such as E[b] and I[b].
//! V is solved over those alone. Where cases age or travel there is no such list, and no entry.

use super::blocks::{BlockRow, EntryTerm};
use super::linearisation::Linearisation;
use crate::analysis::algebra::Product;
use crate::base::limits;
use crate::base::notation::Tree;
use crate::language::written::{Members, Slot, Substitution, slots_of};

/// The general entries of F and V, a row of blocks for each infected equation.
pub struct Blocks {
    pub rows: Vec<Members>,
    /// One for each infected family.
    pub columns: Vec<Members>,
    pub f: Vec<BlockRow>,
    pub v: Vec<BlockRow>,
}

/// Whether two slots name the same group. None if that depends on the indices.
fn are_same(first: &Tree, second: &Tree) -> Option<bool> {
    match (Slot::of(first)?, Slot::of(second)?) {
        (Slot::Group(_), Slot::Group(_)) => Some(first == second),
        (Slot::Index(..) | Slot::Group(_), _) => (first == second).then_some(true),
    }
}

/// Whether a term of V joins a compartment to a row.
enum Link {
    Absent,
    /// The compartment of that row, and the entry of V.
    To(Tree, Tree),
}

impl Blocks {
    fn column_of(&self, sheet: &Linearisation, name: &Tree) -> Option<usize> {
        let family = |name| sheet.indices.relatives(name).first().copied();
        self.columns
            .iter()
            .position(|column| family(&column.name) == family(name))
    }

    /// By column, whether its cases go on to infect anybody.
    fn active_columns(&self, sheet: &Linearisation) -> Option<Vec<bool>> {
        let mut is_active = vec![false; self.columns.len()];
        for term in self.f.iter().flatten() {
            is_active[term.column] = true;
        }
        for _ in 0..self.columns.len() {
            for (row, terms) in self.rows.iter().zip(&self.v) {
                if is_active[self.column_of(sheet, &row.name)?] {
                    for term in terms {
                        is_active[term.column] = true;
                    }
                }
            }
        }
        Some(is_active)
    }

    /// What the indices of a term's column are in one `compartment` of it.
    fn at(&self, term: &EntryTerm, compartment: &Tree) -> Substitution {
        let own = slots_of(&self.columns[term.column].name).iter();
        let pairs = own.zip(slots_of(compartment));
        pairs
            .filter_map(|(own, slot)| Some((own.name()?.spelling.clone(), slot.clone())))
            .collect()
    }

    /// None if the row that a term joins `compartment` to is not the same for all groups.
    fn link(
        &self,
        sheet: &Linearisation,
        row: &Members,
        term: &EntryTerm,
        compartment: &Tree,
    ) -> Option<Link> {
        let indices = sheet.indices;
        let mut substitution = self.at(term, compartment);
        for (wanted, slot) in term.equal_to.iter().zip(slots_of(compartment)) {
            let Some(wanted) = wanted else { continue };
            if let Slot::Index(index, offset) = Slot::of(wanted)?
                && substitution.iter().all(|(known, _)| known != index)
            {
                if offset != 0 && matches!(Slot::of(slot)?, Slot::Index(..)) {
                    return None;
                }
                let Some(value) = indices.shifted(slot, indices.set_of(index)?, -offset) else {
                    return Some(Link::Absent);
                };
                substitution.push((index.to_owned(), value));
            } else if !are_same(&indices.substituted(wanted, &substitution), slot)? {
                return Some(Link::Absent);
            }
        }

        let is_fixed = |index: &String| substitution.iter().any(|(known, _)| known == index);
        if !indices.free_indices(&row.name).iter().all(is_fixed) {
            return None;
        }
        let reached = indices.substituted(&row.name, &substitution);
        if !sheet
            .candidates(&reached)
            .iter()
            .any(|one| row.symbols.contains(one))
        {
            return Some(Link::Absent);
        }
        Some(Link::To(
            reached,
            indices.substituted(&term.coefficient, &substitution),
        ))
    }

    /// Each compartment that a case reaches from `start`, with the time that it spends there: a
    /// column of V⁻¹.
    fn times_spent(&self, sheet: &mut Linearisation, start: &Tree) -> Option<Vec<(Tree, Product)>> {
        let is_active = self.active_columns(sheet)?;
        if !is_active[self.column_of(sheet, start)?] {
            return Some(Vec::new());
        }
        let mut reached = vec![start.clone()];
        let mut entries = Vec::new();
        let mut from = 0;
        while let Some(compartment) = reached.get(from).cloned() {
            let column = self.column_of(sheet, &compartment)?;
            for (row, terms) in self.rows.iter().zip(&self.v) {
                if !is_active[self.column_of(sheet, &row.name)?] {
                    continue;
                }
                for term in terms.iter().filter(|term| term.column == column) {
                    if let Link::To(next, entry) = self.link(sheet, row, term, &compartment)? {
                        let to = reached
                            .iter()
                            .position(|known| *known == next)
                            .unwrap_or(reached.len());
                        if to == reached.len() {
                            reached.push(next);
                        }
                        entries.push((to, from, sheet.linear(&entry)?.value));
                    }
                }
            }
            from += 1;
            if from > limits::COMPARTMENTS {
                return None;
            }
        }
        let times = first_column_of_inverse(sheet, reached.len(), entries);
        Some(reached.into_iter().zip(times).collect())
    }

    /// The terms of K in each row of blocks, for a case that starts in `start`. They stand in the
    /// column `number`.
    pub fn column_of_k(
        &self,
        sheet: &mut Linearisation,
        start: &Tree,
        number: usize,
    ) -> Option<Vec<BlockRow>> {
        let times = self.times_spent(sheet, start)?;
        let mut column = Vec::new();
        for terms in &self.f {
            let mut parts: Vec<(Vec<Option<Tree>>, Vec<Product>)> = Vec::new();
            for (compartment, time) in &times {
                let own = self.column_of(sheet, compartment)?;
                for term in terms.iter().filter(|term| term.column == own) {
                    let Some(equal_to) = conditions_on_start(term, compartment, start)? else {
                        continue;
                    };
                    let rate = sheet
                        .indices
                        .substituted(&term.coefficient, &self.at(term, compartment));
                    let rate = sheet.linear(&rate)?.value;
                    let cases = sheet.algebra.mul(&rate, time);
                    match parts.iter_mut().find(|(known, _)| *known == equal_to) {
                        Some((_, routes)) => routes.push(cases),
                        None => parts.push((equal_to, vec![cases])),
                    }
                }
            }

            let mut row = Vec::new();
            for (equal_to, routes) in parts {
                let total = sheet.algebra.grouped_sum(&routes);
                row.push(EntryTerm {
                    column: number,
                    equal_to,
                    coefficient: sheet.tree(&total)?,
                });
            }
            column.push(row);
        }
        Some(column)
    }
}

/// What the slots of `start` must equal for a term of F to count in `compartment`. The inner None
/// is for a term that never counts, and the outer for conditions that cannot be put in this way.
fn conditions_on_start(
    term: &EntryTerm,
    compartment: &Tree,
    start: &Tree,
) -> Option<Option<Vec<Option<Tree>>>> {
    let mut equal_to = vec![None; slots_of(start).len()];
    for (wanted, slot) in term.equal_to.iter().zip(slots_of(compartment)) {
        let Some(wanted) = wanted else { continue };
        match are_same(wanted, slot) {
            Some(true) => {}
            Some(false) => return Some(None),
            None => {
                let position = slots_of(start).iter().position(|own| own == slot)?;
                equal_to[position] = Some(wanted.clone());
            }
        }
    }
    Some(Some(equal_to))
}

/// The solution of V x = (1, 0, …), by elimination. V is an M-matrix, and so needs no pivoting. Its
/// `entries` are each a row, a column and a term.
fn first_column_of_inverse(
    sheet: &mut Linearisation,
    size: usize,
    entries: Vec<(usize, usize, Product)>,
) -> Vec<Product> {
    let algebra = &mut sheet.algebra;
    let mut rows = vec![vec![Product::number(0); size + 1]; size];
    rows[0][size] = Product::number(1);
    for (row, column, term) in entries {
        rows[row][column] = algebra.add(&rows[row][column], &term);
    }

    for k in 0..size {
        let mut pivot_row = Vec::new();
        for (column, entry) in rows[k].iter().enumerate().filter(|(_, one)| !one.is_zero()) {
            pivot_row.push((column, algebra.div(entry, &rows[k][k])));
        }
        if rows[k][k].is_zero() {
            algebra.or_fail(None);
        }
        for (number, row) in rows
            .iter_mut()
            .enumerate()
            .filter(|(_, row)| !row[k].is_zero())
        {
            let multiplier = row[k].clone();
            for (column, entry) in &pivot_row {
                let change = algebra.mul(&multiplier, entry);
                row[*column] = if number == k {
                    entry.clone()
                } else {
                    algebra.sub(&row[*column], &change)
                };
            }
        }
    }
    rows.into_iter().filter_map(|mut row| row.pop()).collect()
}
