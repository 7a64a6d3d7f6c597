//! The delayed values of one run. Given a time and the state, this gives the state followed by each
//! value that the equations read at an earlier time. With it an ordinary stepper solves delay
//! equations by the method of steps (Hairer, Nørsett and Wanner, Solving Ordinary Differential
//! Equations I, §II.17).
//!
//! A stepper tells it of each step, asks it how far the next may go, and passes its breakpoints.

use super::breakpoints::Breakpoints;
use super::forcing::Forcing;
use super::past::{Past, Place, unclamped_theta};
use crate::base::build::FullOnly;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::Interval;
use crate::language::Delays;
use crate::solvers::compiled::Prehistory;
use crate::solvers::segment::Segment;

/// A lag below this share of the time is lost in its rounding, and is taken for zero.
const NEGLIGIBLE_LAG: f64 = 1e-12;

/// A delayed time is kept this share of its terms away from a breakpoint, so that rounding cannot
/// put it on the other side of a jump.
const CLEARANCE: f64 = 16.0 * f64::EPSILON;

/// A step may look back over so many earlier steps. Where those were short something happened, and
/// a long step might fall around its echo.
const MOST_STEPS_SPANNED: usize = 16;

/// The last step is continued as a first guess for one up to this many times as long.
const FARTHEST_EXTRAPOLATION: f64 = 8.0;

/// The jumps and kinks of the history before the start that are located.
const MOST_EARLY_JUMPS: usize = 2000;

/// The stored steps times the compartments. Each takes 40 bytes.
const MOST_STORED_VALUES: usize = 5_000_000;

pub struct History<'m> {
    delays: &'m Delays,
    lags: Vec<f64>,
    /// For each lag, the places in [`Delays::lagged`] that have it.
    readers: Vec<Vec<usize>>,
    /// The checker refuses such a model, unless only a scenario ties a lag to what changes.
    has_changed_lag: bool,
    start: f64,
    past: Past<'m>,
    pub breakpoints: Breakpoints,
    /// The state, and then the delayed values.
    variables: Vec<f64>,
    /// How each delayed value moves, as last linearised.
    motions: Vec<Motion>,
}

/// What a delayed value follows within a step.
#[derive(Clone, Copy)]
pub enum Motion {
    /// Time, with this slope.
    Time(f64),
    /// This compartment, since its lag is zero.
    State(usize),
}

impl<'m> History<'m> {
    pub fn new(
        delays: &'m Delays,
        prehistory: &'m Prehistory,
        constants: &[f64],
        start: f64,
    ) -> Self {
        let lags = delays.lag_values(constants);
        let mut readers = vec![Vec::new(); lags.len()];
        for (place, lagged) in delays.lagged.iter().enumerate() {
            readers[lagged.lag].push(place);
        }

        let compartments = prehistory.values.output_registers().len();
        let mut history = Self {
            delays,
            breakpoints: Breakpoints::new(&lags, start),
            lags,
            readers,
            has_changed_lag: false,
            start,
            past: Past::new(prehistory, constants),
            variables: vec![0.0; compartments + delays.lagged.len()],
            motions: vec![Motion::Time(0.0); delays.lagged.len()],
        };
        if let Some(parts) = &prehistory.time_parts {
            history.add_early_jumps(Forcing::new(parts, constants));
        }
        history
    }

    fn add_early_jumps(&mut self, mut prehistory: Forcing) {
        let mut t = self.start - self.longest_lag();
        for _ in 0..MOST_EARLY_JUMPS {
            let Some(before) = prehistory.before_switch(t, self.start) else {
                return;
            };
            t = before.next_up();
            self.breakpoints.add_discontinuity(t);
        }
    }

    fn longest_lag(&self) -> f64 {
        self.lags.iter().copied().fold(0.0, f64::max)
    }

    fn is_negligible(&self, lag: f64, t: f64) -> bool {
        lag <= NEGLIGIBLE_LAG * (t.abs() + self.start.abs())
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.has_changed_lag |= self.delays.lag_values(constants) != self.lags;
    }

    /// Takes note that the run starts at `t`, or goes on there after a change.
    pub fn restart(&mut self, t: f64) -> Result<()> {
        if self.has_changed_lag {
            return Err(Code::LagChanges.at(self.delays.span).number("time", t));
        }
        self.breakpoints.add_discontinuity(t);
        self.breakpoints.pass(t);
        Ok(())
    }

    /// The latest time at which a step from `t0` may end.
    pub fn farthest_end(&self, t0: f64) -> f64 {
        let mut end = self.breakpoints.next();
        for &lag in &self.lags {
            if let Some(t) = self.past.after_steps(t0 - lag, MOST_STEPS_SPANNED) {
                end = end.min(t + lag);
            }
        }
        end.max(t0.next_up())
    }

