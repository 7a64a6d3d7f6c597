//! Output times for a chart of many runs. The runs must share their rows, and an even grid can fall
//! between the peaks. So one run is traced, and the turning points that the grid misses are added.

use super::compiled::CompiledModel;
use super::observers::Trace;
use super::options::SolverOptions;
use super::plan::Plan;
use super::run::run;
use super::segment::Extremum;
use crate::base::linalg::largest;
use crate::language::Values;

/// A grid misses a turning point if both of its neighbours lie further from it than this share of
/// the curve's height.
const MISSED_HEIGHT: f64 = 0.01;

/// `grid`, and the times of up to `room` peaks and troughs that it misses, in some compartments of
/// a run with `values`.
pub fn with_turning_points(
    model: &CompiledModel,
    values: Values,
    compartments: &[usize],
    grid: &[f64],
    room: usize,
) -> Vec<f64> {
    let mut times = grid.to_vec();
    let options = SolverOptions::default();
    let plan = Plan::new(model, &options, grid);
    // A fault of the model is for the study's own runs to report.
    let Ok(traced) = run(&plan, values, &mut [&mut Trace::new(&plan)]) else {
        return times;
    };

    let grid_rows: Vec<usize> = grid
        .iter()
        .map(|time| traced.t.partition_point(|t| t < time))
        .collect();
    for &compartment in compartments {
        for row in missed_rows(&traced.series[compartment], &grid_rows) {
            times.push(traced.t[row]);
        }
    }
    times.truncate(grid.len() + room);
    times.sort_by(f64::total_cmp);
    times.dedup();
    times
}

/// The rows of the highest and the lowest value between neighbouring `grid_rows`, where those two
/// would hide them.
fn missed_rows(series: &[f64], grid_rows: &[usize]) -> Vec<usize> {
    let margin = MISSED_HEIGHT * largest(series);
    let mut missed = Vec::new();
    for &[first, last] in grid_rows.array_windows() {
        for extremum in Extremum::BOTH {
            let height = |row: usize| extremum.sign() * series[row];
            let highest = (first..last).max_by(|&a, &b| height(a).total_cmp(&height(b)));
            if let Some(row) = highest
                && height(row) > height(first).max(height(last)) + margin
            {
                missed.push(row);
            }
        }
    }
    missed
}
