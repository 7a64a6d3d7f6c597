//! The binding that reads a table from its text. `../js/table.ts` gets that text from a file.

use crate::convert::{Outcome, array, plain, put, wrong_type};
use crate::options::Options;
use crate::values::{boolean, entries, strings};
use js_sys::{Array, Reflect};
use wabah_core::internal::write_date;
use wabah_core::{Cells, DateOrder, DecimalMark, Table, TableOptions};
use wasm_bindgen::prelude::*;

/// The caller has already acted on `encoding` and `sheet`.
const KEYS: [&str; 11] = [
    "encoding",
    "sheet",
    "separator",
    "decimal",
    "dates",
    "year",
    "skip",
    "header",
    "wide",
    "serial",
    "filter",
];
const SEPARATORS: [(&str, u8); 5] = [
    (",", b','),
    (";", b';'),
    ("\t", b'\t'),
    ("|", b'|'),
    (" ", b' '),
];
const DECIMAL_MARKS: [(&str, DecimalMark); 2] =
    [(".", DecimalMark::Point), (",", DecimalMark::Comma)];
const DATE_ORDERS: [(&str, DateOrder); 3] = [
    ("dmy", DateOrder::DayFirst),
    ("mdy", DateOrder::MonthFirst),
    ("ymd", DateOrder::YearFirst),
];

/// The calendar ends with the year 9999, and the dates of a table run on from their first year.
const LATEST_FIRST_YEAR: usize = 9000;

/// Reads separated text.
#[wasm_bindgen(js_name = readText)]
pub fn read_text(text: &str, options: &JsValue) -> Outcome {
    let table = Table::read(text, &table_options(options)?)?;

    let object = plain(&table)?;
    let targets: Array = Reflect::get(&object, &"columns".into())?.unchecked_into();
    for (column, target) in table.columns.iter().zip(targets) {
        let (kind, values) = match &column.values {
            Cells::Number(numbers) => ("number", numbers_with_gaps(numbers)),
            Cells::Date(days) => ("date", with_gaps(days, |&day| write_date(day).into())),
            Cells::Text(texts) => ("text", with_gaps(texts, |text| text.into())),
        };
        put(&target, "kind", &kind.into())?;
        put(&target, "values", &values)?;
    }
    Ok(object)
}

fn table_options(options: &JsValue) -> Outcome<TableOptions> {
    let given = Options::among(options, &KEYS)?;
    let mut options = TableOptions::default();
    options.separator = given.choice("separator", &SEPARATORS)?;
    options.decimal = given.choice("decimal", &DECIMAL_MARKS)?;
    options.dates = given.choice("dates", &DATE_ORDERS)?;
    options.year = given
        .count("year")?
        .map(|year| year.min(LATEST_FIRST_YEAR) as i32);
    options.skip = given.count("skip")?;
    options.header = given.count("header")?;
    options.wide = given.read("wide", boolean)?;
    options.serial = given.read("serial", strings)?.unwrap_or_default();

    for (name, value) in given.read("filter", entries)?.unwrap_or_default() {
        let Some(text) = value.as_string() else {
            return Err(wrong_type("filter", "Record<string, string>"));
        };
        options.filter.push((name, text));
    }
    Ok(options)
}

/// A plain array with `null` for each gap.
fn with_gaps<T>(values: &[Option<T>], convert: impl Fn(&T) -> JsValue) -> Array {
    let item = |value: &Option<T>| value.as_ref().map_or(JsValue::NULL, &convert);
    values.iter().map(item).collect()
}

/// The same for numbers, but faster: they are copied in one piece, and only the gaps are touched.
fn numbers_with_gaps(values: &[Option<f64>]) -> Array {
    let filled: Vec<f64> = values.iter().map(|value| value.unwrap_or(0.0)).collect();
    let list = Array::from(&array(&filled));
    for (index, value) in values.iter().enumerate() {
        if value.is_none() {
            list.set(index as u32, JsValue::NULL);
        }
    }
    list
}
