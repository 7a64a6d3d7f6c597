//! From a product to a tree of notation: the order of its factors and the signs of its sums, as a
//! person would choose them.

use super::factors::{Algebra, Kind, Letter};
use super::product::{Id, Product, is_complement};
use crate::base::expr::{Op, Var};
use crate::base::notation::{Name, Term, Tree};

/// How to name letters, and their present values.
pub struct Style<'a> {
    pub name: &'a dyn Fn(Letter) -> Name,
    pub value: &'a dyn Fn(Letter) -> f64,
}

/// The signs with which a product is written.
struct Signs {
    /// The sums that are written with every sign reversed.
    reversed: Vec<Id>,
    /// Whether a minus then stands in front.
    is_negative: bool,
}

/// A whole number as a list of factors, in which a 1 is not written.
fn written_factors(number: i128) -> Vec<Tree> {
    match number.unsigned_abs() {
        1 => Vec::new(),
        magnitude => vec![Tree::whole(magnitude)],
    }
}

impl Algebra {
    pub fn tree(&self, product: &Product, style: &Style) -> Tree {
        if product.is_zero() {
            return Tree::whole(0);
        }
        let mut signs = self.signs(product, style);

        // -(a - b) reads better as (b - a).
        let can_reverse = |&&(id, power): &&(Id, i32)| {
            power == 1 && self.is_difference(id) && !signs.reversed.contains(&id)
        };
        if signs.is_negative
            && let Some(&(id, _)) = product.factors.iter().rev().find(can_reverse)
        {
            signs.reversed.push(id);
            signs.is_negative = false;
        }

        let tree = self.unsigned(product, &signs.reversed, style);
        if signs.is_negative {
            tree.negated()
        } else {
            tree
        }
    }

    /// Reverses the sums that have only negative terms, and the denominators that are below zero at
    /// present.
    fn signs(&self, product: &Product, style: &Style) -> Signs {
        let mut signs = Signs {
            reversed: Vec::new(),
            is_negative: product.is_negative(),
        };
        for &(id, power) in &product.factors {
            if !self.is_sum(id) {
                continue;
            }
            let mut terms = self.factors[id].parts.iter();
            let is_all_negative = terms.all(|term| self.signs(term, style).is_negative);
            let is_negative_denominator = power < 0
                && self.is_difference(id)
                && self.value(&Product::factor(id), style.value) < 0.0;
            if is_all_negative || is_negative_denominator {
                signs.reversed.push(id);
                signs.is_negative ^= power % 2 != 0;
            }
        }
        signs
    }

    /// Whether a factor is a sum with a negative term, and may be reversed. The complement of a
    /// parameter, 1 - p, never is; 1 - R0 may be.
    fn is_difference(&self, id: Id) -> bool {
        let terms = &self.factors[id].parts;
        let is_auxiliary = |kind: &Kind| matches!(kind, Kind::Letter(Letter::Auxiliary(_)));
        self.is_sum(id)
            && terms.iter().any(Product::is_negative)
            && (!is_complement(terms) || self.letters(id).any(is_auxiliary))
    }

    fn letters(&self, id: Id) -> impl Iterator<Item = &Kind> {
        let ids = self.factors[id].letters.iter();
        ids.map(|&letter| &self.factors[letter].kind)
    }

    /// Constants come first and compartments last, and within each, letters come before brackets:
    /// β (1 - τ) V I.
    fn order_key(&self, id: Id) -> impl Ord + use<> {
        let is_constant =
            |kind: &Kind| matches!(kind, Kind::Letter(Letter::Model(Var::Constant(_))));
        let varies = !self.letters(id).all(is_constant);
        let is_compound = !self.factors[id].parts.is_empty();
        (varies, is_compound, id)
    }

    fn is_sum_of_fractions(&self, id: Id) -> bool {
        let factor = &self.factors[id];
        matches!(factor.kind, Kind::Uncombined(_))
            && factor.parts.iter().any(Product::has_denominator)
    }

    /// A product without the sign in front.
    fn unsigned(&self, product: &Product, reversed: &[Id], style: &Style) -> Tree {
        let mut numerator = written_factors(*product.coefficient.numer());
        let mut denominator = written_factors(*product.coefficient.denom());
        // A sum of fractions stands beside the main fraction, not on top of it.
        let mut beside = Vec::new();

        let mut factors = product.factors.clone();
        factors.sort_unstable_by_key(|&(id, _)| self.order_key(id));
        for (id, power) in factors {
            let mut tree = self.factor_tree(id, reversed, style);
            if power.abs() > 1 {
                tree = Tree::power(tree, Tree::whole(power.unsigned_abs().into()));
            }
            if power < 0 {
                denominator.push(tree);
            } else if self.is_sum_of_fractions(id) {
                beside.push(tree);
            } else {
                numerator.push(tree);
            }
        }

        let mut trees = if denominator.is_empty() {
            numerator
        } else {
            let fraction = Tree::fraction(Tree::product(numerator), Tree::product(denominator));
            vec![fraction]
        };
        trees.append(&mut beside);
        Tree::product(trees)
    }

    /// A number as a decimal, if it is one. In a condition or a table, 0.2 reads better than 1/5.
    fn decimal(&self, product: &Product) -> Option<Tree> {
        let value = self.value(product, &|_| f64::NAN);
        (Product::decimal(value)? == *product).then(|| Tree::number(value))
    }

    fn factor_tree(&self, id: Id, reversed: &[Id], style: &Style) -> Tree {
        let parts = &self.factors[id].parts;
        let tree = |part| self.tree(part, style);
        match self.factors[id].kind {
            Kind::Letter(letter) => Tree::Name((style.name)(letter)),
            Kind::Literal(bits) => Tree::number(f64::from_bits(bits)),
            Kind::Call(Op::Pow, _) => Tree::power(tree(&parts[0]), tree(&parts[1])),
            Kind::Call(function, _) => Tree::call(function, parts.iter().map(tree).collect()),
            Kind::Construct(construct, _) => {
                let operand = |part| self.decimal(part).unwrap_or_else(|| tree(part));
                construct.tree(parts.iter().map(operand).collect())
            }
            Kind::Uncombined(_) | Kind::Sum(_) => {
                let mut terms = Vec::new();
                for part in parts {
                    let signs = self.signs(part, style);
                    terms.push(Term {
                        minus: signs.is_negative != reversed.contains(&id),
                        tree: self.unsigned(part, &signs.reversed, style),
                    });
                }
                terms.sort_by_key(|term| term.minus);
                Tree::Sum { terms }
            }
        }
    }
}
