//! Takes a model, and gives its *totals*: the compartments whose equation is the sum of some
//! others', such as an N that is written beside S, I and R. A total has no events of its own, since
//! with those it would drift away from its parts.

use super::subsets::subsets;
use super::test_points::{ROUNDING, TestPoints};
use crate::language::CheckedModel;
use crate::structure::Structure;

/// Every subset of a population is tried as the parts, if it has no more members than this.
const MOST_COMBINED: usize = 10;

pub struct Total {
    pub compartment: usize,
    pub parts: Vec<usize>,
}

impl Total {
    pub fn sum(&self, state: &[f64]) -> f64 {
        self.parts.iter().map(|&i| state[i]).sum()
    }

    /// Whether its rate is the sum of its parts' rates wherever it is the sum of its parts.
    fn stays_equal(&self, model: &CheckedModel, test_points: &TestPoints) -> bool {
        test_points.points.iter().all(|point| {
            let mut state = point.state.clone();
            state[self.compartment] = self.sum(&state);
            let rates = test_points.evaluate(&model.rates_tape, point, &state);

            let own_rate = rates[self.compartment];
            let mut difference = own_rate;
            for &part in &self.parts {
                difference = difference - rates[part];
            }
            own_rate.value != 0.0 && difference.is_zero()
        })
    }
}

/// Compartments that could be the parts of a total.
struct Candidate {
    parts: Vec<usize>,
    is_whole_population: bool,
}

/// Each population with and without its tallies, and then its subsets; last, the same of everyone.
fn candidates(structure: &Structure, total: usize) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    let everyone = structure.populations.concat();
    for population in structure.populations.iter().chain([&everyone]) {
        let mut members = population.clone();
        members.retain(|&i| i != total);
        let mut without_tallies = members.clone();
        without_tallies.retain(|i| !structure.tallies.contains(i));

        for parts in [members.clone(), without_tallies] {
            candidates.push(Candidate {
                parts,
                is_whole_population: true,
            });
        }
        if members.len() <= MOST_COMBINED {
            for parts in subsets(&members) {
                candidates.push(Candidate {
                    parts,
                    is_whole_population: false,
                });
            }
        }
    }
    candidates.retain(|candidate| candidate.parts.len() > 1);
    candidates
}

pub fn find(model: &CheckedModel, structure: &Structure, test_points: &TestPoints) -> Vec<Total> {
    let initial = model.nudged_constants(&mut |value| value);
    let mut totals: Vec<Total> = Vec::new();
    for compartment in 0..model.size() {
        // A total takes no part in moves, except as the source of births or of a count.
        let is_entered = (0..model.size()).any(|from| structure.transfers.joins(from, compartment));
        let start = initial[compartment];
        let may_be_total =
            start > 0.0 && !is_entered && !structure.susceptible.contains(&compartment);
        if !may_be_total {
            continue;
        }

        let reads = model.graph.states(model.rates[compartment]);
        let is_tally = structure.tallies.contains(&compartment);
        for candidate in candidates(structure, compartment) {
            let total = Total {
                compartment,
                parts: candidate.parts,
            };
            // One that starts at another value is still meant as a total if its equation reads the
            // population. The path then warns of the difference.
            let starts_equal = (total.sum(&initial) - start).abs() <= ROUNDING * start;
            let reads_population = candidate.is_whole_population
                && !is_tally
                && total.parts.iter().any(|i| reads.contains(i));
            let holds_another = totals
                .iter()
                .any(|other| total.parts.contains(&other.compartment));

            if (starts_equal || reads_population)
                && !holds_another
                && total.stays_equal(model, test_points)
            {
                totals.push(total);
                break;
            }
        }
    }
    totals
}
