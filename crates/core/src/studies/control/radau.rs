//! One step of the two-stage Radau IIA method (Hairer and Wanner, Solving Ordinary Differential
//! Equations II, §IV.5), and its exact adjoint (Hager, Numer. Math. 87, 2000).
//!
//! The method is L-stable, and on a fixed mesh the adjoint gives the gradient of the computed cost
//! to rounding.

use super::problem::Problem;
use crate::base::expr::Machine;
use crate::base::linalg::Lu;

/// The Butcher tableau. The second stage is at the end of the step, and is its result.
const STAGES: usize = 2;
pub const C: [f64; STAGES] = [1.0 / 3.0, 1.0];
pub const B: [f64; STAGES] = [0.75, 0.25];
const A: [[f64; STAGES]; STAGES] = [[5.0 / 12.0, -1.0 / 12.0], B];

/// Stages that have not converged by then are better had from a shorter step or a plainer guess.
const MOST_ITERATIONS: usize = 12;
/// The relative correction that ends the iteration, below the tightest tolerance on a step.
const TOLERANCE: f64 = 1e-10;
/// The Jacobian is out of date after a larger correction than this, or after so many iterations.
const STALE_CORRECTION: f64 = 1e-3;
const STALE_ITERATIONS: usize = 4;
/// Below this fraction of the smallest initial value, or of 1, a compartment counts as empty.
const EMPTY_FRACTION: f64 = 1e-3;

/// For the limit on work: what the iterations on one factorisation cost, in solutions with it and
/// in evaluations of the Jacobian.
const WORK_PER_ENTRY: usize = 24;
const EVALUATIONS_PER_FACTORISATION: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Equations {
    State,
    Adjoint,
}

/// The derivative of a rate, or in the last row of the running cost, by a compartment or a control.
struct Partial {
    row: usize,
    column: usize,
    value: f64,
}

