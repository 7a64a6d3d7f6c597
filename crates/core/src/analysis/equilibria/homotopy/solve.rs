//! Follows every path of the homotopy, and tries again with shorter steps if one was lost. It takes
//! the polynomials, and gives the finite ends of the paths in the polynomials' own variables.

use super::scaling::ScaledSystem;
use super::tracker::{Complex, Tracker};
use crate::analysis::equilibria::polynomial::Polynomial;

/// Enough for eight quadratics. The number of paths is the product of the degrees.
const MOST_PATHS: usize = 256;
/// The paths times the factors in one evaluation, so that the page still follows a slider.
const MOST_WORK: usize = 200_000;

/// A path ends at infinity if w_0 is below this. The point has length 1, so that is rounding.
const AT_INFINITY: f64 = 1e-14;
/// Ends are compared only where w_0 is above this, since dividing by it magnifies their errors.
const COMPARABLE: f64 = 1e-6;
/// Two ends are one root if they agree to this share of their size.
const SAME_END: f64 = 1e-10;

/// One try at following all the paths.
struct Attempt {
    /// The argument of γ. It is arbitrary, but fixed so that results can be repeated.
    angle: f64,
    /// The factor by which the steps are shortened.
    step_scale: f64,
}

const ATTEMPTS: [Attempt; 3] = [
    Attempt {
        angle: 2.123,
        step_scale: 1.0,
    },
    Attempt {
        angle: -0.917,
        step_scale: 0.25,
    },
    Attempt {
        angle: 1.371,
        step_scale: 0.05,
    },
];

/// The finite roots. Some may be repeated.
pub struct Roots {
    pub points: Vec<Vec<Complex>>,
    /// Whether every path was followed to an end of its own.
    pub complete: bool,
}

/// `None` if there are too many paths.
pub fn roots(polynomials: &[Polynomial]) -> Option<Roots> {
    let mut paths: usize = 1;
    let mut cost = 0;
    for polynomial in polynomials {
        paths = paths.saturating_mul(polynomial.degree());
        cost += polynomial.terms.len() * polynomial.degree();
    }
    if paths > MOST_PATHS || paths * cost > MOST_WORK {
        return None;
    }

    // With no equations there is one root, of no coordinates. A constant equation has none.
    if polynomials.is_empty() || paths == 0 {
        return Some(Roots {
            points: vec![Vec::new(); paths],
            complete: true,
        });
    }

    let system = ScaledSystem::new(polynomials);
    let mut points = Vec::new();
    let mut complete = false;
    for attempt in &ATTEMPTS {
        complete = follow_all(&system, attempt, paths, &mut points);
        if complete {
            break;
        }
    }
    Some(Roots { points, complete })
}

/// Adds the finite ends to `points`. Returns whether no path was lost.
fn follow_all(
    system: &ScaledSystem,
    attempt: &Attempt,
    paths: usize,
    points: &mut Vec<Vec<Complex>>,
) -> bool {
    let units = &system.units;
    let count = units.len();
    let mut tracker = Tracker::new(system, Complex::cis(attempt.angle));
    let mut simple_roots: Vec<Vec<Complex>> = Vec::new();
    let mut is_complete = true;

    for path in 0..paths {
        let Some(end) = tracker.follow(path, attempt.step_scale) else {
            is_complete = false;
            continue;
        };
        let w_0 = end.point[count];
        let is_finite = w_0.norm() > AT_INFINITY;
        if !is_finite {
            continue;
        }
        let root: Vec<Complex> = (0..count).map(|i| end.point[i] / w_0 * units[i]).collect();

        // Two paths can end at one simple root only if one of them jumped to the other, and then
        // some root was missed.
        if end.is_simple && w_0.norm() > COMPARABLE {
            let is_same = |known: &Vec<Complex>| {
                (0..count)
                    .all(|i| (known[i] - root[i]).norm() <= SAME_END * (units[i] + known[i].norm()))
            };
            is_complete &= !simple_roots.iter().any(is_same);
            simple_roots.push(root.clone());
        }
        points.push(root);
    }
    is_complete
}
