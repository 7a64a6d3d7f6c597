//! A run cut into stages at the times of `at` and `every`, for a script that writes each stage out
//! and calls its solver once for each.

use super::events::{Assignment, Event, Occasion};
use super::plan::Plan;
use super::survey::SAME_INSTANT;
use crate::base::sort::sort_by;

/// A stretch of time between timed changes, and what is done at its start.
pub struct Stage {
    pub from: f64,
    pub to: f64,
    /// The changes. All their values are computed before any is assigned.
    pub changes: Vec<Assignment>,
    /// The derived parameters, which are then computed anew in this order.
    pub derived: Vec<Assignment>,
}

/// A script in MATLAB or Python with more changes than this is easier to read as a loop.
const MOST_WRITTEN_OUT: usize = 12;

/// Whether stages are all that a script in MATLAB or Python needs.
pub fn suit(plan: &Plan) -> bool {
    let model = plan.model;
    let has_only_at = model.repeats().is_empty() && model.triggers().is_empty();
    let is_smooth = plan.survey.jumps.is_empty() && !plan.has_delay();
    has_only_at && is_smooth && model.changes.len() <= MOST_WRITTEN_OUT
}

/// The stages up to the horizon. The first has no changes.
pub fn stages(plan: &Plan) -> Vec<Stage> {
    let start = plan.model.time.start;
    let mut stages = vec![Stage {
        from: start,
        to: plan.end,
        changes: Vec::new(),
        derived: Vec::new(),
    }];
    let mut is_set = vec![false; plan.model.symbols.len()];

    for (time, changes) in rounds(plan) {
        // A parameter that has been set no longer follows its formula.
        for change in &changes {
            is_set[change.symbol] = true;
        }
        let mut derived = Vec::new();
        for &Assignment { symbol, value } in &plan.events.derived {
            if !is_set[symbol] {
                derived.push(Assignment { symbol, value });
            }
        }

        let from = time.clamp(start, plan.end);
        if let Some(previous) = stages.last_mut() {
            previous.to = from;
        }
        stages.push(Stage {
            from,
            to: plan.end,
            changes,
            derived,
        });
    }
    stages
}

/// The changes that are made together, with their time. A line that sets a name which has been set
/// at that instant opens another round.
fn rounds(plan: &Plan) -> Vec<(f64, Vec<Assignment>)> {
    let gap = SAME_INSTANT * plan.time_scale();
    let mut due = Vec::new();
    for (number, line) in plan.events.lines.iter().enumerate() {
        due.extend(times_of(plan, line, gap).iter().map(|&time| (time, number)));
    }
    sort_by(&mut due, |a, b| a.0.total_cmp(&b.0));

    let mut rounds = Vec::new();
    for instant in due.chunk_by_mut(|a, b| b.0 - a.0 <= gap) {
        instant.sort_unstable_by_key(|&(_, number)| number);
        let time = instant[0].0;
        let mut round: Vec<Assignment> = Vec::new();
        for &(_, number) in instant.iter() {
            let setters = plan.events.lines[number].setters;
            let is_set = |symbol| round.iter().any(|change| change.symbol == symbol);
            if setters.iter().any(|setter| is_set(setter.symbol)) {
                rounds.push((time, std::mem::take(&mut round)));
            }
            round.extend(setters.iter().map(|setter| Assignment {
                symbol: setter.symbol,
                value: setter.typed,
            }));
        }
        rounds.push((time, round));
    }
    rounds
}

/// Wabah's own run has made these changes, so they are within its limits.
fn times_of(plan: &Plan, line: &Event, gap: f64) -> Vec<f64> {
    let repeat = match &line.occasion {
        Occasion::At(times) => return times.clone(),
        Occasion::When(_) => return Vec::new(),
        Occasion::Every(repeat) => repeat,
    };
    let constants = &plan.values.constants;
    let start = plan.model.time.start;
    let period = repeat.period.value(constants);
    let from = repeat.from.as_ref();
    let first = from.map_or(start + period, |from| from.value(constants));
    let to = repeat.to.as_ref();
    let last = to.map_or(plan.end, |to| to.value(constants).min(plan.end));

    let skipped = ((start - gap - first) / period).ceil().max(0.0);
    let count = ((last + gap - first) / period).floor() + 1.0 - skipped;
    let time = |index: usize| first + (skipped + index as f64) * period;
    (0..count.max(0.0) as usize).map(time).collect()
}
