//! The analysis layer: R0, equilibria and stability, in numbers and in closed form. It takes a
//! compiled model and its settings, and knows nothing of the studies that vary them.
//!
//! Each analysis starts from a [`Snapshot`]. `equilibria` finds the states at which nothing
//! changes, `disease_free` picks the one at which `reproduction` computes R0, and `stability`
//! classifies them all. `derive` gives the same results as formulas, by way of `algebra`.
//! `periodic` gives R0 for a model with seasons or pulses, which no snapshot describes.
//! `simulation` runs the solvers with the observers that need R0.

pub mod algebra;
mod before_infection;
pub mod derive;
mod disease_free;
mod entries;
pub mod equilibria;
mod periodic;
mod reproduction;
mod routh;
mod side;
mod simulation;
mod snapshot;
mod spectrum;
mod stability;

pub use periodic::{Accuracy, PeriodicR0, may_repeat, periodic_r0, periodic_value};
pub use reproduction::{R0, R0Condition, Spreader, Status, frozen_r0, r0, r0_value};
pub use routh::{Routh, RouthCase, RouthCaseKind};
pub use side::Side;
pub use simulation::{IntegrationOptions, Simulation, integrate, simulate, solve, solve_pair};
pub use simulation::{compartment_or_family, sum_of_series};
pub use snapshot::Snapshot;
pub use stability::{
    DelayMatrix, Eigenvalue, Equilibrium, EquilibriumKind, Stability, Verdict, find_equilibria,
    stability,
};
