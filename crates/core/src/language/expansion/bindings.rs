//! The values of indices. It takes some indices, and gives each choice of a group for all of them.

use crate::language::group_sets::GroupSets;
use crate::language::syntax::{Expression, ExpressionKind, Formula};

/// An index, and the place in its set of the group for which it stands.
#[derive(Clone, Copy)]
pub struct Binding {
    pub index: usize,
    pub place: usize,
}

/// The place for which `index` stands. An inner sum hides an outer binding.
pub fn place_of(bound: &[Binding], index: usize) -> Option<usize> {
    let binding = bound.iter().rfind(|binding| binding.index == index);
    binding.map(|binding| binding.place)
}

/// How many choices there are. It saturates.
pub fn count(groups: &GroupSets, indices: &[usize]) -> usize {
    let sizes = indices.iter().map(|&index| groups.groups_of(index).len());
    sizes.fold(1, usize::saturating_mul)
}

/// `outer` and the choice with this `number`. The last index runs fastest.
pub fn choice(
    groups: &GroupSets,
    outer: &[Binding],
    indices: &[usize],
    mut number: usize,
) -> Vec<Binding> {
    let mut bound = outer.to_vec();
    for &index in indices.iter().rev() {
        let size = groups.groups_of(index).len();
        bound.push(Binding {
            index,
            place: number % size,
        });
        number /= size;
    }
    bound
}

/// `outer` with each choice in turn.
pub fn choices<'a>(
    groups: &'a GroupSets,
    outer: &'a [Binding],
    indices: &'a [usize],
) -> impl Iterator<Item = Vec<Binding>> + 'a {
    (0..count(groups, indices)).map(|number| choice(groups, outer, indices, number))
}

/// The indices in some formulas that no sum in them binds.
pub fn free_indices(groups: &GroupSets, formulas: &[&Formula]) -> Vec<usize> {
    let mut free = Vec::new();
    for expression in formulas.iter().flat_map(|formula| &formula.expression) {
        collect_free(groups, expression, &mut Vec::new(), &mut free);
    }
    free
}

fn collect_free(
    groups: &GroupSets,
    expression: &Expression,
    summed: &mut Vec<usize>,
    free: &mut Vec<usize>,
) {
    let outer = summed.len();
    let mut used = Vec::new();
    if let ExpressionKind::Symbol { name, .. } = &expression.kind {
        used = groups.indices_in(&name.indices);
    } else if let ExpressionKind::Index(name) = &expression.kind {
        used.extend(groups.index(&name.spelling));
    } else if let ExpressionKind::Sum { indices, .. } = &expression.kind {
        summed.extend(groups.indices_named(indices));
    }
    for index in used {
        if !summed.contains(&index) && !free.contains(&index) {
            free.push(index);
        }
    }

    for operand in expression.operands() {
        collect_free(groups, operand, summed, free);
    }
    summed.truncate(outer);
}
