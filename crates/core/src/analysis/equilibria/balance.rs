//! The conditions for rest, with each conserved total held at its initial value, and Newton's method on them.
//! A state is at rest when every rate is zero to within its own rounding error, so no scale has to be assumed.

use super::linear::Linear;
use crate::analysis::Snapshot;
use crate::base::diagnostic::Result;
use crate::base::expr::{Approx, Scalar};
use crate::base::linalg::{Lu, largest};
use crate::solvers::System;
use crate::structure::Field;

pub struct Balance<'a> {
    pub snapshot: &'a Snapshot<'a>,
    pub field: &'a Field,
    pub(super) linear: Linear,
    totals: Vec<f64>,
}

pub struct Root {
    pub state: Vec<f64>,
    /// How far rounding could have moved each compartment.
    pub blur: Vec<f64>,
}

impl<'m> Snapshot<'m> {
    pub fn system(&self, field: &'m Field) -> System<'m> {
        System::new(
            self.model,
            &field.rates,
            Some(&field.jacobian),
            &self.constants,
        )
    }
}

impl<'a> Balance<'a> {
    /// The totals are those of `start`.
    pub fn new(snapshot: &'a Snapshot<'a>, field: &'a Field, start: &[f64]) -> Result<Self> {
        let linear = Linear::new(
            &snapshot.structure.graph,
            field,
            &snapshot.constants,
            &snapshot.structure.infected,
        )?;
        let totals = linear
            .laws
            .iter()
            .map(|(_, weights)| weights.iter().zip(start).map(|(w, x)| w.value * x).sum())
            .collect();
        Ok(Self {
            snapshot,
            field,
            linear,
            totals,
        })
    }

    pub fn totals(&self) -> &[f64] {
        &self.totals
    }

    pub fn has_laws(&self) -> bool {
        !self.totals.is_empty()
    }

    pub fn residual(&self, state: &[f64]) -> Vec<Approx> {
        let mut residual = self
            .field
            .rates
            .bounded(&self.snapshot.constants, 0.0, state);
        for ((row, weights), &total) in self.linear.laws.iter().zip(&self.totals) {
            residual[*row] = weights
                .iter()
                .zip(state)
                .fold(Approx::from_f64(-total), |sum, (&w, &x)| {
                    sum + w * Approx::from_f64(x)
                });
        }
        residual
    }

    /// For each conserved total, a compartment whose equation it makes redundant, and its weights.
    pub fn laws(&self) -> &[(usize, Vec<Approx>)] {
        &self.linear.laws
    }

    /// The derivative of the residual.
    pub fn slopes(&self, state: &[f64]) -> Vec<Vec<Approx>> {
        let mut rows =
            self.field
                .jacobian
                .evaluate(state.len(), &self.snapshot.constants, 0.0, state);
        self.linear
            .laws
            .iter()
            .for_each(|(row, weights)| rows[*row].clone_from(weights));
        rows
    }

    /// The factors of that derivative, unless it is singular.
    fn factors(&self, state: &[f64], residual: &[Approx]) -> Option<Lu<f64>> {
        let (n, rows) = (state.len(), self.slopes(state));
        let mut lu = Lu::new(n);
        (0..n).for_each(|i| lu.entries[i * n + i] = 1.0);
        for &i in &self.field.moving {
            // An infinite slope, as of √I at zero, is left out: the step is then poorer, but the test for rest is the same.
            self.field.moving.iter().for_each(|&j| {
                lu.entries[i * n + j] = Some(rows[i][j].value)
                    .filter(|x| x.is_finite())
                    .unwrap_or(0.0)
            });
            lu.row_scales[i] = residual[i].error.max(1e-280);
        }
        lu.factor().then_some(lu)
    }

    /// The change of state that Newton's method proposes.
    pub(super) fn newton_step(&self, state: &[f64]) -> Option<Vec<f64>> {
        let residual = self.residual(state);
        let mut step: Vec<f64> = residual.iter().map(|r| -r.value).collect();
        self.factors(state, &residual)?.solve(&mut step);
        largest(&step).is_finite().then_some(step)
    }

    pub(super) fn is_at_rest(&self, state: &[f64]) -> bool {
        self.residual(state).iter().all(|r| r.within(8.0))
    }

    /// The root that Newton's method reaches from `state`. It may be negative.
    pub fn polish(&self, mut state: Vec<f64>) -> Option<Root> {
        let first_size = largest(&state);
        for _ in 0..if state.len() > 50 { 20 } else { 70 } {
            for size in [largest(&state), first_size] {
                if let Some(cleaned) = self.emptied(&state, 1e-11 * size) {
                    return Some(self.root(cleaned));
                }
            }
            let step = self.newton_step(&state)?;
            state.iter_mut().zip(step).for_each(|(x, step)| *x += step);
        }
        None
    }

    /// The state with the compartments below `dust` set to zero, as many as then stay empty, if that is at rest.
    /// Newton's method only ever comes close to a zero.
    fn emptied(&self, state: &[f64], dust: f64) -> Option<Vec<f64>> {
        let mut cleaned = state.to_vec();
        self.field
            .moving
            .iter()
            .filter(|&&i| state[i].abs() <= dust)
            .for_each(|&i| cleaned[i] = 0.0);
        loop {
            let residual = self.residual(&cleaned);
            let restless: Vec<usize> = (0..state.len())
                .filter(|&i| !residual[i].within(8.0))
                .collect();
            if restless.is_empty() {
                return Some(cleaned);
            }
            if restless
                .iter()
                .all(|&i| cleaned[i].to_bits() == state[i].to_bits())
            {
                return self.is_at_rest(state).then(|| state.to_vec());
            }
            restless.into_iter().for_each(|i| cleaned[i] = state[i]);
        }
    }

    fn root(&self, state: Vec<f64>) -> Root {
        let residual = self.residual(&state);
        let Some(lu) = self.factors(&state, &residual) else {
            return Root {
                blur: vec![f64::INFINITY; state.len()],
                state,
            };
        };
        let mut blur = vec![0.0_f64; state.len()];
        // The errors could have any signs; three patterns come close enough to the worst.
        for period in [1, 2, 3] {
            let mut moved: Vec<f64> = residual
                .iter()
                .enumerate()
                .map(|(i, r)| if i % period == 0 { r.error } else { -r.error })
                .collect();
            lu.solve(&mut moved);
            blur.iter_mut()
                .zip(moved)
                .for_each(|(blur, moved)| *blur = blur.max(32.0 * moved.abs()));
        }
        Root { state, blur }
    }
}
