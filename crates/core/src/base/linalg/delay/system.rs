//! A linear system with constant delays. It takes the matrices, and gives their irreducible blocks
//! and the characteristic matrix Δ(λ) = λI − A₀ − Σ Aₖ e^(−λτₖ).

use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::linalg::{Digraph, Lu, Matrix, largest, spectral_radius};
use nalgebra::Complex;

/// Below this |λτ|, four terms of the series give e^(−λτ) − 1 to the last digit.
const NEAR_ZERO: f64 = 1e-4;

pub type Point = Complex<f64>;

/// A matrix Aₖ, with its lag τₖ.
#[derive(Clone)]
pub struct DelayTerm {
    pub lag: f64,
    pub matrix: Matrix,
}

#[derive(Clone)]
pub struct DelaySystem {
    /// A₀.
    pub present: Matrix,
    pub terms: Vec<DelayTerm>,
}

/// The determinant of Δ at one point.
#[derive(Clone, Copy)]
pub(super) struct Determinant {
    /// Its logarithm, whose imaginary part is known only up to whole turns.
    pub logarithm: Point,
    /// The derivative of that, which is the trace of Δ⁻¹ Δ′.
    pub slope: Point,
}

impl DelaySystem {
    pub(super) fn size(&self) -> usize {
        self.present.nrows()
    }

    pub(super) fn longest_lag(&self) -> f64 {
        self.terms.iter().map(|term| term.lag).fold(0.0, f64::max)
    }

    /// The error for a system whose roots are too many to find.
    pub(super) fn beyond_limit(&self) -> Diagnostic {
        let error = Code::TooManyRoots.report();
        error.number("lag", self.longest_lag())
    }

    /// The rows of each irreducible block, with its own system. Its lags are positive, and none of
    /// their matrices is zero.
    pub(super) fn blocks(&self) -> Result<Vec<(Vec<usize>, Self)>> {
        let sizes = self.magnitudes(&|_| 1.0);
        if !largest(sizes.as_slice()).is_finite() {
            return Err(Code::NoEigenvalues.report());
        }
        let mut graph = Digraph::new(self.size());
        for i in 0..self.size() {
            for j in 0..self.size() {
                if sizes[(i, j)] != 0.0 {
                    graph.join(i, j);
                }
            }
        }

        let mut blocks = Vec::new();
        for rows in graph.components() {
            let part = |matrix: &Matrix| matrix.select_rows(&rows).select_columns(&rows);
            let mut present = part(&self.present);
            let mut terms = Vec::new();
            for term in &self.terms {
                let matrix = part(&term.matrix);
                let lag = term.lag;
                if lag == 0.0 {
                    present = cancelling_sum(&present, &matrix);
                } else if largest(matrix.as_slice()) > 0.0 {
                    terms.push(DelayTerm { lag, matrix });
                }
            }
            blocks.push((rows, Self { present, terms }));
        }
        Ok(blocks)
    }

    /// The system with every matrix transposed, which has the same roots.
    pub(super) fn transposed(mut self) -> Self {
        self.present.transpose_mut();
        for term in &mut self.terms {
            term.matrix.transpose_mut();
        }
        self
    }

    /// Each variable that is read at an earlier time, with its longest lag.
    pub(super) fn delayed_columns(&self) -> Vec<(usize, f64)> {
        let mut columns = Vec::new();
        for j in 0..self.size() {
            let reads = |term: &&DelayTerm| term.matrix.column(j).iter().any(|&entry| entry != 0.0);
            let lags = self.terms.iter().filter(reads).map(|term| term.lag);
            columns.extend(lags.reduce(f64::max).map(|lag| (j, lag)));
        }
        columns
    }

    /// A₀ + Σ Aₖ times the `weight` of its lag.
    pub(super) fn weighted(&self, weight: &dyn Fn(f64) -> f64) -> Matrix {
        let mut sum = self.present.clone();
        for term in &self.terms {
            let weight = weight(term.lag);
            sum.zip_apply(&term.matrix, |sum, entry| {
                // The weight may have overflowed.
                if entry != 0.0 {
                    *sum += weight * entry;
                }
            });
        }
        sum
    }

    /// The same with the magnitude of each entry.
    fn magnitudes(&self, weight: &dyn Fn(f64) -> f64) -> Matrix {
        let mut sum = self.present.abs();
        for term in &self.terms {
            sum += term.matrix.abs() * weight(term.lag);
        }
        sum
    }

    /// A bound on the roots at which each |e^(−λτ)| is at most the `weight` of its lag. It does not
    /// depend on the units of the variables.
    pub(super) fn root_bound(&self, weight: &dyn Fn(f64) -> f64) -> Result<f64> {
        spectral_radius(&self.magnitudes(weight))
    }

    /// The factors of Δ(λ) with each Aₖ multiplied by `share`, unless it is singular.
    pub(super) fn factor(&self, point: Point, share: f64) -> Option<Lu<Point>> {
        let n = self.size();
        // A stage of fixed length has matrices that cancel. Near zero they are added up first, and
        // each exponential is taken less 1, so that what is left keeps its digits.
        let is_near_zero = share == 1.0 && point.norm() * self.longest_lag() < NEAR_ZERO;
        let mut constant = self.present.clone();
        if is_near_zero {
            for term in &self.terms {
                constant = cancelling_sum(&constant, &term.matrix);
            }
        }

        let mut lu = Lu::new(n);
        for i in 0..n {
            for j in 0..n {
                lu.entries[i * n + j] = Point::from(-constant[(i, j)]);
            }
            lu.entries[i * n + i] += point;
        }
        for term in &self.terms {
            let z = -point * term.lag;
            let weight = if is_near_zero {
                z * (1.0 + z / 2.0 * (1.0 + z / 3.0 * (1.0 + z / 4.0)))
            } else {
                share * z.exp()
            };
            for i in 0..n {
                for j in 0..n {
                    lu.entries[i * n + j] -= weight * term.matrix[(i, j)];
                }
            }
        }
        lu.factor().then_some(lu)
    }

    /// The determinant of Δ(λ), unless it is zero.
    pub(super) fn determinant(&self, point: Point) -> Option<Determinant> {
        let lu = self.factor(point, 1.0)?;
        let weight = |term: &DelayTerm| term.lag * (-point * term.lag).exp();
        let weights: Vec<Point> = self.terms.iter().map(weight).collect();

        let mut slope = Point::ZERO;
        let mut column = vec![Point::ZERO; self.size()];
        for j in 0..self.size() {
            column.fill(Point::ZERO);
            column[j] = Point::ONE;
            for (term, weight) in self.terms.iter().zip(&weights) {
                for (sum, entry) in column.iter_mut().zip(&term.matrix.column(j)) {
                    *sum += weight * entry;
                }
            }
            lu.solve(&mut column);
            slope += column[j];
        }
        let logarithm = lu.log_determinant();
        slope
            .is_finite()
            .then_some(Determinant { logarithm, slope })
    }
}

/// The sum of two matrices, with zero for each entry that cancels but for a few roundings.
fn cancelling_sum(first: &Matrix, second: &Matrix) -> Matrix {
    const ROUNDING: f64 = 8.0 * f64::EPSILON;
    first.zip_map(second, |a, b| {
        let sum = a + b;
        if sum.abs() <= ROUNDING * a.abs() {
            0.0
        } else {
            sum
        }
    })
}
