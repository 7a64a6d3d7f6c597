//! Notices a compartment that goes below zero in a step, and gives a warning that tells the model's
//! doing from the solver's. No value is changed.

use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::solvers::equations::System;
use crate::solvers::observer::View;
use crate::solvers::segment::{Extremum, Segment, locate};
use crate::solvers::solution::Peak;

/// A dip of more than this share of a compartment's peak would show in a table of results.
const DEEP_DIP: f64 = 1e-4;

/// An empty compartment that would lose less than this share of the solver's noise in one step is
/// not being drained.
const NEGLIGIBLE_LOSS: f64 = 0.01;

pub struct NegativeWatch {
    /// Whether each compartment has had its warning.
    is_warned: Vec<bool>,
    /// The step of a fixed-step method.
    fixed_step: Option<f64>,
    /// Room for a state and its slope, made when first needed.
    state: Vec<f64>,
    slope: Vec<f64>,
}

impl NegativeWatch {
    pub fn new(size: usize, fixed_step: Option<f64>) -> Self {
        Self {
            is_warned: vec![false; size],
            fixed_step,
            state: Vec::new(),
            slope: Vec::new(),
        }
    }

    /// Looks at the last step as far as θ = `end`. `peaks` has the size of each compartment so far.
    pub fn watch(&mut self, run: &mut View, end: f64, peaks: &[Peak]) {
        for (i, peak) in peaks.iter().enumerate() {
            let noise = run.system.noise;
            if !self.is_warned[i]
                && let Some(lowest) = run.segment.extreme(i, Extremum::Minimum, end, noise)
                && let Some(warning) = self.explain(run, i, lowest, peak)
            {
                self.is_warned[i] = true;
                warn(run.warnings, warning);
            }
        }
    }

    /// The warning, if one is due, for compartment `i`, which is below zero at θ = `lowest`.
    fn explain(
        &mut self,
        run: &mut View,
        i: usize,
        lowest: f64,
        peak: &Peak,
    ) -> Option<Diagnostic> {
        let segment = run.segment;
        let crossing = if segment.y0[i] > 0.0 {
            locate(0.0, lowest, &|theta| segment.value(i, theta) < 0.0)
        } else {
            0.0
        };
        let t = segment.time(crossing);
        let is_deep = segment.value(i, lowest) < -DEEP_DIP * peak.height;
        let is_by_change = segment.length() == 0.0 && is_deep;

        if is_by_change
            || self.is_drained(run.system, segment, i, crossing)
            || self.is_drained(run.system, segment, i, lowest)
        {
            Some(run.system.report(Code::Negative, i, t))
        } else if self.fixed_step.is_some() || is_deep {
            let step = self.fixed_step.unwrap_or(segment.length());
            let warning = run.system.report(Code::NegativeByStep, i, t);
            Some(warning.number("step", step))
        } else {
            None
        }
    }

    /// Whether compartment `i` would go on falling at θ if it were empty.
    fn is_drained(&mut self, system: &mut System, segment: &Segment, i: usize, theta: f64) -> bool {
        let t = segment.time(theta);
        self.state.resize(system.size(), 0.0);
        self.slope.resize(system.size(), 0.0);
        segment.state_at(segment.theta(t), &mut self.state);

        // What a fixed step has overshot, and what is mere noise, is not the equations' doing.
        let floor = if self.fixed_step.is_some() {
            f64::NEG_INFINITY
        } else {
            -system.noise
        };
        for y in &mut self.state {
            if (floor..0.0).contains(y) {
                *y = 0.0;
            }
        }
        self.state[i] = 0.0;

        system.rates(t, &self.state, &mut self.slope);
        self.slope[i] * segment.length() < -NEGLIGIBLE_LOSS * system.noise
    }
}
