//! A forward–backward sweep that cannot oscillate. A plain sweep moves each control to where the Hamiltonian is least.
//! Here that move is damped by the curvature that earlier moves have met, bent by L-BFGS, and shortened until the cost
//! falls (Bertsekas's two-metric projection). The damping also gives a cost that is linear in a control its step.

use super::mesh::Mesh;
use super::passes::{Passes, Path, Slopes, possible_fall};
use std::collections::VecDeque;

const MEMORY: usize = 12;

/// A move of the controls, and the change that it made to the gradient.
type Pair = [Vec<f64>; 2];

pub struct Descent<'a, 'p> {
    pub passes: &'a mut Passes<'p>,
    pub mesh: &'a Mesh,
    pub path: Path,
    pub slopes: Slopes,
    /// The curvature to add, for controls measured in their ranges.
    damping: f64,
    memory: VecDeque<Pair>,
}

impl<'a, 'p> Descent<'a, 'p> {
    pub fn new(passes: &'a mut Passes<'p>, mesh: &'a Mesh, path: Path) -> Self {
        let slopes = passes.backward(mesh, &path);
        let mut descent = Self {
            passes,
            mesh,
            path,
            slopes,
            damping: 0.0,
            memory: VecDeque::new(),
        };
        descent.damping =
            3.0 * descent.possible_fall() / descent.slopes.mass.iter().sum::<f64>() + 1e-300;
        descent
    }

    fn bounds(&self, at: usize) -> [f64; 2] {
        self.passes.bounds[at % self.passes.bounds.len()]
    }

    /// What moving each node alone would save, added up.
    pub fn possible_fall(&self) -> f64 {
        let Slopes {
            gradient,
            curvature,
            ..
        } = &self.slopes;
        let fall = |(at, &u): (usize, &f64)| {
            possible_fall(u, self.bounds(at), gradient[at], curvature[at].max(0.0))
        };
        self.path.controls.iter().enumerate().map(fall).sum()
    }

    fn metric(&self, at: usize) -> f64 {
        let [low, high] = self.bounds(at);
        if high > low {
            self.slopes.mass[at] / (high - low).powi(2)
        } else {
            1.0
        }
    }

    fn direction(&self) -> Vec<f64> {
        let (u, gradient, all) = (
            &self.path.controls,
            &self.slopes.gradient,
            0..self.path.controls.len(),
        );
        let diagonal: Vec<f64> = all
            .clone()
            .map(|at| self.slopes.curvature[at].max(0.0) + self.damping * self.metric(at))
            .collect();
        let mut direction: Vec<f64> = all.clone().map(|at| -gradient[at] / diagonal[at]).collect();
        let is_free = |&at: &usize| {
            let [low, high] = self.bounds(at);
            let aim = u[at] + direction[at].clamp(-0.01 * (high - low), 0.01 * (high - low));
            low < aim && aim < high
        };
        let free: Vec<usize> = all.filter(is_free).collect();
        let dot = |a: &[f64], b: &[f64]| free.iter().map(|&at| a[at] * b[at]).sum::<f64>();
        let (mut bent, mut used) = (gradient.clone(), Vec::new());
        for [moved, changed] in self.memory.iter().rev() {
            let curvature = dot(moved, changed);
            if curvature > 0.0 {
                let weight = dot(moved, &bent) / curvature;
                free.iter().for_each(|&at| bent[at] -= weight * changed[at]);
                used.push((moved, changed, curvature, weight));
            }
        }
        free.iter().for_each(|&at| bent[at] /= diagonal[at]);
        for (moved, changed, curvature, weight) in used.into_iter().rev() {
            let rest = weight - dot(changed, &bent) / curvature;
            free.iter().for_each(|&at| bent[at] += rest * moved[at]);
        }
        free.iter().for_each(|&at| direction[at] = -bent[at]);
        direction
    }

    /// The first point along a direction, and within the bounds, at which the cost has fallen enough.
    fn search(&mut self, direction: &[f64], tries: i32) -> Option<Path> {
        (0..tries).find_map(|cuts| {
            let moved = |(at, u): (usize, &f64)| {
                let [low, high] = self.bounds(at);
                (u + 0.3_f64.powi(cuts) * direction[at]).clamp(low, high)
            };
            let controls: Vec<f64> = self.path.controls.iter().enumerate().map(moved).collect();
            let promise: f64 = controls
                .iter()
                .zip(&self.path.controls)
                .zip(&self.slopes.gradient)
                .map(|((a, b), g)| (a - b) * g)
                .sum();
            (promise < 0.0).then_some(())?;
            let path = self.passes.forward(self.mesh, controls, &self.path)?;
            (path.cost < self.path.cost + 1e-4 * promise).then_some(path)
        })
    }

    /// Lowers the cost, or says that it cannot.
    pub fn step(&mut self) -> bool {
        let bent = (!self.memory.is_empty())
            .then(|| self.search(&self.direction(), 4))
            .flatten();
        let Some(path) = bent.or_else(|| {
            self.memory.clear();
            self.search(&self.direction(), 25)
        }) else {
            return false;
        };
        let slopes = self.passes.backward(self.mesh, &path);
        let less = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a - b).collect::<Vec<_>>();
        let [moved, changed] = [
            less(&path.controls, &self.path.controls),
            less(&slopes.gradient, &self.slopes.gradient),
        ];
        let sum = |term: &dyn Fn(usize) -> f64| {
            (0..moved.len()).map(|at| moved[at] * term(at)).sum::<f64>()
        };
        let unexplained = sum(&|at| changed[at] - slopes.curvature[at].max(0.0) * moved[at]);
        self.damping = (unexplained / sum(&|at| self.metric(at) * moved[at]))
            .max(0.1 * self.damping)
            .max(1e-300);
        if self.memory.len() == MEMORY {
            self.memory.pop_front();
        }
        self.memory.push_back([moved, changed]);
        (self.path, self.slopes) = (path, slopes);
        true
    }
}
