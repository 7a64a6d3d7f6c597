//! The equilibrium conditions, added and subtracted until as few as possible are nonlinear. Adding the equations of S
//! and E cancels the incidence, for instance. A sum that cancels altogether is a conserved total.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Approx, Graph, Scalar};
use crate::base::limits;
use crate::base::linalg::{reduce, subtract};
use crate::structure::{Field, Monomial};
use rustc_hash::FxHashMap;

/// A row holds the coefficient of each compartment, then the constant, then the coefficient of each monomial.
pub struct Linear {
    size: usize,
    moving: Vec<usize>,
    pub monomials: Vec<Monomial>,
    pub nonlinear: Vec<Vec<Approx>>,
    linear: Vec<Vec<Approx>>,
    /// For each conserved total, a compartment whose equation it makes redundant, and the weights of the total.
    pub laws: Vec<(usize, Vec<Approx>)>,
}

/// The states that meet the linear conditions. Each compartment is given by its coefficient of each free variable and
/// then a constant.
pub struct Plane {
    pub freedom: usize,
    pub compartments: Vec<Vec<Approx>>,
}

impl Plane {
    pub fn is_always_empty(&self, compartment: usize) -> bool {
        self.compartments[compartment]
            .iter()
            .all(|entry| entry.value == 0.0)
    }

    pub fn point(&self, z: &[f64]) -> Vec<f64> {
        self.compartments
            .iter()
            .map(|row| {
                row.iter()
                    .zip(z.iter().chain(&[1.0]))
                    .map(|(a, z)| a.value * z)
                    .sum()
            })
            .collect()
    }
}

impl Linear {
    /// `last` names the compartments whose own equations should be kept if there is a choice.
    pub fn new(graph: &Graph, field: &Field, constants: &[f64], last: &[usize]) -> Result<Self> {
        let n = field.terms.len();
        let mut monomials: Vec<Monomial> = Vec::new();
        let mut columns: FxHashMap<&Monomial, usize> = FxHashMap::default();
        let mut cells = Vec::new();
        let terms = field
            .terms
            .iter()
            .enumerate()
            .flat_map(|(row, terms)| terms.iter().map(move |term| (row, term)));
        for ((row, term), value) in terms
            .zip(field.coefficients.bounded(constants, 0.0, &[]))
            .filter(|(_, value)| !value.is_zero())
        {
            let column = match term.linear_in(graph) {
                Some(compartment) => compartment,
                None if term.monomial.is_empty() => n,
                None => *columns.entry(&term.monomial).or_insert_with(|| {
                    monomials.push(term.monomial.clone());
                    n + monomials.len()
                }),
            };
            cells.push((row, column, if term.minus { value } else { -value }));
        }
        // A further n columns record which equations were added up.
        let record = n + 1 + monomials.len();
        if n * (record + n) > limits::ELIMINATION {
            return Err(Code::TooComplex.beyond(limits::ELIMINATION));
        }
        let mut rows = vec![vec![Approx::ZERO; record + n]; n];
        cells.into_iter().for_each(|(row, column, negated)| {
            rows[row][column] = subtract(rows[row][column], negated)
        });
        (0..n).for_each(|i| rows[i][record + i] = Approx::ONE);
        let mut rows: Vec<Vec<Approx>> = field
            .moving
            .iter()
            .map(|&i| std::mem::take(&mut rows[i]))
            .collect();

        let rank = reduce(&mut rows, &(n + 1..record).collect::<Vec<_>>()).len();
        let mut linear = rows.split_off(rank);
        let rank = reduce(&mut linear, &(0..=n).collect::<Vec<_>>()).len();
        let mut laws: Vec<Vec<Approx>> = linear
            .split_off(rank)
            .into_iter()
            .map(|row| row[record..].to_vec())
            .collect();
        let redundant = reduce(&mut laws, &ending_with(&field.moving, last));
        rows.iter_mut().for_each(|row| row.truncate(record));
        linear.iter_mut().for_each(|row| row.truncate(n + 1));
        let laws = redundant.into_iter().zip(laws).collect();
        Ok(Self {
            size: n,
            moving: field.moving.clone(),
            monomials,
            nonlinear: rows,
            linear,
            laws,
        })
    }

    /// The solutions of the linear conditions with each law at its total, if there are any. Compartments that do not
    /// move keep their values in `held`. Those in `free` become the variables if they can, which keeps their digits.
    pub fn plane(&self, totals: &[f64], held: &[f64], free: &[usize]) -> Option<Plane> {
        let n = self.size;
        let mut rows = self.linear.clone();
        rows.extend(
            self.laws
                .iter()
                .zip(totals)
                .map(|((_, weights), &total)| [&weights[..], &[Approx::from_f64(-total)]].concat()),
        );
        for i in (0..n).filter(|i| !self.moving.contains(i)) {
            let mut row = vec![Approx::ZERO; n + 1];
            (row[i], row[n]) = (Approx::ONE, Approx::from_f64(-held[i]));
            rows.push(row);
        }
        let order = ending_with(&(0..n).collect::<Vec<_>>(), free);
        let bound = reduce(&mut rows, &order);
        if rows[bound.len()..].iter().any(|row| row[n].value != 0.0) {
            return None;
        }
        let variables: Vec<usize> = order
            .into_iter()
            .filter(|i| !bound.contains(i))
            .chain([n])
            .collect();
        let compartment = |i: usize| match bound.iter().position(|&pivot| pivot == i) {
            Some(row) => variables.iter().map(|&j| -rows[row][j]).collect(),
            None => variables
                .iter()
                .map(|&j| if j == i { Approx::ONE } else { Approx::ZERO })
                .collect(),
        };
        Some(Plane {
            freedom: variables.len() - 1,
            compartments: (0..n).map(compartment).collect(),
        })
    }
}

fn ending_with(all: &[usize], last: &[usize]) -> Vec<usize> {
    let (back, front): (Vec<usize>, Vec<usize>) = all.iter().partition(|i| last.contains(i));
    [front, back].concat()
}
