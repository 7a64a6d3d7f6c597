//! A text as a whole: its symbols declared and its formulas read, but nothing yet evaluated.

use super::date::Calendar;
use super::formula::Reader;
use super::line::{self, Line, RawAssignment, Role, Source};
use super::number::{self, Convention};
use super::token::{Kind, Token, span_of, split};
use super::units::{self, Unit};
use super::{citations, date, initials, lists, scan};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span, warn};
use crate::base::expr::{Expr, Graph, Tape};
use crate::base::limits;
use rustc_hash::FxHashMap;
use serde::Serialize;

/// The time that a model covers.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct TimeSpan {
    /// When the initial values hold.
    pub start: f64,
    /// The horizon.
    pub end: f64,
    /// The unit as the model words it.
    pub unit: Option<String>,
    /// The date of the start, as `YYYY-MM-DD`.
    pub date: Option<String>,
    /// The days in one unit, if the unit has a fixed length.
    pub days: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Formula {
    pub expr: Expr,
    pub span: Span,
}

/// A compartment, a parameter or a named quantity.
#[derive(Clone, Debug)]
pub struct Declared {
    pub name: String,
    pub span: Span,
    /// The definition; for a compartment, its initial value.
    pub value: Option<Formula>,
    pub range: Option<[Formula; 2]>,
    pub label: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub struct Assignment {
    pub symbol: usize,
    pub span: Span,
    pub value: Formula,
}

/// An item of the `new infections:` line.
#[derive(Clone, Copy, Debug)]
pub enum InfectionHint {
    /// `E = β S I`.
    Gain(usize, Formula),
    /// `S -> E`, or `E` alone: the gains of a compartment, from one source or from any.
    Into {
        from: Option<usize>,
        to: usize,
        span: Span,
    },
    /// `β S I`, wherever it is a gain.
    Term(Formula),
}

pub struct Syntax {
    pub graph: Graph,
    pub title: Option<String>,
    pub time: TimeSpan,
    /// The compartments first, one for each of `rates`.
    pub symbols: Vec<Declared>,
    pub rates: Vec<Expr>,
    /// The flows as they were typed, unless some compartment has an equation.
    pub arrows: Option<Vec<([Option<usize>; 2], Expr)>>,
    pub controls: Vec<usize>,
    /// The running cost and the terminal cost.
    pub costs: [Option<Formula>; 2],
    pub scenarios: Vec<(String, Vec<Assignment>)>,
    pub changes: Vec<(Formula, Vec<Assignment>)>,
    pub infected: Option<Vec<usize>>,
    pub new_infections: Vec<InfectionHint>,
    pub disease_free: Vec<Assignment>,
    pub shifted: Vec<(usize, Span)>,
    pub applied: Vec<(usize, usize, Span)>,
    pub warnings: Vec<Diagnostic>,
}

fn tokenise(
    text: &str,
    fallback: Option<Convention>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Vec<Token>>> {
    let mut statements = scan::scan(text, warnings)?;
    statements
        .iter_mut()
        .for_each(|tokens| citations::remove(tokens, warnings));
    lists::separate(&mut statements)?;
    number::settle(&mut statements, fallback, warnings)?;
    Ok(statements)
}

/// The value of a formula that holds no names.
fn constant(source: Source) -> Result<f64> {
    let mut reader = Reader::default();
    let expr = reader.formula(source)?;
    let is_constant = reader.graph.is_constant(expr);
    Ok(if is_constant {
        Tape::new(&reader.graph, &[expr]).value(&[], 0.0, &[])
    } else {
        f64::NAN
    })
}

/// Reads what was typed into a field: `0,5`, `1/14`, `80%`. `convention` decides only what has two readings.
pub fn read_value(text: &str, convention: Convention) -> Result<f64> {
    let bad = || Code::BadNumber.report().text("text", text);
    let mut remarks = Vec::new();
    let statements = tokenise(text, Some(convention), &mut remarks).map_err(|_| bad())?;
    // A field has no room to say that it left a part out.
    let ([tokens], []) = (&statements[..], &remarks[..]) else {
        return Err(bad());
    };
    constant(Source::after(&tokens[0], tokens))
        .ok()
        .filter(|value| value.is_finite())
        .ok_or_else(bad)
}

pub fn parse(text: &str) -> Result<Syntax> {
    let mut reader = Reader::default();
    let statements = tokenise(text, None, &mut reader.warnings)?;
    let lines = statements
        .iter()
        .map(|tokens| line::read(tokens))
        .collect::<Result<Vec<_>>>()?;
    let syntax = Syntax {
        graph: Graph::default(),
        title: None,
        time: TimeSpan {
            start: 0.0,
            end: 100.0,
            unit: None,
            date: None,
            days: None,
        },
        symbols: Vec::new(),
        rates: Vec::new(),
        arrows: None,
        controls: Vec::new(),
        costs: [None; 2],
        scenarios: Vec::new(),
        changes: Vec::new(),
        infected: None,
        new_infections: Vec::new(),
        disease_free: Vec::new(),
        shifted: Vec::new(),
        applied: Vec::new(),
        warnings: Vec::new(),
    };
    let mut builder = Builder {
        reader,
        syntax,
        time_unit: None,
        seen: FxHashMap::default(),
    };
    builder.declare_compartments(&lines)?;
    builder.declare_values(&lines)?;
    for (line, tokens) in lines.iter().zip(&statements) {
        if let Line::Time(source) = line {
            builder.once("time", tokens[0].span)?;
            builder.time(*source)?;
        }
    }
    for (line, tokens) in lines.iter().zip(&statements) {
        builder.line(line, tokens[0].span)?;
    }
    let Builder {
        reader:
            Reader {
                mut graph,
                mut warnings,
                scope,
                shifted,
                applied,
                ..
            },
        mut syntax,
        ..
    } = builder;
    initials::adopt(&mut syntax, &mut graph, &scope, &mut warnings);
    Ok(Syntax {
        graph,
        warnings,
        shifted,
        applied,
        ..syntax
    })
}

struct Builder {
    reader: Reader,
    syntax: Syntax,
    /// The model's unit of time: that of the `time:` line, or else the first that a value has.
    time_unit: Option<String>,
    /// The line of each thing that may be said only once.
    seen: FxHashMap<String, u32>,
}

fn twice(code: Code, name: &str, span: Span, other: u32) -> Diagnostic {
    code.about(name).at(span).number("other", other.into())
}

fn top_level<'a, 't>(lines: &'a [Line<'t>]) -> impl Iterator<Item = &'a RawAssignment<'t>> {
    lines.iter().flat_map(|line| {
        if let Line::Assignments(list) = line {
            &list[..]
        } else {
            &[]
        }
    })
}

impl Builder {
    fn once(&mut self, what: &str, span: Span) -> Result<()> {
        match self.seen.insert(what.to_owned(), span.line) {
            Some(other) => Err(twice(Code::DefinedTwice, what, span, other)),
            None => Ok(()),
        }
    }

