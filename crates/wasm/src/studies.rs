//! The calls that the page does not need for its first chart.

use crate::convert::{Outcome, array, plain, wrong_type};
use crate::options::{self, Options, number};
use crate::{cache, canvas};
use js_sys::{Array, Error, Float64Array};
use wabah_core::internal::{self, Code, Dialect};
use wabah_core::{EquilibriumKind, Interval};
use wasm_bindgen::prelude::*;

impl Options {
    pub fn required<T>(
        &self,
        name: &str,
        convert: impl Fn(&JsValue, &str) -> Outcome<T>,
    ) -> Outcome<T> {
        Ok(self
            .read(name, convert)?
            .ok_or_else(|| Code::MissingOption.report().text("name", name))?)
    }

    pub fn needed(&self, name: &str) -> Outcome<String> {
        self.required(name, |value, name| {
            value.as_string().ok_or_else(|| wrong_type(name, "string"))
        })
    }

    pub fn count(&self, name: &str) -> Outcome<Option<usize>> {
        Ok(self
            .read(name, crate::options::whole)?
            .map(|count| count.try_into().unwrap_or(usize::MAX)))
    }

    pub fn seed(&self) -> Outcome<u64> {
        Ok(self.read("seed", crate::options::whole)?.unwrap_or(1))
    }

    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Outcome<Option<T>> {
        let Some(text) = self.text(name)? else {
            return Ok(None);
        };
        let listed = || {
            choices
                .iter()
                .map(|(word, _)| format!("{word:?}"))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let unknown = || {
            Code::UnknownChoice
                .report()
                .text("name", name)
                .text("text", &text)
                .text("options", &listed())
        };
        Ok(Some(
            choices
                .iter()
                .find(|(word, _)| *word == text)
                .ok_or_else(unknown)?
                .1,
        ))
    }

    pub fn interval(&self) -> Outcome<Interval> {
        let mut interval = Interval::of(&self.needed("parameter")?);
        (interval.from, interval.to) = (self.read("from", number)?, self.read("to", number)?);
        Ok(interval)
    }
}

const INTERVAL: [&str; 3] = ["parameter", "from", "to"];

/// The analysis in closed form.
#[wasm_bindgen]
pub fn derive(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = Options::new(options, &[])?.settings()?;
    plain(&cache::model(text)?.derive(&settings)?)
}

/// The sensitivity indices of R0.
#[wasm_bindgen]
pub fn sensitivity(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = Options::new(options, &[])?.settings()?;
    plain(&cache::model(text)?.sensitivity(&settings)?)
}

/// Where R0 = 1.
#[wasm_bindgen]
pub fn threshold(text: &JsValue, options: &JsValue) -> Outcome {
    let options = Options::new(options, &INTERVAL)?;
    plain(&cache::model(text)?.threshold(&options.settings()?, &options.interval()?)?)
}

/// The equilibria against a parameter.
#[wasm_bindgen]
pub fn bifurcation(text: &JsValue, options: &JsValue) -> Outcome {
    let options = Options::new(options, &INTERVAL)?;
    plain(&cache::model(text)?.bifurcation(&options.settings()?, &options.interval()?)?)
}

/// The model in LaTeX, with the arrows of its diagram.
#[wasm_bindgen]
pub fn typeset(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = Options::new(options, &[])?.settings()?;
    plain(&internal::typeset(
        cache::model(text)?.compiled(),
        &settings,
    )?)
}

/// The model as trees of notation, with the arrows of its diagram.
#[wasm_bindgen(js_name = typesetTrees)]
pub fn typeset_trees(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = Options::new(options, &[])?.settings()?;
    let model = cache::model(text)?;
    plain(&internal::typeset_trees(model.compiled(), &settings)?)
}

/// What `derive` gives, with the tree of each formula.
#[wasm_bindgen(js_name = deriveTrees)]
pub fn derive_trees(text: &JsValue, options: &JsValue) -> Outcome {
    let settings = Options::new(options, &[])?.settings()?;
    let model = cache::model(text)?;
    plain(&internal::derive_trees(model.compiled(), &settings)?)
}

/// Trajectories in the plane of the compartments `x` and `y`: a list of pairs of arrays.
#[wasm_bindgen]
pub fn portrait(text: &JsValue, options: &JsValue) -> Outcome {
    let options = Options::new(options, &[&options::SOLVER[..], &["x", "y"]].concat())?;
    let (x, y) = (options.needed("x")?, options.needed("y")?);
    let runs = internal::portrait(
        cache::model(text)?.compiled(),
        &options.settings()?,
        &options.solver()?,
        [&x, &y],
    )?;
    Ok(runs
        .iter()
        .map(|[x, y]| Array::of2(&array(x), &array(y)))
        .collect::<Array>()
        .into())
}

/// The fixed-step methods beside an accurate solution, for one `compartment`.
#[wasm_bindgen(js_name = compareSolvers)]
pub fn compare_solvers(text: &JsValue, options: &JsValue) -> Outcome {
    let options = Options::new(options, &["compartment", "step", "until"])?;
    let (settings, solver) = (options.settings()?, options.solver()?);
    plain(&internal::compare_solvers(
        cache::model(text)?.compiled(),
        &settings,
        &solver,
        &options.needed("compartment")?,
    )?)
}

/// Judges `formula` as R0, or as `compartment` at an equilibrium of the given `kind`.
#[wasm_bindgen]
pub fn check(text: &str, options: &JsValue) -> Outcome {
    let options = Options::new(options, &["formula", "compartment", "kind"])?;
    let is_endemic = options.text("kind")?.is_some_and(|kind| kind == "endemic");
    let kind = if is_endemic {
        EquilibriumKind::Endemic
    } else {
        EquilibriumKind::DiseaseFree
    };
    let compartment = options.text("compartment")?;
    let target = compartment.as_deref().map(|name| (kind, name));
    plain(&internal::check(
        text,
        &options.settings()?,
        &options.needed("formula")?,
        target,
    )?)
}

/// The model as a script in `dialect`.
#[wasm_bindgen]
pub fn script(text: &JsValue, options: &JsValue) -> Outcome<String> {
    let options = Options::new(options, &["dialect", "until"])?;
    let dialect = match options.needed("dialect")?.as_str() {
        "matlab" => Dialect::Matlab,
        "python" => Dialect::Python,
        _ => Dialect::Maple,
    };
    Ok(internal::script(
        cache::model(text)?.compiled(),
        &options.settings()?,
        options.read("until", number)?,
        dialect,
    )?)
}

/// The text with the values of `set` written into it, or nothing if that cannot be done.
#[wasm_bindgen(js_name = withValues)]
pub fn with_values(text: &str, options: &JsValue) -> Outcome<Option<String>> {
    Ok(internal::with_values(
        text,
        &Options::new(options, &[])?.settings()?,
    ))
}

/// The names that the text uses and does not define.
#[wasm_bindgen(js_name = undefinedNames)]
pub fn undefined_names(text: &str) -> Outcome {
    plain(&internal::undefined_names(text))
}

/// A chart as a list of shapes, for a format that plotters has no back end for.
#[wasm_bindgen]
pub fn shapes(chart: JsValue, columns: Vec<Float64Array>) -> Outcome {
    plain(
        &wabah_plot::shapes(&canvas::read(chart, &columns)?)
            .map_err(|message| JsValue::from(Error::new(&message)))?,
    )
}
