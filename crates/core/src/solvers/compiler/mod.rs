//! The compiler: a model in, and the bytes of a WebAssembly module that implements
//! [`Kernel`](super::kernel::Kernel) out.
//!
//! `code` and `arithmetic` write single operations. `step_loop` writes the loop that both steppers
//! share, `explicit` and `implicit` write the step in it, and `acceptance` writes its end. `module`
//! puts the functions together.

mod acceptance;
mod arithmetic;
mod code;
mod explicit;
mod implicit;
mod module;
mod parameters;
mod step_loop;

pub use arithmetic::apply;
pub use module::{KernelModule, compile};
