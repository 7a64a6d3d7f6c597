//! The separator between the fields of a text.
//!
//! It takes the text, cuts its beginning with each candidate, and gives the one that turns the
//! most characters into numbers and dates.

use super::cell::{is_gap, is_value};
use super::grid::Grid;

/// A byte that is in no text, and so gives one column.
const NO_SEPARATOR: u8 = 0;

/// The candidates, in order of preference.
const SEPARATORS: [u8; 6] = [b'\t', b';', b',', b'|', b' ', NO_SEPARATOR];

/// The beginning of a file is enough to tell, and all six candidates have to cut it.
const SAMPLE_BYTES: usize = 200_000;
const SAMPLE_ROWS: usize = 300;

/// By how much a candidate must beat a preferred one, so that a stray cell does not decide.
const MARGIN: f64 = 0.02;

/// The weight of a row that is wider than the header, since the candidate has probably cut a value
/// in two, as a comma cuts `1,5`.
const WIDE_ROW_WEIGHT: f64 = 0.7;

/// The separator that a text names in Excel's way, as in `sep=;`, and the text after that.
pub fn declared(text: &str) -> (Option<u8>, &str) {
    if let Some(rest) = text.strip_prefix("sep=")
        && let Some(separator) = rest.bytes().next()
        && separator.is_ascii()
    {
        return (Some(separator), &rest[1..]);
    }
    (None, text)
}

pub fn detect(text: &str) -> u8 {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let mut best = SEPARATORS[0];
    let mut best_score = f64::NEG_INFINITY;
    for separator in SEPARATORS {
        let grid = Grid::first_rows(sample, separator, SAMPLE_ROWS);
        let score = grid.map_or(0.0, |grid| score(&grid));
        if score > best_score + MARGIN {
            best = separator;
            best_score = score;
        }
    }
    best
}

/// How much like a table a grid is, from 0 to 1: the share of the letters and digits below its
/// header that are in numbers, dates and gaps.
fn score(grid: &Grid) -> f64 {
    let rows: Vec<usize> = (0..grid.len())
        .filter(|&row| !grid.is_comment(row))
        .collect();
    let first_data = rows.iter().position(|&row| grid.row(row).any(is_value));
    let (header, data) = rows.split_at(first_data.unwrap_or(rows.len()));

    // A separator that cuts no row of data would only pass `1,2` off as one number.
    if grid.separator != NO_SEPARATOR && data.iter().all(|&row| grid.width(row) <= 1) {
        return 0.0;
    }

    let header_width = header.iter().map(|&row| grid.width(row)).max();
    let mut in_values = 0.0;
    // It starts from one, so that it can be divided by.
    let mut in_all = 1.0;
    for &row in data {
        let mut in_row_values = 0.0;
        for cell in grid.row(row) {
            let characters = cell.bytes().filter(u8::is_ascii_alphanumeric).count() as f64;
            in_all += characters;
            if is_value(cell) || is_gap(cell) {
                in_row_values += characters;
            }
        }
        let is_wide = header_width.is_some_and(|width| grid.width(row) > width);
        let weight = if is_wide { WIDE_ROW_WEIGHT } else { 1.0 };
        in_values += weight * in_row_values;
    }
    in_values / in_all
}
