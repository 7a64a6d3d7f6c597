//! One run from start to horizon: it makes the timed changes, samples the steps, and checks a fixed step's answer.

use super::fixed::Fixed;
use super::forcing::Forcing;
use super::infections::Infections;
use super::negative::NegativeWatch;
use super::rows::Rows;
use super::summary::Summary;
use super::tableau::Tableau;
use super::{Adaptive, Integrator, Method, Simulation, SolverOptions, System, Tolerance};
use crate::analysis::Reproduction;
use crate::diagnostic::{Code, Diagnostic, Result, warn};
use crate::linalg::largest;
use crate::model::Values;
use crate::{Model, Named, Settings, limits};

const DEFAULT_STEP: f64 = 0.1;
/// The most values that a trace adds to the usual rows.
const TRACE_VALUES: usize = 100_000;

pub fn run(model: &Model, settings: &Settings, options: &SolverOptions, traced: bool) -> Result<Simulation> {
    options.check()?;
    let times = options.output_times(&model.time, model.size())?;
    let values = Values::new(model, settings)?;
    let result = solve(model, values.clone(), options, &times, traced);
    if Tableau::fixed(options.method).is_none() || result.as_ref().is_err_and(|error| !error.has("time")) {
        return result;
    }
    // A fixed step has no error estimate of its own, so an adaptive run judges it at up to a thousand of its times.
    let last = times[times.len() - 1];
    let judged: Vec<f64> = times.iter().copied().step_by(times.len().div_ceil(1000)).chain([last]).collect();
    let loose = SolverOptions { rtol: Some(1e-6), ..SolverOptions::default() };
    let step = options.step.unwrap_or(DEFAULT_STEP);
    match (result, solve(model, values, &loose, &judged, false)) {
        (result, Err(error)) if error.is(Code::TooManySteps) || error.is(Code::Chatter) => result,
        (result, Ok(reference)) if reference.warnings.iter().any(|warning| warning.is(Code::Underflow)) => result,
        (_, Err(error)) => Err(error),
        (Err(error), Ok(_)) => Err(error.recast(Code::StepTooLong).number("step", step)),
        (Ok(mut run), Ok(reference)) => {
            judge(&run, &reference, step)?.into_iter().for_each(|warning| warn(&mut run.warnings, warning));
            Ok(run)
        }
    }
}

/// Refuses a run that has left the true solution behind, and warns of one that is off by more than 5% of a peak.
fn judge(run: &Simulation, reference: &Simulation, step: f64) -> Result<Option<Diagnostic>> {
    let size = |name: &str| largest(&reference.series[name]).max(reference.peak[name]);
    let overall = reference.series.iter().fold(0.0_f64, |most, (name, _)| most.max(size(name)));
    let mut worst: Option<(f64, &str, f64)> = None;
    for ((name, got), (_, want)) in run.series.iter().zip(reference.series.iter()) {
        let scale = size(name).max(1e-9 * overall);
        let runaway = got.iter().position(|y| !y.is_finite() || y.abs() > 100.0 * overall && overall > 0.0);
        if let Some(row) = runaway {
            return Err(Code::StepTooLong.about(name).number("time", run.t[row]).number("step", step));
        }
        for (&t, want) in reference.t.iter().zip(want) {
            let error = (got[run.t.partition_point(|&time| time <= t) - 1] - want).abs() / scale;
            if error > worst.map_or(0.05, |worst| worst.0) && error.is_finite() {
                worst = Some((error, name, t));
            }
        }
    }
    Ok(worst.map(|(error, name, t)| {
        Code::StepInaccurate
            .about(name)
            .number("time", t)
            .number("step", step)
            .number("percent", (100.0 * error).round())
    }))
}

fn solve<'m>(
    model: &'m Model,
    mut values: Values<'m>,
    options: &SolverOptions,
    times: &[f64],
    traced: bool,
) -> Result<Simulation> {
    let (n, start, horizon) = (model.size(), model.time.start, times[times.len() - 1]);
    let y = values.start()?;
    let (infected, groups) = model.structure().map_or((&[][..], &[][..]), |s| (&s.infected[..], &s.groups[..]));
    let jacobian = match options.method {
        Method::Stiff => Some(model.jacobian()?),
        Method::Auto => model.jacobian().ok(),
        _ => None,
    };
    let mut system = System::new(model, &model.rates_tape, jacobian, &values.constants);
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
            Box::new(Adaptive::new(&system, options.method, tolerance, horizon, options.step))
        }
    };
    let reproduction = options.reproduction.then(|| Reproduction::new(model, times.len())).transpose()?;
    let mut run = Run {
        rows: Rows::new(n, times.len(), reproduction),
        summary: Summary::new(&y, infected),
        negative: NegativeWatch::new(n, fixed.map(|(_, step)| step)),
        infections: options.infections.then(|| Infections::new(model, &values.constants)).transpose()?,
        spare_rows: if traced { (TRACE_VALUES / n).min(5000) } else { 0 },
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

    let names = || (0..n).map(|i| model.name(i).to_owned());
    let named = |value: &dyn Fn(usize) -> f64| names().zip((0..n).map(value)).collect::<Named<f64>>();
    Ok(Simulation {
        t: run.rows.t,
        series: names().zip(run.rows.series).collect(),
        reproduction: run.rows.reproduction.map(|(_, column)| column),
        peak: named(&|i| run.summary.peaks[i].0),
        peak_time: named(&|i| run.summary.peaks[i].1),
        last: named(&|i| run.y[i]),
        outbreak: run.summary.outbreak(),
        infections: run.infections.map(|infections| infections.totals(model)),
        stats: run.system.stats,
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
        loop {
            let segment = integrator.segment();
            let (t1, end, change) = (segment.t1, segment.share(horizon), self.values.next_change());
            self.summary.watch(segment, end);
            self.negative.watch(&mut self.system, segment, end, &self.summary.peaks, &mut self.values.warnings);
            self.infections.iter_mut().for_each(|infections| infections.watch(segment, end));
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
                integrator.step(&mut self.system, change)?;
            }
        }
    }

    fn record(&mut self, integrator: &mut dyn Integrator, t: f64) {
        integrator.sample(&mut self.system, t, &mut self.y);
        self.summary.note(t, &self.y);
        self.rows.push(t, &self.y, &self.values.constants);
    }
}
