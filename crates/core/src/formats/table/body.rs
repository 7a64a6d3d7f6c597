//! The named columns below the header.
//!
//! It takes a grid and its layout, and gives columns of text with names that are all different.
//! Totals, notes and repeats of the header are left out, each with a warning.

use super::cell::{is_gap, is_value};
use super::date::is_date;
use super::grid::Grid;
use super::layout::{COLUMNS_SEARCHED, Layout};
use super::raw_column::{RawCell, RawColumn};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::limits;
use rustc_hash::FxHashSet;

/// The words that open a row of totals or means, in English and Indonesian.
const SUMMARY_WORDS: [&str; 10] = [
    "total",
    "grand total",
    "subtotal",
    "sum",
    "jumlah",
    "jml",
    "rata-rata",
    "rerata",
    "average",
    "mean",
];

pub fn columns<'g>(
    grid: &'g Grid,
    layout: &Layout,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<RawColumn<'g>>> {
    let rows = data_rows(grid, layout, warnings);
    let header_widths = layout.header_rows().map(|row| grid.width(row));
    let header_width = header_widths.max().unwrap_or(0);
    let width = rows
        .iter()
        .map(|&row| grid.width(row))
        .fold(header_width, usize::max);
    if width.saturating_mul(rows.len()) > limits::TABLE_CELLS {
        return Err(Code::TooManyCells.beyond(limits::TABLE_CELLS));
    }
    if header_width > 0 {
        warn_of_long_rows(grid, &rows, header_width, warnings);
    }

    if layout.is_wide {
        return Ok(with_unique_names(transposed(grid, layout.skip, &rows)));
    }
    let mut columns = Vec::new();
    for (column, name) in headings(grid, layout, width).into_iter().enumerate() {
        let cells = rows
            .iter()
            .map(|&row| raw_cell(grid, row, column))
            .collect();
        columns.push(RawColumn { name, cells });
    }
    Ok(with_unique_names(columns))
}

fn raw_cell(grid: &Grid, row: usize, column: usize) -> RawCell<'_> {
    RawCell {
        text: grid.cell(row, column),
        line: grid.line(row),
    }
}

/// The rows below the header, without comments, totals, notes and repeats of the header.
fn data_rows(grid: &Grid, layout: &Layout, warnings: &mut Vec<Diagnostic>) -> Vec<usize> {
    let first = layout.header_rows().end;
    let date_column = grid.row(first).take(COLUMNS_SEARCHED).position(is_date);
    let rows_begin_with_words = !is_value(grid.cell(first, 0));

    let mut rows = Vec::new();
    for row in (first..grid.len()).filter(|&row| !grid.is_comment(row)) {
        let opening = grid.row(row).find(|cell| !cell.is_empty()).unwrap_or("");
        let is_plainly_data = opening.starts_with(|c: char| c.is_ascii_digit())
            && (grid.width(row) > 1 || is_value(opening));
        if row == first || is_plainly_data {
            rows.push(row);
            continue;
        }

        // In a wide table a row of totals is a series like any other.
        let is_summary = !layout.is_wide
            && begins_with_summary_word(opening)
            && date_column.is_none_or(|column| !is_date(grid.cell(row, column)));
        // Where rows begin with words, one without values may be data whose values are missing.
        let is_note = !grid.row(row).any(is_value)
            && !is_gap(opening)
            && (!rows_begin_with_words
                || grid.filled(row) == 1
                || opening == grid.cell(layout.skip, 0));

        if is_summary || is_note {
            let warning = Code::RowLeftOut
                .report()
                .number("row", grid.line(row).into());
            warn(warnings, warning.text("text", opening));
        } else {
            rows.push(row);
        }
    }
    rows
}

fn begins_with_summary_word(text: &str) -> bool {
    SUMMARY_WORDS.iter().any(|word| {
        text.split_at_checked(word.len())
            .is_some_and(|(start, rest)| {
                start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphabetic)
            })
    })
}

/// An unquoted separator inside a value pushes the rest of its row to the right.
fn warn_of_long_rows(
    grid: &Grid,
    rows: &[usize],
    header_width: usize,
    warnings: &mut Vec<Diagnostic>,
) {
    let is_long = |row: &usize| grid.width(*row) > header_width;
    let Some(first) = rows.iter().copied().find(is_long) else {
        return;
    };
    // One more cell in every row is a column with no heading, unless it may follow a decimal comma.
    let has_unnamed_column =
        grid.separator != b',' && rows.iter().all(|&row| grid.width(row) == header_width + 1);
    if !has_unnamed_column {
        let count = rows.iter().copied().filter(is_long).count();
        let warning = Code::LongRow
            .report()
            .number("row", grid.line(first).into());
        warn(warnings, warning.number("count", count as f64));
    }
}

/// The heading of each column: its cells in the rows of the header, with spaces between them.
fn headings(grid: &Grid, layout: &Layout, width: usize) -> Vec<String> {
    let header = layout.header_rows();
    let mut headings = vec![String::new(); width];
    for row in header.clone() {
        let is_first = row == header.start;
        let is_last = row + 1 == header.end;
        // R writes no heading over its row names, which count from 1.
        let has_row_names = is_last
            && grid.is_space_separated()
            && grid.width(row) + 1 == width
            && grid.cell(row + 1, 0) == "1";

        let named = headings.iter_mut().skip(usize::from(has_row_names));
        let mut previous = "";
        for (column, heading) in named.enumerate() {
            let mut text = grid.cell(row, grid.first_heading(row) + column);
            if column == 0 && text != "#" {
                // The header may be written as a comment.
                text = text.trim_start_matches(['#', '/']);
            }
            if !is_first && text == "-" {
                // In a row of units, a dash stands for no unit.
                text = "";
            }
            if text.is_empty() && is_first && !is_last && !grid.cell(row + 1, column).is_empty() {
                // A merged cell stands over the empty ones to its right.
                text = previous;
            }
            heading.push(' ');
            heading.push_str(text);
            previous = text;
        }
    }
    headings
}

/// A wide table's dates as one column, and each of its rows as a column named by the row's words.
fn transposed<'g>(grid: &'g Grid, header: usize, rows: &[usize]) -> Vec<RawColumn<'g>> {
    let dated: Vec<usize> = (0..grid.width(header))
        .filter(|&column| is_date(grid.cell(header, column)))
        .collect();
    let first_dated = dated.first().copied().unwrap_or(0);
    let cells = |row: usize| {
        dated
            .iter()
            .map(|&column| raw_cell(grid, row, column))
            .collect()
    };

    let mut columns = vec![RawColumn {
        name: "Date".into(),
        cells: cells(header),
    }];
    for &row in rows {
        let words: Vec<&str> = grid
            .row(row)
            .take(first_dated)
            .filter(|cell| !cell.is_empty() && !is_value(cell))
            .collect();
        columns.push(RawColumn {
            name: words.join(", "),
            cells: cells(row),
        });
    }
    columns
}

/// Tidies the names, numbers the columns whose name is missing or taken, and leaves out those that
/// are wholly empty.
fn with_unique_names(columns: Vec<RawColumn>) -> Vec<RawColumn> {
    let mut taken = FxHashSet::default();
    let mut named = Vec::new();
    for (index, RawColumn { name, cells }) in columns.into_iter().enumerate() {
        let number = index + 1;
        let mut name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        if name.is_empty() {
            if cells.iter().all(|cell| cell.text.is_empty()) {
                continue;
            }
            name = format!("Column {number}");
        }
        while taken.contains(&name) {
            name = format!("{name} ({number})");
        }
        taken.insert(name.clone());
        named.push(RawColumn { name, cells });
    }
    named
}
