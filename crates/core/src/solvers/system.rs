//! The equations as a stepper sees them, and the explanation when they stop giving numbers.

use super::forcing::Forcing;
use super::switches::Switches;
use crate::base::diagnostic::{Code, Diagnostic};
use crate::base::expr::{Machine, Op, Tape};
use crate::language::{Jacobian, StateParts};
use crate::solvers::CompiledModel;
use crate::solvers::kernel::Kernel;
use serde::Serialize;

/// What a solver did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Stats {
    /// Accepted steps.
    pub steps: usize,
    /// Those of them that the stiff method took.
    pub stiff_steps: usize,
    /// Steps that were tried and found too long.
    pub rejected: usize,
    /// Evaluations of the equations.
    pub evaluations: usize,
}

pub struct System<'m> {
    pub model: &'m CompiledModel,
    pub stats: Stats,
    /// The operations in one evaluation.
    pub cost: usize,
    /// How far below zero the solver's own error can take a compartment.
    pub noise: f64,
    pub forcing: Option<Forcing<'m>>,
    pub switches: Option<Switches<'m>>,
    pub kernel: Option<&'m dyn Kernel>,
    /// The level of the infected that a kernel must not pass unseen.
    pub threshold: f64,
    rates: Machine<'m, f64>,
    jacobian: Option<(&'m Jacobian, Machine<'m, f64>)>,
    lifted: Vec<f64>,
    /// The first evaluation that was not finite since this was last cleared, as a cause and a compartment.
    pub fault: Option<(Code, usize)>,
    /// An infected compartment that sank out of the range of `f64`, and when.
    pub extinction: Option<(usize, f64)>,
}

impl<'m> System<'m> {
    /// `rates` has one output for each compartment of `model`.
    pub fn new(
        model: &'m CompiledModel,
        rates: &'m Tape,
        jacobian: Option<&'m Jacobian>,
        constants: &[f64],
    ) -> Self {
        Self {
            model,
            stats: Stats::default(),
            cost: rates.cost(),
            noise: 0.0,
            forcing: None,
            switches: None,
            kernel: None,
            threshold: 0.0,
            rates: Machine::new(rates, constants),
            jacobian: jacobian.map(|jacobian| (jacobian, Machine::new(&jacobian.tape, constants))),
            lifted: vec![0.0; model.size()],
            fault: None,
            extinction: None,
        }
    }

    pub fn size(&self) -> usize {
        self.model.size()
    }

    /// From now on, holds each switch on the state at the value that [`System::hold_switches`] last found.
    pub fn watch(&mut self, parts: &'m StateParts, constants: &[f64]) {
        let switches = Switches::new(parts, constants, self.size());
        if parts.switches > 0 {
            self.rates = Machine::new(&parts.held, &switches.constants);
            self.kernel = None;
        }
        self.switches = Some(switches);
    }

    pub fn hold_switches(&mut self, t: f64, y: &[f64]) {
        if let Some(switches) = &mut self.switches {
            switches.read(t, y);
            self.rates.set_constants(&switches.constants);
        }
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.switches
            .iter_mut()
            .for_each(|switches| switches.set_constants(constants));
        self.rates.set_constants(
            self.switches
                .as_ref()
                .map_or(constants, |switches| &switches.constants),
        );
        self.jacobian
            .iter_mut()
            .for_each(|(_, machine)| machine.set_constants(constants));
        self.forcing
            .iter_mut()
            .for_each(|forcing| forcing.set_constants(constants));
    }

    /// Writes dy/dt.
    pub fn rates(&mut self, t: f64, y: &[f64], slope: &mut [f64]) {
        self.stats.evaluations += 1;
        match self.kernel {
            Some(kernel) => kernel.evaluate(false, self.rates.registers(), t, y, slope),
            None => {
                self.rates.run(t, y);
                slope
                    .iter_mut()
                    .zip(self.rates.outputs())
                    .for_each(|(slope, value)| *slope = value);
            }
        }
        if !slope
            .iter()
            .fold(true, |all, value| all & (value.abs() < f64::INFINITY))
        {
            self.recover(t, y, slope);
        }
    }

    /// A compartment that empties can come out a hair below zero, where `S^0.9` is not defined. Read it as zero there.
    #[cold]
    fn recover(&mut self, t: f64, y: &[f64], slope: &mut [f64]) {
        for (lifted, &y) in self.lifted.iter_mut().zip(y) {
            *lifted = if y < 0.0 && y >= -self.noise { 0.0 } else { y };
        }
        self.rates.run(t, &self.lifted);
        slope
            .iter_mut()
            .zip(self.rates.outputs())
            .for_each(|(slope, value)| *slope = value);
        if let (None, Some(row)) = (
            self.fault,
            slope.iter().position(|value| !value.is_finite()),
        ) {
            let cause = match self.rates.fault(row) {
                Some((Op::Div, _, 0.0) | (Op::Pow, 0.0, _)) => Code::DivisionByZero,
                Some((Op::Sqrt | Op::Ln | Op::Pow, base, _)) if base <= 0.0 => Code::OutsideDomain,
                _ => Code::BlowUp,
            };
            self.fault = Some((cause, row));
        }
    }

    /// Those of the rates, and of the Jacobian.
    pub fn registers(&self) -> [&[f64]; 2] {
        [
            self.rates.registers(),
            self.jacobian
                .as_ref()
                .map_or(&[], |(_, machine)| machine.registers()),
        ]
    }

    pub fn has_jacobian(&self) -> bool {
        self.jacobian.is_some()
    }

    /// Evaluates the Jacobian for [`System::partials`].
    pub fn linearise(&mut self, t: f64, y: &[f64]) {
        self.jacobian
            .iter_mut()
            .for_each(|(_, machine)| machine.run(t, y));
    }

    /// The row, the column (none for time) and the value of each partial derivative. An infinite slope, as of √I at
    /// zero, is left out; the error estimate then keeps the step short.
    pub fn partials(&self) -> impl Iterator<Item = (usize, Option<usize>, f64)> {
        let entries = self
            .jacobian
            .iter()
            .flat_map(|(jacobian, machine)| jacobian.entries.iter().zip(machine.outputs()));
        entries
            .filter(|(_, value)| value.is_finite())
            .map(|(&(row, column), value)| (row, column, value))
    }

    /// The cause of ever shorter steps, if the equations have a `step` of the state.
    pub fn chatter(&self, t: f64) -> Option<Diagnostic> {
        let has_switch = self
            .switches
            .as_ref()
            .is_some_and(|switches| switches.count() > 0);
        has_switch.then(|| Code::Chatter.report().number("time", t))
    }

    /// A remark on the equation of a compartment at a time.
    pub fn report(&self, code: Code, row: usize, t: f64) -> Diagnostic {
        code.about(self.model.name(row))
            .number("time", t)
            .at(self.model.symbols[row].span)
    }

    /// Writes dy/dt at a state that the solution really takes, where a fault is the model's own.
    pub fn checked_rates(
        &mut self,
        t: f64,
        y: &[f64],
        slope: &mut [f64],
    ) -> Result<(), Diagnostic> {
        self.fault = None;
        self.rates(t, y, slope);
        self.fault
            .map_or(Ok(()), |(cause, row)| Err(self.report(cause, row, t)))
    }
}
