//! The rows of a result, as they are gathered.

use crate::analysis::Reproduction;
use crate::base::expr::{Machine, Tape};

pub struct Rows<'m> {
    pub t: Vec<f64>,
    pub series: Vec<Vec<f64>>,
    pub reproduction: Option<(Reproduction<'m>, Vec<f64>)>,
    /// Further formulas, each with its values. They read the count of infections after the model's constants.
    pub observed: Vec<(Machine<'m, f64>, Vec<f64>)>,
    constants: Vec<f64>,
}

impl<'m> Rows<'m> {
    pub fn new(
        size: usize,
        capacity: usize,
        reproduction: Option<Reproduction<'m>>,
        formulas: &'m [Tape],
        constants: &[f64],
    ) -> Self {
        let column = || Vec::with_capacity(capacity);
        let constants = if formulas.is_empty() {
            Vec::new()
        } else {
            [constants, &[0.0]].concat()
        };
        Self {
            t: column(),
            series: (0..size).map(|_| column()).collect(),
            reproduction: reproduction.map(|number| (number, column())),
            observed: formulas
                .iter()
                .map(|tape| (Machine::new(tape, &constants), column()))
                .collect(),
            constants,
        }
    }

    /// Whether a row is the state and no more.
    pub fn is_bare(&self) -> bool {
        self.reproduction.is_none() && self.observed.is_empty()
    }

    /// Adds bare rows, which come one after another.
    pub fn extend(&mut self, times: &[f64], rows: &[f64]) {
        let n = self.series.len();
        self.t.extend_from_slice(times);
        for (i, column) in self.series.iter_mut().enumerate() {
            column.extend(rows.chunks_exact(n).take(times.len()).map(|row| row[i]));
        }
    }

    pub fn push(&mut self, t: f64, y: &[f64], constants: &[f64], infections: f64) {
        self.t.push(t);
        self.series
            .iter_mut()
            .zip(y)
            .for_each(|(column, &y)| column.push(y));
        if let Some((reproduction, column)) = &mut self.reproduction {
            column.push(reproduction.at(constants, t, y).unwrap_or(f64::NAN));
        }
        for (machine, column) in &mut self.observed {
            self.constants[..constants.len()].copy_from_slice(constants);
            self.constants[constants.len()] = infections;
            machine.set_constants(&self.constants);
            machine.run(t, y);
            column.push(machine.output(0));
        }
    }
}
