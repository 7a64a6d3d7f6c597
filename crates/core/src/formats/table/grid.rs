//! Text cut into trimmed cells. Empty rows are left out.

use super::{dates, is_gap, numbers};
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;

/// In order of preference. The last is in no text, and so gives one column.
const SEPARATORS: [u8; 6] = [b'\t', b';', b',', b'|', b' ', 0];

#[derive(Default)]
pub struct Grid {
    pub separator: u8,
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<u32>,
    /// For each row, its first cell and its line in the file.
    rows: Vec<(u32, u32)>,
}

pub fn is_value(text: &str) -> bool {
    numbers::is_number(text) || dates::is_date(text)
}

impl Grid {
    pub fn new(text: &str, separator: Option<u8>) -> Result<Self> {
        if text.len() > limits::TABLE_BYTES {
            return Err(Code::FileTooLarge.beyond(limits::TABLE_BYTES));
        }
        let text = text
            .trim_start_matches('\u{FEFF}')
            .trim_end_matches(['\u{1A}', '\0']);
        if text.contains('\0') {
            return Err(Code::NoTable.report());
        }
        // Excel's own way of naming the separator.
        let declared = text
            .strip_prefix("sep=")
            .and_then(|rest| rest.bytes().next())
            .filter(u8::is_ascii);
        let text = if declared.is_some() { &text[5..] } else { text };
        let sample = &text[..text.floor_char_boundary(200_000)];
        let detect = || {
            let scores = SEPARATORS.map(|separator| {
                Self::cut(sample, separator, 300).map_or(0.0, |grid| grid.score())
            });
            SEPARATORS[(1..scores.len()).fold(0, |best, k| {
                if scores[k] > scores[best] + 0.02 {
                    k
                } else {
                    best
                }
            })]
        };
        let grid = Self::cut(
            text,
            separator.or(declared).unwrap_or_else(detect),
            usize::MAX,
        )?;
        // One stray quote swallows the rest of the file.
        let is_runaway = |row: &usize| {
            grid.row(*row).any(|cell| {
                cell.matches('\n').count() > 1 && cell.contains(char::from(grid.separator))
            })
        };
        match grid
            .len()
            .checked_sub(1)
            .filter(|row| is_runaway(row) && text.matches('"').count() % 2 == 1)
        {
            Some(row) => Err(Code::RunawayQuote
                .report()
                .number("row", grid.line(row).into())),
            None => Ok(grid),
        }
    }

    fn cut(text: &str, separator: u8, most_rows: usize) -> Result<Self> {
        let mut grid = Self {
            separator,
            ..Self::default()
        };
        let mut builder = csv::ReaderBuilder::new();
        builder
            .has_headers(false)
            .flexible(true)
            .delimiter(separator)
            .terminator(csv::Terminator::Any(b'\n'));
        // With one kind of line end, the reader's line numbers are the editor's. A quote in a comment is no quote.
        let mut plain = String::with_capacity(text.len());
        for line in text.split("\r\n").flat_map(|line| line.split(['\n', '\r'])) {
            match line {
                _ if line.starts_with("# ") => plain.extend(line.split('"')),
                _ if separator == b' ' => {
                    plain.extend(line.split(['\t', '\u{A0}']).flat_map(|piece| [piece, " "]))
                }
                "" => plain.push(' '),
                _ => plain.push_str(line),
            }
            plain.push('\n');
        }
        let (mut reader, mut record) = (
            builder.from_reader(plain.as_bytes()),
            csv::StringRecord::new(),
        );
        while grid.len() < most_rows
            && reader
                .read_record(&mut record)
                .map_err(|_| Code::NoTable.report())?
        {
            let cells = || {
                record
                    .iter()
                    .map(clean)
                    .filter(|cell| separator != b' ' || !cell.is_empty())
            };
            let width = cells()
                .enumerate()
                .filter(|(_, cell)| !cell.is_empty())
                .last()
                .map_or(0, |(at, _)| at + 1);
            if width > 0 {
                grid.rows.push((
                    grid.ends.len() as u32,
                    record.position().map_or(0, |at| at.line() as u32),
                ));
            }
            for cell in cells().take(width) {
                grid.text.push_str(cell);
                grid.ends.push(grid.text.len() as u32);
            }
            if grid.ends.len() > limits::TABLE_CELLS {
                return Err(Code::TooManyCells.beyond(limits::TABLE_CELLS));
            }
        }
        Ok(grid)
    }

    /// How much like a table this is: the share of its characters that are in numbers and dates, in the rows that are
    /// no wider than the heading.
    fn score(&self) -> f64 {
        let rows = || (0..self.len()).filter(|&row| !self.is_comment(row));
        let words = |&row: &usize| self.row(row).all(|cell| !is_value(cell));
        let heading = rows()
            .take_while(words)
            .map(|row| self.width(row))
            .max()
            .unwrap_or(usize::MAX);
        let digits = |cell: &str| cell.bytes().filter(u8::is_ascii_alphanumeric).count() as f64;
        let (mut read, mut all) = (0.0, 1.0);
        for row in rows().skip_while(words) {
            let weight = if self.width(row) <= heading { 1.0 } else { 0.7 };
            all += self.row(row).map(digits).sum::<f64>();
            read += weight
                * self
                    .row(row)
                    .filter(|cell| is_value(cell) || is_gap(cell))
                    .map(digits)
                    .sum::<f64>();
        }
        // A separator that cuts no row of data would only pass "1,2" off as one number.
        let cuts = self.separator == 0 || rows().skip_while(words).any(|row| self.width(row) > 1);
        if cuts { read / all } else { 0.0 }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn line(&self, row: usize) -> u32 {
        self.rows[row].1
    }

    /// The cells up to the last that is not empty.
    pub fn width(&self, row: usize) -> usize {
        self.rows
            .get(row + 1)
            .map_or(self.ends.len(), |next| next.0 as usize)
            - self.rows[row].0 as usize
    }

    pub fn cell(&self, row: usize, column: usize) -> &str {
        let at = self.rows[row].0 as usize + column;
        let start = || {
            at.checked_sub(1)
                .map_or(0, |before| self.ends[before] as usize)
        };
        if column < self.width(row) {
            &self.text[start()..self.ends[at] as usize]
        } else {
            ""
        }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    pub fn is_comment(&self, row: usize) -> bool {
        let first = self.cell(row, 0);
        first.starts_with("//") || first.starts_with('#') && (first == "#" || !is_gap(first))
    }
}

/// A cell without the spaces, quotes and marks that are put round a value to protect it: `="007"`, `'12`.
fn clean(cell: &str) -> &str {
    if cell.as_bytes().first().is_some_and(u8::is_ascii_digit)
        && cell.as_bytes().last().is_some_and(u8::is_ascii_digit)
    {
        return cell;
    }
    let cell = cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}'..='\u{200F}')
    });
    let quoted = cell
        .trim_start_matches('=')
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let marked = cell
        .strip_prefix('\'')
        .map(|rest| rest.trim_end_matches('\''))
        .filter(|rest| is_value(rest));
    quoted.or(marked).unwrap_or(cell)
}
