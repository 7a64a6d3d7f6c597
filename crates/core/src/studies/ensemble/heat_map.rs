//! A heat map. It takes the intervals of two parameters, and gives an outcome on a square grid over
//! them, with the curve on which R0 = 1 by marching squares.

use super::outcome::{Measure, Outcome, OutcomeOptions, R0OfRuns};
use super::runs::{Batch, Inputs, RunLog};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::Settings;
use crate::solvers::{CompiledModel, Plan};
use crate::studies::shared::{Family, Interval, Listener, Reporter};
use serde::Serialize;
use std::ops::Range;

/// An outcome over a grid of two inputs.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct HeatMap {
    /// The ends of each axis. The grid is the middles of its equal cells.
    ends: [[f64; 2]; 2],
    /// Row by row from the bottom.
    pub values: Vec<f64>,
    /// The curve R0 = 1 as x and y, with NaN between its pieces.
    contour: [Vec<f64>; 2],
    /// If R0 here is the periodic number, the model's period at its present values.
    period: Option<f64>,
    warnings: Vec<Diagnostic>,
}

/// Some rows of the grid. Its cells are numbered row by row, from the first of these rows.
struct Strip {
    ends: [[f64; 2]; 2],
    /// The cells in a row, and the rows in the whole grid.
    size: usize,
    first_row: usize,
}

impl Strip {
    /// The column and the row of a cell in the whole grid.
    fn position(&self, cell: usize) -> [f64; 2] {
        let column = cell % self.size;
        let row = self.first_row + cell / self.size;
        [column as f64, row as f64]
    }

    /// The parameter of an axis at a position along it. A whole number is the middle of a cell.
    fn parameter(&self, axis: usize, position: f64) -> f64 {
        let [from, to] = self.ends[axis];
        from + (position + 0.5) / self.size as f64 * (to - from)
    }

    /// Each square of four neighbouring cells joins the points on its edges at which R0 passes 1.
    fn contour(&self, r0: &[f64]) -> [Vec<f64>; 2] {
        let size = self.size;
        let mut contour = [Vec::new(), Vec::new()];
        for corner in 0..r0.len().saturating_sub(size) {
            if corner % size + 1 == size {
                continue;
            }
            let perimeter = [corner, corner + 1, corner + 1 + size, corner + size, corner];
            let crossings: Vec<[f64; 2]> = perimeter
                .array_windows()
                .filter_map(|&[from, to]| self.crossing(r0, from, to))
                .collect();
            for ends in crossings.chunks_exact(2) {
                for axis in 0..2 {
                    contour[axis].extend([ends[0][axis], ends[1][axis], f64::NAN]);
                }
            }
        }
        contour
    }

    /// The parameters at which R0 passes 1 between two cells, by linear interpolation.
    fn crossing(&self, r0: &[f64], from: usize, to: usize) -> Option<[f64; 2]> {
        let is_known = (r0[from] + r0[to]).is_finite();
        if !is_known || (r0[from] > 1.0) == (r0[to] > 1.0) {
            return None;
        }
        let fraction = (1.0 - r0[from]) / (r0[to] - r0[from]);
        let start = self.position(from);
        let end = self.position(to);
        let between = |axis: usize| start[axis] + fraction * (end[axis] - start[axis]);
        Some([0, 1].map(|axis| self.parameter(axis, between(axis))))
    }
}

/// The rows of one `strip`, from 1, when a grid of `size` rows is cut into nearly equal `strips`.
pub fn strip_rows(size: usize, strip: usize, strips: usize) -> Range<usize> {
    let strips = strips.min(size).max(1);
    let strip = strip.clamp(1, strips);
    let end_of = |strip: usize| size.saturating_mul(strip) / strips;
    end_of(strip - 1)..end_of(strip)
}

/// The outcome on some `rows` of a grid of `size` by `size`. The strips of a grid, joined in order,
/// are the whole map.
pub fn heat_map(
    model: &CompiledModel,
    settings: &Settings,
    axes: &[Interval; 2],
    size: usize,
    rows: Range<usize>,
    options: &OutcomeOptions,
    listener: Listener,
) -> Result<HeatMap> {
    let measure = Measure::new(model, options)?;
    let ends_of = |axis| Family::new(model, settings, axis).map(|family| [family.from, family.to]);
    let strip = Strip {
        ends: [ends_of(&axes[0])?, ends_of(&axes[1])?],
        size,
        first_row: rows.start,
    };

    // The limit is on the whole map, however it is cut into strips.
    let names = axes.each_ref().map(|axis| axis.parameter.as_str());
    let mut inputs = Inputs::new(model, settings, &names, size.saturating_mul(size))?;
    let r0_of_runs = R0OfRuns::new(&measure, settings, size * size)?;
    let count = rows.len() * size;
    let mut log = RunLog::new(&inputs, count);
    let mut values_of =
        |cell: usize| inputs.values(&|axis| strip.parameter(axis, strip.position(cell)[axis]));
    let mut batch = if options.outcome == Outcome::R0 {
        None
    } else {
        Some(Batch::new(model, &measure.solver, &measure.times, count)?)
    };

    let plan = Plan::new(model, &measure.solver, &measure.times);
    let mut reporter = Reporter::new(listener);
    let mut outcomes = Vec::new();
    let mut r0 = Vec::new();
    for cell in 0..count {
        reporter.report(cell as f64 / count as f64)?;
        let r0_here = values_of(cell).and_then(|values| r0_of_runs.at(values));
        r0.push(*r0_here.as_ref().unwrap_or(&f64::NAN));
        let outcome = match &mut batch {
            None => log.record(cell, r0_here),
            Some(batch) => {
                let result = if measure.needs_total_peak() {
                    values_of(cell).and_then(|values| measure.solve(&plan, values))
                } else {
                    batch.solve(cell, &mut values_of)
                };
                let run = log.record_solution(cell, result);
                run.map(|run| measure.of(&run, r0[cell]))
            }
        };
        outcomes.push(outcome.unwrap_or(f64::NAN));
    }

    // The contour goes on as far as the first row of the next strip.
    if rows.end < size {
        for cell in count..count + size {
            reporter.poll()?;
            let r0_here = values_of(cell).and_then(|values| r0_of_runs.at(values));
            r0.push(r0_here.unwrap_or(f64::NAN));
        }
    }

    Ok(HeatMap {
        ends: strip.ends,
        values: outcomes,
        contour: strip.contour(&r0),
        period: r0_of_runs.period(),
        warnings: r0_of_runs.finish(log.finish())?,
    })
}
