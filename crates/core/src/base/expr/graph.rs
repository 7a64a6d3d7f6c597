//! An arena of formulas, in which equal formulas are one node (hash consing). A node's operands
//! always come before it, so nothing here recurses.

use super::Op;
use crate::base::build::IS_FULL;
use rustc_hash::{FxHashMap, FxHashSet};

/// A handle to a formula in a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Expr(usize);

impl Expr {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);

    pub fn index(self) -> usize {
        self.0
    }
}

/// What a formula can read. Symbols are numbered with the state variables first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Var {
    Time,
    /// The current value of a symbol. In a checked model, only state variables are read this way.
    State(usize),
    /// A parameter, or the value of any other symbol at the start.
    Constant(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The bits of an `f64`.
    Number(u64),
    Var(Var),
    /// An operation of one argument holds it twice.
    Apply(Op, Expr, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// A way of writing that stands for several operations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Compare(Comparison),
    And,
    Or,
    Not,
    /// Its operands are the condition and the two branches.
    If,
    Mod,
    /// Its operands are the argument, then the knots, and then as many values.
    Interpolate,
}

/// How a formula was written. `shorthand.rs` builds such formulas.
#[derive(Clone, Debug)]
pub struct Shorthand {
    pub form: Form,
    pub operands: Vec<Expr>,
}

/// What [`Graph::rewrite`] has done so far under one substitution.
pub type Rewritten = FxHashMap<Expr, Expr>;

/// The flags for what a formula depends on.
const READS_NOTHING: u8 = 0;
const READS_STATE: u8 = 1;
const READS_TIME: u8 = 2;

#[derive(Clone, Copy, Debug)]
struct Entry {
    node: Node,
    reads: u8,
}

#[derive(Clone, Debug)]
pub struct Graph {
    nodes: Vec<Entry>,
    known: FxHashMap<Node, Expr>,
    shorthands: FxHashMap<Expr, Shorthand>,
}

impl Default for Graph {
    fn default() -> Self {
        let mut graph = Self {
            nodes: Vec::new(),
            known: FxHashMap::default(),
            shorthands: FxHashMap::default(),
        };
        // These become `Expr::ZERO` and `Expr::ONE`.
        graph.number(0.0);
        graph.number(1.0);
        graph
    }
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.index()].node
    }

    fn reads(&self, expr: Expr) -> u8 {
        self.nodes[expr.index()].reads
    }

    pub fn reads_state(&self, expr: Expr) -> bool {
        self.reads(expr) & READS_STATE != 0
    }

    pub fn reads_time(&self, expr: Expr) -> bool {
        self.reads(expr) & READS_TIME != 0
    }

    pub fn reads_time_alone(&self, expr: Expr) -> bool {
        self.reads(expr) == READS_TIME
    }

    /// Whether it reads neither the state nor time.
    pub fn is_constant(&self, expr: Expr) -> bool {
        self.reads(expr) == READS_NOTHING
    }

    /// Its value, if it is a plain number.
    pub fn literal(&self, expr: Expr) -> Option<f64> {
        match self.node(expr) {
            Node::Number(bits) => Some(f64::from_bits(bits)),
            Node::Var(_) | Node::Apply(..) => None,
        }
    }

    /// How it was written, if that was shorter than its operations.
    pub fn shorthand(&self, expr: Expr) -> Option<&Shorthand> {
        if IS_FULL {
            self.shorthands.get(&expr)
        } else {
            None
        }
    }

    pub fn has_shorthands(&self) -> bool {
        IS_FULL && !self.shorthands.is_empty()
    }

    pub(super) fn remember(&mut self, expr: Expr, shorthand: Shorthand) {
        self.shorthands.entry(expr).or_insert(shorthand);
    }

    fn insert(&mut self, node: Node, reads: u8) -> Expr {
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push(Entry { node, reads });
            Expr(self.nodes.len() - 1)
        })
    }

    pub fn number(&mut self, value: f64) -> Expr {
        self.insert(Node::Number(value.to_bits()), READS_NOTHING)
    }

    pub fn var(&mut self, var: Var) -> Expr {
        let reads = match var {
            Var::Time => READS_TIME,
            Var::State(_) => READS_STATE,
            Var::Constant(_) => READS_NOTHING,
        };
        self.insert(Node::Var(var), reads)
    }

    /// The operation exactly as written.
    pub fn binary(&mut self, op: Op, a: Expr, b: Expr) -> Expr {
        self.insert(Node::Apply(op, a, b), self.reads(a) | self.reads(b))
    }

    pub fn unary(&mut self, op: Op, a: Expr) -> Expr {
        self.binary(op, a, a)
    }

    // The five builders below drop zeros and ones, which keeps generated formulas small.

    pub fn add(&mut self, a: Expr, b: Expr) -> Expr {
        match (a, b) {
            (Expr::ZERO, other) | (other, Expr::ZERO) => other,
            _ => self.binary(Op::Add, a, b),
        }
    }

    pub fn sub(&mut self, a: Expr, b: Expr) -> Expr {
        match (a, b) {
            (_, Expr::ZERO) => a,
            (Expr::ZERO, _) => self.neg(b),
            _ => self.binary(Op::Sub, a, b),
        }
    }

    pub fn mul(&mut self, a: Expr, b: Expr) -> Expr {
        match (a, b) {
            (Expr::ZERO, _) | (_, Expr::ZERO) => Expr::ZERO,
            (Expr::ONE, other) | (other, Expr::ONE) => other,
            _ => self.binary(Op::Mul, a, b),
        }
    }

    pub fn div(&mut self, a: Expr, b: Expr) -> Expr {
        if a == Expr::ZERO || b == Expr::ONE {
            a
        } else {
            self.binary(Op::Div, a, b)
        }
    }

    pub fn neg(&mut self, a: Expr) -> Expr {
        if a == Expr::ZERO {
            return a;
        }
        if let Node::Apply(Op::Neg, inner, _) = self.node(a) {
            return inner;
        }
        self.unary(Op::Neg, a)
    }

    /// Every node under `roots`, operands first. It does not look inside a node that `enter`
    /// refuses.
    pub fn reach(&self, roots: &[Expr], enter: &dyn Fn(Expr) -> bool) -> Vec<Expr> {
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        let mut pending = roots.to_vec();
        while let Some(expr) = pending.pop() {
            if !seen.insert(expr) {
                continue;
            }
            found.push(expr.index());
            if let Node::Apply(_, a, b) = self.node(expr)
                && enter(expr)
            {
                pending.extend([a, b]);
            }
        }
        found.sort_unstable();
        found.into_iter().map(Expr).collect()
    }

    /// The variables that `root` reads.
    pub fn vars(&self, root: Expr) -> Vec<Var> {
        let mut vars = Vec::new();
        for expr in self.reach(&[root], &|_| true) {
            if let Node::Var(var) = self.node(expr) {
                vars.push(var);
            }
        }
        vars
    }

    /// The symbols whose current value `root` reads.
    pub fn states(&self, root: Expr) -> Vec<usize> {
        let mut states = Vec::new();
        for var in self.vars(root) {
            if let Var::State(i) = var {
                states.push(i);
            }
        }
        states
    }

    /// `root` with each variable replaced by what `replace` gives for it.
    pub fn rewrite(
        &mut self,
        root: Expr,
        done: &mut Rewritten,
        replace: &dyn Fn(&mut Self, Var) -> Expr,
    ) -> Expr {
        for expr in self.reach(&[root], &|expr| !done.contains_key(&expr)) {
            if done.contains_key(&expr) {
                continue;
            }
            let new = match self.node(expr) {
                Node::Number(_) => expr,
                Node::Var(var) => replace(self, var),
                Node::Apply(op, a, b) => self.rebuild(expr, op, [a, b], done),
            };
            done.insert(expr, new);
        }
        done[&root]
    }

    /// The operation at `expr` on its rewritten operands. It keeps the way that it was written.
    pub fn rebuild(&mut self, expr: Expr, op: Op, [a, b]: [Expr; 2], done: &Rewritten) -> Expr {
        let new = self.binary(op, done[&a], done[&b]);
        if let Some(shorthand) = self.shorthand(expr) {
            let form = shorthand.form;
            let operands = shorthand.operands.iter();
            let rewritten = operands.map(|operand| done.get(operand).copied());
            if let Some(operands) = rewritten.collect() {
                self.remember(new, Shorthand { form, operands });
            }
        }
        new
    }

    /// A formula of another arena, in this one.
    pub fn copy_from(&mut self, other: &Self, root: Expr) -> Expr {
        let mut done = Rewritten::default();
        for expr in other.reach(&[root], &|_| true) {
            let copy = match other.node(expr) {
                Node::Number(bits) => self.number(f64::from_bits(bits)),
                Node::Var(var) => self.var(var),
                Node::Apply(op, a, b) => self.binary(op, done[&a], done[&b]),
            };
            done.insert(expr, copy);
        }
        done[&root]
    }

    /// The value of every node, by [`Expr::index`].
    pub fn evaluate_all(&self, read: &dyn Fn(Var) -> f64) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(self.len());
        for entry in &self.nodes {
            values.push(match entry.node {
                Node::Number(bits) => f64::from_bits(bits),
                Node::Var(var) => read(var),
                Node::Apply(op, a, b) => op.apply(values[a.index()], values[b.index()]),
            });
        }
        values
    }
}
