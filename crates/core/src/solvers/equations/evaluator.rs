//! One formula for each compartment, evaluated by the model's kernel if it has one, and otherwise
//! by the interpreter. Both give the same bits.

use crate::base::expr::{Machine, Tape};
use crate::solvers::kernel::{Formulas, Kernel};

pub struct Evaluator<'m> {
    /// The interpreter. A kernel reads the constants from its registers.
    pub machine: Machine<'m, f64>,
    pub kernel: Option<&'m dyn Kernel>,
    formulas: Formulas,
}

impl<'m> Evaluator<'m> {
    /// An evaluator with no kernel. One may be set if `tape` is the model's own for `formulas`.
    pub fn new(formulas: Formulas, tape: &'m Tape, constants: &[f64]) -> Self {
        Self {
            machine: Machine::new(tape, constants),
            kernel: None,
            formulas,
        }
    }

    #[inline]
    pub fn evaluate(&mut self, t: f64, y: &[f64], outputs: &mut [f64]) {
        match self.kernel {
            Some(kernel) => kernel.evaluate(self.formulas, self.machine.registers(), t, y, outputs),
            None => self.interpret(t, y, outputs),
        }
    }

    /// Evaluates by the interpreter, whose registers can afterwards explain a fault.
    #[inline]
    pub fn interpret(&mut self, t: f64, y: &[f64], outputs: &mut [f64]) {
        self.machine.run(t, y);
        for (output, value) in outputs.iter_mut().zip(self.machine.outputs()) {
            *output = value;
        }
    }
}
