//! Dates as days from 1 January 1970, and where a model's time lies among them.
//!
//! It takes the parts or the text of a date, or a model's `time:` line. It gives day numbers in
//! the Gregorian calendar, which can be subtracted and sorted.

use crate::language::{self, TimeSpan};
use serde::{Deserialize, Serialize};
use time::Date;

/// The Julian day number of 1 January 1970.
const UNIX_EPOCH: i32 = 2_440_588;

/// The time that a model covers, with its place in the calendar.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ModelTime {
    /// When the initial values hold.
    pub start: f64,
    /// The horizon.
    pub end: f64,
    /// The unit as the model words it.
    pub unit: Option<String>,
    /// The date of the start, as `YYYY-MM-DD`.
    pub date: Option<String>,
    /// The days in one unit, if the unit has a fixed length.
    pub days: Option<f64>,
    /// The days from 1970 at t = 0, if the model has a date. Time t is day `origin + t * days`.
    pub origin: Option<f64>,
}

impl ModelTime {
    pub(crate) fn new(span: &TimeSpan) -> Self {
        let first_day = span.date.as_deref().and_then(read_date);
        let origin = match (first_day, span.days) {
            (Some(first_day), Some(days)) => Some(f64::from(first_day) - span.start * days),
            _ => None,
        };
        Self {
            start: span.start,
            end: span.end,
            unit: span.unit.clone(),
            date: span.date.clone(),
            days: span.days,
            origin,
        }
    }
}

/// The days from 1970 to a date, if the calendar has such a date.
pub fn day_number(year: i32, month: i32, day: i32) -> Option<i32> {
    let date = language::date_from([year, month, day])?;
    Some(date.to_julian_day() - UNIX_EPOCH)
}

/// The days from 1970 to a date that is written as `YYYY-MM-DD`.
pub fn read_date(text: &str) -> Option<i32> {
    let mut parts = text.split('-').map(|part| part.parse::<u16>().ok());
    let year = parts.next()??;
    let month = parts.next()??;
    let day = parts.next()??;
    day_number(year.into(), month.into(), day.into())
}

/// The day so many days from 1970, as `YYYY-MM-DD`.
pub fn write_date(day: i32) -> String {
    Date::from_julian_day(day + UNIX_EPOCH).map_or(String::new(), language::write_date)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_are_counted_from_1970() {
        // Fifty years of 365 days and twelve leap days, then January and 28 days of February.
        let leap_day = 50 * 365 + 12 + 31 + 28;
        assert_eq!(read_date("1970-01-01"), Some(0));
        assert_eq!(read_date("1969-12-31"), Some(-1));
        assert_eq!(read_date("2020-02-29"), Some(leap_day));
        assert_eq!(write_date(leap_day), "2020-02-29");
        assert_eq!(read_date("2021-02-29"), None);
    }

    #[test]
    fn the_origin_is_the_day_on_which_t_would_be_zero() {
        let mut span = TimeSpan {
            start: 2.0,
            end: 10.0,
            unit: Some("weeks".into()),
            date: Some("1970-01-31".into()),
            days: Some(7.0),
        };
        assert_eq!(ModelTime::new(&span).origin, Some(16.0));

        span.date = None;
        assert_eq!(ModelTime::new(&span).origin, None);
    }
}
