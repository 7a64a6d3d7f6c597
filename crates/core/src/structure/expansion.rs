//! Takes formulas and multiplies them out into [`Term`]s, so that a model reads the same however
//! its author grouped it.
//!
//! Constant sums such as (μ + d) stay whole, and so do denominators and functions. So does a
//! *remainder* such as (N - I - R), which stands for the susceptibles in a model that has no
//! compartment for them.
//!
//! The branches of an `if` are multiplied out if they read the state, and their terms keep the
//! condition. Any other `if` is a rate, and stays whole, as a table does.

use super::conditions::stays_whole;
use super::terms::{Term, compartment_of};
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Node, Op};
use crate::base::limits;
use rustc_hash::FxHashMap;

/// The terms of each formula.
pub fn expand(graph: &mut Graph, formulas: &[Expr]) -> Result<Vec<Vec<Term>>> {
    let nodes = graph.reach(formulas, &|expr| is_multiplied_out(graph, expr));

    let mut uses: FxHashMap<Expr, usize> = FxHashMap::default();
    let mut count_use = |expr| *uses.entry(expr).or_default() += 1;
    for &expr in &nodes {
        if let Node::Apply(_, a, b) = graph.node(expr)
            && is_multiplied_out(graph, expr)
        {
            count_use(a);
            count_use(b);
        }
    }
    for &formula in formulas {
        count_use(formula);
    }

    let mut expansion = Expansion {
        graph,
        done: FxHashMap::default(),
        remainders: FxHashMap::default(),
        factors_written: 0,
    };
    for expr in nodes {
        let expanded = Expanded {
            terms: expansion.terms_of(expr)?,
            uses_left: uses[&expr],
        };
        expansion.done.insert(expr, expanded);
    }

    let mut expanded = Vec::new();
    for &formula in formulas {
        let terms = expansion.take(formula)?;
        expanded.push(expansion.expand_lone_remainders(terms)?);
    }
    Ok(expanded)
}

/// Whether a node's terms are made from those of its operands.
fn is_multiplied_out(graph: &Graph, expr: Expr) -> bool {
    let Node::Apply(op, ..) = graph.node(expr) else {
        return false;
    };
    let is_arithmetic = matches!(op, Op::Add | Op::Sub | Op::Mul | Op::Div);
    let has_terms = is_arithmetic || (IS_FULL && op == Op::Guard);
    op == Op::Neg || (has_terms && graph.reads_state(expr) && !stays_whole(graph, expr))
}

/// Whether the terms are a whole less some parts of it: 1 - x, 1 - exp(-β I), or N - I - R where N
/// is a compartment.
fn is_remainder(terms: &[Term], graph: &Graph) -> bool {
    let has_both_signs =
        terms.iter().any(|term| term.minus) && terms.iter().any(|term| !term.minus);
    if !has_both_signs {
        return false;
    }

    let is_of_constant = terms
        .iter()
        .all(|term| term.minus != term.monomial.is_empty());
    let is_of_compartment = terms
        .iter()
        .all(|term| term.coefficient == Expr::ONE && term.linear_in(graph).is_some());
    is_of_constant || is_of_compartment
}

fn negated(mut terms: Vec<Term>) -> Vec<Term> {
    for term in &mut terms {
        term.minus = !term.minus;
    }
    terms
}

/// The number of factors in some terms, with their coefficients.
fn factor_count(terms: &[Term]) -> usize {
    let count = |term: &Term| 1 + term.monomial.len() + term.conditions.len();
    terms.iter().map(count).sum()
}

/// The terms of one node.
struct Expanded {
    terms: Vec<Term>,
    /// The last use moves the terms instead of copying them, so a long sum takes linear time.
    uses_left: usize,
}

struct Expansion<'g> {
    graph: &'g mut Graph,
    done: FxHashMap<Expr, Expanded>,
    /// The terms of each remainder that was kept whole.
    remainders: FxHashMap<Expr, Vec<Term>>,
    factors_written: usize,
}

