//! The subsets of a short list, for searches that try each in turn.

/// Every subset but the empty one, in the order of binary counting with the first item lowest.
pub fn subsets(items: &[usize]) -> impl Iterator<Item = Vec<usize>> {
    (1..1_usize << items.len()).map(|bits| {
        (0..items.len())
            .filter(|position| (bits >> position) & 1 == 1)
            .map(|position| items[position])
            .collect()
    })
}
