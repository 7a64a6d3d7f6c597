//! The checks of events, tables and delays. It takes what lowering has noted of them, once the
//! symbols are classified, and gives them compiled.

use super::substitution::Substitution;
use crate::base::diagnostic::{Code, Result, warn};
use crate::base::expr::{Expr, Form, Graph, Node, Op, Tape, Var};
use crate::language::lowering::{Extensions, Setting, UncheckedModel};
use crate::language::model::{
    Constant, Delays, Located, Repeat, Requirement, Setter, Symbol, SymbolKind, Trigger, symbols_in,
};
use rustc_hash::FxHashSet;

/// Different lags in a model. A solver looks each of them up at every stage of every step.
const MOST_LAGS: usize = 1000;

#[derive(Default)]
pub struct Checked {
    pub repeats: Vec<Repeat>,
    pub triggers: Vec<Trigger>,
    pub delays: Option<Delays>,
    pub requirements: Vec<Requirement>,
}

/// `order` has each of the `symbols` after those that it reads.
pub fn check_extensions(
    extensions: &Extensions,
    model: &mut UncheckedModel,
    substitution: &mut Substitution,
    symbols: &[Symbol],
    order: &[usize],
) -> Result<Checked> {
    let mut checker = Checker {
        extensions,
        model,
        substitution,
        symbols,
    };
    checker.substitution.check_delays()?;
    checker.check_formulas()?;
    if !extensions.lags.is_empty() {
        checker.check_places_of_delays(order)?;
        checker.check_changes_under_delays(order)?;
        checker.warn_of_products();
    }

    Ok(Checked {
        repeats: checker.repeats()?,
        triggers: checker.triggers()?,
        delays: checker.delays()?,
        requirements: checker.requirements(),
    })
}

struct Checker<'a> {
    extensions: &'a Extensions,
    model: &'a mut UncheckedModel,
    substitution: &'a mut Substitution,
    symbols: &'a [Symbol],
}

