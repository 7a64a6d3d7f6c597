//! Where the header is, among titles and comments.
//!
//! It takes a grid of cells, and gives the rows to pass over, the rows of the header, and whether
//! the dates run across the top. It finds the data first, and looks for the header above them.

use super::cell::{is_gap, is_value};
use super::date::is_date;
use super::grid::Grid;
use super::options::TableOptions;
use crate::base::diagnostic::{Code, Result};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// The columns that are looked at to find the data. It keeps the cost of a wide file down.
pub const COLUMNS_SEARCHED: usize = 500;

/// The rows that are looked at to find the data. The later half of them is taken to be typical.
const ROWS_SEARCHED: usize = 400;

/// The rows in which a header of dates is looked for, which leaves room for a title and notes.
const WIDE_HEADER_SEARCHED: usize = 20;

/// Two dates in a row may be those of one case, such as its onset and its report.
const LEAST_DATES_ACROSS: usize = 3;

/// The rows below a header of dates that must have far fewer dates than it has.
const ROWS_BELOW_DATES: usize = 5;

/// The rows below a title in which its header may stand.
const ROWS_BELOW_TITLE: usize = 3;

/// The most rows that a header is taken to have when the caller says where it begins.
const MOST_HEADER_ROWS: usize = 2;

/// A row with fewer cells than this may be a title and its date, and not a row of headings.
const LEAST_UPPER_HEADINGS: usize = 3;

/// The numbers that are taken for years when they head columns.
const YEARS: Range<i32> = 1900..2100;

pub struct Layout {
    /// The rows before the header.
    pub skip: usize,
    /// The rows of the header.
    pub header: usize,
    /// Whether the dates run across the top.
    pub is_wide: bool,
}

impl Layout {
    pub fn find(grid: &Grid, options: &TableOptions) -> Result<Self> {
        let from = options.skip.unwrap_or(0);

        let last_searched = from.saturating_add(WIDE_HEADER_SEARCHED);
        let mut searched = from..grid.len().saturating_sub(1).min(last_searched);
        let row_of_dates = searched.find(|&row| is_header_of_dates(grid, row));
        if options.wide.unwrap_or(row_of_dates.is_some()) && from.saturating_add(1) < grid.len() {
            return Ok(Self {
                skip: row_of_dates.unwrap_or(from),
                header: 1,
                is_wide: true,
            });
        }

        let data = first_data_row(grid, from).ok_or_else(|| Code::NoTable.report())?;
        let found = header_with_units(grid, data);
        let header = match (options.header, options.skip) {
            (Some(header), _) => header,
            (None, Some(skip)) => (data - skip).min(MOST_HEADER_ROWS),
            (None, None) => found.len(),
        };
        let skip = match options.skip {
            Some(skip) => skip,
            None => found.end.saturating_sub(header.max(found.len())),
        };

        if skip.saturating_add(header) >= grid.len() {
            return Err(Code::NoTable.report());
        }
        Ok(Self {
            skip,
            header,
            is_wide: false,
        })
    }

    pub fn header_rows(&self) -> Range<usize> {
        self.skip..self.skip + self.header
    }
}

/// Whether a third or more of a row is dates, and the rows below it have fewer than half as many.
fn is_header_of_dates(grid: &Grid, row: usize) -> bool {
    let dates = grid.count(row, &is_date);
    let mut below = (row + 1..grid.len()).take(ROWS_BELOW_DATES);
    dates >= LEAST_DATES_ACROSS
        && 3 * dates >= grid.filled(row)
        && below.all(|other| 2 * grid.count(other, &is_date) < dates)
}

/// The first row that has values where the rows further down have them.
fn first_data_row(grid: &Grid, from: usize) -> Option<usize> {
    let rows: Vec<usize> = (from..grid.len())
        .filter(|&row| !grid.is_comment(row))
        .take(ROWS_SEARCHED)
        .collect();
    let typical = TypicalRow::of(grid, &rows[rows.len() / 2..])?;

    let is_data = |&row: &usize| {
        let is_below_header = row > from
            && grid.count(row - 1, &is_value) == 0
            && grid.filled(row - 1) >= grid.filled(row);
        // Numbers after a word are headings, unless a whole header stands above them.
        let begins_as_data = is_below_header || typical.begins_with_value(grid, row);
        let is_title = typical.filled > 1 && is_lone_cell_above_words(grid, row);
        let heads_years = is_years(grid, row) && row + 1 < grid.len() && !is_years(grid, row + 1);

        begins_as_data && are_mostly_values(typical.cells(grid, row)) && !is_title && !heads_years
    };
    rows.iter().copied().find(is_data)
}

/// What a row of data looks like in one grid.
struct TypicalRow {
    /// The median number of cells that are not empty.
    filled: usize,
    /// The columns that hold mostly numbers or dates.
    value_columns: Vec<usize>,
}

