//! What several studies have in common. Nothing here is a study itself.

mod budget;
mod distributions;
mod family;
mod progress;
mod r0_choice;
mod vectors;

pub use budget::check_budget;
pub use distributions::{NORMAL_975, normal_cdf, normal_quantile, student_975};
pub use family::{Family, Interval};
pub use progress::{Listener, Progress, Reporter};
pub use r0_choice::{ChosenR0, R0Kind};
pub use vectors::{difference, dot, interpolate, unit_vector};
