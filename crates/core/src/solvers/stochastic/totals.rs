//! A compartment whose equation is the sum of some others', such as an N that is written beside S, I and R. It has no
//! events of its own: with those it would drift away from its parts.

use super::probes::Probes;
use crate::base::expr::Approx;
use crate::solvers::CompiledModel;
use crate::structure::Structure;

/// Every subset of a population is tried as the parts, while it has no more members than this.
const MOST_COMBINED: usize = 10;
/// How far apart two initial values may lie and still be equal, as a share of them.
const ROUNDING: f64 = 1e-9;

pub struct Total {
    pub compartment: usize,
    pub parts: Vec<usize>,
}

impl Total {
    pub fn sum(&self, state: &[f64]) -> f64 {
        self.parts.iter().map(|&i| state[i]).sum()
    }

    /// Whether its rate is the sum of its parts' rates wherever it is the sum of its parts.
    fn holds(&self, model: &CompiledModel, probes: &Probes) -> bool {
        probes.points().all(|(constants, state)| {
            let mut state = state.to_vec();
            state[self.compartment] = self.sum(&state);
            let rates = model
                .rates_tape
                .bounded(constants, model.time.start, &state);
            let own = rates[self.compartment];
            own.value != 0.0
                && self
                    .parts
                    .iter()
                    .fold(own, |rest: Approx, &i| rest - rates[i])
                    .is_zero()
        })
    }
}

/// The sets of compartments that could be the parts of `total`, each with whether it is a whole population.
fn candidates(structure: &Structure, total: usize) -> Vec<(Vec<usize>, bool)> {
    let mut found = Vec::new();
    let everyone = structure.populations.concat();
    for population in structure.populations.iter().chain([&everyone]) {
        let members: Vec<usize> = population.iter().copied().filter(|&i| i != total).collect();
        let living = members
            .iter()
            .copied()
            .filter(|i| !structure.tallies.contains(i))
            .collect();
        found.extend([(members.clone(), true), (living, true)]);
        if members.len() <= MOST_COMBINED {
            let subset = |bits: usize| {
                (0..members.len())
                    .filter(|at| bits >> at & 1 == 1)
                    .map(|at| members[at])
                    .collect()
            };
            found.extend((1..1 << members.len()).map(|bits| (subset(bits), false)));
        }
    }
    found.retain(|(parts, _)| parts.len() > 1);
    found
}

pub fn find(model: &CompiledModel, structure: &Structure, probes: &Probes) -> Vec<Total> {
    let initial = model.nudged_constants(&mut |value| value);
    let mut totals: Vec<Total> = Vec::new();
    // A total takes no part in the moves between compartments, except as the source of births or of a count.
    let is_entered = |i: usize| (0..model.size()).any(|from| structure.transfers.joins(from, i));
    for compartment in (0..model.size())
        .filter(|&i| initial[i] > 0.0 && !is_entered(i) && !structure.susceptible.contains(&i))
    {
        let reads = model.graph.states(model.rates[compartment]);
        let is_tally = structure.tallies.contains(&compartment);
        let total = candidates(structure, compartment)
            .into_iter()
            .find_map(|(parts, is_whole)| {
                let total = Total { compartment, parts };
                let starts_equal = (total.sum(&initial) - initial[compartment]).abs()
                    <= ROUNDING * initial[compartment];
                let is_meant = starts_equal
                    || (is_whole && !is_tally && total.parts.iter().any(|i| reads.contains(i)));
                let has_own_parts = totals
                    .iter()
                    .all(|other| !total.parts.contains(&other.compartment));
                (is_meant && has_own_parts && total.holds(model, probes)).then_some(total)
            });
        totals.extend(total);
    }
    totals
}
