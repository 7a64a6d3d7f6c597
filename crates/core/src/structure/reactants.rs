//! Takes a term, and gives its *reactants*: the compartments without which it vanishes, as in a
//! chemical reaction. Those of β S (I + A)/N are S, and I and A together.
//!
//! They are found by evaluating each factor with compartments emptied, so any form of incidence
//! will do. The values are near the model's own but generic, so that a rate which happens to be
//! zero still shows its part.

use super::conditions::{is_switch, stays_whole};
use super::terms::Term;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Machine, Node, Op, Tape, Var};
use crate::base::limits;
use crate::base::random::Random;
use crate::language::CheckedModel;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Compartments that make a factor vanish when all are empty. Nearly always there is just one.
pub type Reactant = Vec<usize>;

/// The seed is fixed, so that a model always has the same structure.
const SEED: u64 = 1;
/// Constants only shrink, so that a share stays below 1 and its complement stays positive.
const CONSTANT_FACTOR: Range<f64> = 0.9..0.99;
/// What stands in for a constant of zero: enough to give its term a sign, and no more.
const INSTEAD_OF_ZERO: Range<f64> = 1e-9..2e-9;
/// Compartments are nearly empty, so that a remainder such as 1 - x - y is positive.
const COMPARTMENT_SIZE: Range<f64> = 1e-4..2e-4;

/// A condition or a table may be zero until the compartments are large. It is then tried at these
/// multiples of the generic state.
const LARGER_STATES: [f64; 5] = [1e3, 1e6, 1e9, 1e12, 1e18];

/// How many operations deep a factor is searched for imported cases. It bounds the recursion.
const IMPORT_DEPTH: usize = 6;

/// The operations allowed in all. Each factor is evaluated many times, so it is a multiple of the
/// limit on a model's size.
const MOST_WORK: usize = 100 * limits::OPERATIONS;
/// Compiling a factor is counted as this many evaluations of it.
const EVALUATIONS_TO_COMPILE: usize = 20;

/// Values of everything that a formula can read, with no coincidences among them.
pub struct GenericPoint {
    constants: Vec<f64>,
    state: Vec<f64>,
    time: f64,
}

impl GenericPoint {
    pub fn near(model: &CheckedModel) -> Self {
        let mut random = Random::new(SEED);
        let mut draw = |range: Range<f64>| random.between(range.start, range.end);

        let constants = model.nudged_constants(&mut |value| {
            if value == 0.0 {
                draw(INSTEAD_OF_ZERO)
            } else {
                value * draw(CONSTANT_FACTOR)
            }
        });
        let mut state = Vec::new();
        for _ in 0..model.size() {
            state.push(draw(COMPARTMENT_SIZE));
        }
        Self {
            constants,
            state,
            time: model.time.start,
        }
    }

    /// The state, or a multiple of it, at which a formula is not zero.
    fn state_where_nonzero(&self, formula: &mut Machine<f64>) -> Option<Vec<f64>> {
        for multiple in std::iter::once(1.0).chain(LARGER_STATES) {
            let state: Vec<f64> = self.state.iter().map(|x| multiple * x).collect();
            formula.run(self.time, &state);
            if formula.output(0) != 0.0 {
                return Some(state);
            }
        }
        None
    }

    pub fn value(&self, var: Var) -> f64 {
        match var {
            Var::Time => self.time,
            Var::State(i) => self.state.get(i).copied().unwrap_or(f64::NAN),
            Var::Constant(i) => self.constants[i],
        }
    }
}

/// Who takes part in a term.
pub struct Participants {
    pub reactants: Vec<Reactant>,
    /// Whether it has a factor such as (N - I), which stands for a compartment that is left out.
    pub has_remainder: bool,
    /// The compartments that add to such a factor: N, if it is one.
    pub remainder_of: Vec<usize>,
}

/// How one factor depends on the compartments.
#[derive(Clone, Default)]
struct Dependence {
    reactants: Vec<Reactant>,
    /// The compartments without any one of which the factor is smaller.
    increasing: Vec<usize>,
}

pub struct ReactantFinder<'g> {
    pub graph: &'g mut Graph,
    point: GenericPoint,
    known: FxHashMap<Expr, Dependence>,
    work: usize,
}

impl<'g> ReactantFinder<'g> {
    pub fn new(graph: &'g mut Graph, point: GenericPoint) -> Self {
        Self {
            graph,
            point,
            known: FxHashMap::default(),
            work: 0,
        }
    }

    /// Counts operations, and refuses the model once there are too many.
    pub fn count_work(&mut self, operations: usize) -> Result<()> {
        self.work += operations;
        if self.work > MOST_WORK {
            return Err(Code::TooComplex.beyond(limits::OPERATIONS));
        }
        Ok(())
    }

