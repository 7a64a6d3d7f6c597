//! The method of Levenberg (1944) and Marquardt (1963), within bounds. It takes a point, and gives
//! the local minimum of the loss that it descends to.
//!
//! The residuals are weighted by their variances, which for the two likelihoods is Fisher's
//! scoring. The crates for this method need an older nalgebra, or have no bounds.

use super::loss::{Loss, Pair};
use super::problem::{Accuracy, Difference, Problem};
use crate::base::diagnostic::Result;
use crate::base::limits;
use crate::base::linalg::Lu;
use crate::studies::shared::{Reporter, dot};

/// The damping is relative to the diagonal of the information matrix. It starts near Gauss–Newton.
const FIRST_DAMPING: f64 = 1e-3;
/// The factors by which it grows after a step that fails, and shrinks after one that succeeds.
const DAMPING_GROWTH: f64 = 8.0;
const DAMPING_CUT: f64 = 10.0;
/// This much keeps a singular information matrix regular.
const LEAST_DAMPING: f64 = 1e-9;
/// A step that is damped this much is too short to matter.
const MOST_DAMPING: f64 = 1e7;
/// From this damping on, a step gains little because it is short, and not because the end is near.
const HEAVY_DAMPING: f64 = 1.0;
/// No value moves by more than a factor of seven at once, so a descent stays in its own basin.
const LONGEST_STEP: f64 = 2.0;

/// How a descent is made.
#[derive(Clone, Copy)]
pub struct Stage {
    /// How many rows of the data it looks at.
    pub rows: usize,
    pub accuracy: Accuracy,
    pub difference: Difference,
    /// It has converged when the loss falls by less than this fraction of itself.
    pub tolerance: f64,
    pub most_iterations: usize,
}

/// A point, with its loss.
pub struct Iterate {
    pub point: Vec<f64>,
    pub pairs: Vec<Pair>,
    /// The dispersion under which the loss was taken.
    pub dispersion: f64,
    pub loss: f64,
    pub has_converged: bool,
}

/// JᵀWJ δ = JᵀW r, where J holds the derivatives of the model's values, W the inverse variances
/// and r the residuals.
pub struct NormalEquations {
    /// The information matrix JᵀWJ, row by row.
    pub information: Vec<f64>,
    /// JᵀW r, the direction in which the loss falls fastest.
    score: Vec<f64>,
}

impl NormalEquations {
    pub fn new(loss: Loss, at: &Iterate, jacobian: &[Vec<f64>]) -> Self {
        let weight = |pair| 1.0 / loss.variance(pair, at.dispersion);
        let weights: Vec<f64> = at.pairs.iter().map(weight).collect();
        let residuals: Vec<f64> = at.pairs.iter().map(Pair::residual).collect();
        let weighted_dot = |a: &[f64], b: &[f64]| -> f64 {
            let terms = a.iter().zip(b).zip(&weights);
            terms.map(|((a, b), weight)| a * b * weight).sum()
        };

        let mut information = Vec::new();
        let mut score = Vec::new();
        for column in jacobian {
            information.extend(jacobian.iter().map(|other| weighted_dot(column, other)));
            score.push(weighted_dot(column, &residuals));
        }
        Self { information, score }
    }

    /// The damped step, in which the coordinates that are held do not move.
    fn step(&self, damping: f64, is_held: &[bool]) -> Vec<f64> {
        let size = self.score.len();
        let mut matrix = Lu::new(size);
        let mut step = self.score.clone();
        for i in 0..size {
            if is_held[i] {
                matrix.entries[i * size + i] = 1.0;
                step[i] = 0.0;
                continue;
            }
            for j in (0..size).filter(|&j| !is_held[j]) {
                matrix.entries[i * size + j] = self.information[i * size + j];
            }
            matrix.entries[i * size + i] *= 1.0 + damping;
        }
        matrix.factor();
        matrix.solve(&mut step);
        step
    }
}

/// Evaluates a problem and descends on it, and counts the work that this takes.
pub struct Optimiser<'a> {
    pub problem: &'a Problem<'a>,
    /// The operations spent so far.
    pub work: f64,
}

