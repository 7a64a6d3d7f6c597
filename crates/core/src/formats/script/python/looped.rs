//! The simulation in Python as a loop, which makes the changes that are due and then solves up to
//! the next stop. Each part is written only if the model needs it.

use super::parts::{solver_options, unpacking};
use crate::base::expr::Expr;
use crate::formats::script::events::Occasion;
use crate::formats::script::plan::{MOST_ROUNDS, Plan, numbers};
use crate::formats::script::survey::SAME_INSTANT;

const PAST: &str = r#"

@lru_cache(maxsize=100)
def past(t):
    """The state at a time that has been reached."""
    if t <= start:
        return before_start(t)
    return solutions[bisect(stage_starts, t) - 1](t)"#;

const EVERY: &str = r#"

def every(period, first, last):
    """The times of a repeated change."""
    skipped = max(0, np.ceil((start - gap - first)/period))
    return first + period*np.arange(skipped, np.floor((last + gap - first)/period) + 1)"#;

const RUN: &str = r#"

def run(t, stop, y):
    """Solves one stage, and gives the time and the state at which it ends."""

    def inside(s):  # A formula may jump at either end of the stage.
        return np.clip(s, t + gap, stop - gap)
"#;

const TURNED: &str = "    def turned(s, y):
        return -1 if conditions(inside(s), y) == held else 1

    turned.terminal = True";

const RECORD: &str = "    if not stage.success:
        raise RuntimeError(stage.message)
    times.extend(stage.t)
    states.extend(stage.y.T)";

const PASS_THE_TURN: &str =
    "    if stage.status == 1:  # A condition has turned. Go just past that.
        return stage.t[-1] + gap, stage.sol(stage.t[-1] + gap)";

const TAKE_TIMED: &str = "    if not due and schedule and schedule[0][0] <= t + gap:
        due = sorted(line for time, line in schedule if time <= schedule[0][0] + gap)
        del schedule[:len(due)]";

const TAKE_A_ROUND: &str = "\
\x20       # A line that sets a name for the second time waits for the next round.
        taken = [due.pop(0)]
        while due and not any(sets[due[0]] & sets[line] for line in taken):
            taken.append(due.pop(0))
        y = change(t, y, taken)";

pub fn write(plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    if plan.has_delay() {
        lines.extend(history(plan));
    }
    if plan.has_triggers() {
        lines.extend(conditions(plan));
    }
    if !plan.events.lines.is_empty() {
        lines.extend(change(plan));
    }
    if !plan.model.repeats().is_empty() {
        lines.push(EVERY.into());
    }
    lines.extend(run(plan));
    lines.extend(stops(plan));
    lines.extend(start(plan));
    lines.extend(main_loop(plan));
    lines
}

/// The functions that read the state, or a name, at an earlier time.
fn history(plan: &Plan) -> Vec<String> {
    // The history keeps the values that its parameters had at the start.
    let mut arguments = vec!["t".to_owned()];
    for formula in plan.history_formulas() {
        for symbol in plan.events.changing_in(plan.model, formula) {
            let argument = format!("{0}={0}", plan.name(symbol));
            if !arguments.contains(&argument) {
                arguments.push(argument);
            }
        }
    }
    let mut lines = vec![
        format!("\n\ndef before_start({}):", arguments.join(", ")),
        format!("    return np.array([{}])", plan.list(&|i| plan.history(i))),
        PAST.into(),
    ];

    for &symbol in plan.lags.iter().flat_map(|lags| &lags.symbols) {
        lines.push(format!("\n\ndef {}(t):", plan.identifiers[symbol].at));
        if plan.compartments().contains(&symbol) {
            lines.push(format!("    return past(t)[{symbol}]"));
        } else {
            lines.push("    y = past(t)".into());
            lines.extend(unpacking(plan, "    ", &[plan.typed(symbol)]));
            lines.push(format!("    return {}", plan.definition(symbol)));
        }
    }
    lines
}

