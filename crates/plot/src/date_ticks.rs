//! Ticks at dates.
//!
//! It takes the ends of an axis and how its values map to dates, and gives values with their
//! labels: days, the first days of months, or the first days of years.

use crate::chart::{Dates, Locale};
use crate::number_ticks::round_step;
use time::{Date, Month};

/// The Julian day number of 1 January 1970.
const UNIX_EPOCH: f64 = 2_440_588.0;

/// A shorter axis may hold only one date, which shows no scale.
const FEWEST_DAYS: f64 = 2.0;

/// The steps between ticks, from the finest.
const DAY_STEPS: [i32; 5] = [1, 2, 7, 14, 21];
const MONTH_STEPS: [i32; 4] = [1, 2, 3, 6];

/// A month will do for a step of this many days, since the next step is up to twice as long.
const LONGEST_MONTH_STEP: f64 = 34.0;

const DAYS_PER_YEAR: f64 = 365.0;

/// About `count` ticks, or nothing for an axis that is too short or lies beyond the calendar.
pub fn choose(
    ends: [f64; 2],
    dates: Dates,
    count: f64,
    locale: &Locale,
) -> Option<Vec<(f64, String)>> {
    // These are Julian day numbers.
    let low = UNIX_EPOCH + dates.origin + ends[0] * dates.days;
    let high = UNIX_EPOCH + dates.origin + ends[1] * dates.days;
    let first = Date::from_julian_day(low.ceil() as i32).ok()?;
    let last = Date::from_julian_day(high.floor() as i32).ok()?;
    let length = high - low;
    if length.is_nan() || length < FEWEST_DAYS {
        return None;
    }

    let spacing = length / count;
    let value_on =
        |date: Date| (f64::from(date.to_julian_day()) - UNIX_EPOCH - dates.origin) / dates.days;
    let mut ticks = Vec::new();

    if let Some(step) = DAY_STEPS.iter().find(|&&step| f64::from(step) >= spacing) {
        let mut day = first.to_julian_day();
        while day <= last.to_julian_day() {
            let date = Date::from_julian_day(day).ok()?;
            ticks.push((
                value_on(date),
                format!("{} {}", date.day(), month_name(date, locale)),
            ));
            day += step;
        }
        return Some(ticks);
    }

    // Months are counted from January of the year 0, so a step of three gives the quarters.
    let step = month_step(spacing);
    for months in first.year() * 12..(last.year() + 1) * 12 {
        if months % step == 0
            && let Some(date) = first_of_month(months)
            && (first..=last).contains(&date)
        {
            let label = if step >= 12 {
                date.year().to_string()
            } else if ticks.is_empty() || date.month() == Month::January {
                format!("{} {}", month_name(date, locale), date.year())
            } else {
                month_name(date, locale).to_owned()
            };
            ticks.push((value_on(date), label));
        }
    }
    Some(ticks)
}

/// The months between ticks that should be about `spacing` days apart.
fn month_step(spacing: f64) -> i32 {
    for &months in &MONTH_STEPS {
        if f64::from(months) * LONGEST_MONTH_STEP >= spacing {
            return months;
        }
    }
    12 * round_step(spacing / DAYS_PER_YEAR).max(1.0) as i32
}

/// The day so many months after 1 January of the year 0.
fn first_of_month(months: i32) -> Option<Date> {
    let month = Month::try_from(months.rem_euclid(12) as u8 + 1).ok()?;
    Date::from_calendar_date(months.div_euclid(12), month, 1).ok()
}

fn month_name(date: Date, locale: &Locale) -> &str {
    let index = usize::from(u8::from(date.month())) - 1;
    locale.months.get(index).map_or("", String::as_str)
}
