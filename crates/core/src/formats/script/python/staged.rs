//! The simulation in Python, with each stage and each timed change written out.

use super::parts::{solver_options, unpacking};
use crate::base::expr::Expr;
use crate::formats::script::plan::{Plan, number};
use crate::formats::script::stages::{Stage, stages};

pub fn write(plan: &Plan) -> Vec<String> {
    let start = number(plan.model.time.start);
    let initial = plan.list(&|i| plan.initial(i));
    let mut lines = vec![
        run_function(plan),
        "\n\ntimes, states = [], []".into(),
        format!("t, y = {start}, [{initial}]"),
    ];
    for stage in stages(plan) {
        if !stage.changes.is_empty() {
            lines.extend(timed_change(plan, &stage));
        }
        lines.push(format!("t, y = run(t, {}, y)", number(stage.to)));
    }
    lines
}

/// The function that solves one stage.
fn run_function(plan: &Plan) -> String {
    let options = solver_options(plan);
    format!(
        "

def run(start, t, y):
    if t > start:
        stage = solve_ivp(rates, (start, t), y, {options})
        if not stage.success:
            raise RuntimeError(stage.message)
        times.extend(stage.t)
        states.extend(stage.y.T)
        y = stage.y[:, -1]
    return t, y"
    )
}

fn timed_change(plan: &Plan, stage: &Stage) -> Vec<String> {
    let formulas: Vec<Expr> = stage.changes.iter().map(|change| change.value).collect();
    let mut lines = vec!["\n# A timed change".to_owned()];
    lines.extend(unpacking(plan, "", &formulas));

    let changes = stage.changes.iter();
    let targets: Vec<String> = changes.map(|change| plan.name(change.symbol)).collect();
    let values = plan.values_of(&stage.changes);
    lines.push(format!("{} = {}", targets.join(", "), values.join(", ")));
    for derived in &stage.derived {
        let value = plan.formula(derived.value);
        lines.push(format!("{} = {value}", plan.name(derived.symbol)));
    }
    lines.push(format!("y = [{}]", plan.list(&|i| plan.name(i))));
    lines
}
