//! The formats layer: tables in, and models out to other tools. It knows nothing of the web.

pub mod description;
pub mod script;
pub mod table;
