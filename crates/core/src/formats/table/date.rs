//! The date in one cell.
//!
//! It takes a text such as `14 Mei 2021`, `5/14/21 8:30 PM` or Excel's `44330`, and gives the parts
//! of the date as they are written. An order that one cell leaves open is for the column to decide.

use super::options::DateOrder;
use crate::formats::calendar::day_number;
use std::ops::{Range, RangeInclusive};

pub const ORDERS: [DateOrder; 3] = [
    DateOrder::DayFirst,
    DateOrder::MonthFirst,
    DateOrder::YearFirst,
];

/// The year that stands in for a missing one. It is a leap year, so that it has every date.
pub const LEAP_YEAR: i32 = 2020;

/// The English and Indonesian names of each month, and the abbreviations that are not their start.
const MONTHS: [&str; 12] = [
    "january januari",
    "february februari pebruari",
    "march maret mrt",
    "april",
    "may mei",
    "june juni",
    "july juli",
    "august agustus agt ags agst",
    "september",
    "october oktober",
    "november nopember",
    "december desember",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday \
    senin selasa rabu kamis jumat sabtu minggu ahad";

/// The small words of "the 3rd of May", and the end of "Jum'at".
const FILLERS: [&str; 6] = ["st", "nd", "rd", "th", "of", "at"];

/// Two letters would not tell March from May.
const SHORTEST_ABBREVIATION: usize = 3;

/// The bytes in a date, from `1/2` to one with its weekday and month in full.
const DATE_LENGTHS: RangeInclusive<usize> = 3..=40;

/// The bytes in the shortest date that a time may follow, such as `1/2/21`.
const SHORTEST_FULL_DATE: usize = 6;

/// The most bytes after a time of day, which is enough for `PM GMT+07:00`.
const LONGEST_ZONE: usize = 12;

/// A time's first colon or point is among this many, since a date has at most three points.
const MARKS_UP_TO_TIME: usize = 4;

/// A year of two digits is in the 1900s from this one onwards, so that 1970 is the earliest.
const CENTURY_PIVOT: i32 = 70;

/// Excel's number for 1 January 1970.
const SERIAL_EPOCH: f64 = 25_569.0;

/// Excel's numbers from 1 March 1900 to the year 2447. It counts a 29 February 1900 that never
/// was, so its earlier numbers are a day out.
const SERIALS: Range<f64> = 61.0..2e5;

/// Dates written as `YYYYMMDD`, from the year 1000 to 2999.
const PACKED_DATES: Range<f64> = 1e7..3e7;

/// A date whose order is known. Its year may be missing, and it may not be in the calendar.
#[derive(Clone, Copy)]
pub struct DateParts {
    pub year: Option<i32>,
    pub month: i32,
    pub day: i32,
}

/// A date as it is written.
#[derive(Clone, Copy)]
pub enum WrittenDate {
    /// A month's name or a leading year gives the order: `14 May`, `2021-05-14`.
    Ordered(DateParts),
    /// Two or three numbers that could be in any order: `01/02`, `01/02/03`.
    Unordered {
        first: i32,
        second: i32,
        third: Option<i32>,
    },
    /// A month and a number, which is its year as Excel writes `Mar-21`, or else its day.
    MonthAndNumber { month: i32, number: i32 },
}

impl WrittenDate {
    pub fn parse(text: &str) -> Option<Self> {
        let text = without_time(text);
        if !DATE_LENGTHS.contains(&text.len()) || text.starts_with(['-', '+', '.']) {
            return None;
        }
        let fields = Fields::scan(text)?;
        let numbers = &fields.numbers[..fields.count];
        match fields.month {
            Some(month) => Self::with_month_name(text, month, numbers),
            None => Self::of_numbers(text, numbers),
        }
    }

    fn with_month_name(text: &str, month: i32, numbers: &[Number]) -> Option<Self> {
        let date = match *numbers {
            [year] if year.is_year() => Self::ordered(Some(year.value), month, 1),
            [number]
                if number.digits == 2
                    && text.starts_with(char::is_alphabetic)
                    && text.contains('-') =>
            {
                Self::MonthAndNumber {
                    month,
                    number: number.value,
                }
            }
            [day] => Self::ordered(None, month, day.value),
            [year, day] if year.is_year() => {
                Self::ordered(Some(full_year(year.value)), month, day.value)
            }
            [day, year] => Self::ordered(Some(full_year(year.value)), month, day.value),
            _ => return None,
        };
        Some(date)
    }

    fn of_numbers(text: &str, numbers: &[Number]) -> Option<Self> {
        // With a point between them, two numbers are a decimal.
        let may_be_month = || text.contains(['-', '/']);
        let date = match *numbers {
            [year, month, day] if year.is_year() && !month.is_year() && !day.is_year() => {
                Self::ordered(Some(year.value), month.value, day.value)
            }
            [first, second, third] if !first.is_year() && !second.is_year() && third.digits > 1 => {
                Self::Unordered {
                    first: first.value,
                    second: second.value,
                    third: Some(third.value),
                }
            }
            [year, month] if year.is_year() && month.digits == 2 && may_be_month() => {
                Self::ordered(Some(year.value), month.value, 1)
            }
            [month, year] if !month.is_year() && year.is_year() && may_be_month() => {
                Self::ordered(Some(year.value), month.value, 1)
            }
            [first, second] if !first.is_year() && !second.is_year() && text.contains('/') => {
                Self::Unordered {
                    first: first.value,
                    second: second.value,
                    third: None,
                }
            }
            _ => return None,
        };
        Some(date)
    }

    fn ordered(year: Option<i32>, month: i32, day: i32) -> Self {
        Self::Ordered(DateParts { year, month, day })
    }

    pub fn is_unordered(&self) -> bool {
        matches!(self, Self::Unordered { .. })
    }

    /// The year, the month and the day, if the column is written in this order.
    pub fn parts(self, order: DateOrder) -> Option<DateParts> {
        let date = |year: Option<i32>, month: i32, day: i32| DateParts {
            year: year.map(full_year),
            month,
            day,
        };
        Some(match self {
            Self::Ordered(parts) => parts,
            Self::MonthAndNumber { month, number } => match order {
                DateOrder::MonthFirst => date(None, month, number),
                DateOrder::DayFirst | DateOrder::YearFirst => date(Some(number), month, 1),
            },
            Self::Unordered {
                first,
                second,
                third,
            } => match order {
                DateOrder::DayFirst => date(third, second, first),
                DateOrder::MonthFirst => date(third, first, second),
                DateOrder::YearFirst => date(Some(first), second, third?),
            },
        })
    }

    /// The days from 1970 in this order, with a leap year where the year is missing.
    pub fn day_number(self, order: DateOrder) -> Option<i32> {
        let DateParts { year, month, day } = self.parts(order)?;
        day_number(year.unwrap_or(LEAP_YEAR), month, day)
    }
}

/// Whether a text is a date of the calendar in some order.
pub fn is_date(text: &str) -> bool {
    let Some(date) = WrittenDate::parse(text) else {
        return false;
    };
    ORDERS.iter().any(|&order| date.day_number(order).is_some())
}

/// The days from 1970 of a number that stands for a date: Excel's serial, or `20210514`.
pub fn from_number(text: &str) -> Option<i32> {
    let number: f64 = text.replace(',', ".").parse().ok()?;
    if PACKED_DATES.contains(&number) {
        let packed = number as i32;
        day_number(packed / 10_000, packed / 100 % 100, packed % 100)
    } else if SERIALS.contains(&number) {
        Some((number - SERIAL_EPOCH).floor() as i32)
    } else {
        None
    }
}

/// A number in a date, which has one, two or four digits.
#[derive(Clone, Copy, Default)]
struct Number {
    value: i32,
    digits: usize,
}

impl Number {
    /// Whether it can only be a year.
    fn is_year(self) -> bool {
        self.digits == 4
    }
}

/// The numbers and the month's name in the text of a date.
#[derive(Default)]
struct Fields {
    /// The first `count` are in use.
    numbers: [Number; 3],
    count: usize,
    month: Option<i32>,
}

impl Fields {
    /// Gives nothing if the text holds anything that does not belong in a date.
    fn scan(text: &str) -> Option<Self> {
        let mut fields = Self::default();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            // A token is a run of digits, of letters, or of anything else.
            let ends_token = |c: char| {
                c.is_ascii_digit() != first.is_ascii_digit()
                    || c.is_alphabetic() != first.is_alphabetic()
            };
            let (token, tail) = rest.split_at(rest.find(ends_token).unwrap_or(rest.len()));
            rest = tail;

            if first.is_ascii_digit() {
                fields.add_number(token)?;
            } else if first.is_alphabetic() {
                fields.add_word(token)?;
            } else if !token.chars().all(is_punctuation) {
                return None;
            }
        }
        Some(fields)
    }

    fn add_number(&mut self, token: &str) -> Option<()> {
        if !matches!(token.len(), 1 | 2 | 4) {
            return None;
        }
        *self.numbers.get_mut(self.count)? = Number {
            value: token.parse().ok()?,
            digits: token.len(),
        };
        self.count += 1;
        Some(())
    }

    fn add_word(&mut self, word: &str) -> Option<()> {
        if FILLERS.contains(&word) || abbreviates(word, WEEKDAYS) {
            return Some(());
        }
        if self.month.is_some() {
            return None;
        }
        let index = MONTHS.iter().position(|names| abbreviates(word, names))?;
        self.month = Some(index as i32 + 1);
        Some(())
    }
}

