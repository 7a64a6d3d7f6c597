//! A fit as a function: from a point of the search to the model's value for each observation.

use super::formula_series::FormulaSeries;
use super::{FitOptions, Loss};
use crate::analysis::solve;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::Tape;
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, Plan, Solution, SolverOptions, with_turning_points};
use std::cell::Cell as Counter;

/// The most times that are added to a fitted curve's even grid.
const MOST_TURNING_POINTS: usize = 4000;

/// A series and a row of the data.
pub type Cell = (usize, usize);

/// A free value. The search moves u = ln(value - low + softening): like a logarithm, but the lower bound is in reach.
pub struct Free {
    pub name: String,
    symbol: usize,
    pub range: [f64; 2],
    softening: f64,
    /// The bounds of u, the part of them that the global search samples, and where u starts.
    pub bounds: [f64; 2],
    pub sampled: [f64; 2],
    /// The u of the value at which it would act over the span of the data, if it is a rate.
    pub natural: Option<f64>,
    pub start: f64,
}

/// The size that a parameter needs to move the whole population within `span`: 1/(span N) for the β of β S I, and
/// 1/span for the γ of γ I. A start can be many powers of ten away from that.
fn natural_size(model: &CompiledModel, values: &Values, symbol: usize, span: f64) -> Option<f64> {
    let total: f64 = values.constants[..model.size()].iter().sum();
    let state = vec![total / model.size() as f64; model.size()];
    let rates = |value: f64| {
        let mut moved = values.clone();
        moved.formulas[symbol] = None;
        Some(model.rates_tape.bounded(
            &moved.varied(&[(symbol, value)]).ok()?.constants,
            model.time.start,
            &state,
        ))
    };
    let (value, step) = (
        values.constants[symbol],
        0.1 * values.constants[symbol].abs().max(1e-9),
    );
    let changes: Vec<f64> = rates(value + step)?
        .iter()
        .zip(rates(value)?)
        .map(|(a, b)| (a.value - b.value) / step)
        .collect();
    Some(total / (span * crate::base::linalg::largest(&changes)))
        .filter(|size| size.is_normal() && *size > 0.0)
}

impl Free {
    fn new(
        model: &CompiledModel,
        values: &Values,
        name: &str,
        typical: f64,
        span: f64,
    ) -> Result<Self> {
        let symbol = model.input(name)?;
        let value = values.constants[symbol];
        let size = if value == 0.0 { typical } else { value.abs() };
        let given = values
            .range(symbol)
            .or((value < 0.0).then_some([-100.0 * size, 100.0 * size]));
        let range = given.unwrap_or([0.0, f64::INFINITY]);
        let (width, above) = (
            given.map_or(1e3 * size, |[low, high]| high - low),
            value - range[0],
        );
        let natural = natural_size(model, values, symbol, span).filter(|_| range[0] == 0.0);
        let softening = match () {
            _ if width == 0.0 => 1.0,
            _ if range[0] < 0.0 => width,
            _ => (1e-3
                * if above > 0.0 {
                    above.min(width)
                } else {
                    1e-3 * width
                })
            .min(0.1 * natural.unwrap_or(f64::INFINITY)),
        };
        let u = |above: f64| (above + softening).ln();
        let bounds = [u(0.0), u(if given.is_some() { width } else { 1e6 * width })];
        Ok(Self {
            name: name.to_owned(),
            symbol,
            range,
            softening,
            bounds,
            sampled: [u(0.0), u(width)],
            natural: natural.map(u),
            start: u(above.clamp(0.0, width)),
        })
    }

    pub fn value(&self, u: f64) -> f64 {
        if u <= self.bounds[0] {
            self.range[0]
        } else {
            (self.range[0] + u.exp() - self.softening).clamp(self.range[0], self.range[1])
        }
    }

    pub fn is_on_bound(&self, u: f64) -> bool {
        self.bounds.iter().any(|bound| (u - bound).abs() < 1e-7)
    }
}

pub struct Problem<'a> {
    pub model: &'a CompiledModel,
    pub settings: &'a Settings,
    pub options: &'a FitOptions,
    pub free: Vec<Free>,
    /// The formula of each series, and whether it is observed by its increase.
    formulas: Vec<Tape>,
    pub is_increase: Vec<bool>,
    pub fitted: Vec<Cell>,
    pub held_out: Vec<Cell>,
    /// The times up to the last that is fitted.
    pub times: &'a [f64],
    values: Values<'a>,
    /// How many of those times [`Problem::compare`] looks at.
    pub rows: Counter<usize>,
    /// The operations spent so far.
    pub work: Counter<f64>,
}

