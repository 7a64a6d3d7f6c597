//! The rules that the extended dialect adds to formulas: conditions, delays, lists and their
//! functions. They are further methods of the parser of `expression`, which calls them.

use super::context::Vocabulary;
use super::expression::ExpressionParser;
use super::indices;
use super::names::Meaning;
use super::source::name_of;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::Op;
use crate::language::keywords::Word;
use crate::language::lexer::{Token, TokenKind, as_typed, closing_bracket};
use crate::language::syntax::{
    Connective, Expression, ExpressionKind, Infix, Name, Operand, Prefix, Relation,
};

impl ExpressionParser<'_> {
    /// The `and`, `or` or `not` that comes next.
    pub(super) fn next_connective(&self) -> Option<Word> {
        match (self.peek()?.kind, self.meanings[self.at]) {
            (TokenKind::Sign('∧'), _) => Some(Word::And),
            (TokenKind::Sign('∨'), _) => Some(Word::Or),
            (_, Some(Meaning::Word(word))) if word.is_connective() => Some(word),
            _ => None,
        }
    }

    fn accept_word(&mut self, word: Word) -> bool {
        let is_next = self.next_connective() == Some(word);
        self.at += usize::from(is_next);
        is_next
    }

    /// `conjunction {"or" conjunction}`
    pub(super) fn disjunction(&mut self) -> Result<Expression> {
        let start = self.at;
        let mut operands = vec![self.conjunction()?];
        while self.accept_word(Word::Or) {
            operands.push(self.conjunction()?);
        }
        Ok(self.logic(start, Connective::Or, operands))
    }

    /// `negation {"and" negation}`
    fn conjunction(&mut self) -> Result<Expression> {
        let start = self.at;
        let mut operands = vec![self.negation()?];
        while self.accept_word(Word::And) {
            operands.push(self.negation()?);
        }
        Ok(self.logic(start, Connective::And, operands))
    }

    fn logic(
        &self,
        start: usize,
        connective: Connective,
        mut operands: Vec<Expression>,
    ) -> Expression {
        if operands.len() == 1 {
            return operands.remove(0);
        }
        self.node(
            start,
            ExpressionKind::Logic {
                connective,
                operands,
            },
        )
    }

    /// `{"not"} comparison`
    fn negation(&mut self) -> Result<Expression> {
        let start = self.at;
        if !self.accept_word(Word::Not) {
            return self.comparison();
        }
        let operand = Box::new(self.nested(&Self::negation)?);
        Ok(self.node(start, ExpressionKind::Not(operand)))
    }

    /// `sum {relation sum}`
    fn comparison(&mut self) -> Result<Expression> {
        let start = self.at;
        let first = self.sum()?;

        let mut rest: Vec<(Relation, Expression)> = Vec::new();
        while let Some(relation) = self.next_relation() {
            let sign = self.advance()?;
            if rest
                .last()
                .is_some_and(|&(last, _)| !may_follow(last, relation))
            {
                return Err(sign.error(Code::BadChain));
            }
            self.refuse_unquoted_group()?;
            rest.push((relation, self.sum()?));
        }

        if rest.is_empty() {
            return Ok(first);
        }
        let first = Box::new(first);
        Ok(self.node(start, ExpressionKind::Comparison { first, rest }))
    }

    /// Refuses a side such as `15-64` or `65+`, if that is the name of a group.
    fn refuse_unquoted_group(&self) -> Result<()> {
        let rest = &self.tokens[self.at..];
        let length = match rest {
            [low, dash, high, ..] if low.is_number() && dash.is('-') && high.is_number() => 3,
            [low, plus, next, ..] if low.is_number() && plus.is('+') && !next.is_number() => 2,
            _ => return Ok(()),
        };
        let text = as_typed(&rest[..length]);
        let is_group = |vocabulary: &Vocabulary| vocabulary.groups.is_group(&text);
        if self.context.extended().is_some_and(is_group) {
            return Err(Code::UnquotedGroup.at(rest[0].span).text("text", &text));
        }
        Ok(())
    }

    fn next_relation(&self) -> Option<Relation> {
        let TokenKind::Sign(sign) = self.peek()?.kind else {
            return None;
        };
        match sign {
            '<' => Some(Relation::Less),
            '≤' => Some(Relation::AtMost),
            '>' => Some(Relation::Greater),
            '≥' => Some(Relation::AtLeast),
            '≠' => Some(Relation::Unequal),
            '≡' => Some(Relation::Equal),
            // Outside all brackets, a second `=` is a slip.
            '=' if self.depth > 0 => Some(Relation::Equal),
            _ => None,
        }
    }

    /// The rest of a list, whose `first` item has been read. It may end in a separator.
    pub(super) fn list(&mut self, first: Expression) -> Result<ExpressionKind> {
        let mut items = vec![first];
        while (self.accept(',') || self.accept(';')) && !self.peek().is_some_and(Token::closes) {
            items.push(self.nested(&Self::formula)?);
        }
        self.expect_closing_bracket()?;
        Ok(ExpressionKind::List(items))
    }

    /// The name at `token`, with the indices after it if it is a family's.
    pub(super) fn indexed_name(&mut self, token: &Token) -> Result<Name> {
        let mut name = name_of(token);
        let is_family = |vocabulary: &Vocabulary| vocabulary.is_family(&token.text);
        if self.peek().is_some_and(|next| next.is('['))
            && self.context.extended().is_some_and(is_family)
        {
            let close = closing_bracket(self.tokens, self.at);
            name.indices =
                indices::indices(&self.tokens[self.at], &self.tokens[self.at + 1..close])?;
            self.at = close + 1;
        }
        Ok(name)
    }

    /// The `(t - τ)` after `value`, which is called `name`.
    pub(super) fn delayed(&mut self, name: &Name, value: Expression) -> Result<ExpressionKind> {
        self.advance()?;
        let time = self.nested(&Self::sum)?;
        self.expect_closing_bracket()?;

        let ExpressionKind::Chain { first, mut rest } = time.kind else {
            return Err(name.error(Code::OtherTime));
        };
        let is_sum = matches!(rest[0].operator, Infix::Add | Infix::Subtract);
        if !is_sum || !matches!(first.kind, ExpressionKind::Time) {
            return Err(name.error(Code::OtherTime));
        }
        if rest.iter().all(|term| term.operator == Infix::Add) {
            return Err(name.error(Code::LaterTime));
        }

        // The lag of t - a + b is a - b.
        for term in &mut rest {
            let is_added = term.operator == Infix::Add;
            term.operator = if is_added {
                Infix::Subtract
            } else {
                Infix::Add
            };
        }
        let mut lag = signed(rest.remove(0));
        if !rest.is_empty() {
            lag = Expression {
                span: time.span,
                kind: ExpressionKind::Chain {
                    first: Box::new(lag),
                    rest,
                },
            };
        }
        Ok(ExpressionKind::Delayed {
            value: Box::new(value),
            lag: Box::new(lag),
        })
    }

    /// What a word of the extended dialect begins, once its `token` has been taken.
    pub(super) fn word(&mut self, token: &Token, word: Word) -> Result<ExpressionKind> {
        let malformed = |code| name_of(token).error(code);
        Ok(match word {
            Word::Floor => self.call(token, Op::Floor)?,
            Word::If => {
                let [condition, then, otherwise] =
                    self.exactly()?.ok_or_else(|| malformed(Code::BadIf))?;
                ExpressionKind::If {
                    condition,
                    then,
                    otherwise,
                }
            }
            Word::Mod => {
                let [value, divisor] = self.exactly()?.ok_or_else(|| malformed(Code::BadMod))?;
                ExpressionKind::Mod { value, divisor }
            }
            Word::Interpolate => {
                let [argument, knots, values] = self
                    .exactly()?
                    .ok_or_else(|| malformed(Code::BadInterpolate))?;
                ExpressionKind::Interpolate {
                    argument,
                    knots,
                    values,
                }
            }
            Word::Sum => self.summation()?.ok_or_else(|| malformed(Code::BadSum))?,
            Word::Integral => return Err(Code::Integral.at(token.span)),
            Word::And | Word::Or | Word::Not => return Err(token.error(Code::Unexpected)),
        })
    }

    /// The arguments of a function, if there are `N`.
    fn exactly<const N: usize>(&mut self) -> Result<Option<[Box<Expression>; N]>> {
        let arguments = <[Expression; N]>::try_from(self.arguments()?);
        Ok(arguments.ok().map(|arguments| arguments.map(Box::new)))
    }

    /// `"(" index {separator index} separator formula ")"`, if that is what follows.
    fn summation(&mut self) -> Result<Option<ExpressionKind>> {
        let Some(vocabulary) = self.context.extended() else {
            return Ok(None);
        };
        self.advance()?;

        let mut indices = Vec::new();
        while let [index, separator, ..] = &self.tokens[self.at..]
            && separator.separates()
            && vocabulary.groups.index(&index.text).is_some()
        {
            indices.push(name_of(index));
            self.at += 2;
        }

        let body = Box::new(self.nested(&Self::formula)?);
        let is_complete = !indices.is_empty() && self.advance()?.closes();
        Ok(is_complete.then_some(ExpressionKind::Sum { indices, body }))
    }
}

/// A chain of comparisons runs in one direction.
fn may_follow(first: Relation, second: Relation) -> bool {
    use Relation::{AtLeast, AtMost, Equal, Greater, Less};
    matches!(
        (first, second),
        (Less | AtMost, Less | AtMost) | (Greater | AtLeast, Greater | AtLeast) | (Equal, Equal)
    )
}

/// A term of a sum, with its sign as a prefix.
fn signed(term: Operand) -> Expression {
    if term.operator == Infix::Add {
        return term.expression;
    }
    Expression {
        span: term.expression.span,
        kind: ExpressionKind::Prefix {
            operator: Prefix::Minus,
            operand: Box::new(term.expression),
        },
    }
}
