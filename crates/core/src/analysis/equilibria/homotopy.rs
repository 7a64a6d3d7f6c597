//! All isolated roots of a square polynomial system, by a total-degree homotopy (Sommese and Wampler, The Numerical
//! Solution of Systems of Polynomials, ch. 7 and 8).
//!
//! H(w, s) = (1 - s) F(w) + s γ G(w) turns G_i = w_i^d_i - w_0^d_i, whose roots are known, into F as s goes from 1 to 0.
//! For almost any complex γ the paths never meet, and every isolated root of F ends one. The coordinates are
//! projective, so a path to infinity stays bounded.

use super::polynomial::{Polynomial, Powers, degree};
use crate::base::expr::Approx;
use crate::base::linalg::Lu;

type C = nalgebra::Complex<f64>;

const MOST_PATHS: usize = 256;
/// Paths times the factors in one evaluation.
const MOST_WORK: usize = 200_000;

/// The finite roots, and whether every path was followed to its end. None if there are too many paths.
pub fn roots(polynomials: &[Polynomial]) -> Option<(Vec<Vec<C>>, bool)> {
    let degrees: Vec<usize> = polynomials.iter().map(Polynomial::degree).collect();
    let paths = degrees
        .iter()
        .fold(1, |paths: usize, &degree| paths.saturating_mul(degree));
    let cost: usize = polynomials.iter().map(|p| p.0.len() * p.degree()).sum();
    if paths > MOST_PATHS || paths * cost > MOST_WORK {
        return None;
    }
    if polynomials.is_empty() || paths == 0 {
        return Some((vec![Vec::new(); paths], true));
    }
    let k = polynomials.len();
    let (equations, units) = scaled(polynomials);
    let mut tracker = Tracker {
        equations,
        degrees,
        gamma: C::ONE,
        lu: Lu::new(k + 1),
    };
    let mut found = Vec::new();
    for (angle, caution) in [(2.123, 1.0), (-0.917, 0.25), (1.371, 0.05)] {
        tracker.gamma = C::cis(angle);
        let ends: Vec<Option<End>> = (0..paths)
            .map(|path| tracker.follow(path, caution))
            .collect();
        let finite = || {
            ends.iter()
                .flatten()
                .filter(|end| end.point[k].norm() > 1e-14)
        };
        let affine = |end: &End| {
            (0..k)
                .map(|i| end.point[i] / end.point[k] * units[i])
                .collect::<Vec<C>>()
        };
        found.extend(finite().map(affine));
        // Two paths can end at one simple root only if one of them jumped, and then some root was missed.
        let simple: Vec<Vec<C>> = finite()
            .filter(|end| end.is_simple && end.point[k].norm() > 1e-6)
            .map(affine)
            .collect();
        let meet = |a: &Vec<C>, b: &Vec<C>| {
            (0..k).all(|i| (a[i] - b[i]).norm() <= 1e-10 * (units[i] + a[i].norm()))
        };
        let jumped =
            (0..simple.len()).any(|i| simple[..i].iter().any(|other| meet(other, &simple[i])));
        if !jumped && ends.iter().all(Option::is_some) {
            return Some((found, true));
        }
    }
    Some((found, false))
}

/// A coefficient and the variables that it multiplies, repeated for powers. The last variable is w_0.
type Term = (f64, Vec<usize>);

/// The homogeneous equations, in the units that bring their coefficients nearest to 1 by least squares on the
/// logarithms (Morgan 1987, ch. 5). Head counts and fractions then behave alike.
fn scaled(polynomials: &[Polynomial]) -> (Vec<Vec<Term>>, Vec<f64>) {
    let k = polynomials.len();
    let mut normal = Lu::new(2 * k);
    let mut logs = vec![0.0; 2 * k];
    (0..2 * k).for_each(|i| normal.entries[i * 2 * k + i] = 1e-6);
    for (row, polynomial) in polynomials.iter().enumerate() {
        for (powers, value) in &polynomial.0 {
            let weight = |i: usize| {
                if i < k {
                    f64::from(powers[i])
                } else {
                    f64::from(i == k + row)
                }
            };
            for i in 0..2 * k {
                logs[i] -= weight(i) * value.value.abs().ln();
                (0..2 * k).for_each(|j| normal.entries[i * 2 * k + j] += weight(i) * weight(j));
            }
        }
    }
    normal.factor();
    normal.solve(&mut logs);
    let equation = |polynomial: &Polynomial| {
        let term = |(powers, value): &(Powers, Approx)| {
            let mut variables: Vec<usize> =
                (0..k).flat_map(|i| vec![i; powers[i].into()]).collect();
            let coefficient = value.value * variables.iter().map(|&i| logs[i]).sum::<f64>().exp();
            variables.extend(vec![k; polynomial.degree() - degree(powers)]);
            (coefficient, variables)
        };
        let terms: Vec<Term> = polynomial.0.iter().map(term).collect();
        let largest = terms
            .iter()
            .fold(0.0_f64, |most, term| most.max(term.0.abs()));
        terms
            .into_iter()
            .map(|(coefficient, variables)| (coefficient / largest, variables))
            .collect()
    };
    (
        polynomials.iter().map(equation).collect(),
        logs[..k].iter().map(|log| log.exp()).collect(),
    )
}

