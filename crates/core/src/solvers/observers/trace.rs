//! An observer that adds rows for drawing: the solver's own steps, the turning points, and both
//! sides of each timed change. So no peak or jump falls between the rows.
//!
//! A long run has more of those than a chart has pixels. Each short stretch of time therefore keeps
//! only its ends and each compartment's highest and lowest row (M4 aggregation; Jugel and others
//! 2014).

use crate::solvers::observer::{Needs, Observer, View};
use crate::solvers::plan::Plan;
use crate::solvers::rows::Rows;
use crate::solvers::segment::{Extremum, Segment};

/// The stretches into which a run is cut: about two to a pixel, and fewer for a large model.
const MOST_STRETCHES: usize = 2000;
const FEWEST_STRETCHES: usize = 100;

/// Between those bounds, the stretches times the compartments come to this.
const USUAL_VALUES: usize = 50_000;

/// The most values that one stretch keeps.
const KEPT_VALUES: usize = 10_000;

/// A stretch is thinned early once it has gathered this many, which bounds the memory.
const GATHERED_VALUES: usize = 4 * KEPT_VALUES;

/// A turn that passes the ends of its step by less than this share of its height cannot be seen.
const VISIBLE_TURN: f64 = 1e-4;

pub struct Trace {
    size: usize,
    stretch_length: f64,
    /// The rows of the present stretch, each a time and then a state.
    stretch: Vec<f64>,
    /// The θ of the present step's turning points that are still to be added, the latest first.
    turns: Vec<f64>,
}

impl Trace {
    pub fn new(plan: &Plan) -> Self {
        let size = plan.model.size();
        let stretches = (USUAL_VALUES / size).clamp(FEWEST_STRETCHES, MOST_STRETCHES);
        Self {
            size,
            stretch_length: (plan.horizon() - plan.start()) / stretches as f64,
            stretch: Vec::new(),
            turns: Vec::new(),
        }
    }

    fn find_turns(&mut self, segment: &Segment) {
        for i in 0..self.size {
            for extremum in Extremum::BOTH {
                let sign = extremum.sign();
                let higher_end = (sign * segment.y0[i]).max(sign * segment.y1[i]);
                let visible = higher_end + VISIBLE_TURN * higher_end.abs();
                if let Some(theta) = segment.extreme(i, extremum, 1.0, visible) {
                    let place = self.turns.partition_point(|&other| other > theta);
                    self.turns.insert(place, theta);
                }
            }
        }
    }

    fn add_turns_before(&mut self, segment: &Segment, t: f64) {
        while let Some(theta) = self.turns.pop_if(|theta| segment.time(*theta) < t) {
            self.add_row(segment, theta);
        }
    }

    fn add_row(&mut self, segment: &Segment, theta: f64) {
        self.stretch.push(segment.time(theta));
        for i in 0..self.size {
            self.stretch.push(segment.value(i, theta));
        }
        if self.stretch.len() > GATHERED_VALUES {
            self.thin();
        }
    }

    /// Moves the rows that the stretch keeps into the result.
    fn end_stretch(&mut self, rows: &mut Rows) {
        self.thin();
        for row in self.stretch.chunks_exact(self.size + 1) {
            if rows.t.last() != Some(&row[0]) {
                rows.push(row[0], &row[1..]);
            }
        }
        self.stretch.clear();
    }

    /// Keeps only the rows in which some column has an extreme. The first column is the time, whose
    /// extremes are the ends of the stretch.
    fn thin(&mut self) {
        let width = self.size + 1;
        let count = self.stretch.len() / width;
        if count <= 2 {
            return;
        }

        let mut is_kept = vec![false; count];
        let mut room = KEPT_VALUES / width;
        for column in 0..width {
            for extremum in Extremum::BOTH {
                let row = self.extreme_row(column, extremum);
                if !is_kept[row] && room > 0 {
                    is_kept[row] = true;
                    room -= 1;
                }
            }
        }

        let mut length = 0;
        for row in (0..count).filter(|&row| is_kept[row]) {
            self.stretch
                .copy_within(row * width..(row + 1) * width, length);
            length += width;
        }
        self.stretch.truncate(length);
    }

    /// The first row of the stretch in which a column has its `extremum`.
    fn extreme_row(&self, column: usize, extremum: Extremum) -> usize {
        let width = self.size + 1;
        let height = |row: usize| extremum.sign() * self.stretch[row * width + column];
        let mut best = 0;
        for row in 1..self.stretch.len() / width {
            if height(row) > height(best) {
                best = row;
            }
        }
        best
    }
}

impl Observer for Trace {
    fn needs(&self) -> Needs {
        Needs::EveryStep
    }

    fn begin_step(&mut self, run: &mut View) {
        self.turns.clear();
        if !run.segment.is_monotonic {
            self.find_turns(run.segment);
        }
    }

    fn sample(&mut self, run: &mut View, t: f64, _state: &[f64]) {
        self.add_turns_before(run.segment, t);
        self.end_stretch(run.rows);
    }

    fn end_step(&mut self, run: &mut View) {
        let step_end = run.segment.t1;
        self.add_turns_before(run.segment, step_end);
        self.add_row(run.segment, 1.0);

        let stretch_start = self.stretch[0];
        if run.ends_at_change() || step_end - stretch_start >= self.stretch_length {
            self.end_stretch(run.rows);
        }
    }

    /// Adds the far side of the jump, unless an output time is about to.
    fn after_change(&mut self, run: &mut View) {
        let segment = run.segment;
        if run.times[0] > segment.t1 {
            run.rows.push(segment.t1, &segment.y1);
        }
    }
}
