//! Pseudo-arclength continuation (Keller 1977; Kuznetsov, Elements of Applied Bifurcation Theory,
//! §10.2). It takes one node of a branch, and gives the nodes that follow it along its tangent.
//!
//! Lengths are in the scaled coordinates of [`BranchEquations`], in which the diagram is about 1
//! across.

use super::equations::{BranchEquations, Node};
use crate::base::diagnostic::Result;
use crate::base::linalg::largest;
use crate::studies::shared::{Reporter, difference, dot};

/// At least 50 steps across the diagram, so that a branch is drawn smoothly.
const LONGEST_STEP: f64 = 0.02;
const FIRST_STEP: f64 = 0.25 * LONGEST_STEP;
/// With delays, stability can be lost and regained while the equilibrium hardly moves. Shorter steps
/// see the narrower of such windows.
const LONGEST_STEP_WITH_DELAYS: f64 = 0.005;
/// A shorter step is lost in rounding, so the branch cannot be followed further.
const SHORTEST_STEP: f64 = 1e-13;
/// The factors on the step after one that is accepted and after one that is rejected.
const STEP_GROWTH: f64 = 1.5;
const STEP_CUT: f64 = 0.4;
/// The limit on the work in one direction: 30 times across the diagram at the longest step.
const MOST_NODES: usize = 1500;

/// A corrector that moves by more than this fraction of the step may have jumped to another branch.
const LARGEST_CORRECTION: f64 = 0.2;
/// So may one whose tangent turns by more than 11°, of which this is the cosine.
const LEAST_COSINE: f64 = 0.98;

/// A step goes at most this fraction of the way to the boundary, since another branch or a
/// division by zero may lie on it.
const FRACTION_TO_BOUNDARY: f64 = 0.7;
/// From this near, the predictor reaches the boundary with an error that is only rounding.
const ON_BOUNDARY: f64 = 1e-7;
/// A coordinate of the last point that is below this is zero.
const ROUNDING: f64 = 1e-12;
/// A branch that has grown to this many times the largest equilibrium found has left the diagram.
const LARGEST_SIZE: f64 = 3.0;

/// A branch is a closed loop if, after this many nodes, it passes its start again: within this
/// fraction of a step, and with this cosine between the tangents.
const LOOP_NODES: usize = 10;
const LOOP_DISTANCE: f64 = 0.7;
const LOOP_COSINE: f64 = 0.9;

/// The part of a branch on one side of a node.
pub struct HalfBranch {
    pub nodes: Vec<Node>,
    /// Whether it came to a proper end: the end of the range, an emptied compartment, its own
    /// start, or a size far beyond the diagram.
    pub is_complete: bool,
}

/// Where the tangent at a node meets an empty compartment or an end of the parameter's range.
struct Boundary {
    distance: f64,
    is_end_of_range: bool,
}

impl Boundary {
    fn ahead_of(node: &Node) -> Self {
        let distance_to_zero = |i: usize| {
            if node.tangent[i] < 0.0 {
                -node.point[i] / node.tangent[i]
            } else {
                f64::INFINITY
            }
        };
        let parameter = node.point.len() - 1;
        let to_end_of_range = if node.is_rising() {
            (1.0 - node.point[parameter]) / node.tangent[parameter]
        } else {
            distance_to_zero(parameter)
        };

        let distance = (0..parameter)
            .map(distance_to_zero)
            .fold(to_end_of_range, f64::min);
        Self {
            distance,
            is_end_of_range: distance == to_end_of_range,
        }
    }
}

/// Follows a branch from `start`, which is not among the nodes that it gives.
pub fn follow(
    equations: &BranchEquations,
    start: &Node,
    reporter: &mut Reporter,
) -> Result<HalfBranch> {
    let mut nodes: Vec<Node> = Vec::new();
    let longest_step = match equations.family.model.delays() {
        Some(_) => LONGEST_STEP_WITH_DELAYS,
        None => LONGEST_STEP,
    };
    let mut relative_step = FIRST_STEP;
    let is_complete = loop {
        let can_go_on = nodes.len() < MOST_NODES && relative_step > SHORTEST_STEP;
        if !can_go_on {
            break false;
        }
        reporter.poll()?;

        let last = nodes.last().unwrap_or(start);
        let boundary = Boundary::ahead_of(last);
        if let Some(end) = step_to_boundary(equations, last, &boundary, relative_step) {
            nodes.push(end);
            break true;
        }

        let size = largest(&last.point[..equations.coordinates.len()]).max(1.0);
        let step = (relative_step * size).min(FRACTION_TO_BOUNDARY * boundary.distance);
        let Some(node) = take_step(equations, last, step) else {
            relative_step = STEP_CUT * step / size;
            continue;
        };

        let is_loop = nodes.len() > LOOP_NODES
            && largest(&difference(&node.point, &start.point)) < LOOP_DISTANCE * step
            && dot(&node.tangent, &start.tangent) > LOOP_COSINE;
        nodes.push(node);
        if is_loop || size > LARGEST_SIZE {
            break true;
        }
        relative_step = (STEP_GROWTH * relative_step).min(longest_step);
    };
    Ok(HalfBranch { nodes, is_complete })
}

/// One step of predictor and corrector, unless it is too long for the branch's curvature.
fn take_step(equations: &BranchEquations, from: &Node, step: f64) -> Option<Node> {
    let predicted = from.predict(step);
    let node = equations.correct(predicted.clone(), &from.tangent)?;
    let is_near = largest(&difference(&node.point, &predicted)) <= LARGEST_CORRECTION * step;
    let is_straight = dot(&node.tangent, &from.tangent) > LEAST_COSINE;
    (is_near && is_straight).then_some(node)
}

/// The last node of the branch, if the boundary can be reached from here. Only the upper end of the
/// range is solved for, since the equations are often degenerate on the rest of the boundary.
fn step_to_boundary(
    equations: &BranchEquations,
    from: &Node,
    boundary: &Boundary,
    step: f64,
) -> Option<Node> {
    let is_on_boundary = boundary.distance < ON_BOUNDARY;
    let is_near_upper_end =
        boundary.is_end_of_range && from.is_rising() && boundary.distance < step;
    if !is_on_boundary && !is_near_upper_end {
        return None;
    }

    let mut point = from.predict(boundary.distance);
    if boundary.is_end_of_range {
        point[equations.coordinates.len()] = if from.is_rising() { 1.0 } else { 0.0 };
    }
    if !is_on_boundary {
        point = equations.correct_at_fixed_parameter(point)?.point;
    }

    let moved = largest(&difference(&point, &from.point));
    let is_same_branch = moved <= 2.0 * boundary.distance + ON_BOUNDARY;
    if !is_same_branch {
        return None;
    }
    for x in &mut point {
        if *x < ROUNDING {
            *x = 0.0;
        }
    }
    let tangent = from.tangent.clone();
    Some(Node { point, tangent })
}
