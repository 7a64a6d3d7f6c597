//! Paired runs: two sets of values in, and two solutions out. A step of a small model is a chain of
//! operations that each wait for the last, so a second run in the other SIMD lane comes nearly
//! free. Without a kernel, or with triggers or delays, the two are simply run in turn.

use super::driver::{Driver, Trajectory};
use super::observer::Observer;
use super::observers::Summary;
use super::plan::Plan;
use super::problem::Problem;
use super::run::{joined, run, solution};
use super::solution::Solution;
use super::steppers::{Adaptive, Outputs, PairedRun, Stepper, adaptive_for, run_kernel_for_pair};
use crate::base::diagnostic::Result;
use crate::language::Values;

/// What [`super::run()`] gives for each, bit for bit. The method must be an adaptive one. A run
/// whose values could not be made has that error as its result.
pub fn run_pair<'m>(
    plan: &Plan<'m>,
    values: [Result<Values<'m>>; 2],
    observers: [&mut [&mut dyn Observer]; 2],
) -> [Result<Solution>; 2] {
    let [first_values, second_values] = values;
    let [first_observers, second_observers] = observers;
    if !plan.model.triggers().is_empty() || plan.model.delays().is_some() {
        return [
            first_values.and_then(|values| run(plan, values, first_observers)),
            second_values.and_then(|values| run(plan, values, second_observers)),
        ];
    }
    let mut first_summary = Summary::new(plan);
    let mut second_summary = Summary::new(plan);

    let first_observers = joined(&mut first_summary, first_observers);
    let second_observers = joined(&mut second_summary, second_observers);
    let mut first = Run::start(plan, first_values, first_observers);
    let mut second = Run::start(plan, second_values, second_observers);
    step_together(&mut first, &mut second);

    let first = first.and_then(Run::finish);
    let second = second.and_then(Run::finish);
    [
        first.map(|trajectory| solution(trajectory, first_summary)),
        second.map(|trajectory| solution(trajectory, second_summary)),
    ]
}

/// Steps both runs until one ends or fails, or the kernel can take them no further.
fn step_together(first: &mut Result<Run>, second: &mut Result<Run>) {
    while let Ok(first_run) = first
        && let Ok(second_run) = second
        && !first_run.driver.is_over()
        && !second_run.driver.is_over()
    {
        let Some(has_step_to_show) = run_kernel_for_pair(first_run.paired(), second_run.paired())
        else {
            return;
        };
        let first_outcome = first_run.take_over(has_step_to_show);
        let second_outcome = second_run.take_over(has_step_to_show);
        if let Err(error) = first_outcome {
            *first = Err(error);
        }
        if let Err(error) = second_outcome {
            *second = Err(error);
        }
    }
}

/// One of the two.
struct Run<'m, 'o> {
    driver: Driver<'m, 'o>,
    stepper: Adaptive<'m>,
}

impl<'m, 'o> Run<'m, 'o> {
    fn start(
        plan: &Plan<'m>,
        values: Result<Values<'m>>,
        observers: Vec<&'o mut dyn Observer>,
    ) -> Result<Self> {
        let mut problem = Problem::new(plan, values?)?;
        let mut stepper = adaptive_for(plan, &mut problem)?;
        let driver = Driver::start(plan, problem, &mut stepper, observers)?;
        Ok(Self { driver, stepper })
    }

    fn paired(&mut self) -> PairedRun<'_, 'm> {
        let stop = self.driver.next_change();
        let times = self.driver.times_to_show();
        self.stepper.paired(&mut self.driver.system, stop, times)
    }

    /// Goes on from where the kernel handed back. If it has no step to show, one of the two has met
    /// a step that is not the kernel's to take, and each takes its next by itself.
    fn take_over(&mut self, has_step_to_show: bool) -> Result<()> {
        let stop = self.driver.next_change();
        let system = &mut self.driver.system;
        if has_step_to_show {
            self.stepper.check_crossings(system)?;
        } else {
            self.stepper
                .step(system, stop, &mut Outputs::every_step())?;
        }
        self.driver.take_in_step(&mut self.stepper)
    }

    fn finish(mut self) -> Result<Trajectory> {
        self.driver.finish(&mut self.stepper)
    }
}
