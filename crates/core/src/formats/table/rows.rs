//! Choosing and ordering the rows.
//!
//! `filter` keeps the rows that the caller asks for. `sort_by_date` sorts the typed columns, and
//! warns of rows with no date and of days that are missing or repeated.

use super::options::TableOptions;
use super::raw_column::RawColumn;
use super::result::{Cells, Column};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::formats::calendar::write_date;
use crate::language::closest;

/// The index of the column that an option names.
pub fn find_column(columns: &[RawColumn], name: &str) -> Result<usize> {
    let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
    let index = names.iter().position(|&known| known == name);
    index.ok_or_else(|| {
        Code::UnknownColumn
            .about(name)
            .suggest(closest(name, &names))
    })
}

/// Keeps the rows that have the texts of `options.filter`.
pub fn filter(columns: &mut [RawColumn], options: &TableOptions) -> Result<()> {
    for (name, wanted) in &options.filter {
        let cells = &columns[find_column(columns, name)?].cells;
        let kept: Vec<usize> = (0..cells.len())
            .filter(|&row| cells[row].text == wanted)
            .collect();
        if kept.is_empty() {
            return Err(Code::NoSuchRows.about(name).text("text", wanted));
        }
        for column in columns.iter_mut() {
            rearrange(&mut column.cells, &kept);
        }
    }
    Ok(())
}

/// Sorts the rows by the first column of dates, if there is one.
pub fn sort_by_date(columns: &mut [Column], warnings: &mut Vec<Diagnostic>) {
    let first_dates = columns.iter().find_map(|column| match &column.values {
        Cells::Date(days) => Some((column.name.clone(), days.clone())),
        Cells::Number(_) | Cells::Text(_) => None,
    });
    let Some((name, days)) = first_dates else {
        return;
    };

    let mut known: Vec<i32> = days.iter().flatten().copied().collect();
    let undated = days.len() - known.len();
    if undated > 0 {
        let warning = Code::UndatedRows.about(&name);
        warn(warnings, warning.number("count", undated as f64));
    }

    if !known.is_sorted() {
        // Rows with no date go last, and rows of the same day keep their order.
        let mut order: Vec<usize> = (0..days.len()).collect();
        order.sort_unstable_by_key(|&row| (days[row].unwrap_or(i32::MAX), row));
        for column in columns {
            match &mut column.values {
                Cells::Number(values) => rearrange(values, &order),
                Cells::Date(values) => rearrange(values, &order),
                Cells::Text(values) => rearrange(values, &order),
            }
        }
        known.sort_unstable();
        warn(warnings, Code::RowsSorted.about(&name));
    }

    warn_of_irregular_days(&name, &known, warnings);
}

/// Keeps the values of `rows`, in that order. No row may be named twice.
fn rearrange<T: Default>(values: &mut Vec<T>, rows: &[usize]) {
    let mut rearranged = Vec::with_capacity(rows.len());
    for &row in rows {
        rearranged.push(std::mem::take(&mut values[row]));
    }
    *values = rearranged;
}

/// Warns of the days that are repeated among sorted days, and of those missing from a daily series.
fn warn_of_irregular_days(name: &str, days: &[i32], warnings: &mut Vec<Diagnostic>) {
    let mut first_repeated = None;
    let mut repeated = 0;
    let mut first_missing = None;
    let mut missing = 0;
    let mut one_day_steps = 0;
    let mut longer_steps = 0;
    for pair in days.windows(2) {
        match pair[1] - pair[0] {
            0 => {
                first_repeated.get_or_insert(pair[0]);
                repeated += 1;
            }
            1 => one_day_steps += 1,
            step => {
                first_missing.get_or_insert(pair[0] + 1);
                missing += step - 1;
                longer_steps += 1;
            }
        }
    }

    let report = |code: Code, count: i32, first: i32| {
        code.about(name)
            .number("count", count.into())
            .text("text", &write_date(first))
    };
    if let Some(first) = first_repeated {
        warn(warnings, report(Code::RepeatedDays, repeated, first));
    }
    let is_daily = one_day_steps >= longer_steps;
    if is_daily && let Some(first) = first_missing {
        warn(warnings, report(Code::MissingDays, missing, first));
    }
}
