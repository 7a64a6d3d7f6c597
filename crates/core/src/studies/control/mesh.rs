//! The times of the discretisation. The controls are piecewise linear between the nodes of a grid,
//! and the solver's steps divide the grid's intervals.

use super::problem::Problem;

/// The intervals of the coarsest grid, shared among the phases by their lengths.
const INTERVALS: f64 = 200.0;
/// A phase's share that is a whole number but for rounding is not rounded up to the next.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy)]
pub struct Step {
    pub start: f64,
    pub end: f64,
    /// The grid's node at or before its start.
    pub node: usize,
    pub phase: usize,
}

impl Step {
    pub fn length(&self) -> f64 {
        self.end - self.start
    }

    pub fn halves(self) -> [Self; 2] {
        let middle = 0.5 * (self.start + self.end);
        [
            Self {
                end: middle,
                ..self
            },
            Self {
                start: middle,
                ..self
            },
        ]
    }
}

pub struct Mesh {
    /// The times of the grid. The end of one phase and the start of the next are two nodes, since a
    /// control may jump there.
    pub nodes: Vec<f64>,
    pub steps: Vec<Step>,
    /// How many times as fine as the coarsest grid this one is.
    pub refinement: usize,
}

impl Mesh {
    /// A grid with one step in each interval.
    pub fn new(problem: &Problem, refinement: usize) -> Self {
        let span = problem.last_phase().end - problem.phases[0].start;
        let mut nodes = Vec::new();
        let mut steps = Vec::new();
        for (index, phase) in problem.phases.iter().enumerate() {
            let length = phase.end - phase.start;
            let coarse = (INTERVALS * (length / span) - ROUNDING).ceil().max(1.0);
            let intervals = refinement * coarse as usize;
            let time = |k: usize| {
                if k == intervals {
                    phase.end
                } else {
                    phase.start + length / intervals as f64 * k as f64
                }
            };

            for k in 0..intervals {
                steps.push(Step {
                    start: time(k),
                    end: time(k + 1),
                    node: nodes.len(),
                    phase: index,
                });
                nodes.push(time(k));
            }
            nodes.push(phase.end);
        }
        Self {
            nodes,
            steps,
            refinement,
        }
    }

    /// The length of the grid's interval that holds a step.
    pub fn interval(&self, step: &Step) -> f64 {
        self.nodes[step.node + 1] - self.nodes[step.node]
    }

    /// How far across that interval a time lies.
    pub fn fraction(&self, step: &Step, t: f64) -> f64 {
        (t - self.nodes[step.node]) / self.interval(step)
    }

    /// The same controls, `count` at each node, on a grid that is twice as fine.
    pub fn refine_controls(&self, controls: &[f64], count: usize) -> Vec<f64> {
        let mut finer = Vec::new();
        for (node, here) in controls.chunks_exact(count).enumerate() {
            finer.extend(here);
            let next_time = self.nodes.get(node + 1);
            if next_time.is_some_and(|&next| next > self.nodes[node]) {
                let next = &controls[(node + 1) * count..];
                finer.extend(here.iter().zip(next).map(|(a, b)| 0.5 * (a + b)));
            }
        }
        finer
    }
}
