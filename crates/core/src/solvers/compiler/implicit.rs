//! Writes the compiled Rodas5P stepper. It mirrors `steppers::rosenbrock`, with the zeros of the
//! Jacobian left out. It never swaps rows, and hands back any step in which the interpreter might.

use super::acceptance::Accepted;
use super::code::{Code, Value};
use super::parameters::JACOBIAN_REGISTERS;
use super::step_loop::{Dense, StepLoop, Vector};
use crate::language::Jacobian;
use crate::solvers::segment::MONOTONIC_RATIO;
use crate::solvers::steppers::rodas5p::{A, B, C, GAMMA, H, PIVOT_THRESHOLD, STAGES};
use wasm_encoder::Function;

/// A little below the interpreter's threshold, whose test rounds differently.
const SAFE_PIVOT_THRESHOLD: f64 = 0.999 * PIVOT_THRESHOLD;

/// A square matrix by rows. `None` is an entry that is always zero.
type Sparse = Vec<Vec<Option<Value>>>;

pub fn write(mut step: StepLoop, jacobian: &Jacobian) -> Function {
    let y0 = step.y0.clone();
    let f0 = step.f0.clone();
    let per_h = step.code.divide(1.0, step.h);
    let factors = factor(&mut step, jacobian, per_h);

    let mut k = vec![solve(&mut step, &factors, &f0)];
    for stage in 1..STAGES {
        let state = step.combine(Some(&y0), None, A[stage], &k);
        let earlier = step.combine(None, Some(per_h), C[stage], &k);
        let rates = step.rates(&state);
        let right_side = step.vector(|code, i| code.add(rates[i], earlier[i]));
        k.push(solve(&mut step, &factors, &right_side));
    }
    let y1 = step.combine(Some(&y0), None, &B, &k);
    let f1 = step.rates(&y1);
    let dense = H.map(|weights| step.weighted_sum(&weights, &k));

    let rise = step.difference(&y1, &y0);
    let defect = midpoint_defect(&mut step, &rise, &dense, per_h);
    let defect = solve(&mut step, &factors, &defect);
    let weights = step.error_weights(&y1);
    let defect_error = step.norm(&defect, &weights);
    let embedded_error = step.norm(&k[STAGES - 1], &weights);
    let error = step.code.larger(defect_error, embedded_error);
    step.require_finite(&[&defect, &y1, &f1]);
    step.require_at_most(error, 1.0);

    let margins = monotonic_margins(&mut step, &rise, &dense);
    let accepted = Accepted {
        y1: &y1,
        f1: &f1,
        error,
        turns: &margins,
    };
    step.close(&accepted, &|_| dense.clone())
}

/// Takes `amount` from an entry.
fn subtract_from(code: &mut Code, entry: &mut Option<Value>, amount: Value) {
    *entry = Some(code.subtract(entry.unwrap_or(Value::Number(0.0)), amount));
}

/// The LU factors of I/(hγ) - J, with one over each pivot on the diagonal.
fn factor(step: &mut StepLoop, jacobian: &Jacobian, per_h: Value) -> Sparse {
    let size = step.model.size();
    let y0 = step.y0.clone();
    let state = step.unpack(&y0);
    let weights = step.error_weights(&y0);
    let weights = step.unpack(&weights);
    let any_time = Value::Number(0.0);
    let partials = step
        .code
        .tape(&jacobian.tape, JACOBIAN_REGISTERS, any_time, &state);
    step.require_finite(&[&partials]);

    let diagonal = step.code.multiply(per_h, 1.0 / GAMMA);
    let mut matrix: Sparse = vec![vec![None; size]; size];
    for i in 0..size {
        matrix[i][i] = Some(diagonal);
    }
    for (&(row, column), partial) in jacobian.entries.iter().zip(partials) {
        if let Some(column) = column {
            subtract_from(&mut step.code, &mut matrix[row][column], partial);
        }
    }

    for k in 0..size {
        let pivot_row = matrix[k].clone();
        let pivot = pivot_row[k].unwrap_or(diagonal);
        let pivot_size = weighted_size(&mut step.code, pivot, weights[k]);
        let largest_below = step.code.multiply(pivot_size, SAFE_PIVOT_THRESHOLD);
        for i in k + 1..size {
            let Some(entry) = matrix[i][k] else { continue };
            let entry_size = weighted_size(&mut step.code, entry, weights[i]);
            step.require_at_most(entry_size, largest_below);

            let multiplier = step.code.divide(entry, pivot);
            matrix[i][k] = Some(multiplier);
            for j in k + 1..size {
                if let Some(above) = pivot_row[j] {
                    let change = step.code.multiply(multiplier, above);
                    subtract_from(&mut step.code, &mut matrix[i][j], change);
                }
            }
        }
        matrix[k][k] = Some(step.code.divide(1.0, pivot));
    }
    matrix
}

fn weighted_size(code: &mut Code, entry: Value, weight: Value) -> Value {
    let size = code.abs(entry);
    code.multiply(size, weight)
}

/// Solves with the factors, by forward and then back substitution.
fn solve(step: &mut StepLoop, factors: &Sparse, right_side: &[Value]) -> Vector {
    let size = factors.len();
    let mut x = step.unpack(right_side);
    let code = &mut step.code;
    let eliminate = |code: &mut Code, x: &mut [Value], i: usize, j: usize| {
        if let Some(entry) = factors[i][j] {
            let product = code.multiply(entry, x[j]);
            x[i] = code.subtract(x[i], product);
        }
    };

    for i in 0..size {
        for j in 0..i {
            eliminate(code, &mut x, i, j);
        }
    }
    for i in (0..size).rev() {
        for j in (i + 1..size).rev() {
            eliminate(code, &mut x, i, j);
        }
        if let Some(inverse_pivot) = factors[i][i] {
            x[i] = code.multiply(inverse_pivot, x[i]);
        }
    }
    code.pack(&x)
}

/// The rates at the midpoint of the dense output, less its slope there. At θ = ½, `Segment::slope`
/// comes to rise + (b + c)/4.
fn midpoint_defect(step: &mut StepLoop, rise: &[Value], dense: &Dense, per_h: Value) -> Vector {
    let half = Value::Number(0.5);
    let midpoint = step.interpolate(half, half, rise, dense);
    let rates = step.rates(&midpoint);
    let [_, b, c] = dense;
    step.vector(|code, i| {
        let curve = code.add(b[i], c[i]);
        let slope_by_theta = code.multiply_add(curve, 0.25, rise[i]);
        let slope = code.multiply(slope_by_theta, per_h);
        code.subtract(rates[i], slope)
    })
}

/// Values that are negative where `Segment::cannot_turn` is false.
fn monotonic_margins(step: &mut StepLoop, rise: &[Value], [a, b, c]: &Dense) -> Vector {
    step.vector(|code, i| {
        let change = code.abs(rise[i]);
        let a = code.abs(a[i]);
        let b = code.abs(b[i]);
        let c = code.abs(c[i]);
        let dense_size = code.add(a, b);
        let dense_size = code.add(dense_size, c);
        let needed = code.multiply(dense_size, MONOTONIC_RATIO);
        code.subtract(change, needed)
    })
}
