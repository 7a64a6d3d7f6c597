//! The rule `statement` of the grammar. It takes the tokens of one statement, and gives its node.

use super::assignment::{assignments, control};
use super::extended::{self, indexed_name, indexed_names};
use super::formula::FormulaParser;
use super::source::{Source, name_of};
use super::target::{flow_ends, indexed_flow_ends};
use super::time_line::time_line;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::language::keywords::Keyword;
use crate::language::lexer::{Split, Token, items, joined, span_of, split};
use crate::language::suggestions::closest;
use crate::language::syntax::{Assignment, FlowEnds, Name, NewInfection, Statement, StatementKind};

/// Parses one statement, which is never empty.
pub fn statement(tokens: &[Token], formulas: &mut FormulaParser) -> Result<Statement> {
    let mut parser = StatementParser {
        formulas,
        span: span_of(tokens).unwrap_or_default(),
    };
    let kind = if tokens[0].dialect.is_extended()
        && let Some(kind) = extended::statement(tokens, parser.span, parser.formulas)?
    {
        kind
    } else {
        match split(tokens, ':') {
            Some(line) => parser.with_heading(line)?,
            None => parser.without_heading(tokens)?,
        }
    };

    Ok(Statement {
        kind,
        start: tokens[0].span,
    })
}

struct StatementParser<'f> {
    formulas: &'f mut FormulaParser,
    /// The statement's first line, at which an error in its shape points.
    span: Span,
}

impl StatementParser<'_> {
    fn error(&self, code: Code) -> Diagnostic {
        code.at(self.span)
    }

    /// `malformed` is the error if the tokens do not even begin with an assignment.
    fn assignments(&mut self, tokens: &[Token], malformed: Code) -> Result<Vec<Assignment>> {
        assignments(tokens, self.error(malformed), self.formulas)
    }

    /// A control or some definitions; or else a statement whose colon was forgotten.
    fn without_heading(&mut self, tokens: &[Token]) -> Result<StatementKind> {
        let definitions = match tokens {
            [word, name, rest @ ..] if word.is_keyword(Keyword::Control) && name.is_name() => {
                let malformed = self.error(Code::BadControl);
                vec![control(name, rest, malformed, self.formulas)?]
            }
            _ if tokens.iter().any(Token::is_arrow) => return Err(self.error(Code::BadFlow)),
            [word, next, ..]
                if word.is_keyword(Keyword::Scenario)
                    && (next.follows_space || next.is_label())
                    && !next.is('=') =>
            {
                return Err(self.error(Code::BadScenario));
            }
            [word, next, ..]
                if Keyword::At.matches_exactly(&word.text, word.dialect)
                    && next.follows_space
                    && !next.is('=') =>
            {
                return Err(self.error(Code::BadChange));
            }
            _ => self.assignments(tokens, Code::UnknownLine)?,
        };
        Ok(StatementKind::Definitions(definitions))
    }

    /// A statement that a colon divides into a heading and a body.
    fn with_heading(&mut self, line: Split) -> Result<StatementKind> {
        let heading = line.before;
        let colon = line.sign;
        let body = Source::after(colon, line.after);

        // Some headings hold more than a keyword.
        match heading {
            _ if heading.iter().any(Token::is_arrow) => return self.flow(line),
            [word, name @ ..] if word.is_keyword(Keyword::Scenario) => {
                return self.scenario(name, body.tokens);
            }
            [word, time @ ..] if word.is_keyword(Keyword::At) => {
                return self.change(word, time, body.tokens);
            }
            _ => {}
        }

        match keyword_of(heading) {
            Some(Keyword::Title) => Ok(StatementKind::Title(title(body.tokens))),
            Some(Keyword::Time) => Ok(StatementKind::Time(time_line(body))),
            Some(Keyword::Infected) if self.formulas.reads_indices() && !body.tokens.is_empty() => {
                indexed_names(body.tokens).map(StatementKind::Infected)
            }
            Some(Keyword::Infected) => Ok(StatementKind::Infected(names(body)?)),
            Some(Keyword::NewInfections) => {
                let mut infections = Vec::new();
                for item in items(body.tokens) {
                    infections.push(self.new_infection(Source::after(colon, item)));
                }
                Ok(StatementKind::NewInfections(infections))
            }
            Some(Keyword::DiseaseFree) => {
                let assignments = self.assignments(body.tokens, Code::UnknownLine)?;
                Ok(StatementKind::DiseaseFree(assignments))
            }
            Some(Keyword::Minimize) => Ok(StatementKind::RunningCost(self.formulas.formula(body))),
            Some(Keyword::TerminalCost) => {
                Ok(StatementKind::TerminalCost(self.formulas.formula(body)))
            }
            Some(Keyword::Maximize) => Err(Code::Maximize.at(heading[0].span)),
            Some(Keyword::Control) => Err(self.error(Code::BadControl)),
            Some(Keyword::Scenario | Keyword::At | Keyword::In | Keyword::To | Keyword::From)
            | Some(Keyword::Groups | Keyword::When | Keyword::Every | Keyword::History)
            | None => Err(unknown_heading(heading, colon)),
        }
    }

    fn ends(&self, tokens: &[Token]) -> Option<FlowEnds> {
        if self.formulas.reads_indices() {
            indexed_flow_ends(tokens)
        } else {
            flow_ends(tokens)
        }
    }

    /// The name that `tokens` are, if they are one.
    fn name(&self, tokens: &[Token]) -> Option<Name> {
        match tokens {
            [name] => Some(name_of(name)),
            _ if self.formulas.reads_indices() => indexed_name(tokens),
            _ => None,
        }
    }

    fn flow(&mut self, line: Split) -> Result<StatementKind> {
        let ends = self
            .ends(line.before)
            .ok_or_else(|| self.error(Code::BadFlow))?;

        // A flow's label is only a comment.
        let rate = match line.after {
            [rate @ .., label] if label.is_label() => rate,
            rate => rate,
        };
        let rate = self.formulas.rate(Source::after(line.sign, rate));
        Ok(StatementKind::Flow { ends, rate })
    }

    fn scenario(&mut self, name: &[Token], body: &[Token]) -> Result<StatementKind> {
        let name = match name {
            [label] if label.is_label() => name_of(label),
            _ => return Err(self.error(Code::BadScenario)),
        };
        let assignments = if body.is_empty() {
            Vec::new()
        } else {
            self.assignments(body, Code::BadScenario)?
        };
        Ok(StatementKind::Scenario { name, assignments })
    }

    fn change(&mut self, at: &Token, time: &[Token], body: &[Token]) -> Result<StatementKind> {
        let time = match time {
            [t, equals, rest @ ..] if t.text == "t" && equals.is('=') => rest,
            _ => time,
        };
        let time = self.formulas.time_of_change(Source::after(at, time));
        let assignments = self.assignments(body, Code::BadChange)?;
        Ok(StatementKind::Change {
            times: vec![time],
            assignments,
        })
    }

    fn new_infection(&mut self, item: Source) -> NewInfection {
        if let Some(gain) = split(item.tokens, '=').or_else(|| split(item.tokens, ':'))
            && let Some(compartment) = self.name(gain.before)
        {
            return NewInfection::Gain {
                compartment,
                rate: self.formulas.formula(Source::after(gain.sign, gain.after)),
            };
        }

        let span = item.span;
        if let Some(FlowEnds { from, to: Some(to) }) = self.ends(item.tokens) {
            return NewInfection::Into { from, to, span };
        }
        match self.name(item.tokens) {
            Some(to) if self.formulas.is_compartment(&to.spelling) => NewInfection::Into {
                from: None,
                to,
                span,
            },
            _ => NewInfection::Term(self.formulas.formula(item)),
        }
    }
}

