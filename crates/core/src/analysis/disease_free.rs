//! The disease-free state. It takes a snapshot, and gives the state that the population reaches
//! when nobody is infected, and at which it stays. Where there are several, it gives a stable one,
//! as condition A5 of van den Driessche and Watmough (2002) asks.

use super::equilibria::{Balance, LongRun, Search, long_run};
use super::snapshot::Snapshot;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Expr, Tape};
use crate::base::linalg::{largest, scale_of};
use crate::structure::Field;

/// The perturbation that takes a population off an unstable state, as a share of its largest
/// compartment. It is small enough to leave along the unstable direction.
const PERTURBATION: f64 = 1e-6;
/// A predator can settle only once its prey has, so each perturbation adds a link to a food chain.
const MOST_PERTURBATIONS: usize = 6;
/// A rate is plainly not zero at this many times its own rounding error. That leaves room for a
/// state which was typed with some ten digits.
const PLAINLY_NONZERO: f64 = 1e6;
/// The terms of an equation that a message looks through, since each needs a tape of its own.
const MOST_QUOTED_TERMS: usize = 200;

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
    pub fn disease_free(&self) -> Result<DiseaseFree> {
        let structure = self.structure;
        let start = self.disease_free_start()?;
        let field = structure.given.as_ref().unwrap_or(&structure.healthy);
        let balance = Balance::new(self, field, &start)?;

        let outcome = self.stable_long_run(&balance, &start);
        let grows = matches!(outcome, LongRun::Grows { .. });
        let mut caveat = None;
        let state = match outcome {
            LongRun::Settles(state) | LongRun::Oscillates(state) => state,
            LongRun::DiesOut { limit, .. } if self.has_finite_rates(&limit) => limit,
            LongRun::DiesOut { proportions, .. } | LongRun::Grows { proportions } => {
                caveat = Some(Code::ProportionsOnly.report());
                proportions
            }
            LongRun::TurnsNegative(_) | LongRun::Unknown if !self.has_finite_rates(&start) => {
                return Err(self.undefined_rates(&start));
            }
            LongRun::TurnsNegative(compartment) => {
                let error = self.report(Code::Overdrawn, compartment);
                return Err(error.text("line", &self.suggested_line(&start)));
            }
            LongRun::Unknown => {
                let error = Code::NeverSettles.report();
                return Err(error.text("line", &self.suggested_line(&start)));
            }
        };
        if !self.has_finite_rates(&state) {
            return Err(self.undefined_rates(&state));
        }
        self.check_no_imported_cases(&state)?;

        // Imported cases can use up a closed population, and then stop. So they are also looked for
        // while its susceptibles are still there.
        let mut with_susceptibles = state.clone();
        for &i in &structure.susceptible {
            if state[i] == 0.0 {
                with_susceptibles[i] = start[i];
            }
        }
        self.check_no_imported_cases(&with_susceptibles)?;

        // The compartments that were held still may not stay so by themselves.
        if caveat.is_none() && structure.given.is_some() {
            let rates = self.rates(&state);
            let is_changing = |&&i: &&usize| !rates[i].within(PLAINLY_NONZERO);
            let changing = structure.healthy.moving.iter().find(is_changing);
            caveat = changing.map(|&i| self.report(Code::NotAtRest, i));
        }
        Ok(DiseaseFree {
            state,
            continuum: balance.has_laws(),
            grows,
            caveat,
        })
    }

    /// The state before infection, with what the line `disease-free:` gives.
    pub(super) fn disease_free_start(&self) -> Result<Vec<f64>> {
        let mut start = self.before_infection();
        for setter in &self.model.hints.disease_free {
            let value = setter.tape.value(&self.constants, 0.0, &[]);
            let is_amount = value >= 0.0 && value.is_finite();
            let is_infection = value > 0.0 && self.structure.infected.contains(&setter.symbol);
            if !is_amount || is_infection {
                let error = Code::BadDiseaseFree.about(self.model.name(setter.symbol));
                return Err(error.number("value", value).at(setter.span));
            }
            start[setter.symbol] = value;
        }
        Ok(start)
    }

    /// Where a start leads. A few predators or aware people may upset that state, and then it is
    /// where those lead.
    fn stable_long_run(&self, balance: &Balance, start: &[f64]) -> LongRun {
        let mut outcome = long_run(balance, start);
        for _ in 0..MOST_PERTURBATIONS {
            let (LongRun::Settles(state) | LongRun::DiesOut { limit: state, .. }) = &outcome else {
                break;
            };
            let Some(unstable) = self.unstable_compartments(balance.field, state) else {
                return outcome;
            };

            // Unequal perturbations also upset a tie between two equal competitors.
            let size = scale_of(state);
            let mut perturbed = state.clone();
            for (position, &i) in unstable.iter().enumerate() {
                perturbed[i] += PERTURBATION * size / (position + 1) as f64;
            }
            outcome = match long_run(balance, &perturbed) {
                LongRun::Settles(next) if next != *state => LongRun::Settles(next),
                LongRun::Oscillates(centre) => LongRun::Oscillates(centre),
                LongRun::Settles(_)
                | LongRun::DiesOut { .. }
                | LongRun::Grows { .. }
                | LongRun::TurnsNegative(_)
                | LongRun::Unknown => break,
            };
        }

        let is_final = match &outcome {
            LongRun::Settles(state) | LongRun::Oscillates(state) => {
                self.unstable_compartments(balance.field, state).is_none()
            }
            LongRun::Grows { .. } | LongRun::DiesOut { .. } => true,
            LongRun::TurnsNegative(_) | LongRun::Unknown => !self.has_finite_rates(start),
        };
        if is_final {
            return outcome;
        }

        // The swings of a predator and its prey can be too deep for a solver to follow to the end.
        self.fullest_stable_state(balance, start)
            .map_or(outcome, LongRun::Settles)
    }

    /// Of all the equilibria that are not unstable, the one with the fewest empty compartments.
    fn fullest_stable_state(&self, balance: &Balance, typical: &[f64]) -> Option<Vec<f64>> {
        let mut states = Search::run(balance, typical, &[]).states;
        states.retain(|state| {
            largest(state) > 0.0
                && self.has_finite_rates(state)
                && self.unstable_compartments(balance.field, state).is_none()
        });
        let occupied = |state: &Vec<f64>| state.iter().filter(|&&x| x > 0.0).count();
        states.into_iter().max_by_key(occupied)
    }

    /// The compartments in which a disturbance grows the fastest, if one grows at all.
    fn unstable_compartments(&self, field: &Field, state: &[f64]) -> Option<Vec<usize>> {
        let block = self.fastest_block(field, state)?;
        (block.growth_rate > 0.0).then_some(block.members)
    }

    fn has_finite_rates(&self, state: &[f64]) -> bool {
        self.rates(state).iter().all(|rate| rate.value.is_finite())
    }

    /// The error for equations that give no number at a state without disease.
    fn undefined_rates(&self, state: &[f64]) -> Diagnostic {
        if let Err(error) = self.check_initial_rates() {
            return error;
        }
        let rates = self.rates(state);
        let undefined = rates.iter().position(|rate| !rate.value.is_finite());
        let row = undefined.unwrap_or(0);
        let mut empty = self.model.graph.states(self.model.rates[row]);
        empty.retain(|&i| state[i] == 0.0);

        // A share among the infected, such as I/(E + I), has no limit. A share of an empty
        // population needs only a guard.
        let mut populated = state.to_vec();
        for &i in &empty {
            if !self.structure.infected.contains(&i) {
                populated[i] = 1.0;
            }
        }
        let code = if self.rates(&populated)[row].value.is_finite() {
            Code::UndefinedWithoutDisease
        } else {
            Code::NoLinearisation
        };
        let names = self.model.names(&empty).join(", ");
        self.report(code, row).text("names", &names)
    }

    /// Refuses a state without disease at which an infected compartment does not stay empty.
    fn check_no_imported_cases(&self, state: &[f64]) -> Result<()> {
        let rates = self.rates(state);
        for &i in &self.structure.infected {
            if rates[i].value.is_finite() && !rates[i].within(PLAINLY_NONZERO) {
                let error = self.report(Code::NoDiseaseFreeState, i);
                return Err(error.text("text", &self.nonzero_terms(i, state)));
            }
        }
        Ok(())
    }

    /// The terms of a compartment's equation that do not vanish at a state, as text.
    fn nonzero_terms(&self, compartment: usize, state: &[f64]) -> String {
        let mut graph = self.structure.graph.clone();
        let mut sum = Expr::ZERO;
        let terms = &self.structure.whole.terms[compartment];
        for term in terms.iter().take(MOST_QUOTED_TERMS) {
            let formula = term.added_to(Expr::ZERO, &mut graph);
            if Tape::new(&graph, &[formula]).value(&self.constants, 0.0, state) != 0.0 {
                sum = term.added_to(sum, &mut graph);
            }
        }
        self.model.write(&graph, sum)
    }

    /// A line `disease-free:` that holds the population where it starts.
    fn suggested_line(&self, start: &[f64]) -> String {
        let mut assignments = Vec::new();
        for &i in &self.structure.healthy.moving {
            let name = self.model.name(i);
            assignments.push(if start[i] == 0.0 {
                format!("{name} = 0")
            } else {
                format!("{name} = {name}(0)")
            });
        }
        format!("disease-free: {}", assignments.join(", "))
    }
}
