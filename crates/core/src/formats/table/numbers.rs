//! Columns of numbers, with either decimal mark.

use super::{Cells, Raw};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::language::readings;

/// The mark before the decimals. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// The value with a decimal point, and with a decimal comma.
fn both(text: &str) -> [Option<f64>; 2] {
    if (1..16).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit()) {
        return [Some(
            text.bytes()
                .fold(0.0, |value, digit| 10.0 * value + f64::from(digit - b'0')),
        ); 2];
    }
    let (text, share) = text
        .strip_suffix('%')
        .map_or((text, false), |rest| (rest.trim_end(), true));
    let negated = text
        .strip_prefix(['-', '−', '–'])
        .or(text.strip_suffix('-'))
        .or(text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')')));
    let digits = negated.unwrap_or(text.strip_prefix('+').unwrap_or(text));
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\'' | '’');
    let is_grouped = |piece: &str| {
        piece
            .split(['.', ','])
            .next()
            .is_some_and(|group| group.len() == 3)
    };
    let is_plain = |c: char| c.is_ascii_digit() || ".,eE+-".contains(c) || is_space(c);
    let leads = digits
        .trim_start_matches(['.', ','])
        .starts_with(|c: char| c.is_ascii_digit());
    if digits.len() > 60
        || !leads
        || !digits.chars().all(is_plain)
        || !digits.split(is_space).skip(1).all(is_grouped)
    {
        return [None; 2];
    }
    let spaced = digits
        .contains(is_space)
        .then(|| digits.replace(is_space, " "));
    let finish = |value: f64| {
        let value = if share {
            format!("{value}e-2").parse().ok()?
        } else {
            value
        };
        Some(if negated.is_some() {
            0.0 - value
        } else {
            value
        })
        .filter(|value: &f64| value.is_finite())
    };
    readings(spaced.as_deref().unwrap_or(digits)).map(|value| finish(value?))
}

pub fn is_number(text: &str) -> bool {
    both(text) != [None; 2]
}

/// What the values of one column say.
#[derive(Default)]
struct Evidence<'r> {
    /// A value that only a decimal point can read, and one that only a decimal comma can.
    only: [Option<(&'r str, u32)>; 2],
    /// A value with two readings, such as 1.234.
    doubtful: Option<(&'r str, u32)>,
    /// The largest value with no mark at all, and the largest smaller reading.
    largest_plain: f64,
    largest_doubtful: f64,
}

impl<'r> Evidence<'r> {
    fn new(raw: &'r Raw) -> Self {
        let mut found = Self::default();
        for cell in raw.filled() {
            match both(cell.0) {
                [Some(a), Some(b)] if a == b => {
                    found.largest_plain = found.largest_plain.max(a.abs())
                }
                [Some(a), Some(b)] => {
                    found.doubtful.get_or_insert(cell);
                    found.largest_doubtful = found.largest_doubtful.max(a.abs().min(b.abs()));
                }
                [None, None] => {}
                [point, _] => drop(found.only[usize::from(point.is_none())].get_or_insert(cell)),
            }
        }
        found
    }

    /// The mark to guess for a column whose values do not settle it.
    fn guess(&self, example: &str, separator: u8) -> Option<DecimalMark> {
        let (as_decimal, as_group) = if example.contains('.') {
            (DecimalMark::Point, DecimalMark::Comma)
        } else {
            (DecimalMark::Comma, DecimalMark::Point)
        };
        match () {
            // Beside 987, 1.234 is a count that has passed a thousand; beside 4321, nothing here groups its thousands.
            _ if (100.0..1000.0).contains(&self.largest_plain)
                && self.largest_plain > 2.0 * self.largest_doubtful =>
            {
                Some(as_group)
            }
            _ if self.largest_plain >= 1000.0 => Some(as_decimal),
            _ => (separator == b',').then_some(DecimalMark::Point),
        }
    }
}

type Read = Option<(Cells, &'static str)>;

/// Each column with an example of its format; or nothing for one that mixes the two marks.
pub fn read(
    raws: &[&Raw],
    given: Option<DecimalMark>,
    separator: u8,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Read>> {
    let evidence: Vec<Evidence> = raws.iter().map(|raw| Evidence::new(raw)).collect();
    let settled = |point: bool, comma: bool| {
        (point != comma).then_some(if point {
            DecimalMark::Point
        } else {
            DecimalMark::Comma
        })
    };
    let anywhere = |side: usize| evidence.iter().any(|found| found.only[side].is_some());
    let overall = settled(anywhere(0), anywhere(1));
    let column = |(raw, found): (&&Raw, &Evidence)| {
        let own = settled(found.only[0].is_some(), found.only[1].is_some());
        if let ([Some(point), Some(comma)], None) = (found.only, given) {
            warn(
                warnings,
                raw.report(Code::MixedMarks, point).text("other", comma.0),
            );
            return Ok(None);
        }
        let mark = match (own.or(given), found.doubtful) {
            (Some(mark), _) => mark,
            (None, None) => overall.unwrap_or(DecimalMark::Point),
            (None, Some(cell)) => {
                // Another column settles it, unless this one's own sizes say otherwise.
                let mark = found
                    .guess(cell.0, 0)
                    .or(overall)
                    .or(found.guess(cell.0, separator))
                    .ok_or_else(|| raw.report(Code::AmbiguousColumn, cell))?;
                if Some(mark) != overall || cell.0.contains(['.', ','][mark as usize]) {
                    warn(
                        warnings,
                        raw.report(Code::GuessedMark, cell)
                            .number("value", both(cell.0)[mark as usize].unwrap_or(0.0)),
                    );
                }
                mark
            }
        };
        Ok(Some((
            Cells::Number(raw.convert(warnings, |text| both(text)[mark as usize])),
            ["1,234.5", "1.234,5"][mark as usize],
        )))
    };
    raws.iter().zip(&evidence).map(column).collect()
}
