//! What a script in any dialect is made from. It takes a model and its settings, and gives
//! identifiers, formulas, constants in an order that works, events and lags.

use super::events::{Assignment, Events};
use super::identifiers::{Identifiers, ascii, identifiers};
use super::lags::Lags;
use super::survey::Survey;
use super::wrapping::Continuation;
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Node, Op, Var};
use crate::base::notation::{CallSpelling, Layout, Mark, Name, Piece, Spelling, Term, Tree};
use crate::language::{Repeat, Settings, SymbolKind, Trigger, Values};
use crate::solvers::CompiledModel;
use rustc_hash::FxHashSet;
use std::ops::Range;

/// The rounds of changes after which a script gives up, as it may have to once it is edited. Wabah's
/// own run stops sooner.
pub const MOST_ROUNDS: usize = 1_000_000;

/// How a dialect writes names, formulas and comments.
pub struct Syntax {
    /// The words that a user's name must not become, with spaces between.
    pub reserved: &'static str,
    /// How to read a compartment or a named quantity while the model runs.
    pub running: fn(&Plan, usize) -> String,
    /// How to call a function with a number of arguments.
    pub call: fn(Op, usize) -> CallSpelling,
    /// How to write a condition, a choice, a remainder or a table, if not as a model does.
    pub construct: fn(&Tree) -> Option<Layout<&Tree>>,
    /// How to read a compartment or a named quantity at an earlier time.
    pub delayed: fn(&Plan, usize, &str) -> String,
    pub power: &'static str,
    pub comment: &'static str,
    pub continuation: Continuation,
}

/// A parameter or an initial value, as the parts of its line.
pub struct Constant {
    pub name: String,
    pub value: String,
    /// Its label as a comment for the end of the line, or nothing.
    pub comment: String,
}

pub struct Plan<'m> {
    pub model: &'m CompiledModel,
    pub values: Values<'m>,
    pub identifiers: Vec<Identifiers>,
    pub events: Events<'m>,
    pub lags: Option<Lags>,
    pub survey: Survey,
    /// The horizon.
    pub end: f64,
    syntax: &'static Syntax,
}

pub fn number(value: f64) -> String {
    Tree::number(value).text()
}

/// Some numbers with commas between.
pub fn numbers(values: &[f64]) -> String {
    let numbers: Vec<String> = values.iter().copied().map(number).collect();
    numbers.join(", ")
}

/// `function(x, [knots], [values])`, if the tree is a table.
pub fn table_call<'t>(function: &'static str, tree: &'t Tree) -> Option<Layout<&'t Tree>> {
    let Tree::Table {
        argument,
        knots,
        values,
    } = tree
    else {
        return None;
    };
    let opening = CallSpelling {
        close: "",
        ..CallSpelling::named(function)
    };
    let brackets = CallSpelling {
        name: ", ",
        open: "[",
        close: "]",
    };
    let mut layout = Layout::call(opening, vec![&**argument]);
    for list in [knots, values] {
        let list = Layout::call(brackets, list.iter().collect());
        layout.pieces.extend(list.pieces);
    }
    layout.pieces.push(Piece::text(")"));
    Some(layout)
}

impl<'m> Plan<'m> {
    pub fn new(
        model: &'m CompiledModel,
        settings: &Settings,
        until: Option<f64>,
        syntax: &'static Syntax,
    ) -> Result<Self> {
        let values = Values::new(model, settings)?;
        let end = until.unwrap_or(model.time.end);
        Ok(Self {
            model,
            survey: Survey::new(model, &values, end)?,
            events: Events::new(model, &values, end)?,
            lags: Lags::new(model, &values.constants, end)?,
            identifiers: identifiers(model, syntax.reserved),
            values,
            end,
            syntax,
        })
    }

    pub fn has_triggers(&self) -> bool {
        !self.model.triggers().is_empty()
    }

    /// Whether a lag is above zero.
    pub fn has_delay(&self) -> bool {
        self.lags.iter().any(|lags| !lags.positive.is_empty())
    }

    /// The size of the times in the run, on which their rounding depends.
    pub fn time_scale(&self) -> f64 {
        self.model.time.start.abs().max(self.end.abs())
    }

    pub fn name(&self, symbol: usize) -> String {
        self.identifiers[symbol].plain.clone()
    }

