//! What error control cannot see: a step that has passed a switch, a pole of a rate, or a zero that the equations
//! never pass. The rates on both sides of S/(S + 0.001) are nearly 1, so a step across it looks perfectly accurate.

use super::Adaptive;
use crate::base::diagnostic::Result;
use crate::solvers::System;
use crate::solvers::segment::bisect;
use crate::solvers::switches::{Flip, FlipKind};
use std::ops::RangeInclusive;

/// A step shorter than this share of the time cannot be shortened further.
const SHORTEST: f64 = 1e-13;
/// Flips that follow each other within this share of the time are instantaneous.
const INSTANT: f64 = 1e-9;
/// So many instantaneous flips in a row, besides two for each switch, mean that the solution slides along a switch.
const SLIDING_FLIPS: usize = 20;
/// It has left the switch once the steps are this many times as long as the last that flipped.
const RELEASE: f64 = 50.0;
/// The rates are compared across a vanishing denominator at these powers of a tenth of the step.
const DECADES: RangeInclusive<i32> = 2..=12;
/// Across a pole they differ about ten times as much at a tenth of the distance.
const TENFOLD: RangeInclusive<f64> = 9.0..=11.0;
/// A step is cut this share of its length beyond a denominator that vanishes with its numerator.
const CLEARANCE: f64 = 1e-3;

/// A kink beyond this θ is at the end of its step.
const AT_THE_END: f64 = 0.99;
/// A solution that meets more kinks than this hovers at one, and error control is left to cope with it.
const MOST_KINKS: usize = 5000;

#[derive(Default)]
pub struct Crossings {
    instant_flips: usize,
    kinks: usize,
    /// The length of the last step in which a free switch flipped.
    sliding_step: f64,
    /// Room for a state and its slope, made when first needed.
    state: Vec<f64>,
    slope: Vec<f64>,
}

/// The share of a step that ends a little before θ.
fn short_of(theta: f64) -> f64 {
    (0.9 * theta).max(0.1)
}

