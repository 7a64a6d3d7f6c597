//! Error control: from the end of the last step, it tries steps until one is within the tolerance,
//! and leaves that in its segment. If none is, the error names the cause.
//! See Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, §II.4.

use super::step_size::{self, FULL_STEP};
use super::stiffness::{SAFE_EXPLICIT_STEP, STIFF_STEP, SchemeChoice};
use super::work_budget::WorkBudget;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::linalg::largest;
use crate::solvers::equations::{Extinction, System};
use crate::solvers::kernel::Scheme;
use crate::solvers::segment::Segment;
use crate::solvers::steppers::explicit::Explicit;
use crate::solvers::steppers::rosenbrock::Rosenbrock;
use crate::solvers::steppers::tolerance::{ROUNDING, Tolerance};

/// Rejections in a row after which the tolerance stops following a vanishing strain.
const STRICT_ATTEMPTS: u32 = 12;

/// The stages of a step stray about this many times as far as its result does.
const STAGE_NOISE: f64 = 100.0;

/// The first step is this share of the time in which the state changes by its own size, and of one
/// unit of time. Error control corrects a poor guess at once.
const FIRST_STEP_SHARE: f64 = 0.01;

/// The first step is at least this share of the time, so that it moves the clock, and at least this
/// long.
const SHORTEST_FIRST_SHARE: f64 = 1e-10;
const SHORTEST_FIRST_STEP: f64 = 1e-200;

/// A step of this share of the time, or of this length, cannot be shortened further.
const SHORTEST_SHARE: f64 = 4.0 * f64::EPSILON;
const SHORTEST_STEP: f64 = 1e-250;

/// The longest step when none is given. Sums of a few of them do not overflow.
const LONGEST_STEP: f64 = f64::MAX / 4.0;

/// How often one step is shortened for a feature of the forcing.
const MOST_SHORTENINGS: usize = 49;

/// A step that reads itself has settled once a pass moves it by this share of the tolerance.
const SETTLED: f64 = 0.1;

/// If it has not after so many passes, it counts as having this error, which about halves it.
const MOST_PASSES: usize = 8;
const UNSETTLED_ERROR: f64 = 20.0;

/// One that took more than half of them counts as having this error, so the next is no longer.
const SLOWLY_SETTLED_ERROR: f64 = 0.6;

/// A solution that would grow this many times over in the time so far is blowing up.
const BLOW_UP_GROWTH: f64 = 1e8;

/// The evaluations of the rates in an explicit step, and its other operations for each compartment.
pub const EXPLICIT_EVALUATIONS: usize = 6;
const EXPLICIT_COST_PER_COMPARTMENT: usize = 40;

/// The evaluations of the rates in an implicit step.
pub const IMPLICIT_EVALUATIONS: usize = 9;

pub struct AdaptiveOptions<'m> {
    /// The scheme to keep to, or `None` to choose by the stiffness as the run goes.
    pub scheme: Option<Scheme>,
    pub tolerance: Tolerance<'m>,
    /// The end of the run, which may be infinite.
    pub horizon: f64,
    pub longest_step: Option<f64>,
    pub most_steps: usize,
}

pub struct ErrorControl<'m> {
    pub tolerance: Tolerance<'m>,
    pub longest_step: f64,
    pub segment: Segment,
    /// The slope at the end of the segment.
    pub f1: Vec<f64>,
    /// The length of the next step to try.
    pub next_step: f64,
    /// Whether the last step ended just before a switch in time flips.
    pub is_before_switch: bool,
    pub choice: SchemeChoice,
    pub budget: WorkBudget,
    /// The operations of linear algebra in an implicit step, once one has been taken.
    pub algebra_cost: Option<usize>,
    horizon: f64,
    /// The slope at the start of the segment.
    f0: Vec<f64>,
    error: Vec<f64>,
    error_scale: Vec<f64>,
    explicit: Explicit,
    /// Made when first needed, since its matrix is large.
    implicit: Option<Rosenbrock>,
}

