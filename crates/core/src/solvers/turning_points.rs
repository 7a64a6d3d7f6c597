//! Times for a chart of many runs. They must share their rows, and an even grid can fall between the peaks.

use super::{Extras, SolverOptions, solve_with};
use crate::base::linalg::largest;
use crate::language::Values;
use crate::solvers::CompiledModel;

/// A grid misses a turning point if both of its neighbours lie further from it than this share of the curve's height.
const MISSED: f64 = 0.01;

/// `grid`, and the times of up to `room` peaks and troughs that it misses, in some compartments of a run with `values`.
pub fn with_turning_points(
    model: &CompiledModel,
    values: Values,
    compartments: &[usize],
    grid: &[f64],
    room: usize,
) -> Vec<f64> {
    let mut times = grid.to_vec();
    let traced = Extras {
        traced: true,
        ..Extras::default()
    };
    // A fault of the model is for the study's own runs to report.
    let Ok(run) = solve_with(model, values, &SolverOptions::default(), grid, &traced) else {
        return times;
    };
    let grid_rows: Vec<usize> = grid
        .iter()
        .map(|time| run.t.partition_point(|t| t < time))
        .collect();
    for series in compartments.iter().map(|&i| &run.series[i]) {
        let margin = MISSED * largest(series);
        for ends in grid_rows.windows(2) {
            for sign in [1.0, -1.0] {
                let height = |row: usize| sign * series[row];
                let extreme = (ends[0]..ends[1]).max_by(|&a, &b| height(a).total_cmp(&height(b)));
                let is_missed =
                    |&row: &usize| height(row) > height(ends[0]).max(height(ends[1])) + margin;
                times.extend(extreme.filter(is_missed).map(|row| run.t[row]));
            }
        }
    }
    times.truncate(grid.len() + room);
    times.sort_by(f64::total_cmp);
    times.dedup();
    times
}
