//! The linear part of the balance equations. It takes a field, and gives its conserved totals, the
//! states that solve its linear equations, and the few equations that stay nonlinear.
//!
//! Each nonlinear monomial is taken for an unknown of its own, and Gaussian elimination removes it
//! from all equations but one. Adding the equations of S and E cancels the incidence, for instance.
//! A sum of equations that cancels altogether is a conservation law.

use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Approx, Graph, Scalar, Tape};
use crate::base::limits;
use crate::base::linalg::{reduce, subtract};
use crate::structure::{DelayedField, Field, Monomial, Term};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// With more monomials, the equations are not solved as polynomials: each costs a product of
/// polynomials in every equation that has it. [`LinearPart::nonlinear`] may then omit columns.
pub const MOST_MONOMIALS: usize = 1000;

/// An equation: the coefficient of each compartment, then the constant, then the coefficient of
/// each nonlinear monomial.
pub type Row = Vec<Approx>;

/// A weighted sum of compartments that never changes.
pub struct ConservationLaw {
    /// A compartment whose equation it makes redundant.
    pub row: usize,
    pub weights: Vec<Approx>,
}

impl ConservationLaw {
    pub fn total(&self, state: &[f64]) -> f64 {
        let terms = self.weights.iter().zip(state);
        terms.map(|(weight, amount)| weight.value * amount).sum()
    }
}

/// The equations of a field, combined so that as few as possible are nonlinear.
pub struct LinearPart {
    size: usize,
    moving: Vec<usize>,
    /// The equations without monomials. Their rows end at the constant.
    linear: Vec<Row>,
    pub nonlinear: Vec<Row>,
    pub monomials: Vec<Monomial>,
    pub laws: Vec<ConservationLaw>,
    /// Whether some total counts those who are on their way. The laws are then among the equations.
    pub has_transit: bool,
}

/// The affine subspace of the states that solve the linear equations.
pub struct Subspace {
    /// The number of free variables.
    pub dimension: usize,
    /// Each compartment, as its coefficient of each free variable and then a constant.
    pub compartments: Vec<Vec<Approx>>,
}

impl Subspace {
    pub fn is_always_empty(&self, compartment: usize) -> bool {
        let coefficients = &self.compartments[compartment];
        coefficients.iter().all(|entry| entry.value == 0.0)
    }

    /// The state at these values of the free variables.
    pub fn state(&self, variables: &[f64]) -> Vec<f64> {
        let amount = |coefficients: &Vec<Approx>| {
            let terms = coefficients.iter().zip(variables.iter().chain(&[1.0]));
            terms.map(|(coefficient, x)| coefficient.value * x).sum()
        };
        self.compartments.iter().map(amount).collect()
    }
}

impl LinearPart {
    /// Where there is a choice, a conservation law does not replace the equation of a compartment
    /// in `infected`.
    pub fn new(
        graph: &Graph,
        field: &Field,
        constants: &[f64],
        infected: &[usize],
    ) -> Result<Self> {
        let size = field.terms.len();
        let SparseRows {
            mut entries,
            monomials,
        } = SparseRows::new(
            graph,
            &field.terms,
            &field.coefficients,
            constants,
            Vec::new(),
        );

        let mut width = size + 1 + monomials.len();
        if IS_FULL && monomials.len() > MOST_MONOMIALS && field.delayed().is_none() {
            width = merge_proportional_columns(&mut entries, size + 1..width);
        }

        // The identity is set beside the rows, to record which equations were added up.
        if size * (width + size) > limits::ELIMINATION {
            return Err(Code::TooComplex.beyond(limits::ELIMINATION));
        }
        let mut all_rows = vec![vec![Approx::ZERO; width + size]; size];
        for Entry { row, column, value } in entries {
            all_rows[row][column] = subtract(all_rows[row][column], -value);
        }
        let mut rows = Vec::new();
        for &i in &field.moving {
            all_rows[i][width + i] = Approx::ONE;
            rows.push(std::mem::take(&mut all_rows[i]));
        }

        let monomial_columns: Vec<usize> = (size + 1..width).collect();
        let rank = reduce(&mut rows, &monomial_columns).len();
        let mut linear = rows.split_off(rank);
        let mut nonlinear = rows;

        let linear_columns: Vec<usize> = (0..size + 1).collect();
        let rank = reduce(&mut linear, &linear_columns).len();
        let mut cancelling_sums = Vec::new();
        for row in linear.split_off(rank) {
            cancelling_sums.push(row[width..].to_vec());
        }

        let redundant = reduce(&mut cancelling_sums, &ending_with(&field.moving, infected));
        let mut laws = Vec::new();
        for (row, weights) in redundant.into_iter().zip(cancelling_sums) {
            laws.push(ConservationLaw { row, weights });
        }

        for row in &mut nonlinear {
            row.truncate(width);
        }
        for row in &mut linear {
            row.truncate(size + 1);
        }
        Ok(Self {
            size,
            moving: field.moving.clone(),
            linear,
            nonlinear,
            monomials,
            laws,
            has_transit: false,
        })
    }

