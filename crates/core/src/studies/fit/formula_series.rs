//! An observer that evaluates a fit's formulas at each output time of a run.

use crate::base::diagnostic::Result;
use crate::base::expr::{Machine, Tape};
use crate::solvers::{Infections, Needs, Observer, Plan, View};

pub struct FormulaSeries<'m> {
    /// Each formula at the output times so far.
    pub series: Vec<Vec<f64>>,
    machines: Vec<Machine<'m, f64>>,
    /// What the formulas read: the model's constants, and then the hosts' infections so far.
    constants: Vec<f64>,
    /// The count of those, if a formula reads it.
    infections: Option<Infections<'m>>,
}

impl<'m> FormulaSeries<'m> {
    pub fn new(plan: &Plan<'m>, formulas: &'m [Tape], model_constants: &[f64]) -> Result<Self> {
        let reads_infections = |tape: &Tape| tape.constants().any(|i| i == model_constants.len());
        let infections = if formulas.iter().any(reads_infections) {
            Some(Infections::new(plan.model, model_constants)?)
        } else {
            None
        };
        let constants = [model_constants, &[0.0]].concat();
        let mut series = Vec::new();
        let mut machines = Vec::new();
        for tape in formulas {
            series.push(Vec::with_capacity(plan.times.len()));
            machines.push(Machine::new(tape, &constants));
        }
        Ok(Self {
            series,
            machines,
            constants,
            infections,
        })
    }

    fn update_constants(&mut self, run: &View) {
        let count = run.constants.len();
        self.constants[..count].copy_from_slice(run.constants);
        self.constants[count] = self.infections.as_ref().map_or(0.0, Infections::of_hosts);
        for machine in &mut self.machines {
            machine.set_constants(&self.constants);
        }
    }
}

impl Observer for FormulaSeries<'_> {
    fn needs(&self) -> Needs {
        match &self.infections {
            Some(infections) => infections.needs(),
            None => Needs::EveryOutput,
        }
    }

    fn start(&mut self, run: &mut View) {
        if let Some(infections) = &mut self.infections {
            infections.start(run);
        }
        self.update_constants(run);
    }

    fn sample(&mut self, run: &mut View, t: f64, state: &[f64]) {
        if let Some(infections) = &mut self.infections {
            infections.sample(run, t, state);
            self.update_constants(run);
        }
        for (machine, values) in self.machines.iter_mut().zip(&mut self.series) {
            machine.run(t, state);
            values.push(machine.output(0));
        }
    }

    fn end_step(&mut self, run: &mut View) {
        if let Some(infections) = &mut self.infections {
            infections.end_step(run);
        }
    }

    fn after_change(&mut self, run: &mut View) {
        if let Some(infections) = &mut self.infections {
            infections.after_change(run);
        }
        self.update_constants(run);
    }
}
