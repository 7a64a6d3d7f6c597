//! The lines `at`, `every` and `when`, as a script numbers them. It takes a model and its values,
//! and gives each line with its times or its condition, and the parameters that follow from them.

use crate::base::diagnostic::{Code, Result, Span};
use crate::base::expr::{Expr, Var};
use crate::language::{Constant, Repeat, Setter, SymbolKind, Trigger, Values};
use crate::solvers::CompiledModel;
use rustc_hash::{FxHashMap, FxHashSet};

/// When a line makes its changes.
pub enum Occasion<'m> {
    At(Vec<f64>),
    Every(&'m Repeat),
    When(&'m Trigger),
}

pub struct Event<'m> {
    pub occasion: Occasion<'m>,
    pub span: Span,
    pub setters: &'m [Setter],
}

pub struct Assignment {
    pub symbol: usize,
    pub value: Expr,
}

pub struct Events<'m> {
    /// The lines `at` and `every` in the order of the text, and then the lines `when`.
    pub lines: Vec<Event<'m>>,
    /// The parameters that a line sets.
    pub parameters: Vec<usize>,
    /// The parameters whose formulas read one that can change, each after those that it reads.
    pub derived: Vec<Assignment>,
    changing: FxHashSet<usize>,
}

impl<'m> Events<'m> {
    pub fn new(model: &'m CompiledModel, values: &Values<'m>, end: f64) -> Result<Self> {
        let mut lines = timed_changes(values, end);
        for repeat in model.repeats() {
            lines.push(Event {
                occasion: Occasion::Every(repeat),
                span: repeat.period.span,
                setters: &repeat.setters,
            });
        }
        lines.sort_by_key(|line| line.span.line);
        for trigger in model.triggers() {
            lines.push(Event {
                occasion: Occasion::When(trigger),
                span: trigger.span,
                setters: &trigger.setters,
            });
        }

        let mut changing = FxHashSet::default();
        let mut parameters = Vec::new();
        for setter in lines.iter().flat_map(|line| line.setters) {
            if setter.symbol >= model.size() && changing.insert(setter.symbol) {
                parameters.push(setter.symbol);
            }
        }
        let mut events = Self {
            lines,
            parameters,
            derived: Vec::new(),
            changing,
        };
        events.find_derived(model, values);
        events.check_repeats(model)?;
        Ok(events)
    }

    fn find_derived(&mut self, model: &CompiledModel, values: &Values) {
        for &symbol in &values.order {
            if model.symbols[symbol].kind == SymbolKind::Parameter
                && let Some(setter) = values.formulas[symbol]
                && !self.changing_in(model, setter.expr).is_empty()
            {
                self.changing.insert(symbol);
                let value = setter.expr;
                self.derived.push(Assignment { symbol, value });
            }
        }
    }

    /// A script lists the times of `every` before it starts.
    fn check_repeats(&self, model: &CompiledModel) -> Result<()> {
        for formula in model.repeats().iter().flat_map(formulas_of) {
            if let Some(&symbol) = self.changing_in(model, formula.typed).first() {
                let error = Code::ScriptRepeatMoves.about(model.name(symbol));
                return Err(error.at(formula.span));
            }
        }
        Ok(())
    }

    /// The parameters in a formula that can change during the run.
    pub fn changing_in(&self, model: &CompiledModel, expr: Expr) -> Vec<usize> {
        let mut symbols = Vec::new();
        for var in model.graph.vars(expr) {
            if let Var::Constant(symbol) | Var::State(symbol) = var
                && self.changing.contains(&symbol)
            {
                symbols.push(symbol);
            }
        }
        symbols
    }

    /// Whether a parameter follows a formula that can change, but only until a line sets it.
    pub fn is_derived_until_set(&self, symbol: usize) -> bool {
        self.derived.iter().any(|one| one.symbol == symbol) && self.parameters.contains(&symbol)
    }

    /// The number of lines `at` and `every`.
    pub fn timed_count(&self) -> usize {
        let is_timed = |line: &Event| !matches!(line.occasion, Occasion::When(_));
        self.lines.partition_point(is_timed)
    }

    /// Whether two lines set one name, and so may have to take turns at one instant.
    pub fn may_clash(&self) -> bool {
        let mut set = FxHashSet::default();
        let mut setters = self.lines.iter().flat_map(|line| line.setters);
        setters.any(|setter| !set.insert(setter.symbol))
    }

    /// Every formula of the lines, as it was typed.
    pub fn formulas(&self) -> Vec<Expr> {
        let mut formulas = Vec::new();
        for line in &self.lines {
            formulas.extend(line.setters.iter().map(|setter| setter.typed));
            match line.occasion {
                Occasion::At(_) => {}
                Occasion::Every(repeat) => {
                    formulas.extend(formulas_of(repeat).map(|one| one.typed));
                }
                Occasion::When(trigger) => formulas.push(trigger.typed),
            }
        }
        formulas
    }
}

fn formulas_of(repeat: &Repeat) -> impl Iterator<Item = &Constant> {
    let bounds = repeat.from.iter().chain(&repeat.to);
    std::iter::once(&repeat.period).chain(bounds)
}

/// The lines `at` that are due by `end`, each with all its times.
fn timed_changes<'m>(values: &Values<'m>, end: f64) -> Vec<Event<'m>> {
    let mut lines: Vec<Event> = Vec::new();
    let mut places = FxHashMap::default();
    for &(time, change) in values.pending.iter().rev() {
        if time > end {
            break;
        }
        let setters = change.setters.iter();
        let assignments: Vec<_> = setters.map(|one| (one.symbol, one.typed)).collect();
        let key = (change.span.line, assignments);
        let place = *places.entry(key).or_insert(lines.len());
        if place == lines.len() {
            lines.push(Event {
                occasion: Occasion::At(Vec::new()),
                span: change.span,
                setters: &change.setters,
            });
        }
        if let Occasion::At(times) = &mut lines[place].occasion {
            times.push(time);
        }
    }
    lines
}
