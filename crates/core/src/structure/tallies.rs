//! Takes the equations, and marks the *tallies*: compartments that only count, such as cumulative
//! cases or deaths. No equation reads a tally, not even its own, unless it is another tally's.

use crate::base::expr::{Expr, Graph};
use crate::language::{CheckedModel, Setter};

/// What the triggers and the repeats set.
pub fn event_setters(model: &CheckedModel) -> impl Iterator<Item = &Setter> {
    let of_triggers = model.triggers().iter().flat_map(|one| &one.setters);
    of_triggers.chain(model.repeats().iter().flat_map(|one| &one.setters))
}

/// Those of the equations' tallies that no trigger or repeat acts on the model by.
pub fn unread_by_events(model: &CheckedModel, is_tally: &[bool]) -> Vec<bool> {
    let graph = &model.graph;
    let mut is_tally = is_tally.to_vec();
    let mut read: Vec<usize> = Vec::new();
    for trigger in model.triggers() {
        read.extend(graph.states(trigger.condition));
    }
    for setter in event_setters(model) {
        if is_tally.get(setter.symbol) != Some(&true) {
            read.extend(graph.states(setter.expr));
        }
    }

    while let Some(compartment) = read.pop() {
        if std::mem::take(&mut is_tally[compartment]) {
            read.extend(graph.states(model.rates[compartment]));
            for setter in event_setters(model).filter(|setter| setter.symbol == compartment) {
                read.extend(graph.states(setter.expr));
            }
        }
    }
    is_tally
}

/// Whether each compartment is a tally, as far as the equations go.
pub fn find(graph: &Graph, rates: &[Expr]) -> Vec<bool> {
    let reads: Vec<Vec<usize>> = rates.iter().map(|&rate| graph.states(rate)).collect();
    let mut readers = vec![0; rates.len()];
    for &compartment in reads.iter().flatten() {
        readers[compartment] += 1;
    }

    // Setting a tally's equation aside may leave further compartments unread.
    let mut unread: Vec<usize> = (0..rates.len()).filter(|&i| readers[i] == 0).collect();
    while let Some(tally) = unread.pop() {
        for &compartment in &reads[tally] {
            readers[compartment] -= 1;
            if readers[compartment] == 0 {
                unread.push(compartment);
            }
        }
    }
    readers.iter().map(|&count| count == 0).collect()
}
