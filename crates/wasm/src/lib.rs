//! The WebAssembly bindings. Each converts its arguments, calls the core, and converts the result.
//!
//! A failure is thrown as the plain form of a diagnostic, and the TypeScript in `../js` turns it
//! into a `WabahError`.
//!
//! The crate is built twice. Without the feature `studies` it is the first module, which has only
//! what the page needs for its first chart. With it, it is the full module, and also the library.
//!
//! | Modules | Job |
//! |---|---|
//! | `values`, `options`, `study_options` | Arguments, from JavaScript to Rust |
//! | `convert` | Results and failures, from Rust to JavaScript |
//! | `cache`, `kernels`, `progress` | What is kept from one call to the next |
//! | The others | The bindings, by subject |

mod cache;
mod canvas;
#[cfg(feature = "studies")]
mod comparison;
#[cfg(feature = "studies")]
mod control;
mod convert;
#[cfg(feature = "studies")]
mod editing;
#[cfg(feature = "studies")]
mod ensembles;
#[cfg(feature = "studies")]
mod fit;
#[cfg(feature = "studies")]
mod formulas;
#[cfg(feature = "studies")]
mod kernels;
mod link;
mod model;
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
mod text;
mod values;
