//! The contract between the driver and whatever watches a run: peaks, tallies, a trace, R(t).
//!
//! The driver calls each [`Observer`] in this order:
//!
//! ```text
//! start
//! for each step that is shown:
//!     begin_step
//!     sample, for each output time in it
//!     end_step, unless it reaches the horizon
//!     close_rows and after_change, if it ends at a change
//! close_rows
//! finish
//! ```
//!
//! The first step after the start or a change has no length, and holds the new state. A step in
//! which a trigger fires is shown only as far as that.

use super::equations::System;
use super::rows::Rows;
use super::segment::Segment;
use crate::base::diagnostic::Diagnostic;

/// How much of a run an observer must be shown. Each level includes those before it. An observer
/// gets only the calls of its level, and the less that all need, the longer a kernel can run
/// without handing back.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Needs {
    /// The start, the changes and the finish, with the rows as they are closed.
    Events,
    /// `begin_step`, at least for each step in which a compartment turns or goes negative, the
    /// infected cross the outbreak threshold, a change is made or the run ends.
    NotableSteps,
    /// `sample`, at each output time.
    EveryOutput,
    /// `begin_step` and `end_step`, for every step.
    EveryStep,
}

/// What an observer sees of a run.
pub struct View<'a, 'm> {
    /// The last step.
    pub segment: &'a Segment,
    pub system: &'a mut System<'m>,
    /// The constants that hold in this step.
    pub constants: &'a [f64],
    /// The rows of the result so far. An observer may add rows of its own, in the order of time.
    pub rows: &'a mut Rows,
    pub warnings: &'a mut Vec<Diagnostic>,
    /// The output times that are still to come.
    pub times: &'a [f64],
    /// The time at which the run ends. The last step may reach beyond it.
    pub horizon: f64,
    /// The time of the next change that is known, which no step passes.
    pub next_change: f64,
}

impl View<'_, '_> {
    pub fn ends_at_change(&self) -> bool {
        self.segment.t1 == self.next_change
    }
}

/// Something that watches a run. Each call does nothing unless the observer says otherwise.
pub trait Observer {
    /// It is asked once, before the run starts.
    fn needs(&self) -> Needs;

    /// The segment holds the initial state.
    fn start(&mut self, _run: &mut View) {}

    fn begin_step(&mut self, _run: &mut View) {}

    /// The state at the output time `t` is about to become a row.
    fn sample(&mut self, _run: &mut View, _t: f64, _state: &[f64]) {}

    fn end_step(&mut self, _run: &mut View) {}

    /// No more rows will be added under the present constants.
    fn close_rows(&mut self, _run: &mut View) {}

    /// A change has been made. The segment and the constants are those after it.
    fn after_change(&mut self, _run: &mut View) {}

    /// The run has ended in `state` at the horizon.
    fn finish(&mut self, _run: &mut View, _state: &[f64]) {}
}
