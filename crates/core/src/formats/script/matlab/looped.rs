//! The simulation in MATLAB and Octave as a loop, which makes the changes that are due and then
//! solves up to the next stop. Each part is written only if the model needs it.
//!
//! Octave has no `dde23`, and places an event of `odeset` on a straight line between two steps. So
//! the script reads the past, and finds where a condition turns, on the cubic through the values and
//! slopes at the ends of a step (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations
//! I, §II.6).

use super::parts::{functions, solver_call};
use crate::formats::script::events::Occasion;
use crate::formats::script::plan::{MOST_ROUNDS, Plan, number, numbers};
use crate::formats::script::survey::SAME_INSTANT;

/// With triggers, a stage is at most the run over this, since what follows a turn is thrown away.
const FEWEST_STAGES: usize = 50;

/// In this form a level compartment keeps its value exactly, as a condition on a counter needs.
const CUBIC: &str = "\
% The cubic with the values y and the slopes f at the ends of a step of length h
cubic = @(s, h, y, f) (y(1, :) + s*diff(y) + s*(s - 1)*((1 - 2*s)*diff(y) + \
(s - 1)*h*f(1, :) + s*h*f(2, :)))';
between = @(t, ends, y, f) cubic((t - ends(1))/diff(ends), diff(ends), y, f);";

const EVERY: &str = "\
every = @(period, first, last) first + \
period*(max(0, ceil((start - gap - first)/period)):floor((last + gap - first)/period));";

const PAST: &str = "  % The compartments k at a time that has been reached
  recorded = @(t, k, rows) between(t, all_t(rows), all_y(rows, k), all_slopes(rows, k));
  sources = {before_start, @(t, k) recorded(t, k, find(all_t(1:end-1) <= t, 1, 'last') + [0, 1])};
  past = @(t, k) feval(sources{1 + (t > start)}, t, k);";

const TAKE_TIMED: &str = "  if isempty(due) && any(event_times <= t + gap)
    is_now = event_times <= min(event_times) + gap;
    due = event_lines(is_now);
    event_times(is_now) = [];
    event_lines(is_now) = [];
  end";

const TAKE_A_ROUND: &str = "\
\x20   % A line that sets a name for the second time waits for the next round.
    taken = due(1);
    due(1) = [];
    while ~isempty(due) && ~any(ismember(sets{due(1)}, [sets{taken}]))
      taken = [taken, due(1)];
      due(1) = [];
    end";

const INSIDE: &str = "    % A formula may jump at either end of the stage.
    inside = @(s) min(max(s, t + gap), stage_end - gap);
    stage_rates = @(s, y) rates(inside(s), y);";

