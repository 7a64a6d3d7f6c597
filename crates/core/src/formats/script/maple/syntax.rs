//! How Maple writes names and formulas.

use crate::base::expr::Op;
use crate::base::notation::{CallSpelling, Layout, Piece, Precedence, Tree};
use crate::formats::script::plan::Syntax;
use crate::formats::script::wrapping::Continuation;

/// The words that the language or the script uses.
const RESERVED: &str = "\
    and assuming break by catch description do done elif else end error export fi finally for \
    from global if implies in intersect local minus mod module next not od option or proc quit \
    read return save stop subset then to try union until use uses while xor D I O Pi gamma \
    Catalan infinity true false FAIL Digits Order undefined Beta Chi Psi Zeta GAMMA Ei Si Ci Li \
    Re Im lambertw add mul sum int diff eval evalf op seq map solve dsolve plot plots rhs lhs \
    subs numeric piecewise simplify factor sign signum Matrix Vector VectorCalculus \
    LinearAlgebra parameters variables equations restart unassign subsop stiff maxfun jacobian \
    equilibria solution curves floor And Or Not";

pub const SYNTAX: Syntax = Syntax {
    reserved: RESERVED,
    running: |plan, symbol| plan.name(symbol),
    call,
    construct,
    // A model with a delay in its equations is refused, so this stands in an unused quantity.
    delayed: |plan, symbol, time| format!("{}({time})", plan.identifiers[symbol].at),
    power: "^",
    comment: "#",
    continuation: Continuation {
        in_brackets: "",
        outside_brackets: "",
    },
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

/// Comparisons are written as in a model. `And`, `Or` and `Not` wait for values, as `piecewise` needs.
fn construct(tree: &Tree) -> Option<Layout<&Tree>> {
    let call = |name, arguments| Some(Layout::call(CallSpelling::named(name), arguments));
    if let Tree::Cases { cases, otherwise } = tree {
        let pairs = cases.iter().flat_map(|case| [&case.condition, &case.value]);
        return call("piecewise", pairs.chain([&**otherwise]).collect());
    }
    if let Tree::All { conditions } = tree {
        return call("And", conditions.iter().collect());
    }
    if let Tree::Any { conditions } = tree {
        return call("Or", conditions.iter().collect());
    }
    if let Tree::Not { condition } = tree {
        return call("Not", vec![&**condition]);
    }
    if let Tree::Remainder { dividend, divisor } = tree {
        // Maple's own `mod` is for whole numbers.
        let operands = [dividend, divisor, dividend, divisor].map(|operand| &**operand);
        return Some(Layout {
            precedence: Precedence::Sum,
            pieces: filled("@ - @*floor(@/@)", &operands),
        });
    }
    if let Tree::Table {
        argument,
        knots,
        values,
    } = tree
    {
        return Some(table(argument, knots, values));
    }
    None
}

fn table<'t>(x: &'t Tree, knots: &'t [Tree], values: &'t [Tree]) -> Layout<&'t Tree> {
    let mut pieces = filled("piecewise(@ < @, @, ", &[x, &knots[0], &values[0]]);
    for (knots, values) in knots.windows(2).zip(values.windows(2)) {
        let x0 = &knots[0];
        let x1 = &knots[1];
        let y0 = &values[0];
        let y1 = &values[1];
        if x0 != x1 {
            let line = "@ < @, @ + (@ - @)*(@ - @)/(@ - @), ";
            pieces.extend(filled(line, &[x, x1, y0, y1, y0, x, x0, x1, x0]));
        }
    }
    pieces.extend(filled("@)", &[&values[values.len() - 1]]));
    Layout {
        precedence: Precedence::Atom,
        pieces,
    }
}

/// A pattern with an operand for each `@`, in brackets unless it holds together like a power.
fn filled<'t>(pattern: &'static str, operands: &[&'t Tree]) -> Vec<Piece<&'t Tree>> {
    let mut pieces = Vec::new();
    for (place, text) in pattern.split('@').enumerate() {
        if place > 0 {
            pieces.push(Piece::Operand(operands[place - 1], Precedence::Power));
        }
        pieces.push(Piece::text(text));
    }
    pieces
}
