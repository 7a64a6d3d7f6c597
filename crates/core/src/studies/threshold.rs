//! The values of one parameter at which R0 is 1. It takes an interval, samples R0 across it, and
//! narrows each crossing of 1 by bisection.

use super::shared::{ChosenR0, Family, Interval, R0Kind, check_budget};
use crate::analysis;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::minimum::golden_section;
use crate::base::roots::crossing;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use serde::Serialize;

/// About how many times R0 is computed, for the limit on work.
const ANALYSES: usize = 500;
/// The even grid is fine enough to be drawn as a smooth curve.
const GRID_INTERVALS: i32 = 200;
/// The first interval is halved this often, since a rate's effect is often all spent near zero.
const HALVINGS_AT_LOWER_END: i32 = 30;
/// The same for the periodic R0. A pulse's period may be what is varied, and over a far shorter one
/// nothing changes by more than rounding.
const PERIODIC_HALVINGS: i32 = 6;
/// Each refined extremum costs 80 analyses, so only the first few are refined.
const MOST_EXTREMA: usize = 4;
/// Each crossing costs a bisection, and an R0 that oscillates could have any number of them.
const MOST_CROSSINGS: usize = 50;
/// An extremum whose depth times its distance from 1 is below this is rounding error.
const LEAST_EXTREMUM: f64 = 1e-12;
/// A sample this close to 1 is 1 but for rounding.
const ROUNDING: f64 = 1e-14;
/// The same for the periodic R0, which has the solver's error.
const PERIODIC_ERROR: f64 = 1e-8;
/// If bisection ends further from 1 than this, R0 jumps across 1 and never equals it.
const JUMP: f64 = 1e-6;

/// Where R0 crosses 1.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Threshold {
    /// The values at which R0 = 1, in rising order. If there is none, a warning says so.
    pub values: Vec<f64>,
    /// For each, whether R0 rises through 1 there.
    pub rising: Vec<bool>,
    /// The lower end of the range that was searched.
    pub from: f64,
    /// Its upper end.
    pub to: f64,
    /// The values of the parameter that were tried, in rising order.
    pub parameter: Vec<f64>,
    /// R0 at each, or NaN where it is not defined.
    pub r0: Vec<f64>,
    /// The least finite value among those of R0.
    pub least: f64,
    /// The greatest.
    pub greatest: f64,
    /// If R0 here is the periodic number, the model's period at its present values.
    pub period: Option<f64>,
    /// Remarks on the model and the search.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
struct Sample {
    value: f64,
    /// NaN where it is not defined.
    r0: f64,
    side: Side,
}

/// R0 along a family.
struct Curve<'a> {
    family: Family<'a>,
    r0: ChosenR0<'a>,
}

#[derive(Clone, Copy)]
enum Side {
    Below,
    At,
    Above,
    Undefined,
}

struct Crossing {
    value: f64,
    is_rising: bool,
}

#[derive(Default)]
struct Crossings {
    found: Vec<Crossing>,
    /// Whether R0 crosses 1 again after the last of them.
    is_cut_short: bool,
}

impl Curve<'_> {
    fn at(&self, value: f64) -> Result<f64> {
        self.r0.with(&self.family.settings_at(value))
    }

    fn sample(&self, value: f64) -> Sample {
        let r0 = self.at(value).unwrap_or(f64::NAN);
        let error = self.r0.periodic.map_or(ROUNDING, |_| PERIODIC_ERROR);
        let side = if r0.is_nan() {
            Side::Undefined
        } else if (r0 - 1.0).abs() < error {
            Side::At
        } else if r0 > 1.0 {
            Side::Above
        } else {
            Side::Below
        };
        Sample { value, r0, side }
    }
}

/// Finds the values of a parameter at which R0 = 1.
pub fn threshold(
    model: &CompiledModel,
    settings: &Settings,
    interval: &Interval,
    kind: R0Kind,
) -> Result<Threshold> {
    let family = Family::new(model, settings, interval)?;
    check_budget(model, ANALYSES)?;
    let r0 = ChosenR0::new(model, settings, kind)?;
    r0.check_budget(ANALYSES)?;
    let curve = Curve { family, r0 };

    let mut samples = sample_grid(&curve);
    if samples.iter().all(|sample| sample.r0.is_nan()) {
        // This gives the reason why R0 is defined nowhere.
        curve.at(curve.family.value(0.5))?;
    }
    samples.extend(extrema_towards_one(&curve, &samples));
    samples.sort_unstable_by(|a, b| a.value.total_cmp(&b.value));

    let crossings = find_crossings(&curve, &samples);
    curve.r0.check_spent()?;
    let r0: Vec<f64> = samples.iter().map(|sample| sample.r0).collect();
    let [least, greatest] = extremes(r0.iter().copied().filter(|r0| r0.is_finite()));
    Ok(Threshold {
        values: crossings.found.iter().map(|one| one.value).collect(),
        rising: crossings.found.iter().map(|one| one.is_rising).collect(),
        from: curve.family.from,
        to: curve.family.to,
        parameter: samples.iter().map(|sample| sample.value).collect(),
        r0,
        least,
        greatest,
        period: curve.r0.period(),
        warnings: remarks(&curve, &samples, &crossings),
    })
}

