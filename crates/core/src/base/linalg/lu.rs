//! LU factors in storage that is reused. nalgebra's `LU` takes its matrix by value, which would allocate at every
//! step, and it can neither skip the zeros of a sparse model nor weigh the rows when it pivots.

use nalgebra::ComplexField;

pub struct Lu<T> {
    size: usize,
    /// Row by row: the matrix before [`Lu::factor`], and its factors afterwards.
    pub entries: Vec<T>,
    /// The size that counts as one in each row when a pivot is chosen. A row of tiny values is then not swamped by
    /// the rounding errors of a row of millions.
    pub row_scales: Vec<f64>,
    /// How many times as large as the diagonal another pivot must be to take its place.
    pivot_threshold: f64,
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

    /// Factors with partial pivoting. Returns false if the matrix is singular.
    pub fn factor(&mut self) -> bool {
        let n = self.size;
        self.work = n * n;
        for k in 0..n {
            let weight = |i: usize| self.entries[i * n + k].norm1() / self.row_scales[i];
            let best =
                (k + 1..n).fold(k, |best, i| if weight(i) > weight(best) { i } else { best });
            let best = if weight(best) > self.pivot_threshold * weight(k) {
                best
            } else {
                k
            };
            self.swaps[k] = best;
            if best != k {
                (0..n).for_each(|j| self.entries.swap(k * n + j, best * n + j));
                self.row_scales.swap(k, best);
            }
            let (above, below) = self.entries.split_at_mut((k + 1) * n);
            let (pivot, tail) = (above[k * n + k], &above[k * n + k + 1..]);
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
            row.iter()
                .zip(x)
                .fold(T::zero(), |sum, (&a, &x)| sum + a * x)
        };
        (0..n).for_each(|k| b.swap(k, self.swaps[k]));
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

/// For many solutions with one matrix, where a division each would be most of the cost.
impl Lu<f64> {
    pub fn invert_pivots(&mut self) {
        self.entries
            .iter_mut()
            .step_by(self.size + 1)
            .for_each(|pivot| *pivot = 1.0 / *pivot);
    }

    /// As [`Lu::solve`], after [`Lu::invert_pivots`].
    pub fn solve_inverted(&self, b: &mut [f64]) {
        let rows = || self.entries.chunks_exact(self.size).enumerate();
        self.swaps
            .iter()
            .enumerate()
            .for_each(|(k, &other)| b.swap(k, other));
        for (i, row) in rows() {
            b[i] = row
                .iter()
                .zip(&b[..i])
                .fold(b[i], |rest, (a, x)| rest - a * x);
        }
        for (i, row) in rows().rev() {
            b[i] = row[i]
                * row[i + 1..]
                    .iter()
                    .zip(&b[i + 1..])
                    .rfold(b[i], |rest, (a, x)| rest - a * x);
        }
    }
}
