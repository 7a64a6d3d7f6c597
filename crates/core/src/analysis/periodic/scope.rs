//! What bears on the infection. It takes a model with its values, and gives the compartments,
//! parameters and pulses that the infected depend on. A count of doses, or a discounted cost, need
//! not repeat for the rest of the model to do so.

use crate::base::expr::{Expr, Node, Var};
use crate::base::marks::marks;
use crate::language::{CheckedModel, Repeat, Setter, SymbolKind, Values};
use crate::structure::Structure;

pub struct Scope<'m> {
    pub model: &'m CheckedModel,
    /// By symbol, whether it bears on the infection.
    pub matters: Vec<bool>,
    /// By compartment, whether it is empty without disease.
    pub is_empty: Vec<bool>,
    /// The uninfected compartments that matter, but for those that a line `disease-free:` holds.
    pub moving: Vec<usize>,
    /// The lines `every` that change something that matters.
    pub repeats: Vec<&'m Repeat>,
    /// By symbol, whether it is a parameter that those lines change, directly or through others.
    pub is_pulsed: Vec<bool>,
    /// The formulas of the parameters that follow the pulsed ones, each after those that it reads.
    pub followers: Vec<&'m Setter>,
}

impl<'m> Scope<'m> {
    pub fn new(model: &'m CheckedModel, structure: &Structure, values: &Values<'m>) -> Self {
        let size = model.size();
        let is_empty = marks(size, &[&structure.infected[..], &structure.absent].concat());
        let mut is_held = marks(model.symbols.len(), &structure.absent);
        for setter in &model.hints.disease_free {
            is_held[setter.symbol] |= !structure.infected.contains(&setter.symbol);
        }

        let matters = dependencies(model, &structure.infected, &is_held, values);
        let moves = |&i: &usize| matters[i] && !is_empty[i] && !is_held[i];
        let mut scope = Self {
            model,
            moving: (0..size).filter(moves).collect(),
            repeats: Vec::new(),
            is_pulsed: vec![false; model.symbols.len()],
            followers: Vec::new(),
            matters,
            is_empty,
        };
        scope.add_repeats(&is_held, values);
        scope
    }

    fn add_repeats(&mut self, is_held: &[bool], values: &Values<'m>) {
        let model = self.model;
        for repeat in model.repeats() {
            let mut acts = false;
            for setter in &repeat.setters {
                if self.matters[setter.symbol] && !is_held[setter.symbol] {
                    acts = true;
                    self.is_pulsed[setter.symbol] = setter.symbol >= model.size();
                }
            }
            if acts {
                self.repeats.push(repeat);
            }
        }

        for &symbol in &values.order {
            if model.symbols[symbol].kind == SymbolKind::Parameter
                && !self.is_pulsed[symbol]
                && let Some(formula) = values.formulas[symbol]
                && formula.tape.constants().any(|read| self.is_pulsed[read])
            {
                self.is_pulsed[symbol] = true;
                self.followers.push(formula);
            }
        }
    }

    /// The rates of some compartments.
    pub fn rates(&self, compartments: &[usize]) -> Vec<Expr> {
        compartments.iter().map(|&i| self.model.rates[i]).collect()
    }

    /// The conditions of the lines `when`.
    pub fn conditions(&self) -> Vec<Expr> {
        let triggers = self.model.triggers().iter();
        triggers.map(|trigger| trigger.condition).collect()
    }

    /// Whether a pulse sets a symbol.
    pub fn is_set(&self, symbol: usize) -> bool {
        let mut setters = self.model.repeats().iter().flat_map(|line| &line.setters);
        setters.any(|setter| setter.symbol == symbol)
    }
}

/// Marks the symbols that the `infected` and the triggers read, those that these read, and so on.
fn dependencies(
    model: &CheckedModel,
    infected: &[usize],
    is_held: &[bool],
    values: &Values,
) -> Vec<bool> {
    let size = model.size();
    let mut formulas = vec![Vec::new(); model.symbols.len()];
    for (symbol, own) in formulas.iter_mut().enumerate() {
        if symbol < size {
            own.push(model.rates[symbol]);
        } else if let Some(formula) = values.formulas[symbol] {
            own.push(formula.expr);
        }
    }
    for repeat in model.repeats() {
        for setter in &repeat.setters {
            let own = &mut formulas[setter.symbol];
            own.extend([setter.expr, repeat.period.typed]);
            own.extend(repeat.from.as_ref().map(|from| from.typed));
        }
    }

    let mut matters = marks(model.symbols.len(), infected);
    let mut pending: Vec<Expr> = model.triggers().iter().map(|one| one.condition).collect();
    for &i in infected {
        pending.append(&mut formulas[i]);
    }
    let mut is_seen = vec![false; model.graph.len()];
    while let Some(expr) = pending.pop() {
        if std::mem::replace(&mut is_seen[expr.index()], true) {
            continue;
        }
        match model.graph.node(expr) {
            Node::Apply(_, a, b) => pending.extend([a, b]),
            // This is an initial value, which never changes.
            Node::Var(Var::Constant(symbol)) if symbol < size => {}
            Node::Var(Var::State(symbol) | Var::Constant(symbol)) => {
                matters[symbol] = true;
                if !is_held[symbol] {
                    pending.append(&mut formulas[symbol]);
                }
            }
            Node::Var(Var::Time) | Node::Number(_) => {}
        }
    }
    matters
}
