//! Adding products, and factoring the result again.
//!
//! The factoring is not complete. It finds every factor that lacks some variable of the polynomial, and those already
//! known; rate constants nearly always enter to the first power, and then that is all of them.

use super::poly::{Poly, Powers};
use super::{Algebra, Exact, Id, Kind, Product};

/// The most terms for which a better way of writing a sum is looked for.
const MOST_ARRANGED: usize = 60;

fn monomial(coefficient: i128, powers: &Powers) -> Product {
    Product {
        coefficient: coefficient.into(),
        factors: powers
            .iter()
            .rev()
            .map(|&(id, power)| (id, power as i32))
            .collect(),
    }
}

impl Algebra {
    pub fn sum(&mut self, terms: &[Product]) -> Product {
        let terms: Vec<Product> = terms
            .iter()
            .filter(|term| !term.is_zero())
            .cloned()
            .collect();
        if terms.len() < 2 {
            return terms.first().cloned().unwrap_or(Product::number(0));
        }
        let sum = self.combine(&terms);
        self.or_fail(sum)
    }

    fn combine(&mut self, terms: &[Product]) -> Option<Product> {
        self.spend(terms.len() * terms.iter().map(|term| term.factors.len()).sum::<usize>())
            .then_some(())?;
        let multiple = |common: i128, term: &Product| {
            (common / num_integer::gcd(common, *term.coefficient.denom()))
                .checked_mul(*term.coefficient.denom())
        };
        let divisor = terms.iter().fold(0, |divisor, term| {
            num_integer::gcd(divisor, *term.coefficient.numer())
        });
        let common = Product {
            coefficient: Exact::new(divisor, terms.iter().try_fold(1, multiple)?),
            ..Product::common(terms)
        };
        let (mut poly, mut written) = (Poly::default(), Vec::new());
        for term in terms {
            let rest = term.times(&common, -1)?;
            poly.add(&self.expanded(&rest)?, 1, &Vec::new())?;
            written.extend(self.terms(&rest));
        }
        if poly.len() == 0 {
            return Some(Product::number(0));
        }
        common.times(&self.factorise(&poly, Some(written))?, 1)
    }

    /// The terms of a product that is just one sum or its negative; otherwise the product alone.
    pub fn terms(&self, product: &Product) -> Vec<Product> {
        match product.factors[..] {
            [(id, 1)] if self.is_sum(id) && product.coefficient == 1.into() => {
                self.factors[id].parts.clone()
            }
            [(id, 1)] if self.is_sum(id) && product.coefficient == (-1).into() => self.factors[id]
                .parts
                .iter()
                .map(Product::negated)
                .collect(),
            _ => vec![product.clone()],
        }
    }

    pub(super) fn is_sum(&self, id: Id) -> bool {
        matches!(self.factors[id].kind, Kind::Sum(_))
    }

    /// A product with a whole coefficient and no denominator, multiplied out.
    fn expanded(&mut self, product: &Product) -> Option<Poly> {
        let plain = product
            .factors
            .iter()
            .rev()
            .filter(|(id, _)| !self.is_sum(*id));
        let mut poly = Poly::term(
            product.coefficient.to_integer(),
            plain.map(|&(id, power)| (id, power as u32)).collect(),
        );
        for &(id, power) in &product.factors {
            let Kind::Sum(sum) = self.factors[id].kind.clone() else {
                continue;
            };
            for _ in 0..power {
                self.spend(poly.len() * sum.len()).then_some(())?;
                poly = poly.times(&sum)?;
            }
        }
        Some(poly)
    }

    /// The factor for a polynomial, if it or its negative has been met before.
    fn recall(&self, poly: &Poly) -> Option<Product> {
        let find = |poly: Poly| {
            self.known
                .get(&Kind::Sum(poly))
                .map(|&id| Product::factor(id))
        };
        find(poly.clone())
            .or_else(|| Some(find(poly.times(&Poly::term(-1, Vec::new()))?)?.negated()))
    }

