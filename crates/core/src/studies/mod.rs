//! The studies layer: what happens as the values change. Each study takes a compiled model, its
//! settings and its own options, and solves or analyses the model many times.
//!
//! Every file or folder here is one study, except `ensemble`, which holds those that are made of
//! many independent runs, and `shared`, which holds what several have in common.
//!
//! A new study is a new file with its options, its result and one function. It refuses too much
//! work before it starts, by `shared::check_budget`. If it can take seconds, it also takes a
//! `shared::Listener` and reports to it. It is then exported here, and becomes a method of `Model`,
//! or a member of `internal` if only the page needs it.

mod averted;
mod bifurcation;
mod control;
mod ensemble;
mod fit;
mod formula_check;
mod phase_portrait;
mod sensitivity;
mod shared;
mod solver_comparison;
mod threshold;
mod worked_analysis;

pub use averted::{InfectionCount, infections_averted};
pub use bifurcation::{Bifurcation, Branch, Direction, SpecialKind, SpecialPoint, bifurcation};
pub use control::{ControlOptions, OptimalControl, Strategy, optimal_control, strategies};
pub use ensemble::{
    HeatMap, Outcome, OutcomeOptions, Spread, Stochastic, Sweep, SweepOptions, Uncertainty,
    heat_map, stochastic, strip_rows, sweep, uncertainty,
};
pub use fit::{Curve, Errors, Estimate, Fit, FitOptions, Grade, Loss, fit};
pub use formula_check::{Check, check};
pub use phase_portrait::portrait;
pub use sensitivity::{Sensitivity, sensitivity};
pub use shared::{Interval, Progress, R0Kind};
pub use solver_comparison::{SolverComparison, compare_solvers};
pub use threshold::{Threshold, threshold};
pub use worked_analysis::{WorkedAnalysis, worked_analysis};
