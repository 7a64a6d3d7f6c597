//! The binding that fits a model to data.

use crate::cache;
use crate::convert::{Outcome, plain};
use crate::options::Options;
use crate::progress;
use crate::values::{columns, number, numbers, string, strings};
use js_sys::Array;
use wabah_core::FitOptions;
use wasm_bindgen::prelude::*;

const KEYS: [&str; 8] = [
    "t", "observed", "free", "loss", "from", "to", "holdout", "seed",
];

/// Fits a model to data.
#[wasm_bindgen]
pub fn fit(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &KEYS)?;
    let mut options = FitOptions::default();
    options.t = given.required("t", numbers)?;
    for (formula, values) in given.required("observed", columns)? {
        let values = numbers(&nulls_as_nan(values), &formula)?;
        options.observed.push((formula, values));
    }
    options.free = given.read("free", strings)?.unwrap_or_default();
    if let Some(loss) = given.read("loss", string)? {
        options.loss = loss.parse()?;
    }
    options.from = given.read("from", number)?;
    options.to = given.read("to", number)?;
    options.holdout = given.count("holdout")?.unwrap_or(0);
    options.seed = given.seed()?;
    let model = cache::model(text)?;
    let settings = given.settings()?;

    plain(&model.fit_with_progress(&settings, &options, progress::report)?)
}

/// A gap is `null` in a table's column, and NaN in the core. A typed array has no `null`.
fn nulls_as_nan(values: JsValue) -> JsValue {
    let Some(list) = values.dyn_ref::<Array>() else {
        return values;
    };
    let mut replace = |value: JsValue, _, _| {
        if value.is_null() {
            f64::NAN.into()
        } else {
            value
        }
    };
    list.map(&mut replace).into()
}