impl TypicalRow {
    fn of(grid: &Grid, sample: &[usize]) -> Option<Self> {
        let widest = sample.iter().map(|&row| grid.width(row)).max()?;
        let mut filled: Vec<usize> = sample.iter().map(|&row| grid.filled(row)).collect();
        filled.sort_unstable();

        let holds_values =
            |&column: &usize| are_mostly_values(sample.iter().map(|&row| grid.cell(row, column)));
        Some(Self {
            filled: filled[filled.len() / 2],
            value_columns: (0..widest.min(COLUMNS_SEARCHED))
                .filter(holds_values)
                .collect(),
        })
    }

    /// A row's cells in the columns of values.
    fn cells<'g>(&self, grid: &'g Grid, row: usize) -> impl Iterator<Item = &'g str> {
        self.value_columns
            .iter()
            .map(move |&column| grid.cell(row, column))
    }

    fn begins_with_value(&self, grid: &Grid, row: usize) -> bool {
        self.cells(grid, row)
            .find(|cell| !is_gap(cell))
            .is_some_and(is_value)
    }
}

/// Whether there are values among some cells, and they are at least half of what is not a gap.
fn are_mostly_values<'g>(cells: impl Iterator<Item = &'g str>) -> bool {
    let mut filled = 0;
    let mut values = 0;
    for cell in cells.filter(|cell| !is_gap(cell)) {
        filled += 1;
        if is_value(cell) {
            values += 1;
        }
    }
    values > 0 && 2 * values >= filled
}

/// Whether a row has one cell, such as a year, and a row of words comes soon after it.
fn is_lone_cell_above_words(grid: &Grid, row: usize) -> bool {
    let mut below = (row + 1..grid.len()).take(ROWS_BELOW_TITLE);
    grid.filled(row) == 1 && below.any(|next| grid.count(next, &is_value) == 0)
}

/// Whether a row's values are two or more successive years, as above a table by month.
fn is_years(grid: &Grid, row: usize) -> bool {
    let years: Vec<i32> = grid
        .row(row)
        .filter(|cell| is_value(cell))
        .map(|cell| cell.parse().unwrap_or(0))
        .collect();
    years.len() > 1
        && YEARS.contains(&years[0])
        && years
            .windows(2)
            .all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// The rows of the header above the first row of data, with a row of units if there is one.
fn header_with_units(grid: &Grid, data: usize) -> Range<usize> {
    let is_unit = |cell: &str| cell.starts_with(['(', '[']) || is_gap(cell);
    if let Some(last) = last_header_row(grid, data)
        && last + 1 == data
        && grid.row(last).all(is_unit)
    {
        let above = header_above(grid, last);
        if !above.is_empty() && above.end == last {
            return above.start..data;
        }
    }
    header_above(grid, data)
}

/// The rows of the header above a row: none, one or two. Comments may lie between them and it.
fn header_above(grid: &Grid, row: usize) -> Range<usize> {
    match last_header_row(grid, row) {
        Some(last) if last > 0 && is_upper_header(grid, last - 1, row) => last - 1..last + 1,
        Some(last) => last..last + 1,
        None if row > 0 && is_commented_header(grid, row - 1) => row - 1..row,
        None => row..row,
    }
}

/// The nearest row above the data that is no comment, unless it is a title of one cell.
fn last_header_row(grid: &Grid, data: usize) -> Option<usize> {
    let row = (0..data).rev().find(|&row| !grid.is_comment(row))?;
    let is_title = grid.width(row) == 1 && grid.filled(data) > 1;
    (!is_title).then_some(row)
}

/// Whether a row is a comment with one heading for each cell of the row below it.
fn is_commented_header(grid: &Grid, row: usize) -> bool {
    grid.is_comment(row) && grid.width(row) - grid.first_heading(row) == grid.width(row + 1)
}

/// Whether the row just above a row of headings belongs to the header too, and is not a title.
fn is_upper_header(grid: &Grid, upper: usize, data: usize) -> bool {
    if grid.width(upper) <= 1 || grid.is_space_separated() || grid.is_comment(upper) {
        return false;
    }

    let lower = upper + 1;
    let distinct: FxHashSet<&str> = grid.row(lower).filter(|cell| !cell.is_empty()).collect();
    let lower_repeats = distinct.len() < grid.filled(lower);
    let heads_alone =
        |column: usize| !grid.cell(upper, column).is_empty() && grid.cell(lower, column).is_empty();
    let fills_a_hole = (0..grid.width(upper)).any(heads_alone);
    let is_full = grid.filled(upper) >= grid.width(data).max(LEAST_UPPER_HEADINGS);
    let is_indented = grid.cell(upper, 0).is_empty();

    lower_repeats || fills_a_hole || is_full || is_indented
}
