//! The forcing: the parts of the equations that depend on time alone. While a model is at rest an
//! adaptive solver takes long steps, and a short campaign written with `step` or a narrow `exp`
//! could fall between its stages.
//!
//! Given a step that is about to be tried, this gives a time at which to end it sooner. It finds
//! that by branch and bound in interval arithmetic (Moore, Interval Analysis, 1966).

use crate::base::expr::{Interval, Machine, Scalar};
use crate::language::TimeParts;

/// Evaluations in one search. Past this, the solver's error control is left to cope.
const SEARCH_BUDGET: u32 = 400;

/// The same for each of the many searches that narrow down a flip once it is found.
const NARROWING_BUDGET: u32 = SEARCH_BUDGET / 10;

/// Where in a step the forcing is taken to be sampled. They are nodes of Dormand–Prince.
const STAGE_NODES: [f64; 4] = [0.0, 0.3, 0.8, 1.0];

/// A change by less than this share of its size is no feature of the forcing.
const NEGLIGIBLE_CHANGE: f64 = 1e-5;

pub struct Forcing<'m> {
    machine: Machine<'m, Interval>,
    /// How many outputs, from the first, are switches.
    switches: usize,
    /// For each output, the values that the solver is taken to have seen.
    seen: Vec<Interval>,
}

impl<'m> Forcing<'m> {
    pub fn new(parts: &'m TimeParts, constants: &[f64]) -> Self {
        let machine = Machine::new(&parts.tape, constants);
        Self {
            seen: machine.outputs().collect(),
            machine,
            switches: parts.switches,
        }
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.machine.set_constants(constants);
    }

    /// The last instant before a switch flips, if one does by `t1`.
    pub fn before_switch(&mut self, t0: f64, t1: f64) -> Option<f64> {
        if self.switches == 0 {
            return None;
        }
        self.see_only(t0);
        let mut budget = SEARCH_BUDGET;
        let mut flip = self.find_unseen(t0, t1, self.switches, &mut budget)?;

        // Any flipped instant will do for a start, since each pass moves to an earlier one.
        let mut before = t0;
        while before.next_up() < flip {
            let middle = (before + 0.5 * (flip - before)).max(before.next_up());
            let mut budget = NARROWING_BUDGET;
            match self.find_unseen(before, middle, self.switches, &mut budget) {
                Some(earlier) => flip = earlier,
                None => before = middle,
            }
        }
        Some(before)
    }

    /// A time before `t1` at which the forcing is far from all that a step's stages would sample.
    pub fn unsampled(&mut self, t0: f64, t1: f64) -> Option<f64> {
        self.see_only(t0);
        for node in &STAGE_NODES[1..] {
            let t = (t0 + node * (t1 - t0)).min(t1);
            self.machine.run(Interval::from_f64(t), &[]);
            for (seen, now) in self.seen.iter_mut().zip(self.machine.outputs()) {
                *seen = seen.with(now.low);
            }
        }
        for seen in &mut self.seen {
            let size = seen.low.abs().max(seen.high.abs());
            let margin = seen.width() + NEGLIGIBLE_CHANGE * size;
            seen.low -= margin;
            seen.high += margin;
        }
        let mut budget = SEARCH_BUDGET;
        self.find_unseen(t0, t1, self.seen.len(), &mut budget)
    }

    /// The value at `t` of the last part, which is the whole formula if that reads time alone.
    pub fn last_part(&mut self, t: f64) -> f64 {
        self.machine.run(Interval::from_f64(t), &[]);
        let bounds = self.machine.output(self.seen.len() - 1);
        if bounds.low == bounds.high {
            bounds.low
        } else {
            f64::NAN
        }
    }

    /// Takes the values at `t` as all that has been seen.
    fn see_only(&mut self, t: f64) {
        self.machine.run(Interval::from_f64(t), &[]);
        for (seen, now) in self.seen.iter_mut().zip(self.machine.outputs()) {
            *seen = now;
        }
    }

    /// Whether one of the first `outputs` may leave what was seen, at some instant of `time`.
    fn may_leave(&mut self, time: Interval, outputs: usize) -> bool {
        self.machine.run(time, &[]);
        self.machine
            .outputs()
            .zip(&self.seen)
            .take(outputs)
            .any(|(now, seen)| now.low < seen.low || now.high > seen.high)
    }

    /// A time in `low..=high` at which one of the first `outputs` has left what was seen.
    fn find_unseen(
        &mut self,
        low: f64,
        high: f64,
        outputs: usize,
        budget: &mut u32,
    ) -> Option<f64> {
        *budget = budget.checked_sub(1)?;
        if !self.may_leave(Interval { low, high }, outputs) {
            return None;
        }
        if self.may_leave(Interval::from_f64(high), outputs) {
            return Some(high);
        }
        let middle = low + 0.5 * (high - low);
        if middle <= low || middle >= high {
            return None;
        }
        self.find_unseen(low, middle, outputs, budget)
            .or_else(|| self.find_unseen(middle, high, outputs, budget))
    }
}
