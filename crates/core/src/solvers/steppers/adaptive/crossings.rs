//! What error control cannot see: a step that has passed a switch, a pole of a rate, or a zero that
//! the equations never pass. The rates on both sides of S/(S + 0.001) are nearly 1, so a step
//! across it looks perfectly accurate.
//!
//! Given an accepted step, this leaves it alone, cuts it short at the crossing, or takes it back to
//! be tried shorter.

use super::error_control::ErrorControl;
use crate::base::diagnostic::Result;
use crate::solvers::equations::{Flip, FlipKind, Step, System, variables};
use crate::solvers::segment::{Segment, locate};
use std::ops::RangeInclusive;

/// A step shorter than this share of the time cannot be shortened further.
const SHORTEST_SHARE: f64 = 1e-13;

/// A step that is taken back is tried again to end at this share of the way to the crossing, but
/// at no less than the second share of its length.
const SHORT_OF_CROSSING: f64 = 0.9;
const SHORTEST_RETRY: f64 = 0.1;

/// Flips that follow each other within this share of the time are instantaneous.
const INSTANT: f64 = 1e-9;

/// So many instantaneous flips in a row, besides two for each switch, mean that the solution slides
/// along a switch.
const SLIDING_FLIPS: usize = 20;

/// It has left the switch once the steps are this many times as long as the last that flipped.
const END_OF_SLIDE: f64 = 50.0;

/// The rates are compared across a vanishing denominator at these powers of a tenth of the step.
const DECADES: RangeInclusive<i32> = 2..=12;

/// Across a pole they differ about ten times as much at a tenth of the distance.
const TENFOLD: RangeInclusive<f64> = 9.0..=11.0;

/// A step ends this share of its length beyond a kink, or a denominator that vanishes with its
/// numerator.
const CLEARANCE: f64 = 1e-3;

/// A kink beyond this θ is at the end of its step, where error control sees it.
const END_OF_STEP: f64 = 0.99;

/// A solution that meets more kinks than this hovers at one, and error control is left to cope.
const MOST_KINKS: usize = 5000;

#[derive(Default)]
pub struct Crossings {
    instant_flips: usize,
    kinks: usize,
    /// The length of the last step in which a switch flipped.
    flipping_step: f64,
    /// Room for a state and its slope, made when first needed.
    state: Vec<f64>,
    slope: Vec<f64>,
}

/// Where a step took a compartment below zero.
struct Zero {
    compartment: usize,
    theta: f64,
}

impl Crossings {
    /// Looks at the step that `control` has just taken.
    pub fn check(&mut self, control: &mut ErrorControl, system: &mut System) -> Result<()> {
        let length = control.segment.length();
        let can_shorten =
            length > SHORTEST_SHARE * control.segment.t0.abs() && length > f64::MIN_POSITIVE.sqrt();

        if !control.segment.is_monotonic
            && let Some(zero) = self.false_zero(control, system)
        {
            if can_shorten {
                return take_back(control, system, short_of(zero.theta));
            }
            control.segment.y1[zero.compartment] = 0.0;
            control.update_end_slope(system)?;
        }

        let Some(switches) = &mut system.switches else {
            return Ok(());
        };
        let mut step = Step {
            segment: &control.segment,
            history: &mut system.history,
        };
        let Some(flip) = switches.first_flip(&mut step) else {
            return self.follow_slide(control, system);
        };
        if can_shorten && let Some(share) = self.shorter_step(&control.segment, system, flip) {
            return take_back(control, system, share);
        }
        self.cut_at(control, system, flip)
    }

    /// The share of a step to try in its place, if it must not simply be cut at `flip`.
    fn shorter_step(&mut self, segment: &Segment, system: &mut System, flip: Flip) -> Option<f64> {
        let theta = flip.theta;
        match flip.kind {
            FlipKind::Pole => is_pole(segment, system, theta).then(|| short_of(theta)),
            FlipKind::Switch => (!self.is_crossed(segment, system, theta)).then(|| short_of(theta)),
            FlipKind::Kink if theta >= END_OF_STEP => None,
            FlipKind::Kink => {
                self.kinks += 1;
                if let Some(switches) = &mut system.switches {
                    switches.locates_kinks = self.kinks < MOST_KINKS;
                }
                Some(theta * (1.0 + CLEARANCE))
            }
        }
    }

    /// Ends the step at `flip`, and holds the switches at their new sides.
    fn cut_at(
        &mut self,
        control: &mut ErrorControl,
        system: &mut System,
        flip: Flip,
    ) -> Result<()> {
        let length = control.segment.length();
        let time = control.segment.t0.abs();
        let theta = match flip.kind {
            FlipKind::Pole => (flip.theta + CLEARANCE).min(1.0),
            FlipKind::Switch | FlipKind::Kink => flip.theta,
        };
        control.segment.cut(theta);
        control.next_step = control.next_step.min(length.max(SHORTEST_SHARE * time));
        control.is_before_switch &= theta == 1.0;

        self.flipping_step = length;
        if control.segment.length() <= INSTANT * time.max(1.0) {
            self.instant_flips += 1;
        } else {
            self.instant_flips = 0;
        }
        // No step can end between the flips of a slide, so error control is left to cope with it.
        if let Some(switches) = &mut system.switches {
            switches.are_free = self.instant_flips > SLIDING_FLIPS + 2 * switches.count();
        }
        hold_switches(control, system)
    }

