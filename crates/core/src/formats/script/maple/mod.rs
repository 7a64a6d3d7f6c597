//! Input for Maple: the equations with their parameters left as symbols, their equilibria and
//! Jacobian, and a simulation.
//!
//! No test can run Maple, so this uses only its plainest forms, and refuses triggers and delays.

mod syntax;

pub use syntax::SYNTAX;

use super::plan::{Constant, Plan, number, numbers};
use super::stages::{Stage, stages};
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Form, Node, Op, Var};
use crate::solvers::CompiledModel;

/// The changes of `every` that are written out. Each takes a paragraph of the script.
const MOST_REPEATED_STAGES: usize = 200;

pub fn check_constructs(model: &CompiledModel) -> Result<()> {
    if let Some(trigger) = model.triggers().first() {
        return Err(Code::MapleTrigger.at(trigger.span));
    }
    match model.delays() {
        Some(delays) => Err(Code::MapleDelay.at(delays.span)),
        None => Ok(()),
    }
}

/// `subs` puts the values into every branch of a `piecewise`, and stops at a division by zero.
fn check_branches(plan: &Plan) -> Result<()> {
    let graph = &plan.model.graph;
    let at_start = graph.evaluate_all(&|var| match var {
        Var::Time => plan.model.time.start,
        Var::State(i) | Var::Constant(i) => plan.values.constants[i],
    });
    let divides_by_zero = |expr: Expr| {
        let Node::Apply(op, _, divisor) = graph.node(expr) else {
            return false;
        };
        // The piece of a table between two knots that are written alike is left out.
        let is_left_out = matches!(graph.node(divisor), Node::Apply(Op::Sub, a, b) if a == b);
        let has_no_value = !at_start[expr.index()].is_finite();
        matches!(op, Op::Div | Op::Pow | Op::Ln) && has_no_value && !is_left_out
    };
    let is_piecewise = |expr: &Expr| {
        let form = graph.shorthand(*expr).map(|shorthand| shorthand.form);
        matches!(form, Some(Form::If | Form::Interpolate))
    };

    for symbol in &plan.model.symbols {
        let mut choices = graph.reach(&[symbol.typed], &|_| true);
        choices.retain(is_piecewise);
        let parts = graph.reach(&choices, &|_| true);
        if parts.into_iter().any(divides_by_zero) {
            return Err(Code::MapleBranch.about(&symbol.name).at(symbol.span));
        }
    }
    Ok(())
}

pub fn write(plan: &Plan) -> Result<Vec<String>> {
    check_branches(plan)?;
    let stages = stages(plan);
    if let Some(repeat) = plan.model.repeats().first()
        && stages.len() > 1 + plan.model.changes.len() + MOST_REPEATED_STAGES
    {
        let error = Code::MapleTooManyRepeats.beyond(MOST_REPEATED_STAGES);
        return Err(error.at(repeat.period.span));
    }

    let mut lines = plan.heading("Paste it into a Maple worksheet, or load it with read.");
    lines.push(unassignment(plan));

    lines.push("\n# The equations".into());
    for i in plan.quantities() {
        lines.push(format!("{} := {};", plan.name(i), plan.definition(i)));
    }
    let rates: Vec<String> = plan.compartments().map(|i| plan.definition(i)).collect();
    lines.push(format!("variables := [{}];", plan.list(&|i| plan.name(i))));
    lines.push(format!("rates := [\n  {}\n];", rates.join(",\n  ")));

    lines.push("\n# The values".into());
    lines.push("parameters := []:".into());
    for Constant {
        name,
        value,
        comment,
    } in plan.constants()
    {
        lines.push(set_parameter(&name, &value) + &comment);
    }

    lines.push("\n# The equilibria and their eigenvalues".into());
    lines.extend(equilibria(plan));

    lines.push("\n# The simulation".into());
    let functions = plan.list(&|i| format!("{0} = {0}(t)", plan.name(i)));
    let initial = plan.list(&|i| plan.initial(i));
    lines.push(format!("equations := subs([{functions}], rates):"));
    lines.push(format!("y := subs(parameters, [{initial}]):"));
    lines.push("curves := []:".into());
    for stage in &stages {
        if !stage.changes.is_empty() {
            lines.extend(timed_change(plan, stage));
        }
        if stage.to > stage.from {
            lines.extend(solver_calls(plan, stage));
        }
    }
    lines.push("plots:-display(curves);".into());
    Ok(lines)
}

/// Clears every name that the script uses as a symbol. Maple's help forbids `restart` in a file
/// that is read, and at one prompt with other commands.
fn unassignment(plan: &Plan) -> String {
    let mut names = vec!["t".to_owned(), "stage".to_owned()];
    for i in 0..plan.model.symbols.len() {
        names.push(plan.name(i));
        names.push(plan.initial(i));
    }
    names.dedup();
    format!("unassign('{}'):", names.join("', '"))
}

/// The first equation for a name in the list is the one that counts, so a new value goes in front.
fn set_parameter(name: &str, value: &str) -> String {
    format!("parameters := [{name} = evalf(subs(parameters, {value})), op(parameters)]:")
}

