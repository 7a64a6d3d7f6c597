//! The languages to export to, and the choice of a writer for each.

use super::plan::Plan;
use super::wrapping::wrapped;
use super::{maple, matlab, python};
use crate::base::diagnostic::Result;
use crate::language::Settings;
use crate::solvers::CompiledModel;

/// A language to export to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename_all = "lowercase"))]
pub enum Dialect {
    /// A script that both MATLAB and Octave run.
    Matlab,
    /// Python with SciPy.
    Python,
    /// Maple input.
    Maple,
}

/// The script that simulates the model under `settings`, up to `until` or the model's own horizon.
pub fn script(
    model: &CompiledModel,
    settings: &Settings,
    until: Option<f64>,
    dialect: Dialect,
) -> Result<String> {
    let syntax = match dialect {
        Dialect::Matlab => &matlab::SYNTAX,
        Dialect::Python => &python::SYNTAX,
        Dialect::Maple => {
            maple::check_constructs(model)?;
            &maple::SYNTAX
        }
    };
    let plan = Plan::new(model, settings, until, syntax)?;
    let lines = match dialect {
        Dialect::Matlab => matlab::write(&plan),
        Dialect::Python => python::write(&plan),
        Dialect::Maple => maple::write(&plan)?,
    };
    let text = lines.join("\n");
    Ok(wrapped(&text, syntax.comment, &syntax.continuation))
}
