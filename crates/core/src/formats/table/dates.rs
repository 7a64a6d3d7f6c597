//! Columns of dates, in any of the usual orders and spellings.

use super::{Cells, Raw, TableOptions, mostly};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::formats::calendar::{day_number as days, write_date as write};

/// The order of the numbers in a date such as 01/02/03.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// Day, month, year.
    DayFirst,
    /// Month, day, year.
    MonthFirst,
    /// Year, month, day.
    YearFirst,
}

const ORDERS: [DateOrder; 3] = [
    DateOrder::DayFirst,
    DateOrder::MonthFirst,
    DateOrder::YearFirst,
];
/// Excel's number for 1 January 1970.
const SERIAL_EPOCH: f64 = 25_569.0;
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
const IGNORED: &str = "monday tuesday wednesday thursday friday saturday sunday senin selasa rabu kamis jumat sabtu minggu ahad";

/// A date as it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Written {
    /// The year if there is one, the month and the day.
    Clear(Option<i32>, i32, i32),
    /// Two numbers whose order is open, and the last if there is one.
    Open(i32, i32, Option<i32>),
    /// A month, and a number that is its year, as Excel writes Mar-21, or else its day.
    Month(i32, i32),
}

fn is_among(word: &str, names: &str) -> bool {
    word.len() >= 3
        && names.split(' ').any(|name| {
            name.get(..word.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(word))
        })
}

fn full_year(year: i32) -> i32 {
    year + if year >= 100 {
        0
    } else if year < 70 {
        2000
    } else {
        1900
    }
}

/// A text without the time of day at its end: `T08:30:00Z`, ` 8:30 PM`, or as Indonesian writes it, ` 08.30 WIB`.
fn without_time(text: &str) -> &str {
    let is_time = |&(at, mark): &(usize, &str)| {
        let (date, rest) = (
            text[..at].trim_end_matches(|c: char| c.is_ascii_digit()),
            &text[at + 1..],
        );
        let digits = rest
            .find(|c: char| !c.is_ascii_digit() && !":.".contains(c))
            .unwrap_or(rest.len());
        let zone = rest[digits..].trim_start();
        let is_zone = zone.len() <= 12
            && !zone.starts_with(|c: char| c.is_ascii_digit())
            && zone
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "+-:.".contains(c));
        let is_clock = (1..=2).contains(&(at - date.len()))
            && digits >= 2
            && (mark == ":" || matches!(digits, 2 | 5));
        is_clock && is_zone && date.len() > 6 && date.ends_with(['T', ' '])
    };
    let time = text.match_indices([':', '.']).take(4).find(is_time);
    time.map_or(text, |(at, _)| {
        text[..at]
            .trim_end_matches(|c: char| c.is_ascii_digit())
            .trim_end_matches(['T', ' ', ','])
    })
}

fn parse(text: &str) -> Option<Written> {
    let text = without_time(text);
    if !(3..=40).contains(&text.len()) || text.starts_with(['-', '+', '.']) {
        return None;
    }
    let (mut numbers, mut count, mut month, mut rest) = ([(0, 0); 3], 0, None, text);
    while let Some(first) = rest.chars().next() {
        let length = rest
            .find(|c: char| {
                c.is_ascii_digit() != first.is_ascii_digit()
                    || c.is_alphabetic() != first.is_alphabetic()
            })
            .unwrap_or(rest.len());
        let (token, tail) = rest.split_at(length);
        rest = tail;
        match first {
            '0'..='9' => {
                *numbers.get_mut(count)? = (
                    token
                        .parse::<i32>()
                        .ok()
                        .filter(|_| matches!(length, 1 | 2 | 4))?,
                    length,
                );
                count += 1;
            }
            _ if !first.is_alphabetic() => token
                .chars()
                .all(|c| c.is_whitespace() || "-–/.,'".contains(c))
                .then_some(())?,
            _ if ["st", "nd", "rd", "th", "of", "at"].contains(&token)
                || is_among(token, IGNORED) => {}
            _ => month
                .replace(MONTHS.iter().position(|names| is_among(token, names))? as i32 + 1)
                .is_none()
                .then_some(())?,
        }
    }
    let opens_with_month = text.starts_with(char::is_alphabetic);
    Some(match (month, &numbers[..count]) {
        (Some(month), &[(year, 4)]) => Written::Clear(Some(year), month, 1),
        (Some(month), &[(year, 2)]) if opens_with_month && text.contains('-') => {
            Written::Month(month, year)
        }
        (Some(month), &[(day, _)]) => Written::Clear(None, month, day),
        (Some(month), &[(year, 4), (day, _)] | &[(day, _), (year, _)]) => {
            Written::Clear(Some(full_year(year)), month, day)
        }
        (None, &[(year, 4), (month, ..=2), (day, ..=2)]) => Written::Clear(Some(year), month, day),
        (None, &[(a, ..=2), (b, ..=2), (year, 2 | 4)]) => Written::Open(a, b, Some(year)),
        (None, &[(year, 4), (month, 2)] | &[(month, ..=2), (year, 4)])
            if text.contains(['-', '/']) =>
        {
            Written::Clear(Some(year), month, 1)
        }
        (None, &[(a, ..=2), (b, ..=2)]) if text.contains('/') => Written::Open(a, b, None),
        _ => return None,
    })
}

