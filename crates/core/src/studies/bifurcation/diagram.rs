//! The study itself. It has the curves found, and gives them in the model's own units and names,
//! with R0 along them and the direction of each bifurcation at R0 = 1.

use super::curve::{Curve, Segment};
use super::detection::CriticalPoint;
use super::equations::{BranchEquations, fraction_at};
use super::results::{Bifurcation, Branch, Direction, SpecialKind, SpecialPoint};
use super::search::{PROGRESS_AFTER_CURVES, find_curves};
use crate::analysis::EquilibriumKind;
use crate::base::diagnostic::Result;
use crate::base::expr::{Node, Op, Var};
use crate::language::Settings;
use crate::solvers::CompiledModel;
use crate::studies::shared::{Family, Interval, Listener, Reporter, check_budget};

/// About how many times the model is analysed for a diagram, for the limit on work.
const ANALYSES: usize = 20_000;
/// A crossing on the disease-free branch is the epidemic threshold if R0 is this near to 1. Another
/// may be where a population starts to grow, or where a second strain can invade.
const AT_THRESHOLD: f64 = 1e-4;
/// An endemic curve starts at the threshold if it ends within this fraction of the range from it.
const SAME_PARAMETER: f64 = 1e-6;
/// The parameter must move by this fraction of its range before its direction is more than noise.
const LEAST_MOVE: f64 = 1e-9;

/// Follows every equilibrium as one parameter varies, and locates the bifurcations.
pub fn bifurcation(
    model: &CompiledModel,
    settings: &Settings,
    interval: &Interval,
    listener: Listener,
) -> Result<Bifurcation> {
    let family = Family::new(model, settings, interval)?;
    check_budget(model, ANALYSES)?;
    let mut reporter = Reporter::new(listener);
    let mut warnings = family.warnings.clone();
    let curves = find_curves(&family, &mut warnings, &mut reporter)?;

    let mut branches = Vec::new();
    let mut points = Vec::new();
    for (index, curve) in curves.iter().enumerate() {
        let done = index as f64 / curves.len() as f64;
        reporter.report(PROGRESS_AFTER_CURVES + (1.0 - PROGRESS_AFTER_CURVES) * done)?;
        for segment in &curve.segments {
            branches.push(branch(&curve.equations, segment, &mut reporter)?);
        }
        for critical in &curve.critical_points {
            points.push(special_point(&curve.equations, critical, &curves)?);
        }
    }
    points.sort_unstable_by(|a, b| a.parameter.total_cmp(&b.parameter));

    Ok(Bifurcation {
        branches,
        points,
        from: family.from,
        to: family.to,
        is_delay: is_lag(model, model.input(&interval.parameter)?),
        warnings,
    })
}

/// Whether a parameter is a lag, or one of several that add up to a lag.
fn is_lag(model: &CompiledModel, parameter: usize) -> bool {
    let graph = &model.graph;
    let lags = model.delays().map_or(&[][..], |delays| &delays.lags);
    let is_sum = |expr| matches!(graph.node(expr), Node::Apply(Op::Add, ..));
    let is_parameter = |expr| graph.node(expr) == Node::Var(Var::Constant(parameter));
    graph.reach(lags, &is_sum).into_iter().any(is_parameter)
}

fn branch(
    equations: &BranchEquations,
    segment: &Segment,
    reporter: &mut Reporter,
) -> Result<Branch> {
    let family = equations.family;
    let mut parameter = Vec::new();
    let mut r0 = Vec::new();
    let mut states = Vec::new();
    for point in &segment.points {
        reporter.poll()?;
        let value = family.value(fraction_at(point));
        parameter.push(value);
        r0.push(family.r0(value).unwrap_or(f64::NAN));
        states.push(equations.state(point));
    }

    let structure = family.model.structure()?;
    let column = |&i: &usize| {
        let values = states.iter().map(|state| state[i]).collect();
        (family.model.name(i).to_owned(), values)
    };
    let kind = if equations.is_endemic {
        EquilibriumKind::Endemic
    } else {
        EquilibriumKind::DiseaseFree
    };
    let has_infection = !structure.infected.is_empty();
    Ok(Branch {
        kind,
        known_kind: has_infection.then_some(kind),
        stable: segment.is_stable,
        parameter,
        r0,
        state: structure.whole.moving.iter().map(column).collect(),
    })
}

fn special_point(
    equations: &BranchEquations,
    critical: &CriticalPoint,
    curves: &[Curve],
) -> Result<SpecialPoint> {
    let family = equations.family;
    let parameter = family.value(fraction_at(&critical.point));
    let r0 = family.r0(parameter).unwrap_or(f64::NAN);

    let is_threshold = critical.kind == SpecialKind::Transcritical
        && !equations.is_endemic
        && (r0 - 1.0).abs() < AT_THRESHOLD;
    let direction = if is_threshold {
        let mut endemic = curves.iter().filter(|curve| curve.equations.is_endemic);
        endemic.find_map(|curve| direction(curve, critical))
    } else {
        None
    };

    let moving = &family.model.structure()?.whole.moving;
    let state = equations.state(&critical.point);
    Ok(SpecialPoint {
        kind: critical.kind,
        parameter,
        r0,
        state: family.model.named(moving, &state),
        direction,
    })
}

/// The way that an endemic curve leaves the disease-free state, if it does so at `threshold`.
fn direction(endemic: &Curve, threshold: &CriticalPoint) -> Option<Direction> {
    let is_at_threshold = |point: &[f64]| {
        let distance = fraction_at(point) - fraction_at(&threshold.point);
        distance.abs() < SAME_PARAMETER && point.contains(&0.0)
    };
    let mut points: Vec<&Vec<f64>> = endemic.points().collect();
    if !is_at_threshold(points[0]) {
        points.reverse();
    }
    if !is_at_threshold(points[0]) {
        return None;
    }

    let first_move = points
        .iter()
        .map(|point| fraction_at(point) - fraction_at(points[0]))
        .find(|change| change.abs() > LEAST_MOVE)?;
    if (first_move > 0.0) == threshold.is_less_stable_above {
        Some(Direction::Forward)
    } else {
        Some(Direction::Backward)
    }
}