    pub fn participants(&mut self, term: &Term) -> Result<Participants> {
        let mut participants = Participants {
            reactants: Vec::new(),
            has_remainder: false,
            remainder_of: Vec::new(),
        };
        let mut switches = term.conditions.clone();
        for &(factor, power) in &term.monomial {
            if is_switch(self.graph, factor) {
                switches.push(factor);
            } else if power >= 0 {
                self.add_factor(factor, &mut participants)?;
            } else if is_sum_with_quotient(self.graph, factor) {
                // Only such a denominator can make a term vanish: 1/(1/S + 1/I) needs both S and I.
                let reciprocal = self.graph.div(Expr::ONE, factor);
                self.add_factor(reciprocal, &mut participants)?;
            }
        }

        // A switch says who takes part only where nothing else does, as in if(I > I0, r I0, 0).
        if IS_FULL && participants.reactants.is_empty() {
            for switch in switches {
                let mut reactants = self.dependence(switch)?.reactants;
                reactants.retain(|reactant| !participants.reactants.contains(reactant));
                participants.reactants.extend(reactants);
            }
        }
        Ok(participants)
    }

    fn add_factor(&mut self, factor: Expr, participants: &mut Participants) -> Result<()> {
        let Dependence {
            mut reactants,
            increasing,
        } = self.dependence(factor)?;
        if reactants.is_empty() {
            reactants = self.reactants_but_for_imports(factor)?;
        }

        let node = self.graph.node(factor);
        let is_sum = matches!(node, Node::Apply(Op::Add | Op::Sub | Op::Max, ..));
        if is_sum && reactants.is_empty() && !stays_whole(self.graph, factor) {
            participants.has_remainder = true;
            participants.remainder_of.extend(increasing);
        }

        reactants.retain(|reactant| !participants.reactants.contains(reactant));
        participants.reactants.extend(reactants);
        Ok(())
    }

    /// The reactants that a factor would have without imported cases: the I of (I + ι)^α.
    fn reactants_but_for_imports(&mut self, factor: Expr) -> Result<Vec<Reactant>> {
        let bare = without_imports(self.graph, factor, IMPORT_DEPTH);
        let Dependence {
            mut reactants,
            increasing,
        } = self.dependence(bare)?;
        reactants.retain(|reactant| reactant.iter().all(|i| increasing.contains(i)));
        Ok(reactants)
    }

    fn dependence(&mut self, factor: Expr) -> Result<Dependence> {
        if let Some(known) = self.known.get(&factor) {
            return Ok(known.clone());
        }
        let tape = Tape::new(self.graph, &[factor]);
        let compartments = self.graph.states(factor);
        self.count_work(tape.cost() * (compartments.len() + EVALUATIONS_TO_COMPILE))?;

        let mut machine = Machine::<f64>::new(&tape, &self.point.constants);
        let mut occupied = self.point.state.clone();
        let is_condition = matches!(
            self.graph.node(factor),
            Node::Apply(Op::Sub, Expr::ONE, opposite) if is_switch(self.graph, opposite)
        );
        if is_condition || stays_whole(self.graph, factor) {
            let Some(state) = self.point.state_where_nonzero(&mut machine) else {
                return Ok(Dependence::default());
            };
            occupied = state;
        }
        let mut value_without = |emptied: &[usize]| {
            let mut state = occupied.clone();
            for &i in emptied {
                state[i] = 0.0;
            }
            machine.run(self.point.time, &state);
            machine.output(0)
        };

        let full_value = value_without(&[]);
        let mut reactants = Vec::new();
        let mut increasing = Vec::new();
        for compartment in compartments {
            let value = value_without(&[compartment]);
            if value == 0.0 {
                reactants.push(vec![compartment]);
            }
            if value < full_value {
                increasing.push(compartment);
            }
        }
        // A sum such as I + A vanishes only when all its parts do.
        if reactants.is_empty() && !increasing.is_empty() && value_without(&increasing) == 0.0 {
            reactants.push(increasing.clone());
        }

        let dependence = Dependence {
            reactants,
            increasing,
        };
        self.known.insert(factor, dependence.clone());
        Ok(dependence)
    }
}

fn is_sum_with_quotient(graph: &Graph, expr: Expr) -> bool {
    let is_quotient = |summand| matches!(graph.node(summand), Node::Apply(Op::Div, ..));
    matches!(graph.node(expr), Node::Apply(Op::Add, a, b) if is_quotient(a) || is_quotient(b))
}

/// A formula without what is added to it whatever the state, such as imported cases.
fn without_imports(graph: &mut Graph, expr: Expr, depth: usize) -> Expr {
    let Node::Apply(op, a, b) = graph.node(expr) else {
        return expr;
    };
    if depth == 0 || !graph.reads_state(expr) || graph.shorthand(expr).is_some() {
        return expr;
    }

    let first = without_imports(graph, a, depth - 1);
    match op {
        Op::Add | Op::Max if !graph.reads_state(b) => first,
        Op::Add | Op::Max if !graph.reads_state(a) => without_imports(graph, b, depth - 1),
        Op::Add | Op::Sub | Op::Mul => {
            let second = without_imports(graph, b, depth - 1);
            graph.binary(op, first, second)
        }
        Op::Div | Op::Pow => graph.binary(op, first, b),
        Op::Neg | Op::Exp | Op::Sqrt | Op::Tanh => graph.unary(op, first),
        Op::Min | Op::Max | Op::Ln | Op::Abs | Op::Sin | Op::Cos | Op::Step => expr,
        Op::Floor | Op::Guard | Op::Delay => expr,
    }
}
