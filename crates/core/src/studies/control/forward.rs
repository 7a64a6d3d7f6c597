//! The forward pass. It takes controls on a mesh, and gives the trajectory with its cost: on the
//! steps as they stand, or with each step halved until it is accurate.

use super::discretisation::{Discretisation, Trajectory};
use super::mesh::{Mesh, Step};
use crate::base::linalg::largest;

/// The limit on the steps of a model of one compartment. It falls with the root of their number.
const MOST_STEPS: usize = 200_000;
/// A step is not halved below this fraction of its interval of the grid, nor into the rounding
/// error of its own time.
const SHORTEST_STEP: f64 = 1e-10;
const TIME_ROUNDING: f64 = 1e-14;
/// A step that cannot be halved again holds a jump of the rates, and passes if its error is below
/// this fraction of the largest compartment. A larger error means that the model moves faster than
/// the grid can follow.
const JUMP_ERROR: f64 = 1e-4;
/// No step may take a compartment below this fraction of what it was. A very long implicit step
/// lands on any equilibrium, even an unstable one, and so do its halves.
const COLLAPSE: f64 = 1e-6;
/// Where a compartment is this many times what it was on another trajectory, what it did there is
/// no guide to what it does here.
const UNLIKE_RATIO: f64 = 2.0;

/// A step taken both whole and in two halves. The method holds the stages of the whole.
struct Doubling {
    cost: f64,
    cost_of_halves: f64,
    end_of_halves: Vec<f64>,
}

