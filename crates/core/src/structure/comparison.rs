//! Takes two cycles, and says which of them is no infection, unless both may be. A disease lives on
//! a host, an immune response lives on a disease, and a predator or a rumour lives beside one.
//!
//! The equations decide first, by the rules in [`Comparer::rules`]. Names only break ties, and
//! choose between kinds of model that have the very same equations.

use super::candidate::{Candidate, entries_of};
use super::contacts::Evidence;
use super::naming::{Suggests, suggests, together};
use super::term_table::{Entry, TermTable};
use crate::language::CheckedModel;

/// What a cycle is taken for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Infection,
    /// It spreads by contact as an infection does, but belongs to the population without disease.
    Resident,
    /// A host population, or a response that lives on the infection alone.
    Background,
}

/// Which of two cycles is preferred as the infection. Both are given by their positions.
pub struct Preference {
    pub preferred: usize,
    pub rejected: usize,
    pub role_of_rejected: Role,
}

pub struct Comparison {
    /// None if both may be infections, as two strains are.
    pub preference: Option<Preference>,
    /// Whether a name or a label decided what the equations did not.
    pub by_names: bool,
}

/// Why the first of two cycles is the infection, and not the second.
#[derive(Clone, Copy, PartialEq)]
enum Reason {
    /// The line `new infections:` says so.
    Stated,
    /// The second is a population on which the first lives.
    Parasite,
    /// The second lives on the first alone, as an immune response does.
    Provokes,
    /// The second is a predator, or does not turn its hosts into its own kind.
    Converts,
    /// The second looks like awareness or an antidote. A mild strain can look the same.
    Harms,
}

pub struct Comparer<'t> {
    table: &'t TermTable,
    /// What the name of each compartment suggests.
    suggestions: Vec<Suggests>,
}

impl<'t> Comparer<'t> {
    pub fn new(model: &CheckedModel, table: &'t TermTable) -> Self {
        let suggestions = (0..table.size()).map(|i| suggests(model, i)).collect();
        Self { table, suggestions }
    }

    /// The strongest rule that favours just one of the two decides. If none does, their names may.
    pub fn compare(&self, first: &Candidate, second: &Candidate) -> Comparison {
        let for_first = self.rules(first, second);
        let for_second = self.rules(second, first);
        for pair in for_first.into_iter().zip(for_second) {
            match pair {
                (Some(reason), None) => return self.by_rule(reason, first, second),
                (None, Some(reason)) => return self.by_rule(reason, second, first),
                (Some(_), Some(_)) | (None, None) => {}
            }
        }

        if self.names_favour(second, first) {
            return by_names(second, first);
        }
        if self.names_favour(first, second) {
            return by_names(first, second);
        }
        Comparison {
            preference: None,
            by_names: false,
        }
    }

