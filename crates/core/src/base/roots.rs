//! Root finding. Bisection takes a bracket and a test, and gives a narrower bracket. Newton's
//! method takes a [`NewtonSystem`] and a guess, and gives a root. The system supplies the linear
//! algebra, any damping and the test for convergence, which is all that its users differ in.
//!
//! The implicit steps of optimal control keep a loop of their own. Theirs is the simplified Newton
//! iteration, which reuses one factorisation, and it runs in place so that no step allocates.

use std::ops::AddAssign;

/// Enough halvings to reach the last digit of a root that is 1e-20 of its bracket.
const HALVINGS_TO_LAST_DIGIT: usize = 120;

/// The two ends of a stretch that holds a root.
#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    pub low: f64,
    pub high: f64,
}

/// Narrows `bracket` around the point at which `is_past` turns true. It stops after `halvings`, or
/// when no number lies between the ends.
pub fn bisect(bracket: Bracket, halvings: usize, is_past: impl Fn(f64) -> bool) -> Bracket {
    let Bracket { mut low, mut high } = bracket;
    for _ in 0..halvings {
        let middle = 0.5 * (low + high);
        if middle == low || middle == high {
            break;
        }
        if is_past(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    Bracket { low, high }
}

/// The point between `low` and `high` at which `is_above` changes, to the last digit.
pub fn crossing(low: f64, high: f64, is_above: &dyn Fn(f64) -> bool) -> f64 {
    let starts_above = is_above(low);
    let is_past = |x| is_above(x) != starts_above;
    let Bracket { low, high } = bisect(Bracket { low, high }, HALVINGS_TO_LAST_DIGIT, is_past);
    0.5 * (low + high)
}

/// A system F(x) = 0 in real or complex numbers, as Newton's method sees it.
pub trait NewtonSystem<T: Copy + AddAssign> {
    /// The correction -F′(x)⁻¹ F(x). `None` ends the iteration, as a singular Jacobian must.
    fn correction(&mut self, point: &[T]) -> Option<Vec<T>>;

    /// Moves the point. A damped method takes less than the whole correction.
    fn apply(&mut self, point: &mut [T], correction: &[T]) {
        for (x, &change) in point.iter_mut().zip(correction) {
            *x += change;
        }
    }

    /// Whether `point`, which `correction` has just led to, is close enough to a root.
    fn has_converged(&mut self, point: &[T], correction: &[T]) -> bool;
}

/// The root that Newton's method reaches from `point` within `most_iterations`.
pub fn newton<T: Copy + AddAssign>(
    system: &mut dyn NewtonSystem<T>,
    mut point: Vec<T>,
    most_iterations: usize,
) -> Option<Vec<T>> {
    for _ in 0..most_iterations {
        let correction = system.correction(&point)?;
        system.apply(&mut point, &correction);
        if system.has_converged(&point, &correction) {
            return Some(point);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::SQRT_2;

    /// x² = `square`.
    struct SquareRoot {
        square: f64,
    }

    impl NewtonSystem<f64> for SquareRoot {
        fn correction(&mut self, point: &[f64]) -> Option<Vec<f64>> {
            let x = point[0];
            (x != 0.0).then(|| vec![(self.square - x * x) / (2.0 * x)])
        }

        fn has_converged(&mut self, _: &[f64], correction: &[f64]) -> bool {
            correction[0].abs() < 1e-10
        }
    }

    #[test]
    fn a_crossing_is_found_to_the_last_digit_from_either_side() {
        let rising = crossing(0.0, 2.0, &|x| x * x > 2.0);
        let falling = crossing(0.0, 2.0, &|x| x * x < 2.0);
        assert!((rising - SQRT_2).abs() <= f64::EPSILON);
        assert!((falling - SQRT_2).abs() <= f64::EPSILON);
    }

    #[test]
    fn newton_finds_a_root_or_says_that_it_did_not() {
        let root = |square, start| newton(&mut SquareRoot { square }, vec![start], 20);
        assert!((root(2.0, 1.0).unwrap()[0] - SQRT_2).abs() <= f64::EPSILON);
        assert_eq!(root(2.0, 0.0), None);
        assert_eq!(root(-2.0, 1.0), None);
    }
}
