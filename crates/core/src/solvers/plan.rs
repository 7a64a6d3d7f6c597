//! What a run is to do. One plan serves any number of runs with different values.

use super::compiled::CompiledModel;
use super::options::SolverOptions;
use crate::base::limits;

#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub model: &'a CompiledModel,
    pub options: &'a SolverOptions,
    /// The output times in rising order, of which there is at least one.
    pub times: &'a [f64],
    /// An adaptive method gives up soon after this many steps.
    pub most_steps: usize,
}

impl<'a> Plan<'a> {
    /// A plan with the usual limit on the steps.
    pub fn new(model: &'a CompiledModel, options: &'a SolverOptions, times: &'a [f64]) -> Self {
        Self {
            model,
            options,
            times,
            most_steps: limits::ADAPTIVE_STEPS,
        }
    }

    pub fn start(&self) -> f64 {
        self.model.time.start
    }

    /// The last output time, at which the run ends.
    pub fn horizon(&self) -> f64 {
        self.times[self.times.len() - 1]
    }
}
