//! The ticks of an axis.
//!
//! It takes a scale and about how many ticks there is room for, and gives values with their labels:
//! the axis's own names, or dates, or round numbers.

use crate::chart::{Axis, Locale};
use crate::scale::Scale;
use crate::{date_ticks, number_ticks};

/// It takes two ticks to show a scale, and more than twenty are not read.
const FEWEST_TICKS: f64 = 2.0;
const MOST_TICKS: f64 = 20.0;

/// About `count` ticks. If they are numbers and the axis is not tight, the scale grows to end on
/// them.
pub fn choose(scale: &mut Scale, axis: &Axis, count: f64, locale: &Locale) -> Vec<(f64, String)> {
    if !axis.names.is_empty() {
        let mut ticks = Vec::new();
        for (index, name) in axis.names.iter().enumerate() {
            ticks.push((index as f64, name.clone()));
        }
        return ticks;
    }

    // Unlike `clamp`, this gives a number for NaN.
    let count = if count >= FEWEST_TICKS {
        count.min(MOST_TICKS)
    } else {
        FEWEST_TICKS
    };
    if let Some(dates) = axis.dates
        && let Some(ticks) = date_ticks::choose(scale.values, dates, count, locale)
    {
        return ticks;
    }
    number_ticks::choose(scale, axis, count, locale)
}
