//! The bindings that draw a chart: on a canvas, as sharp as the screen allows, or as a list of
//! shapes. Each takes the chart's description and, apart from it, its columns of numbers.

use crate::convert::{Failure, Outcome, plain};
use js_sys::{Error, Float64Array};
use plotters_canvas::CanvasBackend;
use wabah_plot::{Chart, SUPERSAMPLE};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Draws with `density` device pixels to a CSS pixel, and returns where the plot lies.
#[wasm_bindgen]
pub fn draw(
    canvas: HtmlCanvasElement,
    chart: JsValue,
    columns: Vec<Float64Array>,
    density: f64,
) -> Outcome {
    let chart = read_chart(chart, &columns)?;

    // Setting a canvas's size allocates its pixels again, even if the size is the same.
    let [width, height] = chart.size.map(|length| (length * density).round() as u32);
    if canvas.width() != width || canvas.height() != height {
        canvas.set_width(width);
        canvas.set_height(height);
    }

    let context = canvas
        .get_context("2d")?
        .ok_or_else(|| error("no canvas"))?;
    let context: CanvasRenderingContext2d = context.unchecked_into();
    let scale = density / SUPERSAMPLE;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)?;
    context.set_line_join("round");

    let backend = CanvasBackend::with_canvas_object(canvas).ok_or_else(|| error("no canvas"))?;
    // A pattern of numbers is never refused.
    let set_dash = |pattern: &[f64]| drop(context.set_line_dash(&Float64Array::from(pattern)));
    let frame = wabah_plot::draw(backend, &chart, Some(&set_dash));
    plain(&frame.map_err(|message| error(&message))?)
}

/// A chart as a list of shapes, for a format that plotters has no back end for.
#[cfg(feature = "studies")]
#[wasm_bindgen]
pub fn shapes(chart: JsValue, columns: Vec<Float64Array>) -> Outcome {
    let shapes = wabah_plot::shapes(&read_chart(chart, &columns)?);
    plain(&shapes.map_err(|message| error(&message))?)
}

fn read_chart(chart: JsValue, columns: &[Float64Array]) -> Outcome<Chart> {
    let mut chart: Chart = serde_wasm_bindgen::from_value(chart).map_err(JsValue::from)?;
    chart.columns = columns.iter().map(Float64Array::to_vec).collect();
    Ok(chart)
}

/// A failure of the browser, which has no diagnostic because the user cannot correct it.
fn error(message: &str) -> Failure {
    JsValue::from(Error::new(message)).into()
}
