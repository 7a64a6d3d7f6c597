//! The parts of the equations that depend on time alone. While a model is at rest an adaptive solver takes long steps,
//! and a short campaign written with `step` or a narrow `exp` could fall between its stages. Interval arithmetic finds
//! such a feature before the step is taken.

use crate::base::expr::{Interval, Machine, Scalar};
use crate::language::TimeParts;

/// Evaluations in one search. Past this, the solver's error control is left to cope.
const BUDGET: u32 = 400;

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
        self.machine.run(Interval::from_f64(t0), &[]);
        self.seen
            .iter_mut()
            .zip(self.machine.outputs())
            .for_each(|(seen, now)| *seen = now);
        let mut flip = self.find_unseen(t0, t1, self.switches, &mut { BUDGET })?;
        let mut before = t0;
        // Any flipped instant will do for a start, since each pass moves to an earlier one.
        while before.next_up() < flip {
            let middle = (before + 0.5 * (flip - before)).max(before.next_up());
            match self.find_unseen(before, middle, self.switches, &mut { BUDGET / 10 }) {
                Some(earlier) => flip = earlier,
                None => before = middle,
            }
        }
        Some(before)
    }

    /// A time before `t1` at which the forcing is far from anything that a step's stages would sample.
    pub fn unsampled(&mut self, t0: f64, t1: f64) -> Option<f64> {
        for (k, node) in [0.0, 0.3, 0.8, 1.0].into_iter().enumerate() {
            self.machine
                .run(Interval::from_f64((t0 + node * (t1 - t0)).min(t1)), &[]);
            for (seen, now) in self.seen.iter_mut().zip(self.machine.outputs()) {
                *seen = if k == 0 { now } else { seen.with(now.low) };
            }
        }
        for seen in &mut self.seen {
            let margin = seen.width() + 1e-5 * seen.low.abs().max(seen.high.abs());
            *seen = Interval {
                low: seen.low - margin,
                high: seen.high + margin,
            };
        }
        self.find_unseen(t0, t1, self.seen.len(), &mut { BUDGET })
    }

    fn may_leave(&mut self, time: Interval, outputs: usize) -> bool {
        self.machine.run(time, &[]);
        self.machine
            .outputs()
            .zip(&self.seen)
            .take(outputs)
            .any(|(now, seen)| now.low < seen.low || now.high > seen.high)
    }

    /// A time in `low..=high` at which one of the first `outputs` leaves what was seen, by branch and bound.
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
