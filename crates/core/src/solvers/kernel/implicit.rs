//! The Rodas5P step of a kernel. It mirrors `solve/rosenbrock.rs`, with the zeros of the Jacobian left out. It never
//! swaps rows, and hands back any step in which the interpreter might.

use super::emit::Value;
use super::frame::{Frame, JACOBIAN, Vector};
use crate::base::expr::Op::{Add, Div, Max, Mul, Sub};
use crate::language::Jacobian;
use crate::solvers::MONOTONIC;
use crate::solvers::rosenbrock::{A, B, C, GAMMA, H, LOYALTY};
use wasm_encoder::Function;

/// The LU factors, with one over each pivot on the diagonal. `None` is a zero.
type Factors = Vec<Vec<Option<Value>>>;

fn factor(frame: &mut Frame, jacobian: &Jacobian, per_h: Value) -> Factors {
    let (n, y) = (frame.model.size(), frame.y.clone());
    let (state, weights) = (frame.singles(&y), frame.weights(&y));
    let (weights, partials) = (
        frame.singles(&weights),
        frame
            .code
            .tape(&jacobian.tape, JACOBIAN, 0.0.into(), &state),
    );
    frame.test(0.0.into(), &[&partials]);
    let diagonal = frame.code.apply(Mul, per_h, 1.0 / GAMMA);
    let mut w: Factors = (0..n)
        .map(|i| (0..n).map(|j| (i == j).then_some(diagonal)).collect())
        .collect();
    for (&(row, column), value) in jacobian.entries.iter().zip(partials) {
        column.into_iter().for_each(|j| {
            w[row][j] = Some(
                frame
                    .code
                    .apply(Sub, w[row][j].unwrap_or(0.0.into()), value),
            )
        });
    }
    for k in 0..n {
        let (pivot, upper) = (w[k][k].unwrap_or(diagonal), w[k].clone());
        let size = frame.code.abs(pivot);
        let most = frame
            .code
            .chain(size, &[(Mul, weights[k]), (Mul, (0.999 * LOYALTY).into())]);
        for i in k + 1..n {
            let Some(entry) = w[i][k] else { continue };
            let size = frame.code.abs(entry);
            let weight = frame.code.apply(Mul, size, weights[i]);
            frame.require(weight, most);
            let multiplier = frame.code.apply(Div, entry, pivot);
            w[i][k] = Some(multiplier);
            for (j, above) in (k + 1..n).filter_map(|j| Some((j, upper[j]?))) {
                let change = frame.code.apply(Mul, multiplier, above);
                w[i][j] = Some(frame.code.apply(Sub, w[i][j].unwrap_or(0.0.into()), change));
            }
        }
        w[k][k] = Some(frame.code.apply(Div, 1.0, pivot));
    }
    w
}

fn solve(frame: &mut Frame, w: &Factors, b: &[Value]) -> Vector {
    let (n, mut x) = (w.len(), frame.singles(b));
    let lower = (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
    for (i, j) in lower.chain((0..n).rev().flat_map(|i| (i..n).rev().map(move |j| (i, j)))) {
        if let Some(entry) = w[i][j] {
            let product = frame.code.apply(Mul, entry, x[j]);
            x[i] = if i == j {
                product
            } else {
                frame.code.apply(Sub, x[i], product)
            };
        }
    }
    frame.code.pack(&x)
}

pub fn write(mut frame: Frame, jacobian: &Jacobian) -> Function {
    let (y, f, per_h) = (
        frame.y.clone(),
        frame.f.clone(),
        frame.code.apply(Div, 1.0, frame.h),
    );
    let w = factor(&mut frame, jacobian, per_h);
    let mut k = vec![solve(&mut frame, &w, &f)];
    for s in 1..8 {
        let (stage, known) = (
            frame.combine(Some(&y), None, A[s], &k),
            frame.combine(None, Some(per_h), C[s], &k),
        );
        let rates = frame.rates(&stage);
        let right = frame.each(|code, i| code.apply(Add, rates[i], known[i]));
        k.push(solve(&mut frame, &w, &right));
    }
    let y1 = frame.combine(Some(&y), None, &B, &k);
    let (f1, bend) = (
        frame.rates(&y1),
        H.map(|weights| frame.combine(None, None, &weights, &k)),
    );

    // The interpolant and its slope at the midpoint, as `Segment` has them.
    let rise = frame.each(|code, i| code.apply(Sub, y1[i], y[i]));
    let middle = frame.interpolate([0.5.into(); 2], &rise, &bend);
    let (rates, [a, b, c]) = (frame.rates(&middle), &bend);
    let defect = frame.each(|code, i| {
        let slope = code.chain(
            b[i],
            &[
                (Add, c[i]),
                (Mul, 0.25.into()),
                (Add, rise[i]),
                (Mul, per_h),
            ],
        );
        code.apply(Sub, rates[i], slope)
    });
    let (defect, weights) = (solve(&mut frame, &w, &defect), frame.weights(&y1));
    let [first, second] = [&defect, &k[7]].map(|estimate| frame.norm(estimate, &weights));
    let error = frame.code.extreme(Max, first, second);
    frame.test(error, &[&defect, &y1, &f1]);

    let margins = frame.each(|code, i| {
        let [size, a, b, c] = [rise[i], a[i], b[i], c[i]].map(|part| code.abs(part));
        let needed = code.chain(a, &[(Add, b), (Add, c), (Mul, MONOTONIC.into())]);
        code.apply(Sub, size, needed)
    });
    frame.close([&y1, &f1], error, &margins, |_| bend)
}
