//! The population as it was before anybody was infected. It takes a snapshot, and gives its initial
//! state with the infected and the recovered put back among the susceptibles that they came from.
//! In a closed population, that decides which disease-free state is meant.

use super::snapshot::Snapshot;
use crate::base::marks::marks;

impl Snapshot<'_> {
    /// The initial state with everyone put back, in proportion where there is a choice.
    pub fn before_infection(&self) -> Vec<f64> {
        let mut state = vec![0.0; self.initial.len()];
        for (compartment, &amount) in self.initial.iter().enumerate() {
            if amount == 0.0 {
                continue;
            }
            let origins = self.origins(compartment);
            let total: f64 = origins.iter().map(|&i| self.initial[i]).sum();
            for &origin in &origins {
                let share = if total > 0.0 {
                    self.initial[origin] / total
                } else {
                    1.0 / origins.len() as f64
                };
                state[origin] += amount * share;
            }
        }
        state
    }

    /// The compartments that the initial members of one are put back into. There are none for a
    /// tally, or for the bacteria in a reservoir.
    pub fn origins(&self, compartment: usize) -> Vec<usize> {
        let structure = self.structure;
        let follows_infection = structure.transfers.downstream(&structure.infected);
        let is_origin = self.possible_origins(&follows_infection);
        if is_origin[compartment] || structure.residents.contains(&compartment) {
            return vec![compartment];
        }

        let is_upstream = structure
            .transfers
            .upstream(&[compartment], &|i| !is_origin[i]);
        let origins: Vec<usize> = (0..is_origin.len())
            .filter(|&i| is_origin[i] && is_upstream[i])
            .collect();

        let is_apart_from_infection = !follows_infection[compartment]
            && !structure.tallies.contains(&compartment)
            && !structure.absent.contains(&compartment);
        if origins.is_empty() && is_apart_from_infection {
            vec![compartment]
        } else {
            origins
        }
    }

    /// Marks the susceptible compartments that people can be put back into. Those who can be
    /// infected again are not among them, if they came from others who have never been infected.
    fn possible_origins(&self, follows_infection: &[bool]) -> Vec<bool> {
        let structure = self.structure;
        let mut never_infected = structure.susceptible.clone();
        never_infected.retain(|&i| !follows_infection[i]);
        let follows_never_infected = structure.transfers.downstream(&never_infected);

        let mut is_origin = marks(self.model.size(), &structure.susceptible);
        for i in 0..is_origin.len() {
            if follows_infection[i] && follows_never_infected[i] {
                is_origin[i] = false;
            }
        }
        for &i in &structure.absent {
            is_origin[i] = false;
        }
        is_origin
    }
}
