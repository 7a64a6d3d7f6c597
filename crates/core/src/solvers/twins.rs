//! Two runs of one model at once. A step of a small model is a chain of operations that each wait for the last, so a
//! second run in the other half of each SIMD value comes nearly free.

use super::adaptive::Adaptive;
use super::driver::Run;
use super::{Extras, Solution, SolverOptions};
use crate::base::diagnostic::Result;
use crate::language::Values;
use crate::solvers::CompiledModel;

struct Twin<'m, 't> {
    run: Run<'m, 't>,
    integrator: Adaptive<'m>,
    /// Whether it has reached the horizon.
    is_over: Result<bool>,
}

/// What [`super::solve_with`] gives for each, bit for bit. The method must be an adaptive one.
pub fn solve_twins<'m>(
    model: &'m CompiledModel,
    values: [Result<Values<'m>>; 2],
    options: &SolverOptions,
    horizon: f64,
) -> [Result<Solution>; 2] {
    let (times, extras) = ([horizon], Extras::default());
    let mut twins = values.map(|values| {
        let (mut run, tolerance) = Run::new(model, values?, options, &times, &extras)?;
        let mut integrator = run.adaptive(tolerance, options, None)?;
        Ok(Twin {
            is_over: run.start(&mut integrator),
            run,
            integrator,
        })
    });
    while let [Ok(a), Ok(b)] = &mut twins
        && let (Ok(false), Ok(false)) = (&a.is_over, &b.is_over)
    {
        let (stops, wakes) = (
            [&a.run, &b.run].map(Run::stop),
            [a.run.wake(), b.run.wake()],
        );
        let flown = Adaptive::fly_together(
            [
                (&mut a.integrator, &mut a.run.system),
                (&mut b.integrator, &mut b.run.system),
            ],
            stops,
            wakes,
        );
        let Some(is_ready) = flown else { break };
        for Twin {
            run,
            integrator,
            is_over,
        } in [a, b]
        {
            // One of them has a step that is not the kernel's to take. Each takes its next by itself.
            let stepped = if is_ready {
                integrator.check_crossings(&mut run.system)
            } else {
                run.step(integrator, true)
            };
            *is_over = stepped.and_then(|()| run.look(integrator));
        }
    }
    twins.map(|twin| {
        twin.and_then(
            |Twin {
                 run,
                 mut integrator,
                 is_over,
             }| run.finish(&mut integrator, is_over?, options),
        )
    })
}
