//! The binding that compares several runs, each of a text and options of its own.

use crate::cache;
use crate::convert::{self, Outcome, plain, put};
use crate::options::{self, Options};
use js_sys::Array;
use std::rc::Rc;
use wabah_core::internal::{self, IntegrationOptions};
use wabah_core::{Model, Simulation};
use wasm_bindgen::prelude::*;

/// Solves a pair of a text and its options for drawing, and tallies its infections.
fn trace(request: &Array) -> Outcome<(Rc<Model>, Simulation)> {
    let given = Options::new(&request.get(1), &options::SOLVER)?;
    let model = cache::model(&request.get(0))?;
    let settings = given.settings()?;
    let mut solver = given.solver()?;
    solver.infections = true;
    let run = internal::integrate(
        model.compiled(),
        &settings,
        &solver,
        IntegrationOptions::TRACED,
    )?;
    Ok((model, run))
}

/// For each pair of a text and its options: the `run` or else its `failure`, the `infections` in
/// the population of `compartment`, and how many are `averted` against the first run.
#[wasm_bindgen(js_name = compareRuns)]
pub fn compare_runs(requests: Vec<Array>, compartment: &str) -> Outcome {
    let runs: Vec<_> = requests.iter().map(trace).collect();
    let finished: Vec<_> = runs
        .iter()
        .map(|run| {
            run.as_ref()
                .ok()
                .map(|(model, run)| (model.compiled(), run))
        })
        .collect();
    let counts = internal::infections_averted(&finished, compartment)?;

    let results = Array::new();
    for (run, count) in runs.into_iter().zip(counts) {
        let (run, failure) = match run {
            Ok((_, run)) => (convert::simulation(&run)?, JsValue::NULL),
            Err(failure) => (JsValue::NULL, failure.into()),
        };
        let result = plain(&count)?;
        put(&result, "run", &run)?;
        put(&result, "failure", &failure)?;
        results.push(&result);
    }
    Ok(results.into())
}
