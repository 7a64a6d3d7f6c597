//! The two passes of a sweep: the states forward for their cost, and the adjoints backward for its gradient.

use super::mesh::{Mesh, Step};
use super::problem::{Compiled, Problem};
use super::radau::{NODES, Radau, WEIGHTS};
use crate::base::expr::Machine;
use crate::base::linalg::largest;

const MOST_STEPS: usize = 200_000;
/// A step that cannot be halved again holds a jump of the rates, and passes if its error is below this share of the
/// largest compartment. A larger error means that the model moves faster than the grid can follow.
const JUMP_ERROR: f64 = 1e-4;
/// No step may take a compartment below this share of what it was.
const COLLAPSE: f64 = 1e-6;

/// The model under some controls.
#[derive(Clone, Default)]
pub struct Path {
    /// Node after node.
    pub controls: Vec<f64>,
    /// For each step, the state at its start and at its two stages.
    pub states: Vec<f64>,
    pub cost: f64,
    /// The cost with every part counted as positive.
    pub size: f64,
}

/// What the adjoints say of a path. Each list is by node and control, except `adjoints`, which is by compartment.
pub struct Slopes {
    pub gradient: Vec<f64>,
    /// The integrals of ∂²H/∂u², and of 1, under each node's hat.
    pub curvature: Vec<f64>,
    pub mass: Vec<f64>,
    pub adjoints: Vec<f64>,
    /// The integral over time of how far H lies above its least value: zero where Pontryagin's condition holds.
    pub excess: f64,
}

/// How far `slope` δ + `curvature` δ²/2 can fall while u + δ stays within its bounds.
pub fn possible_fall(u: f64, [low, high]: [f64; 2], slope: f64, curvature: f64) -> f64 {
    let inner = if curvature > 0.0 {
        (-slope / curvature).clamp(low - u, high - u)
    } else {
        0.0
    };
    [low - u, high - u, inner]
        .into_iter()
        .fold(0.0, |most, d| most.max(-d * (slope + 0.5 * curvature * d)))
}

pub struct Passes<'p> {
    pub problem: &'p Problem<'p>,
    /// The bounds in force. A control that is not in use has both at its lower one.
    pub bounds: Vec<[f64; 2]>,
    pub radau: Radau<'p>,
    /// The backward passes so far.
    pub sweeps: usize,
    /// Whether a path was given up because even the shortest step was too long.
    pub is_too_coarse: bool,
    phase: usize,
}

impl<'p> Passes<'p> {
    pub fn new(problem: &'p Problem, bounds: Vec<[f64; 2]>) -> Self {
        Self {
            problem,
            bounds,
            radau: Radau::new(problem),
            sweeps: 0,
            is_too_coarse: false,
            phase: 0,
        }
    }

    /// Gives the method a step's times and controls, and the compartments of its two stages.
    pub fn place(
        &mut self,
        mesh: &Mesh,
        step: &Step,
        controls: &[f64],
        states: [&[f64]; 2],
    ) -> f64 {
        if std::mem::replace(&mut self.phase, step.phase) != step.phase {
            self.radau
                .set_constants(&self.problem.phases[step.phase].constants);
        }
        let ([t0, t1], width) = (step.ends, self.bounds.len());
        self.radau.times = [t0 + NODES[0] * (t1 - t0), t1];
        for ((stage, t), state) in self
            .radau
            .stages
            .iter_mut()
            .zip(self.radau.times)
            .zip(states)
        {
            stage[..state.len()].copy_from_slice(state);
            let (share, here) = (mesh.share(step, t), &controls[step.node * width..]);
            for (k, &(symbol, _)) in self.problem.controls.iter().enumerate() {
                stage[symbol] = here[k] + share * (here[width + k] - here[k]);
            }
        }
        t1 - t0
    }

    fn take(
        &mut self,
        mesh: &Mesh,
        step: &Step,
        controls: &[f64],
        y: &[f64],
        guess: [&[f64]; 2],
    ) -> Option<f64> {
        let h = self.place(mesh, step, controls, guess);
        self.radau.step(h, y)
    }