/// What stands inside `increase(…)`, if that is the whole formula.
fn increase_of(formula: &str) -> Option<&str> {
    formula.trim().strip_prefix("increase(")?.strip_suffix(')')
}

impl<'a> Problem<'a> {
    pub fn new(
        model: &'a CompiledModel,
        settings: &'a Settings,
        options: &'a FitOptions,
    ) -> Result<Self> {
        let (t, start) = (&options.t, model.time.start);
        if t.is_empty()
            || !t.is_sorted()
            || !t.iter().all(|time| time.is_finite() && *time >= start)
        {
            return Err(Code::BadDataTimes.report().number("time", start));
        }
        if options.free.len() > limits::FREE_VALUES || options.observed.len() > limits::FREE_VALUES
        {
            return Err(Code::TooManyFree.beyond(limits::FREE_VALUES));
        }
        // Each row holds the state, and each series with its slope by each free value, several times over.
        let most_rows = limits::OUTPUT_VALUES
            / (model.size() + 4 * options.observed.len() * (options.free.len() + 2));
        if t.len() > most_rows {
            return Err(Code::TooManyRows.beyond(most_rows));
        }
        let own = Values::new(model, settings)?;
        let typical = |name: &str| {
            if name.ends_with(')') {
                1e-3 * crate::base::linalg::largest(&own.constants[..model.size()]).max(1e-3)
            } else {
                0.01
            }
        };
        let free: Vec<Free> = options
            .free
            .iter()
            .map(|name| Free::new(model, &own, name, typical(name), t[t.len() - 1] - start))
            .collect::<Result<_>>()?;
        let mut values = Values::new(
            model,
            &settings.with(
                model,
                &free
                    .iter()
                    .map(|one| (one.symbol, one.value(one.start)))
                    .collect::<Vec<_>>(),
            ),
        )?;

        let window: Vec<usize> = (0..t.len())
            .filter(|&row| {
                options.from.is_none_or(|from| t[row] >= from)
                    && options.to.is_none_or(|to| t[row] <= to)
            })
            .collect();
        let (early, late) = window.split_at(window.len().saturating_sub(options.holdout));
        let (mut formulas, mut is_increase, mut fitted, mut held_out) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (series, (name, data)) in options.observed.iter().enumerate() {
            if data.len() != t.len() {
                return Err(Code::UnequalLengths.about(name).text("other", "t"));
            }
            let formula = increase_of(name).unwrap_or(name);
            if formula.contains("increase(") && model.find("increase").is_none() {
                return Err(Code::IncreaseInside.report().text("text", name));
            }
            formulas.push(model.compile(formula, &["infections"])?);
            is_increase.push(increase_of(name).is_some());
            let is_usable =
                |&&row: &&usize| !(data[row].is_nan() || is_increase[series] && t[row] == start);
            let is_bad = |&&row: &&usize| {
                data[row].is_infinite() || (data[row] < 0.0 && options.loss != Loss::LeastSquares)
            };
            if let Some(&row) = window.iter().find(is_bad) {
                return Err(Code::BadCount
                    .about(name)
                    .number("value", data[row])
                    .number("time", t[row]));
            }
            for &row in window
                .iter()
                .filter(|row| !is_usable(row) && !data[**row].is_nan())
            {
                warn(
                    &mut values.warnings,
                    Code::NoInterval
                        .about(name)
                        .number("value", data[row])
                        .number("time", start),
                );
            }
            fitted.extend(early.iter().filter(is_usable).map(|&row| (series, row)));
            held_out.extend(late.iter().filter(is_usable).map(|&row| (series, row)));
        }
        if fitted.len() <= free.len() {
            return Err(Code::TooFewPoints
                .report()
                .number("count", fitted.len() as f64)
                .number("free", free.len() as f64));
        }
        let times = &t[..=early[early.len() - 1].max(1).min(t.len() - 1)];
        Ok(Self {
            model,
            settings,
            options,
            free,
            formulas,
            is_increase,
            fitted,
            held_out,
            times,
            values,
            rows: Counter::new(times.len()),
            work: Counter::new(0.0),
        })
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.values.warnings
    }

