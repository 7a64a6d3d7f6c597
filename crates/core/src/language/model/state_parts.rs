//! The places at which a list of formulas changes abruptly as the state moves: each `step` of the state, each
//! denominator that can change its sign, and each kink or narrow bump.

use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Tape, Var};
use rustc_hash::FxHashSet;

#[derive(Debug)]
pub struct StateParts {
    /// First each `step` of the state, then the `step` of each such denominator, and then that of each kink's argument.
    pub sides: Tape,
    pub switches: usize,
    pub poles: usize,
    /// The formulas with each switch read as m + f · step(…), so that it can be held at m or left free. After the
    /// model's constants it reads f, and then the m of each switch.
    pub held: Tape,
}

/// The nodes that can be negative although no compartment is. Parameters are taken to be positive.
fn signed(graph: &Graph, nodes: &[Expr]) -> FxHashSet<Expr> {
    let mut signed = FxHashSet::default();
    for &expr in nodes.iter().filter(|&&expr| graph.reads_state(expr)) {
        let is_signed = match graph.node(expr) {
            Node::Apply(Op::Sub | Op::Neg | Op::Ln | Op::Sin | Op::Cos, ..) => true,
            Node::Apply(Op::Add | Op::Mul | Op::Div | Op::Min | Op::Tanh, a, b) => {
                signed.contains(&a) || signed.contains(&b)
            }
            Node::Apply(Op::Max, a, b) => signed.contains(&a) && signed.contains(&b),
            Node::Apply(Op::Pow, base, _) => signed.contains(&base),
            Node::Apply(Op::Exp | Op::Sqrt | Op::Abs | Op::Step, ..)
            | Node::Number(_)
            | Node::Var(_) => false,
        };
        if is_signed {
            signed.insert(expr);
        }
    }
    signed
}

/// The formulas that are zero at the centre of an `abs`, a `tanh`, or a bump such as exp(-(x - a)²).
fn centres(graph: &Graph, function: Expr, signed: &FxHashSet<Expr>) -> Vec<Expr> {
    let difference = |expr: Expr| match graph.node(expr) {
        Node::Apply(Op::Pow, base, _) if signed.contains(&base) => Some(base),
        _ => None,
    };
    match graph.node(function) {
        Node::Apply(Op::Exp, exponent, _) => {
            let is_scaling = |expr: Expr| {
                matches!(
                    graph.node(expr),
                    Node::Apply(Op::Neg | Op::Mul | Op::Div, ..)
                )
            };
            graph
                .reach(&[exponent], &is_scaling)
                .into_iter()
                .filter_map(difference)
                .collect()
        }
        Node::Apply(_, argument, _) => vec![argument],
        Node::Number(_) | Node::Var(_) => Vec::new(),
    }
}

impl StateParts {
    /// `constants` is the number of the model's own.
    pub fn new(graph: &Graph, formulas: &[Expr], constants: usize) -> Option<Self> {
        let nodes = graph.reach(formulas, &|expr| graph.reads_state(expr));
        let signed = signed(graph, &nodes);
        let mut switches = Vec::new();
        let mut poles = Vec::new();
        // Each lies where its two formulas are equal.
        let mut kinks: Vec<[Expr; 2]> = Vec::new();
        for &expr in &nodes {
            match graph.node(expr) {
                Node::Apply(Op::Step, ..) if graph.reads_state(expr) => switches.push(expr),
                Node::Apply(Op::Div, _, below) if signed.contains(&below) => poles.push(below),
                Node::Apply(Op::Pow, base, exponent)
                    if signed.contains(&base)
                        && matches!(graph.node(exponent), Node::Apply(Op::Neg, ..)) =>
                {
                    poles.push(base);
                }
                Node::Apply(Op::Abs | Op::Tanh | Op::Exp, a, _) if signed.contains(&a) => {
                    kinks.extend(
                        centres(graph, expr, &signed)
                            .into_iter()
                            .map(|centre| [centre, Expr::ZERO]),
                    );
                }
                // max(0, S) only guards against rounding.
                Node::Apply(Op::Min | Op::Max, a, b)
                    if graph.reads_state(expr)
                        && (signed.contains(&a)
                            || signed.contains(&b)
                            || ![a, b].contains(&Expr::ZERO)) =>
                {
                    kinks.push([a, b]);
                }
                _ => {}
            }
        }
        if switches.is_empty() && poles.is_empty() && kinks.is_empty() {
            return None;
        }
        // The model's own graph must read no constant but its own.
        let mut graph = graph.clone();
        let poles: Vec<Expr> = poles
            .into_iter()
            .map(|denominator| graph.unary(Op::Step, denominator))
            .collect();
        let mut side = |[a, b]: [Expr; 2]| {
            let difference = graph.sub(a, b);
            graph.unary(Op::Step, difference)
        };
        let kinks: Vec<Expr> = kinks.into_iter().map(&mut side).collect();
        let freedom = graph.var(Var::Constant(constants));
        let mut replaced = Rewritten::default();
        for (k, &switch) in switches.iter().enumerate() {
            let held = graph.var(Var::Constant(constants + 1 + k));
            let free = graph.mul(freedom, switch);
            replaced.insert(switch, graph.add(held, free));
        }
        let held: Vec<Expr> = formulas
            .iter()
            .map(|&formula| graph.rewrite(formula, &mut replaced, &Graph::var))
            .collect();
        let sides = Tape::new(&graph, &[&switches[..], &poles, &kinks].concat());
        Some(Self {
            sides,
            switches: switches.len(),
            poles: poles.len(),
            held: Tape::new(&graph, &held),
        })
    }
}
