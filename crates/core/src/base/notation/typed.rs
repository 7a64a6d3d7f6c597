//! From a formula as it was typed to its tree. Nothing is simplified, but a chain such as
//! `a + b - c` or `a b/c d` becomes one sum, or one product with at most one fraction.

use super::condition::Condition;
use super::{Name, Term, Tree};
use crate::base::expr::{Comparison, Expr, Form, Graph, Node, Op, Shorthand, Var};

/// An operand in a chain of operations.
struct Link {
    /// Whether it is subtracted, or divided by.
    is_inverted: bool,
    tree: Tree,
}

struct Reader<'a> {
    graph: &'a Graph,
    name: &'a dyn Fn(Var) -> Name,
}

impl Tree {
    /// The tree of a typed formula. This recurses, which is safe because the parser has bounded
    /// the nesting. Only the chains are long, and they are read in a loop.
    pub fn typed(graph: &Graph, expr: Expr, name: &dyn Fn(Var) -> Name) -> Self {
        Reader { graph, name }.tree(expr)
    }

    /// The same for a formula that stands where a condition does.
    pub fn typed_condition(graph: &Graph, expr: Expr, name: &dyn Fn(Var) -> Name) -> Self {
        Reader { graph, name }.condition(expr)
    }

    /// Factors and divisors, each with whether it divides, as at most one fraction.
    pub fn quotient(operands: Vec<(bool, Self)>) -> Self {
        let mut links = Vec::new();
        for (is_inverted, tree) in operands {
            links.push(Link { is_inverted, tree });
        }
        quotient(links)
    }

    /// The formula as a term, with a minus in front of it taken as the term's sign.
    pub fn signed(self) -> Term {
        signed(self)
    }
}

impl Reader<'_> {
    fn tree(&self, expr: Expr) -> Tree {
        if let Some(shorthand) = self.graph.shorthand(expr)
            && let Some(tree) = self.function(shorthand)
        {
            return tree;
        }
        match self.graph.node(expr) {
            Node::Number(bits) => Tree::number(f64::from_bits(bits)),
            Node::Var(var) => Tree::Name((self.name)(var)),
            Node::Apply(op, a, b) => self.operation(expr, op, a, b),
        }
    }

    fn trees(&self, operands: &[Expr]) -> Vec<Tree> {
        operands.iter().map(|&operand| self.tree(operand)).collect()
    }

    /// None for a condition. `step(x - y)` and `x >= y` are one node, and where a number is wanted
    /// it is the first.
    fn function(&self, Shorthand { form, operands }: &Shorthand) -> Option<Tree> {
        let tree = |position: usize| self.tree(operands[position]);
        match form {
            Form::If => Some(Tree::cases(self.condition(operands[0]), tree(1), tree(2))),
            Form::Mod => Some(Tree::remainder(tree(0), tree(1))),
            Form::Interpolate => {
                let (knots, values) = operands[1..].split_at(operands.len() / 2);
                Some(Tree::Table {
                    argument: Box::new(tree(0)),
                    knots: self.trees(knots),
                    values: self.trees(values),
                })
            }
            Form::Compare(_) | Form::And | Form::Or | Form::Not => None,
        }
    }

    fn condition(&self, expr: Expr) -> Tree {
        match self.graph.condition(expr) {
            Condition::Compare(left, relation, right) => {
                Tree::comparison(self.tree(left), relation, self.tree(right))
            }
            Condition::NotZero(value) => {
                let size = Tree::call(Op::Abs, vec![self.tree(value)]);
                Tree::comparison(size, Comparison::Greater, Tree::whole(0))
            }
            Condition::And(..) => Tree::all(self.connected(expr, Form::And)),
            Condition::Or(..) => Tree::any(self.connected(expr, Form::Or)),
            Condition::Not(inner) => Tree::unless(self.condition(inner)),
        }
    }

    /// The conditions, from left to right, of a chain of `and` or of `or`.
    fn connected(&self, expr: Expr, form: Form) -> Vec<Tree> {
        let mut conditions = Vec::new();
        let mut rest = expr;
        while let Some(shorthand) = self.graph.shorthand(rest)
            && shorthand.form == form
        {
            conditions.push(self.condition(shorthand.operands[1]));
            rest = shorthand.operands[0];
        }
        conditions.push(self.condition(rest));
        conditions.reverse();
        conditions
    }

    fn operation(&self, expr: Expr, op: Op, a: Expr, b: Expr) -> Tree {
        match op {
            Op::Add | Op::Sub => {
                let mut terms = Vec::new();
                for link in self.chain(expr, Op::Add, Some(Op::Sub)) {
                    let mut term = signed(link.tree);
                    term.minus ^= link.is_inverted;
                    terms.push(term);
                }
                Tree::Sum { terms }
            }
            Op::Neg => {
                let mut term = signed(self.tree(a));
                term.minus = !term.minus;
                Tree::Sum { terms: vec![term] }
            }
            Op::Mul | Op::Div => quotient(self.chain(expr, Op::Mul, Some(Op::Div))),
            Op::Pow => Tree::power(self.tree(a), self.tree(b)),
            Op::Guard => Tree::cases(self.condition(a), self.tree(b), Tree::whole(0)),
            Op::Delay => Tree::delayed(self.tree(a), self.tree(b)),
            Op::Min | Op::Max => {
                let links = self.chain(expr, op, None).into_iter();
                Tree::Call {
                    function: op,
                    arguments: links.map(|link| link.tree).collect(),
                }
            }
            Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh
            | Op::Step
            | Op::Floor => Tree::call(op, vec![self.tree(a)]),
        }
    }

    /// The operands, from left to right, of a chain of an operation and its inverse.
    fn chain(&self, expr: Expr, operation: Op, inverse: Option<Op>) -> Vec<Link> {
        let mut links = Vec::new();
        let mut rest = expr;
        while let Node::Apply(op, before, last) = self.graph.node(rest)
            && (op == operation || Some(op) == inverse)
            && !self.graph.is_function_shorthand(rest)
        {
            links.push(Link {
                is_inverted: op != operation,
                tree: self.tree(last),
            });
            rest = before;
        }
        links.push(Link {
            is_inverted: false,
            tree: self.tree(rest),
        });
        links.reverse();
        links
    }
}

/// `tree` with its sign taken off.
fn signed(mut tree: Tree) -> Term {
    if let Tree::Sum { terms } = &mut tree
        && terms.len() == 1
    {
        return terms.remove(0);
    }
    Term::added(tree)
}

/// Factors and divisors as at most one fraction. Any sign goes in front, and the factors after the
/// last divisor stay behind the fraction.
fn quotient(links: Vec<Link>) -> Tree {
    let mut numerator = Vec::new();
    let mut denominator = Vec::new();
    let mut factors = Vec::new();
    let mut minus = false;
    for link in links {
        let term = signed(link.tree);
        minus ^= term.minus;
        if link.is_inverted {
            numerator.append(&mut factors);
            denominator.push(term.tree);
        } else {
            factors.push(term.tree);
        }
    }

    if !denominator.is_empty() {
        let fraction = Tree::fraction(Tree::product(numerator), Tree::product(denominator));
        factors.insert(0, fraction);
    }
    let product = Tree::product(factors);
    if minus { product.negated() } else { product }
}
