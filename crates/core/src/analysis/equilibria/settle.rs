//! Where a field takes a state in the long run. Newton's method alone could land on any equilibrium, so the solver
//! leads the way, and a root is accepted only once the solution has come close to it.

use super::Balance;
use crate::base::linalg::largest;
use crate::solvers::{Adaptive, Integrator, Method, Outputs, Tolerance};

pub enum Course {
    Rests(Vec<f64>),
    /// The proportions are scaled to the size of the start.
    DiesOut {
        rest: Vec<f64>,
        proportions: Vec<f64>,
    },
    Grows {
        proportions: Vec<f64>,
    },
    /// It keeps moving about this equilibrium.
    Circles(Vec<f64>),
    /// This compartment falls below zero.
    Overdraws(usize),
    /// It keeps moving, or cannot be computed.
    Unknown,
}

/// The growth or decline after which a population's proportions have long been steady.
const BOUNDLESS: f64 = 1e40;

/// A compartment has fallen below zero, and is not just blurred by the solver, at this share of the largest.
const OVERDRAWN: f64 = 1e-4;

pub fn settle(balance: &Balance, start: &[f64]) -> Course {
    let moving = &balance.field.moving;
    if balance.is_at_rest(start) {
        return Course::Rests(start.to_vec());
    }
    let root_from = |state: &[f64]| {
        let root = balance.polish(state.to_vec())?;
        let is_allowed = root
            .state
            .iter()
            .zip(&root.blur)
            .all(|(x, blur)| *x >= -blur.min(1e-9 * largest(&root.state)));
        is_allowed.then(|| {
            root.state
                .iter()
                .map(|x| x.max(0.0) + 0.0)
                .collect::<Vec<f64>>()
        })
    };
    // Linear equations have one root, and the usual births and deaths lead to it.
    if balance.linear.nonlinear.is_empty() {
        let survives = |root: &Vec<f64>| moving.iter().all(|&i| root[i] > 0.0 || start[i] == 0.0);
        if let Some(root) = root_from(start).filter(survives) {
            return Course::Rests(root);
        }
    }
    let total = |state: &[f64]| moving.iter().map(|&i| state[i].abs()).sum::<f64>();
    let first_total = if total(start) > 0.0 {
        total(start)
    } else {
        1.0
    };
    let scaled = |state: &[f64]| {
        let mut scaled = state.to_vec();
        moving
            .iter()
            .for_each(|&i| scaled[i] = (state[i] * first_total / total(state)).max(0.0));
        scaled
    };
    let mut system = balance.snapshot.system(balance.field);
    if let Some(parts) = &balance.field.state_parts {
        system.watch(parts, &balance.snapshot.constants);
    }
    let groups = [moving.clone()];
    let mut solver = Adaptive::new(
        &system,
        Method::Auto,
        Tolerance::new(1e-6, None, start, &groups),
        f64::INFINITY,
        None,
    );
    if solver.restart(&mut system, 0.0, start).is_err() {
        return Course::Unknown;
    }
    let steps =
        (2e8 / (20 * system.cost + start.len().pow(2) * 20) as f64).clamp(500.0, 20_000.0) as usize;
    let mut checked_at = 0.0;
    let mut checked_step = 0;
    let mut integral = vec![0.0; start.len()];
    for step in 0..steps {
        let stepped = solver.step(
            &mut system,
            f64::INFINITY,
            &mut Outputs {
                times: &[0.0],
                rows: &mut [],
                written: 0,
            },
        );
        let segment = solver.segment();
        let t = segment.t1;
        let state = &segment.y1;
        if stepped.is_err() || t > BOUNDLESS.powi(2) {
            // A switch such as step(S) stops an outflow a rounding error below zero, where Newton's method cannot go.
            let is_still = stepped.is_ok() && segment.y0 == *state;
            return if is_still {
                Course::Rests(state.iter().map(|x| x.max(0.0)).collect())
            } else {
                Course::Unknown
            };
        }
        if let Some(overdrawn) = state
            .iter()
            .position(|&x| x < -OVERDRAWN * largest(state).max(first_total))
        {
            return Course::Overdraws(overdrawn);
        }
        if total(state) > BOUNDLESS * first_total {
            // A clock or a count that grows is no part of the population, and stays at its start.
            let structure = balance.snapshot.structure;
            let holds_hosts =
                |members: &&Vec<usize>| members.iter().any(|i| structure.susceptible.contains(i));
            let mut without_counts = start.to_vec();
            structure
                .populations
                .iter()
                .filter(holds_hosts)
                .flatten()
                .for_each(|&i| without_counts[i] = state[i]);
            let is_bounded = total(&without_counts) < BOUNDLESS.sqrt() * first_total
                && !structure.susceptible.is_empty();
            return Course::Grows {
                proportions: if is_bounded {
                    without_counts
                } else {
                    scaled(state)
                },
            };
        }
        if total(state) < first_total / BOUNDLESS {
            let mut rest = state.clone();
            moving.iter().for_each(|&i| rest[i] = 0.0);
            return Course::DiesOut {
                rest,
                proportions: scaled(state),
            };
        }
        if t > 2.0 * checked_at && step >= checked_step + 3 + start.len() / 10 {
            checked_at = t;
            checked_step = step;
            let is_near = |root: &Vec<f64>| {
                moving
                    .iter()
                    .all(|&i| (root[i] - state[i]).abs() <= 1e-2 * root[i] + 1e-10 * total(root))
            };
            if let Some(root) = root_from(state).filter(is_near) {
                return Course::Rests(root);
            }
        }
        integral
            .iter_mut()
            .zip(state)
            .for_each(|(sum, x)| *sum += x * segment.length());
    }
    let mut mean = start.to_vec();
    moving
        .iter()
        .for_each(|&i| mean[i] = integral[i] / solver.segment().t1);
    root_from(&mean).map_or(Course::Unknown, Course::Circles)
}
