//! Takes entries that carry their rounding errors, and gives their values alone.

use crate::base::expr::Approx;
use crate::base::linalg::Matrix;

/// The values as a result shows them. Adding zero turns -0 into 0.
pub fn values(entries: &[Approx]) -> Vec<f64> {
    entries.iter().map(|entry| entry.value + 0.0).collect()
}

/// The rows and columns of some compartments.
pub fn submatrix(entries: &[Vec<Approx>], compartments: &[usize]) -> Matrix {
    let size = compartments.len();
    Matrix::from_fn(size, size, |i, j| {
        entries[compartments[i]][compartments[j]].value
    })
}
