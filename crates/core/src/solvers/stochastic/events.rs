//! Takes a model, and gives the events of its Markov jump process. Each moves one individual, at a
//! rate that is its propensity. They are the model's arrows if it is written with them, and
//! otherwise the flows that its structure shows.

use super::subsets::subsets;
use super::test_points::{ROUNDING, TestPoints};
use super::totals::{self, Total};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Expr, Graph, Node, Op, Tape};
use crate::language::Flow;
use crate::solvers::compiled::CompiledModel;
use crate::structure::Structure;

/// Every subset of this many events, and no more, is tried as what a tally counts.
const MOST_COUNTED_EVENTS: usize = 12;
/// The operations counted for the random draws that go with one evaluation of the rates.
const WORK_OF_DRAWING: usize = 20;

pub struct Event {
    pub from: Option<usize>,
    /// Its destination if it has one, and then any tallies that count it.
    pub to: Vec<usize>,
    /// Whether it is a new infection.
    pub infects: bool,
    pub rate: Expr,
}

impl Event {
    /// The compartments that it changes.
    pub(super) fn compartments(&self) -> impl Iterator<Item = usize> {
        self.from.iter().chain(&self.to).copied()
    }

    /// Whether it would take an individual from a compartment that has none.
    pub(super) fn has_empty_source(&self, state: &[f64]) -> bool {
        self.from.is_some_and(|i| state[i] <= 0.0)
    }
}

pub struct Events<'m> {
    pub model: &'m CompiledModel,
    pub structure: &'m Structure,
    /// The structure's graph, with the rates of the events.
    pub graph: Graph,
    pub list: Vec<Event>,
    pub(super) totals: Vec<Total>,
    /// The rate of each event, compiled.
    pub(super) rates: Tape,
    /// Whether some rate depends on time.
    pub(super) reads_time: bool,
}

impl<'m> Events<'m> {
    pub fn new(model: &'m CompiledModel) -> Result<Self> {
        if let Some(delays) = model.delays() {
            return Err(Code::RandomDelay.at(delays.span));
        }
        let structure = model.structure()?;
        let test_points = TestPoints::new(model);
        let totals = totals::find(model, structure, &test_points);
        let mut graph = structure.graph.clone();

        let mut list = Vec::new();
        let mut tally_gains = Vec::new();
        for flow in flows(model, structure, &mut graph) {
            let Some(flow) = without_totals(flow, &totals) else {
                continue;
            };
            let event = Event {
                from: flow.from,
                to: flow.to.as_slice().to_vec(),
                infects: is_infection(flow, structure, &graph, &test_points),
                rate: flow.rate,
            };
            if event.from.is_none() && structure.tallies.contains(&event.to[0]) {
                tally_gains.push(event);
            } else {
                list.push(event);
            }
        }
        attach_tallies(&mut list, tally_gains, &graph, &test_points);

        let rates: Vec<Expr> = list.iter().map(|event| event.rate).collect();
        let events = Self {
            model,
            structure,
            list,
            totals,
            reads_time: rates.iter().any(|&rate| graph.reads_time(rate)),
            rates: Tape::new(&graph, &rates),
            graph,
        };
        if model.arrows.is_none() {
            events.check_losses(&test_points)?;
        }
        Ok(events)
    }

    /// Refuses a loss that goes on when its compartment is empty. One that may be taken out of the
    /// compartment's births, as in vertical transmission, is checked along the path instead.
    fn check_losses(&self, test_points: &TestPoints) -> Result<()> {
        let has_births = |compartment: usize| {
            self.list
                .iter()
                .any(|event| event.from.is_none() && event.to == [compartment])
        };
        for event in &self.list {
            if let Some(from) = event.from
                && event.to.is_empty()
                && !has_births(from)
                && test_points.is_nonzero_without(&self.graph, event.rate, from)
            {
                return Err(self.diagnostic(Code::NotAFlow, event));
            }
        }
        Ok(())
    }

    /// Sets each total to the sum of its parts.
    pub(super) fn update_totals(&self, state: &mut [f64]) {
        for total in &self.totals {
            state[total.compartment] = total.sum(state);
        }
    }

    /// The operations in so many evaluations of the rates.
    pub fn work(&self, evaluations: usize) -> f64 {
        evaluations as f64 * (self.rates.cost() + WORK_OF_DRAWING) as f64
    }

    /// An event in the model language: its arrow, and its rate.
    pub fn write(&self, event: &Event) -> [String; 2] {
        let from = event.from.map_or("", |i| self.model.name(i));
        let to = self.model.names(&event.to).join(", ");
        let arrow = format!("{from} → {to}").trim().to_owned();
        [arrow, self.model.write(&self.graph, event.rate)]
    }

    /// A diagnostic that quotes an event, and points to its first compartment.
    pub(super) fn diagnostic(&self, code: Code, event: &Event) -> Diagnostic {
        let [arrow, rate] = self.write(event);
        let compartment = event.compartments().next().unwrap_or(0);
        code.about(self.model.name(compartment))
            .text("text", &format!("{arrow} : {rate}"))
            .at(self.model.symbols[compartment].span)
    }
}

