//! Takes the equations, and marks the *tallies*: compartments that only count, such as cumulative
//! cases or deaths. No equation reads a tally, not even its own, unless it is another tally's.

use crate::base::expr::{Expr, Graph};

/// Whether each compartment is a tally.
pub fn find(graph: &Graph, rates: &[Expr]) -> Vec<bool> {
    let reads: Vec<Vec<usize>> = rates.iter().map(|&rate| graph.states(rate)).collect();
    let mut readers = vec![0; rates.len()];
    for &compartment in reads.iter().flatten() {
        readers[compartment] += 1;
    }

    // Setting a tally's equation aside may leave further compartments unread.
    let mut unread: Vec<usize> = (0..rates.len()).filter(|&i| readers[i] == 0).collect();
    while let Some(tally) = unread.pop() {
        for &compartment in &reads[tally] {
            readers[compartment] -= 1;
            if readers[compartment] == 0 {
                unread.push(compartment);
            }
        }
    }
    readers.iter().map(|&count| count == 0).collect()
}
