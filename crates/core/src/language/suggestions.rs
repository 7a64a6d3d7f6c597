//! "Did you mean …?" It takes a mistyped name and the known ones, and gives the nearest by edit
//! distance, with a swap of neighbouring letters as one edit (Damerau 1964).

use crate::base::spelling::{ascii_name, canonical, lower_case, translate};

/// Latin letters that people type for the Greek ones that they resemble.
const LATIN_FOR_GREEK: (&str, &str) = ("abyuvpwnkoelx", "αβγμνρωηκσειχ");
/// The bytes of the longest text that gets a suggestion, since the distance takes quadratic time.
const LONGEST_TEXT: usize = 256;
/// One edit is allowed for each so many letters.
const LETTERS_PER_EDIT: usize = 3;

/// The name in ASCII, without case or underscores.
fn letters_of(name: &str) -> String {
    ascii_name(name).to_ascii_lowercase().replace('_', "")
}

/// The name with each letter replaced by the Greek one that it resembles.
fn shape_of(name: &str) -> String {
    canonical(name)
        .chars()
        .map(lower_case)
        .map(|letter| translate(letter, LATIN_FOR_GREEK).unwrap_or(letter))
        .collect()
}

/// The candidate that `wrong` was most likely meant to be; the first, if several are as near.
pub fn closest<'a>(wrong: &str, candidates: &[&'a str]) -> Option<&'a str> {
    if wrong.len() > LONGEST_TEXT {
        return None;
    }
    let letters = letters_of(wrong);
    let shape = shape_of(wrong);

    // Any two names of one letter are one edit apart, so those match only by case or by shape.
    let length = canonical(wrong).chars().count();
    let allowed_edits = length
        .div_ceil(LETTERS_PER_EDIT)
        .min(length.saturating_sub(1));

    let mut nearest = None;
    let mut least_edits = allowed_edits + 1;
    for &candidate in candidates {
        let other = letters_of(candidate);
        if other == letters || shape_of(candidate) == shape {
            return Some(candidate);
        }
        if other.len().abs_diff(letters.len()) > allowed_edits {
            continue;
        }

        let edits = strsim::osa_distance(&letters, &other);
        if edits < least_edits {
            least_edits = edits;
            nearest = Some(candidate);
        }
    }
    nearest
}
