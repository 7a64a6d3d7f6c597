//! The backward pass. It takes a trajectory, solves the adjoint equations from the horizon to the
//! start, and gives the derivatives of the cost by the controls at each node.

use super::discretisation::{Discretisation, Trajectory};
use super::mesh::{Mesh, Step};
use super::phases::Differentiable;
use super::radau::B;
use crate::base::expr::Machine;

/// What the adjoints say of a trajectory. The first three lists are laid out as its controls are.
///
/// Each of their entries is an integral against the hat function of a node: the piecewise linear
/// function that is 1 there and 0 at the other nodes.
pub struct Derivatives {
    /// That of ∂H/∂u, which is the derivative of the cost.
    pub gradient: Vec<f64>,
    /// That of ∂²H/∂u².
    pub curvature: Vec<f64>,
    /// That of 1, which is the lumped mass matrix.
    pub mass: Vec<f64>,
    /// Every compartment's adjoint at the first node, then at the second, and so on.
    pub adjoints: Vec<f64>,
    /// The integral over time of how far H lies above its least value. It is zero where
    /// Pontryagin's condition holds.
    pub hamiltonian_excess: f64,
}

/// How far `slope` δ + `curvature` δ²/2 can fall while u + δ stays within its bounds.
pub fn predicted_decrease(u: f64, [low, high]: [f64; 2], slope: f64, curvature: f64) -> f64 {
    let to_minimum = if curvature > 0.0 {
        (-slope / curvature).clamp(low - u, high - u)
    } else {
        0.0
    };
    let decrease = |delta: f64| -delta * (slope + 0.5 * curvature * delta);
    let moves = [low - u, high - u, to_minimum];
    moves.into_iter().map(decrease).fold(0.0, f64::max)
}

impl Discretisation<'_> {
    pub fn backward(&mut self, mesh: &Mesh, trajectory: &Trajectory) -> Derivatives {
        self.sweeps += 1;
        let size = self.problem.size();
        let zeros = vec![0.0; trajectory.controls.len()];
        let mut derivatives = Derivatives {
            gradient: zeros.clone(),
            curvature: zeros.clone(),
            mass: zeros,
            adjoints: vec![0.0; size * mesh.nodes.len()],
            hamiltonian_excess: 0.0,
        };

        // The terminal cost is treated as a last jump, to one quantity whose adjoint is 1.
        let mut terminal = Some(&self.problem.terminal);
        let mut adjoint = vec![1.0];
        let mut slopes = self.radau.stages.clone();
        for (step, states) in mesh.steps.iter().zip(trajectory.steps(size)).rev() {
            if let Some(jump) = terminal.take().or(self.jump_after(step)) {
                adjoint = self.adjoint_before(jump, step, states.end(), &adjoint);
            }
            if step.end == mesh.nodes[step.node + 1] {
                derivatives.adjoints[(step.node + 1) * size..][..size].copy_from_slice(&adjoint);
            }

            self.load_step(mesh, step, &trajectory.controls, states.stages);
            self.radau
                .step_back(step.length(), &mut adjoint, &mut slopes);
            derivatives.adjoints[step.node * size..][..size].copy_from_slice(&adjoint);
            self.integrate_step(mesh, step, &trajectory.controls, &slopes, &mut derivatives);
        }
        derivatives
    }

    /// The chain rule through a jump from `state` at the end of a step.
    fn adjoint_before(
        &self,
        jump: &Differentiable,
        step: &Step,
        state: &[f64],
        adjoint_after: &[f64],
    ) -> Vec<f64> {
        let constants = &self.problem.phases[step.phase].constants;
        let mut machine = Machine::new(&jump.jacobian.tape, constants);
        machine.run(step.end, state);

        let mut adjoint = vec![0.0; state.len()];
        for (&(row, column), value) in jump.jacobian.entries.iter().zip(machine.outputs()) {
            if let Some(column) = column {
                adjoint[column] += adjoint_after[row] * value;
            }
        }
        adjoint
    }

    /// Adds one step to the integrals, by the method's own quadrature. `slopes` holds the
    /// derivative of the Hamiltonian by each symbol at each stage.
    fn integrate_step(
        &mut self,
        mesh: &Mesh,
        step: &Step,
        controls: &[f64],
        slopes: &[Vec<f64>; 2],
        derivatives: &mut Derivatives,
    ) {
        let count = self.problem.controls.len();
        for (stage, slopes) in slopes.iter().enumerate() {
            let fraction = mesh.fraction(step, self.radau.times[stage]);
            let weight = step.length() * B[stage];
            for (k, curvature) in self.radau.curvatures(stage).enumerate() {
                let slope = slopes[self.problem.controls[k].symbol];
                let before = step.node * count + k;
                let after = before + count;
                for (index, hat) in [(before, 1.0 - fraction), (after, fraction)] {
                    derivatives.gradient[index] += weight * hat * slope;
                    derivatives.curvature[index] += weight * hat * curvature;
                    derivatives.mass[index] += weight * hat;
                }

                let u = controls[before] + fraction * (controls[after] - controls[before]);
                let excess = predicted_decrease(u, self.bounds[k], slope, curvature);
                derivatives.hamiltonian_excess += weight * excess;
            }
        }
    }
}
