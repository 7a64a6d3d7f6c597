//! Elimination. It takes the equilibrium conditions of one strain and a choice of unknown, and
//! gives a polynomial in that unknown, with every compartment in terms of it.

use super::elimination::solve;
use super::verification::{CHECKS, NEARBY_SPREAD};
use super::worksheet::{Worksheet, select};
use crate::analysis::Snapshot;
use crate::analysis::algebra::{Algebra, Id, Product};
use crate::base::linalg::{Matrix, eigenvalues};

/// The highest degree that is reported. The coefficients of a cubic are too long to help.
const HIGHEST_DEGREE: usize = 2;
/// Newton steps that polish an eigenvalue of the companion matrix. Each doubles its digits.
const POLISHING_STEPS: usize = 2;

/// How many sets of values are drawn to find some at which the polynomial has real roots.
const DRAWS: u64 = 30;
/// The first few draws are nearby, and the later ones differ by up to this factor.
const WIDE_SPREAD: f64 = 5.0;
/// A rate is zero within this multiple of its rounding error, which allows a root to have lost half
/// of its digits.
const RATE_SLACK: f64 = 1e8;

/// The unknown that is not eliminated.
#[derive(Clone, Copy)]
pub enum Unknown {
    Compartment(usize),
    ForceOfInfection,
}

pub enum Outcome {
    Reduced(Reduction),
    /// The conditions leave no room for infection, as in a closed SIR model.
    NoEndemicState,
}

pub struct Reduction {
    pub unknown: Id,
    /// What the unknown stands for, if it is not a compartment.
    pub definition: Option<Product>,
    /// Each compartment in terms of the unknown.
    pub state: Vec<Product>,
    /// The polynomial's coefficients, from the constant up.
    pub coefficients: Vec<Product>,
}

impl Reduction {
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }
}

/// The factors of an equation that can vanish at an endemic state. One such as I or β I + μ cannot.
/// But if no other is left, a compartment that is not `infected` must be empty.
fn vanishing_factors(
    algebra: &Algebra,
    factors: &[Id],
    unknowns: &[Id],
    infected: &[Id],
) -> Vec<Id> {
    let mut mixed = factors.to_vec();
    mixed.retain(|&id| !algebra.is_positive(id, unknowns));
    if !mixed.is_empty() {
        return mixed;
    }
    let may_be_empty = |id: &Id| unknowns.contains(id) && !infected.contains(id);
    factors
        .iter()
        .copied()
        .filter(may_be_empty)
        .take(1)
        .collect()
}

