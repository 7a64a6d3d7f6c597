//! Many runs of one model: a sweep, and what is made of sweeps.

mod heat_map;
mod statistics;
mod stochastic;
mod uncertainty;

use crate::analysis::Snapshot;
use crate::analysis::{solve, solve_pair};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::limits;
use crate::base::named::Named;
use crate::language::{Settings, Values};
use crate::solvers::{
    CompiledModel, Events, Method, Plan, Solution, SolverOptions, with_turning_points,
};
pub use heat_map::heat_map;
use serde::Serialize;
pub use stochastic::stochastic;
pub use uncertainty::{Spread, uncertainty};

/// What to vary, and how to solve each run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SweepOptions {
    /// Parameters and initial values, each with one value for each run.
    pub vary: Vec<(String, Vec<f64>)>,
    /// The solver's options. Only the last output time matters.
    pub solver: SolverOptions,
}

/// The outcomes of each run. Those of a run that failed are NaN, and a warning counts them.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Sweep {
    /// The largest value of each compartment.
    #[serde(skip)]
    pub peak: Named<Vec<f64>>,
    /// When it has that value.
    #[serde(skip)]
    pub peak_time: Named<Vec<f64>>,
    /// Its value at the horizon.
    #[serde(skip)]
    pub last: Named<Vec<f64>>,
    /// The new infections of each compartment that has some, if they were asked for.
    #[serde(skip)]
    pub infections: Option<Named<Vec<f64>>>,
    /// Remarks on the model, the first of each kind from the runs, and the count of failures.
    pub warnings: Vec<Diagnostic>,
}

/// A number that sums up a run.
#[derive(Clone, Copy, Debug, PartialEq)]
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

/// An outcome to study.
pub struct Question<'a> {
    /// Which one.
    pub outcome: Outcome,
    /// The compartment that it is of.
    pub compartment: &'a str,
    /// How to solve each run.
    pub solver: SolverOptions,
    /// Told now and then what share of the work is done.
    pub progress: fn(f64),
}

/// The most values in the curves from which bands are made.
const BAND_VALUES: usize = limits::OUTPUT_VALUES / 5;

/// The times at which `count` runs of a compartment are drawn.
fn band_times(
    model: &CompiledModel,
    settings: &Settings,
    compartment: usize,
    grid: &[f64],
    count: usize,
) -> Result<Vec<f64>> {
    let most = BAND_VALUES / grid.len();
    if !(1..=most).contains(&count) {
        return Err(Code::TooManyRuns.beyond(most));
    }
    let room = BAND_VALUES / count - grid.len();
    Ok(with_turning_points(
        model,
        Values::new(model, settings)?,
        &[compartment],
        grid,
        room,
    ))
}

/// The runs that differ in a few inputs, and a record of their faults.
struct Runs<'m> {
    template: Values<'m>,
    inputs: Vec<(usize, f64)>,
    count: usize,
    /// How many runs failed, and the first of them.
    failures: (usize, Option<(usize, Diagnostic)>),
    warnings: Vec<Diagnostic>,
}

impl<'m> Runs<'m> {
    fn new(
        model: &'m CompiledModel,
        settings: &Settings,
        names: &[&str],
        count: usize,
    ) -> Result<Self> {
        let most = limits::RUNS
            .min(limits::OUTPUT_VALUES / (3 * model.size()))
            .min((limits::WORK / (50.0 * model.rates_tape.cost() as f64)) as usize);
        if count > most {
            return Err(Code::TooManyRuns.beyond(most));
        }
        let own = Values::new(model, settings)?;
        let inputs: Vec<(usize, f64)> = names
            .iter()
            .map(|name| model.input(name).map(|i| (i, own.constants[i])))
            .collect::<Result<_>>()?;
        let template = Values::new(model, &settings.with(model, &inputs))?;
        Ok(Self {
            template,
            inputs,
            count,
            failures: (0, None),
            warnings: own.warnings,
        })
    }

