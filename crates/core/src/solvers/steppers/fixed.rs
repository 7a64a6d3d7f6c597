//! A stepper that takes fixed steps of a Runge–Kutta method on the grid start + k h, as a textbook
//! does. A timed change splits the step that it falls in, and so does a breakpoint of the delays.

use super::explicit::{Explicit, Start};
use super::stepper::{Outputs, Stepper};
use super::tableau::Tableau;
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;
use crate::solvers::equations::System;
use crate::solvers::plan::Plan;
use crate::solvers::segment::Segment;

/// Times that differ by less than this share of a step are the same: 3 × 0.1 is not quite 0.3, and
/// a sliver of a step between them is not wanted.
const SAME_TIME: f64 = 1e-9;

/// A step shorter than this share of the time would lose most of its digits when added to it.
const SHORTEST_STEP: f64 = 1e-12;

/// The operations for each compartment in a stage, besides the rates.
const STAGE_COST: usize = 8;

pub struct Fixed {
    tableau: &'static Tableau,
    start: f64,
    horizon: f64,
    h: f64,
    /// The grid points passed so far.
    passed: f64,
    segment: Segment,
    /// The slope at the start of the step.
    f0: Vec<f64>,
    /// Room for the slope at its end.
    f1: Vec<f64>,
    explicit: Explicit,
}

impl Fixed {
    /// Refuses a step so short that the run would pass the limits.
    pub fn new(plan: &Plan, system: &System, tableau: &'static Tableau) -> Result<Self> {
        let size = system.size();
        let start = plan.start();
        let horizon = plan.horizon();
        let h = plan.options.fixed_step();

        let step_cost = tableau.weights.len() * (system.cost + STAGE_COST * size);
        let most_steps = (limits::FIXED_STEPS as f64).min(limits::WORK / step_cost as f64);
        let shortest = SHORTEST_STEP * start.abs().max(horizon.abs());
        if (horizon - start) / h > most_steps || h < shortest {
            return Err(Code::StepTooShort
                .beyond(most_steps as usize)
                .number("step", h));
        }
        Ok(Self {
            tableau,
            start,
            horizon,
            h,
            passed: 0.0,
            segment: Segment::new(size),
            f0: vec![0.0; size],
            f1: vec![0.0; size],
            explicit: Explicit::new(size),
        })
    }

    /// Keeps the last step for any delays to read. It is interpolated by a cubic, so no method has
    /// an order above 4 with delays.
    fn record(&mut self, system: &mut System) {
        if system.history.get().is_none() {
            return;
        }
        system.rates(self.segment.t1, &self.segment.y1, &mut self.f1);
        if let Some(history) = system.history.get_mut() {
            history.record_cubic(&self.segment, &self.f0, &self.f1);
        }
    }
}

impl Stepper for Fixed {
    fn restart(&mut self, system: &mut System, t: f64, y: &[f64]) -> Result<()> {
        // An event may have ended the last step short of its grid point.
        if self.passed > 0.0 && t < self.start + (self.passed - SAME_TIME) * self.h {
            self.passed -= 1.0;
        }
        self.segment.place(t, y);
        system.restart(t, y)?;
        system.checked_rates(t, y, &mut self.f0)
    }

    fn step(&mut self, system: &mut System, stop: f64, _outputs: &mut Outputs) -> Result<()> {
        let segment = &mut self.segment;
        segment.advance();

        let grid_point = self.start + (self.passed + 1.0) * self.h;
        let mut stop = stop.min(self.horizon);
        system.pass_breakpoints(segment.t0, &segment.y0);
        if let Some(history) = system.history.get() {
            stop = stop.min(history.breakpoints.next());
        }
        let slack = SAME_TIME * self.h;
        segment.t1 = if grid_point < stop - slack {
            grid_point
        } else {
            stop
        };
        if grid_point <= stop + slack {
            self.passed += 1.0;
        }

        system.checked_rates(segment.t0, &segment.y0, &mut self.f0)?;
        if let Some(history) = system.history.get_mut() {
            history.begin_attempt(segment, &self.f0)?;
        }
        let start = Start {
            t: segment.t0,
            state: &segment.y0,
            slope: &self.f0,
        };
        self.explicit
            .step(system, self.tableau, &start, segment.t1, &mut segment.y1);
        system.stats.steps += 1;

        if let Some(fault) = system.fault {
            return Err(system.report(fault.cause, fault.compartment, segment.t1));
        }
        if let Some(compartment) = segment.y1.iter().position(|y| !y.is_finite()) {
            return Err(system.report(Code::BlowUp, compartment, segment.t1));
        }
        self.record(system);
        Ok(())
    }

    fn segment(&self) -> &Segment {
        &self.segment
    }

    /// Off the grid, a shorter step of the same method is taken to one side. The run itself stays
    /// on its grid.
    fn sample(&mut self, system: &mut System, t: f64, y: &mut [f64]) {
        let segment = &self.segment;
        let theta = segment.theta(t);
        if theta < SAME_TIME {
            y.copy_from_slice(&segment.y0);
        } else if theta > 1.0 - SAME_TIME {
            y.copy_from_slice(&segment.y1);
        } else {
            let start = Start {
                t: segment.t0,
                state: &segment.y0,
                slope: &self.f0,
            };
            self.explicit.step(system, self.tableau, &start, t, y);
        }
    }
}
