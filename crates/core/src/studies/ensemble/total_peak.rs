//! The peak of a sum of compartments, such as the infectious of all ages. It takes the steps of a
//! run, and gives the height and the time from their dense output.

use crate::base::minimum::golden_section;
use crate::solvers::{Needs, Observer, View};

/// The share of a step over which the slope at either end is judged.
const NEAR_END: f64 = 1e-3;
/// A peak within this share of the last value is a plateau, as for a single compartment.
const PLATEAU: f64 = 2e-5;

pub struct TotalPeak<'a> {
    members: &'a [usize],
    start: f64,
    pub height: f64,
    pub time: f64,
}

impl<'a> TotalPeak<'a> {
    pub fn new(members: &'a [usize], start: f64) -> Self {
        Self {
            members,
            start,
            height: f64::NEG_INFINITY,
            time: start,
        }
    }
}

impl Observer for TotalPeak<'_> {
    fn needs(&self) -> Needs {
        Needs::EveryStep
    }

    fn begin_step(&mut self, run: &mut View) {
        let segment = run.segment;
        let members = self.members;
        let total = |theta: f64| {
            members
                .iter()
                .map(|&i| segment.value(i, theta))
                .sum::<f64>()
        };
        let end = segment.theta(run.horizon);
        let turns =
            total(NEAR_END * end) > total(0.0) && total((1.0 - NEAR_END) * end) > total(end);
        let turn = turns.then(|| golden_section(0.0, end, &|theta| -total(theta)));

        for theta in [Some(0.0), turn, Some(end)].into_iter().flatten() {
            if total(theta) > self.height {
                self.height = total(theta);
                self.time = segment.time(theta);
            }
        }
    }

    /// A curve that rises to a plateau is highest at the horizon.
    fn finish(&mut self, run: &mut View, state: &[f64]) {
        let last: f64 = self.members.iter().map(|&i| state[i]).sum();
        if self.time > self.start && self.height - last <= PLATEAU * last.abs() {
            self.time = run.horizon;
        }
    }
}
