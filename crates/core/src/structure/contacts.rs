//! Gains that need a meeting, and the part that each party plays in one: the host is used up, the carrier is not.

use super::term_table::{Driver, Entry, TermTable};
use crate::base::linalg::Digraph;
use rustc_hash::FxHashSet;

/// Two coefficients are the same if they differ by less than this share.
const SAME_AMOUNT: f64 = 1e-9;

/// How much a gain looks like an infection. Births, logistic growth and predation reproduce a compartment too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// There is no other party, as in b W.
    Births,
    /// The other party is a remainder, as in β I (1 - I).
    Implicit,
    /// The other party is a compartment, or a remainder of one, as in β I (N - I).
    Explicit,
    /// That compartment loses by the contact.
    Costly,
    /// It loses just what the others gain.
    Conserved,
    /// The line `new infections:` says so.
    Stated,
}

/// A gain, with its parties.
pub struct Gain<'l> {
    pub row: usize,
    pub drivers: &'l [Driver],
    /// The drivers that are not used up, the one least like a host first.
    pub carriers: Vec<&'l Driver>,
    pub hosts: Vec<usize>,
    /// None for a move from one compartment to the next, and for a constant inflow.
    pub evidence: Option<Evidence>,
}

impl Gain<'_> {
    pub fn is_contact(&self) -> bool {
        self.evidence > Some(Evidence::Births)
    }
}

pub struct Contacts<'l> {
    table: &'l TermTable,
    /// Gains that need no meeting.
    pub progression: Digraph,
    /// The compartments that a constant inflow or their own births fill.
    pub is_source: Vec<bool>,
    /// Those, and whatever they keep filled.
    is_fed: Vec<bool>,
    /// The compartments that others make without moving there, as cells make virus.
    is_shed: Vec<bool>,
    /// Pairs of a compartment and another whose presence makes it lose.
    harms: FxHashSet<(usize, usize)>,
}

fn is_contact(table: &TermTable, gain: &Entry) -> bool {
    match &gain.drivers[..] {
        [] => false,
        [only] => gain.has_remainder && !table.pays_for(only[0], gain),
        _ => true,
    }
}

impl<'l> Contacts<'l> {
    pub fn new(table: &'l TermTable) -> Self {
        let mut progression = Digraph::new(table.size());
        let mut is_source = vec![false; table.size()];
        let mut is_shed = vec![false; table.size()];
        let mut inflows = Vec::new();
        for gain in table.gains() {
            match &gain.drivers[..] {
                [] => {
                    is_source[gain.row] = true;
                    inflows.push(gain.row);
                }
                [only] if only.contains(&gain.row) => is_source[gain.row] = true,
                [only] => is_shed[gain.row] |= !table.pays_for(only[0], gain),
                _ => {}
            }
            if !is_contact(table, gain) {
                gain.drivers
                    .iter()
                    .flatten()
                    .for_each(|&from| progression.join(from, gain.row));
            }
        }
        let losses = table.rows.iter().flatten().filter(|entry| !entry.is_gain);
        let harms = losses
            .flat_map(|loss| {
                loss.drivers
                    .iter()
                    .flatten()
                    .map(|&other| (loss.row, other))
            })
            .collect();
        Self {
            table,
            is_fed: progression.downstream(&inflows),
            progression,
            is_source,
            is_shed,
            harms,
        }
    }

    /// Reads some gains of one compartment.
    pub fn read(&self, row: usize, entries: &'l [Entry]) -> Vec<Gain<'l>> {
        let follows = self.progression.downstream(&[row]);
        let gains = entries
            .iter()
            .filter(|entry| entry.is_gain && entry.row == row);
        gains
            .map(|gain| {
                if gain.drivers.len() > 1 {
                    self.meeting(gain, &follows)
                } else {
                    self.lone(gain)
                }
            })
            .collect()
    }

    /// A gain with one driver or none.
    fn lone(&self, gain: &'l Entry) -> Gain<'l> {
        let mut hosts = Vec::new();
        let evidence = match gain.drivers.first() {
            Some(only) if is_contact(self.table, gain) => {
                hosts.extend(
                    gain.pool
                        .iter()
                        .filter(|&i| !only.contains(i) && *i != gain.row),
                );
                Some(if hosts.is_empty() {
                    Evidence::Implicit
                } else {
                    Evidence::Explicit
                })
            }
            Some(only) if !self.table.pays_for(only[0], gain) => Some(Evidence::Births),
            _ => None,
        };
        Gain {
            row: gain.row,
            drivers: &gain.drivers,
            carriers: gain.drivers.iter().collect(),
            hosts,
            evidence,
        }
    }

    fn is_harmed(&self, driver: &Driver, gain: &Entry) -> bool {
        let mut others = gain
            .drivers
            .iter()
            .filter(|other| *other != driver)
            .flatten();
        driver[0] != gain.row && others.any(|&other| self.harms.contains(&(driver[0], other)))
    }

    /// `follows` marks what the gain's compartment leads to without any meeting.
    fn meeting(&self, gain: &'l Entry, follows: &[bool]) -> Gain<'l> {
        // Cells and virus both lose by their meeting, so the later marks of a host decide between them.
        let likeness_to_host = |driver: &Driver| {
            let i = driver[0];
            let is_other = i != gain.row;
            [
                self.table.pays_for(i, gain),
                is_other && self.is_conserved(gain, driver),
                self.is_harmed(driver, gain),
                !follows[i],
                is_other && (self.is_fed[i] || self.is_source[i]),
                is_other && !self.is_shed[i],
            ]
        };
        let mut carriers: Vec<&Driver> = Vec::new();
        let mut likenesses = Vec::new();
        for driver in &gain.drivers {
            let likeness = likeness_to_host(driver);
            let place = likenesses.partition_point(|other| *other < likeness);
            likenesses.insert(place, likeness);
            carriers.insert(place, driver);
        }
        let mut hosts = carriers.pop().cloned().unwrap_or_default();
        let evidence = if self.is_conserved(gain, &hosts) {
            Evidence::Conserved
        } else if self.is_harmed(&hosts, gain) {
            Evidence::Costly
        } else if self.is_mutualism(gain, &hosts) {
            hosts.clear();
            Evidence::Implicit
        } else {
            Evidence::Explicit
        };
        Gain {
            row: gain.row,
            drivers: &gain.drivers,
            carriers,
            hosts,
            evidence: Some(evidence),
        }
    }

    /// Whether the gain's compartment and the other party both breed by themselves, so that neither needs the other.
    fn is_mutualism(&self, gain: &Entry, others: &[usize]) -> bool {
        let breeds = |row: usize| {
            self.table.rows[row]
                .iter()
                .any(|entry| entry.is_gain && entry.drivers == [[row]])
        };
        gain.drivers.contains(&vec![gain.row])
            && breeds(gain.row)
            && others.iter().all(|&other| breeds(other))
    }

    /// Whether the hosts lose this gain, or the sum of the gains like it. They may lose more to crowding.
    fn is_conserved(&self, gain: &Entry, hosts: &[usize]) -> bool {
        let alike = || self.table.matching(gain);
        let losses = || {
            alike()
                .filter(|entry| !entry.is_gain && hosts.contains(&entry.row))
                .map(|loss| loss.amount)
        };
        let all_gained: f64 = alike()
            .filter(|entry| entry.is_gain)
            .map(|entry| entry.amount)
            .sum();
        let is_gained = |lost: f64| {
            [gain.amount, all_gained]
                .iter()
                .any(|won| (won - lost).abs() < SAME_AMOUNT * lost)
        };
        is_gained(losses().sum()) || losses().any(is_gained)
    }
}
