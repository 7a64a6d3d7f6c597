//! Step-size control for the two adaptive methods, and the choice between them (Hairer, Nørsett and Wanner, §II.4).
//! The horizon plays no part in choosing a step, so a longer run repeats a shorter one exactly.

mod crossing;
mod flight;

use super::explicit::Explicit;
use super::pace::Pace;
use super::rosenbrock::Rosenbrock;
use super::tableau::GROWTH;
use super::{Integrator, Method, Outputs, Segment, System, Tolerance};
use crate::base::diagnostic::{Code, Result};
use crate::base::linalg::largest;
use crate::solvers::kernel::steppers;
use crossing::Crossings;

/// Rejections in a row after which the tolerance stops following a vanishing infection.
const STRICT_TRIES: u32 = 12;

/// The h|λ| from which a step counts as stiff. At a tight tolerance a fast rate holds the explicit step down well before
/// the stability bound of 3.3.
pub const STIFF: f64 = 0.8;
/// One attempt in so many is asked whether the other method would be cheaper, and its answer counts for them all.
pub const POLL: usize = 4;
const STIFF_POLL: usize = 32;

pub struct Adaptive<'m> {
    tolerance: Tolerance<'m>,
    horizon: f64,
    longest: f64,
    segment: Segment,
    /// The next step to try.
    h: f64,
    /// Whether the last step ended just before a `step` of time flips.
    at_switch: bool,
    f0: Vec<f64>,
    f1: Vec<f64>,
    error: Vec<f64>,
    units: Vec<f64>,
    explicit: Explicit,
    implicit: Option<Rosenbrock>,
    choice: Choice,
    pace: Pace,
    crossings: Crossings,
    /// Whether a kernel would have each method.
    can_fly: [bool; 2],
    /// The operations of linear algebra in a stiff step.
    algebra: usize,
}

/// Which method is in use, and the evidence for changing.
struct Choice {
    stiff: bool,
    automatic: bool,
    votes: usize,
    patience: usize,
}

impl<'m> Adaptive<'m> {
    pub fn new(
        system: &System,
        method: Method,
        tolerance: Tolerance<'m>,
        horizon: f64,
        longest: Option<f64>,
    ) -> Self {
        let n = system.size();
        let automatic = method == Method::Auto && system.has_jacobian();
        Self {
            tolerance,
            horizon,
            longest: longest.unwrap_or(f64::MAX / 4.0),
            segment: Segment::new(n),
            h: 0.0,
            at_switch: false,
            f0: vec![0.0; n],
            f1: vec![0.0; n],
            error: vec![0.0; n],
            units: vec![0.0; n],
            explicit: Explicit::new(n),
            implicit: None,
            choice: Choice {
                stiff: method == Method::Stiff,
                automatic,
                votes: 0,
                patience: 15.max(n / 2),
            },
            pace: Pace::new(system.model.time.start),
            crossings: Crossings::default(),
            can_fly: steppers(system.model),
            algebra: 0,
        }
    }

    /// The same with a lower limit on the steps.
    pub fn within(mut self, most_steps: Option<usize>) -> Self {
        self.pace.most = most_steps.unwrap_or(self.pace.most);
        self
    }

    /// A hundredth of the time in which the state changes by its own size. Control corrects a poor guess at once.
    fn first_step(&mut self) -> f64 {
        let y = &self.segment.y1;
        self.tolerance.units(y, y, false, &mut self.units);
        let norm = |values: &[f64]| {
            values
                .iter()
                .zip(&self.units)
                .fold(0.0_f64, |most, (x, unit)| most.max(x.abs() / unit))
        };
        let guess = 0.01 * norm(y).max(1.0) / norm(&self.f1);
        guess
            .min(0.01)
            .max(1e-10 * self.segment.t1.abs())
            .max(1e-200)
    }

    /// Where a step of `h` would end, once `stop` and the forcing have had their say.
    fn aim(&mut self, system: &mut System, stop: f64) -> f64 {
        let t0 = self.segment.t0;
        let mut t1 = (t0 + self.h.min(self.longest)).max(t0.next_up()).min(stop);
        self.at_switch = false;
        if let Some(forcing) = &mut system.forcing {
            let switch = forcing.before_switch(t0, t1);
            t1 = switch.unwrap_or(t1);
            // The time that is found may lie on the far side of a pulse, so the shorter step is searched again.
            t1 = std::iter::successors(Some(t1), |&end| forcing.unsampled(t0, end))
                .take(50)
                .last()
                .unwrap_or(t1);
            self.at_switch = switch == Some(t1);
        }
        t1
    }

    /// Tries the segment. Returns the largest error in units of the tolerance, and the compartment that has it.
    fn attempt(&mut self, system: &mut System, strict: bool) -> (f64, usize) {
        let (segment, n) = (&mut self.segment, self.f0.len());
        system.fault = None;
        if self.choice.stiff {
            let implicit = self.implicit.get_or_insert_with(|| Rosenbrock::new(n));
            self.tolerance
                .units(&segment.y0, &segment.y0, strict, &mut self.units);
            implicit.step(system, segment, &self.f0, &self.units, &mut self.error);
            // A kernel does not count, so where there may be one the first count stands.
            if self.algebra == 0 || !self.can_fly[1] {
                self.algebra = implicit.work();
            }
            system.rates(segment.t1, &segment.y1, &mut self.f1);
        } else {
            self.explicit
                .dormand_prince(system, segment, &self.f0, &mut self.f1, &mut self.error);
        }
        self.tolerance
            .units(&segment.y0, &segment.y1, strict, &mut self.units);
        let mut worst = (0.0, 0);
        for i in 0..n {
            let error = self.error[i].abs() * (1.0 / self.units[i]);
            if !(error + self.f1[i] + segment.y1[i]).is_finite() {
                return (f64::INFINITY, i);
            }
            worst = if error > worst.0 { (error, i) } else { worst };
        }
        worst
    }

