//! Identifiers that are safe in a dialect: ASCII, distinct, and none that the language or the script itself uses.

use super::Dialect;
use crate::language::{SymbolKind, ascii_name, canonical};
use crate::solvers::CompiledModel;

const EVERYWHERE: &str = "t y rates stage changed times states start run options";
const MATLAB: &str = "break case catch classdef continue else elseif end for function global if otherwise parfor persistent \
    return spmd switch try while do until endif endfor endwhile endswitch endfunction unwind_protect endparfor \
    endclassdef endmethods endproperties endevents endenumeration methods properties events enumeration arguments \
    ode45 ode15s odeset plot legend xlabel fprintf numel clear ans span all_t all_y stage_t stage_y";
const PYTHON: &str = "False None True and as assert async await break class continue def del elif else except finally for from \
    global if import in is lambda nonlocal not or pass raise return try while with yield np plt solve_ivp float print \
    zip list name value ImportError";
const MAPLE: &str = "and assuming break by catch description do done elif else end error export fi finally for from global if \
    implies in intersect local minus mod module next not od option or proc quit read return save stop subset then to \
    try union until use uses while xor D I O Pi gamma Catalan infinity true false FAIL Digits Order undefined \
    Beta Chi Psi Zeta GAMMA Ei Si Ci Li Re Im lambertw add mul sum int diff eval evalf op seq map solve dsolve plot plots \
    rhs lhs subs numeric piecewise simplify factor sign signum Matrix Vector VectorCalculus LinearAlgebra parameters \
    variables equations restart unassign subsop stiff maxfun jacobian equilibria solution curves";

fn ascii(spelling: &str) -> String {
    let letter = |c: char| match ascii_name(c.encode_utf8(&mut [0; 4])) {
        _ if c.is_ascii() => c.to_string(),
        word if word.is_ascii() => word,
        _ => format!("u{:X}", c as u32),
    };
    // MATLAB allows 63 characters.
    canonical(spelling)
        .chars()
        .map(letter)
        .collect::<String>()
        .chars()
        .take(40)
        .collect()
}

/// For each symbol, its identifier and that of its value at the start.
pub fn identifiers(model: &CompiledModel, dialect: Dialect) -> Vec<[String; 2]> {
    let own = match dialect {
        Dialect::Matlab => MATLAB,
        Dialect::Python => PYTHON,
        Dialect::Maple => MAPLE,
    };
    let mut taken: rustc_hash::FxHashSet<String> = EVERYWHERE
        .split(' ')
        .chain(own.split(' '))
        .map(String::from)
        .collect();
    let mut claim = |wish: String| {
        // Two underscores in a row make a subscript in Maple, so later tries are numbered.
        let tries = [wish.clone(), format!("{wish}_")]
            .into_iter()
            .chain((2..).map(|k| format!("{wish}_{k}")));
        let name = tries
            .into_iter()
            .find(|name| !taken.contains(name))
            .unwrap_or_default();
        taken.insert(name.clone());
        name
    };
    let plain: Vec<String> = model
        .symbols
        .iter()
        .map(|symbol| claim(ascii(&symbol.name)))
        .collect();
    let both = |(symbol, name): (&crate::language::Symbol, String)| match symbol.kind {
        SymbolKind::Parameter => [name.clone(), name],
        _ => [name, claim(ascii(&symbol.name) + "_init")],
    };
    model.symbols.iter().zip(plain).map(both).collect()
}