/// The keyword that a heading spells, whatever its case, spaces and hyphens.
fn keyword_of(heading: &[Token]) -> Option<Keyword> {
    let mut letters = String::new();
    for token in heading {
        if !token.is('-') {
            letters.push_str(&token.text);
        }
    }
    Keyword::of_heading(&letters.to_ascii_lowercase(), heading.first()?.dialect)
}

fn unknown_heading(heading: &[Token], colon: &Token) -> Diagnostic {
    if heading.is_empty() || heading.iter().any(|token| token.is('=')) {
        return colon.error(Code::Unexpected);
    }

    let typed = joined(heading, " ");
    let first_word = &heading[0];
    let known = Keyword::suggested_headings();
    let suggestion = closest(&typed, &known).or_else(|| closest(&first_word.text, &known));
    Code::UnknownKeyword
        .about(&typed)
        .at(first_word.span)
        .suggest(suggestion)
}

/// The lexer gives the text of a title as one token.
fn title(body: &[Token]) -> String {
    body.first()
        .map_or(String::new(), |title| title.text.clone())
}

fn names(list: Source) -> Result<Vec<Name>> {
    if list.tokens.is_empty() {
        return Err(Code::MissingValue.at(list.span));
    }

    let mut names = Vec::new();
    for token in list.tokens {
        if token.is_name() {
            names.push(name_of(token));
        } else if !token.separates() {
            return Err(token.error(Code::Unexpected));
        }
    }
    Ok(names)
}
