//! Every term of every equation as a gain or a loss, with the compartments that drive it. Signs and sizes are taken at
//! values near the model's own but generic, so that a rate which happens to be zero still shows its part.

use super::terms::{Monomial, Term, expand};
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Machine, Node, Op, Tape, Var};
use crate::base::limits;
use crate::base::random::Random;
use crate::language::CheckedModel;
use rustc_hash::FxHashMap;

/// Compartments that make a factor vanish when they are all empty. It is nearly always one compartment.
pub type Driver = Vec<usize>;

/// How many operations deep a factor is searched for imported cases.
const IMPORT_DEPTH: usize = 6;

#[derive(Clone)]
pub struct Entry {
    pub row: usize,
    pub term: Term,
    pub is_gain: bool,
    /// The magnitude of the coefficient.
    pub amount: f64,
    /// The parameters in the coefficient.
    pub parameters: Vec<Var>,
    pub drivers: Vec<Driver>,
    /// Whether it has a factor such as (N - I), which stands for a compartment that the model leaves out.
    pub has_remainder: bool,
    /// The compartments that add to such a factor: N, if it is one.
    pub pool: Vec<usize>,
}

pub struct TermTable {
    pub rows: Vec<Vec<Entry>>,
    /// The entries of the formulas on the `new infections:` line.
    pub extra: Vec<Vec<Entry>>,
    pub is_tally: Vec<bool>,
    /// The compartments that each factor of a monomial reads.
    pub states: FxHashMap<Expr, Vec<usize>>,
    /// The row and position of the entries that share a monomial, in the order of first appearance.
    pub alike: Vec<Vec<(usize, usize)>>,
    index: FxHashMap<Monomial, usize>,
}

struct Probe<'g> {
    graph: &'g mut Graph,
    constants: Vec<f64>,
    state: Vec<f64>,
    time: f64,
    known: FxHashMap<Expr, (Vec<Driver>, Vec<usize>)>,
    states: FxHashMap<Expr, Vec<usize>>,
    work: usize,
}

/// A formula without what is added to it whatever the state: the I of (I + ι)^α, where ι stands for imported cases.
fn without_imports(graph: &mut Graph, expr: Expr, depth: usize) -> Expr {
    let Node::Apply(op, a, b) = graph.node(expr) else {
        return expr;
    };
    if depth == 0 || !graph.reads_state(expr) {
        return expr;
    }
    let is_constant = [a, b].map(|operand| !graph.reads_state(operand));
    let first = without_imports(graph, a, depth - 1);
    match op {
        Op::Add | Op::Max if is_constant[1] => first,
        Op::Add | Op::Max if is_constant[0] => without_imports(graph, b, depth - 1),
        Op::Add | Op::Sub | Op::Mul => {
            let second = without_imports(graph, b, depth - 1);
            graph.binary(op, first, second)
        }
        Op::Div | Op::Pow => graph.binary(op, first, b),
        Op::Neg | Op::Exp | Op::Sqrt | Op::Tanh => graph.unary(op, first),
        _ => expr,
    }
}

