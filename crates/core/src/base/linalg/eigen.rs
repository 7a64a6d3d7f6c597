//! The eigenvalues of a real matrix, its spectral radius, and the spectral abscissas of its blocks.
//!
//! The matrix is split into irreducible blocks, and each is balanced and brought to real Schur form
//! (Golub and Van Loan, Matrix Computations, §7.5). nalgebra's QR iteration has no cap, no
//! balancing and no exceptional shifts, and it stalls on matrices as plain as those of a bipartite
//! graph. This is the one place that calls it. A large block goes to `francis` first.

use super::{Digraph, Matrix, francis, largest};
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Result};

/// Below this size the QR iteration is as fast as the power iteration.
const SMALLEST_FOR_POWER_ITERATION: usize = 8;
/// After this many the gap to the second eigenvalue is too small, and QR takes over.
const POWER_ITERATIONS: usize = 200;
/// How closely the bounds on the Perron root must meet: a few dozen roundings.
const PERRON_TOLERANCE: f64 = 1e-14;
/// The shift as a share of the radius. It damps the swing between the halves of a bipartite graph.
const POWER_SHIFT: f64 = 0.25;

/// From this size on, it is worth leaving out the Schur vectors.
const LARGE_BLOCK: usize = 25;
/// How often the QR iteration is started, each time on a different similar matrix.
const QR_ATTEMPTS: i32 = 4;
/// The factor by which each attempt loosens the tolerance of the one before.
const QR_LOOSENING: f64 = 8.0;
/// Twice the 30 that EISPACK allows for each eigenvalue.
const QR_ITERATIONS_PER_ROW: usize = 60;

/// Balancing converges in a few sweeps; this only makes sure that it ends.
const BALANCING_SWEEPS: usize = 50;
/// A row is scaled only if that cuts its norms to less than this share, as in LAPACK.
const BALANCING_GAIN: f64 = 0.95;

/// In a block of norm 1, the smallest root by which the determinant is divided to give the other.
const SMALLEST_DIVIDING_ROOT: f64 = 1e-4;

/// An eigenvalue: a root of the characteristic polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub re: f64,
    pub im: f64,
    /// The norm of the block that it came from. Its rounding error is relative to that.
    pub scale: f64,
}

/// An irreducible block on the diagonal of a matrix.
struct Block {
    rows: Vec<usize>,
    matrix: Matrix,
}

/// Every eigenvalue. Each block is solved alone, so a slow one keeps its digits beside a fast one.
pub fn eigenvalues(matrix: &Matrix) -> Result<Vec<Root>> {
    let mut roots = Vec::new();
    for block in blocks(matrix)? {
        roots.extend(eigenvalues_by_qr(block.matrix)?);
    }
    Ok(roots)
}

/// The largest modulus of an eigenvalue.
pub fn spectral_radius(matrix: &Matrix) -> Result<f64> {
    let mut radius: f64 = 0.0;
    for block in blocks(matrix)? {
        if let Some(root) = perron_root(&block.matrix) {
            radius = radius.max(root);
            continue;
        }
        for root in eigenvalues_by_qr(block.matrix)? {
            radius = radius.max(root.re.hypot(root.im));
        }
    }
    Ok(radius)
}

/// The rows of each irreducible block, and the largest real part of its eigenvalues. That is given
/// as zero where it is less than the share `negligible` of the block's norm.
pub fn abscissas(matrix: &Matrix, negligible: f64) -> Result<Vec<(Vec<usize>, f64)>> {
    let mut found = Vec::new();
    for block in blocks(matrix)? {
        let roots = match leading_metzler_root(&block.matrix) {
            Some(root) => vec![root],
            None => eigenvalues_by_qr(block.matrix)?,
        };
        let mut abscissa = f64::NEG_INFINITY;
        for root in roots {
            let is_negligible = root.re.abs() <= negligible * root.scale;
            abscissa = abscissa.max(if is_negligible { 0.0 } else { root.re });
        }
        found.push((block.rows, abscissa));
    }
    Ok(found)
}

