//! Switches on the state, and poles and kinks of a rate. Each switch is held at its value for the length of a step, so
//! that the equations are smooth there, and the step's interpolant is then searched for the first flip (Park and Barton
//! 1996). The search uses interval arithmetic, so it also finds a window that opens and closes within one step.

use super::Segment;
use crate::base::expr::{Interval, Machine, Scalar};
use crate::language::StateParts;

/// Evaluations of the bounds in one search. Past this, only the ends of the stretches that are left are looked at.
const BUDGET: u32 = 600;
/// Halvings of a step, after which a stretch is a point.
const DEPTH: u32 = 70;
/// The shares of a step by which a flip is traced back.
const LOOK_BACK: [f64; 3] = [1e-6, 1e-3, 1.0];

pub struct Switches<'m> {
    machine: Machine<'m, Interval>,
    /// How many of its outputs, from the first, are switches; and how many after those are poles. The rest are kinks.
    count: usize,
    poles: usize,
    /// Whether kinks are still looked for.
    pub minds_kinks: bool,
    /// Each output at the start of the step.
    sides: Vec<f64>,
    /// The model's constants, and then those of [`StateParts::held`].
    pub constants: Vec<f64>,
    /// Whether the switches follow the state within a step, as they must while the solution slides along one.
    pub are_free: bool,
    state: Vec<Interval>,
}

/// The first flip in a step.
pub struct Flip {
    pub theta: f64,
    pub kind: FlipKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FlipKind {
    Switch,
    Pole,
    Kink,
}

impl<'m> Switches<'m> {
    pub fn new(parts: &'m StateParts, constants: &[f64], size: usize) -> Self {
        let machine = Machine::new(&parts.sides, constants);
        Self {
            sides: vec![0.0; machine.outputs().count()],
            machine,
            count: parts.switches,
            poles: parts.poles,
            minds_kinks: true,
            constants: [constants, &vec![0.0; 1 + parts.switches]].concat(),
            are_free: false,
            state: vec![Interval::from_f64(0.0); size],
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.constants[..constants.len()].copy_from_slice(constants);
        self.machine.set_constants(constants);
    }

    /// Takes the sides from a state, and says whether any has changed.
    pub fn read(&mut self, t: f64, y: &[f64]) -> bool {
        self.machine.run(Interval::from_f64(t), y);
        let mut has_changed = false;
        for (side, now) in self.sides.iter_mut().zip(self.machine.outputs()) {
            let new = f64::from(now.low > 0.0);
            has_changed |= std::mem::replace(side, new) != new;
        }
        let first = self.constants.len() - self.count;
        self.constants[first - 1] = f64::from(self.are_free);
        for (held, side) in self.constants[first..].iter_mut().zip(&self.sides) {
            *held = if self.are_free { 0.0 } else { *side };
        }
        has_changed
    }

    pub fn first_flip(&mut self, segment: &Segment) -> Option<Flip> {
        let theta = self.search(segment, [0.0, 1.0], DEPTH, &mut { BUDGET })?;
        self.bound(segment, [theta, theta]);
        let is_flipped = |first: usize, count: usize| {
            self.flips()
                .skip(first)
                .take(count)
                .any(|has_flipped| has_flipped)
        };
        let kind = match () {
            _ if is_flipped(self.count, self.poles) => FlipKind::Pole,
            _ if is_flipped(0, self.count) && !self.are_free => FlipKind::Switch,
            _ => FlipKind::Kink,
        };
        Some(Flip { theta, kind })
    }

    /// Whether the equations themselves cross the switch that flips at θ, given the `state` and the `slope` there: a
    /// little way back along that slope, it has not flipped. A level that is only approached is crossed by error alone.
    pub fn is_crossed(
        &mut self,
        segment: &Segment,
        theta: f64,
        state: &[f64],
        slope: &[f64],
    ) -> bool {
        self.bound(segment, [theta, theta]);
        let flipped: Vec<bool> = self.flips().take(self.count).collect();
        LOOK_BACK.into_iter().any(|share| {
            let back = share * segment.length();
            let earlier: Vec<f64> = state
                .iter()
                .zip(slope)
                .map(|(y, slope)| y - back * slope)
                .collect();
            self.machine
                .run(Interval::from_f64(segment.time(theta) - back), &earlier);
            self.flips()
                .zip(&flipped)
                .any(|(is_flipped, &was_flipped)| was_flipped && !is_flipped)
        })
    }

    fn bound(&mut self, segment: &Segment, [low, high]: [f64; 2]) {
        for (i, range) in self.state.iter_mut().enumerate() {
            *range = segment.range(i, low, high);
        }
        self.machine.run_within(
            Interval {
                low: segment.time(low),
                high: segment.time(high),
            },
            &self.state,
        );
    }

    /// For each output, whether it may have left its side within the last bounds.
    fn flips(&self) -> impl Iterator<Item = bool> {
        self.machine
            .outputs()
            .zip(&self.sides)
            .map(|(now, &side)| now.low != side || now.high != side)
    }

    fn may_flip(&mut self, segment: &Segment, stretch: [f64; 2]) -> bool {
        self.bound(segment, stretch);
        let first = if self.are_free { self.count } else { 0 };
        let end = if self.minds_kinks {
            self.sides.len()
        } else {
            self.count + self.poles
        };
        self.flips()
            .take(end)
            .skip(first)
            .any(|has_flipped| has_flipped)
    }

    /// The first θ above `low`, and up to `high`, at which an output has left its side.
    fn search(
        &mut self,
        segment: &Segment,
        [low, high]: [f64; 2],
        depth: u32,
        budget: &mut u32,
    ) -> Option<f64> {
        let middle = low + 0.5 * (high - low);
        if depth == 0 || middle <= low || middle >= high {
            return self.may_flip(segment, [high, high]).then_some(high);
        }
        *budget = budget.saturating_sub(1);
        if !self.may_flip(segment, [if *budget > 0 { low } else { high }, high]) {
            return None;
        }
        self.search(segment, [low, middle], depth - 1, budget)
            .or_else(|| self.search(segment, [middle, high], depth - 1, budget))
    }
}
