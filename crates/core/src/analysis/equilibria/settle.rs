//! Where a field takes a state in the long run. Newton's method alone could land on any equilibrium, so the solver
//! leads the way, and a root is accepted only once the solution has come close to it.

use super::Balance;
use crate::linalg::largest;
use crate::solve::{Adaptive, Integrator, Method, Outputs, Tolerance};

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
}

/// The growth or decline after which a population's proportions have long been steady.
const BOUNDLESS: f64 = 1e40;

/// None if the solution oscillates, goes negative or cannot be computed.
pub fn settle(balance: &Balance, start: &[f64]) -> Option<Course> {
    let moving = &balance.field.moving;
    if balance.is_at_rest(start) {
        return Some(Course::Rests(start.to_vec()));
    }
    let root_from = |state: &[f64]| {
        let root = balance.polish(state.to_vec())?;
        let is_allowed =
            root.state.iter().zip(&root.blur).all(|(x, blur)| *x >= -blur.min(1e-9 * largest(&root.state)));
        is_allowed.then(|| root.state.iter().map(|x| x.max(0.0) + 0.0).collect::<Vec<f64>>())
    };
    // Linear equations have one root, and the usual births and deaths lead to it.
    if balance.linear.nonlinear.is_empty() {
        let survives = |root: &Vec<f64>| moving.iter().all(|&i| root[i] > 0.0 || start[i] == 0.0);
        if let Some(root) = root_from(start).filter(survives) {
            return Some(Course::Rests(root));
        }
    }
    let total = |state: &[f64]| moving.iter().map(|&i| state[i].abs()).sum::<f64>();
    let first_total = if total(start) > 0.0 { total(start) } else { 1.0 };
    let scaled = |state: &[f64]| {
        let mut scaled = state.to_vec();
        moving.iter().for_each(|&i| scaled[i] = (state[i] * first_total / total(state)).max(0.0));
        scaled
    };
    let mut system = balance.snapshot.system(balance.field);
    let groups = [moving.clone()];
    let mut solver =
        Adaptive::new(&system, Method::Auto, Tolerance::new(1e-6, None, start, &groups), f64::INFINITY, None);
    solver.restart(&mut system, 0.0, start).ok()?;
    let (mut checked_at, mut checked_step) = (0.0, 0);
    for step in 0..(2e8 / (20 * system.cost + start.len().pow(2) * 20) as f64).clamp(500.0, 20_000.0) as usize {
        solver.step(&mut system, f64::INFINITY, &mut Outputs { times: &[0.0], rows: &mut [], written: 0 }).ok()?;
        let (t, state) = (solver.segment().t1, &solver.segment().y1);
        if state.iter().any(|&x| x < -1e-4 * largest(state)) || t > 1e100 {
            return None;
        }
        if total(state) > BOUNDLESS * first_total {
            return Some(Course::Grows { proportions: scaled(state) });
        }
        if total(state) < first_total / BOUNDLESS {
            let mut rest = state.clone();
            moving.iter().for_each(|&i| rest[i] = 0.0);
            return Some(Course::DiesOut { rest, proportions: scaled(state) });
        }
        if t > 2.0 * checked_at && step >= checked_step + 3 + start.len() / 10 {
            (checked_at, checked_step) = (t, step);
            let is_near = |root: &Vec<f64>| {
                moving.iter().all(|&i| (root[i] - state[i]).abs() <= 1e-2 * root[i] + 1e-10 * total(root))
            };
            if let Some(root) = root_from(state).filter(is_near) {
                return Some(Course::Rests(root));
            }
        }
    }
    None
}
