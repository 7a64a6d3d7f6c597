//! The analysis layer: R0, equilibria and stability, in numbers and in closed form. It takes a
//! compiled model and its settings, and knows nothing of the studies that vary them.

pub mod algebra;
mod conditions;
pub mod derive;
pub mod disease_free;
pub mod equilibria;
mod next_generation;
mod r0;
mod remarks;
mod routh;
mod snapshot;
mod spreaders;
pub mod stability;

pub use conditions::{R0Condition, Status};
pub use next_generation::Reproduction;
pub use r0::{R0, Side, r0, r0_value};
pub use routh::{Routh, RouthCase, RouthCaseKind};
pub use snapshot::Snapshot;
pub use spreaders::Spreader;
pub use stability::{Eigenvalue, Equilibrium, EquilibriumKind, Stability, Verdict, stability};