    /// For each rule, from the strongest, its reason if it favours the first over the second.
    fn rules(&self, first: &Candidate, second: &Candidate) -> [Option<Reason>; 11] {
        let first_needs_second = first.lives_only_on(second);
        let second_needs_first = second.lives_only_on(first);
        let only_second_has_imports = second.cycle.has_imports && !first.cycle.has_imports;
        let only_first_is_conserved =
            first.evidence() == Evidence::Conserved && second.evidence() < Evidence::Conserved;

        let first_is_stated =
            first.evidence() == Evidence::Stated && second.evidence() != Evidence::Stated;
        let first_is_inherited = self.is_inherited_among(first, second);

        let second_lives_on_first = second_needs_first && !first_needs_second;
        // Immune cells are there without the pathogen, which grows by itself.
        let second_is_immune_response = second_lives_on_first
            && only_second_has_imports
            && second.evidence() < Evidence::Conserved
            && first.has_no_host();

        let second_grows_by_itself = second.has_no_host() && first.evidence() > second.evidence();
        let first_infects_consumer = first_needs_second
            && !second_needs_first
            && only_first_is_conserved
            && (second.is_predator || first.is_same_species(second));
        let second_is_renewed_host =
            first_needs_second && second_needs_first && only_second_has_imports;
        let first_infects_predator = first.is_disease_of_predator(second);

        let second_preys_on_first = second.evidence() == Evidence::HostLoses
            && second.feeds_on(first)
            && !first.feeds_on(second);
        let second_spares_hosts =
            first.evidence() >= Evidence::HostLoses && second.evidence() == Evidence::ExplicitHost;
        let second_is_harmless = first.is_harmful
            && !first.is_other_species
            && !second.is_harmful
            && (first.interacts_with(second) || second.cycle.has_imports);
        let second_is_consumer = only_first_is_conserved
            && second.evidence() == Evidence::HostLoses
            && second.is_other_species;

        // The first cannot be the only infection if the second gives rise to it, unless the second
        // vanishes along with it.
        let can_be_absent = !first.arises_from(second);
        let rule = |holds: bool, reason: Reason| {
            (holds && (can_be_absent || reason == Reason::Provokes)).then_some(reason)
        };
        [
            rule(first_is_stated, Reason::Stated),
            rule(first_is_inherited, Reason::Converts),
            rule(second_is_immune_response, Reason::Provokes),
            rule(second_grows_by_itself, Reason::Parasite),
            rule(first_infects_consumer, Reason::Parasite),
            rule(second_is_renewed_host, Reason::Parasite),
            rule(first_infects_predator, Reason::Parasite),
            rule(second_lives_on_first, Reason::Provokes),
            rule(
                second_preys_on_first || second_spares_hosts,
                Reason::Converts,
            ),
            rule(second_is_harmless, Reason::Harms),
            rule(second_is_consumer, Reason::Converts),
        ]
    }

    /// Whether the first, like Wolbachia, passes from mother to young in competition with the
    /// second: some of its young escape it, or it makes some of the second's matings fail.
    fn is_inherited_among(&self, first: &Candidate, second: &Candidate) -> bool {
        let competes =
            first.has_no_host() && second.has_no_host() && self.reads(first, second, &|_, _| true);
        if !competes {
            return false;
        }

        let breeds_freely = first.evidence() == Evidence::Births
            && !self.reads(first, second, &|entry, _| entry.is_gain);
        let is_mating = |entry: &Entry, power: i32| entry.is_gain && (breeds_freely || power < 0);
        second.arises_from(first) || self.reads(second, first, &is_mating)
    }

    /// Whether a factor in the first's equations reads a compartment that only the second has.
    /// `counts` chooses among the factors, by their entry and their power.
    fn reads(
        &self,
        first: &Candidate,
        second: &Candidate,
        counts: &dyn Fn(&Entry, i32) -> bool,
    ) -> bool {
        let is_of_second = |&i: &usize| second.cycle.contains(i) && !first.cycle.contains(i);
        for entry in entries_of(self.table, &first.cycle.members) {
            for &(factor, power) in &entry.term.monomial {
                let compartments = &self.table.read_by_factor[&factor];
                if counts(entry, power) && compartments.iter().any(is_of_second) {
                    return true;
                }
            }
        }
        false
    }

    /// The outcome where a rule favours one cycle. Names may still overturn it.
    fn by_rule(&self, reason: Reason, favoured: &Candidate, other: &Candidate) -> Comparison {
        if self.names_overturn(reason, favoured, other) && !other.arises_from(favoured) {
            return by_names(other, favoured);
        }

        let name = self.name_of(other, favoured);
        let are_named_as_strains =
            name > Suggests::Nothing && name == self.name_of(favoured, other);
        let allows_strains = matches!(reason, Reason::Converts | Reason::Harms)
            && favoured.evidence() > Evidence::Births;
        if are_named_as_strains && allows_strains {
            return Comparison {
                preference: None,
                by_names: true,
            };
        }

        Comparison {
            preference: Some(Preference {
                preferred: favoured.index,
                rejected: other.index,
                role_of_rejected: role_of_rejected(reason, favoured, other),
            }),
            by_names: false,
        }
    }

