//! Takes a checked model through every step of the layer, and gives its [`Structure`].

use super::cancel::cancelled;
use super::delayed::LaggedJacobian;
use super::field::{Field, jacobian};
use super::incidence::{Classifier, Growth, GrowthCounts, Incidence};
use super::infected::{Infected, Spreading};
use super::lints::Linter;
use super::term_table::TermTable;
use super::{stated, tallies, transfers};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::expr::{Expr, Graph, Tape};
use crate::base::linalg::Digraph;
use crate::base::marks::{marked, marks};
use crate::language::{CheckedModel, Delays, Flow, Jacobian};
use std::sync::OnceLock;

/// What a model's formulas say about it, whatever its letters and values.
#[derive(Debug)]
pub struct Structure {
    /// The model's graph, with the formulas that this layer adds.
    pub graph: Graph,
    /// The compartments that only count, such as cumulative cases. One that a trigger or a repeat
    /// reads is not among them, but the fields leave it out too, as they leave out the events.
    pub tallies: Vec<usize>,
    pub infected: Vec<usize>,
    /// The infected compartments by strain. Each strain sustains itself.
    pub strains: Vec<Vec<usize>>,
    /// The compartments of other infections, which are empty in the disease-free state.
    pub absent: Vec<usize>,
    /// Those of the predators, aware people and so on that belong to that state.
    pub residents: Vec<usize>,
    /// The compartments that new infections draw on.
    pub susceptible: Vec<usize>,

    /// The new infections of each compartment: ℱ in the next-generation method.
    pub new_infections: Vec<Expr>,
    /// The same, compiled.
    pub incidence: Tape,
    /// Their derivatives, which give the matrix F.
    pub incidence_jacobian: Jacobian,
    /// What the delays add to F and V, in a model that has some.
    pub lagged: Option<Box<LaggedInfections>>,
    pub growth: Option<Growth>,
    /// The Jacobian of the equations with their common factors cancelled, if they have any.
    pub cancelled_jacobian: Option<Jacobian>,

    /// The moves of individuals from one compartment to another.
    pub transfers: Digraph,
    /// Sets of compartments that such moves join, like the hosts or the vectors.
    pub populations: Vec<Vec<usize>>,
    /// The equations as arrows, which add up to them exactly.
    pub flows: Vec<Flow>,
    /// Warnings of terms that look like mistakes.
    pub lints: Vec<Diagnostic>,

    /// The vector field of everything but the tallies.
    pub whole: Field,
    /// The same with nobody infected.
    pub healthy: Field,
    /// The same again, with the compartments that a `disease-free:` line gives, and those of other
    /// infections, held still. It is `None` if there are no such compartments.
    pub given: Option<Field>,

    choice: Infected,
    /// The structure for each thing that spreads, taken alone, and last the one in which growth is
    /// new infection. Each is built when it is first asked for.
    alternatives: Vec<OnceLock<Result<Box<Structure>>>>,
}

/// The equations of the infected compartments, as their delays bear on R0.
#[derive(Debug)]
pub struct LaggedInfections {
    /// The new infections of each compartment, less those that a stage of fixed length hands on,
    /// and with those that it is handed. Their derivatives are F.
    pub net: Vec<Expr>,
    pub net_jacobian: Jacobian,
    /// The derivatives of the same by each delayed value.
    pub lagged_net: LaggedJacobian,
    /// Those of the equations.
    pub lagged_rates: LaggedJacobian,
}

impl LaggedInfections {
    fn new(
        graph: &mut Graph,
        delays: &Delays,
        rates: &[Expr],
        incidence: &Incidence,
    ) -> Result<Box<Self>> {
        let mut net = incidence.formulas.clone();
        for (sum, &echo) in net.iter_mut().zip(incidence.echoes.iter().flatten()) {
            *sum = graph.add(*sum, echo);
        }
        Ok(Box::new(Self {
            net_jacobian: Jacobian::new(graph, &net)?,
            lagged_net: LaggedJacobian::new(graph, delays, &net)?,
            lagged_rates: LaggedJacobian::new(graph, delays, rates)?,
            net,
        }))
    }
}

impl Structure {
    pub fn new(model: &CheckedModel) -> Result<Self> {
        Self::build(model, None, GrowthCounts::AsTransition)
    }

