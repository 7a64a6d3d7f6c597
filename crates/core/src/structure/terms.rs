//! Formulas multiplied out into terms, so that a model reads the same however its author grouped it.
//!
//! Constant sums such as (μ + d) stay whole, and so do denominators and functions. So does a remainder such as
//! (N - I - R), which stands for the susceptibles in a model that has no compartment for them.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Node, Op, Var};
use crate::base::limits;
use rustc_hash::FxHashMap;

/// Factors that read the state, each with a whole power, in the order of their handles.
pub type Monomial = Vec<(Expr, i32)>;

#[derive(Clone, Debug)]
pub struct Term {
    /// The sign as written. The coefficient may be negative as well.
    pub minus: bool,
    /// What reads no compartment.
    pub coefficient: Expr,
    pub monomial: Monomial,
}

impl Term {
    fn factor(expr: Expr) -> Self {
        Self {
            minus: false,
            coefficient: Expr::ONE,
            monomial: vec![(expr, 1)],
        }
    }

    /// The compartment, if the term is a multiple of one.
    pub fn linear_in(&self, graph: &Graph) -> Option<usize> {
        let [(factor, 1)] = self.monomial[..] else {
            return None;
        };
        if let Node::Var(Var::State(i)) = graph.node(factor) {
            Some(i)
        } else {
            None
        }
    }

    /// Whether the term is a multiple of a compartment, and so vanishes with it.
    pub fn has_factor(&self, graph: &Graph, compartment: usize) -> bool {
        self.monomial.iter().any(|&(factor, power)| {
            power > 0 && graph.node(factor) == Node::Var(Var::State(compartment))
        })
    }

    /// `sum` with this term added.
    pub fn added_to(&self, sum: Expr, graph: &mut Graph) -> Expr {
        let (mut top, mut bottom) = match graph.node(self.coefficient) {
            Node::Apply(Op::Div, top, bottom) => (top, bottom),
            _ => (self.coefficient, Expr::ONE),
        };
        for &(factor, power) in &self.monomial {
            let exponent = graph.number(power.abs().into());
            let raised = if power.abs() == 1 {
                factor
            } else {
                graph.binary(Op::Pow, factor, exponent)
            };
            let side = if power > 0 { &mut top } else { &mut bottom };
            *side = graph.mul(*side, raised);
        }
        let value = graph.div(top, bottom);
        if self.minus {
            graph.sub(sum, value)
        } else {
            graph.add(sum, value)
        }
    }

    /// The product with `other` to the power 1 or -1.
    fn times(&self, other: &Self, power: i32, graph: &mut Graph) -> Self {
        let mut monomial = self.monomial.clone();
        for &(factor, more) in &other.monomial {
            match monomial.binary_search_by_key(&factor, |&(known, _)| known) {
                Ok(at) => {
                    monomial[at].1 = monomial[at]
                        .1
                        .saturating_add(power * more)
                        .clamp(-MOST_POWER, MOST_POWER)
                }
                Err(at) => monomial.insert(at, (factor, power * more)),
            }
        }
        monomial.retain(|&(_, power)| power != 0);
        let join = if power > 0 { Graph::mul } else { Graph::div };
        Self {
            minus: self.minus != other.minus,
            coefficient: join(graph, self.coefficient, other.coefficient),
            monomial,
        }
    }
}

const MOST_POWER: i32 = 1 << 20;

/// Whether the terms are something less what has left it: 1 - x, 1 - exp(-β I), or N - I - R with N a compartment.
fn is_remainder(terms: &[Term], graph: &Graph) -> bool {
    let has_both_signs =
        terms.iter().any(|term| term.minus) && terms.iter().any(|term| !term.minus);
    let from_constant = || {
        terms
            .iter()
            .all(|term| term.minus != term.monomial.is_empty())
    };
    let from_compartment = || {
        terms
            .iter()
            .all(|term| term.coefficient == Expr::ONE && term.linear_in(graph).is_some())
    };
    has_both_signs && (from_constant() || from_compartment())
}

struct Expansion<'g> {
    graph: &'g mut Graph,
    /// The terms of each node, and how many users have yet to take them.
    done: FxHashMap<Expr, (Vec<Term>, usize)>,
    /// The terms of each remainder that was kept whole.
    remainders: FxHashMap<Expr, Vec<Term>>,
    written: usize,
}

