//! Every trait that a public type implements, with those that the compiler adds.

use serde::Serialize;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::ops::Index;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use wabah_core::{
    Argument, Bifurcation, Branch, Cells, Characterisation, Column, Condition, ControlOptions,
    Curve, DateOrder, DecimalMark, Derivation, DerivedEquilibrium, Diagnostic, Direction,
    Eigenvalue, Equilibrium, EquilibriumKind, Errors, Estimate, Fit, FitOptions, Formula, Interval,
    Loss, Method, Model, Named, OptimalControl, Outbreak, Pontryagin, R0, Routh, RouthCase,
    RouthCaseKind, Sampling, Sensitivity, Settings, Simulation, SolverOptions, SpecialKind,
    SpecialPoint, Stability, Stats, Sweep, SweepOptions, Table, TableOptions, Threshold, Total,
    Verdict,
};

implement!([
    Argument, Bifurcation, Branch, Cells, Characterisation, Column, Condition, ControlOptions,
    Curve, DateOrder, DecimalMark, Derivation, DerivedEquilibrium, Diagnostic, Direction,
    Eigenvalue, Equilibrium, EquilibriumKind, Errors, Estimate, Fit, FitOptions, Formula,
    Interval, Loss, Method, Model, Named<f64>, OptimalControl, Outbreak, Pontryagin, R0, Routh,
    RouthCase, RouthCaseKind, Sampling, Sensitivity, Settings, Simulation, SolverOptions,
    SpecialKind, SpecialPoint, Stability, Stats, Sweep, SweepOptions, Table, TableOptions,
    Threshold, Total, Verdict,
]: Debug + Send + Sync + Unpin + 'static);

implement!([
    Argument, Bifurcation, Branch, Cells, Characterisation, Column, Condition, ControlOptions,
    Curve, DateOrder, DecimalMark, Derivation, DerivedEquilibrium, Diagnostic, Direction,
    Eigenvalue, Equilibrium, EquilibriumKind, Errors, Estimate, Fit, FitOptions, Formula,
    Interval, Loss, Method, Named<f64>, OptimalControl, Outbreak, Pontryagin, R0, Routh,
    RouthCase, RouthCaseKind, Sampling, Sensitivity, Settings, Simulation, SolverOptions,
    SpecialKind, SpecialPoint, Stability, Stats, Sweep, SweepOptions, Table, TableOptions,
    Threshold, Total, Verdict,
]: UnwindSafe + RefUnwindSafe);

implement!([
    Argument, Bifurcation, Branch, Cells, Characterisation, Column, Condition, ControlOptions,
    Curve, DateOrder, DecimalMark, Derivation, DerivedEquilibrium, Diagnostic, Direction,
    Eigenvalue, Equilibrium, EquilibriumKind, Errors, Estimate, Fit, FitOptions, Formula,
    Interval, Loss, Method, Named<f64>, OptimalControl, Outbreak, Pontryagin, R0, Routh,
    RouthCase, RouthCaseKind, Sampling, Sensitivity, Settings, Simulation, SolverOptions,
    SpecialKind, SpecialPoint, Stability, Stats, Sweep, SweepOptions, Table, TableOptions,
    Threshold, Total, Verdict,
]: Clone);

implement!([
    DateOrder, DecimalMark, Direction, Eigenvalue, EquilibriumKind, Estimate, Loss, Method,
    Outbreak, RouthCase, RouthCaseKind, Sampling, SpecialKind, Stats, Verdict,
]: Copy);

implement!([
    ControlOptions, Derivation, FitOptions, Interval, Loss, Method, Named<f64>, Settings,
    SolverOptions, Stats, SweepOptions, TableOptions,
]: Default);

implement!([
    Argument, Cells, DateOrder, DecimalMark, Diagnostic, Direction, Eigenvalue, EquilibriumKind,
    Formula, Loss, Method, Named<f64>, Outbreak, Routh, RouthCase, RouthCaseKind, Sampling,
    SpecialKind, Stats, Verdict,
]: PartialEq);

implement!([
    DateOrder, DecimalMark, Direction, EquilibriumKind, Loss, Method, RouthCaseKind, Sampling,
    SpecialKind, Verdict,
]: Eq);

implement!([
    Argument, Bifurcation, Branch, Characterisation, Column, Condition, Curve, Derivation,
    DerivedEquilibrium, Diagnostic, Direction, Eigenvalue, Equilibrium, EquilibriumKind, Errors,
    Estimate, Fit, Formula, Named<f64>, OptimalControl, Outbreak, Pontryagin, R0, Routh,
    RouthCase, RouthCaseKind, Sampling, Sensitivity, Simulation, SpecialKind, SpecialPoint,
    Stability, Stats, Sweep, Table, Threshold, Total, Verdict,
]: Serialize);

implement!([Argument, Diagnostic]: Display);
implement!([Diagnostic]: Error);
implement!([Loss, Method]: FromStr<Err = Diagnostic>);
implement!([Named<f64>]: FromIterator<(String, f64)> + for<'a> Index<&'a str, Output = f64>);
