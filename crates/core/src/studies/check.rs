//! Whether a hand-derived formula is right, judged against the engine at many values of the parameters.

use super::family::afford;
use crate::analysis::{EquilibriumKind, Snapshot};
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::Tape;
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::base::random::Random;
use crate::base::roots::crossing;
use crate::language::{Settings, SymbolKind, Values};
use crate::solvers::CompiledModel;
use serde::Serialize;

const TRIALS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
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
pub struct Check {
    /// What was found.
    pub finding: Finding,
    /// At how many sets of values it was compared.
    pub trials: usize,
    /// The comparison at the present values, if the quantity exists there.
    pub present: Option<Trial>,
    /// A comparison that fails.
    pub failure: Option<Trial>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Trial {
    yours: f64,
    right: f64,
    /// The parameters that differ from their present values.
    values: Named<f64>,
}

impl Trial {
    fn fits(&self, relation: fn(f64) -> f64) -> bool {
        (self.yours - relation(self.right)).abs() <= 1e-7 * relation(self.right).abs()
    }
}

struct Judge<'m> {
    model: &'m CompiledModel,
    settings: &'m Settings,
    /// A compartment at an equilibrium; or else R0.
    target: Option<(EquilibriumKind, usize)>,
    /// The formula. It reads the model's constants, and after them R0.
    formula: Tape,
    /// Each free parameter with its value and its range.
    inputs: Vec<(usize, f64, Option<[f64; 2]>)>,
}

/// Checks `formula` as R0, or with a `target` as a compartment at an equilibrium. It may use R0 and the compartments.
pub fn check(
    text: &str,
    settings: &Settings,
    formula: &str,
    target: Option<(EquilibriumKind, &str)>,
) -> Result<Check> {
    let model = CompiledModel::parse(text)?;
    afford(&model, 50 * TRIALS)?;
    let target = target.map(|(kind, name)| model.compartment(name).map(|i| (kind, i)));
    let (values, structure) = (Values::new(&model, settings)?, model.structure()?);
    // A parameter that is the size of a population stays so, or β/γ would not be the R0 of a closed SIR model.
    let sizes = structure
        .populations
        .iter()
        .map(|members| members.iter().map(|&i| values.constants[i]).sum::<f64>());
    let sizes: Vec<f64> = sizes.filter(|&size| size > 1.0).collect();
    let is_free = |&i: &usize| {
        !values.follows_others(i)
            && !sizes
                .iter()
                .any(|size| (size - values.constants[i]).abs() < 1e-12 * size)
    };
    let inputs = model
        .in_order(SymbolKind::Parameter)
        .filter(is_free)
        .map(|i| (i, values.constants[i], values.range(i)))
        .collect();
    Judge {
        model: &model,
        settings,
        target: target.transpose()?,
        formula: compile(&model, formula)?,
        inputs,
    }
    .run()
}

/// Whatever stands before an equals sign, as in "R0 =", is the student's name for the formula.
fn compile(model: &CompiledModel, formula: &str) -> Result<Tape> {
    let (name, right) = formula.split_at(formula.rfind('=').map_or(0, |at| at + 1));
    model.compile(&(" ".repeat(name.chars().count()) + right), &["R0", "R_0"])
}

