//! Fixed steps on the grid start + k h, as a textbook takes them. A timed change splits the step that it falls in.

use super::explicit::Explicit;
use super::tableau::Tableau;
use super::{Integrator, Outputs, Segment, System};
use crate::base::diagnostic::{Code, Result};
use crate::base::limits;

pub struct Fixed {
    method: &'static Tableau,
    start: f64,
    horizon: f64,
    h: f64,
    /// The grid points passed so far.
    passed: f64,
    segment: Segment,
    f0: Vec<f64>,
    explicit: Explicit,
}

impl Fixed {
    pub fn new(system: &System, method: &'static Tableau, h: f64, horizon: f64) -> Result<Self> {
        let (n, start) = (system.size(), system.model.time.start);
        let cost = method.weights.len() * (system.cost + 8 * n);
        let limit = (limits::FIXED_STEPS as f64).min(limits::WORK / cost as f64);
        if (horizon - start) / h > limit || h < 1e-12 * start.abs().max(horizon.abs()) {
            return Err(Code::StepTooShort.beyond(limit as usize).number("step", h));
        }
        let (segment, explicit) = (Segment::new(n), Explicit::new(n));
        Ok(Self {
            method,
            start,
            horizon,
            h,
            passed: 0.0,
            segment,
            f0: vec![0.0; n],
            explicit,
        })
    }
}

impl Integrator for Fixed {
    fn restart(&mut self, system: &mut System, t: f64, y: &[f64]) -> Result<()> {
        self.segment.place(t, y);
        system.checked_rates(t, y, &mut self.f0)
    }

    fn step(&mut self, system: &mut System, stop: f64, _: &mut Outputs) -> Result<()> {
        let segment = &mut self.segment;
        segment.advance();
        let (next, stop) = (
            self.start + (self.passed + 1.0) * self.h,
            stop.min(self.horizon),
        );
        // 3 × 0.1 is not quite 0.3; a sliver of a step between them is not wanted.
        let slack = 1e-9 * self.h;
        segment.t1 = if next < stop - slack { next } else { stop };
        self.passed += f64::from(next <= stop + slack);
        system.checked_rates(segment.t0, &segment.y0, &mut self.f0)?;
        self.explicit.step(
            system,
            self.method,
            [segment.t0, segment.t1],
            &segment.y0,
            &self.f0,
            &mut segment.y1,
        );
        system.stats.steps += 1;
        let overflow = segment
            .y1
            .iter()
            .position(|y| !y.is_finite())
            .map(|row| (Code::BlowUp, row));
        system.fault.or(overflow).map_or(Ok(()), |(cause, row)| {
            Err(system.report(cause, row, segment.t1))
        })
    }

    fn segment(&self) -> &Segment {
        &self.segment
    }

    /// Off the grid, a shorter step of the same method is taken to one side. The run itself stays on its grid.
    fn sample(&mut self, system: &mut System, t: f64, y: &mut [f64]) {
        let segment = &self.segment;
        match segment.share(t) {
            share if share < 1e-9 => y.copy_from_slice(&segment.y0),
            share if share > 1.0 - 1e-9 => y.copy_from_slice(&segment.y1),
            _ => self.explicit.step(
                system,
                self.method,
                [segment.t0, t],
                &segment.y0,
                &self.f0,
                y,
            ),
        }
    }
}
