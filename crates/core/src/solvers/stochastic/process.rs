//! One path of the jump process, event by event (Gillespie 1977). Rates that depend on time are followed exactly by
//! thinning (Lewis and Shedler 1979), under a bound from interval arithmetic.

use super::events::Events;
use crate::base::diagnostic::{Code, Result, warn};
use crate::base::expr::{Interval, Machine};
use crate::base::limits;
use crate::language::Values;
use crate::solvers::solution::Peak;
use rand_core::RngCore;
use rand_distr::{Distribution, Exp1};
use rand_pcg::Pcg32;

/// The population from which leaps are allowed.
const LARGE: f64 = 20_000.0;

pub struct Process<'e, 'm> {
    pub events: &'e Events<'m>,
    pub values: Values<'m>,
    pub t: f64,
    pub y: Vec<f64>,
    /// The height and the time of each compartment's peak.
    pub peaks: Vec<Peak>,
    /// How often each event has happened.
    pub counts: Vec<f64>,
    /// The events taken one at a time, and the leaps.
    pub steps: [usize; 2],
    /// When the infected compartments last became empty, if they are.
    pub cleared: Option<f64>,
    pub random: Pcg32,
    pub rates: Vec<f64>,
    machine: Machine<'e, f64>,
    bounds: Option<Machine<'e, Interval>>,
    /// The time of the next event, once it is drawn. So a path does not depend on when it is looked at.
    due: Option<f64>,
    /// The work so far, counted in evaluations of the rates.
    pub evaluations: usize,
}

