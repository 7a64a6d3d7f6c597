//! Where a field takes a state in the long run. It takes the balance equations and a start, and
//! gives the equilibrium that the solution reaches, or says what it does instead.
//!
//! Newton's method alone could end at any equilibrium. So the equations are solved in time, and a
//! root is accepted only once the solution has come close to it.

use super::balance::Balance;
use crate::base::limits;
use crate::base::linalg::largest;
use crate::solvers::{Adaptive, AdaptiveOptions, Outputs, Stepper, Tolerance};

/// The solver only has to find the right basin, since Newton's method supplies the digits.
const SOLVER_TOLERANCE: f64 = 1e-6;

/// The steps share this much work, so that a large model gets few and still answers soon.
const WORK_BUDGET: f64 = 2e8;
/// What a step costs, in evaluations of the rates and passes over the Jacobian.
const PASSES_PER_STEP: usize = 20;
const LEAST_STEPS: f64 = 500.0;
const MOST_STEPS: f64 = 20_000.0;

/// The growth or decline after which a population's proportions have long been steady.
const UNBOUNDED: f64 = 1e40;
/// A part of the population that has grown less than this meanwhile has not shared that growth.
const BOUNDED: f64 = 1e20;
/// By this time even a steady inflow has made a population unbounded, so nothing more can happen.
const END_OF_TIME: f64 = UNBOUNDED * UNBOUNDED;

/// A compartment below zero by this share of the largest is well beyond the solver's error.
const NEGATIVE_IN_SOLUTION: f64 = 1e-4;
/// The same for a root. Its error bound alone would not do, since that can be infinite.
const NEGATIVE_IN_ROOT: f64 = 1e-9;

/// The solution is close to a root when each compartment is within this share of its value there.
const NEAR_RELATIVE: f64 = 1e-2;
/// A compartment that is empty at the root must be within this share of the population.
const NEAR_ABSOLUTE: f64 = 1e-10;

/// Newton's method costs several steps, and more in a large model. So it is tried only once the
/// time has doubled, and after this many steps and one more for every few compartments.
const STEPS_BETWEEN_TRIES: usize = 3;
const COMPARTMENTS_PER_EXTRA_STEP: usize = 10;

/// What a solution does in the end. Proportions are scaled to the size of the start.
pub enum LongRun {
    /// It tends to this equilibrium.
    Settles(Vec<f64>),
    /// The population tends to zero.
    DiesOut {
        limit: Vec<f64>,
        proportions: Vec<f64>,
    },
    /// The population grows without end.
    Grows { proportions: Vec<f64> },
    /// It keeps moving about this equilibrium.
    Oscillates(Vec<f64>),
    /// This compartment falls below zero.
    TurnsNegative(usize),
    /// It keeps moving, or cannot be computed.
    Unknown,
}

pub fn long_run(balance: &Balance, start: &[f64]) -> LongRun {
    if balance.is_equilibrium(start) {
        return LongRun::Settles(start.to_vec());
    }

    // Linear equations have one root, and the usual births and deaths lead to it. If a compartment
    // empties there, the solution is still needed for its proportions.
    if balance.linear.nonlinear.is_empty()
        && let Some(root) = non_negative_root(balance, start)
    {
        let survives = |&i: &usize| root[i] > 0.0 || start[i] == 0.0;
        if balance.field.moving.iter().all(survives) {
            return LongRun::Settles(root);
        }
    }

    // The solution below has no delays, so it would keep other totals than these.
    if balance.transit().is_some() {
        return non_negative_root(balance, start).map_or(LongRun::Unknown, LongRun::Settles);
    }

    let size = population(balance, start);
    let trajectory = Trajectory {
        balance,
        start,
        initial_size: if size > 0.0 { size } else { 1.0 },
    };
    trajectory.follow()
}

/// The root that Newton's method reaches from `guess`, unless it is negative.
fn non_negative_root(balance: &Balance, guess: &[f64]) -> Option<Vec<f64>> {
    let root = balance.refine(guess.to_vec())?;
    let allowance = NEGATIVE_IN_ROOT * largest(&root.state);
    let is_allowed = |i: usize| root.state[i] >= -root.error[i].min(allowance);
    (0..guess.len()).all(is_allowed).then(|| root.clamped())
}

/// The sum of the compartments that move.
fn population(balance: &Balance, state: &[f64]) -> f64 {
    balance.field.moving.iter().map(|&i| state[i].abs()).sum()
}

/// The solution from one start.
struct Trajectory<'a> {
    balance: &'a Balance<'a>,
    start: &'a [f64],
    /// The population at the start, or 1 if there is none.
    initial_size: f64,
}

