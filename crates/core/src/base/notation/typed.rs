//! From a formula as it was typed to its tree. Nothing is simplified, but a chain such as
//! `a + b - c` or `a b/c d` becomes one sum, or one product with at most one fraction.

use super::{Name, Term, Tree};
use crate::base::expr::{Expr, Graph, Node, Op, Var};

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
}

impl Reader<'_> {
    fn tree(&self, expr: Expr) -> Tree {
        match self.graph.node(expr) {
            Node::Number(bits) => Tree::number(f64::from_bits(bits)),
            Node::Var(var) => Tree::Name((self.name)(var)),
            Node::Apply(op, a, b) => self.operation(expr, op, a, b),
        }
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
            Op::Guard | Op::Delay => Tree::call(op, vec![self.tree(a), self.tree(b)]),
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
