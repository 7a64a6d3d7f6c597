//! The changes of a run. They take a time and the state, and give the state and the constants after
//! all that is due then.
//!
//! At one instant the lines `at` and `every` come first. Then come the lines `when` whose conditions
//! have turned true, then those that these have made true, and so on. Lines that come together make
//! a *round*: all see the values from just before it. A line that sets a name which its round has
//! set already opens the next round.

use super::Values;
use super::schedule::{Schedule, rounding};
use super::trigger_state::TriggerState;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span, warn};
use crate::base::sort::sort_by;
use crate::language::model::events::{EventKind, SimulationEvent};
use crate::language::model::parts::{Setter, SymbolKind};
use rustc_hash::FxHashSet;

/// The changes that `every` and `when` may make in one run. Each restarts the solver, which then
/// needs about ten steps.
const MOST_EVENTS: usize = 100_000;

/// The values that they may set. This lowers the limit for lines that set many.
const MOST_NEW_VALUES: usize = 5_000_000;

/// How often one trigger may fire at one instant. A cascade that does so more often has no end.
const MOST_FIRINGS_AT_ONCE: usize = 100;

/// A line that is due.
#[derive(Clone, Copy)]
struct Line<'m> {
    kind: EventKind,
    span: Span,
    setters: &'m [Setter],
}

impl<'m> Values<'m> {
    pub(super) fn schedule_changes(&mut self) -> Result<()> {
        let model = self.model;
        for change in &model.changes {
            let time = change.time.value(&self.constants, 0.0, &[]);
            if !time.is_finite() {
                return Err(Code::ValueNotFinite.about("at").at(change.span));
            }
            if time < model.time.start {
                let warning = Code::ChangeBeforeStart.at(change.span);
                warn(&mut self.warnings, warning.number("time", time));
            }
            self.pending.push((time, change));
        }
        sort_by(&mut self.pending, |(time, change), (other_time, other)| {
            let by_line = other.span.line.cmp(&change.span.line);
            other_time.total_cmp(time).then(by_line)
        });

        for repeat in model.repeats() {
            let schedule = Schedule::new(repeat, &self.constants, model.time.start)?;
            self.schedules.push(schedule);
        }
        for _ in model.triggers() {
            self.triggers.push(TriggerState::default());
        }
        Ok(())
    }

    /// The state at the start, after any changes made there.
    pub fn start(&mut self) -> Result<Vec<f64>> {
        let mut state = self.constants[..self.model.size()].to_vec();
        self.change(self.model.time.start, &mut state)?;
        Ok(state)
    }

    /// The lines `every`, each with its present period and its next time.
    #[inline(always)]
    pub fn schedules(&self) -> &[Schedule<'m>] {
        if IS_FULL { &self.schedules } else { &[] }
    }

    /// How far rounding may have moved the time `t`. Times as near as this are one instant.
    pub fn rounding(&self, t: f64) -> f64 {
        rounding(t, self.model.time.start)
    }

    /// The time `t`, or the one among the rising `times` that lies before it only by rounding. A
    /// change that is made there shows in that time's row.
    pub fn aligned(&self, t: f64, times: &[f64]) -> f64 {
        let earliest = t - self.rounding(t);
        let place = times.partition_point(|&time| time < earliest);
        times.get(place).map_or(t, |&time| time.min(t))
    }

    /// The changes in the log after the first `count`.
    pub fn logged_since(&mut self, count: usize) -> &mut [SimulationEvent] {
        match &mut self.log {
            Some(log) => &mut log[count..],
            None => &mut [],
        }
    }

    /// The time of the next `at` or `every`, or infinity.
    pub fn next_change(&self) -> f64 {
        let next_at = self.pending.last().map_or(f64::INFINITY, |&(time, _)| time);
        let mut next = next_at;
        for schedule in self.schedules() {
            if schedule.next + self.rounding(schedule.next) < next_at {
                next = next.min(schedule.next);
            }
        }
        next
    }

