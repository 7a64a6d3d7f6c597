//! Many events at once, in Poisson numbers at the rates of the leap's midpoint (Gillespie 2001). An event that touches
//! a small compartment is critical and happens singly (Cao, Gillespie and Petzold 2006), so extinction keeps its odds.

use super::events::Event;
use super::process::Process;
use crate::base::diagnostic::Result;
use rand_distr::{Distribution, Poisson};

/// A compartment of fewer than this is small.
const SMALL: f64 = 100.0;
/// The most by which a compartment may change in one leap, and the most of it that may pass through, as shares.
const DRIFT: f64 = 0.03;
const TURNOVER: f64 = 0.1;
/// A leap over fewer events than this is not worth its cost.
const WORTHWHILE: f64 = 10.0;

fn apply(event: &Event, count: f64, y: &mut [f64]) {
    event.from.into_iter().for_each(|i| y[i] -= count);
    event.to.iter().for_each(|&i| y[i] += count);
}

impl Process<'_, '_> {
    /// Leaps towards `stop`, unless single events would do as well. Says whether it did.
    pub fn leap(&mut self, stop: f64) -> Result<bool> {
        let (events, total) = (self.events, self.evaluate(self.t, None)?);
        let counts = |i: &usize| !events.structure.tallies.contains(i);
        let is_critical = |event: &Event| {
            event
                .from
                .iter()
                .chain(&event.to)
                .any(|i| self.y[*i] < SMALL && counts(i))
        };
        let critical: Vec<bool> = events.list.iter().map(is_critical).collect();
        let (mut net, mut gross, mut rare) =
            (vec![0.0; self.y.len()], vec![0.0; self.y.len()], 0.0);
        for ((event, &rate), &is_critical) in events.list.iter().zip(&self.rates).zip(&critical) {
            if is_critical {
                rare += rate;
            } else {
                apply(event, rate, &mut net);
                event
                    .from
                    .iter()
                    .chain(&event.to)
                    .for_each(|&i| gross[i] += 0.5 * rate);
            }
        }
        let limit = |i: usize| self.y[i].max(1.0) * (DRIFT / net[i].abs()).min(TURNOVER / gross[i]);
        let longest = (0..self.y.len())
            .filter(counts)
            .map(limit)
            .fold(stop - self.t, f64::min);
        if self.is_waiting() || total * longest.min(1.0 / rare) < WORTHWHILE {
            return Ok(false);
        }
        self.spend(10)?;
        let is_steady = |rate: crate::base::expr::Interval, length: f64| {
            rate.width() <= (DRIFT * rate.low).max(0.01 / length)
        };
        let mut longest = self.bounded_stretch(longest, &is_steady)?.0;
        let wait = self.waiting_time(rare);
        let point = rare * self.uniform();
        let single = self.pick(point, |k| critical[k]);
        loop {
            let length = longest.min(wait);
            let mut middle: Vec<f64> = self
                .y
                .iter()
                .zip(&net)
                .map(|(y, net)| y + 0.5 * length * net)
                .collect();
            events.add_up(&mut middle);
            self.evaluate(self.t + 0.5 * length, Some(&middle))?;
            let draw = |k: usize| match critical[k] {
                true => f64::from(wait <= longest && single == Some(k)),
                false => Poisson::new(self.rates[k] * length)
                    .map_or((self.rates[k] * length).round(), |law| {
                        law.sample(&mut self.random)
                    }),
            };
            let (drawn, mut y): (Vec<f64>, _) =
                ((0..critical.len()).map(draw).collect(), self.y.clone());
            events
                .list
                .iter()
                .zip(&drawn)
                .for_each(|(event, &count)| apply(event, count, &mut y));
            if y.iter().all(|&y| y >= 0.0) {
                self.counts
                    .iter_mut()
                    .zip(drawn)
                    .for_each(|(sum, count)| *sum += count);
                (self.y, self.t) = (
                    y,
                    if length == stop - self.t {
                        stop
                    } else {
                        self.t + length
                    },
                );
                self.steps[1] += 1;
                self.note_all();
                return Ok(true);
            }
            longest = 0.5 * length;
        }
    }
}
