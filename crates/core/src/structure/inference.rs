//! What a model's formulas say about it, whatever its letters and values: which compartments only count, which are
//! infected, which gains are new infections, and who moves where.

use super::cancel::cancelled;
use super::field::Field;
use super::infected::{Infected, Spreading};
use super::infections::Growth;
use super::term_table::TermTable;
use super::{infections, lints, transfers};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::expr::{Expr, Graph, Tape};
use crate::base::linalg::Digraph;
use crate::base::marks::{marked, marks};
use crate::language::Flow;
use crate::language::{CheckedModel, Jacobian};
use std::sync::OnceLock;

#[derive(Debug)]
pub struct Structure {
    /// The model's graph, with the formulas that the analysis adds.
    pub graph: Graph,
    pub tallies: Vec<usize>,
    pub infected: Vec<usize>,
    /// The infected compartments by strain: each group sustains itself.
    pub strains: Vec<Vec<usize>>,
    /// The compartments of other infections, which are empty in the disease-free state.
    pub absent: Vec<usize>,
    /// Those of the predators, aware people and so on that belong to that state.
    pub residents: Vec<usize>,
    /// The compartments that new infections draw on.
    pub susceptible: Vec<usize>,
    /// The new infections of each compartment, as formulas, as a tape, and by their derivatives.
    pub new_infections: Vec<Expr>,
    pub incidence: Tape,
    pub incidence_jacobian: Jacobian,
    pub growth: Option<Growth>,
    /// The Jacobian of the equations with their common factors cancelled, if they have any.
    pub cancelled_jacobian: Option<Jacobian>,
    /// The moves of individuals from one compartment to another.
    pub transfers: Digraph,
    /// Sets of compartments that such moves join, like the hosts or the vectors.
    pub populations: Vec<Vec<usize>>,
    /// The equations as arrows, which add up to them exactly.
    pub flows: Vec<Flow>,
    /// Warnings of terms that look mislaid.
    pub lints: Vec<Diagnostic>,
    /// Everything but the tallies.
    pub whole: Field,
    /// The same with nobody infected.
    pub healthy: Field,
    /// The same again, with the compartments of a `disease-free:` line held still, and other infections absent.
    pub given: Option<Field>,
    inference: Infected,
    /// The structure for each thing that spreads, taken alone, and last the one in which growth is new infection.
    alternatives: Vec<OnceLock<Result<Box<Structure>>>>,
}

impl Structure {
    pub fn new(model: &CheckedModel) -> Result<Self> {
        Self::build(model, None, false)
    }

