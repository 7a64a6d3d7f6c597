//! Runs the phases in order. It takes the text of a model and gives the checked model, or the text
//! of one value and gives the number.

use super::lexer::{self, Convention};
use super::model::CheckedModel;
use super::{checker, lowering, parser};
use crate::base::diagnostic::{Code, Result};

impl CheckedModel {
    /// Reads the text of a model. An error gives the line and column of the first fault.
    pub fn parse(text: &str) -> Result<Self> {
        let mut warnings = Vec::new();
        let tokens = lexer::tokenise(text, None, &mut warnings)?;

        let outline = parser::outline(&tokens)?;
        let start_time = lowering::start_time(&outline);
        let tree = parser::parse(&tokens, outline, start_time)?;

        // A phase from tree to tree, such as an expansion of shorthands, belongs here.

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
    let statements = lexer::tokenise(text, Some(convention), &mut warnings).ok()?;

    // A field has no room to say that a part of its text was left out.
    if statements.len() != 1 || !warnings.is_empty() {
        return None;
    }

    let expression = parser::parse_constant(&statements[0])?;
    lowering::evaluate(&expression).filter(|value| value.is_finite())
}
