//! The settings of a script's solver that depend on the model. It takes a plan, and gives the
//! absolute tolerance and the longest step.

use super::plan::{Plan, number};
use crate::base::expr::{Expr, Node, Op};

/// The absolute tolerance as a share of the smallest initial value, so that the first few cases are
/// followed to the relative tolerance.
const ABSOLUTE_TOLERANCE: f64 = 1e-12;
/// The fewest steps where a rate is curved in time. The solvers of these languages do not look for a
/// short pulse, and could step over it.
const FEWEST_STEPS_WITH_CURVES: f64 = 5000.0;
/// The fewest steps with triggers, whose conditions a script looks at only after each step; and with
/// jumps in time, which an edit of the script may move from where they are listed.
const FEWEST_STEPS_WITH_SWITCHES: f64 = 1000.0;

pub fn absolute_tolerance(plan: &Plan) -> String {
    let initial = &plan.values.constants[plan.compartments()];
    let positive = initial.iter().copied().filter(|&value| value > 0.0);
    let mut tolerance = ABSOLUTE_TOLERANCE * positive.fold(1.0, f64::min);
    if has_unlisted_jumps(plan) {
        // A solver cannot place a jump more finely than time is rounded, and gives up if the flow
        // into an empty compartment during that time is above its tolerance.
        tolerance = tolerance.max(f64::EPSILON * plan.time_scale() * plan.survey.largest);
    }
    format!("{tolerance:.0e}")
}

/// None if there is nothing that a step could pass over.
pub fn longest_step(plan: &Plan) -> Option<String> {
    let model = plan.model;
    let reads_time = model.rates.iter().any(|&rate| model.graph.reads_time(rate));
    let length = plan.end - model.time.start;
    if is_curved_in_time(plan) {
        return Some(number(length / FEWEST_STEPS_WITH_CURVES));
    }
    (reads_time || plan.has_triggers()).then(|| number(length / FEWEST_STEPS_WITH_SWITCHES))
}

/// Whether a rate may jump at a time that the script cannot be told exactly.
fn has_unlisted_jumps(plan: &Plan) -> bool {
    let graph = &plan.model.graph;
    let is_unlisted = |expr: Expr| {
        let may_move = graph.reads_time(expr) && plan.has_triggers();
        let jumps = matches!(graph.node(expr), Node::Apply(op, ..) if op.jumps());
        jumps && (graph.reads_state(expr) || may_move)
    };
    let parts = graph.reach(&plan.model.rates, &|_| true);
    parts.into_iter().any(is_unlisted)
}

/// Whether a rate can have a pulse in time that has no jump or kink to find it by.
fn is_curved_in_time(plan: &Plan) -> bool {
    let graph = &plan.model.graph;
    let is_curved = |expr: Expr| {
        let Node::Apply(op, _, last) = graph.node(expr) else {
            return false;
        };
        let is_curve = matches!(op, Op::Exp | Op::Pow | Op::Sin | Op::Cos | Op::Tanh);
        (is_curve && graph.reads_time(expr)) || (op == Op::Div && graph.reads_time_alone(last))
    };
    let parts = graph.reach(&plan.model.rates, &|expr| graph.reads_time(expr));
    parts.into_iter().any(is_curved)
}
