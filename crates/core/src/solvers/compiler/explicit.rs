//! Writes the compiled Dormand–Prince stepper. It mirrors `steppers::explicit`, operation for
//! operation.

use super::acceptance::Accepted;
use super::code::Value;
use super::parameters::control;
use super::step_loop::{Dense, LEAVE, StepLoop, Vector};
use crate::solvers::steppers::stiffness::{EXPLICIT_TEST_PERIOD, STIFF_STEP};
use crate::solvers::steppers::tableau::DORMAND_PRINCE;
use crate::solvers::steppers::tableau::dormand_prince::{DENSE, ERROR, SIGN_STAGES};
use wasm_encoder::{BlockType, Function};

/// The last stage, which is the slope at the end of the step.
const LAST_STAGE: usize = ERROR.len() - 1;

/// The phases of the test period are multiples of a quarter, so one nearer than this is the same.
const SAME_PHASE: f64 = 0.01;

pub fn write(mut step: StepLoop) -> Function {
    let y0 = step.y0.clone();
    let h = step.h;

    let mut k = vec![step.f0.clone()];
    let mut stage_state = y0.clone();
    for (_, row) in DORMAND_PRINCE.stages {
        stage_state = step.combine(Some(&y0), Some(h), row, &k);
        k.push(step.rates(&stage_state));
    }
    let y1 = step.combine(Some(&y0), Some(h), DORMAND_PRINCE.weights, &k);
    k.push(step.rates(&y1));

    let weights = step.error_weights(&y1);
    let errors = step.weighted_sum(&ERROR, &k);
    let errors = step.scaled(h, &errors);
    let error = step.norm(&errors, &weights);
    // The second stage has no weight in the error, so its NaN would not show there.
    step.require_finite(&[&errors, &k[1], &y1]);
    step.require_at_most(error, 1.0);

    test_stiffness(&mut step, &k, [&y1, &stage_state], &weights);

    let mut turns = Vec::new();
    for stage in SIGN_STAGES {
        turns.extend(step.vector(|code, i| {
            code.push(k[0][i]).push(k[stage][i]).emit().v128_xor();
            code.pop_simd()
        }));
    }
    let accepted = Accepted {
        y1: &y1,
        f1: &k[LAST_STAGE],
        error,
        turns: &turns,
    };
    step.close(&accepted, &|step| dense_output(step, &k, &y1))
}

/// When a test is due, updates the stiffness count from the last two stages and the states at which
/// they were evaluated. A step that would switch the scheme is left to the interpreter.
fn test_stiffness(
    step: &mut StepLoop,
    k: &[Vector],
    [last_state, state_before]: [&[Value]; 2],
    weights: &[Value],
) {
    // The steps that are left run down with the count of attempts. A test is due after the step
    // that leaves a multiple of the period.
    let period = EXPLICIT_TEST_PERIOD as f64;
    let code = &mut step.code;
    let periods = code.multiply(step.steps_left, 1.0 / period);
    code.push_simd(periods).emit().f64x2_floor();
    let whole_periods = code.pop_for_each_run();
    let phase = code.subtract(periods, whole_periods);
    let offset = code.subtract(phase, 1.0 / period);
    let distance_to_test = code.abs(offset);
    code.push_less(distance_to_test, SAME_PHASE);
    code.emit().if_(BlockType::Empty);

    let slope_change = step.difference(&k[LAST_STAGE], &k[LAST_STAGE - 1]);
    let slope_change = step.norm(&slope_change, weights);
    let stiffness = step.code.multiply(step.h, slope_change);
    let distance = step.difference(last_state, state_before);
    let distance = step.norm(&distance, weights);
    let bound = step.code.multiply(STIFF_STEP, distance);

    let code = &mut step.code;
    let old_count = step.stiffness_count;
    let raised = code.add(old_count, period);
    let lowered = code.subtract(old_count, period);
    let lowered = code.larger(lowered, 0.0);
    let count = code.if_less(bound, stiffness, raised, lowered);
    // Of two runs, only one may be due.
    let count = code.if_less(distance_to_test, SAME_PHASE.into(), count, old_count);

    // The branch must also leave the `if` that it is in.
    code.push_at_most(control!(switch_threshold), count);
    code.emit().br_if(LEAVE + 1);
    code.assign(old_count, count);
    code.emit().end();
}

fn dense_output(step: &mut StepLoop, k: &[Vector], y1: &[Value]) -> Dense {
    let h = step.h;
    let quartic = step.weighted_sum(&DENSE, k);
    let rise = step.difference(y1, &step.y0.clone());
    let first_tangent = step.scaled(h, &k[0]);
    let last_tangent = step.scaled(h, &k[LAST_STAGE]);
    let quartic = step.scaled(h, &quartic);

    let a = step.difference(&first_tangent, &rise);
    let b = step.vector(|code, i| {
        let cubic = code.subtract(rise[i], last_tangent[i]);
        let cubic = code.subtract(cubic, a[i]);
        code.add(cubic, quartic[i])
    });
    let c = step.scaled(Value::Number(-1.0), &quartic);
    [a, b, c]
}
