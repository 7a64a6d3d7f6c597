//! Gauss–Jordan elimination with partial pivoting, on numbers with error bounds. It knows when an
//! entry has cancelled exactly, and so finds the true rank.

use crate::base::expr::Approx;

/// A running error bound grows pessimistic over a long elimination, so two numbers that cancel must
/// also agree to this relative tolerance.
const CANCELLATION_TOLERANCE: f64 = 1e-9;

/// `a - b`, or exactly zero if they differ by rounding alone.
pub fn subtract(a: Approx, b: Approx) -> Approx {
    let difference = a - b;
    if difference.is_zero() && difference.value.abs() <= CANCELLATION_TOLERANCE * a.value.abs() {
        Approx::ZERO
    } else {
        difference
    }
}

/// The row, from `first` on, with the largest entry in `column`.
fn pivot_row(rows: &[Vec<Approx>], first: usize, column: usize) -> usize {
    let mut best = first;
    for i in first + 1..rows.len() {
        if rows[i][column].value.abs() > rows[best][column].value.abs() {
            best = i;
        }
    }
    best
}

/// Clears each of `columns` in turn from all rows but one, and moves that row up.
///
/// Returns the columns that had a pivot. Row `k` now has a one in the `k`th of them, and the later
/// rows are zero in all of them.
pub fn reduce(rows: &mut [Vec<Approx>], columns: &[usize]) -> Vec<usize> {
    let mut pivots = Vec::new();
    for &column in columns {
        let rank = pivots.len();
        if rank == rows.len() {
            break;
        }
        let best = pivot_row(rows, rank, column);
        if rows[best][column].value.abs() > 0.0 {
            rows.swap(rank, best);
            eliminate(rows, rank, column);
            pivots.push(column);
        }
    }
    pivots
}

/// Scales `row` to have a one in `column`, and clears that column from the other rows.
fn eliminate(rows: &mut [Vec<Approx>], row: usize, column: usize) {
    let pivot = rows[row][column];
    let nonzero: Vec<usize> = (0..rows[row].len())
        .filter(|&j| rows[row][j].value != 0.0)
        .collect();
    for &j in &nonzero {
        rows[row][j] = rows[row][j] / pivot;
    }

    for i in 0..rows.len() {
        let multiplier = rows[i][column];
        if i == row || multiplier.value == 0.0 {
            continue;
        }
        for &j in &nonzero {
            rows[i][j] = subtract(rows[i][j], multiplier * rows[row][j]);
        }
        rows[i][column] = Approx::ZERO;
    }
}

/// The determinant, which is exactly zero for a matrix that is singular but for rounding.
pub fn determinant(mut rows: Vec<Vec<Approx>>) -> f64 {
    let mut product = 1.0;
    for k in 0..rows.len() {
        let best = pivot_row(&rows, k, k);
        let pivot = rows[best][k].value;
        product *= if best == k { pivot } else { -pivot };
        rows.swap(k, best);
        reduce(&mut rows[k..], &[k]);
    }
    // Adding zero turns -0 into 0.
    product + 0.0
}
