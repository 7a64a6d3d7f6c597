//! Where a period must be cut. It takes formulas of time, and gives the times of their jumps and
//! kinks, and says whether a stretch is too long for a narrow peak. Both searches use interval
//! arithmetic (Moore 1966), so they also find what lies between any samples.

use super::collocation::Work;
use super::course::Courses;
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Interval, Machine, Node, Op, Tape};
use crate::base::roots::{Bracket, bisect};
use std::cell::RefCell;

/// Enough to bring a bracket down to neighbouring numbers.
const HALVINGS: usize = 64;
/// The bounds that may leave a stretch undecided, for each break that is found. Where a formula
/// only touches a level they never decide, and the search then goes on more coarsely.
const UNDECIDED_PER_BREAK: usize = 400;
/// The share of a period that the coarse search resolves.
const COARSE_SHARE: f64 = 1.0 / 1024.0;
/// An operation on intervals costs about this many on numbers.
const INTERVAL_COST: usize = 10;

/// A stretch is looked at in this many parts.
const PARTS: usize = 8;
/// A peak is narrow if one part has this share of the stretch's range. A parabola gives 7/16.
const CONCENTRATED: f64 = 0.6;
/// A change by less than this share of a formula's size over the period is no peak.
const NEGLIGIBLE_CHANGE: f64 = 1e-9;

/// The nodes under `formulas` that read time and no state, and that have an effect.
pub fn nodes_of_time(graph: &Graph, formulas: &[Expr], courses: &Courses) -> Vec<Expr> {
    let is_live = |expr: Expr| graph.reads_time(expr) && !courses.of(expr).is_fixed();
    let mut nodes = graph.reach(formulas, &is_live);
    nodes.retain(|&expr| is_live(expr) && !graph.reads_state(expr));
    nodes
}

/// The times within `window` at which the operation at `expr` jumps or has a kink. Times nearer
/// than `margin` count as one.
pub fn breaks_of(
    graph: &Graph,
    expr: Expr,
    constants: &[f64],
    window: Interval,
    margin: f64,
    work: &Work,
) -> Result<Vec<f64>> {
    let Node::Apply(op, a, b) = graph.node(expr) else {
        return Ok(Vec::new());
    };
    if op.is_smooth() || op == Op::Guard {
        return Ok(Vec::new());
    }
    let tape = Tape::new(graph, &[a, b]);
    let mut switch = Switch {
        op,
        at_point: Machine::new(&tape, constants).into(),
        within: Machine::new(&tape, constants),
    };

    let mut breaks = Vec::new();
    let mut undecided = 0;
    let mut pending = vec![window];
    while let Some(Interval { low, high }) = pending.pop() {
        work.spend(INTERVAL_COST * tape.cost())?;
        if high <= low || switch.is_steady(Interval { low, high }) {
            continue;
        }
        let first_side = switch.side(low);
        let is_coarse = undecided > UNDECIDED_PER_BREAK * (breaks.len() + 1);
        let least_width = if is_coarse {
            COARSE_SHARE * window.width()
        } else {
            margin
        };

        if switch.side(high) != first_side {
            work.spend(HALVINGS * tape.cost())?;
            let has_flipped = |t| switch.side(t) != first_side;
            let time = bisect(Bracket { low, high }, HALVINGS, has_flipped).high;
            breaks.push(time);
            pending.push(Interval {
                low,
                high: time - margin,
            });
            pending.push(Interval {
                low: time + margin,
                high,
            });
        } else if high - low > least_width {
            undecided += 1;
            let middle = 0.5 * (low + high);
            pending.push(Interval { low, high: middle });
            pending.push(Interval { low: middle, high });
        }
    }
    Ok(breaks)
}

/// An operation with a jump or a kink. The machines give its two operands.
struct Switch<'t> {
    op: Op,
    at_point: RefCell<Machine<'t, f64>>,
    within: Machine<'t, Interval>,
}

impl Switch<'_> {
    /// The branch that the operation takes. It rises with the first operand and falls with the
    /// second. Where an operand has no value, that is a branch too.
    fn branch(&self, a: f64, b: f64) -> f64 {
        let branch = if self.op == Op::Floor {
            a.floor()
        } else if self.op.is_unary() {
            Op::Step.apply(a, a)
        } else {
            Op::Step.apply(a - b, 0.0)
        };
        if branch.is_nan() { f64::MAX } else { branch }
    }

    fn side(&self, t: f64) -> f64 {
        let mut machine = self.at_point.borrow_mut();
        machine.run(t, &[]);
        self.branch(machine.output(0), machine.output(1))
    }

    fn is_steady(&mut self, time: Interval) -> bool {
        self.within.run(time, &[]);
        let a = self.within.output(0);
        let b = self.within.output(1);
        self.branch(a.low, b.high) == self.branch(a.high, b.low)
    }
}

/// The formulas among `nodes` that can be smooth and yet change all at once, as a bell curve or a
/// high power of a cosine does.
pub fn peaked(graph: &Graph, nodes: &[Expr], courses: &Courses) -> Tape {
    let can_peak = |&expr: &Expr| match graph.node(expr) {
        Node::Apply(Op::Div, _, divisor) => !courses.of(divisor).is_fixed(),
        Node::Apply(op, ..) => matches!(op, Op::Exp | Op::Pow | Op::Tanh),
        Node::Number(_) | Node::Var(_) => false,
    };
    let outputs: Vec<Expr> = nodes.iter().copied().filter(can_peak).collect();
    Tape::new(graph, &outputs)
}

/// Looks for narrow peaks in the outputs of a tape.
pub struct Peaks<'t> {
    machine: Machine<'t, Interval>,
    cost: usize,
    /// The largest finite magnitude that each output has had.
    sizes: Vec<f64>,
}

impl<'t> Peaks<'t> {
    pub fn new(tape: &'t Tape, constants: &[f64]) -> Self {
        Self {
            machine: Machine::new(tape, constants),
            cost: INTERVAL_COST * (PARTS + 1) * tape.cost(),
            sizes: vec![0.0; tape.output_registers().len()],
        }
    }

    /// Takes in the sizes of the outputs over a stretch, and gives their ranges.
    pub fn measure(&mut self, time: Interval) -> Vec<f64> {
        self.machine.run(time, &[]);
        for (size, range) in self.sizes.iter_mut().zip(self.machine.outputs()) {
            if range.width().is_finite() {
                *size = size.max(range.low.abs()).max(range.high.abs());
            }
        }
        self.machine.outputs().map(Interval::width).collect()
    }

    /// Whether most of an output's change over a stretch lies in a small part of it.
    pub fn is_narrow_in(&mut self, time: Interval, work: &Work) -> Result<bool> {
        if self.sizes.is_empty() {
            return Ok(false);
        }
        work.spend(self.cost)?;
        let whole = self.measure(time);
        let length = time.width() / PARTS as f64;
        for part in 0..PARTS {
            let low = time.low + part as f64 * length;
            let ranges = self.measure(Interval {
                low,
                high: low + length,
            });
            for (k, range) in ranges.into_iter().enumerate() {
                if range > CONCENTRATED * whole[k] && range > NEGLIGIBLE_CHANGE * self.sizes[k] {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
