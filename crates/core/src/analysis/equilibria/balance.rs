//! The balance equations: every rate is zero, and every conserved total keeps its initial value.
//! They take a field and a start, and give the residual, its Jacobian, and the root that Newton's
//! method reaches from a guess.
//!
//! A residual counts as zero when it lies within its own rounding error (Higham, Accuracy and
//! Stability of Numerical Algorithms, §3.3), so no scale has to be assumed.

use super::linear::{ConservationLaw, LinearPart};
use super::transit;
use crate::analysis::snapshot::Snapshot;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::{Approx, Scalar};
use crate::base::linalg::{Lu, largest, subtract};
use crate::base::roots::{NewtonSystem, newton};
use crate::structure::{DelayedField, Field};

/// A residual counts as zero within this many times its error bound. The state is itself rounded,
/// so even the best one misses by a few.
const RESIDUAL_SLACK: f64 = 8.0;
/// The least error bound by which a row is weighed for pivoting, so that the quotient is finite.
const LEAST_ROW_SCALE: f64 = 1e-280;
/// A compartment below this share of the largest may be a zero that Newton's method has only come
/// close to.
const NEARLY_EMPTY: f64 = 1e-11;
/// How far a root's error bound is widened, since it comes from a few patterns of signs only.
const ERROR_SAFETY_FACTOR: f64 = 32.0;

/// The points that Newton's method may try, with the guess. At a double root each step only halves
/// the error, so it needs one for each bit of an `f64` and some to get near.
const MOST_ITERATES: usize = 70;
/// The same above `LARGE_MODEL` compartments, where each factorisation is costly.
const MOST_ITERATES_IF_LARGE: usize = 20;
const LARGE_MODEL: usize = 50;

/// The equations whose roots are the equilibria of a field.
pub struct Balance<'a> {
    pub snapshot: &'a Snapshot<'a>,
    pub field: &'a Field,
    pub(super) linear: LinearPart,
    totals: Vec<f64>,
}

/// A root of the balance equations. It may be negative.
pub struct Root {
    pub state: Vec<f64>,
    /// How far rounding could have moved each compartment.
    pub error: Vec<f64>,
}

impl Root {
    /// The state with zero in place of whatever is negative, -0 included.
    pub fn clamped(&self) -> Vec<f64> {
        self.state.iter().map(|x| x.max(0.0) + 0.0).collect()
    }
}

impl<'a> Balance<'a> {
    /// The conserved totals are those of `start`.
    pub fn new(snapshot: &'a Snapshot<'a>, field: &'a Field, start: &[f64]) -> Result<Self> {
        let structure = snapshot.structure;
        let mut linear = LinearPart::new(
            &structure.graph,
            field,
            &snapshot.constants,
            &structure.infected,
        )?;
        let total = |law: &ConservationLaw| match field.delayed() {
            Some(delayed) => transit::total(snapshot, delayed, law, start),
            None => law.total(start),
        };
        let totals: Vec<f64> = linear.laws.iter().map(total).collect();
        if let Some(delayed) = field.delayed() {
            linear.add_transit(&structure.graph, delayed, &snapshot.constants, &totals);
        }
        Ok(Self {
            snapshot,
            field,
            linear,
            totals,
        })
    }

    /// The totals that the field conserves.
    pub fn laws(&self) -> &[ConservationLaw] {
        &self.linear.laws
    }

    /// The value of each.
    pub fn totals(&self) -> &[f64] {
        &self.totals
    }

    pub fn has_laws(&self) -> bool {
        !self.totals.is_empty()
    }

    /// Whether the delays leave each total conserved, once those on their way are added to it.
    pub fn keeps_totals(&self) -> bool {
        let constants = &self.snapshot.constants;
        self.field.delayed().is_none_or(|delayed| {
            let mut laws = self.laws().iter();
            laws.all(|law| transit::is_conserved(delayed, law, constants))
        })
    }

