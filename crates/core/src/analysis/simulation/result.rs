//! The public result of a run, [`Simulation`], made from a solution by naming its compartments.

use crate::base::diagnostic::Diagnostic;
use crate::base::named::Named;
use crate::solvers::{CompiledModel, Outbreak, Sampling, Solution, Stats};
use serde::Serialize;

/// A run of a model.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Simulation {
    /// The output times.
    #[serde(skip)]
    pub t: Vec<f64>,
    /// Each compartment at those times. At the instant of a timed change it is the value just
    /// after.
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
            stats: solution.stats,
            sampling: solution.sampling,
            warnings: solution.warnings,
        }
    }
}
