//! The conditions of a model's triggers. Given a step, this gives the first time in it at which one
//! turns true, and notes those that turn false on the way.
//!
//! The step is halved, the earlier half first, until bounds show that the condition cannot change
//! in a stretch. So a window that opens and closes within one step is found too.
//!
//! At a crossing, rounding lets a sum such as E + I flicker about its level. A change is therefore
//! followed on until rounding can no longer undo it, and only then believed.

use super::band::Band;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Interval, Machine, Scalar};
use crate::base::limits;
use crate::language::{CheckedModel, Trigger, Values};
use crate::solvers::segment::Segment;

/// Bounds that a search may compute without gaining ground. A jump of `mod` or a knot of a table
/// takes about a hundred. Past this, only the ends of the stretches that are left are looked at.
const SEARCH_BUDGET: u32 = 400;

/// To rule out this share of the step at once is to gain ground.
const GAINED_GROUND: f64 = 1e-5;

/// Halvings of a step, after which a stretch is a point. Only near t = 0 are the floats closer.
const SEARCH_DEPTH: u32 = 70;

/// The share by which rounding may move a compartment or a sum of them, with a wide margin.
const STATE_ROUNDING: f64 = 3e-14;

/// A change that takes more than this share of its step to become clear is dated from then.
const SLOW_CHANGE: f64 = 1e-6;

/// The lengths, in steps, of the lines along which the equations' own course is tried.
const REACHES: [f64; 4] = [1e-6, 1e-3, 1.0, 1e3];

/// For this share of the time after it fires, a condition is taken to hold. That covers the
/// rounding in a formula of time, whose changes are not followed on.
const SHORTEST_HOLD: f64 = 1e-12;

/// An operation on bounds costs about this many on floats.
const COST_OF_BOUNDS: f64 = 10.0;

/// A change of a condition.
#[derive(Clone, Copy)]
pub struct Flip {
    /// The number of the trigger.
    pub condition: usize,
    pub time: f64,
    /// The same, or so little later that the state has moved only by rounding. The condition has
    /// clearly changed there.
    pub clear_time: f64,
}

struct Condition<'m> {
    trigger: &'m Trigger,
    value: Machine<'m, f64>,
    bounds: Machine<'m, Band>,
    /// The compartments that it reads.
    reads: Vec<usize>,
    /// When it turned false in the step that is being searched.
    ceased: Option<f64>,
}

pub struct Conditions<'m> {
    list: Vec<Condition<'m>>,
    /// The time up to which they have been followed.
    reached: f64,
    /// The operations spent on bounds so far.
    work: f64,
    /// Room for a state, and for bounds on one.
    state: Vec<f64>,
    bands: Vec<Band>,
}

/// What one search looks for.
struct Search<'a> {
    segment: &'a Segment,
    condition: usize,
    /// Whether it looks for a time at which the condition holds, or one at which it does not.
    sought: bool,
    budget: u32,
}

