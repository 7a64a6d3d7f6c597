//! Advances a process by many events at once, in Poisson numbers at the rates of the leap's
//! estimated midpoint (τ-leaping; Gillespie 2001).
//!
//! An event that touches a small compartment is *critical*, and at most one such happens in a leap
//! (Cao, Gillespie and Petzold 2006), so that extinction keeps its odds. As there, a leap's length
//! bounds the relative change of each compartment, and a leap that would go negative is halved. The
//! bound is simpler than theirs: it is on the mean change and on the turnover.
//!
//! A leap is also kept too short to reach the level of a trigger. So the leaps shrink as a level
//! comes near, and the event that crosses it is a single one.

use super::events::Event;
use super::process::Process;
use crate::base::diagnostic::Result;
use crate::base::expr::{Interval, Scalar};
use rand_distr::{Distribution, Poisson};

/// A compartment of fewer individuals than this is small.
const SMALL_COMPARTMENT: f64 = 100.0;
/// The share by which a compartment, or a rate that depends on time, may drift in one leap. It is
/// the ε of Cao, Gillespie and Petzold.
const MOST_DRIFT: f64 = 0.03;
/// The share of a compartment that may pass through it in one leap. It limits a leap near an
/// equilibrium, where nothing drifts.
const MOST_TURNOVER: f64 = 0.1;
/// A rate near zero may drift further, while that changes its expected events by no more than this.
const NEGLIGIBLE_EVENTS: f64 = 0.01;
/// A leap over fewer events than this is not worth its cost.
const LEAST_EVENTS: f64 = 10.0;
/// A leap stays this many standard deviations away from the level of a trigger.
const CLEARANCE: f64 = 5.0;
/// The Poisson draws of a leap are counted as this many evaluations of the rates.
const EVALUATIONS_PER_LEAP: usize = 10;

/// What the present rates say about a leap.
struct Plan {
    /// By event.
    is_critical: Vec<bool>,
    /// The total rate of the critical events.
    critical_rate: f64,
    /// The mean rate at which the other events change each compartment.
    drift: Vec<f64>,
    /// Half the rate at which they enter or leave it.
    turnover: Vec<f64>,
    /// The longest leap that the compartments allow.
    longest: f64,
}

impl Plan {
    fn new(process: &Process, stop: f64) -> Self {
        let state = &process.state;
        // No rate reads a tally, so its size does not matter.
        let is_tally = |i: usize| process.events.structure.tallies.contains(&i);
        let is_small = |i: usize| state[i] < SMALL_COMPARTMENT && !is_tally(i);

        let mut is_critical = vec![false; process.rates.len()];
        let mut critical_rate = 0.0;
        let mut drift = vec![0.0; state.len()];
        let mut turnover = vec![0.0; state.len()];
        for (k, event) in process.events.list.iter().enumerate() {
            let rate = process.rates[k];
            is_critical[k] = event.compartments().any(is_small);
            if is_critical[k] {
                critical_rate += rate;
            } else {
                apply(event, rate, &mut drift);
                // The turnover is the mean of what enters and what leaves.
                for i in event.compartments() {
                    turnover[i] += 0.5 * rate;
                }
            }
        }

        let mut longest = stop - process.time;
        for i in (0..state.len()).filter(|&i| !is_tally(i)) {
            let per_individual = (MOST_DRIFT / drift[i].abs()).min(MOST_TURNOVER / turnover[i]);
            longest = longest.min(state[i].max(1.0) * per_individual);
        }
        Self {
            is_critical,
            critical_rate,
            drift,
            turnover,
            longest,
        }
    }

