//! The periodic R0 as a caller gets it. It takes a model and its values, and gives the number with
//! its period and the remarks on it.

use super::collocation::Work;
use super::equations::{Equations, Point};
use super::flow::Flow;
use super::lagged_growth::lagged_r0;
use super::lagged_mesh::LaggedEquations;
use super::monodromy::Monodromy;
use super::orbit::{Orbit, Shooting};
use super::period::{Timing, changed_once, may_repeat};
use super::root::{ACCURACY, Accuracy, reproduction_number, without_infections};
use super::scope::Scope;
use super::survey::{Block, survey};
use super::timetable::{Entry, Planner, Timetable};
use crate::analysis::disease_free::DiseaseFree;
use crate::analysis::side::Side;
use crate::analysis::snapshot::{Snapshot, about_line};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::{Expr, Node, Tape, Var};
use crate::language::{Settings, Values};
use crate::solvers::CompiledModel;
use crate::structure::Structure;
use serde::Serialize;

/// The number is at the threshold within this distance of 1, which is above its error.
const AT_ONE: f64 = 10.0 * ACCURACY;
/// The periods within which the parameters that pulses set must return to earlier values. One that
/// halves its distance from a limit each time needs 30.
const MOST_PERIODS: usize = 64;

/// The basic reproduction number of a model that repeats in time (Bacaër and Guernaoui 2006; Wang
/// and Zhao 2008).
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct PeriodicR0 {
    /// The number by which all new infections must be divided for a few cases to neither grow nor
    /// decline from one period to the next.
    pub value: f64,
    /// The time after which the model repeats.
    pub period: f64,
    /// Whether `value` is below, at or above 1.
    pub side: Side,
}

pub struct Periodic {
    pub r0: PeriodicR0,
    pub warnings: Vec<Diagnostic>,
    /// The operations that it took.
    pub work: f64,
}

/// None if nothing that bears on the infection changes with time. An error says why a model that
/// does change has no such number.
pub fn periodic_r0<'m>(
    model: &'m CompiledModel,
    mut values: Values<'m>,
    accuracy: Accuracy,
) -> Result<Option<Periodic>> {
    let snapshot = Snapshot::of(model, values.clone())?;
    let structure = snapshot.structure;
    if structure.infected.is_empty() {
        return Err(Code::NoInfection.report());
    }
    if structure.gaining().next().is_none() {
        return Err(Code::NoNewInfections.report());
    }

    values.start()?;
    let scope = Scope::new(model, structure, &values);
    let timing = Timing::new(&scope, &structure.infected, &snapshot.constants)?;
    let Some(period) = timing.period else {
        return Ok(None);
    };
    let calculation = Calculation {
        snapshot: &snapshot,
        scope: &scope,
        timing: &timing,
        accuracy,
        work: Work::default(),
    };

    // If bacteria outgrow their own deaths, their growth must count as new infection.
    let result = calculation.run(structure, period);
    let never_recovers = result
        .as_ref()
        .is_err_and(|error| error.is(Code::PeriodicNeverRecovers));
    if never_recovers && structure.growth.is_some_and(|growth| !growth.is_counted) {
        return calculation
            .run(structure.with_growth(model)?, period)
            .map(Some);
    }
    result.map(Some)
}

/// The number alone, if the model has one.
pub fn periodic_value(model: &CompiledModel, settings: &Settings) -> Option<f64> {
    if !may_repeat(model) {
        return None;
    }
    let periodic =
        periodic_r0(model, Values::new(model, settings).ok()?, Accuracy::Full).ok()??;
    Some(periodic.r0.value)
}

struct Calculation<'a> {
    snapshot: &'a Snapshot<'a>,
    scope: &'a Scope<'a>,
    timing: &'a Timing,
    accuracy: Accuracy,
    work: Work,
}