impl Judge<'_> {
    fn trial(&self, values: &[f64]) -> Option<Trial> {
        let changed = self
            .inputs
            .iter()
            .zip(values)
            .filter(|(input, value)| input.1 != **value);
        let changed: Vec<(usize, f64)> = changed.map(|(input, &value)| (input.0, value)).collect();
        let (model, settings) = (self.model, self.settings.with(self.model, &changed));
        let r0 = crate::analysis::r0(model, &settings).ok();
        let constants = [
            Snapshot::new(model, &settings).ok()?.constants,
            vec![r0.as_ref().map_or(f64::NAN, |r0| r0.value); 2],
        ]
        .concat();
        let compare = |state: &Named<f64>, right: f64| {
            let state: Vec<f64> = (0..model.size())
                .map(|i| state.get(model.name(i)).copied().unwrap_or(0.0))
                .collect();
            let yours = self.formula.bounded(&constants, model.time.start, &state)[0]
                .snapped()
                .value;
            let right = if right.abs() < 1e-15 * largest(&state) && self.target.is_some() {
                0.0
            } else {
                right
            };
            Trial {
                yours,
                right,
                values: changed
                    .iter()
                    .map(|&(i, value)| (model.name(i).to_owned(), value))
                    .collect(),
            }
        };
        let Some((kind, i)) = self.target else {
            return r0.map(|r0| compare(&r0.disease_free, r0.value));
        };
        // Where there are several, the formula need only give one of them.
        let found = crate::analysis::stability(model, &settings)
            .ok()?
            .equilibria
            .into_iter()
            .filter(|one| one.kind == kind);
        let trials =
            found.filter_map(|one| Some(compare(&one.state, *one.state.get(model.name(i))?)));
        trials.min_by(|a, b| {
            (a.yours - a.right)
                .abs()
                .total_cmp(&(b.yours - b.right).abs())
        })
    }

    /// Values of three digits, each within `spread` of its own and within its range. A value up to 1 may be a share,
    /// so most samples keep it so.
    fn sample(&self, random: &mut Random, spread: f64, keeps_shares: bool) -> Vec<f64> {
        let draw = |&(_, value, range): &(usize, f64, Option<[f64; 2]>)| {
            let [low, high] = range.unwrap_or([
                f64::MIN,
                if value <= 1.0 && keeps_shares {
                    1.0
                } else {
                    f64::MAX
                },
            ]);
            let moved = if value == 0.0 {
                random.between(0.0, 0.5)
            } else {
                value * spread.powf(random.between(-1.0, 1.0))
            };
            let moved = if (low..=high).contains(&moved) {
                moved
            } else {
                random.between(value.min(0.5 * high).max(low), high)
            };
            format!("{moved:.2e}").parse().unwrap_or(moved)
        };
        self.inputs.iter().map(draw).collect()
    }

    fn run(&self) -> Result<Check> {
        let own: Vec<f64> = self.inputs.iter().map(|input| input.1).collect();
        let mut random = Random::new(4);
        let mut trials: Vec<(Vec<f64>, Trial)> = Vec::new();
        for k in 0..8 * TRIALS {
            let sides = [false, true].map(|side| {
                trials
                    .iter()
                    .filter(|(_, trial)| (trial.right > 1.0) == side)
                    .count()
            });
            if trials.len() >= TRIALS && (self.target.is_some() || sides[0].min(sides[1]) >= 5) {
                break;
            }
            let values = if k == 0 {
                own.clone()
            } else {
                self.sample(&mut random, 3.0 + k as f64 / 4.0, k % 4 != 3)
            };
            trials.extend(self.trial(&values).map(|trial| (values, trial)));
        }
        if trials.is_empty() {
            return Err(crate::analysis::r0(self.model, self.settings)
                .err()
                .unwrap_or(Code::NothingToCompare.report()));
        }
        let all = |relation: fn(f64) -> f64| trials.iter().all(|(_, trial)| trial.fits(relation));
        let finding = match () {
            _ if all(|right| right) => Finding::Agrees,
            _ if self.target.is_some() => Finding::Differs,
            _ if all(|right| right * right) => Finding::Square,
            _ if all(f64::sqrt) => Finding::SquareRoot,
            _ if self.shares_threshold(&trials) => Finding::SameThreshold,
            _ => Finding::Differs,
        };
        let failure = trials
            .iter()
            .find(|(_, trial)| !trial.fits(|right| right))
            .map(|(values, trial)| self.simplest(&own, values).unwrap_or(trial.clone()));
        Ok(Check {
            finding,
            trials: trials.len(),
            present: self.trial(&own),
            failure,
        })
    }

    /// A failure with one parameter changed is easier to learn from than one with all of them changed.
    fn simplest(&self, own: &[f64], values: &[f64]) -> Option<Trial> {
        let one_changed = |k: usize| {
            self.trial(
                &(0..own.len())
                    .map(|i| if i == k { values[i] } else { own[i] })
                    .collect::<Vec<_>>(),
            )
        };
        (0..own.len().min(TRIALS))
            .filter_map(one_changed)
            .find(|trial| !trial.fits(|right| right))
    }

    /// Whether the formula is on R0's side of 1 in every trial, and is 1 where R0 is, between trials on opposite sides.
    fn shares_threshold(&self, trials: &[(Vec<f64>, Trial)]) -> bool {
        let (above, below): (Vec<_>, Vec<_>) =
            trials.iter().partition(|(_, trial)| trial.right > 1.0);
        let meets = |(a, b): (&[f64], &[f64])| {
            let at = |share: f64| {
                self.trial(
                    &a.iter()
                        .zip(b)
                        .map(|(a, b)| a + share * (b - a))
                        .collect::<Vec<_>>(),
                )
            };
            at(crossing(0.0, 1.0, &|share| {
                at(share).is_some_and(|trial| trial.right > 1.0)
            }))
            .is_some_and(|trial| trial.fits(|right| right))
        };
        let pairs = above.iter().zip(&below).map(|(a, b)| (&a.0[..], &b.0[..]));
        let keeps_sides = trials
            .iter()
            .all(|(_, trial)| (trial.yours - 1.0) * (trial.right - 1.0) >= 0.0);
        keeps_sides && !above.is_empty() && !below.is_empty() && pairs.take(5).all(meets)
    }
}
