//! The order of day, month and year in each column of dates, and the years that are missing.
//!
//! It takes all the columns that hold dates, and gives their days from 1970. A date such as
//! `01/02/2021` has two readings, and the first of these that speaks decides between them:
//!
//! 1. the caller's choice;
//! 2. a date in its own column that only one order can read, such as `13/02/2021`;
//! 3. such a date in another column;
//! 4. the one order that keeps the rows sorted, which comes with a warning.

use super::date::{self, LEAP_YEAR, ORDERS, WrittenDate};
use super::options::{DateOrder, TableOptions};
use super::raw_column::{RawCell, RawColumn};
use super::result::{Cells, Column};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::formats::calendar::{day_number, write_date};
use std::ops::Range;

/// The words of a heading under which a number may stand for a date.
const DATE_HEADINGS: [&str; 7] = ["date", "datetime", "tanggal", "tgl", "waktu", "day", "hari"];

/// The days from 1970 to 2052. Under such a heading, any other number is a count of days.
const LIKELY_DAYS: Range<i32> = 0..30_000;

/// `21-05-14` is rare, so the year is taken to come first only if the other orders spread the dates
/// over this many times as long. They turn a few weeks into many years.
const YEAR_FIRST_SPREAD: i32 = 10;

/// From one row to the next, the month changes by more than this only across New Year.
const HALF_YEAR: i32 = 6;

/// The years to try for dates that have none: a leap year, the one after it and the one before.
const ASSUMED_YEARS: [i32; 3] = [LEAP_YEAR, LEAP_YEAR + 1, LEAP_YEAR - 1];

/// A date that an assumed year lacks counts against it as much as this many skipped days, because
/// the date is lost, whereas files do skip days.
const LOST_DATE_WEIGHT: usize = 10;

/// Whether a column holds dates, written out or as numbers.
pub fn holds_dates(column: &RawColumn, options: &TableOptions) -> bool {
    let heading = column.name.to_lowercase();
    let mut words = heading.split(|c: char| !c.is_alphabetic());
    let has_date_heading = words.any(|word| DATE_HEADINGS.contains(&word));

    let is_likely_number =
        |text: &str| date::from_number(text).is_some_and(|day| LIKELY_DAYS.contains(&day));
    let is_date = |text: &str| date::is_date(text) || (has_date_heading && is_likely_number(text));
    options.serial.contains(&column.name) || column.is_mostly(&is_date)
}

/// The columns with their days from 1970.
pub fn read(
    columns: &[&RawColumn],
    options: &TableOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Column>> {
    let columns: Vec<DateColumn> = columns.iter().map(|raw| DateColumn::new(raw)).collect();
    let file_order = columns.iter().find_map(DateColumn::proved_order);

    let mut typed = Vec::new();
    for column in &columns {
        let order = match options.dates {
            Some(order) => order,
            None => column.choose_order(file_order, warnings)?,
        };
        column.warn_if_swapped(warnings);
        let first_year = match options.year {
            Some(year) => year,
            None => column.assume_year(order, warnings),
        };
        let days = column.day_numbers(order, first_year, warnings);
        typed.push(column.raw.typed(Cells::Date(days), column.format(order)));
    }
    Ok(typed)
}

/// An order that a column may have, with the days that it gives.
struct Candidate {
    order: DateOrder,
    days: Vec<i32>,
}

impl Candidate {
    /// The days from the earliest date to the latest.
    fn spread(&self) -> i32 {
        self.days.iter().max().unwrap_or(&0) - self.days.iter().min().unwrap_or(&0)
    }

    fn is_monotonic(&self) -> bool {
        self.days.is_sorted() || self.days.iter().rev().is_sorted()
    }
}

/// The orders that read the most of these dates, each giving days of its own.
fn candidates(dates: &[WrittenDate]) -> Vec<Candidate> {
    let read_in = |order: DateOrder| Candidate {
        order,
        days: dates
            .iter()
            .filter_map(|date| date.day_number(order))
            .collect(),
    };
    let mut candidates = Vec::from(ORDERS.map(read_in));
    let most = candidates.iter().map(|one| one.days.len()).max();
    candidates.retain(|one| Some(one.days.len()) == most);

    if let Some((last, others)) = candidates.split_last()
        && last.order == DateOrder::YearFirst
        && !others.is_empty()
    {
        let longest_close = YEAR_FIRST_SPREAD * last.spread();
        if others.iter().all(|other| other.spread() > longest_close) {
            candidates.retain(|one| one.order == DateOrder::YearFirst);
        } else {
            candidates.retain(|one| one.order != DateOrder::YearFirst);
        }
    }

    candidates.dedup_by(|a, b| a.days == b.days);
    candidates
}

struct DateColumn<'r> {
    raw: &'r RawColumn<'r>,
    /// The dates that are written out, and not as one number.
    dates: Vec<WrittenDate>,
    /// Empty if no date leaves its order open.
    candidates: Vec<Candidate>,
}

impl<'r> DateColumn<'r> {
    fn new(raw: &'r RawColumn) -> Self {
        let dates: Vec<WrittenDate> = raw
            .filled()
            .filter_map(|cell| WrittenDate::parse(cell.text))
            .collect();
        let candidates = if dates.iter().any(WrittenDate::is_unordered) {
            candidates(&dates)
        } else {
            Vec::new()
        };
        Self {
            raw,
            dates,
            candidates,
        }
    }

