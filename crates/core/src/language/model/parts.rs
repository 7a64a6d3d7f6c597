//! The parts of a checked model. Each refers to symbols by number, and to formulas by their nodes
//! in the model's graph.

use crate::base::diagnostic::{Code, Span};
use crate::base::expr::{Expr, Tape};

/// The horizon of a model that has no line `time:`.
const DEFAULT_END: f64 = 100.0;

/// The time that a model covers.
#[derive(Clone, Debug, PartialEq)]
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

impl TimeSpan {
    /// The span of a model that states none.
    pub(in crate::language) fn unstated() -> Self {
        Self {
            start: 0.0,
            end: DEFAULT_END,
            unit: None,
            date: None,
            days: None,
        }
    }
}

/// A formula, and where it stands in the text.
#[derive(Clone, Copy, Debug)]
pub struct Located {
    pub expr: Expr,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SymbolKind {
    Compartment,
    Parameter,
    /// A definition that depends on the state or on time.
    Quantity,
}

#[derive(Debug)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    /// Where it is declared; for a compartment, its equation or first flow.
    pub span: Span,
    pub label: Option<String>,
    /// A compartment's rate or another symbol's definition, as it was typed.
    pub typed: Expr,
    /// What it stands for while the model runs.
    pub running: Expr,
    /// Its value at the start, in terms of the other symbols' values at the start.
    pub(in crate::language) start: Setter,
    /// The lower and the higher end.
    pub(in crate::language) range: Option<[Setter; 2]>,
}

impl Symbol {
    /// The name by which it is set: `β`, or `S(0)` for a compartment.
    pub(super) fn input_name(&self) -> String {
        if self.kind == SymbolKind::Compartment {
            format!("{}(0)", self.name)
        } else {
            self.name.clone()
        }
    }
}

/// An arrow of the model's diagram. With no source it is a birth or the like, and with no
/// destination a death.
#[derive(Clone, Copy, Debug)]
pub struct Flow {
    pub from: Option<usize>,
    pub to: Option<usize>,
    pub rate: Expr,
}

/// A compiled formula for the value of a symbol.
#[derive(Debug)]
pub struct Setter {
    pub symbol: usize,
    pub expr: Expr,
    /// The same as it was typed.
    pub typed: Expr,
    pub tape: Tape,
    pub span: Span,
}

impl Setter {
    /// Whether it reads a parameter or an initial value.
    pub(super) fn reads_constants(&self) -> bool {
        self.tape.constants().next().is_some()
    }

    /// Its value, if it reads nothing but `constants`.
    pub(super) fn value(&self, constants: &[f64]) -> f64 {
        self.tape.value(constants, 0.0, &[])
    }
}

/// A timed change.
#[derive(Debug)]
pub struct Change {
    pub time: Tape,
    /// Where its time stands.
    pub span: Span,
    pub setters: Vec<Setter>,
}

/// A formula of the constants that must not be negative, such as a lag.
#[derive(Debug)]
pub struct Requirement {
    pub tape: Tape,
    /// The error otherwise. It is given the formula's `value`.
    pub code: Code,
    pub span: Span,
}

/// What optimal control moves, and what it minimises.
#[derive(Debug)]
pub struct Objective {
    pub controls: Vec<usize>,
    /// The running cost and the terminal cost.
    pub costs: [Option<Cost>; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    pub typed: Expr,
    /// The same with its named quantities written out.
    pub running: Expr,
    pub span: Span,
}

/// The lines that override what the analysis would infer.
#[derive(Debug)]
pub struct Hints {
    pub infected: Option<Vec<usize>>,
    pub new_infections: Vec<InfectionHint>,
    pub disease_free: Vec<Setter>,
}

/// An item of the line `new infections:`.
#[derive(Clone, Copy, Debug)]
pub enum InfectionHint {
    /// `E = β S I`: a compartment, and its new infections.
    Gain(usize, Located),
    /// `S -> E`, or `E` alone: the gains of a compartment, from one source or from any.
    Into {
        from: Option<usize>,
        to: usize,
        span: Span,
    },
    /// `β S I`, wherever it is a gain.
    Term(Located),
}
