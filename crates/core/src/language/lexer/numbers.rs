//! Numbers in both conventions, 1,234.5 and 1.234,5. It takes the tokens of all statements, and
//! gives each number its value. The numbers that can be read in only one way settle the convention
//! of the text, and the others follow it.

use super::token::{Token, TokenKind};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::language::keywords::Keyword;

/// Which mark separates the decimals. The other one groups thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Convention {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl Convention {
    fn decimal_mark(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn thousands_mark(self) -> char {
        match self {
            Self::Point => ',',
            Self::Comma => '.',
        }
    }

    /// The value of some digits, if this convention can read them.
    fn read(self, text: &str) -> Option<f64> {
        let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        let (whole, fraction) = mantissa
            .split_once(self.decimal_mark())
            .unwrap_or((mantissa, ""));
        if fraction.contains(['.', ',']) {
            return None;
        }

        let mark = self.thousands_mark();
        if let Some((first, rest)) = whole.split_once(mark) {
            let is_first_group = (1..=3).contains(&first.len()) && !first.starts_with('0');
            let are_thousands = rest.split(mark).all(|group| group.len() == 3);
            if !is_first_group || !are_thousands || !exponent.is_empty() {
                return None;
            }
        }

        // The zeros at both ends stand in for a part that is left out, as in .5.
        let whole = whole.replace([mark, ' '], "");
        format!("0{whole}.{fraction}0{exponent}").parse().ok()
    }
}

/// The value under the point convention and under the comma convention.
pub fn readings(text: &str) -> [Option<f64>; 2] {
    let point = Convention::Point.read(text);
    if !has_mark(text) {
        return [point, point];
    }
    [point, Convention::Comma.read(text)]
}

/// A number with neither a point nor a comma reads the same in both conventions.
fn has_mark(text: &str) -> bool {
    text.contains(['.', ','])
}

/// Which conventions a text is known to use, from its numbers that can be read in one way only.
#[derive(Clone, Copy, Default)]
pub struct Evidence {
    pub has_decimal_point: bool,
    pub has_decimal_comma: bool,
}

impl Evidence {
    pub fn note(&mut self, token: &Token) {
        if token.is_digits() && has_mark(&token.text) {
            let [point, comma] = readings(&token.text);
            self.has_decimal_point |= point.is_some() && comma.is_none();
            self.has_decimal_comma |= comma.is_some() && point.is_none();
        }
    }

    fn is_empty(self) -> bool {
        !self.has_decimal_point && !self.has_decimal_comma
    }

    /// The one convention of the text; `fallback` if it shows none, and none if it shows both.
    fn convention(self, fallback: Option<Convention>) -> Option<Convention> {
        match (self.has_decimal_point, self.has_decimal_comma) {
            (false, false) => fallback,
            (true, false) => Some(Convention::Point),
            (false, true) => Some(Convention::Comma),
            (true, true) => None,
        }
    }
}

/// Gives every number its value. `fallback` is the convention where the text does not settle one.
pub fn assign_values(
    statements: &mut [Vec<Token>],
    fallback: Option<Convention>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let mut evidence = Evidence::default();
    let mut beside_times = Evidence::default();
    for tokens in statements.iter() {
        let heading = heading_of_change(tokens);
        for (at, token) in tokens.iter().enumerate() {
            evidence.note(token);
            if at >= heading {
                beside_times.note(token);
            }
        }
    }

    for tokens in statements {
        let heading = heading_of_change(tokens);
        for (at, token) in tokens.iter_mut().enumerate() {
            if !token.is_digits() {
                continue;
            }
            let value = value_of(token, evidence, fallback, warnings)?;
            if !value.is_finite() || (value == 0.0 && has_nonzero_digit(&token.text)) {
                return Err(token.error(Code::NumberTooLarge));
            }
            token.kind = TokenKind::Number(value);
            if at < heading && may_be_list(&token.text, beside_times) {
                warn(warnings, token.error(Code::OneTime).number("value", value));
            }
        }
    }
    Ok(())
}

/// How many tokens stand before the colon of a line `at`. Any other statement has none.
fn heading_of_change(tokens: &[Token]) -> usize {
    match tokens {
        [word, ..] if word.is_keyword(Keyword::At) => {
            tokens.iter().position(|token| token.is(':')).unwrap_or(0)
        }
        _ => 0,
    }
}

/// Whether a number such as `30,60` may be several. No later time begins with a zero.
fn may_be_list(text: &str, others: Evidence) -> bool {
    let commas = text.matches(',').count();
    commas > usize::from(others.has_decimal_comma) && !text.contains(",0")
}

fn value_of(
    token: &Token,
    evidence: Evidence,
    fallback: Option<Convention>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<f64> {
    let [point, comma] = match readings(&token.text) {
        [None, None] => return Err(token.error(Code::BadNumber)),
        [Some(value), None] | [None, Some(value)] => return Ok(value),
        [Some(point), Some(comma)] => [point, comma],
    };

    match evidence.convention(fallback) {
        Some(Convention::Point) => Ok(point),
        Some(Convention::Comma) => Ok(comma),
        None if point == comma => Ok(point),
        // With nothing to settle it, a point is decimal.
        None if evidence.is_empty() && !token.text.contains(',') => {
            if token.text.ends_with("000") {
                warn(warnings, with_both_readings(Code::PointIsDecimal, token));
            }
            Ok(point)
        }
        None => Err(with_both_readings(Code::AmbiguousNumber, token)),
    }
}

/// Whether the mantissa is not zero, so that a value of zero is an underflow.
fn has_nonzero_digit(text: &str) -> bool {
    let mut mantissa = text.chars().take_while(|c| !c.is_alphabetic());
    mantissa.any(|c| matches!(c, '1'..='9'))
}

fn with_both_readings(code: Code, token: &Token) -> Diagnostic {
    let decimal = token.text.replace(',', ".").parse().unwrap_or(f64::NAN);
    token
        .error(code)
        .number("decimal", decimal)
        .text("grouped", &token.text.replace(['.', ','], ""))
        .text("unambiguous", &format!("{}0", token.text))
}
