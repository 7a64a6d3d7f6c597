//! The driver takes one run from its start to its horizon. It owns two things: the events, which
//! are the model's timed changes and triggers, and the sampling at the output times. A [`Stepper`]
//! takes the steps, and all else is left to the [`Observer`]s that the caller passes in.
//!
//! No step passes a timed change. A trigger is found in a step that has been taken, and the rest of
//! that step is dropped.

use super::equations::System;
use super::observer::{Needs, Observer, View};
use super::plan::Plan;
use super::problem::Problem;
use super::rows::Rows;
use super::segment::Segment;
use super::solution::Stats;
use super::steppers::{Outputs, Stepper};
use super::triggers::TriggerWatch;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::{SimulationEvent, Values};

/// The rows that a kernel may write before it hands back. So few stay in the processor's cache.
const KERNEL_ROWS: usize = 128;

/// What the driver itself gathers of a run.
pub struct Trajectory {
    pub rows: Rows,
    /// The state at the horizon.
    pub last: Vec<f64>,
    pub events: Vec<SimulationEvent>,
    pub stats: Stats,
    pub warnings: Vec<Diagnostic>,
}

pub struct Driver<'m, 'o> {
    pub system: System<'m>,
    values: Values<'m>,
    observers: Vec<(Needs, &'o mut dyn Observer)>,
    /// The most that any of the observers needs.
    needs: Needs,
    /// The output times that are still to come.
    times: &'m [f64],
    horizon: f64,
    /// The time of the next change that is known: a timed one, or a trigger's in the last step.
    stop: f64,
    triggers: Option<Box<TriggerWatch<'m>>>,
    rows: Rows,
    /// Room for the rows that a kernel writes.
    kernel_rows: Vec<f64>,
    /// The state at the last output time or change.
    state: Vec<f64>,
}

impl<'m, 'o> Driver<'m, 'o> {
    /// Starts a run, and takes in its initial state.
    pub fn start(
        plan: &Plan<'m>,
        problem: Problem<'m>,
        stepper: &mut dyn Stepper,
        observers: Vec<&'o mut dyn Observer>,
    ) -> Result<Self> {
        problem.values.check_repeats(plan.horizon())?;
        let has_triggers = !plan.model.triggers().is_empty();
        let size = problem.system.size();
        let observers: Vec<_> = observers
            .into_iter()
            .map(|observer| (observer.needs(), observer))
            .collect();
        let own_needs = if has_triggers {
            Needs::EveryStep
        } else {
            Needs::Events
        };
        let needs = observers
            .iter()
            .map(|&(needs, _)| needs)
            .fold(own_needs, Needs::max);
        let kernel_rows = if needs < Needs::EveryOutput && problem.system.kernel().is_some() {
            (plan.times.len() - 1).min(KERNEL_ROWS)
        } else {
            0
        };
        let mut driver = Self {
            stop: problem
                .values
                .aligned(problem.values.next_change(), plan.times),
            triggers: has_triggers
                .then(|| Box::new(TriggerWatch::new(plan, &problem.values.constants))),
            system: problem.system,
            values: problem.values,
            observers,
            needs,
            times: plan.times,
            horizon: plan.horizon(),
            rows: Rows::new(size, plan.times.len()),
            kernel_rows: vec![0.0; kernel_rows * size],
            state: problem.initial_state,
        };
        stepper.restart(&mut driver.system, plan.start(), &driver.state)?;
        driver.notify(stepper, Needs::Events, |observer, run, _| {
            observer.start(run);
        });
        driver.take_in_step(stepper)?;
        Ok(driver)
    }

    /// Goes on to the horizon.
    pub fn finish(mut self, stepper: &mut dyn Stepper) -> Result<Trajectory> {
        while !self.is_over() {
            self.step(stepper)?;
            self.take_in_step(stepper)?;
        }
        self.notify(stepper, Needs::Events, |observer, run, _| {
            observer.close_rows(run);
        });
        self.notify(stepper, Needs::Events, |observer, run, state| {
            observer.finish(run, state);
        });
        Ok(Trajectory {
            rows: self.rows,
            last: self.state,
            events: self.values.log.unwrap_or_default(),
            stats: self.system.stats,
            warnings: self.values.warnings,
        })
    }

    pub fn is_over(&self) -> bool {
        self.times.is_empty()
    }

    /// The time that no step may pass.
    pub fn next_change(&self) -> f64 {
        self.stop
    }

    /// The times at which a stepper must show its step, unless it writes their rows itself.
    pub fn times_to_show(&self) -> &'m [f64] {
        if self.needs == Needs::EveryStep {
            Outputs::EVERY_STEP
        } else {
            self.times
        }
    }

