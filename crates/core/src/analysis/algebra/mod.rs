//! Exact algebra that keeps formulas as a textbook prints them.
//!
//! Every value is a [`Product`] of factors. A factor that is a sum has two forms: a polynomial multiplied out, which
//! decides what is equal and what cancels, and the terms in which it is written, which keep (κ + μ) whole.
//!
//! Work is counted. Once the budget is spent, or a number overflows, or something is divided by zero, the algebra has
//! failed: operations return at once with nonsense, and the caller asks [`Algebra::end`] whether to believe them.

mod calculus;
mod factoring;
mod poly;
mod product;
mod reading;
mod writing;

use crate::base::expr::{Op, Var};
use crate::base::limits;
use poly::Poly;
pub use product::{Exact, Id, Product};
use rustc_hash::FxHashMap;
pub use writing::Style;

/// What a formula can name: something of the model, or a letter that the derivation brings in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Letter {
    Own(Var),
    Extra(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Letter(Letter),
    /// The bits of a number that is no short decimal.
    Literal(u64),
    Call(Op, Vec<Product>),
    /// A sum that is left as it stands, such as one term for each route of transmission.
    Group(Vec<Product>),
    Sum(Poly),
}

#[derive(Debug)]
struct Factor {
    kind: Kind,
    /// The arguments of a call, or the terms in which a sum is written.
    parts: Vec<Product>,
    /// The letters inside it.
    letters: Vec<Id>,
    /// About how many signs it takes to write.
    size: usize,
    is_arranged: bool,
}

/// Whether the terms are 1 - p.
fn is_share(terms: &[Product]) -> bool {
    matches!(terms, [one, share] | [share, one] if *one == Product::number(1) && share.is_negative() && share.factors.len() == 1)
}

#[derive(Default)]
pub struct Algebra {
    factors: Vec<Factor>,
    known: FxHashMap<Kind, Id>,
    work: usize,
    failed: bool,
}

impl Algebra {
    /// Starts a piece of work with a budget of its own. Pass the result to [`Algebra::end`].
    pub fn begin(&mut self) -> (usize, bool) {
        (
            std::mem::take(&mut self.work),
            std::mem::take(&mut self.failed),
        )
    }

    /// Whether that piece of work succeeded.
    pub fn end(&mut self, outer: (usize, bool)) -> bool {
        let failed = self.failed;
        (self.work, self.failed) = outer;
        !failed
    }

    pub fn has_failed(&self) -> bool {
        self.failed
    }

    /// Whether the work may go on.
    fn spend(&mut self, work: usize) -> bool {
        self.work = self.work.saturating_add(work);
        self.failed |= self.work > limits::ALGEBRA;
        !self.failed
    }

    pub fn or_fail(&mut self, value: Option<Product>) -> Product {
        self.failed |= value.is_none();
        value.unwrap_or(Product::number(1))
    }

    fn intern(&mut self, kind: Kind, parts: Vec<Product>) -> Product {
        if let Some(&id) = self.known.get(&kind) {
            return Product::factor(id);
        }
        let (id, size) = (self.factors.len(), self.size_of_all(&parts) + 1);
        if size > 20 * limits::FORMULA_SIZE || !self.spend(size) && !parts.is_empty() {
            return self.or_fail(None);
        }
        let inner = parts
            .iter()
            .flat_map(|part| &part.factors)
            .flat_map(|&(id, _)| &self.factors[id].letters);
        let mut letters: Vec<Id> = inner
            .copied()
            .chain(matches!(kind, Kind::Letter(_)).then_some(id))
            .collect();
        letters.sort_unstable();
        letters.dedup();
        self.known.insert(kind.clone(), id);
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
        self.intern(Kind::Letter(letter), Vec::new()).factors[0].0
    }

    pub fn size(&self, product: &Product) -> usize {
        let has_number = product.factors.is_empty()
            || product.coefficient.numer().abs() * product.coefficient.denom() != 1;
        let factors = product
            .factors
            .iter()
            .map(|&(id, power)| self.factors[id].size + usize::from(power.abs() > 1));
        usize::from(has_number) + factors.sum::<usize>()
    }

    /// The size of a sum. A subtraction counts extra, so that μ + (1 - τ) ξ is preferred to μ + ξ - τ ξ.
    fn size_of_all(&self, terms: &[Product]) -> usize {
        let losses = terms.iter().filter(|term| term.is_negative()).count();
        let size = terms.iter().map(|term| self.size(term)).sum::<usize>();
        if is_share(terms) {
            size - 1
        } else {
            size + 2 * losses.min(terms.len() - losses)
        }
    }

