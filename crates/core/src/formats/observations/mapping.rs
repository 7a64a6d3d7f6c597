//! The user's choice of what the columns of a table mean.

use crate::formats::table::Cells;
use serde::Deserialize;

/// Which column is time, and what each observed column counts.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Mapping {
    /// The column of times. If no column of dates or numbers has this name, each row is one unit
    /// later than the row before.
    pub time: String,
    /// The model's time at the earliest row, in place of the usual one.
    pub first_at: Option<f64>,
    /// What becomes of rows that have the same time.
    pub repeats: Repeats,
    /// Whether missing days are gaps. Otherwise a count of new cases covers all the days since the
    /// row before.
    pub daily: Option<bool>,
    /// The observed columns.
    pub series: Vec<ObservedColumn>,
}

/// What becomes of rows that have the same time.
#[derive(Clone, Copy, Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum Repeats {
    /// Each is an observation of its own.
    #[default]
    Keep,
    /// Their values are added.
    Sum,
    /// The last that has a value is taken.
    Latest,
}

/// A column, and the formula of the model that it observes.
#[derive(Clone, Debug, Deserialize)]
pub struct ObservedColumn {
    /// The column's name.
    pub column: String,
    /// What it counts.
    pub counts: Counts,
    /// The formula.
    pub formula: String,
}

/// What a column counts.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub enum Counts {
    /// How many there are now: the prevalence.
    Current,
    /// How many more there are since the last report: the incidence.
    New,
    /// How many there have been so far.
    Cumulative,
}

/// The values of the column that has this name.
pub fn column_named<'a>(columns: &'a [(String, Cells)], name: &str) -> Option<&'a Cells> {
    let (_, cells) = columns.iter().find(|(known, _)| known == name)?;
    Some(cells)
}