    /// What happens at the end of a step, if it ends a phase: a jump of the state.
    fn jump(&self, step: &Step) -> Option<(&'p Compiled, &'p [f64])> {
        let phase = &self.problem.phases[step.phase];
        phase
            .jump
            .as_ref()
            .filter(|_| step.ends[1] == phase.ends[1])
            .map(|jump| (jump, &phase.constants[..]))
    }

    /// Adds the step just solved to a path, and moves `y` past it.
    fn keep(&self, step: &Step, cost: f64, path: &mut Path, y: &mut [f64]) {
        let n = y.len();
        path.states.extend_from_slice(y);
        self.radau
            .stages
            .iter()
            .for_each(|stage| path.states.extend_from_slice(&stage[..n]));
        (path.cost, path.size) = (path.cost + cost, path.size + cost.abs());
        y.copy_from_slice(&self.radau.stages[1][..n]);
        if let Some((jump, constants)) = self.jump(step) {
            let after = jump.values.bounded(constants, step.ends[1], y);
            y.iter_mut()
                .zip(after)
                .for_each(|(y, after)| *y = after.value);
        }
    }

    fn finish(&self, mut path: Path, y: &[f64]) -> Option<Path> {
        let phase = &self.problem.phases[self.problem.phases.len() - 1];
        let cost = self
            .problem
            .terminal
            .values
            .value(&phase.constants, phase.ends[1], y);
        (path.cost, path.size) = (path.cost + cost, path.size + cost.abs());
        path.cost.is_finite().then_some(path)
    }

    /// The path on a mesh as it stands. `near` is another on the same mesh, from which Newton's method starts.
    pub fn forward(&mut self, mesh: &Mesh, controls: Vec<f64>, near: &Path) -> Option<Path> {
        let mut path = Path {
            states: Vec::with_capacity(near.states.len()),
            ..Path::default()
        };
        let (n, mut y) = (self.problem.start.len(), self.problem.start.clone());
        let mut guess = vec![0.0; 2 * n];
        for (step, old) in mesh.steps.iter().zip(near.states.chunks_exact(3 * n)) {
            for (guess, stage) in guess.chunks_exact_mut(n).zip(old[n..].chunks_exact(n)) {
                // Where a compartment is far from what it was, what it did then is no guide.
                (0..n).for_each(|i| {
                    guess[i] = if y[i] / old[i] < 2.0 {
                        stage[i] * (y[i] / old[i])
                    } else {
                        y[i]
                    }
                });
            }
            let cost = self.take(mesh, step, &controls, &y, guess.split_at(n).into());
            let cost = cost.or_else(|| self.take(mesh, step, &controls, &y, [&y, &y]))?;
            self.keep(step, cost, &mut path, &mut y);
        }
        self.finish(Path { controls, ..path }, &y)
    }

