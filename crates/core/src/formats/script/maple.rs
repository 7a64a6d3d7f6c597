//! Input for Maple: the equations with their parameters left as symbols, their equilibria and
//! Jacobian, and a simulation.

use super::plan::{Constant, Plan, Syntax, number};
use super::stages::Stage;
use crate::base::expr::Op;
use crate::base::notation::CallSpelling;

/// The words that the language or the script uses.
const RESERVED: &str = "\
    and assuming break by catch description do done elif else end error export fi finally for \
    from global if implies in intersect local minus mod module next not od option or proc quit \
    read return save stop subset then to try union until use uses while xor D I O Pi gamma \
    Catalan infinity true false FAIL Digits Order undefined Beta Chi Psi Zeta GAMMA Ei Si Ci Li \
    Re Im lambertw add mul sum int diff eval evalf op seq map solve dsolve plot plots rhs lhs \
    subs numeric piecewise simplify factor sign signum Matrix Vector VectorCalculus \
    LinearAlgebra parameters variables equations restart unassign subsop stiff maxfun jacobian \
    equilibria solution curves";

pub const SYNTAX: Syntax = Syntax {
    reserved: RESERVED,
    running: |plan, symbol| plan.name(symbol),
    call,
    power: "^",
    comment: "#",
};

fn call(function: Op, _arguments: usize) -> CallSpelling {
    let same_name = CallSpelling::named(function.name());
    match function {
        Op::Step => CallSpelling {
            close: " >= 0, 1, 0)",
            ..CallSpelling::named("piecewise")
        },
        Op::Min | Op::Max | Op::Exp | Op::Ln | Op::Sqrt | Op::Abs => same_name,
        Op::Sin | Op::Cos | Op::Tanh | Op::Floor => same_name,
        // The operators are never called.
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Pow | Op::Neg | Op::Guard | Op::Delay => {
            same_name
        }
    }
}

pub fn write(plan: &Plan) -> Vec<String> {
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
    for stage in &plan.stages {
        if !stage.changes.is_empty() {
            lines.extend(timed_change(plan, stage));
        }
        if stage.to > stage.from {
            lines.extend(solver_call(plan, stage));
        }
    }
    lines.push("plots:-display(curves);".into());
    lines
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
    vec![
        format!("jacobian := VectorCalculus:-Jacobian([{rates}], [{variables}]);"),
        format!("equilibria := [solve({conditions}, {{{variables}}})];"),
        format!("seq(LinearAlgebra:-Eigenvalues({matrix}), stage = equilibria);"),
    ]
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

fn solver_call(plan: &Plan, stage: &Stage) -> Vec<String> {
    let from = number(stage.from);
    let to = number(stage.to);
    let system = plan.list(&|i| {
        let name = plan.name(i);
        let k = i + 1;
        format!("diff({name}(t), t) = equations[{k}], {name}({from}) = y[{k}]")
    });
    let options = format!("numeric, stiff = {}, maxfun = 0", plan.is_stiff);
    let axes = plan.list(&|i| format!("[t, {}(t)]", plan.name(i)));
    let state = plan.list(&|i| format!("{}(t)", plan.name(i)));
    vec![
        format!("solution := dsolve(subs(parameters, {{{system}}}), {options}):"),
        format!("curves := [op(curves), plots:-odeplot(solution, [{axes}], t = {from} .. {to})]:"),
        format!("y := subs(solution({to}), [{state}]);"),
    ]
}
