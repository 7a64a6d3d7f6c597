//! What lowering gives and the checker takes. Its formulas are as they were typed: each reads a
//! symbol of any kind as `Var::State`, or as `Var::Constant` for its value at the start.

use crate::base::diagnostic::{Code, Diagnostic, Span};
use crate::base::expr::{Expr, Graph};
use crate::language::model::{Flow, InfectionHint, Located, TimeSpan};
use crate::language::scope::Scope;

/// A model whose names are resolved, but whose definitions are not yet ordered or classified.
pub struct UncheckedModel {
    pub graph: Graph,
    pub scope: Scope,
    pub title: Option<String>,
    pub time: TimeSpan,
    /// The compartments first, one for each of `rates`.
    pub symbols: Vec<UncheckedSymbol>,
    pub rates: Vec<Expr>,
    /// The flows as they were typed, unless some compartment has an equation.
    pub arrows: Option<Vec<Flow>>,
    pub controls: Vec<usize>,
    pub running_cost: Option<Located>,
    pub terminal_cost: Option<Located>,
    pub scenarios: Vec<Scenario>,
    pub changes: Vec<TimedChange>,
    pub infected: Option<Vec<usize>>,
    pub new_infections: Vec<InfectionHint>,
    pub disease_free: Vec<Setting>,
    pub call_like_products: Vec<CallLikeProduct>,
    pub bracket_factors: Vec<BracketFactor>,
    /// There are none unless the text needs the extended dialect.
    pub extensions: Option<Box<Extensions>>,
    pub warnings: Vec<Diagnostic>,
}

impl UncheckedModel {
    /// A model with these symbols, of which nothing is known yet.
    pub fn new(scope: Scope, symbols: Vec<UncheckedSymbol>) -> Self {
        Self {
            graph: Graph::default(),
            title: None,
            time: TimeSpan::unstated(),
            symbols,
            rates: vec![Expr::ZERO; scope.compartments()],
            arrows: None,
            controls: Vec::new(),
            running_cost: None,
            terminal_cost: None,
            scenarios: Vec::new(),
            changes: Vec::new(),
            infected: None,
            new_infections: Vec::new(),
            disease_free: Vec::new(),
            call_like_products: Vec::new(),
            bracket_factors: Vec::new(),
            extensions: None,
            warnings: Vec::new(),
            scope,
        }
    }

    pub fn extensions(&mut self) -> &mut Extensions {
        self.extensions.get_or_insert_default()
    }
}

/// What only the extended dialect can say.
#[derive(Default)]
pub struct Extensions {
    pub repeats: Vec<RepeatedChange>,
    pub triggers: Vec<TriggeredChange>,
    pub history: Vec<Setting>,
    /// What each delay reads.
    pub delayed_values: Vec<Located>,
    /// The lag of each delay.
    pub lags: Vec<Located>,
    /// The distance from each knot of a table to the next, unless both are plain numbers.
    pub knot_gaps: Vec<Located>,
    /// Formulas that may read neither the state nor time, each with the error if it does.
    pub constants: Vec<(Located, Code)>,
    /// Formulas that stand for a condition without being written as one.
    pub named_conditions: Vec<Located>,
}

pub struct RepeatedChange {
    pub period: Located,
    pub from: Option<Located>,
    pub to: Option<Located>,
    pub settings: Vec<Setting>,
}

pub struct TriggeredChange {
    pub condition: Located,
    pub settings: Vec<Setting>,
}

/// A compartment, a parameter or a named quantity.
pub struct UncheckedSymbol {
    pub name: String,
    pub span: Span,
    /// The definition; for a compartment, its initial value.
    pub value: Option<Located>,
    pub range: Option<[Located; 2]>,
    pub label: Option<String>,
    /// Whether its definition is written `β(t) = …`.
    pub is_of_time: bool,
}

/// A new value for a symbol, from a scenario, a timed change or the line `disease-free:`.
#[derive(Clone, Copy)]
pub struct Setting {
    pub symbol: usize,
    /// Where the symbol is named.
    pub span: Span,
    pub value: Located,
}

pub struct Scenario {
    pub name: String,
    pub settings: Vec<Setting>,
}

pub struct TimedChange {
    pub time: Located,
    pub settings: Vec<Setting>,
}

/// A symbol times a bracket, written as a call would be. The checker refuses it if the symbol turns
/// out to be a named quantity of which it may have been meant as a call.
pub struct CallLikeProduct {
    pub symbol: usize,
    pub span: Span,
    /// The `I` of `β(I)`. With none, the bracket looks like a time, as in `β(t - 5)`.
    pub argument: Option<usize>,
}

/// A bracket that multiplies what stands before it, but may have been meant as the time of that.
/// The checker warns of it, once it knows what reads the state.
pub struct BracketFactor {
    pub before: Expr,
    pub bracket: Located,
    /// Whether it looks like a time, should `before` read the state.
    pub is_like_time: bool,
    /// The symbol before it, if it looks like an argument, should that be defined as `β(t) = …`.
    pub argument_of: Option<usize>,
}
