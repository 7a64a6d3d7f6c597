//! The periodic disease-free solution. It takes the flow over a period and a start, and gives the
//! stable solution that repeats, with the conserved totals of that start.
//!
//! It is found by shooting: Newton's method on x(T) = x(0), so a demography that takes centuries to
//! settle costs no more than a quick one. Newton's method could also end at an unstable solution,
//! such as a season without any mosquitoes. So wherever disturbances grow, time is followed
//! instead.

use super::equations::{Point, Selection};
use super::flow::{Flow, Leg, Passage};
use super::matrices::Scaled;
use super::timetable::Entry;
use crate::base::diagnostic::{Code, Result};
use crate::base::linalg::{Lu, largest, scale_of};

/// Enough to double a population from a millionth of its size, and then to converge.
const MOST_ITERATIONS: usize = 80;
/// A multiplier much nearer to 1 than this belongs to a conserved total, which Newton's method must
/// leave alone. A death rate of 1 in 70 years over a period of a day is 400 times as far.
const CONSERVED: f64 = 1e-7;
/// The logarithm of a multiplier is taken for zero up to this, which is well above its error.
const NEUTRAL: f64 = 1e-6;
/// The tolerance of a step while the iteration is still far from its end.
const ROUGH_TOLERANCE: f64 = 1e-6;
/// It is near once its relative step is below this. Newton's method then needs about two more.
const NEAR: f64 = 1e-2;
/// The tolerance of a step where the logarithm of a multiplier is within [`SLOW`] of zero. Such a
/// multiplier magnifies every error.
const LEAST_TOLERANCE: f64 = 1e-10;
const SLOW: f64 = 1e-3;
/// A relative change over a period that is only rounding.
const ROUNDING: f64 = 1e-14;
/// Steps below this that no longer shrink are the solver's error, magnified by a slow multiplier.
const STALLED: f64 = 1e-5;
/// A solution repeats if it changes over a period by less than this many times the accuracy.
const REPEATS: f64 = 10.0;
/// No step makes the largest compartment more than this many times as large. Where growth just
/// balances decline, Newton's method would leap far away.
const MOST_GROWTH: f64 = 100.0;
/// A step that would make a compartment negative goes this share of the way to zero.
const TOWARDS_ZERO: f64 = 0.9;
/// A compartment is negative beyond the solver's error at this share of its population.
const NEGATIVE: f64 = 1e-9;
/// A compartment as small as that is empty, if a step has also cut it to this share.
const DYING: f64 = 1e-2;
/// The perturbation that takes a population off an unstable solution, as a share of its size.
const PERTURBATION: f64 = 1e-4;
/// Over a period in which the logarithm of a disturbance grows by less, time is followed in leaps.
const SLOW_GROWTH: f64 = 0.5;

pub struct Orbit {
    pub legs: Vec<Leg>,
    /// Whether other initial populations would lead to other solutions.
    pub continuum: bool,
    /// Whether only the proportions repeat, while the population grows or dies out.
    pub is_proportional: bool,
}

pub struct Shooting<'s, 'a> {
    pub flow: &'s mut Flow<'a>,
    /// The sets of compartments that are measured in the same units.
    pub populations: &'s [Vec<usize>],
}

/// The moving compartments at the start and at the end of a period.
struct Shot {
    start: Vec<f64>,
    end: Vec<f64>,
    monodromy: Scaled,
    /// The logarithm of its spectral radius.
    growth: f64,
    /// A high power of it.
    limit: Scaled,
}

