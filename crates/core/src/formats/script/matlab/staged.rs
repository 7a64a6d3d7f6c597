//! The simulation in MATLAB and Octave, with each timed change written out.

use super::parts::{functions, solver_call};
use super::syntax::running;
use crate::formats::script::plan::{Plan, numbers};
use crate::formats::script::stages::{Stage, stages};

const RECORD: &str = "    all_t = [all_t; stage_t];
    all_y = [all_y; stage_y];
    t = span(stage);
    y = stage_y(end, :)';
  end
end
";

pub fn write(plan: &Plan) -> Vec<String> {
    let stages = stages(plan);
    let ends: Vec<f64> = stages.iter().map(|stage| stage.to).collect();
    let mut lines = vec![
        format!("span = [{}];", numbers(&ends)),
        "\nfor stage = 1:numel(span)".into(),
    ];
    for (index, stage) in stages.iter().enumerate().skip(1) {
        lines.push(format!("  if stage == {}  % A timed change", index + 1));
        lines.extend(timed_change(plan, stage));
        lines.push("  end".into());
    }
    lines.extend(functions(plan));
    lines.push("  if span(stage) > t".into());
    lines.push(solver_call(plan, "rates", "span(stage)", "1e-12"));
    lines.push(RECORD.into());
    lines
}

fn timed_change(plan: &Plan, stage: &Stage) -> Vec<String> {
    let values = plan.values_of(&stage.changes);
    let mut lines = vec![format!("    changed = [{}];", values.join("; "))];
    for (index, change) in stage.changes.iter().enumerate() {
        let target = if plan.compartments().contains(&change.symbol) {
            running(plan, change.symbol)
        } else {
            plan.name(change.symbol)
        };
        lines.push(format!("    {target} = changed({});", index + 1));
    }
    for derived in &stage.derived {
        let value = plan.formula(derived.value);
        lines.push(format!("    {} = {value};", plan.name(derived.symbol)));
    }
    lines
}