    /// Halves the longest leap until no condition of a trigger can change in it, or until it is
    /// below `shortest`.
    fn keep_clear_of_triggers(&mut self, process: &mut Process, shortest: f64) {
        let Some(triggers) = &mut process.triggers else {
            return;
        };
        let mut states = vec![Interval::from_f64(0.0); process.state.len()];
        while self.longest >= shortest {
            for (i, range) in states.iter_mut().enumerate() {
                let count = process.state[i];
                let spread = CLEARANCE * (2.0 * self.turnover[i] * self.longest).sqrt();
                *range = Interval::from_f64(count).with(count + self.drift[i] * self.longest);
                range.low -= spread;
                range.high += spread;
            }
            for total in &process.events.totals {
                states[total.compartment] = Interval {
                    low: total.parts.iter().map(|&i| states[i].low).sum(),
                    high: total.parts.iter().map(|&i| states[i].high).sum(),
                };
            }
            let times = Interval::from_f64(process.time).with(process.time + self.longest);
            if triggers.cannot_change(times, &states) {
                return;
            }
            self.longest *= 0.5;
        }
    }
}

/// Leaps towards `stop`, unless single events would do as well. Says whether it did.
pub fn try_leap(process: &mut Process, stop: f64) -> Result<bool> {
    let total_rate = process.evaluate_rates(process.time, None)?;
    let mut plan = Plan::new(process, stop);
    plan.keep_clear_of_triggers(process, LEAST_EVENTS / total_rate);
    let expected_events = total_rate * plan.longest.min(1.0 / plan.critical_rate);
    // An event that is already drawn must be the next to happen.
    if process.next_event_time.is_some() || expected_events < LEAST_EVENTS {
        return Ok(false);
    }

    process.count_evaluations(EVALUATIONS_PER_LEAP)?;
    let is_steady = |rate: Interval, length: f64| {
        rate.width() <= (MOST_DRIFT * rate.low).max(NEGLIGIBLE_EVENTS / length)
    };
    let mut longest = process.bounded_stretch(plan.longest, &is_steady)?.length;

    let critical_wait = process.waiting_time(plan.critical_rate);
    let point = plan.critical_rate * process.uniform();
    let critical_event = process.event_at(point, |k| plan.is_critical[k]);

    loop {
        let length = longest.min(critical_wait);
        let mut counts = draw_counts(process, &plan, length)?;
        if let Some(event) = critical_event
            && critical_wait <= longest
        {
            counts[event] = 1.0;
        }

        let mut state = process.state.clone();
        for (event, &count) in process.events.list.iter().zip(&counts) {
            apply(event, count, &mut state);
        }
        if state.iter().all(|&count| count >= 0.0) {
            // Adding the length might miss the stop by a rounding error.
            let reaches_stop = length == stop - process.time;
            process.time = if reaches_stop {
                stop
            } else {
                process.time + length
            };
            accept(process, state, &counts);
            return Ok(true);
        }
        longest = 0.5 * length;
    }
}

/// How often each event happens in a leap of some length. The critical ones are left at zero.
fn draw_counts(process: &mut Process, plan: &Plan, length: f64) -> Result<Vec<f64>> {
    let mut midpoint = process.state.clone();
    for (count, drift) in midpoint.iter_mut().zip(&plan.drift) {
        *count += 0.5 * length * drift;
    }
    process.events.update_totals(&mut midpoint);
    process.evaluate_rates(process.time + 0.5 * length, Some(&midpoint))?;

    let mut counts = vec![0.0; process.rates.len()];
    for (k, count) in counts.iter_mut().enumerate() {
        if plan.is_critical[k] {
            continue;
        }
        let mean = process.rates[k] * length;
        *count = match Poisson::new(mean) {
            Ok(distribution) => distribution.sample(&mut process.random),
            // The mean is zero, or so large that the spread about it does not matter.
            Err(_) => mean.round(),
        };
    }
    Ok(counts)
}

fn accept(process: &mut Process, state: Vec<f64>, counts: &[f64]) {
    process.state = state;
    for (occurrences, count) in process.occurrences.iter_mut().zip(counts) {
        *occurrences += count;
    }
    process.leaps += 1;
    process.record_state();
}

/// Changes `state` as `count` occurrences of an event do.
fn apply(event: &Event, count: f64, state: &mut [f64]) {
    if let Some(from) = event.from {
        state[from] -= count;
    }
    for &to in &event.to {
        state[to] += count;
    }
}
