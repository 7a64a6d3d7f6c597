//! One step of the two-stage Radau IIA method, and its exact adjoint (Hager, Numer. Math. 87, 2000). The method is
//! L-stable, and on a mesh that holds still the adjoint gives the gradient of the computed cost to rounding.

use super::problem::Problem;
use crate::base::expr::Machine;
use crate::base::linalg::Lu;

pub const NODES: [f64; 2] = [1.0 / 3.0, 1.0];
pub const WEIGHTS: [f64; 2] = [0.75, 0.25];
const A: [[f64; 2]; 2] = [[5.0 / 12.0, -1.0 / 12.0], WEIGHTS];

pub struct Radau<'p> {
    problem: &'p Problem<'p>,
    n: usize,
    pub times: [f64; 2],
    /// Each stage by symbol: its compartments, and its controls at their own places.
    pub stages: [Vec<f64>; 2],
    /// The adjoints at each stage, one stage after the other.
    pub adjoints: Vec<f64>,
    /// The size below which a compartment counts as empty.
    pub floor: f64,
    /// The operations so far.
    pub work: f64,
    rates: [Machine<'p, f64>; 2],
    slopes: [Machine<'p, f64>; 2],
    curvatures: Machine<'p, f64>,
    lu: Lu<f64>,
    change: Vec<f64>,
}

impl<'p> Radau<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        let (n, constants) = (problem.model.size(), &problem.phases[0].constants);
        Self {
            problem,
            n,
            times: [0.0; 2],
            stages: [constants.clone(), constants.clone()],
            adjoints: vec![0.0; 2 * n],
            floor: 1e-3
                * problem
                    .start
                    .iter()
                    .copied()
                    .filter(|&y| y > 0.0)
                    .fold(1.0, f64::min),
            work: 0.0,
            rates: [(); 2].map(|()| Machine::new(&problem.running.values, constants)),
            slopes: [(); 2].map(|()| Machine::new(&problem.running.slopes.tape, constants)),
            curvatures: Machine::new(&problem.curvatures, constants),
            lu: Lu::new(2 * n),
            change: vec![0.0; 2 * n],
        }
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        let machines = self
            .rates
            .iter_mut()
            .chain(&mut self.slopes)
            .chain([&mut self.curvatures]);
        machines.for_each(|machine| machine.set_constants(constants));
    }

    /// The row, the column and the value of each finite derivative at a stage. The last row is the cost's.
    fn partials(&self, stage: usize) -> impl Iterator<Item = (usize, usize, f64)> {
        let entries = self
            .problem
            .running
            .slopes
            .entries
            .iter()
            .zip(self.slopes[stage].outputs());
        entries.filter_map(|(&(row, column), value)| {
            Some((row, column?, value)).filter(|_| value.is_finite())
        })
    }

    /// Factors I - h (a ⊗ J) at the stages, with each J transposed for the adjoint.
    fn factor(&mut self, h: f64, a: [[f64; 2]; 2], is_adjoint: bool) -> bool {
        let (n, mut entries) = (self.n, std::mem::take(&mut self.lu.entries));
        entries.fill(0.0);
        (0..2 * n).for_each(|i| entries[i * 2 * n + i] = 1.0);
        for j in 0..2 {
            self.slopes[j].run(self.times[j], &self.stages[j]);
            for (row, column, value) in self
                .partials(j)
                .filter(|&(row, column, _)| row < n && column < n)
            {
                let (row, column) = if is_adjoint {
                    (column, row)
                } else {
                    (row, column)
                };
                (0..2).for_each(|i| {
                    entries[(i * n + row) * 2 * n + j * n + column] -= h * a[i][j] * value
                });
            }
            for (unit, y) in self.lu.row_scales[j * n..][..n]
                .iter_mut()
                .zip(&self.stages[j])
            {
                *unit = if is_adjoint {
                    1.0
                } else {
                    y.abs() + self.floor
                };
            }
        }
        self.lu.entries = entries;
        let is_regular = self.lu.factor();
        self.work +=
            (self.lu.work + 24 * n * n + 8 * self.problem.running.slopes.tape.cost()) as f64;
        is_regular
    }

    /// Solves for the stages by Newton's method, from those that it holds. Returns the cost of the step.
    pub fn step(&mut self, h: f64, y0: &[f64]) -> Option<f64> {
        let (n, mut size) = (self.n, f64::INFINITY);
        for iteration in 0..12 {
            (0..2).for_each(|j| self.rates[j].run(self.times[j], &self.stages[j]));
            let weigh = |rates: &[Machine<f64>; 2], [a, b]: [f64; 2], row| {
                h * (a * rates[0].output(row) + b * rates[1].output(row))
            };
            if size < 1e-10 {
                return Some(weigh(&self.rates, WEIGHTS, n)).filter(|cost| cost.is_finite());
            }
            if (iteration == 0 || size > 1e-3 || iteration > 4) && !self.factor(h, A, false) {
                return None;
            }
            for (j, change) in self.change.chunks_exact_mut(n).enumerate() {
                (0..n).for_each(|i| {
                    change[i] = y0[i] - self.stages[j][i] + weigh(&self.rates, A[j], i)
                });
            }
            self.lu.solve(&mut self.change);
            self.change.iter().sum::<f64>().is_finite().then_some(())?;
            size = 0.0;
            for (stage, change) in self.stages.iter_mut().zip(self.change.chunks_exact(n)) {
                for (y, change) in stage.iter_mut().zip(change) {
                    *y += change;
                    size = size.max(change.abs() / (y.abs() + self.floor));
                }
            }
        }
        None
    }

    /// Takes `adjoint` from the end of a solved step to its start, and writes ∂H by each symbol at each stage.
    pub fn step_back(&mut self, h: f64, adjoint: &mut [f64], slopes: &mut [Vec<f64>; 2]) {
        let (n, a) = (
            self.n,
            [0, 1].map(|i| [0, 1].map(|j| WEIGHTS[j] * A[j][i] / WEIGHTS[i])),
        );
        self.factor(h, a, true);
        let mut adjoints = std::mem::take(&mut self.adjoints);
        adjoints
            .chunks_exact_mut(n)
            .for_each(|stage| stage.copy_from_slice(adjoint));
        for j in 0..2 {
            for (_, column, value) in self
                .partials(j)
                .filter(|&(row, column, _)| row == n && column < n)
            {
                (0..2).for_each(|i| adjoints[i * n + column] += h * a[i][j] * value);
            }
        }
        self.lu.solve(&mut adjoints);
        for (j, slopes) in slopes.iter_mut().enumerate() {
            slopes.fill(0.0);
            for (row, column, value) in self.partials(j) {
                slopes[column] += if row < n {
                    value * adjoints[j * n + row]
                } else {
                    value
                };
            }
            (0..n).for_each(|i| adjoint[i] += h * WEIGHTS[j] * slopes[i]);
        }
        self.adjoints = adjoints;
    }

    /// ∂²H/∂u² for each control at a stage, after [`Radau::step_back`].
    pub fn curvatures(&mut self, stage: usize) -> impl Iterator<Item = f64> {
        self.curvatures.run(self.times[stage], &self.stages[stage]);
        let (n, machine, adjoints) = (self.n, &self.curvatures, &self.adjoints[stage * self.n..]);
        let sum = move |k: usize| {
            (0..n)
                .map(|i| adjoints[i] * machine.output(k * (n + 1) + i))
                .sum::<f64>()
                + machine.output(k * (n + 1) + n)
        };
        (0..self.problem.controls.len())
            .map(sum)
            .map(|value| if value.is_finite() { value } else { 0.0 })
    }
}
