//! The derivatives of a Hamiltonian, written flow by flow as (λ_S - λ_E) β I, which is how a paper
//! prints them. Each is checked at one random point against the equations as the solver has them.

use super::results::{Characterisation, Formula};
use super::verification::agree;
use super::worksheet::Worksheet;
use crate::analysis::algebra::Product;
use crate::base::expr::{Expr, Graph, Node, Rewritten, Tape, Var};
use crate::base::linalg::largest;
use crate::base::notation::{Mark, Term, Tree};
use crate::language::Flow;

/// A linear operation on formulas, such as a derivative. It can be applied to each flow alone.
pub type Operator<'a> = &'a dyn Fn(&mut Graph, Expr) -> Expr;

#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    Plus,
    Minus,
}

/// An operator applied to H.
pub struct Image {
    pub terms: Vec<Term>,
    /// Its value at the random point, before any sign.
    value: f64,
}

/// H as a sum over flows: each rate times the adjoint of its destination less that of its source.
pub struct Hamiltonian<'s, 'm> {
    pub sheet: &'s mut Worksheet<'m>,
    /// The name of each compartment's adjoint.
    pub names: &'s [Tree],
    /// The cost, as a flow with neither end, and then the model's flows.
    pub flows: Vec<Flow>,
    /// The same sum by equations: the cost, and then each compartment's whole rate as an inflow.
    pub equations: Vec<Flow>,
    /// The random point: a value for each symbol, and one for each adjoint.
    pub state: Vec<f64>,
    pub adjoints: Vec<f64>,
}

/// A cost as a term of H.
pub fn cost_term(rate: Expr) -> Flow {
    Flow {
        from: None,
        to: None,
        rate,
    }
}

fn derivative(graph: &mut Graph, mut expr: Expr, by: Var, order: usize) -> Expr {
    for _ in 0..order {
        expr = graph.partial(expr, by);
    }
    expr
}

impl Hamiltonian<'_, '_> {
    /// What a flow's rate is multiplied by, at the random point.
    fn weight(&self, flow: &Flow) -> f64 {
        if flow.from.is_none() && flow.to.is_none() {
            return 1.0;
        }
        let adjoint = |end: Option<usize>| end.map_or(0.0, |i| self.adjoints[i]);
        adjoint(flow.to) - adjoint(flow.from)
    }

    fn evaluate(&self, expr: Expr) -> f64 {
        let sheet = &self.sheet;
        let tape = Tape::new(&sheet.graph, &[expr]);
        tape.value(&sheet.now.constants, sheet.model.time.start, &self.state)
    }

    /// `operator` applied to H, and given `sign`. None unless the engine agrees.
    pub fn apply(&mut self, sign: Sign, operator: Operator) -> Option<Image> {
        let mut terms = Vec::new();
        let mut values = Vec::new();
        for flow in self.flows.clone() {
            let sheet = &mut *self.sheet;
            let expr = operator(&mut sheet.graph, flow.rate);
            let rate = sheet.attempt(|sheet| sheet.read_plain(&[expr]).pop())?;
            if !rate.is_zero() {
                let value = sheet.value_at_state(&rate, &sheet.now, &self.state);
                values.push(self.weight(&flow) * value);
                terms.push(self.term(&flow, rate, sign)?);
            }
        }

        let mut value = 0.0;
        for equation in &self.equations {
            let expr = operator(&mut self.sheet.graph, equation.rate);
            value += self.weight(equation) * self.evaluate(expr);
        }
        agree(values.iter().sum(), value, largest(&values)).then_some(Image { terms, value })
    }

    /// `rate` times the weight of `flow`.
    fn term(&mut self, flow: &Flow, rate: Product, sign: Sign) -> Option<Term> {
        let minus = (sign == Sign::Minus) != rate.is_negative();
        let magnitude = if rate.is_negative() {
            rate.negated()
        } else {
            rate
        };
        let magnitude = self.sheet.with_named_sums(&magnitude);

        // A rate of 1 is not written, and an empty product is 1.
        let mut factors = Vec::new();
        if magnitude != Product::number(1) {
            factors.push(self.sheet.tree(&magnitude, Mark::Plain)?);
        }
        let adjoint = |i: usize| self.names[i].clone();
        let minus = match (flow.from, flow.to) {
            // The order of the difference takes up the sign.
            (Some(from), Some(to)) => {
                let [first, second] = if minus { [from, to] } else { [to, from] };
                let terms = vec![
                    Term::added(adjoint(first)),
                    Term::subtracted(adjoint(second)),
                ];
                factors.insert(0, Tree::Sum { terms });
                false
            }
            (Some(from), None) => {
                factors.push(adjoint(from));
                !minus
            }
            (None, Some(to)) => {
                factors.push(adjoint(to));
                minus
            }
            (None, None) => minus,
        };
        let tree = Tree::product(factors);
        Some(Term { minus, tree })
    }

    /// How H depends on one control, and where it is least if it is a convex quadratic.
    pub fn characterise(&mut self, control: usize, bounds: [f64; 2]) -> Option<Characterisation> {
        let u = Var::State(control);
        let slope = self.apply(Sign::Plus, &|graph, expr| derivative(graph, expr, u, 1))?;
        let curvature = self.apply(Sign::Plus, &|graph, expr| derivative(graph, expr, u, 2))?;
        let third = self.apply(Sign::Plus, &|graph, expr| derivative(graph, expr, u, 3));

        let is_quadratic = third.is_some_and(|third| third.terms.is_empty());
        // With an adjoint in it, the curvature has no certain sign.
        let is_convex = curvature.value > 0.0 && self.are_flows_linear_in(u);
        let is_smooth = self.is_smooth_in(control);
        let linear = curvature.terms.is_empty() && is_smooth;

        let slope_at_zero = |graph: &mut Graph, expr| {
            let slope = graph.partial(expr, u);
            let zeroed =
                |graph: &mut Graph, var| if var == u { Expr::ZERO } else { graph.var(var) };
            graph.rewrite(slope, &mut Rewritten::default(), &zeroed)
        };
        let trees = self.sheet.trees;
        let mut solution = None;
        if is_quadratic
            && is_convex
            && is_smooth
            && let Some(numerator) = self.apply(Sign::Minus, &slope_at_zero)
        {
            let vertex = Tree::fraction(Tree::sum(numerator.terms), Tree::sum(curvature.terms));
            solution = Some(Formula::new(vertex, trees));
        }
        Some(Characterisation {
            slope: Formula::new(Tree::sum(slope.terms), trees),
            linear,
            solution,
            bounds,
        })
    }

    fn are_flows_linear_in(&mut self, control: Var) -> bool {
        for flow in &self.flows[1..] {
            let second = derivative(&mut self.sheet.graph, flow.rate, control, 2);
            if self.evaluate(second) != 0.0 {
                return false;
            }
        }
        true
    }

    /// Whether no kink or jump reads the control. The derivatives of H would not show it.
    fn is_smooth_in(&self, control: usize) -> bool {
        let graph = &self.sheet.graph;
        let rates: Vec<Expr> = self.equations.iter().map(|term| term.rate).collect();
        for expr in graph.reach(&rates, &|_| true) {
            if let Node::Apply(op, ..) = graph.node(expr)
                && !op.is_smooth()
                && graph.states(expr).contains(&control)
            {
                return false;
            }
        }
        true
    }
}
