//! Dates and units of time. It takes a date and gives the model's time on that day, or a word and
//! gives the unit of time that it names.

use time::{Date, Month};

/// The words for each unit of time, in English and Indonesian.
const TIME_UNITS: [&str; 7] = [
    "day days hari d",
    "week weeks wk minggu pekan",
    "month months bulan",
    "year years yr tahun thn",
    "hour hours hr jam",
    "minute minutes menit",
    "second seconds detik",
];

/// How dates map to a model's time.
#[derive(Clone, Copy)]
pub struct Calendar {
    pub first_day: Date,
    /// The time on that day.
    pub start: f64,
    pub days_per_unit: f64,
}

impl Calendar {
    pub fn time_on(self, day: Date) -> f64 {
        let days = day.to_julian_day() - self.first_day.to_julian_day();
        self.start + f64::from(days) / self.days_per_unit
    }
}

/// The date with this year, month and day, if there is one.
pub fn date_from([year, month, day]: [i32; 3]) -> Option<Date> {
    let month = Month::try_from(u8::try_from(month).ok()?).ok()?;
    Date::from_calendar_date(year, month, day.try_into().ok()?).ok()
}

/// The date as `YYYY-MM-DD`.
pub fn write_date(date: Date) -> String {
    let month = u8::from(date.month());
    format!("{:04}-{month:02}-{:02}", date.year(), date.day())
}

/// Whether `word`, in any case, is one of the space-separated `words`.
pub fn is_among(words: &str, word: &str) -> bool {
    let mut known = words.split(' ');
    known.any(|known| known.eq_ignore_ascii_case(word))
}

/// Which unit of time a word names, as a number that is the same for all of its spellings.
pub fn time_unit(word: &str) -> Option<usize> {
    TIME_UNITS.iter().position(|words| is_among(words, word))
}

/// The days in one unit of time, for the units that have a fixed length. No unit means days.
pub fn days_in(unit: &str) -> Option<f64> {
    match unit.to_ascii_lowercase().trim_end_matches('s') {
        "" | "d" | "day" | "hari" => Some(1.0),
        "week" | "minggu" | "pekan" => Some(7.0),
        _ => None,
    }
}
