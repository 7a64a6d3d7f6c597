//! Eigenvalues. nalgebra's QR iteration has no cap, no balancing and no exceptional shifts, and it stalls on ordinary
//! host–vector matrices. This is the one place that calls it.

use super::{Digraph, Matrix, largest};
use crate::base::diagnostic::{Code, Result};

/// An eigenvalue, with the norm of the block that it came from. Its rounding error is relative to that norm.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub re: f64,
    pub im: f64,
    pub scale: f64,
}

/// Every eigenvalue. Each irreducible block is solved alone, so a slow block keeps its digits beside a fast one.
pub fn eigenvalues(matrix: &Matrix) -> Result<Vec<Root>> {
    let mut roots = Vec::new();
    for (_, block) in blocks(matrix)? {
        roots.extend(irreducible(block)?);
    }
    Ok(roots)
}

/// The largest modulus of an eigenvalue.
pub fn spectral_radius(matrix: &Matrix) -> Result<f64> {
    let mut radius: f64 = 0.0;
    for (_, block) in blocks(matrix)? {
        radius = match perron_root(&block) {
            Some(root) => radius.max(root),
            None => irreducible(block)?
                .iter()
                .fold(radius, |most, root| most.max(root.re.hypot(root.im))),
        };
    }
    Ok(radius)
}

/// The rows of each irreducible block, and the largest real part of its eigenvalues. That is given as zero where it
/// is less than the share `negligible` of the block's norm.
pub fn abscissas(matrix: &Matrix, negligible: f64) -> Result<Vec<(Vec<usize>, f64)>> {
    let mut found = Vec::new();
    for (rows, block) in blocks(matrix)? {
        let real_part = |root: &Root| {
            if root.re.abs() <= negligible * root.scale {
                0.0
            } else {
                root.re
            }
        };
        // With nothing negative off its diagonal, a block has the shifted Perron root for its leading eigenvalue.
        let shift = -block.diagonal().iter().copied().fold(0.0, f64::min);
        let shifted = Matrix::from_fn(rows.len(), rows.len(), |i, j| {
            block[(i, j)] + if i == j { shift } else { 0.0 }
        });
        let roots = match perron_root(&shifted) {
            Some(root) => vec![Root {
                re: root - shift,
                im: 0.0,
                scale: root,
            }],
            None => irreducible(block)?,
        };
        found.push((
            rows,
            roots
                .iter()
                .map(real_part)
                .fold(f64::NEG_INFINITY, f64::max),
        ));
    }
    Ok(found)
}

/// The irreducible blocks, each with its rows.
fn blocks(matrix: &Matrix) -> Result<Vec<(Vec<usize>, Matrix)>> {
    if !largest(matrix.as_slice()).is_finite() {
        return Err(Code::NoEigenvalues.report());
    }
    let n = matrix.nrows();
    let mut graph = Digraph::new(n);
    for i in 0..n {
        (0..n)
            .filter(|&j| matrix[(i, j)] != 0.0)
            .for_each(|j| graph.join(i, j));
    }
    let block =
        |at: &Vec<usize>| Matrix::from_fn(at.len(), at.len(), |i, j| matrix[(at[i], at[j])]);
    Ok(graph
        .components()
        .into_iter()
        .map(|rows| (rows.clone(), block(&rows)))
        .collect())
}

/// Power iteration on a large non-negative block, until the Collatz–Wielandt bounds on its radius meet.
fn perron_root(block: &Matrix) -> Option<f64> {
    let n = block.nrows();
    if n < 8 || block.iter().any(|&entry| entry < 0.0) {
        return None;
    }
    let mut x = vec![1.0; n];
    for _ in 0..200 {
        let image: Vec<f64> = (0..n)
            .map(|i| (0..n).map(|j| block[(i, j)] * x[j]).sum())
            .collect();
        let ratios = image.iter().zip(&x).map(|(image, x)| image / x);
        let (low, high) = ratios.fold((f64::INFINITY, 0.0_f64), |(low, high), r| {
            (low.min(r), high.max(r))
        });
        if high - low <= 1e-14 * low {
            return Some(high);
        }
        // The shift damps the swing between hosts and vectors.
        let shift = 0.25 * (low * high).sqrt();
        x.iter_mut()
            .zip(&image)
            .for_each(|(x, image)| *x = image + shift * *x);
        let norm = largest(&x);
        x.iter_mut().for_each(|x| *x /= norm);
    }
    None
}

