//! One step of an explicit Runge–Kutta method: a tableau, a state and its slope in, and the next
//! state out. For Dormand and Prince's pair it also gives the error estimate and the dense output.
//! See Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, §II.1 and §II.4–6.

use super::stages::{combine, weighted_sum};
use super::tableau::dormand_prince::{DENSE, ERROR, SIGN_STAGES};
use super::tableau::{DORMAND_PRINCE, Tableau};
use super::tolerance::larger;
use crate::solvers::equations::System;
use crate::solvers::segment::Segment;

/// The stages of Dormand–Prince, which has the most. Its last is the slope at the end of the step.
const MOST_STAGES: usize = ERROR.len();

/// The point from which a step is taken.
pub struct Start<'a> {
    pub t: f64,
    pub state: &'a [f64],
    pub slope: &'a [f64],
}

pub struct Explicit {
    /// The stages, one after another.
    k: Vec<f64>,
    /// The state at which the last stage of the tableau was evaluated.
    stage_state: Vec<f64>,
}

impl Explicit {
    pub fn new(size: usize) -> Self {
        Self {
            k: vec![0.0; MOST_STAGES * size],
            stage_state: vec![0.0; size],
        }
    }

    /// Steps from `start` to `t1`, and writes the state there.
    pub fn step(
        &mut self,
        system: &mut System,
        tableau: &Tableau,
        start: &Start,
        t1: f64,
        y1: &mut [f64],
    ) {
        let size = start.state.len();
        let h = t1 - start.t;
        self.k[..size].copy_from_slice(start.slope);
        for &(node, row) in tableau.stages {
            let (known, later) = self.k.split_at_mut(row.len() * size);
            combine(start.state, h, row, known, &mut self.stage_state);
            let t = (start.t + node * h).min(t1);
            system.rates(t, &self.stage_state, &mut later[..size]);
        }
        combine(start.state, h, tableau.weights, &self.k, y1);
    }

    /// Fills `segment` by Dormand and Prince's method, from the slope `f0` at its start. Writes the
    /// slope `f1` at its end, and its estimated error.
    pub fn dormand_prince(
        &mut self,
        system: &mut System,
        segment: &mut Segment,
        f0: &[f64],
        f1: &mut [f64],
        error: &mut [f64],
    ) {
        let size = f0.len();
        let h = segment.length();
        let start = Start {
            t: segment.t0,
            state: &segment.y0,
            slope: f0,
        };
        self.step(system, &DORMAND_PRINCE, &start, segment.t1, &mut segment.y1);
        system.rates(segment.t1, &segment.y1, f1);
        self.k[(MOST_STAGES - 1) * size..].copy_from_slice(f1);

        // The sign bit of this is set if any compartment ends below zero, or its slope changes
        // sign.
        let mut signs = 0;
        for i in 0..size {
            signs |= segment.y1[i].to_bits();
            for stage in SIGN_STAGES {
                signs |= self.k[i].to_bits() ^ self.k[stage * size + i].to_bits();
            }

            error[i] = h * weighted_sum(&ERROR, &self.k, size, i);

            let rise = segment.y1[i] - segment.y0[i];
            let quartic = h * weighted_sum(&DENSE, &self.k, size, i);
            let a = h * f0[i] - rise;
            let b = rise - h * f1[i] - a + quartic;
            segment.dense[i] = [a, b, -quartic];
        }
        segment.is_monotonic = f64::from_bits(signs).is_sign_positive();
    }

    /// Whether h|λ| exceeds `bound` in the last Dormand–Prince step. Its last two stages are both
    /// at the end of the step, so their difference quotient estimates the dominant eigenvalue λ
    /// (Hairer and Wanner, Solving Ordinary Differential Equations II, §IV.2).
    pub fn is_stiff(&self, segment: &Segment, error_scale: &[f64], bound: f64) -> bool {
        let size = error_scale.len();
        let last = &self.k[(MOST_STAGES - 1) * size..];
        let before_last = &self.k[(MOST_STAGES - 2) * size..];

        let mut slope_change = 0.0;
        let mut distance = 0.0;
        for i in 0..size {
            let weight = 1.0 / error_scale[i];
            let gap = segment.y1[i] - self.stage_state[i];
            slope_change = larger(slope_change, (last[i] - before_last[i]).abs() * weight);
            distance = larger(distance, gap.abs() * weight);
        }
        segment.length() * slope_change > bound * distance
    }
}
