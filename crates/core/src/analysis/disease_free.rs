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
    /// The initial state with everyone put back among the susceptibles that they came from.
    pub(super) fn before_infection(&self) -> Vec<f64> {
        let (structure, n) = (self.structure, self.model.size());
        let is_susceptible = marks(n, &structure.susceptible);
        let was_infected = structure.transfers.downstream(&structure.infected);
        let mut state = self.initial.clone();
        for i in (0..n).filter(|&i| !is_susceptible[i] && self.initial[i] != 0.0) {
            let upstream = structure.transfers.upstream(&[i], &|j| !is_susceptible[j]);
            let origins: Vec<usize> = structure.susceptible.iter().copied().filter(|&j| upstream[j]).collect();
            let total: f64 = origins.iter().map(|&j| self.initial[j]).sum();
            for &j in &origins {
                state[j] +=
                    self.initial[i] * if total > 0.0 { self.initial[j] / total } else { 1.0 / origins.len() as f64 };
            }
            if !origins.is_empty() || was_infected[i] || structure.tallies.contains(&i) {
                state[i] = 0.0;
            }
        }
        state
    }

    pub(super) fn disease_free(&self) -> Result<DiseaseFree> {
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

    pub(super) fn rates(&self, state: &[f64]) -> Vec<Approx> {
        self.structure.whole.rates.bounded(&self.constants, 0.0, state)
    }

    /// The error for an equation that gives no number at `state`.
    fn undefined(&self, state: &[f64]) -> Option<Diagnostic> {
        let mut system = self.system(&self.structure.whole);
        system.checked_rates(self.model.time.start, state, &mut state.to_vec()).err()
    }
}
