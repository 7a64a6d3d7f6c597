//! Python, with SciPy's `solve_ivp`.

use super::{Plan, Syntax, number};
use crate::base::expr::Op;
use crate::language::SymbolKind;

fn call(op: Op, arguments: &[String]) -> String {
    let inside = arguments.join(", ");
    match op {
        Op::Step => format!("float({inside} >= 0)"),
        Op::Ln => format!("np.log({inside})"),
        Op::Min | Op::Max | Op::Abs => format!("{}({inside})", op.name()),
        _ => format!("np.{}({inside})", op.name()),
    }
}

pub(super) fn write(plan: &Plan) -> Vec<String> {
    let (model, name) = (plan.model, |i: usize| plan.name(i).to_owned());
    let syntax = Syntax {
        running: &name,
        call: &call,
        power: "**",
        comment: "#",
    };
    let formula = |expr| plan.formula(&syntax, expr);
    let unpack = |indent: &str| {
        let quantities = model
            .in_order(SymbolKind::Quantity)
            .map(|i| format!("{indent}{} = {}", name(i), formula(model.symbols[i].typed)));
        [format!("{indent}[{}] = y", plan.list(&name))]
            .into_iter()
            .chain(quantities)
            .collect::<Vec<_>>()
    };
    let (atol, longest) = plan.accuracy();
    let (method, longest) = (
        if plan.is_stiff { "Radau" } else { "RK45" },
        longest.map_or(String::new(), |step| format!(", max_step={step}")),
    );

    let mut lines = plan.heading(
        &syntax,
        "It needs NumPy and SciPy, and Matplotlib for the chart.",
    );
    lines.push("import numpy as np\nfrom scipy.integrate import solve_ivp\n".into());
    lines.extend(
        plan.constants(&syntax)
            .into_iter()
            .map(|[name, value, comment]| format!("{name} = {value}{comment}")),
    );
    lines.push("\n\ndef rates(t, y):".into());
    lines.extend(unpack("    "));
    lines.push("    return [".into());
    lines.extend(plan.compartments().map(|i| {
        format!(
            "        {},  # d{}/dt",
            formula(model.symbols[i].typed),
            name(i)
        )
    }));
    lines.push(format!(
        "    ]\n\n\ndef run(start, t, y):\n    if t > start:\n        \
         stage = solve_ivp(rates, (start, t), y, method=\"{method}\", rtol=1e-10, atol={atol}{longest})\n        \
         times.extend(stage.t)\n        states.extend(stage.y.T)\n        y = stage.y[:, -1]\n    return t, y\n\n\n\
         times, states = [], []\nt, y = {}, [{}]",
        number(model.time.start),
        plan.list(&|i| plan.names[i][1].clone())
    ));
    for stage in &plan.stages {
        if !stage.changes.is_empty() {
            let (targets, values): (Vec<String>, Vec<String>) = stage
                .changes
                .iter()
                .map(|&(i, expr)| (name(i), formula(expr)))
                .unzip();
            lines.push("\n# A timed change".into());
            lines.extend(unpack(""));
            lines.push(format!("{} = {}", targets.join(", "), values.join(", ")));
            lines.extend(
                stage
                    .followers
                    .iter()
                    .map(|&(i, expr)| format!("{} = {}", name(i), formula(expr))),
            );
            lines.push(format!("y = [{}]", plan.list(&name)));
        }
        lines.push(format!("t, y = run(t, {}, y)", number(stage.span[1])));
    }
    let labels = plan.list(&|i| format!("\"{}\"", name(i)));
    lines.push(format!(
        "\nfor name, value in zip([{labels}], y):\n    print(f\"{{name}} = {{value:.12g}}\")\n\n\
         try:\n    import matplotlib.pyplot as plt\nexcept ImportError:\n    print(\"Install Matplotlib to see the chart.\")\nelse:\n    \
         plt.plot(times, states)\n    plt.legend([{labels}])\n    plt.xlabel(\"t\")\n    plt.show()"
    ));
    lines
}
