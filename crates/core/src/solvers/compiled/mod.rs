//! What is worked out once for all runs of a model.
//!
//! `model` holds it. Most models are solved from the checked model's own tapes. One with delays, or
//! with many switches in time, has its equations `prepared` first; `levels` and `regrouping` do
//! that for the switches.

mod levels;
mod model;
mod prepared;
mod regrouping;

pub use levels::Levels;
pub use model::{CompiledModel, Loading, set_loader};
pub use prepared::{Prehistory, Prepared};
