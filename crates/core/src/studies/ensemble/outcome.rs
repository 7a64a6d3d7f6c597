//! The outcome that a study looks at. It takes a run, and gives one number.

use super::total_peak::TotalPeak;
use crate::analysis::{Snapshot, compartment_or_family, solve, sum_of_series};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, Plan, Solution, SolverOptions};
use crate::studies::shared::{ChosenR0, R0Kind};

/// A number that sums up a run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    test,
    derive(ts_rs::TS),
    ts(rename = "Measure", rename_all = "camelCase")
)]
pub enum Outcome {
    /// R0.
    R0,
    /// A compartment's peak.
    Peak,
    /// The time of that peak.
    PeakTime,
    /// Its value at the horizon.
    Final,
    /// The new infections in its population.
    Infections,
}

/// Which outcome to study, and how to solve each run.
pub struct OutcomeOptions<'a> {
    /// The outcome.
    pub outcome: Outcome,
    /// The compartment that it is of, or a family, which stands for the sum of its members.
    pub compartment: &'a str,
    /// The solver's options.
    pub solver: SolverOptions,
}

/// The same, checked against a model.
pub struct Measure<'m> {
    model: &'m CompiledModel,
    outcome: Outcome,
    /// The compartment, or the members of the family.
    pub members: Vec<usize>,
    /// Options under which a run gives what the outcome needs, and no more.
    pub solver: SolverOptions,
    pub times: Vec<f64>,
}

impl<'m> Measure<'m> {
    pub fn new(model: &'m CompiledModel, options: &OutcomeOptions) -> Result<Self> {
        let members = compartment_or_family(model, options.compartment)?;
        options.solver.check()?;
        Ok(Self {
            model,
            outcome: options.outcome,
            members,
            solver: SolverOptions {
                infections: options.outcome == Outcome::Infections,
                reproduction: false,
                ..options.solver.clone()
            },
            times: options.solver.output_times(&model.time, model.size())?,
        })
    }

    /// Whether the outcome is at the peak of a sum, which only [`Measure::solve`] finds.
    pub fn needs_total_peak(&self) -> bool {
        self.members.len() > 1 && matches!(self.outcome, Outcome::Peak | Outcome::PeakTime)
    }

    /// Solves a run. The peak of a family takes the place of that of its first member.
    pub fn solve<'p>(&self, plan: &Plan<'p>, values: Values<'p>) -> Result<Solution> {
        if !self.needs_total_peak() {
            return solve(plan, values, &mut []);
        }
        let mut total = TotalPeak::new(&self.members, plan.start());
        let mut run = solve(plan, values, &mut [&mut total])?;
        let peak = &mut run.peaks[self.members[0]];
        peak.height = total.height;
        peak.time = total.time;
        Ok(run)
    }

    /// The curve of the compartment, or of the sum.
    pub fn curve(&self, run: &Solution) -> Vec<f64> {
        sum_of_series(self.members.iter().map(|&i| &run.series[i]))
    }

    /// The outcome of a run that has this R0.
    pub fn of(&self, run: &Solution, r0: f64) -> f64 {
        let peak = &run.peaks[self.members[0]];
        match self.outcome {
            Outcome::R0 => r0,
            Outcome::Peak => peak.height,
            Outcome::PeakTime => peak.time,
            Outcome::Final => self.members.iter().map(|&i| run.last[i]).sum(),
            Outcome::Infections => match &run.infections {
                Some(infections) => self.populations().map(|&i| infections[i]).sum(),
                None => f64::NAN,
            },
        }
    }

    /// Every compartment in the population of a member.
    fn populations(&self) -> impl Iterator<Item = &usize> {
        let structure = self.model.structure().ok();
        let populations = structure.into_iter().flat_map(|found| &found.populations);
        let has_member = |all: &&Vec<usize>| all.iter().any(|i| self.members.contains(i));
        populations.filter(has_member).flatten()
    }
}

/// R0 at the values of each run: the periodic number, if the model has one.
pub struct R0OfRuns<'m> {
    chosen: ChosenR0<'m>,
    /// Whether it is left out, because it would take too long and is not the outcome.
    is_left_out: bool,
    /// What R0 leaves out of the model.
    warnings: Vec<Diagnostic>,
}

impl<'m> R0OfRuns<'m> {
    pub fn new(measure: &Measure<'m>, settings: &Settings, count: usize) -> Result<Self> {
        let model = measure.model;
        let chosen = ChosenR0::new(model, settings, R0Kind::PeriodicForPictures)?;
        let budget = chosen.check_budget(count);
        let is_left_out = budget.is_err();
        if measure.outcome == Outcome::R0 {
            budget?;
        }

        let warnings = match Snapshot::new(model, settings) {
            _ if is_left_out => vec![Code::R0LeftOut.report()],
            Ok(snapshot) if !snapshot.structure.infected.is_empty() => {
                chosen.warnings(snapshot.warnings)
            }
            Ok(_) | Err(_) => Vec::new(),
        };
        Ok(Self {
            chosen,
            is_left_out,
            warnings,
        })
    }

    pub fn period(&self) -> Option<f64> {
        self.chosen.period()
    }

    pub fn at(&self, values: Values<'m>) -> Result<f64> {
        if self.is_left_out {
            return Err(Code::R0LeftOut.report());
        }
        self.chosen.at(values)
    }

    /// The warnings of the runs, with those on R0.
    pub fn finish(self, mut warnings: Vec<Diagnostic>) -> Result<Vec<Diagnostic>> {
        self.chosen.check_spent()?;
        for warning in self.warnings {
            warn(&mut warnings, warning);
        }
        Ok(warnings)
    }
}
