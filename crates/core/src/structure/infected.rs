//! Takes the term table, and gives the infected compartments: the members of the cycles that are
//! infections, or those on the line `infected:`. It also says which other things that spread are
//! present in the disease-free state.

use super::comparison::Role;
use super::contacts::Evidence;
use super::cycles::{self, Cycle};
use super::naming::{Suggests, suggests, together};
use super::roles;
use super::stated::Stated;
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
    /// Whether it is the infection of other hosts passed on, as from birds to people.
    pub is_derived: bool,
}

impl Spreading {
    /// Whether it cannot spread unless the other is there.
    fn lives_on(&self, other: &Self) -> bool {
        !self.hosts.is_empty() && is_subset(&self.hosts, &other.members)
    }
}

#[derive(Clone, Debug)]
pub struct Infected {
    pub compartments: Vec<usize>,
    /// The same by strain: each sustains itself, and no two overlap.
    pub strains: Vec<Vec<usize>>,
    /// The compartments of other infections, which are empty in the disease-free state.
    pub absent: Vec<usize>,
    /// Those of the predators, aware people and so on that belong to that state.
    pub residents: Vec<usize>,
    pub spreading: Vec<Spreading>,
    /// Whether a name or a label decided which of those are infections.
    pub by_names: bool,
}

impl Infected {
    /// What the equations show to be infected.
    pub fn infer(model: &CheckedModel, table: &TermTable, stated: &[Stated]) -> Self {
        let cycles = cycles::find(table, stated);
        let roles = roles::assign(model, table, &cycles);

        let mut infections = Vec::new();
        let mut resident_cycles = Vec::new();
        for (cycle, role) in cycles.iter().zip(roles.of_cycle) {
            match role {
                Role::Infection => infections.push(cycle),
                Role::Resident => resident_cycles.push(cycle),
                Role::Background => {}
            }
        }

        let compartments = members_and_links(table, &infections);
        let is_resident = |&i: &usize| {
            !compartments.contains(&i) && resident_cycles.iter().any(|cycle| cycle.contains(i))
        };
        Self {
            strains: strains(&infections, table.size()),
            absent: Vec::new(),
            residents: (0..table.size()).filter(is_resident).collect(),
            compartments,
            spreading: spreading(&infections, &resident_cycles),
            by_names: roles.by_names,
        }
    }

    /// One thing that spreads, with no other infection present but those that it lives on.
    pub fn alone(&self, chosen: &Spreading) -> Self {
        self.with_only(chosen.members.clone(), &|other| !chosen.lives_on(other))
    }

    /// What the line `infected:` lists. Where it picks one of several things that look alike, the
    /// others are no infections and stay in the population, unless they are plainly other strains
    /// or share a compartment with it.
    pub fn listed(&self, model: &CheckedModel, listed: &[usize], is_tally: &[bool]) -> Self {
        let mut compartments = marked(&marks(is_tally.len(), listed));
        compartments.retain(|&i| !is_tally[i]);

        let is_listed = |one: &Spreading| one.members.iter().any(|i| listed.contains(i));
        let all = || self.spreading.iter();
        let lists_any = all().any(is_listed);
        let lists_an_infection = all().any(|one| one.is_infection && is_listed(one));
        let has_derived = all().any(|one| one.is_infection && one.is_derived);

        let is_absent = |other: &Spreading| {
            let is_host = all().any(|one| is_listed(one) && one.lives_on(other));
            let name = together(other.members.iter().map(|&i| suggests(model, i)));
            let is_still_infection =
                !lists_an_infection || has_derived || is_listed(other) || name > Suggests::Nothing;
            lists_any && !is_host && is_still_infection
        };
        self.with_only(compartments, &is_absent)
    }

    /// The same with only `compartments` infected. Each other infection is absent or resident.
    fn with_only(&self, compartments: Vec<usize>, is_absent: &dyn Fn(&Spreading) -> bool) -> Self {
        let mut absent = Vec::new();
        let mut residents = self.residents.clone();
        for other in self.spreading.iter().filter(|other| other.is_infection) {
            let uninfected = other.members.iter().filter(|i| !compartments.contains(i));
            if is_absent(other) {
                absent.extend(uninfected);
            } else {
                residents.extend(uninfected);
            }
        }
        residents.retain(|i| !compartments.contains(i) && !absent.contains(i));

        let keeps_strains =
            !self.strains.is_empty() && is_subset(&self.strains.concat(), &compartments);
        let strains = if keeps_strains {
            self.strains.clone()
        } else if compartments.is_empty() {
            Vec::new()
        } else {
            vec![compartments.clone()]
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
}

fn is_subset(part: &[usize], whole: &[usize]) -> bool {
    part.iter().all(|i| whole.contains(i))
}

/// The members of the infections, and the compartments through which one leads to another.
fn members_and_links(table: &TermTable, infections: &[&Cycle]) -> Vec<usize> {
    let in_siphon: Vec<bool> = (0..table.size())
        .map(|i| infections.iter().any(|cycle| cycle.in_siphon[i]))
        .collect();
    let mut paths = Digraph::new(table.size());
    for gain in table.gains() {
        for from in gain.reacting() {
            if in_siphon[from] && in_siphon[gain.row] {
                paths.join(from, gain.row);
            }
        }
    }

    let mut members: Vec<usize> = Vec::new();
    for cycle in infections {
        members.extend(&cycle.members);
    }
    marked(&paths.downstream(&members))
}

/// What each infection reaches, with those that overlap joined into one.
fn strains(infections: &[&Cycle], size: usize) -> Vec<Vec<usize>> {
    let mut links = Digraph::new(size);
    for cycle in infections {
        for &compartment in &cycle.reach {
            links.join(cycle.members[0], compartment);
            links.join(compartment, cycle.members[0]);
        }
    }

    let is_reached = |i: usize| infections.iter().any(|cycle| cycle.reach.contains(&i));
    let mut strains = links.components();
    strains.retain(|strain| is_reached(strain[0]));
    strains
}

/// The things that each get a reproduction number of their own. That leaves out a cycle that the
/// line `new infections:` makes, and a co-infection, which holds all the members of another.
fn spreading(infections: &[&Cycle], residents: &[&Cycle]) -> Vec<Spreading> {
    let mut spreading = Vec::new();
    for cycle in infections {
        let is_coinfection = infections.iter().any(|other| {
            other.members != cycle.members && is_subset(&other.members, &cycle.members)
        });
        if !is_coinfection && cycle.evidence < Evidence::Stated {
            spreading.push(Spreading {
                members: cycle.reach.clone(),
                hosts: cycle.hosts.clone(),
                is_infection: true,
                is_derived: is_derived(cycle, infections),
            });
        }
    }
    for cycle in residents {
        if cycle.evidence < Evidence::Stated {
            spreading.push(Spreading {
                members: cycle.members.clone(),
                hosts: cycle.hosts.clone(),
                is_infection: false,
                is_derived: is_derived(cycle, infections),
            });
        }
    }
    spreading
}

/// Whether an infection of other hosts gives rise to a cycle.
fn is_derived(cycle: &Cycle, infections: &[&Cycle]) -> bool {
    infections.iter().any(|other| {
        let member = other.members[0];
        let is_source = cycle.in_siphon[member] && !cycle.contains(member);
        is_source && other.hosts.iter().all(|&host| !cycle.consumes[host])
    })
}