fn sample_grid(curve: &Curve) -> Vec<Sample> {
    let intervals = f64::from(GRID_INTERVALS);
    let mut fractions = vec![0.0];
    let most_halvings = curve
        .r0
        .periodic
        .map_or(HALVINGS_AT_LOWER_END, |_| PERIODIC_HALVINGS);
    for halvings in (1..=most_halvings).rev() {
        fractions.push(0.5_f64.powi(halvings) / intervals);
    }
    for k in 1..=GRID_INTERVALS {
        fractions.push(f64::from(k) / intervals);
    }

    let sample = |fraction| curve.sample(curve.family.value(fraction));
    fractions.into_iter().map(sample).collect()
}

/// Two crossings can lie between neighbouring samples. R0 then has an extremum between them, beside
/// a sample that is nearer to 1 than both of its neighbours.
fn extrema_towards_one(curve: &Curve, samples: &[Sample]) -> Vec<Sample> {
    let mut extrema = Vec::new();
    for &[left, middle, right] in samples.array_windows() {
        let excess = middle.r0 - 1.0;
        let is_further = |other: Sample| (other.r0 - middle.r0) * excess > LEAST_EXTREMUM;
        if is_further(left) && is_further(right) && extrema.len() < MOST_EXTREMA {
            let distance = |value| (curve.sample(value).r0 - 1.0) * excess.signum();
            let value = golden_section(left.value, right.value, &distance);
            extrema.push(curve.sample(value));
        }
    }
    extrema
}

fn find_crossings(curve: &Curve, samples: &[Sample]) -> Crossings {
    use Side::{Above, At, Below};

    let r0 = |value| curve.sample(value).r0;
    let mut crossings = Crossings::default();
    for (index, &[before, after]) in samples.array_windows().enumerate() {
        let value = match (before.side, after.side) {
            (At, Above | Below) if index == 0 => before.value,
            (Above | Below, At) => after.value,
            (Above, Below) | (Below, Above) => {
                crossing(before.value, after.value, &|value| r0(value) > 1.0)
            }
            _ => continue,
        };
        if (r0(value) - 1.0).abs() < JUMP {
            if crossings.found.len() == MOST_CROSSINGS {
                crossings.is_cut_short = true;
                break;
            }
            let is_rising = after.r0 > before.r0;
            crossings.found.push(Crossing { value, is_rising });
        }
    }
    crossings
}

/// The least and the greatest of the values that are not NaN.
fn extremes(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let mut least = f64::NAN;
    let mut greatest = f64::NAN;
    for value in values {
        least = least.min(value);
        greatest = greatest.max(value);
    }
    [least, greatest]
}

fn remarks(curve: &Curve, samples: &[Sample], crossings: &Crossings) -> Vec<Diagnostic> {
    let family = &curve.family;
    let mut warnings = curve.r0.warnings(family.warnings.clone());

    // At an end of the range R0 is often undefined, as at a rate of zero, and that is no news.
    let inner = &samples[1..samples.len() - 1];
    if let Some(undefined) = inner.iter().find(|sample| sample.r0.is_nan()) {
        let warning = family.report(Code::PartlyUndefined);
        warn(&mut warnings, warning.number("value", undefined.value));
    }

    if crossings.is_cut_short {
        let warning = family
            .report(Code::ManyThresholds)
            .number("limit", MOST_CROSSINGS as f64);
        warn(&mut warnings, warning);
    }

    let Some(first) = crossings.found.first() else {
        let [least, greatest] = extremes(samples.iter().map(|sample| sample.r0));
        let warning = family
            .report(Code::NoThreshold)
            .number("low", family.from)
            .number("high", family.to)
            .number("least", least)
            .number("most", greatest);
        warn(&mut warnings, warning);
        return warnings;
    };

    // Where R0 = 1 is no threshold, the value that gives it is none either.
    if let Ok(r0) = analysis::frozen_r0(family.model, &family.settings_at(first.value)) {
        let is_relevant = |warning: &Diagnostic| {
            warning.is(Code::UnstableWithoutDisease) || warning.is(Code::LeavesEmpty)
        };
        warnings.extend(r0.warnings.into_iter().filter(is_relevant));
    }
    warnings
}