impl Shooting<'_, '_> {
    /// The iteration has converged when its relative step is below `accuracy`.
    pub fn orbit(&mut self, initial: &Point, accuracy: f64) -> Result<Orbit> {
        let final_tolerance = 0.1 * accuracy;
        let is_still = self.flow.moving.size() == 0;
        self.flow.tolerance = if is_still {
            LEAST_TOLERANCE
        } else {
            ROUGH_TOLERANCE
        };
        let mut point = initial.clone();
        let mut last_step = f64::INFINITY;
        for _ in 0..MOST_ITERATIONS {
            self.measure_populations(initial, &point);
            let passage = self.flow.one_period(&point)?;
            let shot = self.shot(&point, &passage);
            if !largest(&shot.end).is_finite() || shot.growth.is_nan() {
                break;
            }
            if shot.growth.abs() < SLOW && self.flow.tolerance > LEAST_TOLERANCE {
                self.flow.tolerance = LEAST_TOLERANCE;
                continue;
            }

            let is_proportional =
                shot.growth.abs() > NEUTRAL && self.is_proportional(&shot, &point)?;
            let mut next = if is_proportional {
                proportions(&shot)
            } else if shot.growth > NEUTRAL {
                self.follow_time(&shot)
            } else {
                self.newton(&shot)
            };

            let step = self.distance(&shot.start, &next);
            let change = if is_proportional {
                step
            } else {
                self.distance(&shot.start, &shot.end)
            };
            let has_stalled = step <= STALLED && step >= 0.5 * last_step;
            let has_converged = step <= accuracy || change <= ROUNDING || has_stalled;
            last_step = step;
            if step <= NEAR && self.flow.tolerance > 2.0 * final_tolerance {
                self.flow.tolerance = final_tolerance;
                last_step = f64::INFINITY;
            } else if has_converged
                && change <= REPEATS * accuracy
                && point.other_constant(&passage.end).is_none()
            {
                if is_proportional || shot.growth <= NEUTRAL {
                    return Ok(Orbit {
                        legs: self.non_negative(passage.legs)?,
                        continuum: is_proportional || shot.growth >= -NEUTRAL,
                        is_proportional,
                    });
                }
                // Unequal perturbations also upset a tie between two equal competitors.
                for (place, amount) in next.iter_mut().enumerate() {
                    *amount += PERTURBATION * self.flow.sizes[place] / (place + 1) as f64;
                }
            }

            point.constants = passage.end.constants;
            for (&i, amount) in self.flow.moving.members.iter().zip(next) {
                point.state[i] = amount;
            }
        }
        Err(Code::NoPeriodicSolution.report())
    }

    fn measure_populations(&mut self, initial: &Point, now: &Point) {
        let size_of = |i: usize| initial.state[i].abs().max(now.state[i].abs());
        let members = &self.flow.moving.members;
        let sizes: Vec<f64> = members.iter().map(|&i| size_of(i)).collect();
        for (place, &i) in members.iter().enumerate() {
            let population = self.populations.iter().find(|members| members.contains(&i));
            let size = population.map_or(sizes[place], |all| all.iter().map(|&j| size_of(j)).sum());
            self.flow.sizes[place] = if size > 0.0 { size } else { scale_of(&sizes) };
        }
    }

    fn shot(&self, start: &Point, passage: &Passage) -> Shot {
        let members = &self.flow.moving.members;
        let (growth, limit) = passage.monodromy.log_radius();
        Shot {
            start: members.iter().map(|&i| start.state[i]).collect(),
            end: members.iter().map(|&i| passage.end.state[i]).collect(),
            monodromy: passage.monodromy.clone(),
            growth,
            limit,
        }
    }

    /// The largest relative difference between two states.
    fn distance(&self, a: &[f64], b: &[f64]) -> f64 {
        let relative =
            |place: usize| (a[place] - b[place]) / self.flow.error_scale(place, a[place]);
        largest(&(0..a.len()).map(relative).collect::<Vec<f64>>())
    }