    pub fn values(&self, point: &[f64]) -> Vec<(usize, f64)> {
        self.free
            .iter()
            .zip(point)
            .map(|(free, &u)| (free.symbol, free.value(u)))
            .collect()
    }

    /// The run at `point`, and each series at the times `t`. The first interval is taken to be as long as the second.
    pub fn run(&self, point: &[f64], t: &[f64], rtol: f64) -> Result<(Solution, Vec<Vec<f64>>)> {
        let before = t
            .iter()
            .find(|&&time| time > t[0])
            .map_or(f64::MIN, |second| 2.0 * t[0] - second)
            .max(self.model.time.start);
        let times = [&[before], t].concat();
        let options = SolverOptions {
            rtol: Some(rtol),
            ..SolverOptions::default()
        };
        let mut plan = Plan::new(self.model, &options, &times);
        // The search meets absurd values, and must not spend long on any of them.
        if rtol > 1e-7 {
            plan.most_steps = 5000;
        }
        let values = self.values.varied(&self.values(point))?;
        let mut formulas = FormulaSeries::new(&plan, &self.formulas, &values.constants)?;
        let run = solve(&plan, values, &mut [&mut formulas])?;
        self.work.set(
            self.work.get()
                + (run.stats.evaluations + 5 * times.len()) as f64
                    * (self.model.rates_tape.cost() + 10 * self.model.size()) as f64,
        );
        let observe = |(values, &is_increase): (Vec<f64>, &bool)| {
            // Rows at one time share the interval that ends there.
            let increase = |row: usize| {
                times[..row]
                    .iter()
                    .rposition(|&time| time < times[row])
                    .map_or(f64::NAN, |earlier| values[row] - values[earlier])
            };
            (1..times.len())
                .map(|row| {
                    if is_increase {
                        increase(row)
                    } else {
                        values[row]
                    }
                })
                .collect()
        };
        let series = formulas
            .series
            .into_iter()
            .zip(&self.is_increase)
            .map(observe)
            .collect();
        Ok((run, series))
    }

    /// A grid for drawing the run at `point`, with the peaks that it would miss.
    pub fn with_turning_points(&self, point: &[f64], grid: &[f64]) -> Vec<f64> {
        let Ok(values) = self.values.varied(&self.values(point)) else {
            return grid.to_vec();
        };
        let compartments: Vec<usize> = (0..self.model.size()).collect();
        with_turning_points(self.model, values, &compartments, grid, MOST_TURNING_POINTS)
    }

    /// The observation and the model's value for each of `cells`.
    pub fn pairs(&self, series: &[Vec<f64>], cells: &[Cell]) -> Vec<[f64; 2]> {
        cells
            .iter()
            .map(|&(k, row)| [self.options.observed[k].1[row], series[k][row]])
            .collect()
    }

    /// The same for the points that are fitted.
    pub fn compare(&self, point: &[f64], rtol: f64) -> Result<Vec<[f64; 2]>> {
        let cells: Vec<Cell> = self
            .fitted
            .iter()
            .copied()
            .filter(|&(_, row)| row < self.rows.get())
            .collect();
        Ok(self.pairs(
            &self.run(point, &self.times[..self.rows.get()], rtol)?.1,
            &cells,
        ))
    }

    /// The derivative of `values` by each coordinate, by differences that stay within the bounds.
    pub fn slopes(
        &self,
        point: &[f64],
        base: &[f64],
        h: f64,
        is_central: bool,
        values: &dyn Fn(&[f64]) -> Option<Vec<f64>>,
    ) -> Vec<Vec<f64>> {
        let column = |(k, free): (usize, &Free)| {
            let at = |shift: f64| {
                let mut moved = point.to_vec();
                moved[k] += shift;
                (free.bounds[0]..=free.bounds[1])
                    .contains(&moved[k])
                    .then(|| values(&moved))
                    .flatten()
                    .map(|values| (shift, values))
            };
            let above = at(h);
            let below = if is_central || above.is_none() {
                at(-h)
            } else {
                None
            };
            let [(high, upper), (low, lower)] =
                [above, below].map(|side| side.unwrap_or((0.0, base.to_vec())));
            upper
                .iter()
                .zip(lower)
                .map(|(a, b)| {
                    Some((a - b) / (high - low))
                        .filter(|slope| slope.is_finite())
                        .unwrap_or(0.0)
                })
                .collect()
        };
        self.free.iter().enumerate().map(column).collect()
    }
}
