//! The checked model itself, and the ways to find, name and print its symbols and formulas.

use super::delays::Delays;
use super::events::{Repeat, Trigger};
use super::groups::{Family, FlowLine, GroupSet};
use super::jacobian::Jacobian;
use super::parts::{
    Change, Flow, Hints, Objective, Requirement, Setter, Symbol, SymbolKind, TimeSpan,
};
use super::state_parts::StateParts;
use super::time_parts::TimeParts;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Expr, Graph, Tape, Var};
use crate::base::named::Named;
use crate::base::notation::{Mark, Name, Tree};
use crate::base::spelling::canonical;
use crate::language::suggestions::closest;
use crate::language::syntax::SyntaxTree;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// The length at which a formula's text is cut short. Written out, a formula can be exponentially
/// longer than the model.
const LONGEST_FORMULA: usize = 2000;

/// A model whose names are classified and whose formulas are compiled to tapes.
#[derive(Debug)]
pub struct CheckedModel {
    pub(in crate::language) text: String,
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
    /// The number of each symbol, by its canonical spelling.
    pub(in crate::language) numbers: FxHashMap<String, usize>,
    /// The symbols, each after those that its formula reads.
    pub(in crate::language) order: Vec<usize>,
    /// The name of each scenario, and what it sets.
    pub(crate) scenarios: Vec<(String, Vec<Setter>)>,
    pub(crate) changes: Vec<Change>,
    pub(in crate::language) repeats: Vec<Repeat>,
    pub(in crate::language) triggers: Vec<Trigger>,
    pub(in crate::language) delays: Option<Delays>,
    pub(in crate::language) requirements: Vec<Requirement>,
    pub(crate) group_sets: Vec<GroupSet>,
    pub(crate) families: Vec<Family>,
    /// The tree before its expansion, if the text needs the extended dialect.
    pub(in crate::language) written: Option<SyntaxTree>,
    /// The flows of that tree, once it is expanded.
    pub(in crate::language) flow_lines: Vec<FlowLine>,
    pub(in crate::language) warnings: Vec<Diagnostic>,
    pub(in crate::language) jacobian: OnceLock<Result<Jacobian>>,
}

impl CheckedModel {
    /// The number of compartments.
    pub(crate) fn size(&self) -> usize {
        self.rates.len()
    }

    pub(crate) fn name(&self, symbol: usize) -> &str {
        &self.symbols[symbol].name
    }

    pub(crate) fn names(&self, symbols: &[usize]) -> Vec<String> {
        symbols
            .iter()
            .map(|&symbol| self.name(symbol).to_owned())
            .collect()
    }

    /// The name by which a symbol is set: `β`, or `S(0)` for a compartment.
    pub(crate) fn input_name(&self, symbol: usize) -> String {
        self.symbols[symbol].input_name()
    }

    /// A value for each of some compartments, by name.
    pub(crate) fn named<T: Copy>(&self, compartments: &[usize], values: &[T]) -> Named<T> {
        compartments
            .iter()
            .map(|&symbol| (self.name(symbol).to_owned(), values[symbol]))
            .collect()
    }

