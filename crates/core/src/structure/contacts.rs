//! Takes the gains in the term table, and gives the part that each reactant plays in them. In a
//! contact such as β S I, the *host* S is used up and the *carrier* I is not. Each gain also gets
//! its [`Evidence`]: how much it looks like an infection.

use super::reactants::Reactant;
use super::term_table::{Entry, ROUNDING, TermTable};
use crate::base::linalg::Digraph;
use rustc_hash::FxHashSet;

/// How much a gain looks like an infection, from least to most. Births, logistic growth and
/// predation reproduce a compartment too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// There is no host, as in b W.
    Births,
    /// The host is a remainder, as in β I (1 - I).
    ImplicitHost,
    /// The host is a compartment, or a remainder of one, as in β I (N - I).
    ExplicitHost,
    /// The host loses by the contact.
    HostLoses,
    /// The host loses just what the others gain.
    Conserved,
    /// The line `new infections:` says so.
    Stated,
}

/// A gain, with the parts that its reactants play.
pub struct Gain<'t> {
    pub row: usize,
    pub reactants: &'t [Reactant],
    /// The reactants that are not used up, the one least like a host first.
    pub carriers: Vec<&'t Reactant>,
    pub hosts: Vec<usize>,
    /// None for a move from one compartment to the next, and for a constant inflow.
    pub evidence: Option<Evidence>,
}

impl Gain<'_> {
    pub fn is_contact(&self) -> bool {
        self.evidence > Some(Evidence::Births)
    }
}

/// What the whole table shows of each compartment, from which hosts are told from carriers.
pub struct Contacts<'t> {
    table: &'t TermTable,
    /// Joins the reactants of each gain that needs no contact to the compartment that gains.
    pub progression: Digraph,
    /// The compartments that a constant inflow or their own births fill.
    pub is_source: Vec<bool>,
    /// The compartments that a constant inflow keeps filled, directly or by progression.
    is_replenished: Vec<bool>,
    /// The compartments that others make without moving there, as cells make virus.
    is_shed: Vec<bool>,
    /// Pairs of a compartment and a reactant of one of its losses.
    loses_by: FxHashSet<(usize, usize)>,
}

/// Whether a gain needs two parties, of which one may be a remainder.
fn is_contact(table: &TermTable, gain: &Entry) -> bool {
    match &gain.reactants[..] {
        [] => false,
        [only] => gain.has_remainder && !table.supplies(only[0], gain),
        [_, _, ..] => true,
    }
}

impl<'t> Contacts<'t> {
    pub fn new(table: &'t TermTable) -> Self {
        let mut progression = Digraph::new(table.size());
        let mut is_source = vec![false; table.size()];
        let mut is_shed = vec![false; table.size()];
        let mut with_inflow = Vec::new();
        for gain in table.gains() {
            match &gain.reactants[..] {
                [] => {
                    is_source[gain.row] = true;
                    with_inflow.push(gain.row);
                }
                [only] if only.contains(&gain.row) => is_source[gain.row] = true,
                [only] => is_shed[gain.row] |= !table.supplies(only[0], gain),
                [_, _, ..] => {}
            }
            if !is_contact(table, gain) {
                for from in gain.reacting() {
                    progression.join(from, gain.row);
                }
            }
        }

        let mut loses_by = FxHashSet::default();
        for loss in table.rows.iter().flatten().filter(|entry| !entry.is_gain) {
            for other in loss.reacting() {
                loses_by.insert((loss.row, other));
            }
        }

        Self {
            table,
            is_replenished: progression.downstream(&with_inflow),
            progression,
            is_source,
            is_shed,
            loses_by,
        }
    }