    /// While the solution slides along a switch, watches for it to leave.
    fn follow_slide(&mut self, control: &mut ErrorControl, system: &mut System) -> Result<()> {
        let Some(switches) = system.switches.as_mut().filter(|all| all.are_free) else {
            return Ok(());
        };
        let Segment { t1, ref y1, .. } = control.segment;
        if switches.read_sides(t1, variables(&mut system.history, t1, y1)) {
            self.flipping_step = control.segment.length();
            return Ok(());
        }
        if control.next_step > END_OF_SLIDE * self.flipping_step {
            switches.are_free = false;
            self.instant_flips = 0;
        }
        hold_switches(control, system)
    }

    /// Whether the equations themselves cross the switch that flips at θ.
    fn is_crossed(&mut self, segment: &Segment, system: &mut System, theta: f64) -> bool {
        self.read_state(segment, theta);
        system.rates(segment.time(theta), &self.state, &mut self.slope);
        let mut step = Step {
            segment,
            history: &mut system.history,
        };
        let switches = system.switches.as_mut();
        switches.is_some_and(|all| all.is_crossed(&mut step, theta, &self.state, &self.slope))
    }

    /// A compartment that the step has taken below zero and that is still falling, although nothing
    /// leaves it when it is empty.
    fn false_zero(&mut self, control: &ErrorControl, system: &mut System) -> Option<Zero> {
        let segment = &control.segment;
        for i in 0..segment.y1.len() {
            let has_fallen = segment.y1[i] < 0.0 && segment.y0[i] >= 0.0 && control.f1[i] < 0.0;
            if !has_fallen {
                continue;
            }
            let theta = locate(0.0, 1.0, &|theta| segment.value(i, theta) < 0.0);
            if !self.may_fall(segment, system, i, theta) && !self.may_fall(segment, system, i, 1.0)
            {
                return Some(Zero {
                    compartment: i,
                    theta,
                });
            }
        }
        None
    }

    /// Whether compartment `i` might go on falling at θ if it were empty.
    fn may_fall(&mut self, segment: &Segment, system: &mut System, i: usize, theta: f64) -> bool {
        self.read_state(segment, theta);
        self.state[i] = 0.0;
        system.rates(segment.time(theta), &self.state, &mut self.slope);
        self.slope[i] < 0.0 || self.slope[i].is_nan()
    }

    fn read_state(&mut self, segment: &Segment, theta: f64) {
        self.state.resize(segment.y1.len(), 0.0);
        self.slope.resize(segment.y1.len(), 0.0);
        segment.state_at(theta, &mut self.state);
    }
}

/// The share of a step that ends a little before θ.
fn short_of(theta: f64) -> f64 {
    (SHORT_OF_CROSSING * theta).max(SHORTEST_RETRY)
}

fn hold_switches(control: &mut ErrorControl, system: &mut System) -> Result<()> {
    system.hold_switches(control.segment.t1, &control.segment.y1);
    control.update_end_slope(system)
}

/// Leaves a step of no length in place of the last, and makes the next a `share` of its length.
fn take_back(control: &mut ErrorControl, system: &mut System, share: f64) -> Result<()> {
    control.next_step = share * control.segment.length();
    control.is_before_switch = false;
    control.segment.cut(0.0);

    let stats = &mut system.stats;
    stats.steps = stats.steps.saturating_sub(1);
    stats.stiff_steps = stats.stiff_steps.min(stats.steps);
    stats.rejected += 1;
    control.update_end_slope(system)
}

/// Whether a denominator that vanishes at θ makes a rate infinite. That of (x² - 1)/(x - 1) does
/// not.
fn is_pole(segment: &Segment, system: &mut System, theta: f64) -> bool {
    let size = segment.y1.len();
    let mut state = vec![0.0; size];
    let mut before = vec![0.0; size];
    let mut after = vec![0.0; size];
    let mut wider_jumps = vec![0.0; size];
    for decade in DECADES {
        let distance = 0.1_f64.powi(decade);
        for (side, slope) in [
            (theta - distance, &mut before),
            (theta + distance, &mut after),
        ] {
            segment.state_at(side, &mut state);
            system.rates(segment.time(side), &state, slope);
        }
        for i in 0..size {
            let jump = after[i] - before[i];
            if TENFOLD.contains(&(jump / wider_jumps[i])) {
                return true;
            }
            wider_jumps[i] = jump;
        }
    }
    false
}
