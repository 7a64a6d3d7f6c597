//! Numbers in both conventions: 1,234.5 and 1.234,5.

use super::token::{Kind, Token};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};

/// Which mark separates the decimals. The other one groups thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Convention {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// The digits as Rust writes them, if `convention` can read them.
fn normalise(text: &str, convention: Convention) -> Option<String> {
    let (decimal, group) = if convention == Convention::Point {
        ('.', ',')
    } else {
        (',', '.')
    };
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    if fraction.contains(['.', ',']) {
        return None;
    }
    if let Some((first, rest)) = whole.split_once(group) {
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        if !leads || !exponent.is_empty() || rest.split(group).any(|digits| digits.len() != 3) {
            return None;
        }
    }
    Some(format!(
        "0{}.{fraction}0{exponent}",
        whole.replace([group, ' '], "")
    ))
}

/// The value under the point convention and under the comma convention.
pub fn readings(text: &str) -> [Option<f64>; 2] {
    [Convention::Point, Convention::Comma]
        .map(|convention| normalise(text, convention)?.parse().ok())
}

/// Which conventions a text is known to use, from its numbers that can be read in one way only.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    pub point: bool,
    pub comma: bool,
}

impl Evidence {
    pub fn note(&mut self, token: &Token) {
        if token.kind == Kind::Digits {
            let [point, comma] = readings(&token.text);
            self.point |= point.is_some() && comma.is_none();
            self.comma |= comma.is_some() && point.is_none();
        }
    }
}

/// Gives every number its value. `fallback` is the convention where the text does not settle one.
pub fn settle(
    statements: &mut [Vec<Token>],
    fallback: Option<Convention>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let mut evidence = Evidence::default();
    statements
        .iter()
        .flatten()
        .for_each(|token| evidence.note(token));
    let unsettled = !evidence.point && !evidence.comma;
    let convention = match evidence {
        _ if unsettled => fallback,
        Evidence {
            point: true,
            comma: true,
        } => None,
        Evidence { point, .. } => Some(if point {
            Convention::Point
        } else {
            Convention::Comma
        }),
    };
    for token in statements
        .iter_mut()
        .flatten()
        .filter(|token| token.kind == Kind::Digits)
    {
        let value = match (readings(&token.text), convention) {
            ([None, None], _) => return Err(token.fault(Code::BadNumber)),
            ([Some(point), Some(comma)], None) if point != comma => {
                if !unsettled || token.text.contains(',') {
                    return Err(both_readings(Code::AmbiguousNumber, token));
                }
                if token.text.ends_with("000") {
                    warn(warnings, both_readings(Code::PointIsDecimal, token));
                }
                point
            }
            ([_, Some(value)], Some(Convention::Comma))
            | ([Some(value), _] | [None, Some(value)], _) => value,
        };
        let has_digits = token
            .text
            .chars()
            .take_while(|c| !c.is_alphabetic())
            .any(|c| ('1'..='9').contains(&c));
        if !value.is_finite() || (value == 0.0 && has_digits) {
            return Err(token.fault(Code::NumberTooLarge));
        }
        token.kind = Kind::Number(value);
    }
    Ok(())
}

fn both_readings(code: Code, token: &Token) -> Diagnostic {
    let decimal = token.text.replace(',', ".").parse().unwrap_or(f64::NAN);
    token
        .fault(code)
        .number("decimal", decimal)
        .text("grouped", &token.text.replace(['.', ','], ""))
        .text("unambiguous", &format!("{}0", token.text))
}
