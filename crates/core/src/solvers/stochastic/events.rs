//! A model as the events of a Markov jump process: its arrows if it is written with them, and otherwise the flows that
//! matching terms make.

use super::probes::Probes;
use super::totals::{self, Total};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Expr, Graph, Node, Op, Tape};
use crate::language::{Flow, TimeParts};
use crate::solvers::CompiledModel;
use crate::structure::Structure;

pub struct Event {
    pub from: Option<usize>,
    /// Its destination if it has one, and then any tallies that count it.
    pub to: Vec<usize>,
    /// Whether it is a new infection.
    pub infects: bool,
    pub rate: Expr,
}

pub struct Events<'m> {
    pub model: &'m CompiledModel,
    pub structure: &'m Structure,
    pub graph: Graph,
    pub list: Vec<Event>,
    pub totals: Vec<Total>,
    pub rates: Tape,
    pub reads_time: bool,
}

/// A net rate such as (b - d) X is births and deaths, whose chances do not cancel. A share such as (1 - p) is not.
fn split(graph: &mut Graph, flow: Flow) -> Vec<Flow> {
    let (Node::Apply(Op::Mul, mut rest, factor), [Some(own), None] | [None, Some(own)]) =
        (graph.node(flow.rate), [flow.from, flow.to])
    else {
        return vec![flow];
    };
    let mut terms = Vec::new();
    while let Node::Apply(op @ (Op::Add | Op::Sub), a, b) = graph.node(rest) {
        terms.push((op == Op::Sub, b));
        rest = a;
    }
    terms.push((false, rest));
    let is_net = terms.iter().any(|&(minus, _)| minus)
        && terms
            .iter()
            .all(|&(_, term)| term != Expr::ONE && !graph.reads_state(term));
    if !is_net || graph.states(factor) != [own] {
        return vec![flow];
    }
    let part = |(minus, term): (bool, Expr)| {
        let (from, to) = if minus {
            (flow.to, flow.from)
        } else {
            (flow.from, flow.to)
        };
        Flow {
            from,
            to,
            rate: graph.mul(term, factor),
        }
    };
    terms.into_iter().rev().map(part).collect()
}

impl<'m> Events<'m> {
    pub fn new(model: &'m CompiledModel) -> Result<Self> {
        let (structure, probes, t) = (model.structure()?, Probes::new(model), model.time.start);
        let mut own = structure.graph.clone();
        let mut flows: Vec<Flow> = model.arrows.clone().unwrap_or_else(|| {
            structure
                .flows
                .iter()
                .flat_map(|flow| split(&mut own, *flow))
                .collect()
        });
        let totals = totals::find(model, structure, &probes);
        let is_part = |i: &usize| totals.iter().all(|total| total.compartment != *i);
        for flow in &mut flows {
            flow.from = flow.from.filter(is_part);
            flow.to = flow.to.filter(is_part);
        }
        flows.retain(|flow| flow.from.or(flow.to).is_some());
        let graph = &own;
        let infects = |flow: &Flow| {
            let gains = flow
                .to
                .map_or(Expr::ZERO, |to| structure.new_infections[to]);
            let [own, all] = [flow.rate, gains].map(|expr| probes.of(graph, expr, t, None));
            let is_contact = graph
                .states(flow.rate)
                .iter()
                .any(|i| structure.infected.contains(i) && Some(*i) != flow.from);
            let is_move = flow
                .from
                .is_some_and(|from| structure.susceptible.contains(&from));
            let is_part = own
                .iter()
                .zip(all)
                .all(|(own, all)| own.abs() <= all.abs() * (1.0 + 1e-9));
            gains != Expr::ZERO && is_contact && (is_move || is_part)
        };
        let event = |flow: &Flow| Event {
            from: flow.from,
            to: flow.to.into_iter().collect(),
            infects: infects(flow),
            rate: flow.rate,
        };
        let is_count =
            |event: &Event| event.from.is_none() && structure.tallies.contains(&event.to[0]);
        let (counts, mut list): (Vec<Event>, Vec<Event>) =
            flows.iter().map(event).partition(is_count);

        // A tally beside the real flows rises when they happen, and not by a chance of its own.
        let values: Vec<Vec<f64>> = list
            .iter()
            .map(|event| probes.of(graph, event.rate, t, None))
            .collect();
        for count in counts {
            let (wanted, reads) = (
                probes.of(graph, count.rate, t, None),
                graph.states(count.rate),
            );
            let is_alike = |&k: &usize| {
                graph.states(list[k].rate).iter().all(|i| reads.contains(i))
                    && values[k][0] > 0.0
                    && values[k][0] <= wanted[0] * (1.0 + 1e-9)
            };
            let alike: Vec<usize> = (0..values.len()).filter(is_alike).take(12).collect();
            let members = |bits: usize| {
                alike
                    .iter()
                    .enumerate()
                    .filter(move |(at, _)| bits >> at & 1 == 1)
                    .map(|(_, &k)| k)
            };
            let adds_up = |&bits: &usize| {
                (0..wanted.len()).all(|at| {
                    (members(bits).map(|k| values[k][at]).sum::<f64>() / wanted[at] - 1.0).abs()
                        < 1e-9
                })
            };
            match (1..1 << alike.len()).find(adds_up) {
                Some(bits) => members(bits).for_each(|k| list[k].to.push(count.to[0])),
                None => list.push(count),
            }
        }
        let rates: Vec<Expr> = list.iter().map(|event| event.rate).collect();
        let reads_time = TimeParts::new(graph, &rates).is_some();
        let events = Self {
            model,
            structure,
            list,
            totals,
            rates: Tape::new(graph, &rates),
            graph: own,
            reads_time,
        };
        // A loss that may be taken out of the births, as in vertical transmission, is judged as the path goes.
        let has_births = |i: usize| {
            events
                .list
                .iter()
                .any(|event| event.from.is_none() && event.to == [i])
        };
        let drains = |event: &&Event| {
            event.from.is_some_and(|i| !has_births(i))
                && event.to.is_empty()
                && probes
                    .of(&events.graph, event.rate, t, event.from)
                    .iter()
                    .any(|rate| rate.abs() > 0.0)
        };
        match events
            .list
            .iter()
            .find(drains)
            .filter(|_| model.arrows.is_none())
        {
            Some(event) => Err(events.report(Code::NotAFlow, event)),
            None => Ok(events),
        }
    }

    /// Sets each total to the sum of its parts.
    pub fn add_up(&self, state: &mut [f64]) {
        for total in &self.totals {
            state[total.compartment] = total.sum(state);
        }
    }

    /// The operations in so many evaluations of the rates, with the drawing that goes with each.
    pub fn work(&self, evaluations: usize) -> f64 {
        evaluations as f64 * (self.rates.cost() + 20) as f64
    }

    /// An event as an arrow of the model language.
    pub fn write(&self, event: &Event) -> [String; 2] {
        let (from, to) = (
            event.from.map_or("", |i| self.model.name(i)),
            self.model.names(&event.to).join(", "),
        );
        [
            format!("{from} → {to}").trim().to_owned(),
            self.model.write(&self.graph, event.rate),
        ]
    }

    pub fn report(&self, code: Code, event: &Event) -> Diagnostic {
        let ([arrow, rate], own) = (
            self.write(event),
            event.from.or(event.to.first().copied()).unwrap_or(0),
        );
        code.about(self.model.name(own))
            .text("text", &format!("{arrow} : {rate}"))
            .at(self.model.symbols[own].span)
    }
}