    /// Makes an equation of each law at its total, with those who are on their way added to it, if
    /// there are any. Such an equation need not be linear.
    pub fn add_transit(
        &mut self,
        graph: &Graph,
        delayed: &DelayedField,
        constants: &[f64],
        totals: &[f64],
    ) {
        let size = self.size;
        let SparseRows { entries, monomials } = SparseRows::new(
            graph,
            &delayed.transit_terms,
            &delayed.transit_coefficients,
            constants,
            self.monomials.clone(),
        );
        let width = size + 1 + monomials.len();

        let mut rows = Vec::new();
        for (law, &total) in self.laws.iter().zip(totals) {
            let mut row = vec![Approx::ZERO; width];
            for entry in &entries {
                let share = law.weights[entry.row] * entry.value;
                row[entry.column] = subtract(row[entry.column], -share);
            }
            self.has_transit |= row.iter().any(|entry| entry.value != 0.0);

            for (entry, &weight) in row.iter_mut().zip(&law.weights) {
                *entry = subtract(*entry, -weight);
            }
            row[size] = subtract(row[size], Approx::from_f64(total));
            rows.push(row);
        }
        if !self.has_transit {
            return;
        }

        for mut row in std::mem::take(&mut self.nonlinear) {
            row.resize(width, Approx::ZERO);
            rows.push(row);
        }
        let monomial_columns: Vec<usize> = (size + 1..width).collect();
        let rank = reduce(&mut rows, &monomial_columns).len();
        for mut row in rows.split_off(rank) {
            row.truncate(size + 1);
            self.linear.push(row);
        }
        self.nonlinear = rows;
        self.monomials = monomials;
    }

    /// The solutions of the linear equations with each law at its total, if there are any.
    /// Compartments that do not move keep their values in `held`. Those in `infected` become the
    /// free variables if they can, so that a few cases are not a difference of millions.
    pub fn solve(&self, totals: &[f64], held: &[f64], infected: &[usize]) -> Option<Subspace> {
        let size = self.size;
        let constant_column = size;

        let mut rows = self.linear.clone();
        let laws = if self.has_transit {
            &[]
        } else {
            &self.laws[..]
        };
        for (law, &total) in laws.iter().zip(totals) {
            let mut row = law.weights.clone();
            row.push(Approx::from_f64(-total));
            rows.push(row);
        }
        for i in 0..size {
            if !self.moving.contains(&i) {
                let mut row = vec![Approx::ZERO; size + 1];
                row[i] = Approx::ONE;
                row[constant_column] = Approx::from_f64(-held[i]);
                rows.push(row);
            }
        }

        let all: Vec<usize> = (0..size).collect();
        let order = ending_with(&all, infected);
        let pivots = reduce(&mut rows, &order);
        let is_contradiction = |row: &Row| row[constant_column].value != 0.0;
        if rows[pivots.len()..].iter().any(is_contradiction) {
            return None;
        }

        let mut free_columns = order;
        free_columns.retain(|i| !pivots.contains(i));
        let dimension = free_columns.len();
        free_columns.push(constant_column);

        let mut compartments = Vec::new();
        for i in 0..size {
            let pivot_row = pivots.iter().position(|&pivot| pivot == i);
            let coefficient = |&column: &usize| match pivot_row {
                Some(row) => -rows[row][column],
                None if column == i => Approx::ONE,
                None => Approx::ZERO,
            };
            compartments.push(free_columns.iter().map(coefficient).collect());
        }
        Some(Subspace {
            dimension,
            compartments,
        })
    }
}

/// What one term adds to a [`Row`].
struct Entry {
    row: usize,
    column: usize,
    value: Approx,
}

/// The equations term by term, before the width of a row is known.
struct SparseRows {
    entries: Vec<Entry>,
    monomials: Vec<Monomial>,
}

impl SparseRows {
    /// The `known` monomials keep their columns.
    fn new(
        graph: &Graph,
        rows: &[Vec<Term>],
        coefficients: &Tape,
        constants: &[f64],
        known: Vec<Monomial>,
    ) -> Self {
        let size = rows.len();
        let mut coefficients = coefficients.bounded(constants, 0.0, &[]).into_iter();
        let mut entries = Vec::new();
        let mut monomials = known.clone();
        let mut columns: FxHashMap<&Monomial, usize> = known.iter().zip(size + 1..).collect();

        for (row, terms) in rows.iter().enumerate() {
            for (term, coefficient) in terms.iter().zip(&mut coefficients) {
                if coefficient.is_zero() {
                    continue;
                }
                let column = match term.linear_in(graph) {
                    Some(compartment) => compartment,
                    None if term.monomial.is_empty() => size,
                    None => *columns.entry(&term.monomial).or_insert_with(|| {
                        monomials.push(term.monomial.clone());
                        size + monomials.len()
                    }),
                };
                let value = if term.minus {
                    -coefficient
                } else {
                    coefficient
                };
                entries.push(Entry { row, column, value });
            }
        }
        Self { entries, monomials }
    }
}

/// Keeps one of the `columns` that are multiples of one another, since whatever cancels one cancels
/// all. So the contacts of one group with each other group need one column. Returns the new width.
fn merge_proportional_columns(entries: &mut Vec<Entry>, columns: Range<usize>) -> usize {
    let mut by_column: Vec<Vec<Entry>> = columns.clone().map(|_| Vec::new()).collect();
    for entry in entries.extract_if(.., |entry| columns.contains(&entry.column)) {
        by_column[entry.column - columns.start].push(entry);
    }

    let mut width = columns.start;
    let mut seen: FxHashSet<Vec<(usize, u64)>> = FxHashSet::default();
    for column in by_column {
        let ratio = |entry: &Entry| (entry.value.value / column[0].value.value).to_bits();
        let direction = column.iter().map(|entry| (entry.row, ratio(entry)));
        if seen.insert(direction.collect()) {
            entries.extend(column.into_iter().map(|entry| Entry {
                column: width,
                ..entry
            }));
            width += 1;
        }
    }
    width
}

/// `all`, with its members that are in `last` moved to the end.
fn ending_with(all: &[usize], last: &[usize]) -> Vec<usize> {
    let (back, mut front): (Vec<usize>, Vec<usize>) = all.iter().partition(|i| last.contains(i));
    front.extend_from_slice(&back);
    front
}
