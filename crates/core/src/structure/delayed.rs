//! What the delays add to a field. It takes the equations, and gives their derivatives by each
//! delayed value, and the terms that are read wholly at one lag.
//!
//! Such a term g(x(t - τ)) delivers what set out a time τ ago. Those who are on their way, the
//! integral of g over the last τ, belong to any total that the field conserves.

use super::terms::{Monomial, Term};
use crate::base::diagnostic::Result;
use crate::base::expr::{Approx, Expr, Graph, Node, Op, Rewritten, Tape, Var};
use crate::base::linalg::subtract;
use crate::language::{Delays, Jacobian};

/// A substitution that reads every delayed value as the present one.
pub fn dropping_delays(graph: &mut Graph, delays: &Delays) -> Rewritten {
    let mut done = Rewritten::default();
    for lagged in &delays.lagged {
        done.insert(lagged.node, graph.var(Var::State(lagged.compartment)));
    }
    done
}

/// A term with every delayed value read as the present one. `done` comes from [`dropping_delays`].
pub fn undelayed(graph: &mut Graph, term: &Term, done: &mut Rewritten) -> Term {
    let mut product = Term {
        monomial: Monomial::new(),
        ..term.clone()
    };
    for &(factor, power) in &term.monomial {
        let present = graph.rewrite(factor, done, &Graph::var);
        product = product.times(&Term::power(present, power), 1, graph);
    }
    product
}

/// The derivatives of some formulas by the present and by the delayed values.
#[derive(Debug)]
pub struct LaggedJacobian(Jacobian);

/// Those derivatives at a steady state, as square matrices over all compartments.
pub struct LaggedEntries {
    pub present: Vec<Vec<Approx>>,
    /// The entries by delayed values that are not zero.
    pub delayed: Vec<DelayedEntry>,
}

pub struct DelayedEntry {
    pub row: usize,
    pub column: usize,
    /// Its place among the model's lags.
    pub lag: usize,
    pub value: Approx,
}

impl LaggedJacobian {
    pub fn new(graph: &mut Graph, delays: &Delays, formulas: &[Expr]) -> Result<Self> {
        let opened = delays.opened(graph, formulas);
        Ok(Self(Jacobian::new(graph, &opened)?))
    }

    /// The derivatives where the state has always been `state`.
    pub fn evaluate(
        &self,
        delays: &Delays,
        constants: &[f64],
        t: f64,
        state: &[f64],
    ) -> LaggedEntries {
        let Self(jacobian) = self;
        let size = state.len();
        let mut opened_state = state.to_vec();
        opened_state.extend(delays.lagged.iter().map(|one| state[one.compartment]));
        let partials = jacobian.tape.bounded(constants, t, &opened_state);

        let mut present = vec![vec![Approx::ZERO; size]; size];
        let mut delayed = Vec::new();
        for (&(row, column), partial) in jacobian.entries.iter().zip(partials) {
            let value = partial.snapped();
            match column {
                Some(column) if column < size => present[row][column] = value,
                Some(column) if value.value != 0.0 => {
                    let lagged = delays.lagged[column - size];
                    delayed.push(DelayedEntry {
                        row,
                        column: lagged.compartment,
                        lag: lagged.lag,
                        value,
                    });
                }
                Some(_) | None => {}
            }
        }
        LaggedEntries { present, delayed }
    }
}

impl LaggedEntries {
    /// The sum of each delayed matrix times its lag.
    pub fn moment(&self, lags: &[Approx]) -> Vec<Vec<Approx>> {
        let size = self.present.len();
        let mut moment = vec![vec![Approx::ZERO; size]; size];
        for entry in &self.delayed {
            let sum = &mut moment[entry.row][entry.column];
            *sum = subtract(*sum, -(lags[entry.lag] * entry.value));
        }
        moment
    }
}

