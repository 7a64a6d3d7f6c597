//! Takes the cycles, and gives the role of each. They are compared in pairs, and one that is never
//! rejected is an infection.

use super::candidate::Candidate;
use super::comparison::{Comparer, Role};
use super::contacts::Evidence;
use super::cycles::Cycle;
use super::term_table::TermTable;
use crate::language::CheckedModel;

pub struct Roles {
    pub of_cycle: Vec<Role>,
    /// Whether a name or a label decided something that the equations did not.
    pub by_names: bool,
}

pub fn assign(model: &CheckedModel, table: &TermTable, cycles: &[Cycle]) -> Roles {
    let candidates: Vec<Candidate> = (0..cycles.len())
        .map(|index| Candidate::new(table, cycles, index))
        .collect();
    let comparer = Comparer::new(model, table);

    let mut roles = vec![Role::Infection; cycles.len()];
    let mut was_preferred = vec![false; cycles.len()];
    let mut decided_by_names = Vec::new();
    for second in 0..cycles.len() {
        for first in 0..second {
            let comparison = comparer.compare(&candidates[first], &candidates[second]);
            if let Some(preference) = comparison.preference {
                was_preferred[preference.preferred] = true;
                if roles[preference.rejected] != Role::Background {
                    roles[preference.rejected] = preference.role_of_rejected;
                }
            }
            if comparison.by_names {
                decided_by_names.push([first, second]);
            }
        }
    }

    // Births alone make an infection only beside a population that lacks it.
    for (index, cycle) in cycles.iter().enumerate() {
        if cycle.evidence == Evidence::Births && !was_preferred[index] {
            roles[index] = Role::Background;
        }
    }

    // Preferences can run in a ring that rejects every cycle. The strongest evidence then decides.
    if !roles.contains(&Role::Infection) {
        let strongest = cycles.iter().map(|cycle| cycle.evidence).max();
        for (role, cycle) in roles.iter_mut().zip(cycles) {
            if Some(cycle.evidence) == strongest && cycle.evidence > Evidence::Births {
                *role = Role::Infection;
            }
        }
    }

    let changed_result = |&[first, second]: &[usize; 2]| {
        let pair = [roles[first], roles[second]];
        pair.contains(&Role::Infection) && !pair.contains(&Role::Background)
    };
    Roles {
        by_names: decided_by_names.iter().any(changed_result),
        of_cycle: roles,
    }
}
