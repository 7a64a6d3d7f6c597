//! The Routh–Hurwitz criterion (Gantmacher 1959, The Theory of Matrices, chapter 15). It takes the
//! eigenvalues, and gives the characteristic polynomial, its Routh table and its Hurwitz
//! determinants. Entries carry their rounding errors, so that one which cancels is exactly zero.

use super::entries::values;
use crate::base::expr::{Approx, Scalar};
use crate::base::linalg::{Root, determinant, subtract};
use serde::Serialize;
use std::cmp::Ordering;

/// The QR iteration is backward stable: an eigenvalue is off by a few roundings of the norm.
const EIGENVALUE_ERROR: f64 = 4.0 * f64::EPSILON;

/// The Routh table of a polynomial.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Routh {
    /// The rows from the highest power down, padded with zeros to one length. A special row is
    /// shown as replaced.
    pub table: Vec<Vec<f64>>,
    /// The changes of sign down the first column, which count the roots with a positive real
    /// part.
    pub sign_changes: usize,
    /// The rows that had to be replaced.
    pub cases: Vec<RouthCase>,
    /// The Hurwitz determinants Δ1, Δ2, …, which are all positive exactly when every root has a
    /// negative real part. `None` where one of them is too large or small for a float.
    pub hurwitz: Option<Vec<f64>>,
}

/// A row of the table that began with zero.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct RouthCase {
    /// The row, from 0.
    pub row: usize,
    /// What was done.
    pub kind: RouthCaseKind,
}

/// The two ways in which a row can begin with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RouthCaseKind {
    /// The first k entries were zero. The row, moved k places left and multiplied by (-1)^k, was
    /// added to it (Benidir and Picinbono 1990). This gives the count that the textbook's small ε
    /// gives, and needs no limit.
    ZeroPivot,
    /// The whole row was zero. The derivative of the polynomial of the row above took its place.
    ZeroRow,
}

/// The monic polynomial with these roots, from the highest power down. `None` if a coefficient
/// leaves the range of `f64`.
pub fn characteristic(roots: &[Root]) -> Option<Vec<Approx>> {
    let mut product = vec![Approx::ONE];
    for root in roots.iter().filter(|root| root.im >= 0.0) {
        let with_error = |value: f64| Approx {
            value,
            error: f64::from(value != 0.0) * EIGENVALUE_ERROR * root.scale,
        };
        let re = with_error(root.re);
        let im = with_error(root.im);

        // The factor is λ - re, or λ² - 2 re λ + |root|² for a conjugate pair. These are its
        // coefficients after the first, negated.
        let negated = if root.im > 0.0 {
            vec![re + re, -(re * re + im * im)]
        } else {
            vec![re]
        };

        let before = product.clone();
        product.resize(before.len() + negated.len(), Approx::ZERO);
        for (shift, &factor) in negated.iter().enumerate() {
            for (i, &coefficient) in before.iter().enumerate() {
                let term = factor * coefficient;
                if !term.value.is_normal() && factor.value != 0.0 && coefficient.value != 0.0 {
                    return None;
                }
                product[i + shift + 1] = subtract(product[i + shift + 1], term);
            }
        }
    }
    Some(product)
}

impl Routh {
    pub(super) fn new(polynomial: &[Approx]) -> Self {
        let degree = polynomial.len() - 1;
        let mut table: Vec<Vec<Approx>> = Vec::new();
        let mut cases = Vec::new();

        for index in 0..=degree {
            let mut row = next_row(polynomial, &table);
            let special = match row.iter().position(|entry| entry.value != 0.0) {
                Some(0) => None,
                Some(zeros) => {
                    add_shifted(&mut row, zeros);
                    Some(RouthCaseKind::ZeroPivot)
                }
                None => {
                    row = derivative(&table[index - 1], degree + 1 - index);
                    Some(RouthCaseKind::ZeroRow)
                }
            };
            if let Some(kind) = special {
                cases.push(RouthCase { row: index, kind });
            }
            table.push(row);
        }

        let is_negative = |row: usize| table[row][0].value < 0.0;
        let sign_changes = (0..degree)
            .filter(|&row| is_negative(row) != is_negative(row + 1))
            .count();
        let first_special = cases.first().map_or(usize::MAX, |case| case.row);
        Self {
            hurwitz: hurwitz(polynomial, &table, first_special),
            table: table.iter().map(|row| values(row)).collect(),
            sign_changes,
            cases,
        }
    }
}

/// A row or a polynomial is zero beyond its end.
fn entry(row: &[Approx], position: usize) -> Approx {
    row.get(position).copied().unwrap_or(Approx::ZERO)
}