impl Written {
    fn parts(self, order: DateOrder) -> Option<(Option<i32>, i32, i32)> {
        Some(match (self, order) {
            (Self::Clear(year, month, day), _) => (year, month, day),
            (Self::Month(month, day), DateOrder::MonthFirst) => (None, month, day),
            (Self::Month(month, year), _) => (Some(full_year(year)), month, 1),
            (Self::Open(day, month, year), DateOrder::DayFirst)
            | (Self::Open(month, day, year), DateOrder::MonthFirst) => {
                (year.map(full_year), month, day)
            }
            (Self::Open(year, month, day), DateOrder::YearFirst) => {
                (Some(full_year(year)), month, day?)
            }
        })
    }

    /// With a leap year where none is given.
    fn days(self, order: DateOrder) -> Option<i32> {
        self.parts(order)
            .and_then(|(year, month, day)| days(year.unwrap_or(2020), month, day))
    }
}

pub fn is_date(text: &str) -> bool {
    parse(text).is_some_and(|written| ORDERS.iter().any(|&order| written.days(order).is_some()))
}

/// A number that stands for a date: Excel's serial, or 20210514.
fn coded(text: &str) -> Option<i32> {
    match text.replace(',', ".").parse::<f64>().ok()? {
        packed @ 1e7..3e7 => days(
            packed as i32 / 10_000,
            packed as i32 / 100 % 100,
            packed as i32 % 100,
        ),
        serial @ 61.0..2e5 => Some((serial - SERIAL_EPOCH).floor() as i32),
        _ => None,
    }
}

pub fn is_column(raw: &Raw, options: &TableOptions) -> bool {
    let name = raw.name.to_lowercase();
    let is_named = name
        .split(|c: char| !c.is_alphabetic())
        .any(|word| ["date", "datetime", "tanggal", "tgl", "waktu", "day", "hari"].contains(&word));
    let is_likely = |text: &str| {
        is_date(text) || is_named && coded(text).is_some_and(|day| (0..30_000).contains(&day))
    };
    options.serial.contains(&raw.name) || mostly(raw, &is_likely)
}

/// The orders that read the most of a column, each with the days that it gives.
fn orders(written: &[Written]) -> Vec<(DateOrder, Vec<i32>)> {
    let mut ways: Vec<(DateOrder, Vec<i32>)> = ORDERS
        .iter()
        .map(|&order| {
            (
                order,
                written.iter().filter_map(|one| one.days(order)).collect(),
            )
        })
        .collect();
    let most = ways.iter().map(|(_, days)| days.len()).max().unwrap_or(0);
    ways.retain(|(_, days)| days.len() == most);
    // Nobody writes 21-05-14 unless the other readings scatter a few weeks over many years.
    let span = |days: &Vec<i32>| days.iter().max().unwrap_or(&0) - days.iter().min().unwrap_or(&0);
    if let [others @ .., (DateOrder::YearFirst, own)] = &ways[..]
        && !others.is_empty()
    {
        let is_tight = others.iter().all(|(_, days)| span(days) > 10 * span(own));
        ways.retain(|(order, _)| (*order == DateOrder::YearFirst) == is_tight);
    }
    ways.dedup_by(|a, b| a.1 == b.1);
    ways
}

