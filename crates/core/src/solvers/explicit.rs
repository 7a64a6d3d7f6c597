//! One step of an explicit Runge–Kutta method.

use super::tableau::{DORMAND_PRINCE, DORMAND_PRINCE_DENSE, DORMAND_PRINCE_ERROR, Tableau};
use super::tolerance::larger;
use super::{Segment, System};

/// Adds `Σ (scale weights[j]) k[j]` to `sum`, where `k` holds one stage after another.
pub fn add_stages(scale: f64, weights: &[f64], k: &[f64], sum: &mut [f64]) {
    // Stage by stage, so that the inner loop runs along the compartments.
    for (&weight, stage) in weights
        .iter()
        .zip(k.chunks_exact(sum.len()))
        .filter(|(weight, _)| **weight != 0.0)
    {
        sum.iter_mut()
            .zip(stage)
            .for_each(|(sum, k)| *sum += scale * weight * k);
    }
}

/// Writes `base` plus the same.
pub fn combine(base: &[f64], scale: f64, weights: &[f64], k: &[f64], sum: &mut [f64]) {
    sum.copy_from_slice(base);
    add_stages(scale, weights, k, sum);
}

/// Component `i` of `Σ weights[j] k[j]`.
#[inline(always)]
pub fn weigh<const N: usize>(weights: &[f64; N], k: &[f64], n: usize, i: usize) -> f64 {
    (1..N)
        .filter(|&j| weights[j] != 0.0)
        .fold(weights[0] * k[i], |sum, j| sum + weights[j] * k[j * n + i])
}

pub struct Explicit {
    k: Vec<f64>,
    /// The state at which the last stage was evaluated.
    stage: Vec<f64>,
}

impl Explicit {
    pub fn new(size: usize) -> Self {
        Self {
            k: vec![0.0; 7 * size],
            stage: vec![0.0; size],
        }
    }

    /// Steps from `y0`, where the slope is `f0`, over `t0..t1`.
    pub fn step(
        &mut self,
        system: &mut System,
        method: &Tableau,
        [t0, t1]: [f64; 2],
        y0: &[f64],
        f0: &[f64],
        y1: &mut [f64],
    ) {
        let (n, h) = (y0.len(), t1 - t0);
        self.k[..n].copy_from_slice(f0);
        for &(node, row) in method.stages {
            let (known, next) = self.k.split_at_mut(row.len() * n);
            combine(y0, h, row, known, &mut self.stage);
            system.rates((t0 + node * h).min(t1), &self.stage, &mut next[..n]);
        }
        combine(y0, h, method.weights, &self.k, y1);
    }

    /// Fills `segment` by Dormand and Prince's method, and writes the slope at its end and its estimated error.
    pub fn dormand_prince(
        &mut self,
        system: &mut System,
        segment: &mut Segment,
        f0: &[f64],
        f1: &mut [f64],
        error: &mut [f64],
    ) {
        let (n, h) = (f0.len(), segment.length());
        self.step(
            system,
            &DORMAND_PRINCE,
            [segment.t0, segment.t1],
            &segment.y0,
            f0,
            &mut segment.y1,
        );
        system.rates(segment.t1, &segment.y1, f1);
        self.k[6 * n..].copy_from_slice(f1);
        let mut signs = 0;
        for i in 0..n {
            let turn = |stage: usize| self.k[i].to_bits() ^ self.k[stage * n + i].to_bits();
            signs |= segment.y1[i].to_bits() | turn(2) | turn(3) | turn(6);
            error[i] = h * weigh(&DORMAND_PRINCE_ERROR, &self.k, n, i);
            let rise = segment.y1[i] - segment.y0[i];
            let (start, quartic) = (
                h * f0[i] - rise,
                h * weigh(&DORMAND_PRINCE_DENSE, &self.k, n, i),
            );
            segment.bend[i] = [start, rise - h * f1[i] - start + quartic, -quartic];
        }
        segment.is_plain = signs >> 63 == 0;
    }

    /// Whether h|λ| exceeds `bound`, by the last two stages of a Dormand–Prince step (Hairer and Wanner, §IV.2).
    pub fn is_stiff(&self, segment: &Segment, units: &[f64], bound: f64) -> bool {
        let n = units.len();
        let (mut change, mut distance) = (0.0_f64, 0.0_f64);
        for i in 0..n {
            change = larger(
                change,
                (self.k[6 * n + i] - self.k[5 * n + i]).abs() * (1.0 / units[i]),
            );
            distance = larger(
                distance,
                (segment.y1[i] - self.stage[i]).abs() * (1.0 / units[i]),
            );
        }
        segment.length() * change > bound * distance
    }
}
