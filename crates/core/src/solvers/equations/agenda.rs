//! Items with their times, to be taken in the order of time.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

pub struct Entry<T> {
    pub time: f64,
    pub item: T,
}

pub struct Agenda<T> {
    heap: BinaryHeap<Entry<T>>,
}

impl<T> Agenda<T> {
    pub fn new() -> Self {
        Self {
            heap: BinaryHeap::new(),
        }
    }

    pub fn add(&mut self, time: f64, item: T) {
        self.heap.push(Entry { time, item });
    }

    pub fn earliest(&self) -> Option<&Entry<T>> {
        self.heap.peek()
    }

    /// Removes the earliest, if it lies before `time`.
    pub fn take_before(&mut self, time: f64) -> Option<Entry<T>> {
        if self.earliest()?.time < time {
            self.heap.pop()
        } else {
            None
        }
    }
}

// The heap gives its greatest entry first, so an earlier time counts as greater.
impl<T> Ord for Entry<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.time.total_cmp(&self.time)
    }
}

impl<T> PartialOrd for Entry<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Entry<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Entry<T> {}
