//! Maple input: the equations with their parameters left as symbols, their equilibria and Jacobian, and a simulation.

use super::{Plan, Syntax, number};
use crate::base::expr::Op;
use crate::language::SymbolKind;

fn call(op: Op, arguments: &[String]) -> String {
    let inside = arguments.join(", ");
    if op == Op::Step {
        format!("piecewise({inside} >= 0, 1, 0)")
    } else {
        format!("{}({inside})", op.name())
    }
}

pub(super) fn write(plan: &Plan) -> Vec<String> {
    let (model, name) = (plan.model, |i: usize| plan.name(i).to_owned());
    let syntax = Syntax {
        running: &name,
        call: &call,
        power: "^",
        comment: "#",
    };
    let formula = |expr| plan.formula(&syntax, expr);
    // The first equation for a name in the list is the one that counts, so a new value goes in front.
    let put = |name: &str, value: &str| {
        format!("parameters := [{name} = evalf(subs(parameters, {value})), op(parameters)]:")
    };

    let mut lines = plan.heading(
        &syntax,
        "Paste it into a Maple worksheet, or load it with read.",
    );
    // Maple's help forbids `restart` in a file that is read, and at one prompt with other commands.
    let mut symbols = vec!["'t'".to_owned(), "'stage'".to_owned()];
    symbols.extend(plan.names.iter().flatten().map(|name| format!("'{name}'")));
    symbols.dedup();
    lines.push(format!(
        "unassign({}):\n\n# The equations",
        symbols.join(", ")
    ));
    lines.extend(
        model
            .in_order(SymbolKind::Quantity)
            .map(|i| format!("{} := {};", name(i), formula(model.symbols[i].typed))),
    );
    lines.push(format!("variables := [{}];", plan.list(&name)));
    let rates: Vec<String> = plan
        .compartments()
        .map(|i| format!("  {}", formula(model.symbols[i].typed)))
        .collect();
    lines.push(format!(
        "rates := [\n{}\n];\n\n# The values\nparameters := []:",
        rates.join(",\n")
    ));
    lines.extend(
        plan.constants(&syntax)
            .into_iter()
            .map(|[name, value, comment]| put(&name, &value) + &comment),
    );

    let moving = model
        .structure()
        .map_or(plan.compartments().collect(), |structure| {
            structure.whole.moving.clone()
        });
    let pick = |list: &str| {
        moving
            .iter()
            .map(|i| format!("{list}[{}]", i + 1))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let start = number(model.time.start);
    lines.push(format!(
        "\n# The equilibria and their eigenvalues\njacobian := VectorCalculus:-Jacobian([{0}], [{1}]);\n\
         equilibria := [solve(subs(parameters, t = {start}, {{{0}}}), {{{1}}})];\n\
         seq(LinearAlgebra:-Eigenvalues(evalf(subs(parameters, stage, t = {start}, jacobian))), stage = equilibria);",
        pick("rates"),
        pick("variables")
    ));
    lines.push(format!(
        "\n# The simulation\nequations := subs([{}], rates):\ny := subs(parameters, [{}]):\ncurves := []:",
        plan.list(&|i| format!("{0} = {0}(t)", name(i))),
        plan.list(&|i| plan.names[i][1].clone())
    ));
    for stage in &plan.stages {
        let [from, to] = stage.span.map(number);
        if !stage.changes.is_empty() {
            let values: Vec<String> = stage
                .changes
                .iter()
                .map(|&(_, expr)| formula(expr))
                .collect();
            let state = plan.list(&|i| format!("{} = y[{}]", name(i), i + 1));
            lines.push(format!(
                "\n# A timed change\nchanged := evalf(subs(parameters, [{state}], t = {from}, [{}])):",
                values.join(", ")
            ));
            for (k, &(i, _)) in stage.changes.iter().enumerate() {
                let value = format!("changed[{}]", k + 1);
                lines.push(if i < model.size() {
                    format!("y := subsop({} = {value}, y):", i + 1)
                } else {
                    put(&name(i), &value)
                });
            }
            lines.extend(
                stage
                    .followers
                    .iter()
                    .map(|&(i, expr)| put(&name(i), &formula(expr))),
            );
        }
        if stage.span[1] > stage.span[0] {
            let system = plan.list(&|i| {
                format!(
                    "diff({0}(t), t) = equations[{1}], {0}({from}) = y[{1}]",
                    name(i),
                    i + 1
                )
            });
            lines.push(format!(
                "solution := dsolve(subs(parameters, {{{system}}}), numeric, stiff = {}, maxfun = 0):\n\
                 curves := [op(curves), plots:-odeplot(solution, [{}], t = {from} .. {to})]:\ny := subs(solution({to}), [{}]);",
                plan.is_stiff,
                plan.list(&|i| format!("[t, {}(t)]", name(i))),
                plan.list(&|i| format!("{}(t)", name(i)))
            ));
        }
    }
    lines.push("plots:-display(curves);".into());
    lines
}
