//! The public result of a run, [`Simulation`], made from a solution by naming its compartments.

use crate::base::diagnostic::Diagnostic;
use crate::base::named::Named;
use crate::language::SimulationEvent;
use crate::solvers::{CompiledModel, Outbreak, Sampling, Solution, Stats};
use serde::Serialize;

/// A run of a model.
///
/// It serialises without its times, series, peaks and last values. [`Simulation::whole`] has those
/// too.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Simulation {
    /// The output times.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Float64Array"))]
    pub t: Vec<f64>,
    /// Each compartment at those times. At the instant of a timed change it is the value just
    /// after.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Record<string, Float64Array>"))]
    pub series: Named<Vec<f64>>,
    /// R(t) at those times, if it was asked for; NaN where it is not defined.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(type = "Float64Array | null"))]
    pub reproduction: Option<Vec<f64>>,
    /// The largest value of each compartment, between the output times too.
    #[serde(skip_serializing)]
    pub peak: Named<f64>,
    /// When each compartment has that value.
    #[serde(skip_serializing)]
    pub peak_time: Named<f64>,
    /// Each compartment at the horizon.
    #[serde(skip_serializing)]
    #[cfg_attr(test, ts(rename = "final"))]
    pub last: Named<f64>,
    /// When the outbreak ends, if the model has infected compartments.
    pub outbreak: Option<Outbreak>,
    /// The new infections that each compartment has gained by the horizon, if they were asked for.
    pub infections: Option<Named<f64>>,
    /// The changes that the lines `at`, `every` and `when` made, in their order.
    pub events: Vec<SimulationEvent>,
    /// What the solver did.
    pub stats: Stats,
    /// How the path was drawn, if it is a random one.
    pub sampling: Option<Sampling>,
    /// Remarks on the model and the run.
    pub warnings: Vec<Diagnostic>,
}

/// Every field of a [`Simulation`], by the names that JavaScript has for them.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct WholeSimulation<'a> {
    t: &'a [f64],
    series: &'a Named<Vec<f64>>,
    reproduction: &'a Option<Vec<f64>>,
    peak: &'a Named<f64>,
    peak_time: &'a Named<f64>,
    #[serde(rename = "final")]
    last: &'a Named<f64>,
    outbreak: &'a Option<Outbreak>,
    infections: &'a Option<Named<f64>>,
    events: &'a [SimulationEvent],
    stats: &'a Stats,
    sampling: &'a Option<Sampling>,
    warnings: &'a [Diagnostic],
}

impl Simulation {
    pub(super) fn new(model: &CompiledModel, solution: Solution) -> Self {
        let names = || (0..model.size()).map(|i| model.name(i).to_owned());
        let heights = solution.peaks.iter().map(|peak| peak.height);
        let times = solution.peaks.iter().map(|peak| peak.time);
        let infections = solution.infections.map(|sums| {
            let gaining: Vec<usize> = match model.structure() {
                Ok(structure) => structure.gaining().collect(),
                Err(_) => Vec::new(),
            };
            model.named(&gaining, &sums)
        });
        Self {
            t: solution.t,
            series: names().zip(solution.series).collect(),
            reproduction: None,
            peak: names().zip(heights).collect(),
            peak_time: names().zip(times).collect(),
            last: names().zip(solution.last).collect(),
            outbreak: solution.outbreak,
            infections,
            events: solution.events,
            stats: solution.stats,
            sampling: solution.sampling,
            warnings: solution.warnings,
        }
    }

    /// The whole run, for any serde format. It has the fields of the JavaScript result, so `last`
    /// is called `final`.
    ///
    /// ```
    /// # use wabah_core::{Model, Settings, SolverOptions};
    /// let model = Model::parse("dI/dt = -0.1 I; I(0) = 100")?;
    /// let run = model.simulate(&Settings::default(), &SolverOptions::default())?;
    ///
    /// let json = serde_json::to_value(run.whole())?;
    /// assert_eq!(json["series"]["I"][0], 100.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn whole(&self) -> impl Serialize + '_ {
        // Every field is named, so that a new one cannot be forgotten.
        let Self {
            t,
            series,
            reproduction,
            peak,
            peak_time,
            last,
            outbreak,
            infections,
            events,
            stats,
            sampling,
            warnings,
        } = self;
        WholeSimulation {
            t,
            series,
            reproduction,
            peak,
            peak_time,
            last,
            outbreak,
            infections,
            events,
            stats,
            sampling,
            warnings,
        }
    }
}
