//! Sweeps, and the studies that are made of them.

use crate::convert::{Outcome, arrays, plain, put};
use crate::options::{self, Options};
use crate::values::{columns, entries, number, numbers};
use crate::{cache, progress};
use wabah_core::SweepOptions;
use wabah_core::internal::{self, Outcome as Kind, OutcomeOptions, Spread};
use wasm_bindgen::prelude::*;

/// Solves a model once for each index of the varied values.
#[wasm_bindgen]
pub fn sweep(text: &JsValue, options: &JsValue) -> Outcome {
    // All the solver's options but the last, R(t).
    let given = Options::new(
        options,
        &[&options::SOLVER[..options::SOLVER.len() - 1], &["vary"]].concat(),
    )?;
    let mut options = SweepOptions::default();
    options.solver = given.solver()?;
    for (name, values) in given.required("vary", columns)? {
        options.vary.push((name.clone(), numbers(&values, &name)?));
    }
    let sweep = cache::model(text)?.sweep(&given.settings()?, &options)?;
    let object = plain(&sweep)?;
    for (key, columns) in [
        ("peak", Some(&sweep.peak)),
        ("peakTime", Some(&sweep.peak_time)),
        ("final", Some(&sweep.last)),
        ("infections", sweep.infections.as_ref()),
    ] {
        put(&object, key, &columns.map_or(Ok(JsValue::NULL), arrays)?)?;
    }
    Ok(object)
}

fn study_options(options: &JsValue, own: &[&str]) -> Outcome<Options> {
    Options::new(
        options,
        &[&options::SOLVER[..], &["outcome", "compartment"], own].concat(),
    )
}

fn outcome_options<'a>(given: &Options, compartment: &'a str) -> Outcome<OutcomeOptions<'a>> {
    let kinds = [
        ("r0", Kind::R0),
        ("peak", Kind::Peak),
        ("peakTime", Kind::PeakTime),
        ("final", Kind::Final),
        ("infections", Kind::Infections),
    ];
    Ok(OutcomeOptions {
        outcome: given.choice("outcome", &kinds)?.unwrap_or(Kind::Peak),
        compartment,
        solver: given.solver()?,
    })
}

/// An outcome over the intervals `x` and `y`, in one `strip` of so many `strips`. They count from 1.
#[wasm_bindgen(js_name = heatMap)]
pub fn heat_map(text: &JsValue, options: &JsValue) -> Outcome {
    let given = study_options(options, &["x", "y", "size", "strip", "strips"])?;
    let axis = |name| {
        given.required(name, |value, _| {
            Options::among(value, &["parameter", "from", "to"])?.interval()
        })
    };
    let (axes, size, compartment) = (
        [axis("x")?, axis("y")?],
        given.count("size")?.unwrap_or(100).max(2),
        given.needed("compartment")?,
    );
    let strips = given.count("strips")?.unwrap_or(1).clamp(1, size);
    let strip = given.count("strip")?.unwrap_or(1).clamp(1, strips);
    let edge = |strip: usize| size.saturating_mul(strip) / strips;
    plain(&internal::heat_map(
        cache::model(text)?.compiled(),
        &given.settings()?,
        &axes,
        size,
        edge(strip - 1)..edge(strip),
        &outcome_options(&given, &compartment)?,
        &mut progress::report,
    )?)
}

/// Bands, the distribution of R0, and partial rank correlations.
#[wasm_bindgen]
pub fn uncertainty(text: &JsValue, options: &JsValue) -> Outcome {
    let given = study_options(options, &["spreads", "runs"])?;
    let spread = |(name, value): (String, JsValue)| {
        let own = Options::among(&value, &["kind", "low", "high"])?;
        let (kind, ends) = (
            own.needed("kind")?,
            [own.required("low", number)?, own.required("high", number)?],
        );
        Ok(Spread {
            name,
            ends,
            is_normal: kind.ends_with("normal"),
            is_log: kind.starts_with("log"),
        })
    };
    let spreads = given
        .required("spreads", entries)?
        .into_iter()
        .map(spread)
        .collect::<Outcome<Vec<_>>>()?;
    let (runs, compartment) = (
        given.count("runs")?.unwrap_or(1000),
        given.needed("compartment")?,
    );
    plain(&internal::uncertainty(
        cache::model(text)?.compiled(),
        &given.settings()?,
        &spreads,
        runs,
        given.seed()?,
        &outcome_options(&given, &compartment)?,
        &mut progress::report,
    )?)
}

/// Many random paths, and what they have in common.
#[wasm_bindgen]
pub fn stochastic(text: &JsValue, options: &JsValue) -> Outcome {
    let given = study_options(options, &["runs"])?;
    let (runs, compartment) = (
        given.count("runs")?.unwrap_or(1000),
        given.needed("compartment")?,
    );
    plain(&internal::stochastic(
        cache::model(text)?.compiled(),
        &given.settings()?,
        runs,
        &outcome_options(&given, &compartment)?,
        &mut progress::report,
    )?)
}

/// The name by which the page calls [`stochastic`].
#[wasm_bindgen]
pub fn chance(text: &JsValue, options: &JsValue) -> Outcome {
    stochastic(text, options)
}
