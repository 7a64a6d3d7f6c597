//! The adaptive stepper. It takes each step by a kernel if it can (`kernel_steps`), and otherwise
//! by the interpreter under error control (`error_control`). It then checks the step for what error
//! control cannot see (`crossings`).
//!
//! The horizon plays no part in choosing a step, so a longer run repeats a shorter one exactly.

mod crossings;
mod error_control;
mod kernel_steps;
pub mod step_size;
pub mod stiffness;
mod work_budget;

use super::stepper::{Outputs, Stepper};
use crate::base::diagnostic::Result;
use crate::solvers::equations::System;
use crate::solvers::segment::Segment;
use crossings::Crossings;
pub use error_control::AdaptiveOptions;
use error_control::ErrorControl;
use kernel_steps::run_kernel;
pub use kernel_steps::{PairedRun, run_kernel_for_pair};

pub struct Adaptive<'m> {
    control: ErrorControl<'m>,
    crossings: Crossings,
}

impl<'m> Adaptive<'m> {
    pub fn new(system: &System, options: AdaptiveOptions<'m>) -> Self {
        Self {
            control: ErrorControl::new(system, options),
            crossings: Crossings::default(),
        }
    }

    /// This run as one of the two that [`run_kernel_for_pair`] takes.
    pub fn paired<'a>(
        &'a mut self,
        system: &'a mut System<'m>,
        stop: f64,
        times: &'a [f64],
    ) -> PairedRun<'a, 'm> {
        PairedRun {
            control: &mut self.control,
            system,
            stop,
            times,
        }
    }

    /// Completes a step that [`run_kernel_for_pair`] has left to show.
    pub fn check_crossings(&mut self, system: &mut System) -> Result<()> {
        self.crossings.check(&mut self.control, system)
    }
}

impl Stepper for Adaptive<'_> {
    fn restart(&mut self, system: &mut System, t: f64, y: &[f64]) -> Result<()> {
        self.control.restart(system, t, y)
    }

    fn step(&mut self, system: &mut System, stop: f64, outputs: &mut Outputs) -> Result<()> {
        let has_step = run_kernel(&mut self.control, system, stop, outputs);
        if !has_step {
            self.control.step(system, stop)?;
        }
        self.check_crossings(system)?;

        // A kernel may have written rows within a step that has now been taken back.
        let step_end = self.control.segment.t1;
        while outputs.written > 0 && outputs.times[outputs.written - 1] > step_end {
            outputs.written -= 1;
        }
        Ok(())
    }

    fn segment(&self) -> &Segment {
        &self.control.segment
    }
}
