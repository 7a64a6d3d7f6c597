//! The peaks and the end of the outbreak. They are read from every step, so the output times do not affect them.

use super::Segment;
use super::segment::bisect;
use serde::Serialize;

/// The course of the infected compartments, taken together.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Outbreak {
    /// The level that counts as an outbreak: one person, or one in 100,000 where the initial values sum to less than 20.
    pub threshold: f64,
    /// Whether the infected ever reach the threshold.
    pub began: bool,
    /// When they last fall below it, if they are below it at the horizon.
    pub end: Option<f64>,
}

pub struct Summary<'m> {
    /// The height and the time of each compartment's peak.
    pub peaks: Vec<(f64, f64)>,
    infected: &'m [usize],
    outbreak: Outbreak,
}

impl<'m> Summary<'m> {
    pub fn new(start: &[f64], infected: &'m [usize]) -> Self {
        let total: f64 = start.iter().sum();
        let threshold = if total >= 20.0 || total == 0.0 {
            1.0
        } else {
            1e-5 * total
        };
        let outbreak = Outbreak {
            threshold,
            began: false,
            end: None,
        };
        Self {
            peaks: vec![(f64::NEG_INFINITY, 0.0); start.len()],
            infected,
            outbreak,
        }
    }

    /// Takes in the peaks of a segment as far as θ = `end`.
    pub fn watch_peaks(&mut self, segment: &Segment, end: f64) {
        for (i, peak) in self.peaks.iter_mut().enumerate() {
            if let Some(theta) = segment.extreme(i, 1.0, end, peak.0) {
                *peak = (segment.value(i, theta), segment.time(theta));
            }
        }
    }

    /// The same for the beginning and the end of the outbreak.
    pub fn watch_outbreak(&mut self, segment: &Segment, end: f64) {
        let outbreak = &mut self.outbreak;
        let threshold = outbreak.threshold;
        let is_below = |theta: f64| {
            self.infected
                .iter()
                .map(|&i| segment.value(i, theta))
                .sum::<f64>()
                < threshold
        };
        outbreak.began = outbreak.began || !is_below(0.0);
        if !is_below(end) {
            (outbreak.began, outbreak.end) = (true, None);
        } else if outbreak.began && outbreak.end.is_none() {
            outbreak.end = Some(segment.time(bisect(0.0, end, &is_below)));
        }
    }

    /// Takes in a state that lies off the segments, as the side steps of a fixed-step method do.
    pub fn note(&mut self, t: f64, y: &[f64]) {
        self.peaks
            .iter_mut()
            .zip(y)
            .filter(|(peak, y)| **y > peak.0)
            .for_each(|(peak, &y)| *peak = (y, t));
    }

    /// A curve that rises to a plateau is highest at the horizon, wherever the solver's error put its largest value.
    pub fn finish(&mut self, [start, horizon]: [f64; 2], last: &[f64], accuracy: f64) {
        for (peak, last) in self.peaks.iter_mut().zip(last) {
            if peak.1 > start && peak.0 - last <= accuracy * last.abs() {
                peak.1 = horizon;
            }
        }
    }

    pub fn threshold(&self) -> f64 {
        self.outbreak.threshold
    }

    pub fn outbreak(&self) -> Option<Outbreak> {
        (!self.infected.is_empty()).then_some(self.outbreak)
    }
}