    /// The path, with each step of the mesh halved until it agrees with its halves to `tolerance`.
    pub fn adapt(&mut self, mesh: &mut Mesh, controls: Vec<f64>, tolerance: f64) -> Option<Path> {
        let (n, mut y, mut path) = (
            self.problem.start.len(),
            self.problem.start.clone(),
            Path::default(),
        );
        let mut pending: Vec<Step> = std::mem::take(&mut mesh.steps).into_iter().rev().collect();
        while let Some(step) = pending.pop() {
            let [t0, t1] = step.ends;
            let halves =
                [[t0, 0.5 * (t0 + t1)], [0.5 * (t0 + t1), t1]].map(|ends| Step { ends, ..step });
            let (mut fine, mut guess) = (y.clone(), y.clone());
            let fine_cost: Option<f64> = halves.iter().try_fold(0.0, |sum, half| {
                let cost = self.take(mesh, half, &controls, &fine, [&fine, &fine])?;
                fine.copy_from_slice(&self.radau.stages[1][..n]);
                (sum == 0.0).then(|| guess.copy_from_slice(&self.radau.stages[0][..n]));
                Some(sum + cost)
            });
            let costs = fine_cost.and_then(|fine_cost| {
                Some((
                    self.take(mesh, &step, &controls, &y, [&guess, &fine])?,
                    fine_cost,
                ))
            });
            let is_close =
                |a: f64, b: f64, floor: f64| (a - b).abs() <= tolerance * (b.abs() + floor);
            let is_shortest = t1 - t0
                < 1e-10 * (mesh.nodes[step.node + 1] - mesh.nodes[step.node]) + 1e-14 * t1.abs();
            let is_good = |&(cost, fine_cost): &(f64, f64)| {
                let agrees =
                    (0..n).all(|i| is_close(self.radau.stages[1][i], fine[i], self.radau.floor));
                let is_nearly_right = || {
                    (0..n).all(|i| {
                        (self.radau.stages[1][i] - fine[i]).abs() <= JUMP_ERROR * largest(&fine)
                    })
                };
                // A very long implicit step lands on any equilibrium, even an unstable one, and so do its halves.
                let collapses =
                    (0..n).any(|i| y[i] > self.radau.floor && fine[i].abs() < COLLAPSE * y[i]);
                !collapses
                    && ((is_shortest && is_nearly_right())
                        || agrees
                            && is_close(cost, fine_cost, path.size + self.radau.floor.powi(2)))
            };
            if let Some((cost, _)) = costs.filter(is_good) {
                self.keep(&step, cost, &mut path, &mut y);
                mesh.steps.push(step);
            } else if is_shortest || mesh.steps.len() > MOST_STEPS / n.isqrt() || self.is_spent() {
                self.is_too_coarse |= is_shortest && costs.is_some();
                return None;
            } else {
                pending.extend([halves[1], halves[0]]);
            }
        }
        self.finish(Path { controls, ..path }, &y)
    }

    pub fn is_spent(&self) -> bool {
        self.radau.work > crate::base::limits::WORK
    }

    pub fn backward(&mut self, mesh: &Mesh, path: &Path) -> Slopes {
        self.sweeps += 1;
        let (n, width, zeros) = (
            self.problem.start.len(),
            self.bounds.len(),
            vec![0.0; path.controls.len()],
        );
        let adjoints = vec![0.0; n * mesh.nodes.len()];
        let mut found = Slopes {
            gradient: zeros.clone(),
            curvature: zeros.clone(),
            mass: zeros,
            adjoints,
            excess: 0.0,
        };
        let (mut adjoint, mut slopes) = (vec![1.0], self.radau.stages.clone());
        let mut last = Some((
            &self.problem.terminal,
            &self.problem.phases[self.problem.phases.len() - 1].constants[..],
        ));
        for (step, states) in mesh.steps.iter().zip(path.states.chunks_exact(3 * n)).rev() {
            if let Some((formulas, constants)) = last.take().or(self.jump(step)) {
                let (after, mut machine) = (
                    std::mem::replace(&mut adjoint, vec![0.0; n]),
                    Machine::new(&formulas.slopes.tape, constants),
                );
                machine.run(step.ends[1], &states[2 * n..]);
                for (&(row, column), value) in formulas.slopes.entries.iter().zip(machine.outputs())
                {
                    column
                        .into_iter()
                        .for_each(|column| adjoint[column] += after[row] * value);
                }
            }
            if step.ends[1] == mesh.nodes[step.node + 1] {
                found.adjoints[(step.node + 1) * n..][..n].copy_from_slice(&adjoint);
            }
            let h = self.place(mesh, step, &path.controls, states[n..].split_at(n).into());
            self.radau.step_back(h, &mut adjoint, &mut slopes);
            found.adjoints[step.node * n..][..n].copy_from_slice(&adjoint);
            for j in 0..2 {
                let (share, weight) = (mesh.share(step, self.radau.times[j]), h * WEIGHTS[j]);
                for (k, curvature) in self.radau.curvatures(j).enumerate() {
                    let (at, slope) =
                        (step.node * width + k, slopes[j][self.problem.controls[k].0]);
                    for (at, hat) in [(at, weight * (1.0 - share)), (at + width, weight * share)] {
                        found.gradient[at] += hat * slope;
                        found.curvature[at] += hat * curvature;
                        found.mass[at] += hat;
                    }
                    let u =
                        path.controls[at] + share * (path.controls[at + width] - path.controls[at]);
                    found.excess += weight * possible_fall(u, self.bounds[k], slope, curvature);
                }
            }
        }
        found
    }
}
