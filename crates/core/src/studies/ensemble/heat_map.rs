//! An outcome over a grid of two parameters, with the curve on which R0 = 1.

use super::{Outcome, Question, Runs, r0_of};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::Settings;
use crate::solvers::CompiledModel;
use crate::studies::family::{Family, Interval};
use serde::Serialize;
use std::ops::Range;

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

/// The outcome on some `rows` of a grid of `size` by `size`. The strips of a grid, joined in order, are the whole map.
pub fn heat_map<'m>(
    model: &'m CompiledModel,
    settings: &Settings,
    axes: &[Interval; 2],
    size: usize,
    rows: Range<usize>,
    question: &Question,
) -> Result<HeatMap> {
    let (compartment, (options, times)) = (
        model.compartment(question.compartment)?,
        question.options(model)?,
    );
    let ends = [
        Family::new(model, settings, &axes[0])?.ends,
        Family::new(model, settings, &axes[1])?.ends,
    ];
    let place = |axis: usize, at: f64| {
        ends[axis][0] + (at + 0.5) / size as f64 * (ends[axis][1] - ends[axis][0])
    };
    let mut runs = Runs::new(
        model,
        settings,
        &[&axes[0].parameter, &axes[1].parameter],
        size.saturating_mul(size),
    )?;
    let count = rows.len() * size;
    runs.count = count;
    let cell = |index: usize| [index % size, rows.start + index / size].map(|at| at as f64);
    let (mut values, mut numbers) = (vec![f64::NAN; count], vec![f64::NAN; count]);
    let values_at = |runs: &mut Runs<'m>, index: usize| {
        if index.is_multiple_of(size) {
            (question.progress)(index as f64 / count as f64);
        }
        runs.values(&|axis| place(axis, cell(index)[axis]))
    };
    if question.outcome == Outcome::R0 {
        for (index, number) in numbers.iter_mut().enumerate() {
            let r0 = values_at(&mut runs, index).and_then(|values| r0_of(model, &values));
            *number = runs.note(index, r0).unwrap_or(f64::NAN);
        }
        values.clone_from(&numbers);
    } else {
        let mut with_r0 = |runs: &mut Runs<'m>, index: usize| {
            values_at(runs, index)
                .inspect(|values| numbers[index] = r0_of(model, values).unwrap_or(f64::NAN))
        };
        runs.solve_all(model, &options, &times, &mut with_r0, &mut |index, run| {
            values[index] = question.answer(model, compartment, &run, f64::NAN)
        })?;
    }
    // The contour goes on as far as the first row of the next strip.
    for index in (count..count + size).filter(|_| rows.end < size) {
        numbers.push(
            values_at(&mut runs, index)
                .and_then(|values| r0_of(model, &values))
                .unwrap_or(f64::NAN),
        );
    }

    // Marching squares: each cell joins the points on its edges at which R0 passes 1.
    let mut contour = [Vec::new(), Vec::new()];
    for corner in (0..numbers.len().saturating_sub(size)).filter(|corner| corner % size + 1 < size)
    {
        let round = [corner, corner + 1, corner + 1 + size, corner + size, corner];
        let crossing = |edge: &[usize]| {
            let ([a, b], [from, to]) = (
                [numbers[edge[0]], numbers[edge[1]]],
                [cell(edge[0]), cell(edge[1])],
            );
            ((a + b).is_finite() && (a > 1.0) != (b > 1.0)).then(|| {
                [0, 1].map(|axis| from[axis] + (1.0 - a) / (b - a) * (to[axis] - from[axis]))
            })
        };
        for piece in round
            .windows(2)
            .filter_map(crossing)
            .collect::<Vec<_>>()
            .chunks_exact(2)
        {
            (0..2).for_each(|axis| {
                contour[axis].extend([
                    place(axis, piece[0][axis]),
                    place(axis, piece[1][axis]),
                    f64::NAN,
                ])
            });
        }
    }
    Ok(HeatMap {
        ends,
        values,
        contour,
        warnings: runs.finish(),
    })
}
