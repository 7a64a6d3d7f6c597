//! A fit as a function. It takes a point, which holds a coordinate for each free value, and gives
//! the model's value for each observation, and derivatives by finite differences. It keeps no
//! state from one call to the next.

use super::formula_series::FormulaSeries;
use super::free::FreeValue;
use super::loss::Pair;
use super::observations::{Observation, Observations, SeriesKind};
use super::options::FitOptions;
use crate::analysis::solve;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, Plan, SolverOptions, with_turning_points};

/// The most times that are added to a fitted curve's even grid.
const MOST_TURNING_POINTS: usize = 4000;
/// The fit holds each series, and its derivative by each free value, about this many times over.
const COPIES: usize = 4;
/// For the limit on work: an output row costs as much as this many evaluations of the rates, and
/// each evaluation costs the stepper this many operations for each compartment.
const EVALUATIONS_PER_ROW: usize = 5;
const OPERATIONS_PER_COMPARTMENT: usize = 10;

/// How well a run is solved.
#[derive(Clone, Copy)]
pub struct Accuracy {
    pub rtol: f64,
    most_steps: usize,
}

impl Accuracy {
    /// For the global search, which meets absurd values and must not spend long on any of them.
    pub const ROUGH: Self = Self {
        rtol: 1e-5,
        most_steps: 5000,
    };
    /// For the last descent and the results, so that the solver's error does not show in them.
    pub const FINE: Self = Self {
        rtol: 1e-10,
        most_steps: limits::ADAPTIVE_STEPS,
    };
    /// For the information matrix, whose inverse magnifies the errors of its differences.
    pub const FINEST: Self = Self {
        rtol: 1e-11,
        most_steps: limits::ADAPTIVE_STEPS,
    };
}

/// A finite difference, with its step in the coordinates.
#[derive(Clone, Copy)]
pub enum Difference {
    Forward(f64),
    Central(f64),
}

/// The model at one point.
pub struct Prediction {
    /// Each observed series at each of the times that were asked for.
    pub series: Vec<Vec<f64>>,
    pub warnings: Vec<Diagnostic>,
    /// The operations that it took.
    pub work: f64,
}

/// The model at one point, beside the data.
pub struct Comparison {
    pub pairs: Vec<Pair>,
    /// The operations that it took.
    pub work: f64,
}

pub struct Problem<'a> {
    pub model: &'a CompiledModel,
    settings: &'a Settings,
    pub options: &'a FitOptions,
    pub free: Vec<FreeValue>,
    pub observations: Observations,
    /// How many rows of the data a run must reach to cover every fitted observation.
    pub rows: usize,
    /// The model's values, with each free one set.
    template: Values<'a>,
}

impl<'a> Problem<'a> {
    pub fn new(
        model: &'a CompiledModel,
        settings: &'a Settings,
        options: &'a FitOptions,
    ) -> Result<Self> {
        check_times_and_size(model, options)?;
        let present = Values::new(model, settings)?;
        let span = options.t[options.t.len() - 1] - model.time.start;
        let mut free = Vec::new();
        let mut start = Vec::new();
        for name in &options.free {
            let one = FreeValue::new(model, &present, name, span)?;
            start.push((one.symbol, one.value(one.start)));
            free.push(one);
        }
        let mut template = Values::new(model, &settings.with(model, &start))?;

        let observations = Observations::new(model, options, &mut template.warnings)?;
        if observations.fitted.len() <= free.len() {
            return Err(Code::TooFewPoints
                .report()
                .number("count", observations.fitted.len() as f64)
                .number("free", free.len() as f64));
        }
        // The second row is wanted even if it is not fitted, for the length of the first interval.
        let rows = (observations.last_fitted_row.max(1) + 1).min(options.t.len());

        Ok(Self {
            model,
            settings,
            options,
            free,
            observations,
            rows,
            template,
        })
    }

