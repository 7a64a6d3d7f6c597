//! The TypeScript types of the results, generated from the Rust ones by ts-rs. The tests here fail
//! if a committed file is out of date, and `scripts/types` writes the files anew.
//!
//! A new result derives `ts_rs::TS` under `cfg(test)`, and is added to one of the two lists below.
//! The types that it holds follow by themselves. A field that the bindings fill in by hand, as they
//! do every `Float64Array`, is marked `skip_serializing`: unlike `skip`, that keeps it in the type.

use crate::internal::{
    Check, Description, Dialect, HeatMap, InfectionCount, Observations, Outcome, SolverComparison,
    Stochastic, Strategy, Typeset, Uncertainty, Undefined, WorkedAnalysis,
};
use crate::{
    Bifurcation, Derivation, Fit, Loss, Method, Named, OptimalControl, R0, Sensitivity, Simulation,
    Stability, Sweep, Table, Threshold,
};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use ts_rs::{Config, TS, TypeVisitor};

const LIBRARY_FILE: &str = "crates/wasm/js/results.generated.ts";
const PAGE_FILE: &str = "www/src/shared/results.generated.ts";

const HEADER: &str = "// Generated from the Rust types by scripts/types. Do not edit.\n";

/// If this variable is set, the tests write the files before they compare them.
const WRITE: &str = "WABAH_WRITE_TYPES";

/// The results of the library's functions, and the choices among their options.
fn library_results() -> Declarations {
    let mut types = Declarations::default();
    types.visit::<Bifurcation>();
    types.visit::<Derivation>();
    types.visit::<Fit>();
    types.visit::<Loss>();
    types.visit::<Method>();
    types.visit::<OptimalControl>();
    types.visit::<R0>();
    types.visit::<Sensitivity>();
    types.visit::<Simulation>();
    types.visit::<Stability>();
    types.visit::<Sweep>();
    types.visit::<Table>();
    types.visit::<Threshold>();
    types
}

/// The results of the calls that only the page makes, and the choices among their options.
fn page_results() -> Declarations {
    let mut types = Declarations {
        declared_elsewhere: library_results().texts.into_keys().collect(),
        ..Declarations::default()
    };
    types.visit::<Check>();
    types.visit::<Description>();
    types.visit::<Dialect>();
    types.visit::<HeatMap>();
    types.visit::<InfectionCount>();
    types.visit::<Observations>();
    types.visit::<Outcome>();
    types.visit::<SolverComparison>();
    types.visit::<Stochastic>();
    types.visit::<Strategy>();
    types.visit::<Typeset>();
    types.visit::<Uncertainty>();
    types.visit::<Undefined>();
    types.visit::<WorkedAnalysis>();
    types
}

/// The declarations of some types and of all that they hold, by name.
#[derive(Default)]
struct Declarations {
    texts: BTreeMap<String, String>,
    declared_elsewhere: BTreeSet<String>,
    /// Those of them that are used here.
    imports: BTreeSet<String>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Numbers, lists and the like have no declaration of their own.
        if T::output_path().is_none() {
            return;
        }
        let name = T::ident(&Config::default());
        if self.declared_elsewhere.contains(&name) {
            self.imports.insert(name);
        } else if self.texts.insert(name, declaration::<T>()).is_none() {
            T::visit_dependencies(self);
        }
    }
}

impl Declarations {
    fn file(self) -> String {
        let mut parts = vec![HEADER.to_owned()];
        if !self.imports.is_empty() {
            let names = Vec::from_iter(self.imports).join(", ");
            let module = "#library/results.generated.js";
            parts.push(format!("import type {{ {names} }} from \"{module}\";\n"));
        }
        parts.extend(self.texts.into_values());
        parts.join("\n")
    }
}

/// An interface for a struct, and a type alias for anything else.
fn declaration<T: TS + ?Sized>() -> String {
    let config = Config::default();
    let name = T::ident(&config);
    let body = T::inline(&config);
    let is_object = body.starts_with('{') && !T::IS_ENUM;
    let code = if is_object {
        format!("export interface {name} {body}\n")
    } else {
        format!("export type {name} = {body};\n")
    };
    with_comments_for_javascript(&(T::docs().unwrap_or_default() + &code))
}

fn with_comments_for_javascript(code: &str) -> String {
    let mut result = String::new();
    let mut rest = code;
    while let Some((before, after)) = rest.split_once("/**\n") {
        let (comment, after) = after.split_once("\n */").expect("a comment ends");
        result += before;
        result += &comment_for_javascript(comment);
        rest = after;
    }
    result + rest
}

/// The first paragraph of a doc comment, with the names in it as JavaScript has them. Later
/// paragraphs are for Rust alone.
fn comment_for_javascript(comment: &str) -> String {
    let first_paragraph = comment.split("\n *\n").next().unwrap_or_default();
    let text = first_paragraph.replace("[`", "`").replace("`]", "`");
    let mut parts: Vec<String> = text.split('`').map(str::to_owned).collect();
    for quoted in parts.iter_mut().skip(1).step_by(2) {
        *quoted = name_for_javascript(quoted);
    }
    let text = parts.join("`");
    match text.strip_prefix(" *") {
        Some(line) if !line.contains('\n') => format!("/**{line} */"),
        _ => format!("/**\n{text}\n */"),
    }
}

fn name_for_javascript(name: &str) -> String {
    if name == "None" {
        return "null".to_owned();
    }
    let mut words = name.split('_');
    let mut camel_case = words.next().unwrap_or_default().to_owned();
    for word in words {
        let mut letters = word.chars();
        camel_case.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        camel_case.extend(letters);
    }
    camel_case
}

impl<T: TS> TS for Named<T> {
    type WithoutGenerics = Named<ts_rs::Dummy>;
    type OptionInnerType = Self;

    fn name(config: &Config) -> String {
        format!("Record<string, {}>", T::name(config))
    }

    fn inline(config: &Config) -> String {
        Self::name(config)
    }

    fn visit_generics(visitor: &mut impl TypeVisitor)
    where
        Self: 'static,
    {
        T::visit_generics(visitor);
        visitor.visit::<T>();
    }
}

fn in_repository(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(file)
}

/// The text without what a formatter may change.
fn without_layout(text: &str) -> String {
    let is_layout = |c: char| c.is_whitespace() || ",;|\"'()".contains(c);
    text.replace(is_layout, "")
}

fn assert_current(file: &str, types: Declarations) {
    let generated = types.file();
    if std::env::var_os(WRITE).is_some() {
        std::fs::write(in_repository(file), &generated).unwrap();
    }
    let committed = std::fs::read_to_string(in_repository(file)).unwrap();
    assert!(
        without_layout(&committed) == without_layout(&generated),
        "{file} is out of date. Run scripts/types."
    );
}

#[test]
fn the_librarys_types_are_current() {
    assert_current(LIBRARY_FILE, library_results());
}

#[test]
fn the_pages_types_are_current() {
    assert_current(PAGE_FILE, page_results());
}

#[test]
fn a_comment_speaks_of_the_javascript_names() {
    let rust = "/**\n * Like [`Fit`]'s `held_out`, or `None`.\n *\n * Rust only.\n */\nx: number";
    let javascript = "/** Like `Fit`'s `heldOut`, or `null`. */\nx: number";
    assert_eq!(with_comments_for_javascript(rust), javascript);
}
