//! One run from start to horizon: it makes the timed changes and samples the steps.

use super::fixed::Fixed;
use super::forcing::Forcing;
use super::infections::Infections;
use super::negative::NegativeWatch;
use super::rows::Rows;
use super::summary::Summary;
use super::tableau::Tableau;
use super::trace::Trace;
use super::{
    Adaptive, Integrator, Method, Outbreak, Outputs, SolverOptions, Stats, System, Tolerance,
};
use crate::analysis::Reproduction;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::Tape;
use crate::base::limits;
use crate::base::linalg::largest;
use crate::language::Values;
use crate::solvers::{CompiledModel, Sampling};

pub const DEFAULT_STEP: f64 = 0.1;

/// What a run does besides the usual.
#[derive(Default)]
pub struct Extras<'a> {
    /// Whether the rows also hold the solver's own steps, the turning points, and both sides of each timed change.
    pub traced: bool,
    /// Formulas to evaluate at each output time. They read the hosts' infections after the model's constants.
    pub formulas: &'a [Tape],
    /// A lower limit on the adaptive steps than the usual one.
    pub most_steps: Option<usize>,
}

/// A run, by compartment.
pub struct Solution {
    pub t: Vec<f64>,
    pub series: Vec<Vec<f64>>,
    pub reproduction: Option<Vec<f64>>,
    pub observed: Vec<Vec<f64>>,
    /// The height and the time of each peak.
    pub peaks: Vec<(f64, f64)>,
    pub last: Vec<f64>,
    pub outbreak: Option<Outbreak>,
    pub infections: Option<Vec<f64>>,
    pub stats: Stats,
    pub sampling: Option<Sampling>,
    pub warnings: Vec<Diagnostic>,
}

pub fn solve_with<'m>(
    model: &'m CompiledModel,
    values: Values<'m>,
    options: &SolverOptions,
    times: &[f64],
    extras: &Extras,
) -> Result<Solution> {
    let (mut run, tolerance) = Run::new(model, values, options, times, extras)?;
    let integrator: &mut dyn Integrator = match Tableau::fixed(options.method) {
        Some(method) => {
            run.system.noise = tolerance.absolute + 1e-15 * largest(&run.y);
            &mut Fixed::new(
                &run.system,
                method,
                options.step.unwrap_or(DEFAULT_STEP),
                run.horizon,
            )?
        }
        None => &mut run.adaptive(tolerance, options, extras.most_steps)?,
    };
    let is_over = run.start(integrator)?;
    run.finish(integrator, is_over, options)
}

pub struct Run<'m, 't> {
    pub system: System<'m>,
    values: Values<'m>,
    /// The output times still to come, and the last of them.
    times: &'t [f64],
    horizon: f64,
    trace: Option<Trace>,
    is_fixed: bool,
    rows: Rows<'m>,
    /// Room for a kernel to write rows in.
    scratch: Vec<f64>,
    summary: Summary<'m>,
    negative: NegativeWatch,
    infections: Option<Infections<'m>>,
    y: Vec<f64>,
}

