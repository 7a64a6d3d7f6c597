//! The observer that every run has. It gives the peaks, the course of the outbreak, and a warning
//! for a compartment that goes negative. It reads them from the dense output of the steps, so the
//! output times do not affect them.

use super::negative::NegativeWatch;
use crate::solvers::observer::{Needs, Observer, View};
use crate::solvers::plan::Plan;
use crate::solvers::segment::{Extremum, Segment, locate};
use crate::solvers::solution::{Outbreak, Peak};

/// Initial values that sum to less than this are taken to be proportions, and not people.
const SMALLEST_POPULATION: f64 = 20.0;

/// In a model of proportions, this share of the population counts as one case.
const ONE_CASE: f64 = 1e-5;

/// A peak that is within this many relative tolerances of the last value is a plateau.
const PLATEAU_TOLERANCES: f64 = 20.0;

/// A looser tolerance counts as this one, so that a real peak is never taken for a plateau.
const LOOSEST_PLATEAU_TOLERANCE: f64 = 1e-6;

/// A trigger can turn a curve at one level again and again. Those peaks differ by less than this
/// share, and the first of them counts.
const SAME_LEVEL: f64 = 1e-10;

pub struct Summary<'m> {
    pub peaks: Vec<Peak>,
    plan: Plan<'m>,
    infected: &'m [usize],
    outbreak: Outbreak,
    negative: NegativeWatch,
}

impl<'m> Summary<'m> {
    pub fn new(plan: &Plan<'m>) -> Self {
        let size = plan.model.size();
        let has_fixed_step = !plan.options.method.is_adaptive();
        let fixed_step = has_fixed_step.then(|| plan.options.fixed_step());
        Self {
            peaks: vec![Peak::NONE; size],
            plan: *plan,
            infected: plan.model.infected(),
            outbreak: Outbreak {
                threshold: 1.0,
                began: false,
                end: None,
            },
            negative: NegativeWatch::new(size, fixed_step),
        }
    }

    /// The course of the outbreak, if the model has infected compartments.
    pub fn outbreak(&self) -> Option<Outbreak> {
        (!self.infected.is_empty()).then_some(self.outbreak)
    }

    /// Takes in the peaks of a step, as far as θ = `end`.
    fn watch_peaks(&mut self, segment: &Segment, end: f64) {
        let has_triggers = !self.plan.model.triggers().is_empty();
        let factor = if has_triggers { 1.0 + SAME_LEVEL } else { 1.0 };
        for (i, peak) in self.peaks.iter_mut().enumerate() {
            if let Some(theta) = segment.extreme(i, Extremum::Maximum, end, factor * peak.height) {
                peak.height = segment.value(i, theta);
                peak.time = segment.time(theta);
            }
        }
    }

    /// The same for the beginning and the end of the outbreak.
    fn watch_outbreak(&mut self, segment: &Segment, end: f64) {
        let outbreak = &mut self.outbreak;
        let threshold = outbreak.threshold;
        let is_below = |theta: f64| {
            let infected = self.infected.iter().map(|&i| segment.value(i, theta));
            infected.sum::<f64>() < threshold
        };

        outbreak.began = outbreak.began || !is_below(0.0);
        if !is_below(end) {
            outbreak.began = true;
            outbreak.end = None;
        } else if outbreak.began && outbreak.end.is_none() {
            outbreak.end = Some(segment.time(locate(0.0, end, &is_below)));
        }
    }
}

impl Observer for Summary<'_> {
    /// A fixed-step method samples by a side step, which lies off the segments and may be a peak.
    fn needs(&self) -> Needs {
        if self.plan.options.method.is_adaptive() {
            Needs::NotableSteps
        } else {
            Needs::EveryOutput
        }
    }

    fn start(&mut self, run: &mut View) {
        let population: f64 = run.segment.y1.iter().sum();
        if population < SMALLEST_POPULATION && population != 0.0 {
            self.outbreak.threshold = ONE_CASE * population;
        }
        run.system.outbreak_threshold = self.outbreak.threshold;
    }

    fn begin_step(&mut self, run: &mut View) {
        let segment = run.segment;
        let end = segment.theta(run.horizon);
        self.watch_outbreak(segment, end);

        // A curve that is still rising has its peak in a later step, if there is one.
        let is_last = segment.t1 >= run.horizon || run.ends_at_change();
        if !segment.is_monotonic || is_last {
            self.watch_peaks(segment, end);
            self.negative.watch(run, end, &self.peaks);
        }
    }

    fn sample(&mut self, _run: &mut View, t: f64, state: &[f64]) {
        for (peak, &height) in self.peaks.iter_mut().zip(state) {
            if height > peak.height {
                *peak = Peak { height, time: t };
            }
        }
    }

    /// A curve that rises to a plateau is highest at the horizon, wherever the solver's error put
    /// its largest value.
    fn finish(&mut self, run: &mut View, state: &[f64]) {
        let tolerance = self.plan.options.relative_tolerance();
        let accuracy = PLATEAU_TOLERANCES * tolerance.min(LOOSEST_PLATEAU_TOLERANCE);
        for (peak, last) in self.peaks.iter_mut().zip(state) {
            if peak.time > self.plan.start() && peak.height - last <= accuracy * last.abs() {
                peak.time = run.horizon;
            }
        }
    }
}
