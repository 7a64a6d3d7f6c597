//! A parameter sweep. It takes a list of values for each varied input, and gives the peaks, the
//! last values and the infections of the run at each index.

use super::runs::{Batch, Inputs, RunLog};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::named::Named;
use crate::language::Settings;
use crate::solvers::{CompiledModel, SolverOptions};
use crate::studies::shared::{Listener, Reporter};
use serde::Serialize;

/// What to vary, and how to solve each run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SweepOptions {
    /// Parameters and initial values, each with one value for each run.
    pub vary: Vec<(String, Vec<f64>)>,
    /// The solver's options. Only the last output time matters.
    pub solver: SolverOptions,
}

/// The outcomes of each run. Those of a run that failed are NaN, and a warning counts them.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Sweep {
    /// The largest value of each compartment.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Record<string, Float64Array>"))]
    pub peak: Named<Vec<f64>>,
    /// When it has that value.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(rename = "peakTime", type = "Record<string, Float64Array>"))]
    pub peak_time: Named<Vec<f64>>,
    /// Its value at the horizon.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(rename = "final", type = "Record<string, Float64Array>"))]
    pub last: Named<Vec<f64>>,
    /// The new infections of each compartment that has some, if they were asked for.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Record<string, Float64Array> | null"))]
    pub infections: Option<Named<Vec<f64>>>,
    /// Remarks on the model, the first of each kind from the runs, and the count of failures.
    pub warnings: Vec<Diagnostic>,
}

/// Solves the model once for each index of the varied values.
pub fn sweep(
    model: &CompiledModel,
    settings: &Settings,
    options: &SweepOptions,
    listener: Listener,
) -> Result<Sweep> {
    let SweepOptions { vary, solver } = options;
    solver.check()?;
    let count = count_runs(vary)?;
    let times = solver.output_times(&model.time, model.size())?;
    let solver = SolverOptions {
        times: None,
        reproduction: false,
        ..solver.clone()
    };

    let names: Vec<&str> = vary.iter().map(|(name, _)| name.as_str()).collect();
    let columns: Vec<&[f64]> = vary.iter().map(|(_, values)| values.as_slice()).collect();
    let mut inputs = Inputs::new(model, settings, &names, count)?;
    let mut log = RunLog::new(&inputs, count);
    let mut batch = Batch::new(model, &solver, &times, count)?;
    let mut values_of = |run: usize| inputs.values(&|input| columns[input][run]);

    let table = |compartments: usize| vec![vec![f64::NAN; count]; compartments];
    let mut peak = table(model.size());
    let mut peak_time = table(model.size());
    let mut last = table(model.size());
    let mut infections = solver.infections.then(|| table(model.size()));
    let mut reporter = Reporter::new(listener);
    for index in 0..count {
        reporter.report(index as f64 / count as f64)?;
        let Some(run) = log.record_solution(index, batch.solve(index, &mut values_of)) else {
            continue;
        };
        for i in 0..model.size() {
            peak[i][index] = run.peaks[i].height;
            peak_time[i][index] = run.peaks[i].time;
            last[i][index] = run.last[i];
        }
        if let Some(infections) = &mut infections
            && let Some(tallies) = &run.infections
        {
            for (column, &tally) in infections.iter_mut().zip(tallies) {
                column[index] = tally;
            }
        }
    }

    let gains_infections = |i: usize| {
        let structure = model.structure();
        structure.is_ok_and(|structure| structure.gaining().any(|gaining| gaining == i))
    };
    Ok(Sweep {
        peak: by_name(model, peak, &|_| true),
        peak_time: by_name(model, peak_time, &|_| true),
        last: by_name(model, last, &|_| true),
        infections: infections.map(|table| by_name(model, table, &gains_infections)),
        warnings: log.finish(),
    })
}

/// The length that all the lists must share.
fn count_runs(vary: &[(String, Vec<f64>)]) -> Result<usize> {
    let Some((first_name, first_values)) = vary.first() else {
        return Err(Code::MissingOption.about("vary"));
    };
    for (name, values) in vary {
        if values.len() != first_values.len() {
            return Err(Code::UnequalLengths.about(name).text("other", first_name));
        }
    }
    Ok(first_values.len())
}

/// The columns of the wanted compartments.
fn by_name(
    model: &CompiledModel,
    table: Vec<Vec<f64>>,
    is_wanted: &dyn Fn(usize) -> bool,
) -> Named<Vec<f64>> {
    table
        .into_iter()
        .enumerate()
        .filter(|&(i, _)| is_wanted(i))
        .map(|(i, column)| (model.name(i).to_owned(), column))
        .collect()
}
