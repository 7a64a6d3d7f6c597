//! Runs the phases in order. It takes the text of a model and gives the checked model, or the text
//! of one value and gives the number.

use super::dialect::Dialect;
use super::lexer::{self, Convention};
use super::model::CheckedModel;
use super::recognition::may_be_extended;
use super::{checker, lowering, parser};
use crate::base::build::require_full;
use crate::base::diagnostic::{Code, Result};

impl CheckedModel {
    /// Reads the text of a model. An error gives the line and column of the first fault.
    pub fn parse(text: &str) -> Result<Self> {
        match Self::read(text, Dialect::Plain) {
            Err(error) if may_be_extended(text, &error) => {
                require_full()?;
                Self::read(text, Dialect::Extended)
            }
            outcome => outcome,
        }
    }

    fn read(text: &str, dialect: Dialect) -> Result<Self> {
        let mut warnings = Vec::new();
        let tokens = lexer::tokenise(text, dialect, None, &mut warnings)?;

        let outline = parser::outline(&tokens, dialect)?;
        let start_time = lowering::start_time(&outline);
        let tree = parser::parse(&tokens, dialect, outline, start_time)?;

        let unchecked = lowering::lower(&tree, warnings)?;
        checker::check(text, unchecked)
    }
}

/// Reads what was typed into a field: `0,5`, `1/14`, `80%`. `convention` decides only what has two
/// readings.
pub fn read_value(text: &str, convention: Convention) -> Result<f64> {
    finite_value(text, convention).ok_or_else(|| Code::BadNumber.report().text("text", text))
}

fn finite_value(text: &str, convention: Convention) -> Option<f64> {
    let mut warnings = Vec::new();
    let statements = lexer::tokenise(text, Dialect::Plain, Some(convention), &mut warnings).ok()?;

    // A field has no room to say that a part of its text was left out.
    if statements.len() != 1 || !warnings.is_empty() {
        return None;
    }

    let expression = parser::parse_constant(&statements[0])?;
    lowering::evaluate(&expression).filter(|value| value.is_finite())
}