impl<'m, 't> Run<'m, 't> {
    pub fn new(
        model: &'m CompiledModel,
        mut values: Values<'m>,
        options: &SolverOptions,
        times: &'t [f64],
        extras: &Extras<'m>,
    ) -> Result<(Self, Tolerance<'m>)> {
        let (n, y, is_fixed) = (model.size(), values.start()?, !options.method.is_adaptive());
        let (infected, groups) = model
            .structure()
            .map_or((&[][..], &[][..]), |s| (&s.infected[..], &s.strains[..]));
        let jacobian = match options.method {
            Method::Stiff => Some(model.jacobian()?),
            Method::Auto => model.jacobian().ok(),
            Method::Gillespie => return Err(Code::OnlyEquations.report()),
            _ => None,
        };
        let (mut system, summary) = (
            System::new(model, &model.rates_tape, jacobian, &values.constants),
            Summary::new(&y, infected),
        );
        (system.kernel, system.threshold) = (model.kernel.for_run(model), summary.threshold());
        let tolerance = Tolerance::new(options.relative_tolerance(), options.atol, &y, groups);
        let reproduction = options
            .reproduction
            .then(|| Reproduction::new(model, times.len()))
            .transpose()?;
        let rows = Rows::new(
            n,
            times.len(),
            reproduction,
            extras.formulas,
            &values.constants,
        );
        let kernel_writes = system.kernel.is_some() && rows.is_bare() && !options.infections;
        let run = Self {
            scratch: vec![
                0.0;
                if kernel_writes {
                    n * (times.len() - 1).min(128)
                } else {
                    0
                }
            ],
            rows,
            summary,
            negative: NegativeWatch::new(
                n,
                is_fixed.then_some(options.step.unwrap_or(DEFAULT_STEP)),
            ),
            infections: options
                .infections
                .then(|| Infections::new(model, system.kernel, &values.constants))
                .transpose()?,
            is_fixed,
            trace: extras
                .traced
                .then(|| Trace::new(n, times[times.len() - 1] - model.time.start)),
            horizon: times[times.len() - 1],
            system,
            values,
            times,
            y,
        };
        Ok((run, tolerance))
    }

