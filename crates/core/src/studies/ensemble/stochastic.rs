//! The stochastic model beside the deterministic one. It draws many paths of the model's Markov
//! jump process, and gives a compartment's bands, the distribution of the final size, and the
//! probability of early extinction.

use super::bands::{band_times, bands};
use super::outcome::{Measure, OutcomeOptions};
use super::runs::{Inputs, RunLog};
use super::statistics::{Histogram, proportion};
use crate::analysis::derive::tidied;
use crate::analysis::simulate;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, Events, Method, Sampling, Solution, SolverOptions};
use crate::studies::shared::{Listener, Reporter};
use serde::Serialize;

/// The paths that are kept to be drawn. So many are sampled whatever they cost.
const SHOWN_PATHS: usize = 20;
/// The work that every 500 paths may take, which is some seconds. It is a count and not a time, so
/// that a link gives everyone the same paths.
const WORK_PER_ALLOWANCE: f64 = 0.25 * limits::WORK;
const PATHS_PER_ALLOWANCE: f64 = 500.0;
/// An outbreak that ends with fewer infections than this fraction of the hosts is a minor one.
const MINOR_FRACTION: f64 = 0.1;

/// Many random paths, and what they have in common.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Stochastic {
    /// How many paths were drawn.
    count: usize,
    t: Vec<f64>,
    /// The compartment in the first few paths.
    paths: Vec<Vec<f64>>,
    /// Its five quantiles over all of them.
    bands: [Vec<f64>; 5],
    /// The same compartment by the equations.
    deterministic: Vec<f64>,
    /// The hosts' new infections by the horizon; without `minor`, the compartment's last value.
    sizes: Option<Histogram>,
    /// The infections below which an outbreak that has died out did so early. None in a model with
    /// no susceptibles, where a path is extinct if its compartment is empty at the horizon.
    minor: Option<f64>,
    /// The fraction of the paths that died out early, and the ends of its 95% interval.
    extinction: [f64; 3],
    sampling: Sampling,
    /// Each event's arrow and rate.
    events: Vec<[String; 2]>,
    warnings: Vec<Diagnostic>,
}

/// How a path ended.
struct Ending {
    size: f64,
    is_early_extinction: bool,
}

impl Ending {
    fn by_infections(run: &Solution, hosts: &[usize], minor: f64) -> Self {
        let infections: f64 = match &run.infections {
            Some(tallies) => hosts.iter().map(|&i| tallies[i]).sum(),
            None => 0.0,
        };
        let is_over = run
            .outbreak
            .is_some_and(|outbreak| outbreak.end.is_some() || !outbreak.began);
        Self {
            size: infections,
            is_early_extinction: is_over && infections < minor,
        }
    }

    fn by_compartment(run: &Solution, members: &[usize]) -> Self {
        let size = members.iter().map(|&i| run.last[i]).sum();
        Self {
            size,
            is_early_extinction: size == 0.0,
        }
    }
}

/// Draws `count` paths. The first is the one that `simulate` gives for the same seed.
pub fn stochastic(
    model: &CompiledModel,
    settings: &Settings,
    count: usize,
    options: &OutcomeOptions,
    listener: Listener,
) -> Result<Stochastic> {
    let measure = Measure::new(model, options)?;
    let t = band_times(model, settings, &measure, count)?;
    let solver = SolverOptions {
        method: Method::Gillespie,
        infections: true,
        ..measure.solver.clone()
    };
    let events = Events::new(model)?;
    let inputs = Inputs::new(model, settings, &[], count)?;
    let mut log = RunLog::new(&inputs, count);
    let minor = minor_outbreak_size(&events, &Values::new(model, settings)?.start()?);
    let most_work = WORK_PER_ALLOWANCE * (count as f64 / PATHS_PER_ALLOWANCE).max(1.0);

    let mut reporter = Reporter::new(listener);
    let mut paths = Vec::new();
    let mut endings = Vec::new();
    let mut sampling = Sampling::Exact;
    let mut work = 0.0;
    for index in 0..count {
        if work > most_work && index >= SHOWN_PATHS {
            log.warn(Code::FewerPaths.report().number("count", index as f64));
            break;
        }
        reporter.report(index as f64 / count as f64)?;

        let result = match events.sample(inputs.unchanged()?, &solver, &t, index as u64) {
            // A fault of the model would fail every run, and only make the user wait.
            Err(error) if paths.is_empty() => return Err(error),
            result => result,
        };
        let Some(run) = log.record_solution(index, result) else {
            continue;
        };

        work += events.work(run.stats.evaluations);
        if let Some(used) = run.sampling
            && used != Sampling::Exact
        {
            sampling = used;
        }
        endings.push(match minor {
            Some(minor) => Ending::by_infections(&run, events.structure.hosts(), minor),
            None => Ending::by_compartment(&run, &measure.members),
        });
        paths.push(measure.curve(&run));
    }

    let sizes: Vec<f64> = endings.iter().map(|ending| ending.size).collect();
    let extinctions = endings.iter().filter(|one| one.is_early_extinction).count();
    Ok(Stochastic {
        count: paths.len(),
        deterministic: deterministic(model, settings, &measure, &t)?,
        t,
        bands: bands(&paths),
        extinction: proportion(extinctions, paths.len()),
        paths: paths.into_iter().take(SHOWN_PATHS).collect(),
        sizes: Histogram::new(&sizes),
        minor,
        sampling,
        events: written_events(model, settings, &events),
        warnings: log.finish(),
    })
}

/// A model of the infected alone, such as a branching process, has no hosts to take a fraction of.
fn minor_outbreak_size(events: &Events, start: &[f64]) -> Option<f64> {
    let has_infections = events.list.iter().any(|event| event.infects);
    if !has_infections || events.structure.susceptible.is_empty() {
        return None;
    }
    let hosts: f64 = events.structure.hosts().iter().map(|&i| start[i]).sum();
    Some((MINOR_FRACTION * hosts).ceil())
}

fn deterministic(
    model: &CompiledModel,
    settings: &Settings,
    measure: &Measure,
    t: &[f64],
) -> Result<Vec<f64>> {
    let options = SolverOptions {
        seed: None,
        until: None,
        times: Some(t.to_vec()),
        ..measure.solver.clone()
    };
    let run = simulate(model, settings, &options)?;
    Ok(run.total(model, &measure.members))
}

/// Each event's arrow and rate, with the rate simplified where the exact algebra can do so.
fn written_events(model: &CompiledModel, settings: &Settings, events: &Events) -> Vec<[String; 2]> {
    let rates: Vec<_> = events.list.iter().map(|event| event.rate).collect();
    let mut simplified = tidied(model, settings, &events.graph, &rates).into_iter();
    let mut written = Vec::new();
    for event in &events.list {
        let [arrow, rate] = events.write(event);
        written.push([arrow, simplified.next().flatten().unwrap_or(rate)]);
    }
    written
}
