//! The rate of change of each population, dN/dt, as the sum of its members' equations.

use super::results::Total;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet, select};
use crate::analysis::Snapshot;
use crate::analysis::algebra::{Id, Product};
use crate::base::expr::{Approx, Var};
use crate::base::notation::Mark;
use crate::language::{Flow, SymbolKind};

/// The most populations that get a formula. Each has a budget of its own.
const MOST_POPULATIONS: usize = 8;

impl Worksheet<'_> {
    pub fn totals(&mut self) -> Vec<Total> {
        let mut totals = Vec::new();
        for members in self.populations().iter().take(MOST_POPULATIONS) {
            if let Some(total) = self.attempt(|sheet| sheet.total(members)) {
                totals.push(total);
            }
        }
        totals
    }

    /// The populations of two or more compartments.
    fn populations(&self) -> Vec<Vec<usize>> {
        let structure = self.now.structure;
        let is_tally = |i: &usize| structure.tallies.contains(i);
        let is_birth =
            |flow: &Flow| flow.from.is_none() && flow.to.is_some_and(|to| !is_tally(&to));

        let mut populations = structure.populations.clone();
        // The dead are counted, but are no part of a population that has births.
        if structure.flows.iter().any(is_birth) {
            for members in &mut populations {
                members.retain(|i| !is_tally(i));
            }
        }
        populations.retain(|members| (2..=MOST_COMPARTMENTS).contains(&members.len()));
        populations
    }

    fn total(&mut self, members: &[usize]) -> Option<Total> {
        let model = self.model;
        let rates = self.read_plain(&select(&model.rates, members));
        let rate = self.algebra.sum(&rates);
        let engine = |at: &Snapshot, state: &[f64]| {
            let rates = model
                .rates_tape
                .bounded(&at.constants, model.time.start, state);
            let sum = members.iter().map(|&i| rates[i]).reduce(|a, b| a + b);
            vec![sum.unwrap_or(Approx::ZERO).snapped().value]
        };
        if !self.matches_everywhere(std::slice::from_ref(&rate), &engine) {
            return None;
        }

        // With S = N - E - I - R, the deaths gather into μ N.
        let total = Product::factor(self.letter_for_sum(members));
        let mut terms = vec![total.clone()];
        for &other in &members[1..] {
            terms.push(Product::factor(self.states[other]).negated());
        }
        let first = self.algebra.sum(&terms);
        let gathered = self
            .algebra
            .substitute(&rate, self.states[members[0]], &first);
        let is_shorter = self.algebra.size(&gathered) < self.algebra.size(&rate);

        let name = self.tree(&total, Mark::Plain)?;
        Some(Total {
            members: model.names(members),
            latex: name.latex(),
            rate: self.formula(&rate, Mark::Plain, is_shorter.then_some(&gathered))?,
            tree: self.trees.keep(name),
        })
    }

    /// The model's own name for the sum of `members`, or else a new one.
    fn letter_for_sum(&mut self, members: &[usize]) -> Id {
        let model = self.model;
        let letters = members.iter().map(|&i| Product::factor(self.states[i]));
        let sum = self.algebra.sum(&letters.collect::<Vec<_>>());
        for quantity in model.in_order(SymbolKind::Quantity).take(MOST_COMPARTMENTS) {
            if self.read_plain(&[model.symbols[quantity].running])[0] == sum {
                return self.named_letter(model.notation(Var::State(quantity)));
            }
        }
        self.fresh_letter(&["N", "P", "M", "T"], Mark::Plain)
    }
}
