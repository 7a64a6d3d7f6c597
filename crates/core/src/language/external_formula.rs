//! Formulas that are read in a model's scope but are no part of it: a student's answer, or what a
//! column of data observes. It takes the formula's text, and gives a tape that evaluates it.
//!
//! The formula is appended to the model's text as one more definition, so that its numbers and
//! names are read by the model's own conventions.

use super::lexer::LINE_ENDS;
use super::model::CheckedModel;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Tape, Var};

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
        if let Some(stray) = stray_sign(formula) {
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

        // A list is no formula, and makes no symbol.
        let Some(answer) = extended.symbols.get(self.symbols.len() + extras.len()) else {
            return Err(Code::Unexpected.report().text("text", formula));
        };
        let typed = answer.typed;
        let mut graph = extended.graph.clone();
        let running = graph.rewrite(typed, &mut Rewritten::default(), &|graph, var| match var {
            Var::State(symbol) => extended.symbols[symbol].running,
            Var::Time | Var::Constant(_) => graph.var(var),
        });
        if IS_FULL && has_delay(&graph, running) {
            return Err(placed_in_formula(Code::DelayOutOfPlace.report()));
        }
        Ok(Tape::new(&graph, &[running]))
    }
}

/// The first forbidden character that is neither in brackets nor part of a comparison.
fn stray_sign(formula: &str) -> Option<char> {
    let mut depth = 0;
    let mut last = ' ';
    for c in formula.chars() {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        if FORBIDDEN.contains(c) && depth <= 0 && !(c == '=' && "<>".contains(last)) {
            return Some(c);
        }
        last = c;
    }
    None
}

fn has_delay(graph: &Graph, formula: Expr) -> bool {
    let mut nodes = graph.reach(&[formula], &|_| true).into_iter();
    nodes.any(|expr| matches!(graph.node(expr), Node::Apply(Op::Delay, ..)))
}

fn placed_in_formula(error: Diagnostic) -> Diagnostic {
    let column = error.column().unwrap_or(0);
    error.at(Span {
        line: 1,
        column: column.saturating_sub(DEFINITION.len() as u32).max(1),
        length: 1,
    })
}