impl<'e, 'm> Process<'e, 'm> {
    /// Each `stream` of a seed is an independent path.
    pub fn new(
        events: &'e Events<'m>,
        mut values: Values<'m>,
        seed: u64,
        stream: u64,
    ) -> Result<Self> {
        let (model, y) = (events.model, values.start()?);
        for (i, &value) in y
            .iter()
            .enumerate()
            .filter(|(_, value)| (**value - value.round()).abs() > 1e-6)
        {
            let report = |code: Code| {
                code.about(model.name(i))
                    .number("value", value)
                    .at(model.symbols[i].span)
            };
            if value < 10.0 {
                return Err(report(Code::NotCounts));
            }
            warn(&mut values.warnings, report(Code::Rounded));
        }
        // Neighbouring seeds and streams would give PCG related states.
        let mut mixer = Pcg32::new(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15), 0);
        mixer.advance(4 * stream);
        let mut process = Self {
            events,
            t: model.time.start,
            peaks: vec![Peak::NONE; y.len()],
            y,
            counts: vec![0.0; events.list.len()],
            steps: [0; 2],
            cleared: None,
            random: Pcg32::new(mixer.next_u64(), mixer.next_u64()),
            rates: vec![0.0; events.list.len()],
            machine: Machine::new(&events.rates, &values.constants),
            bounds: events
                .reads_time
                .then(|| Machine::new(&events.rates, &values.constants)),
            values,
            due: None,
            evaluations: 0,
        };
        process.make_whole()?;
        Ok(process)
    }

    /// Rounds the state. Each remainder is carried to the next compartment, so a move of 30% keeps the total.
    fn make_whole(&mut self) -> Result<()> {
        let events = self.events;
        for total in events
            .totals
            .iter()
            .filter(|total| (total.sum(&self.y) - self.y[total.compartment]).abs() >= 1.0)
        {
            let warning = Code::TotalDiffers
                .about(events.model.name(total.compartment))
                .number("time", self.t);
            warn(
                &mut self.values.warnings,
                warning.text("names", &events.model.names(&total.parts).join(" + ")),
            );
        }
        events
            .totals
            .iter()
            .for_each(|total| self.y[total.compartment] = 0.0);
        let mut carried = 0.0;
        for (i, y) in self.y.iter_mut().enumerate() {
            if *y < -1e-6 {
                return Err(Code::Negative
                    .about(self.events.model.name(i))
                    .number("time", self.t));
            }
            let whole = if y.fract() == 0.0 {
                *y
            } else {
                (*y + carried).round().max(0.0)
            };
            (carried, *y) = (carried + *y - whole, whole);
        }
        self.note_all();
        Ok(())
    }

    /// Brings the totals, the peaks and the end of the outbreak up to date.
    pub fn note_all(&mut self) {
        self.events.add_up(&mut self.y);
        (0..self.y.len()).for_each(|i| self.note(i));
        self.note_clearance();
    }

    fn note(&mut self, i: usize) {
        if self.y[i] > self.peaks[i].height {
            self.peaks[i] = Peak {
                height: self.y[i],
                time: self.t,
            };
        }
    }

    fn note_clearance(&mut self) {
        let is_clear = self
            .events
            .structure
            .infected
            .iter()
            .all(|&i| self.y[i] == 0.0);
        self.cleared = self.cleared.or(Some(self.t)).filter(|_| is_clear);
    }

    pub fn uniform(&mut self) -> f64 {
        (self.random.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn waiting_time(&mut self, rate: f64) -> f64 {
        Distribution::<f64>::sample(&Exp1, &mut self.random) / rate
    }

    pub fn spend(&mut self, evaluations: usize) -> Result<()> {
        self.evaluations += evaluations;
        match self.events.work(self.evaluations) > 0.1 * limits::WORK {
            true => Err(Code::TooManyEvents
                .beyond(self.steps[0] + self.steps[1])
                .number("time", self.t)),
            false => Ok(()),
        }
    }

    /// Writes the rates at `state`, or else at the present one, and returns their sum. Nobody leaves an empty
    /// compartment, so an arrow's rate there counts as zero, as does 0/0.
    pub fn evaluate(&mut self, t: f64, state: Option<&[f64]>) -> Result<f64> {
        self.spend(1)?;
        let (y, mut total) = (state.unwrap_or(&self.y), 0.0);
        self.machine.run(t, y);
        for ((rate, value), event) in self
            .rates
            .iter_mut()
            .zip(self.machine.outputs())
            .zip(&self.events.list)
        {
            *rate = value;
            if value != 0.0 && event.from.is_some_and(|i| y[i] <= 0.0) {
                if value > 1e-9 && state.is_none() && self.events.model.arrows.is_none() {
                    return Err(self.events.report(Code::NotAFlow, event));
                }
                *rate = value.min(0.0);
            }
            if !(0.0..1e30).contains(rate) {
                // A difference such as N - I can come out a rounding error below zero.
                if !(-1e-11 * (100.0 + y.iter().sum::<f64>())..0.0).contains(rate)
                    && (state.is_none() || rate.is_nan() || *rate > 0.0)
                {
                    let code = if *rate < 0.0 {
                        Code::NegativeRate
                    } else {
                        Code::RateNotFinite
                    };
                    return Err(self.events.report(code, event).number("time", t));
                }
                *rate = 0.0;
            }
            total += *rate;
        }
        Ok(total)
    }

    /// The longest stretch from now, up to `longest`, over which the rates' bounds pass `test`; and their upper sum.
    pub fn bounded_stretch(
        &mut self,
        mut longest: f64,
        test: &dyn Fn(Interval, f64) -> bool,
    ) -> Result<(f64, f64)> {
        loop {
            self.spend(8)?;
            let Some(bounds) = &mut self.bounds else {
                return Ok((longest, f64::NAN));
            };
            bounds.run(
                Interval {
                    low: self.t,
                    high: self.t + longest,
                },
                &self.y,
            );
            let is_open = |k: &usize| self.events.list[*k].from.is_none_or(|i| self.y[i] > 0.0);
            let open = || {
                (0..self.rates.len())
                    .filter(is_open)
                    .map(|k| bounds.output(k))
            };
            if open().all(|rate| test(rate, longest)) {
                return Ok((longest, open().map(|rate| rate.high.max(0.0)).sum()));
            }
            if self.t + 0.25 * longest == self.t {
                return Ok((longest, self.evaluate(self.t, None)?));
            }
            longest *= 0.5;
        }
    }

    /// The event on which a point among the rates falls, counting only those that are `allowed`.
    pub fn pick(&self, mut point: f64, allowed: impl Fn(usize) -> bool) -> Option<usize> {
        (0..self.rates.len()).filter(|&k| allowed(k)).find(|&k| {
            point -= self.rates[k];
            point < 0.0
        })
    }

    fn fire(&mut self, k: usize) {
        let event = &self.events.list[k];
        for &i in &event.to {
            self.y[i] += 1.0;
            self.note(i);
        }
        event.from.into_iter().for_each(|i| self.y[i] -= 1.0);
        self.events.add_up(&mut self.y);
        for total in &self.events.totals {
            self.note(total.compartment);
        }
        if self.cleared.is_some() || event.from.is_some_and(|i| self.y[i] == 0.0) {
            self.note_clearance();
        }
        self.counts[k] += 1.0;
        self.steps[0] += 1;
    }

    /// Takes one event, or one try at one, unless it would come after `stop`. Says whether it did.
    fn step(&mut self, stop: f64) -> Result<bool> {
        let mut total = self.evaluate(self.t, None)?;
        let mut end = f64::INFINITY;
        if self.bounds.is_some() {
            let span = self.events.model.time.end - self.events.model.time.start;
            let (length, bound) = self
                .bounded_stretch((span / 50.0).min(2.0 / total), &|rate, length| {
                    rate.high * length <= 4.0
                })?;
            (end, total) = ((self.t + length).max(self.t.next_up()), bound);
        }
        let due = self
            .due
            .take()
            .unwrap_or_else(|| self.t + self.waiting_time(total));
        if due.min(end) > stop {
            self.due = Some(due);
            return Ok(false);
        }
        self.t = due.min(end);
        if due <= end {
            if self.bounds.is_some() {
                self.evaluate(due, None)?;
            }
            let point = total * self.uniform();
            self.pick(point, |_| true)
                .into_iter()
                .for_each(|k| self.fire(k));
        }
        Ok(true)
    }

    /// Brings the state up to `until`, with the timed changes on the way.
    pub fn advance(&mut self, until: f64) -> Result<()> {
        loop {
            let change = self.values.next_change();
            let stop = change.min(until);
            'steps: loop {
                if self.y.iter().sum::<f64>() >= LARGE && self.t < stop && self.leap(stop)? {
                    self.due = None;
                    continue;
                }
                // Looking for a leap costs several events, so it is not done before each.
                for _ in 0..20 {
                    if !self.step(stop)? {
                        break 'steps;
                    }
                }
            }
            if change > until {
                return Ok(());
            }
            (self.t, self.due) = (change, None);
            self.values.change(change, &mut self.y)?;
            self.make_whole()?;
            self.machine.set_constants(&self.values.constants);
            self.bounds
                .iter_mut()
                .for_each(|bounds| bounds.set_constants(&self.values.constants));
        }
    }

    /// Where an event has been drawn and lies beyond the last stop, nothing has happened up to that stop.
    pub fn is_waiting(&self) -> bool {
        self.due.is_some()
    }
}
