//! What every script for MATLAB and Octave has: its constants, its rates, its solver's options and
//! its output.

use super::syntax::running;
use crate::formats::script::accuracy::{absolute_tolerance, longest_step};
use crate::formats::script::plan::{Constant, Plan, number};

/// Tighter than Wabah's own, so that the script's figures agree with Wabah's to the digits shown.
const RELATIVE_TOLERANCE: &str = "1e-9";
/// The compartments in one line of the comment that numbers them.
const KEYS_IN_A_LINE: usize = 6;

/// The constants, and the state at the start.
pub fn constants(plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for Constant {
        name,
        value,
        comment,
    } in plan.constants()
    {
        lines.push(format!("{name} = {value};{comment}"));
    }

    lines.push(String::new());
    let key_of = |i| format!("{} is {}", running(plan, i), plan.name(i));
    let keys: Vec<String> = plan.compartments().map(key_of).collect();
    for keys in keys.chunks(KEYS_IN_A_LINE) {
        lines.push(format!("% {}", keys.join(", ")));
    }
    let initial: Vec<String> = plan.compartments().map(|i| plan.initial(i)).collect();
    lines.push(format!("t = {};", number(plan.model.time.start)));
    lines.push(format!("y = [{}];", initial.join("; ")));
    lines.push("all_t = [];".into());
    lines.push("all_y = [];".into());
    lines
}

/// A function for each named quantity, and one for the rates.
pub fn functions(plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for i in plan.quantities() {
        let formula = plan.definition(i);
        lines.push(format!("  {} = @(t, y) {formula};", plan.name(i)));
    }
    lines.push("  rates = @(t, y) [".into());
    for i in plan.compartments() {
        let rate = plan.definition(i);
        lines.push(format!("    {rate};  % d{}/dt", plan.name(i)));
    }
    lines.push("  ];".into());
    lines
}

/// The lines that solve from `t` to the time `end`, with the function `rates`. A stiff solver takes
/// `first_step` first.
pub fn solver_call(plan: &Plan, rates: &str, end: &str, first_step: &str) -> String {
    let is_stiff = plan.survey.is_stiff;
    let solver = if is_stiff { "ode15s" } else { "ode45" };
    let mut options = format!(
        "'RelTol', {RELATIVE_TOLERANCE}, 'AbsTol', {}",
        absolute_tolerance(plan)
    );
    if let Some(step) = longest_step(plan) {
        // Octave's first step would run past the end of a stage that is shorter than this.
        options += &format!(", 'MaxStep', min({step}, ({end} - t)/10)");
    }
    if plan.has_triggers() || plan.has_delay() {
        // The script interpolates between the rows itself, so each must be the end of a step.
        options += ", 'Refine', 1";
    }
    if is_stiff {
        // Octave's ode15s fails at its first step without these two.
        options += &format!(", 'InitialSlope', {rates}(t, y), 'InitialStep', {first_step}");
    }
    format!(
        "    options = odeset({options});
    [stage_t, stage_y] = {solver}({rates}, [t, {end}], y, options);"
    )
}

/// The lines that print the last state and draw the chart.
pub fn output(plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for i in plan.compartments() {
        let name = plan.name(i);
        lines.push(format!("fprintf('{name} = %.12g\\n', y({}));", i + 1));
    }

    let mut labels = Vec::new();
    if let Some(totals) = plan.totals() {
        let mut sums = Vec::new();
        for (label, members) in totals {
            let columns: Vec<String> = members.iter().map(|i| (i + 1).to_string()).collect();
            sums.push(format!("sum(all_y(:, [{}]), 2)", columns.join(", ")));
            labels.push(format!("'{label}'"));
        }
        lines.push("\n% The totals over the groups".into());
        lines.push(format!("plot(all_t, [{}]);", sums.join(", ")));
    } else {
        labels.extend(plan.compartments().map(|i| format!("'{}'", plan.name(i))));
        lines.push("\nplot(all_t, all_y);".into());
    }
    let labels = labels.join(", ");
    lines.push(format!("legend({{{labels}}}, 'Interpreter', 'none');"));
    lines.push("xlabel('t');".into());
    lines
}
