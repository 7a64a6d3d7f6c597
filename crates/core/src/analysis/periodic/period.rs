//! The period of a model. It takes what bears on the infection and the present values, and gives
//! the time after which all of that repeats, or the reason why it never does.

use super::course::{Course, Courses, Irregularity, Zeros, common_period};
use super::scope::Scope;
use crate::analysis::snapshot::about_line;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::expr::{Expr, Node, Op, Var};
use crate::language::{CheckedModel, Repeat};

/// Whether a model has a pulse, or a function of time that can repeat. The test is small enough for
/// the first module.
pub fn may_repeat(model: &CheckedModel) -> bool {
    let graph = &model.graph;
    let is_wave = |expr: Expr| {
        let node = graph.node(expr);
        graph.reads_time(expr) && matches!(node, Node::Apply(Op::Sin | Op::Cos | Op::Floor, ..))
    };
    let has_wave = || {
        graph
            .reach(&model.rates, &|_| true)
            .into_iter()
            .any(is_wave)
    };
    !model.repeats().is_empty() || (model.varies_in_time() && has_wave())
}

/// How a model depends on time at some values.
pub struct Timing {
    /// None if nothing changes with time.
    pub period: Option<f64>,
    /// The courses at any state.
    pub general: Courses,
    /// The courses while nobody is infected.
    pub healthy: Courses,
}

impl Timing {
    pub fn new(scope: &Scope, infected: &[usize], constants: &[f64]) -> Result<Self> {
        let model = scope.model;
        check_changes(scope, constants)?;
        let of_pulses = period_of_pulses(scope, constants)?;

        let mut formulas = [model.rates.clone(), scope.conditions()].concat();
        for repeat in &scope.repeats {
            formulas.extend(repeat.setters.iter().map(|setter| setter.expr));
        }
        let courses = |zeros: Zeros, is_empty: &dyn Fn(usize) -> bool| {
            let of_symbol = |var| match var {
                Var::State(i) if is_empty(i) => Course::Fixed(0.0),
                Var::State(_) | Var::Time => Course::TIMELESS,
                Var::Constant(i) if scope.is_pulsed[i] => Course::repeating(of_pulses),
                Var::Constant(i) => Course::Fixed(constants[i]),
            };
            Courses::new(&model.graph, &formulas, model.time.start, zeros, &of_symbol)
        };
        let mut timing = Self {
            period: of_pulses,
            general: courses(Zeros::Remove, &|_| false),
            healthy: courses(Zeros::Remove, &|i| scope.is_empty.get(i) == Some(&true)),
        };
        timing.add_formulas(scope, infected)?;

        if timing.period.is_none() {
            let nominal = courses(Zeros::Keep, &|_| false);
            timing.period = nominal_period(model, &nominal, constants);
        }
        Ok(timing)
    }

    fn add_formulas(&mut self, scope: &Scope, infected: &[usize]) -> Result<()> {
        let model = scope.model;
        let mut period = self.period;
        let mut add = |course: Course, trend: &dyn Fn() -> Diagnostic| -> Result<()> {
            let common = course.period().and_then(|own| common_period(period, own));
            period = common.map_err(|irregularity| reason(irregularity, trend()))?;
            Ok(())
        };
        let trend_in = |symbol, span| Code::TrendInTime.about(model.name(symbol)).at(span);

        for (compartments, courses) in [(infected, &self.general), (&scope.moving, &self.healthy)] {
            for &i in compartments {
                let trend = || trend_in(i, model.symbols[i].span);
                add(courses.of(model.rates[i]), &trend)?;
            }
        }
        for setter in scope.repeats.iter().flat_map(|repeat| &repeat.setters) {
            if scope.matters[setter.symbol] {
                let trend = || trend_in(setter.symbol, setter.span);
                add(self.general.of(setter.expr), &trend)?;
            }
        }
        for trigger in model.triggers() {
            let trend = || about_line(Code::TriggerWithoutDisease, trigger.span);
            add(self.healthy.of(trigger.condition), &trend)?;
        }
        self.period = period;
        Ok(())
    }

    /// Whether time or a pulse moves a compartment while nobody is infected.
    pub fn is_driven(&self, scope: &Scope, compartment: usize) -> bool {
        let rate = self.healthy.of(scope.model.rates[compartment]);
        rate.period() != Ok(None) || scope.is_set(compartment)
    }
}

fn reason(irregularity: Irregularity, trend: Diagnostic) -> Diagnostic {
    match irregularity {
        Irregularity::Trend => trend,
        Irregularity::Incommensurate(first, second) => Code::NoCommonPeriod
            .report()
            .number("first", first)
            .number("second", second),
    }
}

/// Refuses a line `at` that gives a parameter another value after the start.
fn check_changes(scope: &Scope, constants: &[f64]) -> Result<()> {
    let model = scope.model;
    for change in &model.changes {
        let is_later = change.time.value(constants, 0.0, &[]) > model.time.start;
        for setter in &change.setters {
            if is_later && setter.symbol >= model.size() && scope.matters[setter.symbol] {
                return Err(changed_once(model, setter.symbol, change.span));
            }
        }
    }
    Ok(())
}

pub fn changed_once(model: &CheckedModel, symbol: usize, span: Span) -> Diagnostic {
    about_line(Code::ChangedOnce, span).text("name", model.name(symbol))
}

fn period_of_pulses(scope: &Scope, constants: &[f64]) -> Result<Option<f64>> {
    let mut period = None;
    for repeat in &scope.repeats {
        let ends = || about_line(Code::PulsesEnd, repeat.period.span);
        if repeat.to.is_some() {
            return Err(ends());
        }
        for formula in [Some(&repeat.period), repeat.from.as_ref()]
            .into_iter()
            .flatten()
        {
            if formula.tape.constants().any(|read| scope.is_pulsed[read]) {
                return Err(about_line(Code::PulsesMove, formula.span));
            }
        }
        let common = common_period(period, Some(repeat.period.value(constants)));
        period = common.map_err(|irregularity| reason(irregularity, ends()))?;
    }
    Ok(period)
}

/// The period of a model in which nothing that matters changes, as where a season has no amplitude.
/// R0 over it is the ordinary R0, so the number does not vanish as a slider passes zero.
fn nominal_period(model: &CheckedModel, courses: &Courses, constants: &[f64]) -> Option<f64> {
    let mut period = None;
    for &rate in &model.rates {
        period = common_period(period, courses.of(rate).period().ok()?).ok()?;
    }
    for Repeat {
        period: own, to, ..
    } in model.repeats()
    {
        if to.is_none() {
            period = common_period(period, Some(own.value(constants))).ok()?;
        }
    }
    period
}
