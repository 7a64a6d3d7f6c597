//! One run from start to horizon: it makes the timed changes and samples the steps.

use super::fixed::Fixed;
use super::forcing::Forcing;
use super::infections::Infections;
use super::negative::NegativeWatch;
use super::rows::Rows;
use super::summary::Summary;
use super::tableau::Tableau;
use super::{Adaptive, Integrator, Method, Outbreak, Outputs, SolverOptions, Stats, System, Tolerance};
use crate::analysis::Reproduction;
use crate::diagnostic::{Code, Diagnostic, Result, warn};
use crate::expr::Tape;
use crate::linalg::largest;
use crate::model::Values;
use crate::{Model, Sampling, limits};

pub const DEFAULT_STEP: f64 = 0.1;
/// The most values that a trace adds to the usual rows.
const TRACE_VALUES: usize = 100_000;

/// What a run does besides the usual.
#[derive(Default)]
pub struct Extras<'a> {
    /// Whether the rows also hold the solver's own steps, and both sides of each timed change.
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
    model: &'m Model,
    mut values: Values<'m>,
    options: &SolverOptions,
    times: &[f64],
    extras: &Extras,
) -> Result<Solution> {
    let (n, start, horizon) = (model.size(), model.time.start, times[times.len() - 1]);
    let y = values.start()?;
    let (infected, groups) = model.structure().map_or((&[][..], &[][..]), |s| (&s.infected[..], &s.groups[..]));
    let jacobian = match options.method {
        Method::Stiff => Some(model.jacobian()?),
        Method::Auto => model.jacobian().ok(),
        Method::Gillespie => return Err(Code::OnlyEquations.report()),
        _ => None,
    };
    let mut system = System::new(model, &model.rates_tape, jacobian, &values.constants);
    let summary = Summary::new(&y, infected);
    (system.kernel, system.threshold) = (model.kernel.for_run(model), summary.threshold());
    let tolerance = Tolerance::new(options.relative_tolerance(), options.atol, &y, groups);
    let fixed = Tableau::fixed(options.method).map(|method| (method, options.step.unwrap_or(DEFAULT_STEP)));
    let mut integrator: Box<dyn Integrator> = match fixed {
        Some((method, step)) => {
            system.noise = tolerance.absolute + 1e-15 * largest(&y);
            Box::new(Fixed::new(&system, method, step, horizon)?)
        }
        None => {
            if let Some(step) = options.step.filter(|step| (horizon - start) / step > limits::ADAPTIVE_STEPS as f64) {
                return Err(Code::StepTooShort.beyond(limits::ADAPTIVE_STEPS).number("step", step));
            }
            system.forcing = model.time_parts.as_ref().map(|parts| Forcing::new(parts, &values.constants));
            Box::new(Adaptive::new(&system, options.method, tolerance, horizon, options.step).within(extras.most_steps))
        }
    };
    let reproduction = options.reproduction.then(|| Reproduction::new(model, times.len())).transpose()?;
    let mut run = Run {
        rows: Rows::new(n, times.len(), reproduction, extras.formulas, &values.constants),
        summary,
        negative: NegativeWatch::new(n, fixed.map(|(_, step)| step)),
        infections: options.infections.then(|| Infections::new(model, system.kernel, &values.constants)).transpose()?,
        is_fixed: fixed.is_some(),
        spare_rows: if extras.traced { (TRACE_VALUES / n).min(5000) } else { 0 },
        system,
        values,
        times,
        y,
    };
    run.drive(&mut *integrator, [start, horizon])?;
    run.summary.finish([start, horizon], &run.y, 20.0 * options.relative_tolerance().min(1e-6));

    if let Some((row, t)) = run.system.extinction {
        let now = Reproduction::new(model, 1).and_then(|number| number.at(&run.values.constants, horizon, &run.y));
        if now.is_ok_and(|number| number > 1.0 + 1e-6) && infected.iter().all(|&i| run.y[i] < 1e-100) {
            warn(&mut run.values.warnings, run.system.report(Code::Underflow, row, t));
        }
    }

    Ok(Solution {
        t: run.rows.t,
        series: run.rows.series,
        reproduction: run.rows.reproduction.map(|(_, column)| column),
        observed: run.rows.observed.into_iter().map(|(_, column)| column).collect(),
        outbreak: run.summary.outbreak(),
        peaks: run.summary.peaks,
        last: run.y,
        infections: run.infections.map(|infections| infections.sums),
        stats: run.system.stats,
        sampling: None,
        warnings: run.values.warnings,
    })
}

