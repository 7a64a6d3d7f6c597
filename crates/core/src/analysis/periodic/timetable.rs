//! One period, laid out. It takes the period and the formulas, and gives the pulses in their order,
//! with stretches between them on which every function of time is smooth.

use super::breaks::{Peaks, breaks_of, nodes_of_time, peaked};
use super::collocation::Work;
use super::period::Timing;
use super::scope::Scope;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Interval, Node, Op};
use crate::base::sort::sort_by;

/// Two times within this share of the clock's reading are one. That is wider than the rounding of
/// any formula for a time, and too narrow to matter to the result.
const SAME_TIME: f64 = 1e-12;
/// The jumps, kinks, pulses and stretches in a period. Weekends over four years make 1500.
const MOST_ENTRIES: usize = 50_000;
/// At first a sinusoid has this many stretches, so that no wave falls between the samples.
const STRETCHES_PER_WAVE: f64 = 4.0;
/// A peak is followed until its stretch is this share of the period.
const NARROWEST_PEAK: f64 = 1e-6;

/// A stretch of time without a jump or a kink inside.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub start: f64,
    pub end: f64,
    /// The times at which a formula may be read. They keep clear of the jumps on either side.
    inside: Interval,
}

impl Stretch {
    pub fn length(self) -> f64 {
        self.end - self.start
    }

    /// The time to read the formulas at, a `fraction` of the way through.
    pub fn time(self, fraction: f64) -> f64 {
        let time = self.start + fraction * self.length();
        time.max(self.inside.low).min(self.inside.high)
    }

    /// The part between two fractions of its length.
    pub fn part(self, from: f64, to: f64) -> Self {
        Self {
            start: self.start + from * self.length(),
            end: self.end - (1.0 - to) * self.length(),
            ..self
        }
    }

    pub fn halves(self) -> [Self; 2] {
        [self.part(0.0, 0.5), self.part(0.5, 1.0)]
    }

    fn times(self) -> Interval {
        Interval {
            low: self.time(0.0),
            high: self.time(1.0),
        }
    }
}

/// The pulses of one instant.
#[derive(Clone)]
pub struct Pulse {
    pub time: f64,
    /// Their places in [`Scope::repeats`].
    pub repeats: Vec<usize>,
}

pub enum Entry {
    Stretch(Stretch),
    Pulse(Pulse),
}

/// The period that begins at the model's start. A pulse at that instant stands at the end.
pub struct Timetable {
    pub period: f64,
    /// Two times nearer than this are one.
    pub margin: f64,
    pub entries: Vec<Entry>,
}

/// A time at which the period is cut, with the line `every` that is due then, if any.
type Cut = (f64, Option<usize>);

/// What a timetable is made from.
pub struct Planner<'a> {
    pub scope: &'a Scope<'a>,
    pub timing: &'a Timing,
    pub infected: &'a [usize],
    pub constants: &'a [f64],
    pub work: &'a Work,
}

