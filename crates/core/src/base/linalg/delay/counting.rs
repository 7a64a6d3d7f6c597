//! The number of characteristic roots to the right of a vertical line, by the argument principle.
//! It takes a system with delays and the line, and follows the argument of det Δ up the line. With
//! n variables and Z such roots, that grows by (n/2 − Z) π from the real axis to infinity.
//!
//! At a root, (λI − A₀)⁻¹ Σ Aₖ e^(−λτₖ) has the eigenvalue 1. Above some frequency a bound on its
//! spectral radius, the *gain*, stays below 1. From there on the argument is known without steps.

use super::system::{DelaySystem, DelayTerm, Determinant, Point};
use crate::base::diagnostic::Result;
use crate::base::linalg::{Matrix, Root, eigenvalues, spectral_radius};
use std::f64::consts::{PI, TAU};

/// A gain that is safely below 1, although it is only sampled.
const SMALL_GAIN: f64 = 0.7;
/// The ratio of neighbouring frequencies at which it is sampled.
const SAMPLE_RATIO: f64 = 0.8;
/// The samples reach down to 1e-10 of the first.
const MOST_SAMPLES: i32 = 100;

/// Over a step, the slope of log det Δ may change by this over the step's length. A root that the
/// step passes changes it by at least 4.
const SLOPE_CHANGE: f64 = 0.5;
/// The change of log det Δ must agree this well with the trapezoidal rule on its slope.
const TRAPEZOID_ERROR: f64 = 0.1;
/// The shortest step, as a share of the bound on the roots. A root that is nearer to the line lies
/// on it but for rounding, and may be counted on either side.
const SHORTEST_STEP: f64 = 1e-13;
/// The steps along one line. They follow the argument through some thousands of turns.
const MOST_STEPS: usize = 50_000;
/// The steps times the cube of the size, which is about a second's work.
const MOST_WORK: usize = 400_000_000;

/// What one line shows.
pub(super) struct Count {
    pub to_the_right: usize,
    /// The least distance from the line to a root, as a share of that root's frequency, roughly.
    pub least_damping: f64,
}

/// The roots with a positive real part.
#[derive(Clone, Copy)]
pub struct UnstableRoots {
    pub count: usize,
    /// The least ratio of a root's real part to its imaginary part, in size, roughly.
    pub least_damping: f64,
}

/// An irreducible system with at least one lag, ready to be searched.
pub(super) struct Block {
    pub system: DelaySystem,
    /// The bound on the roots whose real part is not negative.
    pub scale: f64,
    /// The variables that are read at an earlier time.
    pub delayed: Vec<usize>,
    /// The eigenvalues of A₀.
    poles: Vec<Root>,
}

impl Block {
    pub fn new(mut system: DelaySystem) -> Result<Self> {
        // The work grows with the number of delayed variables, and the transpose may have fewer.
        let transposed = system.clone().transposed();
        if transposed.delayed_columns().len() < system.delayed_columns().len() {
            system = transposed;
        }
        Ok(Self {
            scale: system.root_bound(&|_| 1.0)?,
            delayed: system.delayed_columns().iter().map(|&(j, _)| j).collect(),
            poles: eigenvalues(&system.present)?,
            system,
        })
    }

    /// The gain at a point. It is infinite at an eigenvalue of A₀.
    fn gain(&self, point: Point) -> f64 {
        let Some(lu) = self.system.factor(point, 0.0) else {
            return f64::INFINITY;
        };
        let mut bound = Matrix::zeros(self.delayed.len(), self.delayed.len());
        for DelayTerm { lag, matrix } in &self.system.terms {
            let weight = (-point.re * lag).exp();
            for (column, &j) in self.delayed.iter().enumerate() {
                let mut response: Vec<Point> = matrix.column(j).iter().map(Point::from).collect();
                lu.solve(&mut response);
                for (row, &i) in self.delayed.iter().enumerate() {
                    bound[(row, column)] += weight * response[i].norm();
                }
            }
        }
        spectral_radius(&bound).unwrap_or(f64::INFINITY)
    }

