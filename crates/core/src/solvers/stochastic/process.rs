//! The state of one random path, with what both ways of advancing it need: the rates of the events,
//! bounds on them over a stretch of time, random draws, and the record of peaks and extinction.

use super::events::Events;
use super::path_triggers::PathTriggers;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Interval, Machine};
use crate::base::limits;
use crate::language::Values;
use crate::solvers::solution::Peak;
use rand_core::RngCore;
use rand_distr::{Distribution, Exp1};
use rand_pcg::Pcg32;

/// A rate out of an empty compartment is taken for rounding up to this size.
const NEGLIGIBLE_RATE: f64 = 1e-9;
/// A rate from this size on counts as infinite. Sums of smaller ones cannot overflow.
const INFINITE_RATE: f64 = 1e30;
/// A difference such as N - I can come out below zero by rounding. A rate may do so by this much
/// for each individual.
const RATE_ROUNDING: f64 = 1e-11;
/// The individuals added in that allowance, so that it does not vanish with the population.
const RATE_ROUNDING_FLOOR: f64 = 100.0;

/// The operations allowed in one path. A study draws many, so it is less than for other runs.
const MOST_WORK: f64 = 0.1 * limits::WORK;
/// Bounding the rates by interval arithmetic is counted as this many evaluations of them.
const EVALUATIONS_PER_BOUND: usize = 8;

/// 2⁶⁴ divided by the golden ratio. Multiplying by it sends neighbouring seeds far apart.
const SEED_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
/// A path's generator is seeded with two 64-bit numbers, which take four 32-bit draws.
const DRAWS_PER_STREAM: u64 = 4;

/// A stretch of time that begins now.
pub struct Stretch {
    pub length: f64,
    /// The total rate does not exceed this within it. It is NaN if no rate depends on time.
    pub rate_bound: f64,
}

pub struct Process<'e, 'm> {
    pub events: &'e Events<'m>,
    pub values: Values<'m>,
    pub time: f64,
    pub state: Vec<f64>,
    /// The rate of each event, as last evaluated.
    pub rates: Vec<f64>,
    pub random: Pcg32,
    /// The time of the next event, if it is drawn and lies beyond the last stop. Keeping it makes a
    /// path independent of the times at which it is looked at.
    pub next_event_time: Option<f64>,
    pub triggers: Option<PathTriggers<'m>>,

    pub peaks: Vec<Peak>,
    /// How often each event has happened.
    pub occurrences: Vec<f64>,
    /// When the infected compartments last became empty, if they are empty now.
    pub extinction_time: Option<f64>,
    pub single_events: usize,
    pub leaps: usize,
    /// The work so far, counted in evaluations of the rates.
    pub evaluations: usize,

    machine: Machine<'e, f64>,
    /// It is there only if some rate depends on time.
    interval_machine: Option<Machine<'e, Interval>>,
}

/// The generator for one `stream` of a seed. Neighbouring seeds and streams would give PCG related
/// states, so they only choose a place in another generator's output.
fn generator(seed: u64, stream: u64) -> Pcg32 {
    let mut mixer = Pcg32::new(seed.wrapping_mul(SEED_MULTIPLIER), 0);
    mixer.advance(DRAWS_PER_STREAM * stream);
    Pcg32::new(mixer.next_u64(), mixer.next_u64())
}

impl<'e, 'm> Process<'e, 'm> {
    /// Each `stream` of a seed is an independent path.
    pub fn new(events: &'e Events<'m>, values: Values<'m>, seed: u64, stream: u64) -> Result<Self> {
        let state = values.constants[..events.model.size()].to_vec();
        let mut process = Self {
            events,
            time: events.model.time.start,
            rates: vec![0.0; events.list.len()],
            random: generator(seed, stream),
            next_event_time: None,
            triggers: PathTriggers::new(events.model, &values),
            peaks: vec![Peak::NONE; state.len()],
            occurrences: vec![0.0; events.list.len()],
            extinction_time: None,
            single_events: 0,
            leaps: 0,
            evaluations: 0,
            machine: Machine::new(&events.rates, &values.constants),
            interval_machine: events
                .reads_time
                .then(|| Machine::new(&events.rates, &values.constants)),
            state,
            values,
        };
        process.start()?;
        Ok(process)
    }

    /// Gives the rates the constants that hold after a change.
    pub fn update_constants(&mut self) {
        self.machine.set_constants(&self.values.constants);
        if let Some(machine) = &mut self.interval_machine {
            machine.set_constants(&self.values.constants);
        }
    }

    /// Brings the totals, the peaks and the time of extinction up to date.
    pub fn record_state(&mut self) {
        self.events.update_totals(&mut self.state);
        for compartment in 0..self.state.len() {
            self.record_peak(compartment);
        }
        self.record_extinction();
    }

    pub fn record_peak(&mut self, compartment: usize) {
        let height = self.state[compartment];
        if height > self.peaks[compartment].height {
            self.peaks[compartment] = Peak {
                height,
                time: self.time,
            };
        }
    }

