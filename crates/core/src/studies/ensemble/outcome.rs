//! The outcome that a study looks at. It takes a run, and gives one number.

use crate::analysis::Snapshot;
use crate::base::diagnostic::Result;
use crate::language::Values;
use crate::solvers::{CompiledModel, Solution, SolverOptions};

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
    /// The compartment that it is of.
    pub compartment: &'a str,
    /// The solver's options.
    pub solver: SolverOptions,
}

/// The same, checked against a model.
pub struct Measure<'m> {
    model: &'m CompiledModel,
    outcome: Outcome,
    pub compartment: usize,
    /// Options under which a run gives what the outcome needs, and no more.
    pub solver: SolverOptions,
    pub times: Vec<f64>,
}

impl<'m> Measure<'m> {
    pub fn new(model: &'m CompiledModel, options: &OutcomeOptions) -> Result<Self> {
        let compartment = model.compartment(options.compartment)?;
        options.solver.check()?;
        Ok(Self {
            model,
            outcome: options.outcome,
            compartment,
            solver: SolverOptions {
                infections: options.outcome == Outcome::Infections,
                reproduction: false,
                ..options.solver.clone()
            },
            times: options.solver.output_times(&model.time, model.size())?,
        })
    }

    /// The outcome of a run that has this R0.
    pub fn of(&self, run: &Solution, r0: f64) -> f64 {
        let peak = &run.peaks[self.compartment];
        match self.outcome {
            Outcome::R0 => r0,
            Outcome::Peak => peak.height,
            Outcome::PeakTime => peak.time,
            Outcome::Final => run.last[self.compartment],
            Outcome::Infections => match &run.infections {
                Some(infections) => self.population().iter().map(|&i| infections[i]).sum(),
                None => f64::NAN,
            },
        }
    }

    /// The members of the compartment's population.
    fn population(&self) -> &[usize] {
        let Ok(structure) = self.model.structure() else {
            return &[];
        };
        let mut populations = structure.populations.iter();
        let own = populations.find(|members| members.contains(&self.compartment));
        own.map_or(&[], Vec::as_slice)
    }
}

/// R0 at the values of a run.
pub fn r0_at(model: &CompiledModel, values: Values) -> Result<f64> {
    Snapshot::of(model, values)?.r0()
}
