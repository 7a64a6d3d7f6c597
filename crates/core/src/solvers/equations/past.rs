//! The solution so far, as delay equations read it. It takes the steps of a run, and gives a
//! compartment's value, slope or bounds at any earlier time, before the start too.

use crate::base::expr::{Interval, Machine, Scalar};
use crate::solvers::compiled::Prehistory;
use crate::solvers::segment::Segment;
use std::collections::VecDeque;

/// What a stored step takes besides its compartments, in the room of so many compartments.
const STEP_OVERHEAD: usize = 4;

pub struct Past<'m> {
    values_before: Machine<'m, f64>,
    slopes_before: Machine<'m, f64>,
    bounds_before: Machine<'m, Interval>,
    /// Each holds until the next begins, and the last is continued beyond its end.
    steps: VecDeque<Segment>,
    /// Steps that are no longer needed, kept for their memory.
    spare: Vec<Segment>,
}

/// A time in the past, found.
#[derive(Clone, Copy)]
pub enum Place {
    BeforeStart { t: f64 },
    InStep { step: usize, theta: f64 },
}

impl<'m> Past<'m> {
    pub fn new(prehistory: &'m Prehistory, constants: &[f64]) -> Self {
        Self {
            values_before: Machine::new(&prehistory.values, constants),
            slopes_before: Machine::new(&prehistory.slopes, constants),
            bounds_before: Machine::new(&prehistory.values, constants),
            steps: VecDeque::new(),
            spare: Vec::new(),
        }
    }

    /// The room that the steps take, counted in compartments.
    pub fn room(&self) -> usize {
        let size = self.last_step().map_or(0, |step| step.y0.len());
        self.steps.len() * (size + STEP_OVERHEAD)
    }

    pub fn last_step(&self) -> Option<&Segment> {
        self.steps.back()
    }

    /// Keeps a copy of a step, in place of any from its start on, and lends it for changes.
    pub fn record(&mut self, segment: &Segment) -> &mut Segment {
        self.forget_from(segment.t0);
        let spare = self.spare.pop();
        let mut copy = spare.unwrap_or_else(|| Segment::new(segment.y0.len()));
        copy.t0 = segment.t0;
        copy.t1 = segment.t1;
        copy.y0.copy_from_slice(&segment.y0);
        copy.y1.copy_from_slice(&segment.y1);
        copy.dense.copy_from_slice(&segment.dense);

        let place = self.steps.len();
        self.steps.push_back(copy);
        &mut self.steps[place]
    }

    /// Drops the steps that start at `t` or later.
    pub fn forget_from(&mut self, t: f64) {
        while let Some(step) = self.steps.pop_back_if(|step| step.t0 >= t) {
            self.spare.push(step);
        }
    }

    /// Drops the steps that ended well before `t`.
    pub fn forget_before(&mut self, t: f64) {
        // One more is kept, for a time that rounding puts just before `t`.
        while self.steps.get(2).is_some_and(|step| step.t0 < t) {
            self.spare.extend(self.steps.pop_front());
        }
    }

    /// How many steps have begun by `t`.
    fn begun(&self, t: f64) -> usize {
        self.steps.partition_point(|step| step.t0 <= t)
    }

    /// The time by which `count` more steps have begun than by `t`, if that many have been taken.
    pub fn after_steps(&self, t: f64, count: usize) -> Option<f64> {
        Some(self.steps.get(self.begun(t) + count)?.t0)
    }

    pub fn find(&self, t: f64) -> Place {
        let Some(step) = self.begun(t).checked_sub(1) else {
            return Place::BeforeStart { t };
        };
        let theta = unclamped_theta(&self.steps[step], t);
        Place::InStep { step, theta }
    }

    /// Must come before [`Past::value`] at a new place.
    pub fn visit(&mut self, place: Place) {
        if let Place::BeforeStart { t } = place {
            self.values_before.run(t, &[]);
        }
    }

    pub fn value(&self, compartment: usize, place: Place) -> f64 {
        match place {
            Place::BeforeStart { .. } => self.values_before.output(compartment),
            Place::InStep { step, theta } => self.steps[step].value(compartment, theta),
        }
    }

    /// The derivative by time.
    pub fn slope(&mut self, compartment: usize, place: Place) -> f64 {
        match place {
            Place::BeforeStart { t } => {
                self.slopes_before.run(t, &[]);
                self.slopes_before.output(compartment)
            }
            Place::InStep { step, theta } => {
                let step = &self.steps[step];
                step.slope(compartment, theta) / step.length()
            }
        }
    }

    /// Bounds on a compartment during `time`.
    pub fn bounds(&mut self, compartment: usize, time: Interval) -> Interval {
        let place = self.find(time.low);
        self.visit(place);
        let mut bounds = Interval::from_f64(self.value(compartment, place));
        let mut include = |more: Interval| bounds = bounds.with(more.low).with(more.high);

        let first = self.begun(time.low);
        if first == 0 {
            let start = self.steps.front().map_or(f64::INFINITY, |step| step.t0);
            let before = Interval {
                low: time.low,
                high: time.high.min(start),
            };
            self.bounds_before.run(before, &[]);
            include(self.bounds_before.output(compartment));
        }

        for place in first.saturating_sub(1)..self.begun(time.high) {
            let step = &self.steps[place];
            let next = self.steps.get(place + 1);
            let end = next.map_or(time.high, |next| next.t0.min(time.high));
            let low = unclamped_theta(step, time.low).max(0.0);
            include(step.range(compartment, low, unclamped_theta(step, end)));
        }
        bounds
    }
}

/// The θ of a time, which may lie beyond the end of the step.
pub fn unclamped_theta(step: &Segment, t: f64) -> f64 {
    (t - step.t0) / step.length()
}
