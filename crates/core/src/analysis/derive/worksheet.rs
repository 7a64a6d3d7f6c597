//! What every part of a derivation shares: the algebra, a letter for each of the model's names, and
//! what is assumed about the parameters.

use super::jumps::Branches;
use super::results::{Equation, Trees};
use crate::analysis::Snapshot;
use crate::analysis::algebra::{Algebra, Id, Letter, Place, Product};
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Var};
use crate::base::notation::{Mark, Name, Tree};
use crate::language::{Setter, Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;

/// The most compartments for which formulas are sought. Nobody reads a larger matrix.
pub const MOST_COMPARTMENTS: usize = 30;
/// The size above which a derived parameter keeps its letter, since it is then an abbreviation.
const LARGEST_WRITTEN_OUT: usize = 24;
/// How many inputs are searched for an equal value, which keeps the search from being quadratic.
const MOST_COMPARED_INPUTS: usize = 200;

/// What may be taken from the present values, beyond what the text says.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Assume {
    Nothing,
    /// A parameter that is zero stays zero.
    Zeros,
    /// Besides, parameters that are equal stay equal.
    Equalities,
}

/// A parameter or an initial value that follows no formula.
pub struct Input {
    pub symbol: usize,
    pub constraint: Constraint,
}

#[derive(Clone, Copy)]
pub enum Constraint {
    Free,
    Zero,
    /// It equals this earlier input.
    Equals(usize),
}

pub struct Worksheet<'m> {
    pub model: &'m CompiledModel,
    pub settings: &'m Settings,
    pub trees: Trees,
    /// The model at its present values.
    pub now: Snapshot<'m>,
    pub graph: Graph,
    pub algebra: Algebra,
    /// The letter of each compartment.
    pub states: Vec<Id>,
    /// What each constant is, in the letters of the inputs.
    pub constants: Vec<Product>,
    pub inputs: Vec<Input>,
    /// The name of each auxiliary letter.
    pub auxiliaries: Vec<Name>,
    /// None unless the model has a condition or a table.
    pub branches: Option<Branches>,
    /// The equilibrium whose branches are taken. It is empty if there is none.
    pub branch_state: Vec<f64>,
}

impl<'m> Worksheet<'m> {
    pub fn new(
        model: &'m CompiledModel,
        settings: &'m Settings,
        assume: Assume,
        trees: Trees,
    ) -> Result<Self> {
        let now = Snapshot::new(model, settings)?.with_structure_of_r0();
        let mut values = Values::new(model, settings)?;
        values.start()?;
        let formulas = values.formulas.iter().flatten();
        let is_parameter =
            |setter: &&&Setter| model.symbols[setter.symbol].kind == SymbolKind::Parameter;
        let parameters: Vec<Expr> = formulas
            .filter(is_parameter)
            .map(|setter| setter.expr)
            .collect();
        let mut sheet = Self {
            model,
            settings,
            trees,
            graph: now.structure.graph.clone(),
            now,
            algebra: Algebra::default(),
            states: Vec::new(),
            constants: Vec::new(),
            inputs: Vec::new(),
            auxiliaries: Vec::new(),
            branches: Branches::new(model, &parameters),
            branch_state: Vec::new(),
        };
        sheet.make_letters();

        // A sum is written as it is first met, so the model's own are met first.
        if model.size() <= MOST_COMPARTMENTS {
            sheet.attempt(|sheet| Some(sheet.read_plain(&model.rates)));
        }
        for &symbol in &values.order {
            if let Some(setter) = values.formulas[symbol]
                && values.follows_others(symbol)
            {
                sheet.write_out(symbol, setter.expr);
            } else if model.symbols[symbol].kind != SymbolKind::Quantity {
                sheet.add_input(symbol, assume);
            }
        }
        Ok(sheet)
    }

    /// Letters are printed in the order in which they are made, so the parameters are made in the
    /// order in which the equations use them.
    fn make_letters(&mut self) {
        let model = self.model;
        for symbol in model.symbols.iter().take(MOST_COMPARTMENTS) {
            for i in self.graph.states(symbol.typed) {
                if model.symbols[i].kind == SymbolKind::Parameter {
                    self.algebra.letter(Letter::Model(Var::Constant(i)));
                }
            }
        }
        for i in 0..model.size() {
            let letter = self.algebra.letter(Letter::Model(Var::State(i)));
            self.states.push(letter);
        }
        for i in 0..model.symbols.len() {
            let letter = self.algebra.letter(Letter::Model(Var::Constant(i)));
            self.constants.push(Product::factor(letter));
        }
    }

    /// Replaces a derived constant by its formula, so that Λ = μ N can cancel.
    fn write_out(&mut self, symbol: usize, expr: Expr) {
        if let Some(formula) = self.attempt(|sheet| sheet.read(&[expr], &[]).pop())
            && self.algebra.size(&formula) <= LARGEST_WRITTEN_OUT
        {
            self.constants[symbol] = formula;
        }
    }

