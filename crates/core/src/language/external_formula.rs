//! Formulas that are read in a model's scope but are no part of it: a student's answer, or what a
//! column of data observes. It takes the formula's text, and gives a tape that evaluates it.
//!
//! The formula is appended to the model's text as one more definition, so that its numbers and
//! names are read by the model's own conventions.

use super::lexer::LINE_ENDS;
use super::model::CheckedModel;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::expr::{Rewritten, Tape, Var};

/// The appended definition begins with this.
const DEFINITION: &str = "wabah_answer = ";
/// What makes a name that no model uses.
const UNUSED_PREFIX: &str = "wabah_";
/// The characters with which a formula could begin another definition, a heading or a label.
const FORBIDDEN: &str = "=:\"";

impl CheckedModel {
    /// Compiles `formula`. It may use the names in `extras` if the model does not, and reads them
    /// as the constants after the model's own. An error is on line 1, at its column in `formula`.
    pub(crate) fn compile(&self, formula: &str, extras: &[&str]) -> Result<Tape> {
        if let Some(stray) = formula.chars().find(|&c| FORBIDDEN.contains(c)) {
            return Err(Code::Unexpected.report().text("text", &stray.to_string()));
        }

        let mut text = format!("{}\n", self.text);
        for name in extras {
            // An extra whose name the model has taken still keeps its place among the constants.
            if self.find(name).is_some() {
                text += UNUSED_PREFIX;
            }
            text += &format!("{name} = 1\n");
        }
        text += DEFINITION;
        text += &formula.replace(LINE_ENDS, " ");
        let extended = Self::parse(&text).map_err(placed_in_formula)?;

        let typed = extended.symbols[self.symbols.len() + extras.len()].typed;
        let mut graph = extended.graph.clone();
        let running = graph.rewrite(typed, &mut Rewritten::default(), &|graph, var| match var {
            Var::State(symbol) => extended.symbols[symbol].running,
            Var::Time | Var::Constant(_) => graph.var(var),
        });
        Ok(Tape::new(&graph, &[running]))
    }
}

fn placed_in_formula(error: Diagnostic) -> Diagnostic {
    let column = error.column().unwrap_or(0);
    error.at(Span {
        line: 1,
        column: column.saturating_sub(DEFINITION.len() as u32).max(1),
        length: 1,
    })
}
