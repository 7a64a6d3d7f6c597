//! Square matrices that are products of many others. They take a factor at a time, and give the
//! logarithm of their spectral radius and their leading vectors. The size is kept apart as a
//! logarithm, so that a growth by e^1000 does not overflow.

use crate::base::linalg::largest;

/// After this many squarings, the root of a power's norm is the spectral radius to the last digit.
const MOST_SQUARINGS: usize = 60;
/// A power that squaring changes by less than this has reached its limit.
const SETTLED: f64 = 1e-14;

/// A matrix, row by row, times the exponential of `log_scale`.
#[derive(Clone)]
pub struct Scaled {
    pub size: usize,
    pub entries: Vec<f64>,
    pub log_scale: f64,
}

impl Scaled {
    pub fn new(size: usize, entries: Vec<f64>) -> Self {
        Self {
            size,
            entries,
            log_scale: 0.0,
        }
    }

    pub fn identity(size: usize) -> Self {
        let mut entries = vec![0.0; size * size];
        for i in 0..size {
            entries[i * size + i] = 1.0;
        }
        Self::new(size, entries)
    }

    /// This matrix times an `earlier` one, with 1 as its largest entry.
    pub fn after(&self, earlier: &Self) -> Self {
        let size = self.size;
        let mut entries = vec![0.0; size * size];
        for i in 0..size {
            let row = &mut entries[i * size..][..size];
            for k in 0..size {
                let factor = self.entries[i * size + k];
                if factor != 0.0 {
                    for (entry, other) in row.iter_mut().zip(&earlier.entries[k * size..]) {
                        *entry += factor * other;
                    }
                }
            }
        }
        let log_scale = self.log_scale + earlier.log_scale + normalise(&mut entries);
        Self {
            size,
            entries,
            log_scale,
        }
    }

    /// The entries times a column.
    pub fn times(&self, column: &[f64]) -> Vec<f64> {
        let dot = |row: &[f64]| row.iter().zip(column).map(|(a, x)| a * x).sum();
        self.entries.chunks_exact(self.size).map(dot).collect()
    }

    /// A row times the entries.
    pub fn under(&self, row: &[f64]) -> Vec<f64> {
        let mut result = vec![0.0; self.size];
        for (weight, own) in row.iter().zip(self.entries.chunks_exact(self.size)) {
            for (sum, entry) in result.iter_mut().zip(own) {
                *sum += weight * entry;
            }
        }
        result
    }

    /// The logarithm of the spectral radius, and a high power of the matrix. It squares the matrix
    /// again and again, since the radius is the limit of ‖Mⁿ‖^(1/n) (Gelfand's formula).
    pub fn log_radius(&self) -> (f64, Self) {
        let mut power = Self::new(self.size, self.entries.clone());
        let mut log_radius = self.log_scale + normalise(&mut power.entries);
        let mut share = 1.0;
        for _ in 0..MOST_SQUARINGS {
            let mut square = power.after(&power);
            let log_growth = std::mem::take(&mut square.log_scale);
            let pairs = square.entries.iter().zip(&power.entries);
            let has_settled = pairs
                .into_iter()
                .all(|(new, old)| (new - old).abs() <= SETTLED * old.abs());
            if has_settled || !log_growth.is_finite() {
                // Every later squaring would add half as much as the one before.
                return (log_radius + share * log_growth, square);
            }
            share *= 0.5;
            log_radius += share * log_growth;
            power = square;
        }
        (log_radius, power)
    }
}

/// Divides by the largest magnitude, and gives its logarithm.
pub fn normalise(values: &mut [f64]) -> f64 {
    let size = largest(values);
    if size > 0.0 {
        for value in values {
            *value /= size;
        }
    }
    size.ln()
}

/// The largest real eigenvalue, within `tolerance`, of a matrix with no negative entry off its
/// diagonal. A number s is above it exactly when s I - A has only positive pivots (Berman and
/// Plemmons, Nonnegative Matrices in the Mathematical Sciences, chapter 6).
pub fn growth_rate(size: usize, matrix: &[f64], tolerance: f64) -> f64 {
    let mut low = f64::NEG_INFINITY;
    let mut high = f64::NEG_INFINITY;
    for j in 0..size {
        low = low.max(matrix[j * size + j]);
        high = high.max((0..size).map(|i| matrix[i * size + j]).sum());
    }

    let mut shifted = vec![0.0; matrix.len()];
    loop {
        let middle = 0.5 * (low + high);
        if !(high - low > tolerance && low < middle && middle < high) {
            return low;
        }
        for (entry, value) in shifted.iter_mut().zip(matrix) {
            *entry = -value;
        }
        for i in 0..size {
            shifted[i * size + i] += middle;
        }
        if has_positive_pivots(size, &mut shifted) {
            high = middle;
        } else {
            low = middle;
        }
    }
}

fn has_positive_pivots(size: usize, matrix: &mut [f64]) -> bool {
    for k in 0..size {
        let (above, below) = matrix.split_at_mut((k + 1) * size);
        let pivot_row = &above[k * size..];
        if pivot_row[k] <= 0.0 {
            return false;
        }
        for row in below.chunks_exact_mut(size).filter(|row| row[k] != 0.0) {
            let multiplier = row[k] / pivot_row[k];
            for (entry, upper) in row[k..].iter_mut().zip(&pivot_row[k..]) {
                *entry -= multiplier * upper;
            }
        }
    }
    true
}
