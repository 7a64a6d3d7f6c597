//! Newton's method from many seeded starts, for the models that the homotopy cannot take. It takes
//! the balance equations and a state of typical size, and gives roots. Some are repeated, and some
//! may be missed.
//!
//! The disease-free root is removed by deflation (Brown and Gearhart 1971): the equations are
//! divided by the number infected.

use super::balance::{Balance, Root};
use super::long_run::{LongRun, long_run};
use crate::base::linalg::{largest, scale_of};
use crate::base::random::Random;
use crate::base::roots::{NewtonSystem, newton};

/// Fixed, so that a model always gives the same equilibria.
const SEED: u64 = 2;

/// The starts share this much work, so that a large model gets few and still answers soon.
const WORK_BUDGET: f64 = 1e8;
/// What a start costs, in evaluations of the Jacobian. Its linear algebra adds n³.
const JACOBIANS_PER_START: usize = 200;
const LEAST_STARTS: f64 = 2.0;
const MOST_STARTS: f64 = 120.0;
/// A model that can afford more starts than this can also afford a simulation.
const STARTS_OF_SMALL_MODEL: usize = 20;

/// The first start has this share of the largest compartment infected.
const HIGHEST_PREVALENCE: f64 = 0.5;
/// The last has nearly this much less, to reach an endemic state close to the threshold.
const PREVALENCE_SPAN: f64 = 1e-6;
/// Each compartment is drawn between such a share of its size and the whole. The uninfected vary
/// more, since an endemic disease can use up most of the susceptibles.
const LEAST_SHARE_OF_CASES: f64 = 0.3;
const LEAST_SHARE_UNINFECTED: f64 = 0.05;
/// Without an infection nothing says where a root lies, so the starts span these powers of ten.
const DECADES_BELOW: f64 = 4.0;
const DECADES_ABOVE: f64 = 2.0;

/// A start that has not converged by then is wandering, and the next is a better use of the time.
const MOST_ITERATIONS: usize = 40;
/// From a step of this share of the largest compartment, plain Newton steps finish the work.
const CLOSE_ENOUGH: f64 = 1e-8;
/// A step leaves a compartment at least this share of itself, so that none turns negative.
const LEAST_KEPT: f64 = 0.1;
/// Nor does it take one beyond this multiple of the largest, as a nearly singular Jacobian would.
const MOST_GROWTH: f64 = 10.0;

/// Roots with somebody in `infected`, if that names any compartments.
pub fn roots(balance: &Balance, typical: &[f64], infected: &[usize]) -> Vec<Root> {
    let field = balance.field;
    let strains = &balance.snapshot.structure.strains;
    let size = scale_of(typical);
    let cost = field.moving.len().pow(3) + JACOBIANS_PER_START * field.jacobian.tape.cost();
    let starts = (WORK_BUDGET / cost as f64).clamp(LEAST_STARTS, MOST_STARTS) as usize;

    let mut random = Random::new(SEED);
    let mut found = Vec::new();
    for index in 0..starts {
        // Every other start leaves all strains but one absent.
        let present = if index % 2 == 1 && !infected.is_empty() && strains.len() > 1 {
            &strains[index / 2 % strains.len()]
        } else {
            infected
        };

        // The square puts most of the starts at a high prevalence.
        let progress = index as f64 / starts as f64;
        let prevalence = HIGHEST_PREVALENCE * PREVALENCE_SPAN.powf(progress.powi(2));
        let cases_each = prevalence * size / present.len().max(1) as f64;

        let mut start = typical.to_vec();
        for &i in &field.moving {
            start[i] = if present.contains(&i) {
                cases_each * random.between(LEAST_SHARE_OF_CASES, 1.0)
            } else if infected.contains(&i) {
                0.0
            } else if infected.is_empty() {
                size * 10_f64.powf(random.between(-DECADES_BELOW, DECADES_ABOVE))
            } else {
                typical[i].max(cases_each) * random.between(LEAST_SHARE_UNINFECTED, 1.0)
            };
        }

        let mut deflated = Deflated {
            balance,
            infected: present,
            size: 0.0,
        };
        if let Some(guess) = newton(&mut deflated, start, MOST_ITERATIONS)
            && let Some(root) = balance.refine(guess)
        {
            found.push(root);
        }
    }

    // A simulation is the surest way to a stable state, but for a large model it costs more than
    // all the starts together.
    let is_worth_simulating = found.is_empty() || starts > STARTS_OF_SMALL_MODEL;
    if !infected.is_empty()
        && is_worth_simulating
        && let LongRun::Settles(state) = long_run(balance, &balance.snapshot.initial)
        && let Some(root) = balance.refine(state)
    {
        found.push(root);
    }
    found
}

/// Damped Newton's method on the balance equations divided by the number infected.
struct Deflated<'a> {
    balance: &'a Balance<'a>,
    infected: &'a [usize],
    /// The largest compartment before the present step.
    size: f64,
}

impl NewtonSystem<f64> for Deflated<'_> {
    fn correction(&mut self, state: &[f64]) -> Option<Vec<f64>> {
        self.size = largest(state);
        let mut step = self.balance.newton_step(state)?;

        // Dividing the equations by a scalar function changes only the length of Newton's step.
        if !self.infected.is_empty() {
            let cases = |values: &[f64]| self.infected.iter().map(|&i| values[i]).sum::<f64>();
            let stretch = 1.0 / (1.0 + cases(&step) / cases(state));
            for change in &mut step {
                *change *= stretch;
            }
        }
        Some(step)
    }

    fn apply(&mut self, state: &mut [f64], correction: &[f64]) {
        for (amount, change) in state.iter_mut().zip(correction) {
            let least = LEAST_KEPT * *amount;
            let most = MOST_GROWTH * self.size;
            *amount = (*amount + change).max(least).min(most);
        }
    }

    fn has_converged(&mut self, _: &[f64], correction: &[f64]) -> bool {
        largest(correction) <= CLOSE_ENOUGH * self.size
    }
}
