//! Numbers the symbols. It takes the declarations, and gives a model that has its symbols and
//! nothing else, or the error for a name that is declared twice or may not be declared.

use super::unchecked::{UncheckedModel, UncheckedSymbol};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::spelling::canonical;
use crate::language::scope::Scope;
use crate::language::syntax::{Declaration, DeclarationKind, Name};

const START_OF_TEXT: Span = Span {
    line: 1,
    column: 1,
    length: 1,
};

pub fn declare_symbols(declarations: &[Declaration]) -> Result<UncheckedModel> {
    let is_value = |declaration: &Declaration| declaration.kind == DeclarationKind::Value;
    if declarations.iter().all(is_value) {
        return Err(Code::EmptyModel.at(START_OF_TEXT));
    }

    let mut scope = Scope::default();
    let mut symbols: Vec<UncheckedSymbol> = Vec::new();
    let mut kinds = Vec::new();
    for declaration in declarations {
        let name = declaration.name;
        if let Some(earlier) = scope.declare(declaration) {
            check_redeclaration(declaration, kinds[earlier], symbols[earlier].span)?;
            continue;
        }

        if scope.compartments() > limits::COMPARTMENTS {
            let error = Code::TooManyCompartments.beyond(limits::COMPARTMENTS);
            return Err(error.at(name.span));
        }
        if is_reserved(name) {
            return Err(name.error(Code::ReservedName));
        }

        kinds.push(declaration.kind);
        symbols.push(UncheckedSymbol {
            name: name.spelling.clone(),
            span: name.span,
            value: None,
            range: None,
            label: None,
            is_of_time: false,
        });
    }

    let mut model = UncheckedModel::new(scope, symbols);
    if !kinds.contains(&DeclarationKind::Equation) {
        model.arrows = Some(Vec::new());
    }
    Ok(model)
}

/// Time, and the functions of the first release. The list never grows: a stored model may use the
/// name of a newer function for its own ends, and its definition wins.
const RESERVED_NAMES: [&str; 12] = [
    "t", "exp", "ln", "log", "sqrt", "abs", "min", "max", "sin", "cos", "tanh", "step",
];

fn is_reserved(name: &Name) -> bool {
    RESERVED_NAMES.contains(&canonical(&name.spelling).as_str())
}

/// A name may be declared again only as the end of another flow.
fn check_redeclaration(
    declaration: &Declaration,
    earlier_kind: DeclarationKind,
    earlier_span: Span,
) -> Result<()> {
    use DeclarationKind::{Equation, FlowEnd, Value};

    let name = declaration.name;
    let code = match (earlier_kind, declaration.kind) {
        (FlowEnd, FlowEnd) => return Ok(()),
        (Equation | FlowEnd, Value) => return Err(name.error(Code::CompartmentAsValue)),
        (Equation, FlowEnd) | (FlowEnd, Equation) => Code::EquationAndFlow,
        (Equation, Equation) | (Value, _) => Code::DefinedTwice,
    };
    Err(conflict(code, &name.spelling, name.span, earlier_span.line))
}

/// The error that what is said of `name` at `span` conflicts with an earlier line.
pub fn conflict(code: Code, name: &str, span: Span, earlier_line: u32) -> Diagnostic {
    code.about(name)
        .at(span)
        .number("other", earlier_line.into())
}
