//! Where the header and the data are, among titles, comments, totals and footnotes.

use super::grid::{Grid, is_value};
use super::{Raw, TableOptions, dates, is_gap};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::limits;
use rustc_hash::FxHashSet;

/// The rows in which a header is looked for.
const TOP: usize = 200;
const TOTALS: [&str; 10] = [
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

pub struct Layout {
    pub skip: usize,
    pub header: usize,
    pub is_wide: bool,
}

fn count(grid: &Grid, row: usize, test: &dyn Fn(&str) -> bool) -> usize {
    grid.row(row).filter(|cell| test(cell)).count()
}

fn filled(grid: &Grid, row: usize) -> usize {
    count(grid, row, &|cell| !cell.is_empty())
}

/// Whether a row's values are two or more years in a row, as over the columns of a table by month.
fn is_years(grid: &Grid, row: usize) -> bool {
    let years: Vec<i32> = grid
        .row(row)
        .filter(|cell| is_value(cell))
        .map(|cell| cell.parse().unwrap_or(0))
        .collect();
    years.len() > 1
        && (1900..2100).contains(&years[0])
        && years.windows(2).all(|pair| pair[1] - 1 == pair[0])
}

/// The first row of data: the first that has values where the rows further down have them.
fn first_data_row(grid: &Grid, from: usize) -> Option<usize> {
    let rows: Vec<usize> = (from..grid.len())
        .filter(|&row| !grid.is_comment(row))
        .take(2 * TOP)
        .collect();
    let sample = &rows[rows.len() / 2..];
    let mut widths: Vec<usize> = sample.iter().map(|&row| filled(grid, row)).collect();
    widths.sort_unstable();
    let usual = *widths.get(widths.len() / 2)?;
    let is_typed = |&column: &usize| {
        let cells = || {
            sample
                .iter()
                .map(|&row| grid.cell(row, column))
                .filter(|cell| !is_gap(cell))
        };
        cells().next().is_some()
            && 2 * cells().filter(|cell| is_value(cell)).count() >= cells().count()
    };
    let typed: Vec<usize> = (0..sample.iter().map(|&row| grid.width(row)).max()?.min(500))
        .filter(is_typed)
        .collect();
    let is_data = |&row: &usize| {
        let cells = || {
            typed
                .iter()
                .map(|&column| grid.cell(row, column))
                .filter(|cell| !is_gap(cell))
        };
        let values = cells().filter(|cell| is_value(cell)).count();
        // A lone value is a title, such as a year, if a row of words follows it.
        let is_title = usual > 1
            && filled(grid, row) == 1
            && (row + 1..grid.len().min(row + 4)).any(|next| count(grid, next, &is_value) == 0);
        // Numbers after a word are headings, such as years, unless a whole header stands above them.
        let is_headed = row > from
            && count(grid, row - 1, &is_value) == 0
            && filled(grid, row - 1) >= filled(grid, row);
        (cells().next().is_some_and(is_value) || is_headed && values > 0)
            && 2 * values >= cells().count()
            && !is_title
            && !(is_years(grid, row) && row + 1 < grid.len() && !is_years(grid, row + 1))
    };
    rows.iter().copied().find(is_data)
}

/// How many of the rows just above the data are its header, and how many rows lie between them and the data.
fn header_rows(grid: &Grid, data: usize, has_units: bool) -> (usize, usize) {
    let needed = filled(grid, data).min(2);
    let Some(last) = (0..data)
        .rev()
        .find(|&row| !grid.is_comment(row))
        .filter(|&row| filled(grid, row) >= needed || grid.width(row) > 1)
    else {
        let width = |row: usize| {
            grid.width(row) - usize::from(grid.separator == b' ' && grid.cell(row, 0) == "#")
        };
        return (
            usize::from(
                data > 0 && grid.is_comment(data - 1) && width(data - 1) == grid.width(data),
            ),
            0,
        );
    };
    if has_units
        && grid
            .row(last)
            .all(|cell| cell.starts_with(['(', '[']) || is_gap(cell))
        && data - last == 1
    {
        // A row of units joins the header above it.
        if let (above @ 1.., 0) = header_rows(grid, last, false) {
            return (above + 1, 0);
        }
    }
    let is_upper = |upper: usize| {
        let mut seen = FxHashSet::default();
        let repeats = !grid
            .row(last)
            .filter(|cell| !cell.is_empty())
            .all(|cell| seen.insert(cell));
        let spans = (0..grid.width(upper))
            .any(|at| !grid.cell(upper, at).is_empty() && grid.cell(last, at).is_empty());
        let is_full = filled(grid, upper) >= grid.width(data).max(3);
        grid.width(upper) > 1
            && grid.separator != b' '
            && !grid.is_comment(upper)
            && (repeats || spans || is_full || grid.cell(upper, 0).is_empty())
    };
    (
        1 + usize::from(last > 0 && is_upper(last - 1)),
        data - 1 - last,
    )
}

impl Layout {
    pub fn find(grid: &Grid, options: &TableOptions) -> Result<Self> {
        let from = options.skip.unwrap_or(0);
        let is_dated = |&row: &usize| {
            let dates = |row: usize| count(grid, row, &dates::is_date);
            let is_plain = |other: usize| 2 * dates(other) < dates(row);
            dates(row) >= 3
                && 3 * dates(row) >= filled(grid, row)
                && (row + 1..grid.len().min(row + 6)).all(is_plain)
        };
        let dated =
            (from..grid.len().saturating_sub(1).min(from.saturating_add(20))).find(is_dated);
        if options.wide.unwrap_or(dated.is_some()) && from + 1 < grid.len() {
            return Ok(Self {
                skip: dated.unwrap_or(from),
                header: 1,
                is_wide: true,
            });
        }
        let data = first_data_row(grid, from).ok_or_else(|| Code::NoTable.report())?;
        let (found, between) = header_rows(grid, data, true);
        let (skip, header) = match (options.skip, options.header) {
            (None, None) => (data - between - found, found),
            (None, Some(header)) => ((data - between).saturating_sub(header.max(found)), header),
            (Some(skip), header) => (skip, header.unwrap_or((data - skip).min(2))),
        };
        if skip.saturating_add(header) >= grid.len() {
            Err(Code::NoTable.report())
        } else {
            Ok(Self {
                skip,
                header,
                is_wide: false,
            })
        }
    }

    fn names(&self, grid: &Grid, width: usize) -> Vec<String> {
        let mut names = vec![String::new(); width];
        for row in self.skip..self.skip + self.header {
            let is_last = row + 1 == self.skip + self.header;
            let shift = usize::from(grid.separator == b' ' && grid.cell(row, 0) == "#");
            // R writes no heading over its row names.
            let lacks_first = is_last
                && grid.width(row) + 1 == width
                && grid.cell(row + 1, 0) == "1"
                && grid.separator == b' ';
            let mut spanning = "";
            for (at, name) in names.iter_mut().skip(usize::from(lacks_first)).enumerate() {
                let cell = grid.cell(row, at + shift);
                let cell = if at == 0 && cell != "#" {
                    cell.trim_start_matches(['#', '/'])
                } else {
                    cell
                };
                let cell = if row > self.skip && cell == "-" {
                    ""
                } else {
                    cell
                };
                // A merged cell stands over the empty ones to its right.
                spanning = if cell.is_empty()
                    && !is_last
                    && row == self.skip
                    && !grid.cell(row + 1, at).is_empty()
                {
                    spanning
                } else {
                    cell
                };
                *name = format!("{name} {spanning}");
            }
        }
        names
    }

    /// The rows of data, without comments, totals, footnotes and repeats of the header.
    fn data_rows(&self, grid: &Grid, warnings: &mut Vec<Diagnostic>) -> Vec<usize> {
        let first = self.skip + self.header;
        let rows = (first..grid.len()).filter(|&row| !grid.is_comment(row));
        let dated = (0..grid.width(first).min(500))
            .find(|&column| !self.is_wide && dates::is_date(grid.cell(first, column)));
        let has_words = grid.row(first).next().is_some_and(|cell| !is_value(cell));
        let is_data = |&row: &usize| {
            let lead = grid.row(row).find(|cell| !cell.is_empty()).unwrap_or("");
            if row == first
                || lead.starts_with(|c: char| c.is_ascii_digit())
                    && (grid.width(row) > 1 || is_value(lead))
            {
                return true;
            }
            let is_total = TOTALS.iter().any(|word| {
                lead.get(..word.len())
                    .is_some_and(|start| start.eq_ignore_ascii_case(word))
                    && !lead[word.len()..].starts_with(char::is_alphabetic)
            });
            let is_summary = is_total
                && !self.is_wide
                && dated.is_none_or(|column| !dates::is_date(grid.cell(row, column)));
            let is_remark = !grid.row(row).any(is_value)
                && !is_gap(lead)
                && (!has_words || filled(grid, row) == 1 || lead == grid.cell(self.skip, 0));
            if is_summary || is_remark {
                warn(
                    warnings,
                    Code::RowLeftOut
                        .report()
                        .number("row", grid.line(row).into())
                        .text("text", lead),
                );
            }
            !is_summary && !is_remark
        };
        rows.filter(is_data).collect()
    }

    pub fn columns<'g>(
        &self,
        grid: &'g Grid,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Raw<'g>>> {
        let rows = self.data_rows(grid, warnings);
        let named = (self.skip..self.skip + self.header)
            .map(|row| grid.width(row))
            .max()
            .unwrap_or(0);
        let width = rows
            .iter()
            .map(|&row| grid.width(row))
            .max()
            .unwrap_or(0)
            .max(named);
        if width.saturating_mul(rows.len()) > limits::TABLE_CELLS {
            return Err(Code::TooManyCells.beyond(limits::TABLE_CELLS));
        }
        // An unquoted comma inside a number pushes the rest of its row to the right.
        let long: Vec<usize> = rows
            .iter()
            .copied()
            .filter(|&row| grid.width(row) > named)
            .collect();
        if let Some(&row) = long.first().filter(|_| {
            named > 0 && (long.len() < rows.len() || grid.separator == b',' || width > named + 1)
        }) {
            warn(
                warnings,
                Code::LongRow
                    .report()
                    .number("row", grid.line(row).into())
                    .number("count", long.len() as f64),
            );
        }
        let mut raws: Vec<Raw> = if self.is_wide {
            self.turned(grid, &rows)
        } else {
            let column = |(at, name)| Raw {
                name,
                cells: rows
                    .iter()
                    .map(|&row| (grid.cell(row, at), grid.line(row)))
                    .collect(),
            };
            self.names(grid, width)
                .into_iter()
                .enumerate()
                .map(column)
                .collect()
        };
        let mut taken = FxHashSet::default();
        for (at, raw) in raws.iter_mut().enumerate() {
            let name = raw.name.split_whitespace().collect::<Vec<_>>().join(" ");
            let is_unused = name.is_empty() && raw.cells.iter().all(|(text, _)| text.is_empty());
            raw.name = match name {
                _ if is_unused => continue,
                name if name.is_empty() => format!("Column {}", at + 1),
                name => name,
            };
            while !taken.insert(raw.name.clone()) {
                raw.name = format!("{} ({})", raw.name, at + 1);
            }
        }
        raws.retain(|raw| !raw.name.trim().is_empty());
        Ok(raws)
    }

    /// The dates as one column, and each row as a column named by its words.
    fn turned<'g>(&self, grid: &'g Grid, rows: &[usize]) -> Vec<Raw<'g>> {
        let dated: Vec<usize> = (0..grid.width(self.skip))
            .filter(|&at| dates::is_date(grid.cell(self.skip, at)))
            .collect();
        let cells = |row: usize| {
            dated
                .iter()
                .map(|&at| (grid.cell(row, at), grid.line(row)))
                .collect()
        };
        let name = |row: usize| {
            let words = grid
                .row(row)
                .take(dated.first().copied().unwrap_or(0))
                .filter(|cell| !cell.is_empty() && !is_value(cell));
            words.collect::<Vec<_>>().join(", ")
        };
        let dates = Raw {
            name: "Date".into(),
            cells: cells(self.skip),
        };
        [dates]
            .into_iter()
            .chain(rows.iter().map(|&row| Raw {
                name: name(row),
                cells: cells(row),
            }))
            .collect()
    }
}
