//! One stable sort for every type. The standard library compiles its own anew for each, at a
//! kilobyte of the page's first download apiece.

use std::cmp::Ordering;

/// The positions from 0 to `length`, sorted. This is the only part that is compiled to a sort.
fn order(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}

/// Sorts `items`, keeping equal ones in their order.
pub fn sort_by<T: Clone>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > 1 {
        let order = order(items.len(), &|a, b| compare(&items[a], &items[b]));
        *items = order.into_iter().map(|at| items[at].clone()).collect();
    }
}
