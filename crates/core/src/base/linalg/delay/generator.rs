//! The pseudospectral method of Breda, Maset and Vermiglio (2005). It takes a system with delays
//! and a degree, and gives a matrix whose eigenvalues are close to the system's smaller roots.
//!
//! The matrix is the generator of the solutions, with the past of each delayed variable taken as a
//! polynomial through the Chebyshev points of its longest lag.

use super::system::DelaySystem;
use crate::base::linalg::Matrix;
use std::f64::consts::PI;

/// The points from 0 down to -1, and their barycentric weights (Berrut and Trefethen 2004).
struct Chebyshev {
    points: Vec<f64>,
    weights: Vec<f64>,
}

impl Chebyshev {
    fn new(degree: usize) -> Self {
        let mut points = Vec::new();
        let mut weights = Vec::new();
        for k in 0..=degree {
            points.push(0.5 * ((PI * k as f64 / degree as f64).cos() - 1.0));
            let size = if k == 0 || k == degree { 0.5 } else { 1.0 };
            weights.push(if k % 2 == 0 { size } else { -size });
        }
        Self { points, weights }
    }

    /// What the value at each point adds to the polynomial's value at `x`.
    fn values_at(&self, x: f64) -> Vec<f64> {
        if self.points.contains(&x) {
            return self.points.iter().map(|&at| f64::from(at == x)).collect();
        }
        let pairs = self.points.iter().zip(&self.weights);
        let terms: Vec<f64> = pairs.map(|(at, weight)| weight / (x - at)).collect();
        let total: f64 = terms.iter().sum();
        terms.iter().map(|term| term / total).collect()
    }

    /// What it adds to the slope at the point `k`.
    fn slopes_at(&self, k: usize) -> Vec<f64> {
        let mut slopes = vec![0.0; self.points.len()];
        for j in (0..slopes.len()).filter(|&j| j != k) {
            slopes[j] = self.weights[j] / self.weights[k] / (self.points[k] - self.points[j]);
            slopes[k] -= slopes[j];
        }
        slopes
    }
}

/// Its rows are the present values, and then `degree` past values of each delayed variable.
pub fn generator(system: &DelaySystem, degree: usize) -> Matrix {
    let n = system.size();
    let columns = system.delayed_columns();
    let chebyshev = Chebyshev::new(degree);
    let size = n + columns.len() * degree;

    let mut matrix = Matrix::zeros(size, size);
    matrix.view_mut((0, 0), (n, n)).copy_from(&system.present);
    for (position, &(variable, span)) in columns.iter().enumerate() {
        let before_first = n + position * degree - 1;
        let place = |k: usize| if k == 0 { variable } else { before_first + k };

        for term in system.terms.iter().filter(|term| term.lag <= span) {
            for (k, share) in chebyshev.values_at(-term.lag / span).iter().enumerate() {
                for i in 0..n {
                    matrix[(i, place(k))] += share * term.matrix[(i, variable)];
                }
            }
        }
        for row in 1..=degree {
            for (k, slope) in chebyshev.slopes_at(row).iter().enumerate() {
                matrix[(place(row), place(k))] = slope / span;
            }
        }
    }
    matrix
}
