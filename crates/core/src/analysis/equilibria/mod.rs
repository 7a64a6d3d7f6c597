//! Every non-negative equilibrium of a field.
//!
//! Most of a model's equilibrium conditions are linear, and `linear` uses them up. What is left is a few polynomials,
//! and `homotopy` finds all their roots. Where the equations are not rational, or too many, `scatter` tries Newton's
//! method from many starts, and the search is then not complete.

mod balance;
mod homotopy;
mod linear;
mod polynomial;
mod rational;
mod scatter;
mod settle;

use crate::base::linalg::largest;
pub use balance::Balance;
use balance::Root;
use nalgebra::Complex;
pub use settle::{Course, settle};

pub struct Search {
    pub states: Vec<Vec<f64>>,
    pub complete: bool,
    /// If this is not empty, only states with somebody in these compartments are wanted.
    occupied: Vec<usize>,
}

impl Search {
    /// Searches around `typical`, a state of the right size.
    pub fn run(balance: &Balance, typical: &[f64], occupied: &[usize]) -> Self {
        let mut search = Self {
            states: Vec::new(),
            complete: true,
            occupied: occupied.to_vec(),
        };
        if !search.solve_exactly(balance, typical) {
            search.complete = false;
            scatter::roots(balance, typical, occupied)
                .into_iter()
                .for_each(|root| search.admit(root));
        }
        search
    }

    /// Returns whether every root is accounted for.
    fn solve_exactly(&mut self, balance: &Balance, typical: &[f64]) -> bool {
        let Some(plane) = balance
            .linear
            .plane(balance.totals(), typical, &self.occupied)
        else {
            return true;
        };
        if !self.occupied.is_empty() && self.occupied.iter().all(|&i| plane.is_always_empty(i)) {
            return true;
        }
        let Some(polynomials) = rational::conditions(balance, &plane) else {
            return false;
        };
        let Some((roots, mut accounted)) = homotopy::roots(&polynomials) else {
            return false;
        };
        for z in roots {
            let parts = |part: fn(&Complex<f64>) -> f64| z.iter().map(part).collect::<Vec<f64>>();
            let unreality =
                largest(&parts(|z| z.im)) / largest(&parts(|z| z.re)).max(f64::MIN_POSITIVE);
            let state = plane.point(&parts(|z| z.re));
            let margin = 1e-6 * largest(&state).max(largest(typical));
            if unreality > 1e-3 && largest(&parts(|z| z.im)) > margin
                || state.iter().any(|&x| x < -1e3 * margin)
            {
                continue;
            }
            // Clearing denominators adds roots of its own, and Newton's method on the model refuses those.
            let is_plausible = unreality < 1e-9
                && state.iter().all(|&x| x >= 0.0)
                && self.occupied.iter().any(|&i| state[i] > margin);
            match balance.polish(state) {
                Some(root) => self.admit(root),
                None => accounted &= !is_plausible,
            }
        }
        accounted
    }

    fn admit(&mut self, Root { mut state, blur }: Root) {
        let size = largest(&state);
        let is_distinct = |i: usize| state[i].abs() > blur[i].min(1e-7 * size);
        let is_wanted = self.occupied.is_empty() || self.occupied.iter().any(|&i| is_distinct(i));
        if !is_wanted || (0..state.len()).any(|i| state[i] < 0.0 && is_distinct(i)) {
            return;
        }
        state.iter_mut().for_each(|x| *x = x.max(0.0) + 0.0);
        // A root that rounding cannot pin down lies on a continuum, of which one point is enough to show.
        let is_isolated = largest(&blur) <= 1e-3 * size;
        let is_same = |known: &Vec<f64>| {
            (0..state.len()).all(|i| (known[i] - state[i]).abs() <= 1e-6 * state[i] + blur[i])
        };
        if !self.states.iter().any(is_same) {
            self.complete &= is_isolated || size == 0.0;
            self.states.push(state);
        }
    }
}