impl Worksheet<'_> {
    /// Eliminates every unknown but `kept`, with the other strains absent. The conserved totals are
    /// found at `generic`.
    pub fn reduce(
        &mut self,
        strain: &[usize],
        kept: Unknown,
        generic: &Snapshot,
    ) -> Option<Outcome> {
        let structure = self.now.structure;
        let size = self.model.size();
        let mut state = vec![Product::number(0); size];
        let mut unknowns = Vec::new();
        for &i in &structure.whole.moving {
            let is_in_a_strain = structure.strains.iter().any(|any| any.contains(&i));
            if strain.contains(&i) || !is_in_a_strain {
                state[i] = Product::factor(self.states[i]);
                unknowns.push(self.states[i]);
            }
        }
        let initial = self.constants[..size].to_vec();
        let mut equations =
            self.equilibrium_conditions(&structure.whole, generic, &state, &initial)?;

        let mut definition = None;
        let unknown = match kept {
            Unknown::Compartment(i) => self.states[i],
            Unknown::ForceOfInfection => {
                let force = self.introduce_force(strain, &state, &mut equations, &mut unknowns)?;
                definition = Some(force.definition);
                force.letter
            }
        };

        let mut infected = select(&self.states, strain);
        infected.push(unknown);
        let choose = |algebra: &Algebra, factors: &[Id]| {
            vanishing_factors(algebra, factors, &unknowns, &infected)
        };
        let is_impossible = |equation: &Product| {
            let factors: Vec<Id> = equation.numerator_ids().collect();
            !equation.is_zero() && choose(&self.algebra, &factors).is_empty()
        };
        if equations.iter().any(is_impossible) {
            return Some(Outcome::NoEndemicState);
        }

        let algebra = &mut self.algebra;
        let solved = solve(algebra, equations, &unknowns, Some(unknown), &choose)?;
        for (letter, value) in solved.values {
            if let Some(i) = self.compartment_of(letter) {
                state[i] = value;
            }
        }
        let [condition] = &solved.remaining[..] else {
            return None;
        };
        let coefficients = self.reduced_coefficients(condition, unknown)?;
        if coefficients.len() < 2 {
            return Some(Outcome::NoEndemicState);
        }
        Some(Outcome::Reduced(Reduction {
            unknown,
            definition,
            state,
            coefficients,
        }))
    }

    /// The coefficients of `condition` with no common factor, and the leading one positive.
    fn reduced_coefficients(&mut self, condition: &Product, unknown: Id) -> Option<Vec<Product>> {
        let mut coefficients = self.algebra.coefficients(condition, unknown)?;
        if coefficients.len() > HIGHEST_DEGREE + 1 {
            return None;
        }
        let mut common = Product::common(&coefficients);
        if coefficients.last()?.is_negative() {
            common = common.negated();
        }
        for coefficient in &mut coefficients {
            *coefficient = self.algebra.div(coefficient, &common);
        }
        Some(coefficients)
    }

    /// The real roots of the polynomial, in rising order.
    pub fn roots(&self, reduction: &Reduction, at: &Snapshot) -> Vec<f64> {
        let coefficients = reduction.coefficients.iter();
        real_roots(coefficients.map(|one| self.value(one, at)).collect())
    }

    /// The state that a root gives.
    pub fn state_at_root(&self, reduction: &Reduction, at: &Snapshot, root: f64) -> Vec<f64> {
        let state = reduction.state.iter();
        state.map(|one| self.value_at_root(one, at, root)).collect()
    }

    /// Whether the engine's rates vanish at the roots: at other values, where negative states count
    /// too, and at the present ones.
    pub fn is_confirmed(&self, reduction: &Reduction) -> bool {
        let mut confirmations = 0;
        for seed in 0..DRAWS {
            let is_early = seed < CHECKS as u64;
            let spread = if is_early { NEARBY_SPREAD } else { WIDE_SPREAD };
            let Ok(at) = Snapshot::new(self.model, &self.perturbed(seed, spread)) else {
                continue;
            };
            let states = self.finite_states(reduction, &at);
            if !states.iter().all(|state| is_equilibrium(&at, state)) {
                return false;
            }
            confirmations += usize::from(!states.is_empty());
            if confirmations == CHECKS {
                break;
            }
        }

        let mut present = self.finite_states(reduction, &self.now);
        present.retain(|state| state.iter().all(|&value| value >= 0.0));
        confirmations > 0 && present.iter().all(|state| is_equilibrium(&self.now, state))
    }

    fn finite_states(&self, reduction: &Reduction, at: &Snapshot) -> Vec<Vec<f64>> {
        let roots = self.roots(reduction, at).into_iter();
        roots
            .map(|root| self.state_at_root(reduction, at, root))
            .filter(|state| state.iter().all(|value| value.is_finite()))
            .filter(|state| self.is_on_branch(at, state))
            .collect()
    }
}

fn is_equilibrium(at: &Snapshot, state: &[f64]) -> bool {
    at.rates(state).iter().all(|rate| rate.within(RATE_SLACK))
}

/// The real eigenvalues of the companion matrix. The coefficients go from the constant up.
fn real_roots(mut coefficients: Vec<f64>) -> Vec<f64> {
    while coefficients.last() == Some(&0.0) {
        coefficients.pop();
    }
    let degree = coefficients.len().saturating_sub(1);
    let companion = Matrix::from_fn(degree, degree, |i, j| match i {
        0 => -coefficients[degree - 1 - j] / coefficients[degree],
        _ => f64::from(i == j + 1),
    });

    let mut roots = Vec::new();
    for eigenvalue in eigenvalues(&companion).unwrap_or_default() {
        if eigenvalue.im == 0.0 {
            roots.push(polished(&coefficients, eigenvalue.re));
        }
    }
    roots.sort_unstable_by(f64::total_cmp);
    roots
}

/// A fixed number of Newton steps. Unlike `roots::newton` it has no test, and loses no root.
fn polished(coefficients: &[f64], mut root: f64) -> f64 {
    for _ in 0..POLISHING_STEPS {
        // Horner's rule, for the polynomial and its derivative.
        let mut value = 0.0;
        let mut slope = 0.0;
        for coefficient in coefficients.iter().rev() {
            slope = slope * root + value;
            value = value * root + coefficient;
        }
        let better = root - value / slope;
        if better.is_finite() {
            root = better;
        }
    }
    root
}