pub struct Radau<'p> {
    problem: &'p Problem,
    /// The number of compartments.
    n: usize,
    /// The time of each stage.
    pub times: [f64; STAGES],
    /// Each stage by symbol: its compartments, and its controls at their own places.
    pub stages: [Vec<f64>; STAGES],
    /// The adjoints at each stage, one stage after the other.
    adjoints: Vec<f64>,
    /// The size below which a compartment counts as empty.
    pub floor: f64,
    /// The operations so far.
    pub work: f64,
    rates: [Machine<'p, f64>; STAGES],
    jacobians: [Machine<'p, f64>; STAGES],
    curvatures: Machine<'p, f64>,
    lu: Lu<f64>,
    correction: Vec<f64>,
}

impl<'p> Radau<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        let n = problem.size();
        let constants = &problem.phases[0].constants;
        let occupied = problem.initial.iter().copied().filter(|&y| y > 0.0);
        let machines = |tape| std::array::from_fn(|_| Machine::new(tape, constants));
        Self {
            problem,
            n,
            times: [0.0; STAGES],
            stages: [constants.clone(), constants.clone()],
            adjoints: vec![0.0; STAGES * n],
            floor: EMPTY_FRACTION * occupied.fold(1.0, f64::min),
            work: 0.0,
            rates: machines(&problem.running.values),
            jacobians: machines(&problem.running.jacobian.tape),
            curvatures: Machine::new(&problem.curvatures, constants),
            lu: Lu::new(STAGES * n),
            correction: vec![0.0; STAGES * n],
        }
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        for machine in self.rates.iter_mut().chain(&mut self.jacobians) {
            machine.set_constants(constants);
        }
        self.curvatures.set_constants(constants);
    }

    /// The compartments at a stage.
    pub fn state(&self, stage: usize) -> &[f64] {
        &self.stages[stage][..self.n]
    }

    /// The compartments at the end of the step.
    pub fn end(&self) -> &[f64] {
        self.state(STAGES - 1)
    }

    /// Solves for the stages of a step of length `h` from `start`, and gives the step's cost. The
    /// stages that it holds are the first guess.
    ///
    /// This is a simplified Newton iteration, and so is not `roots::newton`: it keeps the factors
    /// for as long as they serve, allocates nothing, and takes the cost from the rates that it has
    /// just evaluated. It is the innermost loop of the search.
    pub fn step(&mut self, h: f64, start: &[f64]) -> Option<f64> {
        let n = self.n;
        let mut last_correction = f64::INFINITY;
        for iteration in 0..MOST_ITERATIONS {
            for stage in 0..STAGES {
                self.rates[stage].run(self.times[stage], &self.stages[stage]);
            }
            if last_correction < TOLERANCE {
                let cost = self.quadrature(h, B, n);
                return cost.is_finite().then_some(cost);
            }

            let is_stale = last_correction > STALE_CORRECTION || iteration > STALE_ITERATIONS;
            if is_stale && !self.factor(h, A, Equations::State) {
                return None;
            }
            for stage in 0..STAGES {
                for i in 0..n {
                    let increment = self.quadrature(h, A[stage], i);
                    self.correction[stage * n + i] = start[i] - self.stages[stage][i] + increment;
                }
            }
            self.lu.solve(&mut self.correction);
            if !self.correction.iter().sum::<f64>().is_finite() {
                return None;
            }
            last_correction = self.apply_correction();
        }
        None
    }

    /// The step's length times a weighted sum of one output over the stages.
    fn quadrature(&self, h: f64, weights: [f64; STAGES], row: usize) -> f64 {
        h * (weights[0] * self.rates[0].output(row) + weights[1] * self.rates[1].output(row))
    }

    /// Moves the stages, and gives the largest relative move.
    fn apply_correction(&mut self) -> f64 {
        let mut largest: f64 = 0.0;
        for (stage, correction) in self
            .stages
            .iter_mut()
            .zip(self.correction.chunks_exact(self.n))
        {
            for (y, change) in stage.iter_mut().zip(correction) {
                *y += change;
                largest = largest.max(change.abs() / (y.abs() + self.floor));
            }
        }
        largest
    }

    /// The finite derivatives at a stage, as [`Radau::factor`] last evaluated them.
    fn partials(&self, stage: usize) -> impl Iterator<Item = Partial> {
        let places = &self.problem.running.jacobian.entries;
        let entries = places.iter().zip(self.jacobians[stage].outputs());
        entries.filter_map(|(&(row, column), value)| {
            let column = column?;
            value.is_finite().then_some(Partial { row, column, value })
        })
    }

    /// Factors I - h (a ⊗ J) at the stages, with each J transposed for the adjoint equations. It
    /// says whether that matrix is regular.
    fn factor(&mut self, h: f64, a: [[f64; STAGES]; STAGES], equations: Equations) -> bool {
        let n = self.n;
        let size = STAGES * n;
        let mut entries = std::mem::take(&mut self.lu.entries);
        entries.fill(0.0);
        for i in 0..size {
            entries[i * size + i] = 1.0;
        }

        for j in 0..STAGES {
            self.jacobians[j].run(self.times[j], &self.stages[j]);
            for partial in self.partials(j).filter(|one| one.row < n && one.column < n) {
                let [row, column] = match equations {
                    Equations::State => [partial.row, partial.column],
                    Equations::Adjoint => [partial.column, partial.row],
                };
                for i in 0..STAGES {
                    entries[(i * n + row) * size + j * n + column] -= h * a[i][j] * partial.value;
                }
            }
            for (scale, y) in self.lu.row_scales[j * n..][..n]
                .iter_mut()
                .zip(&self.stages[j])
            {
                *scale = match equations {
                    Equations::State => y.abs() + self.floor,
                    Equations::Adjoint => 1.0,
                };
            }
        }

        self.lu.entries = entries;
        let is_regular = self.lu.factor();
        let evaluations = EVALUATIONS_PER_FACTORISATION * self.problem.running.jacobian.tape.cost();
        self.work += (self.lu.work + WORK_PER_ENTRY * n * n + evaluations) as f64;
        is_regular
    }

    /// Takes `adjoint` from the end of a solved step to its start. It writes the derivative of the
    /// Hamiltonian by each symbol, at each stage, to `slopes`.
    pub fn step_back(&mut self, h: f64, adjoint: &mut [f64], slopes: &mut [Vec<f64>; STAGES]) {
        let n = self.n;
        let adjoint_tableau = [0, 1].map(|i| [0, 1].map(|j| B[j] * A[j][i] / B[i]));
        self.factor(h, adjoint_tableau, Equations::Adjoint);

        // The adjoint equations are linear, and the running cost is their forcing.
        let mut adjoints = std::mem::take(&mut self.adjoints);
        for stage in adjoints.chunks_exact_mut(n) {
            stage.copy_from_slice(adjoint);
        }
        for j in 0..STAGES {
            for partial in self
                .partials(j)
                .filter(|one| one.row == n && one.column < n)
            {
                for i in 0..STAGES {
                    adjoints[i * n + partial.column] += h * adjoint_tableau[i][j] * partial.value;
                }
            }
        }
        self.lu.solve(&mut adjoints);

        for (j, slopes) in slopes.iter_mut().enumerate() {
            slopes.fill(0.0);
            for Partial { row, column, value } in self.partials(j) {
                let multiplier = if row < n { adjoints[j * n + row] } else { 1.0 };
                slopes[column] += value * multiplier;
            }
            for i in 0..n {
                adjoint[i] += h * B[j] * slopes[i];
            }
        }
        self.adjoints = adjoints;
    }

    /// ∂²H/∂u² for each control at a stage, after [`Radau::step_back`]. Zero if it is not finite.
    pub fn curvatures(&mut self, stage: usize) -> impl Iterator<Item = f64> {
        self.curvatures.run(self.times[stage], &self.stages[stage]);
        let n = self.n;
        let machine = &self.curvatures;
        let adjoints = &self.adjoints[stage * n..];
        (0..self.problem.controls.len()).map(move |control| {
            let first = control * (n + 1);
            let of_rates: f64 = (0..n)
                .map(|i| adjoints[i] * machine.output(first + i))
                .sum();
            let curvature = of_rates + machine.output(first + n);
            if curvature.is_finite() {
                curvature
            } else {
                0.0
            }
        })
    }
}
