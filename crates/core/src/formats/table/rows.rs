//! Choosing and ordering the rows.

use super::{Cells, Column, Raw, TableOptions};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::formats::calendar::write_date;
use crate::language::closest;

pub fn filter(raws: &mut [Raw], options: &TableOptions) -> Result<()> {
    let names: Vec<String> = raws.iter().map(|raw| raw.name.clone()).collect();
    let find = |name: &String| {
        let unknown = || {
            Code::UnknownColumn.about(name).suggest(closest(
                name,
                &names.iter().map(String::as_str).collect::<Vec<_>>(),
            ))
        };
        names
            .iter()
            .position(|known| known == name)
            .ok_or_else(unknown)
    };
    options
        .serial
        .iter()
        .try_for_each(|name| find(name).map(drop))?;
    for (name, wanted) in &options.filter {
        let kept: Vec<usize> = raws[find(name)?]
            .cells
            .iter()
            .enumerate()
            .filter(|(_, (text, _))| text == wanted)
            .map(|(at, _)| at)
            .collect();
        if kept.is_empty() {
            return Err(Code::NoSuchRows.about(name).text("text", wanted));
        }
        raws.iter_mut()
            .for_each(|raw| raw.cells = kept.iter().map(|&at| raw.cells[at]).collect());
    }
    Ok(())
}

fn rearrange<T: Default>(values: &mut Vec<T>, order: &[usize]) {
    *values = order
        .iter()
        .map(|&at| std::mem::take(&mut values[at]))
        .collect();
}

/// Sorts the rows by the first column of dates, and warns of days that are missing or repeated.
pub fn order(columns: &mut [Column], warnings: &mut Vec<Diagnostic>) {
    let dated = columns.iter().find_map(|column| {
        if let Cells::Date(days) = &column.values {
            Some((column.name.clone(), days.clone()))
        } else {
            None
        }
    });
    let Some((name, days)) = dated else { return };
    let mut known: Vec<i32> = days.iter().flatten().copied().collect();
    if known.len() < days.len() {
        warn(
            warnings,
            Code::UndatedRows
                .about(&name)
                .number("count", (days.len() - known.len()) as f64),
        );
    }
    if !known.is_sorted() {
        let mut order: Vec<usize> = (0..days.len()).collect();
        order.sort_unstable_by_key(|&at| (days[at].unwrap_or(i32::MAX), at));
        columns
            .iter_mut()
            .for_each(|column| match &mut column.values {
                Cells::Number(values) => rearrange(values, &order),
                Cells::Date(values) => rearrange(values, &order),
                Cells::Text(values) => rearrange(values, &order),
            });
        known.sort_unstable();
        warn(warnings, Code::RowsSorted.about(&name));
    }
    let apart = |gap: fn(i32) -> bool| known.windows(2).filter(move |pair| gap(pair[1] - pair[0]));
    if let Some(pair) = apart(|gap| gap == 0).next() {
        warn(
            warnings,
            Code::RepeatedDays
                .about(&name)
                .number("count", apart(|gap| gap == 0).count() as f64)
                .text("text", &write_date(pair[0])),
        );
    }
    let is_daily = apart(|gap| gap == 1).count() >= apart(|gap| gap > 1).count();
    if let Some(pair) = apart(|gap| gap > 1).next().filter(|_| is_daily) {
        let count: i32 = apart(|gap| gap > 1).map(|pair| pair[1] - pair[0] - 1).sum();
        warn(
            warnings,
            Code::MissingDays
                .about(&name)
                .number("count", count.into())
                .text("text", &write_date(pair[0] + 1)),
        );
    }
}