fn is_punctuation(c: char) -> bool {
    c.is_whitespace() || "-–/.,'".contains(c)
}

/// Whether a word is the start of one of some names, which have spaces between them.
fn abbreviates(word: &str, names: &str) -> bool {
    let starts_with_word = |name: &str| {
        name.get(..word.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    word.len() >= SHORTEST_ABBREVIATION && names.split(' ').any(starts_with_word)
}

fn full_year(year: i32) -> i32 {
    match year {
        ..CENTURY_PIVOT => 2000 + year,
        CENTURY_PIVOT..100 => 1900 + year,
        100.. => year,
    }
}

/// A text without the time of day at its end: `T08:30:00Z`, ` 8:30 PM`, or as Indonesian writes it,
/// ` 08.30 WIB`.
fn without_time(text: &str) -> &str {
    for (at, mark) in text.match_indices([':', '.']).take(MARKS_UP_TO_TIME) {
        let date = text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        let hour_digits = at - date.len();
        let follows_date = date.len() > SHORTEST_FULL_DATE && date.ends_with(['T', ' ']);
        if follows_date && matches!(hour_digits, 1 | 2) && is_rest_of_time(mark, &text[at + 1..]) {
            return date.trim_end_matches(['T', ' ', ',']);
        }
    }
    text
}

/// Whether what follows an hour and its mark is the minutes, and perhaps seconds and a zone.
fn is_rest_of_time(mark: &str, rest: &str) -> bool {
    let zone = rest.trim_start_matches(|c: char| c.is_ascii_digit() || ":.".contains(c));
    let clock_length = rest.len() - zone.len();
    // After a point only `30` or `30.15` will do, so that a decimal is not taken for a time.
    let is_clock = match mark {
        ":" => clock_length >= 2,
        _ => matches!(clock_length, 2 | 5),
    };

    let zone = zone.trim_start();
    let is_zone = zone.len() <= LONGEST_ZONE
        && !zone.starts_with(|c: char| c.is_ascii_digit())
        && zone
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "+-:.".contains(c));
    is_clock && is_zone
}