    pub fn adaptive(
        &mut self,
        tolerance: Tolerance<'m>,
        options: &SolverOptions,
        most_steps: Option<usize>,
    ) -> Result<Adaptive<'m>> {
        let (model, most) = (self.system.model, limits::ADAPTIVE_STEPS);
        if let Some(step) = options
            .step
            .filter(|step| (self.horizon - model.time.start) / step > most as f64)
        {
            return Err(Code::StepTooShort.beyond(most).number("step", step));
        }
        self.system.forcing = model
            .time_parts
            .as_ref()
            .map(|parts| Forcing::new(parts, &self.values.constants));
        if let Some(parts) = &model.state_parts {
            self.system.watch(parts, &self.values.constants);
        }
        Ok(Adaptive::new(
            &self.system,
            options.method,
            tolerance,
            self.horizon,
            options.step,
        )
        .within(most_steps))
    }

    /// Returns what [`Run::look`] does.
    pub fn start(&mut self, integrator: &mut dyn Integrator) -> Result<bool> {
        let start = self.system.model.time.start;
        integrator.restart(&mut self.system, start, &self.y)?;
        self.look(integrator)
    }

    /// Takes in the integrator's last step, and makes any timed change at its end. Says whether the run is over, with
    /// the state at the horizon in `y`.
    pub fn look(&mut self, integrator: &mut dyn Integrator) -> Result<bool> {
        loop {
            let segment = integrator.segment();
            let (t1, end, change) = (segment.t1, segment.share(self.horizon), self.stop());
            self.summary.watch_outbreak(segment, end);
            if !segment.is_plain || t1 >= self.horizon || t1 == change {
                self.summary.watch_peaks(segment, end);
                self.negative.watch(
                    &mut self.system,
                    segment,
                    end,
                    &self.summary.peaks,
                    &mut self.values.warnings,
                );
            }
            let is_change = t1 == change && change <= self.horizon;
            self.trace.iter_mut().for_each(|trace| trace.begin(segment));
            while let Some((&t, later)) = self
                .times
                .split_first()
                .filter(|(t, _)| **t < t1 || (**t == t1 && !is_change))
            {
                self.times = later;
                self.trace
                    .iter_mut()
                    .for_each(|trace| trace.add_turns(integrator.segment(), t));
                self.end_stretch();
                self.record(integrator, t);
            }
            if self.times.is_empty() {
                return Ok(true);
            }
            self.infections
                .iter_mut()
                .for_each(|infections| _ = infections.advance(integrator.segment(), t1));
            if let Some(trace) = &mut self.trace {
                trace.add_turns(integrator.segment(), t1);
                trace.add(integrator.segment(), 1.0);
                if is_change || trace.is_full(t1) {
                    self.end_stretch();
                }
            }
            if !is_change {
                return Ok(false);
            }
            self.y.copy_from_slice(&integrator.segment().y1);
            self.values.change(t1, &mut self.y)?;
            self.system.set_constants(&self.values.constants);
            self.infections
                .iter_mut()
                .for_each(|infections| infections.set_constants(&self.values.constants));
            integrator.restart(&mut self.system, t1, &self.y)?;
            if self.trace.is_some() && self.times[0] > t1 {
                self.record(integrator, t1);
            }
        }
    }

    /// The time that no step may pass.
    pub fn stop(&self) -> f64 {
        self.values.next_change()
    }

    /// The time from which steps must be shown.
    pub fn wake(&self) -> f64 {
        if self.trace.is_some() || self.infections.is_some() {
            f64::NEG_INFINITY
        } else {
            self.times[0]
        }
    }

    /// Steps until there is something to look at, or `just_once`.
    pub fn step(&mut self, integrator: &mut dyn Integrator, just_once: bool) -> Result<()> {
        let (stop, shows_all) = (self.stop(), just_once || self.wake() == f64::NEG_INFINITY);
        let times = if shows_all {
            &[f64::NEG_INFINITY]
        } else {
            self.times
        };
        let mut outputs = Outputs {
            times,
            rows: &mut self.scratch,
            written: 0,
        };
        integrator.step(&mut self.system, stop, &mut outputs)?;
        if outputs.written > 0 {
            let (passed, later) = self.times.split_at(outputs.written);
            self.rows.extend(passed, &self.scratch);
            self.times = later;
        }
        Ok(())
    }

    /// Goes on to the horizon, unless the run `is_over`.
    pub fn finish(
        mut self,
        integrator: &mut dyn Integrator,
        mut is_over: bool,
        options: &SolverOptions,
    ) -> Result<Solution> {
        while !is_over {
            self.step(integrator, false)?;
            is_over = self.look(integrator)?;
        }
        let model = self.system.model;
        self.summary.finish(
            [model.time.start, self.horizon],
            &self.y,
            20.0 * options.relative_tolerance().min(1e-6),
        );
        if let Some((row, t)) = self.system.extinction {
            let now = Reproduction::new(model, 1)
                .and_then(|number| number.at(&self.values.constants, self.horizon, &self.y));
            if now.is_ok_and(|number| number > 1.0 + 1e-6)
                && model
                    .structure()?
                    .infected
                    .iter()
                    .all(|&i| self.y[i] < 1e-100)
            {
                warn(
                    &mut self.values.warnings,
                    self.system.report(Code::Underflow, row, t),
                );
            }
        }
        Ok(Solution {
            t: self.rows.t,
            series: self.rows.series,
            reproduction: self.rows.reproduction.map(|(_, column)| column),
            observed: self
                .rows
                .observed
                .into_iter()
                .map(|(_, column)| column)
                .collect(),
            outbreak: self.summary.outbreak(),
            peaks: self.summary.peaks,
            last: self.y,
            infections: self.infections.map(|infections| infections.sums),
            stats: self.system.stats,
            sampling: None,
            warnings: self.values.warnings,
        })
    }

    /// Moves the rows that a trace has gathered into the result.
    fn end_stretch(&mut self) {
        let Some(trace) = &mut self.trace else { return };
        trace.flush(&mut |t, y| {
            if self.rows.t.last() != Some(&t) {
                self.rows.push(t, y, &self.values.constants, 0.0);
            }
        });
    }

    fn record(&mut self, integrator: &mut dyn Integrator, t: f64) {
        integrator.sample(&mut self.system, t, &mut self.y);
        if self.is_fixed {
            self.summary.note(t, &self.y);
        }
        let infections = self.infections.as_mut().map_or(0.0, |infections| {
            infections.advance(integrator.segment(), t)
        });
        self.rows
            .push(t, &self.y, &self.values.constants, infections);
    }
}