struct Run<'m, 't> {
    system: System<'m>,
    values: Values<'m>,
    /// The output times still to come.
    times: &'t [f64],
    /// How many more rows a trace may add.
    spare_rows: usize,
    is_fixed: bool,
    rows: Rows<'m>,
    summary: Summary<'m>,
    negative: NegativeWatch,
    infections: Option<Infections<'m>>,
    y: Vec<f64>,
}

impl Run<'_, '_> {
    /// Leaves the state at the horizon in `y`.
    fn drive(&mut self, integrator: &mut dyn Integrator, [start, horizon]: [f64; 2]) -> Result<()> {
        integrator.restart(&mut self.system, start, &self.y)?;
        let sees_all = self.spare_rows > 0 || self.infections.is_some();
        let is_bare = self.system.kernel.is_some() && self.rows.is_bare() && !sees_all;
        let mut rows = vec![0.0; if is_bare { self.y.len() * (self.times.len() - 1).min(128) } else { 0 }];
        loop {
            let segment = integrator.segment();
            let (t1, end, change) = (segment.t1, segment.share(horizon), self.values.next_change());
            self.summary.watch_outbreak(segment, end);
            if !segment.is_plain || t1 >= horizon || t1 == change {
                self.summary.watch_peaks(segment, end);
                self.negative.watch(&mut self.system, segment, end, &self.summary.peaks, &mut self.values.warnings);
            }
            let is_change = t1 == change && change <= horizon;
            while let Some((&t, later)) =
                self.times.split_first().filter(|(t, _)| **t < t1 || (**t == t1 && !is_change))
            {
                self.times = later;
                self.record(integrator, t);
            }
            if self.times.is_empty() {
                return Ok(());
            }
            self.infections.iter_mut().for_each(|infections| _ = infections.advance(integrator.segment(), t1));
            if self.spare_rows > 0 && self.rows.t.last() != Some(&t1) {
                self.spare_rows -= 1;
                self.record(integrator, t1);
            }
            if is_change {
                self.y.copy_from_slice(&integrator.segment().y1);
                self.values.change(t1, &mut self.y)?;
                self.system.set_constants(&self.values.constants);
                self.infections.iter_mut().for_each(|infections| infections.set_constants(&self.values.constants));
                integrator.restart(&mut self.system, t1, &self.y)?;
                if self.spare_rows > 0 && self.times[0] > t1 {
                    self.record(integrator, t1);
                }
            } else {
                // An output time that has already passed makes the integrator show every step.
                let times = if sees_all { &[t1] } else { self.times };
                let mut outputs = Outputs { times, rows: &mut rows, written: 0 };
                integrator.step(&mut self.system, change, &mut outputs)?;
                if outputs.written > 0 {
                    let (passed, later) = self.times.split_at(outputs.written);
                    self.rows.extend(passed, &rows);
                    self.times = later;
                }
            }
        }
    }

    fn record(&mut self, integrator: &mut dyn Integrator, t: f64) {
        integrator.sample(&mut self.system, t, &mut self.y);
        if self.is_fixed {
            self.summary.note(t, &self.y);
        }
        let infections = self.infections.as_mut().map_or(0.0, |infections| infections.advance(integrator.segment(), t));
        self.rows.push(t, &self.y, &self.values.constants, infections);
    }
}
