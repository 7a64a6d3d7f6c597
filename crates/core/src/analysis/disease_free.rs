//! The disease-free state: where the initial population settles when nobody is infected.

use super::equilibria::{Balance, Course, settle};
use super::{Snapshot, marks};
use crate::diagnostic::{Code, Diagnostic, Result};
use crate::expr::Approx;

pub struct DiseaseFree {
    pub state: Vec<f64>,
    /// Whether other initial populations would settle elsewhere, as in a model without births.
    pub continuum: bool,
    /// Why the state is not an equilibrium, if it is not.
    pub caveat: Option<Diagnostic>,
}

impl Snapshot<'_> {
    /// The compartments that the initial members of one are put back into: the susceptibles that they came from.
    pub fn origins(&self, i: usize) -> Vec<usize> {
        let structure = self.structure;
        let is_susceptible = marks(self.model.size(), &structure.susceptible);
        let upstream = structure.transfers.upstream(&[i], &|j| !is_susceptible[j]);
        let origins: Vec<usize> = structure.susceptible.iter().copied().filter(|&j| upstream[j]).collect();
        let stays = || !structure.tallies.contains(&i) && !structure.transfers.downstream(&structure.infected)[i];
        if is_susceptible[i] || (origins.is_empty() && stays()) { vec![i] } else { origins }
    }

    /// The initial state with everyone put back, in proportion where there is a choice.
    pub fn before_infection(&self) -> Vec<f64> {
        let mut state = vec![0.0; self.initial.len()];
        for (i, &amount) in self.initial.iter().enumerate().filter(|(_, amount)| **amount != 0.0) {
            let origins = self.origins(i);
            let total: f64 = origins.iter().map(|&j| self.initial[j]).sum();
            for &j in &origins {
                state[j] += amount * if total > 0.0 { self.initial[j] / total } else { 1.0 / origins.len() as f64 };
            }
        }
        state
    }

    pub fn disease_free(&self) -> Result<DiseaseFree> {
        let (model, structure) = (self.model, self.structure);
        let mut start = self.before_infection();
        for setter in &model.hints.disease_free {
            let value = setter.tape.value(&self.constants, 0.0, &[]);
            if !(value >= 0.0 && value.is_finite()) || (value > 0.0 && structure.infected.contains(&setter.symbol)) {
                return Err(Code::BadDiseaseFree
                    .about(model.name(setter.symbol))
                    .number("value", value)
                    .at(setter.span));
            }
            start[setter.symbol] = value;
        }
        let field = structure.given.as_ref().unwrap_or(&structure.healthy);
        let balance = Balance::new(self, field, &start)?;
        let in_proportion = |state| (state, Some(Code::ProportionsOnly.report()));
        let (state, mut caveat) = match settle(&balance, &start) {
            Some(Course::Rests(state)) => (state, None),
            Some(Course::DiesOut { rest, .. }) if self.rates(&rest).iter().all(|rate| rate.value.is_finite()) => {
                (rest, None)
            }
            Some(Course::DiesOut { proportions, .. } | Course::Grows { proportions }) => in_proportion(proportions),
            None => return Err(self.undefined(&start).unwrap_or(Code::NeverSettles.report())),
        };
        if let Some(error) = self.undefined(&state) {
            return Err(error);
        }
        let rates = self.rates(&state);
        let restless = |among: &[usize]| among.iter().copied().find(|&i| !rates[i].within(1e6));
        if let Some(i) = restless(&structure.infected) {
            return Err(self.report(Code::NoDiseaseFreeState, i));
        }
        caveat = caveat.or(restless(&structure.healthy.moving).map(|i| self.report(Code::NotAtRest, i)));
        Ok(DiseaseFree { state, continuum: balance.has_laws(), caveat })
    }

    pub fn rates(&self, state: &[f64]) -> Vec<Approx> {
        self.structure.whole.rates.bounded(&self.constants, 0.0, state)
    }

    /// The error for an equation that gives no number at `state`.
    fn undefined(&self, state: &[f64]) -> Option<Diagnostic> {
        let mut system = self.system(&self.structure.whole);
        system.checked_rates(self.model.time.start, state, &mut state.to_vec()).err()
    }
}