    /// The operations in one attempt of each method.
    fn costs(&self, system: &System) -> [usize; 2] {
        let explicit = 6 * system.cost + 40 * system.size();
        [explicit, 2 * explicit + self.algebra]
    }

    /// Changes method when the other has looked cheaper for many steps.
    fn choose(&mut self, system: &mut System) {
        let period = if self.choice.stiff { STIFF_POLL } else { POLL };
        if !self.choice.automatic || !self.pace.is_due(period) {
            return;
        }
        let ([explicit_cost, implicit_cost], choice) = (self.costs(system), &mut self.choice);
        let prefers_other = match &mut self.implicit {
            Some(implicit) if choice.stiff => {
                system.linearise(self.segment.t1, &self.segment.y1);
                self.h * implicit.dominant_rate(system)
                    < 0.25 * implicit_cost as f64 / explicit_cost as f64
            }
            _ => self.explicit.is_stiff(&self.segment, &self.units, STIFF),
        };
        choice.votes = if prefers_other {
            choice.votes + period
        } else {
            choice.votes.saturating_sub(period)
        };
        if choice.votes >= choice.patience {
            choice.patience = (choice.patience * 3 / 2).min(500);
            (choice.stiff, choice.votes) = (!choice.stiff, 0);
        }
    }

    /// Takes one step that passes error control.
    fn accurate_step(
        &mut self,
        system: &mut System,
        stop: f64,
        outputs: &mut Outputs,
    ) -> Result<()> {
        if self.fly(system, stop, outputs) {
            return Ok(());
        }
        self.segment.advance();
        let t0 = self.segment.t0;
        if std::mem::take(&mut self.at_switch) {
            // Cross the switch in a step one rounding error long, with no change of state.
            self.segment.t1 = t0.next_up();
            self.segment.bend.fill([0.0; 3]);
            return system.checked_rates(self.segment.t1, &self.segment.y1, &mut self.f1);
        }
        std::mem::swap(&mut self.f0, &mut self.f1);
        if self.choice.stiff {
            system.linearise(t0, &self.segment.y0);
        }
        let (mut stop, mut tries) = (stop, 0);
        loop {
            self.pace
                .add(1, self.costs(system)[usize::from(self.choice.stiff)]);
            if let Some(limit) = self.pace.review(t0, self.horizon) {
                return Err(system
                    .chatter(t0)
                    .unwrap_or(Code::TooManySteps.beyond(limit).number("time", t0)));
            }
            self.segment.t1 = self.aim(system, stop);
            let h = self.segment.length();
            if h == 0.0 {
                self.segment.y1.copy_from_slice(&self.segment.y0);
                self.segment.bend.fill([0.0; 3]);
                self.segment.is_plain = false;
                return Ok(());
            }
            let (error, culprit) = self.attempt(system, tries < STRICT_TRIES);
            let factor = f64::from_bits(GROWTH as u64 - error.to_bits() / 5)
                .clamp(0.2, if tries == 0 { 8.0 } else { 1.0 });
            if error <= 1.0 {
                // A step that was cut short says nothing against the longer one.
                self.h = if h < 0.99 * self.h && factor > 1.0 {
                    self.h.max(h * factor)
                } else {
                    h * factor
                };
                if let Some(row) = self.tolerance.flush(&self.segment.y0, &mut self.segment.y1) {
                    self.segment.is_plain = false;
                    system.extinction = Some((row, self.segment.t1));
                    system.rates(self.segment.t1, &self.segment.y1, &mut self.f1);
                }
                system.stats.steps += 1;
                system.stats.stiff_steps += usize::from(self.choice.stiff);
                self.choose(system);
                return Ok(());
            }
            system.stats.rejected += 1;
            tries += 1;
            if system.fault.is_some() && t0 < self.horizon && self.horizon < self.segment.t1 {
                // The equations need not be defined beyond the horizon.
                stop = self.horizon;
            } else if h > 4.0 * f64::EPSILON * t0.abs() && h > 1e-250 {
                self.h = h * factor;
            } else {
                let (cause, row) = system.fault.unwrap_or((Code::BlowUp, culprit));
                let is_bounded = system.fault.is_none()
                    && largest(&self.f0) * t0.abs() < 1e8 * (1.0 + largest(&self.segment.y0));
                return Err(system
                    .chatter(t0)
                    .filter(|_| is_bounded)
                    .unwrap_or(system.report(cause, row, t0)));
            }
        }
    }
}

impl Integrator for Adaptive<'_> {
    fn restart(&mut self, system: &mut System, t: f64, y: &[f64]) -> Result<()> {
        // The stages of a step stray much further than its result does.
        system.noise = 100.0 * self.tolerance.absolute + 1e-15 * largest(y);
        self.segment.place(t, y);
        self.at_switch = false;
        system.hold_switches(t, y);
        system.checked_rates(t, y, &mut self.f1)?;
        self.h = self.first_step();
        Ok(())
    }

    fn step(&mut self, system: &mut System, stop: f64, outputs: &mut Outputs) -> Result<()> {
        self.accurate_step(system, stop, outputs)?;
        self.check_crossings(system)?;
        // A kernel may have written rows within a step that has now been taken back.
        while outputs.written > 0 && outputs.times[outputs.written - 1] > self.segment.t1 {
            outputs.written -= 1;
        }
        Ok(())
    }

    fn segment(&self) -> &Segment {
        &self.segment
    }
}