    /// The identifier of a symbol's value at the start.
    pub fn initial(&self, symbol: usize) -> String {
        self.identifiers[symbol].initial.clone()
    }

    pub fn compartments(&self) -> Range<usize> {
        0..self.model.size()
    }

    /// The named quantities, each after those that it reads.
    pub fn quantities(&self) -> impl Iterator<Item = usize> {
        self.model.in_order(SymbolKind::Quantity)
    }

    /// Something for each compartment, with commas between.
    pub fn list(&self, item: &dyn Fn(usize) -> String) -> String {
        let items: Vec<String> = self.compartments().map(item).collect();
        items.join(", ")
    }

    /// The named quantities whose present values some formulas need, each after those that it reads.
    pub fn quantities_in(&self, formulas: &[Expr]) -> Vec<usize> {
        let graph = &self.model.graph;
        // A delay reads the present only if its lag is zero.
        let is_present = |expr| {
            let Node::Apply(Op::Delay, _, lag) = graph.node(expr) else {
                return true;
            };
            self.lags.iter().all(|lags| !lags.positive.contains(&lag))
        };

        let mut needed = FxHashSet::default();
        let mut pending = formulas.to_vec();
        while !pending.is_empty() {
            for expr in graph.reach(&std::mem::take(&mut pending), &is_present) {
                if let Node::Var(Var::State(i)) = graph.node(expr)
                    && self.is_quantity(i)
                    && needed.insert(i)
                {
                    pending.push(self.typed(i));
                }
            }
        }
        self.quantities().filter(|i| needed.contains(i)).collect()
    }

    /// With groups: each family of compartments, and each compartment in none, with its members.
    pub fn totals(&self) -> Option<Vec<(String, Vec<usize>)>> {
        let mut totals = Vec::new();
        let mut is_alone = vec![true; self.model.size()];
        for family in &self.model.families {
            let mut members: Vec<usize> = family.symbols.iter().flatten().copied().collect();
            members.retain(|member| self.compartments().contains(member));
            for &member in &members {
                is_alone[member] = false;
            }
            if !members.is_empty() {
                totals.push((ascii(&family.name), members));
            }
        }
        if totals.is_empty() {
            return None;
        }
        for i in self.compartments().filter(|&i| is_alone[i]) {
            totals.push((self.name(i), vec![i]));
        }
        Some(totals)
    }

    pub fn formula(&self, expr: Expr) -> String {
        self.spelled(&self.model.tree(expr))
    }

    pub fn condition(&self, trigger: &Trigger) -> String {
        let name = |var| self.model.notation(var);
        let tree = Tree::typed_condition(&self.model.graph, trigger.typed, &name);
        self.spelled(&tree)
    }

    fn spelled(&self, tree: &Tree) -> String {
        let name = |name: &Name| match name.symbol {
            None => "t".to_owned(),
            Some(i) if name.mark == Mark::Initial => self.initial(i),
            Some(i) if self.model.symbols[i].kind == SymbolKind::Parameter => self.name(i),
            Some(i) => (self.syntax.running)(self, i),
        };
        let spelling = Spelling {
            name: &name,
            call: self.syntax.call,
            times: "*",
            power: self.syntax.power,
        };
        tree.spelled_with(&spelling, &|part| {
            let delayed = self.delayed(part).map(Layout::atom);
            delayed.or_else(|| (self.syntax.construct)(part))
        })
    }

    /// The tree as text, if it is a name at an earlier time.
    fn delayed(&self, tree: &Tree) -> Option<String> {
        let Tree::Delayed { value, lag } = tree else {
            return None;
        };
        let Tree::Name(name) = &**value else {
            return None;
        };
        if self.lags.as_ref()?.zero.contains(lag) {
            return Some(self.spelled(value));
        }
        let now = Term::added(Tree::Name(self.model.notation(Var::Time)));
        let time = Tree::sum(vec![now, Term::subtracted((**lag).clone())]);
        let read = self.syntax.delayed;
        Some(read(self, name.symbol?, &self.spelled(&time)))
    }

    /// A compartment's rate, or a named quantity's formula, as it was typed.
    pub fn typed(&self, symbol: usize) -> Expr {
        self.model.symbols[symbol].typed
    }

