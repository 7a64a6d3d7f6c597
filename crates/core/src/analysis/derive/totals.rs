//! dN/dt for each population.

use super::Total;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet};
use crate::analysis::Snapshot;
use crate::analysis::algebra::Product;
use crate::base::expr::Var;
use crate::base::notation::Mark;
use crate::language::SymbolKind;

impl Worksheet<'_> {
    pub fn totals(&mut self) -> Vec<Total> {
        let structure = self.now.structure;
        // The dead are counted but are no part of a population that has births.
        let has_births = structure.flows.iter().any(|flow| {
            flow.from.is_none() && flow.to.is_some_and(|to| !structure.tallies.contains(&to))
        });
        let living = |members: &Vec<usize>| {
            members
                .iter()
                .copied()
                .filter(|i| !has_births || !structure.tallies.contains(i))
                .collect::<Vec<_>>()
        };
        let populations = structure
            .populations
            .iter()
            .map(living)
            .filter(|members| (2..=MOST_COMPARTMENTS).contains(&members.len()));
        populations
            .take(8)
            .filter_map(|members| self.attempt(|sheet| sheet.total(&members)))
            .collect()
    }

    fn total(&mut self, members: &[usize]) -> Option<Total> {
        let model = self.model;
        let rates = self.read_plain(&members.iter().map(|&i| model.rates[i]).collect::<Vec<_>>());
        let rate = self.algebra.sum(&rates);
        let engine = |at: &Snapshot, state: &[f64]| {
            let rates = model
                .rates_tape
                .bounded(&at.constants, model.time.start, state);
            let sum = members.iter().map(|&i| rates[i]).reduce(|a, b| a + b);
            sum.into_iter().map(|sum| sum.snapped().value).collect()
        };
        self.holds_anywhere(std::slice::from_ref(&rate), &engine)
            .then_some(())?;

        let letters: Vec<Product> = members
            .iter()
            .map(|&i| Product::factor(self.states[i]))
            .collect();
        let sum = self.algebra.sum(&letters);
        let own = model
            .in_order(SymbolKind::Quantity)
            .take(MOST_COMPARTMENTS)
            .find(|&i| self.read_plain(&[model.symbols[i].running])[0] == sum);
        let letter = match own {
            Some(i) => self.named_letter(model.notation(Var::State(i))),
            None => self.extra(&["N", "P", "M", "T"], Mark::Plain),
        };
        // With S = N - E - I - R, the deaths gather into μ N.
        let rest: Vec<Product> = [Product::factor(letter)]
            .into_iter()
            .chain(letters[1..].iter().map(Product::negated))
            .collect();
        let first = self.algebra.sum(&rest);
        let gathered = self
            .algebra
            .substitute(&rate, self.states[members[0]], &first);
        let short = Some(gathered)
            .filter(|gathered| self.algebra.size(gathered) < self.algebra.size(&rate));
        Some(Total {
            members: model.names(members),
            latex: self.tree(&Product::factor(letter), Mark::Plain)?.latex(),
            rate: self.formula(&rate, Mark::Plain, short.as_ref())?,
        })
    }
}
