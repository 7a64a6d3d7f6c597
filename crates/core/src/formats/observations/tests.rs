//! Tests of the times and the series that a table observes.

use super::mapping::{Counts, ObservedColumn, Repeats};
use super::series::Observations;
use super::{Mapping, observations, ratio_of_means};
use crate::formats::calendar::ModelTime;
use crate::formats::table::{Table, TableOptions};
use crate::language::TimeSpan;

const MAY: &str = "when,cases\n2021-05-14,1\n2021-05-15,2\n2021-05-21,4";

fn span(start: f64, unit: &str, days: Option<f64>, date: Option<&str>) -> ModelTime {
    ModelTime::new(&TimeSpan {
        start,
        end: 100.0,
        unit: Some(unit.into()),
        date: date.map(String::from),
        days,
    })
}

fn days_from(start: f64) -> ModelTime {
    span(start, "days", Some(1.0), None)
}

/// The column `cases` against the column `when`.
fn cases(counts: Counts) -> Mapping {
    Mapping {
        time: "when".into(),
        series: vec![ObservedColumn {
            column: "cases".into(),
            counts,
            formula: "C".into(),
        }],
        ..Mapping::default()
    }
}

fn observe(text: &str, mapping: &Mapping, time: &ModelTime) -> Observations {
    let table = Table::read(text, &TableOptions::default()).unwrap();
    let columns = table.columns.into_iter();
    let named: Vec<_> = columns.map(|column| (column.name, column.values)).collect();
    observations(&named, mapping, time)
}

#[test]
fn dates_follow_the_models_calendar() {
    let time = span(10.0, "days", Some(1.0), Some("2021-05-01"));
    assert_eq!(
        observe(MAY, &cases(Counts::Current), &time).t,
        [23.0, 24.0, 30.0]
    );

    let time = span(1.0, "weeks", Some(7.0), Some("2021-05-07"));
    assert_eq!(
        observe(MAY, &cases(Counts::Current), &time).t,
        [2.0, 2.142857143, 3.0]
    );
}

#[test]
fn without_a_calendar_the_first_date_is_at_the_start() {
    let mapping = cases(Counts::Current);
    assert_eq!(observe(MAY, &mapping, &days_from(0.1)).t, [0.1, 1.1, 7.1]);
    assert_eq!(
        observe(MAY, &mapping, &span(0.0, "Hours", None, None)).t,
        [0.0, 24.0, 168.0]
    );

    let four_years = "when,cases\n2020-01-01,1\n2024-01-01,2";
    assert_eq!(
        observe(four_years, &mapping, &span(0.0, "tahun", None, None)).t,
        [0.0, 4.0]
    );
    assert_eq!(
        observe(four_years, &mapping, &span(0.0, "months", None, None)).t,
        [0.0, 48.0]
    );
}

#[test]
fn rows_before_the_start_or_with_no_time_are_counted_and_left_out() {
    let time = span(0.0, "days", Some(1.0), Some("2021-05-15"));
    let found = observe(&format!("{MAY}\nNA,8"), &cases(Counts::Current), &time);
    assert_eq!(found.t, [0.0, 6.0]);
    assert_eq!(found.series[0].values, [Some(2.0), Some(4.0)]);
    assert_eq!(found.dropped, 2);
    assert_eq!(found.first_row_time, Some(-1.0));
}

#[test]
fn numbers_are_times_and_can_be_shifted() {
    let text = "when;cases\n7;1\n3;2\n5;4";
    let mut mapping = cases(Counts::Current);
    let found = observe(text, &mapping, &days_from(0.0));
    assert_eq!(found.t, [3.0, 5.0, 7.0]);
    assert_eq!(found.series[0].values, [Some(2.0), Some(4.0), Some(1.0)]);

    mapping.first_at = Some(1.0);
    assert_eq!(observe(text, &mapping, &days_from(0.0)).t, [1.0, 3.0, 5.0]);
}

#[test]
fn with_no_column_of_times_each_row_is_one_unit_later() {
    let mut mapping = cases(Counts::Current);
    mapping.time.clear();
    assert_eq!(observe(MAY, &mapping, &days_from(5.0)).t, [5.0, 6.0, 7.0]);
}

#[test]
fn repeated_times_are_kept_or_added_or_replaced() {
    let text = "when;cases\n1;3\n1;4\n1;NA\n2;NA";
    for (repeats, values) in [
        (Repeats::Keep, vec![Some(3.0), Some(4.0), None, None]),
        (Repeats::Sum, vec![Some(7.0), None]),
        (Repeats::Latest, vec![Some(4.0), None]),
    ] {
        let mut mapping = cases(Counts::Current);
        mapping.repeats = repeats;
        let found = observe(text, &mapping, &days_from(0.0));
        assert_eq!(found.series[0].values, values, "{repeats:?}");
        assert_eq!(found.dropped, 0);
    }
}

#[test]
fn a_daily_count_after_missing_days_covers_one_day() {
    let mut mapping = cases(Counts::New);
    mapping.daily = Some(true);
    let found = observe(MAY, &mapping, &days_from(0.0));
    assert_eq!(found.t, [0.0, 1.0, 6.0, 7.0]);
    assert_eq!(found.series[0].formula, "increase(C)");
    assert_eq!(
        found.series[0].values,
        [Some(1.0), Some(2.0), None, Some(4.0)]
    );
}

#[test]
fn a_long_column_that_only_rises_is_named_unless_it_is_cumulative() {
    let is_named = |counts: Counts, values: &[i32]| {
        let rows: String = values.iter().map(|value| format!("\n{value}")).collect();
        let found = observe(&format!("cases{rows}"), &cases(counts), &days_from(0.0));
        found.never_falling == ["cases"]
    };
    let rising = [1, 2, 2, 3, 5, 8, 13, 21, 34, 55];
    assert!(is_named(Counts::New, &rising));
    assert!(!is_named(Counts::Cumulative, &rising));
    assert!(!is_named(Counts::New, &rising[1..]));
    assert!(!is_named(Counts::New, &[1, 2, 2, 3, 5, 8, 13, 21, 34, 30]));
    assert!(!is_named(Counts::New, &[4; 10]));
}

#[test]
fn a_ratio_of_means_uses_only_the_rows_that_have_both() {
    let deaths = [Some(1.0), None, Some(2.0), Some(50.0)];
    let cases = [Some(4.0), Some(90.0), Some(8.0), None];
    assert_eq!(ratio_of_means(&deaths, &cases), 0.25);
    assert!(ratio_of_means(&[None], &[Some(1.0)]).is_nan());
}
