//! The values of one parameter at which R0 is 1.

use super::family::{Family, Interval, afford};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::minimum::golden_section;
use crate::base::roots::crossing;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use serde::Serialize;

/// Where R0 crosses 1.
#[derive(Clone, Debug, Serialize)]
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
    /// Remarks on the model and the search.
    pub warnings: Vec<Diagnostic>,
}

/// Finds the values of a parameter at which R0 = 1.
pub fn threshold(
    model: &CompiledModel,
    settings: &Settings,
    interval: &Interval,
) -> Result<Threshold> {
    let family = Family::new(model, settings, interval)?;
    afford(model, 500)?;
    let r0 = |value: f64| family.r0(value).unwrap_or(f64::NAN);
    // An even grid, and a finer and finer one towards the lower end, where a rate's effect is often all spent.
    let near = (1..=30).rev().map(|k| 0.005 * 0.5_f64.powi(k));
    let shares = [0.0]
        .into_iter()
        .chain(near)
        .chain((1..=200).map(|k| f64::from(k) / 200.0));
    let mut samples: Vec<(f64, f64)> = shares
        .map(|share| family.value(share))
        .map(|value| (value, r0(value)))
        .collect();
    if samples.iter().all(|(_, r0)| r0.is_nan()) {
        family.r0(family.value(0.5))?;
    }
    // Two crossings can lie between neighbours. Then the samples come nearest to 1 beside them.
    let turns = samples.windows(3).filter(|w| {
        [w[0].1, w[2].1]
            .iter()
            .all(|side| (side - w[1].1) * (w[1].1 - 1.0) > 1e-12)
    });
    let refine = |w: &[(f64, f64)]| {
        golden_section(w[0].0, w[2].0, &|value| {
            (r0(value) - 1.0) * (w[1].1 - 1.0).signum()
        })
    };
    let extra: Vec<f64> = turns.take(4).map(refine).collect();
    samples.extend(extra.into_iter().map(|value| (value, r0(value))));
    samples.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));

    let side = |r0: f64| {
        if (r0 - 1.0).abs() < 1e-14 {
            0.0
        } else {
            (r0 - 1.0).signum()
        }
    };
    let mut found: Vec<(f64, bool)> = Vec::new();
    for (at, pair) in samples.windows(2).enumerate() {
        let [(low, before), (high, after)] = [pair[0], pair[1]];
        let value = match (side(before), side(after)) {
            (0.0, 1.0 | -1.0) if at == 0 => low,
            (1.0 | -1.0, 0.0) => high,
            (1.0, -1.0) | (-1.0, 1.0) if found.len() < 50 => {
                crossing(low, high, &|value| r0(value) > 1.0)
            }
            _ => continue,
        };
        // R0 can also jump across 1.
        found.extend(((r0(value) - 1.0).abs() < 1e-6).then_some((value, after > before)));
    }

    let mut warnings = family.warnings.clone();
    let [from, to] = family.ends;
    if let Some(&(value, _)) = samples[1..samples.len() - 1]
        .iter()
        .find(|(_, r0)| r0.is_nan())
    {
        warn(
            &mut warnings,
            family.report(Code::PartlyUndefined).number("value", value),
        );
    }
    // Where R0 = 1 is no threshold, the value that gives it is none either.
    let at_first = found
        .first()
        .and_then(|&(value, _)| crate::analysis::r0(model, &family.at(value)).ok());
    let doubts = at_first.into_iter().flat_map(|r0| r0.warnings);
    warnings.extend(
        doubts
            .filter(|doubt| doubt.is(Code::UnstableWithoutDisease) || doubt.is(Code::LeavesEmpty)),
    );
    if found.is_empty() {
        let (least, most) = samples
            .iter()
            .fold((f64::NAN, f64::NAN), |(least, most), &(_, r0)| {
                (least.min(r0), most.max(r0))
            });
        let none = family
            .report(Code::NoThreshold)
            .number("low", from)
            .number("high", to);
        warn(
            &mut warnings,
            none.number("least", least).number("most", most),
        );
    }
    let finite = samples
        .iter()
        .map(|&(_, r0)| r0)
        .filter(|r0| r0.is_finite());
    let least = finite.clone().fold(f64::NAN, f64::min);
    let greatest = finite.fold(f64::NAN, f64::max);
    let ((values, rising), (parameter, r0)) =
        (found.into_iter().unzip(), samples.into_iter().unzip());
    Ok(Threshold {
        values,
        rising,
        from,
        to,
        parameter,
        r0,
        least,
        greatest,
        warnings,
    })
}
