//! A chart on a canvas, as sharp as the screen allows.

use crate::convert::{Outcome, plain};
use js_sys::{Error, Float64Array};
use plotters_canvas::CanvasBackend;
use wabah_plot::{Chart, SUPERSAMPLE};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub fn read(chart: JsValue, columns: &[Float64Array]) -> Outcome<Chart> {
    let chart: Chart = serde_wasm_bindgen::from_value(chart).map_err(JsValue::from)?;
    Ok(Chart {
        columns: columns.iter().map(Float64Array::to_vec).collect(),
        ..chart
    })
}

/// Draws with `density` device pixels to a CSS pixel, and returns where the plot lies.
#[wasm_bindgen]
pub fn draw(
    canvas: HtmlCanvasElement,
    chart: JsValue,
    columns: Vec<Float64Array>,
    density: f64,
) -> Outcome {
    let failure = |message: &str| JsValue::from(Error::new(message));
    let chart = read(chart, &columns)?;

    let [width, height] = chart.size.map(|length| (length * density).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let context: CanvasRenderingContext2d = canvas
        .get_context("2d")?
        .ok_or_else(|| failure("no canvas"))?
        .unchecked_into();
    let scale = density / SUPERSAMPLE;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)?;
    context.set_line_join("round");

    let backend = CanvasBackend::with_canvas_object(canvas).ok_or_else(|| failure("no canvas"))?;
    // A pattern of numbers is never refused.
    let set_dash = |pattern: &[f64]| drop(context.set_line_dash(&Float64Array::from(pattern)));
    plain(&wabah_plot::draw(backend, &chart, Some(&set_dash)).map_err(|message| failure(&message))?)
}