impl Adaptive<'_> {
    /// Looks at the step just taken. It may be cut short at a switch, or taken back to be tried shorter.
    pub fn check_crossings(&mut self, system: &mut System) -> Result<()> {
        let length = self.segment.length();
        let can_shorten =
            length > SHORTEST * self.segment.t0.abs() && length > f64::MIN_POSITIVE.sqrt();
        if !self.segment.is_plain
            && let Some((row, theta)) = self.false_zero(system)
        {
            if can_shorten {
                return self.take_back(system, short_of(theta));
            }
            self.segment.y1[row] = 0.0;
            system.checked_rates(self.segment.t1, &self.segment.y1, &mut self.f1)?;
        }
        let flip = system
            .switches
            .as_mut()
            .and_then(|switches| switches.first_flip(&self.segment));
        if let Some(&Flip { theta, kind }) = flip.as_ref().filter(|_| can_shorten) {
            let is_false = match kind {
                FlipKind::Pole => self.is_pole(system, theta),
                FlipKind::Switch => !self.is_crossed(system, theta),
                FlipKind::Kink => false,
            };
            if is_false {
                return self.take_back(system, short_of(theta));
            }
            // A step that ends at a kink shows it to error control.
            if kind == FlipKind::Kink && theta < AT_THE_END {
                self.crossings.kinks += 1;
                if let Some(switches) = &mut system.switches {
                    switches.minds_kinks = self.crossings.kinks < MOST_KINKS;
                }
                return self.take_back(system, theta * (1.0 + CLEARANCE));
            }
        }
        let Some(switches) = &mut system.switches else {
            return Ok(());
        };
        let crossings = &mut self.crossings;
        if let Some(flip) = flip {
            let theta = if flip.kind == FlipKind::Pole {
                (flip.theta + CLEARANCE).min(1.0)
            } else {
                flip.theta
            };
            self.segment.cut(theta);
            self.h = self.h.min(length.max(SHORTEST * self.segment.t0.abs()));
            self.at_switch &= theta == 1.0;
            let is_instant = self.segment.length() <= INSTANT * self.segment.t0.abs().max(1.0);
            crossings.instant_flips = if is_instant {
                crossings.instant_flips + 1
            } else {
                0
            };
            // No step can end between the flips of a slide, so error control is left to cope with it.
            switches.are_free = crossings.instant_flips > SLIDING_FLIPS + 2 * switches.count();
            crossings.sliding_step = length;
        } else if !switches.are_free {
            return Ok(());
        } else if switches.read(self.segment.t1, &self.segment.y1) {
            crossings.sliding_step = length;
            return Ok(());
        } else if self.h > RELEASE * crossings.sliding_step {
            switches.are_free = false;
            crossings.instant_flips = 0;
        }
        system.hold_switches(self.segment.t1, &self.segment.y1);
        system.checked_rates(self.segment.t1, &self.segment.y1, &mut self.f1)
    }

    fn is_crossed(&mut self, system: &mut System, theta: f64) -> bool {
        let Crossings { state, slope, .. } = &mut self.crossings;
        state.resize(self.f1.len(), 0.0);
        slope.resize(self.f1.len(), 0.0);
        self.segment.state_at(theta, state);
        system.rates(self.segment.time(theta), state, slope);
        system
            .switches
            .as_mut()
            .is_some_and(|switches| switches.is_crossed(&self.segment, theta, state, slope))
    }

    /// Whether a denominator that vanishes at θ makes a rate infinite. That of (x² - 1)/(x - 1) does not.
    fn is_pole(&mut self, system: &mut System, theta: f64) -> bool {
        let segment = &self.segment;
        let size = segment.y1.len();
        let mut state = vec![0.0; size];
        let mut rates_at = |theta: f64| {
            let mut slope = vec![0.0; size];
            segment.state_at(theta, &mut state);
            system.rates(segment.time(theta), &state, &mut slope);
            slope
        };
        let mut wider = vec![0.0; size];
        DECADES.into_iter().any(|decade| {
            let distance = 0.1_f64.powi(decade);
            let [before, after] = [theta - distance, theta + distance].map(&mut rates_at);
            let jumps: Vec<f64> = before
                .iter()
                .zip(after)
                .map(|(before, after)| after - before)
                .collect();
            let has_grown = jumps
                .iter()
                .zip(&wider)
                .any(|(jump, wider)| TENFOLD.contains(&(jump / wider)));
            wider = jumps;
            has_grown
        })
    }

    /// A compartment that the step has taken below zero and that is still falling, although nothing leaves it when it
    /// is empty; and the θ at which it passed zero.
    fn false_zero(&mut self, system: &mut System) -> Option<(usize, f64)> {
        let segment = &self.segment;
        let Crossings { state, slope, .. } = &mut self.crossings;
        let size = segment.y1.len();
        let mut fallen =
            (0..size).filter(|&i| segment.y1[i] < 0.0 && segment.y0[i] >= 0.0 && self.f1[i] < 0.0);
        fallen.find_map(|row| {
            let crossing = bisect(0.0, 1.0, &|theta| segment.value(row, theta) < 0.0);
            state.resize(size, 0.0);
            slope.resize(size, 0.0);
            let may_fall = [crossing, 1.0].into_iter().any(|theta| {
                segment.state_at(theta, state);
                state[row] = 0.0;
                system.rates(segment.time(theta), state, slope);
                slope[row] < 0.0 || slope[row].is_nan()
            });
            (!may_fall).then_some((row, crossing))
        })
    }

    /// Leaves a step of no length in place of the last, and makes the next a `share` of its length.
    fn take_back(&mut self, system: &mut System, share: f64) -> Result<()> {
        self.h = share * self.segment.length();
        self.at_switch = false;
        self.segment.cut(0.0);
        system.stats.steps = system.stats.steps.saturating_sub(1);
        system.stats.stiff_steps = system.stats.stiff_steps.min(system.stats.steps);
        system.stats.rejected += 1;
        system.checked_rates(self.segment.t1, &self.segment.y1, &mut self.f1)
    }
}
