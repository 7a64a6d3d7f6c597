//! A scenario's assignment with indices sets all its members at once. This takes their setters, and
//! makes each read the model's own values of them all: `C[a, b] = 0.5 C[a, b]` halves every member,
//! even one that is defined by another.

use super::substitution::Substitution;
use crate::base::expr::{Expr, Graph, Rewritten, Tape, Var};
use crate::language::lowering::{Scenario, Setting};
use crate::language::model::{Setter, Symbol, symbols_in};
use rustc_hash::{FxHashMap, FxHashSet};

/// There is one of the `setters` for each setting. `order` has each of the `symbols` after those
/// that it reads.
pub fn read_own_values(
    scenario: &Scenario,
    setters: &mut [Setter],
    substitution: &mut Substitution,
    symbols: &[Symbol],
    order: &[usize],
) {
    // The members of one assignment are all named at its place.
    let is_one_assignment = |first: &Setting, second: &Setting| first.span == second.span;
    let assignments: Vec<&[Setting]> = scenario.settings.chunk_by(is_one_assignment).collect();
    if assignments.len() == setters.len() {
        return;
    }

    let mut ranks = vec![0; order.len()];
    for (rank, &symbol) in order.iter().enumerate() {
        ranks[symbol] = rank;
    }
    let set: FxHashSet<usize> = setters.iter().map(|setter| setter.symbol).collect();

    let mut start = 0;
    for assignment in assignments {
        let members = &mut setters[start..start + assignment.len()];
        start += assignment.len();
        if members.len() == 1 {
            continue;
        }

        let at_start = |member: &Setter| substitution.at_start(member.typed);
        let formulas: Vec<Expr> = members.iter().map(at_start).collect();
        let graph = &mut substitution.graph;
        let own: FxHashSet<usize> = members.iter().map(|member| member.symbol).collect();
        let keeps_definition = |symbol| own.contains(&symbol) || !set.contains(&symbol);
        let mut read = definitions_read(graph, &formulas, symbols, &keeps_definition);
        read.sort_unstable_by_key(|&symbol| ranks[symbol]);

        // The members are written out, and so is whatever follows one of them.
        let mut written_out = FxHashMap::default();
        let mut done = Rewritten::default();
        for symbol in read {
            let definition = symbols[symbol].start.expr;
            let expr = replaced(graph, definition, &written_out, &mut done);
            if expr != definition || own.contains(&symbol) {
                written_out.insert(symbol, expr);
            }
        }
        for (member, formula) in members.iter_mut().zip(formulas) {
            member.expr = replaced(graph, formula, &written_out, &mut done);
            member.tape = Tape::new(graph, &[member.expr]);
        }
    }
}

/// The symbols that `formulas` read, directly or through others, among those that `is_wanted` accepts.
fn definitions_read(
    graph: &Graph,
    formulas: &[Expr],
    symbols: &[Symbol],
    is_wanted: &dyn Fn(usize) -> bool,
) -> Vec<usize> {
    let mut found = FxHashSet::default();
    let mut pending = symbols_in(graph, formulas);
    while let Some(symbol) = pending.pop() {
        if is_wanted(symbol) && found.insert(symbol) {
            pending.extend(symbols_in(graph, &[symbols[symbol].start.expr]));
        }
    }
    found.into_iter().collect()
}

fn replaced(
    graph: &mut Graph,
    formula: Expr,
    values: &FxHashMap<usize, Expr>,
    done: &mut Rewritten,
) -> Expr {
    graph.rewrite(formula, done, &|graph, var| match var {
        Var::Constant(symbol) if values.contains_key(&symbol) => values[&symbol],
        Var::Constant(_) | Var::State(_) | Var::Time => graph.var(var),
    })
}
