//! The global search, by multistart. It takes a problem, and gives the best minimum that it finds.
//!
//! It samples the ranges by a seeded Latin hypercube, makes rough descents from the best samples
//! until one minimum has been reached three times, and descends from that at full accuracy.

use super::free::FreeValue;
use super::levenberg_marquardt::{Iterate, Optimiser, Stage};
use super::problem::{Accuracy, Difference, Problem};
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;
use crate::base::random::Random;
use crate::studies::shared::Reporter;

/// The dispersion until the last descent. While the model is far off, a negative binomial that
/// could choose its own would explain everything by it.
const FIRST_DISPERSION: f64 = 20.0;
/// The dispersion and the values are then estimated by turns, until it changes by this fraction.
const DISPERSION_TOLERANCE: f64 = 1e-4;
const MOST_TURNS: usize = 20;

/// A difference's step is this many times the root of the solver's tolerance, which balances the
/// truncation error against the solver's.
const DIFFERENCE_FACTOR: f64 = 0.3;
/// A rough descent need only tell one minimum from another.
const ROUGH_TOLERANCE: f64 = 1e-4;
/// The last one goes on for as long as the solver's accuracy lets the loss fall.
const FINE_TOLERANCE: f64 = 1e-12;
const FINE_ITERATIONS: usize = 20;

/// Samples near the start span this width of the coordinate: a factor of 12 each way.
const WIDTH_AROUND_START: f64 = 5.0;
/// Those near the natural size run from a third of it to 400 times it, since most processes act
/// many times within the span of the data.
const WIDTH_AROUND_NATURAL: f64 = 7.0;
const BELOW_NATURAL: f64 = 1.0;

/// Starts that are this near in every coordinate would only descend to the same minimum.
const NEIGHBOURS: f64 = 0.3;
/// Two losses within this fraction belong to the same minimum.
const SAME_LOSS: f64 = 1e-3;
/// The search ends when the best minimum has been reached this often.
const REPEATS: usize = 3;
/// A coordinate within this of its lower bound stands for a value that is as good as zero.
const NEAR_LOWER_BOUND: f64 = 1.0;
/// A part of the data is fitted by itself only if it has this many rows for each free value.
const ROWS_PER_FREE_VALUE: usize = 3;

/// The fractions of the limit on work at which the samples and the rough descents stop, so that
/// some is left for the last descent.
const WORK_FOR_SAMPLES: f64 = 0.3;
const WORK_FOR_DESCENTS: f64 = 0.7;
/// The fractions of a usual fit that are done after the samples and after the rough descents.
const PROGRESS_AFTER_SAMPLES: f64 = 0.4;
const PROGRESS_AFTER_DESCENTS: f64 = 0.9;

/// How hard the search tries. It grows with the square of the number of free values while they are
/// few, and then in proportion, so that the largest problems stay within the limit on work.
struct Effort {
    samples: usize,
    least_descents: usize,
    most_descents: usize,
    iterations_per_descent: usize,
}

impl Effort {
    fn new(free: usize) -> Self {
        Self {
            samples: 80 * free + 20 * free * free.min(8),
            least_descents: 4 + free * free.min(5),
            most_descents: 12 + 4 * free * free.min(5),
            iterations_per_descent: 25 + 5 * free,
        }
    }
}

struct Candidate {
    loss: f64,
    point: Vec<f64>,
}

struct Search<'a, 'r> {
    problem: &'a Problem<'a>,
    optimiser: Optimiser<'a>,
    effort: Effort,
    reporter: &'a mut Reporter<'r>,
}

/// The best minimum that is found. With no free value, that is the model as it stands.
pub fn minimise(problem: &Problem, reporter: &mut Reporter) -> Result<Iterate> {
    let mut search = Search {
        problem,
        optimiser: Optimiser::new(problem),
        effort: Effort::new(problem.free.len()),
        reporter,
    };
    let mut point: Vec<f64> = problem.free.iter().map(|free| free.start).collect();
    if !point.is_empty() {
        let mut starts = vec![point.clone()];
        starts.extend(search.samples()?.into_iter().map(|sample| sample.point));
        let minima = search.local_minima(starts)?;
        if let Some(best) = minima.into_iter().min_by(|a, b| a.loss.total_cmp(&b.loss)) {
            point = best.point;
        }
    }
    search.refine(point)
}

impl Search<'_, '_> {
    fn rough_stage(&self, rows: usize) -> Stage {
        let accuracy = Accuracy::ROUGH;
        Stage {
            rows,
            accuracy,
            difference: Difference::Forward(DIFFERENCE_FACTOR * accuracy.rtol.sqrt()),
            tolerance: ROUGH_TOLERANCE,
            most_iterations: self.effort.iterations_per_descent,
        }
    }

    fn fine_stage(&self) -> Stage {
        let accuracy = Accuracy::FINE;
        Stage {
            rows: self.problem.rows,
            accuracy,
            difference: Difference::Central(DIFFERENCE_FACTOR * accuracy.rtol.sqrt()),
            tolerance: FINE_TOLERANCE,
            most_iterations: FINE_ITERATIONS,
        }
    }

    /// A point with its loss, unless the model fails there.
    fn try_point(&mut self, point: Vec<f64>, stage: &Stage) -> Option<Iterate> {
        let found = self
            .optimiser
            .evaluate(point, FIRST_DISPERSION, stage)
            .ok()?;
        found.loss.is_finite().then_some(found)
    }

