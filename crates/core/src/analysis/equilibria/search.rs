//! The search for every non-negative equilibrium. It takes the balance equations and a state of
//! typical size, and gives the distinct roots and whether there can be others.

use super::balance::{Balance, Root};
use super::{homotopy, multistart, rational};
use crate::base::linalg::largest;

/// A root from the homotopy is trusted to this share of the largest compartment. It is loose
/// because a path to a multiple root stops short of it.
const HOMOTOPY_ACCURACY: f64 = 1e-6;
/// A root whose imaginary part is more than this share of its real part is plainly complex. Any
/// other may be a double real root, and is left to Newton's method.
const PLAINLY_COMPLEX: f64 = 1e-3;
/// Below this share, the imaginary part is only rounding.
const PLAINLY_REAL: f64 = 1e-9;
/// A compartment this many times the homotopy's accuracy below zero is plainly negative.
const PLAINLY_NEGATIVE: f64 = 1e3;

/// A compartment above this share of the largest is never taken for empty. Its error bound alone
/// would not do, since that is infinite where the Jacobian is singular.
const PLAINLY_OCCUPIED: f64 = 1e-7;
/// A root that rounding could move by more than this share of its size lies on a continuum.
const ISOLATED: f64 = 1e-3;
/// Two roots are one if they agree to this share in every compartment, beyond their error bound.
const SAME_ROOT: f64 = 1e-6;

/// The equilibria that were found.
pub struct Search {
    pub states: Vec<Vec<f64>>,
    /// Whether there are no others.
    pub complete: bool,
}

impl Search {
    /// Searches around `typical`, a state of the right size. If `infected` names compartments,
    /// only states with somebody in one of them are wanted.
    pub fn run(balance: &Balance, typical: &[f64], infected: &[usize]) -> Self {
        let mut search = Self {
            states: Vec::new(),
            complete: true,
        };
        if !search.solve_as_polynomials(balance, typical, infected) {
            search.complete = false;
            for root in multistart::roots(balance, typical, infected) {
                search.add(root, infected);
            }
        }
        search
    }

    /// Returns whether every root is accounted for.
    fn solve_as_polynomials(
        &mut self,
        balance: &Balance,
        typical: &[f64],
        infected: &[usize],
    ) -> bool {
        let Some(subspace) = balance.linear.solve(balance.totals(), typical, infected) else {
            return true;
        };
        if !infected.is_empty() && infected.iter().all(|&i| subspace.is_always_empty(i)) {
            return true;
        }
        let Some(polynomials) = rational::polynomials(balance, &subspace) else {
            return false;
        };
        let Some(found) = homotopy::roots(&polynomials) else {
            return false;
        };

        let mut is_complete = found.complete;
        for root in found.points {
            let real: Vec<f64> = root.iter().map(|z| z.re).collect();
            let imaginary: Vec<f64> = root.iter().map(|z| z.im).collect();
            let imaginary_share = largest(&imaginary) / largest(&real).max(f64::MIN_POSITIVE);
            let state = subspace.state(&real);
            let accuracy = HOMOTOPY_ACCURACY * largest(&state).max(largest(typical));

            let is_complex = imaginary_share > PLAINLY_COMPLEX && largest(&imaginary) > accuracy;
            let is_negative = state.iter().any(|&x| x < -PLAINLY_NEGATIVE * accuracy);
            if is_complex || is_negative {
                continue;
            }

            // Clearing the denominators adds roots, which Newton's method on the model refuses.
            // If it refuses one that looks like an endemic equilibrium, that may be a true loss.
            let looks_endemic = imaginary_share < PLAINLY_REAL
                && state.iter().all(|&x| x >= 0.0)
                && infected.iter().any(|&i| state[i] > accuracy);
            match balance.refine(state) {
                Some(root) => self.add(root, infected),
                None => is_complete &= !looks_endemic,
            }
        }
        is_complete
    }

    /// Keeps a root that is wanted, not negative and new.
    fn add(&mut self, root: Root, infected: &[usize]) {
        let size = largest(&root.state);
        let is_nonzero =
            |i: usize| root.state[i].abs() > root.error[i].min(PLAINLY_OCCUPIED * size);
        let is_wanted = infected.is_empty() || infected.iter().any(|&i| is_nonzero(i));
        let is_negative = (0..root.state.len()).any(|i| root.state[i] < 0.0 && is_nonzero(i));
        if !is_wanted || is_negative {
            return;
        }

        let state = root.clamped();
        let is_same = |known: &Vec<f64>| {
            (0..state.len())
                .all(|i| (known[i] - state[i]).abs() <= SAME_ROOT * state[i] + root.error[i])
        };
        if self.states.iter().any(is_same) {
            return;
        }

        // One point of a continuum is enough to show, but then there are others.
        let is_isolated = largest(&root.error) <= ISOLATED * size || size == 0.0;
        self.complete &= is_isolated;
        self.states.push(state);
    }
}
