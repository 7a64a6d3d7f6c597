//! The messages for the models in `broken/models.txt`, kept under review as a snapshot. After a
//! change of wording, run with `INSTA_UPDATE=always` and read the diff.

use crate::support::try_run;

/// A broken model, and then the place, the code and the message of its error.
fn report(text: &str) -> String {
    let error = try_run(text, &Default::default()).expect_err(text);
    let place = match (error.line(), error.column()) {
        (Some(line), Some(column)) => format!("{line}:{column} "),
        _ => String::new(),
    };
    format!("{}\n=> {place}{}: {error}\n", text.trim_end(), error.code())
}

#[test]
fn messages_for_broken_models() {
    let reports: Vec<String> = include_str!("../broken/models.txt")
        .split("\n---\n")
        .map(report)
        .collect();
    insta::assert_snapshot!(reports.join("\n"));
}
