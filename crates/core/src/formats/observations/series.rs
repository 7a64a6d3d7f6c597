//! The observed series: a table's rows put in order of time, with repeated times merged and
//! missing days marked as gaps.

use super::mapping::{Counts, Mapping, Repeats, column_named};
use super::statistics::looks_cumulative;
use super::times::{days_per_unit, row_times};
use crate::formats::calendar::ModelTime;
use crate::formats::table::Cells;
use serde::Serialize;

/// Rows that are more days apart than this have a missing day between them. It lies midway between
/// one day and two, so that rounding cannot decide.
const MISSING_DAY: f64 = 1.5;

/// What a table observes of a model.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Observations {
    /// The times, in rising order.
    pub t: Vec<f64>,
    /// One for each observed column.
    pub series: Vec<ObservedSeries>,
    /// How many rows were left out because they have no time, or one before the model's start.
    pub dropped: usize,
    /// The model's time at the first row of the table, whether or not that row was left out.
    pub first_row_time: Option<f64>,
    /// The observed columns that hardly ever fall, though they are not said to be cumulative.
    pub never_falling: Vec<String>,
}

/// The observations of one formula.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ObservedSeries {
    /// The column's name.
    pub name: String,
    /// The formula, as a fit takes it.
    pub formula: String,
    /// One for each time. `None` is a gap.
    pub values: Vec<Option<f64>>,
}

/// The rows that make one observation. With no rows it is a gap.
struct Report {
    t: f64,
    rows: Vec<usize>,
}

/// The observations that `mapping` picks from some named columns of equal length.
pub fn observations(
    columns: &[(String, Cells)],
    mapping: &Mapping,
    time: &ModelTime,
) -> Observations {
    let times = row_times(columns, mapping, time);
    let reports = reports(&times, mapping, time);
    let rows_used: usize = reports.iter().map(|report| report.rows.len()).sum();

    let mut series = Vec::new();
    let mut never_falling = Vec::new();
    for observed in &mapping.series {
        let numbers: &[Option<f64>] = match column_named(columns, &observed.column) {
            Some(Cells::Number(numbers)) => numbers,
            Some(Cells::Date(_) | Cells::Text(_)) | None => &[],
        };
        let formula = match observed.counts {
            Counts::New => format!("increase({})", observed.formula),
            Counts::Current | Counts::Cumulative => observed.formula.clone(),
        };
        let value = |report: &Report| merged(numbers, &report.rows, mapping.repeats);
        series.push(ObservedSeries {
            name: observed.column.clone(),
            formula,
            values: reports.iter().map(value).collect(),
        });

        if observed.counts != Counts::Cumulative && looks_cumulative(numbers) {
            never_falling.push(observed.column.clone());
        }
    }

    Observations {
        t: reports.iter().map(|report| report.t).collect(),
        series,
        dropped: times.len() - rows_used,
        first_row_time: times.first().copied().flatten(),
        never_falling,
    }
}

/// The rows from the model's start onwards, in order of time.
fn reports(times: &[Option<f64>], mapping: &Mapping, time: &ModelTime) -> Vec<Report> {
    let mut usable: Vec<(f64, usize)> = Vec::new();
    for (row, &t) in times.iter().enumerate() {
        if let Some(t) = t
            && t >= time.start
        {
            // Adding zero turns -0 into 0, which the sort would otherwise tell apart.
            usable.push((t + 0.0, row));
        }
    }
    usable.sort_by(|(a, _), (b, _)| a.total_cmp(b));

    let one_day = 1.0 / days_per_unit(time);
    let mut reports: Vec<Report> = Vec::new();
    for (t, row) in usable {
        if let Some(before) = reports.last_mut() {
            if before.t == t && mapping.repeats != Repeats::Keep {
                before.rows.push(row);
                continue;
            }
            // A gap on the day before makes a count of new cases cover one day only.
            if mapping.daily == Some(true) && t - before.t > MISSING_DAY * one_day {
                reports.push(Report {
                    t: t - one_day,
                    rows: Vec::new(),
                });
            }
        }
        reports.push(Report { t, rows: vec![row] });
    }
    reports
}

/// The one value of some rows that have the same time.
fn merged(numbers: &[Option<f64>], rows: &[usize], repeats: Repeats) -> Option<f64> {
    let mut known = rows.iter().filter_map(|&row| *numbers.get(row)?);
    match repeats {
        Repeats::Sum => known.reduce(|sum, value| sum + value),
        Repeats::Keep | Repeats::Latest => known.next_back(),
    }
}