    /// `choice` replaces what is inferred to be infected.
    fn build(model: &CheckedModel, choice: Option<Infected>, counts_growth: bool) -> Result<Self> {
        let n = model.size();
        let mut graph = model.graph.clone();
        let formulas = cancelled(
            &mut graph,
            &[&model.rates[..], &infections::stated_formulas(model)].concat(),
        );
        let rates = &formulas[..n];
        let is_tally = tallies(&graph, rates);
        let table = TermTable::new(model, &mut graph, &formulas, is_tally.clone())?;
        let stated = infections::stated(model, &table);

        let inference = choice.unwrap_or_else(|| {
            let inferred = Infected::infer(model, &table, &stated);
            match &model.hints.infected {
                Some(listed) => inferred.listed(model, listed, &is_tally),
                None => inferred,
            }
        });
        let infected = &inference.compartments;
        let is_infected = marks(n, infected);
        let transfers = transfers::find(&table, &mut graph, &is_infected);
        let incidence = infections::gather(
            &table,
            &mut graph,
            &is_infected,
            &transfers,
            &stated,
            counts_growth,
        )?;
        let review = lints::Review {
            model,
            table: &table,
            transfers: &transfers,
            infected,
            susceptible: &incidence.susceptible,
        };
        let lints = review.warnings(&mut graph);

        let field = |graph: &mut Graph, held: &[usize]| {
            let moving = (0..n)
                .filter(|i| !is_tally[*i] && !held.contains(i))
                .collect();
            Field::new(
                model,
                graph,
                rates,
                moving,
                if held.is_empty() { &[] } else { infected },
            )
        };
        let mut held = [&infected[..], &inference.absent].concat();
        held.extend(model.hints.disease_free.iter().map(|setter| setter.symbol));
        Ok(Self {
            given: (held.len() > infected.len())
                .then(|| field(&mut graph, &held))
                .transpose()?,
            whole: field(&mut graph, &[])?,
            healthy: field(&mut graph, infected)?,
            incidence: Tape::new(&graph, &incidence.formulas),
            incidence_jacobian: Jacobian::new(&mut graph, &incidence.formulas)?,
            cancelled_jacobian: (rates != model.rates)
                .then(|| Jacobian::new(&mut graph, rates))
                .transpose()?,
            tallies: marked(&is_tally),
            graph,
            infected: infected.clone(),
            strains: inference.strains.clone(),
            absent: inference.absent.clone(),
            residents: inference.residents.clone(),
            susceptible: incidence.susceptible,
            new_infections: incidence.formulas,
            growth: incidence.growth,
            transfers: transfers.moves,
            populations: transfers.populations,
            flows: transfers.flows,
            lints,
            alternatives: (0..=inference.spreading.len())
                .map(|_| OnceLock::new())
                .collect(),
            inference,
        })
    }

    /// The things that spread by contact, whether or not they are taken for infections.
    pub fn spreading(&self) -> &[Spreading] {
        &self.inference.spreading
    }

    /// Whether a name or a label decided which of them are.
    pub fn is_chosen_by_names(&self) -> bool {
        self.inference.by_names
    }

    /// The structure in which one of them is the only infection.
    pub fn alone(&self, model: &CheckedModel, index: usize) -> Result<&Self> {
        self.alternative(index, &|| {
            Self::build(
                model,
                Some(self.inference.alone(&self.spreading()[index])),
                false,
            )
        })
    }

    /// The structure in which growth without contact is new infection too.
    pub fn with_growth(&self, model: &CheckedModel) -> Result<&Self> {
        self.alternative(self.spreading().len(), &|| {
            Self::build(model, Some(self.inference.clone()), true)
        })
    }

    fn alternative(&self, index: usize, build: &dyn Fn() -> Result<Self>) -> Result<&Self> {
        self.alternatives[index]
            .get_or_init(|| build().map(Box::new))
            .as_deref()
            .map_err(Clone::clone)
    }

    /// The compartments that have new infections.
    pub fn gaining(&self) -> impl Iterator<Item = usize> {
        (0..self.new_infections.len()).filter(|&i| self.new_infections[i] != Expr::ZERO)
    }

    /// The population of the first infected compartment: the hosts, in a model that lists them before the vectors.
    pub fn hosts(&self) -> &[usize] {
        self.populations
            .iter()
            .find(|members| {
                self.infected
                    .first()
                    .is_some_and(|first| members.contains(first))
            })
            .map_or(&[], Vec::as_slice)
    }
}

/// Marks the compartments that no equation reads, not even their own, or that only other tallies read.
fn tallies(graph: &Graph, rates: &[Expr]) -> Vec<bool> {
    let reads: Vec<Vec<usize>> = rates.iter().map(|&rate| graph.states(rate)).collect();
    let mut readers = vec![0; rates.len()];
    reads.iter().flatten().for_each(|&read| readers[read] += 1);
    let mut unread: Vec<usize> = (0..rates.len()).filter(|&i| readers[i] == 0).collect();
    while let Some(tally) = unread.pop() {
        for &read in &reads[tally] {
            readers[read] -= 1;
            unread.extend((readers[read] == 0).then_some(read));
        }
    }
    readers.iter().map(|&count| count == 0).collect()
}