fn irreducible(mut block: Matrix) -> Result<Vec<Root>> {
    let n = block.nrows();
    balance(&mut block);
    let scale = largest(block.as_slice());
    if n == 1 {
        return Ok(vec![Root {
            re: block[0],
            im: 0.0,
            scale,
        }]);
    }
    block /= scale;
    for attempt in 0..4 {
        let triangular = match n {
            2 => Some(block.clone()),
            _ => block
                .clone()
                .try_schur(f64::EPSILON * 8_f64.powi(attempt), 60 * n)
                .map(|schur| schur.unpack().1),
        };
        let roots = triangular.map(|triangular| diagonal_roots(&triangular, scale));
        if let Some(roots) =
            roots.filter(|roots| roots.iter().all(|root| (root.re + root.im).is_finite()))
        {
            return Ok(roots);
        }
        reflect(&mut block, attempt);
    }
    Err(Code::NoEigenvalues.report())
}

/// Evens out the norms of each row and its column by exact powers of two (Parlett and Reinsch 1969).
fn balance(block: &mut Matrix) {
    let n = block.nrows();
    for _ in 0..50 {
        let mut changed = false;
        for i in 0..n {
            let others = || (0..n).filter(|&j| j != i);
            let row: f64 = others().map(|j| block[(i, j)].abs()).sum();
            let column: f64 = others().map(|j| block[(j, i)].abs()).sum();
            let factor = (0.5 * (row.log2() - column.log2())).round().exp2();
            if column * factor + row / factor < 0.95 * (row + column) {
                for j in others() {
                    block[(i, j)] /= factor;
                    block[(j, i)] *= factor;
                }
                changed = true;
            }
        }
        if !changed {
            break;
        }
    }
}

/// A fixed Householder similarity, which keeps the eigenvalues and breaks the symmetry that stalls the iteration.
fn reflect(block: &mut Matrix, attempt: i32) {
    let n = block.nrows();
    let v: Vec<f64> = (0..n)
        .map(|i| ((i + 1) as f64 * (0.618_034 + 0.31 * f64::from(attempt))).fract() + 0.1)
        .collect();
    let weight = 2.0 / v.iter().map(|x| x * x).sum::<f64>();
    for _ in 0..2 {
        for j in 0..n {
            let along = weight * (0..n).map(|i| v[i] * block[(i, j)]).sum::<f64>();
            (0..n).for_each(|i| block[(i, j)] -= along * v[i]);
        }
        block.transpose_mut();
    }
}

/// The eigenvalues of the 1 × 1 and 2 × 2 blocks on the diagonal of a real Schur form.
fn diagonal_roots(t: &Matrix, scale: f64) -> Vec<Root> {
    let mut roots = Vec::new();
    let root = |re: f64, im: f64| Root {
        re: re * scale,
        im: im * scale,
        scale,
    };
    while roots.len() < t.nrows() {
        let k = roots.len();
        if k + 1 == t.nrows() || t[(k + 1, k)] == 0.0 {
            roots.push(root(t[(k, k)], 0.0));
            continue;
        }
        let (a, d, cross) = (t[(k, k)], t[(k + 1, k + 1)], t[(k, k + 1)] * t[(k + 1, k)]);
        let (mean, discriminant) = (0.5 * (a + d), (0.5 * (a - d)).powi(2) + cross);
        if discriminant < 0.0 {
            roots.extend([1.0, -1.0].map(|sign| root(mean, sign * (-discriminant).sqrt())));
        } else {
            let far = mean + discriminant.sqrt().copysign(mean);
            let near = if far.abs() > 1e-4 {
                (a * d - cross) / far
            } else {
                2.0 * mean - far
            };
            roots.extend([root(far, 0.0), root(near, 0.0)]);
        }
    }
    roots
}

#[cfg(test)]
mod tests {
    use super::*;

    fn real_parts(n: usize, entries: &[f64]) -> Vec<f64> {
        let roots = eigenvalues(&Matrix::from_row_slice(n, n, entries)).unwrap();
        let mut parts: Vec<f64> = roots.iter().map(|root| root.re).collect();
        parts.sort_by(f64::total_cmp);
        parts
    }

    #[test]
    fn matrices_that_stall_a_plain_qr_iteration() {
        for (a, b) in [(1.0_f64, 1.0), (2.0, 1.17)] {
            let root = (2.0 * a * b).sqrt();
            let got = real_parts(3, &[0.0, a, 0.0, b, 0.0, b, 0.0, a, 0.0]);
            assert!(
                got.iter()
                    .zip([-root, 0.0, root])
                    .all(|(got, want)| (got - want).abs() < 1e-13),
                "{got:?}"
            );
        }
    }

    #[test]
    fn a_cycle_has_the_roots_of_unity() {
        for n in 3..30 {
            let cycle = Matrix::from_fn(n, n, |i, j| f64::from((i + 1) % n == j));
            let roots = eigenvalues(&cycle).unwrap();
            assert!(
                roots
                    .iter()
                    .all(|root| (root.re.hypot(root.im) - 1.0).abs() < 1e-12),
                "{n}"
            );
            assert!((spectral_radius(&(cycle * 3.0)).unwrap() - 3.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_matrix_that_is_not_finite_is_refused() {
        assert!(eigenvalues(&Matrix::from_element(3, 3, f64::NAN)).is_err());
    }
}
