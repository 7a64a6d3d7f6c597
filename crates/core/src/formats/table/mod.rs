//! Case data as people save it. `grid` cuts the text into cells, `layout` finds the header and the data among them,
//! and `numbers` and `dates` decide how each column is written from all its values.
//!
//! A guess is never silent: it comes with a warning, and what could truly be read in two ways is an error.

mod dates;
mod grid;
mod layout;
mod numbers;
mod rows;

use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
pub use dates::DateOrder;
use grid::Grid;
use layout::Layout;
pub use numbers::DecimalMark;
use serde::Serialize;

/// What to take as given, in place of what would be detected.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// The byte between fields; a space stands for any run of spaces.
    pub separator: Option<u8>,
    /// The decimal mark, for the numbers that can be read in two ways.
    pub decimal: Option<DecimalMark>,
    /// The order of day, month and year, for the dates that can be read in two ways.
    pub dates: Option<DateOrder>,
    /// The year of the first date, where the dates have none.
    pub year: Option<i32>,
    /// The rows to pass over before the header. Empty rows are not counted.
    pub skip: Option<usize>,
    /// The rows of the header.
    pub header: Option<usize>,
    /// Whether the dates run across the top.
    pub wide: Option<bool>,
    /// Columns whose numbers are Excel's serial dates.
    pub serial: Vec<String>,
    /// Keeps only the rows in which each of these columns has this text.
    pub filter: Vec<(String, String)>,
}

/// A table, with what was decided in reading it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Table {
    /// Equally long. If one holds dates, the rows are in the order of the first that does.
    pub columns: Vec<Column>,
    /// The character between fields.
    pub separator: char,
    /// The rows passed over before the header.
    pub skip: usize,
    /// The rows of the header.
    pub header: usize,
    /// Whether the dates ran across the top, so that the table was turned.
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

/// The cells of one column, each with its line in the file.
struct Raw<'g> {
    name: String,
    cells: Vec<(&'g str, u32)>,
}

impl Raw<'_> {
    fn filled(&self) -> impl Iterator<Item = (&str, u32)> {
        self.cells.iter().copied().filter(|(text, _)| !is_gap(text))
    }

    fn report(&self, code: Code, (text, line): (&str, u32)) -> Diagnostic {
        code.about(&self.name)
            .text("text", text)
            .number("row", line.into())
    }

    /// Each cell as `read` has it. Those that it cannot read become gaps, with a warning.
    fn convert<T>(
        &self,
        warnings: &mut Vec<Diagnostic>,
        mut read: impl FnMut(&str) -> Option<T>,
    ) -> Vec<Option<T>> {
        let values: Vec<Option<T>> = self
            .cells
            .iter()
            .map(|(text, _)| if is_gap(text) { None } else { read(text) })
            .collect();
        let mut unread = self
            .cells
            .iter()
            .zip(&values)
            .filter(|((text, _), value)| value.is_none() && !is_gap(text));
        if let Some((&first, _)) = unread.next() {
            warn(
                warnings,
                self.report(Code::UnreadCells, first)
                    .number("count", 1.0 + unread.count() as f64),
            );
        }
        values
    }
}

fn is_gap(text: &str) -> bool {
    const WORDS: [&str; 13] = [
        "na", "n/a", "n.a.", "nan", "null", "none", "nil", "-", "--", "–", "—", ".", "?",
    ];
    match text.as_bytes().first() {
        None => true,
        Some(b'0'..=b'9') => false,
        Some(b'#') => {
            text == "#N/A" || text.ends_with(['!', '?']) || text.bytes().all(|byte| byte == b'#')
        }
        _ => WORDS.iter().any(|word| text.eq_ignore_ascii_case(word)),
    }
}

/// Whether at least three in five of the first cells pass a test.
fn mostly(raw: &Raw, test: &dyn Fn(&str) -> bool) -> bool {
    let stride = (raw.cells.len() / 500).max(1);
    let sample = raw
        .filled()
        .step_by(stride)
        .take(500)
        .map(|(text, _)| test(text));
    let (passed, all) = sample.fold((0, 0), |(passed, all), passes| {
        (passed + usize::from(passes), all + 1)
    });
    all > 0 && 5 * passed >= 3 * all
}

impl Table {
    /// Reads separated text.
    pub fn read(text: &str, options: &TableOptions) -> Result<Self> {
        let grid = Grid::new(text, options.separator)?;
        let mut warnings = Vec::new();
        let layout = Layout::find(&grid, options)?;
        let mut raws = layout.columns(&grid, &mut warnings)?;
        rows::filter(&mut raws, options)?;

        let is_date: Vec<bool> = raws
            .iter()
            .map(|raw| dates::is_column(raw, options))
            .collect();
        let is_number: Vec<bool> = raws
            .iter()
            .zip(&is_date)
            .map(|(raw, date)| !date && mostly(raw, &numbers::is_number))
            .collect();
        let among = |wanted: &[bool]| {
            raws.iter()
                .zip(wanted)
                .filter(|(_, wanted)| **wanted)
                .map(|(raw, _)| raw)
                .collect::<Vec<_>>()
        };
        let mut dated = dates::read(&among(&is_date), options, &mut warnings)?.into_iter();
        let mut counted = numbers::read(
            &among(&is_number),
            options.decimal,
            grid.separator,
            &mut warnings,
        )?
        .into_iter();
        let column = |(at, raw): (usize, &Raw)| {
            let read = if is_date[at] {
                dated.next()
            } else {
                is_number[at].then(|| counted.next()).flatten()
            };
            let text = || {
                Cells::Text(
                    raw.cells
                        .iter()
                        .map(|(text, _)| (!text.is_empty()).then(|| text.to_string()))
                        .collect(),
                )
            };
            let (values, format) = read
                .flatten()
                .map_or_else(|| (text(), None), |(values, format)| (values, Some(format)));
            Column {
                name: raw.name.clone(),
                format,
                values,
            }
        };
        let mut columns: Vec<Column> = raws.iter().enumerate().map(column).collect();
        if columns.iter().all(|column| column.format.is_none()) {
            return Err(Code::NoTable.report());
        }
        if let ([whole, rest], b',', 0, None) =
            (&raws[..], grid.separator, layout.header, options.separator)
            && [whole, rest]
                .iter()
                .all(|raw| raw.filled().all(|(text, _)| text.parse::<i64>().is_ok()))
        {
            let example = format!("{},{}", whole.cells[0].0, rest.cells[0].0);
            warn(
                &mut warnings,
                Code::GuessedSeparator.report().text("text", &example),
            );
        }
        rows::order(&mut columns, &mut warnings);
        Ok(Self {
            columns,
            separator: grid.separator.into(),
            skip: layout.skip,
            header: layout.header,
            wide: layout.is_wide,
            warnings,
        })
    }
}