impl Probe<'_> {
    /// The drivers of a factor, and the compartments that make it larger.
    fn drivers(&mut self, factor: Expr) -> Result<&(Vec<Driver>, Vec<usize>)> {
        if !self.known.contains_key(&factor) {
            let (tape, states) = (Tape::new(self.graph, &[factor]), self.graph.states(factor));
            self.work += tape.cost() * (states.len() + 20);
            if self.work > 100 * limits::OPERATIONS {
                return Err(Code::TooComplex.beyond(limits::OPERATIONS));
            }
            let mut machine = Machine::<f64>::new(&tape, &self.constants);
            let mut without = |emptied: &[usize]| {
                let mut state = self.state.clone();
                emptied.iter().for_each(|&i| state[i] = 0.0);
                machine.run(self.time, &state);
                machine.output(0)
            };
            let full = without(&[]);
            let each: Vec<(usize, f64)> = states.iter().map(|&i| (i, without(&[i]))).collect();
            let mut drivers: Vec<Driver> = each
                .iter()
                .filter(|(_, left)| *left == 0.0)
                .map(|&(i, _)| vec![i])
                .collect();
            let helpers: Driver = each
                .iter()
                .filter(|(_, left)| *left < full)
                .map(|&(i, _)| i)
                .collect();
            if drivers.is_empty() && !helpers.is_empty() && without(&helpers) == 0.0 {
                drivers.push(helpers.clone());
            }
            self.known.insert(factor, (drivers, helpers));
        }
        Ok(&self.known[&factor])
    }

    fn entry(&mut self, row: usize, term: Term, value: f64) -> Result<Entry> {
        let mut drivers: Vec<Driver> = Vec::new();
        let mut has_remainder = false;
        let mut pool = Vec::new();
        for &(factor, power) in &term.monomial {
            self.states
                .entry(factor)
                .or_insert_with(|| self.graph.states(factor));
            if power < 0 {
                // In 1/(1/S + 1/I) the denominator is infinite without either.
                let has_quotient =
                    |&inner: &Expr| matches!(self.graph.node(inner), Node::Apply(Op::Div, ..));
                if !matches!(self.graph.node(factor), Node::Apply(Op::Add, a, b) if [a, b].iter().any(has_quotient))
                {
                    continue;
                }
            }
            let factor = if power < 0 {
                self.graph.div(Expr::ONE, factor)
            } else {
                factor
            };
            let is_sum = matches!(
                self.graph.node(factor),
                Node::Apply(Op::Add | Op::Sub | Op::Max, ..)
            );
            let (mut found, helpers) = self.drivers(factor)?.clone();
            if found.is_empty() {
                let bare = without_imports(self.graph, factor, IMPORT_DEPTH);
                let (carriers, raisers) = self.drivers(bare)?;
                found.extend(
                    carriers
                        .iter()
                        .filter(|driver| driver.iter().all(|i| raisers.contains(i)))
                        .cloned(),
                );
            }
            if is_sum && found.is_empty() {
                has_remainder = true;
                pool.extend(helpers);
            }
            found.retain(|driver| !drivers.contains(driver));
            drivers.extend(found);
        }
        let mut parameters = self.graph.vars(term.coefficient);
        parameters.retain(|var| *var != Var::Time);
        self.work += 100 * parameters.len();
        if self.work > 100 * limits::OPERATIONS {
            return Err(Code::TooComplex.beyond(limits::OPERATIONS));
        }
        Ok(Entry {
            row,
            is_gain: term.minus == (value < 0.0),
            amount: value.abs(),
            parameters,
            term,
            drivers,
            has_remainder,
            pool,
        })
    }
}

impl Entry {
    /// Whether this is the loss in a y - a x y, of which `gain` is the gain: a y (1 - x) multiplied out, in the row of x.
    pub fn completes(&self, gain: &Self) -> bool {
        let degree = |entry: &Self| {
            entry
                .term
                .monomial
                .iter()
                .map(|&(_, power)| power.max(0))
                .sum::<i32>()
        };
        let shares_rate = match &gain.parameters[..] {
            [] => self.parameters.is_empty() && self.amount == gain.amount,
            rates => rates.iter().all(|rate| self.parameters.contains(rate)),
        };
        let is_crowding = [&vec![self.row]]
            .into_iter()
            .chain(&gain.drivers)
            .all(|driver| self.drivers.contains(driver));
        gain.is_gain
            && !self.is_gain
            && gain.drivers.len() == 1
            && shares_rate
            && is_crowding
            && degree(self) == degree(gain) + 1
    }
}

fn mark_spread_remainders(entries: &mut [Entry]) {
    for at in 0..entries.len() {
        entries[at].has_remainder |= entries.iter().any(|loss| loss.completes(&entries[at]));
    }
}

