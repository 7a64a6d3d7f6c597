//! The public [`Model`], on top of every layer. It holds the compiled model with its caches, and
//! each of its methods hands the work to the layer that does it.

use crate::analysis::derive::{self, Derivation};
use crate::analysis::{self, R0, Simulation, Stability};
use crate::base::diagnostic::Result;
use crate::language::Settings;
use crate::solvers::{CompiledModel, SolverOptions};
use crate::studies::{
    self, Bifurcation, ControlOptions, Fit, FitOptions, Interval, OptimalControl, Progress, R0Kind,
    Sensitivity, Sweep, SweepOptions, Threshold,
};
use std::ops::ControlFlow;

/// A model, read and compiled. Keep it to run it many times.
#[derive(Debug)]
pub struct Model {
    compiled: CompiledModel,
}

impl Model {
    /// Reads the text of a model. An error gives the line and column of the first fault.
    pub fn parse(text: &str) -> Result<Self> {
        let compiled = CompiledModel::parse(text)?;
        Ok(Self { compiled })
    }

    /// Solves the equations.
    pub fn simulate(&self, settings: &Settings, options: &SolverOptions) -> Result<Simulation> {
        analysis::simulate(&self.compiled, settings, options)
    }

    /// R0 by the next-generation matrix, and over a period if the model repeats in time.
    pub fn r0(&self, settings: &Settings) -> Result<R0> {
        analysis::r0(&self.compiled, settings)
    }

    /// Finds the non-negative equilibria and the stability of each.
    pub fn stability(&self, settings: &Settings) -> Result<Stability> {
        analysis::stability(&self.compiled, settings)
    }

    /// Derives R0, the equilibria and the Jacobian as formulas.
    pub fn derive(&self, settings: &Settings) -> Result<Derivation> {
        derive::derive(&self.compiled, settings)
    }

    /// The sensitivity of R0 to each parameter, with its effects through the disease-free state
    /// and other parameters.
    pub fn sensitivity(&self, settings: &Settings) -> Result<Sensitivity> {
        studies::sensitivity(&self.compiled, settings, R0Kind::Frozen)
    }

    /// [`Model::sensitivity`] of the periodic R0, if the model has one. The result's `period` says
    /// whether it has.
    pub fn periodic_sensitivity(&self, settings: &Settings) -> Result<Sensitivity> {
        studies::sensitivity(&self.compiled, settings, R0Kind::Periodic)
    }

    /// Finds the values of a parameter at which R0 = 1.
    pub fn threshold(&self, settings: &Settings, interval: &Interval) -> Result<Threshold> {
        studies::threshold(&self.compiled, settings, interval, R0Kind::Frozen)
    }

    /// [`Model::threshold`] of the periodic R0, if the model has one at its present values. The
    /// result's `period` says whether it has.
    pub fn periodic_threshold(
        &self,
        settings: &Settings,
        interval: &Interval,
    ) -> Result<Threshold> {
        studies::threshold(&self.compiled, settings, interval, R0Kind::Periodic)
    }

    /// Follows every equilibrium as one parameter varies, and locates the bifurcations.
    pub fn bifurcation(&self, settings: &Settings, interval: &Interval) -> Result<Bifurcation> {
        self.bifurcation_with_progress(settings, interval, never_cancel)
    }

    /// [`Model::bifurcation`], with a closure that hears of its [`Progress`] and can cancel it.
    pub fn bifurcation_with_progress(
        &self,
        settings: &Settings,
        interval: &Interval,
        mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Bifurcation> {
        studies::bifurcation(&self.compiled, settings, interval, &mut progress)
    }

    /// Solves the model once for each index of the varied values.
    pub fn sweep(&self, settings: &Settings, options: &SweepOptions) -> Result<Sweep> {
        self.sweep_with_progress(settings, options, never_cancel)
    }

    /// [`Model::sweep`], with a closure that hears of its [`Progress`] and can cancel it.
    pub fn sweep_with_progress(
        &self,
        settings: &Settings,
        options: &SweepOptions,
        mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Sweep> {
        studies::sweep(&self.compiled, settings, options, &mut progress)
    }

    /// Estimates the free values from data, by a seeded global search and then Levenberg and
    /// Marquardt's method.
    pub fn fit(&self, settings: &Settings, options: &FitOptions) -> Result<Fit> {
        self.fit_with_progress(settings, options, never_cancel)
    }

    /// [`Model::fit`], with a closure that hears of its [`Progress`] and can cancel it.
    pub fn fit_with_progress(
        &self,
        settings: &Settings,
        options: &FitOptions,
        mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Fit> {
        studies::fit(&self.compiled, settings, options, &mut progress)
    }

    /// Finds the controls that minimise the model's cost. If the search does not converge, that is
    /// an error.
    pub fn optimal_control(
        &self,
        settings: &Settings,
        options: &ControlOptions,
    ) -> Result<OptimalControl> {
        self.optimal_control_with_progress(settings, options, never_cancel)
    }

    /// [`Model::optimal_control`], with a closure that hears of its [`Progress`] and can cancel it.
    pub fn optimal_control_with_progress(
        &self,
        settings: &Settings,
        options: &ControlOptions,
        mut progress: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<OptimalControl> {
        studies::optimal_control(&self.compiled, settings, options, &mut progress)
    }

    /// What the functions of `internal` take. It may change in any release.
    #[doc(hidden)]
    pub fn compiled(&self) -> &CompiledModel {
        &self.compiled
    }
}

fn never_cancel(_: Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}
