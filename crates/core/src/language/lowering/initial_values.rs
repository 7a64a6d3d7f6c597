//! `S0 = 990` for `S(0) = 990`, as scripts write it. It takes an unchecked model, and gives each
//! compartment that has no initial value the parameter that is named for it, if nothing else reads
//! that. `S0` stays a parameter, and the initial value follows it.

use super::unchecked::UncheckedModel;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, warn};
use crate::base::expr::{Expr, Graph, Node, Op, Var};
use crate::language::model::{Located, symbols_in};

/// A compartment with no initial value, and the parameter that is named for it.
#[derive(Clone, Copy)]
struct Candidate {
    compartment: usize,
    parameter: usize,
}

pub fn infer_initial_values(model: &mut UncheckedModel) {
    let mut candidates = find_candidates(model);
    if candidates.is_empty() {
        return;
    }

    let read_elsewhere = symbols_read_elsewhere(model, &candidates);
    candidates.retain(|candidate| {
        !read_elsewhere.contains(&candidate.parameter)
            && !depends_on(model, candidate.parameter, candidate.compartment)
    });

    for candidate in &candidates {
        let compartment = &model.symbols[candidate.compartment];
        let parameter = &model.symbols[candidate.parameter];

        // R0 is the reproduction number, unless it is a count that stands beside S0 or the like.
        let is_count = |value: Located| is_sum(&model.graph, value.expr);
        let is_among_counts = candidates.len() > 1 && parameter.value.is_some_and(is_count);
        let is_named_r = matches!(
            compartment.name.as_bytes(),
            [b'R' | b'r'] | [b'R' | b'r', b'[', ..]
        );
        if is_named_r && !is_among_counts {
            continue;
        }

        let warning = Code::TakenAsInitial
            .about(&parameter.name)
            .text("text", &compartment.name);
        warn(&mut model.warnings, warning.at(parameter.span));

        let expr = model.graph.var(Var::State(candidate.parameter));
        let span = compartment.span;
        model.symbols[candidate.compartment].value = Some(Located { expr, span });
    }
}

fn find_candidates(model: &UncheckedModel) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for compartment in 0..model.rates.len() {
        let symbol = &model.symbols[compartment];
        let (name, groups) = symbol
            .name
            .split_at(symbol.name.find('[').unwrap_or(symbol.name.len()));
        let with_suffix = |suffix: &str| model.scope.find(&format!("{name}{suffix}{groups}"));

        if symbol.value.is_none()
            && let Some(parameter) = with_suffix("0").or_else(|| with_suffix("_0"))
            && !model.scope.is_compartment(parameter)
        {
            candidates.push(Candidate {
                compartment,
                parameter,
            });
        }
    }
    candidates
}

/// The symbols that the rates, the timed changes and the definitions read. The initial values, the
/// candidates and a total of candidates do not count, since they may well read `S0`.
fn symbols_read_elsewhere(model: &UncheckedModel, candidates: &[Candidate]) -> Vec<usize> {
    let graph = &model.graph;
    let is_candidate = |symbol: usize| candidates.iter().any(|one| one.parameter == symbol);
    let is_total = |expr: Expr| {
        is_sum(graph, expr) && symbols_in(graph, &[expr]).into_iter().all(is_candidate)
    };

    let mut readers = model.rates.clone();
    for symbol in model.rates.len()..model.symbols.len() {
        if let Some(value) = model.symbols[symbol].value
            && !is_candidate(symbol)
            && !is_total(value.expr)
        {
            readers.push(value.expr);
        }
    }
    for change in &model.changes {
        for setting in &change.settings {
            readers.push(setting.value.expr);
        }
    }
    if IS_FULL && let Some(extensions) = &model.extensions {
        let repeated = extensions
            .repeats
            .iter()
            .flat_map(|repeat| &repeat.settings);
        let triggered = extensions
            .triggers
            .iter()
            .flat_map(|trigger| &trigger.settings);
        readers.extend(repeated.chain(triggered).map(|setting| setting.value.expr));
    }
    symbols_in(graph, &readers)
}

/// Whether a symbol's definition reads a compartment, at any time and through any others.
fn depends_on(model: &UncheckedModel, symbol: usize, compartment: usize) -> bool {
    let mut is_reached = vec![false; model.symbols.len()];
    let mut pending = vec![symbol];
    while let Some(next) = pending.pop() {
        if is_reached[next] {
            continue;
        }
        is_reached[next] = true;
        if let Some(value) = model.symbols[next].value {
            pending.extend(symbols_in(&model.graph, &[value.expr]));
        }
    }
    is_reached[compartment]
}

/// Whether a formula only adds and subtracts, as a count does and a reproduction number does not.
fn is_sum(graph: &Graph, formula: Expr) -> bool {
    let nodes = graph.reach(&[formula], &|_| true);
    nodes.into_iter().all(|expr| match graph.node(expr) {
        Node::Apply(op, ..) => op == Op::Add || op == Op::Sub,
        Node::Number(_) | Node::Var(_) => true,
    })
}
