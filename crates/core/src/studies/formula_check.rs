//! Whether a formula derived by hand is right. It takes a formula for R0 or for a compartment at an
//! equilibrium, and compares it with the numerical analysis at many seeded random values of the
//! parameters. It gives a finding, and values at which the formula fails.

use super::shared::{check_budget, interpolate};
use crate::analysis::{self, EquilibriumKind, Snapshot};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::Tape;
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::base::random::Random;
use crate::base::roots::crossing;
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;
use std::convert::identity;

/// The comparisons that are aimed at.
const TRIALS: usize = 60;
/// More values than that are drawn, since the quantity need not exist at all of them.
const MOST_DRAWS: usize = 8 * TRIALS;
/// A search for equilibria costs about this many analyses, for the limit on work.
const ANALYSES_PER_TRIAL: usize = 50;
/// A formula for R0 is tried this often on each side of 1, and at as many points between the two.
const TRIALS_PER_SIDE: usize = 5;
/// Any fixed seed will do: it gives the same formula the same finding every time.
const SEED: u64 = 4;

/// A parameter is first moved by up to this factor, and by more with each draw, so that R0 comes to
/// cross 1 however far from it the model is.
const FIRST_FACTOR: f64 = 3.0;
const FACTOR_GROWTH: f64 = 0.25;
/// A value up to 1 may be a proportion, so only one draw in this many lets it exceed 1.
const UNCAPPED_EVERY: usize = 4;
/// A parameter of zero has no size of its own. It is drawn up to this, which suits a proportion.
const LARGEST_FOR_ZERO: f64 = 0.5;

/// The relative difference that counts as agreement, well above the analysis's own error.
const AGREEMENT: f64 = 1e-7;
/// A compartment below this fraction of the largest is zero but for rounding.
const ROUNDING: f64 = 1e-15;
/// A parameter within this relative distance of a population's size is that size.
const SAME_SIZE: f64 = 1e-12;
/// The names by which the formula may read R0.
const NAMES_OF_R0: [&str; 2] = ["R0", "R_0"];
/// The warnings that name what R0 and the equilibria leave out.
const LEFT_OUT: [Code; 4] = [
    Code::TimeDependent,
    Code::RepeatLeftOut,
    Code::TriggerLeftOut,
    Code::TriggerAtStart,
];

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    Agrees,
    Square,
    SquareRoot,
    /// It is not R0, but it is 1 exactly where R0 is, and on the same side elsewhere.
    SameThreshold,
    Differs,
}

/// The verdict on a formula.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Check {
    /// What was found.
    pub finding: Finding,
    /// At how many sets of values it was compared.
    pub trials: usize,
    /// The comparison at the present values, if the quantity exists there.
    pub present: Option<Trial>,
    /// A comparison that fails.
    pub failure: Option<Trial>,
    /// What the comparison leaves out, such as rates that vary in time.
    pub warnings: Vec<Diagnostic>,
}

/// One comparison of the formula's value with the right one.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Trial {
    yours: f64,
    right: f64,
    /// The parameters that differ from their present values.
    values: Named<f64>,
}

impl Trial {
    /// Whether the formula gives that function of the right value.
    fn gives(&self, function: fn(f64) -> f64) -> bool {
        let expected = function(self.right);
        (self.yours - expected).abs() <= AGREEMENT * expected.abs()
    }

    fn agrees(&self) -> bool {
        self.gives(identity)
    }

    fn error(&self) -> f64 {
        (self.yours - self.right).abs()
    }

    fn is_above_one(&self) -> bool {
        self.right > 1.0
    }
}

/// A trial with the value of every free parameter in it.
struct Sample {
    point: Vec<f64>,
    trial: Trial,
}

/// What the formula is meant to be.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    R0,
    Equilibrium {
        kind: EquilibriumKind,
        compartment: usize,
    },
}

struct FreeParameter {
    symbol: usize,
    present: f64,
    range: Option<[f64; 2]>,
}

impl FreeParameter {
    /// A value within its range, of three digits so that it is easy to try by hand.
    fn draw(&self, random: &mut Random, draw: usize) -> f64 {
        let factor = FIRST_FACTOR + FACTOR_GROWTH * draw as f64;
        let is_capped = self.present <= 1.0 && !(draw + 1).is_multiple_of(UNCAPPED_EVERY);
        let cap = if is_capped { 1.0 } else { f64::MAX };
        let [low, high] = self.range.unwrap_or([f64::MIN, cap]);

        let mut value = if self.present == 0.0 {
            random.between(0.0, LARGEST_FOR_ZERO)
        } else {
            self.present * factor.powf(random.between(-1.0, 1.0))
        };
        if !(low..=high).contains(&value) {
            value = random.between(self.present.min(0.5 * high).max(low), high);
        }
        format!("{value:.2e}").parse().unwrap_or(value)
    }
}

