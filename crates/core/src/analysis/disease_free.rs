//! The disease-free state: the one that the population reaches when nobody is infected, and at which it stays.

use super::Snapshot;
use super::equilibria::{Balance, Course, Search, settle};
use super::stability::NEGLIGIBLE;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Approx, Expr, Tape};
use crate::base::linalg::{Matrix, abscissas, largest, scale_of};
use crate::base::marks::marks;
use crate::structure::Field;

/// The size of the nudge that takes a population off an unstable state, as a share of its largest compartment.
const NUDGE: f64 = 1e-6;
/// How many times it is nudged. A predator can settle only once its prey has, so each time adds a link to a food chain.
const MOST_NUDGES: usize = 6;
/// A rate is not zero if it is this many times its own rounding error.
const RESTLESS: f64 = 1e6;

pub struct DiseaseFree {
    pub state: Vec<f64>,
    /// Whether other initial populations would settle elsewhere, as in a model without births.
    pub continuum: bool,
    /// Whether the population grows without end, and is taken at its initial size.
    pub grows: bool,
    /// Why the state is not an equilibrium, if it is not.
    pub caveat: Option<Diagnostic>,
}

impl Snapshot<'_> {
    /// The compartments that the initial members of one are put back into: the susceptibles that they came from.
    pub fn origins(&self, i: usize) -> Vec<usize> {
        let structure = self.structure;
        let mut is_susceptible = marks(self.model.size(), &structure.susceptible);
        // Those who can be infected again go back too, if there are others who have never been infected.
        let is_later = structure.transfers.downstream(&structure.infected);
        let first_timers: Vec<usize> = structure
            .susceptible
            .iter()
            .copied()
            .filter(|&j| !is_later[j])
            .collect();
        let is_after_first = structure.transfers.downstream(&first_timers);
        (0..is_later.len())
            .filter(|&j| is_later[j] && is_after_first[j])
            .for_each(|j| is_susceptible[j] = false);
        structure
            .absent
            .iter()
            .for_each(|&j| is_susceptible[j] = false);
        let upstream = structure.transfers.upstream(&[i], &|j| !is_susceptible[j]);
        let origins: Vec<usize> = (0..upstream.len())
            .filter(|&j| is_susceptible[j] && upstream[j])
            .collect();
        let stays = || !structure.tallies.contains(&i) && !is_later[i];
        let is_resident = is_susceptible[i] || structure.residents.contains(&i);
        if is_resident || (origins.is_empty() && stays() && !structure.absent.contains(&i)) {
            vec![i]
        } else {
            origins
        }
    }

    /// The initial state with everyone put back, in proportion where there is a choice.
    pub fn before_infection(&self) -> Vec<f64> {
        let mut state = vec![0.0; self.initial.len()];
        for (i, &amount) in self
            .initial
            .iter()
            .enumerate()
            .filter(|(_, amount)| **amount != 0.0)
        {
            let origins = self.origins(i);
            let total: f64 = origins.iter().map(|&j| self.initial[j]).sum();
            for &j in &origins {
                state[j] += amount
                    * if total > 0.0 {
                        self.initial[j] / total
                    } else {
                        1.0 / origins.len() as f64
                    };
            }
        }
        state
    }

    /// The state before infection, with what the line `disease-free:` gives.
    fn healthy_start(&self) -> Result<Vec<f64>> {
        let mut start = self.before_infection();
        for setter in &self.model.hints.disease_free {
            let value = setter.tape.value(&self.constants, 0.0, &[]);
            if !(value >= 0.0 && value.is_finite())
                || (value > 0.0 && self.structure.infected.contains(&setter.symbol))
            {
                let error = Code::BadDiseaseFree.about(self.model.name(setter.symbol));
                return Err(error.number("value", value).at(setter.span));
            }
            start[setter.symbol] = value;
        }
        Ok(start)
    }

    pub fn disease_free(&self) -> Result<DiseaseFree> {
        let structure = self.structure;
        let start = self.healthy_start()?;
        let field = structure.given.as_ref().unwrap_or(&structure.healthy);
        let balance = Balance::new(self, field, &start)?;
        let mut caveat = None;
        let course = self.settle_stably(&balance, &start);
        let grows = matches!(course, Course::Grows { .. });
        let state = match course {
            Course::Rests(state) | Course::Circles(state) => state,
            Course::DiesOut { rest, .. } if self.is_defined(&rest) => rest,
            Course::DiesOut { proportions, .. } | Course::Grows { proportions } => {
                caveat = Some(Code::ProportionsOnly.report());
                proportions
            }
            _ if !self.is_defined(&start) => return Err(self.undefined(&start)),
            Course::Overdraws(i) => {
                return Err(self
                    .report(Code::Overdrawn, i)
                    .text("line", &self.as_line(&start)));
            }
            Course::Unknown => {
                return Err(Code::NeverSettles
                    .report()
                    .text("line", &self.as_line(&start)));
            }
        };
        if !self.is_defined(&state) {
            return Err(self.undefined(&state));
        }
        // Imported cases can use up a closed population, and then stop. They are there while its susceptibles are.
        let mut unspent = state.clone();
        structure
            .susceptible
            .iter()
            .filter(|&&i| state[i] == 0.0)
            .for_each(|&i| unspent[i] = start[i]);
        for state in [&state, &unspent] {
            let rates = self.rates(state);
            if let Some(&i) = structure
                .infected
                .iter()
                .find(|&&i| rates[i].value.is_finite() && !rates[i].within(RESTLESS))
            {
                return Err(self
                    .report(Code::NoDiseaseFreeState, i)
                    .text("text", &self.inflow(i, state)));
            }
        }
        if caveat.is_none() && structure.given.is_some() {
            let rates = self.rates(&state);
            let restless = structure
                .healthy
                .moving
                .iter()
                .find(|&&i| !rates[i].within(RESTLESS));
            caveat = restless.map(|&i| self.report(Code::NotAtRest, i));
        }
        Ok(DiseaseFree {
            state,
            continuum: balance.has_laws(),
            grows,
            caveat,
        })
    }

    /// Where a start settles. A few predators or aware people may upset that state, and then it is where those lead.
    fn settle_stably(&self, balance: &Balance, start: &[f64]) -> Course {
        let mut course = settle(balance, start);
        for _ in 0..MOST_NUDGES {
            let (Course::Rests(state) | Course::DiesOut { rest: state, .. }) = &course else {
                break;
            };
            let Some(block) = self.unstable_block(balance.field, state) else {
                return course;
            };
            let size = scale_of(state);
            let mut nudged = state.clone();
            for (k, &i) in block.iter().enumerate() {
                // Unequal nudges also upset a balance between two equal competitors.
                nudged[i] += NUDGE * size / (k + 1) as f64;
            }
            match settle(balance, &nudged) {
                Course::Rests(next) if next != *state => course = Course::Rests(next),
                Course::Circles(centre) => course = Course::Circles(centre),
                _ => break,
            }
        }
        let is_sound = match &course {
            Course::Rests(state) | Course::Circles(state) => {
                self.unstable_block(balance.field, state).is_none()
            }
            Course::Grows { .. } | Course::DiesOut { .. } => true,
            Course::Overdraws(_) | Course::Unknown => !self.is_defined(start),
        };
        if is_sound {
            return course;
        }
        // The swings of a predator and its prey can be too deep for a solver to follow to their end.
        let mut stable = Search::run(balance, start, &[]).states;
        stable.retain(|state| {
            largest(state) > 0.0
                && self.is_defined(state)
                && self.unstable_block(balance.field, state).is_none()
        });
        let occupied = |state: &Vec<f64>| state.iter().filter(|&&x| x > 0.0).count();
        stable
            .into_iter()
            .max_by_key(occupied)
            .map_or(course, Course::Rests)
    }

    fn unstable_block(&self, field: &Field, state: &[f64]) -> Option<Vec<usize>> {
        self.fastest_block(field, state)
            .filter(|(_, growth)| *growth > 0.0)
            .map(|(block, _)| block)
    }

    /// The compartments of a field that leave a state the fastest, or return the slowest, and their rate of growth.
    pub(super) fn fastest_block(&self, field: &Field, state: &[f64]) -> Option<(Vec<usize>, f64)> {
        let moving = &field.moving;
        let entries = field
            .jacobian
            .evaluate(state.len(), &self.constants, 0.0, state);
        let jacobian = Matrix::from_fn(moving.len(), moving.len(), |i, j| {
            entries[moving[i]][moving[j]].value
        });
        let blocks = abscissas(&jacobian, NEGLIGIBLE).ok()?;
        let (block, growth) = blocks.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some((block.into_iter().map(|at| moving[at]).collect(), growth))
    }

    pub fn rates(&self, state: &[f64]) -> Vec<Approx> {
        self.structure
            .whole
            .rates
            .bounded(&self.constants, 0.0, state)
    }

    fn is_defined(&self, state: &[f64]) -> bool {
        self.rates(state).iter().all(|rate| rate.value.is_finite())
    }

    /// The error for equations that give no number at a state without disease.
    fn undefined(&self, state: &[f64]) -> Diagnostic {
        let mut system = self.system(&self.structure.whole);
        let mut slope = state.to_vec();
        if let Err(error) = system.checked_rates(self.model.time.start, &self.initial, &mut slope) {
            return error;
        }
        let row = self
            .rates(state)
            .iter()
            .position(|rate| !rate.value.is_finite())
            .unwrap_or(0);
        let is_emptied = |i: &usize| state[*i] == 0.0;
        let mut empty = self.model.graph.states(self.model.rates[row]);
        empty.retain(is_emptied);
        // A share among the infected, such as I/(E + I), has no limit; one in an empty population needs only a guard.
        let mut filled = state.to_vec();
        empty
            .iter()
            .filter(|i| !self.structure.infected.contains(i))
            .for_each(|&i| filled[i] = 1.0);
        let code = if self.rates(&filled)[row].value.is_finite() {
            Code::UndefinedWithoutDisease
        } else {
            Code::NoLinearisation
        };
        self.report(code, row)
            .text("names", &self.model.names(&empty).join(", "))
    }

    /// The terms of an infected compartment that do not vanish at a state without disease.
    fn inflow(&self, row: usize, state: &[f64]) -> String {
        let mut graph = self.structure.graph.clone();
        let mut sum = Expr::ZERO;
        for term in self.structure.whole.terms[row].iter().take(200) {
            let formula = term.added_to(Expr::ZERO, &mut graph);
            if Tape::new(&graph, &[formula]).value(&self.constants, 0.0, state) != 0.0 {
                sum = term.added_to(sum, &mut graph);
            }
        }
        self.model.write(&graph, sum)
    }

    /// A line `disease-free:` that holds the population where it starts.
    fn as_line(&self, start: &[f64]) -> String {
        let value = |&i: &usize| {
            let name = self.model.name(i);
            if start[i] == 0.0 {
                format!("{name} = 0")
            } else {
                format!("{name} = {name}(0)")
            }
        };
        let values: Vec<String> = self.structure.healthy.moving.iter().map(value).collect();
        format!("disease-free: {}", values.join(", "))
    }
}
