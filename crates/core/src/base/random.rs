//! Pseudo-random numbers from a seed (PCG, O'Neill 2014), so that the same input always gives the
//! same answer.

use rand_core::RngCore;
use rand_pcg::Pcg32;

/// Which of the generator's streams is used. Any would do, but every seeded result depends on it.
const STREAM: u64 = 0xda3e_39cb_94b9_5bdb;
/// How far a point keeps from the ends of its stratum, so that no quantile of it is infinite.
const STRATUM_MARGIN: f64 = 1e-9;

pub struct Random {
    generator: Pcg32,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        let generator = Pcg32::new(seed, STREAM);
        Self { generator }
    }

    /// A uniform number from `low` to `high`.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * f64::from(self.generator.next_u32()) / f64::from(u32::MAX)
    }

    /// One point in each of `count` equal parts of (0, 1), in random order: a column of a Latin
    /// hypercube (McKay, Beckman and Conover 1979).
    pub fn strata(&mut self, count: usize) -> Vec<f64> {
        let mut points = Vec::with_capacity(count);
        for k in 0..count {
            let offset = self.between(STRATUM_MARGIN, 1.0 - STRATUM_MARGIN);
            points.push((k as f64 + offset) / count as f64);
        }

        // The Fisher–Yates shuffle.
        for k in 1..count {
            let other = self.generator.next_u64() % (k as u64 + 1);
            points.swap(k, other as usize);
        }
        points
    }
}
