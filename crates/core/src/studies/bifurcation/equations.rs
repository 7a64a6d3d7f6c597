//! The equations of one branch of equilibria, and the corrector of pseudo-arclength continuation:
//! it takes a guess, and gives the nearby point of the branch with its tangent.
//!
//! The compartments that are empty on a branch are held at zero. Where another branch crosses it,
//! the equations are then still regular. A point holds the other compartments, each divided by its
//! scale, and last the parameter, as a fraction of its range.

use crate::analysis::Snapshot;
use crate::analysis::equilibria::Balance;
use crate::base::linalg::{Lu, largest};
use crate::base::roots::{NewtonSystem, newton};
use crate::studies::shared::{Family, dot, unit_vector};

/// A guess that needs more iterations is too far off, and a shorter step does better.
const MOST_ITERATIONS: usize = 10;
/// A correction this small ends the iteration. The coordinates are of the order of 1.
const CORRECTION_TOLERANCE: f64 = 1e-11;
/// So does a residual within this many times its own rounding error.
const ROUNDING_SLACK: f64 = 8.0;

/// The step of the finite difference in the parameter, relative to the distance from the lower end,
/// since the equations often change on that scale.
const DIFFERENCE_STEP: f64 = 1e-6;
/// Beyond this distance the step grows no further.
const DIFFERENCE_DISTANCE: f64 = 0.1;
/// The step at the lower end itself, where the relative one vanishes.
const LEAST_DIFFERENCE_STEP: f64 = 1e-13;
/// The scale of a row of zeros, which must not be divided by zero.
const LEAST_ROW_SCALE: f64 = 1e-280;

/// A compartment that is not empty on the branch.
pub struct Coordinate {
    pub compartment: usize,
    /// The size that counts as 1.
    pub scale: f64,
}

pub struct BranchEquations<'a> {
    pub family: &'a Family<'a>,
    pub is_endemic: bool,
    pub coordinates: Vec<Coordinate>,
}

/// A point of a branch, with the unit tangent there.
#[derive(Clone)]
pub struct Node {
    pub point: Vec<f64>,
    pub tangent: Vec<f64>,
}

/// The parameter at a point, as a fraction of its range.
pub fn fraction_at(point: &[f64]) -> f64 {
    point[point.len() - 1]
}

impl Node {
    /// Whether the parameter grows along the tangent.
    pub fn is_rising(&self) -> bool {
        self.tangent[self.tangent.len() - 1] > 0.0
    }

    /// The predictor: the point at `distance` along the tangent.
    pub fn predict(&self, distance: f64) -> Vec<f64> {
        let moved = |(x, slope): (&f64, &f64)| x + distance * slope;
        self.point.iter().zip(&self.tangent).map(moved).collect()
    }

    pub fn reversed(&self) -> Self {
        Self {
            point: self.point.clone(),
            tangent: self.tangent.iter().map(|slope| -slope).collect(),
        }
    }
}

impl<'a> BranchEquations<'a> {
    /// Every compartment at a point.
    pub fn state(&self, point: &[f64]) -> Vec<f64> {
        let mut state = vec![0.0; self.family.model.size()];
        for (coordinate, x) in self.coordinates.iter().zip(point) {
            state[coordinate.compartment] = x * coordinate.scale;
        }
        state
    }

    /// The point of a state, with the parameter at `fraction` of its range.
    pub fn point(&self, state: &[f64], fraction: f64) -> Vec<f64> {
        let scaled = |coordinate: &Coordinate| state[coordinate.compartment] / coordinate.scale;
        let mut point: Vec<f64> = self.coordinates.iter().map(scaled).collect();
        point.push(fraction);
        point
    }

