//! Locating bifurcations. It takes two neighbouring nodes of a branch that differ in their number
//! of unstable eigenvalues, finds by bisection each point at which that number changes, and says
//! what kind of bifurcation it is.

use super::equations::{BranchEquations, Node, fraction_at};
use super::results::SpecialKind;
use crate::base::diagnostic::{Code, Result};
use crate::base::linalg::UnstableRoots;
use crate::base::roots::crossing;
use crate::studies::shared::{difference, dot};

/// More changes than this within one step are rounding errors in an eigenvalue that is zero. A
/// long delay can have more, as one pair of roots after another crosses.
const MOST_PER_STEP: usize = 4;
/// The two sides of a bifurcation are looked at this fraction of the step away from it.
const SIDE_DISTANCE: f64 = 1e-5;
/// But no nearer than this, or the sign of the critical eigenvalue would be in doubt.
const LEAST_SIDE_DISTANCE: f64 = 1e-9;
/// An eigenvalue whose real part is below this fraction of its imaginary part is purely imaginary.
const IMAGINARY: f64 = 1e-4;

/// A bifurcation on a branch.
pub struct CriticalPoint {
    pub kind: SpecialKind,
    pub point: Vec<f64>,
    /// The number of unstable eigenvalues just after it along the branch.
    pub unstable_after: usize,
    /// Whether there are more of them towards higher values of the parameter.
    pub is_less_stable_above: bool,
}

/// A node with its number of unstable eigenvalues.
#[derive(Clone, Copy)]
pub struct CountedNode<'a> {
    pub node: &'a Node,
    pub unstable: usize,
}

/// The unstable roots at a point, unless the model has no linearisation there. It fails only if a
/// delay gives too many roots to count, since no branch may then be called stable.
pub fn unstable_roots(equations: &BranchEquations, point: &[f64]) -> Result<Option<UnstableRoots>> {
    let Some(snapshot) = equations.snapshot(fraction_at(point)) else {
        return Ok(None);
    };
    match snapshot.unstable_roots(&equations.state(point)) {
        Err(error) if error.is(Code::TooManyRoots) => Err(error),
        found => Ok(found.ok()),
    }
}

/// The bifurcations between two neighbouring nodes, in their order along the branch.
pub fn critical_points(
    equations: &BranchEquations,
    from: CountedNode,
    to: CountedNode,
) -> Vec<CriticalPoint> {
    let tangent = &from.node.tangent;
    let step = dot(&difference(&to.node.point, &from.node.point), tangent);
    let margin = (SIDE_DISTANCE * step).max(LEAST_SIDE_DISTANCE);
    let node_at = |distance: f64| equations.correct(from.node.predict(distance), tangent);
    let roots_at = |point: &[f64]| unstable_roots(equations, point).ok().flatten();
    let unstable_at = |distance: f64| Some(roots_at(&node_at(distance)?.point)?.count);
    let turns_at = |distance: f64| match (node_at(distance - margin), node_at(distance + margin)) {
        (Some(before), Some(after)) => before.is_rising() != after.is_rising(),
        _ => false,
    };
    let step_turns = from.node.is_rising() != to.node.is_rising();

    let most = match equations.family.model.delays() {
        Some(_) => MOST_PER_STEP.max(from.unstable.abs_diff(to.unstable)),
        None => MOST_PER_STEP,
    };

    let mut found = Vec::new();
    let mut searched = 0.0;
    let mut before = from.unstable;
    while before != to.unstable && found.len() < most {
        // The bracket is moved by 1, so that bisection stops at the precision of the coordinates.
        let has_changed = |shifted: f64| unstable_at(shifted - 1.0) != Some(before);
        let distance = crossing(1.0 + searched, 1.0 + step, &has_changed) - 1.0;
        let Some(node) = node_at(distance) else {
            break;
        };
        let Some(after) = unstable_at(distance + margin) else {
            break;
        };

        let changes_by_pairs = before.abs_diff(after).is_multiple_of(2);
        let has_imaginary_pair = |roots: UnstableRoots| roots.least_damping < IMAGINARY;
        let kind = if changes_by_pairs && roots_at(&node.point).is_some_and(has_imaginary_pair) {
            SpecialKind::Hopf
        } else if step_turns || turns_at(distance) {
            SpecialKind::Fold
        } else {
            SpecialKind::Transcritical
        };
        found.push(CriticalPoint {
            kind,
            unstable_after: after,
            is_less_stable_above: (after > before) == node.is_rising(),
            point: node.point,
        });
        searched = distance + margin;
        before = after;
    }
    found
}
