//! The checker's steps, in the order of their errors. It takes an unchecked model, and gives the
//! checked one.

use super::extensions::{Checked, check_extensions};
use super::own_values::read_own_values;
use super::substitution::Substitution;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::{Expr, Tape};
use crate::language::lowering::{
    BracketFactor, CallLikeProduct, Scenario, Setting, TimedChange, UncheckedModel, UncheckedSymbol,
};
use crate::language::model::{
    Change, CheckedModel, Cost, Distribution, Hints, InfectionHint, Located, Objective, Setter,
    StateParts, Symbol, SymbolKind, TimeParts, evaluation_order,
};
use std::sync::OnceLock;

/// How many products such as `β(I)` are examined. Each takes a walk through a definition, so that
/// without a cap the time could grow as the square of the text.
const MOST_PRODUCTS_EXAMINED: usize = 1000;

/// `text` is what the model was read from.
pub fn check(text: &str, mut model: UncheckedModel) -> Result<CheckedModel> {
    let extensions = model.extensions.take().filter(|_| IS_FULL);
    let mut checker = Checker {
        substitution: Substitution::new(
            std::mem::take(&mut model.graph),
            model.symbols.len(),
            model.rates.len(),
            model.time.start,
        ),
        symbols: Vec::new(),
    };
    if let Some(first) = extensions.as_ref().and_then(|found| found.lags.first()) {
        checker.substitution.distribution = Some(Distribution::new(first.span));
    }
    for (index, symbol) in model.symbols.iter().enumerate() {
        checker.add_symbol(symbol, model.rates.get(index).copied(), &mut model.warnings);
    }
    let order = checker.classify_symbols()?;
    checker.check_products(&model.call_like_products)?;
    let extended = match extensions {
        Some(found) => {
            let substitution = &mut checker.substitution;
            check_extensions(&found, &mut model, substitution, &checker.symbols, &order)?
        }
        None => Checked::default(),
    };

    let mut scenarios = Vec::new();
    for scenario in model.scenarios {
        let setters = checker.scenario(&scenario, &order)?;
        scenarios.push((scenario.name, setters));
    }
    let mut changes = Vec::new();
    for change in &model.changes {
        changes.push(checker.change(change)?);
    }
    let hints = checker.hints(model.infected, model.new_infections, &model.disease_free);

    let costs = [model.running_cost, model.terminal_cost];
    let objective = checker.objective(model.controls, &model.symbols, costs)?;

    for flow in model.arrows.iter_mut().flatten() {
        flow.rate = checker.substitution.running(flow.rate);
    }
    for rate in &mut model.rates {
        *rate = checker.substitution.running(*rate);
    }

    checker.warn_of_brackets(&model.bracket_factors, &model.symbols, &mut model.warnings);
    checker.substitution.check_delays()?;

    let graph = checker.substitution.graph;
    Ok(CheckedModel {
        text: text.to_owned(),
        title: model.title,
        time: model.time,
        rates_tape: Tape::new(&graph, &model.rates),
        time_parts: TimeParts::new(&graph, &model.rates),
        state_parts: StateParts::new(&graph, &model.rates, checker.symbols.len()),
        numbers: model.scope.into_numbers(),
        graph,
        symbols: checker.symbols,
        rates: model.rates,
        arrows: model.arrows,
        objective,
        hints,
        order,
        scenarios,
        changes,
        repeats: extended.repeats,
        triggers: extended.triggers,
        delays: extended.delays,
        requirements: extended.requirements,
        group_sets: Vec::new(),
        families: Vec::new(),
        written: None,
        flow_lines: Vec::new(),
        warnings: model.warnings,
        jacobian: OnceLock::new(),
    })
}

struct Checker {
    substitution: Substitution,
    symbols: Vec<Symbol>,
}

impl Checker {
    /// Adds a compartment if it has a `rate`, and otherwise what is a parameter for the present.
    fn add_symbol(
        &mut self,
        symbol: &UncheckedSymbol,
        rate: Option<Expr>,
        warnings: &mut Vec<Diagnostic>,
    ) {
        if symbol.value.is_none() {
            let warning = Code::MissingInitial.about(&symbol.name);
            warn(warnings, warning.at(symbol.span));
        }
        let value = symbol.value.unwrap_or(Located {
            expr: Expr::ZERO,
            span: symbol.span,
        });

        let index = self.symbols.len();
        let substitution = &mut self.substitution;
        let start = substitution.start_setter(index, value);
        let range = symbol.range.map(|[low, high]| {
            [
                substitution.start_setter(index, low),
                substitution.start_setter(index, high),
            ]
        });

        self.symbols.push(Symbol {
            name: symbol.name.clone(),
            kind: match rate {
                Some(_) => SymbolKind::Compartment,
                None => SymbolKind::Parameter,
            },
            span: symbol.span,
            label: symbol.label.clone(),
            typed: rate.unwrap_or(value.expr),
            running: substitution.meanings[index],
            start,
            range,
        });
    }

