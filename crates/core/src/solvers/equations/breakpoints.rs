//! The times at which the solution of delay equations is not smooth. Given each discontinuity that
//! a run meets, this gives its echoes: it returns after each lag, one derivative smoother each time
//! (Bellen and Zennaro, Numerical Methods for Delay Differential Equations, 2003, §2.1). No step
//! may cross one.

use super::agenda::Agenda;

/// After so many echoes a jump lies in a derivative that methods of order 5 do not see.
const MOST_GENERATIONS: usize = 5;

/// The echoes of one discontinuity that are followed, beyond the first after each lag. With many
/// lags the later, smoother ones are left to error control.
const MOST_ECHOES: usize = 300;

/// Sums of the same lags in another order agree to this share of the time.
const SAME_TIME: f64 = 64.0 * f64::EPSILON;

pub struct Breakpoints {
    /// The different lags that are not zero.
    lags: Vec<f64>,
    generations: usize,
    start: f64,
    /// Those to come, each with its generation.
    pending: Agenda<usize>,
    /// The latest that the run has passed.
    pub last: f64,
}

impl Breakpoints {
    pub fn new(lags: &[f64], start: f64) -> Self {
        let mut lags = lags.to_vec();
        lags.retain(|&lag| lag > 0.0);
        lags.sort_by(f64::total_cmp);
        lags.dedup();
        Self {
            generations: generations(lags.len()),
            lags,
            start,
            pending: Agenda::new(),
            last: f64::NEG_INFINITY,
        }
    }

    /// The first to come, or infinity.
    pub fn next(&self) -> f64 {
        let earliest = self.pending.earliest();
        earliest.map_or(f64::INFINITY, |entry| entry.time)
    }

    /// Takes note that the solution or its slope jumps at `t`.
    pub fn add_discontinuity(&mut self, t: f64) {
        self.add_echoes(t, 1);
    }

    fn add_echoes(&mut self, t: f64, generation: usize) {
        if generation > self.generations {
            return;
        }
        for &lag in &self.lags {
            self.pending.add(t + lag, generation);
        }
    }

    /// Passes those that lie up to `t`, and says whether there were any.
    pub fn pass(&mut self, t: f64) -> bool {
        let reach = (t + SAME_TIME * (t.abs() + self.start.abs())).next_up();
        let mut has_passed = false;
        // The echoes of a very short lag may themselves lie within reach.
        while self.next() < reach {
            let mut youngest = usize::MAX;
            while let Some(entry) = self.pending.take_before(reach) {
                youngest = youngest.min(entry.item);
                self.last = self.last.max(entry.time);
            }
            self.add_echoes(self.last, youngest + 1);
            has_passed = true;
        }
        has_passed
    }
}

/// How many generations of echoes can be followed. With m lags, g generations have C(m + g, g).
fn generations(lags: usize) -> usize {
    let mut echoes = lags + 1;
    for generation in 2..=MOST_GENERATIONS {
        echoes = echoes.saturating_mul(lags + generation) / generation;
        if echoes > MOST_ECHOES {
            return generation - 1;
        }
    }
    MOST_GENERATIONS
}