fn equilibria(plan: &Plan) -> Vec<String> {
    // A tally never comes to rest, and is left out.
    let compartments: Vec<usize> = match plan.model.structure() {
        Ok(structure) => structure.whole.moving.clone(),
        Err(_) => plan.compartments().collect(),
    };
    let entries_of = |list: &str| {
        let entries = compartments.iter().map(|i| format!("{list}[{}]", i + 1));
        entries.collect::<Vec<_>>().join(", ")
    };
    let rates = entries_of("rates");
    let variables = entries_of("variables");
    let start = number(plan.model.time.start);

    let conditions = format!("subs(parameters, t = {start}, {{{rates}}})");
    let matrix = format!("evalf(subs(parameters, stage, t = {start}, jacobian))");
    let mut lines = left_out_of_equilibria(plan);
    lines.push(format!(
        "jacobian := VectorCalculus:-Jacobian([{rates}], [{variables}]);"
    ));
    let mut prefix = "";
    if plan.totals().is_some() {
        lines.push("# With groups, solve may not finish. To try, take the # off these two.".into());
        prefix = "# ";
    }
    lines.push(format!(
        "{prefix}equilibria := [solve({conditions}, {{{variables}}})];"
    ));
    lines.push(format!(
        "{prefix}seq(LinearAlgebra:-Eigenvalues({matrix}), stage = equilibria);"
    ));
    lines
}

/// The comments that say what the equilibria do not take into account.
fn left_out_of_equilibria(plan: &Plan) -> Vec<String> {
    let model = plan.model;
    let mut lines = Vec::new();
    if model.rates.iter().any(|&rate| model.graph.reads_time(rate)) {
        let start = number(model.time.start);
        lines.push(format!(
            "# The rates vary in time, and here they are held at t = {start}."
        ));
    }
    if !model.changes.is_empty() {
        lines.push("# The changes of the lines \"at\" are left out here.".into());
    }
    if !model.repeats().is_empty() {
        lines.push("# The changes of the lines \"every\" are left out here.".into());
    }
    if !lines.is_empty() {
        lines.push("# So these do not tell where the simulation ends up.".into());
    }
    lines
}

fn timed_change(plan: &Plan, stage: &Stage) -> Vec<String> {
    let time = number(stage.from);
    let state = plan.list(&|i| format!("{} = y[{}]", plan.name(i), i + 1));
    let values = plan.values_of(&stage.changes).join(", ");
    let mut lines = vec![
        "\n# A timed change".to_owned(),
        format!("changed := evalf(subs(parameters, [{state}], t = {time}, [{values}])):"),
    ];
    for (index, change) in stage.changes.iter().enumerate() {
        let value = format!("changed[{}]", index + 1);
        if plan.compartments().contains(&change.symbol) {
            lines.push(format!("y := subsop({} = {value}, y):", change.symbol + 1));
        } else {
            lines.push(set_parameter(&plan.name(change.symbol), &value));
        }
    }
    for derived in &stage.derived {
        let value = plan.formula(derived.value);
        lines.push(set_parameter(&plan.name(derived.symbol), &value));
    }
    lines
}

/// The solver is started anew at each jump within the stage.
fn solver_calls(plan: &Plan, stage: &Stage) -> Vec<String> {
    let mut ends = vec![stage.from];
    let is_inside = |time: &&f64| stage.from < **time && **time < stage.to;
    ends.extend(plan.survey.jumps.iter().filter(is_inside));
    ends.push(stage.to);
    if ends.len() == 2 {
        return solver_call(plan, &number(stage.from), &number(stage.to));
    }

    let bracketed = |span: &[f64]| format!("[{}]", numbers(span));
    let spans: Vec<String> = ends.windows(2).map(bracketed).collect();
    let mut lines = vec![
        "# From each jump of a formula to the next, for the values above".to_owned(),
        format!("for stage in [{}] do", spans.join(", ")),
    ];
    let body = solver_call(plan, "stage[1]", "stage[2]");
    lines.extend(body.iter().map(|line| format!("  {line}")));
    lines.push("od:\ny;".into());
    lines
}

fn solver_call(plan: &Plan, from: &str, to: &str) -> Vec<String> {
    let system = plan.list(&|i| {
        let name = plan.name(i);
        let k = i + 1;
        format!("diff({name}(t), t) = equations[{k}], {name}({from}) = y[{k}]")
    });
    let options = format!("numeric, stiff = {}, maxfun = 0", plan.survey.is_stiff);
    let axes = plan.list(&|i| format!("[t, {}(t)]", plan.name(i)));
    let state = plan.list(&|i| format!("{}(t)", plan.name(i)));
    vec![
        format!("solution := dsolve(subs(parameters, {{{system}}}), {options}):"),
        format!("curves := [op(curves), plots:-odeplot(solution, [{axes}], t = {from} .. {to})]:"),
        format!("y := subs(solution({to}), [{state}]);"),
    ]
}
