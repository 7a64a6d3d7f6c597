//! Values written back into the text.

use super::{CheckedModel, Settings, Values};
use crate::language::LINE_ENDS;

/// The text with the values that `settings` sets written in place of their definitions, so that it needs only the
/// scenario to give the same numbers. None if that cannot be done.
pub fn with_values(text: &str, settings: &Settings) -> Option<String> {
    let model = CheckedModel::parse(text).ok()?;
    let scenario = Settings {
        scenario: settings.scenario.clone(),
        set: Vec::new(),
    };
    let (own, wanted) = (
        Values::unchecked(&model, &scenario).ok()?,
        Values::unchecked(&model, settings).ok()?,
    );
    let mut edits = Vec::new();
    for (name, value) in &settings.set {
        let symbol = model.input(name).ok()?;
        // A control has no value in the text, only bounds.
        (!model.objective.controls.contains(&symbol)).then_some(())?;
        edits.push((own.formulas[symbol]?.span, symbol, *value));
    }
    edits.sort_unstable_by_key(|(span, ..)| std::cmp::Reverse((span.line, span.column)));

    let plain = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
    let written = |mark: &str, padding: bool| {
        let mut lines: Vec<String> = plain.split(LINE_ENDS).map(String::from).collect();
        for &(span, symbol, value) in &edits {
            let line = lines.get_mut(span.line as usize - 1)?;
            let offset = |column: u32| {
                line.char_indices()
                    .nth(column as usize - 1)
                    .map_or(line.len(), |(at, _)| at)
            };
            let old = offset(span.column)..offset(span.column + span.length);
            let digits = |value: f64| digits(value, padding).replace('.', mark);
            if span == model.symbols[symbol].span {
                lines.push(format!("{} = {}", model.input_name(symbol), digits(value)));
            } else if line[old.clone()].ends_with('%') {
                line.replace_range(old, &(digits(format!("{value}e2").parse().ok()?) + "%"));
            } else {
                line.replace_range(old, &digits(value));
            }
        }
        Some(lines.join("\n"))
    };
    // One number can settle how all the others are read, so each way of writing is tried until none has changed.
    let holds = |text: &String| {
        let same = |new: &CheckedModel| {
            Values::unchecked(new, &scenario)
                .is_ok_and(|got| numbers(new, &got) == numbers(&model, &wanted))
        };
        CheckedModel::parse(text).is_ok_and(|new| same(&new))
    };
    let uses_commas =
        CheckedModel::parse(&format!("{plain}\nwabah_probe = 1.500")).is_ok_and(|probe| {
            Values::unchecked(&probe, &Settings::default())
                .is_ok_and(|values| values.constants.last() == Some(&1500.0))
        });
    let mark = if uses_commas { "," } else { "." };
    [false, true]
        .into_iter()
        .filter_map(|padding| written(mark, padding))
        .find(holds)
}

/// With `padding`, the digits can be read in only one convention, and so settle it: 2.0000, not 2.
fn digits(value: f64, padding: bool) -> String {
    let shortest = if value != 0.0 && !(1e-4..1e15).contains(&value.abs()) {
        format!("{value:e}")
    } else {
        format!("{value}")
    };
    let (mantissa, exponent) = shortest.split_at(shortest.find('e').unwrap_or(shortest.len()));
    let tail = match () {
        _ if !padding => "",
        _ if mantissa.contains('.') => "0",
        _ => ".0",
    };
    format!("{mantissa}{tail}{exponent}")
}

/// The values, and the numbers in the equations.
fn numbers(model: &CheckedModel, values: &Values) -> Vec<u64> {
    let ones = vec![1.0; model.size()];
    let rates = model
        .rates_tape
        .bounded(&values.constants, 1.0, &ones)
        .into_iter()
        .map(|rate| rate.value);
    values
        .constants
        .iter()
        .copied()
        .chain(rates)
        .chain([model.time.end])
        .map(f64::to_bits)
        .collect()
}