/// The largest error of an attempt in units of the tolerance, and the compartment that has it.
struct WorstError {
    size: f64,
    compartment: usize,
}

impl<'m> ErrorControl<'m> {
    pub fn new(system: &System, options: AdaptiveOptions<'m>) -> Self {
        let size = system.size();
        let choice = match options.scheme {
            Some(scheme) => SchemeChoice::fixed(scheme),
            None if system.has_jacobian() => SchemeChoice::automatic(size),
            None => SchemeChoice::fixed(Scheme::Explicit),
        };
        Self {
            tolerance: options.tolerance,
            longest_step: options.longest_step.unwrap_or(LONGEST_STEP),
            segment: Segment::new(size),
            f1: vec![0.0; size],
            next_step: 0.0,
            is_before_switch: false,
            choice,
            budget: WorkBudget::new(system.model.time.start, options.most_steps),
            algebra_cost: None,
            horizon: options.horizon,
            f0: vec![0.0; size],
            error: vec![0.0; size],
            error_scale: vec![0.0; size],
            explicit: Explicit::new(size),
            implicit: None,
        }
    }

    pub fn restart(&mut self, system: &mut System, t: f64, y: &[f64]) -> Result<()> {
        system.noise = STAGE_NOISE * self.tolerance.absolute + ROUNDING * largest(y);
        self.segment.place(t, y);
        self.is_before_switch = false;
        system.restart(t, y)?;
        self.update_end_slope(system)?;
        self.next_step = self.first_step();
        Ok(())
    }

    /// Evaluates `f1` anew, after the end of the segment or the equations have been changed.
    pub fn update_end_slope(&mut self, system: &mut System) -> Result<()> {
        let outcome = system.checked_rates(self.segment.t1, &self.segment.y1, &mut self.f1);
        // No step follows one that has passed the horizon, so a fault there is none of the run's.
        if self.segment.t1 > self.horizon {
            return Ok(());
        }
        outcome
    }

    fn first_step(&mut self) -> f64 {
        let y = &self.segment.y1;
        self.tolerance.write_scale(y, y, &mut self.error_scale);
        let norm = |values: &[f64]| {
            let scaled = values.iter().zip(&self.error_scale);
            scaled.fold(0.0_f64, |most, (x, scale)| most.max(x.abs() / scale))
        };
        let guess = FIRST_STEP_SHARE * norm(y).max(1.0) / norm(&self.f1);
        guess
            .min(FIRST_STEP_SHARE)
            .max(SHORTEST_FIRST_SHARE * self.segment.t1.abs())
            .max(SHORTEST_FIRST_STEP)
    }

    /// Takes one step that is within the tolerance, and ends at `stop` or before it.
    pub fn step(&mut self, system: &mut System, mut stop: f64) -> Result<()> {
        if system.pass_breakpoints(self.segment.t1, &self.segment.y1) {
            self.update_end_slope(system)?;
        }
        self.segment.advance();
        let t0 = self.segment.t0;
        if let Some(history) = system.history.get() {
            stop = stop.min(history.farthest_end(t0));
        }
        if self.is_before_switch {
            // Cross the switch in a step one rounding error long, with no change of state.
            self.is_before_switch = false;
            self.segment.t1 = t0.next_up();
            self.segment.hold_still();
            system.cross_switch(self.segment.t1);
            return self.update_end_slope(system);
        }

        std::mem::swap(&mut self.f0, &mut self.f1);
        if self.choice.scheme == Scheme::Implicit {
            system.linearise(t0, &self.segment.y0);
        }
        let mut rejections = 0;
        loop {
            self.spend_attempt(system)?;
            self.segment.t1 = self.aim(system, stop);
            let h = self.segment.length();
            if h == 0.0 {
                self.segment.hold_still();
                return Ok(());
            }

            let error = self.attempt_with_delays(system, rejections)?;
            let mut factor = step_size::factor(error.size);
            if rejections > 0 {
                factor = factor.min(1.0);
            }
            if error.size <= 1.0 {
                self.accept(system, factor);
                return Ok(());
            }

            system.stats.rejected += 1;
            rejections += 1;
            if system.fault.is_some() && t0 < self.horizon && self.horizon < self.segment.t1 {
                // The equations need not be defined beyond the horizon.
                stop = self.horizon;
            } else if h > SHORTEST_SHARE * t0.abs() && h > SHORTEST_STEP {
                self.next_step = h * factor;
            } else {
                return Err(self.explain_failure(system, error.compartment));
            }
        }
    }

