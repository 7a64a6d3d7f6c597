//! The system dy/dt = f(t, y) at one set of constants. It gives the rates and the Jacobian, counts
//! the evaluations, and names the cause when the equations stop giving numbers.

use super::evaluator::Evaluator;
use super::fault::{Fault, cause_of_fault};
use super::forcing::Forcing;
use super::history::{History, Motion, variables};
use super::switches::Switches;
use super::timetable::Timetable;
use crate::base::build::FullOnly;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Machine, Tape};
use crate::language::{Jacobian, StateParts};
use crate::solvers::compiled::{CompiledModel, Prepared};
use crate::solvers::kernel::{Formulas, Kernel};
use crate::solvers::solution::Stats;

pub struct System<'m> {
    pub model: &'m CompiledModel,
    pub stats: Stats,
    /// The operations in one evaluation.
    pub cost: usize,
    /// How far below zero the solver's own error can take a compartment.
    pub noise: f64,
    pub forcing: Option<Forcing<'m>>,
    pub timetable: FullOnly<Timetable<'m>>,
    pub switches: Option<Switches<'m>>,
    pub history: FullOnly<History<'m>>,
    /// A kernel must show each step in which the infected cross this level.
    pub outbreak_threshold: f64,
    /// The first evaluation that was not finite since this was last cleared.
    pub fault: Option<Fault>,
    /// The last time that an infection sank out of the range of `f64`.
    pub extinction: Option<Extinction>,
    rates: Evaluator<'m>,
    jacobian: Option<Linearisation<'m>>,
    /// Room for the variables once their noise below zero has been removed.
    clamped: Vec<f64>,
}

/// An infected compartment that became too small to follow, and was set to zero.
#[derive(Clone, Copy)]
pub struct Extinction {
    pub compartment: usize,
    pub time: f64,
}

/// The Jacobian, with the machine that evaluates it.
struct Linearisation<'m> {
    jacobian: &'m Jacobian,
    machine: Machine<'m, f64>,
}

/// A partial derivative of the rates.
pub struct Partial {
    pub row: usize,
    /// The compartment by which it is taken, or `None` for time.
    pub column: Option<usize>,
    pub value: f64,
}

impl<'m> System<'m> {
    /// `rates` has one output for each compartment of `model`.
    pub fn new(
        model: &'m CompiledModel,
        rates: &'m Tape,
        jacobian: Option<&'m Jacobian>,
        constants: &[f64],
    ) -> Self {
        let jacobian = jacobian.map(|jacobian| Linearisation {
            jacobian,
            machine: Machine::new(&jacobian.tape, constants),
        });
        Self {
            model,
            stats: Stats::default(),
            cost: rates.cost(),
            noise: 0.0,
            forcing: None,
            timetable: FullOnly::NONE,
            switches: None,
            history: FullOnly::NONE,
            outbreak_threshold: 0.0,
            fault: None,
            extinction: None,
            rates: Evaluator::new(Formulas::Rates, rates, constants),
            jacobian,
            clamped: vec![0.0; model.size()],
        }
    }

    /// The model's own equations for one run, by its kernel if the host has loaded one.
    pub fn for_run(
        model: &'m CompiledModel,
        jacobian: Option<&'m Jacobian>,
        constants: &[f64],
    ) -> Self {
        let mut system = Self::new(model, &model.rates_tape, jacobian, constants);
        system.rates.kernel = model.kernel_for_run();
        system
    }

    /// Prepared equations for one run. The `jacobian` is theirs.
    pub fn prepared(
        model: &'m CompiledModel,
        prepared: &'m Prepared,
        jacobian: Option<&'m Jacobian>,
        constants: &[f64],
    ) -> Self {
        let start = model.time.start;
        let levels = prepared.levels.as_ref();
        let timetable = levels.map(|levels| Timetable::new(levels, constants, start));
        let with_levels = timetable.as_ref().map_or(constants, Timetable::constants);

        let mut system = Self::new(model, &prepared.rates, jacobian, with_levels);
        if let Some(timetable) = timetable {
            system.timetable = FullOnly::new(timetable);
        }
        if let Some((delays, prehistory)) = model.delays().zip(prepared.prehistory.as_ref()) {
            system.history = FullOnly::new(History::new(delays, prehistory, constants, start));
            system
                .clamped
                .resize(model.size() + delays.lagged.len(), 0.0);
        }
        system
    }

    pub fn size(&self) -> usize {
        self.model.size()
    }

