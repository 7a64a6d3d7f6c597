//! Separated text, cut into cells.
//!
//! It takes a text and its separator, and gives rows of trimmed cells, without the empty rows.
//! Quotes follow RFC 4180, and rows may differ in length.

use super::cell::{clean, is_gap};
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;

/// Rows of cells. All their text is in one string, so that a cell costs no allocation.
#[derive(Default)]
pub struct Grid {
    pub separator: u8,
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    rows: Vec<Row>,
}

struct Row {
    /// The index of its first cell in `ends`.
    first_cell: u32,
    /// Its line in the file.
    line: u32,
}

impl Grid {
    /// Cuts a whole text.
    pub fn new(text: &str, separator: u8) -> Result<Self> {
        let grid = Self::first_rows(text, separator, usize::MAX)?;

        // A quote that is never closed makes the rest of the file one cell.
        let holds_rows =
            |cell: &str| cell.matches('\n').count() > 1 && cell.contains(char::from(separator));
        if let Some(last) = grid.len().checked_sub(1)
            && grid.row(last).any(holds_rows)
            && text.matches('"').count() % 2 == 1
        {
            let line = grid.line(last);
            return Err(Code::RunawayQuote.report().number("row", line.into()));
        }
        Ok(grid)
    }

    /// Cuts a text as far as `most_rows`.
    pub fn first_rows(text: &str, separator: u8, most_rows: usize) -> Result<Self> {
        let text = normalise_lines(text, separator);
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(separator)
            .terminator(csv::Terminator::Any(b'\n'))
            .from_reader(text.as_bytes());

        let mut grid = Self {
            separator,
            ..Self::default()
        };
        let mut record = csv::StringRecord::new();
        while grid.len() < most_rows {
            match reader.read_record(&mut record) {
                Ok(true) => grid.push_row(&record),
                Ok(false) => break,
                Err(_) => return Err(Code::NoTable.report()),
            }
            if grid.ends.len() > limits::TABLE_CELLS {
                return Err(Code::TooManyCells.beyond(limits::TABLE_CELLS));
            }
        }
        Ok(grid)
    }

    /// Adds a record's cells up to the last that is not empty, if it has such a cell.
    fn push_row(&mut self, record: &csv::StringRecord) {
        let first_cell = self.ends.len();
        let mut filled_end = first_cell;
        for cell in record.iter().map(clean) {
            // A run of spaces is one separator.
            if cell.is_empty() && self.is_space_separated() {
                continue;
            }
            self.text.push_str(cell);
            self.ends.push(self.text.len() as u32);
            if !cell.is_empty() {
                filled_end = self.ends.len();
            }
        }
        self.ends.truncate(filled_end);

        if filled_end > first_cell {
            self.rows.push(Row {
                first_cell: first_cell as u32,
                line: record.position().map_or(0, |at| at.line() as u32),
            });
        }
    }

    pub fn is_space_separated(&self) -> bool {
        self.separator == b' '
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// A row's line in the file, from 1.
    pub fn line(&self, row: usize) -> u32 {
        self.rows[row].line
    }

    /// The number of a row's cells, up to the last that is not empty.
    pub fn width(&self, row: usize) -> usize {
        let next_row = self.rows.get(row + 1);
        let end = next_row.map_or(self.ends.len(), |next| next.first_cell as usize);
        end - self.rows[row].first_cell as usize
    }

    /// The text of a cell, which is empty beyond the row's width.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        if column >= self.width(row) {
            return "";
        }
        let index = self.rows[row].first_cell as usize + column;
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    /// How many of a row's cells pass a test.
    pub fn count(&self, row: usize, test: &dyn Fn(&str) -> bool) -> usize {
        self.row(row).filter(|cell| test(cell)).count()
    }

    /// How many of a row's cells are not empty.
    pub fn filled(&self, row: usize) -> usize {
        self.count(row, &|cell| !cell.is_empty())
    }

    /// Whether a row begins with `//`, or with a `#` that is not that of `#N/A` or the like.
    pub fn is_comment(&self, row: usize) -> bool {
        let first = self.cell(row, 0);
        first.starts_with("//") || first == "#" || (first.starts_with('#') && !is_gap(first))
    }

    /// The column of a row's first heading: 1 where the `#` of a comment is a cell of its own.
    pub fn first_heading(&self, row: usize) -> usize {
        usize::from(self.is_space_separated() && self.cell(row, 0) == "#")
    }
}

/// The text with one kind of line end, so that the CSV reader counts lines as an editor does.
fn normalise_lines(text: &str, separator: u8) -> String {
    let mut normal = String::with_capacity(text.len());
    for line in text.split("\r\n").flat_map(|line| line.split(['\n', '\r'])) {
        if line.starts_with("# ") {
            // A quotation mark in a comment opens no field.
            normal.extend(line.split('"'));
        } else if separator == b' ' {
            for piece in line.split(['\t', '\u{A0}']) {
                normal.push_str(piece);
                normal.push(' ');
            }
        } else if line.is_empty() {
            // The CSV reader would give the next record this line's number.
            normal.push(' ');
        } else {
            normal.push_str(line);
        }
        normal.push('\n');
    }
    normal
}