    /// Whether a population twice as large would do just the same, and so would its infections.
    fn is_proportional(&mut self, shot: &Shot, point: &Point) -> Result<bool> {
        if largest(&shot.start) == 0.0 {
            return Ok(false);
        }
        let factor = shot.monodromy.log_scale.exp();
        let mut linear = shot.monodromy.times(&shot.start);
        for amount in &mut linear {
            *amount *= factor;
        }
        let is_homogeneous = self.distance(&shot.end, &linear) <= NEUTRAL;
        if !is_homogeneous {
            return Ok(false);
        }

        let mut doubled = point.clone();
        for &i in &self.flow.moving.members {
            doubled.state[i] *= 2.0;
        }
        let equations = &mut self.flow.equations;
        let infected = Selection::new(point.state.len(), equations.infected);
        let everyone = &self.flow.moving;
        for selection in [&infected, everyone] {
            let mut first = vec![0.0; selection.size().pow(2)];
            let mut second = first.clone();
            for entry in &self.flow.timetable.entries {
                let Entry::Stretch(stretch) = entry else {
                    continue;
                };
                let time = stretch.time(0.5);
                equations
                    .jacobian
                    .fill(time, point, selection, &mut first, equations.work)?;
                equations
                    .jacobian
                    .fill(time, &doubled, selection, &mut second, equations.work)?;
                let is_equal = |(a, b): (&f64, &f64)| (a - b).abs() <= ROUNDING * a.abs();
                if !first.iter().zip(&second).all(is_equal) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Newton's step, which is B⁻¹ r with B = I - M. It is taken as B (ε + B)⁻² r, which is the
    /// same but for the directions of the conserved totals, where it is zero.
    fn newton(&self, shot: &Shot) -> Vec<f64> {
        let Some(lu) = shifted_factors(&shot.monodromy, CONSERVED) else {
            return shot.end.clone();
        };
        let mut once = change_over_period(shot);
        lu.solve(&mut once);
        let mut twice = once.clone();
        lu.solve(&mut twice);
        let step: Vec<f64> = once
            .iter()
            .zip(twice)
            .map(|(a, b)| a - CONSERVED * b)
            .collect();
        self.damped(shot, &step)
    }

    /// A period later; or if growth is slow, as many periods as double a disturbance, by one step
    /// of the implicit Euler method (pseudo-transient continuation; Kelley and Keyes 1998).
    fn follow_time(&self, shot: &Shot) -> Vec<f64> {
        if shot.growth < SLOW_GROWTH
            && let Some(lu) = shifted_factors(&shot.monodromy, 2.0 * shot.growth.exp_m1())
        {
            let mut step = change_over_period(shot);
            lu.solve(&mut step);
            return self.damped(shot, &step);
        }
        shot.end.clone()
    }

    /// The start plus a step, or if that is negative or far away, a state on the line from the end
    /// of the period to it. Any such state has the same conserved totals.
    fn damped(&self, shot: &Shot, step: &[f64]) -> Vec<f64> {
        let ceiling = MOST_GROWTH * scale_of(&shot.end);
        let target = |place: usize| shot.start[place] + step[place];
        let mut share: f64 = 1.0;
        for (place, &end) in shot.end.iter().enumerate() {
            if end > 0.0 && target(place) < -NEGATIVE * self.flow.sizes[place] {
                share = share.min(TOWARDS_ZERO * end / (end - target(place)));
            } else if target(place) > ceiling {
                share = share.min((ceiling - end) / (target(place) - end));
            }
        }

        let mut next = Vec::new();
        for (place, &end) in shot.end.iter().enumerate() {
            let amount = target(place) + (1.0 - share) * (end - target(place));
            let is_tiny = amount.abs() <= NEGATIVE * self.flow.sizes[place];
            let dies_out =
                is_tiny && amount.abs() <= DYING * end.abs().min(shot.start[place].abs());
            next.push(if dies_out || (amount < 0.0 && end >= 0.0) {
                0.0
            } else {
                amount
            });
        }
        next
    }

    fn non_negative(&self, legs: Vec<Leg>) -> Result<Vec<Leg>> {
        for Leg::Step(_, point) | Leg::Pulse(_, point) in &legs {
            for (&i, size) in self.flow.moving.members.iter().zip(&self.flow.sizes) {
                if point.state[i] < -NEGATIVE * size {
                    return Err(self.flow.equations.report(Code::PeriodicOverdrawn, i));
                }
            }
        }
        Ok(legs)
    }
}

fn change_over_period(shot: &Shot) -> Vec<f64> {
    shot.end
        .iter()
        .zip(&shot.start)
        .map(|(end, start)| end - start)
        .collect()
}

/// The factors of (1 + `shift`) I - M.
fn shifted_factors(monodromy: &Scaled, shift: f64) -> Option<Lu<f64>> {
    let size = monodromy.size;
    let factor = monodromy.log_scale.exp();
    let mut lu = Lu::new(size);
    for (entry, value) in lu.entries.iter_mut().zip(&monodromy.entries) {
        *entry = -factor * value;
    }
    for i in 0..size {
        lu.entries[i * size + i] += 1.0 + shift;
    }
    lu.factor().then_some(lu)
}

/// The proportions that the start tends to, at its own size.
fn proportions(shot: &Shot) -> Vec<f64> {
    let mut next = shot.limit.times(&shot.start);
    let scale = shot.start.iter().sum::<f64>() / next.iter().sum::<f64>();
    for amount in &mut next {
        *amount *= scale;
    }
    next
}
