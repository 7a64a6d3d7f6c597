//! How Python writes names and formulas.

use crate::base::expr::Op;
use crate::base::notation::{CallSpelling, Case, Layout, Piece, Precedence, Tree};
use crate::formats::script::plan::{Plan, Syntax, table_call};
use crate::formats::script::wrapping::Continuation;

/// The words that the language or the script uses.
const RESERVED: &str = "\
    False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while \
    with yield np plt solve_ivp float print zip list name value ImportError RuntimeError min max \
    abs len range sorted any bisect lru_cache horizon gap stops lags schedule every sets due held \
    holds taken instant rounds conditions change past before_start stage_starts solutions curves";

pub const SYNTAX: Syntax = Syntax {
    reserved: RESERVED,
    running: |plan, symbol| plan.name(symbol),
    call,
    construct,
    delayed,
    power: "**",
    comment: "#",
    continuation: Continuation {
        in_brackets: "",
        outside_brackets: " \\",
    },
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

/// Comparisons, `and`, `or` and `not` are written as in a model.
fn construct(tree: &Tree) -> Option<Layout<&Tree>> {
    if let Tree::Cases { cases, otherwise } = tree {
        return Some(conditional(cases, otherwise));
    }
    if let Tree::Remainder { dividend, divisor } = tree {
        let function = CallSpelling::named("np.mod");
        return Some(Layout::call(function, vec![dividend, divisor]));
    }
    table_call("np.interp", tree)
}

/// `(a if condition else b)`, which computes only the branch that it takes.
fn conditional<'t>(cases: &'t [Case], otherwise: &'t Tree) -> Layout<&'t Tree> {
    let mut pieces = vec![Piece::text("(")];
    for case in cases {
        pieces.push(Piece::Operand(&case.value, Precedence::Sum));
        pieces.push(Piece::text(" if "));
        pieces.push(Piece::Operand(&case.condition, Precedence::Or));
        pieces.push(Piece::text(" else "));
    }
    pieces.push(Piece::Operand(otherwise, Precedence::Sum));
    pieces.push(Piece::text(")"));
    Layout {
        precedence: Precedence::Atom,
        pieces,
    }
}

fn delayed(plan: &Plan, symbol: usize, time: &str) -> String {
    format!("{}({time})", plan.identifiers[symbol].at)
}
