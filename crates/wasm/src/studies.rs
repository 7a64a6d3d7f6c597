//! The bindings of the studies that vary one thing: a parameter, the initial state or the solver.

use crate::cache;
use crate::convert::{Outcome, array, plain};
use crate::options::{self, Options};
use crate::study_options::INTERVAL;
use crate::values::{boolean, string};
use js_sys::Array;
use wabah_core::internal;
use wasm_bindgen::prelude::*;

/// The sensitivity indices of R0.
#[wasm_bindgen]
pub fn sensitivity(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &["periodic"])?;
    let settings = given.settings()?;
    let model = cache::model(text)?;
    if given.read("periodic", boolean)? == Some(true) {
        return plain(&model.periodic_sensitivity(&settings)?);
    }
    plain(&model.sensitivity(&settings)?)
}

/// Where R0 = 1.
#[wasm_bindgen]
pub fn threshold(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &[&INTERVAL[..], &["periodic"]].concat())?;
    let model = cache::model(text)?;
    let settings = given.settings()?;
    let interval = given.interval()?;
    if given.read("periodic", boolean)? == Some(true) {
        return plain(&model.periodic_threshold(&settings, &interval)?);
    }
    plain(&model.threshold(&settings, &interval)?)
}

/// The equilibria against a parameter.
#[wasm_bindgen]
pub fn bifurcation(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &INTERVAL)?;
    let model = cache::model(text)?;
    plain(&model.bifurcation(&given.settings()?, &given.interval()?)?)
}

/// Trajectories in the plane of the compartments `x` and `y`: a list of pairs of arrays.
#[wasm_bindgen]
pub fn portrait(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &[&options::SOLVER[..], &["x", "y"]].concat())?;
    let x = given.required("x", string)?;
    let y = given.required("y", string)?;
    let model = cache::model(text)?;
    let settings = given.settings()?;
    let solver = given.solver()?;

    let trajectories = internal::portrait(model.compiled(), &settings, &solver, [&x, &y])?;

    let pairs = Array::new();
    for [xs, ys] in &trajectories {
        pairs.push(&Array::of2(&array(xs), &array(ys)));
    }
    Ok(pairs.into())
}

/// The fixed-step methods beside an accurate solution, for one `compartment`.
#[wasm_bindgen(js_name = compareSolvers)]
pub fn compare_solvers(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &["compartment", "step", "until"])?;
    let settings = given.settings()?;
    let solver = given.solver()?;
    let model = cache::model(text)?;
    let compartment = given.required("compartment", string)?;

    let comparison = internal::compare_solvers(model.compiled(), &settings, &solver, &compartment)?;
    plain(&comparison)
}