fn conditions(plan: &Plan) -> Vec<String> {
    let triggers = plan.model.triggers();
    let formulas: Vec<Expr> = triggers.iter().map(|trigger| trigger.typed).collect();
    let mut lines = vec!["\n\ndef conditions(t, y):".to_owned()];
    lines.extend(unpacking(plan, "    ", &formulas));
    lines.push("    return [".into());
    for trigger in triggers {
        let condition = plan.condition(trigger);
        lines.push(format!(
            "        {condition},  # Line {}",
            trigger.span.line
        ));
    }
    lines.push("    ]".into());
    lines
}

/// The function that makes the changes of some lines.
fn change(plan: &Plan) -> Vec<String> {
    let events = &plan.events;
    let mut globals: Vec<String> = events.parameters.iter().map(|&i| plan.name(i)).collect();
    for derived in &events.derived {
        globals.push(if events.is_derived_until_set(derived.symbol) {
            plan.identifiers[derived.symbol].is_set.clone()
        } else {
            plan.name(derived.symbol)
        });
    }
    let setters = events.lines.iter().flat_map(|line| line.setters);
    let formulas: Vec<Expr> = setters.map(|setter| setter.typed).collect();

    let mut lines = vec![
        "\n\ndef change(t, y, due):".to_owned(),
        "    # These changes are made together, and all see the values from just before.".into(),
    ];
    if !globals.is_empty() {
        lines.push(format!("    global {}", globals.join(", ")));
    }
    lines.extend(unpacking(plan, "    ", &formulas));
    lines.push("    y = y.copy()".into());
    for &i in &events.parameters {
        lines.push(format!(
            "    {} = {}",
            plan.identifiers[i].new,
            plan.name(i)
        ));
    }
    for (index, line) in events.lines.iter().enumerate() {
        lines.push(format!("    if {index} in due:  # Line {}", line.span.line));
        for setter in line.setters {
            let symbol = setter.symbol;
            let names = &plan.identifiers[symbol];
            let value = plan.formula(setter.typed);
            if plan.compartments().contains(&symbol) {
                lines.push(format!("        y[{symbol}] = {value}  # {}", names.plain));
            } else {
                lines.push(format!("        {} = {value}", names.new));
            }
            if events.is_derived_until_set(symbol) {
                lines.push(format!("        {} = True", names.is_set));
            }
        }
    }
    for &i in &events.parameters {
        lines.push(format!(
            "    {} = {}",
            plan.name(i),
            plan.identifiers[i].new
        ));
    }
    for derived in &events.derived {
        let names = &plan.identifiers[derived.symbol];
        let assignment = format!("{} = {}", names.plain, plan.formula(derived.value));
        if events.is_derived_until_set(derived.symbol) {
            lines.push(format!(
                "    if not {}:\n        {assignment}",
                names.is_set
            ));
        } else {
            lines.push(format!("    {assignment}"));
        }
    }
    lines.push("    return y".into());
    lines
}

/// The function that solves one stage.
fn run(plan: &Plan) -> Vec<String> {
    let mut lines = vec![RUN.to_owned()];
    let mut options = solver_options(plan);
    if plan.has_triggers() {
        lines.push(TURNED.into());
        options += ", events=turned";
    }
    if plan.has_triggers() || plan.has_delay() {
        options += ", dense_output=True";
    }
    let rates = "lambda s, y: rates(inside(s), y)";
    lines.push(format!(
        "    stage = solve_ivp({rates}, (t, stop), y, {options})"
    ));
    lines.push(RECORD.into());
    if plan.has_delay() {
        lines.push("    stage_starts.append(t)\n    solutions.append(stage.sol)".into());
    }
    if plan.has_triggers() {
        lines.push(PASS_THE_TURN.into());
    }
    lines.push("    return stop, stage.y[:, -1]".into());
    lines
}

