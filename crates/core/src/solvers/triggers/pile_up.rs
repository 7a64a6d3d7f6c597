//! Events without end. It takes the times at which one trigger fires, and says when they pile up:
//! at one instant, as when two conditions chatter on one level, or towards one, as the bounces of a
//! ball do (Zeno behaviour).
//!
//! That must be noticed early. Once the events are closer than rounding can tell apart, the solution
//! would slip through the level and go on as if nothing were wrong.

/// A gap below this share of the run is no time at all.
const NO_TIME: f64 = 1e-10;

/// So many such gaps in a row are not a coincidence.
const INSTANT_GAPS: usize = 10;

/// Gaps that have shrunk this often in a row are taken for a geometric series.
const SHRINKING_GAPS: usize = 4;

/// The events pile up if all the rest of that series is below this share of its sum so far.
const REST_OF_SERIES: f64 = 1e-4;

#[derive(Clone, Default)]
pub struct Firings {
    last: Option<f64>,
    /// The time between the last two.
    gap: f64,
    instant_gaps: usize,
    shrinking_gaps: usize,
    /// The sum of the gaps since they began to shrink.
    shrinking_time: f64,
}

impl Firings {
    /// Takes in that the trigger last fired at `time`, in a run whose times are as large as
    /// `longest`. Says whether its events pile up.
    pub fn pile_up(&mut self, time: f64, longest: f64) -> bool {
        let Some(last) = self.last.replace(time).filter(|&last| last != time) else {
            return false;
        };
        let gap = time - last;
        let previous_gap = std::mem::replace(&mut self.gap, gap);

        if gap <= NO_TIME * longest {
            self.instant_gaps += 1;
        } else {
            self.instant_gaps = 0;
        }
        if gap < previous_gap {
            self.shrinking_gaps += 1;
            self.shrinking_time += gap;
        } else {
            self.shrinking_gaps = 0;
            self.shrinking_time = 0.0;
        }

        let rest = gap * gap / (previous_gap - gap);
        let converges =
            self.shrinking_gaps >= SHRINKING_GAPS && rest < REST_OF_SERIES * self.shrinking_time;
        converges || self.instant_gaps >= INSTANT_GAPS
    }
}