    pub fn holds(&self, product: &Product, letter: Id) -> bool {
        product
            .factors
            .iter()
            .any(|&(id, _)| self.factors[id].letters.contains(&letter))
    }

    pub fn times_power(&mut self, a: &Product, b: &Product, power: i32) -> Product {
        let product = self
            .spend(1 + (a.factors.len() + b.factors.len()) / 4)
            .then(|| a.times(b, power))
            .flatten();
        self.or_fail(product)
    }

    pub fn mul(&mut self, a: &Product, b: &Product) -> Product {
        self.times_power(a, b, 1)
    }

    pub fn div(&mut self, a: &Product, b: &Product) -> Product {
        self.times_power(a, b, -1)
    }

    pub fn add(&mut self, a: &Product, b: &Product) -> Product {
        self.sum(&[a.clone(), b.clone()])
    }

    pub fn sub(&mut self, a: &Product, b: &Product) -> Product {
        self.sum(&[a.clone(), b.negated()])
    }

    /// The terms as they are, with what they all share taken out in front.
    pub fn group(&mut self, terms: &[Product]) -> Product {
        let terms: Vec<Product> = terms
            .iter()
            .filter(|term| !term.is_zero())
            .cloned()
            .collect();
        let [first, _, ..] = &terms[..] else {
            return terms.first().cloned().unwrap_or(Product::number(0));
        };
        let shared = |&(id, power): &(Id, i32)| {
            let least = terms
                .iter()
                .map(|term| (term.power_of(id) * power.signum()).max(0))
                .min()?;
            (least > 0).then_some((id, least * power.signum()))
        };
        let common = Product {
            coefficient: 1.into(),
            factors: first.factors.iter().filter_map(shared).collect(),
        };
        let rest: Vec<Product> = terms.iter().map(|term| self.div(term, &common)).collect();
        // Where no fraction is left inside, a true sum is as clear and may be shorter.
        let has_fraction = rest
            .iter()
            .flat_map(|term| &term.factors)
            .any(|&(_, power)| power < 0);
        let inside = if has_fraction {
            self.as_written(&rest)
        } else {
            self.sum(&rest)
        };
        self.mul(&common, &inside)
    }

    /// The sum of the terms, with nothing taken out or combined.
    pub fn as_written(&mut self, terms: &[Product]) -> Product {
        let terms: Vec<Product> = terms
            .iter()
            .filter(|term| !term.is_zero())
            .cloned()
            .collect();
        match &terms[..] {
            [] => Product::number(0),
            [only] => only.clone(),
            _ => self.intern(Kind::Group(terms.clone()), terms),
        }
    }

    /// A function of one or two arguments, with its obvious values worked out.
    pub fn call(&mut self, op: Op, arguments: &[Product]) -> Product {
        let wholes: Vec<Option<i32>> = arguments.iter().map(Product::whole).collect();
        match (op, &wholes[..]) {
            (Op::Exp | Op::Cos, [Some(0)]) | (Op::Sqrt | Op::Pow, [Some(1), ..]) => {
                Product::number(1)
            }
            (Op::Sin | Op::Tanh | Op::Sqrt | Op::Abs, [Some(0)]) | (Op::Ln, [Some(1)]) => {
                Product::number(0)
            }
            (Op::Pow, [_, Some(power)]) => {
                self.times_power(&Product::number(1), &arguments[0], *power)
            }
            (Op::Min | Op::Max, _) if arguments[0] == arguments[1] => arguments[0].clone(),
            _ => self.intern(Kind::Call(op, arguments.to_vec()), arguments.to_vec()),
        }
    }

    pub fn value(&self, product: &Product, read: &dyn Fn(Letter) -> f64) -> f64 {
        let factor = |&(id, power): &(Id, i32)| {
            let Factor { kind, parts, .. } = &self.factors[id];
            let values = parts.iter().map(|part| self.value(part, read));
            let value = match *kind {
                Kind::Letter(letter) => read(letter),
                Kind::Literal(bits) => f64::from_bits(bits),
                Kind::Call(op, _) => {
                    let values: Vec<f64> = values.collect();
                    op.apply(values[0], values[values.len() - 1])
                }
                Kind::Group(_) | Kind::Sum(_) => values.sum(),
            };
            value.powi(power)
        };
        let coefficient = *product.coefficient.numer() as f64 / *product.coefficient.denom() as f64;
        coefficient * product.factors.iter().map(factor).product::<f64>() + 0.0
    }
}