    /// Refuses a run in which `every` would make too many changes by `horizon`.
    pub fn check_repeats(&self, horizon: f64) -> Result<()> {
        let mut count = 0.0;
        for schedule in self.schedules() {
            count += schedule.count_until(horizon);
            if count > most_events(&schedule.repeat.setters) as f64 {
                let error = Code::TooManyRepeats.beyond(most_events(&schedule.repeat.setters));
                let span = schedule.repeat.period.span;
                return Err(error.number("value", schedule.period).at(span));
            }
        }
        Ok(())
    }

    /// Makes the changes due by `t`, and then those of the triggers.
    pub fn change(&mut self, t: f64, state: &mut [f64]) -> Result<()> {
        self.make_timed_changes(t, state)?;
        while !self.triggers.is_empty() && self.fire_triggers(t, state)? {
            self.make_timed_changes(t, state)?;
        }
        Ok(())
    }

    /// Makes the changes of `at` and `every` that are due by `t`.
    pub fn make_timed_changes(&mut self, t: f64, state: &mut [f64]) -> Result<()> {
        while self.is_due_by(t) {
            let instant = self.next_change();
            let lines = self.lines_at(instant);
            while self.pending.pop_if(|(time, _)| *time == instant).is_some() {}
            if IS_FULL {
                let end = instant + self.rounding(instant);
                for schedule in self.schedules.iter_mut().filter(|one| one.next <= end) {
                    schedule.advance();
                }
            }
            self.make(&lines, t, state)?;
        }
        Ok(())
    }

    /// Makes the changes of the triggers whose conditions have turned true, and says whether there
    /// were any. A condition that has no value, as for 0/0, does not hold.
    pub fn fire_triggers(&mut self, t: f64, state: &mut [f64]) -> Result<bool> {
        let mut lines = Vec::new();
        for (trigger, seen) in self.model.triggers().iter().zip(&mut self.triggers) {
            let held = seen.holds;
            seen.holds = trigger.tape.value(&self.constants, t, state) > 0.0;
            if held || !seen.holds {
                continue;
            }
            if seen.last_fired != Some(t) {
                seen.firings_at_once = 0;
            }
            seen.last_fired = Some(t);
            seen.firings += 1;
            seen.firings_at_once += 1;
            if seen.firings_at_once > MOST_FIRINGS_AT_ONCE {
                return Err(Code::EndlessCascade.at(trigger.span).number("time", t));
            }
            lines.push(Line {
                kind: EventKind::When,
                span: trigger.span,
                setters: &trigger.setters,
            });
        }
        if lines.is_empty() {
            return Ok(false);
        }
        self.make(&lines, t, state)?;
        Ok(true)
    }

