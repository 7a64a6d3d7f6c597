//! The linear algebra of one step of the Radau IIA method with four stages, which has order 7 and
//! is L-stable (Hairer and Wanner II, §IV.5). It takes the Jacobian at each node, and gives the
//! changes at the stages, or the matrix that carries a disturbance across the step.
//!
//! The changes Z solve (D ⊗ I - h J) Z = h f, where D is the inverse of the method's matrix. The
//! stages of one compartment stand together, so that the system is as sparse as J.

use crate::base::diagnostic::{Code, Result};
use crate::base::limits;
use crate::base::linalg::Lu;
use std::cell::Cell;

pub const STAGES: usize = 4;
pub const NODES: [f64; STAGES] = [
    0.08858795951270394,
    0.4094668644407347,
    0.787659461760847,
    1.0,
];
pub const WEIGHTS: [f64; STAGES] = [
    0.22046221117676837,
    0.3881934688431719,
    0.32884431998005975,
    0.0625,
];
/// D: the slopes at the nodes of a polynomial that is zero at the start, from its values there.
const DIFFERENTIATION: [[f64; STAGES]; STAGES] = [
    [
        5.644107875950089,
        1.9235072770547126,
        -0.5859014821038163,
        0.17387835257424572,
    ],
    [
        -5.049214638391409,
        1.2211000288946918,
        1.7546809887608368,
        -0.4347914612125814,
    ],
    [
        3.4924661586254375,
        -3.9845178957824965,
        0.6347920951552187,
        1.822137598434254,
    ],
    [
        -6.923488256445454,
        6.595237669628144,
        -12.17174941318269,
        8.5,
    ],
];

/// Pivots always stay on the diagonal, which D keeps away from zero in any step that is short
/// enough. The result is then the same in any units, and an entry that must be zero is exactly
/// zero.
const PIVOT_THRESHOLD: f64 = f64::INFINITY;
/// What a step costs beside its arithmetic, in operations.
const OVERHEAD: usize = 1000;

/// The operations spent on one periodic R0.
#[derive(Default)]
pub struct Work(Cell<f64>);

impl Work {
    pub fn spent(&self) -> f64 {
        let Self(spent) = self;
        spent.get()
    }

    pub fn spend(&self, operations: usize) -> Result<()> {
        let Self(spent) = self;
        spent.set(spent.get() + operations as f64);
        self.check_room(0.0)
    }

    /// Refuses now what would pass the limit later.
    pub fn check_room(&self, operations: f64) -> Result<()> {
        if self.spent() + operations > limits::WORK {
            return Err(Code::PeriodicTooLarge
                .report()
                .number("limit", limits::WORK));
        }
        Ok(())
    }
}

pub struct Collocation<'w> {
    size: usize,
    length: f64,
    /// One matrix for each node, row by row. The caller fills it in.
    pub jacobians: Vec<f64>,
    lu: Lu<f64>,
    work: &'w Work,
}

impl<'w> Collocation<'w> {
    pub fn new(size: usize, work: &'w Work) -> Self {
        Self {
            size,
            length: 0.0,
            jacobians: vec![0.0; STAGES * size * size],
            lu: Lu::new(STAGES * size).with_pivot_threshold(PIVOT_THRESHOLD),
            work,
        }
    }

    /// The Jacobian at one node.
    pub fn jacobian(&mut self, stage: usize) -> &mut [f64] {
        let entries = self.size * self.size;
        &mut self.jacobians[stage * entries..(stage + 1) * entries]
    }

    /// Prepares a step of this length. It gives false if the system is singular.
    pub fn factor(&mut self, length: f64) -> Result<bool> {
        let size = self.size;
        let width = STAGES * size;
        self.length = length;
        self.lu.entries.fill(0.0);
        for i in 0..size {
            for (stage, slopes) in DIFFERENTIATION.iter().enumerate() {
                let row = &mut self.lu.entries[(STAGES * i + stage) * width..][..width];
                row[STAGES * i..][..STAGES].copy_from_slice(slopes);
                let partials = &self.jacobians[(stage * size + i) * size..][..size];
                for (j, partial) in partials.iter().enumerate() {
                    row[STAGES * j + stage] -= length * partial;
                }
            }
        }
        let is_regular = self.lu.factor();
        self.work.spend(self.lu.work + OVERHEAD)?;
        Ok(is_regular)
    }

    /// Replaces a right-hand side by the solution. Entry `STAGES * i + k` is compartment i at node
    /// k.
    pub fn solve(&self, values: &mut [f64]) -> Result<()> {
        self.lu.solve(values);
        self.work.spend(values.len().pow(2))
    }

    /// The matrix that carries a solution of the linear equations across the step, row by row.
    pub fn propagator(&self) -> Result<Vec<f64>> {
        let size = self.size;
        let mut changes = Vec::with_capacity(self.jacobians.len());
        for i in 0..size {
            for stage in 0..STAGES {
                let partials = &self.jacobians[(stage * size + i) * size..][..size];
                changes.extend(partials.iter().map(|partial| self.length * partial));
            }
        }
        self.solve_rows(&mut changes)?;

        let mut matrix = Vec::with_capacity(size * size);
        for i in 0..size {
            matrix.extend_from_slice(&changes[(STAGES * i + STAGES - 1) * size..][..size]);
            matrix[i * size + i] += 1.0;
        }
        Ok(matrix)
    }

    /// Solves for a right-hand side for each compartment at once. Whole rows are subtracted, which
    /// is several times as quick as one side after another, and passes over the zeros of the
    /// factors.
    fn solve_rows(&self, rows: &mut [f64]) -> Result<()> {
        let size = self.size;
        let width = STAGES * size;
        let mut operations = width * width;
        let mut subtract = |row: &mut [f64], factors: &[f64], known: &[f64]| {
            for (&factor, other) in factors.iter().zip(known.chunks_exact(size)) {
                if factor != 0.0 {
                    operations += size;
                    for (entry, value) in row.iter_mut().zip(other) {
                        *entry -= factor * value;
                    }
                }
            }
        };

        for i in 0..width {
            let (before, rest) = rows.split_at_mut(i * size);
            subtract(
                &mut rest[..size],
                &self.lu.entries[i * width..][..i],
                before,
            );
        }
        for i in (0..width).rev() {
            let (rest, after) = rows.split_at_mut((i + 1) * size);
            let factors = &self.lu.entries[i * width..][..width];
            subtract(&mut rest[i * size..], &factors[i + 1..], after);
            for entry in &mut rest[i * size..] {
                *entry /= factors[i];
            }
        }
        self.work.spend(operations)
    }
}

/// The slope at a node, times the step's length, of the polynomial with these changes at the nodes.
pub fn slope_at(stage: usize, changes: &[f64]) -> f64 {
    DIFFERENTIATION[stage]
        .iter()
        .zip(changes)
        .map(|(d, z)| d * z)
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_exact_for_polynomials() {
        for degree in 0..=6 {
            let integral: f64 = (0..STAGES)
                .map(|k| WEIGHTS[k] * NODES[k].powi(degree))
                .sum();
            assert!((integral - 1.0 / f64::from(degree + 1)).abs() < 1e-15);
        }
        for degree in 1..=4 {
            let values = NODES.map(|node| node.powi(degree));
            for (stage, node) in NODES.iter().enumerate() {
                let slope = f64::from(degree) * node.powi(degree - 1);
                assert!((slope_at(stage, &values) - slope).abs() < 1e-14);
            }
        }
    }
}