fn flows(model: &CompiledModel, structure: &Structure, graph: &mut Graph) -> Vec<Flow> {
    if let Some(arrows) = &model.arrows {
        return arrows.clone();
    }
    let mut flows = Vec::new();
    for &flow in &structure.flows {
        match births_and_deaths(flow, graph) {
            Some(parts) => flows.extend(parts),
            None => flows.push(flow),
        }
    }
    flows
}

/// The separate flows in a net rate such as (b - d) X, since births and deaths cancel only in the
/// mean. A share such as (1 - p) X is one flow.
fn births_and_deaths(flow: Flow, graph: &mut Graph) -> Option<Vec<Flow>> {
    let compartment = flow.from.xor(flow.to)?;
    let Node::Apply(Op::Mul, net_rate, factor) = graph.node(flow.rate) else {
        return None;
    };

    // Each summand from right to left, with whether it is subtracted.
    let mut summands = Vec::new();
    let mut rest = net_rate;
    while let Node::Apply(op @ (Op::Add | Op::Sub), left, right) = graph.node(rest)
        && graph.shorthand(rest).is_none()
    {
        summands.push((right, op == Op::Sub));
        rest = left;
    }
    summands.push((rest, false));

    let has_difference = summands.iter().any(|&(_, is_subtracted)| is_subtracted);
    let are_rates = summands
        .iter()
        .all(|&(summand, _)| summand != Expr::ONE && !graph.reads_state(summand));
    if !has_difference || !are_rates || graph.states(factor) != [compartment] {
        return None;
    }

    let mut parts = Vec::new();
    for &(summand, is_subtracted) in summands.iter().rev() {
        let mut part = flow;
        part.rate = graph.mul(summand, factor);
        if is_subtracted {
            std::mem::swap(&mut part.from, &mut part.to);
        }
        parts.push(part);
    }
    Some(parts)
}

/// A flow without any end that is a total, unless no end is left.
fn without_totals(mut flow: Flow, totals: &[Total]) -> Option<Flow> {
    let is_no_total = |&i: &usize| totals.iter().all(|total| total.compartment != i);
    flow.from = flow.from.filter(is_no_total);
    flow.to = flow.to.filter(is_no_total);
    (flow.from.is_some() || flow.to.is_some()).then_some(flow)
}

/// Whether a flow needs a contact with the infected, and either leaves the susceptibles or is no
/// larger than the new infections of its destination.
fn is_infection(
    flow: Flow,
    structure: &Structure,
    graph: &Graph,
    test_points: &TestPoints,
) -> bool {
    let incidence = match flow.to {
        Some(to) => structure.new_infections[to],
        None => Expr::ZERO,
    };
    let is_contact = graph
        .states(flow.rate)
        .iter()
        .any(|&i| structure.infected.contains(&i) && Some(i) != flow.from);
    if incidence == Expr::ZERO || !is_contact {
        return false;
    }
    if let Some(from) = flow.from
        && structure.susceptible.contains(&from)
    {
        return true;
    }

    let rates = test_points.values(graph, flow.rate);
    let incidences = test_points.values(graph, incidence);
    rates
        .iter()
        .zip(incidences)
        .all(|(rate, incidence)| rate.abs() <= incidence.abs() * (1.0 + ROUNDING))
}

/// Makes each tally rise with the events whose rates add up to its gain. Only if there are no such
/// events does the gain become an event of its own.
fn attach_tallies(
    events: &mut Vec<Event>,
    tally_gains: Vec<Event>,
    graph: &Graph,
    test_points: &TestPoints,
) {
    let rates: Vec<Vec<f64>> = events
        .iter()
        .map(|event| test_points.values(graph, event.rate))
        .collect();

    for gain in tally_gains {
        let wanted = test_points.values(graph, gain.rate);
        let reads = graph.states(gain.rate);
        let could_be_part = |&k: &usize| {
            let own_reads = graph.states(events[k].rate);
            own_reads.iter().all(|i| reads.contains(i))
                && rates[k][0] / wanted[0] > 0.0
                && rates[k][0] / wanted[0] <= 1.0 + ROUNDING
        };
        let mut candidates: Vec<usize> = (0..rates.len()).filter(could_be_part).collect();
        // With groups there are too many for every subset. A tally of them all is tried last.
        let mut infections = candidates.clone();
        infections.retain(|&k| events[k].infects);
        let whole_sets = [candidates.clone(), infections];
        candidates.truncate(MOST_COUNTED_EVENTS);

        let adds_up = |subset: &Vec<usize>| {
            (0..wanted.len()).all(|point| {
                let sum: f64 = subset.iter().map(|&k| rates[k][point]).sum();
                (sum / wanted[point] - 1.0).abs() < ROUNDING
            })
        };
        match subsets(&candidates).chain(whole_sets).find(adds_up) {
            Some(counted) => {
                for k in counted {
                    events[k].to.push(gain.to[0]);
                }
            }
            None => events.push(gain),
        }
    }
}