impl Calculation<'_> {
    fn run(&self, structure: &Structure, period: f64) -> Result<Periodic> {
        let snapshot = self.snapshot;
        let steady = self.steady_state();
        let moving = if steady.is_some() {
            &[][..]
        } else {
            &self.scope.moving
        };
        let delay = self.delay_in_infections(moving)?;
        let initial = Point {
            state: match &steady {
                Some(steady) => steady.state.clone(),
                None => snapshot.disease_free_start()?,
            },
            constants: snapshot.constants.as_slice().into(),
        };

        let equations = Equations::new(self.scope, structure, &initial.constants, &self.work)?;
        let (timetable, start) = self.timetable(&equations, period, &initial)?;
        let switches = self.switches();
        let mut flow = Flow::new(equations, &timetable, &switches, moving, &start);
        let populations = &structure.populations;
        let mut orbit = Shooting {
            flow: &mut flow,
            populations,
        }
        .orbit(&start, self.accuracy.relative_error())?;
        if let Some(steady) = &steady {
            orbit.continuum = steady.continuum;
        }

        let blocks = survey(&mut flow, &orbit.legs, &initial)?;
        let value = match snapshot.model.delays().zip(delay) {
            Some((delays, refusal)) => {
                let equations = LaggedEquations::new(&flow, structure, delays, &orbit.legs)?;
                lagged_r0(&mut flow, &equations, self.accuracy, refusal)?
            }
            None => self.largest_of_blocks(&mut flow, &orbit, blocks)?,
        };

        Ok(Periodic {
            r0: PeriodicR0 {
                value,
                period: timetable.period,
                side: Side::of(value, AT_ONE),
            },
            warnings: self.remarks(&orbit)?,
            work: self.work.spent(),
        })
    }

    /// The ordinary disease-free state, if neither time nor a pulse moves it, and it is stable.
    fn steady_state(&self) -> Option<DiseaseFree> {
        let snapshot = self.snapshot;
        let structure = snapshot.structure;
        let field = structure.given.as_ref().unwrap_or(&structure.healthy);
        let is_steady =
            |&i: &usize| field.moving.contains(&i) && !self.timing.is_driven(self.scope, i);
        if !self.scope.moving.iter().all(is_steady) {
            return None;
        }
        let found = snapshot.disease_free().ok()?;
        let only_proportions = found
            .caveat
            .as_ref()
            .is_some_and(|caveat| caveat.is(Code::ProportionsOnly));
        let is_stable = snapshot.fastest_block(field, &found.state)?.growth_rate <= 0.0;
        (is_stable && !only_proportions).then_some(found)
    }

    fn largest_of_blocks(&self, flow: &mut Flow, orbit: &Orbit, blocks: Vec<Block>) -> Result<f64> {
        let mut value: f64 = 0.0;
        for block in blocks {
            let never_recovers = flow
                .equations
                .report(Code::PeriodicNeverRecovers, block.selection.members[0]);
            let mut monodromy = Monodromy::new(flow, &orbit.legs, &block.selection)?;
            let decline = without_infections(&mut monodromy)?;

            // Those who infect nobody may stay for ever, but must not multiply.
            let most = if block.transmits { -ACCURACY } else { ACCURACY };
            if decline > most {
                return Err(never_recovers);
            }
            if block.transmits {
                value = value.max(reproduction_number(&mut monodromy, decline, self.accuracy)?);
            }
        }

        Ok(value)
    }

    /// If the infected read a delayed value that changes, the refusal that names it, for use if the
    /// method turns out not to apply. A delay among the `moving` compartments is refused at once,
    /// and so is a lag that pulses change.
    fn delay_in_infections(&self, moving: &[usize]) -> Result<Option<Diagnostic>> {
        let model = self.scope.model;
        let Some(delays) = model.delays() else {
            return Ok(None);
        };
        let infected = &self.snapshot.structure.infected;
        let is_live = |expr: Expr| !self.timing.healthy.of(expr).is_fixed();
        let is_pulsed = |var: &Var| matches!(*var, Var::Constant(i) if self.scope.is_pulsed[i]);
        let in_infected = model.graph.reach(&self.scope.rates(infected), &|_| true);
        let in_moving = model.graph.reach(&self.scope.rates(moving), &is_live);

        let mut found = None;
        for lagged in &delays.lagged {
            let name = model.name(lagged.compartment);
            let refusal = about_line(Code::PeriodicDelay, delays.span).text("name", name);
            let is_moving = moving.contains(&lagged.compartment);
            let changes = is_moving || infected.contains(&lagged.compartment);
            let bears_on_infection = changes && in_infected.binary_search(&lagged.node).is_ok();
            let has_pulsed_lag = model
                .graph
                .vars(delays.lags[lagged.lag])
                .iter()
                .any(is_pulsed);
            if (is_moving && in_moving.binary_search(&lagged.node).is_ok())
                || (bears_on_infection && has_pulsed_lag)
            {
                return Err(refusal);
            }
            if bears_on_infection && (found.is_none() || !is_moving) {
                found = Some(refusal);
            }
        }
        Ok(found)
    }

    /// The timetable, and the start with the parameters that the pulses leave in the long run. A
    /// pulse such as u = 1 - u makes the period a multiple of that of the formulas.
    fn timetable(
        &self,
        equations: &Equations,
        period: f64,
        initial: &Point,
    ) -> Result<(Timetable, Point)> {
        let planner = Planner {
            scope: self.scope,
            timing: self.timing,
            infected: equations.infected,
            constants: &initial.constants,
            work: &self.work,
        };
        let timetable = planner.timetable(period)?;
        if !self.scope.is_pulsed.contains(&true) {
            return Ok((timetable, initial.clone()));
        }

        let mut earlier: Vec<Point> = Vec::new();
        let mut point = initial.clone();
        for _ in 0..MOST_PERIODS {
            earlier.push(point.clone());
            for entry in &timetable.entries {
                if let Entry::Pulse(pulse) = entry {
                    point.constants = equations.after_pulse(pulse, &point)?.constants;
                }
            }
            let is_same = |other: &Point| other.other_constant(&point).is_none();
            match earlier.iter().rev().position(is_same) {
                Some(0) => return Ok((timetable, point)),
                Some(back) => return Ok((planner.timetable((back + 1) as f64 * period)?, point)),
                None => {}
            }
        }
        let drifting = earlier[MOST_PERIODS - 1].other_constant(&point);
        Err(equations.report(Code::ParameterDrifts, drifting.unwrap_or_default()))
    }

    /// The jumps whose times depend on the state or on a pulsed parameter.
    fn switches(&self) -> Tape {
        let scope = self.scope;
        let graph = &scope.model.graph;
        let is_pulsed = |var: &Var| matches!(*var, Var::Constant(i) if scope.is_pulsed[i]);
        let has_pulsed = scope.is_pulsed.contains(&true);
        let is_switch = |&expr: &Expr| {
            matches!(graph.node(expr), Node::Apply(op, ..) if op.jumps())
                && !self.timing.healthy.of(expr).is_fixed()
                && (graph.reads_state(expr)
                    || (has_pulsed && graph.vars(expr).iter().any(is_pulsed)))
        };

        let infected = &self.snapshot.structure.infected;
        let formulas = [
            scope.rates(infected),
            scope.rates(&scope.moving),
            scope.conditions(),
        ];
        let mut nodes = graph.reach(&formulas.concat(), &|_| true);
        nodes.retain(is_switch);
        Tape::new(graph, &nodes)
    }

    /// What the number leaves out. A single change of a compartment is forgotten in the long run,
    /// and so is one that seeds the infection. But a closed population remembers any other.
    fn remarks(&self, orbit: &Orbit) -> Result<Vec<Diagnostic>> {
        let snapshot = self.snapshot;
        let model = snapshot.model;
        let mut warnings = Vec::new();
        if orbit.is_proportional {
            warnings.push(Code::PeriodicProportions.report());
        }
        for setter in &model.hints.disease_free {
            let i = setter.symbol;
            if self.scope.matters[i]
                && !self.scope.is_empty[i]
                && self.timing.is_driven(self.scope, i)
            {
                warn(
                    &mut warnings,
                    Code::PeriodicHeld.about(model.name(i)).at(setter.span),
                );
            }
        }

        for change in &model.changes {
            let symbols = || change.setters.iter().map(|setter| setter.symbol);
            let is_later = change.time.value(&snapshot.constants, 0.0, &[]) > model.time.start;
            let Some(symbol) = symbols().find(|&symbol| is_later && self.scope.matters[symbol])
            else {
                continue;
            };
            let seeds = symbols().any(|symbol| snapshot.structure.infected.contains(&symbol));
            if orbit.continuum && !seeds {
                return Err(changed_once(model, symbol, change.span));
            }
            let warning = about_line(Code::PeriodicWithoutChange, change.span);
            let is_told = |other: &Diagnostic| {
                other.code() == warning.code() && other.line() == warning.line()
            };
            if !warnings.iter().any(is_told) {
                warn(&mut warnings, warning);
            }
        }
        Ok(warnings)
    }
}