impl Checker<'_> {
    fn check_formulas(&mut self) -> Result<()> {
        for &(formula, code) in &self.extensions.constants {
            let expr = self.substitution.running(formula.expr);
            let graph = &self.substitution.graph;
            let may_be_equal = code == Code::EqualityThatMoves && is_stepwise(graph, expr);
            if !graph.is_constant(expr) && !may_be_equal {
                return Err(code.at(formula.span));
            }
        }
        for formula in &self.extensions.named_conditions {
            let expr = self.substitution.running(formula.expr);
            if !is_condition(&self.substitution.graph, expr) {
                return Err(Code::NotACondition.at(formula.span));
            }
        }
        Ok(())
    }

    fn setters(&mut self, settings: &[Setting]) -> Result<Vec<Setter>> {
        let mut setters = Vec::new();
        for setting in settings {
            let symbol = &self.symbols[setting.symbol];
            if symbol.kind == SymbolKind::Quantity {
                return Err(Code::NotSettable.about(&symbol.name).at(setting.span));
            }
            setters.push(
                self.substitution
                    .running_setter(setting.symbol, setting.value),
            );
        }
        Ok(setters)
    }

    fn constant(&mut self, typed: Located) -> Result<Constant> {
        let expr = self.substitution.constant(typed)?;
        Ok(Constant::new(
            &self.substitution.graph,
            typed.expr,
            expr,
            typed.span,
        ))
    }

    fn repeats(&mut self) -> Result<Vec<Repeat>> {
        let mut repeats = Vec::new();
        for repeat in &self.extensions.repeats {
            repeats.push(Repeat {
                period: self.constant(repeat.period)?,
                from: repeat.from.map(|time| self.constant(time)).transpose()?,
                to: repeat.to.map(|time| self.constant(time)).transpose()?,
                setters: self.setters(&repeat.settings)?,
            });
        }
        Ok(repeats)
    }

    fn triggers(&mut self) -> Result<Vec<Trigger>> {
        let mut triggers = Vec::new();
        for trigger in &self.extensions.triggers {
            let Located { expr: typed, span } = trigger.condition;
            let condition = self.substitution.running(typed);
            let setters = self.setters(&trigger.settings)?;
            let graph = &self.substitution.graph;
            triggers.push(Trigger::new(graph, typed, condition, span, setters));
        }
        Ok(triggers)
    }

    fn delays(&mut self) -> Result<Option<Delays>> {
        let history = self.setters(&self.extensions.history)?;
        for setter in &history {
            if self.substitution.graph.reads_state(setter.expr) {
                return Err(Code::HistoryReadsState.at(setter.span));
            }
        }

        let mut delays = None;
        if let Some(first) = self.extensions.lags.first() {
            let rates = self.model.rates.iter();
            let rates: Vec<Expr> = rates.map(|&rate| self.substitution.running(rate)).collect();
            self.substitution.check_delays()?;
            delays = Delays::new(&self.substitution.graph, &rates, history, first.span);
            if delays
                .as_ref()
                .is_some_and(|all| all.lags.len() > MOST_LAGS)
            {
                return Err(Code::TooManyLags.beyond(MOST_LAGS).at(first.span));
            }
        }
        if let (None, Some(first)) = (&delays, self.extensions.history.first()) {
            let name = &self.symbols[first.symbol].name;
            return Err(Code::HistoryWithoutDelay.about(name).at(first.span));
        }
        Ok(delays)
    }

    fn requirements(&mut self) -> Vec<Requirement> {
        let mut requirements = Vec::new();
        let mut seen = FxHashSet::default();

        // What reads only time is known in the future too.
        let mut lags = Vec::new();
        for (value, &lag) in self
            .extensions
            .delayed_values
            .iter()
            .zip(&self.extensions.lags)
        {
            let value = self.substitution.running(value.expr);
            if self.substitution.graph.reads_state(value) {
                lags.push(lag);
            }
        }

        for (formulas, code) in [
            (&lags, Code::NegativeLag),
            (&self.extensions.knot_gaps, Code::FallingPoints),
        ] {
            for formula in formulas {
                let expr = self.substitution.running(formula.expr);
                if seen.insert(expr) {
                    let tape = Tape::new(&self.substitution.graph, &[expr]);
                    requirements.push(Requirement {
                        tape,
                        code,
                        span: formula.span,
                    });
                }
            }
        }
        requirements
    }

    /// What the lines `at`, `every` and `when` set.
    fn changed(&self) -> Vec<Setting> {
        let timed = self.model.changes.iter().map(|change| &change.settings);
        let repeated = self
            .extensions
            .repeats
            .iter()
            .map(|repeat| &repeat.settings);
        let triggered = self
            .extensions
            .triggers
            .iter()
            .map(|trigger| &trigger.settings);
        timed
            .chain(repeated)
            .chain(triggered)
            .flatten()
            .copied()
            .collect()
    }

    /// Every formula but the equations, the definitions and the new infections.
    fn formulas_without_delays(&self) -> Vec<Located> {
        let model = &*self.model;
        let mut formulas = Vec::new();
        for (index, symbol) in model.symbols.iter().enumerate() {
            formulas.extend(symbol.value.filter(|_| index < model.rates.len()));
            formulas.extend(symbol.range.into_iter().flatten());
        }

        let mut settings = self.changed();
        settings.extend(
            model
                .scenarios
                .iter()
                .flat_map(|scenario| &scenario.settings),
        );
        settings.extend(&model.disease_free);
        settings.extend(&self.extensions.history);
        formulas.extend(settings.iter().map(|setting| setting.value));

        formulas.extend(model.changes.iter().map(|change| change.time));
        formulas.extend(
            self.extensions
                .triggers
                .iter()
                .map(|trigger| trigger.condition),
        );
        formulas.extend(model.running_cost.into_iter().chain(model.terminal_cost));
        formulas
    }

    /// Refuses a delay outside the equations, and the value at the start of a quantity with one.
    fn check_places_of_delays(&self, order: &[usize]) -> Result<()> {
        let graph = &self.substitution.graph;
        let mut is_delayed = vec![false; self.symbols.len()];
        let reads_delay = |formula: Expr, is_delayed: &[bool]| {
            let mut nodes = graph.reach(&[formula], &|_| true).into_iter();
            nodes.any(|expr| match graph.node(expr) {
                Node::Apply(op, ..) => op == Op::Delay,
                Node::Var(Var::State(symbol) | Var::Constant(symbol)) => is_delayed[symbol],
                Node::Var(Var::Time) | Node::Number(_) => false,
            })
        };
        for &index in order {
            let symbol = &self.symbols[index];
            if symbol.kind == SymbolKind::Quantity {
                is_delayed[index] = reads_delay(symbol.typed, &is_delayed);
            }
        }

        for formula in self.formulas_without_delays() {
            if reads_delay(formula.expr, &is_delayed) {
                return Err(Code::DelayOutOfPlace.at(formula.span));
            }
        }
        for symbol in self.symbols {
            let is_read_at_start =
                |var: &Var| matches!(*var, Var::Constant(read) if is_delayed[read]);
            if graph.vars(symbol.typed).iter().any(is_read_at_start) {
                return Err(Code::DelayOutOfPlace.at(symbol.span));
            }
        }
        Ok(())
    }

    /// For each symbol, a setting that changes it during a run, or changes a parameter that it reads.
    fn causes_of_change(&self, order: &[usize]) -> Vec<Option<Setting>> {
        let mut causes = vec![None; self.symbols.len()];
        for setting in self.changed() {
            if self.symbols[setting.symbol].kind == SymbolKind::Parameter {
                causes[setting.symbol].get_or_insert(setting);
            }
        }
        for &index in order {
            let symbol = &self.symbols[index];
            if symbol.kind != SymbolKind::Compartment && causes[index].is_none() {
                let read = symbols_in(&self.substitution.graph, &[symbol.typed]);
                causes[index] = read.into_iter().find_map(|other| causes[other]);
            }
        }
        causes
    }

    /// Refuses a lag that an event changes. Warns of a delayed quantity with such a parameter in it,
    /// since only the compartments have a past.
    fn check_changes_under_delays(&mut self, order: &[usize]) -> Result<()> {
        let graph = &self.substitution.graph;
        let causes = self.causes_of_change(order);
        let cause_in = |formula: Expr| {
            let mut read = symbols_in(graph, &[formula]).into_iter();
            read.find_map(|symbol| causes[symbol])
        };

        for lag in &self.extensions.lags {
            if let Some(cause) = cause_in(lag.expr) {
                let error = Code::LagChanged.about(&self.symbols[cause.symbol].name);
                return Err(error.at(cause.span).number("other", lag.span.line.into()));
            }
        }
        for value in &self.extensions.delayed_values {
            if let Some(cause) = cause_in(value.expr) {
                let warning = Code::ChangedUnderDelay.about(&self.symbols[cause.symbol].name);
                warn(&mut self.model.warnings, warning.at(value.span));
            }
        }
        Ok(())
    }

    /// Beside a delay, `N(t - τ)` is seldom meant as the product that it is for a parameter.
    fn warn_of_products(&mut self) {
        for product in &self.model.call_like_products {
            if product.argument.is_none() {
                let warning = Code::ConstantAtOtherTime.about(&self.symbols[product.symbol].name);
                warn(&mut self.model.warnings, warning.at(product.span));
            }
        }
    }
}

/// Whether a formula is sure to be 0 or 1.
fn is_condition(graph: &Graph, expr: Expr) -> bool {
    match graph.shorthand(expr).map(|shorthand| shorthand.form) {
        Some(Form::Compare(_) | Form::And | Form::Or | Form::Not) => true,
        Some(Form::If | Form::Mod | Form::Interpolate) => false,
        None => {
            expr == Expr::ZERO
                || expr == Expr::ONE
                || matches!(graph.node(expr), Node::Apply(Op::Step, ..))
        }
    }
}

/// Whether a formula reads no state, and is level between its jumps in time.
fn is_stepwise(graph: &Graph, expr: Expr) -> bool {
    let is_smooth = |part| !matches!(graph.node(part), Node::Apply(Op::Floor | Op::Step, ..));
    let mut parts = graph.reach(&[expr], &is_smooth).into_iter();
    !graph.reads_state(expr) && !parts.any(|part| matches!(graph.node(part), Node::Var(Var::Time)))
}