    fn proved_order(&self) -> Option<DateOrder> {
        match &self.candidates[..] {
            [only] => Some(only.order),
            _ => None,
        }
    }

    /// The first cell whose date passes a test.
    fn find_cell(&self, test: impl Fn(&WrittenDate) -> bool) -> Option<RawCell<'r>> {
        let passes = |cell: &RawCell| WrittenDate::parse(cell.text).is_some_and(|date| test(&date));
        self.raw.filled().find(passes)
    }

    fn choose_order(
        &self,
        file_order: Option<DateOrder>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<DateOrder> {
        if self.candidates.is_empty() {
            // The order then matters only for `Mar-21`, where it tells a day from a year.
            return Ok(if self.dates.windows(2).any(are_days_of_one_month) {
                DateOrder::MonthFirst
            } else {
                DateOrder::DayFirst
            });
        }
        if let Some(order) = self.proved_order().or(file_order) {
            return Ok(order);
        }

        let has_two_readings = |date: &WrittenDate| {
            date.day_number(DateOrder::DayFirst) != date.day_number(DateOrder::MonthFirst)
        };
        let example = self.find_cell(has_two_readings).unwrap_or_default();
        let monotonic = self.candidates.iter().filter(|one| one.is_monotonic());
        let orders: Vec<DateOrder> = monotonic.map(|one| one.order).collect();
        let [order] = orders[..] else {
            return Err(self.raw.report(Code::AmbiguousDates, example));
        };

        let day = WrittenDate::parse(example.text).and_then(|date| date.day_number(order));
        let value = day.map_or(String::new(), write_date);
        let warning = self.raw.report(Code::GuessedOrder, example);
        warn(warnings, warning.text("value", &value));
        Ok(order)
    }

    /// Excel turns what it can of a column into dates in its own order, and leaves the rest as
    /// text. What it has turned always has a day that could be a month.
    fn warn_if_swapped(&self, warnings: &mut Vec<Diagnostic>) {
        let may_be_swapped =
            |date: &WrittenDate| matches!(date, WrittenDate::Ordered(parts) if parts.day <= 12);
        let fits = |date: &WrittenDate| date.is_unordered() || may_be_swapped(date);

        if self.dates.iter().any(WrittenDate::is_unordered)
            && self.dates.iter().all(fits)
            && let Some(cell) = self.find_cell(may_be_swapped)
        {
            warn(warnings, self.raw.report(Code::SwappedDates, cell));
        }
    }

    /// The year of the first date, if it has none. It is chosen so that the calendar has a
    /// 29 February just when the file has one.
    fn assume_year(&self, order: DateOrder, warnings: &mut Vec<Diagnostic>) -> i32 {
        let first = self.dates.first().and_then(|date| date.parts(order));
        if first.is_none_or(|parts| parts.year.is_some()) {
            return LEAP_YEAR;
        }

        let misfit = |&year: &i32| {
            let days = self.day_numbers(order, year, &mut Vec::new());
            let skips_a_day =
                |pair: &&[Option<i32>]| matches!(pair, [Some(a), Some(b)] if a.abs_diff(*b) == 2);
            let lost = days.iter().filter(|day| day.is_none()).count();
            let skipped = days.windows(2).filter(skips_a_day).count();
            LOST_DATE_WEIGHT * lost + skipped
        };
        let year = ASSUMED_YEARS
            .into_iter()
            .min_by_key(misfit)
            .unwrap_or(LEAP_YEAR);

        let warning = Code::YearAssumed.about(&self.raw.name);
        warn(warnings, warning.text("year", &year.to_string()));
        year
    }

    /// The days from 1970. A date with no year gets the one that keeps it near the date before.
    fn day_numbers(
        &self,
        order: DateOrder,
        first_year: i32,
        warnings: &mut Vec<Diagnostic>,
    ) -> Vec<Option<i32>> {
        let mut year = first_year;
        let mut previous_month: Option<i32> = None;
        self.raw.convert(warnings, |text| {
            let Some(written) = WrittenDate::parse(text) else {
                return date::from_number(text);
            };
            let parts = written.parts(order)?;
            let months_on = previous_month.map_or(0, |before| parts.month - before);
            if let Some(given) = parts.year {
                year = given;
            } else if months_on < -HALF_YEAR {
                year += 1;
            } else if months_on > HALF_YEAR {
                year -= 1;
            }
            previous_month = Some(parts.month);
            day_number(year, parts.month, parts.day)
        })
    }

    /// The last day of 2021, as this column would write it.
    fn format(&self, order: DateOrder) -> &'static str {
        if self.dates.is_empty() {
            return "44561";
        }
        if self.candidates.is_empty() {
            return "2021-12-31";
        }
        match order {
            DateOrder::DayFirst => "31/12/2021",
            DateOrder::MonthFirst => "12/31/2021",
            DateOrder::YearFirst => "21-12-31",
        }
    }
}

/// Whether two neighbours are like `May-14` and `May-15`, whose numbers are days and not years.
fn are_days_of_one_month(pair: &[WrittenDate]) -> bool {
    let month_and_number = |date: WrittenDate| match date {
        WrittenDate::MonthAndNumber { month, number } => Some((month, number)),
        WrittenDate::Ordered(_) | WrittenDate::Unordered { .. } => None,
    };
    match (month_and_number(pair[0]), month_and_number(pair[1])) {
        (Some((month, number)), Some((next_month, next_number))) => {
            month == next_month && number != next_number
        }
        _ => false,
    }
}
