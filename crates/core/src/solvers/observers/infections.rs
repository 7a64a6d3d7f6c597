//! An observer that adds up the new infections of a run. It integrates the incidence along each
//! step's dense output, by the three-point Gauss–Legendre rule, which is exact up to degree five.

use crate::base::diagnostic::Result;
use crate::solvers::compiled::CompiledModel;
use crate::solvers::equations::Evaluator;
use crate::solvers::kernel::Formulas;
use crate::solvers::observer::{Needs, Observer, View};
use crate::solvers::steppers::tolerance::larger;

/// The nodes in [0, 1], and their weights.
const GAUSS_LEGENDRE: [(f64, f64); 3] = [
    (0.112_701_665_379_258_3, 5.0 / 18.0),
    (0.5, 8.0 / 18.0),
    (0.887_298_334_620_741_7, 5.0 / 18.0),
];

pub struct Infections<'m> {
    /// The new infections that each compartment has gained so far.
    pub sums: Vec<f64>,
    /// The time up to which they have been added.
    reached: f64,
    model: &'m CompiledModel,
    hosts: &'m [usize],
    incidence: Evaluator<'m>,
    /// Room for a state, and for the incidence there.
    state: Vec<f64>,
    rates: Vec<f64>,
}

impl<'m> Infections<'m> {
    pub fn new(model: &'m CompiledModel, constants: &[f64]) -> Result<Self> {
        let structure = model.structure()?;
        let size = model.size();
        Ok(Self {
            sums: vec![0.0; size],
            reached: model.time.start,
            model,
            hosts: structure.hosts(),
            incidence: Evaluator::new(Formulas::Incidence, model.incidence()?, constants),
            state: vec![0.0; size],
            rates: vec![0.0; size],
        })
    }

    /// The infections of hosts so far, without those of vectors.
    pub fn of_hosts(&self) -> f64 {
        self.hosts.iter().map(|&i| self.sums[i]).sum()
    }

    /// Adds the infections up to `t`, which lies in the last step.
    fn advance(&mut self, run: &mut View, t: f64) {
        let segment = run.segment;
        let from = larger(self.reached, segment.t0);
        self.reached = t;
        if t <= from {
            return;
        }
        let length = t - from;
        let first_theta = segment.theta(from);
        let last_theta = segment.theta(t);

        for (node, weight) in GAUSS_LEGENDRE {
            let theta = first_theta + node * (last_theta - first_theta);
            segment.state_at(theta, &mut self.state);
            // The solver's noise below zero infects nobody.
            for y in &mut self.state {
                *y = if *y > 0.0 { *y } else { 0.0 };
            }
            let time = from + node * length;
            let variables = run.system.variables(time, &self.state);
            self.incidence.evaluate(time, variables, &mut self.rates);
            for (sum, rate) in self.sums.iter_mut().zip(&self.rates) {
                *sum += weight * length * rate;
            }
        }
    }
}

impl Observer for Infections<'_> {
    fn needs(&self) -> Needs {
        Needs::EveryStep
    }

    fn start(&mut self, run: &mut View) {
        self.incidence.kernel = self.model.kernel();
        self.incidence.machine.set_constants(run.constants);
    }

    fn sample(&mut self, run: &mut View, t: f64, _state: &[f64]) {
        self.advance(run, t);
    }

    fn end_step(&mut self, run: &mut View) {
        self.advance(run, run.segment.t1);
    }

    fn after_change(&mut self, run: &mut View) {
        self.incidence.machine.set_constants(run.constants);
    }
}
