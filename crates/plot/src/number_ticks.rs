//! Ticks at round numbers.
//!
//! It takes a scale, and gives values with their labels. On a linear scale they are the multiples
//! of 1, 2 or 5 times a power of ten (Heckbert 1990), and on a logarithmic one, powers of ten.

use crate::chart::{Axis, Locale};
use crate::scale::Scale;

/// The labels of powers of ten are short, so this many times as many of them fit.
const LOG_DENSITY: f64 = 1.4;

/// A round step may be this share of the one asked for, since the next is at least twice as long.
const SHORTEST_STEP: f64 = 0.85;

/// The error of a quotient or a logarithm that should be whole.
const ROUNDING: f64 = 1e-9;

/// Data that pass a tick by less than this share of a step do not lengthen the axis by a step.
const OVERSHOOT: f64 = 1e-6;

/// It ends the loop where adding one step no longer changes a huge number of steps.
const TICK_LIMIT: u32 = 40;

/// Numbers from 0.001 to 9999 are written in full.
const LARGEST_PLAIN_EXPONENT: i32 = 3;

/// A double has no more decimals than this.
const MOST_DECIMALS: i32 = 15;

/// About `count` ticks. Unless the axis is tight, the scale grows to end on them.
pub fn choose(scale: &mut Scale, axis: &Axis, count: f64, locale: &Locale) -> Vec<(f64, String)> {
    // On a logarithmic scale, the ends and the step are in decades.
    let is_log = scale.log;
    let [mut low, mut high] = scale.values;
    let step = if is_log {
        low = low.log10();
        high = high.log10();
        ((high.ceil() - low.floor()) / (LOG_DENSITY * count)).ceil()
    } else {
        round_step((high - low) / count)
    };
    let value_at = |steps: f64| {
        if is_log {
            10_f64.powf(steps * step)
        } else {
            // Adding zero turns -0 into 0.
            steps * step + 0.0
        }
    };

    // The first and the last tick, in steps from zero.
    let [first, last] = if axis.tight {
        [
            (low / step - ROUNDING).ceil(),
            (high / step + ROUNDING).floor(),
        ]
    } else {
        [
            (low / step + OVERSHOOT).floor(),
            (high / step - OVERSHOOT).ceil(),
        ]
    };
    if !axis.tight && first < last {
        scale.values = [value_at(first), value_at(last)];
    }

    let largest = scale.values[0].abs().max(scale.values[1].abs());
    let mut ticks = Vec::new();
    let mut index = 0;
    while index < TICK_LIMIT && first + f64::from(index) <= last {
        let value = value_at(first + f64::from(index));
        let text = if is_log {
            label(value, value, value, locale)
        } else {
            label(value, largest, step, locale)
        };
        ticks.push((value, text));
        index += 1;
    }
    ticks
}

/// The smallest of 1, 2 or 5 times a power of ten that is not much less than `wanted`.
pub fn round_step(wanted: f64) -> f64 {
    let power = 10_f64.powf(wanted.log10().floor());
    for digit in &[1.0, 2.0, 5.0] {
        if digit * power >= SHORTEST_STEP * wanted {
            return digit * power;
        }
    }
    10.0 * power
}

/// The power of ten of a number's first digit.
fn exponent_of(value: f64) -> i32 {
    (value.log10() + ROUNDING).floor() as i32
}

/// `value` in the form that suits an axis reaching `largest` in steps of `step`: 250, 2.5 M or
/// 5×10⁻⁷.
fn label(value: f64, largest: f64, step: f64, locale: &Locale) -> String {
    if value == 0.0 {
        return "0".into();
    }

    // The suffix stands for `shift` powers of ten.
    let exponent = exponent_of(largest);
    let word_index = usize::try_from(exponent / 3 - 1).ok();
    let word = word_index.and_then(|index| locale.thousands.get(index));
    let (shift, suffix) = if (-LARGEST_PLAIN_EXPONENT..=LARGEST_PLAIN_EXPONENT).contains(&exponent)
    {
        (0, String::new())
    } else if let Some(word) = word {
        (exponent / 3 * 3, format!("\u{A0}{word}"))
    } else {
        (exponent, format!("×10{}", superscript(exponent)))
    };

    let decimals = (shift - exponent_of(step)).clamp(0, MOST_DECIMALS) as usize;
    let padded = format!("{:.decimals$}", value / 10_f64.powi(shift));
    let digits = if decimals > 0 {
        padded.trim_end_matches('0').trim_end_matches('.')
    } else {
        &padded
    };
    match suffix.strip_prefix('×') {
        Some(power) if digits == "1" => power.to_owned(),
        _ => digits.replace('.', &locale.decimal).replace('-', "−") + &suffix,
    }
}

fn superscript(exponent: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let mut raised = String::new();
    for c in exponent.to_string().chars() {
        raised.push(c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]));
    }
    raised
}
