//! The Francis QR iteration for the eigenvalues alone (Golub and Van Loan, Matrix Computations,
//! algorithms 7.4.2 and 7.5.1). It takes a matrix, and gives one whose diagonal blocks, of one or two
//! rows, have the same eigenvalues.
//!
//! nalgebra's capped iteration also builds the Schur vectors and the whole triangle. At hundreds of
//! rows that takes many times as long.

use super::Matrix;
use std::ops::Range;

/// A block that has not split after so many steps gets a shift that breaks any cycle.
const STEPS_BEFORE_EXCEPTIONAL_SHIFT: usize = 10;

/// A square matrix, row after row.
struct Square {
    size: usize,
    entries: Vec<f64>,
    /// Room for one row.
    sums: Vec<f64>,
}

/// Turns `vector` into the v for which I - v vᵀ clears all of it but its first entry. Returns false
/// if that is already so.
fn make_reflector(vector: &mut [f64]) -> bool {
    let rest: f64 = vector[1..].iter().map(|x| x * x).sum();
    if rest == 0.0 {
        return false;
    }
    let length = (vector[0] * vector[0] + rest).sqrt().copysign(vector[0]);
    vector[0] += length;
    let scale = (length * vector[0]).sqrt();
    for x in vector {
        *x /= scale;
    }
    true
}

impl Square {
    fn at(&self, i: usize, j: usize) -> f64 {
        self.entries[i * self.size + j]
    }

    /// Reflects the rows from `first` on, within some columns.
    fn reflect_rows(&mut self, reflector: &[f64], first: usize, columns: Range<usize>) {
        let sums = &mut self.sums[columns.clone()];
        sums.fill(0.0);
        let rows = &mut self.entries[first * self.size..];
        for (row, v) in rows.chunks_exact(self.size).zip(reflector) {
            for (sum, entry) in sums.iter_mut().zip(&row[columns.clone()]) {
                *sum += v * entry;
            }
        }
        for (row, v) in rows.chunks_exact_mut(self.size).zip(reflector) {
            for (sum, entry) in sums.iter().zip(&mut row[columns.clone()]) {
                *entry -= v * sum;
            }
        }
    }

    /// Reflects the columns from `first` on, within some rows.
    fn reflect_columns(&mut self, reflector: &[f64], first: usize, rows: Range<usize>) {
        for i in rows {
            let row = &mut self.entries[i * self.size + first..][..reflector.len()];
            let sum: f64 = row.iter().zip(reflector).map(|(entry, v)| entry * v).sum();
            for (entry, v) in row.iter_mut().zip(reflector) {
                *entry -= sum * v;
            }
        }
    }

    /// Sets to zero what a reflection has left as rounding in some rows of a column.
    fn clear(&mut self, column: usize, rows: Range<usize>) {
        for i in rows {
            self.entries[i * self.size + column] = 0.0;
        }
    }

    fn reduce_to_hessenberg(&mut self) {
        let n = self.size;
        for k in 1..n - 1 {
            let mut reflector: Vec<f64> = (k..n).map(|i| self.at(i, k - 1)).collect();
            if make_reflector(&mut reflector) {
                self.reflect_rows(&reflector, k, k - 1..n);
                self.reflect_columns(&reflector, k, 0..n);
            }
            self.clear(k - 1, k + 1..n);
        }
    }

    /// The first row of the last block before `end` that has no negligible entry below its diagonal.
    fn deflate(&mut self, end: usize) -> usize {
        for k in (1..end).rev() {
            let neighbours = self.at(k - 1, k - 1).abs() + self.at(k, k).abs();
            // Many equal small eigenvalues keep entries as large as the rounding of the norm, 1.
            if self.at(k, k - 1).abs() <= f64::EPSILON * neighbours.max(1.0) {
                self.clear(k - 1, k..k + 1);
                return k;
            }
        }
        0
    }

    /// The diagonal of a matrix of two rows whose eigenvalues are the shifts, and the product of
    /// its other entries. The block ends before `end`.
    fn shifts(&self, end: usize, steps_taken: usize) -> ([f64; 2], f64) {
        let m = end - 2;
        let n = end - 1;
        if (steps_taken + 1).is_multiple_of(STEPS_BEFORE_EXCEPTIONAL_SHIFT) {
            // The factors are those of EISPACK.
            let offset = self.at(n, m).abs() + self.at(m, m - 1).abs();
            let centre = self.at(n, n) + 0.75 * offset;
            return ([centre; 2], -0.4375 * offset * offset);
        }
        (
            [self.at(m, m), self.at(n, n)],
            self.at(m, n) * self.at(n, m),
        )
    }

    /// One step with two shifts on a block of at least three rows.
    fn step(&mut self, block: Range<usize>, steps_taken: usize) {
        let Range { start, end } = block;
        let ([first, second], product) = self.shifts(end, steps_taken);
        let corner = self.at(start, start);
        let below = self.at(start + 1, start);
        // Taking the differences first keeps their digits where the eigenvalues are close.
        let mut bulge = [
            (corner - first) * (corner - second) - product + self.at(start, start + 1) * below,
            below * ((corner - first) + (self.at(start + 1, start + 1) - second)),
            below * self.at(start + 2, start + 1),
        ];

        for k in start..end - 1 {
            let reflector = &mut bulge[..(end - k).min(3)];
            let rows = k..k + reflector.len();
            if k > start {
                for (x, i) in reflector.iter_mut().zip(rows.clone()) {
                    *x = self.at(i, k - 1);
                }
            }
            if make_reflector(reflector) {
                self.reflect_rows(reflector, k, k.saturating_sub(1).max(start)..end);
                self.reflect_columns(reflector, k, start..(k + 4).min(end));
            }
            if k > start {
                self.clear(k - 1, k + 1..rows.end);
            }
        }
    }
}

/// The matrix has at least three rows, and a norm of about 1. `None` if `most_steps` are too few.
pub fn diagonal_blocks(matrix: &Matrix, most_steps: usize) -> Option<Matrix> {
    let size = matrix.nrows();
    let mut square = Square {
        size,
        entries: matrix.transpose().as_slice().to_vec(),
        sums: vec![0.0; size],
    };
    square.reduce_to_hessenberg();

    let mut end = size;
    let mut steps_on_block = 0;
    for _ in 0..most_steps {
        if end == 0 {
            return Some(Matrix::from_row_slice(size, size, &square.entries));
        }
        let start = square.deflate(end);
        if end - start <= 2 {
            end = start;
            steps_on_block = 0;
        } else {
            square.step(start..end, steps_on_block);
            steps_on_block += 1;
        }
    }
    None
}
