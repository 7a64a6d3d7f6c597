//! Counts an adaptive run's work, so that a hopeless one is refused long before it reaches the limit.

use crate::base::limits;

/// The attempts between two looks at the count.
const REVIEW: usize = 1024;

pub struct Pace {
    pub most: usize,
    attempts: usize,
    work: f64,
    /// The attempts, the work and the time at the last forecast.
    mark: (usize, f64, f64),
    last_progress: f64,
}

impl Pace {
    pub fn new(start: f64) -> Self {
        Self {
            most: limits::ADAPTIVE_STEPS,
            attempts: 0,
            work: 0.0,
            mark: (0, 0.0, start),
            last_progress: 0.0,
        }
    }

    pub fn add(&mut self, attempts: usize, cost: usize) {
        self.attempts += attempts;
        self.work += attempts as f64 * cost as f64;
    }

    /// The attempts that can be added before the one that is reviewed.
    pub fn until_review(&self) -> usize {
        REVIEW - 1 - self.attempts % REVIEW
    }

    /// Whether the last attempt was one of every `period`, which is a power of two: the one before each review is.
    pub fn is_due(&self, period: usize) -> bool {
        self.until_review().is_multiple_of(period)
    }

    /// The limit on steps, if a run that has reached `t` is past it or on course to pass it twice over.
    pub fn review(&mut self, t: f64, horizon: f64) -> Option<usize> {
        if !self.attempts.is_multiple_of(REVIEW) && self.work < limits::WORK {
            return None;
        }
        let (attempts, work) = (self.attempts - self.mark.0, self.work - self.mark.1);
        let mut expected = self.attempts as f64;
        if attempts >= 5000 && (work >= 2e7 || attempts >= 50_000) {
            let progress = t - self.mark.2;
            if progress <= 1.5 * self.last_progress && horizon.is_finite() {
                expected += 0.5 * attempts as f64 * (horizon - t) / progress;
            }
            (self.mark, self.last_progress) = ((self.attempts, self.work, t), progress);
        }
        let limit = (self.most as f64).min(limits::WORK * self.attempts as f64 / self.work);
        (expected >= limit).then_some(limit as usize)
    }
}
