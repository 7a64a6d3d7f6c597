//! Switches on the state, and the poles and kinks of a rate. Given a step that has been taken, this
//! gives the first point in it at which one of them flips from one side to the other.
//!
//! Each switch is held at its value for the length of a step, so that the equations are smooth
//! there, and the step's dense output is then searched (discontinuity locking; Park and Barton
//! 1996). The search uses interval arithmetic, so it also finds a window that opens and closes
//! within one step.

use super::history::{History, variables};
use crate::base::build::FullOnly;
use crate::base::expr::{Interval, Machine, Scalar};
use crate::language::StateParts;
use crate::solvers::segment::Segment;
use std::ops::Range;

/// Evaluations of the bounds in one search. Past this, only the ends of the stretches that are left
/// are looked at.
const SEARCH_BUDGET: u32 = 600;

/// Halvings of a step, after which a stretch is a point.
const SEARCH_DEPTH: u32 = 70;

/// The shares of a step by which a flip is traced back.
const LOOK_BACK: [f64; 3] = [1e-6, 1e-3, 1.0];

pub struct Switches<'m> {
    /// Gives the side of each switch, then of each pole, and then of each kink.
    machine: Machine<'m, Interval>,
    switches: usize,
    poles: usize,
    /// Whether kinks are still looked for.
    pub locates_kinks: bool,
    /// Each output at the start of the step. One that has no value there, as may happen in a branch
    /// that is not taken, has all that it could have.
    sides: Vec<Interval>,
    /// The constants of [`StateParts::held`]: the model's, then 1 if the switches are free and 0 if
    /// not, and then the value at which each switch is held.
    pub constants: Vec<f64>,
    /// Whether the switches follow the state within a step, as they must while the solution slides
    /// along one.
    pub are_free: bool,
    /// Room for bounds on the variables.
    bounds: Vec<Interval>,
}

/// A step that is searched, with the past that its delays read.
pub struct Step<'a, 'm> {
    pub segment: &'a Segment,
    pub history: &'a mut FullOnly<History<'m>>,
}

/// The first flip in a step.
#[derive(Clone, Copy)]
pub struct Flip {
    pub theta: f64,
    pub kind: FlipKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FlipKind {
    /// The argument of a `step` passes zero, or that of a `floor` a whole number, so a rate jumps.
    Switch,
    /// A denominator passes zero.
    Pole,
    /// An `abs`, `min` or `max` changes branch, so the slope of a rate jumps.
    Kink,
}

impl<'m> Switches<'m> {
    /// The `variables` are the compartments and any delayed values.
    pub fn new(parts: &'m StateParts, constants: &[f64], variables: usize) -> Self {
        let machine = Machine::new(&parts.sides, constants);
        let mut constants = constants.to_vec();
        constants.resize(constants.len() + 1 + parts.switches, 0.0);
        Self {
            sides: vec![Interval::from_f64(0.0); machine.outputs().count()],
            machine,
            switches: parts.switches,
            poles: parts.poles,
            locates_kinks: true,
            constants,
            are_free: false,
            bounds: vec![Interval::from_f64(0.0); variables],
        }
    }

    /// The number of switches, without the poles and kinks.
    pub fn count(&self) -> usize {
        self.switches
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.constants[..constants.len()].copy_from_slice(constants);
        self.machine.set_constants(constants);
    }

    /// The constants with which every switch follows the state.
    pub fn free_constants(&self) -> Vec<f64> {
        let mut constants = self.constants.clone();
        let first_held = constants.len() - self.switches;
        constants[first_held - 1] = 1.0;
        constants[first_held..].fill(0.0);
        constants
    }

