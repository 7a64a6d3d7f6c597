//! The decimal mark of each column of numbers.
//!
//! It takes all the columns that hold numbers, and gives their values. A value such as `1.234` has
//! two readings, and the first of these that speaks decides between them:
//!
//! 1. a value in its own column that only one mark can read, such as `1.5`;
//! 2. the caller's choice;
//! 3. the sizes of the column's other values;
//! 4. the other columns;
//! 5. a comma between the fields, which goes with a decimal point.
//!
//! The last three are guesses. A guess comes with a warning, unless the other columns prove the
//! same mark and there is no reason to think that this column was written differently.

use super::number::Readings;
use super::options::DecimalMark;
use super::raw_column::{RawCell, RawColumn};
use super::result::{Cells, Column};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use std::ops::Range;

/// A count of three digits is about to need a thousands separator.
const THREE_DIGITS: Range<f64> = 100.0..1000.0;

/// A value is out of place as a decimal beside counts that are this many times as large.
const OUT_OF_PLACE: f64 = 2.0;

/// The digits after a thousands separator.
const GROUP_DIGITS: u32 = 3;

/// The columns with their values. One that mixes the two marks is kept as text.
pub fn read(
    columns: &[&RawColumn],
    chosen: Option<DecimalMark>,
    separator: u8,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Column>> {
    let evidence: Vec<Evidence> = columns.iter().map(|column| Evidence::of(column)).collect();
    let file = FileEvidence::of(&evidence, separator);

    let mut typed = Vec::new();
    for (column, own) in columns.iter().zip(&evidence) {
        if chosen.is_none()
            && let (Some(point), Some(comma)) = (own.only_point, own.only_comma)
        {
            let warning = column.report(Code::MixedMarks, point);
            warn(warnings, warning.text("other", comma.text));
            typed.push(column.as_text());
            continue;
        }

        let mark = match (own.mark().or(chosen), own.ambiguous) {
            (Some(mark), _) => mark,
            (None, None) => file.mark.unwrap_or(DecimalMark::Point),
            (None, Some(example)) => guess(column, example, own, &file, warnings)?,
        };
        let values = column.convert(warnings, |text| Readings::of(text).with(mark));
        let format = match mark {
            DecimalMark::Point => "1,234.5",
            DecimalMark::Comma => "1.234,5",
        };
        typed.push(column.typed(Cells::Number(values), format));
    }
    Ok(typed)
}

/// The mark of a column in which every value with a mark has two readings, as `example` has.
fn guess(
    column: &RawColumn,
    example: RawCell,
    own: &Evidence,
    file: &FileEvidence,
    warnings: &mut Vec<Diagnostic>,
) -> Result<DecimalMark> {
    let by_separator = (file.separator == b',').then_some(DecimalMark::Point);
    let Some(mark) = own.mark_by_sizes(example).or(file.mark).or(by_separator) else {
        return Err(column.report(Code::AmbiguousColumn, example));
    };

    // Counts are often typed as 1.200 beside rates that a program wrote as 2.5. So the other
    // columns alone cannot make such a value a decimal.
    let may_be_grouped_count = mark == mark_in(example.text) && !own.rules_out_grouping();
    if file.mark != Some(mark) || may_be_grouped_count {
        let value = Readings::of(example.text).with(mark).unwrap_or(0.0);
        let warning = column.report(Code::GuessedMark, example);
        warn(warnings, warning.number("value", value));
    }
    Ok(mark)
}

/// What the values of one column say about its decimal mark.
#[derive(Default)]
struct Evidence<'g> {
    /// The first value that only a decimal point can read.
    only_point: Option<RawCell<'g>>,
    /// The first value that only a decimal comma can read.
    only_comma: Option<RawCell<'g>>,
    /// The first value with two readings.
    ambiguous: Option<RawCell<'g>>,
    /// The largest size of a value that has neither mark.
    largest_unmarked: f64,
    /// The largest size of a value with two readings, when it is read as a decimal.
    largest_ambiguous: f64,
    /// Whether a value with two readings is negative.
    has_negative_ambiguous: bool,
    /// Whether a value with two readings ends in a zero, as `1.200` does.
    has_trailing_zero: bool,
}

