//! How MATLAB and Octave write names and formulas.

use crate::base::expr::Op;
use crate::base::notation::{CallSpelling, Case, Layout, Precedence, Tree, nested_ifs};
use crate::formats::script::plan::{Plan, Syntax, table_call};
use crate::formats::script::wrapping::Continuation;

/// The words that the language or the script uses.
const RESERVED: &str = "\
    break case catch classdef continue else elseif end for function global if otherwise parfor \
    persistent return spmd switch try while do until endif endfor endwhile endswitch endfunction \
    unwind_protect endparfor endclassdef endmethods endproperties endevents endenumeration \
    methods properties events enumeration arguments ode45 ode15s odeset plot legend xlabel \
    fprintf numel clear ans span all_t all_y stage_t stage_y exp log sqrt sin cos tanh min max abs \
    floor ceil mod sum diff any find isempty ismember zeros true false assert feval sort varargin \
    choose interpolate horizon gap stops stage_end lags every event_times event_lines is_now sets \
    due taken held holds instant rounds conditions inside cubic between past before_start \
    recorded sources entries all_slopes stage_slopes row has_turned low high middle \
    stage_rates state_at";

/// The functions that a script defines if its formulas call them. `interp1` would refuse the equal
/// knots that make a jump.
const HELPERS: [(&str, &str); 2] = [
    (
        "choose(",
        "% The first value where the condition holds, and else the second. The other has no effect.
choose = @(holds, varargin) varargin{2 - holds};",
    ),
    (
        "interpolate(",
        "% Straight lines through the points of a table, and level beyond its ends
interpolate = @(x, knots, values) values(1) + \
         sum(diff(values).*max(min((x - knots(1:end-1))./diff(knots), 1), 0));",
    ),
];

pub const SYNTAX: Syntax = Syntax {
    reserved: RESERVED,
    running,
    call,
    construct,
    delayed,
    power: "^",
    comment: "%",
    continuation: Continuation {
        in_brackets: " ...",
        outside_brackets: " ...",
    },
};

/// The definitions of the helpers that some lines call.
pub fn helpers_for(lines: &[String]) -> Vec<String> {
    let mut definitions = Vec::new();
    for (call, definition) in HELPERS {
        if lines.iter().any(|line| line.contains(call)) {
            definitions.push(format!("\n{definition}"));
        }
    }
    definitions
}

pub fn running(plan: &Plan, symbol: usize) -> String {
    if plan.compartments().contains(&symbol) {
        format!("y({})", symbol + 1)
    } else {
        format!("{}(t, y)", plan.name(symbol))
    }
}

fn delayed(plan: &Plan, symbol: usize, time: &str) -> String {
    if plan.compartments().contains(&symbol) {
        format!("past({time}, {})", symbol + 1)
    } else {
        let size = plan.model.size();
        format!("{}({time}, past({time}, 1:{size}))", plan.name(symbol))
    }
}

fn call(function: Op, arguments: usize) -> CallSpelling {
    let same_name = CallSpelling::named(function.name());
    match function {
        Op::Step => CallSpelling {
            close: " >= 0)",
            ..CallSpelling::named("")
        },
        Op::Ln => CallSpelling::named("log"),
        // These take two numbers, or one vector.
        Op::Min | Op::Max if arguments > 2 => CallSpelling {
            open: "([",
            close: "])",
            ..same_name
        },
        Op::Min | Op::Max | Op::Exp | Op::Sqrt | Op::Abs => same_name,
        Op::Sin | Op::Cos | Op::Tanh | Op::Floor => same_name,
        // The operators are never called.
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Pow | Op::Neg | Op::Guard | Op::Delay => {
            same_name
        }
    }
}

/// Comparisons and `mod` are written as in a model.
fn construct(tree: &Tree) -> Option<Layout<&Tree>> {
    if let Tree::Cases { cases, otherwise } = tree {
        return Some(choice(cases, otherwise));
    }
    if let Tree::All { conditions } = tree {
        return Some(connected(Precedence::And, conditions, " && "));
    }
    if let Tree::Any { conditions } = tree {
        return Some(connected(Precedence::Or, conditions, " || "));
    }
    if let Tree::Not { condition } = tree {
        return Some(Layout::call(CallSpelling::named("~"), vec![condition]));
    }
    table_call("interpolate", tree)
}

fn connected<'t>(
    precedence: Precedence,
    conditions: &'t [Tree],
    sign: &'static str,
) -> Layout<&'t Tree> {
    let operands = conditions.iter().collect();
    Layout::joined(precedence, operands, sign, Precedence::Not)
}

/// Neither language has a conditional expression. `choose` picks a value by its place, so a NaN or
/// a complex number in the other branch cannot reach the result, as it would through a product.
fn choice<'t>(cases: &'t [Case], otherwise: &'t Tree) -> Layout<&'t Tree> {
    nested_ifs("choose(", cases, otherwise)
}
