//! What a model's formulas say about it, whatever its letters and values: which compartments only count, which are
//! infected, which gains are new infections, and who moves where.

mod infected;
mod infections;
mod ledger;
mod slips;
mod transfers;

use super::field::Field;
use super::{marked, marks};
use crate::Model;
use crate::diagnostic::{Code, Diagnostic, Result};
use crate::expr::{Expr, Graph, Tape};
use crate::linalg::Digraph;
use crate::model::Jacobian;
use ledger::Ledger;
pub use transfers::Flow;

#[derive(Debug)]
pub struct Structure {
    /// The model's graph, with the formulas that the analysis adds.
    pub graph: Graph,
    pub tallies: Vec<usize>,
    pub infected: Vec<usize>,
    /// The infected compartments by strain: each group sustains itself.
    pub groups: Vec<Vec<usize>>,
    /// The compartments that new infections draw on.
    pub susceptible: Vec<usize>,
    /// The new infections of each compartment, as formulas, as a tape, and by their derivatives.
    pub new_infections: Vec<Expr>,
    pub incidence: Tape,
    pub incidence_jacobian: Jacobian,
    /// The moves of individuals from one compartment to another.
    pub transfers: Digraph,
    /// Sets of compartments that such moves join, like the hosts or the vectors.
    pub populations: Vec<Vec<usize>>,
    /// The equations as arrows, which add up to them exactly.
    pub flows: Vec<Flow>,
    /// Warnings of terms that look mislaid.
    pub slips: Vec<Diagnostic>,
    /// Everything but the tallies.
    pub whole: Field,
    /// The same with nobody infected.
    pub healthy: Field,
    /// The same again, with the compartments of a `disease-free:` line held still.
    pub given: Option<Field>,
}

impl Structure {
    pub fn new(model: &Model) -> Result<Self> {
        let n = model.size();
        let mut graph = model.graph.clone();
        let is_tally = tallies(model);
        let stated = infections::stated_formulas(model);
        let ledger = Ledger::new(model, &mut graph, &stated, is_tally.clone())?;
        let stated = infections::stated(model, &ledger);

        let (mut groups, doubts) = infected::groups(&ledger, &stated);
        let infected = match &model.hints.infected {
            Some(listed) => marked(&(0..n).map(|i| listed.contains(&i) && !is_tally[i]).collect::<Vec<_>>()),
            None => marked(&marks(n, &groups.concat())),
        };
        if !groups.concat().iter().all(|i| infected.contains(i)) || (groups.is_empty() && !infected.is_empty()) {
            groups = vec![infected.clone()];
        }
        let transfers = transfers::find(&ledger, &mut graph, &marks(n, &infected));
        let (new_infections, susceptible) =
            infections::gather(&ledger, &mut graph, &marks(n, &infected), &transfers.moves, &stated)?;
        let review = slips::Review {
            model,
            ledger: &ledger,
            transfers: &transfers,
            infected: &infected,
            susceptible: &susceptible,
        };
        let mut slips = review.warnings(&mut graph);
        let doubts = doubts.into_iter().filter(|_| model.hints.infected.is_none());
        slips.extend(doubts.take(3).map(|i| Code::AlsoSpreads.about(model.name(i)).at(model.symbols[i].span)));

        let among = |wanted: &dyn Fn(usize) -> bool| (0..n).filter(|&i| !is_tally[i] && wanted(i)).collect::<Vec<_>>();
        let is_free = |i| !infected.contains(&i) && !model.hints.disease_free.iter().any(|setter| setter.symbol == i);
        let given =
            (!model.hints.disease_free.is_empty()).then(|| Field::new(model, &mut graph, among(&is_free), &infected));
        Ok(Self {
            given: given.transpose()?,
            whole: Field::new(model, &mut graph, among(&|_| true), &[])?,
            healthy: Field::new(model, &mut graph, among(&|i| !infected.contains(&i)), &infected)?,
            incidence: Tape::new(&graph, &new_infections),
            incidence_jacobian: Jacobian::new(&mut graph, &new_infections)?,
            tallies: marked(&is_tally),
            graph,
            infected,
            groups,
            susceptible,
            new_infections,
            transfers: transfers.moves,
            populations: transfers.populations,
            flows: transfers.flows,
            slips,
        })
    }

    /// The compartments that have new infections.
    pub fn gaining(&self) -> impl Iterator<Item = usize> {
        (0..self.new_infections.len()).filter(|&i| self.new_infections[i] != Expr::ZERO)
    }

    /// The population of the first infected compartment: the hosts, in a model that lists them before the vectors.
    pub fn hosts(&self) -> &[usize] {
        self.populations
            .iter()
            .find(|members| self.infected.first().is_some_and(|first| members.contains(first)))
            .map_or(&[], Vec::as_slice)
    }
}

/// Marks the compartments that no equation reads, not even their own, or that only other tallies read.
fn tallies(model: &Model) -> Vec<bool> {
    let reads: Vec<Vec<usize>> = model.rates.iter().map(|&rate| model.graph.states(rate)).collect();
    let mut readers = vec![0; model.size()];
    reads.iter().flatten().for_each(|&read| readers[read] += 1);
    let mut unread: Vec<usize> = (0..model.size()).filter(|&i| readers[i] == 0).collect();
    while let Some(tally) = unread.pop() {
        for &read in &reads[tally] {
            readers[read] -= 1;
            unread.extend((readers[read] == 0).then_some(read));
        }
    }
    readers.iter().map(|&count| count == 0).collect()
}