    /// Counts an attempt against the budget, and refuses a run that will not end within it.
    fn spend_attempt(&mut self, system: &System) -> Result<()> {
        let t = self.segment.t0;
        self.budget.spend(1, self.cost(system, self.choice.scheme));
        let Some(limit) = self.budget.review(t, self.horizon) else {
            return Ok(());
        };
        let too_many = Code::TooManySteps.beyond(limit).number("time", t);
        Err(system.chatter(t).unwrap_or(too_many))
    }

    /// Where the next step ends, once `stop` and the forcing have had their say.
    fn aim(&mut self, system: &mut System, stop: f64) -> f64 {
        let t0 = self.segment.t0;
        let length = self.next_step.min(self.longest_step);
        let mut t1 = (t0 + length).max(t0.next_up()).min(stop);
        let before_switch = system.before_switch(t0, t1);
        t1 = before_switch.unwrap_or(t1);

        // The time that is found may lie on the far side of a pulse, so the shorter step is
        // searched again.
        for _ in 0..MOST_SHORTENINGS {
            let forcing = system.forcing.as_mut();
            match forcing.and_then(|forcing| forcing.unsampled(t0, t1)) {
                Some(earlier) => t1 = earlier,
                None => break,
            }
        }
        self.is_before_switch = before_switch == Some(t1);
        t1
    }

    /// Makes an attempt, and keeps it for any delays to read. A step that is longer than a lag reads
    /// its own dense output, so it is repeated until that settles (Shampine and Thompson 2001).
    fn attempt_with_delays(&mut self, system: &mut System, rejections: u32) -> Result<WorstError> {
        let Some(history) = system.history.get_mut() else {
            return Ok(self.attempt(system, rejections));
        };
        let reads_itself = history.begin_attempt(&self.segment, &self.f0)?;

        let mut passes = 0;
        let mut last_distance = f64::INFINITY;
        loop {
            let mut error = self.attempt(system, rejections);
            passes += 1;
            let mut distance = 0.0;
            if let Some(history) = system.history.get_mut() {
                if reads_itself {
                    distance = history.distance_from_guess(&self.segment, &self.error_scale);
                }
                history.record(&self.segment);
            }

            if distance <= SETTLED || !error.size.is_finite() {
                if passes > MOST_PASSES / 2 {
                    error.size = error.size.max(SLOWLY_SETTLED_ERROR);
                }
                return Ok(error);
            }
            if passes == MOST_PASSES || distance > last_distance {
                error.size = error.size.max(UNSETTLED_ERROR);
                return Ok(error);
            }
            last_distance = distance;
            self.spend_attempt(system)?;
        }
    }

    /// Fills the segment by the present scheme, after so many rejections in a row.
    fn attempt(&mut self, system: &mut System, rejections: u32) -> WorstError {
        let size = self.f0.len();
        let segment = &mut self.segment;
        let write_scale = |y0: &[f64], y1: &[f64], error_scale: &mut [f64]| {
            self.tolerance.write_scale(y0, y1, error_scale);
            if rejections < STRICT_ATTEMPTS {
                self.tolerance.follow_strains(y0, y1, error_scale);
            }
        };

        system.fault = None;
        match self.choice.scheme {
            Scheme::Explicit => {
                self.explicit.dormand_prince(
                    system,
                    segment,
                    &self.f0,
                    &mut self.f1,
                    &mut self.error,
                );
            }
            Scheme::Implicit => {
                let implicit = self.implicit.get_or_insert_with(|| Rosenbrock::new(size));
                write_scale(&segment.y0, &segment.y0, &mut self.error_scale);
                implicit.step(
                    system,
                    segment,
                    &self.f0,
                    &self.error_scale,
                    &mut self.error,
                );
                system.rates(segment.t1, &segment.y1, &mut self.f1);

                // A kernel does not count its operations. Where there may be one, the first count
                // stands, so that the run is the same with or without it.
                if self.algebra_cost.is_none() || !Scheme::Implicit.is_compiled_for(system.model) {
                    self.algebra_cost = Some(implicit.algebra_cost());
                }
            }
        }
        write_scale(&segment.y0, &segment.y1, &mut self.error_scale);
        self.worst_error()
    }