struct Checker<'m> {
    model: &'m CompiledModel,
    settings: &'m Settings,
    target: Target,
    /// It reads the model's constants, and after them R0 under each of its names.
    formula: Tape,
    parameters: Vec<FreeParameter>,
}

/// Checks `formula` as R0, or with a `target` as a compartment at an equilibrium. It may use R0 and
/// the compartments.
pub fn check(
    text: &str,
    settings: &Settings,
    formula: &str,
    target: Option<(EquilibriumKind, &str)>,
) -> Result<Check> {
    let model = CompiledModel::parse(text)?;
    check_budget(&model, ANALYSES_PER_TRIAL * TRIALS)?;
    let parameters = free_parameters(&model, settings)?;
    let target = match target {
        None => Target::R0,
        Some((kind, name)) => Target::Equilibrium {
            kind,
            compartment: model.compartment(name)?,
        },
    };

    let checker = Checker {
        model: &model,
        settings,
        target,
        formula: compile(&model, formula)?,
        parameters,
    };
    checker.run()
}

/// The parameters to vary. One that is the size of a population stays so, or β/γ would not be the
/// R0 of a closed SIR model.
fn free_parameters(model: &CompiledModel, settings: &Settings) -> Result<Vec<FreeParameter>> {
    let values = Values::new(model, settings)?;
    let size_of = |members: &Vec<usize>| members.iter().map(|&i| values.constants[i]).sum();
    let sizes: Vec<f64> = model.structure()?.populations.iter().map(size_of).collect();

    let mut parameters = Vec::new();
    for symbol in model.in_order(SymbolKind::Parameter) {
        let present = values.constants[symbol];
        let is_size = |&size: &f64| size > 1.0 && (size - present).abs() < SAME_SIZE * size;
        if !values.follows_others(symbol) && !sizes.iter().any(is_size) {
            parameters.push(FreeParameter {
                symbol,
                present,
                range: values.range(symbol),
            });
        }
    }
    Ok(parameters)
}

/// Whatever stands before an equals sign, as in "R0 =", is the student's name for the formula. It
/// is replaced by spaces, so that an error still has the right column.
fn compile(model: &CompiledModel, formula: &str) -> Result<Tape> {
    let start = last_equals_sign(formula).map_or(0, |at| at + 1);
    let (name, right_side) = formula.split_at(start);
    let blanked = " ".repeat(name.chars().count()) + right_side;
    model.compile(&blanked, &NAMES_OF_R0)
}

/// The place of the last one that stands outside brackets, and so is no part of a condition.
fn last_equals_sign(formula: &str) -> Option<usize> {
    let mut depth = 0;
    let mut last = None;
    for (at, c) in formula.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if c == '=' && depth <= 0 {
            last = Some(at);
        }
    }
    last
}

