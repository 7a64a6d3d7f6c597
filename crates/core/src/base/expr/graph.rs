//! A deduplicating arena of formulas. A node's operands always come before it, so nothing here recurses.

use super::Op;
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

/// What a formula can read. Symbols are numbered with the compartments first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Var {
    Time,
    /// The current value of a symbol. In a checked model, only compartments are read this way.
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

/// What [`Graph::rewrite`] has done so far under one substitution.
pub type Rewritten = FxHashMap<Expr, Expr>;

const READS_STATE: u8 = 1;
const READS_TIME: u8 = 2;

#[derive(Clone, Debug)]
pub struct Graph {
    nodes: Vec<(Node, u8)>,
    known: FxHashMap<Node, Expr>,
}

impl Default for Graph {
    fn default() -> Self {
        let mut graph = Self {
            nodes: Vec::new(),
            known: FxHashMap::default(),
        };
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
        self.nodes[expr.0].0
    }

    pub fn reads_state(&self, expr: Expr) -> bool {
        self.nodes[expr.0].1 & READS_STATE != 0
    }

    pub fn reads_time(&self, expr: Expr) -> bool {
        self.nodes[expr.0].1 & READS_TIME != 0
    }

    pub fn is_constant(&self, expr: Expr) -> bool {
        self.nodes[expr.0].1 == 0
    }

    pub fn literal(&self, expr: Expr) -> Option<f64> {
        match self.node(expr) {
            Node::Number(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    fn insert(&mut self, node: Node, reads: u8) -> Expr {
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push((node, reads));
            Expr(self.nodes.len() - 1)
        })
    }

    pub fn number(&mut self, value: f64) -> Expr {
        self.insert(Node::Number(value.to_bits()), 0)
    }

    pub fn var(&mut self, var: Var) -> Expr {
        let reads = match var {
            Var::Time => READS_TIME,
            Var::State(_) => READS_STATE,
            Var::Constant(_) => 0,
        };
        self.insert(Node::Var(var), reads)
    }

    /// The operation exactly as written.
    pub fn binary(&mut self, op: Op, a: Expr, b: Expr) -> Expr {
        self.insert(Node::Apply(op, a, b), self.nodes[a.0].1 | self.nodes[b.0].1)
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
        match self.node(a) {
            _ if a == Expr::ZERO => a,
            Node::Apply(Op::Neg, inner, _) => inner,
            _ => self.unary(Op::Neg, a),
        }
    }

    /// Every node under `roots`, operands first. It does not look inside a node that `enter` refuses.
    pub fn reach(&self, roots: &[Expr], enter: &dyn Fn(Expr) -> bool) -> Vec<Expr> {
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        let mut pending = roots.to_vec();
        while let Some(expr) = pending.pop() {
            if !seen.insert(expr) {
                continue;
            }
            found.push(expr.0);
            if let (Node::Apply(_, a, b), true) = (self.node(expr), enter(expr)) {
                pending.extend([a, b]);
            }
        }
        found.sort_unstable();
        found.into_iter().map(Expr).collect()
    }

    /// The variables that `root` reads.
    pub fn vars(&self, root: Expr) -> Vec<Var> {
        let var = |expr| {
            if let Node::Var(var) = self.node(expr) {
                Some(var)
            } else {
                None
            }
        };
        self.reach(&[root], &|_| true)
            .into_iter()
            .filter_map(var)
            .collect()
    }

    /// The symbols whose current value `root` reads.
    pub fn states(&self, root: Expr) -> Vec<usize> {
        self.vars(root)
            .into_iter()
            .filter_map(|var| {
                if let Var::State(i) = var {
                    Some(i)
                } else {
                    None
                }
            })
            .collect()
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
                Node::Apply(op, a, b) => self.binary(op, done[&a], done[&b]),
            };
            done.insert(expr, new);
        }
        done[&root]
    }

    /// The value of every node, by [`Expr::index`].
    pub fn evaluate_all(&self, read: &dyn Fn(Var) -> f64) -> Vec<f64> {
        let mut values: Vec<f64> = Vec::with_capacity(self.len());
        for &(node, _) in &self.nodes {
            values.push(match node {
                Node::Number(bits) => f64::from_bits(bits),
                Node::Var(var) => read(var),
                Node::Apply(op, a, b) => op.apply(values[a.0], values[b.0]),
            });
        }
        values
    }
}
