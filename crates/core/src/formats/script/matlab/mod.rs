//! A script for MATLAB and Octave. The two disagree on where a script's functions go, so it has
//! only anonymous ones. Those keep the values that they were made with, so they are made anew for
//! each stage.
//!
//! `staged` writes the stages out. `looped` finds them as it runs, for triggers, repeats, jumps and
//! delays. Both use `parts`.

mod looped;
mod parts;
mod staged;
mod syntax;

pub use syntax::SYNTAX;

use super::plan::Plan;
use super::stages;

pub fn write(plan: &Plan) -> Vec<String> {
    let mut body = parts::constants(plan);
    if stages::suit(plan) {
        body.extend(staged::write(plan));
    } else {
        body.extend(looped::write(plan));
    }
    body.extend(parts::output(plan));

    let mut lines = plan.heading("Run it in MATLAB or Octave.");
    lines.extend(syntax::helpers_for(&body));
    lines.push(String::new());
    lines.extend(body);
    lines
}
