//! Thin bindings: convert, call, convert. A failure is thrown as the plain form of a diagnostic, and the TypeScript
//! in `../js` turns it into a `WabahError`.

mod cache;
mod canvas;
#[cfg(feature = "studies")]
mod control;
mod convert;
#[cfg(feature = "studies")]
mod data;
#[cfg(feature = "studies")]
mod editing;
#[cfg(feature = "studies")]
mod ensembles;
#[cfg(feature = "studies")]
mod formulas;
#[cfg(feature = "studies")]
mod kernels;
mod link;
#[cfg(feature = "studies")]
mod observations;
mod options;
#[cfg(feature = "studies")]
mod progress;
#[cfg(feature = "studies")]
mod studies;
#[cfg(feature = "studies")]
mod study_options;
#[cfg(feature = "studies")]
mod table;
mod values;

use convert::{Outcome, plain};
use options::Options;
use wabah_core::internal::{self, Convention, IntegrationOptions};
use wabah_core::{Model, Settings, Simulation, SolverOptions};
use wasm_bindgen::prelude::*;

fn run(
    text: &JsValue,
    options: &JsValue,
    solve: impl Fn(&Model, &Settings, &SolverOptions) -> Result<Simulation, wabah_core::Diagnostic>,
) -> Outcome {
    let options = Options::new(options, &options::SOLVER)?;
    convert::simulation(&solve(
        &*cache::model(text)?,
        &options.settings()?,
        &options.solver()?,
    )?)
}

/// Solves a model. The first module is kept small by leaving out the random paths.
#[wasm_bindgen]
pub fn simulate(text: &JsValue, options: &JsValue) -> Outcome {
    run(text, options, |model, settings, options| {
        match cfg!(feature = "studies") {
            true => model.simulate(settings, options),
            false => internal::integrate(
                model.compiled(),
                settings,
                options,
                IntegrationOptions::default(),
            ),
        }
    })
}

/// Solves a model for drawing. It gives up soon after `most_steps`.
#[wasm_bindgen]
pub fn trace(text: &JsValue, options: &JsValue, most_steps: Option<usize>) -> Outcome {
    run(text, options, |model, settings, options| {
        let traced = IntegrationOptions {
            is_traced: true,
            most_steps,
        };
        internal::integrate(model.compiled(), settings, options, traced)
    })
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

/// The names and values of a model.
#[wasm_bindgen]
pub fn describe(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = options::settings(options)?;
    plain(&internal::describe(
        cache::model(text)?.compiled(),
        &settings,
    )?)
}

/// The number typed into a field. `comma` says how to read one that has two readings, such as 1,500.
#[wasm_bindgen(js_name = readValue)]
pub fn read_value(text: &str, comma: bool) -> Outcome<f64> {
    Ok(internal::read_value(
        text,
        if comma {
            Convention::Comma
        } else {
            Convention::Point
        },
    )?)
}

/// The spelling of a name in a link.
#[wasm_bindgen(js_name = asciiName)]
pub fn ascii_name(name: &str) -> String {
    internal::ascii_name(name)
}

/// Every code with its English template, for the tests of the translations.
#[cfg(feature = "studies")]
#[wasm_bindgen]
pub fn catalogue() -> Outcome {
    plain(&internal::Code::CATALOGUE)
}
