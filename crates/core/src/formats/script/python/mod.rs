//! A script for Python. It takes a plan, and gives the lines of a program that solves each stage
//! with SciPy's `solve_ivp`.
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
    let mut lines = parts::opening(plan);
    if stages::suit(plan) {
        lines.extend(staged::write(plan));
    } else {
        lines.extend(looped::write(plan));
    }
    lines.extend(parts::output(plan));
    lines
}
