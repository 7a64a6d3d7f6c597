//! The public API of the release at f384567.

mod fields;
mod functions;
mod traits;
mod variants;
