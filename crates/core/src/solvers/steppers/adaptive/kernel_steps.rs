//! Running a model's kernel in place of error control: the state of [`ErrorControl`] is handed to
//! the kernel, and what the kernel did is read back into it.

use super::error_control::{EXPLICIT_EVALUATIONS, ErrorControl, IMPLICIT_EVALUATIONS};
use super::stiffness::IMPLICIT_TEST_PERIOD;
use crate::solvers::equations::System;
use crate::solvers::kernel::{Arguments, Control, Kernel, Lanes, Scheme};
use crate::solvers::steppers::stepper::Outputs;

/// Lets the kernel take what steps it can, and says whether the segment now holds one to show. If
/// not, the next step is the interpreter's.
pub fn run_kernel(
    control: &mut ErrorControl,
    system: &mut System,
    stop: f64,
    outputs: &mut Outputs,
) -> bool {
    let size = system.size();
    while let Some(kernel) = usable_kernel(control, system) {
        let scheme = control.choice.scheme;
        let allowed_steps = allowed_steps(control);
        let times = &outputs.times[outputs.written..];
        let rows = &mut outputs.rows[outputs.written * size..];
        let room = (rows.len() / size).min(times.len() - 1);

        let mut block = control_block(control, system, stop, room);
        kernel.advance(scheme, arguments(control, system, &mut block, times, rows));
        outputs.written += room - block.rows_left as usize;
        let steps = read_back(control, system, &block, Lanes::Both);

        // The implicit kernel pauses for each test of stiffness, and then goes on.
        let has_paused = scheme == Scheme::Implicit && steps > 0 && steps == allowed_steps;
        if block.has_step_to_show() || !has_paused {
            return block.has_step_to_show();
        }
    }
    false
}

/// One of two runs that the kernel steps together.
pub struct PairedRun<'a, 'm> {
    pub control: &'a mut ErrorControl<'m>,
    pub system: &'a mut System<'m>,
    /// The time that no step may pass.
    pub stop: f64,
    /// The output times to come. A step that reaches the first is shown.
    pub times: &'a [f64],
}

/// [`run_kernel`] for two runs, which write no rows. `None` means that they cannot go on together.
pub fn run_kernel_for_pair(first: PairedRun, second: PairedRun) -> Option<bool> {
    let is_explicit = |run: &PairedRun| run.control.choice.scheme == Scheme::Explicit;
    if !is_explicit(&first) || !is_explicit(&second) {
        return None;
    }
    let kernel = usable_kernel(first.control, first.system)?;

    let mut first_block = control_block(first.control, first.system, first.stop, 0);
    let mut second_block = control_block(second.control, second.system, second.stop, 0);
    kernel.advance_pair([
        arguments(
            first.control,
            first.system,
            &mut first_block,
            first.times,
            &mut [],
        ),
        arguments(
            second.control,
            second.system,
            &mut second_block,
            second.times,
            &mut [],
        ),
    ]);
    read_back(first.control, first.system, &first_block, Lanes::First);
    read_back(second.control, second.system, &second_block, Lanes::Second);
    Some(first_block.has_step_to_show())
}

/// The kernel, if it has the present scheme. The first implicit step is the interpreter's, which
/// counts its cost.
fn usable_kernel<'m>(control: &ErrorControl, system: &System<'m>) -> Option<&'m dyn Kernel> {
    let kernel = system.kernel()?;
    let scheme = control.choice.scheme;
    let is_cost_known = scheme == Scheme::Explicit || control.algebra_cost.is_some();
    (is_cost_known && scheme.is_compiled_for(system.model)).then_some(kernel)
}

/// The steps that a kernel may take before the next review of the budget, or the next test of
/// stiffness that it cannot make itself.
fn allowed_steps(control: &ErrorControl) -> usize {
    let until_review = control.budget.until_review();
    if control.choice.scheme == Scheme::Implicit && until_review > 0 {
        (until_review - 1) % IMPLICIT_TEST_PERIOD + 1
    } else {
        until_review
    }
}

/// The limits and counters for a kernel that has `room` for so many rows.
fn control_block(control: &ErrorControl, system: &System, stop: f64, room: usize) -> Control {
    Control {
        t0: control.segment.t0,
        t1: control.segment.t1,
        next_step: control.next_step,
        // A step that ends at `stop` itself is the interpreter's.
        stop: stop.next_down(),
        longest_step: control.longest_step,
        rows_left: room as f64,
        relative_tolerance: control.tolerance.relative,
        absolute_tolerance: control.tolerance.absolute,
        least_tolerance: control.tolerance.least(),
        outbreak_threshold: system.outbreak_threshold,
        stiffness_count: control.choice.count as f64,
        switch_threshold: control.choice.switch_threshold as f64,
        steps_left: allowed_steps(control) as f64,
        status: 0.0,
    }
}

fn arguments<'a>(
    control: &'a mut ErrorControl,
    system: &'a System,
    block: &'a mut Control,
    times: &'a [f64],
    rows: &'a mut [f64],
) -> Arguments<'a> {
    Arguments {
        rate_registers: system.rate_registers(),
        jacobian_registers: system.jacobian_registers(),
        control: block,
        y0: &mut control.segment.y0,
        y1: &mut control.segment.y1,
        slope: &mut control.f1,
        dense: &mut control.segment.dense,
        times,
        rows,
    }
}

/// Takes in what a kernel did for the run that had these `lanes`, and gives the steps that it took.
fn read_back(
    control: &mut ErrorControl,
    system: &mut System,
    block: &Control,
    lanes: Lanes,
) -> usize {
    control.segment.t0 = block.t0;
    control.segment.t1 = block.t1;
    control.segment.is_monotonic = block.is_monotonic(lanes);
    control.next_step = block.next_step;
    control.choice.count = block.stiffness_count as usize;

    let scheme = control.choice.scheme;
    let steps = allowed_steps(control) - block.steps_left as usize;
    control.budget.spend(steps, control.cost(system, scheme));
    system.stats.steps += steps;
    match scheme {
        Scheme::Explicit => system.stats.evaluations += steps * EXPLICIT_EVALUATIONS,
        Scheme::Implicit => {
            system.stats.evaluations += steps * IMPLICIT_EVALUATIONS;
            system.stats.stiff_steps += steps;
            if steps > 0 {
                control.test_stiffness(system);
            }
        }
    }
    steps
}