/// Gives dates with no year the years that keep neighbours close, across New Year too.
fn with_years(
    raw: &Raw,
    order: DateOrder,
    first_year: i32,
    warnings: &mut Vec<Diagnostic>,
) -> Vec<Option<i32>> {
    let mut previous: Option<(i32, i32)> = None;
    raw.convert(warnings, |text| {
        let Some(written) = parse(text) else {
            return coded(text);
        };
        let (year, month, day) = written.parts(order)?;
        let follows = previous.map_or(first_year, |(year, before)| {
            year + i32::from(before - month > 6) - i32::from(month - before > 6)
        });
        previous = Some((year.unwrap_or(follows), month));
        days(year.unwrap_or(follows), month, day)
    })
}

pub fn read(
    raws: &[&Raw],
    options: &TableOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Option<(Cells, &'static str)>>> {
    let written: Vec<Vec<Written>> = raws
        .iter()
        .map(|raw| raw.filled().filter_map(|(text, _)| parse(text)).collect())
        .collect();
    let is_open = |one: &Written| matches!(one, Written::Open(..));
    let ways: Vec<_> = written
        .iter()
        .map(|column| {
            if column.iter().any(is_open) {
                orders(column)
            } else {
                Vec::new()
            }
        })
        .collect();
    let elsewhere = ways.iter().find_map(|ways| {
        if let [(order, _)] = ways[..] {
            Some(order)
        } else {
            None
        }
    });
    let mut columns = Vec::new();
    for ((raw, written), ways) in raws.iter().zip(&written).zip(&ways) {
        let example = raw
            .filled()
            .find(|(text, _)| {
                parse(text).is_some_and(|one| one.days(ORDERS[0]) != one.days(ORDERS[1]))
            })
            .unwrap_or(("", 0));
        let in_step: Vec<DateOrder> = ways
            .iter()
            .filter(|(_, days)| days.is_sorted() || days.iter().rev().is_sorted())
            .map(|way| way.0)
            .collect();
        let is_daily = |pair: &[Written]| matches!(pair, [Written::Month(a, x), Written::Month(b, y)] if a == b && x != y);
        let order = match (options.dates, &ways[..], elsewhere, &in_step[..]) {
            (None, [], ..) if written.windows(2).any(is_daily) => DateOrder::MonthFirst,
            (None, [], ..) => DateOrder::DayFirst,
            (Some(order), ..) | (None, &[(order, _)], ..) | (None, _, Some(order), _) => order,
            (None, _, None, &[order]) => {
                let day = parse(example.0)
                    .and_then(|one| one.days(order))
                    .map_or(String::new(), write);
                warn(
                    warnings,
                    raw.report(Code::GuessedOrder, example).text("value", &day),
                );
                order
            }
            _ => return Err(raw.report(Code::AmbiguousDates, example)),
        };
        // Excel turns what it can of a column into dates in its own order, and leaves the rest as text.
        let is_turned = |one: &Written| matches!(one, Written::Clear(_, _, ..=12));
        let may_be_swapped =
            written.iter().any(is_open) && written.iter().all(|one| is_open(one) || is_turned(one));
        if let Some(cell) = raw
            .filled()
            .find(|(text, _)| may_be_swapped && parse(text).as_ref().is_some_and(is_turned))
        {
            warn(warnings, raw.report(Code::SwappedDates, cell));
        }
        let mut year = options.year.unwrap_or(2020);
        if options.year.is_none()
            && written
                .first()
                .is_some_and(|one| one.parts(order).is_some_and(|parts| parts.0.is_none()))
        {
            // The year is chosen so that a 29 February is there just when the file has one.
            let flaws = |year: i32| {
                let days = with_years(raw, order, year, &mut Vec::new());
                days.iter().filter(|day| day.is_none()).count() * 10
                    + days
                        .windows(2)
                        .filter(|pair| {
                            pair[0]
                                .zip(pair[1])
                                .is_some_and(|(a, b)| (a - b).abs() == 2)
                        })
                        .count()
            };
            year = [2020, 2021, 2019]
                .into_iter()
                .min_by_key(|&year| flaws(year))
                .unwrap_or(year);
            warn(
                warnings,
                Code::YearAssumed
                    .about(&raw.name)
                    .text("year", &year.to_string()),
            );
        }
        let format = match written.first() {
            None => "44561",
            Some(_) if ways.is_empty() => "2021-12-31",
            Some(_) => ["31/12/2021", "12/31/2021", "21-12-31"][order as usize],
        };
        columns.push(Some((
            Cells::Date(with_years(raw, order, year, warnings)),
            format,
        )));
    }
    Ok(columns)
}