fn blocks(matrix: &Matrix) -> Result<Vec<Block>> {
    if !largest(matrix.as_slice()).is_finite() {
        return Err(Code::NoEigenvalues.report());
    }
    let n = matrix.nrows();
    let mut graph = Digraph::new(n);
    for i in 0..n {
        for j in 0..n {
            if matrix[(i, j)] != 0.0 {
                graph.join(i, j);
            }
        }
    }

    let mut blocks = Vec::new();
    for rows in graph.components() {
        let matrix = Matrix::from_fn(rows.len(), rows.len(), |i, j| matrix[(rows[i], rows[j])]);
        blocks.push(Block { rows, matrix });
    }
    Ok(blocks)
}

/// The leading eigenvalue of a block with nothing negative off its diagonal. A shift makes such a
/// block non-negative, and that eigenvalue its Perron root.
fn leading_metzler_root(block: &Matrix) -> Option<Root> {
    let n = block.nrows();
    let shift = -(0..n).map(|i| block[(i, i)]).fold(0.0, f64::min);
    let shifted = Matrix::from_fn(n, n, |i, j| {
        block[(i, j)] + if i == j { shift } else { 0.0 }
    });
    let root = perron_root(&shifted)?;
    Some(Root {
        re: root - shift,
        im: 0.0,
        scale: root,
    })
}

/// The spectral radius of a large non-negative block, by power iteration until the
/// Collatz–Wielandt bounds on it meet.
fn perron_root(block: &Matrix) -> Option<f64> {
    let n = block.nrows();
    if n < SMALLEST_FOR_POWER_ITERATION || block.iter().any(|&entry| entry < 0.0) {
        return None;
    }
    let mut x = vec![1.0; n];
    for _ in 0..POWER_ITERATIONS {
        let image: Vec<f64> = (0..n)
            .map(|i| (0..n).map(|j| block[(i, j)] * x[j]).sum())
            .collect();
        let mut low = f64::INFINITY;
        let mut high: f64 = 0.0;
        for (image, x) in image.iter().zip(&x) {
            let ratio = image / x;
            low = low.min(ratio);
            high = high.max(ratio);
        }
        if high - low <= PERRON_TOLERANCE * low {
            return Some(high);
        }

        let shift = POWER_SHIFT * (low * high).sqrt();
        for (x, image) in x.iter_mut().zip(&image) {
            *x = image + shift * *x;
        }
        let norm = largest(&x);
        for x in &mut x {
            *x /= norm;
        }
    }
    None
}

fn eigenvalues_by_qr(mut block: Matrix) -> Result<Vec<Root>> {
    balance(&mut block);
    let scale = largest(block.as_slice());
    if block.nrows() == 1 {
        return Ok(vec![Root {
            re: block[0],
            im: 0.0,
            scale,
        }]);
    }

    block /= scale;
    for attempt in 0..QR_ATTEMPTS {
        if let Some(schur) = schur_form(&block, attempt) {
            let roots = diagonal_roots(&schur, scale);
            if roots.iter().all(|root| (root.re + root.im).is_finite()) {
                return Ok(roots);
            }
        }
        reflect(&mut block, attempt);
    }
    Err(Code::NoEigenvalues.report())
}

/// A matrix with the same eigenvalues in blocks of one or two rows on its diagonal, and zeros below
/// them.
fn schur_form(block: &Matrix, attempt: i32) -> Option<Matrix> {
    let n = block.nrows();
    let block = block.clone();
    if n == 2 {
        return Some(block);
    }
    if IS_FULL && n >= LARGE_BLOCK && attempt == 0 {
        return francis::diagonal_blocks(&block, QR_ITERATIONS_PER_ROW * n);
    }
    let tolerance = f64::EPSILON * QR_LOOSENING.powi(attempt);
    let (_, triangular) = block
        .try_schur(tolerance, QR_ITERATIONS_PER_ROW * n)?
        .unpack();
    Some(triangular)
}

/// Evens out the norms of each row and its column by powers of two (Parlett and Reinsch 1969).
fn balance(block: &mut Matrix) {
    let n = block.nrows();
    for _ in 0..BALANCING_SWEEPS {
        let mut has_changed = false;
        for i in 0..n {
            let others = || (0..n).filter(|&j| j != i);
            let row: f64 = others().map(|j| block[(i, j)].abs()).sum();
            let column: f64 = others().map(|j| block[(j, i)].abs()).sum();
            let factor = (0.5 * (row.log2() - column.log2())).round().exp2();
            if column * factor + row / factor < BALANCING_GAIN * (row + column) {
                for j in others() {
                    block[(i, j)] /= factor;
                    block[(j, i)] *= factor;
                }
                has_changed = true;
            }
        }
        if !has_changed {
            break;
        }
    }
}

