//! Follows one path of the homotopy from s = 1 to s = 0, with Euler's method as the predictor and
//! Newton's as the corrector (Sommese and Wampler 2005, chapter 2). It takes the scaled equations
//! and the number of a path, and gives the path's end in projective coordinates.
//!
//! A step is a share of what is left of s, since roots of very different sizes part only when s is
//! tiny. Points have length 1, so the tolerances here are relative ones.

use super::scaling::ScaledSystem;
use crate::base::linalg::Lu;
use crate::base::roots::{NewtonSystem, newton};
use std::f64::consts::TAU;

pub type Complex = nalgebra::Complex<f64>;

/// A distance this short is lost in the rounding of the equations.
const ROUNDING_LEVEL: f64 = 1e-13;

/// A path that needs more steps is creeping along, and another γ will serve it better.
const MOST_STEPS: usize = 2000;
/// The first step. It grows after each success, up to the longest, and shrinks after each failure.
const FIRST_STEP: f64 = 0.05;
const LONGEST_STEP: f64 = 0.9;
const STEP_GROWTH: f64 = 1.5;
const STEP_SHRINKAGE: f64 = 0.5;
/// A path has stalled if a step this short fails.
const SHORTEST_STEP: f64 = 1e-7;

/// Below this s, a path that has stopped moving has arrived. Earlier, it may only be pausing.
const MAY_HAVE_ARRIVED: f64 = 1e-6;
/// Below this s, a path that stalls is close to a singular end, which is good enough. So it is
/// given up at a much longer step.
const NEAR_END: f64 = 1e-9;
const SHORTEST_STEP_NEAR_END: f64 = 1e-2;
/// A path to a multiple root moves as a fractional power of s, and is cut off here.
const LEAST_S: f64 = 1e-40;
/// The speed |dw/ds| stays finite at a simple root, and grows without bound at any other.
const MOST_SPEED_AT_SIMPLE_ROOT: f64 = 1e6;

/// The corrector must converge at once. If it wanders, it may end on another path.
const MOST_CORRECTIONS: usize = 4;
/// For the same reason, the first correction is at most this share of the predictor's move, and at
/// most this long, and each later one is at most this share of the one before.
const FIRST_CORRECTION_SHARE: f64 = 0.3;
const LONGEST_CORRECTION: f64 = 0.05;
const CONTRACTION: f64 = 0.2;
/// The corrector stops at this share of the distance that is left to go, so that it grows stricter
/// towards the end. That distance counts for no more than `FAR_FROM_END`.
const CORRECTOR_TOLERANCE: f64 = 1e-5;
const FAR_FROM_END: f64 = 1e-2;

/// Where a path ends.
pub struct End {
    /// The last coordinate is w_0.
    pub point: Vec<Complex>,
    pub is_simple: bool,
}

/// A point of a path, with dw/ds there.
struct PathPoint {
    w: Vec<Complex>,
    velocity: Vec<Complex>,
}

/// Newton's correction at a point, and dw/ds there. Both are orthogonal to the point.
struct Linearisation {
    correction: Vec<Complex>,
    velocity: Vec<Complex>,
}

pub struct Tracker<'a> {
    system: &'a ScaledSystem,
    gamma: Complex,
    lu: Lu<Complex>,
}

impl<'a> Tracker<'a> {
    pub fn new(system: &'a ScaledSystem, gamma: Complex) -> Self {
        let lu = Lu::new(system.equations.len() + 1);
        Self { system, gamma, lu }
    }

    /// The end of a path, unless it is lost on the way. `step_scale` shortens the steps.
    pub fn follow(&mut self, path: usize, step_scale: f64) -> Option<End> {
        let mut s = 1.0;
        let mut here = self.correct(self.start_of(path), s, 1.0)?;
        let mut step = FIRST_STEP * step_scale;

        for _ in 0..MOST_STEPS {
            let speed = norm(&here.velocity);
            let has_arrived = s < MAY_HAVE_ARRIVED && s * speed < ROUNDING_LEVEL;
            if has_arrived || s < LEAST_S {
                return Some(End {
                    point: here.w,
                    is_simple: speed < MOST_SPEED_AT_SIMPLE_ROOT,
                });
            }

            let next_s = s * (1.0 - step);
            let mut predicted = here.w.clone();
            for (w, velocity) in predicted.iter_mut().zip(&here.velocity) {
                *w -= velocity * (step * s);
            }
            let longest_correction =
                step_scale * (FIRST_CORRECTION_SHARE * step * s * speed).min(LONGEST_CORRECTION);
            let shortest_step = if s < NEAR_END {
                SHORTEST_STEP_NEAR_END
            } else {
                SHORTEST_STEP
            };

            if let Some(next) = self.correct(predicted, next_s, longest_correction) {
                here = next;
                s = next_s;
                step = (STEP_GROWTH * step).min(LONGEST_STEP);
            } else if step < shortest_step {
                break;
            } else {
                step *= STEP_SHRINKAGE;
            }
        }
        (s < NEAR_END).then_some(End {
            point: here.w,
            is_simple: false,
        })
    }