impl Trajectory<'_> {
    /// Takes steps until the outcome is plain, or the work is spent.
    fn follow(&self) -> LongRun {
        let start = self.start;
        let snapshot = self.balance.snapshot;
        let field = self.balance.field;

        let mut system = snapshot.system(field);
        if let Some(parts) = &field.state_parts {
            system.watch(parts, &snapshot.constants);
        }
        let populations = [field.moving.clone()];
        let options = AdaptiveOptions {
            scheme: None,
            tolerance: Tolerance::new(SOLVER_TOLERANCE, None, start, &populations),
            horizon: f64::INFINITY,
            longest_step: None,
            most_steps: limits::ADAPTIVE_STEPS,
        };
        let mut solver = Adaptive::new(&system, options);
        if solver.restart(&mut system, 0.0, start).is_err() {
            return LongRun::Unknown;
        }

        let cost_of_step = PASSES_PER_STEP * (system.cost + start.len().pow(2));
        let most_steps = (WORK_BUDGET / cost_of_step as f64).clamp(LEAST_STEPS, MOST_STEPS);
        let steps_between_tries = STEPS_BETWEEN_TRIES + start.len() / COMPARTMENTS_PER_EXTRA_STEP;
        let mut time_of_last_try = 0.0;
        let mut step_of_last_try = 0;
        let mut integral = vec![0.0; start.len()];

        for step in 0..most_steps as usize {
            if solver
                .step(&mut system, f64::INFINITY, &mut Outputs::every_step())
                .is_err()
            {
                return LongRun::Unknown;
            }
            let segment = solver.segment();
            let time = segment.t1;
            let state = &segment.y1;

            if time > END_OF_TIME {
                // A switch such as step(S) stops an outflow a rounding error below zero, where
                // Newton's method cannot go.
                return if segment.y0 == *state {
                    LongRun::Settles(state.iter().map(|x| x.max(0.0)).collect())
                } else {
                    LongRun::Unknown
                };
            }
            if let Some(outcome) = self.out_of_bounds(state) {
                return outcome;
            }
            if time > 2.0 * time_of_last_try && step >= step_of_last_try + steps_between_tries {
                time_of_last_try = time;
                step_of_last_try = step;
                if let Some(root) = self.nearby_root(state) {
                    return LongRun::Settles(root);
                }
            }
            for i in 0..state.len() {
                integral[i] += state[i] * segment.length();
            }
        }

        // The mean of an oscillation lies near the equilibrium that it surrounds.
        let mut mean = start.to_vec();
        for &i in &field.moving {
            mean[i] = integral[i] / solver.segment().t1;
        }
        non_negative_root(self.balance, &mean).map_or(LongRun::Unknown, LongRun::Oscillates)
    }

    /// The outcome, if the state is negative, or the population has grown or shrunk without bound.
    fn out_of_bounds(&self, state: &[f64]) -> Option<LongRun> {
        let floor = -NEGATIVE_IN_SOLUTION * largest(state).max(self.initial_size);
        if let Some(compartment) = state.iter().position(|&x| x < floor) {
            return Some(LongRun::TurnsNegative(compartment));
        }

        let size = population(self.balance, state);
        if size > UNBOUNDED * self.initial_size {
            let proportions = self
                .without_counters(state)
                .unwrap_or_else(|| self.proportions(state));
            return Some(LongRun::Grows { proportions });
        }
        if size < self.initial_size / UNBOUNDED {
            let mut limit = state.to_vec();
            for &i in &self.balance.field.moving {
                limit[i] = 0.0;
            }
            let proportions = self.proportions(state);
            return Some(LongRun::DiesOut { limit, proportions });
        }
        None
    }

    /// The state, scaled to the size of the start.
    fn proportions(&self, state: &[f64]) -> Vec<f64> {
        let size = population(self.balance, state);
        let mut scaled = state.to_vec();
        for &i in &self.balance.field.moving {
            scaled[i] = (state[i] * self.initial_size / size).max(0.0);
        }
        scaled
    }

    /// If all that has grown is a clock or a count, the state with that put back to its start. It
    /// is no part of the population.
    fn without_counters(&self, state: &[f64]) -> Option<Vec<f64>> {
        let structure = self.balance.snapshot.structure;
        let mut hosts = self.start.to_vec();
        for members in &structure.populations {
            if members.iter().any(|i| structure.susceptible.contains(i)) {
                for &i in members {
                    hosts[i] = state[i];
                }
            }
        }
        let is_bounded = population(self.balance, &hosts) < BOUNDED * self.initial_size;
        (is_bounded && !structure.susceptible.is_empty()).then_some(hosts)
    }

    /// The equilibrium that the state has come close to, if there is one.
    fn nearby_root(&self, state: &[f64]) -> Option<Vec<f64>> {
        let root = non_negative_root(self.balance, state)?;
        let absolute = NEAR_ABSOLUTE * population(self.balance, &root);
        let is_near = |&i: &usize| (root[i] - state[i]).abs() <= NEAR_RELATIVE * root[i] + absolute;
        self.balance
            .field
            .moving
            .iter()
            .all(is_near)
            .then_some(root)
    }
}