/// A Householder similarity, which keeps the eigenvalues and breaks the symmetry that stalls the
/// iteration.
fn reflect(block: &mut Matrix, attempt: i32) {
    // Any vector will do that has no zero and no pattern, and differs between attempts.
    let stride = 0.618_034 + 0.31 * f64::from(attempt);
    let n = block.nrows();
    let v: Vec<f64> = (0..n)
        .map(|i| ((i + 1) as f64 * stride).fract() + 0.1)
        .collect();
    let weight = 2.0 / v.iter().map(|x| x * x).sum::<f64>();

    // The columns are reflected, and then the rows.
    for _ in 0..2 {
        for j in 0..n {
            let along = weight * (0..n).map(|i| v[i] * block[(i, j)]).sum::<f64>();
            for i in 0..n {
                block[(i, j)] -= along * v[i];
            }
        }
        block.transpose_mut();
    }
}

/// The eigenvalues of the 1 × 1 and 2 × 2 blocks on the diagonal of a real Schur form.
fn diagonal_roots(schur: &Matrix, scale: f64) -> Vec<Root> {
    let root = |re: f64, im: f64| Root {
        re: re * scale,
        im: im * scale,
        scale,
    };
    let mut roots = Vec::new();
    while roots.len() < schur.nrows() {
        let k = roots.len();
        let a = schur[(k, k)];
        if k + 1 == schur.nrows() || schur[(k + 1, k)] == 0.0 {
            roots.push(root(a, 0.0));
            continue;
        }

        let d = schur[(k + 1, k + 1)];
        let bc = schur[(k, k + 1)] * schur[(k + 1, k)];
        let mean = 0.5 * (a + d);
        let discriminant = (0.5 * (a - d)).powi(2) + bc;
        if discriminant < 0.0 {
            let im = (-discriminant).sqrt();
            roots.extend([root(mean, im), root(mean, -im)]);
        } else {
            // The smaller root would lose its digits to cancellation in the usual formula.
            let larger = mean + discriminant.sqrt().copysign(mean);
            let smaller = if larger.abs() > SMALLEST_DIVIDING_ROOT {
                (a * d - bc) / larger
            } else {
                2.0 * mean - larger
            };
            roots.extend([root(larger, 0.0), root(smaller, 0.0)]);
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
            assert_eq!(got.len(), 3);
            for (got, want) in got.into_iter().zip([-root, 0.0, root]) {
                assert!((got - want).abs() < 1e-13, "{got} is not {want}");
            }
        }
    }

    #[test]
    fn a_cycle_has_the_roots_of_unity() {
        for n in 3..30 {
            let cycle = Matrix::from_fn(n, n, |i, j| f64::from((i + 1) % n == j));
            for root in eigenvalues(&cycle).unwrap() {
                assert!((root.re.hypot(root.im) - 1.0).abs() < 1e-12, "{n}");
            }
            assert!((spectral_radius(&(cycle * 3.0)).unwrap() - 3.0).abs() < 1e-12);
        }
    }

    #[test]
    fn a_large_dense_matrix_keeps_the_eigenvalues_that_it_was_made_from() {
        // Each block of two rows has the eigenvalues k ± i, and the reflections fill the matrix.
        let n = 120;
        let mut matrix = Matrix::from_fn(n, n, |i, j| {
            if i == j {
                (i / 2) as f64
            } else if i / 2 == j / 2 {
                i as f64 - j as f64
            } else {
                0.1 * f64::from(i < j)
            }
        });
        reflect(&mut matrix, 0);
        reflect(&mut matrix, 1);
        assert!(francis::diagonal_blocks(&matrix, 10 * n).is_some());

        let mut roots = eigenvalues(&matrix).unwrap();
        roots.sort_by(|a, b| a.re.total_cmp(&b.re));
        assert_eq!(roots.len(), n);
        for (place, root) in roots.iter().enumerate() {
            assert!((root.re - (place / 2) as f64).hypot(root.im.abs() - 1.0) < 1e-10);
        }
    }

    #[test]
    fn a_matrix_that_is_not_finite_is_refused() {
        assert!(eigenvalues(&Matrix::from_element(3, 3, f64::NAN)).is_err());
    }
}