impl Checker<'_> {
    fn run(&self) -> Result<Check> {
        let present: Vec<f64> = self.parameters.iter().map(|one| one.present).collect();
        let samples = self.samples(&present);
        if samples.is_empty() {
            analysis::frozen_r0(self.model, self.settings)?;
            return Err(Code::NothingToCompare.report());
        }

        let first_failure = samples.iter().find(|sample| !sample.trial.agrees());
        let mut warnings = Snapshot::new(self.model, self.settings)?.warnings;
        warnings.retain(|warning| LEFT_OUT.iter().any(|&code| warning.is(code)));
        Ok(Check {
            warnings,
            finding: self.finding(&samples),
            trials: samples.len(),
            present: self.trial(&present),
            failure: first_failure.map(|sample| self.simplest_failure(&present, sample)),
        })
    }

    /// Trials at the present values and then at random ones, until there are enough.
    fn samples(&self, present: &[f64]) -> Vec<Sample> {
        let mut random = Random::new(SEED);
        let mut samples = Vec::new();
        for draw in 0..MOST_DRAWS {
            if self.has_enough(&samples) {
                break;
            }
            let mut point = present.to_vec();
            if draw > 0 {
                for (value, parameter) in point.iter_mut().zip(&self.parameters) {
                    *value = parameter.draw(&mut random, draw);
                }
            }
            if let Some(trial) = self.trial(&point) {
                samples.push(Sample { point, trial });
            }
        }
        samples
    }

    fn has_enough(&self, samples: &[Sample]) -> bool {
        let above = samples
            .iter()
            .filter(|one| one.trial.is_above_one())
            .count();
        let below = samples.len() - above;
        let covers_both_sides = above.min(below) >= TRIALS_PER_SIDE;
        samples.len() >= TRIALS && (self.target != Target::R0 || covers_both_sides)
    }

    /// The comparison with the free parameters at `point`, if the target exists there.
    fn trial(&self, point: &[f64]) -> Option<Trial> {
        let model = self.model;
        let mut changes = Vec::new();
        for (parameter, &value) in self.parameters.iter().zip(point) {
            if value != parameter.present {
                changes.push((parameter.symbol, value));
            }
        }
        let settings = self.settings.with(model, &changes);
        let r0 = analysis::frozen_r0(model, &settings).ok();
        let mut constants = Snapshot::new(model, &settings).ok()?.constants;
        constants.extend([r0.as_ref().map_or(f64::NAN, |r0| r0.value); NAMES_OF_R0.len()]);

        let Target::Equilibrium { kind, compartment } = self.target else {
            return r0.map(|r0| self.compare(&changes, &constants, &r0.disease_free, r0.value));
        };
        // Where there are several equilibria, the formula need only give one of them.
        let mut trials = Vec::new();
        for equilibrium in analysis::stability(model, &settings).ok()?.equilibria {
            if equilibrium.kind == kind
                && let Some(&right) = equilibrium.state.get(model.name(compartment))
            {
                trials.push(self.compare(&changes, &constants, &equilibrium.state, right));
            }
        }
        trials
            .into_iter()
            .min_by(|a, b| a.error().total_cmp(&b.error()))
    }

    /// Evaluates the formula at `state`, and sets it beside the `right` value.
    fn compare(
        &self,
        changes: &[(usize, f64)],
        constants: &[f64],
        state: &Named<f64>,
        right: f64,
    ) -> Trial {
        let model = self.model;
        let state: Vec<f64> = (0..model.size())
            .map(|i| state.get(model.name(i)).copied().unwrap_or(0.0))
            .collect();
        let yours = self.formula.bounded(constants, model.time.start, &state)[0];
        let is_empty = self.target != Target::R0 && right.abs() < ROUNDING * largest(&state);
        let by_name = |&(symbol, value): &(usize, f64)| (model.name(symbol).to_owned(), value);
        Trial {
            yours: yours.snapped().value,
            right: if is_empty { 0.0 } else { right },
            values: changes.iter().map(by_name).collect(),
        }
    }

    fn finding(&self, samples: &[Sample]) -> Finding {
        let all_give = |function| samples.iter().all(|sample| sample.trial.gives(function));
        if all_give(identity as fn(f64) -> f64) {
            Finding::Agrees
        } else if self.target != Target::R0 {
            Finding::Differs
        } else if all_give(|r0| r0 * r0) {
            Finding::Square
        } else if all_give(f64::sqrt) {
            Finding::SquareRoot
        } else if self.has_same_threshold(samples) {
            Finding::SameThreshold
        } else {
            Finding::Differs
        }
    }

    /// A failure with one parameter changed is easier to learn from than one with all changed.
    fn simplest_failure(&self, present: &[f64], failure: &Sample) -> Trial {
        for k in 0..present.len().min(TRIALS) {
            let mut point = present.to_vec();
            point[k] = failure.point[k];
            if let Some(trial) = self.trial(&point)
                && !trial.agrees()
            {
                return trial;
            }
        }
        failure.trial.clone()
    }

    /// Whether the formula is on R0's side of 1 in every trial, and is 1 where R0 is, between
    /// trials on opposite sides.
    fn has_same_threshold(&self, samples: &[Sample]) -> bool {
        let keeps_side =
            |Sample { trial, .. }: &Sample| (trial.yours - 1.0) * (trial.right - 1.0) >= 0.0;
        let (above, below): (Vec<&Sample>, Vec<&Sample>) =
            samples.iter().partition(|one| one.trial.is_above_one());
        if !samples.iter().all(keeps_side) || above.is_empty() || below.is_empty() {
            return false;
        }
        let mut pairs = above.iter().zip(&below).take(TRIALS_PER_SIDE);
        pairs.all(|(above, below)| self.agrees_where_r0_is_one(&above.point, &below.point))
    }

    fn agrees_where_r0_is_one(&self, above: &[f64], below: &[f64]) -> bool {
        let trial_at = |fraction| self.trial(&interpolate(above, below, fraction));
        let is_above = |fraction| trial_at(fraction).is_some_and(|trial| trial.is_above_one());
        let threshold = crossing(0.0, 1.0, &is_above);
        trial_at(threshold).is_some_and(|trial| trial.agrees())
    }
}