    /// The symbol with this name, in any spelling.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(&canonical(name)).copied()
    }

    pub(crate) fn compartment(&self, name: &str) -> Result<usize> {
        self.find(name)
            .filter(|&symbol| symbol < self.size())
            .ok_or_else(|| Code::NotACompartment.about(name))
    }

    /// The symbol that `β` or `I(0)` sets.
    pub(crate) fn input(&self, name: &str) -> Result<usize> {
        // A parameter in its canonical spelling is the usual case, and needs no new string.
        if let Some(&symbol) = self.numbers.get(name)
            && self.symbols[symbol].kind == SymbolKind::Parameter
        {
            return Ok(symbol);
        }

        // A group may have a space in its name.
        let mut is_in_brackets = false;
        let mut compact = name.to_owned();
        compact.retain(|c| {
            is_in_brackets = c == '[' || (is_in_brackets && c != ']');
            is_in_brackets || !c.is_whitespace()
        });
        let without_zero = compact.strip_suffix("(0)");
        let is_initial = without_zero.is_some();
        let Some(symbol) = self.find(without_zero.unwrap_or(&compact)) else {
            return Err(self.unknown_input(name));
        };

        match self.symbols[symbol].kind {
            SymbolKind::Compartment if !is_initial => Err(Code::CompartmentAsValue.about(name)),
            SymbolKind::Parameter if is_initial => Err(self.unknown_input(name)),
            SymbolKind::Compartment | SymbolKind::Parameter => Ok(symbol),
            SymbolKind::Quantity => Err(Code::NotSettable.about(name)),
        }
    }

    fn unknown_input(&self, name: &str) -> Diagnostic {
        let inputs: Vec<String> = self
            .symbols
            .iter()
            .filter(|symbol| symbol.kind != SymbolKind::Quantity)
            .map(Symbol::input_name)
            .collect();
        let candidates: Vec<&str> = inputs.iter().map(String::as_str).collect();
        Code::UnknownInput
            .about(name)
            .suggest(closest(name, &candidates))
    }

    /// What the scenario of this name sets.
    pub(super) fn scenario(&self, name: &str) -> Result<&[Setter]> {
        let mut candidates = Vec::new();
        for (known, setters) in &self.scenarios {
            if known == name {
                return Ok(setters);
            }
            candidates.push(known.as_str());
        }
        Err(Code::UnknownScenario
            .about(name)
            .suggest(closest(name, &candidates)))
    }

    /// The symbols of one kind, each after those that its formula reads.
    pub(crate) fn in_order(&self, kind: SymbolKind) -> impl Iterator<Item = usize> {
        self.order
            .iter()
            .copied()
            .filter(move |&symbol| self.symbols[symbol].kind == kind)
    }

    /// The constants with each free value moved by `nudge`, and the others following.
    pub(crate) fn nudged_constants(&self, nudge: &mut dyn FnMut(f64) -> f64) -> Vec<f64> {
        let mut constants = vec![0.0; self.symbols.len()];
        for &symbol in &self.order {
            let setter = &self.symbols[symbol].start;
            let value = setter.value(&constants);
            constants[symbol] = if setter.reads_constants() {
                value
            } else {
                nudge(value)
            };
        }
        constants
    }

    // In the small module these three are plainly empty, so the code that they lead to is left out.

    #[inline(always)]
    pub(crate) fn repeats(&self) -> &[Repeat] {
        if IS_FULL { &self.repeats } else { &[] }
    }

    #[inline(always)]
    pub(crate) fn triggers(&self) -> &[Trigger] {
        if IS_FULL { &self.triggers } else { &[] }
    }

    #[inline(always)]
    pub(crate) fn delays(&self) -> Option<&Delays> {
        if IS_FULL { self.delays.as_ref() } else { None }
    }

    pub(crate) fn varies_in_time(&self) -> bool {
        let has_timed_change = !self.changes.is_empty() || !self.repeats().is_empty();
        has_timed_change || self.rates.iter().any(|&rate| self.graph.reads_time(rate))
    }

    /// The Jacobian of the rates, which is derived when it is first asked for.
    pub(crate) fn jacobian(&self) -> Result<&Jacobian> {
        self.jacobian
            .get_or_init(|| Jacobian::new(&mut self.graph.clone(), &self.rates))
            .as_ref()
            .map_err(Clone::clone)
    }

    /// A formula of this model as text, cut short if it is very long.
    pub(crate) fn write(&self, graph: &Graph, expr: Expr) -> String {
        let name = |var| match var {
            Var::Time => "t".to_owned(),
            Var::Constant(i) if i < self.size() => format!("{}(0)", canonical(self.name(i))),
            Var::State(i) | Var::Constant(i) => canonical(self.name(i)),
        };
        graph.write(expr, &name, LONGEST_FORMULA)
    }

    /// A variable as notation names it.
    pub(crate) fn notation(&self, var: Var) -> Name {
        let name = |symbol: usize, mark| Name {
            spelling: self.name(symbol).to_owned(),
            mark,
            symbol: Some(symbol),
        };
        match var {
            Var::Time => Name::free("t", Mark::Plain),
            Var::Constant(symbol) if self.symbols[symbol].kind != SymbolKind::Parameter => {
                name(symbol, Mark::Initial)
            }
            Var::State(symbol) | Var::Constant(symbol) => name(symbol, Mark::Plain),
        }
    }

    /// A formula that was typed, laid out.
    pub(crate) fn tree(&self, typed: Expr) -> Tree {
        Tree::typed(&self.graph, typed, &|var| self.notation(var))
    }
}
