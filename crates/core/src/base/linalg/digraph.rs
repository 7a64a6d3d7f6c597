//! A directed graph on the nodes 0 to n - 1: what can be reached from where, and its strongly
//! connected components.

use crate::base::marks::marks;

#[derive(Debug)]
pub struct Digraph {
    /// The successors of each node.
    forward: Vec<Vec<usize>>,
    /// The predecessors of each node.
    backward: Vec<Vec<usize>>,
}

/// Marks `starts` and what can be reached from them. A node that `pass` refuses is a dead end.
fn reach(edges: &[Vec<usize>], starts: &[usize], pass: &dyn Fn(usize) -> bool) -> Vec<bool> {
    let mut reached = marks(edges.len(), starts);
    let mut pending = starts.to_vec();
    while let Some(node) = pending.pop() {
        for &next in &edges[node] {
            if !reached[next] {
                reached[next] = true;
                if pass(next) {
                    pending.push(next);
                }
            }
        }
    }
    reached
}

impl Digraph {
    pub fn new(size: usize) -> Self {
        Self {
            forward: vec![Vec::new(); size],
            backward: vec![Vec::new(); size],
        }
    }

    /// Whether there is an edge.
    pub fn joins(&self, from: usize, to: usize) -> bool {
        self.forward[from].contains(&to)
    }

    /// Adds an edge.
    pub fn join(&mut self, from: usize, to: usize) {
        if !self.joins(from, to) {
            self.forward[from].push(to);
            self.backward[to].push(from);
        }
    }

    /// Marks `starts` and whatever they lead to.
    pub fn downstream(&self, starts: &[usize]) -> Vec<bool> {
        reach(&self.forward, starts, &|_| true)
    }

    /// Marks `ends` and whatever leads to them, looking no further back than a node that `pass`
    /// refuses.
    pub fn upstream(&self, ends: &[usize], pass: &dyn Fn(usize) -> bool) -> Vec<bool> {
        reach(&self.backward, ends, pass)
    }

    /// The strongly connected components, each in rising order. A node's component is what it both
    /// leads to and is reached from.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let size = self.forward.len();
        let mut placed = vec![false; size];
        let mut components = Vec::new();
        for node in 0..size {
            if !placed[node] {
                let after = reach(&self.forward, &[node], &|next| !placed[next]);
                let before = self.upstream(&[node], &|next| after[next]);
                let members: Vec<usize> = (0..size).filter(|&i| after[i] && before[i]).collect();
                for &member in &members {
                    placed[member] = true;
                }
                components.push(members);
            }
        }
        components
    }
}
