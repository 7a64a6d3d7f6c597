//! LU factors with scaled partial pivoting (Golub and Van Loan, Matrix Computations, §3.4), in
//! storage that is reused.
//!
//! nalgebra's `LU` takes its matrix by value, which would allocate at every step. It can also
//! neither skip the zeros of a sparse matrix nor scale the rows when it pivots.

use nalgebra::{Complex, ComplexField};
use std::f64::consts::PI;

pub struct Lu<T> {
    size: usize,
    /// Row by row: the matrix before [`Lu::factor`], and its factors afterwards.
    pub entries: Vec<T>,
    /// What each row is divided by when a pivot is chosen. A row of tiny values is then not swamped
    /// by the rounding errors of a row of millions.
    pub row_scales: Vec<f64>,
    /// How many times as large as the diagonal another pivot must be to take its place.
    pivot_threshold: f64,
    /// The row that was swapped with each in turn.
    swaps: Vec<usize>,
    /// The multiplications in the last factorisation.
    pub work: usize,
}

impl<T: ComplexField<RealField = f64> + Copy> Lu<T> {
    pub fn new(size: usize) -> Self {
        Self {
            size,
            entries: vec![T::zero(); size * size],
            row_scales: vec![1.0; size],
            pivot_threshold: 1.0,
            swaps: vec![0; size],
            work: 0,
        }
    }

    pub fn with_pivot_threshold(self, pivot_threshold: f64) -> Self {
        Self {
            pivot_threshold,
            ..self
        }
    }

    /// The row whose entry in column `k` becomes the pivot.
    #[inline]
    fn pivot_row(&self, k: usize) -> usize {
        let scaled = |i: usize| self.entries[i * self.size + k].norm1() / self.row_scales[i];
        let mut best = k;
        for i in k + 1..self.size {
            if scaled(i) > scaled(best) {
                best = i;
            }
        }
        if scaled(best) > self.pivot_threshold * scaled(k) {
            best
        } else {
            k
        }
    }

    /// Replaces the matrix by its factors. Returns false if it is singular.
    pub fn factor(&mut self) -> bool {
        let n = self.size;
        self.work = n * n;
        for k in 0..n {
            let best = self.pivot_row(k);
            self.swaps[k] = best;
            if best != k {
                for j in 0..n {
                    self.entries.swap(k * n + j, best * n + j);
                }
                self.row_scales.swap(k, best);
            }

            let (above, below) = self.entries.split_at_mut((k + 1) * n);
            let pivot = above[k * n + k];
            let tail = &above[k * n + k + 1..];
            if pivot.is_zero() || !pivot.is_finite() {
                return false;
            }
            for row in below.chunks_exact_mut(n).filter(|row| !row[k].is_zero()) {
                let multiplier = row[k] / pivot;
                row[k] = multiplier;
                for (entry, &upper) in row[k + 1..].iter_mut().zip(tail) {
                    *entry -= multiplier * upper;
                }
                self.work += tail.len();
            }
        }
        true
    }

    /// Replaces `b` by the solution of A x = b.
    pub fn solve(&self, b: &mut [T]) {
        let n = self.size;
        let dot = |row: &[T], x: &[T]| {
            let mut sum = T::zero();
            for (&a, &x) in row.iter().zip(x) {
                sum += a * x;
            }
            sum
        };
        for k in 0..n {
            b.swap(k, self.swaps[k]);
        }

        // Forward substitution with L, and then back substitution with U.
        for i in 0..n {
            let known = dot(&self.entries[i * n..i * n + i], b);
            b[i] -= known;
        }
        for i in (0..n).rev() {
            let row = &self.entries[i * n..(i + 1) * n];
            b[i] = (b[i] - dot(&row[i + 1..], &b[i + 1..])) / row[i];
        }
    }
}

impl Lu<Complex<f64>> {
    /// A logarithm of the determinant, which itself could overflow.
    pub fn log_determinant(&self) -> Complex<f64> {
        let mut sum = Complex::ZERO;
        for (k, &other) in self.swaps.iter().enumerate() {
            sum += self.entries[k * self.size + k].ln();
            if other != k {
                sum.im += PI;
            }
        }
        sum
    }
}

/// For many solutions with one matrix, where a division each would be most of the cost.
impl Lu<f64> {
    pub fn invert_pivots(&mut self) {
        for pivot in self.entries.iter_mut().step_by(self.size + 1) {
            *pivot = 1.0 / *pivot;
        }
    }

    /// As [`Lu::solve`], after [`Lu::invert_pivots`]. The entry found last is subtracted last, so
    /// that the processor need not wait for it.
    pub fn solve_inverted(&self, b: &mut [f64]) {
        for (k, &other) in self.swaps.iter().enumerate() {
            b.swap(k, other);
        }

        let rows = || self.entries.chunks_exact(self.size).enumerate();
        for (i, row) in rows() {
            let mut rest = b[i];
            for (a, x) in row.iter().zip(&b[..i]) {
                rest -= a * x;
            }
            b[i] = rest;
        }
        for (i, row) in rows().rev() {
            let mut rest = b[i];
            for (a, x) in row[i + 1..].iter().zip(&b[i + 1..]).rev() {
                rest -= a * x;
            }
            b[i] = row[i] * rest;
        }
    }
}
