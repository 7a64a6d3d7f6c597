//! Notices a compartment that goes below zero, and tells the model's doing from the solver's. No value is changed.

use super::segment::bisect;
use super::{Segment, System};
use crate::base::diagnostic::{Code, Diagnostic, warn};

pub struct NegativeWatch {
    warned: Vec<bool>,
    state: Vec<f64>,
    slope: Vec<f64>,
    /// The step of a fixed-step method.
    step: Option<f64>,
}

impl NegativeWatch {
    pub fn new(size: usize, step: Option<f64>) -> Self {
        Self {
            warned: vec![false; size],
            state: vec![0.0; size],
            slope: vec![0.0; size],
            step,
        }
    }

    /// Looks at a segment as far as θ = `end`. `peaks` gives the size of each compartment so far.
    pub fn watch(
        &mut self,
        system: &mut System,
        segment: &Segment,
        end: f64,
        peaks: &[(f64, f64)],
        warnings: &mut Vec<Diagnostic>,
    ) {
        for i in 0..self.warned.len() {
            let Some(lowest) = segment
                .extreme(i, -1.0, end, system.noise)
                .filter(|_| !self.warned[i])
            else {
                continue;
            };
            let crossing = if segment.y0[i] > 0.0 {
                bisect(0.0, lowest, &|theta| segment.value(i, theta) < 0.0)
            } else {
                0.0
            };
            let t = segment.time(crossing);
            let is_deep = segment.value(i, lowest) < -1e-4 * peaks[i].0;
            let is_jump = segment.length() == 0.0 && is_deep;
            let warning = if is_jump
                || [crossing, lowest]
                    .iter()
                    .any(|&theta| self.is_driven(system, segment, i, theta))
            {
                system.report(Code::Negative, i, t)
            } else if self.step.is_some() || is_deep {
                system
                    .report(Code::NegativeByStep, i, t)
                    .number("step", self.step.unwrap_or(segment.length()))
            } else {
                continue;
            };
            self.warned[i] = true;
            warn(warnings, warning);
        }
    }

    /// Whether the compartment would go on falling if it were empty.
    fn is_driven(&mut self, system: &mut System, segment: &Segment, i: usize, theta: f64) -> bool {
        let t = segment.time(theta);
        segment.state(t, &mut self.state);
        // What a fixed step has overshot, and what is mere noise, must not be blamed on the equations.
        let floor = if self.step.is_some() {
            f64::NEG_INFINITY
        } else {
            -system.noise
        };
        self.state
            .iter_mut()
            .filter(|y| (floor..0.0).contains(*y))
            .for_each(|y| *y = 0.0);
        self.state[i] = 0.0;
        system.rates(t, &self.state, &mut self.slope);
        self.slope[i] * segment.length() < -0.01 * system.noise
    }
}
