//! Handing the plain steps to a model's kernel, and taking the count of them back.

use super::{Adaptive, STIFF_POLL};
use crate::solvers::kernel::{Arguments, Control, Slot};
use crate::solvers::{Outputs, System};

impl Adaptive<'_> {
    /// The steps that a kernel may take before the next review, or the next poll that it cannot make itself.
    fn budget(&self) -> usize {
        let left = self.pace.until_review();
        if self.choice.stiff && left > 0 {
            (left - 1) % STIFF_POLL + 1
        } else {
            left
        }
    }

    fn control(&self, system: &System, stop: f64, room: usize) -> Control {
        let (choice, tolerance) = (&self.choice, &self.tolerance);
        // In the order of `Slot`.
        [
            self.segment.t0,
            self.segment.t1,
            self.h,
            stop.next_down(),
            self.longest,
            room as f64,
            tolerance.relative,
            tolerance.absolute,
            tolerance.least(),
            system.threshold,
            choice.votes as f64,
            if choice.automatic {
                choice.patience as f64
            } else {
                f64::INFINITY
            },
            self.budget() as f64,
            0.0,
        ]
    }

    fn arguments<'a>(
        &'a mut self,
        system: &'a System,
        control: &'a mut Control,
        times: &'a [f64],
        rows: &'a mut [f64],
    ) -> Arguments<'a> {
        let (segment, slope) = (&mut self.segment, &mut self.f1[..]);
        Arguments {
            registers: system.registers(),
            control,
            y: [&mut segment.y0, &mut segment.y1],
            slope,
            bend: &mut segment.bend,
            times,
            rows,
        }
    }

    /// Takes in what a kernel did, and returns its steps. `halves` picks this run's bits of [`Slot::Turns`].
    fn land(&mut self, system: &mut System, control: &Control, halves: u32) -> usize {
        let (read, is_stiff) = (|slot: Slot| control[slot as usize], self.choice.stiff);
        (self.segment.t0, self.segment.t1, self.h) =
            (read(Slot::T0), read(Slot::T1), read(Slot::H));
        (self.choice.votes, self.segment.is_plain) = (
            read(Slot::Votes) as usize,
            read(Slot::Turns) as u32 & halves == 0,
        );
        let steps = self.budget() - read(Slot::Budget) as usize;
        self.pace
            .add(steps, self.costs(system)[usize::from(is_stiff)]);
        system.stats.steps += steps;
        system.stats.evaluations += steps * if is_stiff { 9 } else { 6 };
        if is_stiff && steps > 0 {
            system.stats.stiff_steps += steps;
            self.choose(system);
        }
        steps
    }

    /// Returns whether the segment now holds a step to look at. If not, the next step is the interpreter's.
    pub(super) fn fly(&mut self, system: &mut System, stop: f64, outputs: &mut Outputs) -> bool {
        loop {
            let (is_stiff, budget, n) = (self.choice.stiff, self.budget(), self.f1.len());
            let can_fly = self.can_fly[usize::from(is_stiff)] && (self.algebra > 0 || !is_stiff);
            let Some(kernel) = system.kernel.filter(|_| can_fly) else {
                return false;
            };
            let (times, rows) = (
                &outputs.times[outputs.written..],
                &mut outputs.rows[outputs.written * n..],
            );
            let room = (rows.len() / n).min(times.len() - 1);
            let mut control = self.control(system, stop, room);
            kernel.advance(is_stiff, self.arguments(system, &mut control, times, rows));
            outputs.written += room - control[Slot::Room as usize] as usize;
            let (steps, is_ready) = (
                self.land(system, &control, 0b11),
                control[Slot::Turns as usize] > 0.0,
            );
            if is_ready || !is_stiff || steps == 0 || steps < budget {
                return is_ready;
            }
        }
    }

    /// The same for two runs, which write no rows. None if they cannot go on together.
    pub fn fly_together(
        [(a, first), (b, second)]: [(&mut Self, &mut System); 2],
        stops: [f64; 2],
        wakes: [f64; 2],
    ) -> Option<bool> {
        let kernel = first
            .kernel
            .filter(|_| a.can_fly[0] && !a.choice.stiff && !b.choice.stiff)?;
        let [mut left, mut right] = [
            a.control(first, stops[0], 0),
            b.control(second, stops[1], 0),
        ];
        kernel.advance_twins([
            a.arguments(first, &mut left, &wakes[..1], &mut []),
            b.arguments(second, &mut right, &wakes[1..], &mut []),
        ]);
        a.land(first, &left, 0b01);
        b.land(second, &right, 0b10);
        Some(left[Slot::Turns as usize] > 0.0)
    }
}