    /// What the names suggest of the members that a cycle does not share with another, or of all
    /// its members if it shares them all.
    fn name_of(&self, own: &Candidate, other: &Candidate) -> Suggests {
        let members = &own.cycle.members;
        let shares_all = members.iter().all(|&i| other.cycle.contains(i));
        let telling = members
            .iter()
            .filter(|&&i| shares_all || !other.cycle.contains(i));
        together(telling.map(|&i| self.suggestions[i]))
    }

    /// Whether the names alone make the first the infection, and the second something else.
    fn names_favour(&self, first: &Candidate, second: &Candidate) -> bool {
        let first_name = self.name_of(first, second);
        let second_name = self.name_of(second, first);
        let interact = !first.overlaps(second) && first.interacts_with(second);

        // Two strains may be called anything, so a mere letter needs a hint from the equations.
        let has_hint = match second_name {
            Suggests::Other => true,
            Suggests::LikelyOther | Suggests::PerhapsOther => {
                interact || !second.is_harmful || second.is_predator
            }
            Suggests::Nothing | Suggests::PerhapsInfection | Suggests::Infection => {
                if interact {
                    second.is_other_species || (first.is_harmful && !second.is_harmful)
                } else {
                    !second.is_harmful && !first.shares_hosts_with(second)
                }
            }
        };
        let is_well_ahead = match first_name {
            Suggests::Infection => second_name < Suggests::Infection,
            Suggests::PerhapsInfection => second_name < Suggests::Nothing,
            Suggests::Nothing => second_name <= Suggests::LikelyOther,
            Suggests::PerhapsOther | Suggests::LikelyOther | Suggests::Other => false,
        };
        // Of two populations that both grow by themselves, the names need no hint.
        let is_infected_population = first.has_no_host()
            && second.has_no_host()
            && first_name > Suggests::Nothing
            && first_name > second_name;

        ((has_hint && is_well_ahead) || is_infected_population) && !first.arises_from(second)
    }

    /// Whether names overturn a rule, because another kind of model has the very same equations.
    fn names_overturn(&self, reason: Reason, favoured: &Candidate, other: &Candidate) -> bool {
        let favoured_name = self.name_of(favoured, other);
        let other_name = self.name_of(other, favoured);
        match reason {
            // A virus that grows by itself, and the response to it, look like a host and a disease.
            Reason::Parasite => {
                let least_name = if favoured.evidence() < Evidence::Conserved {
                    Suggests::PerhapsInfection
                } else {
                    Suggests::Infection
                };
                favoured_name <= Suggests::LikelyOther && other_name >= least_name
            }
            // A disease of a predator lives on it alone.
            Reason::Provokes => {
                let is_clear =
                    other_name == Suggests::Infection || favoured_name < Suggests::Nothing;
                is_clear
                    && other_name > Suggests::Nothing
                    && favoured_name <= Suggests::Nothing
                    && other.evidence() >= Evidence::HostLoses
            }
            Reason::Harms => self.names_favour(other, favoured),
            Reason::Stated | Reason::Converts => false,
        }
    }
}

/// The outcome where names decide. The other cycle could have been the infection, so it is listed.
fn by_names(preferred: &Candidate, rejected: &Candidate) -> Comparison {
    Comparison {
        preference: Some(Preference {
            preferred: preferred.index,
            rejected: rejected.index,
            role_of_rejected: Role::Resident,
        }),
        by_names: true,
    }
}

fn role_of_rejected(reason: Reason, preferred: &Candidate, rejected: &Candidate) -> Role {
    let uses_up_hosts = rejected.evidence() >= Evidence::HostLoses;
    let spreads_like_infection = match reason {
        Reason::Stated => false,
        Reason::Converts | Reason::Harms => uses_up_hosts,
        Reason::Parasite => uses_up_hosts && !rejected.cycle.has_imports,
        // What converts the infected and dies by itself could be a disease of theirs. The stiflers
        // of a rumour could not.
        Reason::Provokes => {
            rejected.evidence() == Evidence::Conserved
                && rejected.is_harmful
                && !preferred.arises_from(rejected)
        }
    };
    if spreads_like_infection {
        Role::Resident
    } else {
        Role::Background
    }
}
