//! The forcing: the parts of the equations that depend on time alone. While a model is at rest an
//! adaptive solver takes long steps, and a short campaign written with `step` or a narrow `exp`
//! could fall between its stages.
//!
//! Given a step that is about to be tried, this gives a time at which to end it sooner.

use super::flips::Flips;
use super::unseen::{SEARCH_BUDGET, Search};
use crate::base::expr::{Interval, Scalar};
use crate::language::TimeParts;

/// Where in a step the forcing is taken to be sampled. They are nodes of Dormand–Prince.
const STAGE_NODES: [f64; 4] = [0.0, 0.3, 0.8, 1.0];

/// A change by less than this share of its size is no feature of the forcing.
const NEGLIGIBLE_CHANGE: f64 = 1e-5;

pub struct Forcing<'m> {
    /// The largest parts that read time alone.
    parts: Search<'m>,
    flips: Option<Flips<'m>>,
}

impl<'m> Forcing<'m> {
    pub fn new(parts: &'m TimeParts, constants: &[f64]) -> Self {
        let outputs = parts.tape.output_registers().len();
        Self {
            parts: Search::new(&parts.tape, outputs, constants),
            flips: (parts.switches > 0).then(|| Flips::new(parts, constants)),
        }
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.parts.machine.set_constants(constants);
        if let Some(flips) = &mut self.flips {
            flips.set_constants(constants);
        }
    }

    /// The last instant before a switch flips, if one does by `t1`.
    pub fn before_switch(&mut self, t0: f64, t1: f64) -> Option<f64> {
        self.flips.as_mut()?.before_switch(t0, t1)
    }

    /// A time before `t1` at which the forcing is far from all that a step's stages would sample.
    pub fn unsampled(&mut self, t0: f64, t1: f64) -> Option<f64> {
        let parts = &mut self.parts;
        parts.see_only(t0);
        for node in &STAGE_NODES[1..] {
            let t = (t0 + node * (t1 - t0)).min(t1);
            parts.machine.run(Interval::from_f64(t), &[]);
            for (seen, now) in parts.seen.iter_mut().zip(parts.machine.outputs()) {
                *seen = seen.with(now.low);
            }
        }
        for seen in &mut parts.seen {
            let size = seen.low.abs().max(seen.high.abs());
            let margin = seen.width() + NEGLIGIBLE_CHANGE * size;
            seen.low -= margin;
            seen.high += margin;
        }
        let mut budget = SEARCH_BUDGET;
        parts.find_unseen(t0, t1, &mut budget)
    }

    /// The value at `t` of a forcing that is one formula of time alone.
    pub fn value(&mut self, t: f64) -> f64 {
        self.parts.see_only(t);
        let bounds = self.parts.seen[0];
        if bounds.low == bounds.high {
            bounds.low
        } else {
            f64::NAN
        }
    }
}