    /// What is set at the time of [`Values::next_change`], round by round.
    pub fn next_rounds(&self) -> Vec<Vec<&'m Setter>> {
        let lines = self.lines_at(self.next_change());
        let mut rounds = Vec::new();
        let mut rest = lines.as_slice();
        while !rest.is_empty() {
            let (round, later) = rest.split_at(length_of_round(rest));
            rounds.push(round.iter().flat_map(|line| line.setters).collect());
            rest = later;
        }
        rounds
    }

    fn is_due_by(&self, t: f64) -> bool {
        let next = self.next_change();
        let is_near = |schedule: &Schedule| schedule.next <= t + self.rounding(t);
        next <= t || self.schedules().iter().any(is_near)
    }

    /// The lines `at` and `every` that are due at the next `instant`, in the order of the text.
    fn lines_at(&self, instant: f64) -> Vec<Line<'m>> {
        let mut lines = Vec::new();
        let pending = self.pending.iter().rev();
        for &(_, change) in pending.take_while(|(time, _)| *time == instant) {
            lines.push(Line {
                kind: EventKind::At,
                span: change.span,
                setters: &change.setters,
            });
        }
        for schedule in self.schedules() {
            if schedule.next.is_finite() && schedule.next <= instant + self.rounding(instant) {
                let span = schedule.repeat.period.span;
                let place = lines.partition_point(|line| line.span.line <= span.line);
                let line = Line {
                    kind: EventKind::Every,
                    span,
                    setters: &schedule.repeat.setters,
                };
                lines.insert(place, line);
            }
        }
        lines
    }

    fn make(&mut self, mut lines: &[Line], t: f64, state: &mut [f64]) -> Result<()> {
        while !lines.is_empty() {
            let (round, later) = lines.split_at(length_of_round(lines));
            self.make_round(round, t, state)?;
            lines = later;
        }
        Ok(())
    }

    fn make_round(&mut self, lines: &[Line], t: f64, state: &mut [f64]) -> Result<()> {
        let mut new_values = Vec::new();
        for line in lines {
            if IS_FULL && line.kind != EventKind::At {
                self.count_event(line, t)?;
            }
            self.evaluate(line, t, state, &mut new_values)?;
        }

        let mut sets_parameter = false;
        for (symbol, value) in new_values {
            if symbol < state.len() {
                state[symbol] = value;
            } else {
                self.constants[symbol] = value;
                self.formulas[symbol] = None;
                self.check(symbol)?;
                sets_parameter = true;
            }
        }
        if sets_parameter {
            self.follow_parameters(t)?;
        }
        Ok(())
    }

    fn count_event(&mut self, line: &Line, t: f64) -> Result<()> {
        self.events_made += 1;
        let limit = most_events(line.setters);
        if self.events_made > limit {
            let error = Code::TooManyChanges.beyond(limit).at(line.span);
            return Err(error.number("time", t));
        }
        Ok(())
    }

    /// Adds each symbol that a line sets, with its new value, to those of its round.
    fn evaluate(
        &mut self,
        line: &Line,
        t: f64,
        state: &[f64],
        new_values: &mut Vec<(usize, f64)>,
    ) -> Result<()> {
        let model = self.model;
        let first = new_values.len();
        for setter in line.setters {
            let error = |code: Code| -> Diagnostic {
                code.about(model.name(setter.symbol)).at(setter.span)
            };
            let result = setter.tape.bounded(&self.constants, t, state)[0];
            let value = result.snapped().value;
            if !value.is_finite() {
                return Err(error(Code::ValueNotFinite));
            }
            if new_values.iter().any(|&(set, _)| set == setter.symbol) {
                return Err(error(Code::SetTwice));
            }
            new_values.push((setter.symbol, value));
        }

        if let Some(log) = &mut self.log {
            let by_name = |&(symbol, value): &(usize, f64)| (model.name(symbol).to_owned(), value);
            log.push(SimulationEvent {
                time: t,
                kind: line.kind,
                line: line.span.line,
                values: new_values[first..].iter().map(by_name).collect(),
            });
        }
        Ok(())
    }

    /// Brings up to date what follows from the parameters: those that are formulas of others, and
    /// the times of `every`.
    fn follow_parameters(&mut self, now: f64) -> Result<()> {
        for index in 0..self.order.len() {
            let symbol = self.order[index];
            if self.model.symbols[symbol].kind == SymbolKind::Parameter
                && let Some(setter) = self.formulas[symbol]
                && setter.reads_constants()
            {
                self.constants[symbol] = setter.value(&self.constants);
                self.check(symbol)?;
            }
        }
        if IS_FULL {
            self.check_requirements()?;
            for schedule in &mut self.schedules {
                schedule.update(&self.constants, now)?;
            }
        }
        Ok(())
    }
}

/// The limit on the changes of a run, for a line that has these `setters`.
fn most_events(setters: &[Setter]) -> usize {
    MOST_EVENTS.min(MOST_NEW_VALUES / setters.len().max(1))
}

/// How many of `lines`, from the first, make one round. Lines `at` always stay together, and it is
/// an error if two of them set one name.
fn length_of_round(lines: &[Line]) -> usize {
    if !IS_FULL || lines.len() == 1 {
        return lines.len();
    }
    let mut set_by_at = FxHashSet::default();
    let mut set_by_others = FxHashSet::default();
    for (place, line) in lines.iter().enumerate() {
        let is_at = line.kind == EventKind::At;
        let symbols = line.setters.iter().map(|setter| setter.symbol);
        let is_set =
            |symbol| set_by_others.contains(&symbol) || (!is_at && set_by_at.contains(&symbol));
        if symbols.clone().any(is_set) {
            return place;
        }
        if is_at {
            set_by_at.extend(symbols);
        } else {
            set_by_others.extend(symbols);
        }
    }
    lines.len()
}
