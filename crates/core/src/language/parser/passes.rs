//! The parser's passes. Each takes the tokens of every statement, and gives a syntax tree.

use super::context::Vocabulary;
use super::formula::FormulaParser;
use super::source::Source;
use super::statement::statement;
use super::varying::{callable_names, state_readers, varying_names};
use super::{expression, extended};
use crate::base::diagnostic::Result;
use crate::base::spelling::canonical;
use crate::language::calendar::days_in;
use crate::language::dialect::Dialect;
use crate::language::lexer::{Token, declares_groups};
use crate::language::scope::Scope;
use crate::language::syntax::{Expression, SyntaxTree};

/// A tree without its formulas. It shows which names are declared, and the line `time:`.
pub fn outline(statements: &[Vec<Token>], dialect: Dialect) -> Result<SyntaxTree> {
    parse_statements(statements, dialect, &mut FormulaParser::skipping())
}

/// The whole tree. `start_time` tells an initial value such as `S(2020)` from a product.
pub fn parse(
    statements: &[Vec<Token>],
    dialect: Dialect,
    outline: SyntaxTree,
    start_time: f64,
) -> Result<SyntaxTree> {
    let mut formulas = formula_parser(&outline, start_time);
    if !dialect.is_extended() {
        return parse_statements(statements, dialect, &mut formulas);
    }

    formulas.vocabulary = Some(Box::new(Vocabulary::new(&outline)?));
    let tree = parse_statements(statements, dialect, &mut formulas)?;
    if !statements.iter().any(|tokens| may_have_time(tokens)) {
        return Ok(tree);
    }

    let mut vocabulary = Vocabulary::new(&outline)?;
    vocabulary.varying = varying_names(&tree);
    vocabulary.state_readers = state_readers(&tree);
    vocabulary.callable = callable_names(&tree, &vocabulary.varying);
    formulas = formula_parser(&outline, start_time);
    formulas.vocabulary = Some(Box::new(vocabulary));
    parse_statements(statements, dialect, &mut formulas)
}

/// Whether a bracket begins with `t`.
fn may_have_time(tokens: &[Token]) -> bool {
    let mut pairs = tokens.windows(2);
    pairs.any(|pair| pair[0].opens() && canonical(&pair[1].text) == "t")
}

fn formula_parser(outline: &SyntaxTree, start_time: f64) -> FormulaParser {
    // Whether the declarations agree with one another is for lowering to say.
    let mut scope = Scope::default();
    for declaration in outline.declarations() {
        scope.declare(&declaration);
    }

    let first_day = outline
        .time_line()
        .filter(|line| days_in(&line.unit).is_some())
        .and_then(|line| line.first_day);

    FormulaParser::new(scope, start_time, first_day)
}

/// Parses a formula that stands by itself, and so has no symbols.
pub fn parse_constant(tokens: &[Token]) -> Option<Expression> {
    expression::parse_without_symbols(Source::after(tokens.first()?, tokens))
}

fn parse_statements(
    statements: &[Vec<Token>],
    dialect: Dialect,
    formulas: &mut FormulaParser,
) -> Result<SyntaxTree> {
    formulas.has_groups =
        dialect.is_extended() && statements.iter().any(|tokens| declares_groups(tokens));

    let mut parsed = Vec::with_capacity(statements.len());
    for tokens in statements {
        if dialect.is_extended()
            && let Some(parts) = extended::mixed_parts(tokens)
        {
            for part in parts {
                parsed.push(statement(part, formulas)?);
            }
        } else {
            parsed.push(statement(tokens, formulas)?);
        }
    }
    Ok(SyntaxTree { statements: parsed })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::lexer::tokenise;
    use crate::language::syntax::{ExpressionKind, Infix, StatementKind};

    /// The right side of the first assignment of a text.
    fn first_value(text: &str) -> Expression {
        let tokens = tokenise(text, Dialect::Plain, None, &mut Vec::new()).unwrap();
        let outline = outline(&tokens, Dialect::Plain).unwrap();
        let tree = parse(&tokens, Dialect::Plain, outline, 0.0).unwrap();
        let StatementKind::Definitions(assignments) = &tree.statements[0].kind else {
            panic!("{text} does not begin with a definition");
        };
        assignments[0].value.expression.clone().unwrap()
    }

    #[test]
    fn the_tree_keeps_spellings_brackets_and_spans() {
        let product = first_value("S' = betaS/(1 + S)\nβ = 2");
        assert_eq!((product.span.column, product.span.length), (6, 13));

        let ExpressionKind::Chain { first, rest } = product.kind else {
            panic!("{product:?} is no product");
        };
        assert!(
            matches!(first.kind, ExpressionKind::Symbol { name, .. } if name.spelling == "beta")
        );

        let [factor, denominator] = &rest[..] else {
            panic!("{rest:?} are not two operands");
        };
        assert_eq!(factor.operator, Infix::Juxtapose);
        assert_eq!(factor.expression.span.column, 10);
        assert_eq!(denominator.operator, Infix::Divide);
        assert!(matches!(
            denominator.expression.kind,
            ExpressionKind::Bracketed(_)
        ));
    }
}
