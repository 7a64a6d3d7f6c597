//! A forward–backward sweep that cannot oscillate. It takes a trajectory, and each step gives one
//! with a lower cost on the same mesh.
//!
//! A plain sweep moves each control to where the Hamiltonian is least. Here that move is damped by
//! the curvature that earlier moves have met, corrected by L-BFGS (Nocedal and Wright 2006,
//! algorithm 7.4), and shortened until the cost falls. The bounds are kept by two-metric projection
//! (Bertsekas 1982). The damping also gives a step to a cost that is linear in a control.

use super::backward::{Derivatives, predicted_decrease};
use super::discretisation::{Discretisation, Trajectory};
use super::mesh::Mesh;
use crate::studies::shared::{difference, dot};
use std::collections::VecDeque;

/// How many of the last steps L-BFGS remembers. More seldom repay their cost.
const MEMORY: usize = 12;
/// The first damping is this many times the mean predicted decrease in a unit of time, so that the
/// first step crosses about a third of a control's range.
const FIRST_DAMPING: f64 = 3.0;
/// One step may show no curvature, so the damping keeps at least this fraction of itself.
const DAMPING_KEPT: f64 = 0.1;
/// It is divided by, and must not be zero.
const LEAST_DAMPING: f64 = 1e-300;
/// A control within this fraction of its range from the bound that it is moving to is active:
/// L-BFGS leaves it out, and it takes the plain move.
const ACTIVE_MARGIN: f64 = 0.01;

/// The line search cuts the step by this factor until the cost falls by the usual fraction of what
/// the gradient predicts (Armijo's rule).
const BACKTRACKING: f64 = 0.3;
const SUFFICIENT_DECREASE: f64 = 1e-4;
/// A direction from L-BFGS that needs more tries is a poor one, and the memory is dropped.
const QUASI_NEWTON_TRIES: i32 = 4;
/// The plain direction is tried down to a step that is lost in rounding.
const PLAIN_TRIES: i32 = 25;

/// A move of the controls, and the change that it made to the gradient: the s and y of L-BFGS.
struct Update {
    s: Vec<f64>,
    y: Vec<f64>,
}

pub struct Descent<'a, 'p> {
    pub discretisation: &'a mut Discretisation<'p>,
    mesh: &'a Mesh,
    pub trajectory: Trajectory,
    pub derivatives: Derivatives,
    /// The curvature to add, for controls measured in their ranges.
    damping: f64,
    memory: VecDeque<Update>,
}

impl<'a, 'p> Descent<'a, 'p> {
    pub fn new(
        discretisation: &'a mut Discretisation<'p>,
        mesh: &'a Mesh,
        trajectory: Trajectory,
    ) -> Self {
        let derivatives = discretisation.backward(mesh, &trajectory);
        let total_mass: f64 = derivatives.mass.iter().sum();
        let mut descent = Self {
            discretisation,
            mesh,
            trajectory,
            derivatives,
            damping: 0.0,
            memory: VecDeque::new(),
        };
        descent.damping = FIRST_DAMPING * descent.predicted_decrease() / total_mass + LEAST_DAMPING;
        descent
    }

    /// What moving each node alone would save, added up.
    pub fn predicted_decrease(&self) -> f64 {
        let of_entry = |(k, &u): (usize, &f64)| {
            let curvature = self.derivatives.curvature[k].max(0.0);
            predicted_decrease(u, self.bounds(k), self.derivatives.gradient[k], curvature)
        };
        self.trajectory
            .controls
            .iter()
            .enumerate()
            .map(of_entry)
            .sum()
    }

    /// Lowers the cost, and says whether it could.
    pub fn step(&mut self) -> bool {
        let mut found = None;
        if !self.memory.is_empty() {
            found = self.line_search(&self.direction(), QUASI_NEWTON_TRIES);
        }
        if found.is_none() {
            self.memory.clear();
            found = self.line_search(&self.direction(), PLAIN_TRIES);
        }
        let Some(trajectory) = found else {
            return false;
        };

        let derivatives = self.discretisation.backward(self.mesh, &trajectory);
        let update = Update {
            s: difference(&trajectory.controls, &self.trajectory.controls),
            y: difference(&derivatives.gradient, &self.derivatives.gradient),
        };
        self.damping = self.next_damping(&update, &derivatives.curvature);
        if self.memory.len() == MEMORY {
            self.memory.pop_front();
        }
        self.memory.push_back(update);
        self.trajectory = trajectory;
        self.derivatives = derivatives;
        true
    }

