//! The initial value problem of one run: given a plan and values, the system and its first state.

use super::equations::System;
use super::options::Method;
use super::plan::Plan;
use crate::base::diagnostic::{Code, Result};
use crate::language::Values;

pub struct Problem<'m> {
    pub system: System<'m>,
    /// The constants at the start, and the timed changes to come.
    pub values: Values<'m>,
    pub initial_state: Vec<f64>,
}

impl<'m> Problem<'m> {
    pub fn new(plan: &Plan<'m>, mut values: Values<'m>) -> Result<Self> {
        let model = plan.model;
        let initial_state = values.start()?;
        let jacobian = match plan.options.method {
            Method::Stiff => Some(model.jacobian()?),
            // Without a Jacobian the explicit method goes on alone.
            Method::Auto => model.jacobian().ok(),
            Method::Dopri5 | Method::Euler | Method::Heun | Method::Rk4 | Method::Rk5 => None,
            Method::Gillespie => return Err(Code::OnlyEquations.report()),
        };
        Ok(Self {
            system: System::for_run(model, jacobian, &values.constants),
            values,
            initial_state,
        })
    }
}