    /// Takes the sides from the variables, and says whether any has changed.
    pub fn read_sides(&mut self, t: f64, variables: &[f64]) -> bool {
        self.machine.run(Interval::from_f64(t), variables);
        let mut has_changed = false;
        for (side, now) in self.sides.iter_mut().zip(self.machine.outputs()) {
            has_changed |= side.low != now.low;
            *side = now;
        }

        let first_held = self.constants.len() - self.switches;
        self.constants[first_held - 1] = f64::from(self.are_free);
        for (held, &side) in self.constants[first_held..].iter_mut().zip(&self.sides) {
            *held = if self.are_free { 0.0 } else { side.low };
        }
        has_changed
    }

    pub fn first_flip(&mut self, step: &mut Step) -> Option<Flip> {
        let mut budget = SEARCH_BUDGET;
        let theta = self.search(step, 0.0, 1.0, SEARCH_DEPTH, &mut budget)?;

        self.bound_sides(step, theta, theta);
        let kind = if self.any_flips(self.switches..self.switches + self.poles) {
            FlipKind::Pole
        } else if self.any_flips(0..self.switches) && !self.are_free {
            FlipKind::Switch
        } else {
            FlipKind::Kink
        };
        Some(Flip { theta, kind })
    }

    /// Whether the equations themselves cross the switch that flips at θ, given the `state` and the
    /// `slope` there: a little way back along that slope, it has not flipped. A level that is only
    /// approached is crossed by the solver's error alone.
    pub fn is_crossed(
        &mut self,
        step: &mut Step,
        theta: f64,
        state: &[f64],
        slope: &[f64],
    ) -> bool {
        self.bound_sides(step, theta, theta);
        let flipped: Vec<usize> = (0..self.switches).filter(|&k| self.flips(k)).collect();

        let segment = step.segment;
        let mut earlier = state.to_vec();
        for share in LOOK_BACK {
            let back = share * segment.length();
            for i in 0..earlier.len() {
                earlier[i] = state[i] - back * slope[i];
            }
            let time = segment.time(theta) - back;
            let variables = variables(step.history, time, &earlier);
            self.machine.run(Interval::from_f64(time), variables);
            if flipped.iter().any(|&k| !self.flips(k)) {
                return true;
            }
        }
        false
    }

    /// Evaluates bounds on the sides, for θ from `low` to `high`.
    fn bound_sides(&mut self, step: &mut Step, low: f64, high: f64) {
        let segment = step.segment;
        for i in 0..segment.y0.len() {
            self.bounds[i] = segment.range(i, low, high);
        }
        let time = Interval {
            low: segment.time(low),
            high: segment.time(high),
        };
        if let Some(history) = step.history.get_mut() {
            history.complete_bounds(time, &mut self.bounds);
        }
        self.machine.run_within(time, &self.bounds);
    }

    /// Whether an output may have left its side, within the last bounds.
    fn flips(&self, output: usize) -> bool {
        let now = self.machine.output(output);
        now.low < self.sides[output].low || now.high > self.sides[output].high
    }

    fn any_flips(&self, mut outputs: Range<usize>) -> bool {
        outputs.any(|output| self.flips(output))
    }

    /// Whether anything that is looked for may flip, for θ from `low` to `high`.
    fn may_flip(&mut self, step: &mut Step, low: f64, high: f64) -> bool {
        self.bound_sides(step, low, high);
        let first = if self.are_free { self.switches } else { 0 };
        let end = if self.locates_kinks {
            self.sides.len()
        } else {
            self.switches + self.poles
        };
        self.any_flips(first..end)
    }

    /// The first θ above `low`, and up to `high`, at which an output has left its side.
    fn search(
        &mut self,
        step: &mut Step,
        low: f64,
        high: f64,
        depth: u32,
        budget: &mut u32,
    ) -> Option<f64> {
        let middle = low + 0.5 * (high - low);
        if depth == 0 || middle <= low || middle >= high {
            return self.may_flip(step, high, high).then_some(high);
        }
        *budget = budget.saturating_sub(1);
        let from = if *budget > 0 { low } else { high };
        if !self.may_flip(step, from, high) {
            return None;
        }
        self.search(step, low, middle, depth - 1, budget)
            .or_else(|| self.search(step, middle, high, depth - 1, budget))
    }
}
