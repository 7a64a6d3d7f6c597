//! The new infections over a run, by Gauss's three-point rule on each step.

use super::Segment;
use crate::base::diagnostic::Result;
use crate::base::expr::Machine;
use crate::solvers::CompiledModel;
use crate::solvers::kernel::Kernel;

/// The nodes in [0, 1], and their weights.
const GAUSS: [(f64, f64); 3] = [
    (0.112_701_665_379_258_3, 5.0 / 18.0),
    (0.5, 8.0 / 18.0),
    (0.887_298_334_620_741_7, 5.0 / 18.0),
];

pub struct Infections<'m> {
    hosts: &'m [usize],
    reached: f64,
    incidence: Machine<'m, f64>,
    kernel: Option<&'m dyn Kernel>,
    state: Vec<f64>,
    rates: Vec<f64>,
    pub sums: Vec<f64>,
}

impl<'m> Infections<'m> {
    pub fn new(
        model: &'m CompiledModel,
        kernel: Option<&'m dyn Kernel>,
        constants: &[f64],
    ) -> Result<Self> {
        let (structure, zeros) = (model.structure()?, vec![0.0; model.size()]);
        Ok(Self {
            hosts: structure.hosts(),
            reached: model.time.start,
            incidence: Machine::new(&structure.incidence, constants),
            kernel,
            state: zeros.clone(),
            rates: zeros.clone(),
            sums: zeros,
        })
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.incidence.set_constants(constants);
    }

    /// Adds the infections up to `t`, which lies in `segment`. Returns those of the hosts so far.
    pub fn advance(&mut self, segment: &Segment, t: f64) -> f64 {
        let from = self.reached.max(segment.t0);
        let (first, last) = (segment.share(from), segment.share(t));
        for (node, weight) in GAUSS.into_iter().filter(|_| t > from) {
            let (time, theta) = (from + node * (t - from), first + node * (last - first));
            segment.state_at(theta, &mut self.state);
            self.state
                .iter_mut()
                .for_each(|y| *y = if *y > 0.0 { *y } else { 0.0 });
            match self.kernel {
                Some(kernel) => kernel.evaluate(
                    true,
                    self.incidence.registers(),
                    time,
                    &self.state,
                    &mut self.rates,
                ),
                None => {
                    self.incidence.run(time, &self.state);
                    self.rates
                        .iter_mut()
                        .zip(self.incidence.outputs())
                        .for_each(|(rate, value)| *rate = value);
                }
            }
            self.sums
                .iter_mut()
                .zip(&self.rates)
                .for_each(|(sum, rate)| *sum += weight * (t - from) * rate);
        }
        self.reached = t;
        self.hosts.iter().map(|&i| self.sums[i]).sum()
    }
}
