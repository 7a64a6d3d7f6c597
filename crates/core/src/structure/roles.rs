//! Which cycles are the infection. They are compared in pairs: a disease lives on a host, an immune response lives on
//! a disease, and a predator or a rumour lives beside one. Structure decides first, and names only break ties.

use super::candidate::{Candidate, terms};
use super::contacts::Evidence;
use super::cycles::Cycle;
use super::naming::{Suggests, suggests, together};
use super::term_table::{Entry, TermTable};
use crate::language::CheckedModel;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Infection,
    /// It spreads by contact as an infection does, but belongs to the population without disease.
    Rival,
    /// A host population, or a response that lives on the infection alone.
    Background,
}

pub struct Roles {
    /// By cycle.
    pub of: Vec<Role>,
    /// Whether a name or a label decided something that the equations did not.
    pub by_names: bool,
}

/// Why the first of two cycles is the infection, and not the second.
#[derive(Clone, Copy, PartialEq)]
enum Ground {
    /// The line `new infections:` says so.
    Stated,
    /// The second is a population on which the first lives.
    Parasite,
    /// The second lives on the first alone.
    Provokes,
    /// The second is a predator, or does not convert its hosts.
    Converts,
    /// The second looks like awareness or an antidote. A mild strain can look the same.
    Harms,
}

/// The loser of a pair.
struct Defeat {
    is_first: bool,
    role: Role,
}

struct Judge<'a> {
    /// What the name of each compartment suggests.
    suggestions: Vec<Suggests>,
    table: &'a TermTable,
    by_names: bool,
}