struct End {
    point: Vec<C>,
    is_simple: bool,
}

struct Tracker {
    equations: Vec<Vec<Term>>,
    degrees: Vec<usize>,
    gamma: C,
    lu: Lu<C>,
}

fn norm(w: &[C]) -> f64 {
    w.iter().map(C::norm_sqr).sum::<f64>().sqrt()
}

impl Tracker {
    /// Newton's correction at `w`, and the path's velocity dw/ds there. Both are orthogonal to `w`.
    fn linearise(&mut self, w: &[C], s: f64) -> Option<[Vec<C>; 2]> {
        let (k, size) = (self.equations.len(), w.len());
        let (mut correction, mut velocity) = (vec![C::ZERO; size], vec![C::ZERO; size]);
        self.lu.entries.fill(C::ZERO);
        for (i, (terms, &degree)) in self.equations.iter().zip(&self.degrees).enumerate() {
            let row = &mut self.lu.entries[i * size..(i + 1) * size];
            let mut f = C::ZERO;
            for (coefficient, variables) in terms {
                let mut before = C::from(*coefficient);
                for (at, &variable) in variables.iter().enumerate() {
                    row[variable] += variables[at + 1..]
                        .iter()
                        .fold(before * (1.0 - s), |product, &j| product * w[j]);
                    before *= w[variable];
                }
                f += before;
            }
            let [own, base] = [i, k].map(|j| self.gamma * w[j].powu(degree as u32 - 1));
            row[i] += own * (s * degree as f64);
            row[k] -= base * (s * degree as f64);
            let g = own * w[i] - base * w[k];
            (correction[i], velocity[i]) = (-(f * (1.0 - s) + g * s), f - g);
        }
        (0..size).for_each(|j| self.lu.entries[k * size + j] = w[j].conj());
        self.lu.factor().then_some(())?;
        self.lu.solve(&mut correction);
        self.lu.solve(&mut velocity);
        Some([correction, velocity])
    }

    /// The point of the path near `w` and its velocity, if Newton's method contracts quickly from within `reach`.
    fn correct(&mut self, mut w: Vec<C>, s: f64, mut reach: f64) -> Option<[Vec<C>; 2]> {
        for _ in 0..4 {
            let [correction, velocity] = self.linearise(&w, s)?;
            let length = norm(&correction);
            (length <= reach + 1e-13).then_some(())?;
            w.iter_mut()
                .zip(correction)
                .for_each(|(w, correction)| *w += correction);
            if length <= 1e-13 + 1e-5 * (s * norm(&velocity)).min(1e-2) {
                let size = norm(&w);
                return Some([w, velocity].map(|vector| vector.iter().map(|x| x / size).collect()));
            }
            reach = 0.2 * length;
        }
        None
    }

    /// Follows one path. Steps are shares of what is left of s, since roots of very different sizes part only when s is
    /// tiny. A path to a singular end stalls close to it, which is good enough.
    fn follow(&mut self, path: usize, caution: f64) -> Option<End> {
        let mut rest = path;
        let mut root_of_unity = |&degree: &usize| {
            let turn = (rest % degree) as f64 / degree as f64;
            rest /= degree;
            C::cis(std::f64::consts::TAU * turn)
        };
        let start: Vec<C> = self
            .degrees
            .iter()
            .map(&mut root_of_unity)
            .chain([C::ONE])
            .collect();
        let [mut w, mut velocity] = self.correct(start, 1.0, 1.0)?;
        let (mut s, mut share) = (1.0, 0.05 * caution);
        for _ in 0..2000 {
            let speed = norm(&velocity);
            if s < 1e-6 && s * speed < 1e-13 || s < 1e-40 {
                return Some(End {
                    point: w,
                    is_simple: speed < 1e6,
                });
            }
            let predicted = w
                .iter()
                .zip(&velocity)
                .map(|(w, velocity)| w - velocity * (share * s))
                .collect();
            let reach = caution * (0.3 * share * s * speed).min(0.05);
            match self.correct(predicted, s * (1.0 - share), reach) {
                Some([next, next_velocity]) => {
                    (w, velocity, s) = (next, next_velocity, s * (1.0 - share));
                    share = (1.5 * share).min(0.9);
                }
                None if share < if s < 1e-9 { 1e-2 } else { 1e-7 } => break,
                None => share *= 0.5,
            }
        }
        (s < 1e-9).then_some(End {
            point: w,
            is_simple: false,
        })
    }
}
