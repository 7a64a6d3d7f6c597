//! The usual measures of the distance between a model and data. They take the pairs of each
//! observed series, and give its MAPE with a grade, its MAE and its RMSE.

use super::loss::Pair;
use crate::base::named::Named;
use serde::Serialize;

/// Each measure for each observed formula; NaN where it has no points to take.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Errors {
    /// The mean absolute percentage error, in percent.
    pub mape: Named<f64>,
    /// The grade of that error, if there is one.
    pub grade: Named<Option<Grade>>,
    /// How many observations of zero the MAPE had to skip.
    pub zeros: Named<usize>,
    /// The mean absolute error.
    pub mae: Named<f64>,
    /// The root mean square error.
    pub rmse: Named<f64>,
}

/// How accurate a model is by its mean absolute percentage error, on the scale of Akbar (2022).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Grade {
    /// Up to 10%.
    VeryAccurate,
    /// Up to 20%.
    Accurate,
    /// Up to 40%.
    FairlyAccurate,
    /// Up to 50%.
    LessAccurate,
    /// Beyond that.
    Inaccurate,
}

/// The largest MAPE of each grade, in percent.
const GRADES: [(f64, Grade); 5] = [
    (10.0, Grade::VeryAccurate),
    (20.0, Grade::Accurate),
    (40.0, Grade::FairlyAccurate),
    (50.0, Grade::LessAccurate),
    (f64::INFINITY, Grade::Inaccurate),
];

impl Grade {
    /// A MAPE of NaN has none.
    fn of(mape: f64) -> Option<Self> {
        let (_, grade) = GRADES.iter().find(|(largest, _)| mape <= *largest)?;
        Some(*grade)
    }
}

impl Errors {
    pub(super) fn new(series: &Named<Vec<Pair>>) -> Self {
        Self {
            mape: measure_each(series, mape),
            grade: measure_each(series, |pairs| Grade::of(mape(pairs))),
            zeros: measure_each(series, zeros),
            mae: measure_each(series, mae),
            rmse: measure_each(series, rmse),
        }
    }
}

fn measure_each<T>(series: &Named<Vec<Pair>>, measure: fn(&[Pair]) -> T) -> Named<T> {
    series
        .iter()
        .map(|(name, pairs)| (name.to_owned(), measure(pairs)))
        .collect()
}

fn mape(pairs: &[Pair]) -> f64 {
    let nonzero = pairs.iter().filter(|pair| pair.observed != 0.0);
    100.0 * mean(nonzero.map(|pair| (pair.residual() / pair.observed).abs()))
}

fn zeros(pairs: &[Pair]) -> usize {
    pairs.iter().filter(|pair| pair.observed == 0.0).count()
}

fn mae(pairs: &[Pair]) -> f64 {
    mean(pairs.iter().map(|pair| pair.residual().abs()))
}

fn rmse(pairs: &[Pair]) -> f64 {
    mean(pairs.iter().map(|pair| pair.residual().powi(2))).sqrt()
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values {
        sum += value;
        count += 1.0;
    }
    sum / count
}