    pub fn record_extinction(&mut self) {
        let infected = &self.events.structure.infected;
        if infected.iter().any(|&i| self.state[i] != 0.0) {
            self.extinction_time = None;
        } else if self.extinction_time.is_none() {
            self.extinction_time = Some(self.time);
        }
    }

    pub fn steps(&self) -> usize {
        self.single_events + self.leaps
    }

    /// Counts work, and refuses the path once there is too much.
    pub fn count_evaluations(&mut self, evaluations: usize) -> Result<()> {
        self.evaluations += evaluations;
        if self.events.work(self.evaluations) > MOST_WORK {
            let error = Code::TooManyEvents.beyond(self.steps());
            return Err(error.number("time", self.time));
        }
        Ok(())
    }

    /// A uniform draw from [0, 1), with as many random bits as an `f64` holds.
    pub fn uniform(&mut self) -> f64 {
        let bits = self.random.next_u64() >> (u64::BITS - f64::MANTISSA_DIGITS);
        bits as f64 / (1_u64 << f64::MANTISSA_DIGITS) as f64
    }

    /// An exponential draw: the time until an event that happens at `rate`.
    pub fn waiting_time(&mut self, rate: f64) -> f64 {
        let standard: f64 = Exp1.sample(&mut self.random);
        // A sum of no rates is -0, which would put the event at minus infinity.
        if rate == 0.0 {
            return f64::INFINITY;
        }
        standard / rate
    }

    /// The event on which `point` falls when the rates of those that are `included` are laid end to
    /// end. There is none if it falls beyond them.
    pub fn event_at(&self, mut point: f64, included: impl Fn(usize) -> bool) -> Option<usize> {
        for (event, rate) in self.rates.iter().enumerate() {
            if included(event) {
                point -= rate;
                if point < 0.0 {
                    return Some(event);
                }
            }
        }
        None
    }

    /// Writes the rates at `time` to `self.rates`, and gives their sum. They are those of the
    /// present state, or of a `predicted` one, which may overshoot without that being an error.
    ///
    /// Nobody leaves an empty compartment, so an arrow's rate there counts as zero, as does 0/0.
    pub fn evaluate_rates(&mut self, time: f64, predicted: Option<&[f64]>) -> Result<f64> {
        self.count_evaluations(1)?;
        let events = self.events;
        let is_predicted = predicted.is_some();
        let state = predicted.unwrap_or(&self.state);
        self.machine.run(time, state);

        let mut total = 0.0;
        let outputs = self.machine.outputs().zip(&events.list);
        for (stored, (mut rate, event)) in self.rates.iter_mut().zip(outputs) {
            if rate != 0.0 && event.has_empty_source(state) {
                if rate > NEGLIGIBLE_RATE && !is_predicted && events.model.arrows.is_none() {
                    return Err(events.diagnostic(Code::NotAFlow, event));
                }
                rate = rate.min(0.0);
            }

            if !(0.0..INFINITE_RATE).contains(&rate) {
                let error = |code| events.diagnostic(code, event).number("time", time);
                if rate.is_nan() || rate > 0.0 {
                    return Err(error(Code::RateNotFinite));
                }
                if !is_predicted && !is_rounding_below_zero(rate, state) {
                    return Err(error(Code::NegativeRate));
                }
                rate = 0.0;
            }

            *stored = rate;
            total += rate;
        }
        Ok(total)
    }

    /// Halves a stretch of time, from `longest`, until `accepts` the range of every rate over it.
    /// The ranges come from interval arithmetic in time, at the present state.
    pub fn bounded_stretch(
        &mut self,
        longest: f64,
        accepts: &dyn Fn(Interval, f64) -> bool,
    ) -> Result<Stretch> {
        let mut length = longest;
        loop {
            self.count_evaluations(EVALUATIONS_PER_BOUND)?;
            let Some(machine) = &mut self.interval_machine else {
                return Ok(Stretch {
                    length,
                    rate_bound: f64::NAN,
                });
            };
            let times = Interval {
                low: self.time,
                high: self.time + length,
            };
            machine.run(times, &self.state);

            let ranges = || {
                let all = machine.outputs().zip(&self.events.list);
                all.filter(|(_, event)| !event.has_empty_source(&self.state))
                    .map(|(range, _)| range)
            };
            if ranges().all(|range| accepts(range, length)) {
                let rate_bound = ranges().map(|range| range.high.max(0.0)).sum();
                return Ok(Stretch { length, rate_bound });
            }

            // Once the stretch is down to the spacing of the floats, the present rates must do.
            if self.time + 0.25 * length == self.time {
                let rate_bound = self.evaluate_rates(self.time, None)?;
                return Ok(Stretch { length, rate_bound });
            }
            length *= 0.5;
        }
    }
}

fn is_rounding_below_zero(rate: f64, state: &[f64]) -> bool {
    let population: f64 = state.iter().sum();
    rate >= -RATE_ROUNDING * (RATE_ROUNDING_FLOOR + population)
}
