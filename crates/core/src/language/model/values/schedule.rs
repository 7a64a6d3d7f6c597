//! The times of one line `every`. It takes the line and the constants, and gives its next time.
//!
//! Time k is origin + k period, and never a running sum, so no rounding gathers. When a change gives
//! the line other constants, it is planned again from that moment.

use crate::base::diagnostic::{Code, Result};
use crate::language::model::events::{Constant, Repeat};

/// Two times within this share of their size are one instant. A time such as from + k period has
/// been rounded four times, and the time that it is compared with as often.
const SAME_INSTANT: f64 = 8.0 * f64::EPSILON;

/// A time that rounding alone parts from a decimal of this many digits is that decimal.
const TYPED_DIGITS: i32 = 12;

/// Powers of ten are exact up to this one.
const LARGEST_EXACT_POWER: i32 = 22;

/// How far rounding may have moved the time `t`, in a run that began at `start`.
pub fn rounding(t: f64, start: f64) -> f64 {
    (SAME_INSTANT * t.abs().max(start.abs())).clamp(f64::MIN_POSITIVE, f64::MAX)
}

#[derive(Clone)]
pub struct Schedule<'m> {
    pub repeat: &'m Repeat,
    pub period: f64,
    /// The value of `from`, if the line has one.
    pub from: Option<f64>,
    /// The value of `to`, or infinity.
    pub to: f64,
    /// Its next time, or infinity if it has ended.
    pub next: f64,
    start: f64,
    origin: f64,
    /// The periods from the origin to the next time.
    periods: f64,
    /// When it was last made.
    previous: Option<f64>,
}

impl<'m> Schedule<'m> {
    pub fn new(repeat: &'m Repeat, constants: &[f64], start: f64) -> Result<Self> {
        let from = finite_time(repeat.from.as_ref(), "from", constants)?;
        let mut schedule = Self {
            repeat,
            period: positive_period(repeat, constants)?,
            from,
            to: f64::INFINITY,
            next: f64::INFINITY,
            start,
            origin: from.unwrap_or(start),
            periods: if from.is_some() { 0.0 } else { 1.0 },
            previous: None,
        };
        schedule.update(constants, start)?;
        Ok(schedule)
    }

    /// Plans again, for the constants that hold from `now` on. A new `from` starts the line afresh.
    /// A new period counts from the last time that it was made, and if that much time has passed
    /// already, it is due now.
    pub fn update(&mut self, constants: &[f64], now: f64) -> Result<()> {
        let period = positive_period(self.repeat, constants)?;
        let from = finite_time(self.repeat.from.as_ref(), "from", constants)?;
        let to = finite_time(self.repeat.to.as_ref(), "to", constants)?;

        let has_new_period = period != self.period;
        self.period = period;
        self.to = to.unwrap_or(f64::INFINITY);
        if let Some(first) = from
            && (from != self.from || (has_new_period && self.previous.is_none()))
        {
            self.origin = first;
            self.periods = 0.0;
        } else if has_new_period {
            self.origin = self.previous.unwrap_or(self.start);
            self.periods = 1.0;
            if self.time() < now {
                self.origin = now;
                self.periods = 0.0;
            }
        }
        self.from = from;
        self.skip_to(now);
        Ok(())
    }

    /// Passes over its times before `now`.
    fn skip_to(&mut self, now: f64) {
        let margin = rounding(now, self.start).max(rounding(now, self.origin));
        if self.time() < now - margin {
            let periods = ((now - margin - self.origin) / self.period).ceil();
            self.periods = periods.min(f64::MAX);
        }
        let time = self.time();
        if self.previous.is_some_and(|made| time <= made + margin) && self.period > margin {
            self.periods += 1.0;
        }
        self.find_next();
    }

    /// Notes that it has been made.
    pub fn advance(&mut self) {
        self.previous = Some(self.next);
        self.periods += 1.0;
        self.find_next();
    }

    /// How often it is still to be made up to `horizon`, to within one.
    pub fn count_until(&self, horizon: f64) -> f64 {
        let end = horizon.min(self.to);
        if self.next > end {
            return 0.0;
        }
        ((end - self.next) / self.period).floor() + 1.0
    }

    fn find_next(&mut self) {
        let time = self.time();
        let has_ended = time - rounding(time, self.origin) > self.to;
        self.next = if has_ended { f64::INFINITY } else { time };
    }

    /// The next time, whatever `to` says. 3 × 0.1 is given as 0.3.
    fn time(&self) -> f64 {
        let elapsed = self.periods * self.period;
        let time = self.origin + elapsed;
        let size = elapsed.abs().max(self.origin.abs());
        let decimals = f64::from(TYPED_DIGITS) - size.log10().ceil();
        if !(0.0..=f64::from(LARGEST_EXACT_POWER)).contains(&decimals) {
            return time;
        }
        let power = 10_f64.powi(decimals as i32);
        let decimal = (time * power).round() / power;
        if (decimal - time).abs() <= 2.0 * f64::EPSILON * size {
            decimal
        } else {
            time
        }
    }
}

fn positive_period(repeat: &Repeat, constants: &[f64]) -> Result<f64> {
    let period = repeat.period.tape.bounded(constants, 0.0, &[])[0];
    let value = period.snapped().value;
    if value > 0.0 && value.is_finite() {
        return Ok(value);
    }
    let error = Code::BadPeriod.at(repeat.period.span);
    Err(error.number("value", value))
}

fn finite_time(formula: Option<&Constant>, word: &str, constants: &[f64]) -> Result<Option<f64>> {
    let Some(formula) = formula else {
        return Ok(None);
    };
    let time = formula.value(constants);
    if !time.is_finite() {
        return Err(Code::ValueNotFinite.about(word).at(formula.span));
    }
    Ok(Some(time))
}
