//! A program written against a release keeps compiling. See docs/compatibility.md.
//!
//! Each module names what one release made public. It is never edited to suit a later change.

#[macro_use]
mod checks;

mod f384567;
