//! From the algebra's formulas to notation.

use super::{Algebra, Id, Kind, Letter, Product, is_share};
use crate::base::expr::{Op, Var};
use crate::base::notation::{Name, Tree};

/// How to name letters, and their present values.
pub struct Style<'a> {
    pub name: &'a dyn Fn(Letter) -> Name,
    pub value: &'a dyn Fn(Letter) -> f64,
}

impl Algebra {
    pub fn tree(&self, product: &Product, style: &Style) -> Tree {
        let (mut is_negative, mut flipped) = self.orient(product, style);
        // -(a - b) reads better as (b - a).
        let can_flip = |&&(id, power): &&(Id, i32)| {
            power == 1 && self.is_difference(id) && !flipped.contains(&id)
        };
        if let Some(&(id, _)) = product
            .factors
            .iter()
            .rev()
            .find(can_flip)
            .filter(|_| is_negative)
        {
            flipped.push(id);
            is_negative = false;
        }
        let tree = self.unsigned(product, &flipped, style);
        if is_negative {
            Tree::Sum(vec![(true, tree)])
        } else {
            tree
        }
    }

    /// The sums to write with their signs turned, and whether the product is then negative: those with only losses,
    /// and the denominators that are below zero at present.
    fn orient(&self, product: &Product, style: &Style) -> (bool, Vec<Id>) {
        let is_backwards = |&&(id, power): &&(Id, i32)| {
            let is_below_zero = || {
                power < 0
                    && self.is_difference(id)
                    && self.value(&Product::factor(id), style.value) < 0.0
            };
            self.is_sum(id)
                && (self.factors[id]
                    .parts
                    .iter()
                    .all(|part| self.orient(part, style).0)
                    || is_below_zero())
        };
        let flipped: Vec<(Id, i32)> = product
            .factors
            .iter()
            .filter(is_backwards)
            .copied()
            .collect();
        let turns = flipped.iter().filter(|(_, power)| power % 2 != 0).count();
        (
            product.is_negative() != (turns % 2 == 1),
            flipped.into_iter().map(|(id, _)| id).collect(),
        )
    }

    /// Whether a factor is a sum with a negative term. A share such as (1 - p) is never turned round.
    fn is_difference(&self, id: Id) -> bool {
        let parts = &self.factors[id].parts;
        self.is_sum(id)
            && parts.iter().any(Product::is_negative)
            && (!is_share(parts) || self.reads_extra(id))
    }

    fn letters(&self, id: Id) -> impl Iterator<Item = &Kind> {
        self.factors[id]
            .letters
            .iter()
            .map(|&letter| &self.factors[letter].kind)
    }

    fn reads_extra(&self, id: Id) -> bool {
        self.letters(id)
            .any(|kind| matches!(kind, Kind::Letter(Letter::Extra(_))))
    }

    /// Constants come first and compartments last, and within each, letters before brackets: β (1 - τ) V I.
    fn rank(&self, id: Id) -> (bool, bool, Id) {
        let varies = self
            .letters(id)
            .any(|kind| !matches!(kind, Kind::Letter(Letter::Own(Var::Constant(_)))));
        (varies, !self.factors[id].parts.is_empty(), id)
    }

    fn unsigned(&self, product: &Product, flipped: &[Id], style: &Style) -> Tree {
        let whole = |value: i128| {
            if value.abs() == 1 {
                Vec::new()
            } else {
                vec![Tree::Number(value.abs().to_string())]
            }
        };
        let (mut top, mut bottom, mut after) = (
            whole(*product.coefficient.numer()),
            whole(*product.coefficient.denom()),
            Vec::new(),
        );
        let mut factors = product.factors.clone();
        factors.sort_unstable_by_key(|&(id, _)| self.rank(id));
        for (id, power) in factors {
            let mut tree = self.factor(id, flipped.contains(&id), style);
            if power.abs() > 1 {
                tree = Tree::Power(Box::new([tree, Tree::Number(power.abs().to_string())]));
            }
            // A sum of fractions stands beside the main fraction, not on top of it.
            let is_tall = |part: &Product| part.factors.iter().any(|&(_, power)| power < 0);
            let stands_apart = matches!(self.factors[id].kind, Kind::Group(_))
                && self.factors[id].parts.iter().any(is_tall);
            if power < 0 {
                &mut bottom
            } else if stands_apart {
                &mut after
            } else {
                &mut top
            }
            .push(tree);
        }
        let main = if bottom.is_empty() {
            top
        } else {
            vec![Tree::Fraction(Box::new([top, bottom].map(Tree::product)))]
        };
        Tree::product([main, after].concat())
    }

    fn factor(&self, id: Id, flipped: bool, style: &Style) -> Tree {
        let parts = &self.factors[id].parts;
        let trees = || {
            parts
                .iter()
                .map(|part| self.tree(part, style))
                .collect::<Vec<_>>()
        };
        match self.factors[id].kind {
            Kind::Letter(letter) => Tree::Name((style.name)(letter)),
            Kind::Literal(bits) => Tree::number(f64::from_bits(bits)),
            Kind::Call(Op::Pow, _) => Tree::Power(Box::new([
                self.tree(&parts[0], style),
                self.tree(&parts[1], style),
            ])),
            Kind::Call(op, _) => Tree::call(op, trees()),
            Kind::Group(_) | Kind::Sum(_) => {
                let term = |part: &Product| {
                    let (is_negative, inner) = self.orient(part, style);
                    (is_negative != flipped, self.unsigned(part, &inner, style))
                };
                let mut terms: Vec<(bool, Tree)> = parts.iter().map(term).collect();
                terms.sort_by_key(|&(is_loss, _)| is_loss);
                Tree::Sum(terms)
            }
        }
    }
}
