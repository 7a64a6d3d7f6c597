//! The algebra's state: the table of every factor that it has met, and its budget of work.

use super::constructs::Construct;
use super::polynomial::Polynomial;
use super::product::{Id, Product, is_complement};
use crate::base::expr::{Form, Op, Var};
use crate::base::limits;
use rustc_hash::FxHashMap;

/// A step on the way may be this large, and still cancel down to a formula that can be printed.
const LARGEST_FACTOR: usize = 20 * limits::FORMULA_SIZE;
/// What a subtraction adds to the size of a sum, so that μ + (1 - τ) ξ is preferred to μ + ξ - τ ξ.
const SUBTRACTION_PENALTY: usize = 2;
/// A long table is printed with dots, and so takes no more than about this many symbols.
const LARGEST_TABLE: usize = 20;

/// What a formula can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    Model(Var),
    /// A letter that the derivation brings in, such as R0.
    Auxiliary(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Letter(Letter),
    /// The bits of a number that is no short decimal.
    Literal(u64),
    Call(Op, Vec<Product>),
    Construct(Construct, Vec<Product>),
    /// A sum that is left as it stands, such as one term for each route of transmission.
    Uncombined(Vec<Product>),
    Sum(Polynomial),
}

#[derive(Debug)]
pub(super) struct Factor {
    pub kind: Kind,
    /// The arguments of a call, or the terms in which a sum is written.
    pub parts: Vec<Product>,
    /// The letters inside it.
    pub letters: Vec<Id>,
    /// About how many symbols it takes to write.
    pub size: usize,
    /// Whether a shorter way to write it has been looked for.
    pub is_arranged: bool,
}

/// The work done so far on one task.
#[derive(Default)]
pub struct Budget {
    spent: usize,
    has_failed: bool,
}

#[derive(Default)]
pub struct Algebra {
    pub(super) factors: Vec<Factor>,
    ids: FxHashMap<Kind, Id>,
    budget: Budget,
}

impl Algebra {
    /// Starts a task with a budget of its own. Pass the result to [`Algebra::end`].
    pub fn begin(&mut self) -> Budget {
        std::mem::take(&mut self.budget)
    }

    /// Goes back to the outer task, and says whether the inner one succeeded.
    pub fn end(&mut self, outer: Budget) -> bool {
        let inner = std::mem::replace(&mut self.budget, outer);
        !inner.has_failed
    }

    pub fn has_failed(&self) -> bool {
        self.budget.has_failed
    }

    /// Counts `work`. None if the task has failed.
    pub(super) fn spend(&mut self, work: usize) -> Option<()> {
        self.budget.spent = self.budget.spent.saturating_add(work);
        self.budget.has_failed |= self.budget.spent > limits::ALGEBRA;
        (!self.has_failed()).then_some(())
    }

    /// `value`. If there is none, the task fails.
    pub fn or_fail(&mut self, value: Option<Product>) -> Product {
        self.budget.has_failed |= value.is_none();
        value.unwrap_or(Product::number(1))
    }

    /// The factor of this kind, if it has been met.
    pub(super) fn find(&self, kind: &Kind) -> Option<Product> {
        self.ids.get(kind).copied().map(Product::factor)
    }

    /// The factor of this kind. If it is new, it will be written as `parts`.
    pub(super) fn intern(&mut self, kind: Kind, parts: Vec<Product>) -> Product {
        if let Some(known) = self.find(&kind) {
            return known;
        }
        let mut size = self.size_of_sum(&parts) + 1;
        if let Kind::Construct(Construct::Written(Form::Interpolate), _) = kind {
            size = size.min(self.size(&parts[0]) + LARGEST_TABLE);
        }
        if size > LARGEST_FACTOR {
            return self.or_fail(None);
        }
        // A letter or a literal is made even without a budget, since its id may outlive the task.
        if self.spend(size).is_none() && !parts.is_empty() {
            return self.or_fail(None);
        }

        let id = self.factors.len();
        let mut letters = Vec::new();
        for inner in parts.iter().flat_map(Product::ids) {
            letters.extend(&self.factors[inner].letters);
        }
        if matches!(kind, Kind::Letter(_)) {
            letters.push(id);
        }
        letters.sort_unstable();
        letters.dedup();

        self.ids.insert(kind.clone(), id);
        self.factors.push(Factor {
            kind,
            parts,
            letters,
            size,
            is_arranged: false,
        });
        Product::factor(id)
    }

