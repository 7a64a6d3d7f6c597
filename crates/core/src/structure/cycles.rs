//! Takes the term table, and gives the things in a model that reproduce themselves: a disease, each
//! of its strains, a rumour, a predator, a host.
//!
//! Each is a *cycle* that leads from a gain, through progression or shedding, to the next such
//! gain. It is found within a *siphon*, a set of compartments that stays empty once it is empty
//! (Angeli, De Leenheer and Sontag 2007). The siphon is built greedily, to keep it small, so two
//! diseases that share a co-infected compartment are still two cycles.

use super::contacts::{Contacts, Evidence, Gain};
use super::stated::Stated;
use super::term_table::TermTable;
use crate::base::linalg::Digraph;
use crate::base::marks::marked;

/// A cycle with more members than this is not searched for smaller ones, which takes cubic time.
const MOST_SEARCHED_MEMBERS: usize = 24;

pub struct Cycle {
    /// In rising order.
    pub members: Vec<usize>,
    /// Marks the members, and whatever else must be empty for them to stay empty.
    pub in_siphon: Vec<bool>,
    /// The compartments of the siphon that the members lead to, by any gain that they take part in.
    pub reach: Vec<usize>,
    /// The compartments that it spreads among.
    pub hosts: Vec<usize>,
    /// Marks all that its contacts use up, which may be more than its hosts.
    pub consumes: Vec<bool>,
    /// For each of its strongest contacts, the compartments outside the siphon that take part.
    pub partners: Vec<Vec<usize>>,
    pub evidence: Evidence,
    /// Whether it also has gains that go on when it is absent.
    pub has_imports: bool,
}

impl Cycle {
    pub fn contains(&self, compartment: usize) -> bool {
        self.members.binary_search(&compartment).is_ok()
    }
}

/// Every cycle, each with different members.
pub fn find(table: &TermTable, stated: &[Stated]) -> Vec<Cycle> {
    let size = table.size();
    let contacts = Contacts::new(table);
    let search = Search::new(table, &contacts, stated);

    let mut is_seed = vec![false; size];
    let mut gains_from_host = vec![false; size];
    let mut is_host = vec![false; size];
    for gain in search.all_gains() {
        is_seed[gain.row] |= gain.evidence.is_some();
        gains_from_host[gain.row] |= !gain.hosts.is_empty();
        for &host in &gain.hosts {
            is_host[host] = true;
        }
    }

    // A flow from a host into a cycle is an import if the host is there without the cycle, and a
    // relapse if it is not. Hosts of the first kind are naive.
    let follows_contact = contacts.progression.downstream(&marked(&gains_from_host));
    let mut is_only_host = vec![false; size];
    let mut is_naive = vec![false; size];
    for i in 0..size {
        is_only_host[i] = is_host[i] && !gains_from_host[i];
        is_naive[i] = is_only_host[i] && (contacts.is_source[i] || !follows_contact[i]);
    }

    let mut cycles: Vec<Cycle> = Vec::new();
    for seed in marked(&is_seed) {
        if search.is_in_large_cycle(seed, &cycles) {
            continue;
        }
        let mut found = search.cycle_through(seed, &is_naive);
        // Where immunity wanes in a closed population, every host follows a contact, and an import
        // looks like a relapse.
        if gains_from_host[seed] && found.as_ref().is_none_or(|cycle| cycle.hosts.is_empty()) {
            found = search.cycle_through(seed, &is_only_host).or(found);
        }
        if let Some(cycle) = found {
            keep_strongest(&mut cycles, cycle);
        }
    }
    cycles
}

/// Adds a cycle. Of two with the same members, the one with the stronger evidence stays.
fn keep_strongest(cycles: &mut Vec<Cycle>, cycle: Cycle) {
    let known = cycles
        .iter_mut()
        .find(|known| known.members == cycle.members);
    match known {
        Some(known) if known.evidence < cycle.evidence => *known = cycle,
        Some(_) => {}
        None => cycles.push(cycle),
    }
}

/// Whether a gain is a constant inflow, or comes from naive hosts without any contact.
fn is_import(gain: &Gain, is_naive: &[bool]) -> bool {
    let mut reacting = gain.reactants.iter().flatten();
    !gain.is_contact() && reacting.all(|&i| is_naive[i] && i != gain.row)
}

fn is_within(compartments: &[usize], is_inside: &[bool]) -> bool {
    compartments.iter().all(|&i| is_inside[i])
}

struct Search<'t> {
    /// The gains in the equations, by compartment. A tally has none.
    gains: Vec<Vec<Gain<'t>>>,
    /// The gains that the line `new infections:` names.
    stated: Vec<Gain<'t>>,
}

impl<'t> Search<'t> {
    fn new(table: &'t TermTable, contacts: &Contacts<'t>, items: &'t [Stated]) -> Self {
        let mut gains = Vec::new();
        let mut stated = Vec::new();
        for (row, entries) in table.rows.iter().enumerate() {
            gains.push(if table.is_tally[row] {
                Vec::new()
            } else {
                contacts.gains(row, entries)
            });

            for item in items {
                for mut gain in contacts.gains(row, &item.entries) {
                    if !gain.reactants.is_empty() {
                        gain.evidence = Some(Evidence::Stated);
                        stated.push(gain);
                    }
                }
            }
        }
        Self { gains, stated }
    }

