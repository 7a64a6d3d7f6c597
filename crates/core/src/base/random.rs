//! Generic numbers for the analysis. The seed is fixed, so the same model always gives the same answer.

use rand_core::RngCore;
use rand_pcg::Pcg32;

pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Pcg32::new(seed, 0xda3e_39cb_94b9_5bdb))
    }

    /// One point in each of `count` equal parts of (0, 1), in random order: a column of a Latin hypercube.
    pub fn strata(&mut self, count: usize) -> Vec<f64> {
        let mut points: Vec<f64> = (0..count)
            .map(|k| (k as f64 + self.between(1e-9, 1.0 - 1e-9)) / count as f64)
            .collect();
        (1..count).for_each(|k| points.swap(k, (self.0.next_u64() % (k as u64 + 1)) as usize));
        points
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * f64::from(self.0.next_u32()) / f64::from(u32::MAX)
    }
}
