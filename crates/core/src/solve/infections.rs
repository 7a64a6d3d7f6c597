//! The new infections over a run, by Gauss's three-point rule on each step.

use super::Segment;
use crate::analysis::Structure;
use crate::diagnostic::Result;
use crate::expr::{Expr, Machine};
use crate::{Model, Named};

/// The nodes in [0, 1], and their weights.
const GAUSS: [(f64, f64); 3] = [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

pub struct Infections<'m> {
    structure: &'m Structure,
    incidence: Machine<'m, f64>,
    state: Vec<f64>,
    sums: Vec<f64>,
}

impl<'m> Infections<'m> {
    pub fn new(model: &'m Model, constants: &[f64]) -> Result<Self> {
        let (structure, zeros) = (model.structure()?, vec![0.0; model.size()]);
        Ok(Self { structure, incidence: Machine::new(&structure.incidence, constants), state: zeros.clone(), sums: zeros })
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        self.incidence.set_constants(constants);
    }

    /// Takes in a segment as far as θ = `end`.
    pub fn watch(&mut self, segment: &Segment, end: f64) {
        for (node, weight) in GAUSS.into_iter().filter(|_| segment.length() > 0.0) {
            self.state.iter_mut().enumerate().for_each(|(i, y)| *y = segment.value(i, node * end).max(0.0));
            self.incidence.run(segment.time(node * end), &self.state);
            self.sums.iter_mut().zip(self.incidence.outputs()).for_each(|(sum, rate)| *sum += weight * end * segment.length() * rate);
        }
    }

    pub fn totals(&self, model: &Model) -> Named<f64> {
        let gaining: Vec<usize> = (0..model.size()).filter(|&i| self.structure.new_infections[i] != Expr::ZERO).collect();
        model.named(&gaining, &self.sums)
    }
}