    /// The bounds of entry `k` of the controls.
    fn bounds(&self, k: usize) -> [f64; 2] {
        let bounds = &self.discretisation.bounds;
        bounds[k % bounds.len()]
    }

    /// The weight of entry `k` in the L² norm of controls that are measured in their ranges.
    fn metric(&self, k: usize) -> f64 {
        let [low, high] = self.bounds(k);
        if high > low {
            self.derivatives.mass[k] / (high - low).powi(2)
        } else {
            1.0
        }
    }

    /// The curvature along the last move that the Hamiltonian's own does not explain.
    fn next_damping(&self, Update { s, y }: &Update, curvature: &[f64]) -> f64 {
        let unexplained: f64 = (0..s.len())
            .map(|k| s[k] * (y[k] - curvature[k].max(0.0) * s[k]))
            .sum();
        let squared_length: f64 = (0..s.len()).map(|k| s[k] * (self.metric(k) * s[k])).sum();
        (unexplained / squared_length)
            .max(DAMPING_KEPT * self.damping)
            .max(LEAST_DAMPING)
    }

    fn direction(&self) -> Vec<f64> {
        let Derivatives {
            gradient,
            curvature,
            ..
        } = &self.derivatives;
        let mut diagonal = Vec::new();
        let mut direction = Vec::new();
        let mut free = Vec::new();
        for (k, u) in self.trajectory.controls.iter().enumerate() {
            diagonal.push(curvature[k].max(0.0) + self.damping * self.metric(k));
            direction.push(-gradient[k] / diagonal[k]);

            let [low, high] = self.bounds(k);
            let margin = ACTIVE_MARGIN * (high - low);
            let ahead = u + direction[k].clamp(-margin, margin);
            if low < ahead && ahead < high {
                free.push(k);
            }
        }

        let corrected = self.two_loop_recursion(&free, &diagonal);
        for k in free {
            direction[k] = -corrected[k];
        }
        direction
    }

    /// The inverse Hessian of L-BFGS times the gradient, among the `free` entries. `diagonal` is
    /// the Hessian that the updates start from.
    fn two_loop_recursion(&self, free: &[usize], diagonal: &[f64]) -> Vec<f64> {
        let free_dot = |a: &[f64], b: &[f64]| free.iter().map(|&k| a[k] * b[k]).sum::<f64>();
        // An update along which the cost does not curve upwards would make the Hessian indefinite.
        let updates: Vec<(&Update, f64)> = self
            .memory
            .iter()
            .map(|update| (update, free_dot(&update.s, &update.y)))
            .filter(|&(_, curvature)| curvature > 0.0)
            .collect();

        let mut q = self.derivatives.gradient.clone();
        let mut alphas = vec![0.0; updates.len()];
        for (&(Update { s, y }, curvature), alpha) in updates.iter().zip(&mut alphas).rev() {
            *alpha = free_dot(s, &q) / curvature;
            for &k in free {
                q[k] -= *alpha * y[k];
            }
        }
        for &k in free {
            q[k] /= diagonal[k];
        }
        for (&(Update { s, y }, curvature), alpha) in updates.iter().zip(alphas) {
            let beta = free_dot(y, &q) / curvature;
            for &k in free {
                q[k] += (alpha - beta) * s[k];
            }
        }
        q
    }

    /// The first point along a direction, projected on the bounds, at which the cost falls enough.
    fn line_search(&mut self, direction: &[f64], tries: i32) -> Option<Trajectory> {
        for cuts in 0..tries {
            let length = BACKTRACKING.powi(cuts);
            let moved = |(k, u): (usize, &f64)| {
                let [low, high] = self.bounds(k);
                (u + length * direction[k]).clamp(low, high)
            };
            let present = &self.trajectory;
            let controls: Vec<f64> = present.controls.iter().enumerate().map(moved).collect();
            let change = difference(&controls, &present.controls);
            let predicted = dot(&change, &self.derivatives.gradient);

            if predicted < 0.0
                && let Some(next) = self.discretisation.forward(self.mesh, controls, present)
                && next.cost < present.cost + SUFFICIENT_DECREASE * predicted
            {
                return Some(next);
            }
        }
        None
    }
}
