//! Reading tables, and fitting.

use crate::cache;
use crate::convert::{Outcome, plain, put, wrong_type};
use crate::options::{Options, columns, entries, number, numbers};
use crate::progress;
use js_sys::{Array, Reflect};
use wabah_core::internal::write_date;
use wabah_core::{Cells, DateOrder, DecimalMark, FitOptions, Table, TableOptions};
use wasm_bindgen::prelude::*;

pub fn words(value: &JsValue, name: &str) -> Outcome<Vec<String>> {
    let list = value
        .dyn_ref::<Array>()
        .filter(|list| list.length() < 10_000)
        .and_then(|list| list.iter().map(|item| item.as_string()).collect());
    list.ok_or_else(|| wrong_type(name, "string[]"))
}

fn cells(cells: &Cells) -> (&'static str, Array) {
    fn list<T>(values: &[Option<T>], convert: impl Fn(&T) -> JsValue) -> Array {
        values
            .iter()
            .map(|value| value.as_ref().map_or(JsValue::NULL, &convert))
            .collect()
    }
    match cells {
        Cells::Number(values) => ("number", crate::convert::nullable(values)),
        Cells::Date(values) => ("date", list(values, |&day| write_date(day).into())),
        Cells::Text(values) => ("text", list(values, |text| text.into())),
    }
}

/// Reads separated text. The caller has dealt with the options `encoding` and `sheet`.
#[wasm_bindgen(js_name = readText)]
pub fn read_text(text: &str, options: &JsValue) -> Outcome {
    let known = [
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
    let given = Options::among(options, &known)?;
    let mut options = TableOptions::default();
    options.separator = given.choice(
        "separator",
        &[
            (",", b','),
            (";", b';'),
            ("\t", b'\t'),
            ("|", b'|'),
            (" ", b' '),
        ],
    )?;
    options.decimal = given.choice(
        "decimal",
        &[(".", DecimalMark::Point), (",", DecimalMark::Comma)],
    )?;
    options.dates = given.choice(
        "dates",
        &[
            ("dmy", DateOrder::DayFirst),
            ("mdy", DateOrder::MonthFirst),
            ("ymd", DateOrder::YearFirst),
        ],
    )?;
    options.year = given.count("year")?.map(|year| year.min(9000) as i32);
    (options.skip, options.header, options.wide) = (
        given.count("skip")?,
        given.count("header")?,
        given.switch("wide")?,
    );
    options.serial = given.read("serial", words)?.unwrap_or_default();
    for (name, value) in given.read("filter", entries)?.unwrap_or_default() {
        options.filter.push((
            name,
            value
                .as_string()
                .ok_or_else(|| wrong_type("filter", "Record<string, string>"))?,
        ));
    }
    let table = Table::read(text, &options)?;
    let object = plain(&table)?;
    for (column, target) in table
        .columns
        .iter()
        .zip(Reflect::get(&object, &"columns".into())?.unchecked_into::<Array>())
    {
        let (kind, values) = cells(&column.values);
        put(&target, "kind", &kind.into())?;
        put(&target, "values", &values)?;
    }
    Ok(object)
}

/// Fits a model to data.
#[wasm_bindgen]
pub fn fit(text: &JsValue, options: &JsValue) -> Outcome {
    let given = Options::new(
        options,
        &[
            "t", "observed", "free", "loss", "from", "to", "holdout", "seed",
        ],
    )?;
    let mut options = FitOptions::default();
    options.t = given.required("t", numbers)?;
    for (name, values) in given.required("observed", columns)? {
        let gapped = values.dyn_ref::<Array>().map(|list| {
            list.map(&mut |value, _, _| {
                if value.is_null() {
                    f64::NAN.into()
                } else {
                    value
                }
            })
            .into()
        });
        options
            .observed
            .push((name.clone(), numbers(&gapped.unwrap_or(values), &name)?));
    }
    options.free = given.read("free", words)?.unwrap_or_default();
    options.loss = given
        .text("loss")?
        .map(|name| name.parse())
        .transpose()?
        .unwrap_or_default();
    (options.from, options.to) = (given.read("from", number)?, given.read("to", number)?);
    (options.holdout, options.seed) = (given.count("holdout")?.unwrap_or(0), given.seed()?);
    options.progress = Some(progress::report);
    plain(&cache::model(text)?.fit(&given.settings()?, &options)?)
}