const FIND_THE_TURN: &str = "\
\x20   % The stage ends just past the first turn of a condition, which bisection finds.
    has_turned = @(s, y) any(conditions(inside(s), y) ~= held);
    for row = 2:numel(stage_t)
      if has_turned(stage_t(row), stage_y(row, :)')
        low = stage_t(row - 1);
        high = stage_t(row);
        stage_slopes = [stage_rates(low, stage_y(row - 1, :)'), stage_rates(high, stage_y(row, :)')]';
        state_at = @(s) between(s, [low, high], stage_y([row - 1, row], :), stage_slopes);
        while high - low > gap
          middle = (low + high)/2;
          if has_turned(middle, state_at(middle))
            high = middle;
          else
            low = middle;
          end
        end
        stage_end = high;
        stage_t = [stage_t(1:row - 1); high];
        stage_y = [stage_y(1:row - 1, :); state_at(high)'];
        break
      end
    end";

const RECORD_SLOPES: &str = "    stage_slopes = stage_y;
    for row = 1:numel(stage_t)
      stage_slopes(row, :) = stage_rates(stage_t(row), stage_y(row, :)');
    end
    all_slopes = [all_slopes; stage_slopes];";

const RECORD: &str = "    all_t = [all_t; stage_t];
    all_y = [all_y; stage_y];
    t = stage_end;
    y = stage_y(end, :)';";

pub fn write(plan: &Plan) -> Vec<String> {
    let mut lines = stops(plan);
    lines.extend(start(plan));

    lines.push("\nwhile true".into());
    if plan.has_delay() {
        lines.push(PAST.into());
    }
    lines.extend(functions(plan));
    lines.push(String::new());
    if plan.events.lines.is_empty() {
        lines.push("  if t >= horizon - gap".into());
    } else {
        lines.extend(due_lines(plan));
        lines.push("  if ~isempty(due)".into());
        lines.extend(changes(plan));
        lines.push("  elseif t >= horizon - gap".into());
    }
    lines.push("    break".into());
    if plan.has_triggers() {
        lines.push("  elseif instant == t  % A condition on time may turn just after t.".into());
        lines.push("    instant = t + gap;".into());
    }
    lines.push("  else".into());
    lines.extend(stage(plan));
    lines.push("  end\nend\n".into());
    lines
}

/// The times at which a stage must end, and the changes that are made at them.
fn stops(plan: &Plan) -> Vec<String> {
    let scale = "max(abs(start), abs(horizon))";
    let mut lines = vec![
        "\nstart = t;".to_owned(),
        format!("horizon = {};", number(plan.end)),
        format!("gap = {SAME_INSTANT:e}*{scale};  % Times as near as this are one instant."),
        "stops = horizon;".into(),
    ];
    if !plan.survey.jumps.is_empty() {
        let jumps = numbers(&plan.survey.jumps);
        lines.push("% Where a formula jumps or bends, for the values above".into());
        lines.push(format!("stops = [stops, {jumps}];"));
    }
    if plan.has_delay() {
        lines.push(
            "% No stage is longer than the shortest lag, so all that it reads is known.".into(),
        );
        lines.push(format!("lags = [{}];", plan.positive_lags()));
        lines.push("assert(min(lags) > 0);".into());
        lines.push("stops = [stops, start + lags];".into());
    }
    if plan.events.timed_count() == 0 {
        return lines;
    }

    lines.push("% The time and the number of each change".into());
    if !plan.model.repeats().is_empty() {
        lines.push(EVERY.into());
    }
    lines.push("event_times = [];\nevent_lines = [];".into());
    for (index, line) in plan.events.lines.iter().enumerate() {
        let times = match &line.occasion {
            Occasion::At(times) => numbers(times),
            Occasion::Every(repeat) => format!("every({})", plan.repeat_arguments(repeat)),
            Occasion::When(_) => continue,
        };
        let number = index + 1;
        lines.push(format!("event_times = [event_times, {times}];"));
        lines.push(format!(
            "event_lines(end + 1:numel(event_times)) = {number};"
        ));
    }
    lines.push("stops = [stops, event_times];".into());
    lines
}

/// The variables of the loop.
fn start(plan: &Plan) -> Vec<String> {
    let events = &plan.events;
    let mut lines = Vec::new();
    if plan.has_delay() || plan.has_triggers() {
        lines.push(CUBIC.into());
    }
    if plan.has_delay() {
        let history: Vec<String> = plan.compartments().map(|i| plan.history(i)).collect();
        let history = history.join("; ");
        lines.push("entries = @(y, k) y(k);".into());
        lines.push(format!("before_start = @(t, k) entries([{history}], k);"));
        lines.push("all_slopes = [];".into());
    }
    if !events.lines.is_empty() {
        lines.push("due = [];".into());
    }
    if events.may_clash() {
        let mut sets = Vec::new();
        for line in &events.lines {
            let setters = line.setters.iter();
            let quoted = |symbol| format!("'{}'", plan.name(symbol));
            let names: Vec<String> = setters.map(|setter| quoted(setter.symbol)).collect();
            sets.push(format!("{{{}}}", names.join(", ")));
        }
        lines.push(format!("sets = {{{}}};", sets.join(", ")));
    }
    for &i in &events.parameters {
        if events.is_derived_until_set(i) {
            lines.push(format!("{} = false;", plan.identifiers[i].is_set));
        }
    }
    if plan.has_triggers() {
        lines.push(format!("held = false({}, 1);", plan.model.triggers().len()));
        lines.push("instant = t;\nrounds = 0;".into());
    }
    lines
}

/// The lines that find which changes are due.
fn due_lines(plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    let timed_count = plan.events.timed_count();
    if timed_count > 0 {
        lines.push(TAKE_TIMED.into());
    }
    if !plan.has_triggers() {
        return lines;
    }

    lines.push("  conditions = @(t, y) [".into());
    for trigger in plan.model.triggers() {
        let condition = plan.condition(trigger);
        lines.push(format!("    {condition};  % Line {}", trigger.span.line));
    }
    let offset = match timed_count {
        0 => String::new(),
        _ => format!("{timed_count} + "),
    };
    lines.push(format!(
        "  ];
  if isempty(due)  % A trigger fires when its condition turns true.
    holds = conditions(instant, y);
    due = {offset}find(holds & ~held)';
    held = holds;
  end"
    ));
    lines
}

/// The lines that make one round of the changes that are due.
fn changes(plan: &Plan) -> Vec<String> {
    let events = &plan.events;
    let mut lines = Vec::new();
    if events.may_clash() {
        lines.push(TAKE_A_ROUND.into());
    } else {
        lines.push("    taken = due;\n    due = [];".into());
    }

    lines.push("    % All see the values from just before.\n    changed = y;".into());
    for &i in &events.parameters {
        lines.push(format!(
            "    {} = {};",
            plan.identifiers[i].new,
            plan.name(i)
        ));
    }
    for (index, line) in events.lines.iter().enumerate() {
        let number = index + 1;
        let place = line.span.line;
        lines.push(format!("    if any(taken == {number})  % Line {place}"));
        for setter in line.setters {
            let symbol = setter.symbol;
            let names = &plan.identifiers[symbol];
            let value = plan.formula(setter.typed);
            if plan.compartments().contains(&symbol) {
                let target = format!("changed({})", symbol + 1);
                lines.push(format!("      {target} = {value};  % {}", names.plain));
            } else {
                lines.push(format!("      {} = {value};", names.new));
            }
            if events.is_derived_until_set(symbol) {
                lines.push(format!("      {} = true;", names.is_set));
            }
        }
        lines.push("    end".into());
    }
    lines.push("    y = changed;".into());
    for &i in &events.parameters {
        lines.push(format!(
            "    {} = {};",
            plan.name(i),
            plan.identifiers[i].new
        ));
    }
    for derived in &events.derived {
        let names = &plan.identifiers[derived.symbol];
        let assignment = format!("{} = {};", names.plain, plan.formula(derived.value));
        if events.is_derived_until_set(derived.symbol) {
            let is_set = &names.is_set;
            lines.push(format!("    if ~{is_set}\n      {assignment}\n    end"));
        } else {
            lines.push(format!("    {assignment}"));
        }
    }

    if plan.has_delay() {
        lines.push("    stops = [stops, t + lags];".into());
    }
    if plan.has_triggers() {
        lines.push("    rounds = rounds + 1;".into());
        lines.push(format!(
            "    assert(rounds <= {MOST_ROUNDS}, 'The changes pile up without end.');"
        ));
    }
    lines
}

/// The lines that solve one stage.
fn stage(plan: &Plan) -> Vec<String> {
    let mut lines = vec!["    stage_end = min(stops(stops > t + gap));".to_owned()];
    if plan.has_delay() {
        lines.push("    stage_end = min(stage_end, t + min(lags));".into());
    }
    if plan.has_triggers() {
        let longest = format!("(horizon - start)/{FEWEST_STAGES}");
        lines.push(format!("    stage_end = min(stage_end, t + {longest});"));
    }
    lines.push(INSIDE.into());
    lines.push(solver_call(plan, "stage_rates", "stage_end", "gap/10"));
    if plan.has_triggers() {
        lines.push(FIND_THE_TURN.into());
    }
    lines.push("    assert(stage_t(end) >= stage_end - gap, 'The solver stopped early.');".into());
    if plan.has_delay() {
        lines.push(RECORD_SLOPES.into());
    }
    lines.push(RECORD.into());
    if plan.has_triggers() {
        lines.push("    instant = t;".into());
    }
    lines
}