    /// The gains of one compartment that are among `entries`.
    pub fn gains(&self, row: usize, entries: &'t [Entry]) -> Vec<Gain<'t>> {
        let is_later = self.progression.downstream(&[row]);
        let mut gains = Vec::new();
        for entry in entries {
            if !entry.is_gain || entry.row != row {
                continue;
            }
            gains.push(if self.is_return(entry) {
                Gain {
                    row,
                    reactants: &entry.reactants,
                    carriers: entry.reactants.iter().collect(),
                    hosts: Vec::new(),
                    evidence: None,
                }
            } else if entry.reactants.len() > 1 {
                self.read_contact(entry, &is_later)
            } else {
                self.read_single(entry)
            });
        }
        gains
    }

    /// Whether a gain gives a compartment back, after a delay, those whom it lost by a contact.
    fn is_return(&self, gain: &Entry) -> bool {
        let is_own_loss =
            |loss: &Entry| !loss.is_gain && loss.row == gain.row && !loss.is_delayed();
        gain.is_delayed()
            && gain.reactants.len() > 1
            && gain.has_reactant(gain.row)
            && self.table.like_terms(gain).any(is_own_loss)
            && self
                .table
                .like_terms(gain)
                .any(|other| other.is_gain && !other.is_delayed())
    }

    /// Reads a gain with one reactant or none.
    fn read_single(&self, gain: &'t Entry) -> Gain<'t> {
        let mut hosts = Vec::new();
        let mut evidence = None;
        if let Some(only) = gain.reactants.first() {
            if is_contact(self.table, gain) {
                hosts.clone_from(&gain.remainder_of);
                hosts.retain(|i| !only.contains(i) && *i != gain.row);
                evidence = Some(if hosts.is_empty() {
                    Evidence::ImplicitHost
                } else {
                    Evidence::ExplicitHost
                });
            } else if !self.table.supplies(only[0], gain) {
                evidence = Some(Evidence::Births);
            }
        }

        Gain {
            row: gain.row,
            reactants: &gain.reactants,
            carriers: gain.reactants.iter().collect(),
            hosts,
            evidence,
        }
    }

    /// Reads a gain with several reactants. `is_later` marks the compartments to which the one that
    /// gains leads by progression.
    fn read_contact(&self, gain: &'t Entry, is_later: &[bool]) -> Gain<'t> {
        // Sort the reactants by insertion. The last, which is most like a host, is taken for it.
        let mut carriers: Vec<&Reactant> = Vec::new();
        let mut ranks = Vec::new();
        for reactant in &gain.reactants {
            let rank = self.signs_of_host(reactant, gain, is_later);
            let place = ranks.partition_point(|other| *other < rank);
            ranks.insert(place, rank);
            carriers.insert(place, reactant);
        }
        let mut hosts = carriers.pop().cloned().unwrap_or_default();

        let evidence = if self.is_conserved(gain, &hosts) {
            Evidence::Conserved
        } else if self.loses_by_contact(&hosts, gain) {
            Evidence::HostLoses
        } else if self.is_mutualism(gain, &hosts) {
            hosts.clear();
            Evidence::ImplicitHost
        } else {
            Evidence::ExplicitHost
        };
        Gain {
            row: gain.row,
            reactants: &gain.reactants,
            carriers,
            hosts,
            evidence: Some(evidence),
        }
    }

    /// The signs that a reactant is the host, the strongest first. Cells and virus both lose by
    /// their contact, so the weaker signs decide between them.
    fn signs_of_host(&self, reactant: &Reactant, gain: &Entry, is_later: &[bool]) -> [bool; 6] {
        let compartment = reactant[0];
        let is_other = compartment != gain.row;
        [
            self.table.supplies(compartment, gain),
            is_other && self.is_conserved(gain, reactant),
            self.loses_by_contact(reactant, gain),
            !is_later[compartment],
            is_other && (self.is_replenished[compartment] || self.is_source[compartment]),
            is_other && !self.is_shed[compartment],
        ]
    }

    /// Whether a reactant of a gain has a loss in which another of its reactants takes part.
    fn loses_by_contact(&self, reactant: &Reactant, gain: &Entry) -> bool {
        let compartment = reactant[0];
        let mut others = gain
            .reactants
            .iter()
            .filter(|other| *other != reactant)
            .flatten();
        compartment != gain.row
            && others.any(|&other| self.loses_by.contains(&(compartment, other)))
    }

    /// Whether the compartment that gains and its partners all breed by themselves, so that none
    /// needs another.
    fn is_mutualism(&self, gain: &Entry, partners: &[usize]) -> bool {
        let breeds = |row: usize| {
            self.table.rows[row]
                .iter()
                .any(|entry| entry.is_gain && entry.is_per_capita())
        };
        gain.has_reactant(gain.row)
            && breeds(gain.row)
            && partners.iter().all(|&partner| breeds(partner))
    }

    /// Whether the hosts lose this gain, or the sum of the gains like it. One of their losses will
    /// do, since they may lose more to crowding.
    fn is_conserved(&self, gain: &Entry, hosts: &[usize]) -> bool {
        let mut total_gained = 0.0;
        let mut losses = Vec::new();
        for entry in self.table.like_terms(gain) {
            if entry.is_gain {
                total_gained += entry.amount;
            } else if hosts.contains(&entry.row) {
                losses.push(entry.amount);
            }
        }

        let is_gained = |lost: f64| {
            let equals = |gained: f64| (gained - lost).abs() < ROUNDING * lost;
            equals(gain.amount) || equals(total_gained)
        };
        is_gained(losses.iter().sum()) || losses.into_iter().any(is_gained)
    }
}
