//! What every script for Python has: its constants, its rates, its solver's options and its output.

use crate::base::expr::Expr;
use crate::formats::script::accuracy::{absolute_tolerance, longest_step};
use crate::formats::script::plan::{Constant, Plan};

/// Tighter than Wabah's own, so that the script's figures agree with Wabah's to the digits shown.
const RELATIVE_TOLERANCE: &str = "1e-10";

const CHART: &str = r#"try:
    import matplotlib.pyplot as plt
except ImportError:
    print("Install Matplotlib to see the chart.")
else:"#;

pub fn opening(plan: &Plan) -> Vec<String> {
    let mut lines = plan.heading("It needs NumPy and SciPy, and Matplotlib for the chart.");
    if plan.has_delay() {
        lines.push("from bisect import bisect".into());
        lines.push("from functools import lru_cache\n".into());
    }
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

    let rates: Vec<Expr> = plan.compartments().map(|i| plan.typed(i)).collect();
    lines.push("\n\ndef rates(t, y):".into());
    lines.extend(unpacking(plan, "    ", &rates));
    lines.push("    return [".into());
    for i in plan.compartments() {
        let rate = plan.definition(i);
        lines.push(format!("        {rate},  # d{}/dt", plan.name(i)));
    }
    lines.push("    ]".into());
    lines
}

/// The lines that give their values, from `y`, to the compartments and to the named quantities that
/// some formulas read.
pub fn unpacking(plan: &Plan, indent: &str, formulas: &[Expr]) -> Vec<String> {
    let mut lines = vec![format!("{indent}[{}] = y", plan.list(&|i| plan.name(i)))];
    for i in plan.quantities_in(formulas) {
        lines.push(format!("{indent}{} = {}", plan.name(i), plan.definition(i)));
    }
    lines
}

/// The arguments of `solve_ivp` that choose its method and its steps.
pub fn solver_options(plan: &Plan) -> String {
    let method = if plan.survey.is_stiff {
        "Radau"
    } else {
        "RK45"
    };
    let atol = absolute_tolerance(plan);
    let mut options = format!("method=\"{method}\", rtol={RELATIVE_TOLERANCE}, atol={atol}");
    if let Some(step) = longest_step(plan) {
        options += &format!(", max_step={step}");
    }
    options
}

/// The lines that print the last state and draw the chart.
pub fn output(plan: &Plan) -> Vec<String> {
    let names = plan.list(&|i| format!("\"{}\"", plan.name(i)));
    let mut lines = vec![
        format!("\nfor name, value in zip([{names}], y):"),
        "    print(f\"{name} = {value:.12g}\")\n".into(),
        CHART.into(),
    ];
    if let Some(totals) = plan.totals() {
        lines.push("    # The totals over the groups".into());
        lines.push("    curves = np.array(states)".into());
        for (label, members) in totals {
            let columns: Vec<String> = members.iter().map(usize::to_string).collect();
            let total = format!("curves[:, [{}]].sum(axis=1)", columns.join(", "));
            lines.push(format!("    plt.plot(times, {total}, label=\"{label}\")"));
        }
        lines.push("    plt.legend()".into());
    } else {
        lines.push("    plt.plot(times, states)".into());
        lines.push(format!("    plt.legend([{names}])"));
    }
    lines.push("    plt.xlabel(\"t\")".into());
    lines.push("    plt.show()".into());
    lines
}
