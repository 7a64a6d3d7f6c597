use crate::support::try_run;

/// Keeps each message under review. After a change of wording, run with `INSTA_UPDATE=always` and read the diff.
#[test]
fn messages_for_broken_models() {
    let report = |text: &str| {
        let error = try_run(text, &Default::default()).expect_err(text);
        let place = error
            .line()
            .zip(error.column())
            .map_or(String::new(), |(line, column)| format!("{line}:{column} "));
        format!("{}\n=> {place}{}: {error}\n", text.trim_end(), error.code())
    };
    let reports: Vec<String> = include_str!("../broken/models.txt")
        .split("\n---\n")
        .map(report)
        .collect();
    insta::assert_snapshot!(reports.join("\n"));
}
