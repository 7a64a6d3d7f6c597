//! What the reader gives: a table of typed columns.

use crate::base::diagnostic::Diagnostic;
use serde::Serialize;

/// A table, with what was decided in reading it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "TableLayout"))]
#[non_exhaustive]
pub struct Table {
    /// Equally long. If one holds dates, the rows are in the order of the first that does.
    #[cfg_attr(test, ts(skip))]
    pub columns: Vec<Column>,
    /// The character between fields.
    pub separator: char,
    /// The rows passed over before the header.
    pub skip: usize,
    /// The rows of the header.
    pub header: usize,
    /// Whether the dates ran across the top, so that the table was transposed.
    pub wide: bool,
    /// Each guess, and each thing left out.
    pub warnings: Vec<Diagnostic>,
}

/// A column of a [`Table`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Column {
    /// Its heading, or its number. No two are the same.
    pub name: String,
    /// How it was read, as an example: `1.234,5` or `31/12/2021`.
    pub format: Option<&'static str>,
    /// Its values.
    #[serde(skip)]
    pub values: Cells,
}

/// The values of a column. `None` is a gap.
#[derive(Clone, Debug, PartialEq)]
pub enum Cells {
    /// Numbers.
    Number(Vec<Option<f64>>),
    /// Days from 1 January 1970.
    Date(Vec<Option<i32>>),
    /// Anything else.
    Text(Vec<Option<String>>),
}