impl TermTable {
    /// `formulas` holds the rate of each compartment, and then those of the `new infections:` line.
    pub fn new(
        model: &CheckedModel,
        graph: &mut Graph,
        formulas: &[Expr],
        is_tally: Vec<bool>,
    ) -> Result<Self> {
        let n = model.size();
        let terms = expand(graph, formulas)?;
        let mut random = Random::new(1);
        // Values only shrink, so a share stays below 1 and its complement stays positive.
        let constants = model.nudged_constants(&mut |value| {
            if value == 0.0 {
                random.between(1e-9, 2e-9)
            } else {
                value * random.between(0.9, 0.99)
            }
        });
        let state: Vec<f64> = (0..n).map(|_| random.between(1e-4, 2e-4)).collect();
        let time = model.time.start;
        let values = graph.evaluate_all(&|var| match var {
            Var::Time => time,
            Var::State(i) => state.get(i).copied().unwrap_or(f64::NAN),
            Var::Constant(i) => constants[i],
        });
        let mut probe = Probe {
            graph,
            constants,
            state,
            time,
            known: FxHashMap::default(),
            states: FxHashMap::default(),
            work: 0,
        };
        let mut rows = Vec::new();
        for (row, terms) in terms.into_iter().enumerate() {
            let entry = |term: Term| {
                let value = values[term.coefficient.index()];
                probe.entry(row, term, value)
            };
            rows.push(terms.into_iter().map(entry).collect::<Result<Vec<_>>>()?);
        }
        let extra = rows.split_off(n);
        rows.iter_mut()
            .filter(|entries| entries.len() <= 100)
            .for_each(|entries| mark_spread_remainders(entries));
        let mut alike: Vec<Vec<(usize, usize)>> = Vec::new();
        let mut index: FxHashMap<Monomial, usize> = FxHashMap::default();
        for (row, entries) in rows.iter().enumerate() {
            for (at, entry) in entries.iter().enumerate() {
                let group = *index
                    .entry(entry.term.monomial.clone())
                    .or_insert(alike.len());
                alike.resize(alike.len().max(group + 1), Vec::new());
                alike[group].push((row, at));
            }
        }
        Ok(Self {
            rows,
            extra,
            is_tally,
            states: probe.states,
            alike,
            index,
        })
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// The gains of the compartments that are not tallies.
    pub fn gains(&self) -> impl Iterator<Item = &Entry> {
        self.rows
            .iter()
            .flatten()
            .filter(|entry| entry.is_gain && !self.is_tally[entry.row])
    }

    /// The entries with the same monomial, in any row that is not a tally. Only the first thousand are looked at,
    /// which keeps a model that repeats one term without end from taking quadratic time.
    pub fn matching(&self, entry: &Entry) -> impl Iterator<Item = &Entry> {
        let places = self
            .index
            .get(&entry.term.monomial)
            .map_or(&[][..], |&group| &self.alike[group]);
        places
            .iter()
            .take(1000)
            .filter(|(row, _)| !self.is_tally[*row])
            .map(|&(row, at)| &self.rows[row][at])
    }

    /// Whether `compartment` loses a term of the same form as another compartment's `gain`.
    pub fn pays_for(&self, compartment: usize, gain: &Entry) -> bool {
        let losses = || {
            self.matching(gain)
                .filter(|other| !other.is_gain && other.row != gain.row)
        };
        let is_related = |loss: &Entry| {
            gain.parameters
                .iter()
                .any(|rate| loss.parameters.contains(rate))
        };
        // Nearly every compartment loses a multiple of itself, so for such a term the rate must be related too.
        let takes_any =
            || gain.parameters.is_empty() || (gain.drivers.len() > 1 && !losses().any(is_related));
        losses().any(|loss| loss.row == compartment && (is_related(loss) || takes_any()))
    }
}
