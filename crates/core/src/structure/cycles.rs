//! The things in a model that reproduce themselves: a disease, each of its strains, a rumour, a predator, a host.
//!
//! Each is a cycle that leads from a gain, through progression or shedding, to the next such gain. It is found from a
//! set of compartments that stays empty once it is empty (a siphon; Angeli, De Leenheer and Sontag 2007), built with as
//! few members as will do. So two diseases that share a co-infected compartment are still two cycles.

use super::contacts::{Contacts, Evidence, Gain};
use super::infections::Stated;
use super::term_table::TermTable;
use crate::base::linalg::Digraph;
use crate::base::marks::marked;

/// A cycle with more members than this is not searched for smaller ones, which would take cubic time.
const MOST_SEARCHED: usize = 24;

#[derive(Debug)]
pub struct Cycle {
    pub members: Vec<usize>,
    /// Marks the members, and whatever else must be empty for them to stay empty.
    pub needs: Vec<bool>,
    /// Those of them that the members lead to, by infecting them too.
    pub reach: Vec<usize>,
    /// The compartments that it spreads among.
    pub hosts: Vec<usize>,
    /// Marks all that its contacts use up, which may be more.
    pub consumes: Vec<bool>,
    /// For each of its best contacts, the outsiders that take part.
    pub partners: Vec<Vec<usize>>,
    pub evidence: Evidence,
    /// Whether it also has gains that go on when it is absent.
    pub has_imports: bool,
}

impl Cycle {
    pub fn holds(&self, compartment: usize) -> bool {
        self.members.binary_search(&compartment).is_ok()
    }
}

struct Search<'l> {
    /// By compartment.
    gains: Vec<Vec<Gain<'l>>>,
    stated: Vec<Gain<'l>>,
}

fn is_import(gain: &Gain, is_naive: &[bool]) -> bool {
    !gain.is_contact()
        && gain
            .drivers
            .iter()
            .flatten()
            .all(|&i| is_naive[i] && i != gain.row)
}

fn is_within(driver: &[usize], inside: &[bool]) -> bool {
    driver.iter().all(|&i| inside[i])
}

impl Search<'_> {
    /// The seed, and for each gain of a compartment in the set, one of its drivers. Gains that leave no choice go first.
    fn siphon(&self, seed: usize, is_naive: &[bool]) -> Vec<bool> {
        let mut inside = vec![false; self.gains.len()];
        let mut joining = vec![seed];
        // The gains still open: moves, meetings of two parties, and meetings of more.
        let mut open: [Vec<&Gain>; 3] = Default::default();
        loop {
            for row in joining.drain(..) {
                if !std::mem::replace(&mut inside[row], true) {
                    for gain in self.gains[row]
                        .iter()
                        .filter(|gain| !is_import(gain, is_naive))
                    {
                        open[gain.drivers.len().min(3) - 1].push(gain);
                    }
                }
            }
            let Some(gain) = open.iter_mut().find_map(Vec::pop) else {
                return inside;
            };
            if !gain.drivers.iter().any(|driver| is_within(driver, &inside)) {
                joining.extend(gain.carriers[0]);
            }
        }
    }

    /// The cycle through `seed`, if there is one.
    fn cycle(&self, seed: usize, is_naive: &[bool]) -> Option<Cycle> {
        let needs = self.siphon(seed, is_naive);
        let gains = || {
            self.gains
                .iter()
                .flatten()
                .chain(&self.stated)
                .filter(|gain| needs[gain.row])
        };
        let mut paths = Digraph::new(needs.len());
        for gain in gains() {
            let mut causes: Vec<usize> = Vec::new();
            causes.extend(
                gain.carriers
                    .iter()
                    .copied()
                    .filter(|driver| is_within(driver, &needs))
                    .flatten(),
            );
            // A member of the cycle that another disease infects is still a member.
            if causes.is_empty() && is_within(&gain.hosts, &needs) {
                causes.clone_from(&gain.hosts);
            }
            causes
                .into_iter()
                .for_each(|from| paths.join(from, gain.row));
        }
        let is_member = paths.downstream(&[seed]);

        let closes = |gain: &&Gain| {
            let has_carrier = gain
                .carriers
                .iter()
                .copied()
                .flatten()
                .any(|&i| is_member[i]);
            let has_outside_host = gain.hosts.is_empty() || !is_within(&gain.hosts, &needs);
            is_member[gain.row] && has_carrier && has_outside_host
        };
        let evidence = gains()
            .filter(|gain| gain.row == seed)
            .filter(closes)
            .filter_map(|gain| gain.evidence)
            .max()?;
        let mut is_host = vec![false; needs.len()];
        let mut partners = Vec::new();
        for gain in gains()
            .filter(closes)
            .filter(|gain| gain.evidence >= Some(evidence.min(Evidence::Costly)))
        {
            gain.hosts.iter().for_each(|&i| is_host[i] = true);
            partners.push(
                gain.drivers
                    .iter()
                    .flatten()
                    .chain(&gain.hosts)
                    .copied()
                    .filter(|&i| !needs[i])
                    .collect(),
            );
        }
        for gain in gains() {
            let drivers = gain
                .drivers
                .iter()
                .filter(|driver| is_within(driver, &needs));
            drivers
                .flatten()
                .for_each(|&from| paths.join(from, gain.row));
        }
        let is_reached = paths.downstream(&[seed]);
        let mut consumes = vec![false; needs.len()];
        for gain in gains().filter(|gain| {
            is_member[gain.row] && gain.evidence >= Some(evidence.min(Evidence::Costly))
        }) {
            gain.hosts.iter().for_each(|&i| consumes[i] = !is_member[i]);
        }
        let has_imports = gains().any(|gain| is_member[gain.row] && is_import(gain, is_naive));
        Some(Cycle {
            members: marked(&is_member),
            reach: marked(&is_reached),
            hosts: marked(&is_host),
            consumes,
            partners,
            evidence,
            has_imports,
            needs,
        })
    }
}

