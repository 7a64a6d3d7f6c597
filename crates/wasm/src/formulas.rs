//! The bindings that give a model's formulas: derived, typeset, checked, or written as a script.

use crate::cache;
use crate::convert::{Outcome, plain};
use crate::options::{self, Options};
use crate::values::{number, string};
use wabah_core::EquilibriumKind;
use wabah_core::internal::{self, Dialect};
use wasm_bindgen::prelude::*;

/// The analysis in closed form.
#[wasm_bindgen]
pub fn derive(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = options::settings(options)?;
    plain(&cache::model(text)?.derive(&settings)?)
}

/// The model as trees of notation, with the arrows of its diagram.
#[wasm_bindgen(js_name = typesetTrees)]
pub fn typeset_trees(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = options::settings(options)?;
    let model = cache::model(text)?;
    plain(&internal::typeset_trees(model.compiled(), &settings)?)
}

/// What `derive` gives, with the tree of each formula, beside what `stability` gives.
#[wasm_bindgen(js_name = workedAnalysis)]
pub fn worked_analysis(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = options::settings(options)?;
    let model = cache::model(text)?;
    plain(&internal::worked_analysis(model.compiled(), &settings)?)
}

/// Checks `formula` as R0, or as `compartment` at an equilibrium of the given `kind`.
#[wasm_bindgen]
pub fn check(text: &str, options: &JsValue) -> Outcome {
    let given = Options::new(options, &["formula", "compartment", "kind"])?;
    let kind = match given.read("kind", string)?.as_deref() {
        Some("endemic") => EquilibriumKind::Endemic,
        _ => EquilibriumKind::DiseaseFree,
    };
    let compartment = given.read("compartment", string)?;
    let target = compartment.as_deref().map(|name| (kind, name));
    let settings = given.settings()?;
    let formula = given.required("formula", string)?;

    plain(&internal::check(text, &settings, &formula, target)?)
}

/// The model as a script in `dialect`.
#[wasm_bindgen]
pub fn script(text: &JsValue, options: &JsValue) -> Outcome<String> {
    let given = Options::new(options, &["dialect", "until"])?;
    let dialect = match given.required("dialect", string)?.as_str() {
        "matlab" => Dialect::Matlab,
        "python" => Dialect::Python,
        _ => Dialect::Maple,
    };
    let model = cache::model(text)?;
    let settings = given.settings()?;
    let until = given.read("until", number)?;

    Ok(internal::script(
        model.compiled(),
        &settings,
        until,
        dialect,
    )?)
}
