//! The statements of the syntax tree.

use super::expression::{Expression, Formula, Name};
use crate::base::diagnostic::{Result, Span};
use time::Date;

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    /// The span of its first word or sign.
    pub start: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    /// Equations, values and initial values, or one control.
    Definitions(Vec<Assignment>),
    /// `S -> I : β S I`.
    Flow { ends: FlowEnds, rate: Formula },
    /// `title: SIR`.
    Title(String),
    /// `time: 0 to 100 days`. Like a formula, it holds its error if it could not be parsed.
    Time(Result<TimeLine>),
    /// `infected: E, I`.
    Infected(Vec<Name>),
    /// `new infections: E = β S I`.
    NewInfections(Vec<NewInfection>),
    /// `disease-free: S = 1000`.
    DiseaseFree(Vec<Assignment>),
    /// `scenario "Masks": β = 0.5 β`.
    Scenario {
        name: Name,
        assignments: Vec<Assignment>,
    },
    /// `at 60: β = 0.5 β`, or `at 24, 48: …`.
    Change {
        times: Vec<Formula>,
        assignments: Vec<Assignment>,
    },
    /// `every 7 from 5 to 100: S = 0.9 S`.
    Repeat {
        schedule: Box<Schedule>,
        assignments: Vec<Assignment>,
    },
    /// `when I > 100: β = 0.1`.
    Trigger {
        condition: Formula,
        assignments: Vec<Assignment>,
    },
    /// `history I = 0.01 exp(t)`.
    History(Vec<Assignment>),
    /// `groups a, b: child, adult`. The expansion leaves none.
    Groups(Groups),
    /// The expansion leaves none.
    Function(Box<Function>),
    /// `minimize: I + u^2`.
    RunningCost(Formula),
    /// `terminal cost: I`.
    TerminalCost(Formula),
}

/// The times of a line `every`.
#[derive(Clone, Debug)]
pub struct Schedule {
    pub period: Formula,
    pub unit: Option<Unit>,
    pub from: Option<Formula>,
    pub to: Option<Formula>,
}

impl Schedule {
    /// The period, and then the first and the last time if they are given.
    pub fn formulas(&self) -> Vec<&Formula> {
        std::iter::once(&self.period)
            .chain(&self.from)
            .chain(&self.to)
            .collect()
    }
}

#[derive(Clone, Debug)]
pub struct Groups {
    pub indices: Vec<Name>,
    /// As they stand in a symbol's name. `1 to 5` is written out.
    pub groups: Vec<String>,
}

/// `f(x) = 1/(1 + α x)`.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Formula,
}

/// `β = 0.3 per day in [0, 1] "Transmission rate"`.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub name: Name,
    pub role: Role,
    /// Whether it is written `β(t) = …`.
    pub is_of_time: bool,
    pub value: Formula,
    pub unit: Option<Unit>,
    pub range: Option<Range>,
    pub label: Option<String>,
}

/// What an assignment says of its name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// `β = …`.
    Value,
    /// `control u in [0, 1]`: a parameter that optimal control may move. Its value is the lower end
    /// of its range.
    Control,
    /// `dS/dt = …`.
    Derivative,
    /// `S(0) = …`, with the time in its brackets.
    Initial(f64),
}

/// The `per day` after a value. It is noted, and never converted.
#[derive(Clone, Debug)]
pub struct Unit {
    pub text: String,
    pub span: Span,
    /// The unit of time in it, as it is worded.
    pub time: Option<String>,
}

/// `in [0, 1]`.
#[derive(Clone, Debug)]
pub struct Range {
    pub low: Formula,
    pub high: Formula,
}

/// `S -> I`. A birth has no source and a death has no destination.
#[derive(Clone, Debug)]
pub struct FlowEnds {
    pub from: Option<Name>,
    pub to: Option<Name>,
}

/// `0 to 100 days from 2021-05-14`. Its expressions hold no symbols.
#[derive(Clone, Debug)]
pub struct TimeLine {
    pub start: Option<Expression>,
    pub end: Expression,
    /// Empty if there is none.
    pub unit: String,
    pub first_day: Option<Date>,
    pub span: Span,
}

/// An item of the line `new infections:`.
#[derive(Clone, Debug)]
pub enum NewInfection {
    /// `E = β S I`.
    Gain { compartment: Name, rate: Formula },
    /// `S -> E`, or `E` alone: the gains of a compartment, from one source or from any.
    Into {
        from: Option<Name>,
        to: Name,
        span: Span,
    },
    /// `β S I`, wherever it is a gain.
    Term(Formula),
}
