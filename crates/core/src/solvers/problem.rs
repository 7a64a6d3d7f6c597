//! The initial value problem of one run: given a plan and values, the system and its first state.

use super::compiled::Prepared;
use super::equations::{Forcing, System};
use super::options::Method;
use super::plan::Plan;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Result};
use crate::language::Values;

pub struct Problem<'m> {
    pub system: System<'m>,
    /// The equations that the system reads, unless they are the model's own.
    prepared: Option<&'m Prepared>,
    /// The constants at the start, and the timed changes to come.
    pub values: Values<'m>,
    pub initial_state: Vec<f64>,
}

impl<'m> Problem<'m> {
    pub fn new(plan: &Plan<'m>, mut values: Values<'m>) -> Result<Self> {
        let model = plan.model;
        let initial_state = values.start()?;
        let method = plan.options.method;
        let prepared = if method.is_adaptive() {
            model.for_adaptive_steps()?
        } else {
            model.for_fixed_steps()
        };

        let jacobian = || match prepared {
            Some(prepared) => prepared.jacobian.as_ref().map_err(Clone::clone),
            None => model.jacobian(),
        };
        let jacobian = match method {
            Method::Stiff => Some(jacobian()?),
            // Without a Jacobian the explicit method goes on alone.
            Method::Auto => jacobian().ok(),
            Method::Dopri5 | Method::Euler | Method::Heun | Method::Rk4 | Method::Rk5 => None,
            Method::Gillespie => return Err(Code::OnlyEquations.report()),
        };

        let constants = &values.constants;
        let system = match prepared {
            Some(prepared) if IS_FULL => System::prepared(model, prepared, jacobian, constants),
            _ => System::for_run(model, jacobian, constants),
        };
        Ok(Self {
            system,
            prepared,
            values,
            initial_state,
        })
    }

    /// Makes the system look for the jumps and kinks of its rates, as an adaptive method needs.
    pub fn watch_rates(&mut self) {
        let system = &mut self.system;
        let model = system.model;
        let time_parts = self
            .prepared
            .map_or(&model.time_parts, |own| &own.time_parts);
        let state_parts = self
            .prepared
            .map_or(&model.state_parts, |own| &own.state_parts);
        let timetable = system.timetable.get();
        let constants = timetable.map(|timetable| timetable.constants().to_vec());
        let constants = constants.as_ref().unwrap_or(&self.values.constants);

        if let Some(parts) = time_parts {
            system.forcing = Some(Forcing::new(parts, constants));
        }
        if let Some(parts) = state_parts {
            system.watch(parts, constants);
        }
    }
}
