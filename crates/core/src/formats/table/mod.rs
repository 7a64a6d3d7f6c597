//! A reader of case data as people save it.
//!
//! It takes the text of a CSV file or the like, and gives a [`Table`] whose columns hold numbers,
//! dates or text. A guess always comes with a warning, and what has two readings and no evidence
//! for either is an error. `read` takes these steps in turn:
//!
//! | Module | Step |
//! |---|---|
//! | `separator`, `grid` | Find the separator, and cut the text into cells |
//! | `layout` | Find the header among titles and comments |
//! | `body` | Gather the rows below it into named columns, without totals and notes |
//! | `date_columns` | Decide the order of day and month from all of a column's values |
//! | `number_columns` | Decide the decimal mark in the same way |
//! | `rows` | Filter the rows, sort them by date, and report missing and repeated days |
//!
//! `cell`, `date` and `number` read single cells, and leave open what one cell cannot decide.

mod body;
mod cell;
mod date;
mod date_columns;
mod grid;
mod layout;
mod number;
mod number_columns;
mod options;
mod raw_column;
mod read;
mod result;
mod rows;
mod separator;

pub use options::{DateOrder, DecimalMark, TableOptions};
pub use result::{Cells, Column, Table};
