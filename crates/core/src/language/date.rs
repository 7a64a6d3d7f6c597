//! Calendar dates, and the model's time on one.

use super::token::{Kind, Token};
use crate::base::diagnostic::{Code, Result};
use time::{Date, Month};

/// A date within this many years of the start is taken for a date, and not for a difference of three numbers.
const NEAR: u32 = 50;

/// How dates map to a model's time.
#[derive(Clone, Copy)]
pub struct Calendar {
    pub first_day: Date,
    /// The time on that day.
    pub start: f64,
    /// The days in one unit of time.
    pub days: f64,
}

impl Calendar {
    pub fn time(self, day: Date) -> f64 {
        self.start + f64::from(day.to_julian_day() - self.first_day.to_julian_day()) / self.days
    }

    pub fn is_near(self, day: Date) -> bool {
        day.year().abs_diff(self.first_day.year()) <= NEAR
    }
}

pub fn read(token: &Token) -> Result<Date> {
    let date = || {
        let mut parts = token.text.split('-').map(|part| part.parse::<u16>().ok());
        let (year, month, day) = (parts.next()??, parts.next()??, parts.next()??);
        let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
        Date::from_calendar_date(year.into(), month, day.try_into().ok()?).ok()
    };
    date()
        .filter(|_| token.kind == Kind::Date)
        .ok_or_else(|| token.fault(Code::BadDate))
}

/// The date as `YYYY-MM-DD`.
pub fn write(date: Date) -> String {
    format!(
        "{:04}-{:02}-{:02}",
        date.year(),
        u8::from(date.month()),
        date.day()
    )
}

/// The days in one unit of time, for the units that have a fixed length.
pub fn days_in(unit: &str) -> Option<f64> {
    match unit.to_ascii_lowercase().trim_end_matches('s') {
        "" | "d" | "day" | "hari" => Some(1.0),
        "week" | "minggu" | "pekan" => Some(7.0),
        _ => None,
    }
}
