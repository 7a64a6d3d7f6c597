//! The basic reproduction number of a model that repeats in time (Bacaër and Guernaoui 2006; Wang
//! and Zhao 2008). It takes a model and its values, and gives a [`PeriodicR0`], or the reason why
//! there is none.
//!
//! Along the periodic disease-free solution, a few cases follow w′ = (F(t)/λ - V(t)) w. R0 is the λ
//! at which they neither grow nor decline over a period (Wang and Zhao, Theorem 2.1). A pulse
//! multiplies w by its Jacobian.
//!
//! | Step | Modules |
//! |---|---|
//! | Keep what bears on the infection | `scope` |
//! | Read the period from the formulas | `course`, `period` |
//! | Cut the period at its jumps, kinks and pulses | `breaks`, `timetable` |
//! | Solve the equations without disease over one period | `equations`, `collocation`, `flow` |
//! | Find the solution that repeats | `orbit` |
//! | Check what the method assumes along it | `survey` |
//! | Find λ | `matrices`, `monodromy`, `root` |
//! | The same where infections read the past | `lagged_mesh`, `lagged_growth` |
//! | Gather the result | `r0` |

mod breaks;
mod collocation;
mod course;
mod equations;
mod flow;
mod lagged_growth;
mod lagged_mesh;
mod matrices;
mod monodromy;
mod orbit;
mod period;
mod r0;
mod root;
mod scope;
mod survey;
mod timetable;

pub use period::may_repeat;
pub use r0::{PeriodicR0, periodic_r0, periodic_value};
pub use root::Accuracy;
