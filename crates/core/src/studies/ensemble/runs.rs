//! The runs of an ensemble: [`Inputs`] gives each one's values, [`Batch`] solves them, and
//! [`RunLog`] gathers their failures and warnings.

use crate::analysis::{solve, solve_pair};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, Events, Plan, Solution, SolverOptions};

/// Even the shortest run evaluates the rates about this often, for the limit on work.
const LEAST_EVALUATIONS: f64 = 50.0;
/// A sweep keeps the peak, its time and the last value of each compartment.
const OUTPUTS_PER_COMPARTMENT: usize = 3;

/// The parameters and initial values in which the runs differ.
pub struct Inputs<'m> {
    template: Values<'m>,
    /// Each input's symbol, with its value in the latest run.
    changes: Vec<(usize, f64)>,
    /// The remarks on the model at its present values.
    warnings: Vec<Diagnostic>,
}

impl<'m> Inputs<'m> {
    /// Refuses a `count` of runs that is beyond the limits.
    pub fn new(
        model: &'m CompiledModel,
        settings: &Settings,
        names: &[&str],
        count: usize,
    ) -> Result<Self> {
        let by_memory = limits::OUTPUT_VALUES / (OUTPUTS_PER_COMPARTMENT * model.size());
        let by_work = limits::WORK / (LEAST_EVALUATIONS * model.rates_tape.cost() as f64);
        let most = limits::RUNS.min(by_memory).min(by_work as usize);
        if count > most {
            return Err(Code::TooManyRuns.beyond(most));
        }

        let present = Values::new(model, settings)?;
        let mut changes = Vec::new();
        for name in names {
            let symbol = model.input(name)?;
            changes.push((symbol, present.constants[symbol]));
        }
        Ok(Self {
            template: Values::new(model, &settings.with(model, &changes))?,
            changes,
            warnings: present.warnings,
        })
    }

    /// The values of a run. `value_of` gives each input's by its place among the names.
    pub fn values(&mut self, value_of: &dyn Fn(usize) -> f64) -> Result<Values<'m>> {
        for (place, (_, value)) in self.changes.iter_mut().enumerate() {
            *value = value_of(place);
        }
        self.template.varied(&self.changes)
    }

    /// The values of a run in which no input is varied.
    pub fn unchanged(&self) -> Result<Values<'m>> {
        self.template.varied(&[])
    }
}

/// Solves runs of which only the peaks and the state at the horizon are wanted.
pub struct Batch<'m> {
    plan: Plan<'m>,
    count: usize,
    /// The jump process, if the runs are random paths.
    events: Option<Events<'m>>,
    /// The second of a pair of runs, until it is asked for.
    solved_ahead: Option<Result<Solution>>,
}

impl<'m> Batch<'m> {
    pub fn new(
        model: &'m CompiledModel,
        options: &'m SolverOptions,
        times: &'m [f64],
        count: usize,
    ) -> Result<Self> {
        let mut plan = Plan::new(model, options, &times[times.len() - 1..]);
        let mut events = None;
        if options.method.is_stochastic() {
            events = Some(Events::new(model)?);
        } else if !options.method.is_adaptive() {
            // The error of a fixed step is checked along the whole run.
            plan.times = times;
        }
        Ok(Self {
            plan,
            count,
            events,
            solved_ahead: None,
        })
    }

    /// Run `index`, given the values of any run. The runs must be asked for in order, since an
    /// adaptive method solves two at a time.
    pub fn solve(
        &mut self,
        index: usize,
        values_of: &mut dyn FnMut(usize) -> Result<Values<'m>>,
    ) -> Result<Solution> {
        if let Some(result) = self.solved_ahead.take() {
            return result;
        }
        let plan = &self.plan;
        let values = values_of(index);
        if let Some(events) = &self.events {
            return events.sample(values?, plan.options, plan.times, index as u64);
        }
        if !plan.options.method.is_adaptive() || index + 1 == self.count {
            return solve(plan, values?, &mut []);
        }
        let [first, second] = solve_pair(plan, [values, values_of(index + 1)]);
        self.solved_ahead = Some(second);
        first
    }
}

/// What went wrong in the runs.
pub struct RunLog {
    runs: usize,
    failures: usize,
    /// The index of the first run that failed, and its error.
    first_failure: Option<(usize, Diagnostic)>,
    warnings: Vec<Diagnostic>,
}

impl RunLog {
    pub fn new(inputs: &Inputs, runs: usize) -> Self {
        Self {
            runs,
            failures: 0,
            first_failure: None,
            warnings: inputs.warnings.clone(),
        }
    }

    /// The result of run `index`, unless it failed.
    pub fn record<T>(&mut self, index: usize, result: Result<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(error) => {
                self.failures += 1;
                self.first_failure.get_or_insert((index, error));
                None
            }
        }
    }

    /// The same for a solution, whose warnings it takes.
    pub fn record_solution(&mut self, index: usize, result: Result<Solution>) -> Option<Solution> {
        let mut run = self.record(index, result)?;
        for warning in run.warnings.drain(..) {
            self.warn(warning);
        }
        Some(run)
    }

    /// Keeps a warning if it is the first of its kind.
    pub fn warn(&mut self, warning: Diagnostic) {
        let is_alike = |known: &Diagnostic| known.code() == warning.code();
        if !self.warnings.iter().any(is_alike) {
            self.warnings.push(warning);
        }
    }

    /// The warnings, with the count of the failures and the first of them.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        if let Some((index, error)) = self.first_failure {
            let summary = Code::FailedRuns
                .report()
                .number("count", self.failures as f64)
                .number("runs", self.runs as f64)
                .number("index", index as f64)
                .text("text", error.code());
            warn(&mut self.warnings, summary);
            warn(&mut self.warnings, error);
        }
        self.warnings
    }
}