/// The times at which a stage must end, and the changes that are made at them.
fn stops(plan: &Plan) -> Vec<String> {
    let span = numbers(&[plan.model.time.start, plan.end]);
    let scale = "max(abs(start), abs(horizon))";
    let mut lines = vec![
        format!("\n\nstart, horizon = {span}"),
        format!("gap = {SAME_INSTANT:e}*{scale}  # Times as near as this are one instant."),
        "stops = np.array([horizon], dtype=float)".into(),
    ];
    if !plan.survey.jumps.is_empty() {
        let jumps = numbers(&plan.survey.jumps);
        lines.push("# Where a formula jumps or bends, for the values above".into());
        lines.push(format!("stops = np.append(stops, [{jumps}])"));
    }
    if plan.has_delay() {
        lines.push(
            "# No stage is longer than the shortest lag, so all that it reads is known.".into(),
        );
        lines.push(format!("lags = np.array([{}])", plan.positive_lags()));
        lines.push("assert lags.min() > 0".into());
        lines.push("stops = np.append(stops, start + lags)".into());
    }
    if plan.events.timed_count() == 0 {
        return lines;
    }

    lines.push("schedule = []  # The time and the number of each change".into());
    for (index, line) in plan.events.lines.iter().enumerate() {
        let times = match &line.occasion {
            Occasion::At(times) => format!("[{}]", numbers(times)),
            Occasion::Every(repeat) => format!("every({})", plan.repeat_arguments(repeat)),
            Occasion::When(_) => continue,
        };
        lines.push(format!("schedule += [(time, {index}) for time in {times}]"));
    }
    lines.push("schedule.sort()".into());
    lines.push("stops = np.append(stops, [time for time, line in schedule])".into());
    lines
}

/// The variables of the loop.
fn start(plan: &Plan) -> Vec<String> {
    let events = &plan.events;
    let initial = plan.list(&|i| plan.initial(i));
    let mut lines = vec![
        "\ntimes, states = [], []".to_owned(),
        format!("t, y = start, np.array([{initial}], dtype=float)"),
    ];
    if plan.has_delay() {
        lines.push("stage_starts, solutions = [], []".into());
    }
    if !events.lines.is_empty() {
        lines.push("due = []".into());
    }
    if events.may_clash() {
        let mut sets = Vec::new();
        for line in &events.lines {
            let setters = line.setters.iter();
            let quoted = |symbol| format!("\"{}\"", plan.name(symbol));
            let names: Vec<String> = setters.map(|setter| quoted(setter.symbol)).collect();
            sets.push(format!("{{{}}}", names.join(", ")));
        }
        lines.push(format!("sets = [{}]", sets.join(", ")));
    }
    for &i in &events.parameters {
        if events.is_derived_until_set(i) {
            lines.push(format!("{} = False", plan.identifiers[i].is_set));
        }
    }
    if plan.has_triggers() {
        lines.push(format!("held = [False]*{}", plan.model.triggers().len()));
        lines.push("instant, rounds = t, 0".into());
    }
    lines
}

fn main_loop(plan: &Plan) -> Vec<String> {
    let mut stop = "stops[stops > t + gap].min()".to_owned();
    if plan.has_delay() {
        stop = format!("min({stop}, t + lags.min())");
    }
    let advance = format!("t, y = run(t, {stop}, y)");
    if plan.events.lines.is_empty() {
        return vec!["while t < horizon - gap:".into(), format!("    {advance}")];
    }

    let mut lines = vec!["while True:".to_owned()];
    let timed_count = plan.events.timed_count();
    if timed_count > 0 {
        lines.push(TAKE_TIMED.into());
    }
    if plan.has_triggers() {
        let line = match timed_count {
            0 => "k".to_owned(),
            _ => format!("{timed_count} + k"),
        };
        lines.push(format!(
            "    if not due:  # A trigger fires when its condition turns true.
        holds = conditions(instant, y)
        due = [{line} for k in range(len(holds)) if holds[k] and not held[k]]
        held = holds"
        ));
    }

    lines.push("    if due:".into());
    if plan.events.may_clash() {
        lines.push(TAKE_A_ROUND.into());
    } else {
        lines.push("        y, due = change(t, y, due), []".into());
    }
    if plan.has_delay() {
        lines.push("        stops = np.append(stops, t + lags)".into());
    }
    if plan.has_triggers() {
        lines.push("        rounds += 1".into());
        lines.push(format!(
            "        assert rounds <= {MOST_ROUNDS}, \"The changes pile up without end.\""
        ));
    }
    lines.push("    elif t >= horizon - gap:\n        break".into());
    if plan.has_triggers() {
        lines.push("    elif instant == t:  # A condition on time may turn just after t.".into());
        lines.push("        instant = t + gap".into());
    }
    lines.push(format!("    else:\n        {advance}"));
    if plan.has_triggers() {
        lines.push("        instant = t".into());
    }
    lines
}
