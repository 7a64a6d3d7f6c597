//! The check of a formula against the numerical engine. It takes a formula, and says whether the
//! two agree at the present values and at others nearby. Two different rational functions almost
//! never agree at a random point (Schwartz 1980).

use super::worksheet::{Constraint, Worksheet};
use crate::analysis::Snapshot;
use crate::analysis::algebra::{Letter, Product};
use crate::base::expr::Var;
use crate::base::linalg::largest;
use crate::base::random::Random;
use crate::language::Settings;

/// The engine's iterations and the cancellation in a formula both leave more than seven digits.
const RELATIVE_TOLERANCE: f64 = 1e-7;
/// What rounding may leave of a true zero, as a share of the numbers beside it.
const ZERO_TOLERANCE: f64 = 1e-12;

/// The factor by which nearby values may differ. It is small, so that the model mostly keeps its
/// behaviour, and far above the tolerance.
pub const NEARBY_SPREAD: f64 = 1.15;
/// At how many other sets of values a formula is checked.
pub const CHECKS: usize = 3;
/// How many sets are drawn to find those, since the engine may have no answer at some.
const NEARBY_DRAWS: u64 = 12;
/// What an input that is zero is moved to: small beside the usual rates, but not negligible.
const MOVED_ZERO: f64 = 1e-3;
/// The largest factor on that, so that it stays small under any spread.
const MOVED_ZERO_SPREAD: f64 = 5.0;

/// Any fixed seed will do.
const STATE_SEED: u64 = 3;
/// The size taken for a population that starts empty.
const SMALLEST_POPULATION: f64 = 1e-6;
/// The shares of the largest initial value that a random compartment holds. They are small, so that
/// a remainder such as 1 - S - I stays positive.
const LEAST_SHARE: f64 = 0.01;
const GREATEST_SHARE: f64 = 0.1;

/// Whether two numbers agree. Near zero they are compared on the `scale` of the numbers about them.
pub fn agree(a: f64, b: f64, scale: f64) -> bool {
    let difference = (a - b).abs();
    let tolerance = RELATIVE_TOLERANCE * a.abs().max(b.abs()) + ZERO_TOLERANCE * scale;
    difference.is_finite() && difference <= tolerance
}

impl<'m> Worksheet<'m> {
    /// The settings with every free input moved at random, by up to the factor `spread`.
    pub fn perturbed(&self, seed: u64, spread: f64) -> Settings {
        let mut random = Random::new(seed);
        let mut values = self.now.constants.clone();
        let mut changes = Vec::new();
        for input in &self.inputs {
            let value = values[input.symbol];
            let factor = spread.powf(random.between(-1.0, 1.0));
            let moved = match input.constraint {
                Constraint::Zero => 0.0,
                Constraint::Equals(other) => values[other],
                Constraint::Free if value == 0.0 => MOVED_ZERO * factor.min(MOVED_ZERO_SPREAD),
                // A value of at most 1 stays so, since it may be a proportion.
                Constraint::Free if value <= 1.0 && value * factor > 1.0 => value / factor,
                Constraint::Free => value * factor,
            };
            values[input.symbol] = moved;
            changes.push((input.symbol, moved));
        }
        self.settings.with(self.model, &changes)
    }

    /// What `solve` gives at a few sets of values near the present ones, where it succeeds.
    pub fn solve_nearby<T>(&self, solve: &dyn Fn(&Settings) -> Option<T>) -> Vec<T> {
        let settings = (0..NEARBY_DRAWS).map(|seed| self.perturbed(seed, NEARBY_SPREAD));
        let solutions = settings.filter_map(|settings| solve(&settings));
        solutions.take(CHECKS).collect()
    }

    /// The model at a few sets of values near the present ones, on the same branches.
    pub fn nearby(&self) -> Vec<Snapshot<'m>> {
        self.solve_nearby(&|settings| {
            let at = Snapshot::new(self.model, settings).ok()?;
            self.decides_alike(&at).then_some(at)
        })
    }

    /// `count` random values of the size of a compartment.
    pub fn random_state(&self, random: &mut Random, count: usize) -> Vec<f64> {
        let population = largest(&self.now.initial).max(SMALLEST_POPULATION);
        let mut state = Vec::new();
        for _ in 0..count {
            state.push(population * random.between(LEAST_SHARE, GREATEST_SHARE));
        }
        state
    }

    /// The value of a formula. Every auxiliary letter has the value `auxiliary`.
    fn evaluate(&self, product: &Product, at: &Snapshot, state: &[f64], auxiliary: f64) -> f64 {
        self.algebra.value(product, &|letter| match letter {
            Letter::Model(Var::Constant(i)) => at.constants[i],
            Letter::Model(Var::State(i)) => state.get(i).copied().unwrap_or(f64::NAN),
            Letter::Model(Var::Time) => self.model.time.start,
            Letter::Auxiliary(_) => auxiliary,
        })
    }

    /// The value of a formula of constants. That of any other formula is NaN.
    pub fn value(&self, product: &Product, at: &Snapshot) -> f64 {
        self.value_at_state(product, at, &[])
    }

    pub fn value_at_state(&self, product: &Product, at: &Snapshot, state: &[f64]) -> f64 {
        self.evaluate(product, at, state, f64::NAN)
    }

    /// The value of a formula in one unknown, which is a compartment or an auxiliary letter.
    pub fn value_at_root(&self, product: &Product, at: &Snapshot, root: f64) -> f64 {
        self.evaluate(product, at, &vec![root; self.states.len()], root)
    }

    /// Whether formulas of constants have the values that the engine gave.
    pub fn matches(&self, products: &[Product], at: &Snapshot, wanted: &[f64]) -> bool {
        self.matches_at_state(products, at, &[], wanted)
    }

    fn matches_at_state(
        &self,
        products: &[Product],
        at: &Snapshot,
        state: &[f64],
        wanted: &[f64],
    ) -> bool {
        let scale = largest(wanted);
        let mut pairs = products.iter().zip(wanted);
        pairs.all(|(product, &want)| agree(self.value_at_state(product, at, state), want, scale))
    }

    /// Whether formulas of the state agree with what `engine` gives for them, at random states.
    pub fn matches_everywhere(
        &self,
        products: &[Product],
        engine: &dyn Fn(&Snapshot, &[f64]) -> Vec<f64>,
    ) -> bool {
        let mut random = Random::new(STATE_SEED);
        let nearby = self.nearby();
        for at in std::iter::once(&self.now).chain(&nearby) {
            let state = self.random_state(&mut random, self.states.len());
            if !self.matches_at_state(products, at, &state, &engine(at, &state)) {
                return false;
            }
        }
        true
    }
}
