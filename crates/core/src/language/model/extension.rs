//! Formulas that are read in a model's scope but are no part of it: a student's answer, or what a column observes.

use super::CheckedModel;
use crate::base::diagnostic::{Code, Result, Span};
use crate::base::expr::{Tape, Var};
use crate::language::LINE_ENDS;

/// The line that holds the formula begins with this.
const ANSWER: &str = "wabah_answer = ";

impl CheckedModel {
    /// Compiles `formula`. It may use the names in `extras` if the model does not, and reads them as the constants
    /// after the model's own. A fault is reported on line 1, at its column in `formula`.
    pub(crate) fn compile(&self, formula: &str, extras: &[&str]) -> Result<Tape> {
        let declare = |name: &&str| {
            format!(
                "{}{name} = 1\n",
                if self.find(name).is_some() {
                    "wabah_"
                } else {
                    ""
                }
            )
        };
        let lines: String = extras.iter().map(declare).collect();
        let at = |column: u32| Span {
            line: 1,
            column: column.saturating_sub(ANSWER.len() as u32).max(1),
            length: 1,
        };
        if let Some(stray) = formula.chars().find(|c| "=:\"".contains(*c)) {
            return Err(Code::Unexpected.report().text("text", &stray.to_string()));
        }
        let extended = Self::parse(&format!(
            "{}\n{lines}{ANSWER}{}",
            self.text,
            formula.replace(LINE_ENDS, " ")
        ));
        let extended =
            extended.map_err(|error| error.clone().at(at(error.column().unwrap_or(0))))?;
        let mut graph = extended.graph.clone();
        let running = graph.rewrite(
            extended.symbols[self.symbols.len() + extras.len()].typed,
            &mut Default::default(),
            &|graph, var| match var {
                Var::State(i) => extended.symbols[i].running,
                other => graph.var(other),
            },
        );
        Ok(Tape::new(&graph, &[running]))
    }
}
