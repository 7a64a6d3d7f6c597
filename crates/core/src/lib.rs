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
//!
//! Every call is a method of [`Model`], and every failure is a [`Diagnostic`]. The long studies can
//! report their [`Progress`] to a closure, which can cancel them.

// Bad input gets a diagnostic, and never a panic.
#![cfg_attr(not(test), warn(clippy::unwrap_used, clippy::expect_used))]

mod analysis;
mod base;
mod formats;
mod language;
mod model;
mod solvers;
mod structure;
mod studies;
#[cfg(test)]
mod typescript;

pub use analysis::derive::{
    Characterisation, Condition, DelayedJacobian, Derivation, DerivedEquilibrium, Formula,
    Pontryagin, Total,
};
pub use analysis::{
    DelayMatrix, Eigenvalue, Equilibrium, EquilibriumKind, PeriodicR0, R0, R0Condition, Routh,
    RouthCase, RouthCaseKind, Side, Simulation, Spreader, Stability, Status, Verdict,
};
pub use base::diagnostic::{Argument, Diagnostic};
pub use base::named::Named;
pub use formats::table::{Cells, Column, DateOrder, DecimalMark, Table, TableOptions};
pub use language::{EventKind, Settings, SimulationEvent};
pub use model::Model;
pub use solvers::{Method, Outbreak, Sampling, SolverOptions, Stats};
pub use studies::{
    Bifurcation, Branch, ControlOptions, Curve, Direction, Errors, Estimate, Fit, FitOptions,
    Grade, Interval, Loss, OptimalControl, Progress, Sensitivity, SpecialKind, SpecialPoint, Sweep,
    SweepOptions, Threshold,
};

/// What Wabah's own bindings need beyond the public API. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::analysis::derive::{Typeset, typeset_trees};
    pub use crate::analysis::{IntegrationOptions, integrate};
    pub use crate::base::diagnostic::Code;
    pub use crate::base::limits::{OUTPUT_ROWS, OUTPUT_VALUES, TABLE_BYTES, TEXT_BYTES};
    pub use crate::formats::calendar::{read_date, write_date};
    pub use crate::formats::description::{Description, describe};
    pub use crate::formats::observations::{Mapping, Observations, observations, ratio_of_means};
    pub use crate::formats::script::{Dialect, script};
    pub use crate::language::{
        Convention, Undefined, ascii_name, closest, keyword_spellings, read_value, undefined_names,
        with_values,
    };
    pub use crate::solvers::CompiledModel;
    pub use crate::studies::{
        Check, HeatMap, InfectionCount, Outcome, OutcomeOptions, SolverComparison, Spread,
        Stochastic, Strategy, Uncertainty, WorkedAnalysis, check, compare_solvers, heat_map,
        infections_averted, portrait, stochastic, strategies, strip_rows, uncertainty,
        worked_analysis,
    };

    /// Every name by which a function of the language can be called.
    pub fn function_names() -> Vec<&'static str> {
        crate::base::expr::Op::function_names()
    }

    /// What a host needs to load kernels.
    pub mod kernel {
        pub use crate::solvers::compiler::{KernelModule, apply, compile};
        pub use crate::solvers::kernel::{Arguments, Export, Formulas, Kernel, Scheme};
        pub use crate::solvers::{Loading, set_loader};
    }
}
