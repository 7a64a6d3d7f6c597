//! The shape of each line. Formulas stay as tokens until every name is known.
//!
//! ```text
//! line       = "title" ":" text | "time" ":" span | "infected" ":" names | "new infections" ":" items
//!            | "disease-free" ":" assignments | "scenario" label ":" assignments | "at" when ":" assignments
//!            | "control" name "in" "[" formula "," formula "]" [label] | ("minimize" | "terminal cost") ":" formula
//!            | [name] "->" [name] ":" formula | assignments
//! assignment = target "=" formula ["in" "[" formula "," formula "]"] [label]
//! target     = name ["(t)"] | name "(0)" | "d" name ["(t)"] "/dt" | "d/dt" name | name "'" ["(t)"]
//! ```

use super::names::{canonical, closest};
use super::token::{Kind, Token, find_outside, items, span_of, split};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};

/// The tokens of a formula, and where to point if there are none.
#[derive(Clone, Copy)]
pub struct Source<'t> {
    pub tokens: &'t [Token],
    pub span: Span,
}

impl<'t> Source<'t> {
    pub fn after(token: &Token, tokens: &'t [Token]) -> Self {
        Self {
            tokens,
            span: span_of(tokens).unwrap_or(token.end()),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Value,
    /// A parameter at the lower end of its range, which optimal control may move.
    Control,
    Derivative,
    /// `S(0)`, with the time in its brackets.
    Initial(f64),
}

pub struct RawAssignment<'t> {
    pub name: Token,
    pub role: Role,
    pub value: Source<'t>,
    pub range: Option<[Source<'t>; 2]>,
    pub label: Option<&'t str>,
}

pub enum Line<'t> {
    Title(&'t str),
    Time(Source<'t>),
    Infected(Vec<&'t Token>),
    NewInfections(Vec<Source<'t>>),
    DiseaseFree(Vec<RawAssignment<'t>>),
    Scenario(&'t Token, Vec<RawAssignment<'t>>),
    Change(Source<'t>, Vec<RawAssignment<'t>>),
    Cost {
        is_terminal: bool,
        formula: Source<'t>,
    },
    Flow {
        ends: [Option<&'t Token>; 2],
        rate: Source<'t>,
    },
    Assignments(Vec<RawAssignment<'t>>),
}

/// Reads one statement, which is never empty.
pub fn read(tokens: &[Token]) -> Result<Line<'_>> {
    let whole = |code: Code| code.at(span_of(tokens).unwrap_or_default());
    let Some((head, colon, body)) = split(tokens, ':') else {
        return match tokens {
            [word, name, rest @ ..] if word.is_word("control") && name.kind == Kind::Name => {
                control(name, rest)
                    .ok_or_else(|| whole(Code::BadControl))?
                    .map(|one| Line::Assignments(vec![one]))
            }
            _ if tokens.iter().any(|token| token.kind == Kind::Arrow) => Err(whole(Code::BadFlow)),
            [word, next, ..] if word.is_word("scenario") && !next.is('=') => {
                Err(whole(Code::BadScenario))
            }
            [word, next, ..] if word.text == "at" && next.spaced && !next.is('=') => {
                Err(whole(Code::BadChange))
            }
            _ => assignments(tokens, &whole(Code::UnknownLine)).map(Line::Assignments),
        };
    };
    if head.iter().any(|token| token.kind == Kind::Arrow) {
        let ends = flow_ends(head).ok_or_else(|| whole(Code::BadFlow))?;
        let rate = if body.last().is_some_and(|last| last.kind == Kind::Label) {
            &body[..body.len() - 1]
        } else {
            body
        };
        return Ok(Line::Flow {
            ends,
            rate: Source::after(colon, rate),
        });
    }
    let keyword: String = head
        .iter()
        .filter(|token| !token.is('-'))
        .map(|token| token.text.to_ascii_lowercase())
        .collect();
    Ok(match (head, keyword.as_str()) {
        ([word, rest @ ..], _) if word.is_word("scenario") => match rest {
            [name] if name.kind == Kind::Label && body.is_empty() => {
                Line::Scenario(name, Vec::new())
            }
            [name] if name.kind == Kind::Label => {
                Line::Scenario(name, assignments(body, &whole(Code::BadScenario))?)
            }
            _ => return Err(whole(Code::BadScenario)),
        },
        ([word, when @ ..], _) if word.is_word("at") => {
            let when = match when {
                [t, equals, rest @ ..] if t.text == "t" && equals.is('=') => rest,
                _ => when,
            };
            Line::Change(
                Source::after(word, when),
                assignments(body, &whole(Code::BadChange))?,
            )
        }
        (_, "title") => Line::Title(body.first().map_or("", |title| &title.text)),
        (_, "time") => Line::Time(Source::after(colon, body)),
        (_, "infected") => match body
            .iter()
            .find(|token| token.kind != Kind::Name && !token.separates())
        {
            Some(other) => return Err(other.fault(Code::Unexpected)),
            None if body.is_empty() => return Err(Code::MissingValue.at(colon.end())),
            None => Line::Infected(
                body.iter()
                    .filter(|token| token.kind == Kind::Name)
                    .collect(),
            ),
        },
        (_, "newinfections") => Line::NewInfections(
            items(body)
                .into_iter()
                .map(|item| Source::after(colon, item))
                .collect(),
        ),
        (_, "minimize" | "minimise" | "terminalcost") => Line::Cost {
            is_terminal: keyword == "terminalcost",
            formula: Source::after(colon, body),
        },
        (_, "maximize" | "maximise") => return Err(Code::Maximize.at(head[0].span)),
        (_, "control") => return Err(whole(Code::BadControl)),
        (_, "diseasefree") => Line::DiseaseFree(assignments(body, &whole(Code::UnknownLine))?),
        _ if head.is_empty() || head.iter().any(|token| token.is('=')) => {
            return Err(colon.fault(Code::Unexpected));
        }
        _ => {
            let typed = head
                .iter()
                .map(|token| token.text.as_str())
                .collect::<Vec<_>>()
                .join(" ");
            let known = [
                "title",
                "time",
                "infected",
                "new infections",
                "disease-free",
                "scenario",
                "minimize",
                "terminal cost",
            ];
            let suggestion = closest(&typed, &known).or_else(|| closest(&head[0].text, &known));
            return Err(Code::UnknownKeyword
                .about(&typed)
                .at(head[0].span)
                .suggest(suggestion));
        }
    })
}

/// The source and the destination of `S -> I`, `-> S` or `S ->`.
pub fn flow_ends(tokens: &[Token]) -> Option<[Option<&Token>; 2]> {
    let arrow = tokens.iter().position(|token| token.kind == Kind::Arrow)?;
    let [from, to] =
        [&tokens[..arrow], &tokens[arrow + 1..]].map(|side| match without_time(side) {
            [] => Some(None),
            [name] if name.kind == Kind::Name => Some(Some(name)),
            _ => None,
        });
    let ends = [from?, to?];
    let [from, to] = ends.map(|end| end.map(|name| canonical(&name.text)));
    (from != to).then_some(ends)
}

fn assignments<'t>(tokens: &'t [Token], malformed: &Diagnostic) -> Result<Vec<RawAssignment<'t>>> {
    let mut found = Vec::new();
    for item in items(tokens) {
        let Some((left, equals, right)) = split(item, '=') else {
            return Err(match item.first() {
                Some(stray) if !found.is_empty() => stray.fault(Code::Unexpected),
                _ => malformed.clone(),
            });
        };
        let (name, role) =
            target(left).ok_or_else(|| Code::BadTarget.at(span_of(left).unwrap_or(equals.span)))?;
        let mut assignment = RawAssignment {
            name,
            role,
            value: Source::after(equals, right),
            range: None,
            label: None,
        };
        let mut right = take_label(right, &mut assignment.label);
        let keyword = find_outside(right, &|token| {
            token.kind == Kind::Name && token.text == "in"
        });
        if let Some(at) =
            keyword.filter(|&at| at > 0 && right.get(at + 1).is_some_and(Token::opens))
        {
            assignment.range = Some(range(&right[at], &right[at + 1..])?);
            right = take_label(&right[..at], &mut assignment.label);
        }
        assignment.value = Source::after(equals, right);
        found.push(assignment);
    }
    Ok(found)
}

fn control<'t>(name: &Token, tokens: &'t [Token]) -> Option<Result<RawAssignment<'t>>> {
    let (mut label, start) = (None, if tokens.first()?.opens() { 3 } else { 0 });
    without_time(tokens.get(..start)?)
        .is_empty()
        .then_some(())?;
    let [keyword, bounds @ ..] = take_label(&tokens[start..], &mut label) else {
        return None;
    };
    let assignment = |ends: [Source<'t>; 2]| RawAssignment {
        name: name.clone(),
        role: Role::Control,
        value: ends[0],
        range: Some(ends),
        label,
    };
    keyword
        .is_word("in")
        .then(|| range(keyword, bounds).map(assignment))
}

fn take_label<'t>(tokens: &'t [Token], label: &mut Option<&'t str>) -> &'t [Token] {
    match tokens {
        [rest @ .., last] if last.kind == Kind::Label && label.is_none() => {
            *label = Some(&last.text);
            rest
        }
        _ => tokens,
    }
}

fn range<'t>(keyword: &Token, tokens: &'t [Token]) -> Result<[Source<'t>; 2]> {
    match tokens {
        [open, inside @ .., close] if close.closes() => match items(inside)[..] {
            [low, high] => Ok([Source::after(open, low), Source::after(open, high)]),
            _ => Err(Code::BadRange.at(open.span)),
        },
        _ => Err(Code::BadRange.at(keyword.span)),
    }
}

fn without_time(tokens: &[Token]) -> &[Token] {
    match tokens {
        [rest @ .., open, t, close]
            if open.opens() && canonical(&t.text) == "t" && close.closes() =>
        {
            rest
        }
        _ => tokens,
    }
}

fn target(tokens: &[Token]) -> Option<(Token, Role)> {
    let is = |token: &Token, word: &str| token.kind == Kind::Name && canonical(&token.text) == word;
    let (name, role) = match without_time(tokens) {
        [name] => (name.clone(), Role::Value),
        [name, prime] if prime.is('\'') => (name.clone(), Role::Derivative),
        [
            name,
            open,
            Token {
                kind: Kind::Number(time),
                ..
            },
            _,
        ] if open.opens() => (name.clone(), Role::Initial(*time)),
        [d, slash, dt, name] if is(d, "d") && slash.is('/') && is(dt, "dt") => {
            (name.clone(), Role::Derivative)
        }
        [top @ .., slash, dt] if slash.is('/') && is(dt, "dt") => {
            (differential(top)?, Role::Derivative)
        }
        // Word's linear format writes (dS(t))/dt, and a careful typist dS/d t.
        [top @ .., slash, d, t] if slash.is('/') && is(d, "d") && is(t, "t") => {
            (differential(top)?, Role::Derivative)
        }
        _ => return None,
    };
    (name.kind == Kind::Name).then_some((name, role))
}

/// The `S` of `dS`, `d S`, `dS(t)` or `(dS)`.
fn differential(tokens: &[Token]) -> Option<Token> {
    let tokens = match tokens {
        [open, inside @ .., close] if open.opens() && close.closes() => inside,
        _ => tokens,
    };
    match without_time(tokens) {
        [d, name] if canonical(&d.text) == "d" => Some(name.clone()),
        [joined] if joined.kind == Kind::Name => {
            let (d, name) = joined.text.split_at(joined.text.chars().next()?.len_utf8());
            let is_name = canonical(name).starts_with(char::is_alphabetic);
            (canonical(d) == "d" && is_name).then(|| joined.piece(Kind::Name, 1, name))
        }
        _ => None,
    }
}