    /// The model with the parameter at `fraction` of its range, if it has valid values there.
    pub fn snapshot(&self, fraction: f64) -> Option<Snapshot<'a>> {
        let settings = self.family.settings_at(self.family.value(fraction));
        Snapshot::new(self.family.model, &settings).ok()
    }

    /// The point of the branch on the plane through `guess` that is perpendicular to `normal`.
    pub fn correct(&self, guess: Vec<f64>, normal: &[f64]) -> Option<Node> {
        let mut corrector = Corrector {
            equations: self,
            normal,
            jacobian: Lu::new(0),
            is_residual_rounding: false,
        };
        let point = newton(&mut corrector, guess, MOST_ITERATIONS)?;

        // The tangent leaves the residual unchanged, and has a component of 1 along the normal.
        let mut tangent = self.parameter_axis();
        corrector.jacobian.solve(&mut tangent);
        let length = dot(&tangent, &tangent).sqrt();
        if !length.is_finite() {
            return None;
        }
        for slope in &mut tangent {
            *slope /= length;
        }
        Some(Node { point, tangent })
    }

    /// The point of the branch that has the same value of the parameter as `guess`.
    pub fn correct_at_fixed_parameter(&self, guess: Vec<f64>) -> Option<Node> {
        self.correct(guess, &self.parameter_axis())
    }

    fn parameter_axis(&self) -> Vec<f64> {
        let last = self.coordinates.len();
        unit_vector(last + 1, last)
    }

    /// The conditions for an equilibrium of this branch's kind, with the conserved totals.
    fn balance<'s>(&self, snapshot: &'s Snapshot<'s>) -> Option<Balance<'s>> {
        let structure = snapshot.structure;
        if self.is_endemic {
            Balance::new(snapshot, &structure.whole, &snapshot.initial).ok()
        } else {
            Balance::new(snapshot, &structure.healthy, &snapshot.before_infection()).ok()
        }
    }
}

/// The equilibrium conditions together with the equation of a plane, for Newton's method.
struct Corrector<'a> {
    equations: &'a BranchEquations<'a>,
    normal: &'a [f64],
    /// The factors from the last iteration, with the normal as their last row.
    jacobian: Lu<f64>,
    /// Whether the residual before the last correction was zero but for rounding.
    is_residual_rounding: bool,
}

impl NewtonSystem<f64> for Corrector<'_> {
    fn correction(&mut self, point: &[f64]) -> Option<Vec<f64>> {
        let equations = self.equations;
        let state = equations.state(point);
        let fraction = fraction_at(point);
        let snapshot = equations.snapshot(fraction)?;
        let balance = equations.balance(&snapshot)?;
        let residual = balance.residual(&state);
        let slopes = balance.slopes(&state);

        // A finite difference is enough for the parameter's column: it steers the iteration but
        // does not move its limit. It is taken towards the middle, to stay within the range.
        let distance = fraction.abs().min(DIFFERENCE_DISTANCE);
        let step = (DIFFERENCE_STEP * distance + LEAST_DIFFERENCE_STEP).copysign(0.5 - fraction);
        let moved_snapshot = equations.snapshot(fraction + step)?;
        let moved_residual = equations.balance(&moved_snapshot)?.residual(&state);

        let size = point.len();
        let mut jacobian = Lu::new(size);
        let mut correction = vec![0.0; size];
        for (row, coordinate) in equations.coordinates.iter().enumerate() {
            let i = coordinate.compartment;
            let entries = &mut jacobian.entries[row * size..][..size];
            for (entry, column) in entries.iter_mut().zip(&equations.coordinates) {
                *entry = slopes[i][column.compartment].value * column.scale;
            }
            entries[size - 1] = (moved_residual[i].value - residual[i].value) / step;
            jacobian.row_scales[row] = largest(entries).max(LEAST_ROW_SCALE);
            correction[row] = -residual[i].value;
        }
        jacobian.entries[(size - 1) * size..].copy_from_slice(self.normal);
        if !jacobian.factor() {
            return None;
        }
        jacobian.solve(&mut correction);

        self.jacobian = jacobian;
        self.is_residual_rounding = equations
            .coordinates
            .iter()
            .all(|coordinate| residual[coordinate.compartment].within(ROUNDING_SLACK));
        Some(correction)
    }

    fn has_converged(&mut self, _: &[f64], correction: &[f64]) -> bool {
        largest(correction) <= CORRECTION_TOLERANCE || self.is_residual_rounding
    }
}
