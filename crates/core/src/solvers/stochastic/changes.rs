//! The lines `at`, `every` and `when` in a random path. They take the process at some time, and
//! leave it in whole individuals after all the changes that are due then.
//!
//! The state moves only at an event, so a condition is read after each. One that reads time is also
//! followed between them.

use super::path_triggers::PathTriggers;
use super::process::Process;
use crate::base::diagnostic::{Code, Result, warn};
use crate::language::Values;

/// How far rounding may take a number of individuals from a whole number, or below zero.
const COUNT_TOLERANCE: f64 = 1e-6;
/// An initial value below this that is not whole suggests a model in fractions, and is refused.
const LEAST_ROUNDED_COUNT: f64 = 10.0;

impl Process<'_, '_> {
    /// Gives the process its first state, after any changes at the start.
    pub(super) fn start(&mut self) -> Result<()> {
        let model = self.events.model;
        // What a pulse or a trigger makes of the initial values says nothing of their unit.
        if model.repeats().is_empty() && model.triggers().is_empty() {
            self.values.change(self.time, &mut self.state)?;
        }
        self.check_initial_counts()?;
        self.round_state(0.0)?;
        self.apply_change(self.time)
    }

    /// Warns of the initial values that will be rounded, and refuses those too small for that.
    fn check_initial_counts(&mut self) -> Result<()> {
        let model = self.events.model;
        for (i, &value) in self.state.iter().enumerate() {
            let diagnostic = |code: Code| {
                code.about(model.name(i))
                    .number("value", value)
                    .at(model.symbols[i].span)
            };
            if (value - value.round()).abs() > COUNT_TOLERANCE {
                if value < LEAST_ROUNDED_COUNT {
                    return Err(diagnostic(Code::NotCounts));
                }
                warn(&mut self.values.warnings, diagnostic(Code::Rounded));
            }
        }
        Ok(())
    }

    /// Makes the changes at `time`, up to which every event has been taken.
    pub fn apply_change(&mut self, time: f64) -> Result<()> {
        self.time = time;
        self.next_event_time = None;
        loop {
            self.change_in_whole_numbers(|values, state| values.make_timed_changes(time, state))?;
            if !self.change_in_whole_numbers(|values, state| values.fire_triggers(time, state))? {
                break;
            }
        }
        self.record_state();
        self.update_constants();
        if let Some(triggers) = &mut self.triggers {
            triggers.conditions.restart(time, &self.values.constants);
        }
        Ok(())
    }

    /// Fires the triggers that the present state has made true, and says whether there were any.
    #[inline]
    pub fn fire_by_state(&mut self) -> Result<bool> {
        let Some(triggers) = &mut self.triggers else {
            return Ok(false);
        };
        let conditions = &mut triggers.conditions;
        let is_due = conditions.is_any_due(self.time, &self.state, &mut self.values);
        if is_due {
            self.apply_change(self.time)?;
        }
        Ok(is_due)
    }

    /// Fires the first trigger that time alone makes true by `end`, and says whether there was one.
    #[inline]
    pub fn fire_by_time(&mut self, end: f64) -> Result<bool> {
        let Some(PathTriggers {
            conditions,
            wait: Some(wait),
        }) = &mut self.triggers
        else {
            return Ok(false);
        };
        wait.place(self.time, &self.state);
        wait.t1 = end.max(self.time);
        let reach = end + self.values.rounding(end);
        let Some(flip) = conditions.first_firing(wait, reach, &mut self.values)? else {
            return Ok(false);
        };
        self.apply_change(flip.clear_time)?;
        Ok(true)
    }

    /// Makes a `change`, and rounds the state and what the log says of it.
    ///
    /// `every` and `when` round up or down at random, so that they are right in the mean. Otherwise
    /// a daily pulse of 1% would never move one of 40 individuals.
    fn change_in_whole_numbers<T>(
        &mut self,
        change: impl Fn(&mut Values, &mut [f64]) -> Result<T>,
    ) -> Result<T> {
        let events_made = self.values.events_made;
        let logged = self.values.log.as_ref().map_or(0, Vec::len);
        let result = change(&mut self.values, &mut self.state)?;
        let is_random = self.values.events_made > events_made;
        let offset = if is_random { self.uniform() - 0.5 } else { 0.0 };
        self.round_state(offset)?;

        let model = self.events.model;
        let in_individuals = |(name, &value): (&str, &f64)| {
            let count = match model.compartment(name) {
                Ok(i) if (self.state[i] - value).abs() <= 1.0 => self.state[i],
                // A later line of the same instant has set it again.
                Ok(_) => value.round(),
                Err(_) => value,
            };
            (name.to_owned(), count)
        };
        for event in self.values.logged_since(logged) {
            event.values = event.values.iter().map(in_individuals).collect();
        }
        Ok(result)
    }

    /// Rounds the state to whole individuals. Each rounding error is carried to the next
    /// compartment that is not whole, so that moving 30% of a compartment keeps the population.
    /// `carried` is what the first is given, and lies between -1/2 and 1/2.
    fn round_state(&mut self, mut carried: f64) -> Result<()> {
        let model = self.events.model;
        for total in &self.events.totals {
            if (total.sum(&self.state) - self.state[total.compartment]).abs() >= 1.0 {
                let warning = Code::TotalDiffers
                    .about(model.name(total.compartment))
                    .number("time", self.time)
                    .text("names", &model.names(&total.parts).join(" + "));
                warn(&mut self.values.warnings, warning);
            }
        }
        // The totals stay out of the rounding, and are summed again after it.
        for total in &self.events.totals {
            self.state[total.compartment] = 0.0;
        }

        for (i, count) in self.state.iter_mut().enumerate() {
            if *count < -COUNT_TOLERANCE {
                let error = Code::Negative.about(model.name(i));
                return Err(error.number("time", self.time));
            }
            let whole = if count.fract() == 0.0 {
                *count
            } else {
                (*count + carried).round().max(0.0)
            };
            carried = carried + *count - whole;
            *count = whole;
        }
        self.events.update_totals(&mut self.state);
        Ok(())
    }
}
