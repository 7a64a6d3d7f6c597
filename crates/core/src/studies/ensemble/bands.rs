//! Quantile bands. They take one compartment's curve from each run, and give its quantiles at each
//! time.

use super::outcome::Measure;
use super::statistics::quantiles;
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, with_turning_points};

/// The curves of all the runs are held at once, so they get only a part of the limit on output.
const MOST_VALUES: usize = limits::OUTPUT_VALUES / 5;

/// The times at which `count` runs are drawn: the output times, and as far as there is room the
/// turning points of the model's own run, so that a narrow peak is not missed.
pub fn band_times(
    model: &CompiledModel,
    settings: &Settings,
    measure: &Measure,
    count: usize,
) -> Result<Vec<f64>> {
    let grid = &measure.times;
    let most = MOST_VALUES / grid.len();
    if !(1..=most).contains(&count) {
        return Err(Code::TooManyRuns.beyond(most));
    }
    let room = MOST_VALUES / count - grid.len();
    let values = Values::new(model, settings)?;
    Ok(with_turning_points(
        model,
        values,
        &measure.members,
        grid,
        room,
    ))
}

/// The [`quantiles`] of some equally long curves, as five curves.
pub fn bands(curves: &[Vec<f64>]) -> [Vec<f64>; 5] {
    let mut bands: [Vec<f64>; 5] = Default::default();
    for row in 0..curves.first().map_or(0, Vec::len) {
        let mut values: Vec<f64> = curves.iter().map(|curve| curve[row]).collect();
        for (band, quantile) in bands.iter_mut().zip(quantiles(&mut values)) {
            band.push(quantile);
        }
    }
    bands
}
