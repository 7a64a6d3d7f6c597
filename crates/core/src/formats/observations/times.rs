//! The model's time at each row of a table, from a column of dates or numbers, or from the row's
//! place.

use super::mapping::{Mapping, column_named};
use crate::formats::calendar::ModelTime;
use crate::formats::table::Cells;

/// The mean days in the units that the language gives no fixed length, by how the unit's name
/// begins in English or Indonesian. The year is the Julian one, and a month is a twelfth of it.
const MEAN_DAYS: [(&str, f64); 6] = [
    ("month", 30.4375),
    ("bulan", 30.4375),
    ("year", 365.25),
    ("tahun", 365.25),
    ("hour", 1.0 / 24.0),
    ("jam", 1.0 / 24.0),
];

/// The decimals to which a time is rounded. That removes the rounding error of shifting it, which
/// would put the first row just before the model's start, and it keeps a link short.
const DECIMALS: usize = 9;

/// The days in one unit of the model's time. An unknown unit is taken for a day.
pub fn days_per_unit(time: &ModelTime) -> f64 {
    if let Some(days) = time.days {
        return days;
    }
    let unit = time.unit.as_deref().unwrap_or("").to_lowercase();
    let known = MEAN_DAYS.iter().find(|(name, _)| unit.starts_with(name));
    known.map_or(1.0, |&(_, days)| days)
}

/// The model's time at each row, or nothing where the row's cell is a gap.
///
/// Numbers are times already, and dates follow the model's calendar if it has one. Otherwise the
/// earliest row is put at the model's start.
pub fn row_times(
    columns: &[(String, Cells)],
    mapping: &Mapping,
    time: &ModelTime,
) -> Vec<Option<f64>> {
    let column = column_named(columns, &mapping.time);
    let unshifted: Vec<Option<f64>> = match column {
        Some(Cells::Date(days)) => {
            let origin = time.origin.unwrap_or(0.0);
            let unit = days_per_unit(time);
            let time_on = |day: i32| (f64::from(day) - origin) / unit;
            days.iter().map(|day| day.map(time_on)).collect()
        }
        Some(Cells::Number(numbers)) => numbers.clone(),
        Some(Cells::Text(_)) | None => {
            let rows = columns.first().map_or(0, |(_, cells)| row_count(cells));
            (0..rows).map(|row| Some(row as f64)).collect()
        }
    };

    let is_model_time = match column {
        Some(Cells::Date(_)) => time.origin.is_some(),
        Some(Cells::Number(_)) => true,
        Some(Cells::Text(_)) | None => false,
    };
    let known = unshifted.iter().flatten().copied();
    let earliest = known.fold(f64::INFINITY, f64::min);
    let usual_first = if is_model_time { earliest } else { time.start };
    let first = mapping.first_at.unwrap_or(usual_first);

    let shift = |t: f64| rounded(t - earliest + first);
    unshifted.iter().map(|t| t.map(shift)).collect()
}

fn row_count(cells: &Cells) -> usize {
    match cells {
        Cells::Number(values) => values.len(),
        Cells::Date(values) => values.len(),
        Cells::Text(values) => values.len(),
    }
}

fn rounded(t: f64) -> f64 {
    format!("{t:.DECIMALS$}").parse().unwrap_or(t)
}
