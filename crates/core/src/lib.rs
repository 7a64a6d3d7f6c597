//! Simulation and analysis of compartmental epidemic models, typed as a paper prints them.
//!
//! ```
//! use wabah_core::{Model, Settings};
//!
//! let model = Model::parse(
//!     "S -> I : β S I/N
//!      I -> R : γ I
//!      N = S + I + R
//!      β = 0.3; γ = 0.1
//!      S(0) = 999; I(0) = 1; R(0) = 0",
//! )?;
//! let settings = Settings::default().set("beta", 0.5);
//! assert!((model.r0(&settings)?.value - 5.0).abs() < 1e-12);
//!
//! let run = model.simulate(&settings, &Default::default())?;
//! assert!(run.peak["I"] > 400.0);
//! # Ok::<(), wabah_core::Diagnostic>(())
//! ```

mod algebra;
mod analysis;
mod chance;
mod control;
mod derive;
mod diagnostic;
mod ensemble;
mod expr;
mod fit;
mod kernel;
mod language;
mod limits;
mod linalg;
mod model;
mod named;
mod notation;
mod script;
mod solve;
mod sort;
mod study;
mod table;

pub use analysis::{
    Eigenvalue, Equilibrium, EquilibriumKind, R0, R0Condition, Routh, RouthCase, RouthCaseKind,
    Spreader, Stability, Status, Verdict,
};
pub use chance::Sampling;
pub use control::{ControlOptions, OptimalControl};
pub use derive::{
    Characterisation, Condition, Derivation, DerivedEquilibrium, Formula, Pontryagin, Total,
};
pub use diagnostic::{Argument, Diagnostic};
pub use ensemble::{Sweep, SweepOptions};
pub use fit::{Curve, Errors, Estimate, Fit, FitOptions, Loss};
pub use model::{Model, Settings};
pub use named::Named;
pub use solve::{Method, Outbreak, Simulation, SolverOptions, Stats};
pub use study::{
    Bifurcation, Branch, Direction, Interval, Sensitivity, SpecialKind, SpecialPoint, Threshold,
};
pub use table::{Cells, Column, DateOrder, DecimalMark, Table, TableOptions};

/// What Wabah's own bindings need beyond the public API. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::control::strategies;
    pub use crate::derive::typeset;
    pub use crate::diagnostic::Code;
    pub use crate::ensemble::{Outcome, Question, Spread, chance, heat_map, uncertainty};
    pub use crate::kernel::{Arguments, EXPORTS, Kernel, apply, module, set_loader};
    pub use crate::language::{Convention, ascii_name, closest, read_value};
    pub use crate::limits::{OUTPUT_ROWS, OUTPUT_VALUES, TABLE_BYTES, TEXT_BYTES};
    pub use crate::model::{Undefined, describe, undefined_names, with_values};
    pub use crate::script::{Dialect, script};
    pub use crate::solve::integrate;
    pub use crate::study::{check, compare_solvers, portrait};
    pub use crate::table::write_date;
}
