//! The infected compartments, from the cycles and their roles, or from the line `infected:`.

use super::contacts::Evidence;
use super::cycles::{self, Cycle};
use super::infections::Stated;
use super::naming::{Suggests, suggests, together};
use super::roles::{self, Role};
use super::term_table::TermTable;
use crate::base::linalg::Digraph;
use crate::base::marks::{marked, marks};
use crate::language::CheckedModel;

/// Something that spreads by contact, and that R0 could be asked of.
#[derive(Clone, Debug)]
pub struct Spreading {
    pub members: Vec<usize>,
    /// The compartments that it spreads among.
    hosts: Vec<usize>,
    /// Whether it is taken for an infection, unless a line says otherwise.
    pub is_infection: bool,
    /// Whether it is the infection of other hosts passed on, as from birds to people or from town to town.
    pub is_derived: bool,
}

#[derive(Clone, Debug)]
pub struct Infected {
    pub compartments: Vec<usize>,
    /// The same by disease: each group sustains itself, and no two overlap.
    pub strains: Vec<Vec<usize>>,
    /// The compartments of other infections, which are empty in the disease-free state.
    pub absent: Vec<usize>,
    /// Those of the predators, aware people and so on that belong to that state.
    pub residents: Vec<usize>,
    pub spreading: Vec<Spreading>,
    /// Whether a name or a label decided between them.
    pub by_names: bool,
}

/// The members of some cycles, and the compartments through which one leads to another.
fn with_bridges(table: &TermTable, chosen: &[&Cycle]) -> Vec<usize> {
    let is_needed = |i: usize| chosen.iter().any(|cycle| cycle.needs[i]);
    let is_needed: Vec<bool> = (0..table.size()).map(is_needed).collect();
    let mut paths = Digraph::new(table.size());
    for gain in table.gains().filter(|gain| is_needed[gain.row]) {
        gain.drivers
            .iter()
            .flatten()
            .filter(|&&from| is_needed[from])
            .for_each(|&from| paths.join(from, gain.row));
    }
    let members: Vec<usize> = chosen
        .iter()
        .flat_map(|cycle| cycle.members.clone())
        .collect();
    marked(&paths.downstream(&members))
}

/// The members of the cycles, with those that overlap joined.
fn joined(chosen: &[&Cycle], size: usize) -> Vec<Vec<usize>> {
    let mut links = Digraph::new(size);
    for cycle in chosen {
        for &member in &cycle.reach {
            links.join(cycle.members[0], member);
            links.join(member, cycle.members[0]);
        }
    }
    let mut strains = links.components();
    strains.retain(|group| chosen.iter().any(|cycle| cycle.reach.contains(&group[0])));
    strains
}

fn is_part_of(part: &[usize], whole: &[usize]) -> bool {
    part.iter().all(|i| whole.contains(i))
}

impl Spreading {
    /// Whether it cannot spread unless the other is there.
    fn lives_on(&self, other: &Self) -> bool {
        !self.hosts.is_empty() && is_part_of(&self.hosts, &other.members)
    }
}

impl Infected {
    pub fn infer(model: &CheckedModel, table: &TermTable, stated: &[Stated]) -> Self {
        let size = table.size();
        let cycles = cycles::find(table, stated);
        let roles = roles::assign(model, table, &cycles);
        let with_role = |role: Role| -> Vec<&Cycle> {
            cycles
                .iter()
                .zip(&roles.of)
                .filter(|(_, own)| **own == role)
                .map(|(cycle, _)| cycle)
                .collect()
        };
        let infections = with_role(Role::Infection);
        let rivals = with_role(Role::Rival);

        let mut spreading = Vec::new();
        for (list, is_infection) in [(&infections, true), (&rivals, false)] {
            for cycle in list {
                let others = || {
                    infections
                        .iter()
                        .filter(|other| other.members != cycle.members)
                };
                let is_mixture = is_infection
                    && others().any(|other| is_part_of(&other.members, &cycle.members));
                let is_source = |other: &&&Cycle| {
                    cycle.needs[other.members[0]] && !cycle.holds(other.members[0])
                };
                let is_derived = others()
                    .filter(is_source)
                    .any(|other| other.hosts.iter().all(|&i| !cycle.consumes[i]));
                if !is_mixture && cycle.evidence < Evidence::Stated {
                    let members = if is_infection {
                        cycle.reach.clone()
                    } else {
                        cycle.members.clone()
                    };
                    spreading.push(Spreading {
                        members,
                        hosts: cycle.hosts.clone(),
                        is_infection,
                        is_derived,
                    });
                }
            }
        }
        let compartments = with_bridges(table, &infections);
        let is_resident =
            |i: &usize| !compartments.contains(i) && rivals.iter().any(|rival| rival.holds(*i));
        Self {
            strains: joined(&infections, size),
            absent: Vec::new(),
            residents: (0..size).filter(is_resident).collect(),
            compartments,
            spreading,
            by_names: roles.by_names,
        }
    }

    /// The same with only `compartments` infected, and with the infections that `stays_away` picks absent.
    fn narrowed(&self, compartments: Vec<usize>, stays_away: &dyn Fn(&Spreading) -> bool) -> Self {
        let mut absent = Vec::new();
        let mut residents = self.residents.clone();
        for other in self.spreading.iter().filter(|other| other.is_infection) {
            let list = if stays_away(other) {
                &mut absent
            } else {
                &mut residents
            };
            list.extend(other.members.iter().filter(|i| !compartments.contains(i)));
        }
        residents.retain(|i| !compartments.contains(i) && !absent.contains(i));
        let keeps_strains =
            !self.strains.is_empty() && is_part_of(&self.strains.concat(), &compartments);
        let strains = match () {
            _ if keeps_strains => self.strains.clone(),
            _ if compartments.is_empty() => Vec::new(),
            _ => vec![compartments.clone()],
        };
        Self {
            compartments,
            strains,
            absent,
            residents,
            spreading: self.spreading.clone(),
            by_names: false,
        }
    }

    /// One thing that spreads, with no other infection about.
    pub fn alone(&self, spreading: &Spreading) -> Self {
        self.narrowed(spreading.members.clone(), &|other| {
            !spreading.lives_on(other)
        })
    }

    /// What the line `infected:` lists. Where it picks one of several look-alikes, the others are no infections and
    /// stay in the population, unless they are plainly other strains or share a compartment with it.
    pub fn listed(&self, model: &CheckedModel, listed: &[usize], is_tally: &[bool]) -> Self {
        let mut compartments = marked(&marks(is_tally.len(), listed));
        compartments.retain(|&i| !is_tally[i]);
        let is_touched = |one: &Spreading| one.members.iter().any(|i| listed.contains(i));
        let picks_an_infection = self
            .spreading
            .iter()
            .any(|one| one.is_infection && is_touched(one));
        let has_chain = self
            .spreading
            .iter()
            .any(|one| one.is_infection && one.is_derived);
        let picks_any = self.spreading.iter().any(is_touched);
        let stays_away = |other: &Spreading| {
            let is_strain =
                together(other.members.iter().map(|&i| suggests(model, i))) > Suggests::Nothing;
            let is_host = self
                .spreading
                .iter()
                .any(|one| is_touched(one) && one.lives_on(other));
            picks_any
                && !is_host
                && (!picks_an_infection || has_chain || is_touched(other) || is_strain)
        };
        self.narrowed(compartments, &stays_away)
    }
}
