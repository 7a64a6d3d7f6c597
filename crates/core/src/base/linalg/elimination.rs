//! Gaussian elimination that knows when an entry has cancelled exactly, and so finds the true rank.

use crate::base::expr::Approx;

/// `a - b`, or exactly zero if they differ by rounding alone. A running error bound grows pessimistic over a long
/// elimination, so the two must also agree to nine digits.
pub fn subtract(a: Approx, b: Approx) -> Approx {
    let difference = a - b;
    if difference.is_zero() && difference.value.abs() <= 1e-9 * a.value.abs() {
        Approx::ZERO
    } else {
        difference
    }
}

/// Clears each of `columns` in turn from all rows but one, and moves that row up.
/// Returns the columns that had a pivot: row `k` now has a one in the `k`th of them, and later rows are zero in all.
pub fn reduce(rows: &mut [Vec<Approx>], columns: &[usize]) -> Vec<usize> {
    let mut pivots = Vec::new();
    for &column in columns {
        let rank = pivots.len();
        let size = |i: usize| rows[i][column].value.abs();
        let best = (rank..rows.len()).reduce(|best, i| if size(i) > size(best) { i } else { best });
        let Some(best) = best.filter(|&i| size(i) > 0.0) else {
            continue;
        };
        rows.swap(rank, best);
        let pivot = rows[rank][column];
        let filled: Vec<usize> = (0..rows[rank].len())
            .filter(|&j| rows[rank][j].value != 0.0)
            .collect();
        filled
            .iter()
            .for_each(|&j| rows[rank][j] = rows[rank][j] / pivot);
        for i in (0..rows.len()).filter(|&i| i != rank) {
            let multiplier = rows[i][column];
            if multiplier.value != 0.0 {
                filled
                    .iter()
                    .for_each(|&j| rows[i][j] = subtract(rows[i][j], multiplier * rows[rank][j]));
                rows[i][column] = Approx::ZERO;
            }
        }
        pivots.push(column);
    }
    pivots
}

/// The determinant, which is exactly zero for a matrix that is singular but for rounding.
pub fn determinant(mut rows: Vec<Vec<Approx>>) -> f64 {
    let mut product = 1.0;
    for k in 0..rows.len() {
        let best = (k..rows.len()).fold(k, |best, i| {
            if rows[i][k].value.abs() > rows[best][k].value.abs() {
                i
            } else {
                best
            }
        });
        product *= if best == k {
            rows[k][k].value
        } else {
            -rows[best][k].value
        };
        rows.swap(k, best);
        reduce(&mut rows[k..], &[k]);
    }
    product + 0.0
}
