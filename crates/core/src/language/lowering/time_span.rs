//! Takes the line `time:` of a syntax tree, and gives the model's span of time and its calendar.

use super::expression::evaluate;
use crate::base::diagnostic::{Code, Result};
use crate::language::calendar::{Calendar, days_in, write_date};
use crate::language::model::TimeSpan;
use crate::language::syntax::{SyntaxTree, TimeLine, Unit};

/// The time at which a run starts. If the line `time:` has an error, which lowering will report,
/// any time will do.
pub fn start_time(tree: &SyntaxTree) -> f64 {
    tree.time_line().and_then(start_of).unwrap_or(0.0)
}

fn start_of(line: &TimeLine) -> Option<f64> {
    line.start.as_ref().map_or(Some(0.0), evaluate)
}

pub fn time_span(line: &TimeLine) -> Result<TimeSpan> {
    match (start_of(line), evaluate(&line.end)) {
        (Some(start), Some(end)) if end > start && (end - start).is_finite() => Ok(TimeSpan {
            start,
            end,
            unit: (!line.unit.is_empty()).then(|| line.unit.clone()),
            date: line.first_day.map(write_date),
            days: days_in(&line.unit),
        }),
        _ => Err(Code::BadTime.at(line.span)),
    }
}

/// A model has a calendar if it has a first day, and its unit has a fixed number of days.
pub fn calendar(line: &TimeLine, time: &TimeSpan) -> Option<Calendar> {
    Some(Calendar {
        first_day: line.first_day?,
        start: time.start,
        days_per_unit: time.days?,
    })
}

/// The days in a `unit` and in the model's, if the line `time:` settles that, and they differ.
pub fn conversion(unit: &Unit, time: &TimeSpan) -> Option<[f64; 2]> {
    let is_stated = time.unit.is_some() || time.date.is_some();
    let days = [days_in(&unit.text)?, time.days?];
    (is_stated && days[0] != days[1]).then_some(days)
}
