//! From syntax to a model: order the definitions, tell parameters from named quantities, and compile.

use super::{
    Change, CheckedModel, Cost, Hints, Objective, Setter, StateParts, Symbol, SymbolKind, TimeParts,
};
use crate::base::diagnostic::{Code, Result, warn};
use crate::base::expr::{Expr, Graph, Rewritten, Tape, Var};
use crate::language::{Assignment, Declared, Flow, Formula, InfectionHint, Syntax, canonical};
use std::sync::OnceLock;

/// The symbols, each after those that its setter reads.
pub fn order(symbols: &[Symbol], setters: &[&Setter]) -> Result<Vec<usize>> {
    #[derive(Clone, Copy, PartialEq)]
    enum Mark {
        New,
        Open,
        Done,
    }
    let mut marks = vec![Mark::New; setters.len()];
    let mut order = Vec::new();
    for root in 0..setters.len() {
        if marks[root] != Mark::New {
            continue;
        }
        marks[root] = Mark::Open;
        let mut path = vec![(root, setters[root].tape.constants())];
        while let Some((symbol, needs)) = path.last_mut() {
            match needs.next() {
                None => {
                    marks[*symbol] = Mark::Done;
                    order.push(*symbol);
                    path.pop();
                }
                Some(next) if marks[next] == Mark::New => {
                    marks[next] = Mark::Open;
                    path.push((next, setters[next].tape.constants()));
                }
                Some(next) if marks[next] == Mark::Open => {
                    let circle = path
                        .iter()
                        .map(|step| step.0)
                        .skip_while(|&symbol| symbol != next)
                        .chain([next]);
                    let names: Vec<String> =
                        circle.map(|symbol| symbols[symbol].input_name()).collect();
                    return Err(Code::Circular
                        .at(setters[next].span)
                        .text("circle", &names.join(" → ")));
                }
                Some(_) => {}
            }
        }
    }
    Ok(order)
}

/// Turns formulas as they were typed into formulas of compartments, constants and time.
struct Lowering {
    graph: Graph,
    start_time: f64,
    /// What each symbol stands for while the model runs.
    current: Vec<Expr>,
    running: Rewritten,
    starting: Rewritten,
}

impl Lowering {
    fn running(&mut self, expr: Expr) -> Expr {
        let current = &self.current;
        self.graph
            .rewrite(expr, &mut self.running, &|graph, var| match var {
                Var::State(symbol) => current[symbol],
                _ => graph.var(var),
            })
    }

    /// The formula with everything read at the start, so that `S(0) = N - I` needs no `I(0)`.
    fn starting(&mut self, expr: Expr) -> Expr {
        let time = self.start_time;
        self.graph
            .rewrite(expr, &mut self.starting, &|graph, var| match var {
                Var::Time => graph.number(time),
                Var::State(symbol) | Var::Constant(symbol) => graph.var(Var::Constant(symbol)),
            })
    }

    fn constant(&mut self, formula: Formula) -> Result<Expr> {
        let expr = self.running(formula.expr);
        if self.graph.is_constant(expr) {
            Ok(expr)
        } else {
            Err(Code::NotConstant.at(formula.span))
        }
    }

    fn setter(&self, symbol: usize, expr: Expr, formula: Formula) -> Setter {
        Setter {
            symbol,
            expr,
            typed: formula.expr,
            tape: Tape::new(&self.graph, &[expr]),
            span: formula.span,
        }
    }

    fn start_setter(&mut self, symbol: usize, formula: Formula) -> Setter {
        let expr = self.starting(formula.expr);
        self.setter(symbol, expr, formula)
    }

    /// In a scenario, `β = 0.5 β` halves the model's own value.
    fn scenario_setter(
        &mut self,
        assignment: &Assignment,
        symbol: &Symbol,
        own: Formula,
    ) -> Result<Setter> {
        if settable(symbol, assignment)? == SymbolKind::Parameter {
            self.constant(assignment.value)?;
        }
        let (expr, own) = (
            self.starting(assignment.value.expr),
            self.starting(own.expr),
        );
        let itself = Var::Constant(assignment.symbol);
        let expr = self
            .graph
            .rewrite(expr, &mut Rewritten::default(), &|graph, var| {
                if var == itself { own } else { graph.var(var) }
            });
        Ok(self.setter(assignment.symbol, expr, assignment.value))
    }

    fn hint(&mut self, hint: InfectionHint) -> InfectionHint {
        let mut lower = |formula: Formula| Formula {
            expr: self.running(formula.expr),
            ..formula
        };
        match hint {
            InfectionHint::Gain(to, formula) => InfectionHint::Gain(to, lower(formula)),
            InfectionHint::Term(formula) => InfectionHint::Term(lower(formula)),
            InfectionHint::Into { .. } => hint,
        }
    }
}

fn settable(symbol: &Symbol, assignment: &Assignment) -> Result<SymbolKind> {
    match symbol.kind {
        SymbolKind::Quantity => Err(Code::NotSettable.about(&symbol.name).at(assignment.span)),
        kind => Ok(kind),
    }
}

fn definition(declared: &Declared) -> Formula {
    declared.value.unwrap_or(Formula {
        expr: Expr::ZERO,
        span: declared.span,
    })
}

