//! Finding the optimum: a Latin hypercube over the ranges, short descents from its best points until one optimum has
//! been reached three times, and a last descent at full accuracy.
//!
//! A descent is Levenberg and Marquardt's method on residuals weighted by their variances, which for the two
//! likelihoods is Fisher's scoring. The crates for it need an older nalgebra, or have no bounds.

use super::problem::Problem;
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;
use crate::base::linalg::Lu;
use crate::base::random::Random;

pub struct Best {
    pub point: Vec<f64>,
    pub pairs: Vec<[f64; 2]>,
    pub dispersion: f64,
    pub loss: f64,
    pub converged: bool,
}

/// The information matrix JᵀWJ row by row, and JᵀW times the residuals.
pub fn normal_equations(problem: &Problem, at: &Best, slopes: &[Vec<f64>]) -> (Vec<f64>, Vec<f64>) {
    let weights: Vec<f64> = at
        .pairs
        .iter()
        .map(|[_, model]| 1.0 / problem.options.loss.variance(*model, at.dispersion))
        .collect();
    let residuals: Vec<f64> = at.pairs.iter().map(|[y, model]| y - model).collect();
    let dot = |a: &[f64], b: &[f64]| {
        a.iter()
            .zip(b)
            .zip(&weights)
            .map(|((a, b), weight)| a * b * weight)
            .sum::<f64>()
    };
    (
        slopes
            .iter()
            .flat_map(|a| slopes.iter().map(|b| dot(a, b)))
            .collect(),
        slopes.iter().map(|a| dot(a, &residuals)).collect(),
    )
}

impl Best {
    fn at(problem: &Problem, point: Vec<f64>, rtol: f64, dispersion: f64) -> Result<Self> {
        let pairs = problem.compare(&point, rtol)?;
        Ok(Self {
            loss: problem.options.loss.total(&pairs, dispersion),
            point,
            pairs,
            dispersion,
            converged: false,
        })
    }

    /// The derivatives of the model's values.
    pub fn slopes(&self, problem: &Problem, rtol: f64, h: f64, is_central: bool) -> Vec<Vec<f64>> {
        let models = |pairs: &[[f64; 2]]| pairs.iter().map(|[_, model]| *model).collect::<Vec<_>>();
        problem.slopes(&self.point, &models(&self.pairs), h, is_central, &|point| {
            problem
                .compare(point, rtol)
                .ok()
                .map(|pairs| models(&pairs))
        })
    }

    /// Descends until the loss falls by less than `enough` of itself.
    fn descend(mut self, problem: &Problem, rtol: f64, enough: f64, most: usize) -> Self {
        let (p, mut damping) = (self.point.len(), 1e-3);
        for _ in 0..most {
            let (information, gradient) = normal_equations(
                problem,
                &self,
                &self.slopes(problem, rtol, 0.3 * rtol.sqrt(), rtol < 1e-8),
            );
            let is_held = |k: usize| {
                let [low, high] = problem.free[k].bounds;
                information[k * p + k] == 0.0
                    || (self.point[k] <= low && gradient[k] < 0.0)
                    || (self.point[k] >= high && gradient[k] > 0.0)
            };
            let mut tries = std::iter::successors(Some(damping), |damping| Some(8.0 * damping))
                .take_while(|&damping| damping < 1e7)
                .map(|damping| {
                    let mut lu = Lu::new(p);
                    let mut step: Vec<f64> = (0..p)
                        .map(|k| if is_held(k) { 0.0 } else { gradient[k] })
                        .collect();
                    for (at, entry) in lu.entries.iter_mut().enumerate() {
                        let (i, j) = (at / p, at % p);
                        *entry = if is_held(i) || is_held(j) {
                            f64::from(i == j)
                        } else {
                            information[at] * (1.0 + damping * f64::from(i == j))
                        };
                    }
                    lu.factor();
                    lu.solve(&mut step);
                    // No value moves by more than a factor of seven at once, so the descent stays in its own valley.
                    let moved = |k: usize| {
                        (self.point[k] + step[k].clamp(-2.0, 2.0))
                            .clamp(problem.free[k].bounds[0], problem.free[k].bounds[1])
                    };
                    let gain: f64 = step.iter().zip(&gradient).map(|(a, b)| a * b).sum();
                    (
                        damping,
                        gain,
                        Self::at(problem, (0..p).map(moved).collect(), rtol, self.dispersion)
                            .ok()
                            .filter(|next| next.loss < self.loss),
                    )
                });
            let small = enough * self.loss.abs();
            let Some((used, _, Some(next))) =
                tries.find(|(_, gain, next)| next.is_some() || *gain <= small || gain.is_nan())
            else {
                return Self {
                    converged: true,
                    ..self
                };
            };
            let is_done = self.loss - next.loss <= small && used < 1.0;
            (self, damping) = (
                Self {
                    converged: is_done,
                    ..next
                },
                (used / 10.0).max(1e-9),
            );
            if is_done || problem.work.get() > limits::WORK {
                break;
            }
        }
        self
    }
}