    fn add_input(&mut self, symbol: usize, assume: Assume) {
        let constraint = self.constraint(symbol, assume);
        match constraint {
            Constraint::Free => {}
            Constraint::Zero => self.constants[symbol] = Product::number(0),
            Constraint::Equals(other) => self.constants[symbol] = self.constants[other].clone(),
        }
        self.inputs.push(Input { symbol, constraint });
    }

    fn constraint(&self, symbol: usize, assume: Assume) -> Constraint {
        let values = &self.now.constants;
        let is_parameter = |i: usize| i >= self.model.size();
        if !is_parameter(symbol) {
            return Constraint::Free;
        }
        if assume >= Assume::Zeros && values[symbol] == 0.0 {
            return Constraint::Zero;
        }
        if assume == Assume::Equalities {
            for earlier in self.inputs.iter().take(MOST_COMPARED_INPUTS) {
                if is_parameter(earlier.symbol) && values[earlier.symbol] == values[symbol] {
                    return Constraint::Equals(earlier.symbol);
                }
            }
        }
        Constraint::Free
    }

    /// The constraints on the inputs, as equations.
    pub fn assumptions(&self) -> Vec<Equation> {
        let name = |i: usize| Tree::Name(self.model.notation(Var::Constant(i)));
        let mut equations = Vec::new();
        for input in &self.inputs {
            let right = match input.constraint {
                Constraint::Free => continue,
                Constraint::Zero => Tree::whole(0),
                Constraint::Equals(other) => name(other),
            };
            let left = name(input.symbol);
            equations.push(Equation { left, right });
        }
        equations
    }

    /// Runs `steps` with a budget of their own. None if the algebra fails in them.
    pub fn attempt<T>(&mut self, steps: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = self.algebra.begin();
        let result = steps(self);
        let has_succeeded = self.algebra.end(outer);
        if has_succeeded { result } else { None }
    }

    /// Formulas of the model at rest at `state`, at the starting time, and in the letters of the inputs.
    pub fn read(&mut self, roots: &[Expr], state: &[Product]) -> Vec<Product> {
        let start = Product::decimal(self.model.time.start);
        let meaning = |algebra: &mut Algebra, var| match var {
            Var::State(i) => state[i].clone(),
            Var::Constant(i) => self.constants[i].clone(),
            Var::Time => algebra.or_fail(start.clone()),
        };
        let place = Place {
            constants: &self.now.constants,
            is_equilibrium: true,
            state: &self.branch_state,
        };
        self.algebra.read(&self.graph, roots, place, &meaning)
    }

    /// Formulas of the model in its own letters, with nothing written out.
    pub fn read_plain(&mut self, roots: &[Expr]) -> Vec<Product> {
        let meaning =
            |algebra: &mut Algebra, var| Product::factor(algebra.letter(Letter::Model(var)));
        let place = Place {
            constants: &self.now.constants,
            is_equilibrium: false,
            state: &[],
        };
        self.algebra.read(&self.graph, roots, place, &meaning)
    }

    /// The partial derivatives of `rows` by the compartments in `columns`, row after row.
    pub fn partials(&mut self, rows: &[Expr], columns: &[usize]) -> Vec<Expr> {
        let mut partials = Vec::new();
        for &row in rows {
            let gradient = self.graph.gradient(row);
            for &column in columns {
                let found = gradient.iter().find(|(var, _)| *var == Var::State(column));
                partials.push(found.map_or(Expr::ZERO, |&(_, partial)| partial));
            }
        }
        partials
    }

    /// The compartment that a letter stands for, if it stands for one.
    pub fn compartment_of(&self, letter: Id) -> Option<usize> {
        self.states.iter().position(|&state| state == letter)
    }

    /// A new auxiliary letter. It has the first of `spellings` that is free, or else a subscript.
    pub fn fresh_letter(&mut self, spellings: &[&str], mark: Mark) -> Id {
        let is_free = |spelling: &String| {
            let mut auxiliaries = self.auxiliaries.iter();
            self.model.find(spelling).is_none()
                && auxiliaries.all(|name| name.spelling != *spelling)
        };
        let preferred = spellings.iter().map(|&spelling| spelling.to_owned());
        let numbered = (1..).map(|k| format!("{}_{k}", spellings[0]));
        let spelling = preferred.chain(numbered).find(is_free).unwrap_or_default();
        self.named_letter(Name::free(&spelling, mark))
    }

    /// The auxiliary letter with this name.
    pub fn named_letter(&mut self, name: Name) -> Id {
        let known = self.auxiliaries.iter().position(|other| *other == name);
        let index = known.unwrap_or(self.auxiliaries.len());
        if known.is_none() {
            self.auxiliaries.push(name);
        }
        self.algebra.letter(Letter::Auxiliary(index))
    }
}

/// The entries of `all` at `positions`.
pub fn select<T: Clone>(all: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().map(|&i| all[i].clone()).collect()
}