    /// `poly` is not zero. `written` may give terms that add up to it.
    fn factorise(&mut self, poly: &Poly, written: Option<Vec<Product>>) -> Option<Product> {
        let (number, powers) = poly.content();
        let (content, rest) = (
            monomial(number, &powers),
            poly.over(&Poly::term(number, powers.clone()))?,
        );
        if rest.len() == 1 {
            return Some(content);
        }
        self.spend(3 * rest.len()).then_some(())?;
        if let Some(known) = self.recall(&rest) {
            return content.times(&known, 1);
        }
        for id in self.possible_factors(&rest)? {
            let Kind::Sum(divisor) = &self.factors[id].kind else {
                continue;
            };
            if let Some(quotient) = rest.over(divisor) {
                return content
                    .times(&Product::factor(id), 1)?
                    .times(&self.factorise(&quotient, None)?, 1);
            }
        }
        let plain: Vec<Product> = rest
            .0
            .iter()
            .map(|(powers, &value)| monomial(value, powers))
            .collect();
        let repeats = |terms: &[Product]| {
            (0..terms.len()).any(|i| {
                terms[..i]
                    .iter()
                    .any(|other| other.factors == terms[i].factors)
            })
        };
        let written =
            written.filter(|terms| number.abs() == 1 && powers.is_empty() && !repeats(terms));
        let written = written.map(|terms| {
            terms
                .iter()
                .map(|term| {
                    if number < 0 {
                        term.negated()
                    } else {
                        term.clone()
                    }
                })
                .collect::<Vec<_>>()
        });
        let parts = written
            .filter(|terms| self.size_of_all(terms) <= self.size_of_all(&plain))
            .unwrap_or(plain);
        content.times(&self.intern(Kind::Sum(rest), parts), 1)
    }

    /// Sums that may divide `poly`. A factor without x divides the coefficient of each power of x.
    fn possible_factors(&mut self, poly: &Poly) -> Option<Vec<Id>> {
        let variables = poly.variables();
        self.spend(variables.len() * poly.len()).then_some(())?;
        let groups = variables
            .iter()
            .map(|&(variable, _)| poly.by_power(variable));
        let linear = groups
            .filter(|groups| groups.keys().eq([&0, &1]))
            .flat_map(|groups| groups.into_values());
        if let Some(smallest) = linear.min_by_key(Poly::len) {
            return Some(
                self.factorise(&smallest, None)?
                    .factors
                    .iter()
                    .map(|&(id, _)| id)
                    .collect(),
            );
        }
        self.spend(self.factors.len()).then_some(())?;
        let fits =
            |id: &Id| matches!(&self.factors[*id].kind, Kind::Sum(sum) if sum.len() <= poly.len());
        Some((0..self.factors.len()).filter(fits).collect())
    }

    /// Ways to write a polynomial as two: the terms with a letter and those without, the gains and the losses, or
    /// the part that has a known share (1 - x) and the rest.
    fn splits(&self, poly: &Poly) -> Vec<[Poly; 2]> {
        let variables = poly.variables();
        let with = |x: Id| poly.split(&|powers, _| powers.iter().any(|&(other, _)| other == x));
        let by_share = |&(x, _): &(Id, usize)| {
            let mut share = Poly::term(1, Vec::new());
            share.add(&Poly::term(-1, vec![(x, 1)]), 1, &Vec::new())?;
            self.recall(&share)
                .filter(|_| poly.by_power(x).keys().eq([&0, &1]))?;
            let [varying, mut rest] = with(x);
            let slope = varying.over(&Poly::term(-1, vec![(x, 1)]))?;
            rest.add(&slope, -1, &Vec::new())?;
            // Each half must be simpler than the whole, or the search would go round in circles.
            (rest.len() < poly.len() && slope.len() < poly.len())
                .then_some([rest, slope.times(&share)?])
        };
        let shared = variables
            .iter()
            .filter(|&&(_, count)| count > 1)
            .take(3)
            .map(|&(x, _)| with(x));
        variables
            .iter()
            .filter_map(by_share)
            .chain(shared)
            .chain([poly.split(&|_, value| value > 0)])
            .collect()
    }

    /// Looks for shorter ways to write the sums in `product`. It changes no value, so running out of budget does no harm.
    pub fn arrange(&mut self, product: &Product) {
        for &(id, _) in &product.factors {
            if std::mem::replace(&mut self.factors[id].is_arranged, true) {
                continue;
            }
            let mut ways = vec![self.factors[id].parts.clone()];
            if let Kind::Sum(poly) = self.factors[id].kind.clone()
                && (3..=MOST_ARRANGED).contains(&poly.len())
            {
                for halves in self
                    .splits(&poly)
                    .into_iter()
                    .filter(|halves| halves.iter().all(|half| half.len() > 0))
                {
                    ways.extend(
                        halves
                            .iter()
                            .map(|half| self.factorise(half, None))
                            .collect::<Option<Vec<Product>>>(),
                    );
                }
            }
            ways.iter().flatten().for_each(|term| self.arrange(term));
            if self.is_sum(id) {
                let flat = ways.iter().map(|terms| {
                    terms
                        .iter()
                        .flat_map(|term| self.terms(term))
                        .collect::<Vec<_>>()
                });
                let best = flat
                    .min_by_key(|terms| self.size_of_all(terms))
                    .unwrap_or_default();
                self.factors[id].parts = best;
            }
            self.factors[id].size = self.size_of_all(&self.factors[id].parts) + 1;
        }
    }
}
