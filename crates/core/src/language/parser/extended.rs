//! The statements that the extended dialect adds: groups, functions, events and histories. Each
//! rule takes the tokens of one statement, and gives its node.

use super::assignment::assignments;
use super::formula::FormulaParser;
use super::indices::{groups, take_indices};
use super::source::{Source, name_of};
use crate::base::diagnostic::{Code, Result, Span};
use crate::language::keywords::{Keyword, Word};
use crate::language::lexer::{
    Split, Token, closing_bracket, find_outside, function_heading, items, split,
};
use crate::language::syntax::{Function, Name, Schedule, StatementKind};

/// The statement that `tokens` make, if it is one that only the extended dialect has. An error in
/// its shape points at `span`.
pub fn statement(
    tokens: &[Token],
    span: Span,
    formulas: &mut FormulaParser,
) -> Result<Option<StatementKind>> {
    let line = split(tokens, ':');
    let heading = line.as_ref().map_or(tokens, |line| line.before);
    if heading.iter().any(Token::is_arrow) {
        return Ok(None);
    }
    let Some(line) = line else {
        return without_colon(tokens, span, formulas);
    };

    let kind = match heading {
        [word, indices @ ..] if word.is_keyword(Keyword::Groups) => {
            StatementKind::Groups(groups(indices, line.after, Code::BadGroups.at(span))?)
        }
        [word] if word.is_keyword(Keyword::History) => history(line.after, span, formulas)?,
        // Indonesian says "pada saat" for "when".
        [at, word, rest @ ..] if at.is_keyword(Keyword::At) && word.is_keyword(Keyword::When) => {
            trigger(word, rest, &line, span, formulas)?
        }
        [word, rest @ ..] if word.is_keyword(Keyword::When) => {
            trigger(word, rest, &line, span, formulas)?
        }
        [word, rest @ ..] if word.is_keyword(Keyword::Every) => StatementKind::Repeat {
            schedule: Box::new(schedule(word, rest, formulas)),
            assignments: assignments(line.after, Code::BadRepeat.at(span), formulas)?,
        },
        [word, rest @ ..] if word.is_keyword(Keyword::At) => {
            change(word, rest, &line, span, formulas)?
        }
        [_, less, minus, _] if less.is('<') && minus.is('-') => return Err(Code::BadFlow.at(span)),
        _ if heading.iter().any(Token::compares) => return Err(Code::BadTrigger.at(span)),
        _ => return Ok(None),
    };
    Ok(Some(kind))
}

/// A history or a function; or else an event or some groups whose colon was forgotten.
fn without_colon(
    tokens: &[Token],
    span: Span,
    formulas: &mut FormulaParser,
) -> Result<Option<StatementKind>> {
    if let Some(parameters) = function_heading(tokens)
        && let Some(sides) = split(tokens, '=')
    {
        return Ok(Some(function(&tokens[0], &parameters, sides, formulas)));
    }

    let [word, next, ..] = tokens else {
        return Ok(None);
    };
    if !next.is_name() && !next.is_number() {
        return Ok(None);
    }
    if word.is_keyword(Keyword::History) {
        return history(&tokens[1..], span, formulas).map(Some);
    }
    for (keyword, code) in [
        (Keyword::Groups, Code::BadGroups),
        (Keyword::When, Code::BadTrigger),
        (Keyword::Every, Code::BadRepeat),
    ] {
        if word.is_keyword(keyword) {
            return Err(code.at(span));
        }
    }
    Ok(None)
}

/// The parts of a line of definitions, if it also has functions or ends in a history. Each is then
/// a statement, and so is each of several flows.
pub fn mixed_parts(tokens: &[Token]) -> Option<Vec<&[Token]>> {
    if split(tokens, ':').is_some() {
        return flows_on_one_line(tokens);
    }

    let mut parts = Vec::new();
    let mut is_mixed = false;
    let mut start = 0;
    for item in items(tokens) {
        if matches!(item, [word, name, ..] if word.is_keyword(Keyword::History) && name.is_name()) {
            parts.push(&tokens[start..]);
            return Some(parts);
        }
        is_mixed |= function_heading(item).is_some();
        start += item.len() + 1;
        if !item.is_empty() {
            parts.push(item);
        }
    }
    is_mixed.then_some(parts)
}

/// The parts of `S -> I : β S I; I -> R : γ I`, if every one is a flow.
fn flows_on_one_line(mut tokens: &[Token]) -> Option<Vec<&[Token]>> {
    let mut parts = Vec::new();
    while let Some(sides) = split(tokens, ';') {
        parts.push(sides.before);
        tokens = sides.after;
    }
    parts.push(tokens);

    let is_flow = |part: &&[Token]| {
        split(part, ':').is_some_and(|line| line.before.iter().any(Token::is_arrow))
    };
    parts.iter().all(is_flow).then_some(parts)
}