/// A term that reads several times at once, as S I(t - τ) does.
#[derive(Debug)]
pub struct MixedTerm {
    pub row: usize,
    pub monomial: Monomial,
}

#[derive(Debug)]
pub struct DelayedField {
    pub jacobian: LaggedJacobian,
    /// For each lag, the sum of each compartment's terms that are read wholly at it, as a function
    /// of the state at that time.
    pub arrivals: Vec<Tape>,
    /// Those who are on their way to each compartment at a steady state: each such term times its
    /// lag.
    pub in_transit: Tape,
    pub transit_jacobian: Jacobian,
    /// The same, multiplied out, and the coefficient of each term, row after row.
    pub transit_terms: Vec<Vec<Term>>,
    pub transit_coefficients: Tape,
    pub mixed: Vec<MixedTerm>,
    /// The signed coefficient of each of those.
    pub mixed_coefficients: Tape,
}

impl DelayedField {
    /// `terms` are those of `rates`, which still have their delays.
    pub fn new(
        graph: &mut Graph,
        delays: &Delays,
        rates: &[Expr],
        terms: &[Vec<Term>],
    ) -> Result<Self> {
        let size = rates.len();
        let mut done = dropping_delays(graph, delays);
        let mut arrivals = vec![vec![Expr::ZERO; size]; delays.lags.len()];
        let mut in_transit = vec![Expr::ZERO; size];
        let mut transit_terms = vec![Vec::new(); size];
        let mut mixed = Vec::new();
        let mut mixed_coefficients = Vec::new();

        for (row, terms) in terms.iter().enumerate() {
            for term in terms {
                match times_read(graph, delays, &term.monomial)[..] {
                    [] | [None] => {}
                    [Some(lag)] => {
                        let mut term = undelayed(graph, term, &mut done);
                        arrivals[lag][row] = term.added_to(arrivals[lag][row], graph);
                        term.coefficient = graph.mul(delays.lags[lag], term.coefficient);
                        in_transit[row] = term.added_to(in_transit[row], graph);
                        transit_terms[row].push(term);
                    }
                    [_, _, ..] => {
                        let monomial = term.monomial.clone();
                        mixed.push(MixedTerm { row, monomial });
                        mixed_coefficients.push(if term.minus {
                            graph.neg(term.coefficient)
                        } else {
                            term.coefficient
                        });
                    }
                }
            }
        }

        let all_in_transit = transit_terms.iter().flatten();
        let coefficients: Vec<Expr> = all_in_transit.map(|term| term.coefficient).collect();
        Ok(Self {
            jacobian: LaggedJacobian::new(graph, delays, rates)?,
            transit_jacobian: Jacobian::new(graph, &in_transit)?,
            arrivals: arrivals.iter().map(|sums| Tape::new(graph, sums)).collect(),
            in_transit: Tape::new(graph, &in_transit),
            transit_terms,
            transit_coefficients: Tape::new(graph, &coefficients),
            mixed,
            mixed_coefficients: Tape::new(graph, &mixed_coefficients),
        })
    }
}

/// The different lags at which a monomial reads the state. `None` stands for the present.
fn times_read(graph: &Graph, delays: &Delays, monomial: &Monomial) -> Vec<Option<usize>> {
    let is_delay = |expr| matches!(graph.node(expr), Node::Apply(Op::Delay, ..));
    let factors: Vec<Expr> = monomial.iter().map(|&(factor, _)| factor).collect();

    let mut times = Vec::new();
    for expr in graph.reach(&factors, &|expr| graph.reads_state(expr) && !is_delay(expr)) {
        let time = match graph.node(expr) {
            Node::Var(Var::State(_)) => None,
            Node::Apply(Op::Delay, _, lag) => delays.lags.iter().position(|&other| other == lag),
            Node::Var(_) | Node::Number(_) | Node::Apply(..) => continue,
        };
        if !times.contains(&time) {
            times.push(time);
        }
    }
    times
}