    fn declare(&mut self, name: &Token) -> Result<()> {
        self.reader.scope.declare(name)?;
        self.syntax.symbols.push(Declared {
            name: name.text.clone(),
            span: name.span,
            value: None,
            range: None,
            label: None,
        });
        Ok(())
    }

    fn declare_compartments(&mut self, lines: &[Line]) -> Result<()> {
        let mut has_equation = Vec::new();
        for line in lines {
            let names: Vec<(&Token, bool)> = match line {
                Line::Flow { ends, .. } => {
                    ends.iter().flatten().map(|&name| (name, false)).collect()
                }
                Line::Assignments(list) => list
                    .iter()
                    .filter(|a| a.role == Role::Derivative)
                    .map(|a| (&a.name, true))
                    .collect(),
                _ => continue,
            };
            for (name, is_equation) in names {
                match self.reader.scope.find(&name.text) {
                    Some(known) if has_equation[known] || is_equation => {
                        let code = if has_equation[known] && is_equation {
                            Code::DefinedTwice
                        } else {
                            Code::EquationAndFlow
                        };
                        return Err(twice(
                            code,
                            &name.text,
                            name.span,
                            self.syntax.symbols[known].span.line,
                        ));
                    }
                    Some(_) => {}
                    None if has_equation.len() == limits::COMPARTMENTS => {
                        return Err(Code::TooManyCompartments
                            .beyond(limits::COMPARTMENTS)
                            .at(name.span));
                    }
                    None => {
                        self.declare(name)?;
                        has_equation.push(is_equation);
                    }
                }
            }
        }
        self.syntax.arrows = (!has_equation.contains(&true)).then(Vec::new);
        self.reader.scope.compartments = has_equation.len();
        self.syntax.rates = vec![Expr::ZERO; has_equation.len()];
        if has_equation.is_empty() {
            Err(Code::EmptyModel.at(Span {
                line: 1,
                column: 1,
                length: 1,
            }))
        } else {
            Ok(())
        }
    }