impl Judge<'_> {
    /// What the names suggest of the members that a cycle does not share with another.
    fn names(&self, own: &Candidate, other: &Candidate) -> Suggests {
        let is_part = own.cycle.members.iter().all(|&i| other.cycle.holds(i));
        together(
            own.cycle
                .members
                .iter()
                .filter(|&&i| is_part || !other.cycle.holds(i))
                .map(|&i| self.suggestions[i]),
        )
    }

    /// Whether a term of the first that `wanted` accepts has a factor, of a power that it accepts, that reads the second.
    fn reads(
        &self,
        first: &Candidate,
        second: &Candidate,
        wanted: &dyn Fn(&Entry, i32) -> bool,
    ) -> bool {
        terms(self.table, &first.cycle.members).any(|entry| {
            let factors = entry
                .term
                .monomial
                .iter()
                .filter(|&&(_, power)| wanted(entry, power));
            let mut states = factors.flat_map(|(factor, _)| &self.table.states[factor]);
            states.any(|&i| second.cycle.holds(i) && !first.cycle.holds(i))
        })
    }

    /// Whether the first, like Wolbachia, passes from mother to young in competition with the second: some of its young
    /// escape it, or it makes some of the second's matings fail.
    fn is_inherited_among(&self, first: &Candidate, second: &Candidate) -> bool {
        let competes =
            first.has_no_host() && second.has_no_host() && self.reads(first, second, &|_, _| true);
        let is_linear = first.cycle.evidence == Evidence::Births
            && !self.reads(first, second, &|entry, _| entry.is_gain);
        competes
            && (second.needs(first)
                || self.reads(second, first, &|entry, power| {
                    entry.is_gain && (is_linear || power < 0)
                }))
    }

    /// The rules that favour the first over the second, the strongest first.
    fn grounds(&self, first: &Candidate, second: &Candidate) -> [Option<Ground>; 11] {
        let evidence = [first.cycle.evidence, second.cycle.evidence];
        let is_above = first.lives_only_on(second) && !second.lives_only_on(first);
        let is_below = second.lives_only_on(first) && !first.lives_only_on(second);
        let is_mutual = first.lives_only_on(second) && second.lives_only_on(first);
        let converts_a_consumer = evidence[0] == Evidence::Conserved
            && evidence[1] < evidence[0]
            && (second.is_predator || first.is_kin_of(second));
        // Immune cells are there without the pathogen, which is not.
        let is_fed_response = evidence[1] < Evidence::Conserved
            && second.cycle.has_imports
            && !first.cycle.has_imports;
        let preys =
            evidence[1] == Evidence::Costly && second.feeds_on(first) && !first.feeds_on(second);
        let meet = first.feeds_on(second) || second.feeds_on(first);
        let is_harmless =
            first.is_harmful && !second.is_harmful && (meet || second.cycle.has_imports);
        [
            (evidence[0] == Evidence::Stated && evidence[1] != Evidence::Stated)
                .then_some(Ground::Stated),
            self.is_inherited_among(first, second)
                .then_some(Ground::Converts),
            (is_below && is_fed_response && first.has_no_host()).then_some(Ground::Provokes),
            (second.has_no_host() && evidence[0] > evidence[1]).then_some(Ground::Parasite),
            (is_above && converts_a_consumer).then_some(Ground::Parasite),
            (is_mutual && second.cycle.has_imports && !first.cycle.has_imports)
                .then_some(Ground::Parasite),
            first.is_disease_of(second).then_some(Ground::Parasite),
            is_below.then_some(Ground::Provokes),
            (preys || (evidence[0] >= Evidence::Costly && evidence[1] == Evidence::Explicit))
                .then_some(Ground::Converts),
            (is_harmless && !first.is_other_species).then_some(Ground::Harms),
            (evidence == [Evidence::Conserved, Evidence::Costly] && second.is_other_species)
                .then_some(Ground::Converts),
        ]
        .map(|ground| ground.filter(|&ground| ground == Ground::Provokes || !first.needs(second)))
    }

    /// Whether the names alone make the first the infection, and the second something else.
    fn is_named_over(&self, first: &Candidate, second: &Candidate) -> bool {
        let own = self.names(first, second);
        let other = self.names(second, first);
        let meet = !first.overlaps(second) && (first.feeds_on(second) || second.feeds_on(first));
        // Two strains may be called anything, so a mere letter counts only beside a hint from the equations.
        let is_hinted = match other {
            Suggests::Other => true,
            Suggests::LikelyOther | Suggests::PerhapsOther => {
                meet || !second.is_harmful || second.is_predator
            }
            _ if meet => second.is_other_species || (first.is_harmful && !second.is_harmful),
            _ => !second.is_harmful && !first.shares_hosts_with(second),
        };
        let is_ahead = is_hinted
            && match own {
                Suggests::Infection => other < own,
                Suggests::PerhapsInfection => other < Suggests::Nothing,
                Suggests::Nothing => other <= Suggests::LikelyOther,
                Suggests::PerhapsOther | Suggests::LikelyOther | Suggests::Other => false,
            };
        let is_marked =
            first.has_no_host() && second.has_no_host() && own > Suggests::Nothing && own > other;
        (is_ahead || is_marked) && !first.needs(second)
    }

    /// Whether names overturn a ground, because some other kind of model has the very same equations.
    fn is_overturned(&self, ground: Ground, winner: &Candidate, loser: &Candidate) -> bool {
        let of_winner = self.names(winner, loser);
        let of_loser = self.names(loser, winner);
        match ground {
            // A virus that grows by itself and its immune response look like a host and its disease.
            Ground::Parasite => {
                let least = if winner.cycle.evidence < Evidence::Conserved {
                    Suggests::PerhapsInfection
                } else {
                    Suggests::Infection
                };
                of_winner <= Suggests::LikelyOther && of_loser >= least
            }
            // A disease of a predator lives on it alone.
            Ground::Provokes => {
                let is_clear = of_loser == Suggests::Infection || of_winner < Suggests::Nothing;
                is_clear
                    && of_loser > Suggests::Nothing
                    && of_winner <= Suggests::Nothing
                    && loser.cycle.evidence >= Evidence::Costly
            }
            Ground::Harms => self.is_named_over(loser, winner),
            Ground::Stated | Ground::Converts => false,
        }
    }

    /// The one of two cycles that is no infection, unless both may be.
    fn compare(&mut self, first: &Candidate, second: &Candidate) -> Option<Defeat> {
        let for_first = self
            .grounds(first, second)
            .into_iter()
            .map(|ground| Some((ground?, false)));
        let for_second = self
            .grounds(second, first)
            .into_iter()
            .map(|ground| Some((ground?, true)));
        let Some((ground, first_loses)) = for_first
            .zip(for_second)
            .find_map(|(one, other)| one.xor(other))
        else {
            let first_loses = self.is_named_over(second, first);
            let is_decided = first_loses || self.is_named_over(first, second);
            self.by_names |= is_decided;
            return is_decided.then_some(Defeat {
                is_first: first_loses,
                role: Role::Rival,
            });
        };
        let [winner, loser] = if first_loses {
            [second, first]
        } else {
            [first, second]
        };
        if self.is_overturned(ground, winner, loser) && !loser.needs(winner) {
            self.by_names = true;
            return Some(Defeat {
                is_first: !first_loses,
                role: Role::Rival,
            });
        }
        let names = self.names(loser, winner);
        let are_strains = names > Suggests::Nothing && names == self.names(winner, loser);
        let role = match ground {
            Ground::Converts | Ground::Harms
                if are_strains && winner.cycle.evidence > Evidence::Births =>
            {
                self.by_names = true;
                return None;
            }
            Ground::Converts | Ground::Harms if loser.cycle.evidence >= Evidence::Costly => {
                Role::Rival
            }
            Ground::Parasite
                if loser.cycle.evidence >= Evidence::Costly && !loser.cycle.has_imports =>
            {
                Role::Rival
            }
            // What converts the infected and dies by itself could be their own disease. A stifler could not.
            Ground::Provokes
                if loser.cycle.evidence == Evidence::Conserved
                    && loser.is_harmful
                    && !winner.needs(loser) =>
            {
                Role::Rival
            }
            _ => Role::Background,
        };
        Some(Defeat {
            is_first: first_loses,
            role,
        })
    }
}