    pub fn letter(&mut self, letter: Letter) -> Id {
        let (id, _) = self.intern(Kind::Letter(letter), Vec::new()).factors[0];
        id
    }

    /// Whether `letter` occurs anywhere in `product`.
    pub fn contains(&self, product: &Product, letter: Id) -> bool {
        product.ids().any(|id| self.depends_on(id, &[letter]))
    }

    /// Whether any of `letters` occurs in a factor.
    pub fn depends_on(&self, id: Id, letters: &[Id]) -> bool {
        let own = &self.factors[id].letters;
        letters.iter().any(|letter| own.contains(letter))
    }

    /// The polynomial of a factor, if it is a sum.
    pub(super) fn polynomial(&self, id: Id) -> Option<&Polynomial> {
        match &self.factors[id].kind {
            Kind::Sum(polynomial) => Some(polynomial),
            Kind::Letter(_)
            | Kind::Literal(_)
            | Kind::Call(..)
            | Kind::Construct(..)
            | Kind::Uncombined(_) => None,
        }
    }

    pub(super) fn is_sum(&self, id: Id) -> bool {
        self.polynomial(id).is_some()
    }

    /// The terms of a product that is just one sum or its negative; otherwise the product alone.
    pub fn terms(&self, product: &Product) -> Vec<Product> {
        if let [(id, 1)] = product.factors[..]
            && self.is_sum(id)
        {
            let terms = &self.factors[id].parts;
            if product.coefficient == 1.into() {
                return terms.clone();
            }
            if product.coefficient == (-1).into() {
                return terms.iter().map(Product::negated).collect();
            }
        }
        vec![product.clone()]
    }

    /// About how many symbols it takes to write. Of two equal formulas, the smaller is printed.
    pub fn size(&self, product: &Product) -> usize {
        let is_unit = product.coefficient.numer().abs() * product.coefficient.denom() == 1;
        let mut size = usize::from(product.factors.is_empty() || !is_unit);
        for &(id, power) in &product.factors {
            size += self.factors[id].size + usize::from(power.abs() > 1);
        }
        size
    }

    pub(super) fn size_of_sum(&self, terms: &[Product]) -> usize {
        let size: usize = terms.iter().map(|term| self.size(term)).sum();
        if is_complement(terms) {
            return size - 1;
        }
        // A sum can be written with either sign, so only the rarer one counts as subtraction.
        let negative = terms.iter().filter(|term| term.is_negative()).count();
        size + SUBTRACTION_PENALTY * negative.min(terms.len() - negative)
    }

    /// The value in floating point, with `read` giving that of each letter.
    pub fn value(&self, product: &Product, read: &dyn Fn(Letter) -> f64) -> f64 {
        let mut factors = 1.0;
        for &(id, power) in &product.factors {
            factors *= self.value_of_factor(id, read).powi(power);
        }
        let coefficient = *product.coefficient.numer() as f64 / *product.coefficient.denom() as f64;
        // Adding zero turns -0 into 0.
        coefficient * factors + 0.0
    }

    fn value_of_factor(&self, id: Id, read: &dyn Fn(Letter) -> f64) -> f64 {
        let factor = &self.factors[id];
        let parts = factor.parts.iter().map(|part| self.value(part, read));
        match factor.kind {
            Kind::Letter(letter) => read(letter),
            Kind::Literal(bits) => f64::from_bits(bits),
            Kind::Call(op, _) => {
                let arguments: Vec<f64> = parts.collect();
                op.apply(arguments[0], arguments[arguments.len() - 1])
            }
            Kind::Construct(construct, _) => construct.value(&parts.collect::<Vec<_>>()),
            Kind::Uncombined(_) | Kind::Sum(_) => parts.sum(),
        }
    }
}
