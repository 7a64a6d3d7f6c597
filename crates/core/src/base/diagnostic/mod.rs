//! Errors and warnings: a code, its arguments and a place in the text, so that a caller can word
//! them in any language.

mod messages;

use crate::base::limits;
use crate::base::named::Named;
pub use messages::Code;
use serde::{Serialize, Serializer};
use std::fmt;

/// The most characters of the user's text that a message quotes.
const LONGEST_QUOTATION: usize = 200;
/// Whole numbers below this are exact in floating point, and are written in full.
const LARGEST_IN_FULL: f64 = 1e15;
/// A smaller number is easier to read with an exponent.
const SMALLEST_IN_FULL: f64 = 1e-4;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// A stretch of one line. Lines and columns count characters from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub line: u32,
    pub column: u32,
    pub length: u32,
}

/// A value that fills a gap in a message.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
#[non_exhaustive]
pub enum Argument {
    /// A name, or a piece of the user's text.
    Text(String),
    /// A number, for the reader to format.
    Number(f64),
}

/// An error or a warning.
///
/// `Display` gives its English message.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "PlainDiagnostic"))]
pub struct Diagnostic {
    code: Code,
    arguments: Vec<(&'static str, Argument)>,
    span: Option<Span>,
}

impl Diagnostic {
    /// The kind of fault, such as `undefined-name`.
    pub fn code(&self) -> &'static str {
        self.code.name()
    }

    /// The line of the fault from 1, if it lies in the text.
    pub fn line(&self) -> Option<u32> {
        self.span.map(|span| span.line)
    }

    /// The column of the fault from 1, if it lies in the text.
    pub fn column(&self) -> Option<u32> {
        self.span.map(|span| span.column)
    }

    /// The values that the message mentions.
    pub fn arguments(&self) -> Named<Argument> {
        self.arguments
            .iter()
            .map(|(key, value)| (key.to_string(), value.clone()))
            .collect()
    }

    pub(crate) fn is(&self, code: Code) -> bool {
        self.code == code
    }

    /// Whether it has an argument for the gap `key`.
    pub(crate) fn has(&self, key: &str) -> bool {
        self.argument(key).is_some()
    }

    /// The same facts under another code, with no place in the text.
    pub(crate) fn recast(self, code: Code) -> Self {
        Self {
            code,
            span: None,
            ..self
        }
    }

    pub(crate) fn at(mut self, span: Span) -> Self {
        self.span = Some(span);
        self
    }

    /// Adds a text for the gap `key`.
    #[doc(hidden)]
    pub fn text(mut self, key: &'static str, value: &str) -> Self {
        let mut shown: String = value.chars().take(LONGEST_QUOTATION).collect();
        if shown.len() < value.len() {
            shown.push('…');
        }
        self.arguments.push((key, Argument::Text(shown)));
        self
    }

    /// Adds a number for the gap `key`.
    #[doc(hidden)]
    pub fn number(mut self, key: &'static str, value: f64) -> Self {
        self.arguments.push((key, Argument::Number(value)));
        self
    }

    /// Adds the name that was probably meant, if there is one.
    #[doc(hidden)]
    pub fn suggest(self, suggestion: Option<&str>) -> Self {
        match suggestion {
            Some(name) => self.text("suggestion", name),
            None => self,
        }
    }

    fn argument(&self, key: &str) -> Option<&Argument> {
        self.arguments
            .iter()
            .find(|(name, _)| *name == key)
            .map(|(_, value)| value)
    }
}

impl Code {
    /// A diagnostic of this kind, as yet without arguments.
    pub fn report(self) -> Diagnostic {
        Diagnostic {
            code: self,
            arguments: Vec::new(),
            span: None,
        }
    }

    /// The refusal of something larger than `limit`.
    pub fn beyond(self, limit: usize) -> Diagnostic {
        self.report().number("limit", limit as f64)
    }

    pub(crate) fn at(self, span: Span) -> Diagnostic {
        self.report().at(span)
    }

    pub(crate) fn about(self, name: &str) -> Diagnostic {
        self.report().text("name", name)
    }
}

/// Adds a warning, unless it is there already or its kind has been said often enough.
pub fn warn(warnings: &mut Vec<Diagnostic>, warning: Diagnostic) {
    let alike = warnings
        .iter()
        .filter(|other| other.code == warning.code)
        .count();
    if alike < limits::WARNINGS_PER_CODE && !warnings.contains(&warning) {
        warnings.push(warning);
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Text(ref text) => f.write_str(text),
            Self::Number(x) if x.fract() == 0.0 && x.abs() < LARGEST_IN_FULL => write!(f, "{x}"),
            Self::Number(x) => {
                // Six significant digits.
                let rounded: f64 = format!("{x:.5e}").parse().unwrap_or(x);
                if (SMALLEST_IN_FULL..LARGEST_IN_FULL).contains(&rounded.abs()) {
                    write!(f, "{rounded}")
                } else {
                    write!(f, "{rounded:e}")
                }
            }
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut rest = self.code.template();
        while let Some((before, after)) = rest.split_once('{') {
            let (key, tail) = after.split_once('}').unwrap_or((after, ""));
            f.write_str(before)?;
            debug_assert!(self.argument(key).is_some(), "{} lacks {key}", self.code());
            if let Some(value) = self.argument(key) {
                write!(f, "{value}")?;
            }
            rest = tail;
        }
        f.write_str(rest)?;
        match self.argument("suggestion") {
            Some(name) => write!(f, " Did you mean {name}?"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}

/// A diagnostic as it is serialised.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
struct PlainDiagnostic {
    /// The kind of fault, such as `undefined-name`.
    code: &'static str,
    /// The cause and the remedy, in English.
    message: String,
    /// The values that the message mentions, for wording it in another language.
    args: Named<Argument>,
    /// For a fault in the text, its line from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
    /// Its column from 1, in characters.
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<u32>,
    /// Its length in characters.
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<u32>,
}

impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let plain = PlainDiagnostic {
            code: self.code(),
            message: self.to_string(),
            args: self.arguments(),
            line: self.span.map(|span| span.line),
            column: self.span.map(|span| span.column),
            length: self.span.map(|span| span.length),
        };
        plain.serialize(serializer)
    }
}
