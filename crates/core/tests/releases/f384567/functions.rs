//! Every public function, with its signature.

use wabah_core::{
    Argument, Bifurcation, ControlOptions, Derivation, Diagnostic, Fit, FitOptions, Interval,
    Model, Named, OptimalControl, R0, Sensitivity, Settings, Simulation, SolverOptions, Stability,
    Sweep, SweepOptions, Table, TableOptions, Threshold,
};

type Result<T> = std::result::Result<T, Diagnostic>;

const _: fn(&str) -> Result<Model> = Model::parse;
const _: fn(&Model, &Settings) -> Result<R0> = Model::r0;
const _: fn(&Model, &Settings) -> Result<Stability> = Model::stability;
const _: fn(&Model, &Settings) -> Result<Derivation> = Model::derive;
const _: fn(&Model, &Settings) -> Result<Sensitivity> = Model::sensitivity;
const _: fn(&Model, &Settings, &SolverOptions) -> Result<Simulation> = Model::simulate;
const _: fn(&Model, &Settings, &Interval) -> Result<Threshold> = Model::threshold;
const _: fn(&Model, &Settings, &Interval) -> Result<Bifurcation> = Model::bifurcation;
const _: fn(&Model, &Settings, &SweepOptions) -> Result<Sweep> = Model::sweep;
const _: fn(&Model, &Settings, &FitOptions) -> Result<Fit> = Model::fit;
const _: fn(&Model, &Settings, &ControlOptions) -> Result<OptimalControl> = Model::optimal_control;

const _: fn(Settings, &str) -> Settings = Settings::scenario;
const _: fn(Settings, &str, f64) -> Settings = Settings::set;

const _: fn(&str) -> Interval = Interval::of;
const _: fn(Interval, f64, f64) -> Interval = Interval::between;

const _: fn(&str, &TableOptions) -> Result<Table> = Table::read;

const _: fn(&Diagnostic) -> &'static str = Diagnostic::code;
const _: fn(&Diagnostic) -> Option<u32> = Diagnostic::line;
const _: fn(&Diagnostic) -> Option<u32> = Diagnostic::column;
const _: fn(&Diagnostic) -> Named<Argument> = Diagnostic::arguments;

const _: for<'a> fn(&'a Named<f64>, &str) -> Option<&'a f64> = Named::get;
const _: fn(&Named<f64>) -> Vec<(&str, &f64)> = |named| named.iter().collect();
