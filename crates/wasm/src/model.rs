//! The bindings that the first screen calls on a model. Each takes its text and some options.

use crate::cache;
use crate::convert::{self, Outcome, plain};
use crate::options::{self, Options};
use wabah_core::internal::{self, IntegrationOptions};
use wasm_bindgen::prelude::*;

/// The names and values of a model.
#[wasm_bindgen]
pub fn describe(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = options::settings(options)?;
    let model = cache::model(text)?;
    plain(&internal::describe(model.compiled(), &settings)?)
}

/// Solves a model.
#[wasm_bindgen]
pub fn simulate(text: &JsValue, options: &JsValue) -> Outcome {
    // The first module is kept small by leaving out the random paths.
    if !cfg!(feature = "studies") {
        return integrate(text, options, IntegrationOptions::default());
    }
    let given = Options::new(options, &options::SOLVER)?;
    let model = cache::model(text)?;
    convert::simulation(&model.simulate(&given.settings()?, &given.solver()?)?)
}

/// Solves a model for drawing. It gives up soon after `most_steps`.
#[wasm_bindgen]
pub fn trace(text: &JsValue, options: &JsValue, most_steps: Option<usize>) -> Outcome {
    let traced = IntegrationOptions {
        is_traced: true,
        most_steps,
    };
    integrate(text, options, traced)
}

fn integrate(text: &JsValue, options: &JsValue, integration: IntegrationOptions) -> Outcome {
    let given = Options::new(options, &options::SOLVER)?;
    let model = cache::model(text)?;
    let settings = given.settings()?;
    let solver = given.solver()?;

    let run = internal::integrate(model.compiled(), &settings, &solver, integration)?;
    convert::simulation(&run)
}

/// R0 with its working.
#[wasm_bindgen]
pub fn r0(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = options::settings(options)?;
    plain(&cache::model(text)?.r0(&settings)?)
}

/// The equilibria with their verdicts.
#[wasm_bindgen]
pub fn stability(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = options::settings(options)?;
    plain(&cache::model(text)?.stability(&settings)?)
}
