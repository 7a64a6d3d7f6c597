//! Advances a process by one event, by the direct method of Gillespie (1977): an exponential wait
//! at the total rate, and then an event chosen in proportion to its rate.
//!
//! Rates that depend on time are followed exactly by thinning (Lewis and Shedler 1979). The wait is
//! drawn at an upper bound on the total rate over a stretch of time, and the part of that bound
//! which the true rates do not fill is the chance that nothing happens.

use super::process::{Process, Stretch};
use crate::base::diagnostic::Result;
use crate::base::expr::Interval;

// A short stretch has a tight bound, so that few draws are wasted, but each costs a new bound.
/// The model's time span holds at least this many stretches.
const LEAST_STRETCHES: f64 = 50.0;
/// A stretch is no longer than the time for this many events, at the present rates.
const EVENTS_PER_STRETCH: f64 = 2.0;
/// It is shortened until no event's bound expects more occurrences in it than this.
const MOST_BOUNDED_EVENTS: f64 = 4.0;

/// Takes one event, or one try at one, unless it would come after `stop`. Says whether the path can
/// go on as it is: not if it has reached `stop`, or a trigger has fired.
pub fn try_step(process: &mut Process, stop: f64) -> Result<bool> {
    let is_thinned = process.events.reads_time;
    // Asking first spares every event of other models two calls.
    let has_triggers = process.triggers.is_some();
    let mut total_rate = process.evaluate_rates(process.time, None)?;
    let mut stretch_end = f64::INFINITY;
    if is_thinned {
        let stretch = thinning_stretch(process, total_rate)?;
        total_rate = stretch.rate_bound;
        stretch_end = (process.time + stretch.length).max(process.time.next_up());
    }

    let event_time = match process.next_event_time.take() {
        Some(drawn) => drawn,
        None => process.time + process.waiting_time(total_rate),
    };
    let next_time = event_time.min(stretch_end);
    if has_triggers && process.fire_by_time(next_time.min(stop))? {
        return Ok(false);
    }
    if next_time > stop {
        process.next_event_time = Some(event_time);
        return Ok(false);
    }

    // A wait has no memory, so one that outlasts the stretch is drawn again from its end.
    process.time = next_time;
    if event_time <= stretch_end {
        if is_thinned {
            process.evaluate_rates(event_time, None)?;
        }
        let point = total_rate * process.uniform();
        if let Some(event) = process.event_at(point, |_| true) {
            fire(process, event);
            if has_triggers && process.fire_by_state()? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn thinning_stretch(process: &mut Process, total_rate: f64) -> Result<Stretch> {
    let span = &process.events.model.time;
    let longest = ((span.end - span.start) / LEAST_STRETCHES).min(EVENTS_PER_STRETCH / total_rate);
    let is_short = |rate: Interval, length: f64| rate.high * length <= MOST_BOUNDED_EVENTS;
    process.bounded_stretch(longest, &is_short)
}

/// Makes an event happen once. Only what it can have changed is recorded again.
fn fire(process: &mut Process, index: usize) {
    let events = process.events;
    let event = &events.list[index];
    for &to in &event.to {
        process.state[to] += 1.0;
        process.record_peak(to);
    }
    if let Some(from) = event.from {
        process.state[from] -= 1.0;
    }

    events.update_totals(&mut process.state);
    for total in &events.totals {
        process.record_peak(total.compartment);
    }
    let has_emptied = event.from.is_some_and(|from| process.state[from] == 0.0);
    if has_emptied || process.extinction_time.is_some() {
        process.record_extinction();
    }

    process.occurrences[index] += 1.0;
    process.single_events += 1;
}