    fn declare_values(&mut self, lines: &[Line]) -> Result<()> {
        for RawAssignment { name, .. } in
            top_level(lines).filter(|one| matches!(one.role, Role::Value | Role::Control))
        {
            match self.reader.scope.find(&name.text) {
                Some(known) if known < self.syntax.rates.len() => {
                    return Err(Code::CompartmentAsValue.about(&name.text).at(name.span));
                }
                Some(known) => {
                    return Err(twice(
                        Code::DefinedTwice,
                        &name.text,
                        name.span,
                        self.syntax.symbols[known].span.line,
                    ));
                }
                None => self.declare(name)?,
            }
        }
        Ok(())
    }

    /// `[start "to"] end [unit] ["from" date]`
    fn time(&mut self, source: Source) -> Result<()> {
        let bad = || Code::BadTime.at(source.span);
        let mut tokens = source.tokens;
        let mut first_day = None;
        if let Some(at) = tokens.iter().position(|token| token.is_word("from")) {
            let [day] = &tokens[at + 1..] else {
                let typed: String = tokens[at + 1..]
                    .iter()
                    .map(|token| token.text.as_str())
                    .collect();
                return Err(span_of(&tokens[at + 1..])
                    .map_or_else(bad, |span| Code::BadDate.at(span).text("text", &typed)));
            };
            first_day = Some(date::read(day)?);
            tokens = &tokens[..at];
        }
        let value = |tokens| constant(Source { tokens, ..source }).map_err(|_| bad());
        let (start, rest) = match tokens.iter().position(|token| token.is_word("to")) {
            Some(at) => (value(&tokens[..at])?, &tokens[at + 1..]),
            // "0 - 100" must not pass for a horizon of -100, nor "100 - 10" for one of 90.
            None if tokens.iter().any(|token| token.is('-')) => return Err(bad()),
            None => (0.0, tokens),
        };
        let (end, unit) = rest.split_at(
            rest.iter()
                .position(|token| token.kind == Kind::Name)
                .unwrap_or(rest.len()),
        );
        let end = value(end)?;
        if !(end > start && (end - start).is_finite())
            || unit.iter().any(|token| token.kind != Kind::Name)
        {
            return Err(bad());
        }
        let unit = unit
            .iter()
            .map(|word| word.text.as_str())
            .collect::<Vec<_>>()
            .join(" ");
        self.time_unit = units::time_unit(&unit).map(|_| unit.clone());
        self.syntax.time = TimeSpan {
            start,
            end,
            days: date::days_in(&unit),
            unit: (!unit.is_empty()).then_some(unit),
            date: first_day.map(date::write),
        };
        self.reader.start = start;
        self.reader.calendar = first_day
            .zip(self.syntax.time.days)
            .map(|(first_day, days)| Calendar {
                first_day,
                start,
                days,
            });
        self.reader.takes_dates = true;
        Ok(())
    }

    fn formula(&mut self, source: Source) -> Result<Formula> {
        Ok(Formula {
            expr: self.reader.formula(source)?,
            span: source.span,
        })
    }

