//! Solving the equations. An [`Integrator`] takes one step at a time; `driver` owns the timed changes and the
//! sampling; `summary` and `negative` watch each step as it passes.

mod adaptive;
mod compiled;
mod driver;
mod explicit;
mod fixed;
mod forcing;
mod infections;
mod judge;
pub mod kernel;
mod negative;
mod options;
mod pace;
pub mod rosenbrock;
mod rows;
mod segment;
mod stochastic;
mod summary;
mod switches;
mod system;
mod tableau;
mod tolerance;
mod trace;
mod turning_points;
mod twins;

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::Named;
use crate::language::{Settings, Values};
pub use adaptive::{Adaptive, POLL, STIFF};
pub use compiled::CompiledModel;
pub use driver::{Extras, Solution, solve_with};
pub use forcing::Forcing;
pub use judge::solve_judged;
pub use options::{Method, SolverOptions};
pub use segment::MONOTONIC;
use segment::Segment;
use serde::Serialize;
pub use stochastic::{Events, Sampling};
pub use summary::Outbreak;
pub use system::{Stats, System};
pub use tableau::{DORMAND_PRINCE, DORMAND_PRINCE_DENSE, DORMAND_PRINCE_ERROR, GROWTH};
pub use tolerance::{EXTINCT, Tolerance};
pub use turning_points::with_turning_points;
pub use twins::solve_twins;

/// A run of a model.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Simulation {
    /// The output times.
    #[serde(skip)]
    pub t: Vec<f64>,
    /// Each compartment at those times. At the instant of a timed change it is the value just after.
    #[serde(skip)]
    pub series: Named<Vec<f64>>,
    /// R(t) at those times, if it was asked for; NaN where it is not defined.
    #[serde(skip)]
    pub reproduction: Option<Vec<f64>>,
    /// The largest value of each compartment, between the output times too.
    #[serde(skip)]
    pub peak: Named<f64>,
    /// When each compartment has that value.
    #[serde(skip)]
    pub peak_time: Named<f64>,
    /// Each compartment at the horizon.
    #[serde(skip)]
    pub last: Named<f64>,
    /// When the outbreak ends, if the model has infected compartments.
    pub outbreak: Option<Outbreak>,
    /// The new infections that each compartment has gained by the horizon, if they were asked for.
    pub infections: Option<Named<f64>>,
    /// What the solver did.
    pub stats: Stats,
    /// How the path was drawn, if it is a random one.
    pub sampling: Option<Sampling>,
    /// Remarks on the model and the run.
    pub warnings: Vec<Diagnostic>,
}

/// The output times to come, of which there is at least one, and room for the state at all but the last.
pub struct Outputs<'a> {
    pub times: &'a [f64],
    pub rows: &'a mut [f64],
    /// How many rows have been written.
    pub written: usize,
}

/// A method of stepping. Its [`Segment`] holds the last step, and the next one starts where that ends.
pub trait Integrator {
    /// Starts afresh from `y` at `t`, as after a timed change.
    fn restart(&mut self, system: &mut System, t: f64, y: &[f64]) -> Result<()>;

    /// Takes one step, which ends at `stop` or before it. It may first pass over plain steps in which no outbreak
    /// begins or ends, as long as it writes a row for each of the output times in them.
    fn step(&mut self, system: &mut System, stop: f64, outputs: &mut Outputs) -> Result<()>;

    fn segment(&self) -> &Segment;

    /// The state at a time within the last step.
    fn sample(&mut self, _: &mut System, t: f64, y: &mut [f64]) {
        self.segment().state(t, y);
    }
}

/// Solves the equations.
pub fn simulate(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
) -> Result<Simulation> {
    if options.method != Method::Gillespie {
        return integrate(model, settings, options, false, None);
    }
    let (times, values) = (
        options.output_times(&model.time, model.size())?,
        Values::new(model, settings)?,
    );
    Ok(by_name(
        model,
        Events::new(model)?.sample(values, options, &times, 0)?,
    ))
}

/// Solves the equations. A `traced` run is one to draw: besides the usual times it holds the solver's own steps, the
/// turning points and both sides of each timed change, so that no peak or jump falls between the rows.
pub fn integrate(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
    traced: bool,
    most_steps: Option<usize>,
) -> Result<Simulation> {
    options.check()?;
    let (times, extras) = (
        options.output_times(&model.time, model.size())?,
        Extras {
            traced,
            most_steps,
            ..Extras::default()
        },
    );
    Ok(by_name(
        model,
        solve_judged(
            model,
            Values::new(model, settings)?,
            options,
            &times,
            &extras,
        )?,
    ))
}

fn by_name(model: &CompiledModel, run: Solution) -> Simulation {
    let names = || (0..model.size()).map(|i| model.name(i).to_owned());
    let gaining = || {
        model
            .structure()
            .into_iter()
            .flat_map(|structure| structure.gaining())
    };
    Simulation {
        t: run.t,
        series: names().zip(run.series).collect(),
        reproduction: run.reproduction,
        peak: names().zip(run.peaks.iter().map(|peak| peak.0)).collect(),
        peak_time: names().zip(run.peaks.iter().map(|peak| peak.1)).collect(),
        last: names().zip(run.last).collect(),
        outbreak: run.outbreak,
        infections: run
            .infections
            .map(|sums| model.named(&gaining().collect::<Vec<_>>(), &sums)),
        stats: run.stats,
        sampling: run.sampling,
        warnings: run.warnings,
    }
}