impl Discretisation<'_> {
    /// The trajectory on a mesh as it stands. `near` is another on the same mesh, from which the
    /// stages are guessed.
    pub fn forward(
        &mut self,
        mesh: &Mesh,
        controls: Vec<f64>,
        near: &Trajectory,
    ) -> Option<Trajectory> {
        let size = self.problem.size();
        let mut trajectory = Trajectory {
            controls,
            states: Vec::with_capacity(near.states.len()),
            ..Trajectory::default()
        };
        let mut y = self.problem.initial.clone();
        let mut guess = [vec![0.0; size], vec![0.0; size]];

        for (step, other) in mesh.steps.iter().zip(near.steps(size)) {
            for (guess, stage) in guess.iter_mut().zip(other.stages) {
                for i in 0..size {
                    let ratio = y[i] / other.start[i];
                    guess[i] = if ratio < UNLIKE_RATIO {
                        stage[i] * ratio
                    } else {
                        y[i]
                    };
                }
            }
            let controls = &trajectory.controls;
            let cost = self
                .solve_step(mesh, step, controls, &y, [&guess[0], &guess[1]])
                .or_else(|| self.solve_step(mesh, step, controls, &y, [&y, &y]))?;
            self.accept_step(step, cost, &mut trajectory, &mut y);
        }
        self.with_terminal_cost(trajectory, &y)
    }

    /// The trajectory, with each step of the mesh halved until it agrees with its own halves to
    /// `tolerance`. If that fails, the mesh is left without its later steps.
    pub fn forward_refining(
        &mut self,
        mesh: &mut Mesh,
        controls: Vec<f64>,
        tolerance: f64,
    ) -> Option<Trajectory> {
        let most_steps = MOST_STEPS / self.problem.size().isqrt();
        let mut trajectory = Trajectory {
            controls,
            ..Trajectory::default()
        };
        let mut y = self.problem.initial.clone();
        let mut pending = std::mem::take(&mut mesh.steps);
        pending.reverse();

        while let Some(step) = pending.pop() {
            let shortest = SHORTEST_STEP * mesh.interval(&step) + TIME_ROUNDING * step.end.abs();
            let is_shortest = step.length() < shortest;
            let doubling = self.double_step(mesh, &step, &trajectory.controls, &y);
            if let Some(doubling) = &doubling
                && !self.collapses(&y, doubling)
                && (self.is_accurate(doubling, tolerance, trajectory.cost_scale)
                    || (is_shortest && self.is_accurate_for_a_jump(doubling)))
            {
                self.accept_step(&step, doubling.cost, &mut trajectory, &mut y);
                mesh.steps.push(step);
            } else if is_shortest || mesh.steps.len() > most_steps || self.is_out_of_work() {
                self.is_too_coarse |= is_shortest && doubling.is_some();
                return None;
            } else {
                let [first, second] = step.halves();
                pending.extend([second, first]);
            }
        }
        self.with_terminal_cost(trajectory, &y)
    }

    /// Solves one step from `y`, and gives its cost.
    fn solve_step(
        &mut self,
        mesh: &Mesh,
        step: &Step,
        controls: &[f64],
        y: &[f64],
        guess: [&[f64]; 2],
    ) -> Option<f64> {
        self.load_step(mesh, step, controls, guess);
        self.radau.step(step.length(), y)
    }

    fn double_step(
        &mut self,
        mesh: &Mesh,
        step: &Step,
        controls: &[f64],
        y: &[f64],
    ) -> Option<Doubling> {
        let mut end = y.to_vec();
        let mut inner_guess = y.to_vec();
        let mut cost_of_halves = 0.0;
        for half in step.halves() {
            let cost = self.solve_step(mesh, &half, controls, &end, [&end, &end])?;
            end.copy_from_slice(self.radau.end());
            // The first stage of either half will do as a guess at that of the whole step.
            if cost_of_halves == 0.0 {
                inner_guess.copy_from_slice(self.radau.state(0));
            }
            cost_of_halves += cost;
        }

        Some(Doubling {
            cost: self.solve_step(mesh, step, controls, y, [&inner_guess, &end])?,
            cost_of_halves,
            end_of_halves: end,
        })
    }

    fn collapses(&self, start: &[f64], doubling: &Doubling) -> bool {
        let mut compartments = start.iter().zip(&doubling.end_of_halves);
        compartments.any(|(&start, end)| start > self.radau.floor && end.abs() < COLLAPSE * start)
    }

    /// `cost_scale` is that of the trajectory so far.
    fn is_accurate(&self, doubling: &Doubling, tolerance: f64, cost_scale: f64) -> bool {
        let agree = |whole: f64, halves: f64, floor: f64| {
            (whole - halves).abs() <= tolerance * (halves.abs() + floor)
        };
        let floor = self.radau.floor;
        let mut ends = self.radau.end().iter().zip(&doubling.end_of_halves);
        ends.all(|(&whole, &halves)| agree(whole, halves, floor))
            && agree(
                doubling.cost,
                doubling.cost_of_halves,
                cost_scale + floor.powi(2),
            )
    }

    fn is_accurate_for_a_jump(&self, doubling: &Doubling) -> bool {
        let allowed = JUMP_ERROR * largest(&doubling.end_of_halves);
        let mut ends = self.radau.end().iter().zip(&doubling.end_of_halves);
        ends.all(|(whole, halves)| (whole - halves).abs() <= allowed)
    }

    /// Adds the step just solved to a trajectory, and moves `y` past it and past any jump.
    fn accept_step(&self, step: &Step, cost: f64, trajectory: &mut Trajectory, y: &mut [f64]) {
        trajectory.states.extend_from_slice(y);
        trajectory.states.extend_from_slice(self.radau.state(0));
        trajectory.states.extend_from_slice(self.radau.end());
        trajectory.add_cost(cost);

        y.copy_from_slice(self.radau.end());
        if let Some(jump) = self.jump_after(step) {
            let constants = &self.problem.phases[step.phase].constants;
            let after = jump.values.bounded(constants, step.end, y);
            for (y, after) in y.iter_mut().zip(after) {
                *y = after.value;
            }
        }
    }

    fn with_terminal_cost(&self, mut trajectory: Trajectory, y: &[f64]) -> Option<Trajectory> {
        let phase = self.problem.last_phase();
        trajectory.add_cost(
            self.problem
                .terminal
                .values
                .value(&phase.constants, phase.end, y),
        );
        trajectory.cost.is_finite().then_some(trajectory)
    }
}
