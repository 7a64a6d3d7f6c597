//! The structure layer: what a model's formulas say about it, whatever its letters and values. It
//! takes a checked model and gives a [`Structure`]: the flows, the populations, the tallies, what
//! is infected, and what counts as a new infection. It knows nothing of solvers.
//!
//! The next-generation method (van den Driessche and Watmough 2002, section 2) leaves it to the
//! modeller to say which compartments are infected and which gains are new infections. This layer
//! infers both, by rules of its own that `docs/r0.md` states. `inference` takes these steps:
//!
//! | Step | Modules |
//! |---|---|
//! | Multiply the equations out into terms | `cancel`, `conditions`, `expansion`, `terms` |
//! | Table the terms as gains and losses | `reactants`, `tallies`, `term_table`, `stated` |
//! | Find everything that reproduces itself | `contacts`, `cycles` |
//! | Decide which of those are infections | `candidate`, `naming`, `comparison`, `roles` |
//! | List the infected compartments | `infected` |
//! | Match losses with gains to make flows | `transfers` |
//! | Pick out the new infections | `incidence` |
//! | Warn of terms that look like mistakes | `lints` |
//! | Compile the equations for the analysis | `field`, `delayed` |

mod cancel;
mod candidate;
mod comparison;
mod conditions;
mod contacts;
mod cycles;
mod delayed;
mod expansion;
mod field;
mod incidence;
mod infected;
mod inference;
mod lints;
mod naming;
mod reactants;
mod roles;
mod stated;
mod tallies;
mod term_table;
mod terms;
mod transfers;

pub use delayed::{DelayedField, LaggedEntries};
pub use field::Field;
pub use infected::Spreading;
pub use inference::{LaggedInfections, Structure};
pub use terms::{Monomial, Term};
