//! Generic numbers for the analysis. The seed is fixed, so the same model always gives the same answer.

use rand_core::RngCore;
use rand_pcg::Pcg32;

pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Pcg32::new(seed, 0xda3e_39cb_94b9_5bdb))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * f64::from(self.0.next_u32()) / f64::from(u32::MAX)
    }
}
