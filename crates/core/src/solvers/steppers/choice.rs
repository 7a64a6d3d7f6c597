//! From a plan's method to its stepper, set up for one problem.

use super::adaptive::{Adaptive, AdaptiveOptions};
use super::fixed::Fixed;
use super::stepper::Stepper;
use super::tableau;
use super::tolerance::{ROUNDING, Tolerance};
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;
use crate::base::linalg::largest;
use crate::solvers::kernel::Scheme;
use crate::solvers::options::Method;
use crate::solvers::plan::Plan;
use crate::solvers::problem::Problem;

pub fn stepper_for<'m>(
    plan: &Plan<'m>,
    problem: &mut Problem<'m>,
) -> Result<Box<dyn Stepper + 'm>> {
    let tableau = match plan.options.method {
        Method::Auto | Method::Dopri5 | Method::Stiff => {
            return Ok(Box::new(adaptive_for(plan, problem)?));
        }
        Method::Euler => &tableau::EULER,
        Method::Heun => &tableau::HEUN,
        Method::Rk4 => &tableau::RK4,
        Method::Rk5 => &tableau::BUTCHER5,
        Method::Gillespie => return Err(Code::OnlyEquations.report()),
    };
    problem.system.noise =
        tolerance(plan, problem).absolute + ROUNDING * largest(&problem.initial_state);
    Ok(Box::new(Fixed::new(plan, &problem.system, tableau)?))
}

/// The stepper for an adaptive method. The system is made to watch for jumps in its rates.
pub fn adaptive_for<'m>(plan: &Plan<'m>, problem: &mut Problem<'m>) -> Result<Adaptive<'m>> {
    let scheme = match plan.options.method {
        Method::Dopri5 => Some(Scheme::Explicit),
        Method::Stiff => Some(Scheme::Implicit),
        Method::Auto => None,
        // These are not adaptive, and `stepper_for` does not send them here.
        Method::Euler | Method::Heun | Method::Rk4 | Method::Rk5 | Method::Gillespie => None,
    };
    let longest_step = plan.options.step;
    if let Some(step) = longest_step
        && (plan.horizon() - plan.start()) / step > limits::ADAPTIVE_STEPS as f64
    {
        return Err(Code::StepTooShort
            .beyond(limits::ADAPTIVE_STEPS)
            .number("step", step));
    }

    problem.watch_rates();
    let options = AdaptiveOptions {
        scheme,
        tolerance: tolerance(plan, problem),
        horizon: plan.horizon(),
        longest_step,
        most_steps: plan.most_steps,
    };
    Ok(Adaptive::new(&problem.system, options))
}

fn tolerance<'m>(plan: &Plan<'m>, problem: &Problem) -> Tolerance<'m> {
    Tolerance::new(
        plan.options.relative_tolerance(),
        plan.options.atol,
        &problem.initial_state,
        plan.model.strains(),
    )
}
