//! Prepares polynomials for the homotopy. It gives them as homogeneous equations, in the units that
//! bring their coefficients nearest to 1 by least squares on the logarithms (Morgan 1987, Solving
//! Polynomial Systems Using Continuation, chapter 5). Head counts and fractions then behave alike.

use crate::analysis::equilibria::polynomial::Polynomial;
use crate::base::linalg::Lu;

/// Added to the diagonal of the normal equations. They are singular where the coefficients do not
/// decide a unit, and this leaves such a unit at 1.
const RIDGE: f64 = 1e-6;

/// A coefficient times some variables.
pub struct Product {
    pub coefficient: f64,
    /// A power is a variable repeated. The one after the polynomials' own is w_0.
    pub variables: Vec<usize>,
}

/// A homogeneous polynomial whose largest coefficient is 1 or -1.
pub struct Equation {
    pub degree: usize,
    pub terms: Vec<Product>,
}

pub struct ScaledSystem {
    pub equations: Vec<Equation>,
    /// Each variable of the polynomials is its unit times w_i/w_0.
    pub units: Vec<f64>,
}

impl ScaledSystem {
    pub fn new(polynomials: &[Polynomial]) -> Self {
        let log_units = log_units(polynomials);
        let equations = polynomials
            .iter()
            .map(|polynomial| Equation::new(polynomial, &log_units))
            .collect();
        let units = log_units.iter().map(|log| log.exp()).collect();
        Self { equations, units }
    }
}

impl Equation {
    fn new(polynomial: &Polynomial, log_units: &[f64]) -> Self {
        let count = log_units.len();
        let degree = polynomial.degree();

        let mut terms = Vec::new();
        let mut largest: f64 = 0.0;
        for term in &polynomial.terms {
            let mut variables = Vec::new();
            for i in 0..count {
                variables.resize(variables.len() + usize::from(term.powers[i]), i);
            }
            let log_unit: f64 = variables.iter().map(|&i| log_units[i]).sum();
            let coefficient = term.coefficient.value * log_unit.exp();
            largest = largest.max(coefficient.abs());

            // Powers of w_0 bring every term up to the same degree.
            variables.resize(degree, count);
            terms.push(Product {
                coefficient,
                variables,
            });
        }

        for term in &mut terms {
            term.coefficient /= largest;
        }
        Self { degree, terms }
    }
}

/// The logarithm of each variable's unit. The unknowns of the least-squares problem are those, and
/// then the logarithm of a factor for each equation.
fn log_units(polynomials: &[Polynomial]) -> Vec<f64> {
    let count = polynomials.len();
    let unknowns = 2 * count;

    let mut normal_matrix = Lu::new(unknowns);
    for i in 0..unknowns {
        normal_matrix.entries[i * unknowns + i] = RIDGE;
    }
    let mut logs = vec![0.0; unknowns];
    for (row, polynomial) in polynomials.iter().enumerate() {
        for term in &polynomial.terms {
            // The power to which an unknown scales this term.
            let power = |i: usize| {
                if i < count {
                    f64::from(term.powers[i])
                } else {
                    f64::from(i == count + row)
                }
            };
            let log_coefficient = term.coefficient.value.abs().ln();
            for i in 0..unknowns {
                logs[i] -= power(i) * log_coefficient;
                for j in 0..unknowns {
                    normal_matrix.entries[i * unknowns + j] += power(i) * power(j);
                }
            }
        }
    }

    normal_matrix.factor();
    normal_matrix.solve(&mut logs);
    logs.truncate(count);
    logs
}
