//! The output times of a run for which the caller has given none: round numbers, evenly spaced.

/// Enough for a smooth curve across a chart.
const FEWEST_INTERVALS: f64 = 300.0;

/// A round spacing gives at most five times the fewest. This cap holds where rounding does not.
const MOST_INTERVALS: u32 = 2000;

/// The power of ten of a shorter spacing would overflow.
const SHORTEST_SPACING: f64 = 1e-290;

/// A time within this share of an interval of the end is the end itself, but for rounding.
const SAME_TIME: f64 = 1e-6;

/// Times from `start` to `end`, at 1, 2 or 5 times a power of ten apart. A spacing of 2 is never
/// chosen, so that every whole day is kept up to a horizon of 1500.
pub fn even_grid(start: f64, end: f64) -> Vec<f64> {
    let longest = ((end - start) / FEWEST_INTERVALS).max(SHORTEST_SPACING);
    let exponent = longest.log10().floor() as i32;
    let power = 10_f64.powi(exponent.abs());

    // Dividing by a whole power of ten gives the very number that "0.3" means.
    let scaled = |count: f64| {
        if exponent < 0 {
            count / power
        } else {
            count * power
        }
    };
    let digit = if scaled(5.0) <= longest {
        5.0
    } else if scaled(2.0) <= longest && exponent != 0 {
        2.0
    } else {
        1.0
    };
    let spacing = scaled(digit);

    let intervals = ((end - start) / spacing).min(f64::from(MOST_INTERVALS));
    let mut times = Vec::with_capacity(intervals as usize + 2);
    times.push(start);
    let last_inner = end - SAME_TIME * spacing;
    for interval in 1..=MOST_INTERVALS {
        let t = start + scaled(f64::from(interval) * digit);
        if t >= last_inner {
            break;
        }
        times.push(t);
    }
    times.push(end);
    times.dedup();
    times
}
