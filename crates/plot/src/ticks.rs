//! Round values along an axis, and their labels.

use crate::{Axis, Dates, Locale, Scale};
use time::Date;

pub type Tick = (f64, String);

/// About `count` ticks. Unless the axis is tight, the scale grows to end on one.
pub fn choose(scale: &mut Scale, axis: &Axis, count: f64, locale: &Locale) -> Vec<Tick> {
    if !axis.names.is_empty() {
        return axis
            .names
            .iter()
            .enumerate()
            .map(|(at, name)| (at as f64, name.clone()))
            .collect();
    }
    let count = if count >= 2.0 { count.min(20.0) } else { 2.0 };
    if let Some(ticks) = axis
        .dates
        .and_then(|dates| calendar(scale.values, dates, count, locale))
    {
        return ticks;
    }
    let [low, high] = if scale.log {
        scale.values.map(f64::log10)
    } else {
        scale.values
    };
    let step = if scale.log {
        ((high.ceil() - low.floor()) / (1.4 * count)).ceil()
    } else {
        round_step((high - low) / count)
    };
    let [first, last] = match [low / step, high / step] {
        [low, high] if axis.tight => [(low - 1e-9).ceil(), (high + 1e-9).floor()],
        [low, high] => [(low + 1e-6).floor(), (high - 1e-6).ceil()],
    };
    let value = |k: f64| {
        if scale.log {
            10_f64.powf(k * step)
        } else {
            k * step + 0.0
        }
    };
    let values: Vec<f64> = (0..40)
        .map(|k| first + f64::from(k))
        .take_while(|&k| k <= last)
        .map(value)
        .collect();
    if !axis.tight && first < last {
        scale.values = [value(first), value(last)];
    }
    let largest = scale.values[0].abs().max(scale.values[1].abs());
    let label = |x: f64| {
        if scale.log {
            number(x, x, x, locale)
        } else {
            number(x, largest, step, locale)
        }
    };
    values.into_iter().map(|x| (x, label(x))).collect()
}

fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= 0.85 * least)
        .unwrap_or(10.0 * power)
}

/// `value` in the form that suits an axis reaching `largest` in steps of `step`: 250, 2.5 M or 5×10⁻⁷.
fn number(value: f64, largest: f64, step: f64, locale: &Locale) -> String {
    let exponent = (largest.log10() + 1e-9).floor() as i32;
    let word = usize::try_from(exponent / 3 - 1)
        .ok()
        .and_then(|k| locale.thousands.get(k));
    let (shift, suffix) = match (exponent, word) {
        _ if value == 0.0 => return "0".into(),
        (-3..=3, _) => (0, String::new()),
        (_, Some(word)) => (exponent / 3 * 3, format!("\u{A0}{word}")),
        _ => (exponent, format!("×10{}", superscript(exponent))),
    };
    let decimals = (shift - (step.log10() + 1e-9).floor() as i32).clamp(0, 15) as usize;
    let digits = format!("{:.decimals$}", value / 10_f64.powi(shift));
    let digits = if decimals > 0 {
        digits.trim_end_matches('0').trim_end_matches('.')
    } else {
        &digits
    };
    match suffix.strip_prefix('×') {
        Some(power) if digits == "1" => power.to_owned(),
        _ => digits.replace('.', &locale.decimal).replace('-', "−") + &suffix,
    }
}

fn superscript(exponent: i32) -> String {
    let raised = |c: char| {
        c.to_digit(10)
            .and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
            .unwrap_or('⁻')
    };
    exponent.to_string().chars().map(raised).collect()
}

/// Days, first days of months, or years. None beyond the calendar, or for less than two days.
fn calendar(values: [f64; 2], dates: Dates, count: f64, locale: &Locale) -> Option<Vec<Tick>> {
    const UNIX_EPOCH: f64 = 2_440_588.0;
    let [low, high] = values.map(|value| UNIX_EPOCH + dates.origin + value * dates.days);
    let [first, last] =
        [low.ceil(), high.floor()].map(|day| Date::from_julian_day(day as i32).ok());
    let (first, last, gap) = (first?, last?, (high - low) / count);
    (high - low >= 2.0).then_some(())?;
    let month = |date: Date| {
        locale
            .months
            .get(usize::from(u8::from(date.month())) - 1)
            .map_or("", String::as_str)
    };
    let at =
        |date: Date| (f64::from(date.to_julian_day()) - UNIX_EPOCH - dates.origin) / dates.days;
    if let Some(step) = [1, 2, 7, 14, 21]
        .into_iter()
        .find(|&step| step as f64 >= gap)
    {
        let days = (first.to_julian_day()..=last.to_julian_day())
            .step_by(step)
            .filter_map(|day| Date::from_julian_day(day).ok());
        return Some(
            days.map(|date| (at(date), format!("{} {}", date.day(), month(date))))
                .collect(),
        );
    }
    let step = [1, 2, 3, 6]
        .into_iter()
        .find(|&step| f64::from(step) * 34.0 >= gap)
        .unwrap_or(12 * round_step(gap / 365.0).max(1.0) as i32);
    let start_of = |k: i32| {
        Date::from_calendar_date(
            k.div_euclid(12),
            (k.rem_euclid(12) as u8 + 1).try_into().ok()?,
            1,
        )
        .ok()
    };
    let months = (first.year() * 12..last.year() * 12 + 12)
        .filter(|k| k % step == 0)
        .filter_map(start_of);
    let label = |(index, date): (usize, Date)| match () {
        _ if step >= 12 => (at(date), date.year().to_string()),
        _ if index == 0 || u8::from(date.month()) == 1 => {
            (at(date), format!("{} {}", month(date), date.year()))
        }
        _ => (at(date), month(date).to_owned()),
    };
    Some(
        months
            .filter(|date| (first..=last).contains(date))
            .enumerate()
            .map(label)
            .collect(),
    )
}
