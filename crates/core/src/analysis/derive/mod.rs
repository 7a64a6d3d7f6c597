//! The worked analysis in closed form. It takes a model and its settings, and gives R0, the
//! equilibria, the Jacobian and Pontryagin's conditions as formulas.
//!
//! No formula is given unless it agrees with the numerical engine, at the model's own values and at
//! others. `derivation` runs the parts in turn; each part adds its methods to the `Worksheet`.

mod branches;
mod derivation;
mod disease_free;
mod elimination;
mod endemic;
mod endemic_forms;
mod fixed_stages;
mod force_of_infection;
mod groups;
mod hamiltonian;
mod jacobian;
mod jumps;
mod next_generation;
mod pontryagin;
mod presentation;
mod reduction;
mod results;
mod spectral_radius;
mod totals;
mod typeset;
mod verification;
mod worksheet;

pub use derivation::{derive, derive_trees};
pub use groups::GeneralEntries;
pub use results::{
    Characterisation, Condition, DelayedJacobian, Derivation, DerivedEquilibrium, Formula,
    Pontryagin, Total,
};
pub use typeset::{Typeset, tidied, typeset_trees};