    /// A root of G. The digits of `path`, with the degrees for bases, pick its roots of unity.
    fn start_of(&self, path: usize) -> Vec<Complex> {
        let mut start = Vec::new();
        let mut digits = path;
        for equation in &self.system.equations {
            let turns = (digits % equation.degree) as f64 / equation.degree as f64;
            start.push(Complex::cis(TAU * turns));
            digits /= equation.degree;
        }
        start.push(Complex::ONE);
        start
    }

    /// The point of the path at `s`, if Newton's method reaches it quickly from `guess`.
    fn correct(&mut self, guess: Vec<Complex>, s: f64, longest: f64) -> Option<PathPoint> {
        let mut corrector = Corrector {
            tracker: self,
            s,
            longest,
            velocity: Vec::new(),
        };
        let mut w = newton(&mut corrector, guess, MOST_CORRECTIONS)?;
        let mut velocity = corrector.velocity;

        let length = norm(&w);
        for i in 0..w.len() {
            w[i] /= length;
            velocity[i] /= length;
        }
        Some(PathPoint { w, velocity })
    }

    /// Solves H_w Δw = -H and H_w dw/ds = -H_s, unless H_w is singular.
    fn linearise(&mut self, w: &[Complex], s: f64) -> Option<Linearisation> {
        let size = w.len();
        let last = size - 1;
        let mut correction = vec![Complex::ZERO; size];
        let mut velocity = vec![Complex::ZERO; size];

        self.lu.entries.fill(Complex::ZERO);
        for (i, equation) in self.system.equations.iter().enumerate() {
            let row = &mut self.lu.entries[i * size..(i + 1) * size];

            // F, and the derivatives of (1 - s) F by the product rule.
            let mut f = Complex::ZERO;
            for term in &equation.terms {
                let mut product = Complex::from(term.coefficient);
                for (position, &variable) in term.variables.iter().enumerate() {
                    let mut derivative = product * (1.0 - s);
                    for &later in &term.variables[position + 1..] {
                        derivative *= w[later];
                    }
                    row[variable] += derivative;
                    product *= w[variable];
                }
                f += product;
            }

            // γ G, and the derivatives of s γ G.
            let degree = equation.degree;
            let power_of_w_i = self.gamma * w[i].powu(degree as u32 - 1);
            let power_of_w_0 = self.gamma * w[last].powu(degree as u32 - 1);
            let g = power_of_w_i * w[i] - power_of_w_0 * w[last];
            row[i] += power_of_w_i * (s * degree as f64);
            row[last] -= power_of_w_0 * (s * degree as f64);

            correction[i] = -(f * (1.0 - s) + g * s);
            velocity[i] = f - g;
        }

        // The last equation keeps both solutions orthogonal to w.
        for j in 0..size {
            self.lu.entries[last * size + j] = w[j].conj();
        }
        if !self.lu.factor() {
            return None;
        }
        self.lu.solve(&mut correction);
        self.lu.solve(&mut velocity);
        Some(Linearisation {
            correction,
            velocity,
        })
    }
}

/// Newton's method on H(w, s) = 0 at one value of s. It gives up unless it contracts quickly.
struct Corrector<'t, 'a> {
    tracker: &'t mut Tracker<'a>,
    s: f64,
    /// How long the next correction may be.
    longest: f64,
    /// dw/ds at the last point that was corrected.
    velocity: Vec<Complex>,
}

impl NewtonSystem<Complex> for Corrector<'_, '_> {
    fn correction(&mut self, w: &[Complex]) -> Option<Vec<Complex>> {
        let linearisation = self.tracker.linearise(w, self.s)?;
        let length = norm(&linearisation.correction);
        let is_short = length <= self.longest + ROUNDING_LEVEL;
        self.longest = CONTRACTION * length;
        self.velocity = linearisation.velocity;
        is_short.then_some(linearisation.correction)
    }

    fn has_converged(&mut self, _: &[Complex], correction: &[Complex]) -> bool {
        let distance_left = (self.s * norm(&self.velocity)).min(FAR_FROM_END);
        norm(correction) <= ROUNDING_LEVEL + CORRECTOR_TOLERANCE * distance_left
    }
}

fn norm(w: &[Complex]) -> f64 {
    w.iter().map(Complex::norm_sqr).sum::<f64>().sqrt()
}
