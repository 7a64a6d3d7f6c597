//! The bindings of the studies that solve a model many times: sweeps, heat maps, uncertainty and
//! random paths.

use crate::convert::{Outcome, arrays, plain, put};
use crate::options::{self, Options};
use crate::study_options::INTERVAL;
use crate::values::{columns, entries, number, numbers, string};
use crate::{cache, progress};
use wabah_core::internal::{self, OutcomeOptions, Spread};
use wabah_core::{Interval, SweepOptions};
use wasm_bindgen::prelude::*;

/// What a study can measure of each run.
const OUTCOMES: [(&str, internal::Outcome); 5] = [
    ("r0", internal::Outcome::R0),
    ("peak", internal::Outcome::Peak),
    ("peakTime", internal::Outcome::PeakTime),
    ("final", internal::Outcome::Final),
    ("infections", internal::Outcome::Infections),
];

/// Enough runs to put 25 beyond each end of a 95% band.
const DEFAULT_RUNS: usize = 1000;

/// The cells along a side of a heat map. Its contour needs at least two.
const DEFAULT_SIZE: usize = 100;
const LEAST_SIZE: usize = 2;

/// Solves a model once for each index of the varied values.
#[wasm_bindgen]
pub fn sweep(text: &JsValue, options: &JsValue) -> Outcome {
    // A sweep keeps no curves, and so has no R(t).
    let mut keys = options::SOLVER.to_vec();
    keys.retain(|&key| key != "reproduction");
    keys.push("vary");

    let given = Options::new(options, &keys)?;
    let mut options = SweepOptions::default();
    options.solver = given.solver()?;
    for (name, values) in given.required("vary", columns)? {
        let values = numbers(&values, &name)?;
        options.vary.push((name, values));
    }

    let sweep = cache::model(text)?.sweep(&given.settings()?, &options)?;

    let infections = match &sweep.infections {
        Some(columns) => arrays(columns)?,
        None => JsValue::NULL,
    };
    let object = plain(&sweep)?;
    put(&object, "peak", &arrays(&sweep.peak)?)?;
    put(&object, "peakTime", &arrays(&sweep.peak_time)?)?;
    put(&object, "final", &arrays(&sweep.last)?)?;
    put(&object, "infections", &infections)?;
    Ok(object)
}

/// An outcome over the intervals `x` and `y`. Workers share a map by taking one `strip` each, of so
/// many `strips`; they count from 1.
#[wasm_bindgen(js_name = heatMap)]
pub fn heat_map(text: &JsValue, options: &JsValue) -> Outcome {
    let given = ensemble_options(options, &["x", "y", "size", "strip", "strips"])?;
    let axes = [
        given.required("x", interval)?,
        given.required("y", interval)?,
    ];
    let size = given.count("size")?.unwrap_or(DEFAULT_SIZE).max(LEAST_SIZE);
    let compartment = given.required("compartment", string)?;
    let strips = given.count("strips")?.unwrap_or(1);
    let strip = given.count("strip")?.unwrap_or(1);

    let map = internal::heat_map(
        cache::model(text)?.compiled(),
        &given.settings()?,
        &axes,
        size,
        internal::strip_rows(size, strip, strips),
        &outcome_options(&given, &compartment)?,
        &mut progress::report,
    )?;
    plain(&map)
}

/// Bands, the distribution of R0, and partial rank correlations.
#[wasm_bindgen]
pub fn uncertainty(text: &JsValue, options: &JsValue) -> Outcome {
    let given = ensemble_options(options, &["spreads", "runs"])?;
    let mut spreads = Vec::new();
    for (name, value) in given.required("spreads", entries)? {
        spreads.push(spread(&value, name)?);
    }
    let runs = given.count("runs")?.unwrap_or(DEFAULT_RUNS);
    let compartment = given.required("compartment", string)?;

    let uncertainty = internal::uncertainty(
        cache::model(text)?.compiled(),
        &given.settings()?,
        &spreads,
        runs,
        given.seed()?,
        &outcome_options(&given, &compartment)?,
        &mut progress::report,
    )?;
    plain(&uncertainty)
}

/// The options of a study that takes the solver's, what to measure, and its `own`.
fn ensemble_options(options: &JsValue, own: &[&str]) -> Outcome<Options> {
    let keys = [&options::SOLVER[..], &["outcome", "compartment"], own].concat();
    Options::new(options, &keys)
}

fn outcome_options<'a>(given: &Options, compartment: &'a str) -> Outcome<OutcomeOptions<'a>> {
    let outcome = given.choice("outcome", &OUTCOMES)?;
    Ok(OutcomeOptions {
        outcome: outcome.unwrap_or(internal::Outcome::Peak),
        compartment,
        solver: given.solver()?,
    })
}

fn interval(value: &JsValue, _name: &str) -> Outcome<Interval> {
    Options::among(value, &INTERVAL)?.interval()
}

/// The distribution of the input `name`. Its `kind` is `uniform` or `normal`, perhaps after `log-`.
fn spread(value: &JsValue, name: String) -> Outcome<Spread> {
    let given = Options::among(value, &["kind", "low", "high"])?;
    let kind = given.required("kind", string)?;
    let low = given.required("low", number)?;
    let high = given.required("high", number)?;
    Ok(Spread {
        name,
        ends: [low, high],
        is_normal: kind.ends_with("normal"),
        is_log: kind.starts_with("log"),
    })
}

/// Many random paths, and what they have in common.
#[wasm_bindgen]
pub fn stochastic(text: &JsValue, options: &JsValue) -> Outcome {
    let given = ensemble_options(options, &["runs"])?;
    let runs = given.count("runs")?.unwrap_or(DEFAULT_RUNS);
    let compartment = given.required("compartment", string)?;

    plain(&internal::stochastic(
        cache::model(text)?.compiled(),
        &given.settings()?,
        runs,
        &outcome_options(&given, &compartment)?,
        &mut progress::report,
    )?)
}
