//! The bindings of optimal control.

use crate::convert::{Outcome, array, arrays, plain, put};
use crate::options::Options;
use crate::values::{number, strings};
use crate::{cache, progress};
use wabah_core::{ControlOptions, internal};
use wasm_bindgen::prelude::*;

/// The controls that minimise a model's cost.
#[wasm_bindgen(js_name = optimalControl)]
pub fn optimal_control(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &["until", "controls"])?;
    let mut options = ControlOptions::default();
    options.until = given.read("until", number)?;
    options.controls = given.read("controls", strings)?;
    let model = cache::model(text)?;
    let settings = given.settings()?;

    let optimum = model.optimal_control_with_progress(&settings, &options, progress::report)?;

    let object = plain(&optimum)?;
    put(&object, "t", &array(&optimum.t))?;
    put(&object, "controls", &arrays(&optimum.controls)?)?;
    put(&object, "series", &arrays(&optimum.series)?)?;
    put(&object, "baseline", &arrays(&optimum.baseline)?)?;
    put(&object, "adjoints", &arrays(&optimum.adjoints)?)?;
    Ok(object)
}

/// The combinations of the controls, compared.
#[wasm_bindgen]
pub fn strategies(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &["until"])?;
    let model = cache::model(text)?;
    let settings = given.settings()?;
    let until = given.read("until", number)?;

    let strategies =
        internal::strategies(model.compiled(), &settings, until, &mut progress::report)?;
    plain(&strategies)
}
