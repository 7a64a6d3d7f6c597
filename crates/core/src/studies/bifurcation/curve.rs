//! One whole branch. It takes an equilibrium as a seed, follows the branch through it both ways,
//! and gives that curve cut at its bifurcations.

use super::continuation::follow;
use super::detection::{CountedNode, CriticalPoint, critical_points, unstable_roots};
use super::equations::{BranchEquations, Node, fraction_at};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::linalg::largest;
use crate::studies::shared::{Reporter, interpolate};

/// A branch may stop within this fraction of the range's lower end without a warning. The
/// equations are often degenerate there, as they are at μ = 0.
const DEGENERATE_START: f64 = 1e-3;
/// A node with a coordinate below this may lie on another branch or at a degenerate value, where
/// its number of unstable eigenvalues is in doubt.
const NEAR_BOUNDARY: f64 = 1e-9;
/// Two equilibria are one if each compartment agrees to this relative tolerance, or to rounding in
/// the largest compartment.
const SAME_EQUILIBRIUM: f64 = 1e-4;
const ROUNDING: f64 = 1e-13;

/// An equilibrium from which a branch can be followed.
pub struct Seed {
    /// The parameter, as a fraction of its range.
    pub fraction: f64,
    pub state: Vec<f64>,
    pub is_endemic: bool,
}

/// A stretch of a curve between two bifurcations.
pub struct Segment {
    pub is_stable: bool,
    pub points: Vec<Vec<f64>>,
}

pub struct Curve<'a> {
    pub equations: BranchEquations<'a>,
    pub segments: Vec<Segment>,
    /// Each is the last point of one segment and the first of the next.
    pub critical_points: Vec<CriticalPoint>,
}

impl<'a> Curve<'a> {
    /// The curve through `seed`, unless it is singular there or its stability is known nowhere.
    pub fn trace(
        equations: BranchEquations<'a>,
        seed: &Seed,
        warnings: &mut Vec<Diagnostic>,
        reporter: &mut Reporter,
    ) -> Result<Option<Self>> {
        let guess = equations.point(&seed.state, seed.fraction);
        let Some(start) = equations.correct_at_fixed_parameter(guess) else {
            return Ok(None);
        };
        let backward = follow_or_warn(&equations, &start.reversed(), warnings, reporter)?;
        let forward = follow_or_warn(&equations, &start, warnings, reporter)?;

        let mut nodes: Vec<Node> = backward.iter().rev().map(Node::reversed).collect();
        nodes.push(start);
        nodes.extend(forward);
        Self::cut_at_bifurcations(equations, &nodes, reporter)
    }

    fn cut_at_bifurcations(
        equations: BranchEquations<'a>,
        nodes: &[Node],
        reporter: &mut Reporter,
    ) -> Result<Option<Self>> {
        let mut counted = Vec::new();
        for node in nodes {
            reporter.poll()?;
            counted.push(with_count(&equations, node)?);
        }
        let Some(first) = counted.iter().flatten().next() else {
            return Ok(None);
        };

        let mut segments = Vec::new();
        let mut all_critical = Vec::new();
        let mut segment = Segment {
            is_stable: first.unstable == 0,
            points: vec![nodes[0].point.clone()],
        };
        for (neighbours, node) in counted.array_windows().zip(&nodes[1..]) {
            reporter.poll()?;
            if let &[Some(from), Some(to)] = neighbours {
                for critical in critical_points(&equations, from, to) {
                    segment.points.push(critical.point.clone());
                    segments.push(segment);
                    segment = Segment {
                        is_stable: critical.unstable_after == 0,
                        points: vec![critical.point.clone()],
                    };
                    all_critical.push(critical);
                }

                // A change that could not be located must still end the segment.
                if segment.is_stable != (to.unstable == 0) {
                    segment.points.push(node.point.clone());
                    segments.push(segment);
                    segment = Segment {
                        is_stable: to.unstable == 0,
                        points: Vec::new(),
                    };
                }
            }
            segment.points.push(node.point.clone());
        }
        segments.push(segment);

        Ok(Some(Self {
            equations,
            segments,
            critical_points: all_critical,
        }))
    }

    pub fn points(&self) -> impl DoubleEndedIterator<Item = &Vec<f64>> {
        self.segments.iter().flat_map(|segment| &segment.points)
    }

    pub fn contains(&self, seed: &Seed) -> bool {
        let mut steps = self.points().zip(self.points().skip(1));
        seed.is_endemic == self.equations.is_endemic
            && steps.any(|(from, to)| self.step_contains(from, to, seed))
    }

    /// A step that spans the seed's value of the parameter is solved there, and compared with it.
    fn step_contains(&self, from: &[f64], to: &[f64], seed: &Seed) -> bool {
        let along = (seed.fraction - fraction_at(from)) / (fraction_at(to) - fraction_at(from));
        if !(0.0..=1.0).contains(&along) {
            return false;
        }
        let guess = interpolate(from, to, along);
        let Some(node) = self.equations.correct_at_fixed_parameter(guess) else {
            return false;
        };

        let rounding = ROUNDING * largest(&seed.state);
        let agrees = |(a, b): (&f64, &f64)| (a - b).abs() <= SAME_EQUILIBRIUM * b + rounding;
        let state = self.equations.state(&node.point);
        state.iter().zip(&seed.state).all(agrees)
    }
}

fn follow_or_warn(
    equations: &BranchEquations,
    start: &Node,
    warnings: &mut Vec<Diagnostic>,
    reporter: &mut Reporter,
) -> Result<Vec<Node>> {
    let half = follow(equations, start, reporter)?;
    let end = fraction_at(&half.nodes.last().unwrap_or(start).point);
    if !half.is_complete && end > DEGENERATE_START {
        let family = equations.family;
        let warning = family.report(Code::BranchStops);
        warn(warnings, warning.number("value", family.value(end)));
    }
    Ok(half.nodes)
}

fn with_count<'n>(equations: &BranchEquations, node: &'n Node) -> Result<Option<CountedNode<'n>>> {
    if !node.point.iter().all(|&x| x > NEAR_BOUNDARY) {
        return Ok(None);
    }
    let roots = unstable_roots(equations, &node.point)?;
    Ok(roots.map(|roots| CountedNode {
        node,
        unstable: roots.count,
    }))
}
