//! Which terms of an indexed equation make up a flow. The structure infers flows and new infections
//! for single compartments. This takes one such formula for each member of an equation, and gives
//! the terms of the equation whose sum has the same values, at random points.

use super::evaluation::Point;
use crate::analysis::derive::verification::agree;
use crate::base::expr::Expr;
use crate::base::linalg::largest;
use crate::base::notation::{Term, Tree};
use crate::base::random::Random;
use crate::language::written::{Definition, Indices, Written};
use crate::structure::Structure;

/// Every subset of an equation's terms is tried, so there must be few.
const MOST_TERMS: usize = 14;
/// The points are spread over the model's time, so that a term which starts late is seen.
const POINTS: usize = 3;
/// Any fixed seed will do.
const SEED: u64 = 6;
/// Each value is lowered by a factor between these, so that no two are equal, and a proportion
/// stays one.
const LOWERED: [f64; 2] = [0.6, 1.0];
/// What stands for a parameter that is zero. A zero in a matrix says who meets whom, and stays.
const MOVED_ZERO: f64 = 0.1;

pub fn random_points<'a>(
    indices: &'a Indices<'a>,
    structure: &Structure,
    constants: &[f64],
) -> Vec<Point<'a>> {
    let model = indices.model;
    let mut random = Random::new(SEED);
    let mut factor = || random.between(LOWERED[0], LOWERED[1]);
    let share = largest(&constants[..model.size()]).max(MOVED_ZERO) / model.size() as f64;

    let mut points = Vec::new();
    for number in 0..POINTS {
        let mut moved = Vec::new();
        for (symbol, &value) in constants.iter().enumerate() {
            let stays = value != 0.0 || indices.places(symbol).len() > 1;
            moved.push(factor() * if stays { value } else { MOVED_ZERO });
        }
        let state: Vec<f64> = (0..model.size()).map(|_| share * factor()).collect();
        let progress = number as f64 * factor() / (POINTS - 1) as f64;
        let time = model.time.start + progress * (model.time.end - model.time.start);
        points.push(Point::new(indices, structure, time, moved, &state));
    }
    points
}

/// An equation as a sum of terms, with the value of each for each member at each point.
struct Splitting {
    terms: Vec<Term>,
    /// By member, then by point, then by term.
    values: Vec<Vec<Vec<f64>>>,
}

/// The terms of an equation as they are written, and then with more and more brackets multiplied
/// out.
pub struct Terms<'a> {
    points: &'a [Point<'a>],
    members: Vec<usize>,
    splittings: Vec<Splitting>,
}

/// How deep into an equation's brackets its terms are sought.
const DEEPEST_SPLIT: usize = 4;

impl<'a> Terms<'a> {
    pub fn new(written: &Written, equation: &Definition, points: &'a [Point<'a>]) -> Self {
        let indices = points[0].indices;
        let mut bindings = equation.left.bindings(indices);
        let mut splittings: Vec<Splitting> = Vec::new();
        let mut terms = equation.right.clone().into_terms();
        while terms.len() <= MOST_TERMS && splittings.len() < DEEPEST_SPLIT {
            let signed =
                |term: &Term| written.without_functions(indices, &Tree::sum(vec![term.clone()]));
            let plain: Vec<Tree> = terms.iter().map(signed).collect();
            let mut values = Vec::new();
            for (_, binding) in &mut bindings {
                let mut at = |point: &Point| {
                    plain
                        .iter()
                        .map(|term| point.value(term, binding))
                        .collect()
                };
                values.push(points.iter().map(&mut at).collect());
            }

            let finer: Vec<Term> = terms.iter().flat_map(|term| split(indices, term)).collect();
            let is_finest = finer.len() == terms.len();
            splittings.push(Splitting { terms, values });
            terms = finer;
            if is_finest {
                break;
            }
        }
        Self {
            points,
            members: bindings.iter().map(|&(symbol, _)| symbol).collect(),
            splittings,
        }
    }

    /// The fewest terms that add up to `sign` times the formulas that `wanted` has for some of the
    /// members, and then the other terms.
    pub fn making(&self, wanted: &[(usize, Vec<Expr>)], sign: f64) -> Option<[Vec<Term>; 2]> {
        let mut targets = Vec::new();
        for (symbol, formulas) in wanted {
            let member = self.members.iter().position(|own| own == symbol)?;
            for (number, point) in self.points.iter().enumerate() {
                let total: f64 = formulas.iter().map(|&formula| point.of(formula)).sum();
                targets.push((member, number, sign * total));
            }
        }

        for Splitting { terms, values } in &self.splittings {
            let has = |subset: usize, term: usize| subset >> term & 1 == 1;
            let fits = |&subset: &usize| {
                targets.iter().all(|&(member, point, target)| {
                    let all = values[member][point].iter().enumerate();
                    let chosen = all.filter(|&(term, _)| has(subset, term));
                    agree(chosen.map(|(_, value)| value).sum(), target, 0.0)
                })
            };
            let fitting = (0..1 << terms.len()).filter(fits);
            if let Some(subset) = fitting.min_by_key(|subset| subset.count_ones()) {
                let part = |is_chosen: bool| {
                    let kept = (0..terms.len()).filter(|&term| has(subset, term) == is_chosen);
                    kept.map(|term| terms[term].clone()).collect()
                };
                return Some([part(true), part(false)]);
            }
        }
        None
    }
}

/// A term with one of its brackets multiplied out.
fn split(indices: &Indices, term: &Term) -> Vec<Term> {
    let mut parts = parts_of(indices, &term.tree).unwrap_or(vec![Term::added(term.tree.clone())]);
    for part in &mut parts {
        part.minus ^= term.minus;
    }
    parts
}

/// Terms that add up to a formula. None if it has no bracket to multiply out.
fn parts_of(indices: &Indices, tree: &Tree) -> Option<Vec<Term>> {
    let each = |parts: Vec<Term>, rebuild: &dyn Fn(Tree) -> Tree| {
        let rebuilt = |Term { minus, tree }| Term {
            minus,
            tree: rebuild(tree),
        };
        Some(parts.into_iter().map(rebuilt).collect())
    };
    if let Tree::Sum { terms } = tree {
        return Some(terms.clone());
    }
    if let Tree::Fraction {
        numerator,
        denominator,
    } = tree
    {
        let over = |part| Tree::fraction(part, (**denominator).clone());
        return each(parts_of(indices, numerator)?, &over);
    }
    if let Tree::Summation {
        indices: letters,
        body,
    } = tree
    {
        let summed = |part| Tree::summation(letters.clone(), part);
        return each(parts_of(indices, body)?, &summed);
    }

    let Tree::Product { factors } = tree else {
        return None;
    };
    // A bracket of compartments comes before one of rates, such as 1 - p.
    let is_compartment = |name: &Tree| {
        indices
            .relatives(name)
            .first()
            .is_some_and(|&i| i < indices.model.size())
    };
    let mut places: Vec<usize> = (0..factors.len()).collect();
    places.sort_by_key(|&place| !factors[place].has(&is_compartment));
    places.into_iter().find_map(|place| {
        let replaced = |part: Tree| {
            let mut factors = factors.clone();
            factors[place] = part;
            factors.retain(|factor| *factor != Tree::whole(1));
            Tree::product(factors)
        };
        each(parts_of(indices, &factors[place])?, &replaced)
    })
}
