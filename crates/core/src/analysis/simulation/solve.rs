//! A run of the equations with the checks that every result gets: a plan and values in, and a
//! solution with its warnings out. Studies solve by these functions.

use super::underflow::UnderflowWatch;
use crate::base::diagnostic::Result;
use crate::language::Values;
use crate::solvers::{
    Infections, Observer, Plan, Solution, check_fixed_step, joined, run, run_pair,
};

/// Solves the equations, and counts the infections if the plan's options ask for them. A run with a
/// fixed step is checked against an adaptive one, which `observers` do not see.
pub fn solve<'m>(
    plan: &Plan<'m>,
    values: Values<'m>,
    observers: &mut [&mut dyn Observer],
) -> Result<Solution> {
    if plan.options.method.is_adaptive() {
        return solve_unchecked(plan, values, observers);
    }
    let result = solve_unchecked(plan, values.clone(), observers);
    let run_reference = |reference: &Plan| solve_unchecked(reference, values.clone(), &mut []);
    check_fixed_step(plan, result, &run_reference)
}

fn solve_unchecked<'m>(
    plan: &Plan<'m>,
    values: Values<'m>,
    observers: &mut [&mut dyn Observer],
) -> Result<Solution> {
    let mut underflow = UnderflowWatch;
    let mut observers = joined(&mut underflow, observers);
    if !plan.options.infections {
        return run(plan, values, &mut observers);
    }
    let mut infections = Infections::new(plan.model, &values.constants)?;
    let mut solution = run(plan, values, &mut joined(&mut infections, &mut observers))?;
    solution.infections = Some(infections.sums);
    Ok(solution)
}

/// What [`solve`] gives for each of two sets of values, bit for bit, but sooner. The method must be
/// an adaptive one.
pub fn solve_pair<'m>(plan: &Plan<'m>, values: [Result<Values<'m>>; 2]) -> [Result<Solution>; 2] {
    if !plan.options.infections {
        let first: &mut [&mut dyn Observer] = &mut [&mut UnderflowWatch];
        let second: &mut [&mut dyn Observer] = &mut [&mut UnderflowWatch];
        return run_pair(plan, values, [first, second]);
    }

    let [first_values, second_values] = values;
    let counter_for = |values: &Result<Values>| {
        let values = values.as_ref().ok()?;
        Infections::new(plan.model, &values.constants).ok()
    };
    let Some((mut first_count, mut second_count)) =
        counter_for(&first_values).zip(counter_for(&second_values))
    else {
        // One of them cannot start. Run in turn, each gives its own result or error.
        return [first_values, second_values].map(|values| solve(plan, values?, &mut []));
    };

    let first: &mut [&mut dyn Observer] = &mut [&mut UnderflowWatch, &mut first_count];
    let second: &mut [&mut dyn Observer] = &mut [&mut UnderflowWatch, &mut second_count];
    let mut solutions = run_pair(plan, [first_values, second_values], [first, second]);
    for (solution, count) in solutions.iter_mut().zip([first_count, second_count]) {
        if let Ok(solution) = solution {
            solution.infections = Some(count.sums);
        }
    }
    solutions
}
