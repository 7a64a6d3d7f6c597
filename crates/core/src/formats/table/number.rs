//! The number in one cell.
//!
//! It takes a text such as `1.234`, `4,5 %` or `(12)`, and gives its value under each decimal
//! mark. Which of the two is meant is for the column to decide.

use super::options::DecimalMark;
use crate::language;

/// A whole number of at most this many digits is below 2⁵³, so adding up its digits is exact.
const EXACT_DIGITS: usize = 15;

/// A longer text is a code or a list. No program writes a measured number with so many bytes.
const LONGEST_NUMBER: usize = 60;

/// The value of a text under each decimal mark that can read it.
#[derive(Clone, Copy, Default)]
pub struct Readings {
    pub point: Option<f64>,
    pub comma: Option<f64>,
}

impl Readings {
    pub fn of(text: &str) -> Self {
        if let Some(value) = short_whole_number(text) {
            return Self {
                point: Some(value),
                comma: Some(value),
            };
        }

        let before_percent = text.strip_suffix('%');
        let text = before_percent.map_or(text, str::trim_end);
        let negated = without_minus(text);
        let digits = negated.or(text.strip_prefix('+')).unwrap_or(text);
        if !has_shape_of_number(digits) {
            return Self::default();
        }

        let [point, comma] = if digits.contains(is_group_space) {
            language::readings(&digits.replace(is_group_space, " "))
        } else {
            language::readings(digits)
        };
        let signed_and_scaled = |mut value: f64| {
            if before_percent.is_some() {
                // Moving the exponent gives the number nearest to the decimal, and dividing may
                // not.
                value = format!("{value}e-2").parse().ok()?;
            }
            if negated.is_some() {
                // Subtraction keeps a zero positive.
                value = 0.0 - value;
            }
            value.is_finite().then_some(value)
        };
        Self {
            point: point.and_then(signed_and_scaled),
            comma: comma.and_then(signed_and_scaled),
        }
    }

    pub fn with(self, mark: DecimalMark) -> Option<f64> {
        match mark {
            DecimalMark::Point => self.point,
            DecimalMark::Comma => self.comma,
        }
    }
}

/// Whether either decimal mark can read a text.
pub fn is_number(text: &str) -> bool {
    let readings = Readings::of(text);
    readings.point.is_some() || readings.comma.is_some()
}

/// The quick way to read the commonest cell, which has only digits.
fn short_whole_number(text: &str) -> Option<f64> {
    if !(1..=EXACT_DIGITS).contains(&text.len()) {
        return None;
    }
    let mut value = 0.0;
    for byte in text.bytes() {
        if !byte.is_ascii_digit() {
            return None;
        }
        value = 10.0 * value + f64::from(byte - b'0');
    }
    Some(value)
}

/// The digits of a negative number: `-12`, or as accountants write it, `12-` or `(12)`.
fn without_minus(text: &str) -> Option<&str> {
    text.strip_prefix(['-', '−', '–'])
        .or_else(|| text.strip_suffix('-'))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'))
}

/// A space or an apostrophe, which can only group thousands: `1 234` and `1'234`.
fn is_group_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\'' | '’')
}

/// Whether a text has only the characters of a number, and three digits after each space.
fn has_shape_of_number(digits: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_digit() || ".,eE+-".contains(c) || is_group_space(c);
    let is_group = |piece: &str| piece.find(['.', ',']).unwrap_or(piece.len()) == 3;
    let after_marks = digits.trim_start_matches(['.', ',']);

    digits.len() <= LONGEST_NUMBER
        && after_marks.starts_with(|c: char| c.is_ascii_digit())
        && digits.chars().all(is_allowed)
        && digits.split(is_group_space).skip(1).all(is_group)
}
