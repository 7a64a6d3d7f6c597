//! An observer that warns of an infection lost to underflow. The solver sets a strain to zero once
//! it is too small for a float. That is harmless unless the strain would have come back, which it
//! would if the run ends without infection and with R(t) > 1.

use crate::analysis::reproduction::Reproduction;
use crate::base::diagnostic::{Code, warn};
use crate::solvers::{Needs, Observer, View};

/// Infected compartments below this are empty for any purpose.
const NO_INFECTION: f64 = 1e-100;

/// R(t) must exceed 1 by more than the solver's error can explain.
const ABOVE_ONE: f64 = 1.0 + 1e-6;

pub struct UnderflowWatch;

impl Observer for UnderflowWatch {
    fn needs(&self) -> Needs {
        Needs::Events
    }

    fn finish(&mut self, run: &mut View, state: &[f64]) {
        if let Some(extinction) = run.system.extinction
            && would_come_back(run, state)
        {
            let warning =
                run.system
                    .report(Code::Underflow, extinction.compartment, extinction.time);
            warn(run.warnings, warning);
        }
    }
}

fn would_come_back(run: &View, state: &[f64]) -> bool {
    let model = run.system.model;
    let is_free_of_infection = model.structure().is_ok_and(|structure| {
        let infected = &structure.infected;
        infected.iter().all(|&i| state[i] < NO_INFECTION)
    });
    is_free_of_infection
        && Reproduction::new(model, 1)
            .and_then(|reproduction| reproduction.at(run.constants, run.horizon, state))
            .is_ok_and(|number| number > ABOVE_ONE)
}
