//! The driver's watch on the triggers. It takes each step, and gives the first event in it, with a
//! copy of the step that ends there. The stepper's own step is left as it is.

use super::conditions::Conditions;
use super::pile_up::Firings;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::language::Values;
use crate::solvers::equations::System;
use crate::solvers::plan::Plan;
use crate::solvers::segment::Segment;
use crate::solvers::steppers::Stepper;

/// A run that takes no more steps than this for each event has spent its steps on the events.
const STEPS_PER_EVENT: usize = 50;

pub struct TriggerWatch<'m> {
    plan: Plan<'m>,
    conditions: Conditions<'m>,
    firings: Vec<Firings>,
    /// Whether a trigger fires in the last step.
    pub is_cut: bool,
    /// If so, the step as far as that.
    pub cut: Segment,
    /// The last step of a fixed-step method, with the dense output that it lacks.
    curve: Option<Curve>,
    /// Room for a state and its slope.
    state: Vec<f64>,
    slope: Vec<f64>,
}

impl<'m> TriggerWatch<'m> {
    pub fn new(plan: &Plan<'m>, constants: &[f64]) -> Self {
        let model = plan.model;
        let has_fixed_step = !plan.options.method.is_adaptive();
        Self {
            plan: *plan,
            conditions: Conditions::new(model, constants),
            firings: vec![Firings::default(); model.triggers().len()],
            is_cut: false,
            cut: Segment::new(model.size()),
            curve: has_fixed_step.then(|| Curve::new(model.size())),
            state: vec![0.0; model.size()],
            slope: vec![0.0; model.size()],
        }
    }

    /// If a trigger fires in the stepper's last step, ends [`TriggerWatch::cut`] there, and gives the
    /// time at which the conditions are to be read. The cut lies at one of the output `times` if
    /// only rounding parts the event from it.
    pub fn search(
        &mut self,
        stepper: &mut dyn Stepper,
        system: &mut System,
        values: &mut Values,
        times: &[f64],
    ) -> Result<Option<f64>> {
        if let Some(curve) = &mut self.curve {
            curve.fit(stepper, system);
        }
        let step = stepper.segment();
        let curve = self.curve.as_ref().map_or(step, |curve| &curve.segment);
        let last = step.t1.min(self.plan.horizon());
        let end = last + values.rounding(last);
        // At a switch of the state, the slope on the far side says nothing of how it was reached.
        let parts = &self.plan.model.state_parts;
        let is_smooth = parts.as_ref().is_none_or(|parts| parts.switches == 0);
        let flip = loop {
            let Some(flip) = self.conditions.first_firing(curve, end, values)? else {
                return Ok(None);
            };
            curve.state_at(curve.theta(flip.clear_time), &mut self.state);
            if !is_smooth || step.length() == 0.0 {
                break flip;
            }
            system.rates(flip.time.min(last), &self.state, &mut self.slope);
            if !self
                .conditions
                .is_against_slope(flip, &self.state, &self.slope, step.length())
            {
                break flip;
            }
            values.triggers[flip.condition].holds = true;
        };

        let time = values.aligned(flip.time, times).min(last).max(step.t0);
        self.is_cut = true;
        self.cut.copy_from(step);
        self.cut.cut(step.theta(time));
        self.cut.t1 = time;
        self.cut.y1.copy_from_slice(&self.state);
        Ok(Some(flip.clear_time))
    }

    /// Goes on after the changes at `t`, unless they have no end.
    pub fn restart(&mut self, t: f64, values: &Values) -> Result<()> {
        self.is_cut = false;
        self.conditions.restart(t, &values.constants);

        for (k, seen) in values.triggers.iter().enumerate() {
            if let Some(time) = seen.last_fired
                && self.firings[k].pile_up(time, &self.plan)
            {
                return Err(self.pile_up(k, time));
            }
        }
        Ok(())
    }

    /// A stepper's `error`, or its cause if the steps ran out because a trigger kept firing.
    pub fn explain(&self, error: Diagnostic, system: &System, values: &Values) -> Diagnostic {
        let triggers = values.triggers.iter().enumerate();
        if error.is(Code::TooManySteps)
            && let Some((k, busiest)) = triggers.max_by_key(|(_, seen)| seen.firings)
            && let Some(time) = busiest.last_fired
            && busiest.firings * STEPS_PER_EVENT >= system.stats.steps
        {
            return self.pile_up(k, time);
        }
        error
    }

    fn pile_up(&self, trigger: usize, time: f64) -> Diagnostic {
        let span = self.plan.model.triggers()[trigger].span;
        Code::EventsPileUp.at(span).number("time", time)
    }
}

/// The quartic through the ends of a fixed step and three shorter steps of the same method. An event
/// on it is as accurate as the method is.
struct Curve {
    segment: Segment,
    /// The state at θ = 1/4, 1/2 and 3/4.
    inner: [Vec<f64>; 3],
}

impl Curve {
    const NODES: [f64; 3] = [0.25, 0.5, 0.75];

    fn new(size: usize) -> Self {
        Self {
            segment: Segment::new(size),
            inner: Self::NODES.map(|_| vec![0.0; size]),
        }
    }

    fn fit(&mut self, stepper: &mut dyn Stepper, system: &mut System) {
        let segment = &mut self.segment;
        segment.copy_from(stepper.segment());
        if segment.length() == 0.0 {
            return;
        }
        // These evaluations are no part of the method's own work.
        let stats = system.stats;
        for (theta, state) in Self::NODES.iter().zip(&mut self.inner) {
            stepper.sample(system, segment.time(*theta), state);
        }
        system.stats = stats;

        for i in 0..segment.y0.len() {
            // The quadratic a + θ (b + θ c) of the dense output, at each node.
            let [first, second, third] = [0, 1, 2].map(|node| {
                let theta = Self::NODES[node];
                let chord = segment.y0[i] + theta * (segment.y1[i] - segment.y0[i]);
                (self.inner[node][i] - chord) / (theta * (1.0 - theta))
            });
            let c = 8.0 * (first - 2.0 * second + third);
            let b = 2.0 * (third - first) - c;
            let a = second - 0.5 * b - 0.25 * c;
            if a.is_finite() {
                segment.dense[i] = [a, b, c];
            }
        }
    }
}
