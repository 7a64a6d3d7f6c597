//! The usual measures of a model's distance from data.

use super::problem::{Cell, Problem};
use crate::base::named::Named;
use serde::Serialize;

/// Each measure for each observed formula; NaN where it has no points to take.
#[derive(Clone, Debug, Serialize)]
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

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

impl Errors {
    pub(super) fn new(problem: &Problem, fitted: &[Vec<f64>], cells: &[Cell]) -> Self {
        let of_series = |series: usize| {
            problem.pairs(
                fitted,
                &cells
                    .iter()
                    .copied()
                    .filter(|cell| cell.0 == series)
                    .collect::<Vec<_>>(),
            )
        };
        let pairs: Vec<(String, Vec<[f64; 2]>)> = problem
            .options
            .observed
            .iter()
            .enumerate()
            .map(|(at, (name, _))| (name.clone(), of_series(at)))
            .collect();
        let each = |measure: fn(&[[f64; 2]]) -> f64| {
            pairs
                .iter()
                .map(|(name, pairs)| (name.clone(), measure(pairs)))
                .collect()
        };
        let mape: Named<f64> = each(|pairs| {
            100.0
                * mean(
                    pairs
                        .iter()
                        .filter(|[y, _]| *y != 0.0)
                        .map(|[y, model]| ((y - model) / y).abs()),
                )
        });
        Self {
            grade: mape
                .iter()
                .map(|(name, &mape)| (name.to_owned(), Grade::of(mape)))
                .collect(),
            mape,
            zeros: pairs
                .iter()
                .map(|(name, pairs)| {
                    (
                        name.clone(),
                        pairs.iter().filter(|[y, _]| *y == 0.0).count(),
                    )
                })
                .collect(),
            mae: each(|pairs| mean(pairs.iter().map(|[y, model]| (y - model).abs()))),
            rmse: each(|pairs| mean(pairs.iter().map(|[y, model]| (y - model).powi(2))).sqrt()),
        }
    }
}
