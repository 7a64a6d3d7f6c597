//! Events without end. It takes the times at which one trigger fires, and says when they pile up:
//! at one instant, as when two conditions chatter on one level, or towards one, as the bounces of a
//! ball do (Zeno behaviour).
//!
//! That must be noticed early. Once the events are closer than rounding can tell apart, the solution
//! would slip through the level and go on as if nothing were wrong.

use crate::solvers::plan::Plan;

/// A gap below this share of the run is no time at all.
const NO_TIME: f64 = 1e-10;

/// So many such gaps in a row are not a coincidence.
const INSTANT_GAPS: usize = 10;

/// Gaps that have shrunk this often in a row are taken for a geometric series.
const SHRINKING_GAPS: usize = 4;

/// The events pile up if all the rest of that series is below this share of its sum so far.
const REST_OF_SERIES: f64 = 1e-4;

/// The pace of the events is measured over this many.
const BLOCK: usize = 1000;

/// They also pile up if their pace is rising, and would give this many more by the horizon as it is.
/// That is twice the limit of a run.
const HOPELESS_COUNT: f64 = 2e5;

#[derive(Clone, Default)]
pub struct Firings {
    last: Option<f64>,
    /// The time between the last two.
    gap: f64,
    instant_gaps: usize,
    shrinking_gaps: usize,
    /// The sum of the gaps since they began to shrink.
    shrinking_time: f64,
    /// The gaps in the present block, and their sum.
    block_gaps: usize,
    block_time: f64,
    previous_block_time: f64,
}

impl Firings {
    /// Takes in that the trigger last fired at `time`, and says whether its events pile up.
    pub fn pile_up(&mut self, time: f64, plan: &Plan) -> bool {
        let Some(last) = self.last.replace(time).filter(|&last| last != time) else {
            return false;
        };
        let gap = time - last;
        let previous_gap = std::mem::replace(&mut self.gap, gap);

        if gap <= NO_TIME * time.abs().max(plan.horizon() - plan.start()) {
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
        converges || self.instant_gaps >= INSTANT_GAPS || self.is_hopeless(plan.horizon() - time)
    }

    /// Adds the last gap to its block, and looks ahead over the `time_left` if that is full.
    fn is_hopeless(&mut self, time_left: f64) -> bool {
        self.block_gaps += 1;
        self.block_time += self.gap;
        if self.block_gaps < BLOCK {
            return false;
        }
        let block_time = std::mem::take(&mut self.block_time);
        let is_faster = block_time < self.previous_block_time;
        self.block_gaps = 0;
        self.previous_block_time = block_time;
        is_faster && BLOCK as f64 * time_left / block_time > HOPELESS_COUNT
    }
}
