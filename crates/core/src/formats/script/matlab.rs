//! A script for MATLAB and Octave. The two disagree on where a script's functions go, so it has
//! only anonymous ones. Those keep the values that they were made with, so they are made anew for
//! each stage.

use super::plan::{Constant, Plan, Syntax, number};
use super::stages::Stage;
use crate::base::expr::Op;
use crate::base::notation::CallSpelling;

/// Tighter than Wabah's own, so that the script's figures agree with Wabah's to the digits shown.
const RELATIVE_TOLERANCE: &str = "1e-9";

/// The words that the language or the script uses.
const RESERVED: &str = "\
    break case catch classdef continue else elseif end for function global if otherwise parfor \
    persistent return spmd switch try while do until endif endfor endwhile endswitch endfunction \
    unwind_protect endparfor endclassdef endmethods endproperties endevents endenumeration \
    methods properties events enumeration arguments ode45 ode15s odeset plot legend xlabel \
    fprintf numel clear ans span all_t all_y stage_t stage_y";

pub const SYNTAX: Syntax = Syntax {
    reserved: RESERVED,
    running,
    call,
    power: "^",
    comment: "%",
};

fn running(plan: &Plan, symbol: usize) -> String {
    if plan.compartments().contains(&symbol) {
        format!("y({})", symbol + 1)
    } else {
        format!("{}(t, y)", plan.name(symbol))
    }
}

fn call(function: Op, arguments: usize) -> CallSpelling {
    let same_name = CallSpelling::named(function.name());
    match function {
        Op::Step => CallSpelling {
            close: " >= 0)",
            ..CallSpelling::named("")
        },
        Op::Floor => same_name,
        Op::Ln => CallSpelling::named("log"),
        // These take two numbers, or one vector.
        Op::Min | Op::Max if arguments > 2 => CallSpelling {
            open: "([",
            close: "])",
            ..same_name
        },
        Op::Min | Op::Max | Op::Exp | Op::Sqrt | Op::Abs | Op::Sin | Op::Cos | Op::Tanh => {
            same_name
        }
        // The operators are never called.
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Pow | Op::Neg | Op::Guard | Op::Delay => {
            same_name
        }
    }
}

pub fn write(plan: &Plan) -> Vec<String> {
    let mut lines = plan.heading("Run it in MATLAB or Octave.");
    lines.push(String::new());
    for Constant {
        name,
        value,
        comment,
    } in plan.constants()
    {
        lines.push(format!("{name} = {value};{comment}"));
    }

    let key = plan.list(&|i| format!("{} is {}", running(plan, i), plan.name(i)));
    let initial: Vec<String> = plan.compartments().map(|i| plan.initial(i)).collect();
    let ends: Vec<String> = plan.stages.iter().map(|stage| number(stage.to)).collect();
    lines.push(format!("\n% {key}"));
    lines.push(format!("t = {};", number(plan.model.time.start)));
    lines.push(format!("y = [{}];", initial.join("; ")));
    lines.push("all_t = [];".into());
    lines.push("all_y = [];".into());
    lines.push(format!("span = [{}];", ends.join(", ")));

    lines.push("\nfor stage = 1:numel(span)".into());
    for (index, stage) in plan.stages.iter().enumerate().skip(1) {
        lines.push(format!("  if stage == {}  % A timed change", index + 1));
        lines.extend(timed_change(plan, stage));
        lines.push("  end".into());
    }
    lines.extend(functions(plan));
    lines.push(solver_call(plan));
    lines.push("end\n".into());

    lines.extend(output(plan));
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

/// A function for each named quantity, and one for the rates.
fn functions(plan: &Plan) -> Vec<String> {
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

fn solver_call(plan: &Plan) -> String {
    let solver = if plan.is_stiff { "ode15s" } else { "ode45" };
    let mut options = format!(
        "'RelTol', {RELATIVE_TOLERANCE}, 'AbsTol', {}",
        plan.absolute_tolerance()
    );
    if let Some(step) = plan.longest_step() {
        options += &format!(", 'MaxStep', {step}");
    }
    if plan.is_stiff {
        // Octave's ode15s fails at its first step without these two.
        options += ", 'InitialSlope', rates(t, y), 'InitialStep', 1e-12";
    }
    format!(
        "  if span(stage) > t
    options = odeset({options});
    [stage_t, stage_y] = {solver}(rates, [t, span(stage)], y, options);
    all_t = [all_t; stage_t];
    all_y = [all_y; stage_y];
    t = span(stage);
    y = stage_y(end, :)';
  end"
    )
}

/// The lines that print the last state and draw the chart.
fn output(plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for i in plan.compartments() {
        let name = plan.name(i);
        lines.push(format!("fprintf('{name} = %.12g\\n', y({}));", i + 1));
    }
    let labels = plan.list(&|i| format!("'{}'", plan.name(i)));
    lines.push("\nplot(all_t, all_y);".into());
    lines.push(format!("legend({{{labels}}}, 'Interpreter', 'none');"));
    lines.push("xlabel('t');".into());
    lines
}
