//! What a script in any dialect is made from. It takes a model and its settings, and gives
//! identifiers, formulas, constants in an order that works, stages, and the solver's settings.

use super::identifiers::{Identifiers, identifiers};
use super::stages::{Assignment, Stage, stages};
use crate::analysis::simulate;
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Op, Var};
use crate::base::notation::{CallSpelling, Mark, Name, Spelling, Tree};
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::{CompiledModel, SolverOptions};
use std::ops::Range;

/// The absolute tolerance as a share of the smallest initial value, so that the first few cases are
/// followed to the relative tolerance.
const ABSOLUTE_TOLERANCE: f64 = 1e-12;
/// The fewest steps where a rate depends on time. The solvers of these languages do not look for a
/// short pulse, and could step over it.
const FEWEST_STEPS: f64 = 5000.0;

/// How a dialect writes names, formulas and comments.
pub struct Syntax {
    /// The words that a user's name must not become, with spaces between.
    pub reserved: &'static str,
    /// How to read a compartment or a named quantity while the model runs.
    pub running: fn(&Plan, usize) -> String,
    /// How to call a function with a number of arguments.
    pub call: fn(Op, usize) -> CallSpelling,
    pub power: &'static str,
    pub comment: &'static str,
}

/// A parameter or an initial value, as the parts of its line.
pub struct Constant {
    pub name: String,
    pub value: String,
    /// Its label as a comment for the end of the line, or nothing.
    pub comment: String,
}

pub struct Plan<'m> {
    pub model: &'m CompiledModel,
    pub stages: Vec<Stage>,
    /// Whether our own solver found the model stiff.
    pub is_stiff: bool,
    syntax: &'static Syntax,
    values: Values<'m>,
    identifiers: Vec<Identifiers>,
    end: f64,
}

pub fn number(value: f64) -> String {
    Tree::number(value).text()
}

impl<'m> Plan<'m> {
    pub fn new(
        model: &'m CompiledModel,
        settings: &Settings,
        until: Option<f64>,
        syntax: &'static Syntax,
    ) -> Result<Self> {
        let options = SolverOptions {
            until,
            ..SolverOptions::default()
        };
        let run = simulate(model, settings, &options)?;
        let values = Values::new(model, settings)?;
        let end = until.unwrap_or(model.time.end);
        Ok(Self {
            model,
            stages: stages(model, &values, end),
            is_stiff: run.stats.stiff_steps > 0,
            syntax,
            values,
            identifiers: identifiers(model, syntax.reserved),
            end,
        })
    }

    pub fn name(&self, symbol: usize) -> String {
        self.identifiers[symbol].plain.clone()
    }

    /// The identifier of a symbol's value at the start.
    pub fn initial(&self, symbol: usize) -> String {
        self.identifiers[symbol].initial.clone()
    }

    pub fn compartments(&self) -> Range<usize> {
        0..self.model.size()
    }

    /// The named quantities, each after those that it reads.
    pub fn quantities(&self) -> impl Iterator<Item = usize> {
        self.model.in_order(SymbolKind::Quantity)
    }

    /// Something for each compartment, with commas between.
    pub fn list(&self, item: &dyn Fn(usize) -> String) -> String {
        let items: Vec<String> = self.compartments().map(item).collect();
        items.join(", ")
    }

    pub fn formula(&self, expr: Expr) -> String {
        let name = |name: &Name| match name.symbol {
            None => "t".to_owned(),
            Some(i) if name.mark == Mark::Initial => self.initial(i),
            Some(i) if self.model.symbols[i].kind == SymbolKind::Parameter => self.name(i),
            Some(i) => (self.syntax.running)(self, i),
        };
        self.model.tree(expr).spelled(&Spelling {
            name: &name,
            call: self.syntax.call,
            times: "*",
            power: self.syntax.power,
        })
    }

    /// A compartment's rate, or a named quantity's formula.
    pub fn definition(&self, symbol: usize) -> String {
        self.formula(self.model.symbols[symbol].typed)
    }

    /// The right-hand side of each assignment.
    pub fn values_of(&self, assignments: &[Assignment]) -> Vec<String> {
        let assignments = assignments.iter();
        assignments.map(|one| self.formula(one.value)).collect()
    }

    /// The parameters and initial values, each after those that it reads.
    pub fn constants(&self) -> Vec<Constant> {
        let read = self.variables_read();
        let mut constants = Vec::new();
        for &i in &self.values.order {
            if self.is_quantity(i) && !read.contains(&Var::Constant(i)) {
                continue;
            }
            let value = match self.values.formulas[i] {
                Some(setter) => self.formula(setter.expr),
                None => number(self.values.constants[i]),
            };
            let comment = match &self.model.symbols[i].label {
                Some(label) => format!("  {}", self.comment(label)),
                None => String::new(),
            };
            constants.push(Constant {
                name: self.initial(i),
                value,
                comment,
            });
        }
        constants
    }

    fn is_quantity(&self, symbol: usize) -> bool {
        self.model.symbols[symbol].kind == SymbolKind::Quantity
    }

    /// What the script's formulas read. A quantity's value at the start is written only if it is
    /// among these.
    fn variables_read(&self) -> Vec<Var> {
        let graph = &self.model.graph;
        let mut read = Vec::new();
        for symbol in &self.model.symbols {
            read.extend(graph.vars(symbol.typed));
        }
        for change in self.stages.iter().flat_map(|stage| &stage.changes) {
            read.extend(graph.vars(change.value));
        }
        // Backwards, so that whatever reads a quantity has been seen before it.
        for &i in self.values.order.iter().rev() {
            if let Some(setter) = self.values.formulas[i]
                && (!self.is_quantity(i) || read.contains(&Var::Constant(i)))
            {
                read.extend(graph.vars(setter.expr));
            }
        }
        read
    }

    /// The opening comments. The title comes third, since Python reads an encoding from the first
    /// two lines.
    pub fn heading(&self, usage: &str) -> Vec<String> {
        let mut lines = vec![self.comment("Exported from Wabah."), self.comment(usage)];
        if let Some(title) = &self.model.title {
            lines.push(self.comment(title));
        }
        lines
    }

    /// A comment that cannot end early or run on. It has no control character, and no backslash,
    /// which continues a line in Maple.
    fn comment(&self, text: &str) -> String {
        let is_unsafe = |c: char| c.is_control() || c.is_whitespace() || c == '\\';
        let safe = text.replace(is_unsafe, " ");
        format!("{} {}", self.syntax.comment, safe.trim_end())
    }

    pub fn absolute_tolerance(&self) -> String {
        let initial = &self.values.constants[self.compartments()];
        let positive = initial.iter().copied().filter(|&value| value > 0.0);
        format!("{:.0e}", ABSOLUTE_TOLERANCE * positive.fold(1.0, f64::min))
    }

    /// The longest step, if a feature of time could be stepped over.
    pub fn longest_step(&self) -> Option<String> {
        let step = (self.end - self.model.time.start) / FEWEST_STEPS;
        self.model.time_parts.is_some().then(|| number(step))
    }
}