/// The first two rows take the coefficients in turn, and each later one comes from the two above.
fn next_row(polynomial: &[Approx], table: &[Vec<Approx>]) -> Vec<Approx> {
    let width = polynomial.len().div_ceil(2);
    let mut row = Vec::with_capacity(width);
    for j in 0..width {
        row.push(match table {
            [.., upper, lower] => {
                let ratio = upper[0] / lower[0];
                subtract(entry(upper, j + 1), ratio * entry(lower, j + 1))
            }
            _ => entry(polynomial, 2 * j + table.len()),
        });
    }
    row
}

/// Adds to a row the same row, moved `places` left and multiplied by (-1)^places.
fn add_shifted(row: &mut [Approx], places: usize) {
    let opposite_sign = Approx::from_f64(if places.is_multiple_of(2) { -1.0 } else { 1.0 });
    for j in 0..row.len() {
        row[j] = subtract(row[j], opposite_sign * entry(row, j + places));
    }
}

/// The derivative of the auxiliary polynomial, whose powers fall from `degree` in steps of two.
fn derivative(row: &[Approx], degree: usize) -> Vec<Approx> {
    let power = |j: usize| Approx::from_f64(degree.saturating_sub(2 * j) as f64);
    (0..row.len()).map(|j| row[j] * power(j)).collect()
}

/// Above the first special row, each determinant is the last one times the first entry of its row.
/// At that row it is zero, and below it the table no longer helps.
fn hurwitz(polynomial: &[Approx], table: &[Vec<Approx>], first_special: usize) -> Option<Vec<f64>> {
    let mut determinants = Vec::new();
    let mut last = 1.0;
    for order in 1..polynomial.len() {
        last = match order.cmp(&first_special) {
            Ordering::Less => {
                let product: f64 = last * table[order][0].value;
                if !product.is_normal() {
                    return None;
                }
                product
            }
            Ordering::Equal => 0.0,
            Ordering::Greater => determinant(hurwitz_matrix(polynomial, order)),
        };
        determinants.push(last);
    }
    Some(determinants)
}

/// The first `order` rows and columns of the matrix whose entry (i, j) is coefficient 2j + 1 - i.
fn hurwitz_matrix(polynomial: &[Approx], order: usize) -> Vec<Vec<Approx>> {
    let mut matrix = vec![vec![Approx::ZERO; order]; order];
    for i in 0..order {
        for j in i / 2..order {
            matrix[i][j] = entry(polynomial, 2 * j + 1 - i);
        }
    }
    matrix
}

#[cfg(test)]
mod tests {
    use super::*;

    fn routh(coefficients: &[f64]) -> Routh {
        let polynomial: Vec<Approx> = coefficients.iter().map(|&c| Approx::from_f64(c)).collect();
        Routh::new(&polynomial)
    }

    #[test]
    fn a_regular_table() {
        let table = routh(&[1.0, 10.0, 31.0, 1030.0]);
        assert_eq!(
            table.table,
            [[1.0, 31.0], [10.0, 1030.0], [-72.0, 0.0], [1030.0, 0.0]]
        );
        assert_eq!((table.sign_changes, table.cases.len()), (2, 0));
        assert_eq!(table.hurwitz.unwrap(), [10.0, -720.0, -741_600.0]);
    }

    #[test]
    fn a_zero_pivot() {
        // The roots are 0.34 ± 1.51i, -0.51 ± 0.70i and -1.67.
        let table = routh(&[1.0, 2.0, 3.0, 6.0, 5.0, 3.0]);
        assert_eq!(table.sign_changes, 2);
        assert_eq!(
            table.cases,
            [RouthCase {
                row: 2,
                kind: RouthCaseKind::ZeroPivot
            }]
        );
        assert_eq!(table.hurwitz.unwrap(), [2.0, 0.0, -14.0, -49.0, -147.0]);
    }

    #[test]
    fn a_zero_row() {
        // (s + 7)(s² + 2)(s² + 4)
        let table = routh(&[1.0, 7.0, 6.0, 42.0, 8.0, 56.0]);
        assert_eq!(table.table[2], [28.0, 84.0, 0.0]);
        assert_eq!(table.sign_changes, 0);
        assert_eq!(
            table.cases,
            [RouthCase {
                row: 2,
                kind: RouthCaseKind::ZeroRow
            }]
        );
    }

    #[test]
    fn both_cases_in_one_table() {
        // s⁴ + 4 has the roots ±1 ± i.
        let table = routh(&[1.0, 0.0, 0.0, 0.0, 4.0]);
        assert_eq!((table.sign_changes, table.cases.len()), (2, 2));
    }
}
