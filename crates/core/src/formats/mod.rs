//! The formats layer: tables in, and models out to other tools. It knows nothing of the web.
//!
//! | Module | Takes | Gives |
//! |---|---|---|
//! | `table` | The text of a file of case data | Columns of numbers, dates and text |
//! | `observations` | Columns, and what each one counts | Series in the model's time |
//! | `calendar` | A date, or a model's `time:` line | Days from 1970 |
//! | `description` | A model and settings | Its names and values, for controls |
//! | `script` | A model and settings | A program for another tool |

pub mod calendar;
pub mod description;
pub mod observations;
pub mod script;
pub mod table;
