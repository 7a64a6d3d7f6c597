//! A model's discontinuities in the state. It takes a list of formulas, and gives the event
//! functions at whose sign changes they alter abruptly: each `step` of the state (a switch), each
//! denominator that can change its sign (a pole), and each kink or narrow bump.
//!
//! It also gives the formulas with their switches locked, so that they are smooth within a step
//! (Park and Barton 1996).

use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Tape, Var};
use rustc_hash::FxHashSet;

#[derive(Debug)]
pub struct StateParts {
    /// Which side the state is on, as 0 or 1: of each switch, then each pole, and then each kink.
    pub sides: Tape,
    pub switches: usize,
    pub poles: usize,
    /// The formulas with each switch read as m + f · step(…), so that it can be held at m or left
    /// free. After the model's constants it reads f, and then the m of each switch.
    pub held: Tape,
}

impl StateParts {
    /// `constants` is the number of the model's own. None if the formulas are smooth in the state.
    pub fn new(graph: &Graph, formulas: &[Expr], constants: usize) -> Option<Self> {
        let found = Discontinuities::find(graph, formulas);
        if found.switches.is_empty() && found.poles.is_empty() && found.kinks.is_empty() {
            return None;
        }

        // The model's own graph must read no constant but its own.
        let mut graph = graph.clone();

        let mut sides = found.switches.clone();
        for &denominator in &found.poles {
            sides.push(graph.unary(Op::Step, denominator));
        }
        for &[left, right] in &found.kinks {
            let difference = graph.sub(left, right);
            sides.push(graph.unary(Op::Step, difference));
        }

        let freedom = graph.var(Var::Constant(constants));
        let mut replacements = Rewritten::default();
        for (index, &switch) in found.switches.iter().enumerate() {
            let locked = graph.var(Var::Constant(constants + 1 + index));
            let free = graph.mul(freedom, switch);
            replacements.insert(switch, graph.add(locked, free));
        }
        let mut held = Vec::new();
        for &formula in formulas {
            held.push(graph.rewrite(formula, &mut replacements, &Graph::var));
        }

        Some(Self {
            sides: Tape::new(&graph, &sides),
            switches: found.switches.len(),
            poles: found.poles.len(),
            held: Tape::new(&graph, &held),
        })
    }
}

#[derive(Default)]
struct Discontinuities {
    /// Each `step` of the state.
    switches: Vec<Expr>,
    /// Each denominator that can change its sign.
    poles: Vec<Expr>,
    /// Each lies where its two formulas are equal.
    kinks: Vec<[Expr; 2]>,
}

impl Discontinuities {
    fn find(graph: &Graph, formulas: &[Expr]) -> Self {
        let mut nodes = graph.reach(formulas, &|expr| graph.reads_state(expr));
        nodes.retain(|&expr| graph.reads_state(expr));
        let signed = signed_nodes(graph, &nodes);
        let is_signed = |expr: Expr| signed.contains(&expr);

        let mut found = Self::default();
        for &expr in &nodes {
            let Node::Apply(op, a, b) = graph.node(expr) else {
                continue;
            };
            match op {
                Op::Step | Op::Floor => found.switches.push(expr),
                Op::Div => {
                    if is_signed(b) {
                        found.poles.push(b);
                    }
                }
                Op::Pow => {
                    if is_signed(a) && matches!(graph.node(b), Node::Apply(Op::Neg, ..)) {
                        found.poles.push(a);
                    }
                }
                Op::Abs | Op::Tanh => {
                    if is_signed(a) {
                        found.kinks.push([a, Expr::ZERO]);
                    }
                }
                Op::Exp => {
                    if is_signed(a) {
                        found.add_bumps(graph, a, &signed);
                    }
                }
                Op::Min | Op::Max => {
                    // max(0, S) only guards against rounding.
                    let has_zero = a == Expr::ZERO || b == Expr::ZERO;
                    if is_signed(a) || is_signed(b) || !has_zero {
                        found.kinks.push([a, b]);
                    }
                }
                Op::Add | Op::Sub | Op::Mul | Op::Neg | Op::Ln | Op::Sqrt | Op::Sin | Op::Cos => {}
                Op::Guard | Op::Delay => {}
            }
        }
        found
    }

    /// Adds the centre of each bump such as exp(-(x - a)²), given its `exponent`, as a kink.
    fn add_bumps(&mut self, graph: &Graph, exponent: Expr, signed: &FxHashSet<Expr>) {
        let is_scaling = |expr: Expr| {
            matches!(
                graph.node(expr),
                Node::Apply(Op::Neg | Op::Mul | Op::Div, ..)
            )
        };
        for factor in graph.reach(&[exponent], &is_scaling) {
            if let Node::Apply(Op::Pow, base, _) = graph.node(factor)
                && signed.contains(&base)
            {
                self.kinks.push([base, Expr::ZERO]);
            }
        }
    }
}

/// Those of `nodes` that can be negative although no compartment is. Operands must come before
/// their users. Parameters are taken to be positive.
fn signed_nodes(graph: &Graph, nodes: &[Expr]) -> FxHashSet<Expr> {
    let mut signed = FxHashSet::default();
    for &expr in nodes {
        let Node::Apply(op, a, b) = graph.node(expr) else {
            continue;
        };
        let is_signed = match op {
            Op::Sub | Op::Neg | Op::Ln | Op::Sin | Op::Cos => true,
            Op::Add | Op::Mul | Op::Div | Op::Min | Op::Tanh => {
                signed.contains(&a) || signed.contains(&b)
            }
            Op::Max => signed.contains(&a) && signed.contains(&b),
            Op::Pow | Op::Floor | Op::Delay => signed.contains(&a),
            Op::Guard => signed.contains(&b),
            Op::Exp | Op::Sqrt | Op::Abs | Op::Step => false,
        };
        if is_signed {
            signed.insert(expr);
        }
    }
    signed
}
