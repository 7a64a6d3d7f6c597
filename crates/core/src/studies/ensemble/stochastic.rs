//! What chance does to a model, from many paths of its jump process.

use super::statistics::{Histogram, bands};
use super::{Question, Runs, band_times};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, Events, Method, Sampling, SolverOptions};
use serde::Serialize;

/// The paths that are kept to be drawn.
const SHOWN: usize = 20;

#[derive(Debug, Serialize)]
pub struct Stochastic {
    /// How many paths were drawn.
    count: usize,
    t: Vec<f64>,
    /// The compartment in the first few paths, its five quantiles over all of them, and by the equations.
    paths: Vec<Vec<f64>>,
    bands: [Vec<f64>; 5],
    deterministic: Vec<f64>,
    /// The hosts' new infections by the horizon; in a model with none, the compartment's last value.
    sizes: Option<Histogram>,
    /// The infections below which an outbreak that has died out did so early: a tenth of the hosts. None in a model
    /// with no infection, where a path counts if its compartment is empty at the horizon.
    minor: Option<f64>,
    /// The share of the paths that died out early, with Wilson's 95% interval.
    extinction: [f64; 3],
    sampling: Sampling,
    /// Each event's arrow and rate.
    events: Vec<[String; 2]>,
    warnings: Vec<Diagnostic>,
}

fn wilson(hits: f64, count: f64) -> [f64; 3] {
    const Z: f64 = 1.959_963_984_540_054;
    let (middle, reach) = (
        hits + 0.5 * Z * Z,
        Z * (hits * (count - hits) / count + 0.25 * Z * Z).sqrt(),
    );
    [
        hits / count,
        ((middle - reach) / (count + Z * Z)).max(0.0),
        (middle + reach) / (count + Z * Z),
    ]
}

/// Draws `count` paths. The first is the one that `simulate` gives for the same seed.
pub fn stochastic(
    model: &CompiledModel,
    settings: &Settings,
    count: usize,
    question: &Question,
) -> Result<Stochastic> {
    let (compartment, (plain, t)) = (
        model.compartment(question.compartment)?,
        question.options(model)?,
    );
    let t = band_times(model, settings, compartment, &t, count)?;
    let options = SolverOptions {
        method: Method::Gillespie,
        infections: true,
        ..plain.clone()
    };
    let (events, mut runs) = (Events::new(model)?, Runs::new(model, settings, &[], count)?);
    let (hosts, start) = (
        events.structure.hosts(),
        Values::new(model, settings)?.start()?,
    );
    let has_infections = events.list.iter().any(|event| event.infects);
    let population: f64 = hosts.iter().map(|&i| start[i]).sum();
    // A model of the infected alone, such as a branching process, has no population to take a tenth of.
    let minor = (has_infections && !events.structure.susceptible.is_empty())
        .then_some((0.1 * population).ceil());
    let (mut paths, mut sizes, mut early, mut sampling) =
        (Vec::new(), Vec::new(), 0.0, Sampling::Exact);
    let mut work = 0.0;
    for index in 0..count {
        // The limit is a count, so that a link gives everyone the same paths. It is some seconds for each 500.
        if work > 0.25 * limits::WORK * (count as f64 / 500.0).max(1.0) && index >= SHOWN {
            runs.warnings
                .push(Code::FewerPaths.report().number("count", index as f64));
            break;
        }
        if index % 10 == 0 {
            (question.progress)(index as f64 / count as f64);
        }
        let path = runs
            .values(&|_| 0.0)
            .and_then(|values| events.sample(values, &options, &t, index as u64));
        let Some(mut run) = runs.solved(index, path) else {
            // A fault of the model would fail every run, and only make the user wait.
            match runs.failures.1.take_if(|_| paths.is_empty()) {
                Some((_, error)) => return Err(error),
                None => continue,
            }
        };
        work += events.work(run.stats.evaluations);
        let infections: f64 = run
            .infections
            .iter()
            .flat_map(|sums| hosts.iter().map(|&i| sums[i]))
            .sum();
        let is_over = run
            .outbreak
            .is_some_and(|outbreak| outbreak.end.is_some() || !outbreak.began);
        early += f64::from(minor.map_or(run.last[compartment] == 0.0, |minor| {
            is_over && infections < minor
        }));
        sizes.push(minor.map_or(run.last[compartment], |_| infections));
        sampling = run
            .sampling
            .filter(|&used| used != Sampling::Exact)
            .unwrap_or(sampling);
        paths.push(run.series.swap_remove(compartment));
    }
    let deterministic = crate::analysis::simulate(
        model,
        settings,
        &SolverOptions {
            seed: None,
            until: None,
            times: Some(t.clone()),
            ..plain
        },
    )?
    .series[model.name(compartment)]
    .clone();
    let rates: Vec<_> = events.list.iter().map(|event| event.rate).collect();
    let mut tidy =
        crate::analysis::derive::tidied(model, settings, &events.graph, &rates).into_iter();
    let write = |[arrow, rate]: [String; 2]| [arrow, tidy.next().flatten().unwrap_or(rate)];
    Ok(Stochastic {
        count: paths.len(),
        t,
        bands: bands(&paths),
        extinction: wilson(early, paths.len() as f64),
        paths: paths.into_iter().take(SHOWN).collect(),
        deterministic,
        sizes: Histogram::new(&sizes),
        minor,
        sampling,
        events: events
            .list
            .iter()
            .map(|event| events.write(event))
            .map(write)
            .collect(),
        warnings: runs.finish(),
    })
}