impl Planner<'_> {
    pub fn timetable(&self, period: f64) -> Result<Timetable> {
        let start = self.scope.model.time.start;
        let margin = SAME_TIME * (start.abs() + period);
        let nodes = self.nodes_of_time();
        let mut cuts = self.pulse_times(period, margin)?;
        cuts.append(&mut self.break_times(&nodes, period, margin)?);
        cuts.push((start + period, None));
        sort_by(&mut cuts, |(a, _), (b, _)| a.total_cmp(b));

        let longest = self.shortest_wave(&nodes) / STRETCHES_PER_WAVE;
        let mut entries = Vec::new();
        let mut now = start;
        let mut due = Vec::new();
        for (time, repeat) in cuts {
            if time > now + 2.0 * margin {
                self.add_pulses(&mut due, &mut entries);
                let inside = Interval {
                    low: now + margin,
                    high: time - margin,
                };
                let whole = Stretch {
                    start: now,
                    end: time,
                    inside,
                };
                let count = (inside.width() / longest).ceil().max(1.0);
                check_count(entries.len() as f64 + count)?;
                for k in 0..count as usize {
                    let part = whole.part(k as f64 / count, (k + 1) as f64 / count);
                    entries.push(Entry::Stretch(part));
                }
                now = time;
            }
            due.extend(repeat.map(|repeat| (repeat, time)));
        }
        self.add_pulses(&mut due, &mut entries);

        Ok(Timetable {
            period,
            margin,
            entries: self.resolve_peaks(entries, &nodes, period)?,
        })
    }

    /// Moves the lines that are `due` at one instant, each with its time, to the `entries`. As in a
    /// run, they act together, but a line that sets a name again comes after those before it.
    fn add_pulses(&self, due: &mut Vec<(usize, f64)>, entries: &mut Vec<Entry>) {
        sort_by(due, |(a, _), (b, _)| a.cmp(b));
        let symbols = |place: usize| {
            self.scope.repeats[place]
                .setters
                .iter()
                .map(|one| one.symbol)
        };
        for (place, time) in due.drain(..) {
            let overlaps = |&other: &usize| symbols(other).any(|a| symbols(place).any(|b| a == b));
            if let Some(Entry::Pulse(pulse)) = entries.last_mut()
                && !pulse.repeats.iter().any(overlaps)
            {
                pulse.repeats.push(place);
            } else {
                let repeats = vec![place];
                entries.push(Entry::Pulse(Pulse { time, repeats }));
            }
        }
    }

    fn nodes_of_time(&self) -> Vec<Expr> {
        let scope = self.scope;
        let graph = &scope.model.graph;
        let healthy = [scope.rates(&scope.moving), scope.conditions()].concat();
        let mut nodes = nodes_of_time(graph, &scope.rates(self.infected), &self.timing.general);
        nodes.extend(nodes_of_time(graph, &healthy, &self.timing.healthy));
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// The period of the formula at a node, if it has one.
    fn own_period(&self, expr: Expr) -> Option<f64> {
        self.timing.general.of(expr).regular().ok()?.period
    }

    /// Pulses that begin late are taken to have been there all along, as they are in the long run.
    fn pulse_times(&self, period: f64, margin: f64) -> Result<Vec<Cut>> {
        let start = self.scope.model.time.start;
        let mut cuts = Vec::new();
        for (place, repeat) in self.scope.repeats.iter().enumerate() {
            let interval = repeat.period.value(self.constants);
            let from = repeat
                .from
                .as_ref()
                .map_or(start, |from| from.value(self.constants));
            let phase = (from - start).rem_euclid(interval);
            let first = if phase > 2.0 * margin {
                phase
            } else {
                interval
            };

            let count = (period / interval).round();
            check_count(cuts.len() as f64 + count)?;
            for k in 0..count as usize {
                cuts.push((start + first + k as f64 * interval, Some(place)));
            }
        }
        Ok(cuts)
    }

    /// Each operation is searched over its own period alone, which may be a week in seven years.
    fn break_times(&self, nodes: &[Expr], period: f64, margin: f64) -> Result<Vec<Cut>> {
        let model = self.scope.model;
        let start = model.time.start;
        let mut cuts = Vec::new();
        for &expr in nodes {
            let own = self.own_period(expr).map_or(period, |own| own.min(period));
            let window = Interval {
                low: start + margin,
                high: start + own + margin,
            };
            let times = breaks_of(
                &model.graph,
                expr,
                self.constants,
                window,
                margin,
                self.work,
            )?;

            let count = (period / own).ceil();
            for time in times {
                check_count(cuts.len() as f64 + count)?;
                let repeated = (0..count as usize).map(|k| time + k as f64 * own);
                let within = repeated.filter(|&time| time < start + period);
                cuts.extend(within.map(|time| (time, None)));
            }
        }
        Ok(cuts)
    }

    fn shortest_wave(&self, nodes: &[Expr]) -> f64 {
        let mut shortest = f64::INFINITY;
        for &expr in nodes {
            if let Node::Apply(Op::Sin | Op::Cos, ..) = self.scope.model.graph.node(expr)
                && let Some(period) = self.own_period(expr)
            {
                shortest = shortest.min(period);
            }
        }
        shortest
    }

    /// Halves each stretch until no narrow peak is left in it.
    fn resolve_peaks(
        &self,
        entries: Vec<Entry>,
        nodes: &[Expr],
        period: f64,
    ) -> Result<Vec<Entry>> {
        let tape = peaked(&self.scope.model.graph, nodes, &self.timing.general);
        let mut peaks = Peaks::new(&tape, self.constants);
        for entry in &entries {
            if let Entry::Stretch(stretch) = entry {
                peaks.measure(stretch.times());
            }
        }

        let mut pending = entries;
        pending.reverse();
        let mut resolved = Vec::new();
        while let Some(entry) = pending.pop() {
            if let Entry::Stretch(stretch) = entry
                && stretch.length() > NARROWEST_PEAK * period
                && peaks.is_narrow_in(stretch.times(), self.work)?
            {
                pending.extend(stretch.halves().into_iter().rev().map(Entry::Stretch));
            } else {
                resolved.push(entry);
                check_count(resolved.len() as f64)?;
            }
        }
        Ok(resolved)
    }
}

/// Refuses a period that is cut too often.
pub fn check_count(entries: f64) -> Result<()> {
    if entries <= MOST_ENTRIES as f64 {
        Ok(())
    } else {
        Err(Code::CrowdedPeriod.beyond(MOST_ENTRIES))
    }
}