impl<'a> Optimiser<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        Self { problem, work: 0.0 }
    }

    pub fn evaluate(&mut self, point: Vec<f64>, dispersion: f64, stage: &Stage) -> Result<Iterate> {
        let comparison = self.problem.compare(&point, stage.rows, stage.accuracy)?;
        self.work += comparison.work;
        Ok(Iterate {
            point,
            loss: self
                .problem
                .options
                .loss
                .total(&comparison.pairs, dispersion),
            pairs: comparison.pairs,
            dispersion,
            has_converged: false,
        })
    }

    /// The derivatives of the model's values for the observations in the first `rows`.
    pub fn jacobian(
        &mut self,
        at: &Iterate,
        rows: usize,
        accuracy: Accuracy,
        difference: Difference,
    ) -> Vec<Vec<f64>> {
        let problem = self.problem;
        let modelled = |pairs: &[Pair]| pairs.iter().map(|pair| pair.modelled).collect::<Vec<_>>();
        problem.jacobian(&at.point, &modelled(&at.pairs), difference, &mut |point| {
            let comparison = problem.compare(point, rows, accuracy).ok()?;
            self.work += comparison.work;
            Some(modelled(&comparison.pairs))
        })
    }

    /// Descends until it converges, or reaches the limit on iterations or on work.
    pub fn descend(
        &mut self,
        start: Iterate,
        stage: &Stage,
        reporter: &mut Reporter,
    ) -> Result<Iterate> {
        let mut current = start;
        let mut damping = FIRST_DAMPING;
        for _ in 0..stage.most_iterations {
            reporter.poll()?;
            let negligible = stage.tolerance * current.loss.abs();
            let Some(next) = self.improve(&current, &mut damping, negligible, stage) else {
                current.has_converged = true;
                break;
            };

            let has_converged = current.loss - next.loss <= negligible && damping < HEAVY_DAMPING;
            current = Iterate {
                has_converged,
                ..next
            };
            damping = (damping / DAMPING_CUT).max(LEAST_DAMPING);
            if has_converged || self.work > limits::WORK {
                break;
            }
        }
        Ok(current)
    }

    /// One iteration: it raises the damping until a step lowers the loss. It gives nothing once the
    /// gain that a step promises is `negligible`.
    fn improve(
        &mut self,
        current: &Iterate,
        damping: &mut f64,
        negligible: f64,
        stage: &Stage,
    ) -> Option<Iterate> {
        let jacobian = self.jacobian(current, stage.rows, stage.accuracy, stage.difference);
        let equations = NormalEquations::new(self.problem.options.loss, current, &jacobian);
        let is_held = self.held_coordinates(&current.point, &equations);

        while *damping < MOST_DAMPING {
            let step = equations.step(*damping, &is_held);
            let point = self.moved_within_bounds(&current.point, &step);
            if let Ok(next) = self.evaluate(point, current.dispersion, stage)
                && next.loss < current.loss
            {
                return Some(next);
            }
            let promised = dot(&step, &equations.score);
            if promised <= negligible || promised.is_nan() {
                break;
            }
            *damping *= DAMPING_GROWTH;
        }
        None
    }

    /// A coordinate is held if it has no effect, or if it is on a bound and would pass it.
    fn held_coordinates(&self, point: &[f64], equations: &NormalEquations) -> Vec<bool> {
        let size = point.len();
        let is_held = |k: usize| {
            let [low, high] = self.problem.free[k].bounds;
            equations.information[k * size + k] == 0.0
                || (point[k] <= low && equations.score[k] < 0.0)
                || (point[k] >= high && equations.score[k] > 0.0)
        };
        (0..size).map(is_held).collect()
    }

    fn moved_within_bounds(&self, point: &[f64], step: &[f64]) -> Vec<f64> {
        let moved = |k: usize| {
            let [low, high] = self.problem.free[k].bounds;
            (point[k] + step[k].clamp(-LONGEST_STEP, LONGEST_STEP)).clamp(low, high)
        };
        (0..point.len()).map(moved).collect()
    }
}