    /// The values of a run, whose inputs `value` gives by their place.
    fn values(&mut self, value: &dyn Fn(usize) -> f64) -> Result<Values<'m>> {
        self.inputs
            .iter_mut()
            .enumerate()
            .for_each(|(k, input)| input.1 = value(k));
        self.template.varied(&self.inputs)
    }

    /// The result of run `index`. A failure is noted.
    fn note<T>(&mut self, index: usize, result: Result<T>) -> Option<T> {
        result
            .map_err(|error| {
                self.failures = (
                    self.failures.0 + 1,
                    self.failures.1.take().or(Some((index, error))),
                )
            })
            .ok()
    }

    /// The same for a solution. The first warning of each kind is kept.
    fn solved(&mut self, index: usize, result: Result<Solution>) -> Option<Solution> {
        let mut run = self.note(index, result)?;
        for remark in run.warnings.drain(..) {
            if self
                .warnings
                .iter()
                .all(|known| known.code() != remark.code())
            {
                self.warnings.push(remark);
            }
        }
        Some(run)
    }

    /// Solves every run for what holds at its horizon. `values` makes each one's values, and `take` gets each success.
    fn solve_all(
        &mut self,
        model: &'m CompiledModel,
        options: &SolverOptions,
        times: &[f64],
        values: &mut dyn FnMut(&mut Self, usize) -> Result<Values<'m>>,
        take: &mut dyn FnMut(usize, Solution),
    ) -> Result<()> {
        let events = (options.method == Method::Gillespie)
            .then(|| Events::new(model))
            .transpose()?;
        let (last, mut second) = (&times[times.len() - 1..], None);
        for index in 0..self.count {
            let result = second.take().unwrap_or_else(|| match &events {
                Some(events) => events.sample(values(self, index)?, options, last, index as u64),
                // A fixed step is judged along the whole run.
                None if !options.method.is_adaptive() => solve(
                    &Plan::new(model, options, times),
                    values(self, index)?,
                    &mut [],
                ),
                None if index + 1 == self.count => solve(
                    &Plan::new(model, options, last),
                    values(self, index)?,
                    &mut [],
                ),
                None => {
                    let [first, next] = solve_pair(
                        &Plan::new(model, options, last),
                        [index, index + 1].map(|at| values(self, at)),
                    );
                    second = Some(next);
                    first
                }
            });
            self.solved(index, result)
                .into_iter()
                .for_each(|run| take(index, run));
        }
        Ok(())
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        if let (count, Some((index, error))) = self.failures {
            let summary = Code::FailedRuns
                .report()
                .number("count", count as f64)
                .number("runs", self.count as f64);
            warn(
                &mut self.warnings,
                summary
                    .number("index", index as f64)
                    .text("text", error.code()),
            );
            warn(&mut self.warnings, error);
        }
        self.warnings
    }
}

impl Question<'_> {
    fn options(&self, model: &CompiledModel) -> Result<(SolverOptions, Vec<f64>)> {
        self.solver.check()?;
        let options = SolverOptions {
            infections: self.outcome == Outcome::Infections,
            reproduction: false,
            ..self.solver.clone()
        };
        Ok((
            options,
            self.solver.output_times(&model.time, model.size())?,
        ))
    }

    /// The outcome of a run, given its R0.
    fn answer(&self, model: &CompiledModel, compartment: usize, run: &Solution, r0: f64) -> f64 {
        let peers = || {
            model
                .structure()
                .into_iter()
                .flat_map(|s| &s.populations)
                .filter(|members| members.contains(&compartment))
                .flatten()
        };
        match self.outcome {
            Outcome::R0 => r0,
            Outcome::Peak => run.peaks[compartment].height,
            Outcome::PeakTime => run.peaks[compartment].time,
            Outcome::Final => run.last[compartment],
            Outcome::Infections => run
                .infections
                .as_ref()
                .map_or(f64::NAN, |sums| peers().map(|&i| sums[i]).sum()),
        }
    }
}

fn r0_of(model: &CompiledModel, values: &Values) -> Result<f64> {
    Snapshot::of(model, values.clone())?.r0()
}

/// Solves the model once for each index of the varied values.
pub fn sweep(
    model: &CompiledModel,
    settings: &Settings,
    SweepOptions { vary, solver }: &SweepOptions,
) -> Result<Sweep> {
    solver.check()?;
    let (first, count) = vary
        .first()
        .map(|(name, values)| (name, values.len()))
        .ok_or_else(|| Code::MissingOption.about("vary"))?;
    if let Some((name, _)) = vary.iter().find(|(_, values)| values.len() != count) {
        return Err(Code::UnequalLengths.about(name).text("other", first));
    }
    let (n, times) = (
        model.size(),
        solver.output_times(&model.time, model.size())?,
    );
    let options = SolverOptions {
        times: None,
        reproduction: false,
        ..solver.clone()
    };
    let mut runs = Runs::new(
        model,
        settings,
        &vary
            .iter()
            .map(|(name, _)| name.as_str())
            .collect::<Vec<_>>(),
        count,
    )?;
    let mut columns = vec![vec![f64::NAN; count]; if options.infections { 4 * n } else { 3 * n }];
    runs.solve_all(
        model,
        &options,
        &times,
        &mut |runs, index| runs.values(&|k| vary[k].1[index]),
        &mut |index, run| {
            let peaks = run
                .peaks
                .iter()
                .map(|peak| peak.height)
                .chain(run.peaks.iter().map(|peak| peak.time));
            let outcomes = peaks
                .chain(run.last)
                .chain(run.infections.into_iter().flatten());
            columns
                .iter_mut()
                .zip(outcomes)
                .for_each(|(column, value)| column[index] = value);
        },
    )?;
    let mut columns = columns.into_iter();
    let mut next = |wanted: &dyn Fn(usize) -> bool| {
        columns
            .by_ref()
            .take(n)
            .enumerate()
            .filter(|(i, _)| wanted(*i))
            .map(|(i, column)| (model.name(i).to_owned(), column))
            .collect()
    };
    let (peak, peak_time, last) = (next(&|_| true), next(&|_| true), next(&|_| true));
    let infections = options
        .infections
        .then(|| next(&|i| model.structure().is_ok_and(|s| s.gaining().any(|j| j == i))));
    Ok(Sweep {
        peak,
        peak_time,
        last,
        infections,
        warnings: runs.finish(),
    })
}
