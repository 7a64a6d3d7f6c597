//! A script for Python. It takes a plan, and gives the lines of a program that solves each stage
//! with SciPy's `solve_ivp`.

use super::plan::{Constant, Plan, Syntax, number};
use super::stages::Stage;
use crate::base::expr::Op;
use crate::base::notation::CallSpelling;

/// Tighter than Wabah's own, so that the script's figures agree with Wabah's to the digits shown.
const RELATIVE_TOLERANCE: &str = "1e-10";

/// The words that the language or the script uses.
const RESERVED: &str = "\
    False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while \
    with yield np plt solve_ivp float print zip list name value ImportError";

const CHART: &str = "\
try:
    import matplotlib.pyplot as plt
except ImportError:
    print(\"Install Matplotlib to see the chart.\")
else:
    plt.plot(times, states)";

pub const SYNTAX: Syntax = Syntax {
    reserved: RESERVED,
    running: |plan, symbol| plan.name(symbol),
    call,
    power: "**",
    comment: "#",
};

fn call(function: Op, _arguments: usize) -> CallSpelling {
    match function {
        Op::Exp => CallSpelling::named("np.exp"),
        Op::Floor => CallSpelling::named("np.floor"),
        Op::Ln => CallSpelling::named("np.log"),
        Op::Sqrt => CallSpelling::named("np.sqrt"),
        Op::Sin => CallSpelling::named("np.sin"),
        Op::Cos => CallSpelling::named("np.cos"),
        Op::Tanh => CallSpelling::named("np.tanh"),
        Op::Min | Op::Max | Op::Abs => CallSpelling::named(function.name()),
        Op::Step => CallSpelling {
            close: " >= 0)",
            ..CallSpelling::named("float")
        },
        // The operators are never called.
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Pow | Op::Neg | Op::Guard | Op::Delay => {
            CallSpelling::named("")
        }
    }
}

pub fn write(plan: &Plan) -> Vec<String> {
    let mut lines = plan.heading("It needs NumPy and SciPy, and Matplotlib for the chart.");
    lines.push("import numpy as np".into());
    lines.push("from scipy.integrate import solve_ivp\n".into());
    for Constant {
        name,
        value,
        comment,
    } in plan.constants()
    {
        lines.push(format!("{name} = {value}{comment}"));
    }
    lines.extend(rates_function(plan));
    lines.push(run_function(plan));

    let start = number(plan.model.time.start);
    let initial = plan.list(&|i| plan.initial(i));
    lines.push("\n\ntimes, states = [], []".into());
    lines.push(format!("t, y = {start}, [{initial}]"));
    for stage in &plan.stages {
        if !stage.changes.is_empty() {
            lines.extend(timed_change(plan, stage));
        }
        lines.push(format!("t, y = run(t, {}, y)", number(stage.to)));
    }
    lines.extend(output(plan));
    lines
}

/// The lines that give each compartment and each named quantity its value from `y`.
fn unpacking(plan: &Plan, indent: &str) -> Vec<String> {
    let mut lines = vec![format!("{indent}[{}] = y", plan.list(&|i| plan.name(i)))];
    for i in plan.quantities() {
        lines.push(format!("{indent}{} = {}", plan.name(i), plan.definition(i)));
    }
    lines
}

fn rates_function(plan: &Plan) -> Vec<String> {
    let mut lines = vec!["\n\ndef rates(t, y):".to_owned()];
    lines.extend(unpacking(plan, "    "));
    lines.push("    return [".into());
    for i in plan.compartments() {
        let rate = plan.definition(i);
        lines.push(format!("        {rate},  # d{}/dt", plan.name(i)));
    }
    lines.push("    ]".into());
    lines
}

/// The function that solves one stage.
fn run_function(plan: &Plan) -> String {
    let method = if plan.is_stiff { "Radau" } else { "RK45" };
    let atol = plan.absolute_tolerance();
    let mut options = format!("method=\"{method}\", rtol={RELATIVE_TOLERANCE}, atol={atol}");
    if let Some(step) = plan.longest_step() {
        options += &format!(", max_step={step}");
    }
    format!(
        "

def run(start, t, y):
    if t > start:
        stage = solve_ivp(rates, (start, t), y, {options})
        times.extend(stage.t)
        states.extend(stage.y.T)
        y = stage.y[:, -1]
    return t, y"
    )
}

fn timed_change(plan: &Plan, stage: &Stage) -> Vec<String> {
    let mut lines = vec!["\n# A timed change".to_owned()];
    lines.extend(unpacking(plan, ""));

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

/// The lines that print the last state and draw the chart.
fn output(plan: &Plan) -> Vec<String> {
    let labels = plan.list(&|i| format!("\"{}\"", plan.name(i)));
    vec![
        format!("\nfor name, value in zip([{labels}], y):"),
        "    print(f\"{name} = {value:.12g}\")\n".into(),
        CHART.into(),
        format!("    plt.legend([{labels}])"),
        "    plt.xlabel(\"t\")".into(),
        "    plt.show()".into(),
    ]
}
