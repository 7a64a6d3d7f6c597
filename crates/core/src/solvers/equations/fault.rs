//! Why equations stop giving numbers. It takes the operation at which a rate ceased to be finite,
//! and gives the error that names the cause.

use crate::base::diagnostic::Code;
use crate::base::expr::Op;

/// Why the rate of a compartment is not finite.
#[derive(Clone, Copy)]
pub struct Fault {
    pub cause: Code,
    pub compartment: usize,
}

/// Why `op` gave no finite value for the finite operands `a` and `b`.
pub fn cause_of_fault(op: Op, a: f64, b: f64) -> Code {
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
