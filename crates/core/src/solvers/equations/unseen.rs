//! Takes formulas of time, the values that they are known to take, and a stretch of time. It gives
//! an instant at which one has another value, by branch and bound in interval arithmetic (Moore,
//! Interval Analysis, 1966).

use crate::base::expr::{Interval, Machine, Scalar, Tape};

/// Evaluations in one search. Past this, the solver's error control is left to cope.
pub const SEARCH_BUDGET: u32 = 400;

pub struct Search<'m> {
    pub machine: Machine<'m, Interval>,
    /// For each output that is searched, the values that have been seen.
    pub seen: Vec<Interval>,
}

impl<'m> Search<'m> {
    /// A search of the first so many `outputs` of a tape.
    pub fn new(tape: &'m Tape, outputs: usize, constants: &[f64]) -> Self {
        Self {
            machine: Machine::new(tape, constants),
            seen: vec![Interval::from_f64(0.0); outputs],
        }
    }

    /// Takes the values at `t` as all that has been seen.
    pub fn see_only(&mut self, t: f64) {
        self.machine.run(Interval::from_f64(t), &[]);
        for (seen, now) in self.seen.iter_mut().zip(self.machine.outputs()) {
            *seen = now;
        }
    }

    /// Whether an output may leave what was seen, at some instant of `time`.
    fn may_leave(&mut self, time: Interval) -> bool {
        self.machine.run(time, &[]);
        self.machine
            .outputs()
            .zip(&self.seen)
            .any(|(now, seen)| now.low < seen.low || now.high > seen.high)
    }

    /// A time in `low..=high` at which an output has left what was seen.
    pub fn find_unseen(&mut self, low: f64, high: f64, budget: &mut u32) -> Option<f64> {
        *budget = budget.checked_sub(1)?;
        if !self.may_leave(Interval { low, high }) {
            return None;
        }
        if self.may_leave(Interval::from_f64(high)) {
            return Some(high);
        }
        let middle = low + 0.5 * (high - low);
        if middle <= low || middle >= high {
            return None;
        }
        self.find_unseen(low, middle, budget)
            .or_else(|| self.find_unseen(middle, high, budget))
    }
}