impl<'m> Conditions<'m> {
    pub fn new(model: &'m CheckedModel, constants: &[f64]) -> Self {
        let compile = |trigger: &'m Trigger| Condition {
            trigger,
            value: Machine::new(&trigger.tape, constants),
            bounds: Machine::new(&trigger.tape, constants),
            reads: model.graph.states(trigger.condition),
            ceased: None,
        };
        Self {
            list: model.triggers().iter().map(compile).collect(),
            reached: model.time.start,
            work: 0.0,
            state: vec![0.0; model.size()],
            bands: vec![Band::from_f64(0.0); model.size()],
        }
    }

    /// Goes on after changes, for which the conditions were read at `t`.
    pub fn restart(&mut self, t: f64, constants: &[f64]) {
        self.reached = t;
        for condition in &mut self.list {
            condition.value.set_constants(constants);
            condition.bounds.set_constants(constants);
        }
    }

    /// Whether a condition has turned true in `state`. Those that have turned false are noted.
    pub fn is_any_due(&mut self, t: f64, state: &[f64], values: &mut Values) -> bool {
        let mut is_due = false;
        for (condition, seen) in self.list.iter_mut().zip(&mut values.triggers) {
            condition.value.run(t, state);
            let holds = condition.value.output(0) > 0.0;
            is_due |= holds && !seen.holds;
            seen.holds &= holds;
        }
        is_due
    }

    /// Whether every condition stays as it is, at all these `times` and for all these `states`.
    pub fn cannot_change(&mut self, times: Interval, states: &[Interval]) -> bool {
        for (band, &range) in self.bands.iter_mut().zip(states) {
            *band = Band::within(range);
        }
        (0..self.list.len()).all(|k| self.certain_value(k, Band::within(times)).is_some())
    }

    /// Where a condition first turns true, up to the time `end`. That may lie a rounding error
    /// beyond the step. Those that turn false before then are noted in `values`.
    pub fn first_firing(
        &mut self,
        segment: &Segment,
        end: f64,
        values: &mut Values,
    ) -> Result<Option<Flip>> {
        let start = self.reached.max(segment.t0);
        let mut first: Option<Flip> = None;
        for (k, seen) in values.triggers.iter().enumerate() {
            let end = first.map_or(end, |flip| flip.time);
            let mut search = Search {
                segment,
                condition: k,
                sought: !seen.holds,
                budget: SEARCH_BUDGET,
            };
            let mut from = start;
            self.list[k].ceased = None;
            if seen.holds {
                if let Some(fired) = seen.last_fired {
                    from = from.max(fired + SHORTEST_HOLD * fired.abs());
                }
                let Some(ceasing) = self.next_flip(&mut search, from, end)? else {
                    continue;
                };
                from = ceasing.clear_time;
                self.list[k].ceased = Some(from);
                search.sought = true;
            }
            first = self.next_flip(&mut search, from, end)?.or(first);
        }

        self.reached = first.map_or(start.max(segment.t1), |flip| flip.clear_time);
        for (condition, seen) in self.list.iter().zip(&mut values.triggers) {
            if condition.ceased.is_some_and(|time| time <= self.reached) {
                seen.holds = false;
            }
        }
        Ok(first)
    }

    /// Whether the equations lead out of a condition that has just turned true, and not into it,
    /// given the `state` and its `slope` there. A level that is only approached is crossed so, by the
    /// solver's error. `length` is that of the step.
    pub fn is_against_slope(
        &mut self,
        flip: Flip,
        state: &[f64],
        slope: &[f64],
        length: f64,
    ) -> bool {
        let condition = &mut self.list[flip.condition];
        let mut holds_after = |time: f64| {
            for &i in &condition.reads {
                self.state[i] = state[i] + time * slope[i];
            }
            condition.value.run(flip.clear_time + time, &self.state);
            condition.value.output(0) > 0.0
        };
        REACHES.iter().all(|reach| holds_after(-reach * length))
            && !REACHES.iter().all(|reach| holds_after(reach * length))
    }

    /// The first change after `from`, and up to `end`, that is not rounding's doing.
    fn next_flip(&mut self, search: &mut Search, mut from: f64, end: f64) -> Result<Option<Flip>> {
        while from < end {
            search.budget = SEARCH_BUDGET;
            let found = self.search(search, from, end, SEARCH_DEPTH);
            if self.work > limits::WORK {
                let span = self.list[search.condition].trigger.span;
                return Err(Code::ConditionTooCostly.at(span).number("time", from));
            }
            let Some((flip, holds)) = found.and_then(|time| self.follow(search, time)) else {
                break;
            };
            if holds == search.sought {
                return Ok((flip.time <= end).then_some(flip));
            }
            from = flip.clear_time;
        }
        Ok(None)
    }

    /// The first time above `low`, and up to `high`, at which the condition is as sought.
    fn search(&mut self, search: &mut Search, low: f64, high: f64, depth: u32) -> Option<f64> {
        let middle = low + 0.5 * (high - low);
        if depth == 0 || middle <= low || middle >= high {
            return self.is_as_sought(search, high).then_some(high);
        }
        if search.budget == 0 || self.work > limits::WORK {
            if !self.is_as_sought(search, high) {
                return None;
            }
        } else if self.value_between(search, low, high) == Some(!search.sought) {
            if high - low >= GAINED_GROUND * search.segment.length() {
                search.budget = SEARCH_BUDGET;
            }
            return None;
        } else {
            search.budget -= 1;
        }
        self.search(search, low, middle, depth - 1)
            .or_else(|| self.search(search, middle, high, depth - 1))
    }

    /// Follows the change at `time` until rounding cannot sway the condition, and says whether it
    /// holds there. None if that takes longer than the step, as for a total that stays on the level.
    fn follow(&mut self, search: &Search, time: f64) -> Option<(Flip, bool)> {
        let segment = search.segment;
        let last = segment.t1.max(time);
        let shortest = (f64::EPSILON * time.abs().max(segment.length())).max(f64::MIN_POSITIVE);
        let mut delay = 0.0;
        loop {
            let clear_time = (time + delay).min(last);
            if let Some(holds) = self.clear_value(search, clear_time) {
                let is_slow = delay > SLOW_CHANGE * segment.length();
                let flip = Flip {
                    condition: search.condition,
                    time: if is_slow { clear_time } else { time },
                    clear_time,
                };
                return Some((flip, holds));
            }
            if clear_time == last {
                return None;
            }
            delay = shortest.max(2.0 * delay);
        }
    }

    fn is_as_sought(&mut self, search: &Search, t: f64) -> bool {
        let condition = &mut self.list[search.condition];
        let theta = search.segment.theta(t);
        for &i in &condition.reads {
            self.state[i] = search.segment.value(i, theta);
        }
        condition.value.run(t, &self.state);
        (condition.value.output(0) > 0.0) == search.sought
    }

    /// Whether the condition holds, if that is the same from `low` to `high`.
    fn value_between(&mut self, search: &Search, low: f64, high: f64) -> Option<bool> {
        let segment = search.segment;
        let first = segment.theta(low);
        let last = segment.theta(high);
        for &i in &self.list[search.condition].reads {
            let range = segment.range(i, first, last);
            self.bands[i] = Band::along(segment.value(i, first), segment.value(i, last), range);
        }
        let time = Band::along(low, high, Interval { low, high });
        self.certain_value(search.condition, time)
    }

    /// Whether the condition holds at `t`, if no rounding of the state could change that. A
    /// compartment that is at rest has none.
    fn clear_value(&mut self, search: &Search, t: f64) -> Option<bool> {
        let segment = search.segment;
        let theta = segment.theta(t);
        for &i in &self.list[search.condition].reads {
            let value = segment.value(i, theta);
            let is_at_rest = segment.y0[i] == value && segment.y1[i] == value;
            let margin = if is_at_rest {
                0.0
            } else {
                STATE_ROUNDING * value.abs()
            };
            self.bands[i] = Band::within(Interval {
                low: value - margin,
                high: value + margin,
            });
        }
        self.certain_value(search.condition, Band::from_f64(t))
    }

    /// Whether a condition holds, if that is the same for all that `time` and the bands allow.
    fn certain_value(&mut self, k: usize, time: Band) -> Option<bool> {
        let condition = &mut self.list[k];
        self.work += COST_OF_BOUNDS * condition.trigger.tape.cost() as f64;
        condition.bounds.run_within(time, &self.bands);
        let range = condition.bounds.output(0).range;
        if range.low > 0.0 {
            Some(true)
        } else {
            (range.high <= 0.0).then_some(false)
        }
    }
}