    pub fn definition(&self, symbol: usize) -> String {
        self.formula(self.typed(symbol))
    }

    /// The formulas of the lines `history`.
    pub fn history_formulas(&self) -> Vec<Expr> {
        let delays = self.model.delays().into_iter();
        let lines = delays.flat_map(|delays| &delays.history);
        lines.map(|line| line.expr).collect()
    }

    /// A compartment's value before the start.
    pub fn history(&self, compartment: usize) -> String {
        let delays = self.model.delays().into_iter();
        let mut lines = delays.flat_map(|delays| &delays.history);
        match lines.find(|line| line.symbol == compartment) {
            Some(line) => self.formula(line.expr),
            None => self.initial(compartment),
        }
    }

    /// The lags above zero, with commas between.
    pub fn positive_lags(&self) -> String {
        let lags = self.lags.iter().flat_map(|lags| &lags.positive);
        let mut formulas: Vec<String> = lags.map(|&lag| self.formula(lag)).collect();
        formulas.sort_unstable();
        formulas.dedup();
        formulas.join(", ")
    }

    /// The period, the first time and the last of a line `every`, with commas between.
    pub fn repeat_arguments(&self, repeat: &Repeat) -> String {
        let period = self.formula(repeat.period.typed);
        let first = match &repeat.from {
            Some(from) => self.formula(from.typed),
            None => format!("start + {period}"),
        };
        let last = match &repeat.to {
            Some(to) => format!("min({}, horizon)", self.formula(to.typed)),
            None => "horizon".to_owned(),
        };
        format!("{period}, {first}, {last}")
    }

    /// The right-hand side of each assignment.
    pub fn values_of(&self, assignments: &[Assignment]) -> Vec<String> {
        let assignments = assignments.iter();
        assignments.map(|one| self.formula(one.value)).collect()
    }

    /// The parameters and initial values, each after those that it reads.
    pub fn constants(&self) -> Vec<Constant> {
        let read = self.variables_read();
        let mut constants = Vec::new();
        for &i in &self.values.order {
            if self.is_quantity(i) && !read.contains(&Var::Constant(i)) {
                continue;
            }
            let value = match self.values.formulas[i] {
                Some(setter) => self.formula(setter.expr),
                None => number(self.values.constants[i]),
            };
            let comment = match &self.model.symbols[i].label {
                Some(label) => format!("  {}", self.comment(label)),
                None => String::new(),
            };
            constants.push(Constant {
                name: self.initial(i),
                value,
                comment,
            });
        }
        constants
    }

    fn is_quantity(&self, symbol: usize) -> bool {
        self.model.symbols[symbol].kind == SymbolKind::Quantity
    }

    /// What the script's formulas read. A quantity's value at the start is written only if it is
    /// among these.
    fn variables_read(&self) -> FxHashSet<Var> {
        let graph = &self.model.graph;
        let mut formulas = self.events.formulas();
        formulas.extend(self.model.symbols.iter().map(|symbol| symbol.typed));
        formulas.extend(self.history_formulas());
        let mut read = FxHashSet::default();
        for formula in formulas {
            read.extend(graph.vars(formula));
        }
        // Backwards, so that whatever reads a quantity has been seen before it.
        for &i in self.values.order.iter().rev() {
            if let Some(setter) = self.values.formulas[i]
                && (!self.is_quantity(i) || read.contains(&Var::Constant(i)))
            {
                read.extend(graph.vars(setter.expr));
            }
        }
        read
    }

    /// The opening comments. The title comes third, since Python reads an encoding from the first
    /// two lines.
    pub fn heading(&self, usage: &str) -> Vec<String> {
        let mut lines = vec![self.comment("Exported from Wabah."), self.comment(usage)];
        if let Some(title) = &self.model.title {
            lines.push(self.comment(title));
        }
        lines
    }

    /// A comment that cannot end early or run on. It has no control character, and no backslash,
    /// which continues a line in Maple.
    fn comment(&self, text: &str) -> String {
        let is_unsafe = |c: char| c.is_control() || c.is_whitespace() || c == '\\';
        let safe = text.replace(is_unsafe, " ");
        format!("{} {}", self.syntax.comment, safe.trim_end())
    }
}
