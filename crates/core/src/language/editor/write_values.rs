//! Takes a text and settings, and gives the text with the values that are set written in place of
//! their definitions. Everything else in the text stays as it was typed.

use crate::base::build::IS_FULL;
use crate::base::diagnostic::Span;
use crate::language::lexer::{Convention, LINE_ENDS, normalise_text};
use crate::language::model::{CheckedModel, Settings, Values};
use std::cmp::Reverse;
use std::ops::Range;

/// Outside these magnitudes a number is written with an exponent, to spare a long run of zeros.
const PLAIN_MAGNITUDES: Range<f64> = 1e-4..1e15;

/// A new value for a symbol.
struct Edit {
    symbol: usize,
    value: f64,
    /// Where its present formula stands. An initial value that the text lacks has the span of the
    /// compartment's declaration.
    span: Span,
    place: Place,
}

/// Where a new value is written.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// In place of the present formula.
    Instead,
    /// On a line of its own, which is more specific than any that it has to beat.
    NewLine,
    /// As a further item of a scenario, after the formula that it shares with other groups.
    After,
}

#[derive(Clone, Copy, PartialEq)]
enum Digits {
    Shortest,
    /// With a further zero after the decimal mark, which helps to settle the text's convention.
    Padded,
}

/// The text with the values that `settings` sets written into it, so that it needs only the
/// scenario to give the same numbers. None if that cannot be done.
pub fn with_values(text: &str, settings: &Settings) -> Option<String> {
    let model = CheckedModel::parse(text).ok()?;
    let scenario = settings.scenario_alone();
    let wanted = fingerprint(&model, settings)?;
    let mut edits = edits(&model, settings)?;

    let text = normalise_text(text);
    let convention = convention_of(&text);

    // One number can settle how all the others are read, so each result is read again.
    let attempt = |edits: &[Edit]| {
        [Digits::Shortest, Digits::Padded]
            .into_iter()
            .find_map(|digits| {
                let edited = apply(&text, &model, edits, convention, digits)?;
                let edited_model = CheckedModel::parse(&edited).ok()?;
                (fingerprint(&edited_model, &scenario).as_ref() == Some(&wanted)).then_some(edited)
            })
    };

    let edited = attempt(&edits);
    if edited.is_some() || !IS_FULL || model.families.is_empty() {
        return edited;
    }

    // A decimal comma may not fit into a list such as [1,2,3], which is then left as it is.
    for edit in &mut edits {
        if edit.place == Place::Instead && is_in_list(&text, edit.span) {
            edit.place = Place::NewLine;
        }
    }
    attempt(&edits)
}

/// Whether something other than an equals sign stands before a formula.
fn is_in_list(text: &str, span: Span) -> bool {
    let line = text
        .split(LINE_ENDS)
        .nth(span.line as usize - 1)
        .unwrap_or("");
    !line[..byte_offset(line, span.column)]
        .trim_end()
        .ends_with('=')
}

/// The edits from the end of the text to its start, so that none moves the span of a later one.
fn edits(model: &CheckedModel, settings: &Settings) -> Option<Vec<Edit>> {
    let present = Values::unchecked(model, &settings.scenario_alone()).ok()?;

    let mut edits = Vec::new();
    for (name, value) in &settings.set {
        let symbol = model.input(name).ok()?;
        // A control has no value in the text, only bounds.
        if model.objective.controls.contains(&symbol) {
            return None;
        }
        let span = present.formulas[symbol]?.span;
        edits.push(Edit {
            symbol,
            value: *value,
            span,
            place: place(model, &present, symbol, span),
        });
    }

    edits.sort_unstable_by_key(|edit| Reverse((edit.span.line, edit.span.column)));
    Some(edits)
}

/// `span` is where the present formula of `symbol` stands.
fn place(model: &CheckedModel, present: &Values, symbol: usize, span: Span) -> Place {
    let declared = &model.symbols[symbol];
    let sharing = present
        .formulas
        .iter()
        .flatten()
        .filter(|other| other.span == span);
    if span == declared.span {
        Place::NewLine
    } else if !IS_FULL || model.families.is_empty() || sharing.count() == 1 {
        Place::Instead
    } else if span == declared.start.span {
        Place::NewLine
    } else {
        Place::After
    }
}

/// The convention of a text, found by seeing how it reads one more number that has two readings.
fn convention_of(text: &str) -> Convention {
    let probe = CheckedModel::parse(&format!("{text}\nwabah_probe = 1.500"));
    if let Ok(model) = &probe
        && let Ok(values) = Values::unchecked(model, &Settings::default())
        && values.constants.last() == Some(&1500.0)
    {
        return Convention::Comma;
    }
    Convention::Point
}

fn apply(
    text: &str,
    model: &CheckedModel,
    edits: &[Edit],
    convention: Convention,
    digits: Digits,
) -> Option<String> {
    let write = |value: f64| write_number(value, convention, digits);

    let mut lines: Vec<String> = text.split(LINE_ENDS).map(String::from).collect();
    for edit in edits {
        let name = model.input_name(edit.symbol);
        if edit.place == Place::NewLine {
            lines.push(format!("{name} = {}", write(edit.value)));
            continue;
        }

        let line = lines.get_mut(edit.span.line as usize - 1)?;
        let start = byte_offset(line, edit.span.column);
        let end = byte_offset(line, edit.span.column + edit.span.length);
        if IS_FULL && edit.place == Place::After {
            line.insert_str(end, &format!("; {name} = {}", write(edit.value)));
            continue;
        }

        let number = if line[start..end].ends_with('%') {
            // Moving the decimal point is exact, where multiplying by 100 would round.
            let percent = format!("{}e2", edit.value).parse().ok()?;
            write(percent) + "%"
        } else {
            write(edit.value)
        };
        line.replace_range(start..end, &number);
    }
    Some(lines.join("\n"))
}

fn byte_offset(line: &str, column: u32) -> usize {
    let character = line.char_indices().nth(column as usize - 1);
    character.map_or(line.len(), |(offset, _)| offset)
}

fn write_number(value: f64, convention: Convention, digits: Digits) -> String {
    let shortest = if value == 0.0 || PLAIN_MAGNITUDES.contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    };

    let (mantissa, exponent) = shortest.split_at(shortest.find('e').unwrap_or(shortest.len()));
    let padding = match digits {
        Digits::Shortest => "",
        Digits::Padded if mantissa.contains('.') => "0",
        Digits::Padded => ".0",
    };

    let number = format!("{mantissa}{padding}{exponent}");
    match convention {
        Convention::Point => number,
        Convention::Comma => number.replace('.', ","),
    }
}

/// The bits of a model's numbers: its values, its horizon, and its rates at one point, which stand
/// for the numbers in the equations.
fn fingerprint(model: &CheckedModel, settings: &Settings) -> Option<Vec<u64>> {
    let mut numbers = Values::unchecked(model, settings).ok()?.constants;

    let ones = vec![1.0; model.size()];
    for rate in model.rates_tape.bounded(&numbers, 1.0, &ones) {
        numbers.push(rate.value);
    }
    numbers.push(model.time.end);
    Some(numbers.into_iter().map(f64::to_bits).collect())
}