    /// What the delays add, if some total counts those who are on their way.
    pub(super) fn transit(&self) -> Option<&'a DelayedField> {
        self.field.delayed().filter(|_| self.linear.has_transit)
    }

    /// A warning for each infected stage of fixed length that starts with more or fewer members
    /// than its history gave it. Its equation conserves the difference.
    pub fn history_mismatches(&self) -> Vec<Diagnostic> {
        let snapshot = self.snapshot;
        let mut warnings = Vec::new();
        for (law, &total) in self.laws().iter().zip(&self.totals) {
            let members = law.weights.iter().filter(|weight| weight.value != 0.0);
            let is_stage = members.count() == 1 && snapshot.structure.infected.contains(&law.row);
            if self.transit().is_some() && is_stage && total != 0.0 {
                let warning = snapshot.report(Code::HistoryMismatch, law.row);
                warn(&mut warnings, warning.number("value", total));
            }
        }
        warnings
    }

    /// The rates, with each conservation law in place of the equation that it makes redundant.
    pub fn residual(&self, state: &[f64]) -> Vec<Approx> {
        let constants = &self.snapshot.constants;
        let mut residual = self.field.rates.bounded(constants, 0.0, state);
        for (law, &total) in self.laws().iter().zip(&self.totals) {
            let mut excess = Approx::from_f64(-total);
            for (&weight, &amount) in law.weights.iter().zip(state) {
                excess = excess + weight * Approx::from_f64(amount);
            }
            residual[law.row] = excess;
        }

        if let Some(delayed) = self.transit() {
            let in_transit = delayed.in_transit.bounded(constants, 0.0, state);
            for law in self.laws() {
                for (&weight, &amount) in law.weights.iter().zip(&in_transit) {
                    residual[law.row] = residual[law.row] + weight * amount;
                }
            }
        }
        residual
    }

    /// The Jacobian of the residual.
    pub fn slopes(&self, state: &[f64]) -> Vec<Vec<Approx>> {
        let mut rows = self.snapshot.jacobian(self.field, state);
        for law in self.laws() {
            rows[law.row].clone_from(&law.weights);
        }

        if let Some(delayed) = self.transit() {
            let jacobian = &delayed.transit_jacobian;
            let slopes = jacobian.evaluate(state.len(), &self.snapshot.constants, 0.0, state);
            for law in self.laws() {
                for (&weight, slopes) in law.weights.iter().zip(&slopes) {
                    for (sum, &slope) in rows[law.row].iter_mut().zip(slopes) {
                        *sum = subtract(*sum, -(weight * slope));
                    }
                }
            }
        }
        rows
    }

    pub(super) fn is_equilibrium(&self, state: &[f64]) -> bool {
        let residual = self.residual(state);
        residual.iter().all(|rate| rate.within(RESIDUAL_SLACK))
    }

    /// The change of state that Newton's method proposes.
    pub(super) fn newton_step(&self, state: &[f64]) -> Option<Vec<f64>> {
        let residual = self.residual(state);
        let mut step: Vec<f64> = residual.iter().map(|rate| -rate.value).collect();
        self.factor(state, &residual)?.solve(&mut step);
        largest(&step).is_finite().then_some(step)
    }

    /// The root that Newton's method reaches from `guess`.
    pub(super) fn refine(&self, guess: Vec<f64>) -> Option<Root> {
        let most_iterates = if guess.len() > LARGE_MODEL {
            MOST_ITERATES_IF_LARGE
        } else {
            MOST_ITERATES
        };
        let mut refinement = Refinement {
            balance: self,
            size_of_guess: largest(&guess),
            equilibrium: None,
        };

        // The guess is tested first, since the Jacobian may be singular at an equilibrium.
        if !refinement.has_converged(&guess, &[]) {
            newton(&mut refinement, guess, most_iterates - 1)?;
        }
        let state = refinement.equilibrium?;
        let error = self.error_bound(&state);
        Some(Root { state, error })
    }

    /// The LU factors of the residual's Jacobian, unless it is singular.
    fn factor(&self, state: &[f64], residual: &[Approx]) -> Option<Lu<f64>> {
        let size = state.len();
        let slopes = self.slopes(state);

        // A compartment that does not move keeps a row of the identity.
        let mut lu = Lu::new(size);
        for i in 0..size {
            lu.entries[i * size + i] = 1.0;
        }
        for &i in &self.field.moving {
            for &j in &self.field.moving {
                // An infinite slope, as of √I at zero, is left out. The step is then poorer, but
                // the test for an equilibrium is the same.
                let slope = slopes[i][j].value;
                lu.entries[i * size + j] = if slope.is_finite() { slope } else { 0.0 };
            }
            lu.row_scales[i] = residual[i].error.max(LEAST_ROW_SCALE);
        }
        lu.factor().then_some(lu)
    }

    /// The equilibrium that `state` stands for, if any. Compartments up to `nearly_empty` become
    /// exactly zero, as many of them as then stay empty.
    fn with_exact_zeros(&self, state: &[f64], nearly_empty: f64) -> Option<Vec<f64>> {
        let mut candidate = state.to_vec();
        for &i in &self.field.moving {
            if state[i].abs() <= nearly_empty {
                candidate[i] = 0.0;
            }
        }

        loop {
            let mut is_balanced = true;
            let mut has_restored = false;
            for (i, rate) in self.residual(&candidate).iter().enumerate() {
                if !rate.within(RESIDUAL_SLACK) {
                    is_balanced = false;
                    has_restored |= candidate[i].to_bits() != state[i].to_bits();
                    candidate[i] = state[i];
                }
            }
            if is_balanced {
                return Some(candidate);
            }
            if !has_restored {
                return self.is_equilibrium(state).then(|| state.to_vec());
            }
        }
    }

    /// How far the rounding errors of the residual could move each compartment of a root.
    fn error_bound(&self, state: &[f64]) -> Vec<f64> {
        let residual = self.residual(state);
        let Some(lu) = self.factor(state, &residual) else {
            return vec![f64::INFINITY; state.len()];
        };

        // The errors could have any signs; three patterns come close enough to the worst.
        let mut bound = vec![0.0_f64; state.len()];
        for period in [1, 2, 3] {
            let mut shift = Vec::with_capacity(state.len());
            for (i, rate) in residual.iter().enumerate() {
                let sign = if i % period == 0 { 1.0 } else { -1.0 };
                shift.push(sign * rate.error);
            }
            lu.solve(&mut shift);
            for i in 0..bound.len() {
                bound[i] = bound[i].max(ERROR_SAFETY_FACTOR * shift[i].abs());
            }
        }
        bound
    }
}

/// Newton's method on the balance equations, until only rounding is left in the residual.
struct Refinement<'a> {
    balance: &'a Balance<'a>,
    size_of_guess: f64,
    /// The last iterate with its zeros made exact, once that is an equilibrium.
    equilibrium: Option<Vec<f64>>,
}

impl NewtonSystem<f64> for Refinement<'_> {
    fn correction(&mut self, state: &[f64]) -> Option<Vec<f64>> {
        self.balance.newton_step(state)
    }

    fn has_converged(&mut self, state: &[f64], _: &[f64]) -> bool {
        // Where every compartment tends to zero, only the guess gives a size to compare with.
        for size in [largest(state), self.size_of_guess] {
            self.equilibrium = self.balance.with_exact_zeros(state, NEARLY_EMPTY * size);
            if self.equilibrium.is_some() {
                return true;
            }
        }
        false
    }
}
