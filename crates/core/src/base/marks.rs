//! A set of indices in its two forms: a list of the members, and a mark for each index.

/// The positions at which `marks` is true.
pub fn marked(marks: &[bool]) -> Vec<usize> {
    (0..marks.len()).filter(|&i| marks[i]).collect()
}

/// The inverse of [`marked`].
pub fn marks(size: usize, positions: &[usize]) -> Vec<bool> {
    let mut marks = vec![false; size];
    for &i in positions {
        marks[i] = true;
    }
    marks
}