    pub fn kernel(&self) -> Option<&'m dyn Kernel> {
        self.rates.kernel
    }

    /// From now on, holds each switch on the state at the value that [`System::hold_switches`] last
    /// found.
    pub fn watch(&mut self, parts: &'m StateParts, constants: &[f64]) {
        let switches = Switches::new(parts, constants, self.clamped.len());
        if parts.switches > 0 {
            self.rates = Evaluator::new(Formulas::Rates, &parts.held, &switches.constants);
        }
        self.switches = Some(switches);
    }

    pub fn hold_switches(&mut self, t: f64, y: &[f64]) {
        let Some(switches) = &mut self.switches else {
            return;
        };
        let has_flipped = switches.read_sides(t, variables(&mut self.history, t, y));
        self.rates.machine.set_constants(&switches.constants);
        if has_flipped
            && !switches.are_free
            && let Some(history) = self.history.get_mut()
        {
            history.breakpoints.add_discontinuity(t);
        }
    }

    /// Takes note that a run starts at `t`, or goes on there after a change.
    pub fn restart(&mut self, t: f64, y: &[f64]) -> Result<()> {
        self.move_timetable(t);
        if let Some(history) = self.history.get_mut() {
            history.restart(t)?;
        }
        self.hold_switches(t, y);
        Ok(())
    }

    /// The last instant of a step from `t0` to `t1` before a switch in time flips, if one does.
    pub fn before_switch(&mut self, t0: f64, t1: f64) -> Option<f64> {
        match self.timetable.get_mut() {
            Some(timetable) => timetable.before_switch(t1),
            None => self.forcing.as_mut()?.before_switch(t0, t1),
        }
    }

    /// Takes note that a switch in time has just flipped.
    pub fn cross_switch(&mut self, t: f64) {
        self.move_timetable(t);
        if let Some(history) = self.history.get_mut() {
            history.breakpoints.add_discontinuity(t);
        }
    }

    fn move_timetable(&mut self, t: f64) {
        if let Some(timetable) = self.timetable.get_mut() {
            timetable.move_to(t);
            self.load_levels();
        }
    }

    fn load_levels(&mut self) {
        let owned = std::mem::replace(&mut self.timetable, FullOnly::NONE);
        if let Some(timetable) = owned.get() {
            self.load_constants(timetable.constants());
        }
        self.timetable = owned;
    }

    /// Passes any breakpoint of the delays at `t`, and says whether the rates may have jumped.
    pub fn pass_breakpoints(&mut self, t: f64, y: &[f64]) -> bool {
        let history = self.history.get_mut();
        let has_passed = history.is_some_and(|history| history.breakpoints.pass(t));
        if has_passed {
            self.hold_switches(t, y);
        }
        has_passed
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        if let Some(history) = self.history.get_mut() {
            history.set_constants(constants);
        }
        if let Some(timetable) = self.timetable.get_mut() {
            timetable.set_constants(constants);
            self.load_levels();
        } else {
            self.load_constants(constants);
        }
    }

    fn load_constants(&mut self, constants: &[f64]) {
        if let Some(switches) = &mut self.switches {
            switches.set_constants(constants);
            self.rates.machine.set_constants(&switches.constants);
        } else {
            self.rates.machine.set_constants(constants);
        }
        if let Some(linearisation) = &mut self.jacobian {
            linearisation.machine.set_constants(constants);
        }
        if let Some(forcing) = &mut self.forcing {
            forcing.set_constants(constants);
        }
    }

    /// What the equations read at `t`: the state `y`, and then any delayed values.
    pub fn variables<'a>(&'a mut self, t: f64, y: &'a [f64]) -> &'a [f64] {
        variables(&mut self.history, t, y)
    }

    /// Writes dy/dt. A value that is not finite is noted in [`System::fault`].
    pub fn rates(&mut self, t: f64, y: &[f64], slope: &mut [f64]) {
        self.stats.evaluations += 1;
        self.rates
            .evaluate(t, variables(&mut self.history, t, y), slope);

        // With no early exit, this loop has no branch.
        let mut is_finite = true;
        for value in &*slope {
            is_finite &= value.abs() < f64::INFINITY;
        }
        if !is_finite {
            self.retry_without_noise(t, y, slope);
        }
    }

    /// Writes dy/dt at a state that the solution really takes, where a fault is the model's own.
    pub fn checked_rates(&mut self, t: f64, y: &[f64], slope: &mut [f64]) -> Result<()> {
        self.fault = None;
        self.rates(t, y, slope);
        match self.fault {
            Some(fault) => Err(self.report(fault.cause, fault.compartment, t)),
            None => Ok(()),
        }
    }

    /// A compartment that empties can come out a hair below zero, where `S^0.9` is not defined. It
    /// is read as zero there. What is still not finite is a fault.
    #[cold]
    fn retry_without_noise(&mut self, t: f64, y: &[f64], slope: &mut [f64]) {
        let variables = variables(&mut self.history, t, y);
        for (clamped, &y) in self.clamped.iter_mut().zip(variables) {
            let is_noise = y < 0.0 && y >= -self.noise;
            *clamped = if is_noise { 0.0 } else { y };
        }
        self.rates.interpret(t, &self.clamped, slope);

        // A branch that is held may have no value beyond its switch, as √(I - 100) has none.
        let is_finite = |slope: &[f64]| slope.iter().all(|value| value.is_finite());
        if !is_finite(slope)
            && let Some(switches) = self.switches.as_ref().filter(|all| all.count() > 0)
        {
            self.rates.machine.set_constants(&switches.free_constants());
            self.rates.interpret(t, &self.clamped, slope);
            self.note_fault(t, slope);
            if let Some(switches) = &self.switches {
                self.rates.machine.set_constants(&switches.constants);
            }
        } else {
            self.note_fault(t, slope);
        }
    }

    /// Notes why the last evaluation, which gave `slope`, was not finite, if it was not.
    fn note_fault(&mut self, t: f64, slope: &[f64]) {
        let first = slope.iter().position(|value| !value.is_finite());
        let Some(compartment) = first.filter(|_| self.fault.is_none()) else {
            return;
        };

        let history = self.history.get_mut();
        let undefined = history.and_then(|history| history.undefined_history(t));
        self.fault = Some(match (undefined, self.rates.machine.fault(compartment)) {
            (Some(compartment), _) => Fault {
                cause: Code::HistoryNotFinite,
                compartment,
            },
            (None, Some((op, a, b))) => Fault {
                cause: cause_of_fault(op, a, b),
                compartment,
            },
            (None, None) => Fault {
                cause: Code::BlowUp,
                compartment,
            },
        });
    }

    pub fn rate_registers(&self) -> &[f64] {
        self.rates.machine.registers()
    }

    pub fn jacobian_registers(&self) -> &[f64] {
        self.jacobian
            .as_ref()
            .map_or(&[], |linearisation| linearisation.machine.registers())
    }

    pub fn has_jacobian(&self) -> bool {
        self.jacobian.is_some()
    }

    /// Evaluates the Jacobian for [`System::partials`].
    pub fn linearise(&mut self, t: f64, y: &[f64]) {
        if let Some(linearisation) = &mut self.jacobian {
            linearisation
                .machine
                .run(t, variables(&mut self.history, t, y));
        }
        if let Some(history) = self.history.get_mut() {
            history.linearise(t);
        }
    }

    /// The partial derivatives that are not always zero; those for one place add up. An infinite
    /// slope, as of √I at zero, is left out; the error estimate then keeps the step short.
    pub fn partials(&self) -> impl Iterator<Item = Partial> {
        self.jacobian
            .iter()
            .flat_map(|Linearisation { jacobian, machine }| {
                jacobian.entries.iter().zip(machine.outputs())
            })
            .map(|(&(row, column), value)| self.by_state_or_time(Partial { row, column, value }))
            .filter(|partial| partial.value.is_finite())
    }

    /// Turns a derivative by a delayed value into one by what that value follows.
    fn by_state_or_time(&self, partial: Partial) -> Partial {
        let Some(history) = self.history.get() else {
            return partial;
        };
        let reader = partial
            .column
            .and_then(|column| column.checked_sub(self.size()));
        match reader.map(|reader| history.motion(reader)) {
            None => partial,
            Some(Motion::State(compartment)) => Partial {
                column: Some(compartment),
                ..partial
            },
            Some(Motion::Time(slope)) => Partial {
                column: None,
                value: partial.value * slope,
                ..partial
            },
        }
    }

    /// The cause of ever shorter steps, if the equations have a switch on the state.
    pub fn chatter(&self, t: f64) -> Option<Diagnostic> {
        let has_switch = self.switches.as_ref()?.count() > 0;
        has_switch.then(|| Code::Chatter.report().number("time", t))
    }

    /// A remark on the equation of a compartment at a time.
    pub fn report(&self, code: Code, compartment: usize, t: f64) -> Diagnostic {
        code.about(self.model.name(compartment))
            .number("time", t)
            .at(self.model.symbols[compartment].span)
    }
}
