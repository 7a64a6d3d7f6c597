//! The model as a program for MATLAB or Octave, Python, or Maple.
//!
//! A user's names reach a script only as ASCII identifiers, and their labels only inside one-line comments.

mod maple;
mod matlab;
mod names;
mod python;

use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Op, Var};
use crate::base::notation::{Mark, Name, Spelling, Tree};
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;

/// A language to export to.
#[derive(Clone, Copy, Debug, PartialEq)]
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
    let options = crate::solvers::SolverOptions {
        until,
        ..Default::default()
    };
    let is_stiff = crate::solvers::simulate(model, settings, &options)?
        .stats
        .stiff_steps
        > 0;
    let (values, end) = (
        Values::new(model, settings)?,
        until.unwrap_or(model.time.end),
    );
    let plan = Plan {
        names: names::identifiers(model, dialect),
        stages: stages(model, &values, end),
        model,
        values,
        is_stiff,
    };
    let lines = match dialect {
        Dialect::Matlab => matlab::write(&plan),
        Dialect::Python => python::write(&plan),
        Dialect::Maple => maple::write(&plan),
    };
    Ok(lines.join("\n") + "\n")
}

/// A stretch of time between timed changes, and what is done at its start.
struct Stage {
    span: [f64; 2],
    /// Symbols with their new values, all computed before any is assigned.
    changes: Vec<(usize, Expr)>,
    /// The parameters that follow them, in order.
    followers: Vec<(usize, Expr)>,
}

fn stages(model: &CompiledModel, values: &Values, end: f64) -> Vec<Stage> {
    let mut stages = vec![Stage {
        span: [model.time.start, end],
        changes: Vec::new(),
        followers: Vec::new(),
    }];
    let mut follows: Vec<bool> = (0..model.symbols.len())
        .map(|i| values.follows_others(i))
        .collect();
    let due: Vec<_> = values
        .pending
        .iter()
        .rev()
        .filter(|(time, _)| *time <= end)
        .collect();
    for instant in due.chunk_by(|a, b| a.0 == b.0) {
        let changes: Vec<(usize, Expr)> = instant
            .iter()
            .flat_map(|(_, change)| &change.setters)
            .map(|set| (set.symbol, set.typed))
            .collect();
        changes
            .iter()
            .for_each(|&(symbol, _)| follows[symbol] = false);
        let parameters = values
            .order
            .iter()
            .filter(|&&i| follows[i] && model.symbols[i].kind == SymbolKind::Parameter);
        let followers = parameters
            .filter_map(|&i| Some((i, values.formulas[i]?.expr)))
            .collect();
        let time = instant[0].0.max(model.time.start);
        stages
            .last_mut()
            .into_iter()
            .for_each(|stage| stage.span[1] = time);
        stages.push(Stage {
            span: [time, end],
            changes,
            followers,
        });
    }
    stages
}

struct Plan<'m> {
    model: &'m CompiledModel,
    values: Values<'m>,
    /// For each symbol, its identifier and that of its value at the start. A parameter has just the one.
    names: Vec<[String; 2]>,
    stages: Vec<Stage>,
    is_stiff: bool,
}

/// How a dialect writes formulas.
struct Syntax<'a> {
    /// A compartment or a named quantity while the model runs.
    running: &'a dyn Fn(usize) -> String,
    call: &'a dyn Fn(Op, &[String]) -> String,
    power: &'a str,
    comment: &'a str,
}

fn number(value: f64) -> String {
    Tree::number(value).text()
}

impl Plan<'_> {
    fn name(&self, symbol: usize) -> &str {
        &self.names[symbol][0]
    }

    fn compartments(&self) -> std::ops::Range<usize> {
        0..self.model.size()
    }

    /// Something for each compartment, with commas between.
    fn list(&self, item: &dyn Fn(usize) -> String) -> String {
        self.compartments().map(item).collect::<Vec<_>>().join(", ")
    }

    fn formula(&self, syntax: &Syntax, expr: Expr) -> String {
        let name = |name: &Name| match name.symbol {
            None => "t".to_owned(),
            Some(i)
                if name.mark == Mark::Initial
                    || self.model.symbols[i].kind == SymbolKind::Parameter =>
            {
                self.names[i][1].clone()
            }
            Some(i) => (syntax.running)(i),
        };
        self.model.tree(expr).spelled(&Spelling {
            name: &name,
            call: syntax.call,
            times: "*",
            power: syntax.power,
        })
    }

    /// The parameters and initial values in an order that works: each identifier, its value and its comment.
    fn constants(&self, syntax: &Syntax) -> Vec<[String; 3]> {
        let graph = &self.model.graph;
        let setters = self
            .values
            .formulas
            .iter()
            .flatten()
            .filter(|set| self.model.symbols[set.symbol].kind != SymbolKind::Quantity);
        let changes = self
            .stages
            .iter()
            .flat_map(|stage| &stage.changes)
            .map(|&(_, expr)| expr);
        let typed = self.model.symbols.iter().map(|symbol| symbol.typed);
        let mut needed: Vec<Var> = setters
            .map(|set| set.expr)
            .chain(changes)
            .chain(typed)
            .flat_map(|expr| graph.vars(expr))
            .collect();
        for &i in self
            .values
            .order
            .iter()
            .rev()
            .filter(|&&i| self.model.symbols[i].kind == SymbolKind::Quantity)
        {
            if needed.contains(&Var::Constant(i)) {
                needed.extend(
                    self.values.formulas[i]
                        .iter()
                        .flat_map(|set| graph.vars(set.expr)),
                );
            }
        }
        let is_wanted = |&&i: &&usize| {
            self.model.symbols[i].kind != SymbolKind::Quantity || needed.contains(&Var::Constant(i))
        };
        let line = |&i: &usize| {
            let value = self.values.formulas[i].map_or_else(
                || number(self.values.constants[i]),
                |set| self.formula(syntax, set.expr),
            );
            [
                self.names[i][1].clone(),
                value,
                self.model.symbols[i]
                    .label
                    .as_ref()
                    .map_or(String::new(), |label| {
                        format!("  {}", comment(syntax, label))
                    }),
            ]
        };
        self.values
            .order
            .iter()
            .filter(is_wanted)
            .map(line)
            .collect()
    }

    /// The opening comments. The title comes third, since Python reads an encoding from the first two lines.
    fn heading(&self, syntax: &Syntax, usage: &str) -> Vec<String> {
        ["Exported from Wabah.", usage]
            .into_iter()
            .chain(self.model.title.as_deref())
            .map(|text| comment(syntax, text))
            .collect()
    }

    /// The absolute tolerance, and the longest step if a feature of time could be stepped over.
    fn accuracy(&self) -> (String, Option<String>) {
        let smallest = self.values.constants[self.compartments()]
            .iter()
            .copied()
            .filter(|&y| y > 0.0)
            .fold(1.0, f64::min);
        let length = self.stages[self.stages.len() - 1].span[1] - self.model.time.start;
        (
            format!("{:.0e}", 1e-12 * smallest),
            self.model
                .time_parts
                .as_ref()
                .map(|_| number(length / 5000.0)),
        )
    }
}

/// A comment that cannot end early or run on: no control character, and no backslash, which continues a line in Maple.
fn comment(syntax: &Syntax, text: &str) -> String {
    let is_safe = |c: char| !c.is_control() && !c.is_whitespace() && c != '\\';
    format!(
        "{} {}",
        syntax.comment,
        text.chars()
            .map(|c| if is_safe(c) { c } else { ' ' })
            .collect::<String>()
            .trim_end()
    )
}