pub fn check(text: &str, syntax: Syntax) -> Result<CheckedModel> {
    let Syntax {
        mut graph,
        mut warnings,
        symbols: declared,
        ..
    } = syntax;
    let size = syntax.rates.len();
    let current = (0..declared.len())
        .map(|i| {
            graph.var(if i < size {
                Var::State(i)
            } else {
                Var::Constant(i)
            })
        })
        .collect();
    let mut lowering = Lowering {
        graph,
        start_time: syntax.time.start,
        current,
        running: Rewritten::default(),
        starting: Rewritten::default(),
    };

    let mut symbols = Vec::new();
    for (index, symbol) in declared.iter().enumerate() {
        if symbol.value.is_none() {
            warn(
                &mut warnings,
                Code::MissingInitial.about(&symbol.name).at(symbol.span),
            );
        }
        symbols.push(Symbol {
            name: symbol.name.clone(),
            kind: if index < size {
                SymbolKind::Compartment
            } else {
                SymbolKind::Parameter
            },
            span: symbol.span,
            label: symbol.label.clone(),
            typed: syntax
                .rates
                .get(index)
                .copied()
                .unwrap_or(definition(symbol).expr),
            running: lowering.current[index],
            start: lowering.start_setter(index, definition(symbol)),
            range: symbol
                .range
                .map(|ends| ends.map(|end| lowering.start_setter(index, end))),
        });
    }
    let order = order(
        &symbols,
        &symbols
            .iter()
            .map(|symbol| &symbol.start)
            .collect::<Vec<_>>(),
    )?;
    for &symbol in order.iter().filter(|&&symbol| symbol >= size) {
        let expr = lowering.running(definition(&declared[symbol]).expr);
        if !lowering.graph.is_constant(expr) {
            symbols[symbol].kind = SymbolKind::Quantity;
            (lowering.current[symbol], symbols[symbol].running) = (expr, expr);
        }
    }
    if let Some(&(symbol, span)) = syntax
        .shifted
        .iter()
        .find(|(symbol, _)| symbols[*symbol].kind == SymbolKind::Quantity)
    {
        return Err(Code::OtherTime.about(&symbols[symbol].name).at(span));
    }

    let is_function = |&&(symbol, inner, _): &&(usize, usize, _)| {
        symbols[symbol].kind == SymbolKind::Quantity
            && lowering
                .graph
                .states(symbols[symbol].typed)
                .contains(&inner)
    };
    if let Some(&(symbol, _, span)) = syntax.applied.iter().take(1000).find(is_function) {
        return Err(Code::AppliedQuantity.about(&symbols[symbol].name).at(span));
    }

    let mut scenarios = Vec::new();
    for (name, assignments) in syntax.scenarios {
        let setter = |a: &Assignment| {
            lowering.scenario_setter(a, &symbols[a.symbol], definition(&declared[a.symbol]))
        };
        scenarios.push((name, assignments.iter().map(setter).collect::<Result<_>>()?));
    }
    let mut changes = Vec::new();
    for (when, assignments) in syntax.changes {
        let time = lowering.constant(when)?;
        let mut setters = Vec::new();
        for assignment in &assignments {
            settable(&symbols[assignment.symbol], assignment)?;
            let expr = lowering.running(assignment.value.expr);
            setters.push(lowering.setter(assignment.symbol, expr, assignment.value));
        }
        changes.push(Change {
            time: Tape::new(&lowering.graph, &[time]),
            span: when.span,
            setters,
        });
    }
    let hints = Hints {
        infected: syntax.infected,
        new_infections: syntax
            .new_infections
            .into_iter()
            .map(|hint| lowering.hint(hint))
            .collect(),
        disease_free: syntax
            .disease_free
            .iter()
            .map(|a| lowering.start_setter(a.symbol, a.value))
            .collect(),
    };
    for end in syntax
        .controls
        .iter()
        .flat_map(|&control| declared[control].range)
        .flatten()
    {
        lowering.constant(end)?;
    }
    let mut cost = |Formula { expr, span }| Cost {
        typed: expr,
        running: lowering.running(expr),
        span,
    };
    let objective = Objective {
        controls: syntax.controls,
        costs: syntax.costs.map(|line| line.map(&mut cost)),
    };
    let flow = |([from, to], rate): ([Option<usize>; 2], Expr)| Flow {
        from,
        to,
        rate: lowering.running(rate),
    };
    let arrows = syntax
        .arrows
        .map(|arrows| arrows.into_iter().map(flow).collect());
    let rates: Vec<Expr> = syntax
        .rates
        .iter()
        .map(|&rate| lowering.running(rate))
        .collect();
    Ok(CheckedModel {
        text: text.to_owned(),
        title: syntax.title,
        time: syntax.time,
        rates_tape: Tape::new(&lowering.graph, &rates),
        time_parts: TimeParts::new(&lowering.graph, &rates),
        state_parts: StateParts::new(&lowering.graph, &rates, symbols.len()),
        numbers: symbols
            .iter()
            .enumerate()
            .map(|(index, symbol)| (canonical(&symbol.name), index))
            .collect(),
        graph: lowering.graph,
        symbols,
        rates,
        arrows,
        objective,
        hints,
        order,
        scenarios,
        changes,
        warnings,
        jacobian: OnceLock::new(),
    })
}
