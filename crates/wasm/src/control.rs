//! Optimal control.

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
    let best = cache::model(text)?.optimal_control_with_progress(
        &given.settings()?,
        &options,
        progress::report,
    )?;
    let object = plain(&best)?;
    put(&object, "t", &array(&best.t))?;
    for (key, columns) in [
        ("controls", &best.controls),
        ("series", &best.series),
        ("baseline", &best.baseline),
        ("adjoints", &best.adjoints),
    ] {
        put(&object, key, &arrays(columns)?)?;
    }
    Ok(object)
}

/// The combinations of the controls, compared.
#[wasm_bindgen]
pub fn strategies(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(options, &["until"])?;
    plain(&internal::strategies(
        cache::model(text)?.compiled(),
        &given.settings()?,
        given.read("until", number)?,
        &mut progress::report,
    )?)
}
