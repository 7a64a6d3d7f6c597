//! The characteristic roots of a linear system with constant delays,
//! x′(t) = A₀ x(t) + Σ Aₖ x(t − τₖ). They are the roots of det(λI − A₀ − Σ Aₖ e^(−λτₖ)). There are
//! infinitely many, but only finitely many to the right of any vertical line.
//!
//! `system` holds the matrices, and splits them into irreducible blocks. `generator` estimates the
//! roots of a block, `counting` says how many lie to the right of a line, and `roots` polishes the
//! estimates until the two agree.

mod counting;
mod generator;
mod roots;
mod system;

pub use counting::UnstableRoots;
pub use system::{DelaySystem, DelayTerm};
