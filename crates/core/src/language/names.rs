//! Which name a mistyped one was meant to be.

use crate::base::spelling::lower_case;
pub use crate::base::spelling::{ascii_name, canonical, plain, translate};

/// The candidate that `wrong` was most likely meant to be.
pub fn closest<'a>(wrong: &str, candidates: &[&'a str]) -> Option<&'a str> {
    /// Latin letters that people type for the Greek ones that they resemble.
    const STAND_INS: (&str, &str) = ("abyuvpwnkoelx", "αβγμνρωηκσειχ");
    let loose = |name: &str| ascii_name(name).to_ascii_lowercase().replace('_', "");
    let resembled = |name: &str| -> String {
        canonical(name)
            .chars()
            .map(lower_case)
            .map(|c| translate(c, STAND_INS).unwrap_or(c))
            .collect()
    };
    if wrong.len() > 256 {
        return None;
    }
    let (typed, shape) = (loose(wrong), resembled(wrong));
    // Between one-letter names every pair is one edit apart, so they match only by case or by shape.
    let allowed = canonical(wrong)
        .chars()
        .count()
        .div_ceil(3)
        .min(canonical(wrong).chars().count().saturating_sub(1));
    let distance = |name: &str| match loose(name) {
        same if same == typed => 0,
        _ if resembled(name) == shape => 0,
        other if other.len().abs_diff(typed.len()) > allowed => usize::MAX,
        other => strsim::osa_distance(&typed, &other),
    };
    candidates
        .iter()
        .map(|&name| (distance(name), name))
        .filter(|&(d, _)| d <= allowed)
        .min_by_key(|&(d, _)| d)
        .map(|x| x.1)
}
