//! One step of the Rosenbrock method Rodas5P: a state, its slope and the Jacobian J in, and a
//! segment with its error estimate out. Each stage k solves the linear system
//!
//! ```text
//! (I/(hγ) - J) k = f(y0 + Σ A k) + Σ C k / h + h d ∂f/∂t.
//! ```
//!
//! See Hairer and Wanner, Solving Ordinary Differential Equations II, §IV.7.

use super::rodas5p::{A, B, C, D, GAMMA, H, NODES, PIVOT_THRESHOLD, STAGES};
use super::stages::{add_stages, combine, weighted_sum};
use crate::base::linalg::{Lu, largest};
use crate::solvers::equations::System;
use crate::solvers::segment::Segment;

/// A step solves with the factors once for each stage, and once for the defect.
const SOLVES: usize = STAGES + 1;

/// This much is added to the vector of the power iteration each time, so that it never lies wholly
/// in one eigenspace, or is zero.
const POWER_NUDGE: f64 = 1e-6;

pub struct Rosenbrock {
    /// The factors of I/(hγ) - J.
    matrix: Lu<f64>,
    /// The stages, one after another.
    k: Vec<f64>,
    /// ∂f/∂t.
    time_derivative: Vec<f64>,
    /// Room for one vector.
    scratch: Vec<f64>,
    /// The vector of a power iteration that goes on from step to step.
    power_vector: Vec<f64>,
}

impl Rosenbrock {
    pub fn new(size: usize) -> Self {
        Self {
            matrix: Lu::new(size).with_pivot_threshold(PIVOT_THRESHOLD),
            k: vec![0.0; STAGES * size],
            time_derivative: vec![0.0; size],
            scratch: vec![0.0; size],
            power_vector: vec![0.0; size],
        }
    }

    /// The linear algebra of the last step, in operations of the interpreter. One of those costs as
    /// much as two multiplications in a plain loop.
    pub fn algebra_cost(&self) -> usize {
        (self.matrix.work + SOLVES * self.matrix.entries.len()) / 2
    }

    /// Fills `segment` from the slope `f0` at its start, and writes its estimated error, which is
    /// NaN if the matrix is singular. The system must be linearised at that start.
    pub fn step(
        &mut self,
        system: &mut System,
        segment: &mut Segment,
        f0: &[f64],
        error_scale: &[f64],
        error: &mut [f64],
    ) {
        if !self.factor(system, segment.length(), error_scale) {
            error.fill(f64::NAN);
            return;
        }
        self.solve_stages(system, segment, f0);

        let size = f0.len();
        combine(&segment.y0, 1.0, &B, &self.k, &mut segment.y1);
        for i in 0..size {
            segment.dense[i] = H.map(|weights| weighted_sum(&weights, &self.k, size, i));
        }
        segment.is_monotonic =
            (0..size).all(|i| segment.cannot_turn(i) && segment.y1[i].is_sign_positive());

        self.estimate_error(system, segment, error);
    }

    /// Factors I/(hγ) - J, and says whether it is regular.
    fn factor(&mut self, system: &System, h: f64, error_scale: &[f64]) -> bool {
        let size = error_scale.len();
        let entries = &mut self.matrix.entries;
        entries.fill(0.0);
        self.time_derivative.fill(0.0);
        for i in 0..size {
            entries[i * size + i] = (1.0 / h) * (1.0 / GAMMA);
        }
        for partial in system.partials() {
            match partial.column {
                Some(column) => entries[partial.row * size + column] -= partial.value,
                None => self.time_derivative[partial.row] += partial.value,
            }
        }

        self.matrix.row_scales.copy_from_slice(error_scale);
        let is_regular = self.matrix.factor();
        self.matrix.invert_pivots();
        is_regular
    }

    fn solve_stages(&mut self, system: &mut System, segment: &Segment, f0: &[f64]) {
        let size = f0.len();
        let h = segment.length();
        for stage in 0..STAGES {
            let (known, later) = self.k.split_at_mut(stage * size);
            let k = &mut later[..size];
            if stage == 0 {
                k.copy_from_slice(f0);
            } else {
                combine(&segment.y0, 1.0, A[stage], known, &mut self.scratch);
                system.rates(segment.time(NODES[stage]), &self.scratch, k);
            }

            self.scratch.fill(0.0);
            add_stages(1.0 / h, C[stage], known, &mut self.scratch);
            for i in 0..size {
                k[i] += self.scratch[i] + h * D[stage] * self.time_derivative[i];
            }
            self.matrix.solve_inverted(k);
        }
    }

    /// The larger of two estimates. The embedded one is the last stage. But a very stiff model
    /// lands on its slow curve however long the step, so that says nothing of the values in
    /// between. The defect of the dense output at the midpoint does.
    fn estimate_error(&mut self, system: &mut System, segment: &Segment, error: &mut [f64]) {
        let size = error.len();
        let per_h = 1.0 / segment.length();
        segment.state_at(0.5, &mut self.scratch);
        system.rates(segment.time(0.5), &self.scratch, error);
        for i in 0..size {
            error[i] -= segment.slope(i, 0.5) * per_h;
        }
        self.matrix.solve_inverted(error);

        let embedded = &self.k[(STAGES - 1) * size..];
        for i in 0..size {
            error[i] = largest(&[error[i], embedded[i]]);
        }
    }

    /// An estimate of |λ| for the dominant eigenvalue of the Jacobian, by two steps of the power
    /// method. Their geometric mean also serves for a complex pair.
    pub fn dominant_rate(&mut self, system: &System) -> f64 {
        for (i, x) in self.power_vector.iter_mut().enumerate() {
            *x += POWER_NUDGE / (i + 1) as f64;
        }
        let mut growth = 1.0;
        for _ in 0..2 {
            let image = &mut self.scratch;
            image.fill(0.0);
            for partial in system.partials() {
                if let Some(column) = partial.column {
                    image[partial.row] += partial.value * self.power_vector[column];
                }
            }
            let norm = largest(image).max(f64::MIN_POSITIVE);
            growth *= norm / largest(&self.power_vector).max(f64::MIN_POSITIVE);
            for (x, image) in self.power_vector.iter_mut().zip(&*image) {
                *x = image / norm;
            }
        }
        growth.sqrt()
    }
}
