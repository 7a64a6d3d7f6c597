//! Following one branch of equilibria by pseudo-arclength continuation (Kuznetsov, Elements of Applied Bifurcation
//! Theory, §10.2).
//!
//! A branch stays on its face: the compartments that are empty on it are held at zero. Where another branch crosses it
//! the equations are then still regular. A point of the path holds the other compartments in units of their largest
//! size, and last the share of the parameter's range.

use super::family::Family;
use crate::analysis::Snapshot;
use crate::analysis::equilibria::Balance;
use crate::base::linalg::{Lu, largest};

const LONGEST_STEP: f64 = 0.02;
const MOST_POINTS: usize = 1500;

pub struct Path<'a> {
    pub family: &'a Family<'a>,
    pub is_endemic: bool,
    /// The compartments that are not empty, each with its unit.
    pub face: Vec<(usize, f64)>,
}

pub struct Node {
    pub point: Vec<f64>,
    pub tangent: Vec<f64>,
}

impl Node {
    pub fn share(&self) -> f64 {
        self.point[self.point.len() - 1]
    }

    /// Whether the parameter grows along the path here.
    pub fn advances(&self) -> bool {
        self.tangent[self.tangent.len() - 1] > 0.0
    }

    pub fn ahead(&self, length: f64) -> Vec<f64> {
        self.point
            .iter()
            .zip(&self.tangent)
            .map(|(x, along)| x + length * along)
            .collect()
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn difference(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

impl<'a> Path<'a> {
    pub fn state(&self, point: &[f64]) -> Vec<f64> {
        let mut state = vec![0.0; self.family.model.size()];
        self.face
            .iter()
            .zip(point)
            .for_each(|(&(i, unit), x)| state[i] = x * unit);
        state
    }

    pub fn snapshot(&self, share: f64) -> Option<Snapshot<'a>> {
        Snapshot::new(self.family.model, &self.family.at(self.family.value(share))).ok()
    }

    /// The direction in which only the parameter changes.
    pub fn across(&self) -> Vec<f64> {
        (0..=self.face.len())
            .map(|k| f64::from(k == self.face.len()))
            .collect()
    }

    fn balance<T>(&self, share: f64, read: impl FnOnce(&Balance) -> T) -> Option<T> {
        let snapshot = self.snapshot(share)?;
        let structure = snapshot.structure;
        let (field, start) = if self.is_endemic {
            (&structure.whole, snapshot.initial.clone())
        } else {
            (&structure.healthy, snapshot.before_infection())
        };
        Balance::new(&snapshot, field, &start)
            .ok()
            .map(|balance| read(&balance))
    }

    /// The point of the branch on the plane through `guess` that is normal to `normal`, with its tangent.
    pub fn correct(&self, mut point: Vec<f64>, normal: &[f64]) -> Option<Node> {
        let k = self.face.len();
        for _ in 0..10 {
            let (state, share) = (self.state(&point), point[k]);
            let (residual, slopes) = self.balance(share, |balance| {
                (balance.residual(&state), balance.slopes(&state))
            })?;
            // A difference is enough for the parameter's column: it steers the iteration but does not move its limit.
            let nudge = (1e-6 * share.abs().min(0.1) + 1e-13).copysign(0.5 - share);
            let moved = self.balance(share + nudge, |balance| balance.residual(&state))?;
            let mut lu = Lu::new(k + 1);
            lu.entries.clear();
            for (row, &(i, _)) in self.face.iter().enumerate() {
                lu.entries
                    .extend(self.face.iter().map(|&(j, unit)| slopes[i][j].value * unit));
                lu.entries
                    .push((moved[i].value - residual[i].value) / nudge);
                lu.row_scales[row] = largest(&lu.entries[row * (k + 1)..]).max(1e-280);
            }
            lu.entries.extend(normal);
            lu.factor().then_some(())?;
            let mut step: Vec<f64> = self
                .face
                .iter()
                .map(|&(i, _)| -residual[i].value)
                .chain([0.0])
                .collect();
            lu.solve(&mut step);
            point.iter_mut().zip(&step).for_each(|(x, step)| *x += step);
            if largest(&step) <= 1e-11 || self.face.iter().all(|&(i, _)| residual[i].within(8.0)) {
                let mut tangent = self.across();
                lu.solve(&mut tangent);
                let length = dot(&tangent, &tangent).sqrt();
                return length.is_finite().then(|| Node {
                    point,
                    tangent: tangent.iter().map(|x| x / length).collect(),
                });
            }
        }
        None
    }

    /// The nodes after `start` along its tangent, and whether the branch came to a proper end: the end of the range,
    /// an emptied compartment, its own start, or a size far beyond the chart.
    pub fn follow(&self, start: &Node) -> (Vec<Node>, bool) {
        let k = self.face.len();
        let mut nodes: Vec<Node> = Vec::new();
        let mut length = 0.25 * LONGEST_STEP;
        while nodes.len() < MOST_POINTS && length > 1e-13 {
            let last = nodes.last().unwrap_or(start);
            // An edge is approached by ever shorter steps, since another branch or a division by zero may lie on it.
            let to_edge = |i: usize| {
                if last.tangent[i] < 0.0 {
                    -last.point[i] / last.tangent[i]
                } else {
                    f64::INFINITY
                }
            };
            let to_end = if last.advances() {
                (1.0 - last.share()) / last.tangent[k]
            } else {
                to_edge(k)
            };
            let room = (0..k).map(to_edge).fold(to_end, f64::min);
            if room < 1e-7 || (room == to_end && room < length && last.advances()) {
                let mut guess = last.ahead(room);
                guess[k] = if room == to_end {
                    f64::from(last.advances())
                } else {
                    guess[k]
                };
                let end = if room < 1e-7 {
                    Some(guess)
                } else {
                    self.correct(guess, &self.across()).map(|node| node.point)
                };
                if let Some(point) = end
                    .filter(|point| largest(&difference(point, &last.point)) <= 2.0 * room + 1e-7)
                {
                    let point = point
                        .iter()
                        .map(|x| if *x < 1e-12 { 0.0 } else { *x })
                        .collect();
                    nodes.push(Node {
                        point,
                        tangent: last.tangent.clone(),
                    });
                    return (nodes, true);
                }
            }
            let size = largest(&last.point[..k]).max(1.0);
            let step = (length * size).min(0.7 * room);
            let guess = last.ahead(step);
            let is_smooth = |node: &Node| {
                largest(&difference(&node.point, &guess)) <= 0.2 * step
                    && dot(&node.tangent, &last.tangent) > 0.98
            };
            let Some(node) = self.correct(guess.clone(), &last.tangent).filter(is_smooth) else {
                length = 0.4 * step / size;
                continue;
            };
            let is_round = nodes.len() > 10
                && largest(&difference(&node.point, &start.point)) < 0.7 * step
                && dot(&node.tangent, &start.tangent) > 0.9;
            nodes.push(node);
            if is_round || size > 3.0 {
                return (nodes, true);
            }
            length = (1.5 * length).min(LONGEST_STEP);
        }
        (nodes, false)
    }
}
