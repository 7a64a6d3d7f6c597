//! One term of an equation: a sign, a coefficient that reads no compartment, and a monomial that
//! does. `expansion` turns formulas into terms, and [`Term::added_to`] turns them back.

use crate::base::build::IS_FULL;
use crate::base::expr::{Expr, Graph, Node, Op, Var};

/// Powers are held within this size, so that repeated squaring cannot overflow them.
const LARGEST_POWER: i32 = 1 << 20;

/// Factors that read the state, each with a whole power, in the order of their handles.
pub type Monomial = Vec<(Expr, i32)>;

#[derive(Clone, Debug)]
pub struct Term {
    /// The sign as written. The coefficient may be negative as well.
    pub minus: bool,
    /// The product of the factors that read no compartment.
    pub coefficient: Expr,
    pub monomial: Monomial,
    /// The conditions of the branches that it stands in, from the innermost. It is zero unless all
    /// hold.
    pub conditions: Vec<Expr>,
}

impl Term {
    /// A formula that reads no compartment.
    pub(super) fn constant(coefficient: Expr) -> Self {
        Self {
            minus: false,
            coefficient,
            monomial: Vec::new(),
            conditions: Vec::new(),
        }
    }

    /// One factor to a whole power.
    pub(super) fn power(factor: Expr, power: i32) -> Self {
        Self {
            minus: false,
            coefficient: Expr::ONE,
            monomial: vec![(factor, power)],
            conditions: Vec::new(),
        }
    }

    /// A formula that is kept whole, as one factor.
    pub(super) fn factor(factor: Expr) -> Self {
        Self::power(factor, 1)
    }

    /// The compartment, if the term is a constant multiple of one, now or at an earlier time.
    pub fn linear_in(&self, graph: &Graph) -> Option<usize> {
        match self.monomial[..] {
            [(factor, 1)] => compartment_of(graph, factor),
            _ => None,
        }
    }

    /// Whether the term is a multiple of a compartment, and so vanishes with it.
    pub fn has_factor(&self, graph: &Graph, compartment: usize) -> bool {
        let wanted = Node::Var(Var::State(compartment));
        self.monomial
            .iter()
            .any(|&(factor, power)| power > 0 && graph.node(factor) == wanted)
    }

    /// The degree of the numerator.
    pub(super) fn degree(&self) -> i32 {
        self.monomial.iter().map(|&(_, power)| power.max(0)).sum()
    }

    /// `sum` with this term added, as a single fraction.
    pub fn added_to(&self, sum: Expr, graph: &mut Graph) -> Expr {
        let mut numerator = self.coefficient;
        let mut denominator = Expr::ONE;
        if let Node::Apply(Op::Div, above, below) = graph.node(self.coefficient) {
            numerator = above;
            denominator = below;
        }

        for &(factor, power) in &self.monomial {
            let exponent = graph.number(power.abs().into());
            let raised = if power.abs() == 1 {
                factor
            } else {
                graph.binary(Op::Pow, factor, exponent)
            };
            if power > 0 {
                numerator = graph.mul(numerator, raised);
            } else {
                denominator = graph.mul(denominator, raised);
            }
        }

        let mut fraction = graph.div(numerator, denominator);
        if IS_FULL {
            for &condition in &self.conditions {
                fraction = only_where(graph, condition, fraction);
            }
        }
        if self.minus {
            graph.sub(sum, fraction)
        } else {
            graph.add(sum, fraction)
        }
    }

    /// The same term with each condition in its coefficient, or among its factors if it reads the
    /// state.
    pub(super) fn absorb_conditions(&mut self, graph: &mut Graph) {
        for condition in std::mem::take(&mut self.conditions) {
            if graph.reads_state(condition) {
                *self = self.times(&Self::factor(condition), 1, graph);
            } else {
                self.coefficient = graph.binary(Op::Guard, condition, self.coefficient);
            }
        }
    }

    /// The product with `other` raised to `exponent`, which is 1 or -1.
    pub(super) fn times(&self, other: &Self, exponent: i32, graph: &mut Graph) -> Self {
        let mut monomial = self.monomial.clone();
        for &(factor, power) in &other.monomial {
            match monomial.binary_search_by_key(&factor, |&(known, _)| known) {
                Ok(place) => {
                    let (_, own_power) = &mut monomial[place];
                    let sum = own_power.saturating_add(exponent * power);
                    *own_power = sum.clamp(-LARGEST_POWER, LARGEST_POWER);
                }
                Err(place) => monomial.insert(place, (factor, exponent * power)),
            }
        }
        monomial.retain(|&(_, power)| power != 0);

        let coefficient = if exponent > 0 {
            graph.mul(self.coefficient, other.coefficient)
        } else {
            graph.div(self.coefficient, other.coefficient)
        };
        Self {
            minus: self.minus != other.minus,
            coefficient,
            monomial,
            conditions: [&self.conditions[..], &other.conditions].concat(),
        }
    }
}

/// The compartment that a factor is, now or at an earlier time.
pub(super) fn compartment_of(graph: &Graph, factor: Expr) -> Option<usize> {
    let mut node = graph.node(factor);
    if let Node::Apply(Op::Delay, value, _) = node {
        node = graph.node(value);
    }
    match node {
        Node::Var(Var::State(compartment)) => Some(compartment),
        Node::Var(_) | Node::Number(_) | Node::Apply(..) => None,
    }
}

/// `value` where a condition holds and zero elsewhere, as an `if` that prints as one.
fn only_where(graph: &mut Graph, condition: Expr, value: Expr) -> Expr {
    if graph.shorthand(condition).is_none()
        && let Node::Apply(Op::Sub, Expr::ONE, opposite) = graph.node(condition)
    {
        return graph.choose(opposite, Expr::ZERO, value);
    }
    graph.choose(condition, value, Expr::ZERO)
}