    /// The right side of an assignment, and the unit after it.
    fn value(
        &mut self,
        RawAssignment {
            name, role, value, ..
        }: &RawAssignment,
    ) -> Result<(Formula, Option<Unit>)> {
        let (tokens, unit) = units::split(value.tokens, &self.reader.scope)?;
        if let Some(Unit {
            text,
            span,
            time: Some(time),
        }) = &unit
        {
            let own = self.time_unit.get_or_insert_with(|| time.clone());
            if units::time_unit(own) != units::time_unit(time) {
                let warning = Code::OtherUnit
                    .about(&name.text)
                    .text("text", text)
                    .text("unit", own);
                warn(&mut self.reader.warnings, warning.at(*span));
            }
        }
        self.reader.takes_dates = !matches!(role, Role::Initial(_));
        let formula = self.formula(Source {
            tokens,
            span: span_of(tokens).unwrap_or(value.span),
        })?;
        self.reader.takes_dates = true;
        Ok((formula, unit))
    }

    fn line(&mut self, line: &Line, span: Span) -> Result<()> {
        match line {
            Line::Time(_) => {}
            Line::Title(title) => {
                self.once("title", span)?;
                self.syntax.title = Some(title.to_string()).filter(|title| !title.is_empty());
            }
            Line::Assignments(list) => list
                .iter()
                .try_for_each(|assignment| self.define(assignment))?,
            Line::Flow { ends, rate } => {
                let rate = self.reader.formula(*rate)?;
                let [from, to] = ends.map(|end| {
                    end.map(|name| self.reader.scope.compartment(name))
                        .transpose()
                });
                let ends = [from?, to?];
                for (end, join) in ends.into_iter().zip([Graph::sub, Graph::add]) {
                    if let Some(total) = end.map(|i| &mut self.syntax.rates[i]) {
                        *total = join(&mut self.reader.graph, *total, rate);
                    }
                }
                self.syntax
                    .arrows
                    .iter_mut()
                    .for_each(|arrows| arrows.push((ends, rate)));
            }
            &Line::Cost {
                is_terminal,
                formula,
            } => {
                self.once(
                    if is_terminal {
                        "terminal cost"
                    } else {
                        "minimize"
                    },
                    span,
                )?;
                self.syntax.costs[usize::from(is_terminal)] = Some(self.formula(formula)?);
            }
            Line::Infected(names) => {
                self.once("infected", span)?;
                self.syntax.infected = Some(
                    names
                        .iter()
                        .map(|name| self.reader.scope.compartment(name))
                        .collect::<Result<_>>()?,
                );
            }
            Line::NewInfections(list) => {
                for &item in list {
                    let hint = self.infection_hint(item)?;
                    self.syntax.new_infections.push(hint);
                }
            }
            Line::DiseaseFree(list) => {
                self.once("disease-free", span)?;
                list.iter().try_for_each(|assignment| {
                    self.reader.scope.compartment(&assignment.name).map(drop)
                })?;
                self.syntax.disease_free = self.assignments(list, false)?;
            }
            Line::Scenario(name, list) => {
                self.once(&format!("\"{}\"", name.text), name.span)?;
                let assignments = self.assignments(list, true)?;
                self.syntax.scenarios.push((name.text.clone(), assignments));
            }
            Line::Change(when, list) => {
                let change = (self.change_time(*when)?, self.assignments(list, false)?);
                self.syntax.changes.push(change);
            }
        }
        Ok(())
    }

    fn define(&mut self, assignment: &RawAssignment) -> Result<()> {
        let RawAssignment {
            name,
            role,
            range,
            label,
            ..
        } = assignment;
        let symbol = match role {
            Role::Value | Role::Control => self
                .reader
                .scope
                .find(&name.text)
                .ok_or_else(|| self.reader.scope.undefined(name))?,
            _ => self.reader.scope.compartment(name)?,
        };
        let (value, unit) = self.value(assignment)?;
        self.syntax
            .controls
            .extend((*role == Role::Control).then_some(symbol));
        let label = match (label, unit.filter(|_| *role == Role::Value)) {
            (Some(label), Some(unit)) => Some(format!("{label} ({})", unit.text)),
            (_, unit) => label.map(String::from).or(unit.map(|unit| unit.text)),
        };
        if label.is_some() {
            self.syntax.symbols[symbol].label = label;
        }
        if *role == Role::Derivative {
            self.syntax.rates[symbol] = value.expr;
            return range.map_or(Ok(()), |[low, _]| {
                Err(Code::Unexpected.at(low.span).text("text", "in […]"))
            });
        }
        self.check_initial_time(assignment)?;
        if let Some(other) = self.syntax.symbols[symbol].value.replace(value) {
            return Err(twice(
                Code::DefinedTwice,
                &format!("{}(0)", name.text),
                name.span,
                other.span.line,
            ));
        }
        if let Some([low, high]) = *range {
            self.syntax.symbols[symbol].range = Some([self.formula(low)?, self.formula(high)?]);
        }
        Ok(())
    }

