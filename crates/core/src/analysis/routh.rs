//! The characteristic polynomial and its Routh table.

use crate::base::expr::{Approx, Scalar};
use crate::base::linalg::{Root, determinant, subtract};
use serde::Serialize;
use std::cmp::Ordering;

/// The Routh table of a polynomial.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Routh {
    /// The rows from the highest power down, padded with zeros to one length. A special row is shown as replaced.
    pub table: Vec<Vec<f64>>,
    /// The changes of sign down the first column, which count the roots with a positive real part.
    pub sign_changes: usize,
    /// The rows that had to be replaced.
    pub cases: Vec<RouthCase>,
    /// The Hurwitz determinants Δ1, Δ2, …, which are all positive exactly when every root has a negative real part.
    /// None where one of them is too large or small for an `f64`.
    pub hurwitz: Option<Vec<f64>>,
}

/// A row of the table that began with zero.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RouthCase {
    /// The row, from 0.
    pub row: usize,
    /// What was done.
    pub kind: RouthCaseKind,
}

/// The two ways in which a row can begin with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RouthCaseKind {
    /// The first k entries were zero. The row, moved k places left and multiplied by (-1)^k, was added to it
    /// (Benidir and Picinbono 1990). This gives the count that the textbook's small ε gives, and needs no limit.
    ZeroPivot,
    /// The whole row was zero. The derivative of the polynomial of the row above took its place.
    ZeroRow,
}

/// The monic polynomial with these roots, from the highest power down. None if a coefficient leaves the range of `f64`.
pub fn characteristic(roots: &[Root]) -> Option<Vec<Approx>> {
    let mut product = vec![Approx::ONE];
    for root in roots.iter().filter(|root| root.im >= 0.0) {
        let [re, im] = [root.re, root.im].map(|value| Approx {
            value,
            error: f64::from(value != 0.0) * 4.0 * f64::EPSILON * root.scale,
        });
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
        let (degree, width) = (polynomial.len() - 1, polynomial.len().div_ceil(2));
        let entry = |row: &[Approx], j: usize| row.get(j).copied().unwrap_or(Approx::ZERO);
        let mut table: Vec<Vec<Approx>> = Vec::new();
        let mut cases = Vec::new();
        for index in 0..=degree {
            let mut row: Vec<Approx> = match &table[..] {
                [.., a, b] => (1..=width)
                    .map(|j| subtract(entry(a, j), a[0] / b[0] * entry(b, j)))
                    .collect(),
                _ => (0..width)
                    .map(|j| entry(polynomial, 2 * j + index))
                    .collect(),
            };
            match row.iter().position(|entry| entry.value != 0.0) {
                Some(0) => {}
                Some(k) => {
                    let sign = Approx::from_f64(if k % 2 == 0 { -1.0 } else { 1.0 });
                    row = (0..width)
                        .map(|j| subtract(row[j], sign * entry(&row, j + k)))
                        .collect();
                    cases.push(RouthCase {
                        row: index,
                        kind: RouthCaseKind::ZeroPivot,
                    });
                }
                None => {
                    let power = |j: usize| {
                        Approx::from_f64((degree + 1 - index).saturating_sub(2 * j) as f64)
                    };
                    row = (0..width).map(|j| table[index - 1][j] * power(j)).collect();
                    cases.push(RouthCase {
                        row: index,
                        kind: RouthCaseKind::ZeroRow,
                    });
                }
            }
            table.push(row);
        }
        Self {
            hurwitz: hurwitz(
                polynomial,
                &table,
                cases.first().map_or(usize::MAX, |case| case.row),
            ),
            sign_changes: table
                .windows(2)
                .filter(|pair| (pair[0][0].value < 0.0) != (pair[1][0].value < 0.0))
                .count(),
            table: table
                .iter()
                .map(|row| row.iter().map(|entry| entry.value + 0.0).collect())
                .collect(),
            cases,
        }
    }
}

/// Above the first special row, each determinant is the last one times the first entry of its row.
fn hurwitz(polynomial: &[Approx], table: &[Vec<Approx>], special: usize) -> Option<Vec<f64>> {
    let mut determinants = vec![1.0];
    for k in 1..polynomial.len() {
        determinants.push(match k.cmp(&special) {
            Ordering::Less => {
                Some(determinants[k - 1] * table[k][0].value).filter(|value| value.is_normal())?
            }
            Ordering::Equal => 0.0,
            Ordering::Greater => {
                let entry = |i: usize, j: usize| {
                    (2 * j + 1)
                        .checked_sub(i)
                        .and_then(|at| polynomial.get(at).copied())
                };
                determinant(
                    (0..k)
                        .map(|i| {
                            (0..k)
                                .map(|j| entry(i, j).unwrap_or(Approx::ZERO))
                                .collect()
                        })
                        .collect(),
                )
            }
        });
    }
    Some(determinants.split_off(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn routh(coefficients: &[f64]) -> Routh {
        Routh::new(
            &coefficients
                .iter()
                .map(|&c| Approx::from_f64(c))
                .collect::<Vec<_>>(),
        )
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
