//! The bindings that turn the columns of a table into observations. Only the page calls them;
//! their types are in `../js/observation-types.ts`.

use crate::convert::{Outcome, plain, wrong_type};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use wabah_core::Cells;
use wabah_core::internal::{self, Mapping};
use wasm_bindgen::prelude::*;

/// A column as `readText` gives it. The type of its values depends on its kind.
#[derive(Deserialize)]
struct Column {
    name: String,
    kind: Kind,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    values: JsValue,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Kind {
    Number,
    Date,
    Text,
}

fn typed<T: DeserializeOwned>(value: JsValue, name: &str, expected: &str) -> Outcome<T> {
    serde_wasm_bindgen::from_value(value).map_err(|_| wrong_type(name, expected))
}

fn numbers(values: JsValue, name: &str) -> Outcome<Vec<Option<f64>>> {
    typed(values, name, "(number | null)[]")
}

fn texts(values: JsValue, name: &str) -> Outcome<Vec<Option<String>>> {
    typed(values, name, "(string | null)[]")
}

fn named_cells(column: Column) -> Outcome<(String, Cells)> {
    let Column { name, kind, values } = column;
    let cells = match kind {
        Kind::Number => Cells::Number(numbers(values, &name)?),
        Kind::Text => Cells::Text(texts(values, &name)?),
        Kind::Date => {
            let day = |date: &Option<String>| internal::read_date(date.as_deref()?);
            Cells::Date(texts(values, &name)?.iter().map(day).collect())
        }
    };
    Ok((name, cells))
}

/// The observations that `mapping` picks from `columns`, in the model's time.
#[wasm_bindgen]
pub fn observations(columns: JsValue, mapping: JsValue, time: JsValue) -> Outcome {
    let columns: Vec<Column> = typed(columns, "columns", "Column[]")?;
    let columns: Vec<_> = columns
        .into_iter()
        .map(named_cells)
        .collect::<Outcome<_>>()?;
    let mapping: Mapping = typed(mapping, "mapping", "Mapping")?;
    let time = typed(time, "time", "TimeSpan")?;
    plain(&internal::observations(&columns, &mapping, &time))
}

/// The ratio of two columns' means, over the rows that have both.
#[wasm_bindgen(js_name = ratioOfMeans)]
pub fn ratio_of_means(numerator: JsValue, denominator: JsValue) -> Outcome<f64> {
    let numerator = numbers(numerator, "numerator")?;
    let denominator = numbers(denominator, "denominator")?;
    Ok(internal::ratio_of_means(&numerator, &denominator))
}