impl Expansion<'_> {
    /// Counts factors against the limit, since a product of sums grows exponentially.
    fn count_factors(&mut self, factors: usize) -> Result<()> {
        self.factors_written = self.factors_written.saturating_add(factors);
        if self.factors_written > limits::EXPANSION {
            return Err(Code::TooComplex.beyond(limits::EXPANSION));
        }
        Ok(())
    }

    /// The terms of a node that is already expanded.
    fn take(&mut self, expr: Expr) -> Result<Vec<Term>> {
        let Some(expanded) = self.done.get_mut(&expr) else {
            return Ok(Vec::new());
        };
        expanded.uses_left -= 1;
        if expanded.uses_left == 0 {
            return Ok(std::mem::take(&mut expanded.terms));
        }

        let terms = expanded.terms.clone();
        self.count_factors(factor_count(&terms))?;
        Ok(terms)
    }

    /// The terms of an operand of a product, in which a remainder stays whole.
    fn take_factor(&mut self, expr: Expr) -> Result<Vec<Term>> {
        let terms = self.take(expr)?;
        if !is_remainder(&terms, self.graph) {
            return Ok(terms);
        }
        self.remainders.insert(expr, terms);
        Ok(vec![Term::factor(expr)])
    }

    /// Each term on the left times each on the right, raised to `exponent`, which is 1 or -1.
    fn product(&mut self, left: &[Term], right: &[Term], exponent: i32) -> Result<Vec<Term>> {
        let from_left = factor_count(left).saturating_mul(right.len());
        let from_right = factor_count(right).saturating_mul(left.len());
        self.count_factors(from_left.saturating_add(from_right))?;

        let mut product = Vec::new();
        for first in left {
            for second in right {
                product.push(first.times(second, exponent, self.graph));
            }
        }
        Ok(product)
    }

    /// The terms of a node whose operands are already expanded.
    fn terms_of(&mut self, expr: Expr) -> Result<Vec<Term>> {
        if expr == Expr::ZERO {
            return Ok(Vec::new());
        }
        let node = self.graph.node(expr);
        let is_negation = matches!(node, Node::Apply(Op::Neg, ..));
        if !is_negation && !self.graph.reads_state(expr) {
            return Ok(vec![Term::constant(expr)]);
        }
        let Node::Apply(op, a, b) = node else {
            return Ok(vec![Term::factor(expr)]);
        };

        match op {
            _ if stays_whole(self.graph, expr) => Ok(vec![Term::factor(expr)]),
            Op::Guard if IS_FULL => {
                self.take(a)?;
                let mut terms = self.take(b)?;
                self.count_factors(terms.len())?;
                for term in &mut terms {
                    term.conditions.push(a);
                }
                Ok(terms)
            }
            Op::Neg => {
                // The node holds its one operand twice, and so counts as two uses of it.
                self.take(a)?;
                Ok(negated(self.take(b)?))
            }
            Op::Add | Op::Sub => {
                let mut sum = self.take(a)?;
                let more = self.take(b)?;
                self.count_factors(more.len())?;
                sum.extend(if op == Op::Sub { negated(more) } else { more });
                Ok(sum)
            }
            Op::Mul => {
                let left = self.take_factor(a)?;
                let right = self.take_factor(b)?;
                self.product(&left, &right, 1)
            }
            Op::Div => {
                let numerator = self.take_factor(a)?;
                let mut denominator = self.take(b)?;
                if denominator.len() != 1 || !denominator[0].conditions.is_empty() {
                    denominator = vec![Term::factor(b)];
                }
                self.product(&numerator, &denominator, -1)
            }
            Op::Pow
                if compartment_of(self.graph, a).is_some()
                    && let Some(power @ (2.0 | 3.0)) = self.graph.literal(b) =>
            {
                Ok(vec![Term::power(a, power as i32)])
            }
            Op::Pow
            | Op::Min
            | Op::Max
            | Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh
            | Op::Step
            | Op::Floor
            | Op::Guard
            | Op::Delay => Ok(vec![Term::factor(expr)]),
        }
    }

    /// Multiplies out the remainders that multiply no compartment, as in μ (1 - S).
    fn expand_lone_remainders(&mut self, terms: Vec<Term>) -> Result<Vec<Term>> {
        let mut expanded = Vec::new();
        for mut term in terms {
            if let Some(inner) = self.lone_remainder(&term) {
                term.monomial.clear();
                expanded.extend(self.product(&[term], &inner, 1)?);
            } else {
                expanded.push(term);
            }
        }
        Ok(expanded)
    }

    /// The terms of a remainder that is a term's whole monomial, if it is linear or holds a
    /// product. One such as 1 - exp(-β I) is a rate in its own right, and stays whole.
    fn lone_remainder(&self, term: &Term) -> Option<Vec<Term>> {
        let [(factor, 1)] = term.monomial[..] else {
            return None;
        };
        let inner = self.remainders.get(&factor)?;

        let is_linear = inner
            .iter()
            .all(|term| term.monomial.is_empty() || term.linear_in(self.graph).is_some());
        let has_product = inner.iter().any(|term| term.monomial.len() > 1);
        (is_linear || has_product).then(|| inner.clone())
    }
}
