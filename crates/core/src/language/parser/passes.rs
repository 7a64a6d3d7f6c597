//! The parser's two passes. Each takes the tokens of every statement, and gives a syntax tree.

use super::expression;
use super::formula::FormulaParser;
use super::source::Source;
use super::statement::statement;
use crate::base::diagnostic::Result;
use crate::language::calendar::days_in;
use crate::language::lexer::Token;
use crate::language::scope::Scope;
use crate::language::syntax::{Expression, SyntaxTree};

/// A tree without its formulas. It shows which names are declared, and the line `time:`.
pub fn outline(statements: &[Vec<Token>]) -> Result<SyntaxTree> {
    parse_statements(statements, FormulaParser::skipping())
}

/// The whole tree. `start_time` tells an initial value such as `S(2020)` from a product.
pub fn parse(
    statements: &[Vec<Token>],
    outline: SyntaxTree,
    start_time: f64,
) -> Result<SyntaxTree> {
    // Whether the declarations agree with one another is for lowering to say.
    let mut scope = Scope::default();
    for declaration in outline.declarations() {
        scope.declare(&declaration);
    }

    let first_day = outline
        .time_line()
        .filter(|line| days_in(&line.unit).is_some())
        .and_then(|line| line.first_day);

    parse_statements(statements, FormulaParser::new(scope, start_time, first_day))
}

/// Parses a formula that stands by itself, and so has no symbols.
pub fn parse_constant(tokens: &[Token]) -> Option<Expression> {
    expression::parse_without_symbols(Source::after(tokens.first()?, tokens))
}

fn parse_statements(statements: &[Vec<Token>], mut formulas: FormulaParser) -> Result<SyntaxTree> {
    let mut parsed = Vec::with_capacity(statements.len());
    for tokens in statements {
        parsed.push(statement(tokens, &mut formulas)?);
    }
    Ok(SyntaxTree { statements: parsed })
}
