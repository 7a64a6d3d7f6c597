//! The steps from a text to a table, in their order.

use super::grid::Grid;
use super::layout::Layout;
use super::number::is_number;
use super::options::TableOptions;
use super::raw_column::RawColumn;
use super::result::{Column, Table};
use super::{body, date_columns, number_columns, rows, separator};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::limits;

impl Table {
    /// Reads separated text.
    pub fn read(text: &str, options: &TableOptions) -> Result<Self> {
        let (declared, text) = separator::declared(content(text)?);
        let given = options.separator.or(declared);
        let separator = given.unwrap_or_else(|| separator::detect(text));
        let grid = Grid::new(text, separator)?;
        let layout = Layout::find(&grid, options)?;

        let mut warnings = Vec::new();
        let mut raw_columns = body::columns(&grid, &layout, &mut warnings)?;
        for name in &options.serial {
            rows::find_column(&raw_columns, name)?;
        }
        rows::filter(&mut raw_columns, options)?;

        let mut columns = typed_columns(&raw_columns, separator, options, &mut warnings)?;
        if columns.iter().all(|column| column.format.is_none()) {
            return Err(Code::NoTable.report());
        }
        if options.separator.is_none() && separator == b',' && layout.header == 0 {
            warn_of_decimal_commas(&raw_columns, &mut warnings);
        }
        rows::sort_by_date(&mut columns, &mut warnings);

        Ok(Self {
            columns,
            separator: separator.into(),
            skip: layout.skip,
            header: layout.header,
            wide: layout.is_wide,
            warnings,
        })
    }
}

/// A file's text without its byte-order mark, and without the padding and the end-of-file mark
/// that old programs add. It refuses a file that is too large or is not text.
fn content(text: &str) -> Result<&str> {
    if text.len() > limits::TABLE_BYTES {
        return Err(Code::FileTooLarge.beyond(limits::TABLE_BYTES));
    }
    let text = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches(['\u{1A}', '\0']);
    if text.contains('\0') {
        return Err(Code::NoTable.report());
    }
    Ok(text)
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Date,
    Number,
    Text,
}

fn kind_of(column: &RawColumn, options: &TableOptions) -> Kind {
    if date_columns::holds_dates(column, options) {
        Kind::Date
    } else if column.is_mostly(&is_number) {
        Kind::Number
    } else {
        Kind::Text
    }
}

/// Reads each column as what it mostly holds. The columns of one kind are read together, because
/// one of them may show how the others are written.
fn typed_columns(
    columns: &[RawColumn],
    separator: u8,
    options: &TableOptions,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Column>> {
    let kinds: Vec<Kind> = columns
        .iter()
        .map(|column| kind_of(column, options))
        .collect();
    let of_kind = |wanted: Kind| -> Vec<&RawColumn> {
        let indices = (0..columns.len()).filter(|&index| kinds[index] == wanted);
        indices.map(|index| &columns[index]).collect()
    };
    let dates = date_columns::read(&of_kind(Kind::Date), options, warnings)?;
    let numbers =
        number_columns::read(&of_kind(Kind::Number), options.decimal, separator, warnings)?;

    let mut dates = dates.into_iter();
    let mut numbers = numbers.into_iter();
    let mut typed = Vec::new();
    for (column, kind) in columns.iter().zip(&kinds) {
        let values = match kind {
            Kind::Date => dates.next(),
            Kind::Number => numbers.next(),
            Kind::Text => None,
        };
        typed.push(values.unwrap_or_else(|| column.as_text()));
    }
    Ok(typed)
}

/// Two columns of whole numbers with a comma between them may be one column of decimals.
fn warn_of_decimal_commas(columns: &[RawColumn], warnings: &mut Vec<Diagnostic>) {
    let is_whole =
        |column: &RawColumn| column.filled().all(|cell| cell.text.parse::<i64>().is_ok());
    if let [left, right] = columns
        && is_whole(left)
        && is_whole(right)
    {
        let example = format!("{},{}", left.cells[0].text, right.cells[0].text);
        warn(
            warnings,
            Code::GuessedSeparator.report().text("text", &example),
        );
    }
}