    fn all_gains(&self) -> impl Iterator<Item = &Gain<'t>> {
        self.gains.iter().flatten().chain(&self.stated)
    }

    /// Whether a cycle too large to search holds the seed, on evidence as strong as the seed's own.
    fn is_in_large_cycle(&self, seed: usize, cycles: &[Cycle]) -> bool {
        let own_gains = self.gains[seed].iter();
        let own_evidence = own_gains.filter_map(|gain| gain.evidence).max();
        cycles.iter().any(|cycle| {
            cycle.members.len() > MOST_SEARCHED_MEMBERS
                && cycle.contains(seed)
                && Some(cycle.evidence) >= own_evidence
        })
    }

    /// Marks a siphon that holds the seed: for each gain of a compartment in it, imports aside, it
    /// holds a reactant too.
    fn siphon(&self, seed: usize, is_naive: &[bool]) -> Vec<bool> {
        let mut in_siphon = vec![false; self.gains.len()];
        let mut joining = vec![seed];
        // The gains still to be looked at, with one reactant, with two, and with more. Those that
        // leave the least choice go first, since what they add may serve the others too.
        let mut pending: [Vec<&Gain>; 3] = Default::default();
        loop {
            for row in joining.drain(..) {
                if in_siphon[row] {
                    continue;
                }
                in_siphon[row] = true;
                for gain in &self.gains[row] {
                    if !is_import(gain, is_naive) {
                        let choices = gain.reactants.len().min(pending.len());
                        pending[choices - 1].push(gain);
                    }
                }
            }

            let Some(gain) = pending.iter_mut().find_map(Vec::pop) else {
                return in_siphon;
            };
            let mut reactants = gain.reactants.iter();
            if !reactants.any(|reactant| is_within(reactant, &in_siphon)) {
                joining.extend(gain.carriers[0]);
            }
        }
    }

    /// The cycle through `seed`, if there is one.
    fn cycle_through(&self, seed: usize, is_naive: &[bool]) -> Option<Cycle> {
        let in_siphon = self.siphon(seed, is_naive);
        let size = in_siphon.len();
        let mut gains: Vec<&Gain> = Vec::new();
        for gain in self.all_gains() {
            if in_siphon[gain.row] {
                gains.push(gain);
            }
        }

        let mut paths = paths_from_carriers(&gains, &in_siphon);
        let is_member = paths.downstream(&[seed]);
        add_paths_from_reactants(&mut paths, &gains, &in_siphon);
        let is_reached = paths.downstream(&[seed]);
        gains.retain(|gain| is_member[gain.row]);

        // A gain reproduces the cycle if a member carries it, and it uses up nothing of its own.
        let reproduces = |gain: &Gain| {
            let mut carrying = gain.carriers.iter().copied().flatten();
            let has_outside_host = gain.hosts.is_empty() || !is_within(&gain.hosts, &in_siphon);
            has_outside_host && carrying.any(|&i| is_member[i])
        };
        let evidence = gains
            .iter()
            .filter(|gain| gain.row == seed && reproduces(gain))
            .filter_map(|gain| gain.evidence)
            .max()?;

        // Weaker gains, such as births beside infections, say nothing of who the hosts are.
        let least_evidence = Some(evidence.min(Evidence::HostLoses));
        let mut consumes = vec![false; size];
        let mut is_host = vec![false; size];
        let mut partners = Vec::new();
        for gain in gains.iter().filter(|gain| gain.evidence >= least_evidence) {
            for &host in &gain.hosts {
                consumes[host] = !is_member[host];
            }
            if reproduces(gain) {
                for &host in &gain.hosts {
                    is_host[host] = true;
                }
                let taking_part = gain.reactants.iter().flatten().chain(&gain.hosts);
                partners.push(taking_part.copied().filter(|&i| !in_siphon[i]).collect());
            }
        }

        Some(Cycle {
            members: marked(&is_member),
            reach: marked(&is_reached),
            hosts: marked(&is_host),
            consumes,
            partners,
            evidence,
            has_imports: gains.iter().any(|gain| is_import(gain, is_naive)),
            in_siphon,
        })
    }
}

/// Joins each carrier in the siphon to the compartment that gains by it.
fn paths_from_carriers(gains: &[&Gain], in_siphon: &[bool]) -> Digraph {
    let mut paths = Digraph::new(in_siphon.len());
    for gain in gains {
        let mut causes: Vec<usize> = Vec::new();
        for &carrier in &gain.carriers {
            if is_within(carrier, in_siphon) {
                causes.extend(carrier);
            }
        }
        // A member of the cycle that another disease infects is still a member.
        if causes.is_empty() && is_within(&gain.hosts, in_siphon) {
            causes.clone_from(&gain.hosts);
        }
        for from in causes {
            paths.join(from, gain.row);
        }
    }
    paths
}

/// Joins every reactant in the siphon to the compartment that gains by it, carrier or not.
fn add_paths_from_reactants(paths: &mut Digraph, gains: &[&Gain], in_siphon: &[bool]) {
    for gain in gains {
        for reactant in gain.reactants {
            if is_within(reactant, in_siphon) {
                for &from in reactant {
                    paths.join(from, gain.row);
                }
            }
        }
    }
}