impl Expansion<'_> {
    fn spend(&mut self, factors: usize) -> Result<()> {
        self.written = self.written.saturating_add(factors);
        if self.written > limits::EXPANSION {
            Err(Code::TooComplex.beyond(limits::EXPANSION))
        } else {
            Ok(())
        }
    }

    fn take(&mut self, expr: Expr) -> Result<Vec<Term>> {
        let Some((terms, users)) = self.done.get_mut(&expr) else {
            return Ok(Vec::new());
        };
        *users -= 1;
        if *users == 0 {
            return Ok(std::mem::take(terms));
        }
        let terms = terms.clone();
        self.spend(size(&terms))?;
        Ok(terms)
    }

    /// The terms of an operand of a product.
    fn take_factor(&mut self, expr: Expr) -> Result<Vec<Term>> {
        let terms = self.take(expr)?;
        if !is_remainder(&terms, self.graph) {
            return Ok(terms);
        }
        self.remainders.insert(expr, terms);
        Ok(vec![Term::factor(expr)])
    }

    fn product(&mut self, left: &[Term], right: &[Term], power: i32) -> Result<Vec<Term>> {
        self.spend(
            size(left)
                .saturating_mul(right.len())
                .saturating_add(size(right).saturating_mul(left.len())),
        )?;
        Ok(left
            .iter()
            .flat_map(|a| right.iter().map(move |b| (a, b)))
            .map(|(a, b)| a.times(b, power, self.graph))
            .collect())
    }

    fn node(&mut self, expr: Expr) -> Result<Vec<Term>> {
        let negated = |terms: Vec<Term>| {
            terms.into_iter().map(|term| Term {
                minus: !term.minus,
                ..term
            })
        };
        Ok(match self.graph.node(expr) {
            _ if expr == Expr::ZERO => Vec::new(),
            Node::Apply(Op::Neg, a, _) => {
                self.take(a)?;
                negated(self.take(a)?).collect()
            }
            _ if !self.graph.reads_state(expr) => vec![Term {
                minus: false,
                coefficient: expr,
                monomial: Vec::new(),
            }],
            Node::Apply(op @ (Op::Add | Op::Sub), a, b) => {
                let (mut sum, more) = (self.take(a)?, self.take(b)?);
                self.spend(more.len())?;
                if op == Op::Add {
                    sum.extend(more)
                } else {
                    sum.extend(negated(more))
                }
                sum
            }
            Node::Apply(Op::Mul, a, b) => {
                let (left, right) = (self.take_factor(a)?, self.take_factor(b)?);
                self.product(&left, &right, 1)?
            }
            Node::Apply(Op::Div, a, b) => {
                let (top, bottom) = (self.take_factor(a)?, self.take(b)?);
                self.product(
                    &top,
                    &if bottom.len() == 1 {
                        bottom
                    } else {
                        vec![Term::factor(b)]
                    },
                    -1,
                )?
            }
            Node::Apply(Op::Pow, a, b) => match (self.graph.node(a), self.graph.literal(b)) {
                (Node::Var(_), Some(power @ (2.0 | 3.0))) => {
                    vec![Term {
                        monomial: vec![(a, power as i32)],
                        ..Term::factor(a)
                    }]
                }
                _ => vec![Term::factor(expr)],
            },
            _ => vec![Term::factor(expr)],
        })
    }

    /// Opens each linear remainder that multiplies no compartment, as in μ (1 - S).
    fn open(&mut self, terms: Vec<Term>) -> Result<Vec<Term>> {
        let mut opened = Vec::new();
        for term in terms {
            let inside = if let [(factor, 1)] = term.monomial[..] {
                self.remainders.get(&factor)
            } else {
                None
            };
            let is_linear =
                |inner: &Term| inner.monomial.is_empty() || inner.linear_in(self.graph).is_some();
            let is_product = |inner: &Term| inner.monomial.len() > 1;
            match inside
                .filter(|inside| inside.iter().all(is_linear) || inside.iter().any(is_product))
                .cloned()
            {
                Some(inside) => opened.extend(self.product(
                    &[Term {
                        monomial: Vec::new(),
                        ..term
                    }],
                    &inside,
                    1,
                )?),
                None => opened.push(term),
            }
        }
        Ok(opened)
    }
}

fn size(terms: &[Term]) -> usize {
    terms.iter().map(|term| 1 + term.monomial.len()).sum()
}

/// The terms of each formula.
pub fn expand(graph: &mut Graph, formulas: &[Expr]) -> Result<Vec<Vec<Term>>> {
    let opens = |expr: Expr| match graph.node(expr) {
        Node::Apply(Op::Add | Op::Sub | Op::Mul | Op::Div, ..) => graph.reads_state(expr),
        node => matches!(node, Node::Apply(Op::Neg, ..)),
    };
    let nodes = graph.reach(formulas, &opens);
    let mut users: FxHashMap<Expr, usize> = FxHashMap::default();
    let operands = |&expr: &Expr| {
        if let (Node::Apply(_, a, b), true) = (graph.node(expr), opens(expr)) {
            vec![a, b]
        } else {
            vec![]
        }
    };
    nodes
        .iter()
        .flat_map(operands)
        .chain(formulas.iter().copied())
        .for_each(|expr| *users.entry(expr).or_default() += 1);

    let mut expansion = Expansion {
        graph,
        done: FxHashMap::default(),
        remainders: FxHashMap::default(),
        written: 0,
    };
    for expr in nodes {
        let terms = expansion.node(expr)?;
        expansion.done.insert(expr, (terms, users[&expr]));
    }
    formulas
        .iter()
        .map(|&formula| {
            expansion
                .take(formula)
                .and_then(|terms| expansion.open(terms))
        })
        .collect()
}
