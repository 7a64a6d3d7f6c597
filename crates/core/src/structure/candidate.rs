//! Takes a cycle, and gives a [`Candidate`] for the infection: what the equations say of the cycle
//! by itself, and of its relation to another. `comparison` builds its rules from these facts.

use super::contacts::Evidence;
use super::cycles::Cycle;
use super::term_table::{Entry, ROUNDING, TermTable};
use crate::base::expr::Var;

/// Only so many terms of a cycle and of its hosts are compared, which keeps a large model quick.
const MOST_TERMS: usize = 500;

/// A cycle, with what sets a disease apart from other things that spread.
pub struct Candidate<'c> {
    /// Its position among the cycles.
    pub index: usize,
    pub cycle: &'c Cycle,
    /// Its members leave at a rate that their hosts lack: they die of it, or become immune.
    pub is_harmful: bool,
    /// Nothing suggests that its members are the same individuals as their hosts.
    pub is_other_species: bool,
    /// It shares no rate with its hosts, which grow by themselves.
    pub is_predator: bool,
    /// The parameters of its members' per-capita losses.
    exit_rates: Vec<Var>,
}

/// The first entries of some rows.
pub fn entries_of<'t>(table: &'t TermTable, rows: &[usize]) -> impl Iterator<Item = &'t Entry> {
    rows.iter()
        .flat_map(|&row| &table.rows[row])
        .take(MOST_TERMS)
}

/// The per-capita rate at which a compartment loses to somewhere outside a cycle and its hosts.
fn net_exit_rate(table: &TermTable, cycle: &Cycle, row: usize) -> f64 {
    let is_linear_loss =
        |entry: &&Entry| !entry.is_gain && entry.is_per_capita() && entry.term.monomial.len() == 1;
    let Some(loss) = table.rows[row].iter().find(is_linear_loss) else {
        return 0.0;
    };

    let mut rate = 0.0;
    for entry in table.like_terms(loss) {
        if !cycle.contains(entry.row) && !cycle.hosts.contains(&entry.row) {
            continue;
        }
        if entry.is_gain {
            rate -= entry.amount;
        } else {
            rate += entry.amount;
        }
    }
    rate
}

/// Whether some member leaves at a higher rate than any host does. It serves where the rates are
/// plain numbers, and so have no names to compare.
fn leaves_sooner_than_hosts(table: &TermTable, cycle: &Cycle) -> bool {
    let exit_rate = |&row: &usize| net_exit_rate(table, cycle, row);
    let of_hosts = cycle.hosts.iter().map(exit_rate).fold(0.0, f64::max);
    cycle
        .members
        .iter()
        .any(|member| exit_rate(member) > of_hosts * (1.0 + ROUNDING))
}

/// Whether `prey` grows by itself, holds a host of `cycle`, and can do without some of its members.
fn is_prey_of(prey: &Cycle, cycle: &Cycle) -> bool {
    prey.evidence <= Evidence::ImplicitHost
        && cycle.hosts.iter().any(|&host| prey.contains(host))
        && cycle.members.iter().any(|&i| !prey.in_siphon[i])
}

impl<'c> Candidate<'c> {
    pub fn new(table: &TermTable, cycles: &'c [Cycle], index: usize) -> Self {
        let cycle = &cycles[index];

        let mut exit_rates: Vec<Var> = Vec::new();
        let mut has_deaths = false;
        for entry in entries_of(table, &cycle.members) {
            let is_crowding = entry.term.monomial.iter().any(|&(_, power)| power > 1);
            if entry.is_gain || !entry.is_per_capita() || is_crowding {
                continue;
            }
            let arrives = |rate: &Var| {
                table
                    .like_terms(entry)
                    .any(|other| other.is_gain && other.parameters.contains(rate))
            };
            has_deaths |= !entry.parameters.iter().all(arrives);
            exit_rates.extend(&entry.parameters);
        }

        let is_rate_of_hosts = |rate: &Var| {
            entries_of(table, &cycle.hosts).any(|entry| entry.parameters.contains(rate))
        };
        let is_progression = |rate: &Var| {
            entries_of(table, &cycle.members)
                .any(|entry| entry.is_gain && entry.parameters.contains(rate))
        };
        let is_harmful = if exit_rates.is_empty() {
            leaves_sooner_than_hosts(table, cycle)
        } else {
            exit_rates
                .iter()
                .any(|rate| !is_rate_of_hosts(rate) && !is_progression(rate))
        };
        let shares_a_rate = exit_rates.iter().any(is_rate_of_hosts);
        let is_predator = !shares_a_rate && cycles.iter().any(|other| is_prey_of(other, cycle));

        Self {
            index,
            cycle,
            is_harmful,
            is_other_species: is_predator || (!shares_a_rate && has_deaths),
            is_predator,
            exit_rates,
        }
    }

    pub fn evidence(&self) -> Evidence {
        self.cycle.evidence
    }

    pub fn has_no_host(&self) -> bool {
        self.evidence() <= Evidence::ImplicitHost
    }

    /// Whether the two share a compartment.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.cycle.members.iter().any(|&i| other.cycle.contains(i))
    }

    /// Whether the other gives rise to this, which therefore cannot be absent while the other is
    /// present.
    pub fn arises_from(&self, other: &Self) -> bool {
        other.cycle.members.iter().all(|&i| self.cycle.in_siphon[i])
    }

    /// Whether its contacts use up members of the other.
    pub fn feeds_on(&self, other: &Self) -> bool {
        other.cycle.members.iter().any(|&i| self.cycle.consumes[i])
    }

    /// Whether either feeds on the other.
    pub fn interacts_with(&self, other: &Self) -> bool {
        self.feeds_on(other) || other.feeds_on(self)
    }

    /// Whether each of its contacts needs a member of the other.
    pub fn lives_only_on(&self, other: &Self) -> bool {
        self.cycle
            .partners
            .iter()
            .all(|partners| partners.iter().any(|&i| other.cycle.contains(i)))
    }

    pub fn shares_hosts_with(&self, other: &Self) -> bool {
        self.cycle.hosts.iter().any(|&i| other.cycle.consumes[i])
    }

    /// Whether the two look like one species: this breeds the other, or they share a compartment or
    /// a rate.
    pub fn is_same_species(&self, other: &Self) -> bool {
        let is_shared = |rate: &Var| other.exit_rates.contains(rate);
        other.arises_from(self) || self.overlaps(other) || self.exit_rates.iter().any(is_shared)
    }

    /// Whether the other is a predator, and this looks like the sick members of its population.
    pub fn is_disease_of_predator(&self, other: &Self) -> bool {
        let converts = self.evidence() == Evidence::Conserved && self.feeds_on(other);
        converts && other.is_predator && !self.is_predator && self.is_same_species(other)
    }
}
