//! A checked model: every name classified, every formula compiled.

mod check;
mod controlled;
mod edit;
mod extension;
mod jacobian;
mod repairs;
mod state_parts;
mod time_parts;
mod values;

use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::expr::{Expr, Graph, Tape, Var};
use crate::base::named::Named;
use crate::base::notation::{Mark, Name, Tree};
use crate::language;
use crate::language::TimeSpan;
use crate::language::{InfectionHint, canonical};
pub use controlled::Controlled;
pub use edit::with_values;
pub use jacobian::Jacobian;
pub use repairs::{Undefined, undefined_names};
use rustc_hash::FxHashMap;
pub use state_parts::StateParts;
use std::sync::OnceLock;
pub use time_parts::TimeParts;
pub use values::{Settings, Values};

/// A model whose names are classified and whose formulas are compiled to tapes.
#[derive(Debug)]
pub struct CheckedModel {
    text: String,
    pub(crate) title: Option<String>,
    pub(crate) time: TimeSpan,
    pub(crate) graph: Graph,
    /// The compartments first, one for each of `rates`.
    pub(crate) symbols: Vec<Symbol>,
    /// The right-hand sides, with the named quantities written out.
    pub(crate) rates: Vec<Expr>,
    pub(crate) rates_tape: Tape,
    pub(crate) time_parts: Option<TimeParts>,
    pub(crate) state_parts: Option<StateParts>,
    /// The flows as they were typed, if the model is all flows.
    pub(crate) arrows: Option<Vec<Flow>>,
    pub(crate) objective: Objective,
    pub(crate) hints: Hints,
    numbers: FxHashMap<String, usize>,
    /// The symbols, each after those that its formula reads.
    order: Vec<usize>,
    pub(crate) scenarios: Vec<(String, Vec<Setter>)>,
    pub(crate) changes: Vec<Change>,
    warnings: Vec<Diagnostic>,
    jacobian: OnceLock<Result<Jacobian>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SymbolKind {
    Compartment,
    Parameter,
    /// A definition that depends on the state or on time.
    Quantity,
}

#[derive(Debug)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    /// Where it is declared; for a compartment, its equation or first flow.
    pub span: Span,
    pub label: Option<String>,
    /// A compartment's rate or another symbol's definition, as it was typed.
    pub typed: Expr,
    /// What it stands for while the model runs.
    pub running: Expr,
    /// Its value at the start, in terms of the other symbols' values at the start.
    start: Setter,
    range: Option<[Setter; 2]>,
}

/// An arrow of the model's diagram. With no source it is a birth or the like, and with no destination a death.
#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub from: Option<usize>,
    pub to: Option<usize>,
    pub rate: Expr,
}

/// A formula for the value of a symbol.
#[derive(Debug)]
pub struct Setter {
    pub symbol: usize,
    pub expr: Expr,
    /// The same as it was typed.
    pub typed: Expr,
    pub tape: Tape,
    pub span: Span,
}

#[derive(Debug)]
pub struct Change {
    pub time: Tape,
    span: Span,
    pub setters: Vec<Setter>,
}

/// What optimal control moves, and what it minimises.
#[derive(Debug)]
pub struct Objective {
    pub controls: Vec<usize>,
    /// The running cost and the terminal cost.
    pub costs: [Option<Cost>; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub typed: Expr,
    pub running: Expr,
    pub span: Span,
}

/// The lines that override what the analysis would infer.
#[derive(Debug)]
pub struct Hints {
    pub infected: Option<Vec<usize>>,
    pub new_infections: Vec<InfectionHint>,
    pub disease_free: Vec<Setter>,
}

impl CheckedModel {
    /// Reads the text of a model. An error gives the line and column of the first fault.
    pub fn parse(text: &str) -> Result<Self> {
        check::check(text, language::parse(text)?)
    }

    /// The number of compartments.
    pub(crate) fn size(&self) -> usize {
        self.rates.len()
    }

    pub(crate) fn name(&self, symbol: usize) -> &str {
        &self.symbols[symbol].name
    }

    /// The name by which a symbol is set: `β`, or `S(0)` for a compartment.
    pub(crate) fn input_name(&self, symbol: usize) -> String {
        self.symbols[symbol].input_name()
    }

    /// A value for each of some compartments, by name.
    pub(crate) fn named<T: Copy>(&self, compartments: &[usize], values: &[T]) -> Named<T> {
        compartments
            .iter()
            .map(|&i| (self.name(i).to_owned(), values[i]))
            .collect()
    }

    pub(crate) fn names(&self, symbols: &[usize]) -> Vec<String> {
        symbols.iter().map(|&i| self.name(i).to_owned()).collect()
    }

    /// A formula of this model as text, cut short if it is very long.
    pub(crate) fn write(&self, graph: &Graph, expr: Expr) -> String {
        let name = |var| match var {
            Var::Time => "t".to_owned(),
            Var::Constant(i) if i < self.size() => format!("{}(0)", canonical(self.name(i))),
            Var::State(i) | Var::Constant(i) => canonical(self.name(i)),
        };
        graph.write(expr, &name, 2000)
    }

    /// A variable as notation names it.
    pub(crate) fn notation(&self, var: Var) -> Name {
        let own = |i: usize, mark| Name {
            spelling: self.name(i).to_owned(),
            mark,
            symbol: Some(i),
        };
        match var {
            Var::Time => Name::free("t", Mark::Plain),
            Var::Constant(i) if self.symbols[i].kind != SymbolKind::Parameter => {
                own(i, Mark::Initial)
            }
            Var::State(i) | Var::Constant(i) => own(i, Mark::Plain),
        }
    }

    /// A formula that was typed, laid out.
    pub(crate) fn tree(&self, typed: Expr) -> Tree {
        Tree::typed(&self.graph, typed, &|var| self.notation(var))
    }

    /// The symbol with this name, in any spelling.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(&canonical(name)).copied()
    }

    pub(crate) fn compartment(&self, name: &str) -> Result<usize> {
        self.find(name)
            .filter(|&i| i < self.size())
            .ok_or_else(|| Code::NotACompartment.about(name))
    }

    /// The symbols of one kind, each after those that its formula reads.
    pub(crate) fn in_order(&self, kind: SymbolKind) -> impl Iterator<Item = usize> {
        self.order
            .iter()
            .copied()
            .filter(move |&i| self.symbols[i].kind == kind)
    }

    pub(crate) fn varies_in_time(&self) -> bool {
        !self.changes.is_empty() || self.rates.iter().any(|&rate| self.graph.reads_time(rate))
    }

    pub(crate) fn jacobian(&self) -> Result<&Jacobian> {
        self.jacobian
            .get_or_init(|| Jacobian::new(&mut self.graph.clone(), &self.rates))
            .as_ref()
            .map_err(Clone::clone)
    }
}

impl Symbol {
    fn input_name(&self) -> String {
        if self.kind == SymbolKind::Compartment {
            format!("{}(0)", self.name)
        } else {
            self.name.clone()
        }
    }
}
