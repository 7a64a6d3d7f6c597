//! An outcome over a grid of two parameters, with the curve on which R0 = 1.

use super::{Outcome, Question, Runs, r0_of};
use crate::diagnostic::{Diagnostic, Result};
use crate::study::Family;
use crate::{Interval, Model, Settings};
use serde::Serialize;

#[derive(Debug, Serialize)]
pub struct HeatMap {
    /// The ends of each axis. The grid is the middles of its equal cells.
    ends: [[f64; 2]; 2],
    /// Row by row from the bottom.
    values: Vec<f64>,
    /// The curve R0 = 1 as x and y, with NaN between its pieces.
    contour: [Vec<f64>; 2],
    warnings: Vec<Diagnostic>,
}

/// The outcome on a grid of `size` by `size`.
pub fn heat_map<'m>(
    model: &'m Model,
    settings: &Settings,
    axes: &[Interval; 2],
    size: usize,
    question: &Question,
) -> Result<HeatMap> {
    let (compartment, (options, times)) = (model.compartment(question.compartment)?, question.options(model)?);
    let ends = [Family::new(model, settings, &axes[0])?.ends, Family::new(model, settings, &axes[1])?.ends];
    let place = |axis: usize, at: f64| ends[axis][0] + (at + 0.5) / size as f64 * (ends[axis][1] - ends[axis][0]);
    let count = size.saturating_mul(size);
    let mut runs = Runs::new(model, settings, &[&axes[0].parameter, &axes[1].parameter], count)?;
    let (mut values, mut numbers) = (vec![f64::NAN; count], vec![f64::NAN; count]);
    let values_at = |runs: &mut Runs<'m>, index: usize| {
        if index.is_multiple_of(size) {
            (question.progress)(index as f64 / count as f64);
        }
        runs.values(&|axis| place(axis, [index % size, index / size][axis] as f64))
    };
    if question.outcome == Outcome::R0 {
        for (index, number) in numbers.iter_mut().enumerate() {
            let r0 = values_at(&mut runs, index).and_then(|values| r0_of(model, &values));
            *number = runs.note(index, r0).unwrap_or(f64::NAN);
        }
        values.clone_from(&numbers);
    } else {
        let mut with_r0 = |runs: &mut Runs<'m>, index: usize| {
            values_at(runs, index).inspect(|values| numbers[index] = r0_of(model, values).unwrap_or(f64::NAN))
        };
        runs.solve_all(model, &options, &times, &mut with_r0, &mut |index, run| {
            values[index] = question.answer(model, compartment, &run, f64::NAN)
        })?;
    }

    // Marching squares: each cell joins the points on its edges at which R0 passes 1.
    let mut contour = [Vec::new(), Vec::new()];
    for corner in (0..count.saturating_sub(size)).filter(|corner| corner % size + 1 < size) {
        let round = [corner, corner + 1, corner + 1 + size, corner + size, corner];
        let crossing = |edge: &[usize]| {
            let [a, b] = [numbers[edge[0]], numbers[edge[1]]];
            let along = |from: usize, to: usize| from as f64 + (1.0 - a) / (b - a) * (to as f64 - from as f64);
            ((a + b).is_finite() && (a > 1.0) != (b > 1.0))
                .then(|| [along(edge[0] % size, edge[1] % size), along(edge[0] / size, edge[1] / size)])
        };
        for piece in round.windows(2).filter_map(crossing).collect::<Vec<_>>().chunks_exact(2) {
            (0..2).for_each(|axis| {
                contour[axis].extend([place(axis, piece[0][axis]), place(axis, piece[1][axis]), f64::NAN])
            });
        }
    }
    Ok(HeatMap { ends, values, contour, warnings: runs.finish() })
}
