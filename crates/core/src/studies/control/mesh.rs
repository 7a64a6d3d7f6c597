//! The controls are broken lines on a grid, and the solver's steps divide its intervals.

use super::problem::Problem;

#[derive(Clone, Copy)]
pub struct Step {
    pub ends: [f64; 2],
    /// The grid's node at or before it.
    pub node: usize,
    pub phase: usize,
}

#[derive(Clone)]
pub struct Mesh {
    /// The times of the grid. The end of one phase and the start of the next are two nodes, since a control may jump.
    pub nodes: Vec<f64>,
    pub steps: Vec<Step>,
}

impl Mesh {
    /// At least `intervals` in all, each cut into `parts`.
    pub fn new(problem: &Problem, intervals: usize, parts: usize) -> Self {
        let span = problem.phases[problem.phases.len() - 1].ends[1] - problem.phases[0].ends[0];
        let mut mesh = Self {
            nodes: Vec::new(),
            steps: Vec::new(),
        };
        for (phase, [start, end]) in problem.phases.iter().map(|phase| phase.ends).enumerate() {
            let count = parts
                * (intervals as f64 * ((end - start) / span) - 1e-9)
                    .ceil()
                    .max(1.0) as usize;
            let time = |k: usize| {
                if k == count {
                    end
                } else {
                    start + (end - start) / count as f64 * k as f64
                }
            };
            let first = mesh.nodes.len();
            mesh.steps.extend((0..count).map(|k| Step {
                ends: [time(k), time(k + 1)],
                node: first + k,
                phase,
            }));
            mesh.nodes.extend((0..=count).map(time));
        }
        mesh
    }

    /// How far a time lies from a step's node towards the next.
    pub fn share(&self, step: &Step, t: f64) -> f64 {
        (t - self.nodes[step.node]) / (self.nodes[step.node + 1] - self.nodes[step.node])
    }

    /// The same controls, `width` at each node, on a grid with twice the intervals.
    pub fn doubled(&self, controls: &[f64], width: usize) -> Vec<f64> {
        let mut finer = Vec::new();
        for (node, here) in controls.chunks_exact(width).enumerate() {
            finer.extend(here);
            if self
                .nodes
                .get(node + 1)
                .is_some_and(|&next| next > self.nodes[node])
            {
                finer.extend(
                    here.iter()
                        .zip(&controls[(node + 1) * width..])
                        .map(|(a, b)| 0.5 * (a + b)),
                );
            }
        }
        finer
    }
}
