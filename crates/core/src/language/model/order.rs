//! What depends on what. It takes a formula for each symbol, and gives an order in which they can
//! be evaluated: a topological sort by depth-first search (Tarjan 1976), with an explicit stack,
//! since a chain of definitions may be as long as the text.

use super::parts::{Setter, Symbol};
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Node, Var};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotStarted,
    OnPath,
    Finished,
}

/// The symbols, each after those that its setter reads, or the error that names a cycle.
pub fn evaluation_order(symbols: &[Symbol], setters: &[&Setter]) -> Result<Vec<usize>> {
    let mut visits = vec![Visit::NotStarted; setters.len()];
    let mut order = Vec::new();

    for root in 0..setters.len() {
        if visits[root] != Visit::NotStarted {
            continue;
        }

        // Each symbol on the path, with those of its dependencies that are still to be visited.
        visits[root] = Visit::OnPath;
        let mut path = vec![(root, setters[root].tape.constants())];
        while let Some((symbol, dependencies)) = path.last_mut() {
            let Some(next) = dependencies.next() else {
                visits[*symbol] = Visit::Finished;
                order.push(*symbol);
                path.pop();
                continue;
            };

            match visits[next] {
                Visit::NotStarted => {
                    visits[next] = Visit::OnPath;
                    path.push((next, setters[next].tape.constants()));
                }
                Visit::OnPath => {
                    let mut cycle = String::new();
                    for (symbol, _) in path.iter().skip_while(|(symbol, _)| *symbol != next) {
                        cycle += &symbols[*symbol].input_name();
                        cycle += " → ";
                    }
                    cycle += &symbols[next].input_name();
                    return Err(Code::Circular.at(setters[next].span).text("circle", &cycle));
                }
                Visit::Finished => {}
            }
        }
    }
    Ok(order)
}

/// The symbols that some formulas read, now or at the start.
pub fn symbols_in(graph: &Graph, formulas: &[Expr]) -> Vec<usize> {
    let mut symbols = Vec::new();
    for expr in graph.reach(formulas, &|_| true) {
        if let Node::Var(Var::State(symbol) | Var::Constant(symbol)) = graph.node(expr) {
            symbols.push(symbol);
        }
    }
    symbols
}
