//! The rows that a run adds for drawing: its steps and its turning points. A long run has more of those than a chart
//! has pixels, so each short stretch of time keeps only its ends and each compartment's highest and lowest row.

use super::Segment;

/// The stretches into which a run is cut: about two to a pixel, and fewer for a large model.
const MOST_STRETCHES: usize = 2000;
const FEWEST_STRETCHES: usize = 100;
const USUAL_VALUES: usize = 50_000;
/// The most values that one stretch keeps.
const STRETCH_VALUES: usize = 10_000;
/// A turn that passes the ends of its step by less than this share of its height cannot be seen.
const VISIBLE: f64 = 1e-4;

pub struct Trace {
    size: usize,
    /// The length of a stretch.
    width: f64,
    /// The rows of the present stretch, each a time and then a state.
    rows: Vec<f64>,
    /// The θ of the turning points of the present step that are still to be added, the latest first.
    turns: Vec<f64>,
}

impl Trace {
    pub fn new(size: usize, span: f64) -> Self {
        let stretches = (USUAL_VALUES / size).clamp(FEWEST_STRETCHES, MOST_STRETCHES);
        Self {
            size,
            width: span / stretches as f64,
            rows: Vec::new(),
            turns: Vec::new(),
        }
    }

    /// Finds where the compartments turn within a step.
    pub fn begin(&mut self, segment: &Segment) {
        self.turns.clear();
        for i in (0..self.size).filter(|_| !segment.is_plain) {
            for sign in [1.0, -1.0] {
                let ends = (sign * segment.y0[i]).max(sign * segment.y1[i]);
                if let Some(theta) = segment.extreme(i, sign, 1.0, ends + VISIBLE * ends.abs()) {
                    let place = self.turns.partition_point(|&other| other > theta);
                    self.turns.insert(place, theta);
                }
            }
        }
    }

    /// Adds the turning points before `t`.
    pub fn add_turns(&mut self, segment: &Segment, t: f64) {
        while let Some(theta) = self.turns.pop_if(|theta| segment.time(*theta) < t) {
            self.add(segment, theta);
        }
    }

    pub fn add(&mut self, segment: &Segment, theta: f64) {
        self.rows.push(segment.time(theta));
        self.rows
            .extend((0..self.size).map(|i| segment.value(i, theta)));
        if self.rows.len() > 4 * STRETCH_VALUES {
            self.thin();
        }
    }

    /// Whether the present stretch ends by `t`.
    pub fn is_full(&self, t: f64) -> bool {
        self.rows
            .first()
            .is_some_and(|first| t - first >= self.width)
    }

    /// Ends the stretch, and gives each row that it keeps to `keep`.
    pub fn flush(&mut self, keep: &mut dyn FnMut(f64, &[f64])) {
        self.thin();
        self.rows
            .chunks_exact(self.size + 1)
            .for_each(|row| keep(row[0], &row[1..]));
        self.rows.clear();
    }

    fn thin(&mut self) {
        let stride = self.size + 1;
        let count = self.rows.len() / stride;
        if count <= 2 {
            return;
        }
        // The first column is the time, whose extremes are the ends of the stretch.
        let mut is_kept = vec![false; count];
        let mut kept = 0;
        for column in 0..stride {
            for sign in [1.0, -1.0] {
                let height = |row: usize| sign * self.rows[row * stride + column];
                let extreme = (0..count).fold(0, |best, row| {
                    if height(row) > height(best) {
                        row
                    } else {
                        best
                    }
                });
                if !is_kept[extreme] && (kept + 1) * stride <= STRETCH_VALUES {
                    is_kept[extreme] = true;
                    kept += 1;
                }
            }
        }
        for (to, from) in (0..count).filter(|&row| is_kept[row]).enumerate() {
            self.rows
                .copy_within(from * stride..(from + 1) * stride, to * stride);
        }
        self.rows.truncate(kept * stride);
    }
}
