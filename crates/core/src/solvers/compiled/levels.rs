//! Takes equations with many switches in time, and gives ones in which each largest stepwise part
//! is a constant, its level. The cost of a step then does not grow with the number of switches.
//!
//! It also gives each switch compiled by itself, and the levels as formulas of the switches, so
//! that a run can follow each flip without looking at the others.

use super::regrouping::{regrouped, stepwise_nodes};
use crate::base::expr::{Expr, Graph, Node, Rewritten, Source, Tape, Var};
use crate::base::limits;
use crate::language::TimeParts;
use std::borrow::Cow;

#[derive(Debug)]
pub struct Levels {
    /// Each switch as a forcing of its own, with the switches inside it.
    pub switches: Vec<TimeParts>,
    /// The levels, which read switch k as the state variable k.
    pub tape: Tape,
    /// Where each register of that tape gets its value.
    pub sources: Vec<Source>,
    /// For each register, those that are computed from it.
    pub users: Vec<Vec<usize>>,
    /// The register of each switch. One that only marks a kink has none.
    pub switch_registers: Vec<Option<usize>>,
}

impl Levels {
    /// Replaces the `formulas` by ones that read level k as the constant `constants` + k. None, and
    /// the formulas stay, if the switches are too large to compile one by one.
    pub fn extract(graph: &mut Graph, formulas: &mut Vec<Expr>, constants: usize) -> Option<Self> {
        let gathered = regrouped(graph, formulas);
        let mut grown = Cow::Owned(std::mem::take(graph));
        let mut switches = TimeParts::switches_of(&mut grown, &gathered);
        *graph = grown.into_owned();

        // A `step` of what is already stepwise flips only when a switch inside it does.
        let stepwise = stepwise_nodes(graph, &[&gathered[..], &switches[..]].concat());
        switches.retain(
            |&switch| matches!(graph.node(switch), Node::Apply(_, a, _) if !stepwise.contains(&a)),
        );
        switches.sort_unstable();
        switches.dedup();
        let compiled = compile_each(graph, &switches)?;

        let mut levels = graph.reach(&gathered, &|expr| !stepwise.contains(&expr));
        levels.retain(|&expr| stepwise.contains(&expr) && graph.reads_time(expr));

        *formulas = replaced(graph, &gathered, &levels, |k| Var::Constant(constants + k));
        let of_switches = replaced(graph, &levels, &switches, Var::State);
        Some(Self::new(compiled, Tape::new(graph, &of_switches)))
    }

    fn new(switches: Vec<TimeParts>, tape: Tape) -> Self {
        let sources = tape.sources();
        let mut users = vec![Vec::new(); sources.len()];
        let mut switch_registers = vec![None; switches.len()];
        for (register, source) in sources.iter().enumerate() {
            match *source {
                Source::State(switch) => switch_registers[switch] = Some(register),
                Source::Apply(_, a, b) => {
                    users[a].push(register);
                    users[b].push(register);
                }
                Source::Fixed | Source::Time => {}
            }
        }
        Self {
            switches,
            tape,
            sources,
            users,
            switch_registers,
        }
    }
}

/// None if they have too many operations in all, as when each holds the same long table.
fn compile_each(graph: &Graph, switches: &[Expr]) -> Option<Vec<TimeParts>> {
    let mut compiled = Vec::new();
    let mut operations = 0;
    for &switch in switches {
        // A graph of its own is cheap to copy, as a kink inside the switch requires.
        let mut own = Graph::default();
        let copy = own.copy_from(graph, switch);
        operations += own.len();
        if operations > limits::OPERATIONS {
            return None;
        }
        compiled.push(TimeParts::new(&own, &[copy])?);
    }
    Some(compiled)
}

/// The formulas with part k of `parts` read as `variable(k)`.
fn replaced(
    graph: &mut Graph,
    formulas: &[Expr],
    parts: &[Expr],
    variable: impl Fn(usize) -> Var,
) -> Vec<Expr> {
    let mut done = Rewritten::default();
    for (k, &part) in parts.iter().enumerate() {
        done.insert(part, graph.var(variable(k)));
    }
    let mut new = Vec::new();
    for &formula in formulas {
        new.push(graph.rewrite(formula, &mut done, &Graph::var));
    }
    new
}
