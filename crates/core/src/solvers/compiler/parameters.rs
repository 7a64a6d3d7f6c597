//! Where a compiled stepper finds its [`Arguments`](crate::solvers::kernel::Arguments). Each
//! parameter is the address of an array of `f64`.

pub const RATE_REGISTERS: u32 = 0;
pub const JACOBIAN_REGISTERS: u32 = 1;
pub const CONTROL: u32 = 2;
pub const Y0: u32 = 3;
pub const Y1: u32 = 4;
pub const SLOPE: u32 = 5;
pub const DENSE: u32 = 6;
pub const TIMES: u32 = 7;
pub const ROWS: u32 = 8;

/// How many there are for one run.
pub const STEPPER_PARAMETERS: u32 = 9;

/// The [`Place`](super::code::Place) of a field of [`Control`](crate::solvers::kernel::Control).
macro_rules! control {
    ($field:ident) => {
        $crate::solvers::compiler::code::Place {
            array: $crate::solvers::compiler::parameters::CONTROL,
            index: std::mem::offset_of!($crate::solvers::kernel::Control, $field)
                / size_of::<f64>(),
        }
    };
}

pub(super) use control;