    /// Makes a named quantity of each definition that reads the state or time, directly or through
    /// others. It gives the order in which the symbols are evaluated.
    fn classify_symbols(&mut self) -> Result<Vec<usize>> {
        let setters: Vec<&Setter> = self.symbols.iter().map(|symbol| &symbol.start).collect();
        let order = evaluation_order(&self.symbols, &setters)?;

        for &index in &order {
            let symbol = &mut self.symbols[index];
            if symbol.kind == SymbolKind::Compartment {
                continue;
            }

            let expr = self.substitution.running(symbol.typed);
            if !self.substitution.graph.is_constant(expr) {
                symbol.kind = SymbolKind::Quantity;
                symbol.running = expr;
                self.substitution.meanings[index] = expr;
            }
        }
        Ok(order)
    }

    /// Refuses `q(t - 5)` for a named quantity, and `q(I)` for one whose definition reads `I`.
    fn check_products(&self, products: &[CallLikeProduct]) -> Result<()> {
        for product in products {
            let symbol = &self.symbols[product.symbol];
            if product.argument.is_none() && symbol.kind != SymbolKind::Parameter {
                return Err(Code::OtherTime.about(&symbol.name).at(product.span));
            }
        }

        let with_arguments = products
            .iter()
            .filter_map(|product| Some((product, product.argument?)));
        let graph = &self.substitution.graph;
        for (product, argument) in with_arguments.take(MOST_PRODUCTS_EXAMINED) {
            let symbol = &self.symbols[product.symbol];
            if symbol.kind == SymbolKind::Quantity && graph.states(symbol.typed).contains(&argument)
            {
                return Err(Code::AppliedQuantity.about(&symbol.name).at(product.span));
            }
        }
        Ok(())
    }

    /// Warns of each bracket that is a factor, but was probably meant as a time.
    fn warn_of_brackets(
        &mut self,
        factors: &[BracketFactor],
        symbols: &[UncheckedSymbol],
        warnings: &mut Vec<Diagnostic>,
    ) {
        let mut reads_state = |typed| {
            let expr = self.substitution.running(typed);
            self.substitution.graph.reads_state(expr)
        };
        for factor in factors {
            let symbol = factor.argument_of.map(|symbol| &symbols[symbol]);
            let warning = match symbol {
                _ if factor.is_like_time && reads_state(factor.before) => {
                    Code::TimeAsFactor.report()
                }
                Some(symbol) if symbol.is_of_time => Code::ArgumentAsFactor.about(&symbol.name),
                Some(_) | None => continue,
            };
            if !reads_state(factor.bracket.expr) {
                warn(warnings, warning.at(factor.bracket.span));
            }
        }
    }

    fn check_settable(&self, setting: &Setting) -> Result<()> {
        let symbol = &self.symbols[setting.symbol];
        if symbol.kind == SymbolKind::Quantity {
            return Err(Code::NotSettable.about(&symbol.name).at(setting.span));
        }
        Ok(())
    }

    fn scenario(&mut self, scenario: &Scenario, order: &[usize]) -> Result<Vec<Setter>> {
        let mut setters = Vec::new();
        for setting in &scenario.settings {
            self.check_settable(setting)?;
            let symbol = &self.symbols[setting.symbol];
            let substitution = &mut self.substitution;
            if symbol.kind == SymbolKind::Parameter {
                substitution.constant(setting.value)?;
            }

            let definition = symbol.start.typed;
            setters.push(substitution.scenario_setter(setting.symbol, setting.value, definition));
        }
        if IS_FULL {
            let substitution = &mut self.substitution;
            read_own_values(scenario, &mut setters, substitution, &self.symbols, order);
        }
        Ok(setters)
    }

    fn change(&mut self, change: &TimedChange) -> Result<Change> {
        let time = self.substitution.constant(change.time)?;

        let mut setters = Vec::new();
        for setting in &change.settings {
            self.check_settable(setting)?;
            setters.push(
                self.substitution
                    .running_setter(setting.symbol, setting.value),
            );
        }

        Ok(Change {
            time: Tape::new(&self.substitution.graph, &[time]),
            span: change.time.span,
            setters,
        })
    }

    fn hints(
        &mut self,
        infected: Option<Vec<usize>>,
        mut new_infections: Vec<InfectionHint>,
        disease_free: &[Setting],
    ) -> Hints {
        for hint in &mut new_infections {
            match hint {
                InfectionHint::Gain(_, formula) | InfectionHint::Term(formula) => {
                    formula.expr = self.substitution.running(formula.expr);
                }
                InfectionHint::Into { .. } => {}
            }
        }

        let mut setters = Vec::new();
        for setting in disease_free {
            setters.push(
                self.substitution
                    .start_setter(setting.symbol, setting.value),
            );
        }

        Hints {
            infected,
            new_infections,
            disease_free: setters,
        }
    }

    fn objective(
        &mut self,
        controls: Vec<usize>,
        symbols: &[UncheckedSymbol],
        [running, terminal]: [Option<Located>; 2],
    ) -> Result<Objective> {
        for &control in &controls {
            if let Some([low, high]) = symbols[control].range {
                self.substitution.constant(low)?;
                self.substitution.constant(high)?;
            }
        }
        let costs = [self.cost(running), self.cost(terminal)];
        Ok(Objective { controls, costs })
    }

    fn cost(&mut self, typed: Option<Located>) -> Option<Cost> {
        let typed = typed?;
        Some(Cost {
            typed: typed.expr,
            running: self.substitution.running(typed.expr),
            span: typed.span,
        })
    }
}
