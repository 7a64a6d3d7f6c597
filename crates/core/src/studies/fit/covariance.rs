//! How well the data determine a fit. It takes the minimum, and gives standard errors from the
//! information matrix there, and by the delta method an interval for any function of the estimates.
//!
//! These are the usual large-sample ones (Seber and Wild 1989, chapter 5), and take the
//! observations to be independent.

use super::levenberg_marquardt::{Iterate, NormalEquations, Optimiser};
use super::loss::Loss;
use super::problem::{Accuracy, Difference, Problem};
use super::results::Estimate;
use crate::base::linalg::Lu;
use crate::studies::shared::{NORMAL_975, dot, student_975};

/// With this step a central difference has an error of about 1e-8 from truncation, and not much
/// more from the solver.
const DIFFERENCE: Difference = Difference::Central(1e-4);
/// A value whose relative effect on every observation is below this has none: it is solver error.
const NO_EFFECT_ON_DATA: f64 = 1e-6;
/// A quantity on which such a value has a larger relative effect than this is not determined.
const EFFECT_ON_QUANTITY: f64 = 1e-5;
/// Added to the diagonal of the scaled information. A direction that the data cannot determine then
/// has a vast variance, and leaves the others as they are.
const RIDGE: f64 = 1e-10;
/// A variance that correlations inflate by more than this comes from the ridge, and not the data.
const MOST_INFLATION: f64 = 0.01 / RIDGE;

pub struct Covariance<'a> {
    problem: &'a Problem<'a>,
    point: &'a [f64],
    /// The factors of the information matrix, scaled to a diagonal of ones.
    information: Lu<f64>,
    /// The scale of each coordinate in it; infinite for one that has no effect on the data.
    scales: Vec<f64>,
    /// The variance of the residuals for least squares, and 1 for a likelihood.
    variance: f64,
    /// Half a 95% interval, in standard errors.
    pub critical_value: f64,
}

impl<'a> Covariance<'a> {
    pub fn new(problem: &'a Problem<'a>, minimum: &'a Iterate) -> Self {
        let loss = problem.options.loss;
        let size = minimum.point.len();
        let jacobian =
            Optimiser::new(problem).jacobian(minimum, problem.rows, Accuracy::FINEST, DIFFERENCE);
        let unscaled = NormalEquations::new(loss, minimum, &jacobian).information;

        let mut scales = Vec::new();
        for (k, column) in jacobian.iter().enumerate() {
            let mut effects = column.iter().zip(&minimum.pairs);
            if effects.any(|(slope, pair)| slope.abs() > NO_EFFECT_ON_DATA * pair.modelled.abs()) {
                scales.push(unscaled[k * size + k].sqrt());
            } else {
                scales.push(f64::INFINITY);
            }
        }

        let mut information = Lu::new(size);
        for i in 0..size {
            for j in 0..size {
                let ridge = if i == j { RIDGE } else { 0.0 };
                let scaled = unscaled[i * size + j] / (scales[i] * scales[j]);
                information.entries[i * size + j] = scaled + ridge;
            }
        }
        information.factor();

        let mut covariance = Self {
            problem,
            point: &minimum.point,
            information,
            scales,
            variance: 1.0,
            critical_value: NORMAL_975,
        };
        if loss == Loss::LeastSquares {
            let degrees_of_freedom = minimum.pairs.len() - size;
            covariance.variance = minimum.loss / degrees_of_freedom as f64;
            covariance.critical_value = student_975(degrees_of_freedom);
        }
        covariance
    }

    /// The standard error of free value `k`; infinite if the data do not determine it.
    pub fn standard_error(&self, k: usize) -> f64 {
        let mut gradient = vec![0.0; self.point.len()];
        gradient[k] = self.point[k].exp();
        self.delta_method(&gradient, 0.0)
    }

    /// Each of some quantities with its interval, unless they cannot be had at the estimates. An
    /// interval reaches below zero only if its quantity is negative.
    pub fn intervals(
        &self,
        quantities: &mut dyn FnMut(&[f64]) -> Option<Vec<f64>>,
    ) -> Option<Vec<Estimate>> {
        let values = quantities(self.point)?;
        let jacobian = self
            .problem
            .jacobian(self.point, &values, DIFFERENCE, quantities);

        let mut estimates = Vec::new();
        for (row, &value) in values.iter().enumerate() {
            let gradient: Vec<f64> = jacobian.iter().map(|column| column[row]).collect();
            let half_width = self.critical_value * self.delta_method(&gradient, value.abs());
            let mut low = value - half_width;
            if value >= 0.0 {
                low = low.max(0.0);
            }
            let interval = [low, value + half_width];
            estimates.push(Estimate { value, interval });
        }
        Some(estimates)
    }

    /// The standard error of a quantity of this `size` with this gradient by the coordinates.
    fn delta_method(&self, gradient: &[f64], size: f64) -> f64 {
        let mut scaled = Vec::new();
        for (slope, scale) in gradient.iter().zip(&self.scales) {
            if scale.is_infinite() && slope.abs() > EFFECT_ON_QUANTITY * size {
                return f64::INFINITY;
            }
            scaled.push(slope / scale);
        }

        let mut solved = scaled.clone();
        self.information.solve(&mut solved);
        let variance = dot(&scaled, &solved);
        let if_uncorrelated = dot(&scaled, &scaled);
        if !(0.0..=MOST_INFLATION * if_uncorrelated).contains(&variance) {
            return f64::INFINITY;
        }
        (self.variance * variance).sqrt()
    }
}