    fn check_initial_time(
        &mut self,
        RawAssignment { name, role, .. }: &RawAssignment,
    ) -> Result<()> {
        match *role {
            Role::Initial(time) if time == self.reader.start => {}
            Role::Initial(0.0) => warn(
                &mut self.reader.warnings,
                Code::StartIsNotZero
                    .report()
                    .number("time", self.reader.start),
            ),
            Role::Initial(_) => return Err(Code::OtherTime.about(&name.text).at(name.span)),
            _ => {}
        }
        Ok(())
    }

    /// The list of a scenario, which sets initial values, or of a line that sets compartments.
    fn assignments(
        &mut self,
        list: &[RawAssignment],
        sets_initial: bool,
    ) -> Result<Vec<Assignment>> {
        let mut found: Vec<Assignment> = Vec::new();
        for assignment in list {
            let name = &assignment.name;
            let fault = |code: Code| Err(code.about(&name.text).at(name.span));
            let symbol = self
                .reader
                .scope
                .find(&name.text)
                .ok_or_else(|| self.reader.scope.undefined(name))?;
            match (assignment.role, symbol < self.syntax.rates.len()) {
                (Role::Derivative, _) => return fault(Code::BadTarget),
                (Role::Initial(_), false) => return fault(Code::NotACompartment),
                (Role::Initial(_), true) if !sets_initial => return fault(Code::InitialInChange),
                (Role::Value, true) if sets_initial => return fault(Code::CompartmentAsValue),
                _ if found.iter().any(|other| other.symbol == symbol) => {
                    return fault(Code::SetTwice);
                }
                _ => self.check_initial_time(assignment)?,
            }
            if let Some([low, _]) = assignment.range {
                return Err(Code::Unexpected.at(low.span).text("text", "in […]"));
            }
            found.push(Assignment {
                symbol,
                span: name.span,
                value: self.value(assignment)?.0,
            });
        }
        Ok(found)
    }

    fn change_time(&mut self, when: Source) -> Result<Formula> {
        let [
            day @ Token {
                kind: Kind::Date, ..
            },
        ] = when.tokens
        else {
            return self.formula(when);
        };
        let calendar = self
            .reader
            .calendar
            .ok_or_else(|| Code::DateNeedsStart.at(day.span))?;
        Ok(Formula {
            expr: self.reader.graph.number(calendar.time(date::read(day)?)),
            span: when.span,
        })
    }

    fn infection_hint(&mut self, item: Source) -> Result<InfectionHint> {
        let scope = &self.reader.scope;
        let span = item.span;
        if let Some(([name], sign, rate)) =
            split(item.tokens, '=').or_else(|| split(item.tokens, ':'))
        {
            return Ok(InfectionHint::Gain(
                scope.compartment(name)?,
                self.formula(Source::after(sign, rate))?,
            ));
        }
        if let Some([from, Some(to)]) = line::flow_ends(item.tokens) {
            let from = from.map(|name| scope.compartment(name)).transpose()?;
            return Ok(InfectionHint::Into {
                from,
                to: scope.compartment(to)?,
                span,
            });
        }
        match item.tokens {
            [name] if let Ok(to) = scope.compartment(name) => Ok(InfectionHint::Into {
                from: None,
                to,
                span,
            }),
            _ => self.formula(item).map(InfectionHint::Term),
        }
    }
}
