//! Takes the events, a model's values and the output times, and gives one random path as a
//! [`Solution`]. It chooses between single events and leaps, and applies the timed changes.

use super::events::Events;
use super::process::Process;
use super::{direct, leap};
use crate::base::diagnostic::{Code, Result};
use crate::language::Values;
use crate::solvers::options::SolverOptions;
use crate::solvers::solution::{Outbreak, Sampling, Solution, Stats};

const DEFAULT_SEED: u64 = 1;
/// Leaps are allowed from this many individuals on. Below it, an exact path is quick enough.
const LARGE_POPULATION: f64 = 20_000.0;
/// Trying a leap costs as much as several events, so this many are taken between tries.
const EVENTS_BETWEEN_TRIES: usize = 20;

impl<'m> Events<'m> {
    /// The path numbered `stream` among those of the options' seed.
    pub fn sample(
        &self,
        values: Values<'m>,
        options: &SolverOptions,
        times: &[f64],
        stream: u64,
    ) -> Result<Solution> {
        refuse_deterministic_options(options)?;
        values.check_repeats(times.last().copied().unwrap_or(self.model.time.start))?;
        let seed = options.seed.unwrap_or(DEFAULT_SEED);
        let mut process = Process::new(self, values, seed, stream)?;

        let mut series = vec![Vec::with_capacity(times.len()); self.model.size()];
        for &time in times {
            advance(&mut process, time)?;
            for (column, &count) in series.iter_mut().zip(&process.state) {
                column.push(count);
            }
        }

        let sampling = if process.leaps > 0 {
            Sampling::TauLeaping
        } else {
            Sampling::Exact
        };
        Ok(Solution {
            t: times.to_vec(),
            series,
            outbreak: outbreak(&process),
            infections: options.infections.then(|| infections(&process)),
            stats: Stats {
                steps: process.steps(),
                evaluations: process.evaluations,
                ..Stats::default()
            },
            sampling: Some(sampling),
            peaks: process.peaks,
            last: process.state,
            events: process.values.log.unwrap_or_default(),
            warnings: process.values.warnings,
        })
    }
}

/// Refuses the options that mean something only for a differential equation.
fn refuse_deterministic_options(options: &SolverOptions) -> Result<()> {
    for (name, is_given) in [
        ("step", options.step.is_some()),
        ("rtol", options.rtol.is_some()),
        ("atol", options.atol.is_some()),
        ("reproduction", options.reproduction),
    ] {
        if is_given {
            return Err(Code::NotForGillespie.about(name));
        }
    }
    Ok(())
}

/// Brings the state up to `until`, with the changes on the way.
fn advance(process: &mut Process, until: f64) -> Result<()> {
    loop {
        let next_change = process.values.next_change();
        let events_made = process.values.events_made;
        take_events(process, next_change.min(until))?;
        // A trigger that fired may have moved the next timed change.
        if process.values.events_made > events_made {
            continue;
        }
        if next_change > until + process.values.rounding(until) {
            return Ok(());
        }
        process.apply_change(next_change)?;
    }
}

/// Takes every event up to `stop`, or until a trigger fires.
fn take_events(process: &mut Process, stop: f64) -> Result<()> {
    loop {
        let is_large = process.state.iter().sum::<f64>() >= LARGE_POPULATION;
        if is_large && process.time < stop && leap::try_leap(process, stop)? {
            if process.fire_by_state()? {
                return Ok(());
            }
            continue;
        }
        for _ in 0..EVENTS_BETWEEN_TRIES {
            if !direct::try_step(process, stop)? {
                return Ok(());
            }
        }
    }
}

/// In whole individuals, an outbreak begins with its first case and ends with its last.
fn outbreak(process: &Process) -> Option<Outbreak> {
    let infected = &process.events.structure.infected;
    if infected.is_empty() {
        return None;
    }
    let began = infected.iter().any(|&i| process.peaks[i].height > 0.0);
    Some(Outbreak {
        threshold: 1.0,
        began,
        end: process.extinction_time.filter(|_| began),
    })
}

/// How many new infections have entered each compartment.
fn infections(process: &Process) -> Vec<f64> {
    let mut infections = vec![0.0; process.state.len()];
    for (event, count) in process.events.list.iter().zip(&process.occurrences) {
        if event.infects {
            infections[event.to[0]] += count;
        }
    }
    infections
}