    /// A `choice` of what is infected replaces both the inference and the line `infected:`.
    fn build(
        model: &CheckedModel,
        choice: Option<Infected>,
        growth_counts: GrowthCounts,
    ) -> Result<Self> {
        let size = model.size();
        let mut graph = model.graph.clone();

        let written = [&model.rates[..], &stated::formulas(model)].concat();
        let formulas = cancelled(&mut graph, &written);
        let rates = &formulas[..size];
        let is_tally = tallies::find(&graph, rates);
        let table = TermTable::new(model, &mut graph, &formulas, is_tally)?;
        let stated = stated::items(model, &table);

        let choice = choice.unwrap_or_else(|| {
            let inferred = Infected::infer(model, &table, &stated);
            match &model.hints.infected {
                Some(listed) => inferred.listed(model, listed, &table.is_tally),
                None => inferred,
            }
        });
        let infected = &choice.compartments;
        let is_infected = marks(size, infected);

        let transfers = transfers::find(&table, &mut graph, &is_infected);
        let classifier = Classifier {
            table: &table,
            transfers: &transfers,
            is_infected: &is_infected,
        };
        let incidence = classifier.incidence(&mut graph, &stated, growth_counts)?;

        let linter = Linter {
            model,
            table: &table,
            transfers: &transfers,
            infected,
            susceptible: &incidence.susceptible,
        };
        let lints = linter.warnings(&mut graph);

        let incidence_tape = Tape::new(&graph, &incidence.formulas);
        let incidence_jacobian = jacobian(&mut graph, &incidence.formulas)?;
        let cancelled_jacobian = if rates == model.rates {
            None
        } else {
            Some(jacobian(&mut graph, rates)?)
        };

        let (given, whole, healthy) = fields(model, &mut graph, rates, &table.is_tally, &choice)?;

        let lagged = |delays| LaggedInfections::new(&mut graph, delays, rates, &incidence);
        let lagged = model.delays().map(lagged).transpose()?;

        let alternative_count = choice.spreading.len() + 1;
        Ok(Self {
            graph,
            tallies: marked(&tallies::unread_by_events(model, &table.is_tally)),
            infected: infected.clone(),
            strains: choice.strains.clone(),
            absent: choice.absent.clone(),
            residents: choice.residents.clone(),
            susceptible: incidence.susceptible,
            new_infections: incidence.formulas,
            incidence: incidence_tape,
            incidence_jacobian,
            lagged,
            growth: incidence.growth,
            cancelled_jacobian,
            transfers: transfers.moves,
            populations: transfers.populations,
            flows: transfers.flows,
            lints,
            whole,
            healthy,
            given,
            choice,
            alternatives: (0..alternative_count).map(|_| OnceLock::new()).collect(),
        })
    }

    /// The things that spread by contact, whether or not they are taken for infections.
    pub fn spreading(&self) -> &[Spreading] {
        &self.choice.spreading
    }

    /// Whether a name or a label decided which of them are.
    pub fn is_chosen_by_names(&self) -> bool {
        self.choice.by_names
    }

    /// The structure in which one of them is the only infection.
    pub fn alone(&self, model: &CheckedModel, index: usize) -> Result<&Self> {
        self.alternative(index, &|| {
            let choice = self.choice.alone(&self.spreading()[index]);
            Self::build(model, Some(choice), GrowthCounts::AsTransition)
        })
    }

    /// The structure in which growth without contact is new infection too.
    pub fn with_growth(&self, model: &CheckedModel) -> Result<&Self> {
        self.alternative(self.spreading().len(), &|| {
            let choice = self.choice.clone();
            Self::build(model, Some(choice), GrowthCounts::AsNewInfection)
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

    /// The population of the first infected compartment: the hosts, in a model that lists them
    /// before the vectors.
    pub fn hosts(&self) -> &[usize] {
        let Some(first) = self.infected.first() else {
            return &[];
        };
        self.populations
            .iter()
            .find(|members| members.contains(first))
            .map_or(&[], Vec::as_slice)
    }
}

/// The fields `given`, `whole` and `healthy` of a [`Structure`].
fn fields(
    model: &CheckedModel,
    graph: &mut Graph,
    rates: &[Expr],
    is_tally: &[bool],
    choice: &Infected,
) -> Result<(Option<Field>, Field, Field)> {
    let infected = &choice.compartments;
    let mut field = |held: &[usize], empty: &[usize]| {
        let moves = |&i: &usize| !is_tally[i] && !held.contains(&i);
        let moving = (0..model.size()).filter(moves).collect();
        Field::new(model, graph, rates, moving, empty)
    };

    let mut held = [&infected[..], &choice.absent].concat();
    held.extend(model.hints.disease_free.iter().map(|setter| setter.symbol));
    let given = if held.len() > infected.len() {
        Some(field(&held, infected)?)
    } else {
        None
    };
    Ok((given, field(&[], &[])?, field(infected, infected)?))
}
