//! An observer that gives R(t), the reproduction number at the state of each row.

use crate::analysis::reproduction::Reproduction;
use crate::base::diagnostic::Result;
use crate::solvers::{Needs, Observer, Plan, View};

pub struct ReproductionSeries<'m> {
    /// R(t) for each row; NaN where it is not defined.
    pub values: Vec<f64>,
    reproduction: Reproduction<'m>,
}

impl<'m> ReproductionSeries<'m> {
    pub fn new(plan: &Plan<'m>) -> Result<Self> {
        let rows = plan.times.len();
        Ok(Self {
            reproduction: Reproduction::new(plan.model, rows)?,
            values: Vec::with_capacity(rows),
        })
    }
}

impl Observer for ReproductionSeries<'_> {
    fn needs(&self) -> Needs {
        Needs::Events
    }

    /// By now the rows include those that a kernel or a trace has added.
    fn close_rows(&mut self, run: &mut View) {
        let mut state = vec![0.0; run.system.size()];
        for row in self.values.len()..run.rows.t.len() {
            run.rows.read(row, &mut state);
            let number = self.reproduction.at(run.constants, run.rows.t[row], &state);
            self.values.push(number.unwrap_or(f64::NAN));
        }
    }
}
