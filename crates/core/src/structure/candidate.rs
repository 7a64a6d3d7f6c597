//! What the equations say of one cycle, and of its relation to another.

use super::contacts::Evidence;
use super::cycles::Cycle;
use super::term_table::{Entry, TermTable};
use crate::base::expr::Var;

/// A cycle, with what sets a disease apart from other things that spread.
pub struct Candidate<'c> {
    pub cycle: &'c Cycle,
    /// Its members leave at a rate that their hosts know nothing of: they die of it, or become immune.
    pub is_harmful: bool,
    /// Nothing suggests that its members are the same individuals as their hosts.
    pub is_other_species: bool,
    /// Besides, its hosts grow logistically by themselves.
    pub is_predator: bool,
    /// The parameters of its members' plain outflows.
    outflows: Vec<Var>,
}

/// Only so many terms of a cycle and of its hosts are compared, which keeps a large model quick.
const MOST_TERMS: usize = 500;
/// The share of a rate that rounding can account for.
const ROUNDING: f64 = 1e-9;

pub fn terms<'l>(table: &'l TermTable, rows: &[usize]) -> impl Iterator<Item = &'l Entry> {
    rows.iter()
        .flat_map(|&row| &table.rows[row])
        .take(MOST_TERMS)
}

/// Whether a member leaves its cycle and its hosts at a higher rate than any host does. It serves where the rates are
/// plain numbers, and so have no names to compare.
fn leaves_sooner(table: &TermTable, cycle: &Cycle, member: usize) -> bool {
    let is_inside = |row: usize| cycle.holds(row) || cycle.hosts.contains(&row);
    let exit_rate = |row: usize| {
        let is_plain = |entry: &&Entry| {
            !entry.is_gain && entry.drivers == [[row]] && entry.term.monomial.len() == 1
        };
        let Some(outflow) = table.rows[row].iter().find(is_plain) else {
            return 0.0;
        };
        let inside = table.matching(outflow).filter(|entry| is_inside(entry.row));
        inside
            .map(|entry| {
                if entry.is_gain {
                    -entry.amount
                } else {
                    entry.amount
                }
            })
            .sum::<f64>()
    };
    exit_rate(member)
        > cycle
            .hosts
            .iter()
            .map(|&host| exit_rate(host))
            .fold(0.0, f64::max)
            * (1.0 + ROUNDING)
}

impl<'c> Candidate<'c> {
    pub fn new(table: &TermTable, cycle: &'c Cycle, all: &[Cycle]) -> Self {
        let is_outflow = |entry: &&Entry| {
            !entry.is_gain
                && entry.drivers == [[entry.row]]
                && entry.term.monomial.iter().all(|&(_, power)| power < 2)
        };
        let mut outflows: Vec<Var> = Vec::new();
        let mut has_deaths = false;
        for outflow in terms(table, &cycle.members).filter(is_outflow) {
            let arrives = |rate: &Var| {
                table
                    .matching(outflow)
                    .any(|gain| gain.is_gain && gain.parameters.contains(rate))
            };
            has_deaths |= !outflow.parameters.iter().all(arrives);
            outflows.extend(&outflow.parameters);
        }
        let is_known_to_hosts =
            |rate: &Var| terms(table, &cycle.hosts).any(|entry| entry.parameters.contains(rate));
        let is_passed_on = |rate: &Var| {
            terms(table, &cycle.members)
                .any(|entry| entry.is_gain && entry.parameters.contains(rate))
        };
        let is_prey = |other: &Cycle| {
            other.evidence <= Evidence::Implicit
                && cycle.hosts.iter().any(|&host| other.holds(host))
                && cycle.members.iter().any(|&i| !other.needs[i])
        };
        let shares_a_rate = outflows.iter().any(is_known_to_hosts);
        let is_predator = !shares_a_rate && all.iter().any(is_prey);
        let is_harmful = match &outflows[..] {
            [] => cycle
                .members
                .iter()
                .any(|&row| leaves_sooner(table, cycle, row)),
            rates => rates
                .iter()
                .any(|rate| !is_known_to_hosts(rate) && !is_passed_on(rate)),
        };
        Self {
            cycle,
            is_harmful,
            is_other_species: is_predator || (!shares_a_rate && has_deaths),
            is_predator,
            outflows,
        }
    }

    /// Whether the two look like one species: one breeds the other, or they share a compartment or a rate.
    pub fn is_kin_of(&self, other: &Self) -> bool {
        other.needs(self)
            || self.overlaps(other)
            || self
                .outflows
                .iter()
                .any(|rate| other.outflows.contains(rate))
    }

    /// Whether this looks like the sick members of a predator's population.
    pub fn is_disease_of(&self, other: &Self) -> bool {
        let converts = self.cycle.evidence == Evidence::Conserved && self.feeds_on(other);
        converts && other.is_predator && !self.is_predator && self.is_kin_of(other)
    }

    pub fn shares_hosts_with(&self, other: &Self) -> bool {
        self.cycle
            .hosts
            .iter()
            .any(|&host| other.cycle.consumes[host])
    }

    pub fn has_no_host(&self) -> bool {
        self.cycle.evidence <= Evidence::Implicit
    }

    pub fn feeds_on(&self, other: &Self) -> bool {
        other.cycle.members.iter().any(|&i| self.cycle.consumes[i])
    }

    pub fn lives_only_on(&self, other: &Self) -> bool {
        self.cycle
            .partners
            .iter()
            .all(|partners| partners.iter().any(|&i| other.cycle.holds(i)))
    }

    /// Whether this cannot be absent while the other is present.
    pub fn needs(&self, other: &Self) -> bool {
        other.cycle.members.iter().all(|&i| self.cycle.needs[i])
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.cycle.members.iter().any(|&i| other.cycle.holds(i))
    }
}
