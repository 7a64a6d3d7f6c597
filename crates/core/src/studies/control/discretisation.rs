//! What the forward and the backward pass share: the problem with its bounds and its Radau method,
//! and the trajectory that the one writes and the other reads.

use super::mesh::{Mesh, Step};
use super::phases::Differentiable;
use super::problem::Problem;
use super::radau::{C, Radau};
use crate::base::limits;

/// The model under some controls, on a mesh.
#[derive(Default)]
pub struct Trajectory {
    /// Every control at the first node, then every control at the second, and so on.
    pub controls: Vec<f64>,
    /// For each step, the state at its start and at its two stages.
    pub states: Vec<f64>,
    pub cost: f64,
    /// The cost with every part counted as positive. Tolerances on the cost are relative to it.
    pub cost_scale: f64,
}

/// The states of one step of a trajectory.
pub struct StepStates<'a> {
    pub start: &'a [f64],
    pub stages: [&'a [f64]; 2],
}

impl<'a> StepStates<'a> {
    pub fn end(&self) -> &'a [f64] {
        self.stages[1]
    }
}

impl Trajectory {
    /// The states of each step, in a model of `size` compartments.
    pub fn steps(
        &self,
        size: usize,
    ) -> impl DoubleEndedIterator<Item = StepStates<'_>> + ExactSizeIterator {
        self.states
            .chunks_exact(3 * size)
            .map(move |states| StepStates {
                start: &states[..size],
                stages: [&states[size..2 * size], &states[2 * size..]],
            })
    }

    pub fn add_cost(&mut self, cost: f64) {
        self.cost += cost;
        self.cost_scale += cost.abs();
    }
}

pub struct Discretisation<'p> {
    pub problem: &'p Problem,
    /// The bounds in force. A control that is not in use has both at its lower one.
    pub bounds: Vec<[f64; 2]>,
    pub radau: Radau<'p>,
    /// The backward passes so far.
    pub sweeps: usize,
    /// Whether a trajectory was given up because even the shortest step was too long.
    pub is_too_coarse: bool,
    /// The phase whose constants the method holds.
    phase: usize,
}

impl<'p> Discretisation<'p> {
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

    pub fn is_out_of_work(&self) -> bool {
        self.radau.work > limits::WORK
    }

    /// Gives the method a step's constants, times and controls, and the states of its two stages.
    pub fn load_step(&mut self, mesh: &Mesh, step: &Step, controls: &[f64], states: [&[f64]; 2]) {
        if self.phase != step.phase {
            self.phase = step.phase;
            self.radau
                .set_constants(&self.problem.phases[step.phase].constants);
        }
        self.radau.times = [step.start + C[0] * step.length(), step.end];

        let count = self.problem.controls.len();
        let before = &controls[step.node * count..];
        let after = &before[count..];
        for (j, state) in states.into_iter().enumerate() {
            let fraction = mesh.fraction(step, self.radau.times[j]);
            let stage = &mut self.radau.stages[j];
            stage[..state.len()].copy_from_slice(state);
            for (k, control) in self.problem.controls.iter().enumerate() {
                stage[control.symbol] = before[k] + fraction * (after[k] - before[k]);
            }
        }
    }

    /// The jump of the state at the end of a step, if a timed change is made there.
    pub fn jump_after(&self, step: &Step) -> Option<&'p Differentiable> {
        let phase = &self.problem.phases[step.phase];
        phase.jump.as_ref().filter(|_| step.end == phase.end)
    }
}