    /// The remarks on the model and the data.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.template.warnings
    }

    pub fn settings_at(&self, point: &[f64]) -> Settings {
        self.settings.with(self.model, &self.changes(point))
    }

    fn changes(&self, point: &[f64]) -> Vec<(usize, f64)> {
        let change = |(free, &u): (&FreeValue, &f64)| (free.symbol, free.value(u));
        self.free.iter().zip(point).map(change).collect()
    }

    /// Solves the model at `point`, for each series at the times `t`.
    pub fn predict(&self, point: &[f64], t: &[f64], accuracy: Accuracy) -> Result<Prediction> {
        let model = self.model;
        let options = SolverOptions {
            rtol: Some(accuracy.rtol),
            ..SolverOptions::default()
        };
        let times = [&[self.start_of_first_interval(t)], t].concat();
        let mut plan = Plan::new(model, &options, &times);
        plan.most_steps = accuracy.most_steps;
        let values = self.template.varied(&self.changes(point))?;
        let mut formulas =
            FormulaSeries::new(&plan, &self.observations.formulas, &values.constants)?;
        let run = solve(&plan, values, &mut [&mut formulas])?;

        let mut series = Vec::new();
        for (levels, kind) in formulas.series.iter().zip(&self.observations.kinds) {
            series.push(match kind {
                SeriesKind::Level => levels[1..].to_vec(),
                SeriesKind::Increase => increases(&times, levels),
            });
        }
        let evaluations = run.stats.evaluations + EVALUATIONS_PER_ROW * times.len();
        let cost = model.rates_tape.cost() + OPERATIONS_PER_COMPARTMENT * model.size();
        Ok(Prediction {
            series,
            warnings: run.warnings,
            work: evaluations as f64 * cost as f64,
        })
    }

    /// The first interval is as long as the second, unless the model starts later than that.
    fn start_of_first_interval(&self, t: &[f64]) -> f64 {
        let start = self.model.time.start;
        match t.iter().find(|&&time| time > t[0]) {
            Some(second) => (2.0 * t[0] - second).max(start),
            None => start,
        }
    }

    /// The fitted observations in the first `rows` of the data, beside the model at `point`.
    pub fn compare(&self, point: &[f64], rows: usize, accuracy: Accuracy) -> Result<Comparison> {
        let prediction = self.predict(point, &self.options.t[..rows], accuracy)?;
        let fitted = self.observations.fitted.iter();
        let pairs = fitted
            .filter(|observation| observation.row < rows)
            .map(|observation| self.pair(&prediction, observation))
            .collect();
        Ok(Comparison {
            pairs,
            work: prediction.work,
        })
    }

    /// An observation beside a prediction for the times of the data.
    pub fn pair(&self, prediction: &Prediction, observation: &Observation) -> Pair {
        let &Observation { series, row } = observation;
        let (_, data) = &self.options.observed[series];
        Pair {
            observed: data[row],
            modelled: prediction.series[series][row],
        }
    }

    /// A grid for drawing the run at `point`, with the peaks that it would miss.
    pub fn with_turning_points(&self, point: &[f64], grid: &[f64]) -> Vec<f64> {
        let Ok(values) = self.template.varied(&self.changes(point)) else {
            return grid.to_vec();
        };
        let compartments: Vec<usize> = (0..self.model.size()).collect();
        with_turning_points(self.model, values, &compartments, grid, MOST_TURNING_POINTS)
    }

    /// The derivatives of `f` by each coordinate, one column after another. `at_point` is its value
    /// at `point`. Where a side is out of bounds or `f` fails there, the other side is used, and a
    /// derivative that cannot be had is zero.
    pub fn jacobian(
        &self,
        point: &[f64],
        at_point: &[f64],
        difference: Difference,
        f: &mut dyn FnMut(&[f64]) -> Option<Vec<f64>>,
    ) -> Vec<Vec<f64>> {
        let mut columns = Vec::new();
        for (k, free) in self.free.iter().enumerate() {
            let mut shifted = |shift: f64| {
                let mut moved = point.to_vec();
                moved[k] += shift;
                let [low, high] = free.bounds;
                if !(low..=high).contains(&moved[k]) {
                    return None;
                }
                f(&moved).map(|values| (shift, values))
            };
            let (Difference::Forward(step) | Difference::Central(step)) = difference;
            let above = shifted(step);
            let below = match difference {
                Difference::Forward(_) if above.is_some() => None,
                Difference::Forward(_) | Difference::Central(_) => shifted(-step),
            };

            let unshifted = || (0.0, at_point.to_vec());
            let (upper_shift, upper) = above.unwrap_or_else(unshifted);
            let (lower_shift, lower) = below.unwrap_or_else(unshifted);
            let quotient = |(upper, lower): (&f64, &f64)| {
                let slope = (upper - lower) / (upper_shift - lower_shift);
                if slope.is_finite() { slope } else { 0.0 }
            };
            columns.push(upper.iter().zip(&lower).map(quotient).collect());
        }
        columns
    }
}

fn check_times_and_size(model: &CompiledModel, options: &FitOptions) -> Result<()> {
    let t = &options.t;
    let start = model.time.start;
    let is_valid = |&time: &f64| time.is_finite() && time >= start;
    if t.is_empty() || !t.is_sorted() || !t.iter().all(is_valid) {
        return Err(Code::BadDataTimes.report().number("time", start));
    }

    let free = options.free.len();
    let series = options.observed.len();
    if free > limits::FREE_VALUES || series > limits::FREE_VALUES {
        return Err(Code::TooManyFree.beyond(limits::FREE_VALUES));
    }

    // A row holds the state, and for each series the data, the model and its derivatives.
    let values_per_row = model.size() + COPIES * series * (free + 2);
    let most_rows = limits::OUTPUT_VALUES / values_per_row;
    if t.len() > most_rows {
        return Err(Code::TooManyRows.beyond(most_rows));
    }
    Ok(())
}

/// The rise up to each time but the first. Rows at one time share the interval that ends there.
fn increases(times: &[f64], levels: &[f64]) -> Vec<f64> {
    let increase = |row: usize| {
        let earlier = times[..row].iter().rposition(|&time| time < times[row]);
        earlier.map_or(f64::NAN, |earlier| levels[row] - levels[earlier])
    };
    (1..times.len()).map(increase).collect()
}