impl<'g> Evidence<'g> {
    fn of(column: &RawColumn<'g>) -> Self {
        let mut found = Self::default();
        for cell in column.filled() {
            let readings = Readings::of(cell.text);
            match (readings.point, readings.comma) {
                (Some(point), Some(comma)) if point == comma => {
                    found.largest_unmarked = found.largest_unmarked.max(point.abs());
                }
                (Some(point), Some(comma)) => {
                    let as_decimal = point.abs().min(comma.abs());
                    found.largest_ambiguous = found.largest_ambiguous.max(as_decimal);
                    found.has_negative_ambiguous |= point < 0.0;
                    found.has_trailing_zero |= last_digit(cell.text) == Some('0');
                    found.ambiguous.get_or_insert(cell);
                }
                (Some(_), None) => {
                    found.only_point.get_or_insert(cell);
                }
                (None, Some(_)) => {
                    found.only_comma.get_or_insert(cell);
                }
                (None, None) => {}
            }
        }
        found
    }

    /// The mark that the column's values prove.
    fn mark(&self) -> Option<DecimalMark> {
        match (self.only_point, self.only_comma) {
            (Some(_), None) => Some(DecimalMark::Point),
            (None, Some(_)) => Some(DecimalMark::Comma),
            (Some(_), Some(_)) | (None, None) => None,
        }
    }

    /// The mark that the sizes of the unmarked values suggest.
    fn mark_by_sizes(&self, example: RawCell) -> Option<DecimalMark> {
        let written = mark_in(example.text);
        if self.largest_unmarked >= THREE_DIGITS.end {
            // Beside 4321, the column does not group its thousands, so 1.234 is a decimal.
            return Some(written);
        }
        // Beside 987, 1.234 is a count that has passed a thousand.
        let has_passed_thousand = THREE_DIGITS.contains(&self.largest_unmarked)
            && self.largest_unmarked > OUT_OF_PLACE * self.largest_ambiguous;
        has_passed_thousand.then_some(opposite(written))
    }

    /// Whether the column's own values show that those with two readings are decimals. A column
    /// that was typed by hand can show any one of the signs, so it takes all three.
    fn rules_out_grouping(&self) -> bool {
        // Whoever groups 12.345 would group a longer number too.
        let grouped_digits = whole_digits(self.largest_ambiguous) + GROUP_DIGITS;
        let leaves_longer_ungrouped = whole_digits(self.largest_unmarked) > grouped_digits;
        // Whoever writes a whole number with no decimals would write 1.200 as 1.2.
        let drops_zeros = !self.has_trailing_zero;
        let is_not_a_count = self.has_negative_ambiguous;

        leaves_longer_ungrouped && drops_zeros && is_not_a_count
    }
}

/// What all the columns together say about the decimal mark.
struct FileEvidence {
    /// The mark that some value proves, if no value proves the other.
    mark: Option<DecimalMark>,
    separator: u8,
}

impl FileEvidence {
    fn of(columns: &[Evidence], separator: u8) -> Self {
        let together = Evidence {
            only_point: columns.iter().find_map(|column| column.only_point),
            only_comma: columns.iter().find_map(|column| column.only_comma),
            ..Evidence::default()
        };
        Self {
            mark: together.mark(),
            separator,
        }
    }
}

/// The one mark in a value that has two readings.
fn mark_in(text: &str) -> DecimalMark {
    if text.contains('.') {
        DecimalMark::Point
    } else {
        DecimalMark::Comma
    }
}

fn last_digit(text: &str) -> Option<char> {
    text.chars().rfind(char::is_ascii_digit)
}

/// The digits before the decimal mark of a number that is not negative.
fn whole_digits(size: f64) -> u32 {
    (size as u64).max(1).ilog10() + 1
}

fn opposite(mark: DecimalMark) -> DecimalMark {
    match mark {
        DecimalMark::Point => DecimalMark::Comma,
        DecimalMark::Comma => DecimalMark::Point,
    }
}