    /// Readies the past for an attempt at `segment`, of which the start and the times are known,
    /// and says whether it will read values from within itself. Those are then guessed.
    pub fn begin_attempt(&mut self, segment: &Segment, slope: &[f64]) -> Result<bool> {
        self.past.forget_from(segment.t0);
        self.past.forget_before(segment.t0 - self.longest_lag());
        if self.past.room() > MOST_STORED_VALUES {
            let error = Code::HistoryTooLong.beyond(MOST_STORED_VALUES);
            return Err(error.number("time", segment.t0).at(self.delays.span));
        }

        let is_inside =
            |&lag: &f64| segment.t0 + lag < segment.t1 && !self.is_negligible(lag, segment.t0);
        if !self.lags.iter().any(is_inside) {
            return Ok(false);
        }

        let length = segment.length();
        let last_step = self.past.last_step();
        if !last_step.is_some_and(|last| length <= FARTHEST_EXTRAPOLATION * last.length()) {
            let tangent = self.past.record(segment);
            tangent.hold_still();
            for (y1, slope) in tangent.y1.iter_mut().zip(slope) {
                *y1 += length * slope;
            }
        }
        Ok(true)
    }

    /// How far an attempt lies from the guess that it read, in units of the tolerance.
    pub fn distance_from_guess(&self, segment: &Segment, error_scale: &[f64]) -> f64 {
        let Some(guess) = self.past.last_step() else {
            return 0.0;
        };
        let mut distance = 0.0;
        for theta in [0.5, 1.0] {
            let guess_theta = unclamped_theta(guess, segment.time(theta));
            for lagged in &self.delays.lagged {
                let i = lagged.compartment;
                let gap = segment.value(i, theta) - guess.value(i, guess_theta);
                distance = (gap.abs() / error_scale[i]).max(distance);
            }
        }
        distance
    }

    /// Keeps a step, or an attempt at one. A later one with the same start takes its place.
    pub fn record(&mut self, segment: &Segment) {
        if segment.length() > 0.0 {
            self.past.record(segment);
        }
    }

    /// Keeps a step that has no dense output of its own, as the cubic with these slopes at its ends.
    pub fn record_cubic(&mut self, segment: &Segment, first_slope: &[f64], last_slope: &[f64]) {
        let length = segment.length();
        if length == 0.0 {
            return;
        }
        let cubic = self.past.record(segment);
        for i in 0..first_slope.len() {
            let rise = segment.y1[i] - segment.y0[i];
            let a = length * first_slope[i] - rise;
            let b = rise - length * last_slope[i] - a;
            cubic.dense[i] = [a, b, 0.0];
        }
    }

    /// t - `lag`, on the side of any jump that belongs to the present step.
    fn earlier(&self, t: f64, lag: f64) -> f64 {
        let clearance = CLEARANCE * (t.abs() + lag);
        let inside = t
            .min(self.breakpoints.next() - clearance)
            .max(self.breakpoints.last + clearance);
        inside - lag
    }

    /// The state `y` at `t`, followed by the delayed values.
    pub fn variables(&mut self, t: f64, y: &[f64]) -> &[f64] {
        self.variables[..y.len()].copy_from_slice(y);
        for (&lag, readers) in self.lags.iter().zip(&self.readers) {
            let place = (!self.is_negligible(lag, t)).then(|| self.past.find(self.earlier(t, lag)));
            if let Some(place) = place {
                self.past.visit(place);
            }
            for &reader in readers {
                let compartment = self.delays.lagged[reader].compartment;
                self.variables[y.len() + reader] = match place {
                    Some(place) => self.past.value(compartment, place),
                    None => y[compartment],
                };
            }
        }
        &self.variables
    }

    /// Completes `bounds`, which begins with those on the state during `time`, with those on the
    /// delayed values.
    pub fn complete_bounds(&mut self, time: Interval, bounds: &mut [Interval]) {
        let compartments = bounds.len() - self.delays.lagged.len();
        for (reader, lagged) in self.delays.lagged.iter().enumerate() {
            let lag = self.lags[lagged.lag];
            bounds[compartments + reader] = if self.is_negligible(lag, time.low) {
                bounds[lagged.compartment]
            } else {
                let earlier = Interval {
                    low: self.earlier(time.low, lag),
                    high: self.earlier(time.high, lag),
                };
                self.past.bounds(lagged.compartment, earlier)
            };
        }
    }

    /// Finds how each delayed value moves at `t`, for [`History::motion`].
    pub fn linearise(&mut self, t: f64) {
        for (reader, lagged) in self.delays.lagged.iter().enumerate() {
            let lag = self.lags[lagged.lag];
            self.motions[reader] = if self.is_negligible(lag, t) {
                Motion::State(lagged.compartment)
            } else {
                let place = self.past.find(self.earlier(t, lag));
                Motion::Time(self.past.slope(lagged.compartment, place))
            };
        }
    }

    /// That of the delayed value at this place in [`Delays::lagged`].
    pub fn motion(&self, reader: usize) -> Motion {
        self.motions[reader]
    }

    /// A compartment whose history before the start had no finite value when it was read at `t`.
    pub fn undefined_history(&mut self, t: f64) -> Option<usize> {
        for lagged in &self.delays.lagged {
            let place = self.past.find(self.earlier(t, self.lags[lagged.lag]));
            self.past.visit(place);
            if matches!(place, Place::BeforeStart { .. })
                && !self.past.value(lagged.compartment, place).is_finite()
            {
                return Some(lagged.compartment);
            }
        }
        None
    }
}

/// The state `y` at `t`, followed by any delayed values.
#[inline(always)]
pub fn variables<'a>(history: &'a mut FullOnly<History>, t: f64, y: &'a [f64]) -> &'a [f64] {
    match history.get_mut() {
        Some(history) => history.variables(t, y),
        None => y,
    }
}
