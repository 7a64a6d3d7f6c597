//! Dense linear algebra: LU factors, elimination that finds the true rank, eigenvalues, the
//! characteristic roots of a system with delays, and the directed graph of a matrix.

mod delay;
mod digraph;
mod eigen;
mod elimination;
mod francis;
mod lu;

pub use delay::{DelaySystem, DelayTerm, UnstableRoots};
pub use digraph::Digraph;
pub use eigen::{Root, abscissas, eigenvalues, spectral_radius};
pub use elimination::{determinant, reduce, subtract};
pub use lu::Lu;

pub type Matrix = nalgebra::DMatrix<f64>;

/// The matrix as a list of rows.
pub fn rows(matrix: &Matrix) -> Vec<Vec<f64>> {
    // Adding zero turns -0 into 0.
    (0..matrix.nrows())
        .map(|i| (0..matrix.ncols()).map(|j| matrix[(i, j)] + 0.0).collect())
        .collect()
}

/// A size to measure other values by: the largest magnitude, or 1 if that is not positive.
pub fn scale_of(values: &[f64]) -> f64 {
    let size = largest(values);
    if size > 0.0 { size } else { 1.0 }
}

/// The largest magnitude, or NaN if there is one.
pub fn largest(values: &[f64]) -> f64 {
    let mut largest = 0.0;
    for value in values {
        if value.abs() > largest || value.is_nan() {
            largest = value.abs();
        }
    }
    largest
}
