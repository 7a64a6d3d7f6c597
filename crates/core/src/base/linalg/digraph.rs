//! Who leads to whom, among compartments or among the rows of a matrix.

#[derive(Debug)]
pub struct Digraph {
    forward: Vec<Vec<usize>>,
    backward: Vec<Vec<usize>>,
}

fn reach(edges: &[Vec<usize>], starts: &[usize], pass: &dyn Fn(usize) -> bool) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    starts.iter().for_each(|&start| reached[start] = true);
    let mut pending = starts.to_vec();
    while let Some(node) = pending.pop() {
        for &next in &edges[node] {
            if !std::mem::replace(&mut reached[next], true) && pass(next) {
                pending.push(next);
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

    pub fn joins(&self, from: usize, to: usize) -> bool {
        self.forward[from].contains(&to)
    }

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

    /// Marks `ends` and whatever leads to them, looking no further back than a node that `pass` refuses.
    pub fn upstream(&self, ends: &[usize], pass: &dyn Fn(usize) -> bool) -> Vec<bool> {
        reach(&self.backward, ends, pass)
    }

    /// The strongly connected components, each in rising order.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let size = self.forward.len();
        let mut placed = vec![false; size];
        let mut components = Vec::new();
        for node in 0..size {
            if !placed[node] {
                let after = reach(&self.forward, &[node], &|next| !placed[next]);
                let before = self.upstream(&[node], &|next| after[next]);
                let members: Vec<usize> = (0..size).filter(|&i| after[i] && before[i]).collect();
                members.iter().for_each(|&i| placed[i] = true);
                components.push(members);
            }
        }
        components
    }
}