fn function(
    name: &Token,
    parameters: &[&Token],
    sides: Split,
    formulas: &mut FormulaParser,
) -> StatementKind {
    // A function's label is only a comment.
    let body = match sides.after {
        [body @ .., label] if label.is_label() => body,
        body => body,
    };
    let parameters: Vec<Name> = parameters.iter().copied().map(name_of).collect();
    StatementKind::Function(Box::new(Function {
        name: name_of(name),
        body: formulas.body(Source::after(sides.sign, body), &parameters),
        parameters,
    }))
}

fn history(tokens: &[Token], span: Span, formulas: &mut FormulaParser) -> Result<StatementKind> {
    assignments(tokens, Code::BadHistory.at(span), formulas).map(StatementKind::History)
}

/// The tokens after a leading `t =`, if there is one.
fn after_time_equals(tokens: &[Token]) -> Option<&[Token]> {
    match tokens {
        [t, equals, rest @ ..] if t.text == "t" && (equals.is('=') || equals.is('≡')) => {
            Some(rest)
        }
        _ => None,
    }
}

fn change(
    word: &Token,
    times: &[Token],
    line: &Split,
    span: Span,
    formulas: &mut FormulaParser,
) -> Result<StatementKind> {
    let times = match after_time_equals(times).unwrap_or(times) {
        all @ [open, inside @ .., _] if open.opens() && closing_bracket(all, 0) > inside.len() => {
            inside
        }
        all => all,
    };

    let mut parsed = Vec::new();
    for time in items(times).into_iter().flat_map(joined_by_and) {
        let time = after_time_equals(time).unwrap_or(time);
        parsed.push(formulas.time_of_change(Source::after(word, time)));
    }
    Ok(StatementKind::Change {
        times: parsed,
        assignments: assignments(line.after, Code::BadChange.at(span), formulas)?,
    })
}

/// The times of `30 and 60`, or the one of the `and 90` that ends a list.
fn joined_by_and(tokens: &[Token]) -> Vec<&[Token]> {
    let is_and = |token: &Token| token.is_name() && Word::of(&token.text) == Some(Word::And);
    let mut times = Vec::new();
    let mut rest = tokens;
    while let Some(at) = find_outside(rest, &is_and).filter(|at| at + 1 < rest.len()) {
        if at > 0 {
            times.push(&rest[..at]);
        }
        rest = &rest[at + 1..];
    }
    times.push(rest);
    times
}

/// `when t = 60` is `at 60`.
fn trigger(
    word: &Token,
    condition: &[Token],
    line: &Split,
    span: Span,
    formulas: &mut FormulaParser,
) -> Result<StatementKind> {
    if after_time_equals(condition).is_some() {
        return change(word, condition, line, span, formulas);
    }
    if let Some(equation) = split(condition, '=') {
        return Err(Code::EqualityThatMoves.at(equation.sign.span));
    }
    Ok(StatementKind::Trigger {
        condition: formulas.formula(Source::after(word, condition)),
        assignments: assignments(line.after, Code::BadTrigger.at(span), formulas)?,
    })
}

/// `formula [unit] ["from" time] ["to" time]`
fn schedule(every: &Token, mut tokens: &[Token], formulas: &mut FormulaParser) -> Schedule {
    let mut cut_at = |keyword| {
        let at = find_outside(tokens.get(1..)?, &|token| token.is_keyword(keyword))? + 1;
        let time = &tokens[at + 1..];
        let source = Source::after(&tokens[at], after_time_equals(time).unwrap_or(time));
        tokens = &tokens[..at];
        Some(source)
    };
    let to = cut_at(Keyword::To);
    let from = cut_at(Keyword::From);

    let period = formulas.duration(Source::after(every, tokens));
    Schedule {
        period: period.formula,
        unit: period.unit,
        from: from.map(|time| formulas.time_of_change(time)),
        to: to.map(|time| formulas.time_of_change(time)),
    }
}

/// The name that `tokens` are, if they are one name with its indices.
pub fn indexed_name(tokens: &[Token]) -> Option<Name> {
    let (rest, indices) = take_indices(tokens).ok()?;
    match &rest[..] {
        [name] if name.is_name() => Some(Name {
            indices,
            ..name_of(name)
        }),
        _ => None,
    }
}

/// The names of the line `infected:`, each with its indices.
pub fn indexed_names(mut tokens: &[Token]) -> Result<Vec<Name>> {
    let mut names = Vec::new();
    while let Some(first) = tokens.first() {
        let has_indices = first.is_name() && tokens.get(1).is_some_and(|next| next.is('['));
        let length = if has_indices {
            closing_bracket(tokens, 1) + 1
        } else {
            1
        };
        let (item, rest) = tokens.split_at(length);
        match indexed_name(item) {
            Some(name) => names.push(name),
            None if first.separates() => {}
            None => return Err(first.error(Code::Unexpected)),
        }
        tokens = rest;
    }
    Ok(names)
}
