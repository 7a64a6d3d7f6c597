//! The system dy/dt = f(t, y) at one set of constants. It gives the rates and the Jacobian, counts
//! the evaluations, and names the cause when the equations stop giving numbers.

use super::evaluator::Evaluator;
use super::forcing::Forcing;
use super::switches::Switches;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Machine, Op, Tape};
use crate::language::{Jacobian, StateParts};
use crate::solvers::compiled::CompiledModel;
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
    pub switches: Option<Switches<'m>>,
    /// A kernel must show each step in which the infected cross this level.
    pub outbreak_threshold: f64,
    /// The first evaluation that was not finite since this was last cleared.
    pub fault: Option<Fault>,
    /// The last time that an infection sank out of the range of `f64`.
    pub extinction: Option<Extinction>,
    rates: Evaluator<'m>,
    jacobian: Option<Linearisation<'m>>,
    /// Room for a state whose noise below zero has been removed.
    clamped: Vec<f64>,
}

/// Why the rate of a compartment is not finite.
#[derive(Clone, Copy)]
pub struct Fault {
    pub cause: Code,
    pub compartment: usize,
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
            switches: None,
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

    pub fn size(&self) -> usize {
        self.model.size()
    }

    pub fn kernel(&self) -> Option<&'m dyn Kernel> {
        self.rates.kernel
    }

    /// From now on, holds each switch on the state at the value that [`System::hold_switches`] last
    /// found.
    pub fn watch(&mut self, parts: &'m StateParts, constants: &[f64]) {
        let switches = Switches::new(parts, constants, self.size());
        if parts.switches > 0 {
            self.rates = Evaluator::new(Formulas::Rates, &parts.held, &switches.constants);
        }
        self.switches = Some(switches);
    }

    pub fn hold_switches(&mut self, t: f64, y: &[f64]) {
        if let Some(switches) = &mut self.switches {
            switches.read_sides(t, y);
            self.rates.machine.set_constants(&switches.constants);
        }
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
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

    /// Writes dy/dt. A value that is not finite is noted in [`System::fault`].
    pub fn rates(&mut self, t: f64, y: &[f64], slope: &mut [f64]) {
        self.stats.evaluations += 1;
        self.rates.evaluate(t, y, slope);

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
        for (clamped, &y) in self.clamped.iter_mut().zip(y) {
            let is_noise = y < 0.0 && y >= -self.noise;
            *clamped = if is_noise { 0.0 } else { y };
        }
        self.rates.interpret(t, &self.clamped, slope);

        if self.fault.is_none()
            && let Some(compartment) = slope.iter().position(|value| !value.is_finite())
        {
            let cause = match self.rates.machine.fault(compartment) {
                Some((op, a, b)) => cause_of_fault(op, a, b),
                None => Code::BlowUp,
            };
            self.fault = Some(Fault { cause, compartment });
        }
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
            linearisation.machine.run(t, y);
        }
    }

    /// The partial derivatives that are not always zero. An infinite slope, as of √I at zero, is
    /// left out; the error estimate then keeps the step short.
    pub fn partials(&self) -> impl Iterator<Item = Partial> {
        self.jacobian
            .iter()
            .flat_map(|Linearisation { jacobian, machine }| {
                jacobian.entries.iter().zip(machine.outputs())
            })
            .filter(|(_, value)| value.is_finite())
            .map(|(&(row, column), value)| Partial { row, column, value })
    }

    /// The cause of ever shorter steps, if the equations have a `step` of the state.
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

/// Why `op` gave no finite value for the finite operands `a` and `b`.
fn cause_of_fault(op: Op, a: f64, b: f64) -> Code {
    match op {
        Op::Div if b == 0.0 => Code::DivisionByZero,
        Op::Pow if a == 0.0 => Code::DivisionByZero,
        Op::Sqrt | Op::Ln | Op::Pow if a <= 0.0 => Code::OutsideDomain,
        Op::Add
        | Op::Sub
        | Op::Mul
        | Op::Div
        | Op::Pow
        | Op::Min
        | Op::Max
        | Op::Neg
        | Op::Exp
        | Op::Ln
        | Op::Sqrt
        | Op::Abs
        | Op::Sin
        | Op::Cos
        | Op::Tanh
        | Op::Step
        | Op::Floor
        | Op::Guard
        | Op::Delay => Code::BlowUp,
    }
}
