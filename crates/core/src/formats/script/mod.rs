//! A model as a program for MATLAB or Octave, Python, or Maple. It takes a model and its settings,
//! and gives a script that simulates it, or refuses a construct that the script could not hold.
//!
//! | Modules | Job |
//! |---|---|
//! | `plan`, `accuracy` | What every dialect needs, and the settings of its solver |
//! | `events`, `stages` | The lines `at`, `every` and `when`, and a run cut at their times |
//! | `lags`, `survey` | The delays, and the times at which a formula jumps |
//! | `identifiers`, `wrapping` | Safe names, and lines of a readable length |
//! | `matlab`, `python`, `maple` | The dialects |
//!
//! A user's names reach a script only as ASCII identifiers, and their labels only inside one-line
//! comments.

mod accuracy;
mod dialect;
mod events;
mod identifiers;
mod lags;
mod maple;
mod matlab;
mod plan;
mod python;
mod stages;
mod survey;
mod wrapping;

pub use dialect::{Dialect, script};