pub fn find(table: &TermTable, stated: &[Stated]) -> Vec<Cycle> {
    let size = table.size();
    let contacts = Contacts::new(table);
    let mut search = Search {
        gains: Vec::new(),
        stated: Vec::new(),
    };
    for (row, entries) in table.rows.iter().enumerate() {
        search.gains.push(if table.is_tally[row] {
            Vec::new()
        } else {
            contacts.read(row, entries)
        });
        for item in stated {
            let told = contacts
                .read(row, &item.entries)
                .into_iter()
                .filter(|gain| !gain.drivers.is_empty());
            search.stated.extend(told.map(|gain| Gain {
                evidence: Some(Evidence::Stated),
                ..gain
            }));
        }
    }

    let mut is_seed = vec![false; size];
    let mut is_target = vec![false; size];
    let mut is_host = vec![false; size];
    for gain in search.gains.iter().flatten().chain(&search.stated) {
        is_seed[gain.row] |= gain.evidence.is_some();
        is_target[gain.row] |= !gain.hosts.is_empty();
        gain.hosts.iter().for_each(|&i| is_host[i] = true);
    }
    // A flow from a host into a cycle is an import if the host is there without the cycle, and a relapse if it is not.
    let is_later = contacts.progression.downstream(&marked(&is_target));
    let is_plain_host: Vec<bool> = (0..size).map(|i| is_host[i] && !is_target[i]).collect();
    let is_naive: Vec<bool> = (0..size)
        .map(|i| is_plain_host[i] && (contacts.is_source[i] || !is_later[i]))
        .collect();

    let mut cycles: Vec<Cycle> = Vec::new();
    for seed in marked(&is_seed) {
        let best = search.gains[seed]
            .iter()
            .filter_map(|gain| gain.evidence)
            .max();
        let covers = |cycle: &Cycle| {
            cycle.members.len() > MOST_SEARCHED && cycle.holds(seed) && Some(cycle.evidence) >= best
        };
        if cycles.iter().any(covers) {
            continue;
        }
        let mut found = search.cycle(seed, &is_naive);
        // Where immunity wanes in a closed population every host comes later, and an import looks like a relapse.
        if is_target[seed] && found.as_ref().is_none_or(|cycle| cycle.hosts.is_empty()) {
            found = search.cycle(seed, &is_plain_host).or(found);
        }
        let Some(cycle) = found else { continue };
        match cycles
            .iter_mut()
            .find(|known| known.members == cycle.members)
        {
            Some(known) if known.evidence < cycle.evidence => *known = cycle,
            Some(_) => {}
            None => cycles.push(cycle),
        }
    }
    cycles
}