pub fn best(problem: &Problem) -> Result<Best> {
    let (p, loss) = (problem.free.len(), problem.options.loss);
    let report = |share: f64| problem.options.progress.inspect(|tell| tell(share));
    let start: Vec<f64> = problem.free.iter().map(|free| free.start).collect();
    let mut point = start.clone();
    if p > 0 {
        // While the model is far off, a negative binomial would explain everything by its dispersion. So that waits.
        let rough = |point: Vec<f64>| {
            Best::at(problem, point, 1e-5, 20.0)
                .ok()
                .filter(|found| found.loss.is_finite())
        };
        let (count, mut random) = (
            80 * p + 20 * p * p.min(8),
            Random::new(problem.options.seed),
        );
        let columns: Vec<Vec<f64>> = (0..p).map(|_| random.strata(count)).collect();
        let sample = |row: usize| {
            report(0.4 * row as f64 / count as f64);
            // Samples spread over the range itself, near the start, near the natural size, or over the logarithm.
            let coordinate = |k: usize| {
                let (free, share) = (&problem.free[k], columns[k][row]);
                let [low, high] = free.sampled;
                match row % 4 {
                    0 if free.range[1].is_finite() => {
                        (low.exp() + share * (high.exp() - low.exp())).ln()
                    }
                    1 => (free.start + 5.0 * (share - 0.5)).clamp(low, high),
                    2 if let Some(natural) = free.natural => {
                        (natural + 7.0 * share - 1.0).clamp(low, free.bounds[1])
                    }
                    _ => low + share * (high - low),
                }
            };
            (problem.work.get() < 0.3 * limits::WORK)
                .then(|| rough((0..p).map(coordinate).collect()))
                .flatten()
                .map(|found| (found.loss, found.point))
        };
        let mut samples: Vec<(f64, Vec<f64>)> = (0..count).filter_map(sample).collect();
        samples.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));

        let (most, mut found) = (12 + 4 * p * p.min(5), Vec::<(f64, Vec<f64>)>::new());
        let mut origins: Vec<Vec<f64>> = Vec::new();
        for origin in [start]
            .into_iter()
            .chain(samples.into_iter().map(|(_, point)| point))
        {
            let lowest = found
                .iter()
                .map(|(loss, _)| *loss)
                .fold(f64::INFINITY, f64::min);
            // A bound gathers the descents that have lost their way, so reaching it again proves nothing.
            let is_inside = |point: &[f64]| {
                problem
                    .free
                    .iter()
                    .zip(point)
                    .all(|(free, &u)| u > free.bounds[0] + 1.0 && !free.is_on_bound(u))
            };
            let repeats = found
                .iter()
                .filter(|(loss, point)| *loss <= lowest + 1e-3 * lowest.abs() && is_inside(point))
                .count();
            if found.len() >= most
                || (repeats >= 3 && found.len() >= 4 + p * p.min(5))
                || problem.work.get() > 0.7 * limits::WORK
            {
                break;
            }
            // Neighbours would only descend into the same valley.
            if origins
                .iter()
                .all(|other| other.iter().zip(&origin).any(|(a, b)| (a - b).abs() > 0.3))
            {
                report(0.4 + 0.5 * found.len() as f64 / most as f64);
                origins.push(origin.clone());
                // Over several waves the loss has many valleys, and over the first wave few. So every other descent
                // takes the data a stretch at a time.
                let (all, mut end) = (problem.times.len(), Some((f64::NAN, origin)));
                let stretches = [all / 4, all / 2]
                    .into_iter()
                    .filter(|&rows| origins.len().is_multiple_of(2) && rows >= 3 * p);
                for rows in stretches.chain([all]) {
                    problem.rows.set(rows);
                    let from = end.and_then(|(_, point)| rough(point));
                    end = from
                        .map(|from| from.descend(problem, 1e-5, 1e-4, 25 + 5 * p))
                        .map(|end| (end.loss, end.point));
                }
                found.extend(end);
            }
        }
        point = found
            .into_iter()
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(point, |(_, point)| point);
    }
    let mut best = Best::at(problem, point, 1e-10, 20.0)?;
    if !best.loss.is_finite() {
        return Err(Code::ObservedNotFinite.report());
    }
    for _ in 0..20 {
        let dispersion = loss.dispersion(&best.pairs);
        if best.converged && (dispersion / best.dispersion).ln().abs() < 1e-4 {
            break;
        }
        best = Best {
            loss: loss.total(&best.pairs, dispersion),
            dispersion,
            ..best
        }
        .descend(problem, 1e-10, 1e-12, 20);
        if problem.work.get() > limits::WORK {
            break;
        }
    }
    Ok(best)
}
