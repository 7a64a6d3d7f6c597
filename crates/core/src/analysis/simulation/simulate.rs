//! `simulate`: a model, settings and options in, and a [`Simulation`] out.

use super::reproduction::ReproductionSeries;
use super::result::Simulation;
use super::solve::solve;
use crate::base::diagnostic::Result;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, Events, Observer, Plan, SolverOptions, Trace};

/// What Wabah's own callers may ask of a run, beyond the public [`SolverOptions`].
#[derive(Clone, Copy, Debug, Default)]
pub struct IntegrationOptions {
    /// Whether the run is one to draw. Besides the output times, it then holds the solver's own
    /// steps, the turning points and both sides of each timed change.
    pub is_traced: bool,
    /// A lower limit on the adaptive steps than the usual one.
    pub most_steps: Option<usize>,
}

impl IntegrationOptions {
    /// A run to draw, with the usual limit.
    pub const TRACED: Self = Self {
        is_traced: true,
        most_steps: None,
    };
}

/// Solves the equations, or draws a random path.
pub fn simulate(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
) -> Result<Simulation> {
    if !options.method.is_stochastic() {
        return integrate(model, settings, options, IntegrationOptions::default());
    }
    let times = options.output_times(&model.time, model.size())?;
    let values = values_with_log(model, settings)?;
    let path = Events::new(model)?.sample(values, options, &times, 0)?;
    Ok(Simulation::new(model, path))
}

/// Solves the equations. A program that calls this and not `simulate` links no random paths.
pub fn integrate(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
    integration: IntegrationOptions,
) -> Result<Simulation> {
    options.check()?;
    let times = options.output_times(&model.time, model.size())?;
    let values = values_with_log(model, settings)?;
    let mut plan = Plan::new(model, options, &times);
    if let Some(most_steps) = integration.most_steps {
        plan.most_steps = most_steps;
    }

    let mut trace = integration.is_traced.then(|| Trace::new(&plan));
    let mut reproduction = if options.reproduction {
        Some(ReproductionSeries::new(&plan)?)
    } else {
        None
    };
    let mut observers: Vec<&mut dyn Observer> = Vec::new();
    if let Some(trace) = &mut trace {
        observers.push(trace);
    }
    if let Some(reproduction) = &mut reproduction {
        observers.push(reproduction);
    }

    let mut simulation = Simulation::new(model, solve(&plan, values, &mut observers)?);
    simulation.reproduction = reproduction.map(|series| series.values);
    Ok(simulation)
}

/// Values that list the changes which they make. The runs of a study have no need of that.
fn values_with_log<'m>(model: &'m CompiledModel, settings: &Settings) -> Result<Values<'m>> {
    let mut values = Values::new(model, settings)?;
    values.log = Some(Vec::new());
    Ok(values)
}
