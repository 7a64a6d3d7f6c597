//! The switches in time of some formulas. Given a stretch of time, this gives the last instant
//! before the first of them flips.
//!
//! Whether there is a flip is decided in interval arithmetic, so a window that opens and closes is
//! not missed. That is slow, so the flip is then placed in plain floats, and the answer is kept for
//! the steps that follow.

use super::unseen::{SEARCH_BUDGET, Search};
use crate::base::expr::Machine;
use crate::language::TimeParts;

/// A search looks this many times as far ahead as it is asked to, or as it has already been clear.
const LOOK_AHEAD: f64 = 4.0;

/// Most switches have an argument that is linear in time, so that the first secant finds the flip.
/// After this many, bisection takes over.
const SECANTS: usize = 3;

/// The secant's own rounding error, as a share of the time.
const SECANT_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// How often a flip is placed anew, because an earlier window has been found before it.
const MOST_PLACINGS: usize = 64;

pub struct Flips<'m> {
    search: Search<'m>,
    /// Gives each switch, and then the argument of each.
    machine: Machine<'m, f64>,
    switches: usize,
    /// The outputs of that machine at the two ends of a bracket around a flip.
    before: Vec<f64>,
    after: Vec<f64>,
    clear: Option<Clear>,
}

/// A stretch in which no switch flips.
#[derive(Clone, Copy)]
struct Clear {
    from: f64,
    until: f64,
    /// Whether one does just after it.
    ends_in_flip: bool,
}

impl<'m> Flips<'m> {
    pub fn new(parts: &'m TimeParts, constants: &[f64]) -> Self {
        Self {
            search: Search::new(&parts.switch_tape, parts.switches, constants),
            machine: Machine::new(&parts.switch_tape, constants),
            switches: parts.switches,
            before: vec![0.0; 2 * parts.switches],
            after: vec![0.0; 2 * parts.switches],
            clear: None,
        }
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.search.machine.set_constants(constants);
        self.machine.set_constants(constants);
        self.clear = None;
    }

    /// The last instant from `t0` on before a switch flips, if one does by `t1`.
    pub fn before_switch(&mut self, t0: f64, t1: f64) -> Option<f64> {
        let known = self
            .clear
            .filter(|clear| clear.from <= t0 && t0 <= clear.until);
        let clear = match known {
            Some(clear) if clear.ends_in_flip || t1 <= clear.until => clear,
            _ => self.look_ahead(known.map_or(t0, |clear| clear.from), t0, t1),
        };
        self.clear = Some(clear);
        (clear.ends_in_flip && clear.until < t1).then_some(clear.until)
    }

    /// Searches from `t0` to `t1` and beyond. No switch flips between `from` and `t0`.
    fn look_ahead(&mut self, from: f64, t0: f64, t1: f64) -> Clear {
        self.search.see_only(t0);
        let mut until = (t0 + LOOK_AHEAD * (t1 - from)).min(f64::MAX).max(t1);
        let mut budget = SEARCH_BUDGET;
        let mut flipped = self.search.find_unseen(t0, until, &mut budget);
        if budget == 0 {
            // That was too far to decide, so only what was asked for is searched.
            until = t1;
            flipped = self.flipped_instant(t0, t1);
        }

        let ends_in_flip = flipped.is_some();
        for _ in 0..MOST_PLACINGS {
            let Some(later) = flipped else { break };
            until = self.place(t0, later);
            flipped = self.flipped_instant(t0, until);
        }
        Clear {
            from,
            until,
            ends_in_flip,
        }
    }

    fn flipped_instant(&mut self, t0: f64, t1: f64) -> Option<f64> {
        let mut budget = SEARCH_BUDGET;
        self.search.find_unseen(t0, t1, &mut budget)
    }

    /// An instant at which the switches are as at `low`, and just after which they are not. They
    /// have flipped at `high`.
    fn place(&mut self, mut low: f64, mut high: f64) -> f64 {
        self.machine.run(low, &[]);
        copy_outputs(&self.machine, &mut self.before);
        self.machine.run(high, &[]);
        copy_outputs(&self.machine, &mut self.after);

        for _ in 0..SECANTS {
            let guess = low + self.earliest_share() * (high - low);
            let margin = SECANT_ROUNDING * guess.abs();
            for t in [guess - margin, guess + margin] {
                if low < t && t < high {
                    self.narrow(t, &mut low, &mut high);
                }
            }
        }
        while low.next_up() < high {
            let middle = (low + 0.5 * (high - low)).max(low.next_up());
            self.narrow(middle, &mut low, &mut high);
        }
        low
    }

    /// Moves one end of the bracket to `t`.
    fn narrow(&mut self, t: f64, low: &mut f64, high: &mut f64) {
        self.machine.run(t, &[]);
        let has_flipped =
            (0..self.switches).any(|k| differ(self.before[k], self.machine.output(k)));
        if has_flipped {
            *high = t;
            copy_outputs(&self.machine, &mut self.after);
        } else {
            *low = t;
            copy_outputs(&self.machine, &mut self.before);
        }
    }

    /// Where in the bracket the first switch would flip if its argument were linear.
    fn earliest_share(&self) -> f64 {
        let mut earliest = 1.0;
        for k in 0..self.switches {
            if !differ(self.before[k], self.after[k]) {
                continue;
            }
            let first = self.before[self.switches + k];
            let last = self.after[self.switches + k];
            // A `step` flips at zero, and a `floor` at the next whole number on its way.
            let is_floor = self.before[k] == first.floor() && self.after[k] == last.floor();
            let level = if is_floor {
                self.before[k] + f64::from(last > first)
            } else {
                0.0
            };
            earliest = ((level - first) / (last - first)).min(earliest);
        }
        earliest
    }
}

/// Whether a switch has flipped from `before`. One that had no value then, as in a branch that is
/// not taken, has not; one that has lost its value has.
fn differ(before: f64, now: f64) -> bool {
    !before.is_nan() && now != before
}

fn copy_outputs(machine: &Machine<f64>, copy: &mut [f64]) {
    for (place, value) in copy.iter_mut().zip(machine.outputs()) {
        *place = value;
    }
}