    /// The points of a Latin hypercube at which the model can be solved, the best first.
    fn samples(&mut self) -> Result<Vec<Candidate>> {
        let count = self.effort.samples;
        let mut random = Random::new(self.problem.options.seed);
        let mut hypercube = Vec::new();
        for _ in &self.problem.free {
            hypercube.push(random.strata(count));
        }

        let stage = self.rough_stage(self.problem.rows);
        let mut samples = Vec::new();
        for index in 0..count {
            if self.optimiser.work >= WORK_FOR_SAMPLES * limits::WORK {
                break;
            }
            let done = index as f64 / count as f64;
            self.reporter.report(PROGRESS_AFTER_SAMPLES * done)?;

            let columns = self.problem.free.iter().zip(&hypercube);
            let point = columns.map(|(free, column)| coordinate(free, index, column[index]));
            if let Some(Iterate { loss, point, .. }) = self.try_point(point.collect(), &stage) {
                samples.push(Candidate { loss, point });
            }
        }
        samples.sort_unstable_by(|a, b| a.loss.total_cmp(&b.loss));
        Ok(samples)
    }

    /// Descends from one start after another, until more are unlikely to find a better minimum.
    fn local_minima(&mut self, starts: Vec<Vec<f64>>) -> Result<Vec<Candidate>> {
        let mut minima = Vec::new();
        let mut tried: Vec<Vec<f64>> = Vec::new();
        for start in starts {
            if self.has_searched_enough(&minima) {
                break;
            }
            let is_apart = |other: &Vec<f64>| {
                let mut coordinates = other.iter().zip(&start);
                coordinates.any(|(a, b)| (a - b).abs() > NEIGHBOURS)
            };
            if !tried.iter().all(is_apart) {
                continue;
            }
            let done = minima.len() as f64 / self.effort.most_descents as f64;
            let span = PROGRESS_AFTER_DESCENTS - PROGRESS_AFTER_SAMPLES;
            self.reporter.report(PROGRESS_AFTER_SAMPLES + span * done)?;

            tried.push(start.clone());
            let horizons = self.horizons(tried.len());
            if let Some(minimum) = self.descend_roughly(start, &horizons)? {
                minima.push(minimum);
            }
        }
        Ok(minima)
    }

    fn has_searched_enough(&self, minima: &[Candidate]) -> bool {
        // A bound gathers the descents that have lost their way, so reaching it proves nothing.
        let is_interior = |point: &[f64]| {
            let mut coordinates = self.problem.free.iter().zip(point);
            coordinates
                .all(|(free, &u)| u > free.bounds[0] + NEAR_LOWER_BOUND && !free.is_on_bound(u))
        };
        let losses = minima.iter().map(|minimum| minimum.loss);
        let lowest = losses.fold(f64::INFINITY, f64::min);
        let repeats = minima
            .iter()
            .filter(|minimum| minimum.loss <= lowest + SAME_LOSS * lowest.abs())
            .filter(|minimum| is_interior(&minimum.point))
            .count();

        minima.len() >= self.effort.most_descents
            || (repeats >= REPEATS && minima.len() >= self.effort.least_descents)
            || self.optimiser.work > WORK_FOR_DESCENTS * limits::WORK
    }

    /// The rows that a descent fits in turn. Over several waves the loss has many minima, and over
    /// the first wave few. So every other descent fits a quarter of the data first, and then half.
    fn horizons(&self, descent: usize) -> Vec<usize> {
        let all = self.problem.rows;
        let mut horizons = Vec::new();
        if descent.is_multiple_of(2) {
            horizons.extend([all / 4, all / 2]);
            horizons.retain(|&rows| rows >= ROWS_PER_FREE_VALUE * self.problem.free.len());
        }
        horizons.push(all);
        horizons
    }

    fn descend_roughly(
        &mut self,
        start: Vec<f64>,
        horizons: &[usize],
    ) -> Result<Option<Candidate>> {
        let mut point = start;
        let mut loss = f64::INFINITY;
        for &rows in horizons {
            let stage = self.rough_stage(rows);
            let Some(start) = self.try_point(point, &stage) else {
                return Ok(None);
            };
            let end = self.optimiser.descend(start, &stage, self.reporter)?;
            point = end.point;
            loss = end.loss;
        }
        Ok(Some(Candidate { loss, point }))
    }

    /// The last descent, at full accuracy and with the dispersion estimated too.
    fn refine(&mut self, point: Vec<f64>) -> Result<Iterate> {
        self.reporter.report(PROGRESS_AFTER_DESCENTS)?;
        let loss = self.problem.options.loss;
        let stage = self.fine_stage();
        let mut best = self.optimiser.evaluate(point, FIRST_DISPERSION, &stage)?;
        if !best.loss.is_finite() {
            return Err(Code::ObservedNotFinite.report());
        }

        for _ in 0..MOST_TURNS {
            let dispersion = loss.best_dispersion(&best.pairs);
            let change = (dispersion / best.dispersion).ln().abs();
            if best.has_converged && change < DISPERSION_TOLERANCE {
                break;
            }
            best.dispersion = dispersion;
            best.loss = loss.total(&best.pairs, dispersion);
            best = self.optimiser.descend(best, &stage, self.reporter)?;
            if self.optimiser.work > limits::WORK {
                break;
            }
        }
        Ok(best)
    }
}

/// The coordinate of a free value in sample `index`, given a uniform number between 0 and 1. By
/// turns the samples spread over the range itself, near the start, near the natural size, and over
/// the logarithm of the range.
fn coordinate(free: &FreeValue, index: usize, uniform: f64) -> f64 {
    let [low, high] = free.sampled;
    match index % 4 {
        0 if free.range[1].is_finite() => (low.exp() + uniform * (high.exp() - low.exp())).ln(),
        1 => (free.start + WIDTH_AROUND_START * (uniform - 0.5)).clamp(low, high),
        2 if let Some(natural) = free.natural => {
            (natural + WIDTH_AROUND_NATURAL * uniform - BELOW_NATURAL).clamp(low, free.bounds[1])
        }
        _ => low + uniform * (high - low),
    }
}
