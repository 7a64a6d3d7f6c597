//! `S0 = 990` for `S(0) = 990`, as scripts write it. S0 stays a parameter, and the initial value follows it.

use super::scope::Scope;
use super::syntax::{Formula, Syntax};
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::{Expr, Graph, Node, Op, Var};

/// Whether a symbol's definition reads a compartment, at any time and through any other definitions.
fn depends_on(graph: &Graph, syntax: &Syntax, symbol: usize, compartment: usize) -> bool {
    let mut is_seen = vec![false; syntax.symbols.len()];
    let mut pending = vec![symbol];
    while let Some(next) = pending.pop() {
        if !std::mem::replace(&mut is_seen[next], true) {
            pending.extend(
                syntax.symbols[next]
                    .value
                    .iter()
                    .flat_map(|value| symbols_in(graph, &[value.expr])),
            );
        }
    }
    is_seen[compartment]
}

fn symbols_in(graph: &Graph, formulas: &[Expr]) -> Vec<usize> {
    let symbol = |expr| match graph.node(expr) {
        Node::Var(Var::State(i) | Var::Constant(i)) => Some(i),
        _ => None,
    };
    graph
        .reach(formulas, &|_| true)
        .into_iter()
        .filter_map(symbol)
        .collect()
}

/// Whether a formula only adds and subtracts its names, as a count does and a reproduction number does not.
fn is_sum(graph: &Graph, formula: Expr) -> bool {
    let is_linear =
        |expr| !matches!(graph.node(expr), Node::Apply(op, ..) if op != Op::Add && op != Op::Sub);
    graph
        .reach(&[formula], &|_| true)
        .into_iter()
        .all(is_linear)
}

/// Gives each compartment that has no initial value the parameter that is named for it, if nothing else reads that.
pub fn adopt(
    syntax: &mut Syntax,
    graph: &mut Graph,
    scope: &Scope,
    warnings: &mut Vec<Diagnostic>,
) {
    let size = syntax.rates.len();
    let named_for = |i: usize| {
        let name = &syntax.symbols[i].name;
        ["0", "_0"]
            .into_iter()
            .find_map(|zero| scope.find(&format!("{name}{zero}")))
            .filter(|&symbol| symbol >= size)
    };
    let unset = (0..size).filter(|&i| syntax.symbols[i].value.is_none());
    let mut pairs: Vec<(usize, usize)> = unset.filter_map(|i| Some((i, named_for(i)?))).collect();
    if pairs.is_empty() {
        return;
    }
    let is_candidate = |symbol: &usize| pairs.iter().any(|(_, parameter)| parameter == symbol);
    // The other initial values may read it, and so may their total.
    let is_total =
        |expr: Expr| is_sum(graph, expr) && symbols_in(graph, &[expr]).iter().all(is_candidate);
    let others = (size..syntax.symbols.len()).filter(|symbol| !is_candidate(symbol));
    let mut readers = syntax.rates.clone();
    readers.extend(
        others
            .filter_map(|symbol| syntax.symbols[symbol].value)
            .map(|value| value.expr)
            .filter(|&expr| !is_total(expr)),
    );
    readers.extend(
        syntax
            .changes
            .iter()
            .flat_map(|(_, list)| list)
            .map(|assignment| assignment.value.expr),
    );
    let read = symbols_in(graph, &readers);
    pairs.retain(|&(i, parameter)| {
        !read.contains(&parameter) && !depends_on(graph, syntax, parameter, i)
    });

    let has_company = pairs.len() > 1;
    for (i, parameter) in pairs {
        let declared = &syntax.symbols[parameter];
        let is_count = has_company
            && declared
                .value
                .is_some_and(|value| is_sum(graph, value.expr));
        if syntax.symbols[i].name.eq_ignore_ascii_case("R") && !is_count {
            continue;
        }
        warn(
            warnings,
            Code::TakenAsInitial
                .about(&declared.name)
                .text("text", &syntax.symbols[i].name)
                .at(declared.span),
        );
        syntax.symbols[i].value = Some(Formula {
            expr: graph.var(Var::State(parameter)),
            span: syntax.symbols[i].span,
        });
    }
}
