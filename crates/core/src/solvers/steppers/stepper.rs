//! The contract between the driver and a method. A stepper takes the system and a time that it must
//! not pass, and gives one step with its dense output. Timed changes, output times and peaks are
//! not its concern.

use crate::base::diagnostic::Result;
use crate::solvers::equations::System;
use crate::solvers::segment::Segment;

/// A method of stepping. Its [`Segment`] holds the last step, and the next starts where that ends.
pub trait Stepper {
    /// Starts afresh from `y` at `t`, as after a timed change. The segment then has no length.
    fn restart(&mut self, system: &mut System, t: f64, y: &[f64]) -> Result<()>;

    /// Takes one step, which ends at `stop` or before it. It may first pass over monotonic steps in
    /// which no outbreak begins or ends, as long as it writes a row for each output time in them.
    fn step(&mut self, system: &mut System, stop: f64, outputs: &mut Outputs) -> Result<()>;

    fn segment(&self) -> &Segment;

    /// Writes the state at a time within the last step.
    fn sample(&mut self, _system: &mut System, t: f64, y: &mut [f64]) {
        let segment = self.segment();
        segment.state_at(segment.theta(t), y);
    }
}

/// Where a stepper writes the rows of the steps that it passes over.
pub struct Outputs<'a> {
    /// The output times to come, of which there is at least one. The last is never passed over.
    pub times: &'a [f64],
    /// Room for one state after another.
    pub rows: &'a mut [f64],
    /// How many rows have been written.
    pub written: usize,
}

impl Outputs<'_> {
    /// Output times that let no step be passed over: every step has reached this one.
    pub const EVERY_STEP: &'static [f64] = &[f64::NEG_INFINITY];

    /// For a caller that wants one step at a time, and no rows.
    pub fn every_step() -> Self {
        Self {
            times: Self::EVERY_STEP,
            rows: &mut [],
            written: 0,
        }
    }
}