    /// Steps until there is a step to show, and keeps the rows that were written on the way.
    fn step(&mut self, stepper: &mut dyn Stepper) -> Result<()> {
        let stop = self.next_change();
        let mut outputs = Outputs {
            times: self.times_to_show(),
            rows: &mut self.kernel_rows,
            written: 0,
        };
        if let Err(error) = stepper.step(&mut self.system, stop, &mut outputs) {
            return Err(match &self.triggers {
                Some(triggers) if IS_FULL => triggers.explain(error, &self.system, &self.values),
                Some(_) | None => error,
            });
        }

        if outputs.written > 0 {
            let (passed, later) = self.times.split_at(outputs.written);
            self.rows.extend(passed, &self.kernel_rows);
            self.times = later;
        }
        Ok(())
    }

    /// Samples the stepper's last step, and makes any change at its end.
    pub fn take_in_step(&mut self, stepper: &mut dyn Stepper) -> Result<()> {
        loop {
            let trigger_time = self.search_triggers(stepper)?;
            let step_end = shown_step(stepper, &self.triggers).t1;
            let has_change = step_end == self.next_change() && step_end <= self.horizon;
            self.notify(stepper, Needs::NotableSteps, |observer, run, _| {
                observer.begin_step(run);
            });

            // An output time at the instant of a change gets the state after it.
            while let [t, later @ ..] = self.times
                && (*t < step_end || (*t == step_end && !has_change))
            {
                self.times = later;
                self.sample(stepper, *t);
            }
            if self.is_over() {
                return Ok(());
            }

            self.notify(stepper, Needs::EveryStep, |observer, run, _| {
                observer.end_step(run);
            });
            if !has_change {
                return Ok(());
            }
            self.make_change(stepper, trigger_time)?;
        }
    }

    /// Cuts the last step at the first trigger that fires in it, and gives the time of that.
    #[inline]
    fn search_triggers(&mut self, stepper: &mut dyn Stepper) -> Result<Option<f64>> {
        let Some(triggers) = self.triggers.as_mut().filter(|_| IS_FULL) else {
            return Ok(None);
        };
        let time = triggers.search(stepper, &mut self.system, &mut self.values, self.times)?;
        if time.is_some() {
            self.stop = triggers.cut.t1;
        }
        Ok(time)
    }

    fn sample(&mut self, stepper: &mut dyn Stepper, t: f64) {
        stepper.sample(&mut self.system, t, &mut self.state);
        self.notify(stepper, Needs::EveryOutput, |observer, run, state| {
            observer.sample(run, t, state);
        });
        self.rows.push(t, &self.state);
    }

    /// Makes the changes at the end of the last step, and starts the stepper afresh after them.
    fn make_change(&mut self, stepper: &mut dyn Stepper, trigger_time: Option<f64>) -> Result<()> {
        self.notify(stepper, Needs::Events, |observer, run, _| {
            observer.close_rows(run);
        });

        // The changes' own times may lie a rounding error beyond the end of the step.
        let t = self.stop;
        let next_timed = self.values.next_change();
        let due = match trigger_time {
            Some(time) if next_timed > time + self.values.rounding(time) => time,
            Some(time) => time.max(next_timed),
            None => next_timed,
        };
        let step = shown_step(stepper, &self.triggers);
        self.state.copy_from_slice(&step.y1);
        let logged = self.values.log.as_ref().map_or(0, Vec::len);
        self.values.change(due, &mut self.state)?;
        for event in self.values.logged_since(logged) {
            event.time = t;
        }

        if IS_FULL && let Some(triggers) = &mut self.triggers {
            triggers.restart(due, &self.values)?;
        }
        self.stop = self.values.aligned(self.values.next_change(), self.times);
        self.system.set_constants(&self.values.constants);
        stepper.restart(&mut self.system, t, &self.state)?;

        self.notify(stepper, Needs::Events, |observer, run, _| {
            observer.after_change(run);
        });
        Ok(())
    }

    /// Makes a call on each observer that needs at least `level`. The call is given the view of the
    /// run, and the state at the last output time or change.
    #[inline]
    fn notify(
        &mut self,
        stepper: &dyn Stepper,
        level: Needs,
        call: impl Fn(&mut dyn Observer, &mut View, &[f64]),
    ) {
        if self.needs < level {
            return;
        }
        let mut view = View {
            next_change: self.stop,
            segment: shown_step(stepper, &self.triggers),
            system: &mut self.system,
            constants: &self.values.constants,
            rows: &mut self.rows,
            warnings: &mut self.values.warnings,
            times: self.times,
            horizon: self.horizon,
        };
        for (needs, observer) in &mut self.observers {
            if *needs >= level {
                call(*observer, &mut view, &self.state);
            }
        }
    }
}

/// The stepper's last step, as far as the run follows it.
#[inline]
fn shown_step<'a>(
    stepper: &'a dyn Stepper,
    triggers: &'a Option<Box<TriggerWatch>>,
) -> &'a Segment {
    match triggers {
        Some(triggers) if IS_FULL && triggers.is_cut => &triggers.cut,
        Some(_) | None => stepper.segment(),
    }
}