    /// A frequency above which the gain on the line stays small, so that no root crosses there.
    pub fn highest_frequency(&self, line: f64) -> Result<f64> {
        let weight = |lag: f64| (-line * lag).exp() / SMALL_GAIN;
        let sure = self.system.root_bound(&weight)? / SAMPLE_RATIO;

        // The gain can have a narrow peak only beside an eigenvalue of A₀.
        let is_small = |frequency: f64| self.gain(Point::new(line, frequency)) < SMALL_GAIN;
        let peaks = self.poles.iter().map(|pole| pole.im);
        let peaks = peaks.filter(|&frequency| frequency > 0.0 && !is_small(frequency));
        let highest_peak = peaks.fold(0.0, f64::max);

        let mut highest = sure;
        for _ in 0..MOST_SAMPLES {
            let next = SAMPLE_RATIO * highest;
            // Up to one radian over the lag costs only a few steps.
            let is_low = highest * self.system.longest_lag() < 1.0;
            if is_low || next <= highest_peak || !is_small(next) {
                break;
            }
            highest = next;
        }
        Ok(highest)
    }

    /// Counts the roots to the right of the line on which the real part is `line`.
    pub fn count(&self, line: f64) -> Result<Count> {
        let system = &self.system;
        let highest = self.highest_frequency(line)?;
        let below = self.turn_up_to(line, highest);
        let above = self.turn_beyond(Point::new(line, highest));
        let (Some((below, least_damping)), Some(above)) = (below, above) else {
            return Err(system.beyond_limit());
        };

        let count = 0.5 * system.size() as f64 - (below + above) / PI;
        Ok(Count {
            to_the_right: count.round() as usize,
            least_damping,
        })
    }

    /// The growth of the argument from the real axis up to a frequency, and the least damping that
    /// was seen. `None` if it takes too many steps.
    fn turn_up_to(&self, line: f64, highest: f64) -> Option<(f64, f64)> {
        let system = &self.system;
        let longest_step = 1.0 / system.longest_lag();
        let shortest_step = (SHORTEST_STEP * self.scale).min(longest_step);
        let most_steps = MOST_STEPS.min(MOST_WORK / system.size().pow(3));
        if highest > longest_step * most_steps as f64 {
            return None;
        }

        let mut frequency = 0.0;
        let mut last = system.determinant(Point::from(line))?;
        let mut step = (SLOPE_CHANGE / last.slope.norm()).min(highest);
        let mut turn = 0.0;
        let mut least_damping = f64::INFINITY;
        for _ in 0..most_steps {
            step = step.clamp(shortest_step, longest_step);
            let next_frequency = (frequency + step).min(highest);
            let Some(next) = system.determinant(Point::new(line, next_frequency)) else {
                step += shortest_step;
                continue;
            };

            let change = match smooth_turn(last, next, next_frequency - frequency) {
                Some(change) => change,
                None if step <= 2.0 * shortest_step => {
                    least_angle((next.logarithm - last.logarithm).im)
                }
                None => {
                    step *= 0.25;
                    continue;
                }
            };
            turn += change;
            least_damping = least_damping.min(1.0 / (next.slope.norm() * next_frequency));
            if next_frequency == highest {
                return Some((turn, least_damping));
            }
            frequency = next_frequency;
            last = next;
            step *= 1.5;
        }
        None
    }

    /// The growth of the argument from a point with a small gain up to infinity.
    fn turn_beyond(&self, point: Point) -> Option<f64> {
        // The delayed terms are faded out. At a small gain, each delayed variable turns the
        // determinant by less than π in all.
        let stages = self.delayed.len();
        let argument = |stage: usize| {
            let lu = self.system.factor(point, stage as f64 / stages as f64)?;
            Some(lu.log_determinant().im)
        };
        let mut turn = 0.0;
        let mut last = argument(stages)?;
        for stage in (0..stages).rev() {
            let next = argument(stage)?;
            turn += least_angle(next - last);
            last = next;
        }

        // What is left is a polynomial, each of whose factors ends up pointing straight up.
        for pole in &self.poles {
            let sideways = point.re - pole.re;
            let upwards = point.im - pole.im;
            turn += sideways.atan2(upwards);
        }
        Some(turn)
    }
}

/// The growth of the argument over a step upwards, if the determinant is smooth on that scale.
fn smooth_turn(from: Determinant, to: Determinant, step: f64) -> Option<f64> {
    let expected = 0.5 * (from.slope + to.slope) * Point::new(0.0, step);
    let mut excess = to.logarithm - from.logarithm - expected;
    excess.im = least_angle(excess.im);

    let is_smooth =
        (to.slope - from.slope).norm() * step <= SLOPE_CHANGE && excess.norm() <= TRAPEZOID_ERROR;
    is_smooth.then_some(expected.im + excess.im)
}

/// An angle less its whole turns.
fn least_angle(angle: f64) -> f64 {
    angle - TAU * (angle / TAU).round()
}