    fn worst_error(&self) -> WorstError {
        let mut worst = WorstError {
            size: 0.0,
            compartment: 0,
        };
        for compartment in 0..self.error.len() {
            let size = self.error[compartment].abs() * (1.0 / self.error_scale[compartment]);
            if !(size + self.f1[compartment] + self.segment.y1[compartment]).is_finite() {
                return WorstError {
                    size: f64::INFINITY,
                    compartment,
                };
            }
            if size > worst.size {
                worst = WorstError { size, compartment };
            }
        }
        worst
    }

    /// Keeps the segment, and makes the next step `factor` times as long.
    fn accept(&mut self, system: &mut System, factor: f64) {
        let segment = &mut self.segment;
        let h = segment.length();
        // A step that was cut short says nothing against the longer one.
        let was_cut_short = h < FULL_STEP * self.next_step;
        self.next_step = if was_cut_short && factor > 1.0 {
            self.next_step.max(h * factor)
        } else {
            h * factor
        };

        if let Some(compartment) = self.tolerance.flush_extinct(&segment.y0, &mut segment.y1) {
            segment.is_monotonic = false;
            system.extinction = Some(Extinction {
                compartment,
                time: segment.t1,
            });
            system.rates(segment.t1, &segment.y1, &mut self.f1);
        }

        system.stats.steps += 1;
        if self.choice.scheme == Scheme::Implicit {
            system.stats.stiff_steps += 1;
        }
        self.test_stiffness(system);
    }

    /// Why no step, however short, is within the tolerance. `culprit` had the largest error.
    fn explain_failure(&self, system: &System, culprit: usize) -> Diagnostic {
        let t = self.segment.t0;
        if let Some(fault) = system.fault {
            return system.report(fault.cause, fault.compartment, t);
        }
        let growth = largest(&self.f0) * t.abs();
        let is_bounded = growth < BLOW_UP_GROWTH * (1.0 + largest(&self.segment.y0));
        match system.chatter(t) {
            Some(chatter) if is_bounded => chatter,
            _ => system.report(Code::BlowUp, culprit, t),
        }
    }

    /// The operations in one attempt of a scheme.
    pub fn cost(&self, system: &System, scheme: Scheme) -> usize {
        let explicit =
            EXPLICIT_EVALUATIONS * system.cost + EXPLICIT_COST_PER_COMPARTMENT * system.size();
        match scheme {
            Scheme::Explicit => explicit,
            Scheme::Implicit => 2 * explicit + self.algebra_cost.unwrap_or(0),
        }
    }

    /// If a test is due, asks whether the other scheme would have been cheaper for the last step.
    pub fn test_stiffness(&mut self, system: &mut System) {
        if !self.choice.is_automatic || !self.budget.is_due(self.choice.test_period()) {
            return;
        }
        let explicit_cost = self.cost(system, Scheme::Explicit) as f64;
        let implicit_cost = self.cost(system, Scheme::Implicit) as f64;
        let is_other_cheaper = if self.choice.scheme == Scheme::Implicit
            && let Some(implicit) = &mut self.implicit
        {
            system.linearise(self.segment.t1, &self.segment.y1);
            let stiffness = self.next_step * implicit.dominant_rate(system);
            stiffness < SAFE_EXPLICIT_STEP * implicit_cost / explicit_cost
        } else {
            self.explicit
                .is_stiff(&self.segment, &self.error_scale, STIFF_STEP)
        };
        self.choice.record(is_other_cheaper);
    }
}
