//! What a reader must know before taking R0 for a forecast of the simulated outbreak.

use super::r0::Working;
use super::{Reproduction, Snapshot};
use crate::base::diagnostic::{Code, Diagnostic};
use std::ops::RangeInclusive;

/// Two sizes, or two reproduction numbers, are alike while their ratio lies in this range.
const ALIKE: RangeInclusive<f64> = 0.5..=2.0;

/// A population has grown for long when it is this many times as large.
const GROWN: f64 = 1e6;

fn rounded(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}

impl Snapshot<'_> {
    /// `initial` is the reproduction number at the initial values.
    pub(super) fn remarks(&self, working: &Working, initial: Option<f64>) -> Vec<Diagnostic> {
        let mut remarks = Vec::from_iter(working.disease_free.caveat.clone());
        remarks.extend(
            self.rises_with_growth(working)
                .then(|| Code::RisesWithGrowth.report()),
        );
        if let Some(growth) = working.structure.growth.filter(|growth| growth.is_counted) {
            let i = growth.compartment;
            remarks.push(self.report(Code::GrowthIsInfection, i));
        }
        if let Some(initial) = initial {
            let remark = self
                .exhaustion(working, initial)
                .or_else(|| self.mismatch(working));
            let is_passing = working.disease_free.continuum && working.value < 1.0 && initial > 1.0;
            let remark = remark.or(is_passing.then(|| Code::OnlyInTheEnd.report()));
            remarks.extend(remark.map(|remark| remark.number("initial", rounded(initial))));
        }
        remarks
    }

    /// Whether R0 is below 1 only because a population that grows without end was taken at its initial size.
    fn rises_with_growth(&self, working: &Working) -> bool {
        let grown = || {
            let state: Vec<f64> = working
                .disease_free
                .state
                .iter()
                .map(|x| GROWN * x)
                .collect();
            Reproduction::of(self.model, working.structure, 1)?.at(
                &self.constants,
                self.model.time.start,
                &state,
            )
        };
        working.disease_free.grows
            && working.value < 1.0
            && grown().is_ok_and(|number| number > 1.0)
    }

    /// Susceptibles who are there at the start and gone at the disease-free state, so that R0 knows nothing of them.
    fn exhaustion(&self, working: &Working, initial: f64) -> Option<Diagnostic> {
        let structure = self.structure;
        let state = &working.disease_free.state;
        let is_given = |i: usize| {
            self.model
                .hints
                .disease_free
                .iter()
                .any(|setter| setter.symbol == i)
        };
        let is_exhausted = |&&i: &&usize| self.initial[i] > 0.0 && state[i] == 0.0 && !is_given(i);
        let is_cause = working.value == 0.0 || working.disease_free.continuum;
        let &exhausted = structure
            .susceptible
            .iter()
            .find(is_exhausted)
            .filter(|_| is_cause && working.value < initial)?;
        let moves_on = |to: usize| {
            structure.transfers.joins(exhausted, to) && !structure.infected.contains(&to)
        };
        let code = if (0..state.len()).any(moves_on) {
            Code::SusceptiblesRunOut
        } else {
            Code::SusceptiblesDieOut
        };
        Some(code.about(self.model.name(exhausted)))
    }

    /// A susceptible population that starts far from the size that its births and deaths sustain, where size matters.
    fn mismatch(&self, working: &Working) -> Option<Diagnostic> {
        let structure = working.structure;
        let state = &working.disease_free.state;
        let reproduction = Reproduction::of(self.model, structure, 1).ok()?;
        // Beside a predator, a population is not held to its size by its own births and deaths.
        let is_exposed = |members: &&Vec<usize>| {
            members.iter().any(|i| structure.susceptible.contains(i))
                && !members.iter().any(|i| structure.residents.contains(i))
        };
        let mut populations = structure.populations.iter().filter(is_exposed);
        let sizes = |members: &[usize]| {
            [&self.initial, state].map(|state| members.iter().map(|&i| state[i]).sum::<f64>())
        };
        let is_far = |members: &&Vec<usize>| {
            let [start, sustained] = sizes(members);
            // A model in fractions often leaves out the recovered, who are the rest of 1.
            let has_recovered = members
                .iter()
                .any(|i| !structure.susceptible.contains(i) && !structure.infected.contains(i));
            let omits_recovered = !has_recovered && start < sustained && rounded(sustained) == 1.0;
            (start / sustained).is_normal()
                && !ALIKE.contains(&(start / sustained))
                && !omits_recovered
        };
        let [start, sustained] = sizes(
            populations
                .clone()
                .find(is_far)
                .filter(|_| !working.disease_free.continuum)?,
        );
        let mut resized = state.clone();
        for members in &mut populations {
            let [start, sustained] = sizes(members);
            members
                .iter()
                .filter(|_| sustained > 0.0)
                .for_each(|&i| resized[i] *= start / sustained);
        }
        let number = reproduction
            .at(&self.constants, self.model.time.start, &resized)
            .ok()?;
        let matters = number != working.value
            && (!ALIKE.contains(&(number / working.value))
                || (number > 1.0) != (working.value > 1.0));
        let warning = Code::PopulationMismatch
            .report()
            .number("start", rounded(start));
        matters.then(|| warning.number("sustained", rounded(sustained)))
    }
}