pub fn assign(model: &CheckedModel, table: &TermTable, cycles: &[Cycle]) -> Roles {
    let candidates: Vec<Candidate> = cycles
        .iter()
        .map(|cycle| Candidate::new(table, cycle, cycles))
        .collect();
    let suggestions = (0..table.size()).map(|i| suggests(model, i)).collect();
    let mut judge = Judge {
        suggestions,
        table,
        by_names: false,
    };
    let mut roles = vec![Role::Infection; cycles.len()];
    let mut has_won = vec![false; cycles.len()];
    let mut named_pairs = Vec::new();
    for second in 0..cycles.len() {
        for first in 0..second {
            if let Some(defeat) = judge.compare(&candidates[first], &candidates[second]) {
                let [winner, loser] = if defeat.is_first {
                    [second, first]
                } else {
                    [first, second]
                };
                has_won[winner] = true;
                if roles[loser] != Role::Background {
                    roles[loser] = defeat.role;
                }
            }
            if std::mem::take(&mut judge.by_names) {
                named_pairs.push([first, second]);
            }
        }
    }
    // Births alone make an infection only beside a population that lacks it.
    for (k, cycle) in cycles.iter().enumerate() {
        if cycle.evidence == Evidence::Births && !has_won[k] {
            roles[k] = Role::Background;
        }
    }
    // The pairs can defeat each other in a ring.
    let best = cycles
        .iter()
        .map(|cycle| cycle.evidence)
        .max()
        .filter(|&best| best > Evidence::Births);
    if !roles.contains(&Role::Infection) {
        (0..cycles.len())
            .filter(|&k| Some(cycles[k].evidence) == best)
            .for_each(|k| roles[k] = Role::Infection);
    }
    let mattered = |pair: &[usize; 2]| {
        let pair = pair.map(|k| roles[k]);
        pair.contains(&Role::Infection) && !pair.contains(&Role::Background)
    };
    Roles {
        by_names: named_pairs.iter().any(mattered),
        of: roles,
    }
}
