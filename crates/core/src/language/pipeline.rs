//! Runs the phases in order. It takes the text of a model and gives the checked model, or the text
//! of one value and gives the number.

use super::dialect::Dialect;
use super::left_out::explained;
use super::lexer::{self, Convention};
use super::model::{CheckedModel, FlowLine};
use super::recognition::may_be_extended;
use super::syntax::{Name, StatementKind, SyntaxTree};
use super::{checker, expansion, lowering, parser};
use crate::base::build::require_full;
use crate::base::diagnostic::{Code, Diagnostic, Result};

impl CheckedModel {
    /// Reads the text of a model. An error gives the line and column of the first fault.
    pub fn parse(text: &str) -> Result<Self> {
        match read_plain(text) {
            Err(error) if may_be_extended(text, &error) => {
                require_full()?;
                read_extended(text).map_err(|error| explained(text, error))
            }
            outcome => outcome,
        }
    }
}

fn syntax_tree(text: &str, dialect: Dialect, warnings: &mut Vec<Diagnostic>) -> Result<SyntaxTree> {
    let tokens = lexer::tokenise(text, dialect, None, warnings)?;
    let outline = parser::outline(&tokens, dialect)?;
    let start_time = lowering::start_time(&outline);
    parser::parse(&tokens, dialect, outline, start_time)
}

fn read_plain(text: &str) -> Result<CheckedModel> {
    let mut warnings = Vec::new();
    let tree = syntax_tree(text, Dialect::Plain, &mut warnings)?;
    let unchecked = lowering::lower(&tree, &tree.declarations(), warnings)?;
    checker::check(text, unchecked)
}

fn read_extended(text: &str) -> Result<CheckedModel> {
    let mut warnings = Vec::new();
    let written = syntax_tree(text, Dialect::Extended, &mut warnings)?;
    let mut expanded = None;
    if expansion::has_shorthands(&written) {
        expanded = Some(expansion::expand(&written, &mut warnings)?);
    }

    let (tree, declarations) = match &expanded {
        Some(expanded) => (&expanded.tree, expanded.declarations()),
        None => (&written, written.declarations()),
    };
    let unchecked = lowering::lower(tree, &declarations, warnings)?;
    let mut model = checker::check(text, unchecked)?;

    model.flow_lines = flow_lines(tree, &model);
    model.written = Some(written);
    if let Some(expanded) = expanded {
        expanded.record_groups(&mut model);
    }
    Ok(model)
}

fn flow_lines(tree: &SyntaxTree, model: &CheckedModel) -> Vec<FlowLine> {
    let compartment = |end: &Option<Name>| model.find(&end.as_ref()?.spelling);
    let mut lines = Vec::new();
    for statement in &tree.statements {
        if let StatementKind::Flow { ends, .. } = &statement.kind {
            lines.push((
                statement.start,
                compartment(&ends.from),
                compartment(&ends.to),
            ));
        }
    }
    lines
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
