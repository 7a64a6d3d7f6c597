//! MATLAB and Octave. The two disagree on where a script's functions go, so it has only anonymous ones. Those keep the
//! values that they were made with, so they are made anew for each stage.

use super::{Plan, Syntax, number};
use crate::base::expr::Op;
use crate::language::SymbolKind;

fn call(op: Op, arguments: &[String]) -> String {
    match (op, arguments) {
        (Op::Step, _) => format!("({} >= 0)", arguments[0]),
        (Op::Ln, _) => format!("log({})", arguments[0]),
        (_, [_, _, _, ..]) => format!("{}([{}])", op.name(), arguments.join(", ")),
        _ => format!("{}({})", op.name(), arguments.join(", ")),
    }
}

pub(super) fn write(plan: &Plan) -> Vec<String> {
    let model = plan.model;
    let running = |i: usize| {
        if i < model.size() {
            format!("y({})", i + 1)
        } else {
            format!("{}(t, y)", plan.name(i))
        }
    };
    let syntax = Syntax {
        running: &running,
        call: &call,
        power: "^",
        comment: "%",
    };
    let formula = |expr| plan.formula(&syntax, expr);
    let (atol, longest) = plan.accuracy();
    let mut options = format!(
        "'RelTol', 1e-9, 'AbsTol', {atol}{}",
        longest.map_or(String::new(), |step| format!(", 'MaxStep', {step}"))
    );
    let solver = if plan.is_stiff {
        // Octave's ode15s fails at its first step without these two.
        options += ", 'InitialSlope', rates(t, y), 'InitialStep', 1e-12";
        "ode15s"
    } else {
        "ode45"
    };

    let mut lines = plan.heading(&syntax, "Run it in MATLAB or Octave.");
    lines.push(String::new());
    lines.extend(
        plan.constants(&syntax)
            .into_iter()
            .map(|[name, value, comment]| format!("{name} = {value};{comment}")),
    );
    lines.push(format!(
        "\n% {}",
        plan.list(&|i| format!("{} is {}", running(i), plan.name(i)))
    ));
    lines.push(format!(
        "t = {};\ny = [{}];",
        number(model.time.start),
        plan.list(&|i| plan.names[i][1].clone()).replace(',', ";")
    ));
    lines.push("all_t = [];\nall_y = [];".into());
    let ends: Vec<String> = plan
        .stages
        .iter()
        .map(|stage| number(stage.span[1]))
        .collect();
    lines.push(format!(
        "span = [{}];\n\nfor stage = 1:numel(span)",
        ends.join(", ")
    ));
    for (index, stage) in plan.stages.iter().enumerate().skip(1) {
        let values: Vec<String> = stage
            .changes
            .iter()
            .map(|&(_, expr)| formula(expr))
            .collect();
        let target = |i: usize| {
            if i < model.size() {
                running(i)
            } else {
                plan.name(i).to_owned()
            }
        };
        lines.push(format!(
            "  if stage == {}  % A timed change\n    changed = [{}];",
            index + 1,
            values.join("; ")
        ));
        lines.extend(
            stage
                .changes
                .iter()
                .enumerate()
                .map(|(k, &(i, _))| format!("    {} = changed({});", target(i), k + 1)),
        );
        lines.extend(
            stage
                .followers
                .iter()
                .map(|&(i, expr)| format!("    {} = {};", plan.name(i), formula(expr))),
        );
        lines.push("  end".into());
    }
    lines.extend(model.in_order(SymbolKind::Quantity).map(|i| {
        format!(
            "  {} = @(t, y) {};",
            plan.name(i),
            formula(model.symbols[i].typed)
        )
    }));
    lines.push("  rates = @(t, y) [".into());
    lines.extend(plan.compartments().map(|i| {
        format!(
            "    {};  % d{}/dt",
            formula(model.symbols[i].typed),
            plan.name(i)
        )
    }));
    lines.push(format!(
        "  ];\n  if span(stage) > t\n    options = odeset({options});\n    [stage_t, stage_y] = {solver}(rates, [t, span(stage)], y, options);\n    \
         all_t = [all_t; stage_t];\n    all_y = [all_y; stage_y];\n    t = span(stage);\n    y = stage_y(end, :)';\n  end\nend\n"
    ));
    lines.extend(
        plan.compartments()
            .map(|i| format!("fprintf('{} = %.12g\\n', y({}));", plan.name(i), i + 1)),
    );
    let labels = plan.list(&|i| format!("'{}'", plan.name(i)));
    lines.push(format!(
        "\nplot(all_t, all_y);\nlegend({{{labels}}}, 'Interpreter', 'none');\nxlabel('t');"
    ));
    lines
}
