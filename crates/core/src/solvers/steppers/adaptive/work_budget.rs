//! The work budget of an adaptive run. It counts the attempted steps and their cost, and forecasts
//! the rest, so that a hopeless run is refused long before it reaches the limit.

use crate::base::limits;

/// The attempts between two reviews of the budget. It is a power of two.
const REVIEW_PERIOD: usize = 1024;

/// A forecast needs this many attempts since the last, since a short burst of small steps is usual.
const FORECAST_ATTEMPTS: usize = 5000;

/// It also waits until those have cost this many operations, or there are very many of them.
const FORECAST_WORK: f64 = 2e7;
const MANY_ATTEMPTS: usize = 50_000;

/// A run that has gained this many times as much time as in the stretch before is speeding up, and
/// gets no forecast.
const SPEEDING_UP: f64 = 1.5;

/// Only this share of the forecast is counted, so a run must be on course for twice the limit.
const FORECAST_TRUST: f64 = 0.5;

pub struct WorkBudget {
    most_steps: usize,
    attempts: usize,
    /// The operations in those attempts.
    work: f64,
    last_forecast: Mark,
    /// The time that the run gained between the last two forecasts.
    last_progress: f64,
}

/// How far a run had come.
struct Mark {
    attempts: usize,
    work: f64,
    t: f64,
}

impl WorkBudget {
    pub fn new(start: f64, most_steps: usize) -> Self {
        Self {
            most_steps,
            attempts: 0,
            work: 0.0,
            last_forecast: Mark {
                attempts: 0,
                work: 0.0,
                t: start,
            },
            last_progress: 0.0,
        }
    }

    /// Counts some attempts, each of which took `cost` operations.
    pub fn spend(&mut self, attempts: usize, cost: usize) {
        self.attempts += attempts;
        self.work += attempts as f64 * cost as f64;
    }

    /// The attempts that can be made before the one that is reviewed.
    pub fn until_review(&self) -> usize {
        REVIEW_PERIOD - 1 - self.attempts % REVIEW_PERIOD
    }

    /// Whether the last attempt was one of every `period`, which is a power of two. The attempt
    /// before each review is one.
    pub fn is_due(&self, period: usize) -> bool {
        self.until_review().is_multiple_of(period)
    }

    /// The limit on steps, if a run that has reached `t` is past it or on course to pass it.
    pub fn review(&mut self, t: f64, horizon: f64) -> Option<usize> {
        if !self.attempts.is_multiple_of(REVIEW_PERIOD) && self.work < limits::WORK {
            return None;
        }
        let expected = self.attempts as f64 + self.forecast(t, horizon);
        let affordable = limits::WORK * self.attempts as f64 / self.work;
        let limit = (self.most_steps as f64).min(affordable);
        (expected >= limit).then_some(limit as usize)
    }

    /// The attempts that the run can be relied on to need from `t` to the horizon.
    fn forecast(&mut self, t: f64, horizon: f64) -> f64 {
        let attempts = self.attempts - self.last_forecast.attempts;
        let work = self.work - self.last_forecast.work;
        if attempts < FORECAST_ATTEMPTS || (work < FORECAST_WORK && attempts < MANY_ATTEMPTS) {
            return 0.0;
        }

        let progress = t - self.last_forecast.t;
        let is_steady = progress <= SPEEDING_UP * self.last_progress;
        self.last_progress = progress;
        self.last_forecast = Mark {
            attempts: self.attempts,
            work: self.work,
            t,
        };
        if is_steady && horizon.is_finite() {
            FORECAST_TRUST * attempts as f64 * (horizon - t) / progress
        } else {
            0.0
        }
    }
}
