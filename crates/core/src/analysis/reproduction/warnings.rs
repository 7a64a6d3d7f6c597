//! What a reader must know before taking R0 for a forecast of the simulated outbreak. It takes the
//! calculation of R0, and gives a warning where the disease-free state is far from the start.

use super::calculation::Calculation;
use crate::base::diagnostic::{Code, Diagnostic};
use std::ops::RangeInclusive;

/// Two sizes, or two reproduction numbers, are alike while their ratio lies in this range. Papers
/// seldom start exactly at Λ/μ, and a smaller gap is not worth a warning.
const ALIKE: RangeInclusive<f64> = 0.5..=2.0;

/// A population that grows without end is looked at again when it is this many times as large.
const LONG_GROWTH: f64 = 1e6;

/// `initial` is the reproduction number at the initial values.
pub fn warnings_on_r0(calculation: &Calculation, initial: Option<f64>) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if let Some(caveat) = &calculation.disease_free.caveat {
        warnings.push(caveat.clone());
    }
    if rises_with_growth(calculation) {
        warnings.push(Code::RisesWithGrowth.report());
    }
    if let Some(growth) = calculation.structure().growth
        && growth.is_counted
    {
        let snapshot = calculation.snapshot;
        warnings.push(snapshot.report(Code::GrowthIsInfection, growth.compartment));
    }

    // Only the first of these that applies is given.
    if let Some(initial) = initial {
        let warning = susceptibles_run_out(calculation, initial)
            .or_else(|| population_mismatch(calculation))
            .or_else(|| below_one_only_in_the_end(calculation, initial));
        if let Some(warning) = warning {
            warnings.push(warning.number("initial", to_four_digits(initial)));
        }
    }
    warnings
}

/// Whether R0 is below 1 only because a growing population was taken at its initial size.
fn rises_with_growth(calculation: &Calculation) -> bool {
    let disease_free = &calculation.disease_free;
    if disease_free.grows && calculation.value < 1.0 {
        let grown: Vec<f64> = disease_free.state.iter().map(|x| LONG_GROWTH * x).collect();
        return calculation
            .number_at(&grown)
            .is_some_and(|number| number > 1.0);
    }
    false
}

/// Susceptibles who are there at the start and gone at the disease-free state, so that R0 knows
/// nothing of them.
fn susceptibles_run_out(calculation: &Calculation, initial: f64) -> Option<Diagnostic> {
    let snapshot = calculation.snapshot;
    let structure = snapshot.structure;
    let state = &calculation.disease_free.state;

    let can_be_cause = calculation.value == 0.0 || calculation.disease_free.continuum;
    let matters = can_be_cause && calculation.value < initial;
    if !matters {
        return None;
    }

    let given = &snapshot.model.hints.disease_free;
    let is_given = |i: usize| given.iter().any(|setter| setter.symbol == i);
    let is_emptied = |&&i: &&usize| snapshot.initial[i] > 0.0 && state[i] == 0.0 && !is_given(i);
    let &emptied = structure.susceptible.iter().find(is_emptied)?;

    let takes_them =
        |to: usize| structure.transfers.joins(emptied, to) && !structure.infected.contains(&to);
    let code = if (0..state.len()).any(takes_them) {
        Code::SusceptiblesRunOut
    } else {
        Code::SusceptiblesDieOut
    };
    Some(code.about(snapshot.model.name(emptied)))
}

/// A susceptible population that starts far from the size that its births and deaths sustain, in a
/// model whose R0 depends on that size.
fn population_mismatch(calculation: &Calculation) -> Option<Diagnostic> {
    if calculation.disease_free.continuum {
        return None;
    }
    let populations = susceptible_populations(calculation);
    let far = populations
        .iter()
        .find(|population| population.starts_far_off())?;

    let mut at_initial_sizes = calculation.disease_free.state.clone();
    for population in &populations {
        if population.sustained > 0.0 {
            for &i in population.members {
                at_initial_sizes[i] *= population.initial / population.sustained;
            }
        }
    }
    let number = calculation.number_at(&at_initial_sizes)?;
    let r0 = calculation.value;
    let is_unlike = number != r0 && !ALIKE.contains(&(number / r0));
    let crosses_one = (number > 1.0) != (r0 > 1.0);
    if !is_unlike && !crosses_one {
        return None;
    }

    let warning = Code::PopulationMismatch
        .report()
        .number("start", to_four_digits(far.initial))
        .number("sustained", to_four_digits(far.sustained));
    Some(warning)
}

/// A closed population in which the disease can spread at first, but not where it ends up.
fn below_one_only_in_the_end(calculation: &Calculation, initial: f64) -> Option<Diagnostic> {
    let applies = calculation.disease_free.continuum && calculation.value < 1.0 && initial > 1.0;
    applies.then(|| Code::OnlyInTheEnd.report())
}

/// A population, with its size at the start and at the disease-free state.
struct Population<'m> {
    members: &'m [usize],
    initial: f64,
    sustained: f64,
    /// Whether it has a compartment that is neither susceptible nor infected.
    has_recovered: bool,
}

impl Population<'_> {
    fn starts_far_off(&self) -> bool {
        // A model in fractions often leaves out the recovered, who are the rest of 1.
        let omits_recovered = !self.has_recovered
            && self.initial < self.sustained
            && to_four_digits(self.sustained) == 1.0;
        let ratio = self.initial / self.sustained;
        ratio.is_normal() && !ALIKE.contains(&ratio) && !omits_recovered
    }
}

/// The populations that have susceptibles, and whose own births and deaths decide their size.
/// Beside a predator they do not.
fn susceptible_populations<'m>(calculation: &Calculation<'_, 'm>) -> Vec<Population<'m>> {
    let structure = calculation.structure();
    let is_susceptible = |i: &usize| structure.susceptible.contains(i);
    let is_resident = |i: &usize| structure.residents.contains(i);
    let is_recovered = |i: &usize| !is_susceptible(i) && !structure.infected.contains(i);

    let mut populations = Vec::new();
    for members in &structure.populations {
        if members.iter().any(is_susceptible) && !members.iter().any(is_resident) {
            let size = |state: &[f64]| members.iter().map(|&i| state[i]).sum();
            populations.push(Population {
                members,
                initial: size(&calculation.snapshot.initial),
                sustained: size(&calculation.disease_free.state),
                has_recovered: members.iter().any(is_recovered),
            });
        }
    }
    populations
}

fn to_four_digits(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}
