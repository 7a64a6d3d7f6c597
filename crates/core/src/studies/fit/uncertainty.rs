//! Standard errors from the information matrix, and from them intervals for R0 and bands for the curves by the delta
//! method. They are the usual large-sample ones, and take the observations to be independent.

use super::problem::Problem;
use super::search::{Best, normal_equations};
use super::{Curve, Estimate, Loss};
use crate::base::diagnostic::Result;
use crate::base::linalg::Lu;
use crate::base::named::Named;

const NORMAL_975: f64 = 1.959_963_984_540_054;
/// Added to the diagonal of the scaled information. A direction that the data cannot see then has a vast variance,
/// and leaves the others as they are.
const RIDGE: f64 = 1e-10;
const STEP: f64 = 1e-4;

/// The 97.5% point of Student's t (Abramowitz and Stegun 26.7.5, and their table for few degrees of freedom).
fn student(freedom: usize) -> f64 {
    let (z, v) = (NORMAL_975, freedom as f64);
    let series = z
        + (z.powi(3) + z) / (4.0 * v)
        + (5.0 * z.powi(5) + 16.0 * z.powi(3) + 3.0 * z) / (96.0 * v * v)
        + (3.0 * z.powi(7) + 19.0 * z.powi(5) + 17.0 * z.powi(3) - 15.0 * z) / (384.0 * v.powi(3));
    [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365]
        .get(freedom - 1)
        .copied()
        .unwrap_or(series)
}

pub struct Spread<'b> {
    best: &'b Best,
    /// The scaled information, factored, with the scale of each coordinate.
    information: Lu<f64>,
    scales: Vec<f64>,
    variance: f64,
    /// The standard error of each free value.
    pub errors: Vec<f64>,
    /// Half a 95% interval, in standard errors.
    pub reach: f64,
}

impl<'b> Spread<'b> {
    pub fn new(problem: &Problem, best: &'b Best) -> Result<Self> {
        let (p, is_normal) = (best.point.len(), problem.options.loss == Loss::LeastSquares);
        let slopes = best.slopes(problem, 1e-11, STEP, true);
        let (mut entries, _) = normal_equations(problem, best, &slopes);
        // A value that moves no observation by more than the solver's own error moves none.
        let is_seen = |k: usize| {
            slopes[k]
                .iter()
                .zip(&best.pairs)
                .any(|(slope, [_, model])| slope.abs() > 1e-6 * model.abs())
        };
        let scales: Vec<f64> = (0..p)
            .map(|k| {
                if is_seen(k) {
                    entries[k * p + k].sqrt()
                } else {
                    f64::INFINITY
                }
            })
            .collect();
        entries.iter_mut().enumerate().for_each(|(at, entry)| {
            *entry =
                *entry / (scales[at / p] * scales[at % p]) + RIDGE * f64::from(at / p == at % p)
        });
        let mut information = Lu::new(p);
        information.entries = entries;
        information.factor();
        let freedom = best.pairs.len() - p;
        let (variance, reach) = if is_normal {
            (best.loss / freedom as f64, student(freedom))
        } else {
            (1.0, NORMAL_975)
        };
        let mut spread = Self {
            best,
            information,
            scales,
            variance,
            errors: Vec::new(),
            reach,
        };
        spread.errors = (0..p)
            .map(|k| {
                spread.error(
                    &(0..p)
                        .map(|j| if j == k { best.point[k].exp() } else { 0.0 })
                        .collect::<Vec<_>>(),
                    0.0,
                )
            })
            .collect();
        Ok(spread)
    }

    /// The standard error of a quantity of this `size` with this gradient; infinite if the data do not determine it.
    fn error(&self, gradient: &[f64], size: f64) -> f64 {
        let scaled: Vec<f64> = gradient
            .iter()
            .zip(&self.scales)
            .map(|(slope, scale)| slope / scale)
            .collect();
        let mut solved = scaled.clone();
        self.information.solve(&mut solved);
        let [square, alone] = [&solved, &scaled]
            .map(|other| scaled.iter().zip(other).map(|(a, b)| a * b).sum::<f64>());
        let is_unseen = gradient
            .iter()
            .zip(&self.scales)
            .any(|(slope, scale)| scale.is_infinite() && slope.abs() > 1e-5 * size);
        if is_unseen || !(0.0..=0.01 / RIDGE * alone).contains(&square) {
            f64::INFINITY
        } else {
            (self.variance * square).sqrt()
        }
    }

    /// Each of some quantities with its interval. None of them can be negative unless it is so at the estimate.
    fn intervals(
        &self,
        problem: &Problem,
        quantities: &dyn Fn(&[f64]) -> Option<Vec<f64>>,
    ) -> Option<Vec<Estimate>> {
        let base = quantities(&self.best.point)?;
        let slopes = problem.slopes(&self.best.point, &base, STEP, true, quantities);
        let estimate = |(at, &value): (usize, &f64)| {
            let half = self.reach
                * self.error(
                    &slopes.iter().map(|column| column[at]).collect::<Vec<_>>(),
                    value.abs(),
                );
            Estimate {
                value,
                interval: [
                    if value >= 0.0 {
                        (value - half).max(0.0)
                    } else {
                        value - half
                    },
                    value + half,
                ],
            }
        };
        Some(base.iter().enumerate().map(estimate).collect())
    }

    pub fn r0(&self, problem: &Problem) -> Option<Estimate> {
        let r0 = |point: &[f64]| {
            let settings = problem.settings.with(problem.model, &problem.values(point));
            crate::analysis::r0_value(problem.model, &settings)
                .ok()
                .map(|r0| vec![r0])
        };
        self.intervals(problem, &r0)?.pop()
    }

    /// A level is drawn smoothly from the start; an increase has values only at the times of the data.
    pub fn curves(&self, problem: &Problem) -> Result<Named<Curve>> {
        let (start, given) = (problem.model.time.start, &problem.options.t);
        let smooth: Vec<f64> = (0..=240)
            .map(|k| start + (given[given.len() - 1] - start) * f64::from(k) / 240.0)
            .collect();
        let smooth = problem.with_turning_points(&self.best.point, &smooth);
        let mut curves: Vec<Option<Curve>> = vec![None; problem.is_increase.len()];
        for (kind, t) in [(false, &smooth), (true, given)]
            .into_iter()
            .filter(|(kind, _)| problem.is_increase.contains(kind))
        {
            let all = self
                .intervals(problem, &|point| {
                    problem
                        .run(point, t, 1e-10)
                        .ok()
                        .map(|(_, series)| series.concat())
                })
                .unwrap_or_default();
            for (series, estimates) in all
                .chunks(t.len())
                .enumerate()
                .filter(|(series, _)| problem.is_increase[*series] == kind)
            {
                let part = |pick: fn(&Estimate) -> f64| estimates.iter().map(pick).collect();
                curves[series] = Some(Curve {
                    t: t.clone(),
                    value: part(|one| one.value),
                    low: part(|one| one.interval[0]),
                    high: part(|one| one.interval[1]),
                });
            }
        }
        Ok(problem
            .options
            .observed
            .iter()
            .zip(curves)
            .filter_map(|((name, _), curve)| Some((name.clone(), curve?)))
            .collect())
    }
}
